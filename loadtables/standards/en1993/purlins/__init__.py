"""Members restrained by sheeting, EN 1993-1-3 10.1 and Annex E."""

from collections.abc import Iterator

from loadtables.core.text import Text, text
from loadtables.standards.cladding import Cladding
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins.purlin import EurocodePurlin
from loadtables.standards.member import Bearing, CrossSection, Interaction, Member, Sense
from loadtables.standards.purlins import Purlin, summed_rule


class PurlinRules:
    """The part of the Eurocode that concerns purlins and their laps."""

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
        for key in ("sag_bars", "axial_kN", "tested") if cladding.simplified else ():
            if getattr(cladding, key):
                yield key, "is outside EN 1993-1-3 Annex E: leave out this or simplified = true"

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
            spring = text(
                "{spring} A spring that is given or tested is taken as a characteristic value: a "
                "mean of tests would be unsafe.",
                spring=spring,
            )
        assumed = text(
            " Its shear stiffness is assumed to meet (10.1a): the designer must check this."
        )
        bars = text(
            " On long spans the sheeting does the work of sag bars, and Tables 10.1 and 10.2 can "
            "give less with more bars."
        )
        return text(
            "{method}{spring}{shear}{bars}",
            method=text("Simplified method of Annex E, for the sheeting of Table 10.3.")
            if cladding.simplified
            else text("Free flange to 10.1.4."),
            spring=spring,
            bars=bars if cladding.sag_bars else "",
            shear="" if sheet or cladding.S_kN else assumed,
        )

    def purlin(self, member: Member, name: str, cladding: Cladding) -> Purlin:
        assert isinstance(member, EurocodeMember)
        return EurocodePurlin(member, name, cladding)

    def lapped_crippling(
        self, pair: tuple[CrossSection, CrossSection], sense: Sense, free: bool, bearing: Bearing
    ) -> Interaction:
        """The standard leaves laps to tests. Where they are assumed rigid, (6.28) takes both."""
        return summed_rule(*(one.bending_crippling(sense, free, bearing) for one in pair))
