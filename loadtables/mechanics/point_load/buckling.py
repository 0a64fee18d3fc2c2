"""The lengths between restraints of a beam under a concentrated load, for their buckling.

The force adds a kink to the moment diagram, and F z_g phi^2 at its place to the energy.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.lateral_buckling import Segments, twist_shapes
from loadtables.mechanics.point_load.beam import PointLoadedBeam
from loadtables.mechanics.spaced_rows import unbraced

_UNBENT = 1e-7
_FORCE_AT = (0.35, 0.5, 0.65)  # shares of a length that may lie anywhere


@dataclass(frozen=True, eq=False)
class PointLoadedSegments(Segments):
    """Each has the uniform load `q`, and if it `carries` it the unit force at a `share` of it."""

    uniform: ClassVar[bool] = False

    q: Floats  # (geometries, segments)
    carries: Bools  # (segments,)
    share: Floats  # (geometries, segments), or (segments,) if it is the same in all

    def moment(self, s: Floats) -> Floats:
        c, length = self.share[..., None], self.length[..., None]
        kink = self.carries[:, None] * length * np.minimum(s * (1 - c), c * (1 - s))
        bulge = self.q[..., None] * length**2 / 2 * s * (1 - s)
        return np.asarray(self.left[..., None] * (1 - s) + self.right[..., None] * s + kink + bulge)

    @cached_property
    def peaks(self) -> tuple[Floats, Floats]:
        whole = np.maximum(self.q * self.length, _UNBENT)
        shear = (self.right - self.left) / self.length + whole / 2 + self.carries * (1 - self.share)
        places = (0.0, 1.0, self.share, shear / whole, (shear - 1) / whole)
        M = self.moment(np.clip(np.stack(np.broadcast_arrays(*places), axis=-1), 0.0, 1.0))
        return np.maximum(M.max(axis=-1), 0.0), np.maximum(-M.min(axis=-1), 0.0)

    def lifted(self, geometry: Ints | int, segment: Ints) -> Floats:
        share = np.broadcast_to(self.share, self.length.shape)[geometry, segment]
        distinct, which = np.unique(share, return_inverse=True)
        shapes = (twist_shapes(distinct, free_tip=tip)[which] for tip in (True, False))
        phi = np.where(self.free_tip[segment, None], *shapes) * self.carries[segment, None]
        q, length = (each[geometry, segment][:, None, None] for each in (self.q, self.length))
        return np.asarray(q * self.twist[segment] + phi[:, :, None] * phi[:, None, :] / length)


def segments(beam: PointLoadedBeam, per_bay: int, bays: Bools) -> PointLoadedSegments:
    """The segments of some bays that can govern, with `per_bay` equally spaced restraints a bay."""
    counts, (own, share) = beam.segment_counts(per_bay), beam.between_restraints(per_bay)
    rows = [(p, *each) for p in range(len(own)) for each in _near(beam, counts, p, int(own[p]))]
    pattern, bay, i = np.array([row for row in rows if bays[row[1]]]).T
    length = (beam.lengths / counts)[:, bay]
    left, right = (beam.actions(pattern, bay, (i + end) * length)[0] for end in (0, 1))
    carries = beam.carries[pattern, bay] & (own[pattern] == i)
    turned = (i == 0) & ~beam.supported[bay]  # a free tip belongs on the right
    columns: tuple[Any, ...] = (
        length,
        np.where(turned, right, left),
        np.where(turned, left, right),
        beam.positions[:, bay] + i * length,
        carries | beam.loaded[pattern, bay],
        turned | ((i == counts[bay] - 1) & ~beam.supported[bay + 1]),
        pattern,
        beam.q[:, pattern, bay],
        carries,
        np.where(turned, 1 - share[pattern], share[pattern]),
    )
    return _those_bent(columns)


def spaced_segments(beam: PointLoadedBeam, spacing: Floats, bays: Bools) -> PointLoadedSegments:
    """Lengths of the whole `spacing` in some bays: about the force, and by its bay's supports."""
    rows = [(p, *each) for p in range(len(beam.bay)) for each in _anywhere(beam, p)]
    pattern, bay, force_at, tip = map(np.array, zip(*(r for r in rows if bays[r[1]]), strict=True))
    length, force = unbraced(beam, spacing)[:, bay], beam.into_bay[:, pattern]
    x = np.clip(force - force_at * length, 0.0, beam.lengths[:, bay] - length)
    left, right = (beam.actions(pattern, bay, at)[0] for at in (x, x + length))
    share = np.clip((force - x) / length, 0.0, 1.0)  # a force outside it is as one on its end
    carries, turned = beam.carries[pattern, bay], ~beam.supported[bay]
    ends = np.where(turned, right, left), np.where(turned, left, right)
    start, loaded = beam.positions[:, bay] + x, carries | beam.loaded[pattern, bay]
    own = beam.q[:, pattern, bay], carries, np.where(turned, 1 - share, share)
    return _those_bent((length, *ends, start, loaded, tip, pattern, *own))


def _anywhere(beam: PointLoadedBeam, pattern: int) -> Iterator[tuple[int, float, bool]]:
    """The bay of each length, the share of it at which the force is, and whether it has a tip.

    An infinite share puts the length at an end of its bay.
    """
    bay, first, last = int(beam.bay[pattern]), np.inf, -np.inf
    if beam.spanning[bay] or beam.bays == 1:
        yield from ((bay, share, False) for share in _FORCE_AT)
        if bay > 0 or beam.ends[0] == "fixed":
            yield bay, first, False
        if bay < beam.bays - 1:
            yield bay, last, False
    if not beam.spanning[bay]:
        yield bay, last, True
    for other, end in (bay - 1, last), (bay + 1, first):
        if 0 <= other < beam.bays:
            yield other, end, not beam.spanning[other]


def _those_bent(columns: tuple[Any, ...]) -> PointLoadedSegments:
    bent = np.maximum(*PointLoadedSegments(*columns).peaks).max(axis=0) > _UNBENT
    return PointLoadedSegments(*(column[..., bent] for column in columns))


def _near(beam: PointLoadedBeam, counts: Ints, pattern: int, own: int) -> Iterator[tuple[int, int]]:
    """The bay and the number of the segment with the force, and of those by that bay's supports.

    Any other segment is worse off when the force stands on it.
    """
    bay = int(beam.bay[pattern])
    last = int(counts[bay]) - 1
    found = {(bay, own)}
    if beam.bays == 1 and not beam.spanning[0]:
        found |= {(bay, i) for i in range(own)}
    if bay > 0:
        found |= {(bay, 0), (bay - 1, int(counts[bay - 1]) - 1)}
    if bay < beam.bays - 1:
        found |= {(bay, last), (bay + 1, 0)}
    yield from sorted(found)
