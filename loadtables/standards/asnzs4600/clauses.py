"""The equations of AS/NZS 4600 that AISI S100 does not share."""

import math
from dataclasses import replace

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.standards.aisi.code import InteractionLine, ShearWeb
from loadtables.standards.aisi.shear import K_V, web_depth
from loadtables.standards.steel import Steel

E = 200_000.0
G = 80_000.0

SINGLE_WEB = InteractionLine(1.07, 1.0, 1.42, "1.07 F_Ed / {F} + M_Ed / {M} ≤ 1.42")
BACK_TO_BACK = InteractionLine(0.82, 1.0, 1.32, "0.82 F_Ed / {F} + M_Ed / {M} ≤ 1.32")


def design_steel(steel: Steel, t: float) -> Steel:
    """The steel as 1.5.1.4 lowers it: thin G550, a stronger steel, or one near its f_u."""
    if t >= 0.9 or (steel.fy < 550 and steel.fu >= 1.08 * steel.fy):
        return steel
    share, most = (0.90, 495.0) if t >= 0.6 else (0.75, 410.0)
    return replace(steel, fy=min(share * steel.fy, most), fu=min(share * steel.fu, most))


def beam_stress(f_y: float, f_o: Floats, show: Working, clause: str) -> Floats:
    """M_c / Z_f, the stress at which a beam buckles, 3.3.3.2."""
    squared = f_y / f_o
    show("λ_b", np.sqrt(squared), "", "√(F_y / F_cre)")
    inelastic = np.where(squared <= 0.6**2, f_y, 1.11 * f_y * (1 - 10 * squared / 36))
    formula = "F_y if λ_b ≤ 0.6; 1.11 F_y (1 − 10 λ_b² / 36) if λ_b < 1.336; else F_cre"
    return show("F_n", np.where(squared < 1.336**2, inelastic, f_o), "MPa", formula, clause)


def web_shear(web: ShearWeb, f_y: float, E: float, show: Working) -> float:
    """V_v, the shear strength of one web, 3.3.4.1. Its ranges are the least of three lines."""
    depth = web_depth(web, show)
    slenderness = web.developed / web.t
    inelastic = 0.64 * math.sqrt(E * K_V * f_y) / slenderness
    stress = min(0.64 * f_y, inelastic, 0.905 * E * K_V / slenderness**2)
    formula = f"min(0.64 F_yw, 0.64 √({K_V} E F_yw) t / {depth}, 0.905 × {K_V} E (t / {depth})²)"
    return show("V_w", show("F_v", stress, "MPa", formula) * web.h * web.t, "kN", "F_v h t")


def stiffness_share(N: Floats, A_g: float, f_y: float, show: Working) -> Floats:
    """κ, which is 1: 3.5.1 amplifies with the whole elastic buckling load."""
    return show("κ", np.ones(1))
