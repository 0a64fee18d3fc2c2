"""The resistances behind a sheeting table, for printing."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np

from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.catalogue.settings.table import Direction
from loadtables.core.checks import OutOfScope
from loadtables.core.text import Text, text
from loadtables.standards.member import AnyResistance, Resistance
from loadtables.standards.sheeting import BALANCED, Seat, Zone
from loadtables.tables.declared import DECLARED
from loadtables.tables.sheeting.point_load import limiting_span
from loadtables.tables.sheeting.residual import ResidualMoment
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
    """The resistances before shear lag, at the longest span, with equal shears beside a support."""
    zone = Zone("span", np.array([[np.inf]]), longest=np.array([[max(table.spans_m) * 1e3]]))
    ends, inners = table.supports.end_mm, table.supports.inner_mm
    values: dict[Key, SummaryValue] = {}

    def add(symbol: str, bearing: float | None, get: Callable[[], AnyResistance | None]) -> None:
        values[symbol, bearing] = SummaryValue()
        try:
            if given := get():
                value = np.asarray(given.value).item()
                values[symbol, bearing] = SummaryValue(value, given.clause.startswith(DECLARED))
        except OutOfScope as refusal:
            values[symbol, bearing] = SummaryValue(reason=refusal.reason)

    def inner(length: float, key: float | None) -> None:
        add("M_B", key, lambda: laid.support_moment(direction, zone, length))
        if direction == "down":
            add("R_B", key, lambda: laid.crippling(length, BALANCED, at_end=False))
        else:
            add("R_B", key, lambda: laid.hold_down(at_end=False))
        curve = partial(laid.declared_curve, direction, length)
        add("M_0", key, lambda: given.moment if (given := curve()) else None)
        add("R_0", key, lambda: given.force if (given := curve()) else None)

    add("M_F", None, lambda: laid.span_moment(direction, zone))
    add("I_eff", None, lambda: _least_stiffness(laid, direction))
    add("V", None, lambda: laid.shear(direction))
    if direction == "down":
        seat = Seat(table.end_clear(laid.subject.basis), imbalance=1.0)
        for length in ends:
            add("R_A", length, partial(laid.crippling, length, seat, at_end=True))
        for length in inners:
            inner(length, length)
        for length in inners:
            values |= _residual(laid, length)
        return values
    add("R_A", None, lambda: laid.hold_down(at_end=True))
    if screws := table.screws:
        add("F_t", None, lambda: min(laid.screws(screws).values(), key=lambda one: one.value))
    for length in inners[:1]:
        inner(length, None)
    return values


def _residual(laid: LaidSheet, bearing: float) -> dict[Key, SummaryValue]:
    """The whole residual moment with its spans."""
    keys = [(symbol, bearing) for symbol in ("L_min", "L_max", "M_R")]
    with suppress(OutOfScope):
        if given := ResidualMoment.of(laid, bearing):
            values = given.L_min, given.L_max, given.M_max / given.block.gamma_M
            return {k: SummaryValue(v, declared=True) for k, v in zip(keys, values, strict=True)}
    return dict.fromkeys(keys, SummaryValue(reason=text("no residual moment is declared")))


def point_load_span(laid: LaidSheet, table: SheetingTable) -> float:
    """The limiting span in m, on the table's shortest end bearing. May raise `OutOfScope`."""
    assert table.point_load
    end, clear = min(table.supports.end_mm), table.end_clear(laid.subject.basis)
    return limiting_span(laid, table.point_load, end, clear) / 1e3


def _least_stiffness(laid: LaidSheet, direction: Direction) -> Resistance:
    stiffness = laid.stiffness(direction, least_curvature=np.inf)
    return Resistance.of(lambda _: stiffness.second_moments[-1], stiffness.symbol, stiffness.clause)
