"""The check of a stated load, which a span either meets or fails."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note, Place
from loadtables.core.text import CheckName, Text, text
from loadtables.core.working import Working

DEFLECTS = text("the deflection under the concentrated load exceeds its limit")


def too_slow(least_Hz: float) -> Text:
    return text("the natural frequency is below {Hz:g} Hz", Hz=least_Hz)


def not_carried(check: str) -> Text:
    return text("the concentrated load is not carried: {check}", check=CheckName(check))


def is_failure(note: Text) -> bool:
    """Whether a cell's note says that its span fails a criterion, and nothing else."""
    return note.template in {each.template for each in (DEFLECTS, too_slow(0), not_carried(""))}


class Findings(NamedTuple):
    """Some checks, with the reason at each span that fails one, and any warnings."""

    checks: list[Check]
    notes: list[Note]


def stated(
    name: str,
    clause: str,
    criterion: str,
    usage: Floats,
    working: Callable[[int, Working], object],
    place: Callable[[int], Place] = lambda span: Place(),
) -> Check:
    """A check that allows any uniform load where its `usage` is at most one, and else none."""
    load = np.where(usage <= 1, np.inf, 0.0)
    return Check(name, clause, criterion, load, working, place, usage=usage)
