"""What wide flanges cost an effective section: curling (5.4) and shear lag (6.1.4.3).

Curling is found once for both flanges, without iteration. Shear lag then multiplies the area and
the own second moment of each flange. The webs stay as they were, and the axis is found again. For
the length L_e, an overhang counts as a bay, and both it and a cantilever's root take β_2.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.sheeting.effective_section import EffectivePitch
from loadtables.standards.en1993.sheeting.perforation import Plating
from loadtables.standards.en1993.sheeting.stiffener_size import stiffener_size
from loadtables.standards.sheeting import Zone

_COMPRESSED, _STRETCHED = 0, 2  # the flanges among the areas of an effective section


def curled(section: EffectivePitch, f_yb: float, show: Working) -> EffectivePitch:
    """The section at first yield. A flange that curls by 5 % of the depth nears the axis."""
    gross, areas = section.gross, list(section.areas)
    for i, z_n, inwards in (_COMPRESSED, section.e_c, 1), (_STRETCHED, gross.h - section.e_c, -1):
        flange, area = gross.platings[i], areas[i]
        if _curling_at_yield(flange, area.A, z_n, gross.h, f_yb, SILENT) >= 0.05 * gross.h:
            show_flange = show.part(flange.part.name)
            u = _curling_at_yield(flange, area.A, z_n, gross.h, f_yb, show_flange)
            depth = gross.depth(area.z) + inwards * mean_curling(u, z_n, show_flange)
            areas[i] = area._replace(z=gross.depth(depth))
    return EffectivePitch(gross, areas)


def _curling_at_yield(
    flange: Plating, A_eff: float, z_n: float, h: float, f_yb: float, show: Working
) -> float:
    show("z_n", z_n, "mm", meaning="from the neutral axis")
    show("A_eff", A_eff, "mm²", meaning="its effective area")
    A_g = show("A_g", flange.gross.A, "mm²", meaning="its gross area")
    sigma_a = show(
        "σ_a",
        f_yb * (z_n / max(z_n, h - z_n)) * (A_eff / A_g),
        "MPa",
        "f_yb (z_n / max(z_n, h − z_n)) (A_eff / A_g)",
    )
    return curling(flange, sigma_a, z_n, show)


def curling(flange: Plating, sigma_a: float, z_n: float, show: Working = SILENT) -> float:
    """The movement u of the middle of a flange towards the neutral axis, (5.3a)."""
    b_s = show("b_s", flange.part.width / 2, "mm", meaning="half the distance between webs")
    return show(
        "u",
        2 * sigma_a**2 * b_s**4 / (E**2 * flange.t_b**2 * z_n),
        "mm",
        f"2 σ_a² b_s⁴ / (E² {flange.t_b_symbol}² z_n)",
        "(5.3a)",
    )


def mean_curling(u: float, z_n: float, show: Working = SILENT) -> float:
    """The mean movement of a flange that curls as half a sine wave.

    (5.3a) takes the pressure on the flange as fixed. It falls as the flange nears the neutral
    axis, so that the flange never crosses it.
    """
    mean = (2 * u / math.pi) / (1 + math.pi * u / (4 * z_n))
    return show("ū", mean, "mm", "(2 u / π) / (1 + π u / (4 z_n))", meaning="lost lever arm")


def lagged(
    sections: Sequence[EffectivePitch], zone: Zone, symbol: str, show: Working, *, ultimate: bool
) -> tuple[Floats, Floats]:
    """The depth of the neutral axis, and the second moment `symbol` of a metre, after shear lag.

    `sections` holds one for each span, or one for all.
    """
    gross = sections[0].gross
    widths = _lag_width(gross.compressed, SILENT), _lag_width(gross.stretched, SILENT)
    kept = _kept(widths, zone, ultimate=ultimate)
    for i in (_COMPRESSED, _STRETCHED) if show else ():
        if show.pick(kept[i]) < 1:
            flange = gross.platings[i]
            _effective_length(zone, show)
            width = _lag_width(flange, show)
            _lag_factor(width, zone, show.part(flange.part.name), ultimate=ultimate)
    parts = [[(a.A, gross.depth(a.z), a.Iy) for a in section.areas] for section in sections]
    A, z, I_0 = np.array(parts).T[..., None]  # each is (parts, spans, 1)
    A, I_0 = kept * A, kept * I_0
    for i, plating in enumerate(gross.platings if show else ()):
        show_part = show.part(plating.part.name + "s" * (plating.part.count > 1))
        show_part("A", A[i], "mm²", meaning="what counts in one pitch")
        show_part("z", z[i], "mm", meaning=f"from the {gross.compressed.part.name}")
        show_part("I_0", np.maximum(I_0[i], 0.0), "mm⁴", meaning="about its own centroid")
    n = show("n", gross.per_metre, "1/m", meaning="pitches in a metre")
    z_c = show("z_c", (A * z).sum(axis=0) / A.sum(axis=0), "mm", "Σ(A z) / ΣA")
    return z_c, show(
        symbol, n * (I_0 + A * (z - z_c) ** 2).sum(axis=0), "mm⁴/m", "n Σ(I_0 + A (z − z_c)²)"
    )


@lru_cache(maxsize=256)
def _kept(widths: tuple[float, float], zone: Zone, *, ultimate: bool) -> Floats:
    """The share of each part that shear lag leaves, for the `_lag_width` of the two flanges.

    Results are kept, since every thickness of a profile asks for the same ones.
    """
    compressed, stretched = (_lag_factor(b, zone, SILENT, ultimate=ultimate) for b in widths)
    return np.array([compressed, np.ones_like(compressed), stretched])


@memo
def _lag_width(flange: Plating, show: Working) -> float:
    """The width alpha_0 b_0 of a flange. The narrow flanges of a tray are outstands."""
    part, show_flange = flange.part, show.part(flange.part.name)
    b_0 = part.outstand or part.width / 2
    show_flange("b_0", b_0, "mm", meaning="half its width, or the whole of an outstand")
    if not part.stiffeners:
        alpha_0 = show_flange("α_0", 1.0, meaning="it has no grooves")
    else:
        eta_s = stiffener_size(flange, show).eta_s
        b_g = sum(flat.length for groove in part.stiffeners for flat in groove)
        show_flange("b_g", b_g, "mm", meaning="developed width of all its grooves")
        alpha_0 = show_flange(
            "α_0", math.sqrt(1 + eta_s * b_g / (2 * b_0)), "", "√(1 + η_s b_g / (2 b_0))"
        )
    return alpha_0 * b_0


def _effective_length(zone: Zone, show: Working) -> Floats:
    """The length L_e between points of zero moment, EN 1993-1-5 Figure 3.1."""
    factor, meaning = {
        "span": ({1: 1.0, 2: 0.85}.get(zone.bays, 0.70), "the shortest span"),
        "inner support": (0.25, "the least sum of the two spans beside a support"),
        "overhang": (2.0, "the overhang"),
        "concentrated load": (1.0, "the span"),
    }[zone.kind]
    L_z = show("L_z", zone.length, "mm", meaning=meaning)
    return show("L_e", factor * L_z, "mm", f"{factor:g} L_z", "EN 1993-1-5 Figure 3.1")


@lru_cache(maxsize=256)
def _lag_factor(width: float, zone: Zone, show: Working, *, ultimate: bool) -> Floats:
    """beta of EN 1993-1-5 Table 3.1 for alpha_0 b_0, or what 3.3 makes of it for the resistance."""
    table = "EN 1993-1-5 Table 3.1"
    kappa = show("κ", width / _effective_length(zone, SILENT), "", "α_0 b_0 / L_e", table)
    k = np.maximum(kappa, 0.02)
    if zone.kind == "span":
        beta = np.where(k <= 0.7, 1 / (1 + 6.4 * k**2), 1 / (5.9 * k))
        show("β", beta, "", "1 / (1 + 6.4 κ²) if κ ≤ 0.7; else 1 / (5.9 κ)", table)
    else:
        beta = np.where(k <= 0.7, 1 / (1 + 6 * (k - 1 / (2500 * k)) + 1.6 * k**2), 1 / (8.6 * k))
        formula = "1 / (1 + 6 (κ − 1 / (2500 κ)) + 1.6 κ²) if κ ≤ 0.7; else 1 / (8.6 κ)"
        show("β", beta, "", formula, table)
    beta = np.where(kappa <= 0.02, 1.0, beta)
    if not ultimate:
        return beta
    return show("k_lag", np.maximum(beta**kappa, beta), "", "max(β^κ, β)", "EN 1993-1-5 3.3")
