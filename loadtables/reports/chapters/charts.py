"""Load-span charts of the strength values."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE
from loadtables.reports.content.values import printed, table_axes
from loadtables.reports.graphics.chart import Axis, ChartCurve, Plot
from loadtables.reports.paper.look import DocumentPart, batched

_CURVES, _COLUMNS, _ROWS = 9, 2, 3
_DASHES = ("", "4 1.5", "1 1.2", "4 1.2 1 1.2")


def parts(book: Book) -> Iterator[DocumentPart]:
    charts = [chart for name in book.basis.tables for chart in table_charts(book, name)]
    pages = ({"charts": page} for page in batched(charts, _COLUMNS * _ROWS))
    return book.look.figure_pages("charts.html", text("Load-span charts"), pages)


def table_charts(book: Book, name: str) -> Iterator[dict[str, object]]:
    basis, say = book.basis, book.say
    table, sheet = basis.tables[name], book.sheets(name)[0]
    if table.print.charts == "none" or len(table.spans_m) < 2:
        return
    cells = printed(book.results, name, book.units).filter(limit=STRENGTH, quantity=0)
    keys = ["system", "restraint", "direction", *table_axes(book.results, cells)]
    cases = [c for c in cells.partition_by(keys, maintain_order=True) if c["value"].count()]
    size = book.look.width / _COLUMNS - 8, (book.look.height - 50) / _ROWS - 38
    x = Axis(f"{say(table.span_name)}, {book.units.unit('m').symbol}")
    y = Axis(labels.lead(table, sheet.quantities[:1], basis, say), log=True)
    for case in cases if table.print.charts == "all" else cases[:1]:
        shown = replace(sheet, fixed={key: case[key][0] for key in keys})
        for batch in _batches(case.sort("span_m", maintain_order=True)):
            yield {
                "title": book.table_title(name),
                "case": labels.sheet_title(shown, basis, say),
                "width": size[0],
                "svg": Plot(list(_curves(book, batch)), x, y, size, book.units).svg(),
            }


def _batches(case: pl.DataFrame) -> Iterator[list[pl.DataFrame]]:
    """The profiles of each chart. The thicknesses of a name stay together if they can."""
    batch: list[pl.DataFrame] = []
    for family in case.partition_by("profile", maintain_order=True):
        each = family.partition_by(PROFILE, maintain_order=True)
        drawn = [profile for profile in each if profile["value"].count()]
        for more in batched(drawn, _CURVES):
            if len(batch) + len(more) > _CURVES:
                yield batch
                batch = []
            batch += more
    if batch:
        yield batch


def _curves(book: Book, batch: Sequence[pl.DataFrame]) -> Iterator[ChartCurve]:
    """The curves of one chart. A name keeps its colour, and its thicknesses vary the dashes."""
    names = [profile["profile"][0] for profile in batch]
    order = list(dict.fromkeys(names))
    colours = book.palette
    for i, (name, profile) in enumerate(zip(names, batch, strict=True)):
        yield ChartCurve(
            labels.profile_name(name, profile["t_mm"][0], book.units),
            (profile["span_m"] * book.units.unit("m").factor).to_list(),
            profile["exact"].to_numpy().tolist(),
            colours[order.index(name) % len(colours)],
            _DASHES[(i - names.index(name)) % len(_DASHES)],
        )
