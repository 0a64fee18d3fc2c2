"""The sideways load on the free flange of a purlin, EN 1993-1-3 Figure 10.3."""

from typing import NamedTuple

from loadtables.core.working import Working
from loadtables.sections.flanges import Flanges
from loadtables.sections.held_axes import held_axes
from loadtables.sections.section import Section
from loadtables.standards.cladding import Cladding


class LateralLoad(NamedTuple):
    """The sideways load on the free flanges, as shares of the load from the sheeting.

    `on_flange` is the greatest on one free flange, and `symbol` is its name on a calculation sheet.
    `sways` are the signed k_h of the whole section, for each line on which the load may act. They
    are positive towards the tip of the top flange, which then bears on the sheeting.
    """

    on_flange: float
    symbol: str
    sways: tuple[float, ...]


def lateral_load(
    section: Section, shape: Flanges, cladding: Cladding, show: Working, *, downward: bool
) -> LateralLoad:
    """k_h of Figure 10.3. A downward load bears over the webs, and uplift pulls on the screws.

    It uses gross properties and the overall depth. Where the screws have a tolerance, the extreme
    that gives the greater k_h counts. A hat's two webs share a downward load equally.
    """
    gross, hat = section.gross, shape.form == "hat"
    if shape.form == "free":
        return _in_held_axes(section, shape, cladding, show, downward=downward)
    h = show("h", section.depth, "mm", meaning="overall depth")
    I_yz, I_y = show("I_yz", gross.Iyz * shape.side, "mm⁴"), show("I_y", gross.Iy, "mm⁴")
    g_s = section.faces[1] - gross.shear_centre[1]
    show("g_s", g_s, "mm", meaning="from the shear centre to the top face")
    k_h0 = show("k_h0", I_yz / I_y * g_s / h, "", "(I_yz / I_y) (g_s / h)", "Figure 10.3")
    y_s = (gross.shear_centre[0] - shape.y_web) * shape.side
    show("y_s", y_s, "mm", meaning="from the web to the shear centre, towards the top flange's tip")
    lines = (shape.top.length / 2 if hat else 0.0,) if downward else cladding.screw_lines
    sways = {y_q: (1 if downward else -1) * (k_h0 - (y_q - y_s) / h) for y_q in lines}
    y_q = max(sways, key=lambda y: abs(sways[y]))
    show("y_q", y_q, "mm", meaning="likewise to the line of the load")
    k_h = show("k_h", abs(sways[y_q]), "", "|k_h0 − (y_q − y_s) / h|", "Figure 10.3")
    if not hat:
        return LateralLoad(k_h, "k_h", tuple(sways.values()))
    k_s = _spreading(section, shape, cladding, show, downward=downward)
    k_leg = show("k_leg", k_h / 2 + k_s, "", "k_h / 2 + k_s")
    return LateralLoad(k_leg, "k_leg", tuple(sways.values()))


def _in_held_axes(
    section: Section, shape: Flanges, cladding: Cladding, show: Working, *, downward: bool
) -> LateralLoad:
    """k_h of a free-form profile: the torque of Figure 10.3, in the axes of the top flange."""
    axes = held_axes(section, shape)
    I_n = show("I_n", axes.I_n, "mm⁴", meaning="gross, about the axis parallel to the top flange")
    I_sn = show("I_sn", axes.I_sn, "mm⁴", meaning="product of area, in the axes of that flange")
    g_s = show("g_s", axes.g_s, "mm", meaning="from the shear centre to the plane of its top face")
    y_s = show("y_s", axes.y_s, "mm", meaning="along it, from the web to the shear centre")
    h_f = show("h_f", axes.h_f, "mm", meaning="from the centre of twist to the free flange's plane")
    lines, sign = ((0.0,), 1) if downward else (cladding.screw_lines, -1)
    sways = {y_q: sign * (I_sn / I_n * g_s - (y_q - y_s)) / h_f for y_q in lines}
    y_q = max(sways, key=lambda y: abs(sways[y]))
    show("y_q", y_q, "mm", meaning="likewise to the line of the load")
    formula = "|(I_sn / I_n) g_s − (y_q − y_s)| / h_f"
    return LateralLoad(show("k_h", abs(sways[y_q]), "", formula), "k_h", tuple(sways.values()))


def _spreading(
    section: Section, shape: Flanges, cladding: Cladding, show: Working, *, downward: bool
) -> float:
    """The share k_s of the load that moves the brims of a hat apart, or together.

    The shear flows of the two brims balance, so the section does not twist. But each turns its own
    leg about the corner of the crown, as the flow in the free flange of a Z does. Under uplift the
    screws also arch the crown. That turns the legs the other way, and is not taken as a relief.
    """
    gross, h = section.gross, shape.legs[0].web.height
    show("h_w", h, "mm", meaning="between centre lines")
    T_Q = max(leg.swing(section.t, gross.z) for leg in shape.legs)
    show("T_Q", T_Q, "mm⁵", meaning="first moments of brim and lip, times their arm to the crown")
    if downward:
        return show("k_s", T_Q / (gross.Iy * h), "", "T_Q / (I_y h_w)")
    b_c = show("b_c", shape.top.length, "mm", meaning="the crown, between centre lines")
    s_w = show("s_w", min(leg.web.length for leg in shape.legs), "mm", meaning="slant height")
    nearest, farthest = cladding.screw_lines
    a_c = min(max(b_c / 2, nearest), farthest)
    show("a_c", a_c, "mm", meaning="the most central screw line")
    # The mean fixed-end moment of the crown, shared between it and a leg that is held at its brim.
    e_c = 1.5 * a_c * (b_c - a_c) / (3 * b_c + 2 * s_w)
    show("e_c", e_c, "mm", "1.5 a_c (b_c − a_c) / (3 b_c + 2 s_w)")
    return show("k_s", max(T_Q / gross.Iy, e_c) / h, "", "max(T_Q / I_y, e_c) / h_w")
