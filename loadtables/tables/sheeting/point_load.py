"""Whether sheeting resists a concentrated load, on a span and on the tip of an overhang.

The load presses on the upper flange as a support presses on the sheet turned over, so it meets
the resistances of that support. Forces are in N on a width of one metre.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.catalogue.kinds.sheeting import PointLoad
from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.units import GRAVITY
from loadtables.standards.member import AnyResistance, Interaction
from loadtables.standards.sheeting import AT_AN_EDGE, Seat, Zone
from loadtables.tables.sheeting.resistances import LaidSheet
from loadtables.tables.sheeting.statics import SheetSystem, SupportGroup

_SPANS = np.arange(500.0, 15_001.0, 50.0)[:, None]
_ZONE = Zone("concentrated load", length=_SPANS, longest=_SPANS)


@memo
def limiting_span(laid: LaidSheet, load: PointLoad, end_mm: float, clear_mm: float) -> float:
    """The longest simple span in mm, rounded down to 50. Raises `OutOfScope` if there is none."""
    sheet, L = _UnderLoad(laid, load), _SPANS
    F, g, depth = sheet.F, sheet.g, laid.subject.profile.geometry.depth
    moments = (
        laid.span_moment("down", _ZONE),
        sheet.turned.support_moment("down", _ZONE, load.length_mm),
    )
    reaction, end = F + g * L / 2, Seat(clear_mm, imbalance=1.0)
    resisted = laid.crippling(end_mm, end, at_end=True).value >= reaction
    resisted &= sheet.resists_shear(0 * L, moments[0], reaction)
    places = laid.rules.load_places(L, F, g, depth, touching=(end_mm + load.length_mm) / 2)
    for seat, a in places.items():
        M, V = (F / L + g / 2) * a * (L - a), F * (1 - a / L) + g * (L / 2 - a)
        webs = sheet.under_the_load(seat)
        curve = None if seat is AT_AN_EDGE else sheet.turned.declared_curve("down", load.length_mm)
        for moment in set(moments):
            resisted &= sheet.resists_force(M, moment, np.full_like(M, F), webs, curve)
            resisted &= sheet.resists_shear(M, moment, V)
    if not resisted[0]:
        raise OutOfScope(text("the sheet does not resist it at any span"))
    return float(L[np.logical_and.accumulate(resisted)][-1])


def resisted_on_tip(
    laid: LaidSheet, load: PointLoad, system: SheetSystem, root: SupportGroup, bearing: float
) -> Bools:
    """Whether the overhang or cantilever that `root` carries resists the load, at each span."""
    sheet, zone = _UnderLoad(laid, load), system.overhanging
    F, g, a = sheet.F, sheet.g, zone.length
    M, V_tip, V_span = F * a + g * a**2 / 2, F + g * a, 0 * a
    if root.at_end:
        bays = system.lengths[:, system.statics.beam.spanning]
        # A continuous span carries over at most half of the moment to its other end.
        carried = 1.0 if bays.shape[1] == 1 else 1.5
        V_span = carried * M / bays.min(axis=1)[:, None] + g * bays.max(axis=1)[:, None] / 2
    moment = laid.support_moment("down", zone, None if root.at_end else bearing)
    seat = Seat(root.clear_ends(bearing), imbalance=1.0)
    webs = laid.crippling(bearing, seat, at_end=root.at_end)
    curve = None if root.at_end else laid.declared_curve("down", bearing)
    resisted = sheet.resists_force(M, moment, V_tip + V_span, webs, curve)
    resisted &= sheet.resists_shear(M, moment, np.maximum(V_tip, V_span))
    return (resisted & (sheet.under_the_load(AT_AN_EDGE).value >= F)).ravel()


@dataclass(frozen=True)
class _UnderLoad:
    """A sheet with the load `F` and its own weight `g`."""

    laid: LaidSheet
    load: PointLoad

    def __post_init__(self) -> None:
        self.laid.rules.check_concentrated_load(self.laid.subject.profile.geometry)

    @property
    def F(self) -> float:
        return self.load.F_kN * 1e6 / (self.load.width_mm or self.laid.pitch)

    @property
    def g(self) -> float:
        return self.laid.rules.own_weight_factor * GRAVITY * self.laid.subject.profile.geometry.mass

    @cached_property
    def turned(self) -> LaidSheet:
        positive = self.laid.position == "positive"
        return replace(self.laid, position="negative" if positive else "positive")

    def under_the_load(self, seat: Seat) -> AnyResistance:
        """The resistance of the webs. At an edge, a declared one is that of an end support."""
        return self.turned.crippling(self.load.length_mm, seat, at_end=seat is AT_AN_EDGE)

    def resists_force(
        self,
        M: Floats,
        moment: AnyResistance,
        F: Floats,
        webs: AnyResistance,
        curve: Interaction | None,
    ) -> Bools:
        """Whether the sheet resists a moment and a force on its webs, singly and together."""
        rule = curve or self.laid.rules.bending_crippling(moment, webs)
        return (moment.value >= M) & (webs.value >= F) & _is_met(rule, M, F)

    def resists_shear(self, M: Floats, moment: AnyResistance, V: Floats) -> Bools:
        """Whether it resists a shear, singly and with a moment."""
        if not (shear := self.laid.shear("down")):
            return np.full(V.shape, fill_value=True)
        return (shear.value >= V) & _is_met(self.laid.rules.bending_shear(moment, shear), M, V)


def _is_met(rule: Interaction, M: Floats, F: Floats) -> Bools:
    return rule.factor(M / rule.moment.value, F / rule.force.value) >= 1
