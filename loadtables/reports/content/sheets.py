"""Printed tables. A layout deals a table's keys out to sheets, rows and columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
import polars as pl

from loadtables.catalogue.settings.table import STRENGTH, Table
from loadtables.core.arrays import Floats, Ints
from loadtables.core.text import text
from loadtables.reports.content.units import Units
from loadtables.reports.content.values import Quantity, printed, quantities, table_axes
from loadtables.sweep.results import KEYS, Results

Keys: TypeAlias = Mapping[str, Any]
PROFILE = ("profile", "t_mm")


@dataclass(frozen=True, eq=False)
class TableSheet:
    """One printed table, however many pages it takes. Without cells it gives only a title.

    `fixed` holds the keys that all its cells share. Rows that agree in `group` belong together.
    A key is None where it does not apply, or where the cells hold for any choice of it. `values`
    is NaN for a blank; `codes` index `verdicts`, each (governing, note).
    """

    name: str
    table: Table
    fixed: Keys
    quantities: Sequence[Quantity] = ()
    group: tuple[str, ...] = ()
    rows: Sequence[Keys] = ()
    columns: Sequence[Keys] = ()
    values: Floats = field(default_factory=lambda: np.empty(0))
    codes: Ints = field(default_factory=lambda: np.empty(0, np.intp))
    verdicts: Sequence[tuple[str, str]] = ()

    def quantity(self, *keys: Keys) -> Quantity:
        """The quantity of the cells under these row or column keys."""
        found = (each["quantity"] for each in (self.fixed, *keys) if "quantity" in each)
        return self.quantities[next(found, 0)]

    def choices(self, key: str) -> list[Any]:
        """The values that one key takes on this sheet."""
        found = [keys[key] for keys in (self.fixed, *self.rows, *self.columns) if key in keys]
        return [value for value in dict.fromkeys(found) if value is not None]


@dataclass(frozen=True)
class _Arrangement:
    """The keys of sheets, rows and columns. `merged` ones print once where they change nothing."""

    sheet: tuple[str, ...]
    group: tuple[str, ...]
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    merged: tuple[str, ...] = ()


def sheets(results: Results, units: Units) -> list[TableSheet]:
    return [
        s for name in results.catalogue.basis.tables for s in table_sheets(results, name, units)
    ]


def tabulated(results: Results, name: str, units: Units) -> pl.DataFrame:
    """The printed cells, with one deflection value for both directions if the layout has one."""
    cells = printed(results, name, units).with_row_index("order")
    if results.catalogue.basis.tables[name].print.layout not in ("uk", "australian"):
        return cells
    return _least(cells, "direction", pl.col("limit") != STRENGTH, table_axes(results, cells))


def table_sheets(results: Results, name: str, units: Units) -> Iterator[TableSheet]:
    table = results.catalogue.basis.tables[name]
    cells = tabulated(results, name, units)
    kinds = quantities(table, units)
    axes = table_axes(results, cells)
    if table.print.layout == "uk":
        cells = _uk_selection(cells, kinds, axes)
    layout = _layout(table.print.layout, axes, [a for a in axes if cells[a].dtype == pl.String])
    keys = (*layout.sheet, *layout.group, *layout.rows, *layout.columns)
    cells = _ranked(cells.drop("table", "unit", "status", "exact"), keys)
    for part in cells.partition_by(layout.sheet, maintain_order=True):
        fixed = {key: part[key][0] for key in layout.sheet}
        unused = [axis for axis in axes if not part[axis].count()]
        for key in layout.merged:
            part = _merge(part, key, keys)
        for key in ("direction", "restraint", "quantity"):
            if key not in fixed and part[key].n_unique() == 1 and key not in layout.merged:
                fixed[key] = part[key][0]
        fixed |= dict.fromkeys(unused)
        left = replace(
            layout,
            rows=tuple(key for key in layout.rows if key not in fixed),
            columns=tuple(key for key in layout.columns if key not in fixed),
        )
        yield _sheet(name, table, kinds, fixed, left, part)


def _ranked(cells: pl.DataFrame, keys: Sequence[str]) -> pl.DataFrame:
    """The cells with a rank for each key: the place in the results where its value is first."""
    first = pl.col("order").min()
    own = (first.over(key).alias(f"{key} rank") for key in keys if key not in PROFILE)
    cells = cells.with_columns(*own, first.over(PROFILE).alias("profile rank"))
    return cells.with_columns(pl.col("profile rank").alias("t_mm rank"))


def _layout(name: str, axes: Sequence[str], worded: Sequence[str]) -> _Arrangement:
    """The arrangement of a layout. An axis of words starts a sheet; one of numbers adds rows."""
    numeric = tuple(axis for axis in axes if axis not in worded)
    cases = ("quantity", "limit", "direction", "restraint")
    if name == "uk":
        return _Arrangement(("system", *axes), ("span_m",), PROFILE, cases, ("restraint",))
    if name == "australian":
        return _Arrangement(("system", *axes), (), ("span_m",), (*PROFILE, *cases), ("restraint",))
    if name == "us":
        rows = (*PROFILE, *numeric, "limit", "quantity")
        return _Arrangement(("restraint", *worded, "direction"), ("system",), rows, ("span_m",))
    sheet = ("system", "restraint", *worded)
    if name == "german":
        return _Arrangement(
            (*sheet, "direction"), PROFILE, (*numeric, "limit", "quantity"), ("span_m",)
        )
    if name == "nordic":
        rows = ("limit", *numeric, "quantity")
        return _Arrangement((*sheet, "direction"), PROFILE, rows, ("span_m",), numeric)
    return _Arrangement(sheet, PROFILE, ("direction", *numeric, "limit", "quantity"), ("span_m",))


def _uk_selection(
    cells: pl.DataFrame, kinds: Sequence[Quantity], axes: Sequence[str]
) -> pl.DataFrame:
    """The cells of the UK layout. Beside total loads, area loads are for gravity strength only."""
    areas = [i for i, quantity in enumerate(kinds) if quantity.load == "area"]
    if len(areas) == len(kinds):
        return cells
    direction = "down" if "down" in cells["direction"] else "up"
    leading = (pl.col("limit") == STRENGTH) & (pl.col("direction") == direction)
    on_area = pl.col("quantity").is_in(areas)
    return _least(cells.filter(leading | ~on_area), "restraint", on_area, axes)


def _least(cells: pl.DataFrame, key: str, where: pl.Expr, axes: Sequence[str]) -> pl.DataFrame:
    """The cells, some replaced by the least over one key, which holds for any choice of it."""
    if cells[key].n_unique() == 1:
        return cells
    others = [other for other in (*KEYS, *axes, "quantity") if other != key]
    least = (
        cells.filter(where)
        .sort("exact", nulls_last=False, maintain_order=True)
        .unique(others, keep="first", maintain_order=True)
        .with_columns(pl.lit(None, pl.String).alias(key))
    )
    return pl.concat([cells.filter(~where), least]).sort("order", "quantity")


def _merge(cells: pl.DataFrame, key: str, keys: Sequence[str]) -> pl.DataFrame:
    """Keep one choice of `key`, as None, for each limit and direction that it never affects."""
    if cells[key].n_unique() == 1:
        return cells
    others = [other for other in keys if other != key]
    same = pl.struct("value", "governing", "note").n_unique().over(others) == 1
    cells = cells.with_columns(same=same).with_columns(
        pl.col("same").all().over("limit", "direction", "quantity")
    )
    first = pl.col("order") == pl.col("order").min().over(others)
    return cells.filter(~pl.col("same") | first).with_columns(pl.when(~pl.col("same")).then(key))


def _sheet(
    name: str,
    table: Table,
    kinds: Sequence[Quantity],
    fixed: Keys,
    layout: _Arrangement,
    cells: pl.DataFrame,
) -> TableSheet:
    rows, row_of = _distinct(cells, (*layout.group, *layout.rows))
    columns, column_of = _distinct(cells, layout.columns)
    words = cells.select(pl.col("governing", "note").fill_null(""))
    distinct = words.unique(maintain_order=True).with_row_index("code", offset=1)
    verdicts = [("", str(text("this case does not apply"))), *distinct.drop("code").rows()]
    values = np.full((len(rows), len(columns)), np.nan)
    codes = np.zeros(values.shape, dtype=np.intp)
    values[row_of, column_of] = cells["value"].to_numpy()
    coded = words.join(distinct, on=words.columns, how="left", maintain_order="left")
    codes[row_of, column_of] = coded["code"].to_numpy()
    return TableSheet(
        name, table, fixed, kinds, layout.group, rows, columns, values, codes, verdicts
    )


def _distinct(cells: pl.DataFrame, keys: Sequence[str]) -> tuple[list[dict[str, Any]], Ints]:
    """The combinations of some keys, in the order of the results, and which one each cell has."""
    combined = np.zeros(cells.height, np.intp)
    for key in keys:
        ranks = cells[f"{key} rank"].to_numpy()
        places = np.cumsum(np.bincount(ranks) > 0)  # the ranks again, without gaps and from 1
        combined = combined * places[-1] + places[ranks] - 1
    _, first, index = np.unique(combined, return_index=True, return_inverse=True)
    return cells[list(keys)][first].to_dicts(), index
