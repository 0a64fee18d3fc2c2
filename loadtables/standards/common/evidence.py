"""The evidence for the mechanics and the rules that every standard shares."""

from loadtables.core.text import text
from loadtables.standards.evidence import (
    BEAMS,
    COLUMNS,
    LOADED_PURLINS,
    PORTALS,
    SHEETS,
    Evidence,
    RuleUse,
    always,
    drawn,
)


def _by_strips(use: RuleUse) -> bool:
    method = getattr(use.design, "method", "")
    return method in ("finite-strip", "direct-strength") or use.cites("5.5.1(7), Appendix D")


MECHANICS = (
    Evidence(
        "mechanics",
        "Gross section properties",
        "sections.gross.gross_properties",
        "validation/test_published_gross.py",
        "published",
        "145 published sections: A and I within 0.5 %. With rounded corners I_w is up to 10 % "
        "lower.",
        applies=drawn,
    ),
    Evidence(
        "mechanics",
        "Moments, shears, reactions and deflections under the worst pattern",
        "mechanics.beam.Beam",
        "validation/test_beam_actions.py",
        "second",
        "The stiffness method over every pattern, on 1 to 8 spans: within 0.01 %.",
        tables=(*BEAMS, *SHEETS),
        applies=always,
    ),
    Evidence(
        "mechanics",
        "Statics with laps, sleeves, heavier end spans and overhangs",
        "tables.beam.statics.statics",
        "validation/test_lapped_beams.py::test_the_lapped_examples_of_the_aisi_manual",
        "published",
        "Two lapped examples of the AISI manual: within 0.45 %. A joint's spring has a closed "
        "form only.",
        tables=BEAMS,
        applies=lambda use: use.jointed or use.overhang,
    ),
    Evidence(
        "mechanics",
        "The critical moment, with load height and monosymmetry",
        "mechanics.lateral_buckling.critical_loads",
        "validation/test_beam_actions.py::test_critical_loads_match_finite_elements",
        "second",
        "Finite elements: within 0.05 % for the length that buckles first, and 2 % for the others.",
        tables=(*BEAMS, *COLUMNS),
        applies=lambda use: (
            not use.held and use.checks & {"lateral-torsional-buckling", "buckling+bending"}
        ),
    ),
    Evidence(
        "mechanics",
        "Bimoments, torques and their stresses",
        "mechanics.torsion.TorsionPlaces",
        "validation/test_torsion.py",
        "second",
        "Closed forms and finite elements: shear stresses within 0.2 %.",
        tables=(*BEAMS, *COLUMNS),
        applies=lambda use: "bending+torsion" in use.checks,
    ),
    Evidence(
        "mechanics",
        "Bracing that is given by its spacing, and may stand anywhere",
        "mechanics.spaced_rows",
        "mechanics/test_spaced_rows.py",
        "second",
        "Finite elements, with equal and random rows: none buckles sooner or twists more. No "
        "published table was compared.",
        tables=(*BEAMS, *COLUMNS),
        applies=lambda use: use.spaced,
    ),
    Evidence(
        "mechanics",
        "Moments, buckling and torsion under a concentrated load on a beam",
        "mechanics.point_load.beam.PointLoadedBeam",
        "mechanics/test_point_load.py",
        "second",
        "Closed forms and finite elements: moments and bimoments are met, and the critical load "
        "within 0.2 %.",
        tables=BEAMS,
        applies=lambda use: use.point_load,
    ),
    Evidence(
        "mechanics",
        "The strength of a beam under a concentrated load",
        "tables.beam.floors.strength.PointLoadStrength",
        "validation/test_independent_floors.py",
        "second",
        "A held C to EN 1993-1-3 is within 0.1 % of a model-written second calculation that shares "
        "our reading of the rules. No other section or standard was compared.",
        tables=BEAMS,
        applies=lambda use: use.point_load,
    ),
    Evidence(
        "our own rule",
        text("A concentrated load as a uniform one, for a purlin's free flange"),
        "tables.beam.floors.strength.PointLoadStrength",
        "",
        "none",
        "Only its arithmetic is tested.",
        tables=LOADED_PURLINS,
        applies=always,
    ),
    Evidence(
        "the stated limit",
        "Deflection under a concentrated load, and natural frequency",
        "mechanics.point_load.flexibility.flexibility",
        "mechanics/test_point_load.py::test_deflection_and_frequency_in_closed_form",
        "second",
        "Closed forms, finite elements and a model-written second calculation: within 0.2 %. No "
        "floor was measured.",
        tables=BEAMS,
    ),
    Evidence(
        "mechanics",
        "Elastic buckling by finite strips",
        "mechanics.signature.Analysis",
        "validation/test_finite_strip_benchmarks.py",
        "published",
        "The 15 CUFSM runs of the Direct Strength Method Design Guide: within 0.01 %.",
        applies=_by_strips,
    ),
    Evidence(
        "mechanics",
        "Critical forces of a strut",
        "mechanics.strut.free_strut",
        "validation/test_global_buckling.py",
        "second",
        "Our own finite strips, on nine sections: within 0.3 %, but 1.5 % above them for a sigma.",
        tables=(*COLUMNS, *PORTALS),
        applies=always,
    ),
    Evidence(
        "declared",
        "The use of declared resistances and stiffnesses",
        "tables.declared.resistance",
        "tables/test_declared.py",
        "second",
        "Closed forms: within 0.01 %. The values themselves rest on your source alone.",
        tables=(*BEAMS, *SHEETS),
    ),
    Evidence(
        "a safe-side rule for torsion",
        "Bending with torsion, where the standard has no rule",
        "standards.common.torsion.safe_side",
        "validation/test_torsion.py",
        "second",
        "Our own rule. For a lipped C, a second calculation is met or is up to 3.7 % higher.",
        tables=(*BEAMS, *COLUMNS),
    ),
    Evidence(
        "a safe-side rule, as the standard does not cover the profile",
        "Interactions of declared resistances",
        "tables.declared.MemberWithDeclared",
        "tables/test_declared.py",
        "second",
        "Our own rule. Closed forms: within 0.01 %.",
        tables=BEAMS,
    ),
)
TORSION_OF_OTHER_SHAPES = (
    Evidence(
        "mechanics",
        text("Torsion of a hat, a pair or a section with inclined axes"),
        "mechanics.torsion_stresses.unit_stresses",
        "",
        "none",
        "Only the properties that every table must have are tested.",
        tables=(*BEAMS, *COLUMNS),
        applies=lambda use: (
            "bending+torsion" in use.checks and (use.form == "hat" or use.paired or use.inclined)
        ),
    ),
)
