"""Warnings and blanks, grouped by their cause, with their places and remedies."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from string import Formatter
from typing import Any, Literal

import polars as pl

from loadtables.core.text import Text, Value, without_remedies
from loadtables.reports.checker.listing import (
    Chapter,
    Listing,
    counted,
    extent,
    profile_names,
    some,
    tables_named,
)
from loadtables.reports.checker.remedies import remedy
from loadtables.reports.content.units import Units
from loadtables.reports.content.values import printed
from loadtables.sweep.results import Results
from loadtables.tables.cells import OK, OUT_OF_SCOPE, WARNING

_COLUMNS = (("Cells", 8), ("Cause, and its remedy", 56), ("Where", 36))
_PLACE = ("table", "profile", "t_mm", "system", "restraint", "direction")
_CASES: dict[str, Literal["systems", "restraints", "directions"]] = {
    "system": "systems",
    "restraint": "restraints",
    "direction": "directions",
}
_JOINED = "{first}; {rest}"  # the template with which `joined` makes one note of several
_MOST_CAUSES = 60


@dataclass
class _Cause:
    """Notes that differ only in their numbers, and the rows of the cells that carry them."""

    sentences: list[Value] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)

    @property
    def cells(self) -> int:
        return sum(row["cells"] for row in self.rows)


def chapter(results: Results) -> Chapter:
    cells, spans = results.cells, results.greatest_spans
    frames = {
        "Blanks": (cells.filter(status=OUT_OF_SCOPE), True),
        "Blanks that arise in printing": (_unprinted(results), True),
        "Warnings": (cells.filter(status=WARNING), False),
    }
    if spans.height:
        frames["Blanks among the greatest spans"] = spans.filter(status=OUT_OF_SCOPE), True
        frames["Warnings among the greatest spans"] = spans.filter(status=WARNING), False
    listings = [
        _listing(title, frame, results, blank=blank)
        for title, (frame, blank) in frames.items()
        if frame.height
    ]
    blanks, warnings = (frames[title][0].height for title in ("Blanks", "Warnings"))
    total = counted(cells.height, "cell")
    finding = f"Of {total}, {blanks:,} are blank and {warnings:,} carry a warning."
    if listings:
        finding += f" Causes: {sum(len(each.rows) for each in listings)}."
    lead = (
        "A blank has no value, and a warning stands beside one. The handbook prints the reason for "
        "each. A cell with several notes is counted under each of them."
        if listings
        else "Every cell has a value, and none has a warning."
    )
    return Chapter(
        "Warnings and blanks", finding, lead, listings, bool(listings), [_tables(results)]
    )


def _tables(results: Results) -> Listing:
    catalogue, rows = results.catalogue, []
    for number, (name, table) in enumerate(catalogue.basis.tables.items(), 1):
        status = results.cells.filter(table=name)["status"]
        profiles = sum(map(table.covers, catalogue.profiles))
        counts = profiles, len(status), (status == OUT_OF_SCOPE).sum(), (status == WARNING).sum()
        rows.append((f"{number}. {name}", table.title, *(f"{count:,}" for count in counts)))
    counts_of = ((head, 11) for head in ("Profiles", "Cells", "Blanks", "Warnings"))
    return Listing(
        "The tables", (("Table", 18), ("Title", 38), *counts_of), rows, numbers=(2, 3, 4, 5)
    )


def _unprinted(results: Results) -> pl.DataFrame:
    """The cells that have a value, of which a printed table leaves nothing."""
    units = Units(us=results.catalogue.page.units == "us")
    keys = [column for column in results.cells.columns if column not in ("value", "note")]
    frames = (
        printed(results, name, units)
        .filter(pl.col("value").is_null() & pl.col("status").is_in([OK, WARNING]))
        .unique(keys, keep="first", maintain_order=True)
        for name in results.catalogue.basis.tables
    )
    return pl.concat(frames, how="diagonal_relaxed")


def _listing(title: str, frame: pl.DataFrame, results: Results, *, blank: bool) -> Listing:
    causes = sorted(_causes(frame, results), key=lambda cause: -cause.cells)
    rows = []
    for cause in causes[:_MOST_CAUSES]:
        rows.append((f"{cause.cells:,}", _words(cause, blank=blank), _where(cause, results)))
    rest = len(causes) - len(rows)
    lead = f"The file results.csv has {counted(rest, 'rarer cause')}." if rest else ""
    return Listing(title, _COLUMNS, rows, lead, numbers=(0,), symbols=True)


def _words(cause: _Cause, *, blank: bool) -> tuple[str, str]:
    """A cause and its remedy. Some notes end in a remedy of their own."""
    bare = [without_remedies(each) if isinstance(each, Text) else each for each in cause.sentences]
    reason, whole = _merged(bare), _merged(cause.sentences)
    own = whole.removeprefix(reason).lstrip(": ") if whole.startswith(reason) else ""
    return _sentence(reason), _sentence(own) if own else remedy(whole, blank=blank)


def _sentence(words: str) -> str:
    """With a full stop, and a capital unless it starts with a symbol or a setting."""
    first = words.split()[0]
    plain = first.isascii() and first.isalpha() and (len(first) > 1 or first == "a")
    return f"{words[0].upper()}{words[1:]}." if plain else f"{words}."


def _causes(frame: pl.DataFrame, results: Results) -> list[_Cause]:
    span = pl.col("span_m")
    groups = frame.group_by("note", *_PLACE, maintain_order=True).agg(
        cells=pl.len(), shortest=span.min(), longest=span.max()
    )
    causes: dict[Hashable, _Cause] = {}
    for (note,), rows in groups.partition_by("note", as_dict=True).items():
        sentences = list(_sentences(results.notes.get(note, note or "no reason is given")))
        # The first then only says where the governing check is.
        sentences = sentences[note in results.places and len(sentences) > 1 :]
        for form in dict.fromkeys(map(_form, sentences)):
            cause = causes.setdefault(form, _Cause())
            cause.sentences += [each for each in sentences if _form(each) == form]
            cause.rows += rows.to_dicts()
    return list(causes.values())


def _sentences(note: Value) -> Iterator[Value]:
    """The separate sentences that were `joined` into a note."""
    if isinstance(note, Text) and note.template == _JOINED:
        for _, part in note.values:
            yield from _sentences(part)
    else:
        yield note


def _form(sentence: Value) -> Hashable:
    """A sentence without its numbers."""
    if isinstance(sentence, Text):
        return sentence.template, tuple(_form(value) for _, value in sentence.values)
    return None if isinstance(sentence, int | float) else str(sentence)


def _merged(sentences: Sequence[Value], spec: str = "") -> str:
    """Sentences of one form as one, with the range that each of its numbers takes."""
    first = sentences[0]
    if numbers := [each for each in sentences if isinstance(each, int | float)]:
        return extent(min(numbers), max(numbers), spec or "g")
    if not isinstance(first, Text):
        return str(first)
    values = [dict(each.values) for each in sentences if isinstance(each, Text)]
    return "".join(
        words + (_merged([each[name] for each in values], own or "") if name else "")
        for words, name, own, _ in Formatter().parse(first.template)
    )


def _where(cause: _Cause, results: Results) -> tuple[str, ...]:
    catalogue, rows = results.catalogue, cause.rows
    names, tables = profile_names(catalogue), {row["table"] for row in rows}
    profiles = dict.fromkeys(names[row["profile"], row["t_mm"]] for row in rows)
    found = ["Every profile" if len(profiles) == len(names) > 1 else some(profiles, 4)]
    details = [f"Tables: {tables_named(tables, catalogue)}"]
    for key, setting in _CASES.items():
        listed = {each for name in tables for each in catalogue.basis.tables[name].listed(setting)}
        met = dict.fromkeys(row[key] for row in rows if row[key])
        if met and len(met) < len(listed):
            details.append(f"{key}: {some(met, 3)}")
    if spans := [row[end] for row in rows for end in ("shortest", "longest") if row[end]]:
        details.append(f"{extent(min(spans), max(spans), '.4g')} m")
    return *found, "; ".join(details)
