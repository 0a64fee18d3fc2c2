"""One member under axial force, to EN 1993-1-3."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pydantic import BaseModel, Field

from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import Statement, text
from loadtables.mechanics.strut import Strut
from loadtables.standards.columns import Rule
from loadtables.standards.common.pairs import PairPieces, piece_of
from loadtables.standards.en1993.axial_force import BendingAxes, net_section, section_rules
from loadtables.standards.en1993.beam_columns import EurocodeBeamColumn, Method
from loadtables.standards.en1993.column_buckling import BucklingModes
from loadtables.standards.en1993.frames import FrameRules
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.member import SENSES, Member, Sense


@dataclass(frozen=True, eq=False)
class EurocodeColumn:
    """The rules for a member under axial force, as `Column` asks for them."""

    member: EurocodeMember
    interaction: Method
    erosion: float | None

    def omitted(self, strut: Strut, sense: Sense, compressed: bool) -> None:
        return None

    def unbendable(self, strut: Strut, compressed: bool) -> None:
        return None

    def notes(self, strut: Strut) -> Sequence[Note]:
        notes = list(BucklingModes(self.member, strut, self.erosion).notes())
        axes = self._axes(SENSES[0], not strut.held)
        biaxial = axes.inclined or any(axes.shift(axes.minor(side)) for side in (1, -1))
        if biaxial and self.interaction == "general":
            reason = text(
                "EN 1993-1-1 6.3.4 is for bending in one plane; the minor-axis term of (6.62) "
                "is added to it"
            )
            notes.append(Note(reason))
        return notes

    def compressed_section(self, sense: Sense, free: bool, cleated: bool) -> Sequence[Rule]:
        return section_rules(self._axes(sense, free), cleated, tension=False)

    def compressed_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        both = self._beam_column(strut, sense)
        pieces = self._pieces(strut).compressed(sense)
        return [*both.modes.rules(), *both.rules(self.interaction), *pieces]

    def stretched_section(
        self, sense: Sense, free: bool, cleated: bool, holes: float
    ) -> Sequence[Rule]:
        rules = section_rules(self._axes(sense, free), cleated, tension=True)
        return [*rules, *net_section(self.member, holes)]

    def stretched_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        whole = self._beam_column(strut, sense).tension_rule()
        return [whole, *self._pieces(strut).stretched(sense)]

    def _pieces(self, strut: Strut) -> PairPieces:
        """The pieces of a pair. Without a spacing the connectors are close, as a note demands."""
        member = self.member
        return PairPieces(member, member.section, strut, strut.connectors or 0.0, self._single)

    @memo
    def _single(self) -> "EurocodeColumn":
        pair = self.member
        return replace(self, member=EurocodeMember(piece_of(pair.section), pair.steel, pair.design))

    @memo
    def _axes(self, sense: Sense, free: bool) -> BendingAxes:
        return BendingAxes(self.member, sense, free)

    def _beam_column(self, strut: Strut, sense: Sense) -> EurocodeBeamColumn:
        return EurocodeBeamColumn(
            BucklingModes(self.member, strut, self.erosion), self._axes(sense, not strut.held)
        )


class ColumnSettings(FrameRules, BaseModel):
    """The part of the `[design]` block that concerns compressed members and frames."""

    interaction: Method = Field(
        "0.8-power",
        description="For buckling under compression and bending: EN 1993-1-3 (6.36), Annex A or "
        "Annex B of EN 1993-1-1, or its general method of 6.3.4.",
    )
    ecbl_erosion: float | None = Field(
        None,
        gt=0,
        lt=1,
        description="The measured erosion ψ of the critical load. Dubina's ECBL curve then "
        "replaces the standard's buckling curves in compression, for every profile of the "
        "catalogue. Each page and strength cell says that this is a calibration and not a rule of "
        "the standard.",
    )

    def column(self, member: Member) -> EurocodeColumn:
        assert isinstance(member, EurocodeMember)
        return EurocodeColumn(member, self.interaction, self.ecbl_erosion)

    def column_basis(self) -> Sequence[Statement]:
        interaction = {
            "0.8-power": text("EN 1993-1-3 (6.36), with the moment from the shifted centroid."),
            "annex-a": text("EN 1993-1-1 Annex A, with the moment from the shifted centroid."),
            "annex-b": text("EN 1993-1-1 Annex B, with the moment from the shifted centroid."),
            "general": text(
                "The general method of EN 1993-1-1 6.3.4, with the moment from the shifted "
                "centroid. A minor-axis moment adds its term of (6.62)."
            ),
        }
        statements = [Statement(text("Interaction"), interaction[self.interaction])]
        if self.ecbl_erosion:
            calibration = text(
                "ECBL, from a measured erosion of {psi:g}. This is a calibration, not a rule of "
                "the code.",
                psi=self.ecbl_erosion,
            )
            statements.append(Statement(text("Buckling curve"), calibration))
        return statements
