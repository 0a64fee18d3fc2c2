"""What the `[design]` blocks of AISI S100-16 and AS/NZS 4600 have in common."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from loadtables.core.checks import Note
from loadtables.core.text import Statement, text
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.column import AisiColumn
from loadtables.standards.aisi.limits import beyond_widths
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.common.thickness import design_thickness
from loadtables.standards.member import Member
from loadtables.standards.standard import Standard


class Specification(Standard):
    ranges_list_bare_steel = True

    corners: Literal["rounded"] = Field(
        "rounded", description='Bends are always modelled, so "sharp" is refused.'
    )
    method: Literal["effective-width", "direct-strength"] = Field(
        "effective-width",
        description='How local buckling is allowed for. "effective-width" covers a plain C, U, Z '
        'or hat, pairs of them, and decks. "direct-strength" uses finite strips, and also covers '
        "grooves, return lips and sigma sections. A free-form profile, or a deck with folded "
        "webs, always takes it.",
    )
    rational_analysis: bool = Field(
        default=False,
        description="Tabulate a profile that is outside the limits of applicability, with a "
        "warning. Compression, bending, shear and web crippling then take Ω = 2.00, or φ = 0.80 "
        "(0.75 under LSD), unless their usual factor is more cautious.",
    )

    @abstractmethod
    def code(self) -> Code: ...

    def code_for(self, section: Section) -> tuple[Code, Sequence[Note]]:
        """The rules for one profile, with a note if it falls to the Direct Strength Method.

        Only a free-form profile does. The two methods differ by a fifth for some channels, and a
        token groove or return must not earn that.
        """
        code, reason = self.code(), beyond_widths(section, self.standard)
        if code.direct or code.punchouts or not reason or layout(section.line).form != "free":
            return code, ()
        note = text(
            "{reason}, so this profile takes the Direct Strength Method, with finite strips",
            reason=reason,
        )
        return self.model_copy(update={"method": "direct-strength"}).code(), (Note(note),)

    def design_thickness(self, t_core: float, tolerance_percent: float) -> float:
        return design_thickness(t_core, tolerance_percent)

    def column(self, member: Member) -> AisiColumn:
        assert isinstance(member, AisiMember)
        return AisiColumn(member)

    def column_basis(self) -> Sequence[Statement]:
        code = self.code()
        words = text(
            "Linear ({clause}), with moments amplified for C_m = 1.",
            clause=code.clauses.compression_bending,
        )
        shift = text("No moment arises from local buckling.")
        if code.centroid_shift and not code.direct:
            shift = text("The shift of the effective centroid adds a moment.")
        both = text("{interaction} {shift}", interaction=words, shift=shift)
        return [Statement(text("Interaction"), both)]

    def shared_statements(self) -> list[Statement]:
        code = self.code()
        method = text("Effective widths, and a separate check of distortional buckling.")
        if self.method == "direct-strength":
            method = text("Direct Strength Method, with elastic buckling from finite strips.")
        distortion = text(
            "Under uniform moment, with no rotational restraint from sheeting or boards."
        )
        pairs = text(
            "Back-to-back pairs are connected as {clause} requires.",
            clause=code.clauses.connected,
        )
        solid, holes = text("Solid. The values are too high for a punched web."), code.punchouts
        return [
            Statement(text("Method"), method),
            Statement(text("Distortional buckling"), distortion),
            Statement(text("Moment resistance"), text("Elastic: no reserve beyond first yield.")),
            Statement(text("Webs"), holes.describe() if holes else solid),
            Statement(text("Pairs"), pairs),
        ]
