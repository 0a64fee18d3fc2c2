"""The evidence for the rules of EN 1993-1-3 for members under sheeting."""

from loadtables.core.text import text
from loadtables.standards.evidence import (
    PURLINS,
    Evidence,
    RuleUse,
)


def _is_rarely_fixed(use: RuleUse) -> bool:
    sheet = use.cladding and use.cladding.sheet
    return bool(
        sheet and use.cites("Table 10.3") and (sheet.fixed_at, sheet.fixed_every) != ("trough", 1)
    )


def _is_eaves_beam(use: RuleUse) -> bool:
    return use.form == "free" or bool(use.cladding and use.cladding.horizontal_kN_m)


OF_PURLINS = (
    Evidence(
        "10.1.4.1",
        "The cross-section of a purlin",
        "standards.en1993.purlins.cross_section.held_section",
        "validation/test_independent_purlins.py",
        "second",
        "1736 cells of Z and C: 0 to 0.08 % below the second calculation. No published example of "
        "10.1 was found.",
        tables=PURLINS,
    ),
    Evidence(
        "10.1.4.2",
        "Buckling of the free flange",
        "standards.en1993.purlins.free_flange.verify",
        "validation/test_purlin_tests.py::test_failure_loads_lie_above_the_predictions",
        "laboratory",
        "50 tests with an assumed spring: means of 1.10 to 1.89, and three below the prediction, "
        "by up to 7 %. With measured springs six of nine more were, by up to 9.5 %.",
        tables=PURLINS,
        unsafe=True,
    ),
    Evidence(
        "Table 10.1, Table 10.2, (10.9)",
        "Lateral moments and buckling lengths of the free flange",
        "standards.en1993.purlins.free_flange_factors.tabulated_length",
        "validation/test_free_flange.py",
        "second",
        "Finite elements: the solved length is 0.77 to 1.03 of ours. The rules for laps and "
        "unequal spans were chosen against the same solver.",
        tables=PURLINS,
        unsafe=True,
    ),
    Evidence(
        "10.1.5, (10.13), (10.14), (10.16), (10.17)",
        "The springs that the sheeting gives",
        "standards.en1993.purlins.springs.lateral_spring",
        "tables/beam/test_purlins.py::test_springs_of_a_described_sheet",
        "second",
        "Written-out sums: within 0.001 %.",
        tables=PURLINS,
    ),
    Evidence(
        "10.1.2",
        "Analysis of the whole line",
        "standards.en1993.purlins.line.verify",
        "validation/test_purlin_tests.py::"
        "test_continuous_lines_fail_above_the_line_and_under_twice_it_on_average",
        "laboratory",
        "Six lines under downward load, with assumed sizes, failed at 1.59 times the prediction or "
        "more. None has a sleeve, and the clause is recalled.",
        tables=PURLINS,
    ),
    Evidence(
        "a safe-side rule for weak sheeting, our own rule for weak sheeting",
        "Sheeting that is too soft in shear",
        "tables.beam.weak_sheeting",
        "standards/en1993/purlins/test_line.py::"
        "test_weak_sheeting_is_interpolated_up_to_the_held_value",
        "second",
        "Our own rule, of which only the arithmetic is checked. No laboratory test or other solver "
        "was compared. It never exceeds the value of a held member.",
        tables=PURLINS,
    ),
    Evidence(
        "6.2.5",
        "A purlin with an axial force",
        "standards.en1993.purlins.axial_buckling.verify",
        "validation/test_independent_purlins.py",
        "second",
        "920 cells: 0 to 0.08 % below the second calculation.",
        tables=PURLINS,
    ),
    Evidence(
        "Annex E",
        "The simplified method",
        "standards.en1993.purlins.simplified.verify",
        "validation/test_independent_purlins.py",
        "second",
        "904 cells: 0 to 0.07 % below the second calculation.",
        tables=PURLINS,
    ),
    Evidence(
        "our own",
        "Eaves beams: a sloping flange, and a horizontal load",
        "standards.en1993.purlins.eaves.EurocodeEavesBeam",
        "validation/test_eaves_beams.py",
        "second",
        "Stresses are 1.00 to 1.85 of those of thin-walled theory. No test or published example "
        "was found.",
        tables=PURLINS,
        applies=_is_eaves_beam,
    ),
    Evidence(
        "10.1.6",
        "The force at the free flange, and prying",
        "standards.en1993.purlins.anchorage.anchorage",
        "validation/test_purlin_anchorage.py",
        "second",
        "Finite elements: our force is at least the solved one, but up to 2 % less at a sleeve.",
        tables=PURLINS,
        applies=lambda use: use.forces,
    ),
    Evidence(
        "Table 10.3",
        text("The rows of Table 10.3 for alternate ribs and for crest fixing"),
        "standards.en1993.purlins.springs.tabulated_connection",
        "standards/en1993/purlins/test_springs.py",
        "none",
        "The values are recalled.",
        tables=PURLINS,
        applies=_is_rarely_fixed,
    ),
    Evidence(
        "Annex E",
        text("The limits, k_d and M_cr of Annex E"),
        "standards.en1993.purlins.simplified.critical_moment",
        "standards/en1993/purlins/test_simplified.py",
        "none",
        "Partly recalled. Only the arithmetic is checked.",
        tables=PURLINS,
    ),
    Evidence(
        "10.1.6",
        text("Fastener and sideways forces of Tables 10.4 and 10.5"),
        "standards.en1993.purlins.anchorage.anchorage",
        "standards/en1993/purlins/test_anchorage.py",
        "none",
        "The tables are recalled.",
        tables=PURLINS,
        applies=lambda use: use.forces,
    ),
    Evidence(
        "10.1.4",
        text("The two free flanges of a hat under sheeting"),
        "standards.en1993.purlins.lateral_load.lateral_load",
        "validation/test_hat_legs.py",
        "none",
        "None for buckling, or for continuous spans. Folded plates bound the stress on a simple "
        "span.",
        tables=PURLINS,
        applies=lambda use: use.form == "hat",
    ),
)
