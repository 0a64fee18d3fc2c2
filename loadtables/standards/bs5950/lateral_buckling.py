"""Lateral-torsional buckling, BS 5950-5 5.6. Columns share its curve and its rule for pairs."""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.bs5950.materials import E
from loadtables.standards.common.pairs import piece_radius
from loadtables.standards.member import Unbraced

WIDEST_SPACING = 50.0  # of the connectors of a pair, over the least radius of gyration of a piece


def perry(full: float, elastic: Floats, eta: Floats) -> Floats:
    """The Perry-Robertson resistance of 5.6.2 and 6.2.3, in the form that keeps its figures."""
    phi = (full / elastic + 1 + eta) / 2
    return np.asarray(full / (phi + np.sqrt(np.maximum(phi**2 - full / elastic, 0.0))))


def joined(
    section: Section, whole: Floats, spacing: float | None, show: Working, mode: str = ""
) -> Floats:
    """λ of a pair, 5.6.3 and 6.2.5, from its slenderness λ_I as one section."""
    if spacing:
        a = show("a", spacing, "mm", meaning="spacing of the connectors")
        r_cy = show("r_cy", piece_radius(section), "mm", meaning="least radius of one piece")
        between = show("λ_a", a / r_cy, "", "a / r_cy")
    else:
        between = show("λ_a", WIDEST_SPACING, meaning="of one piece, at the widest spacing allowed")
    s, formula = np.hypot(whole, between), f"max(√(λ_I{mode}² + λ_a²), 1.4 λ_a)"
    return show(f"λ_{mode}" if mode else "λ", np.maximum(s, 1.4 * between), "", formula)


def slenderness(section: Section, unbraced: Unbraced, show: Working) -> Floats:
    """λ, 5.6.3. A pair's connectors are taken to be as far apart as is allowed."""
    length, gross = show("l", unbraced.length, "m"), section.gross
    k_E = np.where(unbraced.destabilised, 1.2, 1.0)
    show("k_E", k_E, meaning="1.2 under a destabilising load, and otherwise 1")
    L_E = show("L_E", k_E * length, "mm", "k_E l", "5.6.3")
    r_v = show("r_v", math.sqrt(gross.Iv / gross.A), "mm", meaning="least radius of gyration")
    s = show("λ_I" if section.paired else "λ", L_E / r_v, "", "L_E / r_v")
    return joined(section, s, spacing=None, show=show) if section.paired else s


def elastic_moment(section: Section, s: Floats, C_b: Floats, show: Working) -> Floats:
    """M_E at the slenderness `s`, 5.6.2. A zed has half of a channel's."""
    (A, D), t = _area_and_depth(section, show), section.t
    n = 4 if layout(section.line).form == "zed" else 2
    M_E = C_b * math.pi**2 * A * E * D * np.sqrt(1 + (s * t / D) ** 2 / 20) / (n * s**2)
    return show("M_E", M_E, "kNm", f"C_b π² A E D √(1 + (λ t / D)² / 20) / ({n} λ²)", "5.6.2")


def equivalent_slenderness(section: Section, M_E: Floats, show: Working) -> Floats:
    """λ at which a uniformly bent channel has the elastic moment `M_E` by 5.6.2."""
    A, D = _area_and_depth(section, show)
    k_M = show("k_M", math.pi**2 * A * E * D / 2 / M_E, "", "π² A E D / (2 M_E)")
    k_T = show("k_T", (k_M * (section.t / D)) ** 2 / 40, "", "(k_M t / D)² / 40")
    s, meaning = np.sqrt(k_T + np.hypot(k_T, k_M)), "at which 5.6.2 gives M_E, with C_b = 1"
    return show("λ", s, "", "√(k_T + √(k_T² + k_M²))", meaning=meaning)


def _area_and_depth(section: Section, show: Working) -> tuple[float, float]:
    show("E", E, "MPa")
    return show("A", section.gross.A, "mm²"), show("D", section.depth, "mm")


def buckling_moment(
    M_Y: float, M_c: float, M_E: Floats, s: Floats, C_b: Floats | float, show: Working
) -> Floats:
    """M_b at the slenderness `s`, 5.6.2."""
    eta = show("η", np.maximum(0.002 * (s - 40 * C_b), 0.0), "", "max(0.002 (λ − 40 C_b), 0)")
    if show:
        show("φ_B", (M_Y + (1 + eta) * M_E) / 2, "kNm", "(M_Y + (1 + η) M_E) / 2")
    M_b = np.minimum(perry(M_Y, M_E, eta), M_c)
    return show("M_b", M_b, "kNm", "min(φ_B − √(φ_B² − M_Y M_E), M_c)", "5.6.2")
