"""Local buckling, BS 5950-5 Section 4 and Annex B."""

import math
from typing import NamedTuple

from loadtables.core.working import Working
from loadtables.standards.classic.effective_section import StiffenedEdge, StressedFlat

# Beyond this flange over web, the curves for compression leave the finite-strip solution.
_WIDEST = 1.2


class Printed(NamedTuple):
    """A value, with the symbol or the formula under which a sheet has it."""

    value: float
    symbol: str


def channel_in_compression(
    web: float, flange: float, show: Working, *, lipped: bool
) -> dict[str, Printed]:
    """K of Annex B by the role of the flat, for the flat widths of a channel."""
    if flange / web > _WIDEST:
        return {}
    show_annex = show.part("Annex B")
    h = _width_ratio(web, flange, show_annex)
    if lipped:
        K_1 = 7 - 1.8 * h / (0.15 + h) - 1.43 * h**3
        show_annex("K_1", K_1, "", "7 − 1.8 h / (0.15 + h) − 1.43 h³")
    else:
        K_1 = 2 / math.sqrt(1 + 15 * h**3) + (2 + 4.8 * h) / (1 + 15 * h**3)
        show_annex("K_1", K_1, "", "2 / √(1 + 15 h³) + (2 + 4.8 h) / (1 + 15 h³)")
    K_2 = show_annex("K_2", K_1 * h**2, "", "K_1 h²")
    return {"web": Printed(K_1, "K_1[Annex B]"), "flange": Printed(K_2, "K_2[Annex B]")}


def channel_in_bending(
    web: float, flange: float, show: Working, *, lipped: bool
) -> dict[str, Printed]:
    """K of Annex B for the compressed flange of a channel that bends about y."""
    show_annex = show.part("Annex B")
    h = _width_ratio(flange, web, show_annex)
    if lipped:
        K_1 = 5.4 - 1.4 * h / (0.6 + h) - 0.02 * h**3
        show_annex("K_1", K_1, "", "5.4 − 1.4 h / (0.6 + h) − 0.02 h³")
    else:
        K_1 = 1.28 - 0.8 * h / (2 + h) - 0.0025 * h**2
        show_annex("K_1", K_1, "", "1.28 − 0.8 h / (2 + h) − 0.0025 h²")
    return {"flange": Printed(K_1, "K_1[Annex B]")}


def _width_ratio(b_1: float, b_2: float, show: Working) -> float:
    show("b_1", b_1, "mm", meaning="flat width to which K_1 belongs")
    show("b_2", b_2, "mm", meaning="flat width beside it")
    return show("h", b_2 / b_1, "", "b_2 / b_1")


def effective_width(
    plate: StressedFlat, t: float, stress: Printed, annex_b: Printed | None, show: Working
) -> float:
    """The width that counts, 4.3 to 4.5, where the greatest compression anywhere is `stress`."""
    b = show("b", plate.flat.straight, "mm", meaning="flat width")
    if plate.stiffened:
        K, formula = 4.0, "4"
        psi = show("ψ", (plate.root + plate.tip) / 2, meaning="its mean stress over the greatest")
    elif plate.flat.role not in ("flange", "web") or math.isclose(plate.root, plate.tip):
        K, formula = 0.425, "0.425"
        psi = show("ψ", plate.peak, meaning="its greater stress over the greatest")
    elif plate.tip <= 0:
        return show("b_eu", b, "mm", "b", "4.5.2", meaning="the free edge is in tension")
    else:
        psi = show("ψ", plate.tip, meaning="the stress at its free edge over the greatest")
        psi_s = show("ψ_s", plate.root, meaning="the same at its supported edge")
        R = show("R", max(psi_s / psi, -1.0), "", "max(ψ_s / ψ, −1)", "4.5.2")
        K, formula = 1.7 / (3 + R), "1.7 / (3 + R)"
    if annex_b:
        K, formula = max(annex_b.value, K), f"max({annex_b.symbol}, {formula})"
    show("K", K, "", formula, meaning="stiffened" if plate.stiffened else "unstiffened")
    f_c = show("f_c", psi * stress.value, "MPa", f"ψ {stress.symbol}")
    b_eff = basic_width(b, t, K, f_c, show)
    if plate.stiffened or b_eff == b:
        return b_eff
    return show("b_eu", 0.89 * b_eff + 0.11 * b, "mm", "0.89 b_eff + 0.11 b", "4.5.1")


def basic_width(b: float, t: float, K: float, f_c: float, show: Working) -> float:
    """b_eff, 4.3."""
    p_cr = show("p_cr", 185_000 * K * (t / b) ** 2, "MPa", "185000 K (t / b)²", "4.3")
    reduced = b * math.pow(1 + 14 * (math.sqrt(f_c / p_cr) - 0.35) ** 4, -0.2)
    formula = "b if f_c ≤ 0.123 p_cr; else b (1 + 14 (√(f_c / p_cr) − 0.35)⁴)^−0.2"
    return show("b_eff", b if f_c <= 0.123 * p_cr else reduced, "mm", formula, "4.3")


def adequate(edge: StiffenedEdge, t: float, show: Working) -> bool:
    """Whether a lip stiffens its flange, 4.6. The rule of a fifth holds within 20° of square."""
    B = show("B", edge.flange.outer, "mm", meaning="overall width")
    if abs(math.degrees(edge.turn) - 90) <= 20 + 1e-9 and 60 * t >= B:
        depth = show("c", edge.lip.outer, "mm", meaning="overall depth of its lip")
        return depth >= show("c_min", B / 5, "mm", "B / 5", "4.6") - 1e-9
    I_s = 4 * edge.lip_inertia(t, show)
    show("I_s", I_s, "mm⁴", "4 I_c", meaning="about the middle of the flange")
    return I_s >= show("I_min", t * B**3 / 375, "mm⁴", "t B³ / 375", "4.6")
