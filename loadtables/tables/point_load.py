"""The greatest span at which sheeting resists a concentrated load.

The load stands at the middle of a simple span, which is the worst case for a continuous sheet
too, and then beside an end support. It presses on the upper flange as an inner support presses
on the sheet turned over, so it meets the resistances of that support.
"""

from dataclasses import replace

import numpy as np

from loadtables.catalogue.kinds.sheeting import PointLoad
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.units import GRAVITY
from loadtables.standards.sheeting import BALANCED, Seat, Zone
from loadtables.tables.sheeting_values import Laid

_SPANS = np.arange(500.0, 15_001.0, 50.0)
_ZONE = Zone(_SPANS, _SPANS, peaked=True)
_OWN_WEIGHT = 1.35 * GRAVITY  # design kN/m2 for each kg/m2


def limiting_span(laid: Laid, load: PointLoad, end_mm: float, clear_mm: float) -> float:
    """In mm, rounded down to 50. Raises `OutOfScope` if there is none."""
    if laid.subject.profile.geometry.shape == "tray":
        raise OutOfScope(text("the standard has no rule for such a load on a liner tray"))
    turned = replace(laid, position="negative" if laid.position == "positive" else "positive")
    F = load.F_kN * 1e6 / (load.width_mm or laid.pitch)  # N on a metre
    g = _OWN_WEIGHT * laid.subject.profile.geometry.mass
    M, V = F * _SPANS / 4 + g * _SPANS**2 / 8, F + g * _SPANS / 2
    M_Rd = np.minimum(
        laid.span_moment("down", _ZONE).values,
        turned.support_moment("down", _ZONE, load.length_mm).values,
    )
    R_Rd = turned.crippling(False, load.length_mm, BALANCED).values
    if intercepts := turned.intercepts("down", load.length_mm):
        M_0, R_0, rule = intercepts
        together = rule.factor(M / M_0.value, np.full_like(M, F / R_0.value))
    else:
        together = laid.design.sheet_rules().bending_crippling.factor(M / M_Rd, F / R_Rd)
    end = laid.crippling(True, end_mm, (Seat(clear_mm, 1.0),)).values
    shear = laid.shear("down")
    resisted = (M_Rd >= M) & (R_Rd >= F) & (together >= 1) & (end >= V)
    resisted &= (shear.value if shear else np.inf) >= V
    if not resisted[0]:
        raise OutOfScope(text("the sheet does not resist it at any span"))
    return float(_SPANS[np.logical_and.accumulate(resisted)][-1])
