"""The compressed flange of a deck: plain by Appendix 1.1, and with grooves by Appendix 1.4.1."""

import math
from collections.abc import Sequence

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.standards.aisi.decks.rib import Groove, RibFlange, size_share
from loadtables.standards.aisi.effective_widths import FlatElement, reduction, slenderness


def distortional_coefficient(
    b_o: float, t: float, grooves: Sequence[Groove], show: Working = SILENT
) -> float:
    """k_d of a flange that buckles with its stiffeners, wherever they lie, 1.4.1.2."""
    G = D = 0.0
    for number, groove in enumerate(grooves, 1):
        show_groove = show.part(f"groove {number}")
        c = show_groove("c_i", groove.c, "mm", meaning="from the edge of b_o")
        A_s = show_groove("A_s", groove.A_s, "mm²", meaning="with its bends")
        I_sp = show_groove("I_sp", groove.I_sp, "mm⁴", meaning="about the line of the flats")
        omega = show_groove("ω_i", math.sin(math.pi * c / b_o) ** 2, "", "sin(180 c_i / b_o)²")
        G += omega * show_groove("γ_i", 10.92 * I_sp / (b_o * t**3), "", "10.92 I_sp / (b_o t³)")
        D += omega * show_groove("δ_i", A_s / (b_o * t), "", "A_s / (b_o t)")
    G, D = show("γ", 2 * G, "", "2 Σ(γ_i ω_i)"), show("δ_s", 2 * D, "", "2 Σ(δ_i ω_i)")
    beta = show("β", math.pow(1 + G, 0.25), "", "(1 + γ)^0.25")
    k_d = ((1 + beta**2) ** 2 + G) / (beta**2 * (1 + D))
    return show("k_d", k_d, "", "((1 + β²)² + γ) / (β² (1 + δ_s))", "AISI 1.4.1.2")


def stiffened_coefficient(
    b_o: float, h: float, t: float, grooves: Sequence[Groove], show: Working = SILENT
) -> float:
    """k of a flange with intermediate stiffeners, beside webs of the flat width `h`, 1.4.1."""
    k_d = distortional_coefficient(b_o, t, grooves, show)
    starts, ends = [0.0, *(each.end for each in grooves)], [*(each.start for each in grooves), b_o]
    between = (end - start for start, end in zip(starts, ends, strict=True))
    b_p = max(*between, *(each.widest for each in grooves), 1e-9)
    show("b_p", b_p, "mm", meaning="its widest flat, also within a groove")
    R = 2.0 if b_o < h else max((11 - b_o / h) / 5, 0.5)
    show("R_d", R, "", "2 if b_o < h; else max((11 − b_o / h) / 5, 0.5)")
    return show("k", min(R * k_d, 4 * (b_o / b_p) ** 2), "", "min(R_d k_d, 4 (b_o / b_p)²)")


def effective_share(
    flange: RibFlange, h: float, t: float, E: float, f: Floats, show: Working
) -> Floats:
    """ρ, the share of a flange's steel that counts under the stress `f`.

    Slight grooves count by their size: the result lies between those with and without them.
    """
    b_o = show("b_o", flange.b_o, "mm", meaning="flat width between the bends to the webs")
    plate = FlatElement(show("w", max(b_o, 1e-9), "mm", "b_o"), t, E)

    def share(grooves: Sequence[Groove], show: Working) -> Floats:
        k = stiffened_coefficient(b_o, h, t, grooves, show) if grooves else show("k", 4.0)
        return reduction(slenderness(plate, np.full_like(f, k), f, show), show)

    sizes = [size_share(groove.depth, t) for groove in flange.grooves]
    if min(sizes, default=1.0) == 1:
        return share(flange.grooves, show)
    rho, steps = np.zeros_like(f), sorted({1.0, *sizes}, reverse=True)
    for size, next_size in zip(steps, [*steps[1:], 0.0], strict=True):
        counted = [each for each, own in zip(flange.grooves, sizes, strict=True) if own >= size]
        show_case = show.part(f"{len(counted)} stiffening")
        weight = show_case("η", size - next_size, meaning="its weight, by (depth / (2 t))²")
        rho += weight * share(counted, show_case)
    return show("ρ", rho, "", "Σ(η ρ)")
