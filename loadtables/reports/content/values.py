"""From `results.csv` to the numbers that are printed."""

from dataclasses import dataclass

import polars as pl

from loadtables.catalogue.settings.end_bays import weight_ratio
from loadtables.catalogue.settings.table import STRENGTH, Table
from loadtables.core.arrays import round_down
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.units import GRAVITY
from loadtables.reports.content.units import Unit, Units
from loadtables.sweep.results import KEYS, Results
from loadtables.tables.cells import OK
from loadtables.tables.greatest_spans import CENTRES


@dataclass(frozen=True)
class Quantity:
    """One way of printing a cell. A load that is not converted counts as "line"."""

    load: str
    unit: Unit
    decimals: int
    centres_m: float | None = None

    @property
    def too_small(self) -> Text:
        """The note of a cell that rounds down to nothing."""
        return text("the load is less than {least:g}", least=10.0**-self.decimals)


def quantities(table: Table, units: Units) -> list[Quantity]:
    settings = table.print
    found = []
    for load in settings.shown_loads:
        unit = units.unit({"line": table.unit, "total": "kN", "area": "kN/m2"}[load])
        decimals = unit.decimals if settings.decimals is None else settings.decimals
        spacings = settings.centres_m if load == "area" else (None,)
        found += [Quantity(load, unit, decimals, centres) for centres in spacings]
    return found


def table_axes(results: Results, cells: pl.DataFrame) -> list[str]:
    """The further axes that some of these cells use."""
    return [axis for axis in results.axes if cells[axis].null_count() < cells.height]


@memo
def printed(results: Results, name: str, units: Units) -> pl.DataFrame:
    """One table's cells, once for each `quantity` (an index into `quantities`).

    `exact` is the value in the printed unit, and `value` is that rounded down. `value` is null
    where nothing is printed, and `note` then says why. Otherwise a note is a warning.
    """
    table = results.catalogue.basis.tables[name]
    cells = results.cells.filter(table=name)
    cells = cells.with_columns(note=pl.when(pl.col("status") != OK).then("note"))
    cells = _net(results, table, cells)
    if table.print.caps:
        cells = _capped(cells, table_axes(results, cells))
    kinds = quantities(table, units)
    found = pl.concat(
        _converted(_at_centres(cells, kind), kind).with_columns(quantity=pl.lit(i))
        for i, kind in enumerate(kinds)
    )
    if CENTRES in found.columns and all(kind.centres_m for kind in kinds):
        return found.with_columns(pl.lit(None, pl.Float64).alias(CENTRES))
    return found


def _at_centres(cells: pl.DataFrame, quantity: Quantity) -> pl.DataFrame:
    """The cells that hold at a quantity's centres, where they depend on the centres at all."""
    if not quantity.centres_m or CENTRES not in cells.columns:
        return cells
    return cells.filter(pl.col(CENTRES).is_null() | (pl.col(CENTRES) == quantity.centres_m))


def _net(results: Results, table: Table, cells: pl.DataFrame) -> pl.DataFrame:
    """The cells less own weight, and then over the load factor, which belongs to what is left."""
    settings = table.print
    strength = pl.col("limit") == STRENGTH
    value = pl.col("value")
    if table.deducts:
        masses = results.properties.select("profile", "t_mm", "mass_kg_m")
        cells = cells.join(masses, on=["profile", "t_mm"], how="left", maintain_order="left")
        factor = settings.weight_factor(results.catalogue.basis.design.load_basis)
        weight = pl.col("mass_kg_m") * GRAVITY * pl.when(strength).then(factor).otherwise(1.0)
        heavier = [
            (name, profile.name, profile.t_mm, pair[0] / pair[1])
            for name, system in table.used_systems(results.catalogue.basis).items()
            for profile in (results.catalogue.profiles if system.end_bays else ())
            if (pair := weight_ratio(system, profile))
        ]
        if heavier:
            keys = ["system", "profile", "t_mm"]
            schema = {key: cells.schema[key] for key in keys} | {"heavier": pl.Float64}
            ends = pl.DataFrame(heavier, schema, orient="row")
            cells = cells.join(ends, on=keys, how="left", maintain_order="left")
            weight *= pl.col("heavier").fill_null(1.0)
        value -= pl.when(pl.col("direction") == "up").then(0.0).otherwise(weight)
    value /= pl.when(strength).then(settings.load_factor or 1.0).otherwise(1.0)
    return cells.with_columns(value=value).drop("mass_kg_m", "heavier", strict=False)


def _capped(cells: pl.DataFrame, axes: list[str]) -> pl.DataFrame:
    """The cells, each for deflection capped by the least strength cell, or by its refusal."""
    strength = pl.col("limit") == STRENGTH
    deflections = cells.filter(~strength)
    keys = [key for key in (*KEYS, *axes) if key != "limit" and deflections[key].count()]
    if not keys:
        return cells
    verdict = ("value", "governing", "status", "note")
    least = (
        cells.filter(strength)
        .sort("value", nulls_last=False, maintain_order=True)
        .unique(keys, keep="first", maintain_order=True)
        .select(*keys, *verdict)
    )
    joined = cells.join(
        least, on=keys, how="left", suffix="_cap", nulls_equal=True, maintain_order="left"
    )
    lower = (pl.col("value_cap") < pl.col("value")).fill_null(pl.col("value").is_not_null())
    takes = ~strength & pl.col("status_cap").is_not_null() & lower
    return joined.with_columns(
        pl.when(takes).then(f"{column}_cap").otherwise(column).alias(column) for column in verdict
    ).select(cells.columns)


def _converted(cells: pl.DataFrame, quantity: Quantity) -> pl.DataFrame:
    exact = cells["value"] * (quantity.unit.factor / (quantity.centres_m or 1.0))
    if quantity.load == "total":
        exact *= cells["span_m"]
    rounded = pl.Series(round_down(exact.to_numpy(), quantity.decimals), nan_to_null=True)
    used_up = text("own weight takes the whole capacity")
    return cells.with_columns(exact=exact, value=rounded).with_columns(
        value=pl.when(pl.col("value") > 0).then("value"),
        note=pl.when(pl.col("exact") <= 0)
        .then(pl.lit(str(used_up)))
        .when(pl.col("value") <= 0)
        .then(pl.lit(str(quantity.too_small)))
        .otherwise("note"),
    )
