"""What is left of a purlin's value where its sheeting is too soft in shear to hold the flange."""

from collections.abc import Callable, Sequence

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
_INTERPOLATION = "q_0 + (q_held − q_0) √(S / S_req)"


def screw_lines(section: Section, sheeting: SheetingRestraint) -> set[float]:
    """From the shear centre to the screws, towards +y, at either end of their tolerance."""
    shape, a, spread = flanges(section), sheeting.fastener_mm, sheeting.fastener_tolerance_mm
    assert shape and a
    web = shape.y_web - section.gross.shear_centre[0]
    return {round(web + shape.side * line, 6) for line in (a - spread, a + spread)}


def _least(checks: Sequence[Check]) -> tuple[Floats, Callable[[int], Check]]:
    """The least load of some checks, and the check that gives it at a span."""
    loads = np.array([check.load for check in checks])
    return loads.min(axis=0), lambda span: checks[int(loads[:, span].argmin())]


def share_of_held(held: Sequence[Check]) -> Check:
    """One check for the least of those that the member meets when the sheeting holds it."""
    least, governing = _least(held)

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


def interpolated(
    held: Sequence[Check], unheld: Sequence[Check], S: float, required: Floats
) -> Check:
    """One check between the member without sheeting and the held one, by the shear stiffness S."""
    (q_held, governing), (q_unheld, without) = _least(held), _least(unheld)

    def load(show: Working) -> Floats:
        q_0 = np.minimum(q_unheld, _SHARE_OF_HELD * q_held)
        show("q_0", q_0, "kN/m", f"min(q_unheld, {_SHARE_OF_HELD} q_held)")
        show("S", S, "kN", meaning="the sheeting's shear stiffness")
        show("S_req", required, "kN", clause="EN 1993-1-3 (10.1a)", meaning="holds the flange")
        q = q_0 + (q_held - q_0) * np.sqrt(np.minimum(S / required, 1.0))
        return show("q_weak", q, "kN/m", _INTERPOLATION)

    def working(span: int, show: Working) -> None:
        check, bare = governing(span), without(span)
        check.working(span, show)
        show("q_held", q_held, "kN/m", "", check.clause, meaning=f"the least: {check.name}")
        meaning = f"the least without sheeting or sag bars: {bare.name}"
        show("q_unheld", q_unheld, "kN/m", "", bare.clause, meaning=meaning)
        load(show)

    return Check(
        "partly-held",
        "our own rule for weak sheeting",
        f"q_weak ≤ {_INTERPOLATION}",
        load(SILENT),
        working,
        lambda span: governing(span).place(span),
        shape=lambda span: governing(span).shape(span),
    )
