"""One edition of a catalogue, as the formats that make its files see it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from loadtables.core.discovery import collect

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
        """That of the catalogue's pages, with the sentences behind the notes of its cells."""
        from loadtables.reports.content.style import load_style
        from loadtables.reports.content.values import quantities

        catalogue = self.results.catalogue
        style, tables = load_style(catalogue.page), catalogue.basis.tables.values()
        blanks = [each.too_small for table in tables for each in quantities(table, style.units)]
        return style.with_notes({**self.results.notes, **{str(note): note for note in blanks}})

    @cached_property
    def sheets(self) -> list["Sheet"]:
        """The printed tables."""
        from loadtables.reports.content.sheets import sheets

        return sheets(self.results, self.style.units)


# A format yields its files, each as a relative POSIX path and its bytes.
Format: TypeAlias = Callable[[Edition], Iterable[tuple[str, bytes]]]


@cache
def known_formats() -> Mapping[str, Format]:
    return collect("loadtables.reports", "FORMATS")
