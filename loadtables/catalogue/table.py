"""`[tables.NAME]`: the settings that every kind of table shares, and the basis of the tables."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from pydantic import Field

from loadtables.catalogue.declared import Declared
from loadtables.catalogue.greatest_spans import GreatestSpans
from loadtables.catalogue.presentation import Print
from loadtables.catalogue.profile import Profile
from loadtables.catalogue.restraints import Restraint
from loadtables.catalogue.settings import Direction as Direction
from loadtables.catalogue.settings import Positive, Settings
from loadtables.catalogue.systems import System
from loadtables.core.text import Statement, Text
from loadtables.standards.protocol import Standard

STRENGTH = "strength"


class DeflectionLimit(Settings):
    """Span over `ratio`, and no more than `max_mm`. A bare number in the file is a ratio."""

    ratio: float = Field(ge=10, le=5000, description="The n of span/n.")
    max_mm: Positive | None = Field(None, description="An absolute cap on the deflection.")

    @property
    def name(self) -> str:
        cap = f" max {self.max_mm:g} mm" if self.max_mm else ""
        return f"L/{self.ratio:g}{cap}"


class Table(Settings, ABC):
    """The settings that all kinds share. `catalogue.kinds` lists the subclass of each kind."""

    unit: ClassVar[str]  # of `value` in results.csv

    kind: str
    title: str = Field("", description="The printed heading; the table's name by default.")
    spans_m: tuple[Positive, ...] = Field(
        min_length=1, description="A list, or `{ from, to, step }`."
    )
    profiles: tuple[str, ...] | None = Field(
        None, description="The names of the profiles to tabulate; all by default."
    )
    print: Print = Field(default_factory=Print)
    greatest_spans: GreatestSpans | None = Field(
        None, description="Loads and spacings for which the greatest span is tabulated too."
    )

    @property
    def limits(self) -> tuple[str, ...]:
        """What its `limit` column can hold, strength first."""
        return STRENGTH, *(limit.name for limit in getattr(self, "deflection_limits", ()))

    def covers(self, profile: "Profile") -> bool:
        return self.suits(profile) and (self.profiles is None or profile.name in self.profiles)

    def suits(self, profile: "Profile") -> bool:
        """Whether this kind of table is for such a profile. Others are skipped, unless named."""
        return profile.drawn and not profile.geometry.sheeting

    def unverified(self, basis: "Basis") -> Sequence[Text]:
        """The rules that the table relies on, and for which there is no evidence yet."""
        return basis.design.unverified(self.kind)

    def bound(self, profiles: Sequence["Profile"]) -> "Table":
        """The table with any other profiles that its cells depend on, since a job sees only one."""
        return self

    @abstractmethod
    def problems(self, basis: "Basis", profiles: Sequence["Profile"]) -> Iterator[tuple[str, str]]:
        """Faults that show only beside the other blocks, as (key in this table, message)."""

    @abstractmethod
    def cells(self) -> int:
        """How many cells one profile has."""

    @abstractmethod
    def statements(self, basis: "Basis") -> Sequence[Statement]:
        """What every page of the table must state, beside its system and restraint."""

    @abstractmethod
    def not_checked(self, basis: "Basis") -> Sequence[Text]:
        """What the designer is left to check."""


@dataclass(frozen=True)
class Basis:
    """Everything but the profile that a cell can depend on. `systems` has the built-in ones too."""

    design: Standard
    restraints: Mapping[str, Restraint]
    systems: Mapping[str, System]
    tables: Mapping[str, Table]
    declared: Mapping[str, Declared] = field(default_factory=dict)
