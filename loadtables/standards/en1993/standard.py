"""The `[design]` block for EN 1993-1-3."""

from collections.abc import Sequence
from typing import Literal

from loadtables.core.text import Statement, Text, text
from loadtables.sections.section import Section
from loadtables.standards.en1993 import materials
from loadtables.standards.en1993.column import ColumnSettings
from loadtables.standards.en1993.evidence import EVIDENCE
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins.purlin import PurlinRules
from loadtables.standards.en1993.redistribution import RedistributionRules
from loadtables.standards.en1993.settings import EurocodeSettings
from loadtables.standards.frames import CoversFrames
from loadtables.standards.member import Member
from loadtables.standards.purlins import CoversLaps, CoversPurlins, CoversRedistribution
from loadtables.standards.sheeting import CoversSheeting
from loadtables.standards.standard import ON_THE_CENTRE_LINE, Standard
from loadtables.standards.steel import Steel


class Eurocode(EurocodeSettings, PurlinRules, ColumnSettings, Standard):
    """The rules of EN 1993-1-3. γ_M0 and γ_M1 have no default, as national annexes raise them."""

    evidence = EVIDENCE

    standard: Literal["EN 1993-1-3"]

    @property
    def purlins(self) -> CoversPurlins:
        return self

    @property
    def laps(self) -> CoversLaps:
        return self

    @property
    def redistribution(self) -> CoversRedistribution:
        return RedistributionRules()

    @property
    def sheets(self) -> CoversSheeting:
        from loadtables.standards.en1993.sheeting.rules import EurocodeSheetRules

        return EurocodeSheetRules(self)

    @property
    def frames(self) -> CoversFrames:
        return self

    @property
    def load_basis(self) -> Literal["design"]:
        return "design"

    def design_thickness(self, t_core: float, tolerance_percent: float) -> float:
        return materials.design_thickness(t_core, tolerance_percent)

    def member(self, section: Section, steel: Steel) -> Member:
        return EurocodeMember(section, steel, self)

    def first_yield(self) -> Text:
        return ON_THE_CENTRE_LINE

    def torsion_basis(self) -> Text:
        return text("Direct, shear and combined stress by 6.1.6, about the gross shear centre.")

    def basis(self) -> Sequence[Statement]:
        factors = text("γ_M0 = {M0:.2f}, γ_M1 = {M1:.2f}", M0=self.gamma_M0, M1=self.gamma_M1)
        strength = text("The basic yield strength; no gain from cold forming.")
        if self.average_yield:
            strength = text("The average yield strength of 3.2.2, for fully effective sections.")
        reserve = text("Elastic: first yield of the effective section.")
        if self.plastic_reserve:
            reserve = text("With the plastic reserve of 6.1.4, where held all along.")
        return [
            Statement(text("Standard"), self.edition()),
            Statement(text("Partial factors"), factors),
            *self.method_basis(),
            Statement(text("Yield strength"), strength),
            Statement(text("Moment resistance"), reserve),
            Statement(text("Elastic constants"), text("E = 210 000 MPa, G = 81 000 MPa")),
        ]
