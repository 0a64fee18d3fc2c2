"""The printed catalogue as its chapters see it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from loadtables.catalogue.model import Basis, Catalogue
from loadtables.core.text import Value, text
from loadtables.reports.content.as_written import UsersTexts
from loadtables.reports.content.marks import Mark, marks
from loadtables.reports.content.sheets import TableSheet
from loadtables.reports.content.style import Style, load_style
from loadtables.reports.content.units import Units
from loadtables.reports.content.wording import Wording
from loadtables.reports.edition import Edition
from loadtables.reports.graphics.chart import PALETTE
from loadtables.reports.paper.look import Look
from loadtables.sweep.results import Results


@dataclass(frozen=True, eq=False)
class Book:
    edition: Edition

    @property
    def results(self) -> Results:
        return self.edition.results

    @property
    def catalogue(self) -> Catalogue:
        return self.results.catalogue

    @property
    def basis(self) -> Basis:
        return self.catalogue.basis

    @property
    def units(self) -> Units:
        return self.edition.style.units

    @cached_property
    def look(self) -> Look:
        look = look_of(self.catalogue, style=self.edition.style)
        return replace(look, footer=f"{look.footer} · {self.say(self.edition.approval)}")

    @cached_property
    def marks(self) -> dict[str, Mark]:
        """The mark of each name in the `governing` column."""
        frames = (self.results.cells, self.results.greatest_spans)
        return marks(name for each in frames if each.height for name in each["governing"].unique())

    @cached_property
    def legend(self) -> dict[str, str]:
        """The meaning of each letter."""
        legend: dict[str, list[str]] = {}
        for letter, meaning in self.marks.values():
            legend.setdefault(letter, []).append(self.say(meaning))
        return {letter: ", ".join(meanings) for letter, meanings in legend.items()}

    @cached_property
    def masses(self) -> dict[tuple[str, float], float | None]:
        """The mass of each profile, by its name and thickness."""
        rows = self.results.properties.select("profile", "t_mm", "mass_kg_m").iter_rows()
        return {(name, t): mass for name, t, mass in rows}

    @property
    def palette(self) -> tuple[str, ...]:
        """The colours of the curves in a chart, the catalogue's own first."""
        return self.look.colours["ink"], *PALETTE[1:]

    @property
    def say(self) -> Wording:
        return self.edition.style.say

    def sheets(self, table: str) -> Sequence[TableSheet]:
        return [sheet for sheet in self.edition.sheets if sheet.name == table]

    def table_title(self, table: str) -> str:
        tables = self.basis.tables
        number = list(tables).index(table) + 1
        return self.say(
            text("Table {number}: {title}", number=number, title=tables[table].title or table)
        )


def look_of(catalogue: Catalogue, title: Value | None = None, style: Style | None = None) -> Look:
    """A catalogue's paper, colour, logo and running head, also for a document about it."""
    style = style or load_style(catalogue.page)
    revision = (
        text("Revision {revision}", revision=catalogue.revision) if catalogue.revision else ""
    )
    date = catalogue.date.isoformat() if catalogue.date else ""
    footer = filter(None, (catalogue.basis.design.standard, style.say(revision), date))
    heading = style.say(title or catalogue.title)
    return Look(
        style, heading, catalogue.manufacturer, " · ".join(footer), UsersTexts.of(catalogue)
    )
