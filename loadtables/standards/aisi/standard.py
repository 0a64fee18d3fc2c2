"""The `[design]` block for AISI S100-16."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import ClassVar, Literal

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from loadtables.core.arrays import Floats
from loadtables.core.text import Statement, Text, text
from loadtables.core.working import Working
from loadtables.sections.section import Section
from loadtables.standards.aisi import crippling, curves, materials, purlin
from loadtables.standards.aisi.code import AisiClauses, Basis, Code, FactorsByBasis
from loadtables.standards.aisi.decks.rules import AisiDecks
from loadtables.standards.aisi.evidence import EVIDENCE
from loadtables.standards.aisi.holes import Punchouts
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.aisi.shear import web_shear
from loadtables.standards.aisi.specification import Specification
from loadtables.standards.cladding import Cladding
from loadtables.standards.common.limits import require
from loadtables.standards.member import Bearing, CrossSection, Interaction, Member, Sense
from loadtables.standards.purlins import CoversLaps, CoversPurlins, Purlin, summed_rule
from loadtables.standards.sheeting import CoversDecks
from loadtables.standards.steel import Steel

_CLAUSES = AisiClauses(
    limits="Table B4.1-1",
    rational="B4.2",
    widths="Appendix 1",
    elastic="Appendix 2",
    tension="D2, D3",
    column="E2",
    column_local="E3",
    column_distortional="E4",
    lateral="F2.1",
    local="F3",
    distortional="F4",
    shear="G2.1",
    crippling="G5",
    tension_bending="H1.1",
    compression_bending="H1.2",
    bending_shear="H2",
    bending_crippling="H3",
    connected="I1",
    built_up="I1.2",
    deflection="Chapter L",
)
_COMPRESSION = FactorsByBasis(1.80, 0.85, 0.80)
_FLEXURE = _YIELDING = FactorsByBasis(1.67, 0.90, 0.90)
_SHEAR = FactorsByBasis(1.60, 0.95, 0.80)
_RUPTURE = FactorsByBasis(2.00, 0.75, 0.75)
_RATIONAL = FactorsByBasis(2.00, 0.80, 0.75)


def stiffness_share(alpha: float, N: Floats, A_g: float, F_y: float, show: Working) -> Floats:
    """κ, the share of its elastic stiffness that a member keeps under the load `alpha` N, C1.1."""
    show("α", alpha, meaning="1.6 under ASD, else 1")
    n = np.minimum(alpha * N / (A_g * show("F_yv", F_y, "MPa")), 1.0)
    show("n_y", n, "", "min(α N_Ed / (A_g F_yv), 1)")
    tau = np.where(n <= 0.5, 1.0, 4 * n * (1 - n))
    show("τ_b", tau, "", "1 if n_y ≤ 0.5; else 4 n_y (1 − n_y)")
    return show("κ", 0.9 * tau / alpha, "", "0.9 τ_b / α", "C1.1")


class Aisi(Specification):
    """As first issued, without its supplements."""

    binding: ClassVar[tuple[str, ...]] = ("punchouts",)

    evidence = EVIDENCE

    standard: Literal["AISI S100-16"]
    format: Basis = Field(
        alias="basis",
        description='"ASD" gives allowable loads. "LRFD" (USA, Mexico) and "LSD" (Canada) give '
        "design loads.",
    )
    average_yield: bool = Field(
        default=False,
        description="Use F_ya from the cold work of forming (A3.3.2), if neither local nor "
        "distortional buckling reduces the strength at F_y, or at F_ya for a section without "
        "lips. It never counts in shear or web crippling, alone or with bending.",
    )

    grade_80: Literal["60 ksi", "R_b"] = Field(
        "60 ksi",
        description="The yield stress in bending of a deck in Grade 80 or a like steel (A3.1.3). "
        '"60 ksi" takes 75 % of the specified one, at most 60 ksi. "R_b" takes R_b F_sy, which '
        "depends on the whole flat width of the compression flange.",
    )
    punchouts: Punchouts | None = Field(
        None,
        description="A row of holes at mid-depth of every web in the catalogue, so ranges with "
        "different holes need a catalogue each. It needs effective widths, and a C or U with "
        "equal flanges or a pair of them.",
    )

    @field_validator("punchouts")
    @classmethod
    def _by_widths(cls, holes: Punchouts | None, info: ValidationInfo) -> Punchouts | None:
        if holes and info.data.get("method") == "direct-strength":
            raise ValueError('is built for method = "effective-width" only')
        return holes

    @property
    def purlins(self) -> CoversPurlins:
        return self

    @property
    def laps(self) -> CoversLaps:
        return self

    @property
    def decks(self) -> CoversDecks:
        return AisiDecks(self, by_slenderness=self.grade_80 == "R_b")

    @property
    def load_basis(self) -> Literal["design", "allowable"]:
        return "allowable" if self.format == "ASD" else "design"

    def code(self) -> Code:
        basis = self.format
        return Code(
            name=self.standard,
            clauses=_CLAUSES,
            E=materials.E,
            G=materials.G,
            basis=basis,
            direct=self.method == "direct-strength",
            compression=_COMPRESSION.under(basis),
            flexure=_FLEXURE.under(basis),
            stiffened_flexure=_FLEXURE.under(basis),
            shear=_SHEAR.under(basis),
            yielding=_YIELDING.under(basis),
            rupture=_RUPTURE.under(basis),
            rational=_RATIONAL.under(basis) if self.rational_analysis else None,
            beam_stress=curves.beam_stress,
            web_shear=web_shear,
            stiffness_share=partial(stiffness_share, 1.6 if basis == "ASD" else 1.0),
            lipped_limit=90,
            cold_work=self.average_yield,
            punchouts=self.punchouts,
        )

    def member(self, section: Section, steel: Steel) -> AisiMember:
        require("F_u / F_y", steel.fu / steel.fy, f"{self.standard} A3.2.1", low=1.08)
        code, notes = self.code_for(section)
        return AisiMember(section, steel, code, *notes)

    def basis(self) -> Sequence[Statement]:
        c, b, v = (getattr(each, self.format) for each in (_COMPRESSION, _FLEXURE, _SHEAR))
        factors = text("φ_c = {c:.2f}, φ_b = {b:.2f}, φ_v = {v:.2f}", c=c, b=b, v=v)
        if self.format == "ASD":
            factors = text("Ω_c = {c:.2f}, Ω_b = {b:.2f}, Ω_v = {v:.2f}", c=c, b=b, v=v)
        strength = text("That of the virgin steel, whose elongation must be 10 % or more.")
        if self.average_yield:
            strength = text(
                "With the cold work of A3.3.2, where no local or distortional buckling occurs. The "
                "steel's elongation must be 10 % or more."
            )
        webs = text("punched webs") if self.punchouts else text("solid webs")
        title = text("AISI S100-16, {basis}, {webs}", basis=self.format, webs=webs)
        return [
            Statement(text("Standard"), title),
            Statement(text("Factors"), factors),
            *self.shared_statements(),
            Statement(text("Yield strength"), strength),
            Statement(text("Elastic constants"), text("E = 29 500 ksi, G = 11 300 ksi")),
        ]

    def torsion_basis(self) -> Text:
        return text(
            "Bending with warping stress by H4. A section that is not symmetric about y takes a "
            "safe-side rule, with the limits of EN 1993-1-3 6.1.6."
        )

    def cladding_problems(self, cladding: Cladding) -> Iterator[tuple[str, str]]:
        return purlin.cladding_problems(cladding)

    def purlin_basis(self, cladding: Cladding) -> Text:
        return text(
            "Uplift by the R factors of I6.2.1: steel sheet of at least 50 ksi and 0.018 in, ribs "
            "1⅛ in deep at 12 in, No. 12 screws at 12 in near the middle of the flange, up to "
            "{blanket:g} mm of glass-fibre blanket, both flanges held at the supports. Not for "
            "standing seams or rigid insulation. "
            "Under a downward load the bottom flange is unbraced from a support, "
            "or the end of its lap, to the inflection point.",
            blanket=cladding.insulation_mm or 0.0,
        )

    def purlin(self, member: Member, name: str, cladding: Cladding) -> Purlin:
        assert isinstance(member, AisiMember) and cladding.insulation_mm is not None
        return purlin.AisiPurlin(member, cladding)

    def lapped_crippling(
        self, pair: tuple[CrossSection, CrossSection], sense: Sense, free: bool, bearing: Bearing
    ) -> Interaction:
        """H3 for nested zeds. Declared values that bring their own rule keep it."""
        first, second = (one.bending_crippling(sense, free, bearing) for one in pair)
        both = summed_rule(first, second)
        if isinstance(first, crippling.Crippled) and isinstance(second, crippling.Crippled):
            return crippling.nested(first, second, both.moment, both.force)
        return both
