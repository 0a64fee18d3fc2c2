"""One edition of a catalogue, as the formats that make its files see it."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from loadtables.catalogue.signature import Signature
from loadtables.core.text import Text, text, without_remedies
from loadtables.reports.content.sheets import TableSheet, sheets
from loadtables.reports.content.style import Style, load_style
from loadtables.reports.content.values import quantities
from loadtables.reports.paper.renderer import Renderer
from loadtables.sweep.results import Results


@dataclass(frozen=True, eq=False)
class Edition:
    """The results that a format writes. A build's `renderer` has its cache and its workers.

    `signature` is the one that holds for these results. Without it the edition is a draft, and
    `lapse` says why, if it has been signed before.
    """

    results: Results
    renderer: Renderer | None = None
    signature: Signature | None = None
    lapse: str | None = None

    @property
    def approval(self) -> Text:
        """What each page says of who approved it."""
        if not self.signature:
            return text("Draft")
        day = self.signature.signed.date().isoformat()
        return text("Signed by {name} on {day}", name=self.signature.by, day=day)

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
        catalogue = self.results.catalogue
        style, tables = load_style(catalogue.page), catalogue.basis.tables.values()
        blanks = [each.too_small for table in tables for each in quantities(table, style.units)]
        notes = {**self.results.notes, **{str(note): note for note in blanks}}
        return style.with_notes({key: without_remedies(note) for key, note in notes.items()})

    @cached_property
    def sheets(self) -> list[TableSheet]:
        """The printed tables."""
        return sheets(self.results, self.style.units)
