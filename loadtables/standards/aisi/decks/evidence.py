"""The evidence for the rules for decks, which AS/NZS 4600 relies on too."""

from loadtables.core.text import text
from loadtables.standards.evidence import SHEETS, Evidence, RuleUse


def _direct(use: RuleUse) -> bool:
    return bool(use.sheet) and (use.folded_web or use.design.method == "direct-strength")


def _grooved(use: RuleUse) -> bool:
    return bool(use.sheet and (use.sheet.top.stiffeners or use.sheet.bottom.stiffeners))


def deck_evidence(*, bending: str, deflection: str, webs: str) -> tuple[Evidence, ...]:
    """The rows, under the clauses that one standard has for each subject."""
    return (
        Evidence(
            f"{bending}, {deflection}",
            "A deck's bending strength and stiffness by effective widths",
            "standards.aisi.decks.by_widths.ByWidths",
            "validation/test_us_decks.py::test_moduli_and_stiffness_from_the_assumed_geometry",
            "published",
            "14 decks, of assumed geometry: 0.87 to 0.99 of the published S and I.",
            tables=SHEETS,
            applies=lambda use: use.sheet and not _direct(use),
        ),
        Evidence(
            bending,
            "A deck's flange with grooves",
            "standards.aisi.decks.flanges.stiffened_coefficient",
            "validation/test_independent_decks.py::test_decks_by_effective_widths",
            "second",
            "Whole tables of five decks are within 0.02 % of a model-written second calculation "
            "that shares our reading of the rules.",
            tables=SHEETS,
            applies=lambda use: _grooved(use) and not _direct(use),
        ),
        Evidence(
            f"{bending}, {deflection}",
            "The finite strips of a deck whose edges interlock",
            "mechanics.tied_strips.TiedStrips",
            "validation/test_us_decks.py::test_buckling_moments_of_the_stiffened_wall_panel",
            "published",
            "Six buckling moments of one panel: within 0.1 %.",
            tables=SHEETS,
            applies=_direct,
        ),
        Evidence(
            f"{bending}, {deflection}",
            "A deck by the Direct Strength Method",
            "standards.aisi.decks.buckling.critical_moments",
            "validation/test_independent_decks.py::test_folded_webs_by_direct_strength",
            "second",
            "Two decks' moments are within 0.5 % of a model-written second calculation. No "
            "published strength was found.",
            tables=SHEETS,
            applies=_direct,
        ),
        Evidence(
            webs,
            "A deck's shear and web crippling, each also with bending",
            "standards.aisi.decks.webs.BearingDeck",
            "validation/test_independent_decks.py",
            "second",
            "Ten decks are from 1 % below to 0.1 % above a model-written second calculation that "
            "shares our reading of the rules. No published value was found.",
            tables=SHEETS,
        ),
        Evidence(
            "our own",
            text("Web crippling of a deck with folds in its webs"),
            "standards.aisi.decks.webs.BearingDeck",
            "standards/aisi/decks/test_webs.py::test_a_fold_takes_15_percent_from_crippling",
            "none",
            "It is the flat web's, less the most that EN 1993-1-3 takes off for a fold.",
            tables=SHEETS,
            applies=lambda use: use.folded_web and "web-crippling" in use.checks,
        ),
    )
