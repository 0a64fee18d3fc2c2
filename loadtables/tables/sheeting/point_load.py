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
from loadtables.core.text import text
from loadtables.core.units import GRAVITY
from loadtables.standards.sheeting import Seat, Zone
from loadtables.tables.sheeting.resistances import Intercepts, LaidSheet
from loadtables.tables.sheeting.statics import SheetSystem, SupportGroup

_SPANS = np.arange(500.0, 15_001.0, 50.0)
_ZONE = Zone(_SPANS, _SPANS, peaked=True)
_OWN_WEIGHT = 1.35 * GRAVITY  # design kN/m2 for each kg/m2
_AT_AN_EDGE = Seat(clear=0.0, imbalance=1.0)


def limiting_span(laid: LaidSheet, load: PointLoad, end_mm: float, clear_mm: float) -> float:
    """In mm, rounded down to 50, for a simple span. Raises `OutOfScope` if there is none.

    The webs resist less as the load leaves the middle. So it also stands at the greatest moment
    for which its length counts least, and at the greatest for which it is near a support.
    """
    sheet, L = _UnderLoad(laid, load), _SPANS
    F, g, rules = sheet.F, sheet.g, laid.design.sheet_rules()
    M_Rd = np.minimum(
        laid.span_moment("down", _ZONE).values,
        sheet.turned.support_moment("down", _ZONE, load.length_mm).values,
    )
    near = rules.near * laid.subject.profile.geometry.depth + (end_mm + load.length_mm) / 2
    places = {
        Seat(np.inf, 0.0): L / 2,
        Seat(np.inf, rules.unequal): L / 2 * (1 - rules.unequal * F / (F + g * L)),
        _AT_AN_EDGE: np.minimum(near, L / 2),
    }
    reaction = F + g * L / 2
    resisted = laid.crippling(True, end_mm, (Seat(clear_mm, 1.0),)).values >= reaction
    resisted &= sheet.resists_shear(0 * L, reaction)
    for seat, a in places.items():
        M, V = (F / L + g / 2) * a * (L - a), F * (1 - a / L) + g * (L / 2 - a)
        R_Rd = sheet.under_the_load(seat)
        declared = None if seat is _AT_AN_EDGE else sheet.turned.intercepts("down", load.length_mm)
        resisted &= sheet.resists_force(M, M_Rd, np.full_like(M, F), R_Rd, declared)
        resisted &= sheet.resists_shear(M / M_Rd, V)
    if not resisted[0]:
        raise OutOfScope(text("the sheet does not resist it at any span"))
    return float(L[np.logical_and.accumulate(resisted)][-1])


def resisted_on_tip(
    laid: LaidSheet, load: PointLoad, system: SheetSystem, root: SupportGroup, bearing: float
) -> Bools:
    """At each span, for the overhang or cantilever that `root` carries on this bearing length."""
    sheet, zone = _UnderLoad(laid, load), system.overhanging
    F, g, a = sheet.F, sheet.g, zone.length / 2
    M, V_tip, V_span = F * a + g * a**2 / 2, F + g * a, 0 * a
    if root.at_end:
        bays = system.lengths[:, system.statics.beam.spanning]
        # A continuous span carries over at most half of the moment to its other end.
        carried = 1.0 if bays.shape[1] == 1 else 1.5
        V_span = carried * M / bays.min(axis=1) + g * bays.max(axis=1) / 2
    seats = tuple(Seat(clear, 1.0) for clear in root.clear_ends(bearing, np.inf).tolist())
    M_Rd = laid.support_moment("down", zone, None if root.at_end else bearing).values
    R_Rd = laid.crippling(root.at_end, bearing, seats).values
    declared = None if root.at_end else laid.intercepts("down", bearing)
    resisted = sheet.resists_force(M, M_Rd, V_tip + V_span, R_Rd, declared)
    resisted &= sheet.resists_shear(M / M_Rd, np.maximum(V_tip, V_span))
    return resisted & (sheet.under_the_load(_AT_AN_EDGE) >= F)


@dataclass(frozen=True)
class _UnderLoad:
    """A sheet with the load `F` and its own weight `g`."""

    laid: LaidSheet
    load: PointLoad

    def __post_init__(self) -> None:
        if self.laid.subject.profile.geometry.shape == "tray":
            raise OutOfScope(text("the standard has no rule for such a load on a liner tray"))

    @property
    def F(self) -> float:
        return self.load.F_kN * 1e6 / (self.load.width_mm or self.laid.pitch)

    @property
    def g(self) -> float:
        return _OWN_WEIGHT * self.laid.subject.profile.geometry.mass

    @cached_property
    def turned(self) -> LaidSheet:
        positive = self.laid.position == "positive"
        return replace(self.laid, position="negative" if positive else "positive")

    def under_the_load(self, seat: Seat) -> Floats:
        """The resistance of the webs. At an edge, a declared one is that of an end support."""
        return self.turned.crippling(seat is _AT_AN_EDGE, self.load.length_mm, (seat,)).values

    def resists_force(
        self, M: Floats, M_Rd: Floats, R: Floats, R_Rd: Floats, declared: Intercepts | None
    ) -> Bools:
        """Whether the sheet resists a moment and a force on its webs, singly and together."""
        if declared:
            M_0, R_0, rule = declared
            together = rule.factor(M / M_0.value, R / R_0.value)
        else:
            together = self.laid.design.sheet_rules().bending_crippling.factor(M / M_Rd, R / R_Rd)
        return (M_Rd >= M) & (R_Rd >= R) & (together >= 1)

    def resists_shear(self, bending: Floats, V: Floats) -> Bools:
        """Whether it resists a shear, singly and with this share of its moment resistance."""
        if not (shear := self.laid.shear("down")):
            return np.full(V.shape, True)
        together = self.laid.design.sheet_rules().bending_shear.factor(bending, V / shear.value)
        return (shear.value >= V) & (together >= 1)
