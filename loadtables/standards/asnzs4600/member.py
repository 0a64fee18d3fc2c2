"""A member under AS/NZS 4600, where it differs from one under AISI S100-16 by more than numbers."""

import math

from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.common.torsion import safe_side
from loadtables.standards.member import Sense, TorsionRule


class AsNzsMember(AisiMember):
    """A `Member` with its own rules for a distorted column and for torsion."""

    def P_nd(self, show: Working) -> float:
        """The strength of a column in distortional buckling: by effective widths, 3.4.6."""
        if self.code.direct or not (mode := self.axial.elastic.distortional):
            return super().P_nd(show)
        A_g, F_y = show("A_g", self.section.gross.A, "mm²"), show("F_y", self.axial.F_y, "MPa")
        if mode.stress < F_y / 13:
            name = "AS/NZS 4600 3.4.6"
            raise OutOfScope(text("{name} ends at a buckling stress of f_y / 13", name=name))
        mode.shown(show)
        if (F_crd := mode.stress) >= F_y / 2:
            f_max = show("f_max", F_y * (1 - F_y / (4 * F_crd)), "MPa", "F_y (1 − F_y / (4 F_crd))")
        else:
            f_max = F_y * min(0.055 * (math.sqrt(F_y / F_crd) - 3.6) ** 2 + 0.237, 0.5)
            show("f_max", f_max, "MPa", "F_y min(0.055 (√(F_y / F_crd) − 3.6)² + 0.237, 0.5)")
        return show("P_nd", A_g * f_max, "kN", "A_g f_max", "3.4.6")

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        return safe_side(self.section, self.moment(sense, free=True))
