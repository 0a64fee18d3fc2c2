"""A standard's own formula for lateral buckling, and warnings of what a standard leaves out."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import cast

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.lateral_buckling import Segments
from loadtables.mechanics.limit_load import limit_load
from loadtables.standards.columns import Column
from loadtables.standards.protocol import Bearing, Member, Sense
from loadtables.standards.purlins import CrossSection
from loadtables.standards.supplements import (
    BucklesByFormula,
    ColumnOmits,
    MemberOmits,
    Omission,
    Unbraced,
)
from loadtables.tables import beam_checks as checks
from loadtables.tables.beam_checks import SIGNS, Candidates, Loading
from loadtables.tables.column_actions import Bowed, Stud
from loadtables.tables.declared import MemberWithDeclared, declared_share
from loadtables.tables.lines import Subject

# A warning names the band of its loss in per cent, so that a page needs few footnotes.
_BANDS = (1e-4, 5, 10, 20, 30, 50, 100)


def by_formula(on: Loading, subject: Subject, per_span: int, height: float) -> Iterator[Check]:
    """Lateral-torsional buckling in each sense. `height` is the load's, above the shear centre."""
    if not issubclass(type(own := subject.calculated), BucklesByFormula):
        return
    parts = on.statics.segments(per_span)
    falls = parts.loaded & (height * on.sign > 0)
    unbraced = Unbraced(parts.length * on.spans[:, None], _end_ratio(parts), falls)
    for sign, peaks in zip(SIGNS, parts.peaks, strict=True):
        if peaks.any():
            sense = on.sense(sign)
            check = _formula_check(on, own, sense, parts, unbraced, peaks)
            share = subject.member.moment(sense, False).value / own.moment(sense, False).value
            yield checks.lowered(on, check, declared_share(share)) if share < 1 else check


def _end_ratio(parts: Segments) -> Floats:
    larger = np.maximum(np.abs(parts.left), np.abs(parts.right))
    uniform = (np.maximum(*parts.peaks) > larger * (1 + 1e-9)) | parts.free_tip
    return np.where(uniform, 1.0, parts.left * parts.right / np.maximum(larger, 1e-12) ** 2)


def _formula_check(
    on: Loading,
    member: Member,
    sense: Sense,
    parts: Segments,
    unbraced: Unbraced,
    peaks: Floats,
) -> Check:
    assert isinstance(member, BucklesByFormula)
    rule = member.buckling(sense)

    def loads(show: Working) -> Floats:
        c_M = show("c_M", np.maximum(peaks, 1e-12), meaning="M_Ed / (q L²) at its peak")
        M_b = member.by_formula(sense, unbraced, show)
        q = show("q", M_b / (c_M * on.L**2), "kN/m", f"{rule.symbol} / (c_M L²)")
        on.show_moment(c_M, q, show)
        return q

    criterion = f"M_Ed ≤ {rule.symbol}: by the standard's formula for M_E"
    among = Candidates(parts.pattern, parts.start, "to the segment")
    return on.check("lateral-torsional-buckling", rule.clause, criterion, among, loads)


def beam_warnings(
    subjects: Sequence[Subject],
    strength: Callable[[tuple[CrossSection, ...]], Sequence[Check]],
    found: Sequence[Check],
) -> Iterator[Note]:
    """`strength` checks the beam with other resistances for its `subjects`."""
    for each in zip(*map(_omissions, subjects), strict=False):
        sections = tuple(section for _, section in each)
        yield from _warnings(each[0][0], lambda: _least(strength(sections)), found)  # noqa: B023


def _omissions(subject: Subject) -> Sequence[tuple[Omission, CrossSection]]:
    """What is declared comes from tests, which leave no failure out, and so it stands."""
    try:
        own = subject.calculated
    except OutOfScope:
        return ()
    if not issubclass(type(own), MemberOmits):
        return ()
    found = cast(MemberOmits, own).omissions()
    if isinstance(member := subject.member, MemberWithDeclared):
        return [
            (omission, MemberWithDeclared(member.block, partial(cast, Member, section)))
            for omission, section in found
        ]
    return found


def bearing_warnings(
    member: Member,
    bearing: Bearing,
    estimate: Callable[[CrossSection], Floats],
    found: Sequence[Check],
) -> Iterator[Note]:
    """Of the failures that weaken a web on this bearing. `estimate` gives the load it carries."""
    if isinstance(member, MemberOmits):
        for omission, section in member.omissions():
            if section.crippling(bearing).value < member.crippling(bearing).value:
                yield from _warnings(omission, partial(estimate, section), found)


def column_notes(
    column: Column, stud: Stud, compressed: bool, q: float, found: Sequence[Check]
) -> Iterator[Note]:
    """Under the lateral load `q`."""
    if not isinstance(column, ColumnOmits):
        return
    eccentricity = stud.table.eccentricity
    if q or eccentricity.z_mm or eccentricity.y_mm:
        yield from bending_refusals(column, stud, compressed)
    rules = {sense: column.omitted(stud.strut, sense, compressed) for sense in stud.senses}
    cells = _least(found) * 1e3
    high = np.where(np.isfinite(cells), cells, 0.0)[None, None]

    def load(sense: Sense) -> Floats:
        bowed, rule = Bowed(stud, sense, np.array([[q]])), rules[sense][1]
        loads = limit_load(lambda N: rule.utilisation(bowed.in_lengths(N), SILENT), high)
        return np.asarray(loads.min(axis=(0, 1)) / 1e3)

    omission = rules[stud.senses[0]][0]
    yield from _warnings(omission, lambda: np.min([load(s) for s in rules], axis=0), found)


def bending_refusals(column: Column, stud: Stud, compressed: bool) -> Iterator[Note]:
    if isinstance(column, ColumnOmits) and (reason := column.unbendable(stud.strut, compressed)):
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
