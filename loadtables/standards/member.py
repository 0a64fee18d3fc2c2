"""What a standard must supply for a member in bending. Units are N and mm.

Any method may raise `OutOfScope`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple, Protocol, TypeAlias

from typing_extensions import TypeVar

from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Note
from loadtables.core.text import Text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.torsion import TorsionActions
from loadtables.sections.area import Patch

# The sense of a moment: "down" compresses the top flange, as a downward load does in a span.
Sense: TypeAlias = Literal["down", "up"]
SENSES: tuple[Sense, Sense] = ("down", "up")
# The side of the y axis that each sense compresses.
SIDES: dict[Sense, float] = {"down": 1.0, "up": -1.0}


Value = TypeVar("Value", bound=Floats | float, default=float, covariant=True)


@dataclass(frozen=True, eq=False)
class Resistance(Generic[Value]):
    """A design (or allowable) resistance: one value, or an array of (spans, places).

    `working` shows the steps that lead to `value`, and ends with `symbol`. A factor that lowers a
    resistance takes the same form.
    """

    value: Value
    symbol: str
    clause: str
    working: Callable[[Working], object]

    @classmethod
    def of(
        cls, calculation: Callable[[Working], Value], symbol: str, clause: str
    ) -> "Resistance[Value]":
        """The resistance that a calculation gives. A sheet runs the same calculation again."""
        return cls(calculation(SILENT), symbol, clause, calculation)

    def shown(self, show: Working) -> Value:
        """The value, after its working has been added to `show`."""
        if show:
            self.working(show)
        return self.value


AnyResistance: TypeAlias = Resistance[Floats | float]


@dataclass(frozen=True, eq=False)
class Interaction:
    """A rule for a moment and a force that act together.

    `factor(m, f)` takes their magnitudes over `moment` and `force`, and returns the multiplier
    on both at which the rule is just met. It must fall as either rises. `inequality` is the rule
    as it is printed, with {M} and {F} for the symbols of the two resistances.
    """

    moment: Resistance
    force: Resistance
    factor: Callable[[Floats, Floats], Floats]
    inequality: str
    clause: str

    @property
    def criterion(self) -> str:
        return self.inequality.format(M=self.moment.symbol, F=self.force.symbol)


@dataclass(frozen=True)
class Bearing:
    """A support that presses on a flange."""

    length: float
    clear_end: float  # from the edge of the bearing to the nearest end of the member
    opposed: bool = False  # a load bears on the other flange, right above the support
    web_held: bool = False  # the web cannot rotate
    fastened: bool = False  # the flange is fixed to the support
    anywhere: bool = False  # it is a load that may stand anywhere, and so above a hole


@dataclass(frozen=True, eq=False)
class Buckling:
    """The resistance to lateral-torsional buckling.

    `resistance(M_cr, show)` gives it for each elastic critical moment about y. Its working takes
    M_cr as shown already, and ends with `symbol`.
    """

    resistance: Callable[[Floats, Working], Floats]
    symbol: str
    clause: str


@dataclass(frozen=True, eq=False)
class Stiffness:
    """The second moment for deflection against the service moment, linear between the points.

    `moments` rise from zero. Beyond the last one the last second moment holds. `working(M, show)`
    takes the service moment as shown already under "M_ser", and ends with `symbol`.
    """

    moments: tuple[float, ...]
    second_moments: tuple[float, ...]
    symbol: str
    clause: str
    working: Callable[[float, Working], object]


@dataclass(frozen=True, eq=False)
class TorsionRule:
    """A rule for bending with torsion, met while `utilisation(actions, show)` is at most one.

    The utilisation is in proportion to the actions. With `with_axial`, that of an axial force adds
    to it. Otherwise it is a limit on the moment alone.
    """

    clause: str
    criterion: str
    utilisation: Callable[[TorsionActions, Working], Floats]
    with_axial: bool = True


@dataclass(frozen=True, eq=False)
class Bracing:
    """The point restraints of a member in bending."""

    spacing: Floats  # the greatest, as a share of its span, for each tabulated span
    eccentric: bool  # the load misses the shear centre


class Unbraced(NamedTuple):
    """Lengths between restraints. The arrays broadcast against each other.

    `ratio` is the smaller end moment over the larger, positive in single curvature. It is 1 where
    a moment between the ends exceeds both, and where an end is free.
    """

    length: Floats
    ratio: Floats
    destabilised: Bools  # the load acts on the length, and falls as the section twists


@dataclass(frozen=True, eq=False)
class Omission:
    """A failure that a standard does not allow for. It warns on a cell, and never lowers it."""

    failure: Text
    standard: str
    source: str  # of the estimate


# The resistance to lateral-torsional buckling about y, by a standard's own elastic moment.
BucklingFormula: TypeAlias = Callable[[Sense, Unbraced, Working], Floats]


class CrossSection(Protocol):
    """The resistances of a cross-section.

    `free` says that the member is not held all along, and so bends about its principal axes.
    Moments are always the applied moment about y. `cleated` says that cleats stiffen the web at
    the supports. A sweep asks again and again: keep results.
    """

    def moment(self, sense: Sense, free: bool) -> Resistance: ...

    def shear(self, cleated: bool) -> Resistance: ...

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction: ...

    def crippling(self, bearing: Bearing) -> Resistance: ...

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction: ...


class Member(CrossSection, Protocol):
    """One profile at one thickness under one standard."""

    @property
    def E(self) -> float: ...

    @property
    def G(self) -> float: ...

    @property
    def notes(self) -> Sequence[Note]:
        """Warnings that belong on every cell of this member."""

    def properties(self) -> Mapping[str, float]:
        """Those columns of `properties.csv` that depend on the standard, in their units."""

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        """The effective section, for drawing; empty if the method has none."""

    def buckling(self, sense: Sense) -> Buckling: ...

    def buckling_formula(self) -> BucklingFormula | None:
        """The standard's own formula, if it has one. Tables check it beside the eigenvalue."""

    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        """What the standard leaves out, each with the resistances that allowing for it gives."""

    def bending_torsion(self, sense: Sense) -> TorsionRule:
        """For a member between point restraints, whose load misses the shear centre."""

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        """Where the standard asks for restraints that are closer together."""

    def stiffness(self, sense: Sense, free: bool) -> Stiffness: ...
