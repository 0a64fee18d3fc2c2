"""Effective widths of single flats, AISI S100-16 Appendix 1, for many stresses at once.

Compression is positive. Each rule gives the ineffective stretch, measured along the flat.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.sections.outline import Lip
from loadtables.standards.steel import NU

Gap: TypeAlias = tuple[Floats, Floats]

_TRACE = 1e-9  # MPa: stands for no compression, so that it can divide


class FlatElement(NamedTuple):
    """A flat of width `w` and thickness `t`, in a steel of modulus `E`."""

    w: float
    t: float
    E: float


def reduction(slenderness: Floats, show: Working) -> Floats:
    """ρ, the share of a flat that is effective, 1.1."""
    slender = np.maximum(slenderness, 0.673)
    rho = np.minimum((1 - 0.22 / slender) / slender, 1.0)
    return show("ρ", rho, "", "1 if λ ≤ 0.673; else min((1 − 0.22 / λ) / λ, 1)")


def slenderness(plate: FlatElement, k: Floats, f: Floats, show: Working) -> Floats:
    """λ of a flat with the buckling coefficient `k` under the stress `f`, 1.1."""
    F_crl = k * (math.pi**2 * plate.E / (12 * (1 - NU**2)) * (plate.t / plate.w) ** 2)
    return show("λ", np.sqrt(f / F_crl), "", "√(f / (k π² E (t / w)² / 10.92))")


def _compression(stress: Floats, show: Working) -> Floats:
    return show("f", np.maximum(stress, _TRACE), "MPa", meaning="the greater compression")


def _stress_ratio(other: Floats, f: Floats, show: Working) -> Floats:
    return show("ψ", other / f, meaning="the stress at the other edge over f, negative in tension")


def stiffened(plate: FlatElement, f_1: Floats, f_2: Floats, show: Working, *, deep: bool) -> Gap:
    """What a flat with two supported edges loses, 1.1 and 1.1.2.

    It is measured from the edge with the greater compression, `f_1`. `deep` is h_o / b_o > 4.
    """
    f = _compression(f_1, show)
    psi = _stress_ratio(f_2, f, show)
    k = 4 + 2 * (1 - psi) ** 3 + 2 * (1 - psi)
    show("k", k, "", "4 + 2 (1 − ψ)³ + 2 (1 − ψ)", "AISI 1.1.2")
    rho = reduction(slenderness(plate, k, f, show), show)
    b_e, compressed = rho * plate.w, plate.w / (1 - np.minimum(psi, 0.0))
    b_1 = show("b_1", b_e / (3 - psi), "mm", "ρ w / (3 − ψ)")
    if deep:
        b_2 = rho * compressed - b_1
        show("b_2", b_2, "mm", "ρ w / (1 − min(ψ, 0)) − b_1", meaning="a deep web")
    else:
        b_2 = np.where(psi < -0.236, b_e / 2, b_e - b_1)
        show("b_2", b_2, "mm", "ρ w / 2 if ψ < −0.236; else ρ w − b_1")
    lost = np.maximum(compressed - b_1 - b_2, 0.0)
    show("Δ", lost, "mm", "max(w / (1 − min(ψ, 0)) − b_1 − b_2, 0)", meaning="lost, beyond b_1")
    return b_1, b_1 + lost


def unstiffened(plate: FlatElement, root: Floats, tip: Floats, show: Working) -> Floats:
    """The effective width at the supported edge, 1.2, from the stresses at the two edges."""
    f = _compression(np.maximum(root, tip), show)
    psi = _stress_ratio(np.minimum(root, tip), f, show)
    pull = np.maximum(-psi, 0.0)
    if tip_compressed := (tip - root).max() > _TRACE:
        k, formula = 0.57 - 0.21 * psi + 0.07 * psi**2, "0.57 − 0.21 ψ + 0.07 ψ²"
    else:
        k = np.where(psi < 0, 1.7 + 5 * pull + 17.1 * pull**2, 0.578 / (psi + pull + 0.34))
        k = np.where(psi > 1 - 1e-9, 0.43, k)
        formula = "0.43 if ψ = 1; 0.578 / (ψ + 0.34) if ψ ≥ 0; else 1.7 − 5 ψ + 17.1 ψ²"
    lam = slenderness(plate, show("k", k, "", formula, "AISI 1.2"), f, show)
    if not pull.any():
        rho = reduction(lam, show)
    elif tip_compressed:
        formula = "1 if λ ≤ 0.673 (1 − ψ); else min((1 − ψ) (1 − 0.22 (1 − ψ) / λ) / λ, 1)"
        rho = show("ρ", reduction(lam / (1 + pull), SILENT), "", formula)
    else:
        pull = np.minimum(pull, 1.0)
        formula = "1 if λ ≤ 0.673 or ψ ≤ −1; else min((1 + ψ) (1 − 0.22 / λ) / λ − ψ, 1)"
        rho = show("ρ", (1 - pull) * reduction(lam, SILENT) + pull, "", formula)
    return show("b", np.where(f > _TRACE, rho, 1.0) * plate.w, "mm", "ρ w", meaning="from the bend")


def punched(
    plate: FlatElement, d_h: float, f_1: Floats, f_2: Floats, show: Working, *, deep: bool
) -> list[Gap]:
    """What a web with a hole at mid-depth loses, 1.1.1 and 1.1.3."""
    w, uniform = plate.w, bool(np.abs(f_1 - f_2).max() < _TRACE)
    show("d_h", d_h, "mm", meaning="a punch-out, which is always lost")
    c = show("c", (w - d_h) / 2, "mm", "(w − d_h) / 2")
    far = np.full_like(f_1, w - c)
    if d_h < 0.38 * w and not uniform:
        start, end = stiffened(plate, f_1, f_2, show, deep=deep)
        return [(np.minimum(start, c), np.minimum(end, c)), (far - d_h, np.maximum(far, end))]
    show_strip = show.part("strip")
    strip, f = plate._replace(w=show_strip("w", c, "mm", "c")), _compression(f_1, show_strip)
    k = show_strip("k", np.full(1, 0.43), meaning="an outstand beside the hole")
    b = reduction(slenderness(strip, k, f, show_strip), show_strip) * c
    end = w - b if uniform else far
    formula = "d_h + 2 (1 − ρ[strip]) c" if uniform else "d_h + (1 − ρ[strip]) c"
    show("Δ", end - b, "mm", formula, meaning="lost")
    return [(b, end)]


def adequacy(plate: FlatElement, lip: Lip, f: Floats, show: Working) -> tuple[Floats, Floats]:
    """R_I, the share that a lip has of the stiffness that it needs, and the exponent n, 1.3."""
    w, t, E = plate
    ratio = w / t / show("S", 1.28 * np.sqrt(E / f), "", "1.28 √(E / f)")
    I_a = t**4 * np.minimum(399 * np.maximum(ratio - 0.328, 0.0) ** 3, 115 * ratio + 5)
    show("I_a", I_a, "mm⁴", "t⁴ min(399 max(w / (t S) − 0.328, 0)³, 115 w / (t S) + 5)")
    show("d", lip.d, "mm", meaning="flat width of its lip")
    show("θ", math.degrees(lip.theta), "°")
    I_s = show("I_s", lip.d**3 * t * math.sin(lip.theta) ** 2 / 12, "mm⁴", "d³ t sin(θ)² / 12")
    R_I = np.where(I_s >= I_a, 1.0, I_s / np.maximum(I_a, _TRACE))
    show("R_I", R_I, "", "1 if I_s ≥ I_a; else I_s / I_a")
    return R_I, show("n", np.maximum(0.582 - ratio / 4, 1 / 3), "", "max(0.582 − w / (4 t S), 1/3)")


def on_brim(
    plate: FlatElement, brim: Lip, root: Floats, foot: Floats, held: Gap, show: Working
) -> tuple[Gap, Floats]:
    """What the web of a hat loses, from the crown; and R_I, which also reduces the brim.

    `held` is what the web loses beside an adequate brim. A narrower one moves that towards the
    loss of an outstand. Under uniform compression this leaves no more than the k of 1.3 does.
    """
    R_I, n = adequacy(plate, brim, _compression(np.maximum(root, foot), show), show)
    if R_I.min() == 1:
        return held, R_I
    b_u = unstiffened(plate, root, foot, show.part("outstand"))
    lost = R_I**n * (held[1] - held[0]) + (1 - R_I**n) * (plate.w - b_u)
    show("Δ_b", lost, "mm", "R_I^n Δ + (1 − R_I^n) (w − b[outstand])")
    start = R_I**n * held[0] + (1 - R_I**n) * b_u
    show("b_c", start, "mm", meaning="from the crown to the loss Δ_b, which replaces Δ")
    return (start, start + lost), R_I


def edge_stiffened(plate: FlatElement, lip: Lip, f: Floats, show: Working) -> tuple[Gap, Floats]:
    """What a flange with a lip loses, from the lip, 1.3; and R_I, which also reduces the lip."""
    f = _compression(f, show)
    R_I, n = adequacy(plate, lip, f, show)
    D = show("D", lip.D, "mm", meaning="overall depth of its lip")
    k = np.minimum(min(4.82 - 5 * D / plate.w, 3.57) * R_I**n + 0.43, 4.0)
    show("k", k, "", "min(min(4.82 − 5 D / w, 3.57) R_I^n + 0.43, 4)", "AISI 1.3")
    b = reduction(slenderness(plate, k, f, show), show) * plate.w
    b_1 = show("b_1", R_I * b / 2, "mm", "R_I ρ w / 2", meaning="beside the lip")
    return (b_1, b_1 + show("Δ", plate.w - b, "mm", "(1 − ρ) w", meaning="lost, beyond b_1")), R_I
