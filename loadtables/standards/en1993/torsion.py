"""Bending with torsion, EN 1993-1-3 6.1.6."""

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.mechanics.torsion import TorsionActions
from loadtables.mechanics.torsion_stresses import unit_stresses
from loadtables.sections.section import Section
from loadtables.standards.common.torsion import CRITERION, total_stresses
from loadtables.standards.member import Resistance, TorsionRule


def bending_torsion(
    section: Section, moment: Resistance, z_eff: float, f_yb: float, gamma_M0: float
) -> TorsionRule:
    """The limits of 6.1.6 on the direct, shear and combined stresses.

    The bending stress is that of the effective section, whose centroid is at the level `z_eff`.
    All other stresses are gross. f_ya counts only where the `moment` resistance has it.
    """
    stresses = unit_stresses(section).about(z_eff)

    def utilisation(actions: TorsionActions, show: Working) -> Floats:
        M_Rd = moment.shown(show)
        W_g = show(
            "W_g", stresses.modulus, "mm³", meaning="of the gross I, about the effective centroid"
        )
        f_d = max(f_yb / gamma_M0, M_Rd / W_g)
        show("f_d", f_d, "MPa", f"max(f_yb / γ_M0, {moment.symbol} / W_g)")
        k_M = show("k_M", f_d * W_g / M_Rd, "", f"f_d W_g / {moment.symbol}")
        sigma, tau = (
            stresses.direct_stress(actions, show, k_M),
            stresses.shear_stress(actions, show),
        )
        return total_stresses(sigma, tau, f_d, show)

    return TorsionRule("EN 1993-1-3 6.1.6", CRITERION, utilisation)
