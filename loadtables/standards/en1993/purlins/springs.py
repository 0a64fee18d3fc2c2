"""What sheeting gives a purlin: shear stiffness (10.1.1) and a spring (10.1.5).

A rotational spring is in Nmm/mm per radian, and 1 kNm/m is 1000 of them.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, PrintedUnit, Working
from loadtables.sections.flanges import Flanges
from loadtables.sections.gross import Gross
from loadtables.sections.section import Section
from loadtables.standards.cladding import Cladding, CladdingSheet
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.materials import E, G
from loadtables.standards.en1993.purlins.lateral_load import lateral_load
from loadtables.standards.steel import NU

ROTATIONAL, _PER_WIDTH = PrintedUnit("kNm/m", 1e3), PrintedUnit("mm⁴/m", 1e-3)
_LEAST_CORE = 0.66
_WASHER_DOWN, _WASHER_UP = 22.0, 16.0  # mm: the diameters for which Table 10.3 holds

# Table 10.3, by (downward, position, fixed in): C_100 for every rib and every second; b_T,max.
_C_100 = {
    (True, "positive", "trough"): (5.2, 3.1, 40.0),
    (True, "negative", "trough"): (3.1, 2.0, 120.0),
    (True, "negative", "crest"): (10.0, 5.2, 40.0),
    (False, "positive", "trough"): (2.6, 1.7, 40.0),
}


def required_shear_stiffness(gross: Gross, h: float, L: Floats) -> Floats:
    """The shear stiffness S that sheeting needs to hold the flange, (10.1a)."""
    return (math.pi**2 * E * (gross.Iw + gross.Iz * h**2 / 4) / L**2 + G * gross.It) * (70 / h**2)


def shear_stiffness(sheet: CladdingSheet) -> float:
    """The shear stiffness S of the sheeting at the least spacing of its members, (10.1b).

    It takes the sheet's core thickness.
    """
    b_roof, s = sheet.roof_width_m * 1e3, min(sheet.centres_m) * 1e3
    S = 1000 * math.sqrt(sheet.t_core**3) * (50 + 10 * math.cbrt(b_roof)) * s / sheet.h_mm
    return S if sheet.fixed_every == 1 else 0.2 * S


class LateralSpring(NamedTuple):
    """The spring of one free flange. `K(A, show)` is its stiffness under a load A in kN/m.

    A load that presses the sheet down stiffens it, up to `most_load`. That is 0 if none does.
    """

    K: Callable[[Floats | float, Working], Floats | float]
    most_load: float = 0.0


def lateral_spring(
    section: Section,
    shape: Flanges,
    cladding: Cladding,
    name: str,
    show: Working,
    *,
    downward: bool,
    both_ways: bool = False,
) -> LateralSpring:
    """The spring K of (10.13), for the profile `name`. A hat's two free flanges share C_D.

    A section that twists `both_ways` takes the softer of its two distortions, or of its two tests.

    Beside a tested spring, the sheeting's own bending C_D,C counts only if a sheet is described.
    """
    h, sheet = show("h", section.depth, "mm", meaning="overall depth"), cladding.sheet
    arm, over = len(shape.legs) * h**2, "2 h² /" if shape.form == "hat" else "h² /"
    for test in cladding.tested:
        if (test.profile, test.t_mm) == (name, section.wall.t_nom):
            f_test = test.down_mm2_N if downward else test.up_mm2_N
            _require_possible(f_test, section, shape)
            f_test = max(test.down_mm2_N, test.up_mm2_N) if both_ways else f_test
            show("f_test", f_test, "mm²/N", meaning="characteristic 1 / K_A + 1 / K_B, from tests")
            C_DC = sheet_spring(sheet, show) if sheet else math.inf
            formula = f"1 / (f_test + {over} C_D,C)" if sheet else "1 / f_test"
            return _constant(show("K", 1 / (f_test + arm / C_DC), "N/mm²", formula, "(10.13)"))

    f_B = _distortion(section, shape, cladding, show, downward=downward, both_ways=both_ways)
    formula = f"1 / (f_B + {over} C_D)"

    def stiffness(C_D: Floats | float, show: Working) -> Floats | float:
        return show("K", 1 / (f_B + arm / C_D), "N/mm²", formula, "(10.13)")

    if (given := cladding.C_D_kNm_m) is not None:
        C_D = show("C_D", given * 1e3, ROTATIONAL, meaning="given as a characteristic value")
        with np.errstate(divide="ignore"):
            return _constant(float(stiffness(np.float64(C_D), show)))
    if not sheet:
        raise OutOfScope(text("the restraint has no tested spring for this profile and thickness"))
    C_DC = sheet_spring(sheet, show)
    if sheet.connection == "C100":
        C_A = tabulated_connection(sheet, shape, cladding, show, downward=downward)
    else:
        C_A = screwed_connection(sheet, shape, cladding, show)
    x, most_load = _load_gain(sheet) if downward and sheet.connection == "C100" else (0.0, 0.0)
    if cladding.horizontal_kN_m:  # it may leave next to no load to press the sheet down
        most_load = 0.0
    meaning = f"what the free flange resists with A = 0, ≤ {most_load:g}"

    def K(A: Floats | float, show: Working) -> Floats | float:
        if x:
            show("A", A, "kN/m", meaning=meaning)
            k_A = show("k_A", 1 + (A - 1) * show("x_A", x, clause="(10.17)"), "", "1 + (A − 1) x_A")
        else:
            k_A = show("k_A", 1.0, meaning="no gain from the load")
        C_DA = show("C_D,A", k_A * C_A, ROTATIONAL, "k_A C_A")
        C_D = 1 / (1 / C_DA + 1 / C_DC)
        return stiffness(
            show("C_D", C_D, ROTATIONAL, "1 / (1 / C_D,A + 1 / C_D,C)", "(10.14)"), show
        )

    return LateralSpring(K, most_load)


def softer_spring(
    section: Section, shape: Flanges, cladding: Cladding, name: str, show: Working
) -> float:
    """The spring K of a line that buckles under a downward load, with no gain from that load."""
    spring = lateral_spring(section, shape, cladding, name, show, downward=True, both_ways=True)
    show.where(spring.most_load)("A", 0.0, "kN/m", meaning="the load's gain is not counted")
    return float(spring.K(0.0, show))


def _constant(K: float) -> LateralSpring:
    return LateralSpring(lambda A, show: K)


def web_flexibility(h: float, h_d: float, b_mod: float, t: float, show: Working = SILENT) -> float:
    """The flexibility 1 / K_B from the distortion of the section: the first term of (10.13)."""
    f_B = 4 * (1 - NU**2) * h**2 * (h_d + b_mod) / (E * t**3)
    return show("f_B", f_B, "mm²/N", "4 (1 − 0.3²) h² (h_d + b_mod) / (E t³)", "(10.13)")


def _distortion(
    section: Section,
    shape: Flanges,
    cladding: Cladding,
    show: Working,
    *,
    downward: bool,
    both_ways: bool,
) -> float:
    """The flexibility 1 / K_B, with the b_mod for the edge that bears on the sheeting.

    b_mod is 2 a + b where the tip of the flange bears, and a where the web's corner does. With a
    tolerance on the screws it takes the greater a, and the tip bears if it does at either extreme.
    It is always 2 a + b for a hat, for a buckling line and under a horizontal load, since each of
    them can twist the flange either way.
    """
    (nearest, farthest), hat = cladding.screw_lines, shape.form == "hat"
    h_d = max(leg.web.developed for leg in shape.legs)
    show("h_d", h_d, "mm", meaning="the web's centre line, along any folds")
    # Either web of a hat may be the one that the screws are far from.
    a = max(farthest, shape.top.length - nearest) if hat else farthest
    show("a", a, "mm", meaning="from the web to the screws, with their tolerance")
    b = show("b", shape.top.outer, "mm", meaning="width of the top flange")
    sways = lateral_load(section, shape, cladding, SILENT, downward=downward).sways
    if hat or both_ways or cladding.horizontal_kN_m or max(sways) > 0:
        b_mod = show("b_mod", 2 * a + b, "mm", "2 a + b", meaning="the flange's tip bears")
    else:
        b_mod = show("b_mod", a, "mm", "a", meaning="the web's corner bears")
    return web_flexibility(section.depth, h_d, b_mod, section.t, show)


def sheet_spring(sheet: CladdingSheet, show: Working) -> float:
    """The spring C_D,C of the sheeting's bending, (10.16). k = 2 holds for any purlin and twist."""
    I_eff = show("I_sheet", sheet.I_eff_mm4_m / 1e3, _PER_WIDTH, meaning="effective, of the sheet")
    s = show("s_max", max(sheet.centres_m) * 1e3, "m", meaning="greatest spacing of the members")
    return show("C_D,C", 2 * E * I_eff / s, ROTATIONAL, "2 E I_sheet / s_max", "(10.16)")


def tabulated_connection(
    sheet: CladdingSheet, shape: Flanges, cladding: Cladding, show: Working, *, downward: bool
) -> float:
    """The spring C_D,A of the screwed connection at k_A = 1, (10.17) with Table 10.3."""
    assert cladding.fastener_mm
    a, b = cladding.fastener_mm, shape.top.outer
    if not (row := _C_100.get((downward, sheet.position, sheet.fixed_at))):
        raise OutOfScope(
            text("EN 1993-1-3 Table 10.3 has no C_100 for this sheet position, fixing and load")
        )
    require(text("core thickness of the sheet"), sheet.t_core, "Table 10.3", low=_LEAST_CORE)
    require(text("flange width in mm"), b, "(10.17)", high=200)
    require(text("for screws at mid-flange, a/b"), a / b, "(10.17)", low=1 / 3, high=2 / 3)
    if sheet.fixed_at == "trough":
        washer = _WASHER_DOWN if downward else _WASHER_UP
        what = text("for the washers, the width of the sheet's trough in mm")
        require(what, sheet.trough_mm, "Table 10.3", low=washer)
    ribs = "every rib" if sheet.fixed_every == 1 else "every second rib"
    where = f"{sheet.position} position, screwed in the {sheet.fixed_at} of {ribs}"
    C_100, b_T_max = row[sheet.fixed_every - 1] * 1e3, row[-1]
    show("C_100", C_100, ROTATIONAL, clause="Table 10.3", meaning=where)
    t_nom = show("t_sheet", sheet.t_mm, "mm", meaning="nominal, of the sheeting")
    b_R = show("b_R", sheet.pitch_mm, "mm", meaning="pitch of its ribs")
    b_T = show("b_T", sheet.trough_mm, "mm", meaning="width of its flange on the member")
    k_ba = (b / 100) ** 2 if b < 125 else 1.25 * b / 100
    show("k_ba", k_ba, "", "(b / 100)²" if b < 125 else "1.25 b / 100")
    power = 1.1 if t_nom >= 0.75 and sheet.position == "positive" else 1.5
    k_t = show("k_t", (t_nom / 0.75) ** power, "", f"(t_sheet / 0.75)^{power}")
    k_bR = show("k_bR", min(185 / b_R, 1.0), "", "min(185 / b_R, 1)")
    k_bT = show("k_bT", min(math.sqrt(b_T_max / b_T), 1.0), "", f"min(√({b_T_max:g} / b_T), 1)")
    C_A: float = C_100 * k_ba * k_t * k_bR * k_bT
    return show("C_A", C_A, ROTATIONAL, "C_100 k_ba k_t k_bR k_bT", "(10.17)")


def _load_gain(sheet: CladdingSheet) -> tuple[float, float]:
    """The x of k_A = 1 + (A − 1) x in (10.17), and the A in kN/m up to which it holds.

    k_A is not given below 0.75 mm. Such a sheet gains nothing from a heavy load, and loses as
    much as a thicker one under a light load.
    """
    thinnest = 0.08 if sheet.position == "positive" else 0.16
    x = float(np.interp(sheet.t_mm, (0.75, 1.0), (thinnest, 0.095)))
    return x, 12.0 if sheet.t_mm >= 0.75 else 1.0


def screwed_connection(
    sheet: CladdingSheet, shape: Flanges, cladding: Cladding, show: Working
) -> float:
    """The spring C_D,A of the screwed connection by the rule 130 p, 10.1.5.2."""
    clause, (nearest, farthest) = "10.1.5.2", cladding.screw_lines
    if sheet.fixed_at != "trough":
        raise OutOfScope(text("the rule 130 p needs screws in the troughs (EN 1993-1-3 10.1.5.2)"))
    require(text("core thickness of the sheet"), sheet.t_core, clause, low=_LEAST_CORE)
    require(text("width of the sheet's trough in mm"), sheet.trough_mm, clause, high=120)
    lever = min(nearest, shape.top.outer - farthest)
    require(text("distance in mm from the screws to the bearing edge"), lever, clause, low=25)
    p = show("p", 1e3 / sheet.fastener_spacing, meaning="the number of screws in a metre")
    return show("C_A", 130 * p, ROTATIONAL, "130 p", clause)


def least_flexibility(section: Section, shape: Flanges) -> float:
    """The flexibility in mm²/N of the web alone, clamped at its head. No sheeting gives less."""
    h_w = min(leg.web.height for leg in shape.legs)
    return web_flexibility(h_w, h_d=h_w, b_mod=0.0, t=section.wall.t_nom)


def _require_possible(measured: float, section: Section, shape: Flanges) -> None:
    if measured < (least := least_flexibility(section, shape)):
        reason = text(
            "the tested flexibility, {measured:.4g} mm²/N, is below that of the web alone, "
            "{least:.4g} mm²/N (EN 1993-1-3 (10.13))",
            measured=measured,
            least=least,
        )
        raise OutOfScope(reason)
