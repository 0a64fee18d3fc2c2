"""From tests on an inner support to its design curve: EN 1993-1-3 A.5.2, with A.6."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.standards.en1993 import evaluation
from loadtables.standards.en1993.materials import E

_SHARE_OF_MEAN = 0.9
_DECIMALS = 6  # of a rotation
# A point of the curve is dropped if a straight line misses it by less than this share of the peak.
_FLATNESS = 0.005


class SupportRig(NamedTuple):
    """A span `s` that is loaded through the joint at its middle.

    Deflections are measured from points at `e` from its ends. `I_eff` is None for an unbroken
    member, whose rising readings give its elastic deflection.
    """

    s: float
    e: float
    I_eff: float | None


class MeasuredCurve(NamedTuple):
    """One test's rotations and moments, with its thickness and strength over the nominal ones."""

    theta: Floats
    M: Floats
    thickness: float
    strength: float


def rotations(rig: SupportRig, R: Floats, delta: Floats) -> Floats:
    """The rotation θ = 2 (δ − δ_el) / (0.5 s − e) at each reading, which never falls.

    δ_el is the deflection of the unbroken elastic member under that load, so θ includes slip.
    """
    s, e = rig.s, rig.e
    if rig.I_eff:
        delta_el = R * (s**3 - e * (3 * s**2 - 4 * e**2)) / (48 * E * rig.I_eff)
    else:
        rising = np.arange(len(R)) <= R.argmax()
        loads = np.append(0.0, np.maximum.accumulate(R[rising]))
        delta_el = np.where(rising, delta, np.interp(R, loads, np.append(0.0, delta[rising])))
    return np.maximum.accumulate(np.maximum(2 * (delta - delta_el) / (0.5 * s - e), 0.0))


def design_curve(
    tests: Sequence[MeasuredCurve], failure: evaluation.Failure, gamma_M: float, show: Working
) -> tuple[Floats, Floats]:
    """The rotations and the design moments, as far as every test went.

    Each moment is 0.9 times the mean, at most the characteristic peak of A.6, over γ_M.
    """
    peaks = [evaluation.Specimen(float(t.M.max()), t.thickness, t.strength) for t in tests]
    M_k = evaluation.resistance(peaks, failure, show, sheeting=False)
    curves = [_last_at_each(test.theta.round(_DECIMALS), test.M) for test in tests]
    theta = np.unique(np.concatenate([[0.0], *(own for own, _ in curves)]))
    theta = theta[theta <= min(own[-1] for own, _ in curves)]
    adjusted = [
        np.interp(theta, *curve) / evaluation.adjustment(i, peak, SILENT, buckling_sheet=False)
        for i, (curve, peak) in enumerate(zip(curves, peaks, strict=True), 1)
    ]
    show("γ_M", gamma_M, meaning="each moment is min(0.9 times the mean, R_k) / γ_M")
    return _thinned(theta, np.minimum(_SHARE_OF_MEAN * np.mean(adjusted, axis=0), M_k) / gamma_M)


def _last_at_each(theta: Floats, M: Floats) -> tuple[Floats, Floats]:
    """A curve from the origin, with the last of any readings that share a rotation."""
    theta, M = np.append(0.0, theta), np.append(0.0, M)
    last = np.append(np.diff(theta) > 0, True)
    return theta[last], M[last]


def _thinned(theta: Floats, M: Floats) -> tuple[Floats, Floats]:
    """A curve of fewer points, which lies nowhere above the given one."""
    kept = np.isin(theta, theta[[0, -1]])
    while True:
        excess = np.interp(theta, theta[kept], M[kept]) - M
        if np.abs(excess).max() <= _FLATNESS * M.max():
            return theta[kept], np.maximum(M[kept] - excess.max(), 0.0)
        kept[np.abs(excess).argmax()] = True
