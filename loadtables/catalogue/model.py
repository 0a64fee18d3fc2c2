"""A catalogue that has been read and has no faults."""

import datetime
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from loadtables.catalogue.problems import Problem
from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.settings.own_pages import OwnPage
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.table import Basis
from loadtables.catalogue.spreadsheets.record import SpreadsheetReading

__all__ = ["Basis", "Catalogue", "Profile"]


@dataclass(frozen=True)
class Catalogue:
    """A range of profiles with the tables that are wanted for it.

    `fingerprints` maps each input file, relative to the catalogue's folder, to its SHA-256.
    `reading` records how its spreadsheet was read.
    """

    path: Path
    title: str
    basis: Basis
    profiles: tuple[Profile, ...]
    manufacturer: str = ""
    revision: str = ""
    date: datetime.date | None = None
    page: Page = field(default_factory=Page)
    fingerprints: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    reading: SpreadsheetReading = field(default_factory=SpreadsheetReading, compare=False)
    own_pages: tuple[OwnPage, ...] = field(default=(), repr=False)

    @cached_property
    def codes(self) -> frozenset[str]:
        """The names that stand for one product each, since they come in one thickness."""
        counts = Counter(profile.name for profile in self.profiles)
        return frozenset(name for name, count in counts.items() if count == 1)
