"""Steels and thickness, EN 1993-1-3 clause 3."""

import math

from loadtables.core.working import SILENT, Working
from loadtables.sections.section import Section
from loadtables.standards.steel import Steel

E = 210_000.0
G = 81_000.0

_EN_10346 = {
    220: 300,
    250: 330,
    280: 360,
    320: 390,
    350: 420,
    390: 460,
    420: 480,
    450: 510,
    550: 560,
}
_EN_10149_2 = {
    315: 390,
    355: 430,
    420: 480,
    460: 520,
    500: 550,
    550: 600,
    600: 650,
    650: 700,
    700: 750,
}
_EN_10149_3 = {260: 370, 315: 430, 355: 470, 420: 530}

GRADES = {
    steel.grade: steel
    for steel in (
        *(Steel(f"S{fy}GD", float(fy), float(fu)) for fy, fu in _EN_10346.items()),
        *(Steel(f"S{fy}MC", float(fy), float(fu)) for fy, fu in _EN_10149_2.items()),
        *(Steel(f"S{fy}NC", float(fy), float(fu)) for fy, fu in _EN_10149_3.items()),
        # Forming grades guarantee no strength; Table 3.1b, note 2 gives them these.
        *(Steel(f"DX5{n}D", 140.0, 270.0) for n in (1, 2, 3)),
    )
}


def design_thickness(t_cor: float, tolerance_percent: float) -> float:
    """The design thickness t from that of the steel core, (3.3a) and (3.3b)."""
    return t_cor if tolerance_percent <= 5 else t_cor * (100 - tolerance_percent) / 95


def is_ductile(steel: Steel) -> bool:
    """Whether cold work and yielding may be relied on, by fu / fy of EN 1993-1-1 3.2.2."""
    return steel.fu >= 1.10 * steel.fy - 1e-9


def average_yield(section: Section, steel: Steel, show: Working = SILENT) -> float:
    """The average yield strength f_ya of a roll-formed section, (3.1) with k = 7."""
    t, f_yb = section.t, steel.fy
    bends = zip(section.line.radii, section.line.turns, strict=True)
    n = len(section.lines) * sum(min(abs(a) / (math.pi / 2), 1.0) for r, a in bends if r <= 5 * t)
    show("n_90", n, meaning="number of 90° bends with r ≤ 5 t")
    f_u, A_g = show("f_u", steel.fu, "MPa"), show("A_g", section.gross.A, "mm²")
    return show(
        "f_ya",
        min(f_yb + (f_u - f_yb) * 7 * n * t**2 / A_g, (f_u + f_yb) / 2),
        "MPa",
        "min(f_yb + (f_u − f_yb) 7 n_90 t² / A_g, (f_u + f_yb) / 2)",
        "(3.1)",
    )
