"""What a standard must supply for sheeting. Values are in N and mm, for a width of one metre.

Senses and flanges are those of the profile as it is drawn. What varies with the span is a column,
with a row for each span. Any method may raise `OutOfScope`.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Protocol, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import Statement
from loadtables.sections.area import Patch
from loadtables.sections.section import Section, Undrawn, Wall
from loadtables.sections.sheet import Sheet
from loadtables.standards.member import AnyResistance, Interaction, Resistance, Sense, Stiffness
from loadtables.standards.steel import Steel

Flange: TypeAlias = Literal["top", "bottom"]
ZoneKind: TypeAlias = Literal["span", "inner support", "overhang", "concentrated load"]


@dataclass(frozen=True, eq=False)
class Zone:
    """A stretch of sagging or of hogging moment, at each span of a table.

    `length` is the shortest span, the least sum of the two spans beside an inner support, or the
    shortest overhang. A concentrated load stands on a simple span of that length. `longest` is the
    longest bay of the system, and `bays` counts those of a span's system, overhangs too.
    """

    kind: ZoneKind
    length: Floats
    longest: Floats
    bays: int = 1


ENDLESS = Zone("span", length=np.array([[np.inf]]), longest=np.array([[np.inf]]))  # no shear lag


@dataclass(frozen=True, eq=False)
class Seat:
    """How a support or a concentrated load bears on the sheet: one value each, or (spans, places).

    `clear` runs from its edge to the end of the sheet, or for a load to the nearest support.
    `imbalance` is the difference of the shears on the two sides, over their sum. `fixed_every`
    counts the troughs from one fastener to the next, and is 0 where nothing is fastened.
    """

    clear: Floats | float
    imbalance: Floats | float
    fixed_every: int = 0

    @memo
    def fastened(self, every: int) -> "Seat":
        """The same seat with fasteners. It is one object, so that resistances can be kept."""
        return replace(self, fixed_every=every)


BALANCED = Seat(clear=math.inf, imbalance=0.0)
AT_AN_EDGE = Seat(clear=0.0, imbalance=1.0)


@dataclass(frozen=True)
class Screw:
    """One of `count` self-tapping screws in a row across a flange, into a steel support.

    `thread` may be unknown. `flats` are the places across the flange, from its middle, between
    which it is flat. `perforated` says that the flange has holes.
    """

    diameter: float
    washer: float
    support_t: float
    support_fu: float
    thread: float | None
    count: int
    flats: Sequence[tuple[float, float]]
    perforated: bool


class SheetResistances(Protocol):
    """The resistances of one sheet or tray at one thickness.

    `s_1` is the spacing of what holds a tray's flanges. A sweep asks again and again: keep results.
    """

    @property
    def notes(self) -> Sequence[Note]:
        """Warnings that belong on every cell of this sheet."""

    def properties(self) -> Mapping[str, float]:
        """The columns of `properties.csv` that depend on the standard, in their units."""

    def check_spacing(self, s_1: float | None) -> None:
        """Refuse a tray whose flanges are held too seldom for any value."""

    def patches(self, sense: Sense) -> Sequence[Patch]:
        """The effective steel on the flats of `Sheet.model`, for drawing."""

    def moment(self, sense: Sense, zone: Zone, s_1: float | None) -> AnyResistance: ...

    def shear(self) -> Resistance: ...

    def crippling(self, flange: Flange, bearing: float, seat: Seat) -> AnyResistance: ...

    def stiffness(self, sense: Sense, least_curvature: float = 0.0) -> Stiffness:
        """The stiffness. To save work, it may be too low where M / I is below `least_curvature`."""

    def shear_lag(self, zone: Zone) -> AnyResistance | None:
        """The factor by which shear lag lowers the stiffness, if the standard has one."""


class CoversSheeting(Protocol):
    """A standard's rules for sheeting. All but `sheeting` hold for declared resistances too."""

    @property
    def E(self) -> float: ...

    @property
    def least_clear(self) -> float:
        """How far the sheet must run on past a support that presses on it."""

    @property
    def own_weight_factor(self) -> float:
        """The load factor on the sheet's own weight, beside a concentrated load."""

    def sheeting(self, sheet: Sheet, steel: Steel) -> SheetResistances: ...

    def check_turned_over(self, geometry: Section | Undrawn) -> None:
        """Refuse a profile that has no calculated resistances when it is turned over."""

    def check_concentrated_load(self, geometry: Section | Undrawn) -> None:
        """Refuse a profile for which there is no rule under a concentrated load."""

    def load_places(
        self, L: Floats, F: float, g: float, depth: float, touching: float
    ) -> Mapping[Seat, Floats]:
        """The places at which a load `F` is checked on a simple span with the own weight `g`.

        Each is a distance from the end support, under the seat that the load has there. At the
        distance `touching`, the edge of the load is above the edge of the support.
        """

    def bending_shear(self, moment: AnyResistance, shear: AnyResistance, /) -> Interaction: ...

    def bending_crippling(self, moment: AnyResistance, force: AnyResistance, /) -> Interaction: ...

    def screw(self, screw: Screw, wall: Wall, steel: Steel) -> Mapping[str, Resistance]:
        """The tension that one screw resists under wind, by the name of the failure."""


class CoversDecks(CoversSheeting, Protocol):
    """The rules for sheeting of a standard that treats it as a deck of many webs.

    Such a standard has no rule for screws, and asks for no length of sheet past an end bearing.
    A continuous deck deflects with the lesser of its two stiffnesses.
    """

    def waives_bending_crippling(self, geometry: Section | Undrawn) -> bool:
        """Whether moment and reaction need only pass singly, between two continuous spans."""

    def basis(self) -> Sequence[Statement]:
        """What the design basis says about the standard, where a catalogue has only decks."""

    def statements(self) -> Sequence[Statement]:
        """What each page of a table says about these rules."""

    def resistance_statements(self) -> Sequence[Statement]:
        """What the page of resistances says about inner supports and calculated values."""
