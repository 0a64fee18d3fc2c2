"""The rules of the Eurocodes for any sheeting, also where its resistances are declared."""

from collections.abc import Mapping

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.sections.section import Section, Undrawn, Wall
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import materials, shear_and_crippling
from loadtables.standards.en1993.settings import EurocodeSettings
from loadtables.standards.en1993.sheeting import screws
from loadtables.standards.en1993.sheeting.resistances import EurocodeSheeting
from loadtables.standards.en1993.sheeting.shear_and_bearing import NEAR
from loadtables.standards.member import Resistance
from loadtables.standards.sheeting import AT_AN_EDGE, BALANCED, Screw, Seat
from loadtables.standards.steel import Steel

_UNEQUAL = Seat(clear=np.inf, imbalance=0.3)  # from here a bearing counts as 10 mm long, (6.19)


class EurocodeSheetRules:
    """The `CoversSheeting` of EN 1993-1-3."""

    E = materials.E
    least_clear = 40.0  # (6.17)
    own_weight_factor = 1.35  # gamma_G of EN 1990 Table A1.2(B)
    bending_shear = staticmethod(shear_and_crippling.bending_with_shear)
    bending_crippling = staticmethod(shear_and_crippling.bending_with_crippling)

    def __init__(self, design: EurocodeSettings) -> None:
        self.design = design

    def sheeting(self, sheet: Sheet, steel: Steel) -> EurocodeSheeting:
        return EurocodeSheeting(sheet, steel, self.design)

    def check_turned_over(self, geometry: Section | Undrawn) -> None:
        if geometry.shape == "tray":
            raise OutOfScope(text("a liner tray is covered only with its wide flange supported"))

    def check_concentrated_load(self, geometry: Section | Undrawn) -> None:
        if geometry.shape == "tray":
            raise OutOfScope(text("the standard has no rule for such a load on a liner tray"))

    def load_places(
        self, L: Floats, F: float, g: float, depth: float, touching: float
    ) -> Mapping[Seat, Floats]:
        """The middle, and two places at which the webs resist less under 6.1.7.3.

        Those have the greatest moment at which the length of the load counts least, and the
        greatest at which the load is in category 1.
        """
        return {
            BALANCED: L / 2,
            _UNEQUAL: L / 2 * (1 - _UNEQUAL.imbalance * F / (F + g * L)),
            AT_AN_EDGE: np.minimum(NEAR * depth + touching, L / 2),
        }

    def screw(self, screw: Screw, wall: Wall, steel: Steel) -> Mapping[str, Resistance]:
        return screws.tension(screw, wall.t, steel.fu, self.design.gamma_M2)
