"""The tables of greatest spans."""

from collections.abc import Iterator, Sequence

import polars as pl

from loadtables.catalogue.settings.greatest_spans import GreatestSpans
from loadtables.catalogue.settings.table import STRENGTH, Table
from loadtables.core.text import Statement, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import (
    BLANK,
    basis_facts,
    block,
    case,
    lead,
    stub_heads,
    stubs,
)
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE, TableSheet
from loadtables.reports.paper.flow import Content, Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.sweep.results import SPAN_COLUMNS
from loadtables.tables.greatest_spans import CENTRES, LOAD

_VERDICT = ("span_m", "governing", "note")


def parts(book: Book) -> Iterator[Content]:
    for name, table in book.basis.tables.items():
        if wanted := table.greatest_spans:
            frame = span_frame(book, name, table, wanted)
            yield Grids(frame, span_blocks(book, name, table, wanted))


def span_blocks(book: Book, name: str, table: Table, wanted: GreatestSpans) -> Iterator[GridBlock]:
    spans = book.results.greatest_spans.filter(table=name)
    axes = [axis for axis in spans.columns if axis not in SPAN_COLUMNS and spans[axis].count()]
    worded = [axis for axis in axes if spans[axis].dtype == pl.String]
    fixed_keys = ["system", "restraint", "direction", *worded]
    row_keys = [*PROFILE, *(axis for axis in axes if axis not in worded), "limit"]
    spans = _capped(spans, [*fixed_keys, *row_keys[:-1], LOAD, CENTRES])
    for number, part in enumerate(spans.partition_by(fixed_keys, maintain_order=True)):
        found = {
            row[:-3]: row[-3:] for row in part.select(*row_keys, LOAD, CENTRES, *_VERDICT).rows()
        }
        rows = part.select(row_keys).unique(maintain_order=True).to_dicts()
        loads = [load.name for load in wanted.loads if load.name in part[LOAD]]
        columns = [(load, centres) for load in loads for centres in wanted.centres_m or (None,)]
        fixed = {key: part[key][0] for key in fixed_keys}
        sheet = TableSheet(name, table, fixed)
        lines = [
            GridRow(
                stubs(book, sheet, keys),
                [
                    _cell(book, case(book, sheet, keys), *found[(*keys.values(), *column)])
                    for column in columns
                ],
            )
            for keys in rows
        ]
        heads = [(load, book.units.centres(at)) if at else (load,) for load, at in columns]
        grid = NumberGrid(stub_heads(book, sheet, row_keys), heads, lines, len(PROFILE) + 1)
        yield block(book, sheet, grid, "greatest spans", number)


def _capped(spans: pl.DataFrame, keys: Sequence[str]) -> pl.DataFrame:
    """The spans, with each for deflection giving way to a shorter one for strength, or none."""
    strength = spans.filter(limit=STRENGTH).select(*keys, *_VERDICT)
    joined = spans.join(strength, keys, "left", nulls_equal=True, maintain_order="left")
    shorter = (pl.col("span_m_right") < pl.col("span_m")).fill_null(pl.col("span_m").is_not_null())
    return joined.with_columns(
        pl.when(shorter).then(f"{column}_right").otherwise(column).alias(column)
        for column in _VERDICT
    )


def _cell(
    book: Book, kind: str, span: float | None, governing: str | None, note: str | None
) -> Cell:
    words = book.look.style.say.note(note or "")
    if span is None or governing is None:
        return Cell(BLANK, "", words)
    return Cell(
        book.units.greatest_span(span) + "\u2006" * book.units.us,
        book.marks[governing].sign,
        words,
        kind,
    )


def span_frame(book: Book, name: str, table: Table, wanted: GreatestSpans) -> PageFrame:
    what = table.greatest_spans_name
    unit = text("feet and inches") if book.units.us else "m"
    by = text("by load and centres") if wanted.centres_m else text("by load")
    return PageFrame(
        book.look.heading(text("{table}. {what}", table=book.table_title(name), what=what)),
        lead(book, book.say(text("{what} in {unit}, {by}", what=what, unit=unit, by=by))),
        [*book.say.statements(_reading(book, table, wanted)), *basis_facts(book, name)],
        book.legend(book.results.greatest_spans.filter(table=name)["governing"]),
    )


def _reading(book: Book, table: Table, wanted: GreatestSpans) -> Iterator[Statement]:
    say, measure = book.say, book.units.measure
    for load in wanted.loads:
        each = [
            say(text("{load} for {limit}", load=measure(p, "kN/m2"), limit=labels.limit(name, say)))
            for p, name in ((load.on_area(i), name) for i, name in enumerate(table.limits))
        ]
        if table.load_is_axial:
            each.append(say(text("axial load {load}", load=measure(load.axial_kN, "kN"))))
        yield Statement(text("{name}", name=load.name), text("{loads}.", loads=say.listed(each)))
    factored = book.basis.design.load_basis == "design"
    basis = text("Factored for strength only.") if factored else text("Unfactored.")
    if not table.on_wall:
        basis = text("{basis} {weight}", basis=basis, weight=table.own_weight_words)
    yield Statement(text("Loads"), basis)
    spans = text(
        "Every span from {least} up to the value carries the load. A value for deflection meets "
        "strength too. The table ends at {most}.",
        least=book.units.span(min(table.spans_m), symbol=True),
        most=book.units.span(max(table.spans_m), symbol=True),
    )
    yield Statement(text("Values"), spans)
