"""The twist of a portal's member, whose loads act on the line of its web.

Between two stays the member is a simple span in torsion, free to warp. Its greatest warping stress
enters the rules of a column as the moment about z that would stress the section as much.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.sections.section import Section
from loadtables.standards.common.pairs import piece_of
from loadtables.standards.member import Member


@dataclass(frozen=True, eq=False)
class WarpingMoment:
    """A member that is free to twist over `length`. In a pair, each piece twists on its own."""

    section: Section
    member: Member
    length: Floats

    @cached_property
    def _piece(self) -> Section:
        return piece_of(self.section)

    @cached_property
    def _omega(self) -> float:
        """The greatest sectorial coordinate. By symmetry, the two edges have opposite ones."""
        y, z = (np.array(self._piece.line.path) - self._piece.gross.shear_centre).T
        omega = np.cumsum(np.r_[0.0, y[:-1] * z[1:] - y[1:] * z[:-1]])
        return float(np.abs(omega - omega[-1] / 2).max())

    def moment(self, q: Floats, show: Working) -> Floats:
        """M_z,Ed for the line load `q` across the member."""
        gross, E, G = self._piece.gross, self.member.E, self.member.G
        web = next((flat.corners[0][0] for flat in self._piece.webs), gross.y)
        # A section whose flats all meet in one point warps only through its thickness.
        I_w = max(gross.Iw, gross.It * self.section.t**2)
        q = show("q_t", np.abs(q), "kN/m", "the load across the member")
        e = show("e_t", abs(web - gross.shear_centre[0]), "mm", "from the web to the shear centre")
        length = show("l_t", self.length, "mm", "between the restraints against twist")
        a = show("a_t", float(np.sqrt(E * I_w / (G * gross.It))), "mm", "√(E I_w / (G I_t))")
        B = q * e * a**2 * (1 - 1 / np.cosh(length / (2 * a)))
        show("B_Ed", B, "N mm²", "q_t e_t a_t² (1 − 1 / cosh(l_t / (2 a_t)))")
        omega = show("ω_max", self._omega, "mm²", "the greatest sectorial coordinate")
        W_z = gross.Iz / max(abs(y - gross.y) for y, _ in self._piece.line.path)
        show("W_z", W_z, "mm³", "gross, of one channel, to its farthest centre line")
        return show("M_z,Ed", B * omega / I_w * W_z, "kNm", "W_z B_Ed ω_max / I_w of one channel")
