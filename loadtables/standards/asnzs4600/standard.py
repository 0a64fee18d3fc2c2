"""The `[design]` block for AS/NZS 4600."""

from collections.abc import Iterator, Sequence
from typing import Literal

from loadtables.core.checks import OutOfScope
from loadtables.core.text import Statement, Text, text
from loadtables.sections.section import Section
from loadtables.standards.aisi import curves, shear
from loadtables.standards.aisi.code import AisiClauses, Code, Factor
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.aisi.specification import Specification
from loadtables.standards.asnzs4600 import clauses, purlin
from loadtables.standards.asnzs4600.bolts import cleat_resistance
from loadtables.standards.asnzs4600.decks import AsNzsDecks
from loadtables.standards.asnzs4600.evidence import EVIDENCE
from loadtables.standards.asnzs4600.member import AsNzsMember
from loadtables.standards.bolts import Bolts, CoversBolts
from loadtables.standards.cladding import Cladding
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Interaction,
    Member,
    Resistance,
    Sense,
)
from loadtables.standards.purlins import CoversLaps, CoversPurlins, Purlin, summed_rule
from loadtables.standards.sheeting import CoversDecks
from loadtables.standards.steel import Steel

_BY_WIDTHS = AisiClauses(
    limits="2.1.3",
    rational="1.6.3",
    widths="Section 2",
    elastic="Appendix D",
    tension="3.2",
    column="3.4.1",
    column_local="3.4.1",
    column_distortional="3.4.6",
    lateral="3.3.3.2",
    local="3.3.2",
    distortional="3.3.3.3",
    shear="3.3.4",
    crippling="3.3.6",
    tension_bending="3.5.2",
    compression_bending="3.5.1",
    bending_shear="3.3.5",
    bending_crippling="3.3.7",
    connected="4.1",
    built_up="4.1.2",
    deflection="Section 2",
)
_DIRECT = _BY_WIDTHS._replace(
    limits="7.1",
    column="7.2.1",
    column_local="7.2.1",
    column_distortional="7.2.1",
    lateral="7.2.2",
    local="7.2.2",
    distortional="7.2.2",
    shear="7.2.3",
    compression_bending="7.2.4",
    bending_shear="7.2.3",
    deflection="7.1",
)


class AsNzs(Specification):
    """The edition of 2018."""

    evidence = EVIDENCE

    standard: Literal["AS/NZS 4600"]

    @property
    def purlins(self) -> CoversPurlins:
        return self

    @property
    def bolts(self) -> CoversBolts:
        return self

    @property
    def laps(self) -> CoversLaps:
        return self

    @property
    def decks(self) -> CoversDecks:
        return AsNzsDecks(self)

    @property
    def load_basis(self) -> Literal["design"]:
        return "design"

    def code(self) -> Code:
        direct = self.method == "direct-strength"
        return Code(
            name=self.standard,
            clauses=_DIRECT if direct else _BY_WIDTHS,
            E=clauses.E,
            G=clauses.G,
            basis="LRFD",
            direct=direct,
            compression=Factor(0.85),
            flexure=Factor(0.90),
            stiffened_flexure=Factor(0.90 if direct else 0.95),
            shear=Factor(0.90),
            yielding=Factor(0.90),
            rupture=Factor(0.90),
            rational=Factor(0.80) if self.rational_analysis else None,
            beam_stress=curves.beam_stress if direct else clauses.beam_stress,
            web_shear=shear.web_shear if direct else clauses.web_shear,
            stiffness_share=clauses.stiffness_share,
            lipped_limit=60,
            deep_webs=False,
            closed_form=False,
            centroid_shift=True,
            net_share=0.85,
            single_line=clauses.SINGLE_WEB,
            paired_line=clauses.BACK_TO_BACK,
        )

    def member(self, section: Section, steel: Steel) -> AisiMember:
        code, notes = self.code_for(section)
        return AsNzsMember(section, clauses.design_steel(steel, section.t), code, *notes)

    def basis(self) -> Sequence[Statement]:
        factors = text("φ_c = 0.85, φ_b = 0.90, φ_v = 0.90")
        if self.method == "effective-width":
            factors = text("φ_c = 0.85, φ_b = 0.90 (0.95 for a stiffened section), φ_v = 0.90")
        strength = text(
            "No gain from cold forming. G550, and any steel of as little ductility, takes 90 % of "
            "its strengths below 0.9 mm and 75 % below 0.6 mm."
        )
        return [
            Statement(text("Standard"), text("AS/NZS 4600:2018")),
            Statement(text("Factors"), factors),
            *self.shared_statements(),
            Statement(text("Yield strength"), strength),
            Statement(text("Elastic constants"), text("E = 200 000 MPa, G = 80 000 MPa")),
        ]

    def cladding_problems(self, cladding: Cladding) -> Iterator[tuple[str, str]]:
        return purlin.cladding_problems(cladding)

    def purlin_basis(self, cladding: Cladding) -> Text:
        return purlin.purlin_basis(cladding)

    def purlin(self, member: Member, name: str, cladding: Cladding) -> Purlin:
        assert isinstance(member, AisiMember)
        return purlin.AsNzsPurlin(member, cladding)

    def bolted_cleat(self, bolts: Bolts, member: Member, webs: int) -> Resistance:
        assert isinstance(member, AisiMember)
        if member.section.paired:
            raise OutOfScope(text("the bolts of a back-to-back pair are not covered"))
        return cleat_resistance(bolts, member.section.t, member.steel, webs)

    def lapped_crippling(
        self, pair: tuple[CrossSection, CrossSection], sense: Sense, free: bool, bearing: Bearing
    ) -> Interaction:
        """The rule for one web, with the strengths of both. Nesting earns nothing more."""
        return summed_rule(*(one.bending_crippling(sense, free, bearing) for one in pair))
