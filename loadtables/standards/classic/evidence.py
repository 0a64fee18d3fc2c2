"""The rules without evidence that BS 5950-5 and IS 801 share."""

from loadtables.core.text import text
from loadtables.standards.common.evidence import TORSION_OF_OTHER_SHAPES
from loadtables.standards.evidence import (
    COLUMNS,
    EVERY_TABLE,
    Evidence,
)

SHARED_WITHOUT_EVIDENCE = (
    Evidence(
        "BS 5950-5 Section 4, IS 801 5.2",
        text("Effective sections of hats, and about an inclined principal axis"),
        "standards.classic.effective_section.ClassicEffectiveSection",
        "standards/classic/test_effective_section.py",
        "none",
        "No example or second calculation covers them.",
        tables=EVERY_TABLE,
        applies=lambda use: use.form == "hat" or use.inclined,
    ),
    *TORSION_OF_OTHER_SHAPES,
    Evidence(
        "BS 5950-5 6.4.3, BS 5950-5 7.3, IS 801 6.7.1",
        text("Bending beside tension, or beside compression in a member that is free to sway"),
        "standards.classic.column.ClassicColumn",
        "standards/bs5950/test_column.py",
        "none",
        "One upper bound is tested.",
        tables=COLUMNS,
        applies=lambda use: (
            "tension+bending" in use.checks or (not use.held and "buckling+bending" in use.checks)
        ),
    ),
)
