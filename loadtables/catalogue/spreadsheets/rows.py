"""The rows under one header: which of them are profiles, and what their cells say."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from loadtables.catalogue import units
from loadtables.catalogue.problems import Findings, InputPlace, printable, shown
from loadtables.catalogue.profiles.columns import (
    COATING_MM,
    COMMON,
    SIGMA_MIDDLE,
    ProfileColumn,
    all_columns,
    default_shape,
    shape_columns,
    shape_named,
)
from loadtables.catalogue.profiles.rows import ProfileRow
from loadtables.catalogue.profiles.shorthand import BARE_THICKNESSES, THICKNESSES, written_out
from loadtables.catalogue.profiles.steels import parse_coating, parse_grade
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.spreadsheets import cell_text
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, Numbers
from loadtables.catalogue.spreadsheets.grid import is_number
from loadtables.catalogue.spreadsheets.headings import is_row_of_units
from loadtables.catalogue.spreadsheets.layout import holds_figures, says_total
from loadtables.catalogue.spreadsheets.matching import SECOND_OF, STEEL, MatchedColumns
from loadtables.catalogue.spreadsheets.record import DefaultTaken
from loadtables.catalogue.spreadsheets.titles import is_numeric

DITTO = frozenset(
    (
        '"',
        '""',
        "''",
        "”",
        "“",
        "„",
        "″",
        "〃",
        ",,",
        '-"-',
        "-„-",
        "-//-",
        "do.",
        "ditto",
        "dito",
        "dto.",
        "idem",
        "j.w.",
        "jw.",
        "as above",
        "same as above",
    )
)
_FIGURE = re.compile(r"[0-9]")
_WORD = re.compile(r"\b[^\W\d_]{2,}\b")
# What differs from one thickness of a profile to the next.
_OF_ONE_THICKNESS = ("price_per_m", "mass_kg_m", "mass_kg_m2", *BARE_THICKNESSES)


class TableRows:
    """The reader of one table's rows. What needs no warning is told in `remarks`."""

    def __init__(self, columns: MatchedColumns, findings: Findings, remarks: list[str]) -> None:
        self.columns, self.findings, self.remarks = columns, findings, remarks
        self.grid, self.defaults = columns.table.grid, columns.defaults
        body = [self.grid.rows[r] for r in columns.table.body if not columns.table.is_comment(r)]
        numeric = [i for i, meant in columns.read.items() if is_numeric(meant.key)]
        self.seen_marks = cell_text.decimal_marks(c for i in numeric for c in columns.cells[i])
        marks = self.grid.decimal_marks(self.seen_marks)
        self.numbers = {i: Numbers(h.key, h.factor, marks) for i, h in columns.read.items()}
        self.unitless = columns.unitless()
        self.row_lengths = {len(cells) for cells in body if not _is_alone(cells)}
        # The rows to which each message applies, by the heading that it concerns.
        self.warned: dict[tuple[str, str], list[int]] = defaultdict(list)
        self.remarked: dict[str, list[int]] = defaultdict(list)

    def rows(self) -> list[ProfileRow]:
        columns, rows = self.columns, []
        present = {*columns.keys, *columns.implied}
        lacking = {key: columns.place for key in all_columns() if key not in present}
        reported = {key: Given(REFUSED, columns.place, key) for key in columns.missing}
        extras = columns.extras()
        listed = {extras[i]: column for i, column in columns.listed.items()}
        above: dict[int, str] = {}
        last_filled: dict[int, tuple[str, str]] = {}
        for row in columns.table.body:
            written = {i: self._written(row, i) for i in range(columns.width)}
            texts = self._as_above(row, written, above)
            if self._is_skipped(row, written, texts):
                # A ditto mark under a row that is struck out still means that row's value.
                above = texts if holds_figures(self.grid.rows[row]) else {}
                continue
            label = printable(self._text(texts, "name"))[:40]
            place = InputPlace(f"{self.grid.place(row)}" + (f" ({label})" if label else ""))
            above = texts
            if not self._fits(self.grid.rows[row], place):
                continue
            self._note_doubts(row, written, texts)
            self._note_blanks(row, texts, last_filled)
            given = (self._given(row, i, texts[i], place) for i in columns.read)
            extra = {title: printable(texts[i]) for i, title in extras.items()}
            filled = {item.key: item for item in given if item}
            rows.append(ProfileRow(place, reported | filled, extra, lacking, listed))
        for (title, message), numbers in self.warned.items():
            where = self.grid.place(*numbers)
            self.findings.warn(where / title if title else where, message)
        self.remarks += [f"{self.grid.place(*at)}: {what}" for what, at in self.remarked.items()]
        return rows

    def defaults_taken(self, rows: Sequence[ProfileRow]) -> tuple[DefaultTaken, ...]:
        """The columns that rows leave empty. A feature that is simply absent is not listed."""
        counts: Counter[tuple[str, str]] = Counter()
        unheard = Reader(Inputs(Path()))  # faults are reported when the profiles are made
        by_family = "shape" in self.defaults and isinstance(self.defaults["shape"].raw, Mapping)
        for row in rows:
            given = written_out(row.given, self.defaults, row.place, unheard)
            shape = given.get("shape") or self.defaults.get("shape")
            if by_family and "shape" not in row.given:
                del given["shape"]
            own = [key for keys in (STEEL, SIGMA_MIDDLE) if given.keys() & keys for key in keys]
            for key, column in _columns_of(str(shape.raw) if shape else "").items():
                if key not in given and key not in own and (value := self._default(key, column)):
                    counts[key, value] += 1
        return tuple(DefaultTaken(key, value, count) for (key, value), count in counts.items())

    def _default(self, key: str, column: ProfileColumn) -> str:
        """What an empty cell stands for, in words; "" if it stands for nothing."""
        if given := self.defaults.get(key):
            if isinstance(given.raw, Mapping):
                return "that of the family, from [defaults]"
            unit = units.split_unit(given.place.key)[1] if given.factor != 1 else ""
            return (
                ""
                if given.raw is REFUSED
                else f"{shown(given.raw)} {unit}".strip() + " from [defaults]"
            )
        if key in SECOND_OF:
            return f"as {SECOND_OF[key]}"
        if key == "coating_mm":
            return f"that of the grade, or else {COATING_MM:g}"
        return shown(column.default) if column.default else ""

    def _text(self, texts: Mapping[int, str], key: str) -> str:
        return texts.get(self.columns.keys.get(key, -1), "")

    def _written(self, row: int, i: int) -> str:
        """A cell's text. A heading that is merged downwards is no value."""
        top, _ = self.grid.merged.get((row, i), (row, i))
        return self.grid.apparent(row, i) if top > self.columns.table.main else ""

    def _as_above(
        self, row: int, written: Mapping[int, str], above: Mapping[int, str]
    ) -> dict[int, str]:
        """A row's cells, with those of the row above for its ditto marks.

        A row that has a thickness, but no name and no other depth, is a further thickness of the
        profile above, and takes that one's cells for its blanks too.
        """
        texts = {
            i: above[i] if text.casefold() in DITTO and i in above else text
            for i, text in written.items()
        }
        depth = self._text(texts, "h_mm")
        if (
            self._text(above, "name")
            and not (self._text(texts, "name") or "name" in self.defaults or self.grid.transposed)
            and any(is_number(self._text(texts, key)) for key in THICKNESSES)
            and not (texts[0] and _is_alone(self.grid.rows[row]))  # that may be a page number
            and depth in ("", self._text(above, "h_mm"))
        ):
            shared = (i for i, m in self.columns.read.items() if m.key not in _OF_ONE_THICKNESS)
            texts |= {i: above[i] for i in shared if not written[i]}
        return texts

    def _is_skipped(self, row: int, written: Mapping[int, str], texts: Mapping[int, str]) -> bool:
        """Whether a row is no profile. If so, the user is told why."""
        cells, read = self.grid.rows[row], self.columns.read
        filled = [i for i in read if written[i]]
        struck = [i for i in filled if (row, i) in self.grid.struck]
        name = self._text(texts, "name")
        if self.columns.table.is_comment(row) and not holds_figures(cells):
            self.remarked["skipped, as a comment"].append(row)
        elif self.columns.table.is_comment(row):
            self.warned["", "left out, as commented out with #: remove the # to publish"].append(
                row
            )
        elif struck and (struck == filled or self._is_struck_out(row)):
            self.warned["", "left out, as struck through: remove the line to publish"].append(row)
        elif says_total(name) and len(filled) == 1:  # it has no dimension, so nothing is lost
            self.remarked["skipped, as a row of totals"].append(row)
        elif len(read) > 2 and sum(map(bool, texts.values())) <= 1 and _is_alone(cells):
            self._account_for_lone(row, next(filter(None, cells)))
        elif self._is_note(cells):
            note = shown(" ".join(filter(None, cells)))
            self.findings.warn(self.grid.place(row), f"{note} is taken as a remark, not a profile")
        elif says_total(name):
            message = "is taken as a row of totals, and not as a profile"
            self.findings.warn(f"{self.grid.place(row)} ({name})", message)
        else:
            return False
        return True

    def _account_for_lone(self, row: int, text: str) -> None:
        """Tell of a text that stands alone in its row. It warns if it may be a profile's name."""
        names = self.columns.cells[self.columns.keys["name"]] if "name" in self.columns.keys else ()
        if _is_prose(text, set(filter(None, names))):
            self.remarked[f"{shown(text)} is skipped, as a heading or a note"].append(row)
            return
        message = f"{shown(text)} stands alone, so it is a remark and not a profile"
        self.findings.warn(self.grid.place(row), f"{message}: if that is right, start it with #")

    def _is_note(self, cells: Sequence[str]) -> bool:
        """Whether a row is two cells of words, one of them where a size would stand."""
        filled = {i: cell for i, cell in enumerate(cells) if cell}
        sizes = [filled.get(i, "") for key, i in self.columns.keys.items() if key.endswith("_mm")]
        worded = [cell for cell in sizes if cell[:1].isalpha() and cell.casefold() not in EMPTY]
        if len(filled) != 2 or len(sizes) < 3 or is_row_of_units(list(filled.values())):
            return False
        return bool(worded) and not any(map(is_number, filled.values()))

    def _is_struck_out(self, row: int) -> bool:
        """Whether the name of a row is struck through, even in a cell that is merged into it."""
        cell = row, self.columns.keys.get("name", -1)
        return self.grid.merged.get(cell, cell) in self.grid.struck

    def _note_doubts(self, row: int, written: Mapping[int, str], texts: Mapping[int, str]) -> None:
        """Remark on the cells that are published, though they are hidden, struck or borrowed."""
        if any(written[i].casefold() in DITTO and texts[i] != written[i] for i in written):
            self.remarked["a ditto mark is read as the cell above it"].append(row)
        if self._text(texts, "name") and not self._text(written, "name"):
            message = "read as a further thickness of the profile above, for want of a name"
            self.warned["", f"{message}: if that is wrong, fill in the row"].append(row)
        if doubt := self.grid.doubts.get((row, -1)):
            self.warned["", doubt].append(row)
        for i in (i for i in self.columns.read if written[i]):
            title = self.columns.titles[i].text
            if (row, i) in self.grid.struck:
                message = "is struck through, but is read: delete it, or strike out the whole row"
                self.warned[title, message].append(row)
            if doubt := self.grid.doubts.get((row, i)) or self.grid.doubts.get((-1, i)):
                self.warned[title, doubt].append(row)

    def _note_blanks(
        self, row: int, texts: Mapping[int, str], last_filled: dict[int, tuple[str, str]]
    ) -> None:
        """Warn of a blank that takes a default, where it may mean "as above".

        `last_filled` keeps the text of the last filled cell of each column, and its row's name.
        """
        name = self._text(texts, "name")
        default = self.defaults.get("shape")
        shape = default_shape(default.raw, self._text(texts, "family")) if default else ""
        columns = _columns_of(self._text(texts, "shape") or str(shape))
        own_steel = any(self._text(texts, key) for key in STEEL)
        for i, meant in self.columns.read.items():
            key, (text, owner) = meant.key, last_filled.get(i, ("", ""))
            if texts[i]:
                last_filled[i] = (texts[i], name)
            if texts[i] or text.casefold() in EMPTY or key not in columns:
                continue
            if (own_steel and key in STEEL) or key in _OF_ONE_THICKNESS:
                continue
            # Another profile may well have equal flanges, or lack a feature.
            value = self._default(key, columns[key])
            usual = key not in self.defaults and (key in SECOND_OF or not value)
            if (usual and owner != name) or (columns[key].required and not value):
                continue
            if not self._is_default(i, text, columns[key]):
                message = (
                    f"is blank under a filled cell, and takes the default ({value or 'none'}), "
                    "not the value above: fill it in, or write - for the default"
                )
                self.warned[self.columns.titles[i].text, message].append(row)

    def _is_default(self, i: int, text: str, column: ProfileColumn) -> bool:
        """Whether a cell says what an empty one would mean."""
        try:
            value, factor = _parse(text, self.numbers[i])
        except ValueError:
            return False
        default = self.defaults.get(self.numbers[i].key, Given(column.default, self.columns.place))
        return value == default.raw and (factor == default.factor or not value)

    def _fits(self, cells: Sequence[str], place: InputPlace) -> bool:
        """Whether a row fits the header. A cell too many shifts the rest into the wrong columns."""
        width = self.columns.width
        # A delimiter may end every row. But so would it after one decimal comma in each.
        trailing = len(self.row_lengths) == 1 and (
            self.grid.delimiter != "," or "." in self.seen_marks
        )
        if len(cells) > width and (any(cells[width:]) or not trailing):
            self.findings.refuse(
                place,
                f"has {len(cells)} cells, but the header has {width}: put quotation marks "
                f"around any value that holds {shown(self.grid.delimiter)}",
            )
            return False
        if len(cells) <= max(self.columns.read, default=-1):
            message = f"has only {len(cells)} of {width} cells; the last ones are taken as empty"
            self.findings.warn(place, message)
        return True

    def _given(self, row: int, i: int, text: str, where: InputPlace) -> Given | None:
        key, place = self.columns.read[i].key, where / self.columns.titles[i].text
        if fault := self._fault(row, i, text):
            self.findings.refuse(place, fault)
            return Given(REFUSED, place, key)
        if text.casefold() in EMPTY:
            return None
        try:
            value, factor = _parse(text, self.numbers[i])
        except ValueError as error:
            if i not in self.unitless:  # that is reported once, at the header
                self.findings.refuse(place, f"{shown(text)} {error}")
            return Given(REFUSED, place, key)
        return Given(value, place, key, factor)

    def _fault(self, row: int, i: int, text: str) -> str | None:
        if text.casefold() in DITTO:
            return "is a ditto mark with no profile directly above it: write the value"
        return self.grid.fault(row, i)


@lru_cache(maxsize=4096)
def _parse(text: str, numbers: Numbers) -> tuple[Any, float]:
    """The value that TOML would give for this text, and the factor to its column's unit."""
    options = all_columns()[numbers.key].options
    if numbers.key == "coating_mm" and (coating := parse_coating(text)):
        return coating, 1.0
    for word in (word for option in options for word in annotations.literals(option)):
        if str(word).casefold() == text.casefold():
            return word, 1.0
    if bool in options:
        return cell_text.truth(text), 1.0
    if not is_numeric(numbers.key):
        if numbers.key != "family":  # no value depends on how a family is spelt
            cell_text.refuse_timestamp(text)
        listed = any(map(annotations.is_list, options))
        return text.replace(";", " ").replace("/", " ").split() if listed else text, 1.0
    if float in options and len(options) > 1:
        with suppress(ValueError):  # one number, which may be a fraction of an inch, or else a list
            return numbers.one(text)
    return numbers.many(text) if any(map(annotations.is_list, options)) else numbers.one(text)


@lru_cache(maxsize=256)
def _columns_of(written: str) -> Mapping[str, ProfileColumn]:
    shape = shape_named(written)
    return {**COMMON, **(shape_columns(shape) if shape else {})}


def _is_prose(text: str, names: Collection[str]) -> bool:
    """Whether a text is plainly unlike the names of the profiles, and names no steel for them.

    It is so if it lacks the figure that every name has, or has three words more than any name.
    """
    if any(map(parse_grade, re.findall(r"\w{4,20}", text))):
        return False
    numbered = bool(names) and all(map(_FIGURE.search, names))
    most = max((len(_WORD.findall(name)) for name in names), default=0)
    return (numbered and not _FIGURE.search(text)) or len(_WORD.findall(text)) >= most + 3


def _is_alone(cells: Sequence[str]) -> bool:
    return sum(map(bool, cells)) == 1
