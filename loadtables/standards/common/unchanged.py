"""A base for estimates that change one resistance of a member."""

from loadtables.standards.member import Bearing, CrossSection, Interaction, Resistance, Sense


class Unchanged:
    """The resistances of a member, for a subclass to change one of them."""

    def __init__(self, member: CrossSection) -> None:
        self.member = member

    def moment(self, sense: Sense, free: bool) -> Resistance:
        return self.member.moment(sense, free)

    def shear(self, cleated: bool) -> Resistance:
        return self.member.shear(cleated)

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        return self.member.bending_shear(sense, free, cleated)

    def crippling(self, bearing: Bearing) -> Resistance:
        return self.member.crippling(bearing)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        return self.member.bending_crippling(sense, free, bearing)
