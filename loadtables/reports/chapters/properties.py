"""Section properties, gross and effective."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from loadtables.catalogue.settings.declared import profile_list
from loadtables.core.arrays import round_down
from loadtables.core.text import Text, Value, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import BLANK
from loadtables.reports.content.labels import key_head
from loadtables.reports.content.units import decimals_for, split_column
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.look import DocumentPart
from loadtables.reports.paper.pages import GridBlock, PageFrame, grid_pages


class _PropertyColumn(NamedTuple):
    name: str
    symbol: Value
    tier: Text | str = ""


_GROSS, _DOWN, _UP = text("Gross section"), text("Bending down"), text("Bending up")
_COLUMNS = (
    _PropertyColumn("t_design_mm", "t_d"),
    _PropertyColumn("mass_kg_m", text("Mass")),
    _PropertyColumn("A_mm2", "A", _GROSS),
    _PropertyColumn("Iy_mm4", "I_y", _GROSS),
    _PropertyColumn("Iz_mm4", "I_z", _GROSS),
    _PropertyColumn("Iyz_mm4", "I_yz", _GROSS),
    _PropertyColumn("It_mm4", "I_t", _GROSS),
    _PropertyColumn("Iw_mm6", "I_w", _GROSS),
    _PropertyColumn("A_eff_mm2", "A_eff"),
    _PropertyColumn("I_eff_down_mm4", "I_eff", _DOWN),
    _PropertyColumn("W_eff_down_mm3", "W_eff", _DOWN),
    _PropertyColumn("M_down_kNm", "M", _DOWN),
    _PropertyColumn("I_eff_up_mm4", "I_eff", _UP),
    _PropertyColumn("W_eff_up_mm3", "W_eff", _UP),
    _PropertyColumn("M_up_kNm", "M", _UP),
    _PropertyColumn("V_kN", "V"),
)


def parts(book: Book) -> Iterator[DocumentPart]:
    yield from grid_pages(book.look, property_frame(book), property_blocks(book))


def property_frame(book: Book) -> PageFrame:
    resistances = (
        text("M and V are allowable values of the cross-section, V without a cleat.")
        if book.basis.design.load_basis == "allowable"
        else text("M and V are design resistances of the cross-section, V without a cleat.")
    )
    axes = text("y is parallel to the flanges. Bending down compresses the top flange.")
    effective = text("A_eff is for uniform compression, and W_eff is the lesser modulus.")
    facts = {
        text("Axes"): axes,
        text("Effective section"): effective,
        text("Resistances"): resistances,
    }
    if all(profile.geometry.sheeting for profile in book.catalogue.profiles):
        resistances = text("M and V are design resistances of the cross-section.")
        facts = {text("Axes"): axes, text("Resistances"): resistances}
    if declared := list(book.basis.declared.values()):
        facts[text("Declared values")] = text(
            "For {names}, M, V and I_eff are not calculated where a source declares them. The "
            "tables name the values and the source.",
            names=profile_list(declared),
        )
    return PageFrame(
        book.look.heading(text("Section properties")),
        facts=[(book.say(topic), book.say(sentence)) for topic, sentence in facts.items()],
    )


def property_blocks(book: Book) -> Iterator[GridBlock]:
    """The grids of properties: one for members, and one for a unit of width of sheeting."""
    sheeting = pl.Series([p.geometry.sheeting for p in book.catalogue.profiles])
    width = text("Per foot of width") if book.units.us else text("Per metre of width")
    for per_width in (False, True):
        rows = book.results.properties.filter(sheeting == per_width)
        if columns := [c for c in _COLUMNS if (rows[c.name].fill_null(0) != 0).any()]:
            facts = [(book.say(width), "")] if per_width else []
            yield GridBlock(_grid(book, rows, columns, per_width), facts=facts)


def _grid(
    book: Book, rows: pl.DataFrame, columns: Sequence[_PropertyColumn], per_width: bool
) -> NumberGrid:
    heads, cells = [], []
    for column in columns:
        metric = split_column(column.name)[1]
        unit = book.units.unit("kg/m2" if per_width and metric == "kg/m" else metric)
        factor = unit.factor
        if per_width and metric not in ("mm", "kg/m"):
            factor /= book.units.unit("m").factor
        heads.append((book.say(column.tier), f"{book.say(column.symbol)}\n{unit.symbol}"))
        cells.append(_cells(book, rows[column.name] * factor, metric))
    say = book.say
    stubs = [(name, book.units.thickness(t)) for name, t in rows.select("profile", "t_mm").rows()]
    lines = [
        GridRow(stub, line) for stub, line in zip(stubs, zip(*cells, strict=True), strict=True)
    ]
    return NumberGrid((key_head("profile", say), key_head("t_mm", say)), heads, lines)


def _cells(book: Book, column: pl.Series, metric: str) -> list[Cell]:
    """The cells of one column, with the decimals that give its least value three figures."""
    values = column.to_numpy()
    least = np.abs(values[np.nan_to_num(values) != 0]).min()
    decimals = min(max(decimals_for(least, figures=3), 2 * (metric in ("mm", "kg/m"))), 5)
    if metric in ("kN", "kNm"):
        values = round_down(values, decimals)
    reason = book.say(text("outside the limits of the standard, or not defined for this profile"))
    return [
        Cell(BLANK, note=reason) if math.isnan(v) else Cell(book.units.number(v, f".{decimals}f"))
        for v in values.tolist()
    ]
