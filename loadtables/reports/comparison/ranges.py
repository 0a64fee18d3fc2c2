"""A range that is compared, and what it carries in each case."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.settings.table import STRENGTH, Table
from loadtables.core.arrays import Bools, Floats, round_significant
from loadtables.sweep.cache import Cache
from loadtables.sweep.outcomes import sweep
from loadtables.sweep.results import Results, assemble
from loadtables.sweep.workers import Workers
from loadtables.tables.cells import FIGURES, WARNING

CASE = ("system", "restraint", "direction")


@dataclass(frozen=True, eq=False)
class ComparedRange:
    """A catalogue in a comparison, known by a letter since two may share a title or a file."""

    letter: str
    catalogue: Catalogue
    _computed: dict[object, list["RangeCase"]] = field(default_factory=dict)

    @cached_property
    def masses(self) -> Floats:
        """The mass of a metre of each member, or of a square metre of each sheet."""
        return np.array(
            [round_significant(p.geometry.mass, FIGURES) for p in self.catalogue.profiles]
        )

    @cached_property
    def prices(self) -> Floats:
        return np.array([p.price_per_m or np.nan for p in self.catalogue.profiles])

    @property
    def cases(self) -> list["RangeCase"]:
        """Every case at the range's own spans, once `compute` has had them."""
        tables = self.catalogue.basis.tables
        return [case for name in tables for case in self._computed[name, _spans(tables[name])]]

    def compute(self, wanted: Mapping[str, Sequence[float]], workers: Workers) -> None:
        """Compute some tables, each at the spans given."""
        basis = self.catalogue.basis
        tables = {
            name: basis.tables[name].model_copy(
                update={"spans_m": tuple(sorted(spans)), "greatest_spans": None}
            )
            for name, spans in wanted.items()
            if (name, tuple(sorted(spans))) not in self._computed
        }
        if tables:
            catalogue = replace(self.catalogue, basis=replace(basis, tables=tables))
            outcomes = sweep(catalogue.profiles, catalogue.basis, workers, Cache())
            results = assemble(catalogue, outcomes)
            for name, table in tables.items():
                self._computed[name, table.spans_m] = list(_cases(self, results, name))

    def at_spans(
        self, case: "RangeCase", spans: tuple[float, ...], workers: Workers
    ) -> "RangeCase":
        """The same case, computed at other spans."""
        self.compute({case.name: spans}, workers)
        return next(other for other in self._computed[case.name, spans] if other.keys == case.keys)


@dataclass(frozen=True, eq=False)
class RangeCase:
    """One case of the table `name` in one range. `keys` are its columns of `results.csv`.

    `values` holds, for each limit, (every profile of the catalogue, spans). NaN is "no value".
    `warned` marks the profiles that have a cell with a warning.
    """

    range: ComparedRange
    name: str
    keys: Mapping[str, Any]
    spans: tuple[float, ...]
    values: Mapping[str, Floats]
    warned: Bools

    @property
    def table(self) -> Table:
        return self.range.catalogue.basis.tables[self.name]

    @property
    def axes(self) -> dict[str, Any]:
        return {key: value for key, value in self.keys.items() if key not in CASE}

    @property
    def tabulated(self) -> Bools:
        """Whether each profile has any value."""
        return np.asarray(np.isfinite(np.hstack(list(self.values.values()))).any(axis=1))

    @property
    def middle(self) -> int:
        """The index of the span that stands for the others."""
        return (len(self.spans) - 1) // 2

    def unfactored(self, load_factor: float) -> "RangeCase":
        return replace(self, values={**self.values, STRENGTH: self.values[STRENGTH] / load_factor})


def _spans(table: Table) -> tuple[float, ...]:
    return tuple(sorted(table.spans_m))


def _cases(owner: ComparedRange, results: Results, name: str) -> Iterator[RangeCase]:
    spans = results.catalogue.basis.tables[name].spans_m
    profiles = results.properties.select("profile", "t_mm").with_row_index("row")
    cells = results.cells.filter(table=name).join(
        profiles, on=["profile", "t_mm"], maintain_order="left"
    )
    keys = [*CASE, *results.axes]
    for chosen, part in cells.partition_by(keys, as_dict=True, maintain_order=True).items():
        values = {}
        for line in part.partition_by("limit", maintain_order=True):
            grid = values[line["limit"][0]] = np.full((profiles.height, len(spans)), np.nan)
            columns = np.searchsorted(spans, line["span_m"].to_numpy())
            grid[line["row"].to_numpy(), columns] = line["value"].to_numpy()
        warned = np.isin(profiles["row"], part.filter(pl.col("status") == WARNING)["row"])
        named = {key: value for key, value in zip(keys, chosen, strict=True) if value is not None}
        yield RangeCase(owner, name, named, spans, values, warned)
