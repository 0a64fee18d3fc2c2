"""For `analysis = "line"`: the sections along a line, and the best of its sag bars."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Check
from loadtables.core.working import Working
from loadtables.mechanics.beam import Beam
from loadtables.tables.beam.checks import only

Section = TypeVar("Section")


def lays(beam: Beam, inner: Sequence[Section], ends: Sequence[Section]) -> list[list[Section]]:
    """Each way to lay the sections along the bays. Zeds that nest are turned over by turns.

    `inner` and `ends` are as in an `Assembly`.
    """
    kinds = [ends if ends and bay in (0, beam.bays - 1) else inner for bay in range(beam.bays)]
    ways = range(max(map(len, kinds)))
    return [[each[(bay + way) % len(each)] for bay, each in enumerate(kinds)] for way in ways]


def best_of_bars(by_bars: Sequence[Sequence[Check]]) -> list[Check]:
    """At each span, the checks with the number of sag bars that gives most.

    `by_bars` has the checks with no bars, with one, and so on. A tie goes to the most bars.
    """
    bars, spans = len(by_bars) - 1, next((len(c.load) for each in by_bars for c in each), 0)
    if not bars or not spans:
        return list(by_bars[-1])
    unchecked = np.full(spans, np.inf)
    least: Floats = np.array(
        [np.min([unchecked, *(c.load for c in one)], axis=0) for one in by_bars]
    )
    best = bars - (least >= least.max(axis=0) * (1 - 1e-9))[::-1].argmax(axis=0)
    return [
        check if count == bars else _with_fewer(check, count, least[bars])
        for count in np.unique(best).tolist()
        for check in only(best == count, by_bars[count])
    ]


def _with_fewer(check: Check, count: int, with_all: Floats) -> Check:
    def working(span: int, show: Working) -> None:
        meaning = "counted in each span: by our own rule, the best of this many or fewer"
        show.state("Sag bars", str(count), meaning=meaning)
        show("q_all", with_all, "kN/m", meaning="the least of these checks with all the bars")
        check.working(span, show)

    return replace(check, working=working)
