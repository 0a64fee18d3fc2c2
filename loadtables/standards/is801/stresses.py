"""The clauses of IS 801. Stresses are in kgf/cm², on which its constants depend."""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.standards.classic.elements import StiffenedEdge
from loadtables.standards.steel import Steel

KGF = 0.0980665  # MPa in one kgf/cm²
UNIT = "kgf/cm²"
E = 2_074_000.0
G = 795_000.0

_IS_1079 = {34: 2100, 42: 2400, 50: 3000, 52: 3600}  # tensile strength in kgf/mm², and F_y
GRADES = {f"St {fu}": Steel(f"St {fu}", fy * KGF, 100 * fu * KGF) for fu, fy in _IS_1079.items()}

# The w/t up to which a flat is fully effective, and the two constants of b/t, all times √f.
STRENGTH, DEFLECTION = (1435, 2120, 465), (1850, 2710, 600)


def effective_width(
    w: float, t: float, f: float, constants: tuple[int, int, int], show: Working
) -> float:
    """Of a stiffened element, 5.2.1.1."""
    limit, a, c = constants
    root = math.sqrt(show("f", f, UNIT, "the greater compression"))
    b = w if w / t <= limit / root else min(t * a / root * (1 - c * t / (w * root)), w)
    formula = f"({a} t / √f) (1 − {c} t / (w √f)), or w if w / t ≤ {limit} / √f"
    return show("b", b, "mm", formula, "5.2.1.1")


def adequate(edge: StiffenedEdge, t: float, F_y: float, show: Working) -> bool:
    """5.2.2.1. The rule for the depth is that of a square lip."""
    w = show("w", edge.flange.straight, "mm", f"flat width of the {edge.flange.name}")
    X = show("X", max((w / t) ** 2 - 281_200 / F_y, 0.0), "", "max((w / t)² − 281200 / F_y, 0)")
    if math.isclose(edge.turn, math.pi / 2, abs_tol=1e-3):
        depth = show("d", edge.lip.outer, "mm", "overall depth of its lip")
        least = t * max(2.8 * math.pow(X, 1 / 6), 4.8)
        return depth >= show("d_min", least, "mm", "t max(2.8 X^(1/6), 4.8)", "5.2.2.1") - 1e-9
    inertia = t * edge.lip.length**3 * math.sin(edge.turn) ** 2 / 12
    show("I_s", inertia, "mm⁴", "of its lip, about its own centroid")
    least = t**4 * max(1.83 * math.sqrt(X), 9.2)
    return inertia >= show("I_min", least, "mm⁴", "t⁴ max(1.83 √X, 9.2)", "5.2.2.1")


def unstiffened_stress(ratio: float, F_y: float) -> tuple[float, str]:
    """F_c for a flat width over thickness, with its formula, 6.2."""
    root = math.sqrt(F_y)
    if ratio <= 530 / root:
        return 0.6 * F_y, "0.6 F_y"
    if ratio > 25:
        return 1390 - 20 * ratio, "1390 − 20 w / t"
    if F_y < 2320:
        F_c = 0.6 * F_y - (ratio - 530 / root) * (0.6 * F_y - 900) / (25 - 530 / root)
        return F_c, "0.6 F_y − (w / t − 530 / √F_y) (0.6 F_y − 900) / (25 − 530 / √F_y)"
    if ratio <= 1210 / root:
        return F_y * (0.767 - 3.15e-4 * ratio * root), "F_y (0.767 − 0.000315 (w / t) √F_y)"
    return 562_000 / ratio**2, "562000 / (w / t)²"


def lateral_stress(F_y: float, elastic: Floats) -> Floats:
    """F_b, 6.3. Its lines for channels and for zeds are one curve of the elastic stress."""
    inelastic = np.minimum(2 * F_y / 3 - F_y**2 / (5.4 * elastic), 0.6 * F_y)
    return np.where(elastic > F_y / 1.8, inelastic, 0.6 * elastic)


def web_bending_stress(ratio: float) -> float:
    """F_bw, 6.4.2."""
    return 36_560_000 / ratio**2


def shear_stress(ratio: float, F_y: float) -> float:
    """F_v before its cap of 0.4 F_y, 6.4.1."""
    root = math.sqrt(F_y)
    return 1275 * root / ratio if ratio <= 4590 / root else 5_850_000 / ratio**2


def single_web(n: float, H: float, R_t: float, F_y: float, end: bool) -> tuple[float, str]:
    """The allowable reaction over t², with its formula, 6.5."""
    y = F_y / 2320
    if end:
        bearing = (98 + 4.2 * n - 0.022 * n * H - 0.011 * H) * min(1.15 - 0.15 * R_t, 1.0)
        formula = "(98 + 4.2 n − 0.022 n H − 0.011 H) min(1.15 − 0.15 R / t, 1) (1.33 − 0.33 y)"
        return 70 * bearing * (1.33 - 0.33 * y) * y, f"70 {formula} y"
    bearing = (305 + 2.3 * n - 0.009 * n * H - 0.5 * H) * min(1.06 - 0.06 * R_t, 1.0)
    formula = "(305 + 2.3 n − 0.009 n H − 0.5 H) min(1.06 − 0.06 R / t, 1) (1.22 − 0.22 y)"
    return 70 * bearing * (1.22 - 0.22 * y) * y, f"70 {formula} y"


def held_web(n: float, F_y: float, end: bool) -> tuple[float, str]:
    """As `single_web`, for a web that cannot rotate."""
    a, b = (4.44, 0.558) if end else (6.66, 1.146)
    return F_y * (a + b * math.sqrt(n)), f"F_y ({a} + {b} √n)"


def flexural_stress(QF_y: float, slenderness: Floats) -> Floats:
    """F_a1, 6.6.1.1."""
    short = slenderness < math.pi * math.sqrt(2 * E / QF_y)
    inelastic = 0.522 * QF_y - (QF_y * slenderness / 12_500) ** 2
    return np.where(short, inelastic, 10_680_000 / slenderness**2)


def torsional_stress(QF_y: float, elastic: Floats) -> Floats:
    """F_a2, 6.6.1.2."""
    return np.where(elastic > QF_y / 2, 0.522 * QF_y - QF_y**2 / (7.67 * elastic), 0.522 * elastic)
