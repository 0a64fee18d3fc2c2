"""The resistances of sheeting as it is laid: declared where there are such, or else calculated."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from loadtables.catalogue.kinds.sheeting import Screws
from loadtables.catalogue.settings.declared import DeclaredSheeting, Position, SheetValues
from loadtables.catalogue.settings.table import Direction
from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, joined, remedied, text
from loadtables.core.working import STRIP_FORCE, STRIP_MOMENT, PrintedUnit, Working
from loadtables.sections.section import Undrawn
from loadtables.sections.sheet import Sheet, Sheeting
from loadtables.standards.member import AnyResistance, Interaction, Resistance, Sense, Stiffness
from loadtables.standards.sheeting import (
    AT_AN_EDGE,
    CoversSheeting,
    Flange,
    Screw,
    Seat,
    SheetResistances,
    Zone,
)
from loadtables.tables import declared
from loadtables.tables.lines import DesignedProfile

T = TypeVar("T")

OPPOSITE: dict[Direction, Direction] = {"down": "up", "up": "down"}
_NOTHING = SheetValues.model_validate({})


class Undeclared(OutOfScope):
    """The standard has no value, for the reason `why`, and nothing is declared under `key`."""

    def __init__(self, why: Text, key: str) -> None:
        super().__init__(remedied(why, f"declare {key}"))
        self.why, self.key = why, key


def lacking(needed: Iterable[Callable[[], object]]) -> OutOfScope | None:
    """A refusal that names every one of some values which must be declared; None if none must."""
    keys: dict[Text, dict[str, None]] = {}
    for value in needed:
        try:
            value()
        except Undeclared as refusal:
            keys.setdefault(refusal.why, {})[refusal.key] = None
        except OutOfScope:
            continue
    reason = joined(remedied(why, f"declare {', '.join(named)}") for why, named in keys.items())
    return OutOfScope(reason) if reason else None


@dataclass(frozen=True, eq=False)
class LaidSheet:
    """A sheet in one position, fixed in one way. Values are for a width of one metre.

    A `direction` is that of the load. Any method may raise `OutOfScope`.
    """

    subject: DesignedProfile
    position: Position
    fixed_every: int
    s_1: float | None

    @cached_property
    def rules(self) -> CoversSheeting:
        return self.subject.sheeting_design

    @cached_property
    def notes(self) -> Sequence[Note]:
        with suppress(OutOfScope):
            return self._sheeting().notes
        return ()

    @property
    def pitch(self) -> float:
        geometry = self.subject.profile.geometry
        assert isinstance(geometry, Sheeting | Undrawn)
        if not geometry.pitch:
            raise OutOfScope(
                remedied(text("the pitch of the profile is not known"), "give pitch_mm")
            )
        return geometry.pitch

    @memo
    def span_moment(self, direction: Direction, zone: Zone) -> AnyResistance:
        block, values = self.declared(direction)
        if block and values.M_span_kNm_m:
            return declared.resistance(block, "M_c", values.M_span_kNm_m, "kNm/m")
        return self._moment(f"{direction}.M_span_kNm_m", direction, zone)

    @memo
    def support_moment(
        self, direction: Direction, zone: Zone, bearing: float | None
    ) -> AnyResistance:
        """The moment at a support. Without an inner `bearing`, a declared one is the shortest's."""
        if given := self._at_support(direction, bearing, at_end=False).get("M"):
            return given
        moment = self._moment(f"{direction}.inner M_kNm_m", OPPOSITE[direction], zone)
        return self._of_fixed_ribs(direction, moment, STRIP_MOMENT)

    @memo
    def shear(self, direction: Direction) -> AnyResistance | None:
        """The shear resistance, or None where the source declares that shear does not govern."""
        block, values = self.declared(direction)
        if isinstance(values.V_kN_m, str):
            return None
        if block and values.V_kN_m:
            return declared.resistance(block, "V_b", values.V_kN_m, "kN/m")
        shear = self._calculated(f"{direction}.V_kN_m", lambda sheet: sheet.shear())
        return self._of_fixed_ribs(direction, shear, STRIP_FORCE)

    def crippling(self, bearing: float, seat: Seat, *, at_end: bool) -> AnyResistance:
        """The resistance to a reaction that presses on the flange."""
        if given := self._at_support("down", bearing, at_end=at_end).get("R"):
            return given
        flange: Flange = "bottom" if self.position == "positive" else "top"
        key = f"down.{'end' if at_end else 'inner'} R_kN_m"
        seat = seat if seat is AT_AN_EDGE else seat.fastened(self.fixed_every)
        return self._calculated(key, lambda sheet: sheet.crippling(flange, bearing, seat))

    def hold_down(self, *, at_end: bool) -> Resistance | None:
        """The resistance to a reaction under suction, which only a source can give."""
        return self._at_support("up", bearing=None, at_end=at_end).get("R")

    def declared_curve(self, direction: Direction, bearing: float) -> Interaction | None:
        """The curve of moment against reaction at an inner support, if one is declared."""
        _, values = self.declared(direction)
        if not values.interaction:
            return None
        given = self._at_support(direction, bearing, at_end=False)
        return declared.curve(values.interaction, given["M0"], given["R0"])

    @memo
    def stiffness(self, direction: Direction, least_curvature: float) -> Stiffness:
        """The stiffness of a span under this load, before shear lag."""
        block, values = self.declared(direction)
        if block and values.I_eff_mm4_m:
            return declared.stiffness(block, values.I_eff_mm4_m, "mm⁴/m")
        key, sense = f"{direction}.I_eff_mm4_m", self._sense(direction)
        return self._calculated(key, lambda sheet: sheet.stiffness(sense, least_curvature))

    def shear_lag(self, direction: Direction, zone: Zone) -> AnyResistance | None:
        """Any factor on that stiffness for shear lag. A declared stiffness has none."""
        _, values = self.declared(direction)
        return None if values.I_eff_mm4_m else self._sheeting().shear_lag(zone)

    @memo
    def screws(self, screws: Screws) -> Mapping[str, Resistance]:
        """The tension that the screws in a metre resist, by the name of the failure."""
        profile, geometry = self.subject.profile, self.subject.profile.geometry
        # Without a geometry, all that is known is the pitch.
        flats, perforated = [(-self.pitch / 2, self.pitch / 2)], False
        if isinstance(geometry, Sheet):
            fixed = geometry.bottom if self.position == "positive" else geometry.top
            flats, perforated = fixed.straights, bool(fixed.band)
        screw = Screw(
            screws.d_mm,
            screws.washer_mm,
            screws.support_t_mm,
            screws.support_fu_MPa,
            screws.thread_mm,
            screws.count,
            flats,
            perforated,
        )
        count = screws.count * 1e3 / (self.pitch * self.fixed_every)
        failures = self.rules.screw(screw, geometry.wall, profile.steel)
        return {name: _in_a_metre(one, count) for name, one in failures.items()}

    @memo
    def declared(self, direction: Direction) -> tuple[DeclaredSheeting | None, SheetValues]:
        """The block that holds for this load and this way of laying, with its values."""
        for block in self.subject.declared:
            if not isinstance(block, DeclaredSheeting) or block.position != self.position:
                continue
            values = block.under(direction)
            if values and (direction == "down" or block.fixed_every == self.fixed_every):
                if block.s1_mm and (self.s_1 or np.inf) > block.s1_mm:
                    reason = text(
                        "the declared values need s_1 of at most {mm:g} mm", mm=block.s1_mm
                    )
                    raise OutOfScope(reason)
                return block, values
        return None, _NOTHING

    @memo
    def _at_support(
        self, direction: Direction, bearing: float | None, *, at_end: bool
    ) -> dict[str, Resistance]:
        block, values = self.declared(direction)
        if not block:
            return {}
        return declared.at_bearing(block, values.end if at_end else values.inner, bearing)

    def _sense(self, direction: Direction) -> Sense:
        """The sense in which a load bends a span of the profile as it is drawn."""
        return direction if self.position == "positive" else OPPOSITE[direction]

    def _sheeting(self) -> SheetResistances:
        if self.position == "negative":
            self.rules.check_turned_over(self.subject.profile.geometry)
        sheeting = self.subject.sheeting
        sheeting.check_spacing(self.s_1)
        return sheeting

    def _calculated(self, key: str, calculate: Callable[[SheetResistances], T]) -> T:
        """A calculated value. A refusal holds the `key` under which it could be declared."""
        try:
            return calculate(self._sheeting())
        except OutOfScope as refusal:
            why = refusal.reason
        if self.position == "negative":
            key += ' (position = "negative")'
        if self.fixed_every != 1 and key.startswith("up"):
            key += f" (fixed_every = {self.fixed_every})"
        raise Undeclared(why, key)

    def _moment(self, key: str, direction: Direction, zone: Zone) -> AnyResistance:
        sense = self._sense(direction)
        return self._calculated(key, lambda sheet: sheet.moment(sense, zone, self.s_1))

    def _of_fixed_ribs(
        self, direction: Direction, whole: AnyResistance, unit: PrintedUnit
    ) -> AnyResistance:
        """A resistance at a support, where under suction only the ribs that are fixed resist."""
        if direction == "down" or self.fixed_every == 1:
            return whole
        symbol, meaning = f"{whole.symbol},fix", "with every second trough fixed"

        def halved(show: Working) -> Floats | float:
            return show(symbol, whole.shown(show) / 2, unit, f"{whole.symbol} / 2", meaning=meaning)

        return Resistance.of(halved, symbol, whole.clause)


def _in_a_metre(screw: Resistance, count: float) -> Resistance:
    def tension(show: Working) -> float:
        F_Rd, n_s = screw.shown(show), show("n_s", count, "1/m", meaning="screws in a metre")
        return show("F_Rd", n_s * F_Rd, STRIP_FORCE, f"n_s {screw.symbol}")

    return Resistance.of(tension, "F_Rd", screw.clause)
