"""Warnings of the failures that a standard leaves out."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT
from loadtables.mechanics.limit_load import limit_load
from loadtables.standards.columns import Column
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Member,
    Omission,
    Sense,
)
from loadtables.tables.column.actions import Stud, StudActions
from loadtables.tables.lines import DesignedProfile

# A warning names the band of its loss in per cent, so that a page needs few footnotes.
_BANDS = (1e-4, 5, 10, 20, 30, 50, 100)


def beam_warnings(
    subjects: Sequence[DesignedProfile],
    strength: Callable[[tuple[CrossSection, ...]], Sequence[Check]],
    found: Sequence[Check],
) -> Iterator[Note]:
    """`strength` checks the beam with other resistances for its `subjects`."""
    for each in zip(*map(_omissions, subjects), strict=False):
        sections = tuple(section for _, section in each)
        yield from _warnings(each[0][0], lambda: _least(strength(sections)), found)  # noqa: B023


def _omissions(subject: DesignedProfile) -> Sequence[tuple[Omission, CrossSection]]:
    try:
        return subject.member.omissions()
    except OutOfScope:
        return ()


def bearing_warnings(
    member: Member,
    bearing: Bearing,
    estimate: Callable[[CrossSection], Floats],
    found: Sequence[Check],
) -> Iterator[Note]:
    """Of the failures that weaken a web on this bearing. `estimate` gives the load it carries."""
    for omission, section in member.omissions():
        if section.crippling(bearing).value < member.crippling(bearing).value:
            yield from _warnings(omission, partial(estimate, section), found)


def column_notes(
    column: Column, stud: Stud, compressed: bool, q: float, found: Sequence[Check]
) -> Iterator[Note]:
    """Under the lateral load `q`."""
    eccentricity = stud.table.eccentricity
    if q or eccentricity.z_mm or eccentricity.y_mm:
        yield from bending_refusals(column, stud, compressed)
    rules = {s: rule for s in stud.senses if (rule := column.omitted(stud.strut, s, compressed))}
    if not rules:
        return
    cells = _least(found) * 1e3
    high = np.where(np.isfinite(cells), cells, 0.0)[None, None]

    def load(sense: Sense) -> Floats:
        bowed, rule = StudActions(stud, sense, np.array([[q]])), rules[sense][1]
        loads = limit_load(lambda N: rule.utilisation(bowed.in_lengths(N), SILENT), high)
        return np.asarray(loads.min(axis=(0, 1)) / 1e3)

    omission = rules[stud.senses[0]][0]
    yield from _warnings(omission, lambda: np.min([load(s) for s in rules], axis=0), found)


def bending_refusals(column: Column, stud: Stud, compressed: bool) -> Iterator[Note]:
    if reason := column.unbendable(stud.strut, compressed):
        yield Note(reason, out_of_scope=True)


def _least(found: Sequence[Check]) -> Floats:
    return np.asarray(np.min([check.load for check in found], axis=0))


def _warnings(
    omission: Omission, estimate: Callable[[], Floats], found: Sequence[Check]
) -> Iterator[Note]:
    """Where the `estimate` of the load at that failure is below the cell's value."""
    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            loss = 100 * (1 - estimate() / _least(found))
    except OutOfScope as refusal:
        words = text(
            "{standard} does not allow for {failure}, and no estimate was found: {reason}",
            standard=omission.standard,
            failure=omission.failure,
            reason=refusal.reason,
        )
        yield Note(words)
        return
    for low, high in pairwise(_BANDS):
        if (where := (loss > low) & (loss <= high)).any():
            words = text(
                "{failure}, which {standard} does not allow for, would lower this value by up to "
                "{percent:g} % ({source})",
                failure=omission.failure,
                standard=omission.standard,
                percent=high,
                source=omission.source,
            )
            yield Note(words, where=where)
