"""The `[design]` block for IS 801."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from loadtables.core.text import Statement, text
from loadtables.sections.section import Section
from loadtables.standards.classic.standard import ClassicStandard
from loadtables.standards.is801.column import IndianColumn
from loadtables.standards.is801.evidence import EVIDENCE
from loadtables.standards.is801.member import IndianMember
from loadtables.standards.member import Member
from loadtables.standards.steel import Steel


class Indian(ClassicStandard):
    """The edition of 1975."""

    evidence = EVIDENCE

    standard: Literal["IS 801"]
    corners: Literal["rounded"] = Field("rounded", description="Bends are always modelled.")

    @property
    def load_basis(self) -> Literal["allowable"]:
        return "allowable"

    def member(self, section: Section, steel: Steel) -> IndianMember:
        return IndianMember(section, steel)

    def column(self, member: Member) -> IndianColumn:
        assert isinstance(member, IndianMember)
        return IndianColumn(member)

    def basis(self) -> Sequence[Statement]:
        stress = text("0.60 F_y, with no increase for wind or earthquake")
        together = text(
            "The standard has no rule for it. A beam's cell carries a warning where that of "
            "BS 5950-5 would lower it."
        )
        pairs = text("Back-to-back beams are joined at least every sixth of the span (7.3).")
        return [
            Statement(text("Standard"), text("IS 801:1975, working stress")),
            Statement(text("Basic stress"), stress),
            *self.shared_statements(),
            Statement(text("Bending with web crippling"), together),
            Statement(text("Yield strength"), text("No gain from cold forming.")),
            Statement(text("Pairs"), pairs),
            Statement(
                text("Elastic constants"), text("E = 2 074 000 kgf/cm², G = 795 000 kgf/cm²")
            ),
        ]

    def column_basis(self) -> Sequence[Statement]:
        return [Statement(text("Interaction"), text("6.7.1, with C_m = C_b = 1."))]
