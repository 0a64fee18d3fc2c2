"""The `[design]` block for BS 5950-5."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from loadtables.core.text import Statement, text
from loadtables.sections.section import Section
from loadtables.standards.bs5950.column import BritishColumn
from loadtables.standards.bs5950.evidence import EVIDENCE
from loadtables.standards.bs5950.materials import Material
from loadtables.standards.bs5950.member import BritishMember
from loadtables.standards.classic.standard import ClassicStandard
from loadtables.standards.member import Member
from loadtables.standards.steel import Steel


class British(ClassicStandard):
    """The edition of 1998."""

    evidence = EVIDENCE

    standard: Literal["BS 5950-5"]
    gamma_M: float = Field(
        1.0,
        ge=1,
        le=2,
        description="Divides the design strength p_y. The standard has no such factor. Its Indian "
        "adaptation, which is teaching material and not an Indian Standard, uses 1.15.",
    )

    @property
    def load_basis(self) -> Literal["design"]:
        return "design"

    def member(self, section: Section, steel: Steel) -> BritishMember:
        return BritishMember(section, Material(steel, self.gamma_M))

    def column(self, member: Member) -> BritishColumn:
        assert isinstance(member, BritishMember)
        return BritishColumn(member)

    def basis(self) -> Sequence[Statement]:
        title = text("BS 5950-5:1998 (superseded)")
        strength = text("p_y = Y_s, but at most 0.84 U_s")
        if self.gamma_M != 1:
            title = text("BS 5950-5:1998 with a material factor; not an Indian Standard")
            strength = text("p_y = min(Y_s, 0.84 U_s) / {factor:.2f}", factor=self.gamma_M)
        pairs = text(
            "Back-to-back pairs are joined at least every 50 times the least radius of gyration "
            "of one piece."
        )
        return [
            Statement(text("Standard"), title),
            Statement(text("Design strength"), strength),
            *self.shared_statements(),
            Statement(text("Yield strength"), text("No gain from cold forming.")),
            Statement(text("Pairs"), pairs),
            Statement(text("Elastic constants"), text("E = 205 000 MPa, G = 79 000 MPa")),
        ]

    def column_basis(self) -> Sequence[Statement]:
        words = text("6.4, with C_b = 1. The shift of the effective centroid adds a moment.")
        return [Statement(text("Interaction"), words)]
