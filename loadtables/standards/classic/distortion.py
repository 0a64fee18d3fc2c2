"""An estimate of distortional buckling, which neither standard checks: AISI S100-16 E4 and F4.

It has no resistance factors. In a column, the axial force and the amplified bending add linearly.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from loadtables.core.memo import memo
from loadtables.mechanics.signature import analysis, resultant
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.outline import lips
from loadtables.sections.section import Section
from loadtables.standards.classic.effective_section import StressedSection
from loadtables.standards.common import direct_strength
from loadtables.standards.common.unchanged import Unchanged
from loadtables.standards.member import CrossSection, Resistance, Sense
from loadtables.standards.steel import NU


@dataclass(frozen=True, eq=False)
class DistortionEstimate:
    """The distortional buckling of one section, whose steel yields at `f_y`."""

    section: Section
    E: float
    f_y: float

    @memo
    def elastic_stress(self, normal: Point | None) -> float | None:
        """The critical stress by finite strips, if the section has such a mode."""
        if layout(self.section.line).simple and not lips(self.section.line):
            return None
        if (upright := self.section.upright(normal)) != normal:
            return self.elastic_stress(upright)
        mode = analysis(self.section, normal, self.E, NU).distortional
        return mode.stress if mode else None

    def nominal(self, stressed: StressedSection) -> float:
        """M_nd, or under uniform compression P_nd."""
        if not (stress := self.elastic_stress(stressed.normal)):
            return math.inf
        critical = stress * resultant(self.section, stressed.normal)
        if stressed.normal:
            M_y = min(stressed.gross_moduli) * self.f_y
            return float(direct_strength.distortional_beam(M_y, critical))
        return float(direct_strength.distortional_column(self.section.gross.A * self.f_y, critical))


class Distorted(Unchanged):
    """A member with a lower moment resistance. As in AISI S100-16, its web's rules keep theirs."""

    def __init__(self, member: CrossSection, moment: Callable[[Sense, bool], Resistance]) -> None:
        super().__init__(member)
        self._moment = moment

    def moment(self, sense: Sense, free: bool) -> Resistance:
        return self._moment(sense, free)
