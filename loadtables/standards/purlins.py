"""What a standard must supply for members under sheeting, and for laps. Units are N and mm.

Tables hand over the actions as a `Run`, and get resistances and verifications back. Any method
may raise `OutOfScope`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Protocol

from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Note, Step
from loadtables.core.text import Text
from loadtables.core.working import Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.mechanics.free_flange import FlangePlaces
from loadtables.mechanics.lateral_buckling import Segments
from loadtables.standards.cladding import Cladding
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Interaction,
    Member,
    Resistance,
    Sense,
)


class PurlinActions(Protocol):
    """A beam under a downward unit load, in the terms of `Beam`. `sign` 1 is sagging.

    Everything is for the single section in `bays`, clear of laps, and is shared between profiles.
    """

    beam: Beam
    bays: Bools

    @property
    def span_shares(self) -> tuple[float, float]:
        """The shortest and the longest span among `bays`."""

    @property
    def regular(self) -> bool:
        """Whether the spans are equal and fully continuous, without an overhang."""

    def sections(self, sign: int) -> Demands: ...

    def segments(self, per_bay: int) -> Segments: ...

    def flange(self, bars: int, sign: int, everywhere: bool) -> FlangePlaces: ...


@dataclass(frozen=True, eq=False)
class Run:
    """One system under a load in one direction, at each of `spans`.

    The sheeting holds the top flange, so moments of sign `-sign` compress the free one.
    """

    actions: PurlinActions
    sign: int  # 1 for a downward load, -1 for an upward one
    spans: Floats
    joint: Literal["continuous", "butt", "sleeve", "lap"]

    @cached_property
    def span_key(self) -> tuple[float, ...]:
        """The spans, for keeping what several systems share."""
        return tuple(self.spans.tolist())


@dataclass(frozen=True, eq=False)
class Verification:
    """A requirement at the places `at`. `loads` just meet it, in N/mm: (spans, places).

    `working` takes the indices of a span and a place, and ends with q. Tables put the place, its
    load pattern and c_M = M_Ed / (q L²) before it.
    """

    name: str
    clause: str
    criterion: str
    at: Demands
    loads: Floats
    working: Callable[[int, int], Sequence[Step]]


@dataclass(frozen=True, eq=False)
class Anchorage:
    """What holding the member takes, for each span.

    The fasteners' forces on a unit length are shares of the load. The sideways forces that a
    support takes at each flange are shares of its reaction.
    """

    fastener_tension: Floats
    fastener_shear: Floats
    free_flange: Floats
    held_flange: Floats
    shear_stiffness: Floats  # the least that the sheeting must have


class Purlin(Protocol):
    """One member under one kind of sheeting."""

    @property
    def cross_section(self) -> CrossSection:
        """Tables check bending, shear and bearing with it. It may be the member itself."""

    def notes(self, run: Run) -> Sequence[Note]:
        """For the strength values, beside those of the member."""

    def unheld(self, run: Run) -> Note | None:
        """Where the sheeting is no restraint, and why. Tables check those spans without it."""

    def verify(self, run: Run) -> Sequence[Verification]:
        """All that the cross-section checks leave out: above all, the free flange."""

    def anchorage(self, run: Run) -> Anchorage | None:
        """None if the standard has no rule for it."""


class CoversPurlins(Protocol):
    """A `Standard` that covers the restraint `sheeting`."""

    def cladding_problems(self, cladding: Cladding) -> Iterator[tuple[str, str]]:
        """Settings that its method needs or cannot honour, as (key, message)."""

    def purlin_basis(self, cladding: Cladding) -> Text:
        """Its method and assumptions, for every page that uses this sheeting."""

    def purlin(self, member: Member, name: str, cladding: Cladding) -> Purlin:
        """`member` is one of its own, and `name` that of the profile."""


class CoversLaps(Protocol):
    """A `Standard` with a rule for two nested sections that bear on a support."""

    def lapped_crippling(
        self, pair: tuple[CrossSection, CrossSection], sense: Sense, free: bool, bearing: Bearing
    ) -> Interaction:
        """Bending with web crippling."""


def summed(pair: Iterable[Resistance], unit: str) -> Resistance:
    """The resistance of two sections that act side by side in a lap, printed in `unit`."""
    first, second = pair
    symbol, other = f"{first.symbol},lap", f"{first.symbol},2"

    def total(show: Working) -> float:
        own = first.shown(show)
        show(other, second.value, unit, meaning="likewise, for the other section of the lap")
        return show(symbol, own + second.value, unit, f"{first.symbol} + {other}")

    return Resistance.of(total, symbol, first.clause)


def summed_rule(first: Interaction, second: Interaction) -> Interaction:
    """The rule of one section, with the resistances of both."""
    moment = summed((first.moment, second.moment), "kNm")
    return replace(first, moment=moment, force=summed((first.force, second.force), "kN"))
