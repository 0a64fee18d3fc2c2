"""Steels, thickness and cold work, AISI S100-16 A3 and B7.1."""

import math
from collections.abc import Sequence

from loadtables.core.units import INCH as INCH
from loadtables.core.units import KIP
from loadtables.core.working import Working
from loadtables.sections.layout import Panel
from loadtables.sections.section import Section
from loadtables.standards.steel import Steel

KSI = KIP / INCH**2  # MPa
E = 29_500 * KSI
G = 11_300 * KSI

# F_y and F_u in ksi. All but Grade 80 have an elongation of 10 % or more, as A3.1.1 asks.
_ASTM = {
    "ST33H": (33, 45),  # A1003, for framing members
    "ST37H": (37, 52),
    "ST40H": (40, 55),
    "ST50H": (50, 65),
    "A653 SS33": (33, 45),
    "A653 SS37": (37, 52),
    "A653 SS40": (40, 55),
    "A653 SS50 Class 1": (50, 65),
    "A653 SS55": (55, 70),
    "A653 SS80": (80, 82),  # for decks and panels only, A3.1.3
    "A792 SS50 Class 1": (50, 65),
    "A792 SS80": (80, 82),
    "A653 HSLAS50": (50, 60),
    "A653 HSLAS60": (60, 70),
    "A1011 SS50": (50, 65),
    "A1011 SS55": (55, 70),
}
GRADES = {name: Steel(name, fy * KSI, fu * KSI) for name, (fy, fu) in _ASTM.items()}


def corner_yield(steel: Steel, R_over_t: float, show: Working) -> float:
    """F_yc, the yield stress of a corner, A3.3.2."""
    q = steel.fu / steel.fy
    if q < 1.2 - 1e-9 or not 0 < R_over_t <= 7:
        return show("F_yc", steel.fy, "MPa", meaning="no gain outside the limits of A3.3.2")
    B_c = 3.69 * q - 0.819 * q**2 - 1.79
    show("B_c", B_c, "", "3.69 F_uv / F_yv − 0.819 (F_uv / F_yv)² − 1.79")
    m = show("m_c", 0.192 * q - 0.068, "", "0.192 F_uv / F_yv − 0.068")
    F_yc = max(B_c * steel.fy / math.pow(R_over_t, m), steel.fy)
    return show("F_yc", F_yc, "MPa", "max(B_c F_yv / (R / t)^m_c, F_yv)", "A3.3.2")


def average_yield(section: Section, steel: Steel, flange: Panel | None, show: Working) -> float:
    """F_ya, the average yield stress of a flange with its bends or of the section, A3.3.2."""
    line, t = section.line, show("t", section.t, "mm")
    flats = flange.flats if flange else line.flats
    bends: Sequence[tuple[float, float]] = list(zip(line.radii, map(abs, line.turns), strict=True))
    bends = bends[max(flange.start - 1, 0) : flange.end] if flange else bends
    arcs = [((r + line.t_nom / 2) * turn, r, turn) for r, turn in bends]
    whole = sum(flat.straight for flat in flats) + sum(arc for arc, _, _ in arcs)
    # The included angle must not exceed 120 degrees.
    worked = [(arc, r) for arc, r, turn in arcs if turn >= math.pi / 3 - 1e-9]
    F_yv, F_uv = show("F_yv", steel.fy, "MPa"), show("F_uv", steel.fu, "MPa")
    R = show("R", max((r for _, r in worked), default=0.0), "mm", meaning="inside radius")
    F_yc = corner_yield(steel, R / t, show)
    share = "the corners' share of the flange" if flange else "the corners' share of the section"
    C = show("C_c", sum(arc for arc, _ in worked) / whole, meaning=share)
    F_ya = min(C * F_yc + (1 - C) * F_yv, F_uv)
    return show("F_ya", F_ya, "MPa", "min(C_c F_yc + (1 − C_c) F_yv, F_uv)", "A3.3.2")
