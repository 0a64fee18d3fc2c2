"""What a standard must supply for members under sheeting, and for laps. Units are N and mm.

Tables hand over the actions as a `Run`, and get resistances and verifications back. Any method
may raise `OutOfScope`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Protocol, runtime_checkable

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Note, TwistedShape
from loadtables.core.text import Text
from loadtables.core.working import Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.sections.section import Section
from loadtables.standards.cladding import Cladding
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Interaction,
    Member,
    Resistance,
    Sense,
    Stiffness,
)


@dataclass(frozen=True, eq=False)
class Run:
    """One section of a beam under a load in one direction, at each of `spans`.

    The section lies in `bays`, and sheeting holds its top flange. `sections` has the places of the
    greatest moments there, clear of laps, for each sense that occurs. Profiles share the statics.
    """

    beam: Beam
    bays: tuple[bool, ...]
    joint: Literal["continuous", "butt", "sleeve", "lap"]
    downward: bool
    spans: Floats
    sections: Mapping[Sense, Demands]
    other: Section | None = None  # the section in the remaining bays

    @property
    def L(self) -> Floats:
        """The spans as a column, to stand against the places."""
        return self.spans[:, None]

    @cached_property
    def span_key(self) -> tuple[float, ...]:
        """The spans as a key, for keeping what several systems share."""
        return tuple(self.spans.tolist())

    @cached_property
    def span_shares(self) -> list[float]:
        """The spans among `bays`, as shares of the tabulated one."""
        bays = zip(self.beam.lengths[0].tolist(), self.bays, self.beam.spanning, strict=True)
        return [length for length, lies_in, spanning in bays if lies_in and spanning]

    def load_at(self, M: Floats | float, symbol: str, places: Demands, show: Working) -> Floats:
        """The loads at which the moments at `places` reach M, which is shown as `symbol`."""
        c_M = show("c_M", np.maximum(places.moment, 1e-12), meaning="M_Ed / (q L²)")
        q = show("q", M / (c_M * self.L**2), "kN/m", f"{symbol} / (c_M L²)")
        if show:
            show("M_Ed", c_M * q * self.L**2, "kNm", "c_M q L²")
        return q


class Verification(NamedTuple):
    """A requirement at some places. `loads(show)` just meet it, in N/mm: (spans, places).

    `shape` takes the index of a span and of a place. A `refusal` has the spans that get no value.
    """

    name: str
    clause: str
    criterion: str
    places: Demands
    loads: Callable[[Working], Floats]
    shape: Callable[[int, int], TwistedShape] | None = None
    refusal: tuple[Text, Bools] | None = None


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
    def eaves(self) -> "EavesRules | None":
        """The further rules, if it is an eaves beam."""

    @property
    def cross_section(self) -> CrossSection:
        """The resistances to bending, shear and bearing. They may be the member's own."""

    def notes(self, run: Run) -> Sequence[Note]:
        """The notes on the strength values, beside those of the member."""

    def unheld(self, run: Run) -> Note | None:
        """Where the sheeting is no restraint, and why. Tables check those spans without it."""

    def verify(self, run: Run) -> Sequence[Verification]:
        """The checks that those of the cross-section leave out: above all, the free flange."""

    def anchorage(self, run: Run) -> Anchorage | None:
        """The forces that hold the member, or None if the standard has no rule for them."""


@runtime_checkable
class LinePurlin(Purlin, Protocol):
    """A `Purlin` of a standard that leaves the choice of `analysis = "line"` to the catalogue."""

    def with_bars(self, bars: int) -> "LinePurlin":
        """The same member under the same sheeting, with this number of sag bars."""

    def verify_line(self, lays: Sequence[Sequence[Purlin]], run: Run) -> Verification | None:
        """The check of the whole line, or None if the analysis does not cover it.

        Each of `lays` has a purlin for every bay, and the worst of them counts.
        """

    def verify_beside_line(self, run: Run) -> Sequence[Verification]:
        """What is left of `verify` where the line is solved."""

    def shear_stiffness(self, run: Run) -> tuple[float, Floats]:
        """The sheeting's shear stiffness, and that which holds the flange at each span."""


class EavesRules(Purlin, Protocol):
    """A purlin whose top flange may slope, or that has a horizontal load."""

    @property
    def w(self) -> float:
        """The horizontal load that acts with every strength value."""

    def with_bars(self, bars: int) -> "EavesRules":
        """The same with another number of sag bars."""

    def stiffness(self, sense: Sense) -> Stiffness:
        """The second moment about the axis that the sheeting imposes."""

    def beside_horizontal_load(self, check: str, q: Floats, run: Run, show: Working) -> Floats:
        """What the horizontal load leaves of q, the load of the named check: (spans, 1)."""


class CoversPurlins(Protocol):
    """A `Standard` that covers the restraint `sheeting`."""

    def cladding_problems(self, cladding: Cladding) -> Iterator[tuple[str, str]]:
        """Settings that its method needs or cannot honour, as (key, message)."""

    def purlin_basis(self, cladding: Cladding) -> Text:
        """Its method and assumptions, for every page that uses this sheeting."""

    def purlin(self, member: Member, name: str, cladding: Cladding) -> Purlin:
        """A member that this standard made, under sheeting. `name` is that of the profile."""


class CoversLaps(Protocol):
    """A `Standard` with a rule for two nested sections that bear on a support."""

    def lapped_crippling(
        self, pair: tuple[CrossSection, CrossSection], sense: Sense, free: bool, bearing: Bearing
    ) -> Interaction:
        """The rule for bending with web crippling."""


class CoversRedistribution(Protocol):
    """A standard's rules for support moments that follow a tested moment-rotation curve.

    In service, a support may carry `service_share` of its resistance.
    """

    clause: str
    service_clause: str
    service_share: float

    def unloaded_span(self, purlin: Purlin, length: Floats, show: Working) -> Floats:
        """The hogging moment that a span without load resists, shown as M_fl,Rd."""


def summed(pair: Iterable[Resistance], unit: str) -> Resistance:
    """The resistance of two sections that act side by side in a lap, printed in `unit`."""
    first, second = pair
    symbol, other = f"{first.symbol},lap", f"{first.symbol},2"

    def total(show: Working) -> float:
        value = first.shown(show)
        show(other, second.value, unit, meaning="likewise, for the other section of the lap")
        return show(symbol, value + second.value, unit, f"{first.symbol} + {other}")

    return Resistance.of(total, symbol, first.clause)


def summed_rule(first: Interaction, second: Interaction) -> Interaction:
    """The rule of one section, with the resistances of both."""
    moment = summed((first.moment, second.moment), "kNm")
    return replace(first, moment=moment, force=summed((first.force, second.force), "kN"))
