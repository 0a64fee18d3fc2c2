"""Bending with torsion: limits on the total stresses, and the rule where a standard has none."""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.mechanics.torsion import TorsionActions
from loadtables.mechanics.torsion_stresses import unit_stresses
from loadtables.sections.section import Section
from loadtables.standards.member import Resistance, TorsionRule

CRITERION = "σ_Ed ≤ f_d and τ_Ed ≤ f_d / √3 and √(σ_Ed² + 3 τ_Ed²) ≤ 1.1 f_d"


def total_stresses(sigma: Floats, tau: Floats, f_d: float, show: Working) -> Floats:
    """The utilisation by the three limits of EN 1993-1-3 6.1.6.

    The greatest direct stress and the greatest shear stress of a section are taken to meet.
    """
    combined = show("σ_eq", np.sqrt(sigma**2 + 3 * tau**2), "MPa", "√(σ_Ed² + 3 τ_Ed²)")
    greatest = np.maximum(np.maximum(sigma, math.sqrt(3) * tau), combined / 1.1)
    return show("u_T", greatest / f_d, "", "max(σ_Ed, √(3) τ_Ed, σ_eq / 1.1) / f_d")


def safe_side(section: Section, moment: Resistance) -> TorsionRule:
    """The rule for torsion where a standard has none.

    Gross stresses are held to the one that the `moment` resistance in free bending causes. So
    whatever buckling takes from the bending stress, it takes from the warping stress too.
    """
    stresses = unit_stresses(section)

    def utilisation(actions: TorsionActions, show: Working) -> Floats:
        M_Rd = moment.shown(show)
        W_g = show(
            "W_g", stresses.modulus, "mm³", meaning="gross, in free bending, to the centre line"
        )
        f_d = show("f_d", M_Rd / W_g, "MPa", f"{moment.symbol} / W_g")
        sigma, tau = stresses.direct_stress(actions, show), stresses.shear_stress(actions, show)
        return total_stresses(sigma, tau, f_d, show)

    return TorsionRule("a safe-side rule for torsion", CRITERION, utilisation)
