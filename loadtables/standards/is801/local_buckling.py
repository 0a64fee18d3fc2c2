"""Local buckling, IS 801 5.2 and 6.2: a stiffened flat loses width, and an outstand stress.

The width of an outstand runs to the outer face of a lip or brim that is ignored.
"""

import math

from loadtables.core.working import SILENT, Working
from loadtables.standards.classic.effective_section import StiffenedEdge, StressedFlat
from loadtables.standards.is801.materials import UNIT

# The w/t up to which a flat is fully effective, and the two constants of b/t, all times √f.
STRENGTH, DEFLECTION = (1435, 2120, 465), (1850, 2710, 600)


def effective_width(
    t: float, f_c: float, constants: tuple[int, int, int], plate: StressedFlat, show: Working
) -> float:
    """b, 5.2.1.1, where the greatest compression anywhere is `f_c`. An outstand keeps its width."""
    if not plate.stiffened:
        return plate.flat.straight
    w, (limit, a, c) = show("w", plate.flat.straight, "mm", meaning="flat width"), constants
    psi = show("ψ", plate.peak, meaning="its greater stress over the greatest")
    root = math.sqrt(show("f", psi * f_c, UNIT, "ψ f_c"))
    b = w if w / t <= limit / root else min(t * a / root * (1 - c * t / (w * root)), w)
    formula = f"w if w / t ≤ {limit} / √f; else min(({a} t / √f) (1 − {c} t / (w √f)), w)"
    return show("b", b, "mm", formula, "5.2.1.1")


def adequate(edge: StiffenedEdge, t: float, F_y: float, show: Working) -> bool:
    """Whether a lip stiffens its flange, 5.2.2.1. The rule for the depth is for a square lip."""
    w = show("w", edge.flange.straight, "mm", meaning="flat width")
    X = show("X", max((w / t) ** 2 - 281_200 / F_y, 0.0), "", "max((w / t)² − 281200 / F_y, 0)")
    if math.isclose(edge.turn, math.pi / 2, abs_tol=1e-3):
        depth = show("d", edge.lip.outer, "mm", meaning="overall depth of its lip")
        least = t * max(2.8 * math.pow(X, 1 / 6), 4.8)
        return depth >= show("d_min", least, "mm", "t max(2.8 X^(1/6), 4.8)", "5.2.2.1") - 1e-9
    I_c, least = edge.lip_inertia(t, show), t**4 * max(1.83 * math.sqrt(X), 9.2)
    return I_c >= show("I_min", least, "mm⁴", "t⁴ max(1.83 √X, 9.2)", "5.2.2.1")


def unstiffened_stress(w_t: float, F_y: float, show: Working = SILENT) -> float:
    """F_c of an outstand, for its flat width over its thickness, 6.2."""
    root = math.sqrt(F_y)
    if w_t <= 530 / root:
        return show("F_c", 0.6 * F_y, UNIT, "0.6 F_y", "6.2")
    if w_t > 25:
        return show("F_c", 1390 - 20 * w_t, UNIT, "1390 − 20 w / t", "6.2")
    if F_y < 2320:
        F_c = 0.6 * F_y - (w_t - 530 / root) * (0.6 * F_y - 900) / (25 - 530 / root)
        formula = "0.6 F_y − (w / t − 530 / √F_y) (0.6 F_y − 900) / (25 − 530 / √F_y)"
        return show("F_c", F_c, UNIT, formula, "6.2")
    if w_t <= 1210 / root:
        F_c = F_y * (0.767 - 3.15e-4 * w_t * root)
        return show("F_c", F_c, UNIT, "F_y (0.767 − 0.000315 (w / t) √F_y)", "6.2")
    return show("F_c", 562_000 / w_t**2, UNIT, "562000 / (w / t)²", "6.2")
