"""The yield stress of a deck in steel of little ductility, such as Grade 80, A3.1.3."""

import math

from loadtables.core.working import SILENT, Working
from loadtables.standards.aisi.materials import KSI, E
from loadtables.standards.steel import Steel

_MOST_SPECIFIED = 80 * KSI


def is_ductile(steel: Steel) -> bool:
    """Whether A3.1.3 does not apply. The elongation is not known, so F_u / F_y stands for it."""
    return steel.fu >= 1.08 * steel.fy * (1 - 1e-9)


def yield_stress(steel: Steel, show: Working = SILENT) -> float:
    """F_y for any action: three quarters of the specified one, in a steel of little ductility."""
    if is_ductile(steel):
        return show("F_y", steel.fy, "MPa")
    F_y = 0.75 * _specified(steel, show)
    return show("F_y", F_y, "MPa", "0.75 F_sy", "A3.1.3", meaning="so at most 60 ksi")


def slenderness_factor(w: float, t: float, F_sy: float, show: Working = SILENT) -> float:
    """R_b of a stiffened compression flange of the flat width `w`, A3.1.3."""
    x = show("x_b", w / t * F_sy / E, "", "b_o F_sy / (t E)")
    R_b = max(1 - 0.26 * math.pow(max(x - 0.067, 0.0), 0.4), 0.75)
    return show("R_b", R_b, "", "max(1 − 0.26 max(x_b − 0.067, 0)^0.4, 0.75)")


def bending_yield_stress(steel: Steel, b_o: float, t: float, show: Working = SILENT) -> float:
    """F_y for bending alone, by the slenderness of the whole compression flange."""
    if is_ductile(steel):
        return yield_stress(steel, show)
    F_sy = _specified(steel, show)
    show("b_o", b_o, "mm", meaning="flat width of the compression flange")
    return show("F_y", slenderness_factor(b_o, t, F_sy, show) * F_sy, "MPa", "R_b F_sy", "A3.1.3")


def _specified(steel: Steel, show: Working) -> float:
    return show("F_sy", min(steel.fy, _MOST_SPECIFIED), "MPa", meaning="specified, to 80 ksi")
