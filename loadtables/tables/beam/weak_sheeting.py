"""What is left of a purlin's value where its sheeting is too soft in shear to hold the flange."""

from collections.abc import Sequence

import numpy as np

from loadtables.catalogue.settings.restraints import Points, SheetingRestraint
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check
from loadtables.core.working import SILENT, Working
from loadtables.sections.flanges import flanges
from loadtables.sections.section import Section

# Sag bars hold one flange, and so stop no twist. The load is given no credit for its level, and
# acts over the web or on the `screw_lines`, whichever is worse.
UNSHEETED = Points(type="points", per_span=0, load_at="worst", load_line="web", load_offset_mm=0)
# Sheeting that still twists the member can leave it less than no sheeting at all does.
_SHARE_OF_HELD = 0.5


def screw_lines(section: Section, sheeting: SheetingRestraint) -> set[float]:
    """From the shear centre to the screws, towards +y, at either end of their tolerance."""
    shape, a, spread = flanges(section), sheeting.fastener_mm, sheeting.fastener_tolerance_mm
    assert shape and a
    web = shape.y_web - section.gross.shear_centre[0]
    return {round(web + shape.side * line, 6) for line in (a - spread, a + spread)}


def share_of_held(held: Sequence[Check]) -> Check:
    """One check for the least of those that the member meets when the sheeting holds it."""
    loads = np.array([check.load for check in held])
    least: Floats = loads.min(axis=0)

    def governing(span: int) -> Check:
        return held[int(loads[:, span].argmin())]

    def load(show: Working) -> Floats:
        return show("q_weak", _SHARE_OF_HELD * least, "kN/m", f"{_SHARE_OF_HELD} q_held")

    def working(span: int, show: Working) -> None:
        check = governing(span)
        check.working(span, show)
        show("q_held", least, "kN/m", "", check.clause, meaning=f"the least: {check.name}")
        load(show)

    clause, criterion = "a safe-side rule for weak sheeting", f"q_weak ≤ {_SHARE_OF_HELD} q_held"
    return Check(
        "weak-sheeting",
        clause,
        criterion,
        load(SILENT),
        working,
        lambda span: governing(span).place(span),
    )
