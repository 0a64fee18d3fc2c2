"""A member under AS/NZS 4600, where it differs from one under AISI S100-16 by more than numbers."""

from loadtables.core.memo import memo
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.common.torsion import safe_side
from loadtables.standards.member import Sense, TorsionRule


class AsNzsMember(AisiMember):
    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        return safe_side(self.section, self.moment(sense, True))
