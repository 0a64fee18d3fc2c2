"""Elastic lateral-torsional buckling of the lengths between a beam's restraints.

Each length has fork ends and takes no help from its neighbours, which errs on the safe side.
With the sideways displacement eliminated, it buckles at the load factor p for which

    integral of  E Iw phi''^2 + (G It + p M beta) phi'^2 - (p^2 M^2 / (E Iv) + p q z_g) phi^2

first vanishes for some twist phi. A Ritz series turns that into a small quadratic eigenproblem.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import ClassVar

import numpy as np
from numpy.polynomial import legendre

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.beam import Beam, extreme_patterns

# Against 18 terms, six overestimate a beam's lowest critical load by under 0.005 % between forks
# and 0.05 % at a free tip. Segments that are far from governing converge more slowly.
_TERMS = 6

_nodes, _weights = legendre.leggauss(40)
_X, _W = (_nodes + 1) / 2, _weights / 2


@dataclass(frozen=True)
class Rigidity:
    """The rigidities of a section about its principal axes. `beta` is positive upwards."""

    EIv: float
    GIt: float
    EIw: float
    beta: float = 0.0


@dataclass(frozen=True, eq=False)
class Segments:
    """The lengths between restraints, in the unit terms of `Beam`: (geometries, segments).

    The moment at a share s of the length is `left` (1 - s) + `right` s + q length^2 s (1 - s) / 2.
    A segment with a free tip has it on the right.
    """

    uniform: ClassVar[bool] = True  # the load is, as the bounds on the critical load assume

    length: Floats
    left: Floats
    right: Floats
    start: Floats  # from the left end of the beam to that of the segment
    loaded: Bools  # (segments,), like the next two
    free_tip: Bools
    pattern: Ints

    @cached_property
    def peaks(self) -> tuple[Floats, Floats]:
        """The greatest sagging and hogging moments, as magnitudes."""
        shear = (self.right - self.left) / self.length + self.length / 2
        x = np.clip(shear, 0.0, self.length) * self.loaded
        ends = np.stack([self.left, self.right, self.left + shear * x - x * x / 2])
        return np.maximum(ends.max(axis=0), 0.0), np.maximum(-ends.min(axis=0), 0.0)

    @cached_property
    def curvature(self) -> Floats:
        return np.array([_series(free_tip=bool(tip)).curvature for tip in self.free_tip])

    @cached_property
    def twist(self) -> Floats:
        return np.array([_series(free_tip=bool(tip)).twist for tip in self.free_tip])

    def moment(self, s: Floats) -> Floats:
        """The moments at shares s of each length: (geometries, segments, shares)."""
        bulge = (self.loaded * self.length**2 / 2)[..., None] * s * (1 - s)
        return np.asarray(self.left[..., None] * (1 - s) + self.right[..., None] * s + bulge)

    def lifted(self, geometry: Ints | int, segment: Ints) -> Floats:
        """The integrals of the load times phi^2 in some segments: (segments, terms, terms)."""
        return self.twist[segment]

    @cached_property
    def matrices(self) -> tuple[Floats, Floats]:
        """The integrals of M^2 phi^2 and of M phi'^2: (geometries, segments, terms, terms)."""
        M = self.moment(_X)
        squared, linear = (np.empty((*M.shape[:2], _TERMS, _TERMS)) for _ in range(2))
        for free_tip in sorted(set(self.free_tip.tolist())):
            series, which = _series(free_tip=bool(free_tip)), self.free_tip == free_tip
            weighted = (M[:, which] * _W)[..., None, :]
            squared[:, which] = (series.phi * weighted * M[:, which, None]) @ series.phi.T
            linear[:, which] = (series.slope * weighted) @ series.slope.T
        return squared, linear

    @cached_property
    def factor(self) -> Floats:
        """The matrix F for which F'F is the first of `matrices`."""
        values, vectors = np.linalg.eigh(self.matrices[0])
        return np.asarray(np.sqrt(np.maximum(values, 0.0))[..., None] * vectors.mT)


def segments(beam: Beam, per_bay: int, bays: Bools | None = None) -> Segments:
    """The distinct segments that can govern, with `per_bay` equally spaced restraints a bay.

    An overhang beside a span has none. The segments are those of some bays, or of all.
    """
    counts = beam.segment_counts(per_bay)
    M = beam.moment((beam.lengths / counts)[:, None, :, None] * np.arange(per_bay + 2))
    rows: dict[bytes, tuple[Floats, Floats, Floats, Floats, bool, bool, int]] = {}
    for bay in range(beam.bays) if bays is None else np.flatnonzero(bays).tolist():
        length = beam.lengths[:, bay] / counts[bay]
        for pattern in extreme_patterns(beam, bay):
            for i in range(counts[bay]):
                left, right = M[:, pattern, bay, i], M[:, pattern, bay, i + 1]
                tip_left = i == 0 and not beam.supported[bay]
                tip = tip_left or (i == counts[bay] - 1 and not beam.supported[bay + 1])
                if tip_left or (not tip and left.sum() > right.sum()):
                    left, right = right, left
                loaded = bool(beam.loaded[pattern, bay])
                if loaded or np.abs([left, right]).max() > 1e-12:
                    key = np.round(np.concatenate([length, left, right, [loaded, tip]]), 10) + 0.0
                    start = beam.positions[:, bay] + i * length
                    row = (length, left, right, start, loaded, tip, pattern)
                    rows.setdefault(key.tobytes(), row)
    columns = [np.array(column) for column in zip(*rows.values(), strict=True)]
    return Segments(*(column.T for column in columns))


def critical_loads(
    parts: Segments,
    spans: Floats,
    rigidity: Rigidity,
    height: float,
    sign: int,
    capacity: Callable[[Floats], Floats] | None = None,
) -> Floats:
    """The line load at which each segment buckles, in N/mm: (spans, segments).

    `sign` is 1 for a downward load, and `height` is its level above the shear centre. `capacity`
    turns such loads into design loads. With it, a segment is solved only where bounds leave it a
    chance of having the least; elsewhere it gets its lower bound.
    """
    upright = Rigidity(rigidity.EIv, rigidity.GIt, rigidity.EIw, sign * rigidity.beta)
    problem = _problem(parts, tuple(spans.tolist()), upright, sign * height)
    with np.errstate(divide="ignore", invalid="ignore"):
        if not capacity or len(parts.loaded) == 1 or not parts.uniform:
            return problem.solved(np.ones(problem.lift.shape, dtype=bool)).copy()
        least, most = capacity(problem.bounds)
        wanted = ~(least > most.min(axis=1, keepdims=True) * 1.001)
        return np.where(wanted, problem.solved(wanted), problem.bounds[0])


class _BucklingProblem:
    """The eigenproblem of the segments under a downward load. It keeps the roots once solved."""

    def __init__(
        self, parts: Segments, spans: tuple[float, ...], rigidity: Rigidity, height: float
    ) -> None:
        span = np.array(spans)[:, None]
        length = parts.length * span
        # Divided by span^4 length^2 / EIv, the energy is: stiffness - p first order - p^2 squared.
        scale = rigidity.EIv / (span * span * length) ** 2
        self.stiffness = (scale * rigidity.EIw / length**2)[..., None] * parts.curvature
        self.stiffness += (scale * rigidity.GIt)[..., None]
        self.lift = (height * rigidity.EIv) / span**4 * parts.loaded
        self.wagner = scale * span**2 * -rigidity.beta
        self.parts, self.loads = parts, np.full(scale.shape, np.nan)

    @cached_property
    def bounds(self) -> Floats:
        return _bounds(self.parts, self.stiffness, self.lift, self.wagner)

    def solved(self, wanted: Bools) -> Floats:
        parts, new = self.parts, wanted & np.isnan(self.loads)
        rows, columns = new.nonzero()
        if len(rows):
            item = (rows if len(parts.length) > 1 else 0, columns)
            first_order = self.lift[new][:, None, None] * parts.lifted(*item)
            if self.wagner[0, 0]:
                first_order += self.wagner[new][:, None, None] * parts.matrices[1][item]
            self.loads[new] = 1 / _largest_root(
                self.stiffness[new], first_order, parts.factor[item]
            )
        return self.loads


# A symmetric section that is loaded on its worse flange poses one problem in both directions.
_problem = lru_cache(maxsize=4)(_BucklingProblem)


def _bounds(parts: Segments, stiffness: Floats, lift: Floats, wagner: Floats) -> Floats:
    """Lower and upper bounds on p, from the trace and from the first term: (2, spans, segments)."""
    squared, linear, twist = (
        m.diagonal(axis1=-2, axis2=-1) for m in (*parts.matrices, parts.twist)
    )
    k, b, lifted = stiffness[..., 0], squared[..., 0], lift[..., None] * twist
    low = _root(k, lifted[..., 0] + wagner * linear[..., 0], b)
    lifted += (np.abs(wagner) * np.maximum(*parts.peaks))[..., None]
    spare = np.maximum(low[..., None] * stiffness[..., 1:] - lifted[..., 1:], 0.0)
    left = 1 - (squared[..., 1:] / spare).sum(axis=-1) / low
    # The trace bounds nothing once the later terms use it up, nor for the series of a free tip.
    high = np.where((left > 0) & ~parts.free_tip, _root(k, lifted[..., 0], b / left), 1e12)
    return np.array([1 / high, 1 / low])


def _root(k: Floats, g: Floats, b: Floats) -> Floats:
    """The positive root of k r^2 - g r - b."""
    return (g + np.sqrt(g * g + 4 * k * b)) / (2 * k)


def _largest_root(stiffness: Floats, first_order: Floats, factor: Floats) -> Floats:
    """The largest r that makes r^2 diag(stiffness) - r first_order - factor' factor singular."""
    unit = stiffness[:, None, :] ** -0.5
    pencil = np.zeros((len(stiffness), 2 * _TERMS, 2 * _TERMS))
    pencil[:, :_TERMS, :_TERMS] = unit * first_order * unit.mT
    pencil[:, _TERMS:, :_TERMS] = unit * factor
    return np.asarray(np.linalg.eigvalsh(pencil, UPLO="L")[:, -1], dtype=np.float64)


@dataclass(frozen=True, eq=False)
class _TwistSeries:
    """The shapes of twist on a unit length, with orthonormal slopes and orthogonal curvatures."""

    phi: Floats  # (terms, quadrature points), like the next
    slope: Floats
    curvature: Floats  # the integral of phi''^2 for each term
    twist: Floats  # the integrals of phi_i phi_j


def twist_shapes(s: Floats, *, free_tip: bool) -> Floats:
    """The terms of the Ritz series at shares s of a length: (shares, terms)."""
    series = legendre.legfit(_nodes, _series(free_tip=free_tip).phi.T, len(_nodes) - 1)
    return np.asarray(legendre.legval(2 * s - 1, series).T)


@cache
def _series(*, free_tip: bool) -> _TwistSeries:
    """The Ritz series: sines between forks; for a free tip polynomials, the root free to warp."""
    if free_tip:
        slopes = [
            legendre.Legendre.basis(n, domain=[0, 1]) * np.sqrt(2 * n + 1) for n in range(_TERMS)
        ]
        second = np.array([slope.deriv()(_X) for slope in slopes])
        curvature, mix = np.linalg.eigh(second * _W @ second.T)
        phi = mix.T @ np.array([slope.integ(lbnd=0)(_X) for slope in slopes])
        slope = mix.T @ np.array([slope(_X) for slope in slopes])
    else:
        wave = np.pi * np.arange(1, _TERMS + 1)[:, None]
        phi, slope = np.sqrt(2) * np.sin(wave * _X) / wave, np.sqrt(2) * np.cos(wave * _X)
        curvature = wave[:, 0] ** 2
    return _TwistSeries(phi, slope, np.maximum(curvature, 0.0), phi * _W @ phi.T)
