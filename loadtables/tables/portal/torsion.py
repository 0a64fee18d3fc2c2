"""The twist of a portal's member, whose loads act on the line of its web.

Between two stays the member is a simple span in torsion, free to warp. Its greatest warping stress
enters the rules of a column as the moment about z that would stress the section as much.
"""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.standards.common.pairs import close_spacing, piece_of
from loadtables.tables.portal.profiles import FrameProfile


class WarpingMoment:
    """A member that is free to twist over `length`. In a pair, each piece twists on its own."""

    def __init__(self, profile: FrameProfile, length: Floats) -> None:
        self.member, self.piece, self.length = profile.member, piece_of(profile.section), length
        gross, path = self.piece.gross, np.array(self.piece.line.path)
        # It follows the rounded bends, where `unit_stresses` goes out to the sharp corners.
        y, z = (path - gross.shear_centre).T
        omega = np.cumsum(np.r_[0.0, y[:-1] * z[1:] - y[1:] * z[:-1]])
        self.omega = float(np.abs(omega - omega[-1] / 2).max())  # the edges have opposite ones
        self.W_z = gross.Iz / float(np.abs(path[:, 0] - gross.y).max())

    @staticmethod
    def of(profile: FrameProfile, between_stays: Floats) -> "WarpingMoment | None":
        """The twist, if any. A pair twists only between connectors that are not close."""
        spacing = profile.connectors or 0.0
        if not profile.section.paired:
            return WarpingMoment(profile, between_stays)
        if spacing <= close_spacing(profile.section):
            return None
        return WarpingMoment(profile, np.minimum(between_stays, spacing))

    def moment(self, q: Floats, show: Working) -> Floats:
        """M_z,Ed for the line load `q` across the member."""
        gross, E, G = self.piece.gross, self.member.E, self.member.G
        web = next((flat.corners[0][0] for flat in self.piece.webs), gross.y)
        show_twist = show.part("twist")
        q = show_twist("q", np.abs(q), "kN/m", meaning="the load across the member")
        e = show_twist("e", abs(web - gross.shear_centre[0]), "mm", meaning="web to shear centre")
        length = show_twist("l", self.length, "mm", meaning="between the restraints against twist")
        I_t = show_twist("I_t", gross.It, "mm⁴", meaning="of one channel, as are I_w and W_z")
        # A section whose flats all meet in one point warps only through its thickness.
        I_w = show_twist("I_w", max(gross.Iw, I_t * self.piece.t**2), "mm⁶")
        a = show_twist("a", math.sqrt(E * I_w / (G * I_t)), "mm", "√(E I_w / (G I_t))")
        B: Floats = q * e * a**2 * (1 - 1 / np.cosh(length / (2 * a)))
        show_twist("B_Ed", B, "N mm²", "q e a² (1 − 1 / cosh(l / (2 a)))")
        omega = show_twist("ω_max", self.omega, "mm²", meaning="the greatest sectorial coordinate")
        sigma_w = show_twist("σ_w", B * omega / I_w, "MPa", "B_Ed ω_max / I_w")
        W_z = show_twist("W_z", self.W_z, "mm³", meaning="gross, to the farthest centre line")
        return show("M_z,Ed", sigma_w * W_z, "kNm", "σ_w[twist] W_z[twist]")
