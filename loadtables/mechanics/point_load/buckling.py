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

_UNBENT = 1e-7


@dataclass(frozen=True, eq=False)
class PointLoadedSegments(Segments):
    """Each has the uniform load `q`, and if it `carries` it the unit force at a `share` of it."""

    uniform: ClassVar[bool] = False

    q: Floats  # (geometries, segments)
    carries: Bools  # (segments,), like the next
    share: Floats

    def moment(self, s: Floats) -> Floats:
        c, length = self.share[:, None], self.length[..., None]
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
        shapes = (twist_shapes(self.share, free_tip=tip) for tip in (True, False))
        phi = (np.where(self.free_tip[:, None], *shapes) * self.carries[:, None])[segment]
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
