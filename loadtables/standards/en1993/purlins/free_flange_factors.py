"""Lateral bending and buckling of the free flange, EN 1993-1-3 10.1.4."""

import math
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.free_flange import FlangePosition
from loadtables.standards.en1993.materials import E

# Beyond these, the value at the limit is used. A stiffer foundation only helps.
MOST_R_BENDING, MOST_R_BUCKLING = 40.0, 200.0


class LateralBending(NamedTuple):
    """A row of Table 10.1: M_0,fz = c_T q_h L_a², and κ_R = (1 + r_1 R) / (1 + r_2 R)."""

    c_T: float
    r_1: float
    r_2: float


# Table 10.1, by the point and by how many ends of the segment are continuous.
BENDING = {
    ("span", 0): LateralBending(1 / 8, -0.0225, 1.013),
    ("span", 1): LateralBending(9 / 128, -0.0141, 0.416),
    ("end", 1): LateralBending(1 / 8, 0.0314, 0.396),
    ("span", 2): LateralBending(1 / 24, -0.0125, 0.198),
    ("end", 2): LateralBending(1 / 12, 0.0178, 0.191),
}

# eta_1 to eta_4 of (10.9)
ETA = {
    "A": (0.414, 1.72, 1.11, -0.178),
    "B": (0.657, 8.17, 2.22, -0.107),
    "C": (0.515, 1.26, 0.868, -0.242),
    "D": (0.596, 2.33, 1.15, -0.192),
    "E": (0.694, 5.45, 1.27, -0.168),
    "F": (0.306, 0.232, 0.742, -0.279),
    "G": (0.800, 6.75, 1.49, -0.155),
    "H": (0.902, 8.55, 2.18, -0.111),
}
# Tables 10.2a and 10.2b: the set for 0 to 4 sag bars.
GRAVITY = {"end": "ACDEE", "inner": "BDDEE"}
UPLIFT = {"single": "EGHHH", "end": "CGGHH", "inner": "FCGGG"}


def spring_ratio(K: Floats | float, L_a: Floats, I_fz: float, show: Working = SILENT) -> Floats:
    """The stiffness R of the lateral spring against that of the free flange, (10.6)."""
    return show("R", K / (math.pi**4 * E * I_fz) * L_a**4, "", "K L_a⁴ / (π⁴ E I_fz)", "(10.6)")


def correction(
    r_1: Floats | float, r_2: Floats | float, R: Floats, show: Working = SILENT
) -> Floats:
    """The factor κ_R by which the spring lowers the lateral moment, Table 10.1.

    Only κ_R takes the limit on R. M_0,fz and L_a keep their true values.
    """
    show("r_1", r_1, clause="Table 10.1")
    show("r_2", r_2, clause="Table 10.1")
    R = np.minimum(R, MOST_R_BENDING)
    formula = "(1 + r_1 min(R, 40)) / (1 + r_2 min(R, 40))"
    return show("κ_R", (1 + r_1 * R) / (1 + r_2 * R), "", formula, "Table 10.1")


def slenderness(l_fz: Floats, i_fz: float, f_yb: float, show: Working = SILENT) -> Floats:
    """The relative slenderness of the free flange, (10.8)."""
    lambda_fz = l_fz / (i_fz * math.pi * math.sqrt(E / f_yb))
    return show("λ_fz", lambda_fz, "", "l_fz / (i_fz π √(E / f_yb))", "(10.8)")


def reduction(lambda_fz: Floats, show: Working = SILENT) -> Floats:
    """The reduction factor χ_LT on curve b of EN 1993-1-1 6.3.2.3, which is not that of (6.49)."""
    squared = lambda_fz**2
    Phi = 0.5 * (1 + 0.34 * (lambda_fz - 0.4) + 0.75 * squared)
    show("Φ_LT", Phi, "", "0.5 (1 + 0.34 (λ_fz − 0.4) + 0.75 λ_fz²)")
    chi = 1 / np.maximum(Phi + np.sqrt(Phi**2 - 0.75 * squared), np.maximum(squared, 1.0))
    formula = "1 / max(Φ_LT + √(Φ_LT² − 0.75 λ_fz²), λ_fz², 1)"
    return show("χ_LT", chi, "", formula, "EN 1993-1-1 6.3.2.3", meaning="curve b")


def tabulated_length(L_a: Floats, R: Floats, eta: Floats, k_j: float, show: Working) -> Floats:
    """The buckling length l_fz, (10.9). `eta` holds η_1 to η_4."""
    for number, value in enumerate(eta if show else (), 1):
        show(f"η_{number}", value, clause="Table 10.2")
    l_fz: Floats = eta[0] * L_a * (1 + eta[1] * np.minimum(R, MOST_R_BUCKLING) ** eta[2]) ** eta[3]
    formula = "η_1 L_a (1 + η_2 min(R, 200)^η_3)^η_4"
    if k_j == 1:
        return show("l_fz", l_fz, "mm", formula, "(10.9)")
    show("k_j", k_j, meaning="beside a lap or sleeve")
    return show("l_fz", k_j * l_fz, "mm", f"k_j {formula}", "(10.9)")


def strut_length(L_a: Floats, R: Floats, a_o: Floats | None, show: Working = SILENT) -> Floats:
    """The exact l_fz of a pinned strut on an elastic foundation, under a constant force.

    An overhang `a_o` adds to it, up to the length of a long strut with a free end.
    """
    # n half-waves take over from n − 1 where R = n² (n − 1)².
    n = np.floor(0.5 + np.sqrt(0.25 + np.sqrt(R)))
    show("n_w", n, "", "floor(0.5 + √(0.25 + √(R)))", meaning="half-waves under a constant force")
    pinned: Floats = L_a / np.sqrt(n**2 + R / n**2)
    if a_o is None:
        return show("l_fz", pinned, "mm", "L_a / √(n_w² + R / n_w²)")
    l_fz = np.minimum(pinned + show("a_o", a_o, "mm", meaning="overhang"), quotient(L_a, R**0.25))
    return show("l_fz", l_fz, "mm", "min(L_a / √(n_w² + R / n_w²) + a_o, L_a / R^0.25)")


def length_set(
    place: FlangePosition, bars: int, *, downward: bool, regular: bool, jointed: bool
) -> str | None:
    """The set of Table 10.2 for a place, or None where the compression may be nearly constant.

    The tables are for `regular` beams: equal spans, fully continuous, and all of them loaded.

    The sets for other beams were chosen against a flange solved on its elastic foundation. Each
    span has one buckling length, which holds for all its segments. The standard's relief for more
    than three bars is not used, nor is its alternative (10.10).
    """
    if place.point in ("unloaded", "overhang"):
        return None
    if not downward:
        return UPLIFT[place.bay if regular and place.all_loaded else "single"][bars]
    if not regular or place.bay == "single":
        return "E"
    return GRAVITY["inner" if jointed else place.bay][bars]


def beside_joint(bars: int) -> float:
    """The factor k_j on l_fz where a lap or sleeve covers a support under a downward load.

    The tables refer to the force at the support. The single section carries less, but the buckle
    still runs into the joint. The factors bound solutions on an elastic foundation.
    """
    return 1.25 if bars else 1.1


def in_lap(share: Floats, show: Working = SILENT) -> Floats:
    """The factor on the lateral moment where a section has only a `share` of the stiffness.

    On an elastic foundation the moment at a support grows with the root of the flange's E I.
    """
    return show("k_lap", 1 / np.sqrt(share), "", "1 / √(s)")


def off_support(offset: Floats, show: Working = SILENT) -> Floats:
    """The share of the lateral moment at a support that is left at `offset` times L_a from it.

    It bounds solutions on an elastic foundation.
    """
    show("ξ", offset, meaning="distance from the support, over L_a")
    k_x: Floats = np.clip(1 - 3 * np.minimum(offset, 1 - offset), 0.5, 1.0)
    return show("k_x", k_x, "", "min(max(1 − 3 min(ξ, 1 − ξ), 0.5), 1)")
