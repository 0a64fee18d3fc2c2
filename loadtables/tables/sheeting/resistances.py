"""The resistances of sheeting as it is laid: declared where there are such, or else calculated."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias, TypeVar

import numpy as np

from loadtables.catalogue.kinds.sheeting import Screws
from loadtables.catalogue.settings.declared import DeclaredSheeting, Position, SheetValues
from loadtables.catalogue.settings.table import Direction
from loadtables.core.checks import Note, OutOfScope, Step
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.sections.section import Undrawn
from loadtables.sections.sheet import Sheet
from loadtables.standards.member import Resistance, Sense, Stiffness
from loadtables.standards.sheeting import (
    CoversSheeting,
    Flange,
    InteractionRule,
    Screw,
    Seat,
    SheetResistances,
    Varying,
    Zone,
)
from loadtables.tables import declared
from loadtables.tables.lines import DesignedProfile

T = TypeVar("T")
Intercepts: TypeAlias = tuple[Resistance, Resistance, InteractionRule]

OPPOSITE: dict[Direction, Direction] = {"down": "up", "up": "down"}
_NOTHING = SheetValues.model_validate({})


@dataclass(frozen=True, eq=False)
class LaidSheet:
    """A sheet in one position, fixed in one way. Values are for a width of one metre.

    A `direction` is that of the load. Any method may raise `OutOfScope`.
    """

    subject: DesignedProfile
    position: Position
    fixed_every: int
    s_1: float | None

    @property
    def design(self) -> CoversSheeting:
        return self.subject.sheeting_design

    @cached_property
    def notes(self) -> Sequence[Note]:
        with suppress(OutOfScope):
            return self._sheeting().notes
        return ()

    @property
    def pitch(self) -> float:
        geometry = self.subject.profile.geometry
        assert isinstance(geometry, Sheet | Undrawn)
        if not geometry.pitch:
            raise OutOfScope(text("the profile needs its pitch_mm"))
        return geometry.pitch

    @memo
    def span_moment(self, direction: Direction, zone: Zone) -> Varying:
        block, values = self._declared(direction)
        if block and values.M_span_kNm_m:
            given = declared.resistance(block, "M_c", values.M_span_kNm_m, "kNm/m")
            return Varying.constant(given)
        sense = self._sense(direction)
        return self._calculated(
            f"{direction}.M_span_kNm_m", lambda s: s.moment(sense, zone, self.s_1)
        )

    @memo
    def support_moment(self, direction: Direction, zone: Zone, bearing: float | None) -> Varying:
        """Without an inner `bearing`, a declared value is that of the shortest."""
        if given := self._at_support(direction, False, bearing).get("M"):
            return Varying.constant(given)
        sense = self._sense(OPPOSITE[direction])
        key = f"{direction}.inner M_kNm_m"
        return self._fixed(
            direction, self._calculated(key, lambda s: s.moment(sense, zone, self.s_1))
        )

    @memo
    def shear(self, direction: Direction) -> Resistance | None:
        """None where the source declares that shear does not govern."""
        block, values = self._declared(direction)
        if isinstance(values.V_kN_m, str):
            return None
        if block and values.V_kN_m:
            return declared.resistance(block, "V_b", values.V_kN_m, "kN/m")
        own = self._calculated(f"{direction}.V_kN_m", lambda sheeting: sheeting.shear())
        return own if self.fixed_every == 1 else self._fixed(direction, Varying.constant(own)).at(0)

    def crippling(self, at_end: bool, bearing: float, seats: tuple[Seat, ...]) -> Varying:
        """Under a reaction that presses on the flange."""
        if given := self._at_support("down", at_end, bearing).get("R"):
            return Varying.constant(given)
        flange: Flange = "bottom" if self.position == "positive" else "top"
        key = f"down.{'end' if at_end else 'inner'} R_kN_m"
        return self._calculated(key, lambda s: s.crippling(flange, bearing, seats))

    def hold_down(self, at_end: bool) -> Resistance | None:
        """The resistance to a reaction under suction, which only a source can give."""
        return self._at_support("up", at_end, None).get("R")

    def intercepts(self, direction: Direction, bearing: float) -> Intercepts | None:
        """M_0 and R_0 of an inner support with their rule, if they are declared."""
        block, values = self._declared(direction)
        if not (block and values.interaction):
            return None
        given = self._at_support(direction, False, bearing)
        return given["M0"], given["R0"], declared.curve(values.interaction, block)

    @memo
    def stiffness(self, direction: Direction, zone: Zone) -> tuple[Stiffness, Varying | None]:
        """In a span under this load, with the factor for shear lag where there is any."""
        block, values = self._declared(direction)
        if block and values.I_eff_mm4_m:
            return declared.stiffness(block, values.I_eff_mm4_m, "mm⁴/m"), None
        sense = self._sense(direction)
        own = self._calculated(f"{direction}.I_eff_mm4_m", lambda s: s.stiffness(sense))
        return own, self._sheeting().shear_lag(zone)

    @memo
    def screws(self, screws: Screws) -> Mapping[str, Resistance]:
        """By the name of the failure."""
        profile, geometry = self.subject.profile, self.subject.profile.geometry
        flats = [(-self.pitch / 2, self.pitch / 2)]  # all that is known without a geometry
        if isinstance(geometry, Sheet):
            fixed = geometry.bottom if self.position == "positive" else geometry.top
            if fixed.band:
                raise OutOfScope(text("the standard has no rule for screws in a perforated flange"))
            flats = fixed.straights
        screw = Screw(
            screws.d_mm,
            screws.washer_mm,
            screws.support_t_mm,
            screws.support_fu_MPa,
            screws.thread_mm,
            screws.count,
            flats,
        )
        count = screws.count * 1e3 / (self.pitch * self.fixed_every)
        each = self.design.screw(screw, geometry.wall, profile.steel)
        return {name: _in_a_metre(one, count) for name, one in each.items()}

    @memo
    def _declared(self, direction: Direction) -> tuple[DeclaredSheeting | None, SheetValues]:
        for block in self.subject.declared:
            if not isinstance(block, DeclaredSheeting) or block.position != self.position:
                continue
            values = block.under(direction)
            if values and (direction == "down" or block.fixed_every == self.fixed_every):
                if block.s1_mm and (self.s_1 or np.inf) > block.s1_mm:
                    reason = text(
                        "the declared values need s1_mm of at most {mm:g}", mm=block.s1_mm
                    )
                    raise OutOfScope(reason)
                return block, values
        return None, _NOTHING

    @memo
    def _at_support(
        self, direction: Direction, at_end: bool, bearing: float | None
    ) -> dict[str, Resistance]:
        block, values = self._declared(direction)
        if not block:
            return {}
        return declared.at_bearing(block, values.end if at_end else values.inner, bearing)

    def _sense(self, direction: Direction) -> Sense:
        """What a load does to a span of the profile as it is drawn."""
        return direction if self.position == "positive" else OPPOSITE[direction]

    def _sheeting(self) -> SheetResistances:
        if self.position == "negative" and self.subject.profile.geometry.shape == "tray":
            raise OutOfScope(text("a liner tray is covered only with its wide flange supported"))
        sheeting = self.subject.sheeting
        sheeting.check_spacing(self.s_1)
        return sheeting

    def _calculated(self, key: str, calculate: Callable[[SheetResistances], T]) -> T:
        if self.subject.profile.drawn and not self.subject.declared:
            return calculate(self._sheeting())
        if self.position == "negative":
            key += ' (position = "negative")'
        if self.fixed_every != 1 and key.startswith("up"):
            key += f" (fixed_every = {self.fixed_every})"
        return declared.or_lacking(lambda: calculate(self._sheeting()), key)

    def _fixed(self, direction: Direction, own: Varying) -> Varying:
        """At a support under suction, only the ribs that are fixed resist."""
        if direction == "down" or self.fixed_every == 1:
            return own

        def working(i: int) -> list[Step]:
            *steps, whole = own.working(i)
            assert isinstance(whole.value, float)
            formula = f"({whole.formula}) / 2, with every second trough fixed"
            return [*steps, Step(whole.symbol, whole.value / 2, whole.unit, formula, whole.clause)]

        return Varying(own.values / 2, own.symbol, own.clause, working)


def _in_a_metre(one: Resistance, count: float) -> Resistance:
    steps = [
        Step("n_s", count, "1/m", "screws in a metre"),
        Step("F_Rd", count * one.value / 1e3, "kN/m", f"n_s {one.symbol}"),
    ]
    return Resistance(count * one.value, "F_Rd", one.clause, lambda: [*one.working(), *steps])
