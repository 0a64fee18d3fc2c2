"""Buckling of the free flange along a beam, EN 1993-1-3 10.1.4.2. Arrays are (spans, places)."""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.standards.en1993.purlins import free_flange_factors as factors
from loadtables.standards.en1993.purlins.cross_section import HeldSection
from loadtables.standards.en1993.purlins.fixing import Fixing
from loadtables.standards.en1993.purlins.free_flange_places import PlaceFactors, governing_places
from loadtables.standards.purlins import Run, Verification

_TINY = 1e-100  # keeps a place without any action from dividing by zero

# (10.7), without and with an axial force.
_CRITERION = "M_Ed / (χ_LT W_eff) + M_fz,Ed / W_fz ≤ f_yb / γ_M"
_CRITERION_AXIAL = "(M_Ed / W_eff + N_Ed / A_eff) / χ_LT + M_fz,Ed / W_fz ≤ f_yb / γ_M"


def buckling_load(
    held: HeldSection,
    fixing: Fixing,
    run: Run,
    places: PlaceFactors,
    A: Floats | float,
    show: Working,
) -> Floats:
    """The load q at which the compressed free flange just meets (10.7).

    The sheeting's spring is that under a load `A`. The greater partial factor also covers (10.3b).

    W_eff is the lesser modulus about y of the section whose bottom flange is compressed. The
    stresses from the two moments are added as magnitudes.
    """
    f_yb, design, L = held.member.steel.fy, held.member.design, run.L
    W_eff = held.W_eff("up", show)
    k_h, k_symbol, _ = fixing.lateral_load(show, downward=run.downward)
    K = fixing.spring(show, downward=run.downward).K(A, show)
    I_fz, W_fz, i_fz = fixing.free_flange(show)

    L_a = show("L_a", places.segment * L, "mm", meaning="between supports or sag bars")
    R = factors.spring_ratio(K, L_a, I_fz, show)
    l_fz = places.buckling_length(L_a, R, show)
    chi_LT = factors.reduction(factors.slenderness(l_fz, i_fz, f_yb, show), show)
    kappa_R = factors.correction(places.r_1, places.r_2, R, show)

    c_M = show("c_M", places.demands.moment, meaning="M_Ed / (s q L²)")
    s = show("s", places.share, meaning="this section's share of I_y, which is under 1 in a lap")
    c_0 = places.lateral_moment.shown(show)
    if held.stocky("up"):
        gamma_M = show("γ_M", max(design.gamma_M0, design.gamma_M1), "", "max(γ_M0, γ_M1)")
    else:
        gamma_M = show("γ_M", design.gamma_M1, "", "γ_M1")

    strength: Floats | float = f_yb / gamma_M
    if held.N:
        strength = strength - held.N / held.A_eff / chi_LT
    stress = s * (c_M / W_eff * L**2 / chi_LT + c_0 * (k_h / W_fz) * kappa_R * L_a**2)
    q: Floats = strength / (stress + _TINY)
    if show:
        left = "f_yb / γ_M − N_Ed / (χ_LT A_eff)" if held.N else "f_yb / γ_M"
        per_load = f"c_M L² / (χ_LT W_eff) + κ_R c_0 {k_symbol} L_a² / W_fz"
        show("q", q, "kN/m", f"({left}) / (s ({per_load}))", "(10.7)")
        show("M_Ed", s * c_M * q * L**2, "kNm", "s c_M q L²")
        q_h = show("q_h", k_h * q, "kN/m", f"{k_symbol} q", "(10.4)")
        show("M_fz,Ed", s * kappa_R * c_0 * q_h * L_a**2, "kNm", "s κ_R c_0 q_h L_a²", "(10.5)")
    return q


def verify(
    held: HeldSection, fixing: Fixing, bars: int, run: Run, *, only_unloaded: bool = False
) -> list[Verification]:
    """The check of the free flange if it is compressed anywhere, or in the unloaded spans alone.

    A load that presses the sheet down stiffens the spring. So a first pass takes the spring under
    no load. The answer is at least that pass's, which is therefore a safe A for the second.
    """
    places = governing_places(
        run.beam,
        run.bays,
        bars,
        downward=run.downward,
        axial=held.N > 0,
        only_unloaded=only_unloaded,
    )
    if not places:
        return []
    A: Floats | float = 0.0
    if most_load := fixing.spring(downward=run.downward).most_load:
        first_pass = buckling_load(held, fixing, run, places, A, SILENT)
        A = np.clip(first_pass.min(axis=1, keepdims=True), 0.0, most_load) * places.loaded

    def loads(show: Working) -> Floats:
        return buckling_load(held, fixing, run, places, A, show)

    criterion = _CRITERION_AXIAL if held.N else _CRITERION
    return [Verification("free-flange", "EN 1993-1-3 10.1.4.2", criterion, places.demands, loads)]
