"""Local buckling, BS 5950-5 Section 4 and Annex B."""

import math
from typing import NamedTuple

from loadtables.core.working import Working
from loadtables.standards.classic.elements import StiffenedEdge, StressedFlat

_STIFFENED, _UNSTIFFENED = 4.0, 0.425
# Beyond this flange over web, the curves for compression leave the finite-strip solution.
_WIDEST = 1.2


class Coefficient(NamedTuple):
    """K from Annex B. `h` is the ratio of flat widths in its formula."""

    K: float
    h: float
    formula: str


def effective_share(f_c: float, p_cr: float) -> float:
    """b_eff / b, 4.3."""
    if f_c <= 0.123 * p_cr:
        return 1.0
    return math.pow(1 + 14 * (math.sqrt(f_c / p_cr) - 0.35) ** 4, -0.2)


def channel_in_compression(web: float, flange: float, *, lipped: bool) -> dict[str, Coefficient]:
    """By the role of the flat."""
    if (h := flange / web) > _WIDEST:
        return {}
    if lipped:
        K_1, formula = 7 - 1.8 * h / (0.15 + h) - 1.43 * h**3, "7 − 1.8 h / (0.15 + h) − 1.43 h³"
    else:
        K_1 = 2 / math.sqrt(1 + 15 * h**3) + (2 + 4.8 * h) / (1 + 15 * h**3)
        formula = "2 / √(1 + 15 h³) + (2 + 4.8 h) / (1 + 15 h³)"
    return {
        "web": Coefficient(K_1, h, formula),
        "flange": Coefficient(K_1 * h**2, h, f"({formula}) h²"),
    }


def channel_in_bending(web: float, flange: float, *, lipped: bool) -> dict[str, Coefficient]:
    h = web / flange
    if lipped:
        K, formula = 5.4 - 1.4 * h / (0.6 + h) - 0.02 * h**3, "5.4 − 1.4 h / (0.6 + h) − 0.02 h³"
    else:
        K, formula = 1.28 - 0.8 * h / (2 + h) - 0.0025 * h**2, "1.28 − 0.8 h / (2 + h) − 0.0025 h²"
    return {"flange": Coefficient(K, h, formula)}


def effective_width(
    plate: StressedFlat, t: float, stress: float, better: Coefficient | None, show: Working
) -> float:
    """4.3 to 4.5, where the most compressed point of the section has `stress`."""
    b = show("b", plate.flat.straight, "mm", f"flat width of the {plate.flat.name}")
    K, formula = (_STIFFENED, "stiffened") if plate.stiffened else (_UNSTIFFENED, "unstiffened")
    share, where = plate.peak, "the greater compression"
    if plate.stiffened:
        share, where = (plate.root + plate.tip) / 2, "the mean compression"
    elif plate.flat.role in ("flange", "web") and not math.isclose(plate.root, plate.tip):
        if plate.tip <= 0:
            return show("b_eu", b, "mm", "b, as the free edge is in tension", "4.5.2")
        R = max(plate.root / plate.tip, -1.0)
        show("R", R, "", "stress at the supported edge over that at the free one, at least −1")
        K, formula, share, where = 1.7 / (3 + R), "1.7 / (3 + R)", plate.tip, "at the free edge"
    if better:
        show("h", better.h, "", "ratio of flat widths", "Annex B")
        K, formula = max(better.K, K), f"max({better.formula}, {K:g})"
    show("K", K, "", formula)
    f_c = show("f_c", share * stress, "MPa", where)
    p_cr = show("p_cr", 185_000 * K * (t / b) ** 2, "MPa", "185000 K (t / b)²")
    formula = "b (1 + 14 (√(f_c / p_cr) − 0.35)⁴)^−0.2, or b if f_c ≤ 0.123 p_cr"
    b_eff = show("b_eff", b * effective_share(f_c, p_cr), "mm", formula, "4.3")
    if plate.stiffened or b_eff == b:
        return b_eff
    return show("b_eu", 0.89 * b_eff + 0.11 * b, "mm", "0.89 b_eff + 0.11 b", "4.5.1")


def adequate(edge: StiffenedEdge, t: float, show: Working) -> bool:
    """4.6. The rule of a fifth is for a lip within 20° of square."""
    B = show("B", edge.flange.outer, "mm", f"overall width of the {edge.flange.name}")
    if abs(math.degrees(edge.turn) - 90) <= 20 + 1e-9 and 60 * t >= B:
        depth = show("c", edge.lip.outer, "mm", "overall depth of its lip")
        return depth >= show("c_min", B / 5, "mm", "B / 5", "4.6") - 1e-9
    inertia = t * edge.lip.length**3 * math.sin(edge.turn) ** 2 / 3
    show("I_s", inertia, "mm⁴", "of its lip, about the middle of the flange")
    return inertia >= show("I_min", t * B**3 / 375, "mm⁴", "t B³ / 375", "4.6")


def limiting_stress(D_w: float, t: float, Y_s: float, p_y: float) -> float:
    """p_0, 5.2.2.2."""
    return min(1.13 - 0.0019 * D_w / t * math.sqrt(Y_s / 280), 1.0) * p_y
