"""The curves for global buckling, AISI S100-16 E2 and F2.1. Any consistent units serve.

`clause` is where the standard in use has the curve.
"""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.standards.common.direct_strength import Values


def column_stress(F_y: float, F_cre: Values, show: Working = SILENT, clause: str = "") -> Floats:
    """F_n, the stress at which a column buckles, E2."""
    squared = F_y / F_cre
    show("λ_c", np.sqrt(squared), "", "√(F_y / F_cre)")
    F_n = F_y * np.where(squared <= 1.5**2, 0.658**squared, 0.877 / np.maximum(squared, 1.0))
    return show("F_n", F_n, "MPa", "0.658^(λ_c²) F_y if λ_c ≤ 1.5; else (0.877 / λ_c²) F_y", clause)


def beam_stress(F_y: float, F_cre: Values, show: Working, clause: str) -> Floats:
    """F_n, the stress at which a beam buckles, F2.1. The cap stands for F_cre ≥ 2.78 F_y."""
    inelastic = 10 / 9 * F_y * (1 - 10 * F_y / (36 * F_cre))
    F_n = np.where(F_cre <= 0.56 * F_y, F_cre, np.minimum(inelastic, F_y))
    formula = "F_cre if F_cre ≤ 0.56 F_y; else min((10 / 9) F_y (1 − 10 F_y / (36 F_cre)), F_y)"
    return show("F_n", F_n, "MPa", formula, clause)
