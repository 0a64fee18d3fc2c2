"""What twists a purlin and what resists it: k_h of Figure 10.3, and the K that goes with it."""

import math
from dataclasses import dataclass

from loadtables.core.checks import OutOfScope, Step
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section
from loadtables.standards.cladding import Cladding, TestedSpring
from loadtables.standards.en1993.purlins import springs
from loadtables.standards.en1993.purlins.springs import LateralSpring


@dataclass(frozen=True)
class LateralLoad:
    """The sideways load on the free flanges, as shares of the load from the sheeting.

    `sways` are the signed k_h of the whole section, for each line on which the load may act. They
    are positive towards the tip of the top flange, which then bears on the sheeting. `on_flange`
    is the greatest load on one free flange, and `symbol` is its name among the `steps`.
    """

    sways: tuple[float, ...]
    on_flange: float
    symbol: str
    steps: tuple[Step, ...]


def twist(section: Section, shape: Flanges, cladding: Cladding, *, downward: bool) -> LateralLoad:
    """k_h of Figure 10.3. A downward load bears over the webs, and uplift pulls on the screws."""
    gross, show, hat = section.gross, Working(()), shape.form == "hat"
    h = show("h", section.depth, "mm", "overall depth")
    I_yz, I_y = show("I_yz", gross.Iyz * shape.side, "mm⁴"), show("I_y", gross.Iy, "mm⁴")
    g_s = section.faces[1] - gross.shear_centre[1]
    show("g_s", g_s, "mm", "from the shear centre to the top face")
    k_h0 = show("k_h0", I_yz / I_y * g_s / h, "", "(I_yz / I_y) (g_s / h)", "Figure 10.3")
    y_s = (gross.shear_centre[0] - shape.y_web) * shape.side
    show("y_s", y_s, "mm", "from the web to the shear centre, towards the top flange's tip")
    lines = (shape.top.length / 2 if hat else 0.0,) if downward else cladding.screw_lines
    sways = {y_q: (1 if downward else -1) * (k_h0 - (y_q - y_s) / h) for y_q in lines}
    y_q = max(sways, key=lambda y: abs(sways[y]))
    show("y_q", y_q, "mm", "likewise to the line of the load")
    k_h = show("k_h", abs(sways[y_q]), "", "|k_h0 − (y_q − y_s) / h|", "Figure 10.3")
    if not hat:
        return LateralLoad(tuple(sways.values()), k_h, "k_h", tuple(show.steps))
    k_s = _spreading(section, shape, cladding, show, downward=downward)
    k_leg = show("k_leg", k_h / 2 + k_s, "", "k_h / 2 + k_s")
    return LateralLoad(tuple(sways.values()), k_leg, "k_leg", tuple(show.steps))


def _spreading(
    section: Section, shape: Flanges, cladding: Cladding, show: Working, *, downward: bool
) -> float:
    """The share k_s of the load that moves the brims of a hat apart, or together.

    The shear flows of the two brims balance, so the section does not twist. But each turns its own
    leg about the corner of the crown, as the flow in the free flange of a Z does. Under uplift the
    screws also arch the crown. That turns the legs the other way, and is not taken as a relief.
    """
    gross, h = section.gross, show("h_w", shape.legs[0].web.height, "mm", "between centre lines")
    T_Q = max(leg.swing(section.t, gross.z) for leg in shape.legs)
    show("T_Q", T_Q, "mm⁵", "first moments along a brim and its lip, times their arm to the crown")
    if downward:
        return show("k_s", T_Q / (gross.Iy * h), "", "T_Q / (I_y h_w)")
    b_c = show("b_c", shape.top.length, "mm", "the crown, between centre lines")
    s_w = show("s_w", min(leg.web.length for leg in shape.legs), "mm", "slant height of a web")
    nearest, farthest = cladding.screw_lines
    a_c = show("a_c", min(max(b_c / 2, nearest), farthest), "mm", "the most central screw line")
    # The mean fixed-end moment of the crown, shared between it and a leg that is held at its brim.
    e_c = a_c * (b_c - a_c) / (2 * b_c) * 3 * b_c / (3 * b_c + 2 * s_w)
    show("e_c", e_c, "mm", "1.5 a_c (b_c − a_c) / (3 b_c + 2 s_w)")
    return show("k_s", max(T_Q / gross.Iy, e_c) / h, "", "max(T_Q / I_y, e_c) / h_w")


def spring(
    section: Section,
    shape: Flanges,
    cladding: Cladding,
    tested: TestedSpring | None,
    *,
    downward: bool,
) -> LateralSpring:
    """The two free flanges of a hat share the sheeting's spring."""
    assert cladding.fastener_mm
    h, b, sheet, legs = section.depth, shape.top.outer, cladding.sheet, len(shape.legs)
    arm, times = legs * h**2, "2 h²" if legs > 1 else "h²"
    C_C, sheet_steps = math.inf, []
    if sheet:
        C_C = springs.sheet_spring(sheet)
        sheet_steps = [
            Step("I_sheet", sheet.I_eff_mm4_m, "mm⁴/m", "effective, of the sheeting"),
            Step("s_max", max(sheet.centres_m), "m", "the greatest spacing of the members"),
            Step("C_D,C", C_C / 1e3, "kNm/m", "2 E I_sheet / s_max", "(10.16)"),
        ]
    if tested:
        measured = tested.down_mm2_N if downward else tested.up_mm2_N
        _require_possible(measured, section, shape)
        origin = "characteristic 1 / K_A + 1 / K_B, from tests"
        steps = [Step("f_test", measured, "mm²/N", origin), *sheet_steps]
        terms = f"f_test + {times} / C_D,C" if sheet else "f_test"
        return LateralSpring(measured + arm / C_C, tuple(steps), terms)

    nearest, farthest = cladding.screw_lines
    # Either web of a hat may be the one that the screws are far from.
    a = max(farthest, shape.top.length - nearest) if legs > 1 else farthest
    tip = legs > 1 or max(twist(section, shape, cladding, downward=downward).sways) > 0
    h_d, b_mod = max(leg.web.developed for leg in shape.legs), 2 * a + b if tip else a
    web = springs.web_flexibility(h, h_d, b_mod, section.t)
    steps = [
        Step("h_d", h_d, "mm", "the web's centre line, along any folds"),
        Step("a", a, "mm", "from the web to the screws, with their tolerance"),
        Step("b", b, "mm", "width of the top flange"),
        Step("b_mod", b_mod, "mm", "2 a + b" if tip else "a"),
        Step("f_B", web, "mm²/N", "4 (1 − 0.3²) h² (h_d + b_mod) / (E t³)", "(10.13)"),
    ]
    if (C_D := cladding.C_D_kNm_m) is not None:
        flexibility = web + arm / (C_D * 1e3) if C_D else math.inf
        given = Step("C_D", C_D, "kNm/m", "given as a characteristic value")
        return LateralSpring(flexibility, (*steps, given), f"f_B + {times} / C_D")
    if not sheet:
        raise OutOfScope(text("the restraint has no tested spring for this profile and thickness"))
    if sheet.connection == "C100":
        connection = springs.tabulated_connection(sheet, b, cladding.fastener_mm, downward=downward)
    else:
        connection = springs.screwed_connection(sheet, min(nearest, b - farthest))
    terms = f"f_B + {times} / C_D,A + {times} / C_D,C"
    return LateralSpring(web + arm / C_C, (*steps, *sheet_steps), terms, connection, arm)


def least_flexibility(section: Section, shape: Flanges) -> float:
    """The flexibility in mm²/N of the web alone, clamped at its head. No sheeting gives less."""
    h_w = min(leg.web.height for leg in shape.legs)
    return springs.web_flexibility(h_w, h_d=h_w, b_mod=0.0, t=section.wall.t_nom)


def _require_possible(measured: float, section: Section, shape: Flanges) -> None:
    if measured < (least := least_flexibility(section, shape)):
        reason = text(
            "the tested flexibility, {measured:.4g} mm²/N, is below that of the web alone, "
            "{least:.4g} mm²/N (EN 1993-1-3 (10.13))",
            measured=measured,
            least=least,
        )
        raise OutOfScope(reason)
