"""Distortional buckling of a column by effective widths, AS/NZS 4600 3.4.6."""

import math

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.standards.aisi.strength import Axial


def distortional_strength(axial: Axial, show: Working) -> float:
    """P_nd on the gross area, or infinity without that mode."""
    if not (mode := axial.elastic.distortional):
        return math.inf
    A_g, F_y = show("A_g", axial.section.gross.A, "mm²"), show("F_y", axial.F_y, "MPa")
    if mode.stress < F_y / 13:
        name = "AS/NZS 4600 3.4.6"
        raise OutOfScope(text("{name} ends at a buckling stress of f_y / 13", name=name))
    mode.shown(show)
    if (F_crd := mode.stress) >= F_y / 2:
        f_max = show("f_max", F_y * (1 - F_y / (4 * F_crd)), "MPa", "F_y (1 − F_y / (4 F_crd))")
    else:
        f_max = F_y * min(0.055 * (math.sqrt(F_y / F_crd) - 3.6) ** 2 + 0.237, 0.5)
        show("f_max", f_max, "MPa", "F_y min(0.055 (√(F_y / F_crd) − 3.6)² + 0.237, 0.5)")
    return show("P_nd", A_g * f_max, "kN", "A_g f_max", "3.4.6")
