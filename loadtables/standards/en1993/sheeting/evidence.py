"""The evidence for the rules of EN 1993-1-3 for sheets and liner trays."""

from loadtables.core.text import text
from loadtables.standards.evidence import (
    SHEETS,
    Evidence,
    RuleUse,
)


def _is_stiffened(use: RuleUse) -> bool:
    return bool(use.sheet and any(flat.role == "stiffener" for flat in use.sheet.line.flats))


OF_SHEETING = (
    Evidence(
        "5.5.3.4, 6.1.4",
        "Effective section and moment resistance of a sheet",
        "standards.en1993.sheeting.effective_section.effective_sheet",
        "validation/test_independent_sheeting.py",
        "second",
        "120 profiles: within 0.03 %. Makers' tables, with assumed geometry: 0.68 to 1.003 of "
        "theirs.",
        tables=SHEETS,
    ),
    Evidence(
        "5.5.3.4.2, 5.5.3.4.3",
        "Grooves in flanges and folds in webs",
        "standards.en1993.sheeting.flanges.CompressedFlange",
        "validation/test_sheet_stiffeners.py",
        "second",
        "Below finite strips like for like. As used, one groove in a wide thin flange is up to "
        "19 % above them. Grooves that differ are each taken as the slightest: our choice.",
        tables=SHEETS,
        applies=_is_stiffened,
        unsafe=True,
    ),
    Evidence(
        "5.4, 6.1.4.3, EN 1993-1-5 3.2, EN 1993-1-5 3.3",
        "Shear lag and flange curling",
        "standards.en1993.sheeting.wide_flanges.lagged",
        "standards/en1993/sheeting/test_effective_section.py::test_shear_lag_over_a_support",
        "second",
        "Closed forms: within 0.01 %. The effective length and the curling formula are recalled.",
        tables=SHEETS,
    ),
    Evidence(
        "6.1.5, 6.1.10",
        "Shear of a sheet, also with bending",
        "standards.en1993.sheeting.shear_and_bearing.shear",
        "validation/test_independent_sheeting.py",
        "second",
        "150 profiles: within 0.03 %.",
        tables=SHEETS,
    ),
    Evidence(
        "6.1.7.3, 6.1.7.4, 6.1.11",
        "Web crippling of a sheet, also with bending",
        "standards.en1993.sheeting.shear_and_bearing.LoadedWebs",
        "validation/test_independent_sheeting.py",
        "second",
        "Within 0.03 %. Against makers' reactions, with assumed geometry: 0.64 to 1.03, and 1.73 "
        "for one sheet.",
        tables=SHEETS,
        unsafe=True,
    ),
    Evidence(
        "7.1",
        "Stiffness of a sheet in service",
        "standards.en1993.sheeting.stiffness.ServiceCurve",
        "validation/test_independent_sheeting.py",
        "second",
        "From 0.19 % below to 0.32 % above. Makers' values: 0.71 to 0.97 of theirs.",
        tables=SHEETS,
    ),
    Evidence(
        "10.2.2",
        "Moment resistance of a liner tray",
        "standards.en1993.sheeting.trays.wide_flange_compressed",
        "validation/test_independent_sheeting.py",
        "second",
        "30 trays: within 0.02 %.",
        tables=SHEETS,
    ),
    Evidence(
        "Table 8.2",
        "Pull-through and pull-out of screws",
        "standards.en1993.sheeting.screws.tension",
        "standards/en1993/sheeting/test_screws.py",
        "second",
        "Closed forms: equal. Some of the conditions are recalled.",
        tables=SHEETS,
    ),
    Evidence(
        "our own",
        "The limiting span for a concentrated load",
        "tables.sheeting.point_load",
        "tables/sheeting/test_lines.py",
        "second",
        "Closed form: within its step of 50 mm, and within 7 % on a tip.",
        tables=SHEETS,
        applies=lambda use: use.point_load,
    ),
    Evidence(
        "5.5.3.4, 10.2, 10.4",
        text("Strength of sheets and trays against a published example or a test"),
        "standards.en1993.sheeting.resistances.EurocodeSheeting",
        "validation/test_sheeting_makers.py",
        "none",
        "Makers' tables give no whole geometry.",
        tables=SHEETS,
        applies=lambda use: use.cites("6.1.4, 6.1.5, 6.1.7, 10.2.2"),
    ),
    Evidence(
        "7.2",
        "Redistribution to a tested residual moment, with the elastic check in service",
        "tables.sheeting.residual.RedistributedSheet",
        "validation/test_independent_residual.py",
        "second",
        "240 cells are within 0.01 % of a model-written second calculation that shares our reading "
        "of the rules. The method is recalled from German approvals, and no published table was "
        "found.",
        tables=SHEETS,
        applies=lambda use: "support-in-service" in use.checks,
    ),
    Evidence(
        "10.2.2",
        text("The factors 0.8, β_b and t_eq of liner trays"),
        "standards.en1993.sheeting.trays.wide_flange_stretched",
        "standards/en1993/sheeting/test_trays.py",
        "none",
        "Partly recalled. Only the arithmetic is checked.",
        tables=SHEETS,
    ),
    Evidence(
        "10.4, (10.25), (10.26), (10.27)",
        text("The use of t_b,eff and t_a,eff in a perforated effective section"),
        "standards.en1993.sheeting.perforation.Plating",
        "standards/en1993/sheeting/test_perforation.py",
        "none",
        "Our choice. Only the arithmetic is checked.",
        tables=SHEETS,
    ),
    Evidence(
        "(6.10b), (6.22)",
        text("Shear of a web with folds, and the limits of its crippling factor"),
        "standards.en1993.sheeting.shear_and_bearing.shear",
        "standards/en1993/sheeting/test_shear_and_bearing.py",
        "none",
        "Recalled. Only the arithmetic is checked.",
        tables=SHEETS,
        applies=lambda use: use.folded_web and use.cites("6.1.5, 6.1.7.4"),
    ),
)
