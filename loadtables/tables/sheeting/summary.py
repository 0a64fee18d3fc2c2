"""The resistances behind a sheeting table, for printing."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.catalogue.settings.table import Direction
from loadtables.core.checks import OutOfScope
from loadtables.core.text import Text
from loadtables.standards.member import Resistance
from loadtables.standards.sheeting import BALANCED, Seat, Zone
from loadtables.tables.declared import DECLARED
from loadtables.tables.sheeting.point_load import limiting_span
from loadtables.tables.sheeting.resistances import LaidSheet


@dataclass(frozen=True)
class SummaryValue:
    """A design value in N and mm, or the `reason` why there is none. NaN alone is "not needed"."""

    value: float = np.nan
    declared: bool = False
    reason: Text | None = None


# A symbol, and the bearing length if the value depends on one.
Key = tuple[str, float | None]


def summary(laid: LaidSheet, table: SheetingTable, direction: Direction) -> dict[Key, SummaryValue]:
    """Before shear lag, at the longest span, and with equal shears beside an inner support."""
    zone = Zone(np.array([max(table.spans_m) * 1e3]), np.array([np.inf]), peaked=False)
    ends, inners = table.supports.end_mm, table.supports.inner_mm
    found: dict[Key, SummaryValue] = {}

    def add(symbol: str, bearing: float | None, get: Callable[[], Resistance | None]) -> None:
        try:
            given = get()
        except OutOfScope as refusal:
            found[symbol, bearing] = SummaryValue(reason=refusal.reason)
        else:
            entry = (
                SummaryValue(given.value, given.clause.startswith(DECLARED))
                if given
                else SummaryValue()
            )
            found[symbol, bearing] = entry

    def inner(length: float, key: float | None) -> None:
        add("M_B", key, lambda: laid.support_moment(direction, zone, length).at(0))
        if direction == "down":
            add("R_B", key, lambda: laid.crippling(False, length, BALANCED).at(0))
        else:
            add("R_B", key, lambda: laid.hold_down(False))
        add("M_0", key, lambda: (laid.intercepts(direction, length) or (None, None))[0])
        add("R_0", key, lambda: (laid.intercepts(direction, length) or (None, None))[1])

    def end(length: float) -> None:
        seat = Seat(table.supports.end_clear_mm, 1.0)
        add("R_A", length, lambda: laid.crippling(True, length, (seat,)).at(0))

    add("M_F", None, lambda: laid.span_moment(direction, zone).at(0))
    add("I_eff", None, lambda: _least_stiffness(laid, direction, zone))
    add("V", None, lambda: laid.shear(direction))
    if direction == "down":
        for length in ends:
            end(length)
        for length in inners:
            inner(length, length)
        return found
    add("R_A", None, lambda: laid.hold_down(True))
    if screws := table.screws:
        add("F_t", None, lambda: min(laid.screws(screws).values(), key=lambda each: each.value))
    for length in inners[:1]:
        inner(length, None)
    return found


def point_load_span(laid: LaidSheet, table: SheetingTable) -> float:
    """The limiting span in m, on the table's shortest end bearing. May raise `OutOfScope`."""
    assert table.point_load
    supports = table.supports
    return limiting_span(laid, table.point_load, min(supports.end_mm), supports.end_clear_mm) / 1e3


def _least_stiffness(laid: LaidSheet, direction: Direction, zone: Zone) -> Resistance:
    stiffness, _ = laid.stiffness(direction, zone)
    return Resistance(stiffness.second_moments[-1], stiffness.symbol, stiffness.clause, list)
