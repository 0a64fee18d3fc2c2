"""The evidence for the rules of EN 1993-1-3. Purlins and sheeting have files of their own."""

from collections.abc import Callable

from loadtables.core.text import text
from loadtables.standards.common.evidence import MECHANICS, TORSION_OF_OTHER_SHAPES
from loadtables.standards.en1993.purlins.evidence import OF_PURLINS
from loadtables.standards.en1993.sheeting.evidence import OF_SHEETING
from loadtables.standards.evidence import (
    BEAMS,
    COLUMNS,
    EVERY_TABLE,
    PORTALS,
    Evidence,
    RuleUse,
    always,
    drawn,
)


def _cited_or_in_a_frame(clauses: str) -> Callable[[RuleUse], bool]:
    """A frame meets every rule for its members, but its checks name only those that govern."""
    return lambda use: "portal" in use.tables or use.cites(clauses)


_MEMBERS = (
    Evidence(
        "3.2.4, 5.1, 5.2",
        text("Steel grades, and the limits of 3.2.4, 5.1 and 5.2"),
        "standards.en1993.limits.check_member",
        "standards/en1993/test_limits.py",
        "none",
        "S550GD, the EN 10149 grades but S355MC, and coatings other than zinc are recalled.",
        tables=EVERY_TABLE,
        applies=always,
    ),
    Evidence(
        "(3.1)",
        "The average yield strength",
        "standards.en1993.materials.average_yield",
        "validation/test_published_eurocode.py::test_average_yield_strength",
        "published",
        "One example: 364 MPa, as printed.",
        applies=drawn,
        option=lambda design: design.average_yield,
    ),
    Evidence(
        "5.5.2, 5.5.3.2",
        "Effective sections, with local and distortional buckling",
        "standards.en1993.effective_section.effective_section",
        "validation/test_published_eurocode.py",
        "published",
        "With sharp corners, within 0.1 % of two examples. With rounded ones, up to 2.8 % above "
        "one example.",
        applies=drawn,
        unsafe=True,
    ),
    Evidence(
        "5.5.1(7)",
        "Effective sections from finite strips",
        "standards.en1993.effective_methods.MethodSettings",
        "standards/en1993/test_shapes.py::test_the_finite_strip_method_by_calculator",
        "second",
        "One C in compression, with the stresses of another solver: within 0.1 %.",
    ),
    Evidence(
        "5.5.3.3",
        "The steps of a sigma, and folds in a web",
        "standards.en1993.distortional_buckling.inner_spring",
        "standards/en1993/test_shapes.py::test_a_square_stepped_sigma_by_calculator",
        "second",
        "The critical stress and the shear resistance agree with written-out sums to six figures. "
        "No published example was found.",
        applies=lambda use: use.folded_web,
    ),
    Evidence(
        "(6.7), 6.2.4",
        text("The effective section about an inclined principal axis"),
        "standards.en1993.bending.free_moment",
        "validation/test_independent_tables.py",
        "none",
        "Only a bound: it is never above the fully effective value.",
        tables=(*BEAMS, *COLUMNS),
        applies=lambda use: use.inclined,
    ),
    Evidence(
        "5.5.3.1",
        text(
            "Where a profile has them: a hat's brims, a groove in a lipped flange, and free-form "
            "stiffeners"
        ),
        "standards.en1993.local_and_distortional.BuckledLine",
        "standards/en1993/test_shapes.py::test_the_two_methods_agree_roughly_in_bending",
        "none",
        "Moments by the hand rules are 0.75 to 1.1 times those by finite strips, for five "
        "profiles.",
        applies=lambda use: use.form in ("hat", "free") or use.grooved,
    ),
    Evidence(
        "6.1.4",
        "Moment resistance",
        "standards.en1993.bending.held_moment",
        "validation/test_published_eurocode.py",
        "published",
        "One example: 63.71 kNm, where 63.73 is printed.",
        applies=_cited_or_in_a_frame("6.1.4, (6.4), 6.1.8, 6.1.9, 10.1.4.1"),
    ),
    Evidence(
        "6.1.4.2",
        "The plastic reserve",
        "standards.en1993.plastic_reserve.plastic_modulus",
        "validation/test_eurocode_options.py",
        "second",
        "Closed forms for a plain channel: within 0.1 %.",
        applies=drawn,
        option=lambda design: design.plastic_reserve,
    ),
    Evidence(
        "6.1.5",
        "Shear",
        "standards.en1993.shear_and_crippling.shear",
        "validation/test_independent_tables.py",
        "second",
        "600 sections: within 0.001 %. No published example was reproduced.",
        applies=_cited_or_in_a_frame("6.1.5"),
    ),
    Evidence(
        "6.1.6",
        "Bending with torsion",
        "standards.en1993.torsion.bending_torsion",
        "validation/test_torsion.py",
        "second",
        "A lipped C, where direct stress governs: within 0.001 %.",
    ),
    Evidence(
        "6.1.7.2",
        "Web crippling of a single web, or of a pair",
        "standards.en1993.shear_and_crippling.crippling",
        "validation/test_crippling_tests.py",
        "laboratory",
        "87 tests: mean 1.03, least 0.49. Unsafe for thick plain channels that are not fastened "
        "down, whose cells carry a warning. No test is of a lipped section with one flange "
        "loaded.",
        unsafe=True,
    ),
    Evidence(
        "6.1.7.3",
        "Web crippling of a hat",
        "standards.en1993.multiple_web_crippling.hat",
        "standards/en1993/test_multiple_web_crippling.py",
        "second",
        "A written-out sum agrees to six figures.",
    ),
    Evidence(
        "6.1.10",
        "Bending with shear",
        "standards.en1993.shear_and_crippling.bending_with_shear",
        "validation/test_independent_tables.py",
        "second",
        "356 cells: utilisation 0.9987 to 1.0000.",
    ),
    Evidence(
        "6.1.11",
        "Bending with web crippling",
        "standards.en1993.shear_and_crippling.bending_with_crippling",
        "validation/test_independent_tables.py",
        "second",
        "291 cells: utilisation 0.9990 to 1.0000.",
    ),
    Evidence(
        "6.2.4",
        "Lateral-torsional buckling",
        "standards.en1993.buckling_curves.lateral_torsional",
        "validation/test_published_eurocode.py::test_the_joist_buckles_as_printed",
        "second",
        "One example's printed M_cr is met within 0.5 %. Its printed resistance holds a slip, so "
        "the target is a model's recalculation: 21.40 kNm, where we give 21.47.",
        applies=lambda use: (
            use.cites("6.2.4") or ("buckling+bending" in use.checks and not use.held)
        ),
    ),
    Evidence(
        "7.1",
        "Deflection",
        "standards.en1993.bending.stiffness",
        "validation/test_published_eurocode.py::test_the_joist_deflects_6_97_mm",
        "second",
        "One example's printed I_eff is met within 0.1 %. Its printed deflection holds a slip, so "
        "the target is a model's recalculation: 6.97 mm, which we meet.",
    ),
    Evidence(
        "10.1.3.4, 7.2",
        "Redistribution at a joint with a tested curve",
        "standards.en1993.redistribution.RedistributionRules",
        "tables/beam/test_redistribution.py",
        "second",
        "Closed forms and a relaxation: within 0.2 %. The factors 0.9 and the formula for θ are "
        "recalled, and no test was compared.",
        tables=BEAMS,
    ),
    Evidence(
        "A.6, EN 1990 Table D.1",
        "Characteristic values from test results",
        "standards.en1993.evaluation.resistance",
        "standards/en1993/test_evaluation.py",
        "second",
        "Written-out sums agree, and k is within 0.015 of Student's distribution. Some factors, "
        "and the rules for one to three tests, are recalled.",
        tables=(),  # `evaluate` applies it, and a table takes the result as a declared value
    ),
    *TORSION_OF_OTHER_SHAPES,
)
_COLUMNS_AND_FRAMES = (
    Evidence(
        "6.1.2, 6.1.3, 6.1.8, 6.1.9",
        "The cross-section under axial force and bending, with the shift of its centroid",
        "standards.en1993.axial_force.section_rules",
        "validation/test_independent_columns.py",
        "second",
        "300 members: 0 to 0.07 % below the second calculation.",
        tables=(*COLUMNS, *PORTALS),
        applies=_cited_or_in_a_frame("6.1.2, 6.1.3, 6.1.8, 6.1.9"),
    ),
    Evidence(
        "6.2.2, 6.2.3",
        "Flexural and torsional buckling",
        "standards.en1993.column_buckling.BucklingModes",
        "validation/test_published_columns.py::test_the_stud_of_the_course",
        "published",
        "One stud: 30.37 kN, where 30.43 is printed.",
        tables=(*COLUMNS, *PORTALS),
        applies=lambda use: use.cites("6.2.2, 6.2.3, EN 1993-1-1 (6.48)"),
    ),
    Evidence(
        "6.2.5, EN 1993-1-1 6.3.3",
        "Buckling with bending",
        "standards.en1993.beam_columns.EurocodeBeamColumn",
        "validation/test_published_columns.py::test_the_members_of_the_portal_example",
        "second",
        "(6.36) and Annex B are within 0.5 % of a published portal's members, after a model "
        "recalculated those on the buckling curve that 6.2.4 requires. Annex A has no example.",
        tables=(*COLUMNS, *PORTALS),
    ),
    Evidence(
        "EN 1993-1-1 6.3.4",
        "Buckling with bending, by the general method",
        "standards.en1993.beam_columns.EurocodeBeamColumn",
        "validation/test_independent_columns.py",
        "second",
        "300 members: 0 to 1.9 % below the second calculation.",
        tables=(*COLUMNS, *PORTALS),
    ),
    Evidence(
        "ECBL",
        "The buckling curve with erosion, which is no rule of the code",
        "standards.en1993.column_buckling.eroded_reduction",
        "validation/test_published_columns.py::test_ecbl_erodes_the_coupling_point_by_psi",
        "second",
        "Its definition is met. It was not set against tests.",
        tables=(*COLUMNS, *PORTALS),
        applies=always,
        option=lambda design: design.ecbl_erosion,
    ),
    Evidence(
        "Table 6.3",
        text("The buckling curves of Table 6.3 for shapes other than a pair or a lipped C"),
        "standards.en1993.column_buckling.curve",
        "standards/en1993/test_column_buckling.py",
        "none",
        "Curve c is taken, the lowest in that table.",
        tables=(*COLUMNS, *PORTALS),
        applies=lambda use: not (use.paired or (use.form == "channel" and use.lipped)),
    ),
    Evidence(
        "(6.3), (6.27)",
        text("Cold work in compression (6.3), and shear beside an axial force (6.27)"),
        "standards.en1993.axial_force.section_rules",
        "standards/en1993/test_axial_force.py",
        "none",
        "Only the arithmetic is checked.",
        tables=(*COLUMNS, *PORTALS),
        applies=lambda use: (
            use.design.average_yield
            or "portal" in use.tables
            or any(name.endswith("+bending+shear") for name in use.checks)
        ),
    ),
    Evidence(
        "EN 1993-1-1 6.4.4, 6.1.2",
        text("Connectors of pairs (EN 1993-1-1 6.4.4), and the net section in tension"),
        "standards.en1993.axial_force.net_section",
        "tables/column/test_lines.py",
        "none",
        "Only the arithmetic is checked.",
        tables=(*COLUMNS, *PORTALS),
        applies=lambda use: use.paired or "net-section" in use.checks,
    ),
    Evidence(
        "EN 1993-1-1 5.2.1, EN 1993-1-1 5.2.2",
        "Second-order analysis of a frame, and α_cr",
        "mechanics.frame.Frame",
        "validation/test_frame_analysis.py::test_frames_match_pynite",
        "second",
        "Pynite, on six frames: within 0.9 %, and α_cr within 0.4 %.",
        tables=PORTALS,
        applies=always,
    ),
    Evidence(
        "EN 1990 (6.10), EN 1990 A1.4, EN 1993-1-1 (5.5)",
        "Combinations, sway imperfection, deflection and sway",
        "standards.en1993.frames.FrameRules",
        "validation/test_independent_portals.py::test_the_tabulated_load_just_meets_the_checks",
        "second",
        "Five tables put back on their frames in Pynite: utilisation 0.994 to 1.000.",
        tables=PORTALS,
        applies=always,
    ),
    Evidence(
        "not in the standard",
        "C₁ from the quarter points of a moment diagram",
        "mechanics.moment_gradient.gradient_factor",
        "validation/test_independent_portals.py::"
        "test_the_gradient_factor_is_not_above_the_eigenvalue",
        "second",
        "2,000 eigenvalues: at most 0.8 % above them, and on average 6 % below.",
        tables=PORTALS,
        applies=always,
    ),
)
_RESEARCH = (
    Evidence(
        "not in the standard",
        "A research model of the distortional stress",
        "mechanics.distortional",
        "mechanics/test_distortional.py",
        "second",
        "Where a model is trusted, a benchmark finds it at most 9 % above finite strips. Schafer's "
        "meets one published stress.",
        applies=drawn,
        unsafe=True,
        option=lambda design: design.distortional_model != "eurocode",
    ),
    Evidence(
        "not in the standard",
        "The second curve of Kwon and Hancock",
        "mechanics.distortional.kwon_hancock_2",
        "mechanics/test_distortional.py::test_the_curves_of_kwon_and_hancock",
        "published",
        "One example: 21.0 kips, as printed.",
        applies=drawn,
        option=lambda design: design.distortional_curve == "kwon-hancock-2",
    ),
    Evidence(
        "not in the standard",
        text("The first curve of Kwon and Hancock"),
        "mechanics.distortional.kwon_hancock_1",
        "mechanics/test_distortional.py::test_the_curves_of_kwon_and_hancock",
        "none",
        "Its two branches meet at f_y / 2.",
        tables=EVERY_TABLE,
        applies=lambda use: use.layout,
        option=lambda design: design.distortional_curve == "kwon-hancock-1",
    ),
)

EVIDENCE = (*MECHANICS, *_MEMBERS, *_COLUMNS_AND_FRAMES, *OF_PURLINS, *OF_SHEETING, *_RESEARCH)
