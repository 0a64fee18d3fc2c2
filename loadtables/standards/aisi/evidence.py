"""The evidence for the rules of AISI S100-16."""

from loadtables.core.text import text
from loadtables.standards.aisi.decks.evidence import deck_evidence
from loadtables.standards.common.evidence import MECHANICS, TORSION_OF_OTHER_SHAPES
from loadtables.standards.evidence import (
    BEAMS,
    COLUMNS,
    EVERY_TABLE,
    PURLINS,
    Evidence,
    RuleUse,
    always,
    drawn,
)


def _cripples_untested(use: RuleUse) -> bool:
    """Whether web crippling takes other coefficients than those of a fastened, lipped C."""
    usual = use.form == "channel" and use.lipped and use.fastened
    return "web-crippling" in use.checks and not usual


def _bends_about_z(use: RuleUse) -> bool:
    return not use.held and "buckling+bending" in use.checks


# Those that AS/NZS 4600 relies on too.
SHARED_WITHOUT_EVIDENCE = (
    Evidence(
        "Appendix 1, F4",
        text("Effective widths and distortion about an inclined principal axis"),
        "standards.aisi.strength.Flexure",
        "standards/aisi/test_member.py::test_a_free_zed_is_below_f213_and_free_bending",
        "none",
        "Only upper bounds are tested.",
        tables=BEAMS,
        applies=lambda use: use.inclined,
    ),
    Evidence(
        "Appendix 1, F4",
        text("Effective widths and distortion about the minor or an inclined principal axis"),
        "standards.aisi.beam_column.AisiBeamColumn",
        "standards/aisi/test_beam_column.py",
        "none",
        "Only the arithmetic is checked.",
        tables=COLUMNS,
        applies=_bends_about_z,
    ),
    Evidence(
        "F2.1.2",
        text("Lateral-torsional buckling under a moment about the minor axis"),
        "standards.aisi.beam_column.AisiBeamColumn",
        "standards/aisi/test_beam_column.py::test_a_minor_axis_moment_buckles_a_channel_by_f2_1_2",
        "none",
        "Only the arithmetic is checked.",
        tables=COLUMNS,
        applies=_bends_about_z,
    ),
    Evidence(
        "G5",
        text("Crippling coefficients for hats, zeds, and unfastened or plain flanges"),
        "standards.aisi.crippling.coefficients",
        "standards/aisi/test_crippling.py",
        "none",
        "No published table confirms them.",
        tables=(*BEAMS, *COLUMNS),
        applies=_cripples_untested,
    ),
    *TORSION_OF_OTHER_SHAPES,
)
EVIDENCE = (
    *MECHANICS,
    Evidence(
        "A3, B4.1",
        text("ASTM grades, and the limits of Table B4.1-1, G5, H3 and I6.2.1"),
        "standards.aisi.limits.applicability",
        "standards/aisi/test_limits.py",
        "none",
        "They were not compared with a printed text.",
        tables=EVERY_TABLE,
        applies=always,
    ),
    Evidence(
        "A3.3.2",
        "Cold work of forming",
        "standards.aisi.materials.average_yield",
        "validation/test_published_aisi.py::test_sfia_local_strength_with_cold_work",
        "published",
        "SFIA, 430 sections: none high, and down to 0.864 of it.",
        applies=drawn,
        option=lambda design: design.average_yield,
    ),
    Evidence(
        "Appendix 1",
        "Effective widths",
        "standards.aisi.effective_widths.edge_stiffened",
        "validation/test_published_aisi.py::test_sfia_effective_sections",
        "published",
        "SFIA's S_xe, 430 sections: 0.953 to 1.007 of it.",
    ),
    Evidence(
        "D2, D3, H1.1",
        "Tension, also with bending",
        "standards.aisi.beam_column.stretched_rules",
        "standards/aisi/test_second_calculation_of_columns.py::test_tension_with_bending",
        "second",
        "Within 0.01 %.",
        tables=COLUMNS,
    ),
    Evidence(
        "E2, E3",
        "Global and local buckling in compression",
        "standards.aisi.strength.Axial",
        "validation/test_published_aisi.py::test_manual_from_geometry",
        "published",
        "The AISI manual: P_nl 1.014 and P_ne 0.964 of it.",
        tables=COLUMNS,
    ),
    Evidence(
        "E4",
        "Distortional buckling in compression",
        "standards.aisi.strength.Axial",
        "standards/aisi/test_second_calculation_of_columns.py::test_distortional_strength",
        "second",
        "Three studs: within 0.05 %.",
        tables=COLUMNS,
    ),
    Evidence(
        "F2.1",
        "Lateral-torsional buckling",
        "standards.aisi.curves.beam_stress",
        "standards/aisi/test_member.py::test_lateral_buckling_follows_the_closed_form",
        "second",
        "A closed form: within 0.3 %. Of the AISI manual's example only the elastic stress was "
        "compared, and is within 0.5 %.",
    ),
    Evidence(
        "F3",
        "Local buckling in bending",
        "standards.aisi.strength.Flexure",
        "validation/test_published_aisi.py::test_sfia_local_strength_with_cold_work",
        "published",
        "SFIA's M_al, 430 sections: none high, and 85 % within 2 %.",
    ),
    Evidence(
        "F4, Appendix 2",
        "Distortional buckling in bending",
        "standards.aisi.strength.Flexure",
        "validation/test_published_aisi.py::"
        "test_sfia_distortional_strength_is_low_only_for_want_of_cold_work",
        "published",
        "SFIA's M_ad, 197 studs: 88 % within 5 %. Six are high, by up to 9 %.",
        unsafe=True,
    ),
    Evidence(
        "G2.1, G3",
        "Shear, also at a punch-out",
        "standards.aisi.shear.nominal_shear",
        "validation/test_published_aisi.py::test_sfia_shear",
        "published",
        "SFIA, 430 sections: none high, and 99 % within 1 %.",
    ),
    Evidence(
        "G5",
        "Web crippling",
        "standards.aisi.crippling.nominal_crippling",
        "validation/test_published_aisi.py::test_sfia_web_crippling",
        "published",
        "SFIA, 1120 rows of fastened C and pairs: the equation is within 0.5 %.",
    ),
    Evidence(
        "G5",
        "Web crippling, against tests",
        "standards.aisi.crippling.nominal_crippling",
        "validation/test_crippling_tests.py",
        "laboratory",
        "159 tests over nominal strength: mean 0.97, least 0.58. 17 are below the LRFD strength, "
        "15 of them plain channels, whose cells carry a warning.",
        unsafe=True,
    ),
    Evidence(
        "G6",
        "Web crippling beside a punch-out",
        "standards.aisi.holes.Hole",
        "standards/aisi/test_holes.py::test_g6_crippling",
        "second",
        "The equation: within 0.3 %.",
    ),
    Evidence(
        "H1.2, C1.1",
        "Compression with bending",
        "standards.aisi.beam_column.AisiBeamColumn",
        "standards/aisi/test_second_calculation_of_columns.py::"
        "test_wind_and_eccentricity_are_amplified",
        "second",
        "Stocky studs: within 0.01 %.",
        tables=COLUMNS,
    ),
    Evidence(
        "H2, H3",
        "Bending with shear, and with web crippling",
        "standards.aisi.crippling.bending_crippling",
        "standards/aisi/test_member.py",
        "second",
        "Closed forms on two spans: within 0.1 %.",
    ),
    Evidence(
        "H4",
        "Bending with torsion",
        "standards.aisi.torsion.bending_torsion",
        "validation/test_torsion.py",
        "second",
        "A lipped C: from 3.7 % below to 0.7 % above a calculation with square corners.",
    ),
    Evidence(
        "I6.2.1",
        "The R factor of a purlin under uplift",
        "standards.aisi.purlin.AisiPurlin",
        "validation/test_published_aisi.py::test_uplift_tests_against_the_r_factor",
        "laboratory",
        "Two tests: 0.98 and 0.96 of the nominal strength, so it is no lower bound.",
        tables=PURLINS,
        unsafe=True,
    ),
    Evidence(
        "Chapter L",
        "Deflection",
        "standards.aisi.stiffness.stiffness",
        "validation/test_published_aisi.py::test_sfia_joists",
        "published",
        "SFIA's I_xe: within 1.2 %. Of 697 live loads 30 are high, by up to 8 %.",
        unsafe=True,
    ),
    *SHARED_WITHOUT_EVIDENCE,
    Evidence(
        "E4.2, F2.2",
        text("Punch-outs: distortional buckling in compression, and lateral-torsional buckling"),
        "standards.aisi.holes.distortional_limits",
        "standards/aisi/test_holes.py",
        "none",
        "Only the arithmetic is checked.",
        tables=EVERY_TABLE,
        applies=lambda use: use.cites("E4, F2.1"),
        option=lambda design: design.punchouts,
    ),
    *deck_evidence(bending="F3, F4", deflection="Chapter L", webs="G2.1, G5, H2, H3"),
)
