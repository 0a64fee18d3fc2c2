"""Load-span charts of the strength values."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle

import polars as pl
from markupsafe import Markup

from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE
from loadtables.reports.content.values import printed, table_axes
from loadtables.reports.graphics.chart import Axis, ChartCurve, Plot
from loadtables.reports.paper.flow import Content, Figure, Figures
from loadtables.reports.paper.look import batched
from loadtables.sections.centre_line import Point
from loadtables.sweep.keys import digest

_CURVES, _COLUMNS, _ROWS = 9, 2, 3
_DASHES = ("", "4 1.5", "1 1.2", "4 1.2 1 1.2")


def parts(book: Book) -> Iterator[Content]:
    charts = [chart for name in book.basis.tables for chart in table_charts(book, name)]
    lead = book.say(text("Strength only, for a first choice. Design from the tables."))
    yield Figures(
        "charts.html", book.look.heading(text("Load-span charts")), lead, charts, _COLUMNS
    )


def table_charts(book: Book, name: str) -> Iterator[Figure]:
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
        for batch in _batches(book, case.sort("span_m", maintain_order=True)):
            svg = _chart(book, list(_curves(book, batch)), x, y, size)
            yield Figure(
                book.table_title(name), [labels.sheet_title(shown, basis, say)], svg, size[0]
            )


def _chart(book: Book, curves: Sequence[ChartCurve], x: Axis, y: Axis, size: Point) -> Markup:
    """A chart, from the cache if it has been drawn before."""
    key = book.look.key(lambda: ["chart", digest(curves, x, y, size)])
    svg = book.look.cache.kept(key, lambda: Plot(curves, x, y, size, book.units).svg().encode())
    return Markup(svg.decode())


def _batches(book: Book, case: pl.DataFrame) -> Iterator[list[Sequence[ChartCurve]]]:
    """The sizes of each chart, each with its thicknesses. Those stay together if they can."""
    sizes: dict[str, list[ChartCurve]] = {}
    factor = book.units.unit("m").factor
    columns = "span_m", pl.col("exact").fill_null(math.nan), pl.col("value").count()
    profiles = case.group_by(PROFILE, maintain_order=True).agg(*columns)
    for name, t_mm, spans, loads, printed_values in profiles.iter_rows():
        if printed_values:
            curve = ChartCurve(book.product(name, t_mm), [span * factor for span in spans], loads)
            sizes.setdefault(book.sizes[name, t_mm], []).append(curve)
    count = sum(map(len, sizes.values()))
    even = count / math.ceil(count / _CURVES)  # so that the last chart is not nearly empty
    batch: list[Sequence[ChartCurve]] = []
    for more in (some for each in sizes.values() for some in batched(each, _CURVES)):
        drawn = sum(map(len, batch))
        if drawn >= even or drawn + len(more) > _CURVES:
            yield batch
            batch = []
        batch.append(more)
    if batch:
        yield batch


def _curves(book: Book, batch: Sequence[Sequence[ChartCurve]]) -> Iterator[ChartCurve]:
    """The curves of one chart. A size keeps its colour, and its thicknesses vary the dashes."""
    for size, colour in zip(batch, cycle(book.palette)):
        for curve, dash in zip(size, cycle(_DASHES)):
            yield replace(curve, colour=colour, dash=dash)
