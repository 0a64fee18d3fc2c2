"""First-order torsion of a beam whose concentrated load misses its shear centre.

On the length that has the torque, a part that decays from it is added to the solution of
`mechanics.torsion`. The uniform load beside it is taken on the same line.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.point_load.beam import BESIDE, PointLoadedBeam
from loadtables.mechanics.torsion import Torsion, TorsionLengths, TorsionPlaces


@dataclass(frozen=True, eq=False)
class PointLoadedLengths(TorsionLengths):
    beam: PointLoadedBeam

    @cached_property
    def torque_at(self) -> tuple[Ints, Floats]:
        """The number of the length with the torque, and the share of it: (patterns,) each."""
        own, share = self.beam.between_restraints(self.per_bay)
        return (self.counts.cumsum() - self.counts)[self.beam.bay] + own, share

    def alone(self, slenderness: Floats, pattern: Ints, s: Floats | float) -> Torsion:
        """The actions of the torque at shares s of its length, were that free to warp."""
        index, c = self.torque_at[0][pattern], self.torque_at[1][pattern]
        lam = slenderness[:, None]
        whole = lam * self.length[:, index]
        # Products of sinh and cosh, written with exponentials that cannot overflow.
        scale = np.exp(-whole * np.abs(s - c)) / (-2 * np.expm1(-2 * whole))
        left, right = (-np.expm1(-2 * whole * u) for u in (np.minimum(s, c), 1 - np.maximum(s, c)))
        T_w = scale * np.where(s < c, (2 - left) * right, -left * (2 - right))
        to_left = np.where(self.left_share[index] == 0.5, 1 - c, self.left_share[index])
        return Torsion(scale * left * right / lam, T_w, to_left - (s >= c) - T_w)

    def bimoments(self, slenderness: Floats) -> Floats:
        index, patterns = self.torque_at[0], np.arange(len(self.beam.bay))
        kinks = np.zeros((len(slenderness), len(self.bay) + 1, len(patterns)))
        kinks[:, index, patterns] = self.alone(slenderness, patterns, 0.0).T_t
        kinks[:, index + 1, patterns] = -self.alone(slenderness, patterns, 1.0).T_t
        beside = self.beam.uniform[:, None, None, None] * super().bimoments(slenderness)
        return self.closing(slenderness, kinks) + beside


@dataclass(frozen=True, eq=False)
class PointLoadedPlaces(TorsionPlaces):
    lengths: PointLoadedLengths

    @cached_property
    def bending(self) -> tuple[Floats, Floats]:
        return self.lengths.beam.in_one_section(self.pattern, self._bay, self._into_bay)

    def torsion(self, slenderness: Floats) -> Torsion:
        carries = self.lengths.torque_at[0][self.pattern] == self.index
        own = self.lengths.alone(slenderness, self.pattern, self.share)
        pairs = zip(super().torsion(slenderness), own, strict=True)
        return Torsion(*(rest + carries * part for rest, part in pairs))

    def those_bent(self, sign: int) -> "PointLoadedPlaces":
        kept = self.bent(sign).any(axis=0)
        fields = ("index", "share", "pattern", "model")
        return replace(self, **{name: getattr(self, name)[kept] for name in fields})

    @cached_property
    def _loaded(self) -> Floats:
        return self.lengths.beam.q[:, self.pattern, self._bay]


def places(beam: PointLoadedBeam, per_bay: int, bays: Bools) -> PointLoadedPlaces:
    """The sections of some bays to check, with `per_bay` equally spaced restraints a span.

    They are on both sides of the force, at the ends of its length, and by the supports of its bay.
    """
    lengths, rows = PointLoadedLengths(beam, per_bay), []
    ends = lengths.counts.cumsum().tolist()
    for pattern, (own, c, bay) in enumerate(zip(*lengths.torque_at, beam.bay, strict=True)):
        first, last = ends[bay] - lengths.counts[bay], ends[bay] - 1
        sections = {(own, s) for s in (0.0, c - BESIDE, c + BESIDE, 1.0)}
        sections |= {(first - 1, 1.0), (first, 0.0), (last, 1.0), (last + 1, 0.0)}
        rows += [
            (index, share, pattern, model)
            for index, share in sorted(sections)
            if 0 <= index < ends[-1] and bays[lengths.bay[index]]
            for model in range(len(lengths.free_to_warp))
        ]
    index, share, patterns, model = map(np.array, zip(*rows, strict=True))
    return PointLoadedPlaces(lengths, index, share, patterns, model)
