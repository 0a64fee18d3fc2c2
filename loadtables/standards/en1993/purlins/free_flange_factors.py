"""Lateral bending and buckling of the free flange, EN 1993-1-3 10.1.4."""

from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.mechanics.free_flange import FlangePosition

# Beyond these, the value at the limit is used. A stiffer foundation only helps.
MOST_R_BENDING, MOST_R_BUCKLING = 40.0, 200.0


class LateralBending(NamedTuple):
    """M_0,fz = `c_0` q_h L_a², and kappa_R = (1 + `above` R) / (1 + `below` R)."""

    c_0: float
    above: float
    below: float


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


def correction(above: Floats | float, below: Floats | float, R: Floats) -> Floats:
    """kappa_R, Table 10.1."""
    R = np.minimum(R, MOST_R_BENDING)
    return (1 + above * R) / (1 + below * R)


def tabulated_length(eta: Floats, R: Floats) -> Floats:
    """l_fz / L_a, (10.9)."""
    ratio: Floats = eta[0] * (1 + eta[1] * np.minimum(R, MOST_R_BUCKLING) ** eta[2]) ** eta[3]
    return ratio


def uniform_length(R: Floats) -> Floats:
    """l_fz / L_a of a pinned strut on an elastic foundation under a constant force: exact."""
    # n half-waves take over from n - 1 where R = n^2 (n - 1)^2.
    squared = np.floor(0.5 + np.sqrt(0.25 + np.sqrt(R))) ** 2
    return np.asarray(1 / np.sqrt(squared + R / squared))


def free_length(R: Floats) -> Floats:
    """The same for a long strut with a free end, which buckles at sqrt(K E I)."""
    return quotient(1.0, R**0.25)


def reduction(slenderness: Floats) -> Floats:
    """chi_LT of EN 1993-1-1 6.3.2.3, on curve b."""
    squared = slenderness * slenderness
    Phi = 0.5 * (1 - 0.34 * 0.4) + 0.17 * slenderness + 0.375 * squared
    return 1 / np.maximum(np.maximum(Phi + np.sqrt(Phi * Phi - 0.75 * squared), squared), 1.0)


def length_set(
    place: FlangePosition, bars: int, *, downward: bool, regular: bool, jointed: bool
) -> str | None:
    """The coefficients for a place, or None where the compression may be nearly constant.

    The tables are for `regular` beams: equal spans, fully continuous, and all of them loaded.
    """
    if place.point in ("unloaded", "overhang"):
        return None
    if not downward:
        return UPLIFT[place.bay if regular and place.all_loaded else "single"][bars]
    if not regular or place.bay == "single":
        return "E"
    return GRAVITY["inner" if jointed else place.bay][bars]


def beside_joint(bars: int) -> float:
    """The factor on l_fz where a lap or sleeve covers a support under a downward load.

    The tables refer to the force at the support. The single section carries less, but the buckle
    still runs into the joint. The factors bound solutions on an elastic foundation.
    """
    return 1.25 if bars else 1.1


def in_lap(share: Floats) -> Floats:
    """The factor on the lateral moment where a section has only a `share` of the stiffness.

    On an elastic foundation the moment at a support grows with the root of the flange's E I.
    """
    return 1 / np.sqrt(share)


def off_support(offset: Floats) -> Floats:
    """How much of the lateral moment at a support is left at `offset` times L_a from it.

    It bounds the same solutions.
    """
    return np.asarray(np.clip(1 - 3 * np.minimum(offset, 1 - offset), 0.5, 1.0))
