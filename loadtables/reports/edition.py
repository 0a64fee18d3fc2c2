"""One edition of a catalogue, as the formats that make its files see it."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from loadtables.reports.content.sheets import TableSheet, sheets
from loadtables.reports.content.style import Style, load_style
from loadtables.reports.paper.renderer import Renderer
from loadtables.sweep.results import Results


@dataclass(frozen=True, eq=False)
class Edition:
    """The results that a format writes. A build's `renderer` has its cache and its workers."""

    results: Results
    renderer: Renderer | None = None

    @property
    def records(self) -> dict[str, "pl.DataFrame"]:
        """The neutral records, by the stem of their files."""
        results = self.results
        optional = {"forces": results.forces, "greatest-spans": results.greatest_spans}
        filled = {stem: frame for stem, frame in optional.items() if frame.height}
        return {"results": results.cells, "properties": results.properties, **filled}

    @cached_property
    def style(self) -> "Style":
        return load_style(self.results.catalogue.page)

    @cached_property
    def sheets(self) -> list[TableSheet]:
        """The printed tables."""
        return sheets(self.results, self.style.units)
