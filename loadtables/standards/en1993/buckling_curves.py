"""Buckling curves, EN 1993-1-1 6.3.1.2, and lateral-torsional buckling, EN 1993-1-3 6.2.4."""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import inclination
from loadtables.standards.common import free_bending
from loadtables.standards.en1993.bending import ResolvedBending
from loadtables.standards.member import Buckling

IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_CURVES = {alpha: f"buckling curve {letter}" for letter, alpha in IMPERFECTION.items()}


def reduction(
    slenderness: Floats, alpha: float, show: Working = SILENT, subscript: str = ""
) -> Floats:
    """The reduction factor chi on a buckling curve, EN 1993-1-1 (6.49).

    It takes λ as shown, and shows α, Φ and χ, all with a `subscript` such as "_LT" or "_y".
    """
    s = subscript
    show(f"α{s}", alpha, clause="EN 1993-1-1 Table 6.1", meaning=_CURVES.get(alpha, ""))
    Phi = show(
        f"Φ{s}",
        0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2),
        "",
        f"0.5 (1 + α{s} (λ{s} − 0.2) + λ{s}²)",
    )
    return show(
        f"χ{s}",
        np.minimum(1 / (Phi + np.sqrt(Phi**2 - slenderness**2)), 1.0),
        "",
        f"min(1 / (Φ{s} + √(Φ{s}² − λ{s}²)), 1)",
        "EN 1993-1-1 (6.49)",
    )


def lateral_torsional(bending: ResolvedBending, f_yb: float, gamma_M1: float) -> Buckling:
    """The buckling resistance M_b,Rd, by EN 1993-1-1 (6.55) on curve b.

    Where the principal axes are inclined, the stress of the minor-axis moment adds to it.
    """
    gross, (W_u, W_v) = bending.gross, bending.moduli(SILENT)

    def resistance(M_cr: Floats, show: Working) -> Floats:
        if show:
            bending.moduli(show)
        cos = inclination(gross, show)[0] if gross.Iyz else 1.0
        slenderness = show(
            "λ_LT",
            np.sqrt(W_u * f_yb / cos / M_cr),
            "",
            "√(W_u f_yb / (M_cr cos θ))" if gross.Iyz else "√(W_eff f_yb / M_cr)",
        )
        chi = reduction(slenderness, IMPERFECTION["b"], show, "_LT")
        if not gross.Iyz:
            M_b = chi * (W_u * f_yb / gamma_M1)
            return show("M_b,Rd", M_b, "kNm", "χ_LT W_eff f_yb / γ_M1", "EN 1993-1-1 (6.55)")
        M_u = show("M_b,u,Rd", chi * (W_u * f_yb / gamma_M1), "kNm", "χ_LT W_u f_yb / γ_M1")
        M_v = show("M_b,v,Rd", np.asarray(W_v * f_yb / gamma_M1), "kNm", "W_v f_yb / γ_M1")
        about = {"M_b,u,Rd": M_u, "M_b,v,Rd": M_v}
        return free_bending.resistance("M_b,Rd", gross, about, show, "6.2.4")

    return Buckling(resistance, "M_b,Rd", "EN 1993-1-3 6.2.4")
