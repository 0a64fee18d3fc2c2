"""A member under sheeting, EN 1993-1-3 10.1: the settings that it needs, and its checks."""

from collections.abc import Iterator, Sequence

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.sections.layout import layout
from loadtables.standards.cladding import Cladding
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins import (
    anchorage,
    axial_buckling,
    free_flange,
    line,
    simplified,
)
from loadtables.standards.en1993.purlins.cross_section import held_section
from loadtables.standards.en1993.purlins.eaves import EurocodeEavesBeam
from loadtables.standards.en1993.purlins.fixing import shared_fixing
from loadtables.standards.en1993.purlins.line_section import is_covered
from loadtables.standards.member import Bearing, CrossSection, Interaction, Member, Sense
from loadtables.standards.purlins import Anchorage, Purlin, Run, Verification, summed_rule


class EurocodePurlin:
    """A `LinePurlin`: one member under one kind of sheeting."""

    eaves = None

    def __init__(self, member: EurocodeMember, name: str, cladding: Cladding) -> None:
        self.fixing, self.cladding = shared_fixing(member, name, cladding), cladding
        self.cross_section = held_section(member, cladding.axial_kN * 1e3)
        if cladding.simplified:
            simplified.check_section(member.section, self.fixing.shape)

    def notes(self, run: Run) -> Sequence[Note]:
        return simplified.notes(self.fixing.section, run) if self.cladding.simplified else ()

    def unheld(self, run: Run) -> Note | None:
        S = self.fixing.S
        required, most = self.fixing.required_stiffness(min(run.span_shares), run.span_key)
        if most <= S:
            return None
        reason = text(
            "the sheeting's shear stiffness, {S:.0f} kN, is too low to hold the flange "
            "(EN 1993-1-3 (10.1a))",
            S=S / 1e3,
        )
        return Note(reason, where=required > S)

    def verify(self, run: Run) -> Sequence[Verification]:
        held, fixing = self.cross_section, self.fixing
        if self.cladding.simplified:
            return simplified.verify(held, fixing, run)
        rules = free_flange.verify(held, fixing, self.cladding.sag_bars, run)
        if held.N:
            rules += [axial_buckling.verify(held, fixing.shape, run, s) for s in run.sections]
        return rules

    @memo
    def with_bars(self, bars: int) -> "EurocodePurlin":
        cladding = self.cladding.model_copy(update={"sag_bars": bars})
        return EurocodePurlin(self.cross_section.member, self.fixing.name, cladding)

    def verify_line(self, lays: Sequence[Sequence[Purlin]], run: Run) -> Verification | None:
        beam = run.beam
        unbroken = beam.bays > 1 and beam.spanning.all() and beam.springs is None
        if not (run.downward and unbroken) or self.cross_section.N:
            return None
        own = [[bay for bay in lay if isinstance(bay, EurocodePurlin)] for lay in lays]
        if not all(is_covered(bay.fixing) for bay in {bay for lay in own for bay in lay}):
            return None
        sections = [[(bay.cross_section.member, bay.fixing) for bay in lay] for lay in own]
        return line.verify(sections, self.cladding.sag_bars, run)

    def verify_beside_line(self, run: Run) -> Sequence[Verification]:
        held, bars = self.cross_section, self.cladding.sag_bars
        return free_flange.verify(held, self.fixing, bars, run, only_unloaded=True)

    def shear_stiffness(self, run: Run) -> tuple[float, Floats]:
        return self.fixing.S, self.fixing.required_stiffness(min(run.span_shares), run.span_key)[0]

    def anchorage(self, run: Run) -> Anchorage:
        return anchorage.anchorage(self.fixing, self.cladding.sag_bars, run)


class PurlinRules:
    """The Eurocode's rules for purlins and their laps: `CoversPurlins` and `CoversLaps`."""

    def cladding_problems(self, cladding: Cladding) -> Iterator[tuple[str, str]]:
        sheet = cladding.sheet
        if not cladding.fastener_mm:
            yield "fastener_mm", "is missing: give the distance from the web to the line of screws"
        if cladding.C_D_kNm_m is None and not sheet and not cladding.tested:
            yield "C_D_kNm_m", "is missing: give it (0 is safe), a sheet, or tested springs"
        if sheet and sheet.fixed_at == "crest" and not cladding.S_kN:
            yield "S_kN", "is missing: EN 1993-1-3 (10.1b) does not cover screws in the crests"
        if cladding.insulation_mm:
            yield "insulation_mm", "has no rule in EN 1993-1-3: allow for it in C_D_kNm_m"
        for key in ("axial_kN", "simplified") if cladding.horizontal_kN_m else ():
            if getattr(cladding, key):
                yield key, "is not covered beside a horizontal load: leave out one of them"
        for key in ("sag_bars", "axial_kN", "tested") if cladding.simplified else ():
            if getattr(cladding, key):
                yield key, "is outside EN 1993-1-3 Annex E: leave out this or simplified = true"
        if cladding.simplified and cladding.analysis == "line":
            yield "analysis", "is outside EN 1993-1-3 Annex E: leave out this or simplified = true"

    def purlin_basis(self, cladding: Cladding) -> Text:
        sheet = cladding.sheet
        spring: Text | str = ""
        if sheet and cladding.C_D_kNm_m is None:
            spring = text(" C_D from 130 p and (10.16).")
            if sheet.connection == "C100":
                spring = text(
                    " C_D from (10.16) and (10.17), for 6.3 mm screws with steel washers."
                )
        if cladding.C_D_kNm_m or cladding.tested:
            spring = text("{spring} The stiffness C_D is a characteristic value.", spring=spring)
        assumed = text(
            " Its shear stiffness is assumed to meet (10.1a): the designer must check this."
        )
        bars = text(
            " On long spans the sheeting does the work of sag bars, and the standard can give less "
            "with more bars."
        )
        method = text("Free flange to 10.1.4.")
        if cladding.simplified:
            method = text("Simplified method of Annex E, for the sheeting of Table 10.3.")
        if cladding.analysis == "line":
            method = text(
                "Under downward load or pressure, a continuous line of lipped Z or C sections is "
                "analysed as a whole, in second order (clause 10.1.2). Otherwise the free flange "
                "follows clause 10.1.4. Two rules are our own, and not the standard's. Adding a "
                "sag bar is taken never to lower a value. On a level roof whose "
                "sheeting is too flexible to hold the flange, the value lies between those "
                "of a held and an unheld member."
            )
        if cladding.horizontal_kN_m:
            method = text(
                "{method} Beside a horizontal load the free flange follows 10.1.4, and by our own "
                "rule carries that load between the supports and bars.",
                method=method,
            )
        return text(
            "{method}{spring}{shear}{bars}",
            method=method,
            spring=spring,
            bars=bars if cladding.sag_bars and cladding.analysis == "tables" else "",
            shear="" if sheet or cladding.S_kN else assumed,
        )

    def purlin(self, member: Member, name: str, cladding: Cladding) -> Purlin:
        assert isinstance(member, EurocodeMember)
        if cladding.horizontal_kN_m or layout(member.section.line).form == "free":
            return EurocodeEavesBeam(member, name, cladding)
        return EurocodePurlin(member, name, cladding)

    def lapped_crippling(
        self, pair: tuple[CrossSection, CrossSection], sense: Sense, free: bool, bearing: Bearing
    ) -> Interaction:
        """(6.28) for both sections of a lap that is assumed rigid. The standard has only tests."""
        return summed_rule(*(one.bending_crippling(sense, free, bearing) for one in pair))
