"""The settings that all `[tables.NAME]` blocks share, and the design basis of the tables."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal

from pydantic import Field

from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.settings.base import Direction as Direction
from loadtables.catalogue.settings.base import Positive, Settings
from loadtables.catalogue.settings.declared import Declared, declared_statements
from loadtables.catalogue.settings.greatest_spans import GreatestSpans
from loadtables.catalogue.settings.presentation import Print
from loadtables.catalogue.settings.restraints import Restraint
from loadtables.catalogue.settings.systems import System
from loadtables.core.text import Statement, Text, Value, text
from loadtables.standards.standard import Standard

STRENGTH = "strength"
# The settings of any table that say which cases it has. No load depends on them.
CASE_SETTINGS = (
    "spans_m",
    "systems",
    "restraints",
    "directions",
    "deflection_limits",
    "greatest_spans",
)


class DeflectionLimit(Settings):
    """A deflection limit: the span over `ratio`, at most `max_mm`. A bare number is a ratio."""

    ratio: float = Field(ge=10, le=5000, description="The n of span/n.")
    max_mm: Positive | None = Field(None, description="An absolute cap on the deflection.")

    @property
    def name(self) -> str:
        cap = f" max {self.max_mm:g} mm" if self.max_mm else ""
        return f"L/{self.ratio:g}{cap}"


class Table(Settings, ABC):
    """The settings that all kinds share. `catalogue.kinds` lists the subclass of each kind."""

    unit: ClassVar[str]  # of `value` in results.csv
    mass_unit: ClassVar[str] = "kg/m"
    load_is_axial: ClassVar[bool] = False  # the tabulated load acts along the member
    has_axial_force: ClassVar[bool] = False
    includes_other_loads: ClassVar[bool] = False  # such as own weight, beside the tabulated one
    default_restraint: ClassVar[Restraint | None] = None  # where the table names none

    span_name: ClassVar[Text] = text("Span")
    greatest_spans_name: ClassVar[Text] = text("Greatest spans")
    own_weight_words: ClassVar[Text] = text("Own weight is not deducted: include it in the load.")
    diagram_words: ClassVar[str] = (
        "A positive one compresses the top flange, and is drawn below the line."
    )

    # Further axes are columns of results.csv that only some kinds have, such as a bearing length.
    # These give the printed heading of an axis, and the printed words for each of its choices.
    axis_headings: ClassVar[Mapping[str, Value]] = {}
    axis_choices: ClassVar[Mapping[str, Mapping[str, Text]]] = {}
    load_axes: ClassVar[tuple[str, ...]] = ()  # the axes whose value is a second load
    # For comparing ranges: the choice that a table without the axis stands for, the setting that
    # an axis sweeps, and the settings that list cases or that no tabulated load depends on.
    axis_defaults: ClassVar[Mapping[str, float | str]] = {}
    axis_settings: ClassVar[Mapping[str, str]] = {}
    case_settings: ClassVar[tuple[str, ...]] = ()

    kind: str
    title: str = Field("", description="The printed heading; the table's name by default.")
    spans_m: tuple[Positive, ...] = Field(
        min_length=1, description="The spans, or the heights of columns."
    )
    profiles: tuple[str, ...] | None = Field(
        None, description="The names of the profiles to tabulate, with * and ? as wildcards."
    )
    families: tuple[str, ...] | None = Field(
        None, description="Only the profiles whose column `family` is one of these."
    )
    method: Literal["effective-width", "finite-strip", "direct-strength"] | None = Field(
        None,
        description="Replaces the `method` of `[design]` for the members of this table, whose "
        "pages and calculation sheets say so. It has the choices of the catalogue's standard. The "
        "section properties keep the method of `[design]`.",
    )
    print: Print = Field(default_factory=Print, description="How the table is printed.")
    greatest_spans: GreatestSpans | None = Field(
        None, description="Loads and spacings for which the greatest span is tabulated too."
    )

    @property
    def limits(self) -> tuple[str, ...]:
        """The names of its limits, as the `limit` column holds them, strength first."""
        return STRENGTH, *(limit.name for limit in getattr(self, "deflection_limits", ()))

    @property
    def on_wall(self) -> bool:
        """Whether its members' own weight acts at right angles to the load."""
        return False

    @property
    def deducts(self) -> bool:
        """Whether own weight comes off the printed values. On a wall it must be asked for."""
        return bool(self.print.deduct_own_weight) if self.on_wall else self.print.deducts

    @property
    def direction_words(self) -> tuple[Text, Text]:
        """The printed names of the directions "down" and "up"."""
        if self.on_wall:
            return text("pressure"), text("suction")
        return {
            "uk": (text("gravity"), text("uplift")),
            "australian": (text("inward"), text("outward")),
        }.get(self.print.layout, (text("down"), text("up")))

    @property
    def partners(self) -> Mapping[str, Profile]:
        """The other profiles that its cells depend on, by the setting that names each."""
        return {}

    @property
    def compared_as(self) -> str:
        """The sort of structure that it tabulates. Two ranges share cases only where it agrees."""
        return self.kind

    def used_systems(self, basis: "Basis") -> dict[str, System]:
        return {name: basis.systems[name] for name in self.listed("systems")}

    def own_basis(self, basis: "Basis") -> "Basis":
        """The design basis with this table's `method`."""
        if not self.method or self.method == getattr(basis.design, "method", None):
            return basis
        return replace(basis, design=basis.design.with_method(self.method))

    def describe_method(self, basis: "Basis") -> list[Statement]:
        """What the table's own `method` changes in the statements of the design basis."""
        general = basis.design.basis()
        return [each for each in self.own_basis(basis).design.basis() if each not in general]

    def describe_declared(self, basis: "Basis") -> list[Statement]:
        return declared_statements(
            basis.declared,
            self.kind,
            self.built_of(basis),
            lambda b: self.unused_declared(b, basis),
        )

    def end_products(self, basis: "Basis") -> list[str]:
        """The profiles that its systems name as end bays, tabulated or not."""
        bays = (bay for system in self.used_systems(basis).values() for bay in system.end_bays)
        return [bay.end_profile for bay in bays if bay.end_profile]

    def built_of(self, basis: "Basis") -> list[str] | None:
        """The names of the profiles that its cells depend on; None for all."""
        return [*self.profiles, *self.end_products(basis)] if self.profiles else None

    def unused_declared(self, block: Declared, basis: "Basis") -> dict[str, str]:
        """The symbols of a block that no cell of the table uses, each with the reason."""
        stiffnesses = [symbol for symbol in block.symbols() if symbol.startswith("I_eff")]
        needless = [] if self.limits[1:] else stiffnesses
        return dict.fromkeys(needless, "there are no deflection_limits")

    def declared_set_aside(self, block: Declared, basis: "Basis") -> dict[str, str]:
        """The symbols of a block that some cases may not use, each with the reason."""
        return {}

    def listed(self, key: Literal["systems", "restraints", "directions"]) -> tuple[str, ...]:
        """The choices of one setting; none if this kind of table lacks the setting."""
        return getattr(self, key, ())

    def direction_name(self, direction: str) -> Value:
        return dict(zip(("down", "up"), self.direction_words, strict=True)).get(direction, "")

    def loading(self, direction: str) -> Value:
        """The name of a direction, in words that can stand alone in a title."""
        name, is_bare = self.direction_name(direction), self.direction_words[0] == text("down")
        return text("load {direction}", direction=name) if is_bare else name

    def describe_restraint(self, restraint: Restraint) -> Text:
        return restraint.describe()

    def describe_member(self, member: str) -> tuple[str, Profile | None]:
        """The words for the member that a check names, and its profile if that is a partner."""
        return "", None

    def covers(self, profile: Profile) -> bool:
        named = self.profiles is None or profile.name in self.profiles
        related = self.families is None or profile.family in self.families
        return named and related and self.suits(profile)

    def suits(self, profile: Profile) -> bool:
        """Whether this kind of table is for such a profile. Others are skipped, unless named."""
        return profile.drawn and not profile.geometry.sheeting

    def unverified(self, basis: "Basis") -> Sequence[Text]:
        """The rules that the table relies on, and for which there is no evidence yet."""
        return basis.design.unverified(self.kind)

    def at_centres(self, *centres_m: float) -> "Table":
        """The table for members at other centres, if any of its cells depends on those."""
        return self

    def load_factor_relied_on(self, basis: "Basis", profiles: Sequence[Profile]) -> float | None:
        """The least ratio of design load to service load for which the values hold, if any."""
        return None

    def bound(self, profiles: Sequence[Profile]) -> "Table":
        """The table with any other profiles that its cells depend on, since a job sees only one."""
        return self

    @abstractmethod
    def problems(self, basis: "Basis", profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        """Faults that show only beside the other blocks, as (key in this table, message)."""

    @abstractmethod
    def cells(self) -> int:
        """The number of cells that one profile has."""

    @abstractmethod
    def statements(self, basis: "Basis") -> Sequence[Statement]:
        """The statements that every page of the table carries, beside its system and restraint."""

    @abstractmethod
    def not_checked(self, basis: "Basis") -> Sequence[Text]:
        """The matters that the designer is left to check."""


@dataclass(frozen=True)
class Basis:
    """The design basis: all but the profile that a cell depends on, built-in systems included."""

    design: Standard
    restraints: Mapping[str, Restraint]
    systems: Mapping[str, System]
    tables: Mapping[str, Table]
    declared: Mapping[str, Declared] = field(default_factory=dict)

    def design_statements(self) -> Sequence[Statement]:
        """What is said of the standard. A catalogue of decks alone says nothing of members."""
        only_sheeting = all(table.kind == "sheeting" for table in self.tables.values())
        decks = self.design.decks if only_sheeting else None
        return decks.basis() if decks else self.design.basis()
