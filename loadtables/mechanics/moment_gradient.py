"""The critical moment of a length between forks, from the moments at its quarter points.

The section is symmetric about y. `peak` is the greatest moment in the length, M_y,Ed.
"""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.mechanics.strut import Strut

# Quarter points can miss the kink under a point load, and then put C_1 above the eigenvalue.
KINKED = 0.9
_TINY = 1e-9


def gradient_factor(peak: Floats, quarters: Floats, k: Floats | float, show: Working) -> Floats:
    """C_1 by Wong and Driver, times k. The three quarter points are on the last axis."""
    for index, name in enumerate(("M_A", "M_B", "M_C")):
        show(name, quarters[..., index], "kNm", meaning=f"at {index + 1}/4 of the length")
    show("k", k, meaning=f"{KINKED} if the diagram has a kink, and else 1")
    weighted: Floats = peak**2 + quarters**2 @ np.array([4.0, 7.0, 4.0])
    C_1 = np.clip(4 * k * (peak + _TINY) / np.sqrt(weighted + 16 * _TINY**2), 1.0, 2.5)
    formula = "min(max(4 k M_y,Ed / √(M_y,Ed² + 4 M_A² + 7 M_B² + 4 M_C²), 1), 2.5)"
    return show("C_1", C_1, "", formula)


def critical_moment(
    strut: Strut, peak: Floats, quarters: Floats, k: Floats, q_f: Floats, h: float, show: Working
) -> Floats:
    """M_cr over the strut's length in twist. The line load `q_f` presses on a flange."""
    C_1, M_0 = gradient_factor(peak, quarters, k, show), strut.uniform_moment(sign=1, show=show)
    show("q_f", q_f, "kN/m", meaning="the load that presses on a flange between the restraints")
    show("h", h, "mm", meaning="depth of the section")
    g = q_f * h * strut.L_T**2 / (4 * np.pi**2 * strut.i_0**2 * strut.N_T)
    show("g", g, "", "q_f h l_T² / (4 π² i_0² N_cr,T)")
    M_cr: Floats = (peak + _TINY) / (g + np.hypot(g, (peak + _TINY) / (C_1 * M_0)))
    return show("M_cr", M_cr, "kNm", "M_y,Ed / (g + √(g² + (M_y,Ed / (C_1 M_cr,0))²))")
