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
    strut: Strut, peak: Floats, C_1: Floats, q_f: Floats, depth: float, show: Working
) -> Floats:
    """M_cr over the strut's length in twist, l. The line load `q_f` presses on a flange."""
    show("I_z", strut.I_z, "mm⁴")
    show("I_t", strut.gross.It, "mm⁴")
    show("I_w", strut.gross.Iw, "mm⁶")
    K_T = show("K_T", strut.N_T * strut.i_0**2, "N mm²", "G I_t + π² E I_w / l²")
    M_0 = show("M_0", strut.uniform_moment(sign=1), "kNm", "(π / l) √(E I_z K_T)")
    show("q_f", q_f, "kN/m", meaning="the load that presses on a flange between the restraints")
    show("h", depth, "mm", meaning="depth of the section")
    g = show("g", q_f * depth * strut.L_T**2 / (4 * np.pi**2 * K_T), "", "q_f h l² / (4 π² K_T)")
    M_cr: Floats = (peak + _TINY) / (g + np.hypot(g, (peak + _TINY) / (C_1 * M_0)))
    return show("M_cr", M_cr, "kNm", "M_y,Ed / (g + √(g² + (M_y,Ed / (C_1 M_0))²))")
