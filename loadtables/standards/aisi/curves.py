"""The strength curves of AISI S100-16 Chapters E, F and G. Any consistent units serve.

Each is capped where its rounded constants would lift it a trace above its plateau.
"""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.standards.common.direct_strength import Values


def column_stress(F_y: float, F_cre: Values) -> Floats:
    """F_n, E2."""
    squared = F_y / F_cre
    return F_y * np.where(squared <= 1.5**2, 0.658**squared, 0.877 / np.maximum(squared, 1.0))


def beam_stress(F_y: float, F_cre: Values) -> Floats:
    """F_n, F2.1."""
    inelastic = 10 / 9 * F_y * (1 - 10 * F_y / (36 * F_cre))
    return np.where(F_cre <= 0.56 * F_y, F_cre, np.minimum(inelastic, F_y))


def shear_strength(V_y: float, V_cr: float) -> float:
    """V_n of a web without transverse stiffeners, G2.1."""
    if V_y > 1.227**2 * V_cr:
        return V_cr
    return min(V_y, 0.815 * float(np.sqrt(V_cr * V_y)))
