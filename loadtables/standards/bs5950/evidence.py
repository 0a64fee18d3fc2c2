"""The evidence for the rules of BS 5950-5."""

from loadtables.core.text import text
from loadtables.standards.classic.evidence import SHARED_WITHOUT_EVIDENCE
from loadtables.standards.common.evidence import MECHANICS
from loadtables.standards.evidence import (
    COLUMNS,
    EVERY_TABLE,
    Evidence,
    RuleUse,
    always,
)


def _crushes_untested(use: RuleUse) -> bool:
    sloping = use.layout and any(web.slope < 89.9 for web in use.layout.webs)
    return use.cites("5.3") and bool(sloping or use.opposed)


EVIDENCE = (
    *MECHANICS,
    Evidence(
        "Table 4, 1.1, 4.2, 5.8, 6.2.2",
        text("British grades, the limits of BS 5950-5, and flange curling"),
        "standards.bs5950.materials.Material",
        "standards/bs5950/test_materials.py",
        "none",
        "They were not compared with a printed text.",
        tables=EVERY_TABLE,
        applies=always,
    ),
    Evidence(
        "4.3, 5.2.2",
        "Effective widths and moment resistance",
        "standards.bs5950.local_buckling.effective_width",
        "validation/test_published_bs5950.py",
        "second",
        "Three teaching examples print results with slips, so the targets are a model's "
        "recalculation of them. Those are met within 0.3 %.",
    ),
    Evidence(
        "4.5, 4.6",
        "Outstands, and the adequacy of lips",
        "standards.bs5950.local_buckling.adequate",
        "standards/bs5950/test_second_calculation.py",
        "second",
        "Within 0.001 %.",
    ),
    Evidence(
        "5.3",
        "Web crushing",
        "standards.bs5950.crushing.crushing",
        "validation/test_crippling_tests.py",
        "laboratory",
        "87 tests: mean 1.03, least 0.49. Unsafe for thick plain channels that are not fastened "
        "down, whose cells carry a warning.",
        unsafe=True,
    ),
    Evidence(
        "5.3",
        text("Web crushing of sloping webs, and of held webs under opposed loads"),
        "standards.bs5950.crushing.held_web",
        "standards/bs5950/test_crushing.py",
        "none",
        "No example or second calculation covers them.",
        tables=EVERY_TABLE,
        applies=_crushes_untested,
    ),
    Evidence(
        "5.4, 5.5",
        "Shear, and bending with shear or crushing",
        "standards.bs5950.member.BritishMember",
        "standards/bs5950/test_second_calculation.py",
        "second",
        "Within 0.001 %.",
    ),
    Evidence(
        "5.6",
        "Lateral buckling",
        "standards.bs5950.lateral_buckling.buckling_moment",
        "standards/bs5950/test_second_calculation.py",
        "second",
        "Within 0.001 % where the formula governs, and within 1 % under a load on the top flange.",
    ),
    Evidence(
        "5.7",
        "Deflection",
        "standards.bs5950.member.BritishMember",
        "validation/test_published_bs5950.py::"
        "test_example_3_deflection_with_the_printed_second_moment",
        "second",
        "A model's recalculation of one teaching example gives 7.66 mm, and we give 7.67. The "
        "example prints 6.53, by a slip.",
    ),
    Evidence(
        "6.2, 6.3, 6.4, 7.2, 7.3",
        "Struts and ties, and a held stud under wind",
        "standards.bs5950.column.BritishColumn",
        "standards/bs5950/test_second_calculation.py",
        "second",
        "Within 0.001 %.",
        tables=COLUMNS,
    ),
    *SHARED_WITHOUT_EVIDENCE,
)
