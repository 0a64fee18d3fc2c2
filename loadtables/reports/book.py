"""The printed catalogue as its chapters see it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import polars as pl

from loadtables.catalogue.model import Basis, Catalogue, Profile
from loadtables.core.text import Value, text
from loadtables.reports.content.as_written import UsersTexts
from loadtables.reports.content.labels import product_name
from loadtables.reports.content.marks import Mark, marks
from loadtables.reports.content.sheets import PROFILE, TableSheet, table_sheets
from loadtables.reports.content.style import Style, load_style
from loadtables.reports.content.units import Units
from loadtables.reports.content.wording import Wording
from loadtables.reports.edition import Edition
from loadtables.reports.graphics.chart import PALETTE
from loadtables.reports.paper.look import Look
from loadtables.sweep.results import Results


@dataclass(frozen=True, eq=False)
class Book:
    """An edition, or that part of the book `whole` which has only some `profiles`."""

    edition: Edition
    whole: "Book | None" = None
    profiles: Sequence[Profile] = ()
    family: str = ""

    def part(self, profiles: Sequence[Profile], family: str = "") -> "Book":
        """Some of the profiles, with the tables that they are in."""
        return Book(self.edition, self, profiles, family)

    def families(self) -> list["Book"]:
        """A part for each family, in the range's order. A range without families is one part."""
        members: dict[str, list[Profile]] = {}
        for profile in self.catalogue.profiles:
            members.setdefault(profile.family, []).append(profile)
        if list(members) == [""]:
            return [self]
        rest = self.say(text("Other profiles"))
        return [self.part(profiles, name or rest) for name, profiles in members.items()]

    @cached_property
    def results(self) -> Results:
        return (
            _results_of(self.whole.results, self.profiles) if self.whole else self.edition.results
        )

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
        if self.whole:
            return self.whole.look.within(self.family)
        look = look_of(self.catalogue, style=self.edition.style)
        if self.edition.renderer:
            look = replace(look, cache=self.edition.renderer.cache)
        return replace(look, footer=f"{look.footer} · {self.say(self.edition.approval)}")

    @cached_property
    def marks(self) -> dict[str, Mark]:
        """The mark of each name in the `governing` column."""
        frames = (self.edition.results.cells, self.edition.results.greatest_spans)
        return marks(name for each in frames if each.height for name in each["governing"].unique())

    def legend(self, *governing: pl.Series) -> dict[str, str]:
        """The meaning of the sign of each check in some `governing` columns."""
        names = {name for column in governing for name in column.unique()}
        used = (mark for name, mark in self.marks.items() if name in names)
        return {sign: self.say(meaning) for sign, meaning in used}

    @cached_property
    def masses(self) -> dict[tuple[str, float], float | None]:
        """The mass of each profile, by its name and thickness."""
        rows = self.results.properties.select("profile", "t_mm", "mass_kg_m").iter_rows()
        return {(name, t): mass for name, t, mass in rows}

    @cached_property
    def sizes(self) -> dict[tuple[str, float], str]:
        """The `size` of each profile, by its name and thickness."""
        return {(profile.name, profile.t_mm): profile.size for profile in self.catalogue.profiles}

    @property
    def palette(self) -> tuple[str, ...]:
        """The colours of the curves in a chart, the catalogue's own first."""
        return self.look.colours["ink"], *PALETTE[1:]

    @property
    def say(self) -> Wording:
        return self.edition.style.say

    def sheets(self, table: str) -> Sequence[TableSheet]:
        if table not in self._sheets:
            covers = self.basis.tables[table].covers
            every = sum(map(covers, self.edition.results.catalogue.profiles))
            if sum(map(covers, self.catalogue.profiles)) == every:
                self._sheets[table] = [s for s in self.edition.sheets if s.name == table]
            else:
                self._sheets[table] = list(table_sheets(self.results, table, self.units))
        return self._sheets[table]

    @cached_property
    def _sheets(self) -> dict[str, list[TableSheet]]:
        return {}

    def product(self, name: str, t_mm: float) -> str:
        """The printed name of a profile."""
        return product_name(self.edition.results.catalogue, name, t_mm, self.units)

    def table_number(self, table: str) -> int:
        return list(self.edition.results.catalogue.basis.tables).index(table) + 1

    def table_title(self, table: str) -> str:
        number, title = self.table_number(table), self.basis.tables[table].title or table
        return self.say(text("Table {number}: {title}", number=number, title=title))


def _results_of(results: Results, profiles: Sequence[Profile]) -> Results:
    catalogue = results.catalogue
    tables = {n: t for n, t in catalogue.basis.tables.items() if any(map(t.covers, profiles))}
    keys = pl.DataFrame([(p.name, p.t_mm) for p in profiles], PROFILE, orient="row")

    def kept(frame: pl.DataFrame) -> pl.DataFrame:
        return frame.join(keys, PROFILE, "semi", maintain_order="left") if frame.height else frame

    # A part says nothing of what is declared for others, unless they are its end bays.
    ends = (name for table in tables.values() for name in table.end_products(catalogue.basis))
    names = {*ends, *(profile.name for profile in profiles)}
    declared = {k: block for k, block in catalogue.basis.declared.items() if block.profile in names}
    basis = replace(catalogue.basis, tables=tables, declared=declared)
    return replace(
        results,
        catalogue=replace(catalogue, basis=basis, profiles=tuple(profiles)),
        cells=kept(results.cells),
        properties=kept(results.properties),
        forces=kept(results.forces),
        greatest_spans=kept(results.greatest_spans),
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
