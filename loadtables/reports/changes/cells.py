"""The cells that differ between two editions."""

from collections.abc import Mapping

import polars as pl

from loadtables.reports.changes.pairing import Identity
from loadtables.sweep.results import CELL_COLUMNS, KEYS

# The `change` column, in the order of the rows. The first three are decreases.
KINDS = ("lost", "removed", "decreased", "same-value", "increased", "gained", "added")
_COMPARED = ("value", "governing", "status", "note")
COLUMNS = (
    "change",
    *KEYS,
    "unit",
    "change_percent",
    "old_t_mm",
    *(f"{side}_{column}" for column in _COMPARED for side in ("old", "new")),
)


def changed_cells(
    old: pl.DataFrame, new: pl.DataFrame, successors: Mapping[Identity, Identity]
) -> pl.DataFrame:
    """The changed cells, the largest decrease first. A value that is gone fell by 100 %."""
    axes = [c for c in dict.fromkeys((*new.columns, *old.columns)) if c not in CELL_COLUMNS]
    before = _side(_renamed(old, successors), "old", axes)
    joined = before.join(
        _side(new, "new", axes),
        on=[*KEYS, "unit", *axes],
        how="full",
        coalesce=True,
        nulls_equal=True,
    )
    old_value, new_value = pl.col("old_value"), pl.col("new_value")
    differs = (pl.col(f"old_{column}").ne_missing(pl.col(f"new_{column}")) for column in _COMPARED)
    # Binary noise must not take an exact 5 % past a gate of 5.
    percent = ((new_value.fill_null(0.0) - old_value) / old_value * 100).round(9)
    rank = pl.col("change").cast(pl.Enum(KINDS))
    return (
        joined.filter(pl.any_horizontal(differs))
        .with_columns(change=_kind(), change_percent=percent)
        .sort("change_percent", rank, "new_row", "old_row", nulls_last=True)
        .select(*COLUMNS, *axes)
        .cast({pl.Categorical: pl.String})
    )


def _renamed(old: pl.DataFrame, successors: Mapping[Identity, Identity]) -> pl.DataFrame:
    """The old cells under the thicknesses that replaced theirs."""
    moves = pl.DataFrame(
        [(*went, came[1]) for went, came in successors.items() if went != came],
        schema={"profile": old.schema["profile"], "old_t_mm": pl.Float64, "successor": pl.Float64},
        orient="row",
    )
    marked = old.with_columns(old_t_mm="t_mm")
    moved = marked.join(moves, on=["profile", "old_t_mm"], how="left", maintain_order="left")
    return moved.with_columns(t_mm=pl.coalesce("successor", "t_mm")).drop("successor")


def _side(cells: pl.DataFrame, side: str, axes: list[str]) -> pl.DataFrame:
    """One edition's cells, with the columns that are compared named for its `side`."""

    def spelt(axis: str) -> pl.Expr:
        """An axis column in one spelling, since other tables' values can make it 50 or 50.0."""
        words = pl.col(axis) if axis in cells.columns else pl.lit(None, pl.String)
        return words.str.replace(r"^(-?\d+)\.0$", "${1}").alias(axis)

    named = cells.with_columns(map(spelt, axes)).rename({c: f"{side}_{c}" for c in _COMPARED})
    return named.with_row_index(f"{side}_row")


def _kind() -> pl.Expr:
    was, now = pl.col("old_value"), pl.col("new_value")
    tests = {
        "added": pl.col("old_row").is_null(),
        "removed": pl.col("new_row").is_null(),
        "lost": was.is_not_null() & now.is_null(),
        "gained": was.is_null() & now.is_not_null(),
        "decreased": now < was,
        "increased": now > was,
    }
    kinds = (pl.when(test).then(pl.lit(kind)) for kind, test in tests.items())
    return pl.coalesce(*kinds, pl.lit("same-value"))
