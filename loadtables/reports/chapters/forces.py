"""Support and fastener forces at the strength values of the beam tables."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import polars as pl

from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import round_up
from loadtables.core.text import Text, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import BLANK
from loadtables.reports.content import labels
from loadtables.reports.paper.flow import Content, Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.tables.lines import force_unit

_ROW = ["profile", "t_mm", "span_m"]
_STIFFNESS = "sheeting-shear-stiffness"

# In the order of the columns: the symbol of each force, and what it is.
_FORCES: dict[str, tuple[str, Text]] = {
    "end-reaction": ("R_e", text("reaction at an end support")),
    "inner-reaction": ("R_i", text("reaction at an inner support, from both spans")),
    "reversed-reaction": ("R_r", text("reaction the other way, beside an unloaded span")),
    "down-slope": ("D", text("force down the slope from one span, to be anchored")),
    "sideways-free-flange": ("H_f", text("sideways force on a cleat at the free flange")),
    "sideways-held-flange": ("H_h", text("sideways force on a cleat at the held flange")),
    "fastener-tension": ("F_t", text("tension in a sheeting screw, with prying")),
    "fastener-shear": ("F_v", text("shear in a sheeting screw")),
    "fastener-tension-per-m": ("q_t", text("tension in the screws, per length, with prying")),
    "fastener-shear-per-m": ("q_v", text("shear in the screws, per length")),
    _STIFFNESS: ("S", text("the least shear stiffness that the sheeting must have")),
}


def parts(book: Book, tables: Mapping[str, Table]) -> Iterator[Content]:
    for name in tables:
        forces = book.results.forces.filter(table=name)
        if forces.is_empty():
            continue
        systems = forces.partition_by("system", maintain_order=True)
        blocks = (_block(book, name, rows) for rows in systems)
        yield Grids(_frame(book, name, forces["force"].unique()), blocks)


def _frame(book: Book, table: str, names: pl.Series) -> PageFrame:
    reading = text(
        "Each force belongs to the full resistance, before own weight or a load factor is taken "
        "off. It is the greatest for any of the table's restraints, and is rounded up."
    )
    used = (meaning for name, meaning in _FORCES.items() if name in names)
    symbols = book.say.listed(f"{symbol} {book.say(words)}" for symbol, words in used)
    facts = [(book.say(text("Forces")), book.say(reading)), (book.say(text("Symbols")), symbols)]
    return PageFrame(
        book.look.heading(text("Forces for {table}", table=book.table_title(table))),
        book.say(text("Support and fastener forces at the strength values")),
        facts,
    )


def _block(book: Book, table: str, forces: pl.DataFrame) -> GridBlock:
    system = forces["system"][0]
    title = book.say(labels.system_name(system, book.basis))
    return GridBlock(_grid(book, table, forces), book.look.heading(title, "forces", table, level=2))


def _grid(book: Book, table: str, forces: pl.DataFrame) -> NumberGrid:
    say, units = book.say, book.units
    way = pl.when(pl.col("force") == _STIFFNESS).then(pl.lit("")).otherwise("direction")
    forces = forces.with_columns(column=way + ":" + pl.col("force"))
    wide = forces.pivot("column", index=_ROW, values="value", aggregate_function="max")
    wide = wide.sort("span_m", maintain_order=True)
    heads, columns = [], []
    for direction in ("down", "up", ""):
        tier = say(book.basis.tables[table].direction_name(direction)).capitalize()
        for name, (symbol, _) in _FORCES.items():
            if (key := f"{direction}:{name}") in wide and wide[key].max():
                unit = units.unit(force_unit(name))
                heads.append((tier, f"{symbol}\n{unit.symbol}"))
                columns.append(_cells(book, wide[key] * unit.factor))
    stubs = [(units.span(L), name, units.thickness(t)) for name, t, L in wide.select(_ROW).rows()]
    rows = [
        GridRow(stub, cells) for stub, cells in zip(stubs, zip(*columns, strict=True), strict=True)
    ]
    span = say(text("Span")) + ("" if units.us else "\nm")
    stub_heads = span, *(labels.key_head(key, say) for key in _ROW[:2])
    return NumberGrid(stub_heads, heads, rows)


def _cells(book: Book, column: pl.Series) -> Sequence[Cell]:
    values = column.to_numpy()
    decimals = 0 if np.nanmin(values) >= 100 else 1 if np.nanmin(values) >= 10 else 2
    reason = book.say(text("this case has no such force, or no strength value"))
    return [
        Cell(BLANK, note=reason) if np.isnan(v) else Cell(book.units.number(v, f".{decimals}f"))
        for v in round_up(values, decimals).tolist()
    ]
