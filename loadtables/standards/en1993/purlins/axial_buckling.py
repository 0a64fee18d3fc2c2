"""Buckling of a purlin in the plane of its web under an axial force, EN 1993-1-3 6.2.5."""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.limits import edges
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.purlins import folds
from loadtables.standards.en1993.purlins.cross_section import HeldSection
from loadtables.standards.member import Sense
from loadtables.standards.purlins import Run, Verification


def verify(held: HeldSection, shape: Flanges, run: Run, sense: Sense) -> Verification:
    """Flexural buckling about y over the longest span, with moments of one sense, (6.36).

    It takes the greatest moment of that sense clear of any lap or sleeve.
    """
    section, f_yb, gamma_M1 = held.member.section, held.member.steel.fy, held.member.design.gamma_M1
    places = run.sections[sense]

    def loads(show: Working) -> Floats:
        W_eff, A_eff = held.W_eff(sense, show), held.A_eff
        I_y = show("I_y", section.gross.Iy, "mm⁴")
        L_cr = show("L_cr", max(run.span_shares) * run.L, "mm", meaning="the longest span")
        lambda_y = L_cr * math.sqrt(A_eff * f_yb / (math.pi**2 * E * I_y))
        show("λ_y", lambda_y, "", "L_cr √(A_eff f_yb / (π² E I_y))")
        chi_y = reduction(lambda_y, _imperfection(section, shape, show), show, "_y")
        N_b = show("N_b,Rd", chi_y * A_eff * f_yb / gamma_M1, "kN", "χ_y A_eff f_yb / γ_M1")
        M_b = show("M_b,Rd", W_eff * f_yb / gamma_M1, "kNm", "W_eff f_yb / γ_M1")
        M_N = M_b * np.maximum(1 - (held.N / N_b) ** 0.8, 0.0) ** 1.25
        show("M_N,Rd", M_N, "kNm", "M_b,Rd max(1 − (N_Ed / N_b,Rd)^0.8, 0)^1.25", "(6.36)")
        return run.load_at(M_N, "M_N,Rd", places, show)

    criterion = "(N_Ed / N_b,Rd)^0.8 + (M_Ed / M_b,Rd)^0.8 ≤ 1"
    return Verification("bending+axial", "EN 1993-1-3 6.2.5", criterion, places, loads)


def _imperfection(section: Section, shape: Flanges, show: Working) -> float:
    """The factor α of Table 6.3: curve b for a lipped C, and c for a sigma or any other shape.

    Between a C and a sigma it is interpolated by the share s_Σ of `folds`.
    """
    b, c = IMPERFECTION["b"], IMPERFECTION["c"]
    if shape.form != "channel" or not all(edge.stiffened for edge in edges(section.line)):
        return show("α_y", c, clause="Table 6.3", meaning="curve c")
    alpha = b + (c - b) * folds.sigma_share(shape, show)
    return show("α_y", alpha, "", f"{b} + ({c} − {b}) s_Σ", "Table 6.3", meaning="curves b and c")
