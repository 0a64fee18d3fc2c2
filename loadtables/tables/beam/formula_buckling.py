"""Lateral-torsional buckling by a standard's own formula for the elastic moment."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from loadtables.catalogue.settings.restraints import Points
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check
from loadtables.core.working import Working
from loadtables.mechanics.lateral_buckling import Segments
from loadtables.standards.member import Buckling, Unbraced
from loadtables.tables.beam import checks
from loadtables.tables.beam.checks import SIGNS, Candidates, Loading
from loadtables.tables.declared import declared_share
from loadtables.tables.lines import DesignedProfile


def by_formula(
    loading: Loading, subject: DesignedProfile, restraint: Points, height: float
) -> Iterator[Check]:
    """Lateral-torsional buckling in each sense. `height` is the load's, above the shear centre."""
    if not (formula := (own := subject.calculated).buckling_formula()):
        return
    parts = loading.segments(restraint)
    falls = parts.loaded & (height * loading.sign > 0)
    # Rows that may stand anywhere can leave a length so short that its moment is uniform.
    ratio = np.ones_like(parts.length) if restraint.spacing_mm else _end_ratio(parts)
    unbraced = Unbraced(parts.length * loading.spans[:, None], ratio, falls)
    for sign, peaks in zip(SIGNS, parts.peaks, strict=True):
        if peaks.any():
            sense = loading.sense(sign)
            check = _formula_check(
                loading, own.buckling(sense), partial(formula, sense, unbraced), parts, peaks
            )
            share = (
                subject.member.moment(sense, free=False).value / own.moment(sense, free=False).value
            )
            yield checks.lowered(loading, check, declared_share(share)) if share < 1 else check


def _end_ratio(parts: Segments) -> Floats:
    larger = np.maximum(np.abs(parts.left), np.abs(parts.right))
    uniform = (np.maximum(*parts.peaks) > larger * (1 + 1e-9)) | parts.free_tip
    return np.where(uniform, 1.0, parts.left * parts.right / np.maximum(larger, 1e-12) ** 2)


def _formula_check(
    loading: Loading,
    rule: Buckling,
    resistance: Callable[[Working], Floats],
    parts: Segments,
    peaks: Floats,
) -> Check:
    def loads(show: Working) -> Floats:
        c_M = show("c_M", np.maximum(peaks, 1e-12), meaning="M_Ed / (q L²) at its peak")
        M_b = resistance(show)
        q = show("q", M_b / (c_M * loading.L**2), "kN/m", f"{rule.symbol} / (c_M L²)")
        loading.show_moment(c_M, q, show)
        return q

    criterion = f"M_Ed ≤ {rule.symbol}: by the standard's formula for M_E"
    among = Candidates(parts.pattern, parts.start, "to the segment")
    return loading.check("lateral-torsional-buckling", rule.clause, criterion, among, loads)
