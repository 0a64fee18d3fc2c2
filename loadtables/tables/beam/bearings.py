"""The checks of a web where a support presses on its flange, and how much of a bearing counts."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from loadtables.catalogue.kinds.beam import Supports
from loadtables.catalogue.settings.systems import System
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, OutOfScope
from loadtables.mechanics.demands import Demands
from loadtables.standards.member import Bearing, Interaction, Resistance, Sense
from loadtables.tables.beam import checks
from loadtables.tables.beam.checks import ANY_MOMENT, SIGNS, Loading

# In half depths: no standard gains from a member that runs on farther past its bearing.
_FAR_FROM_THE_END = 6


def bearing(supports: Supports, length: float, *, at_end: bool) -> Bearing:
    clear = supports.end_clear_mm if at_end else np.inf
    return Bearing(length, clear, supports.opposed, supports.web_held, supports.fastened)


def load_cases(seat: Bearing) -> tuple[Bearing, ...]:
    """The bearing with and without its opposed load, since some rules give less without it."""
    return (seat, replace(seat, opposed=False)) if seat.opposed else (seat,)


def crippling(
    loading: Loading,
    reactions: Callable[[int, int], Demands],
    seat: Bearing,
    resistance: Callable[[Bearing], Resistance],
    with_bending: Callable[[Sense, bool, Bearing], Interaction],
    free: bool,
) -> Iterator[Check]:
    """The checks of a web under the `reactions` of `Statics` that press on a flange."""
    for case, pressing in product(load_cases(seat), loading.pressing):
        if pressed := reactions(pressing, ANY_MOMENT):
            yield checks.force(loading, "web-crippling", "F", pressed, resistance(case))
            for sign in SIGNS:
                if at := reactions(pressing, sign):
                    rule = with_bending(loading.sense(sign), free, case)
                    yield checks.interaction(loading, "bending+crippling", "F", at, rule)


def run_on(system: System, length: float, depth: float, spans: Floats) -> Floats:
    """How far an overhang reaches past a bearing of `length`, negative if it ends on it.

    An overhang in percent is rounded down to a few lengths, each of which is a line of checks.
    """
    past = system.overhang(spans) * spans - length / 2
    if not system.overhang_mm:
        halves = np.minimum(past // (depth / 2), _FAR_FROM_THE_END)
        past = np.where(past < 0, -length / 2, halves * depth / 2)
    return past.round(6)


def under_overhang(supports: Supports, length: float, past: float) -> Bearing:
    """The part of an end bearing that the member covers, with its `run_on` as the clear end."""
    return replace(bearing(supports, length + min(past, 0), at_end=True), clear_end=max(past, 0))


def for_each(values: Floats, checked: Callable[[float], Iterable[Check]]) -> Iterator[Check]:
    """The checks for each distinct value, at the spans that have it. A refusal is theirs alone."""
    for value in np.unique(values).tolist():
        try:
            found = [*checked(value)]
        except OutOfScope as refusal:
            none = np.zeros(len(values))
            found = [
                Check("web-crippling", "", "", none, lambda _, show: (), refusal=refusal.reason)
            ]
        yield from checks.only(values == value, found)
