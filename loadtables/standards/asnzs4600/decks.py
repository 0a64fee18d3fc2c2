"""Decks and roof sheets under AS/NZS 4600, which has the rules of AISI S100-16."""

from loadtables.core.text import Text, text
from loadtables.core.working import Working
from loadtables.standards.aisi.decks.rules import DeckRules
from loadtables.standards.asnzs4600.clauses import design_steel
from loadtables.standards.steel import Steel


class AsNzsDecks(DeckRules):
    """The `CoversDecks` of AS/NZS 4600. It has no R_b."""

    web_spacing = 250.0

    def yield_stress(
        self, steel: Steel, t: float, show: Working, b_o: float | None = None
    ) -> float:
        F_y = design_steel(steel, t).fy
        lowered = "lowered for thin steel of little ductility" if F_y < steel.fy else ""
        return show("F_y", F_y, "MPa", clause="1.5.1.4" if lowered else "", meaning=lowered)

    def steel_statement(self) -> Text:
        return text("G550 takes 495 MPa below 0.9 mm, and 410 MPa below 0.6 mm.")
