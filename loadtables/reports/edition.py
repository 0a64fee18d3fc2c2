"""One edition of a catalogue, as the formats that make its files see it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import polars as pl

    from loadtables.reports.content.sheets import Sheet
    from loadtables.reports.content.style import Style
    from loadtables.reports.paper.document import Renderer
    from loadtables.sweep.results import Results


class MissingLibrary(RuntimeError):
    """A format needs a system library. The message says what to install.

    `written` lists the files of the other formats, which are complete.
    """

    written: Sequence[Path] = ()


@dataclass(frozen=True, eq=False)
class Edition:
    """What a format is given. `jobs=None` uses every core, if that pays.

    `renderer` turns the chunks of the PDF into pages; a build gives one that has a cache.
    """

    results: "Results"
    jobs: int | None = None
    renderer: "Renderer | None" = None

    @property
    def records(self) -> dict[str, "pl.DataFrame"]:
        """The neutral records, by the stem of their files."""
        results = self.results
        optional = {"forces": results.forces, "greatest-spans": results.greatest_spans}
        filled = {stem: frame for stem, frame in optional.items() if frame.height}
        return {"results": results.cells, "properties": results.properties, **filled}

    @cached_property
    def style(self) -> "Style":
        from loadtables.reports.content.style import load_style

        return load_style(self.results.catalogue.page)

    @cached_property
    def sheets(self) -> list["Sheet"]:
        """The printed tables."""
        from loadtables.reports.content.sheets import sheets

        return sheets(self.results, self.style.units)
