"""The evidence for the rules of IS 801, of which no published example was found."""

from loadtables.core.text import text
from loadtables.standards.classic.evidence import SHARED_WITHOUT_EVIDENCE
from loadtables.standards.common.evidence import MECHANICS
from loadtables.standards.evidence import (
    COLUMNS,
    EVERY_TABLE,
    Evidence,
    always,
)

EVIDENCE = (
    *MECHANICS,
    Evidence(
        "Table 2, 5.2.3, 5.2.4, 6.6.3, 7.3",
        text("Indian grades, the limits of IS 801, and flange curling"),
        "standards.is801.materials.yield_stress",
        "standards/is801/test_materials.py",
        "none",
        "They were not compared with a printed text.",
        tables=EVERY_TABLE,
        applies=always,
    ),
    Evidence(
        "5.2, 6.1, 6.2",
        "Effective widths, allowable stresses and stiffness",
        "standards.is801.local_buckling.effective_width",
        "standards/is801/test_second_calculation.py",
        "second",
        "Within 0.001 %.",
    ),
    Evidence(
        "6.3",
        "Lateral buckling",
        "standards.is801.member.IndianMember",
        "standards/is801/test_second_calculation.py",
        "second",
        "Within 0.001 % where the formula governs.",
    ),
    Evidence(
        "6.4",
        "Shear and buckling of the web, also together",
        "standards.is801.webs.shear",
        "standards/is801/test_second_calculation.py",
        "second",
        "Within 0.001 %.",
    ),
    Evidence(
        "6.5",
        "Web crippling",
        "standards.is801.webs.crippling",
        "validation/test_crippling_tests.py::test_the_allowable_reaction_of_is_801",
        "laboratory",
        "47 tests over the allowable reaction: mean 1.40, and four below it, by up to 3 %.",
        unsafe=True,
    ),
    Evidence(
        "6.6, 6.7.1",
        "Struts, and a held stud under wind",
        "standards.is801.column.IndianColumn",
        "standards/is801/test_second_calculation.py",
        "second",
        "Within 0.001 %.",
        tables=COLUMNS,
    ),
    *SHARED_WITHOUT_EVIDENCE,
)
