"""A row of punch-outs along the middle of a channel's web, AISI S100-16.

A hole is taken to be wherever it is worst. Local buckling takes the net section. The web beside a
hole is an unstiffened strip in compression (1.1.1), and also in bending if d_h / h is 0.38 or more
(1.1.3). Distortional buckling takes a thinner web in the closed form, and the net yield strength
(E4.2, F4.2). Every elastic global load falls by one factor. Tension takes the net area.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from pydantic import BaseModel, ConfigDict, Field

from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.sections.centre_line import Flat, Point
from loadtables.sections.gross import gross_properties
from loadtables.sections.section import Section


class Punchouts(BaseModel):
    """Holes in the web, whose corners must have a radius of 2 t or more.

    The bounds are those of Appendix 1, 1.1.1 and 1.1.3.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, strict=True)

    depth_mm: float = Field(
        ge=14.3,
        le=63.5,
        description="The depth of a hole, across the web. It may be up to half the overall depth "
        "and 0.7 of the flat web, and must leave 5 t of flat web on each side.",
    )
    length_mm: float = Field(gt=0, le=114.3, description="The length of a hole, along the member.")
    spacing_mm: float = Field(
        ge=609.6, description="The distance between holes, from centre to centre."
    )
    bearing_clear_mm: float = Field(
        0.0,
        ge=0,
        description="The distance from the edge of any bearing to the nearest hole. Wherever the "
        "hole is, a bearing must be at least 1 in long at an end and 3 in inside, with no opposed "
        "load.",
    )

    def describe(self) -> Text:
        return text(
            "Punch-outs {depth:g} mm deep and {length:g} mm long at mid-depth, at {spacing:g} mm "
            "centres; at least {clear:g} mm clear of a bearing, and 10 in and one depth clear of "
            "an end.",
            depth=self.depth_mm,
            length=self.length_mm,
            spacing=self.spacing_mm,
            clear=self.bearing_clear_mm,
        )


@dataclass(frozen=True)
class Hole:
    """The punch-outs of one section: a C or U with equal flanges, or a pair of them."""

    section: Section
    size: Punchouts

    @property
    def web(self) -> Flat:
        return self.section.webs[0]

    @property
    def strip(self) -> float:
        """c, the width of flat web on either side of a hole."""
        return (self.web.straight - self.size.depth_mm) / 2

    @property
    def area(self) -> float:
        return self.size.depth_mm * self.section.t * len(self.section.lines)

    def net_modulus(self, normal: Point, reach: tuple[float, float]) -> float:
        """The least section modulus at a hole. `reach` is from the gross centroid to each face."""
        gross, area = self.section.gross, self.area
        arm = normal[0] * (self.web.corners[0][0] - gross.y)
        shift = 0.0 if self.section.paired else -area * arm / (gross.A - area)
        lost = area * (arm**2 + (normal[1] * self.size.depth_mm) ** 2 / 12)
        net = gross.second_moment(normal) - lost - (gross.A - area) * shift**2
        return net / max(reach[0] - shift, reach[1] + shift)

    def solid_share(self, half_wave: float, show: Working) -> float:
        """The share of the web that is solid in a distortional half-wave, Appendix 2, 2.3.2.3."""
        L_h = show("L_h", self.size.length_mm, "mm", meaning="length of a punch-out")
        s = show("s_o", self.size.spacing_mm, "mm", meaning="their spacing")
        share = max(1 - L_h / min(half_wave, s), 0.0)
        return show("s_h", share, "", "max(1 − L_h / min(L_crd, s_o), 0)")

    @cached_property
    def stiffness_left(self) -> float:
        """One factor for every global mode: that of the mode which Appendix 2 reduces most.

        It averages the second moments, J and the polar radius along the member, and takes the
        warping constant of the net section. One piece stands for a pair, on the safe side.
        """
        t, d_h = self.section.t, self.size.depth_mm
        piece = gross_properties(self.section.line, t, paired=False, connected=False)
        share, A_h, I_h = self.size.length_mm / self.size.spacing_mm, d_h * t, t * d_h**3 / 12
        y_web, A_net = self.web.corners[0][0], piece.A - A_h
        arm, m = abs(piece.y - y_web), abs(piece.shear_centre[0] - y_web)
        lost_z, growth = A_h * arm**2 * piece.A / A_net, piece.Iy / (piece.Iy - I_h)
        x_net = m * growth + arm * piece.A / A_net
        polar = piece.Iy + piece.Iz
        mean = (polar - share * (I_h + lost_z)) / (piece.A - share * A_h)
        radii = (polar / piece.A + (m + arm) ** 2) / (
            mean + ((1 - share) * (m + arm) + share * x_net) ** 2
        )
        twisting = min(1 - share * A_h / piece.A, 1 - m * m * I_h * growth / piece.Iw) * radii
        return min(twisting, 1 - share * lost_z / piece.Iz, 1 - share * I_h / piece.Iy)

    def global_factor(self, show: Working) -> float:
        words = "what the punch-outs leave of an elastic global load"
        return show("k_h", self.stiffness_left, clause="Appendix 2", meaning=words)

    def shear_factor(self, show: Working) -> float:
        """q_s, the share of its shear strength that a punched web keeps, G3."""
        show("d_h", self.size.depth_mm, "mm", meaning="depth of a punch-out")
        q_s = min(self.strip / (54 * self.section.t), 1.0)
        return show("q_s", q_s, "", "min((h − d_h) / (108 t), 1)", "G3")

    def crippling_factor(self, show: Working, *, at_end: bool) -> float:
        """R_c, the share of its crippling strength that a punched web keeps, G6."""
        a, b, c = (1.01, 0.325, 0.083) if at_end else (0.90, 0.047, 0.053)
        d_h = show("d_h", self.size.depth_mm, "mm", meaning="depth of a punch-out")
        x = show("x_h", self.size.bearing_clear_mm, "mm", meaning="from the bearing to the nearest")
        R_c = min(a + (c * x - b * d_h) / self.web.straight, 1.0)
        return show("R_c", R_c, "", f"min({a} − {b} d_h / h + {c} x_h / h, 1)", "G6")


def distortional_limits(
    net: float, show: Working = SILENT, *, bending: bool
) -> tuple[float, float]:
    """The slenderness up to which the net section governs, and that from which a hole does not
    matter, F4.2 or E4.2. `net` is the net yield strength over the gross one."""
    if bending:
        last = 0.673 * (1.7 * math.pow(net, -2.7) - 0.7)
        return (
            show("λ_d1", 0.673 * net**3, "", "0.673 (M_ynet / M_y)³", "F4.2"),
            show("λ_d2", last, "", "0.673 (1.7 (M_y / M_ynet)^2.7 − 0.7)", "F4.2"),
        )
    last = 0.561 * (14 * math.pow(net, -0.4) - 13)
    return (
        show("λ_d1", 0.561 * net, "", "0.561 P_ynet / P_y", "E4.2"),
        show("λ_d2", last, "", "0.561 (14 (P_y / P_ynet)^0.4 − 13)", "E4.2"),
    )
