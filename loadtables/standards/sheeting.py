"""What a standard must supply for sheeting. Values are in N and mm, for a width of one metre.

Senses and flanges are those of the profile as it is drawn. Any method may raise `OutOfScope`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, Step
from loadtables.sections.area import Patch
from loadtables.sections.section import Wall
from loadtables.sections.sheet import Sheet
from loadtables.standards.member import Resistance, Sense, Stiffness
from loadtables.standards.steel import Steel

Flange: TypeAlias = Literal["top", "bottom"]


@dataclass(frozen=True, eq=False)
class Varying:
    """A value for each of several spans or supports, or one for all. `working` takes an index."""

    values: Floats
    symbol: str
    clause: str
    working: Callable[[int], Sequence[Step]]

    @classmethod
    def constant(cls, resistance: Resistance) -> "Varying":
        values = np.array([resistance.value])
        return cls(values, resistance.symbol, resistance.clause, lambda _: resistance.working())

    def at(self, index: int) -> Resistance:
        """Values that repeat are held once."""
        index %= len(self.values)
        return Resistance(
            float(self.values[index]), self.symbol, self.clause, lambda: self.working(index)
        )


@dataclass(frozen=True, eq=False)
class Zone:
    """A stretch of sagging or of hogging moment, at each span of a table.

    `length` is that between its points of zero moment, and `span` the longest of the system.
    A `peaked` diagram has a kink, as over a support or under a concentrated load.
    """

    span: Floats
    length: Floats
    peaked: bool


class Seat(NamedTuple):
    """How a support or a concentrated load bears on the sheet.

    `clear` runs from its edge to the end of the sheet, or for a load to the nearest support.
    `imbalance` is the difference of the shears on the two sides, over their sum.
    """

    clear: float
    imbalance: float


BALANCED = (Seat(math.inf, 0.0),)


@dataclass(frozen=True)
class InteractionRule:
    """An `Interaction` without its resistances."""

    factor: Callable[[Floats, Floats], Floats]
    criterion: str
    clause: str


@dataclass(frozen=True)
class Screw:
    """One of `count` self-tapping screws in a row across a flange, into a steel support.

    `thread` may be unknown. `flats` are the places across the flange, from its middle, between
    which it is flat.
    """

    diameter: float
    washer: float
    support_t: float
    support_fu: float
    thread: float | None
    count: int
    flats: Sequence[tuple[float, float]]


class SheetResistances(Protocol):
    """One sheet or tray at one thickness. `s_1` is the spacing of what holds a tray's flanges."""

    @property
    def notes(self) -> Sequence[Note]: ...

    def properties(self) -> Mapping[str, float]:
        """The columns of `properties.csv` that depend on the standard, in their units."""

    def check_spacing(self, s_1: float | None) -> None:
        """Raises `OutOfScope` for a tray whose flanges are held too seldom for any value."""

    def patches(self, sense: Sense) -> Sequence[Patch]:
        """The effective steel on the flats of `Sheet.model`, for drawing."""

    def moment(self, sense: Sense, zone: Zone, s_1: float | None) -> Varying: ...

    def shear(self) -> Resistance: ...

    def crippling(self, flange: Flange, bearing: float, seats: tuple[Seat, ...]) -> Varying:
        """For each of several supports with one bearing length."""

    def stiffness(self, sense: Sense) -> Stiffness: ...

    def shear_lag(self, zone: Zone) -> Varying:
        """The factor on the stiffness."""


@dataclass(frozen=True)
class SheetRules:
    """What holds for any sheeting, also where its resistances are declared.

    Webs resist a force least where its `Seat` has a clear distance of up to `near` depths. A
    long bearing gains nothing from an imbalance of `unequal`. The sheet must run on for
    `least_clear` past a support that presses on it.
    """

    E: float
    bending_shear: InteractionRule
    bending_crippling: InteractionRule
    near: float
    unequal: float
    least_clear: float


class CoversSheeting(Protocol):
    def sheeting(self, sheet: Sheet, steel: Steel) -> SheetResistances: ...

    def sheet_rules(self) -> SheetRules: ...

    def screw(self, screw: Screw, wall: Wall, steel: Steel) -> Mapping[str, Resistance]:
        """The tension that one screw resists under wind, by the name of the failure."""
