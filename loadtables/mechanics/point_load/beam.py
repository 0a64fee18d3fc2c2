"""Elastic actions in a beam under a concentrated load F, with a uniform one beside it.

The terms are those of `Beam` with q = F / L, so a moment scales with F L and a force with F. Each
pattern is one place of the concentrated load.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.beam import Beam

# A load stands this share of its bay clear of a node, so that it is on one side of it.
CLEAR = 1e-9
BESIDE = CLEAR / 10  # from the load to the sections on its two sides


@dataclass(frozen=True, eq=False, kw_only=True)
class PointLoadedBeam(Beam):
    """A unit force at a `share` of the length of one `bay`, and `uniform` on the `loaded` bays."""

    bay: Ints  # (patterns,)
    share: Floats  # (geometries, patterns)
    uniform: Floats  # (geometries,)

    @cached_property
    def into_bay(self) -> Floats:
        """From the left end of its bay to the force: (geometries, patterns)."""
        return self.share * self.lengths[:, self.bay]

    @cached_property
    def place(self) -> Floats:
        """From the left end of the beam to the force, as a sheet states it. Shaped likewise."""
        return (self.positions[:, self.bay] + self.into_bay).round(7)

    @cached_property
    def q(self) -> Floats:
        """The uniform load: (geometries, patterns, bays)."""
        return self.uniform[:, None, None] * self.loaded

    @cached_property
    def carries(self) -> Bools:
        """Whether each bay has the force on it: (patterns, bays)."""
        return np.asarray(self.bay[:, None] == np.arange(self.bays))

    @cached_property
    def moments(self) -> Floats:
        a = self.lengths[:, self.bay]
        overhung = np.where(self.supported[self.bay], self.into_bay, a - self.into_bay)
        each = (*self._turned_by_force(), overhung)
        own = self.node_moments(*(one[:, None] * self.carries.T for one in each)).mT
        plain = Beam(self.lengths, self.loaded, self.ends, self.joints, self.rigidity, self.springs)
        return np.asarray(own + self.uniform[:, None, None] * plain.moments)

    @cached_property
    def shears(self) -> Floats:
        a, share = self.lengths[:, None], self.share[..., None]
        slope, half = np.diff(self.moments, axis=-1) / a, self.q * a / 2
        left, right = half + self.carries * (1 - share), half + self.carries * share
        return np.stack([slope + left, slope - right], axis=-1)

    def moment(self, x: Floats) -> Floats:
        past = np.maximum(x - self.into_bay[..., None, None], 0.0) * self.carries[..., None]
        V, q = self.shears[..., :1], self.q[..., None]
        return np.asarray(self.moments[..., :-1, None] + V * x - q * x * x / 2 - past)

    def shear(self, x: Floats) -> Floats:
        past = (x > self.into_bay[..., None, None]) & self.carries[..., None]
        return np.asarray(self.shears[..., :1] - self.q[..., None] * x - past)

    @cached_property
    def stations(self) -> Floats:
        """The ends of each clear length, and both sides of the force.

        Any other section is worse off when the force stands on it.
        """
        start, end = (edge[:, None] for edge in self.clear)
        sides = (np.clip(self.into_bay[..., None] + d, start, end) for d in (-BESIDE, BESIDE))
        return np.stack(np.broadcast_arrays(start, *sides, end), axis=-1)

    def actions(self, pattern: Ints, bay: Ints, x: Floats) -> tuple[Floats, Floats]:
        """M and V at x into some bays, each under its own pattern: (geometries, places)."""
        V, q = self.shears[:, pattern, bay, 0], self.q[:, pattern, bay]
        past = np.maximum(x - self.into_bay[:, pattern], 0.0) * self.carries[pattern, bay]
        return self.moments[:, pattern, bay] + V * x - q * x * x / 2 - past, V - q * x - (past > 0)

    def in_one_section(self, pattern: Ints, bay: Ints, x: Floats) -> tuple[Floats, Floats]:
        """As `actions`. In a joint, those at its end or half the joint's if greater."""
        clear = np.clip(x, *(edge[:, bay] for edge in self.clear))
        pairs = zip(self.actions(pattern, bay, x), self.actions(pattern, bay, clear), strict=True)
        M, V = (np.where(abs(whole / 2) > abs(own), whole / 2, own) for whole, own in pairs)
        return M, V

    def between_restraints(self, per_bay: int) -> tuple[Ints, Floats]:
        """Which length of its bay has the force, and at what share of it: (patterns,) each.

        The force must be at the same share of its bay in every geometry.
        """
        along = self.share[0] * self.segment_counts(per_bay)[self.bay]
        return along.astype(np.intp), along % 1

    def _turned_by_force(self) -> tuple[Floats, Floats]:
        """The end rotations of the bay with the force, simply supported, by virtual work.

        Simpson's rule is exact on each side of the force.
        """
        a, s = self.lengths[:, self.bay], self.share
        left = right = np.zeros_like(s)
        for start, change in self._flexibility_steps:
            first = start[:, 0, self.bay, 0] / a
            for low, high in (first, np.maximum(first, s)), (np.maximum(first, s), 1.0):
                for x, weight in (low, 1), ((low + high) / 2, 4), (high, 1):
                    area = np.minimum(x * (1 - s), s * (1 - x)) * weight * (high - low) / 6
                    area = area * a * a * change[self.bay, 0]
                    left, right = left + area * (1 - x), right + area * x
        return left, right


def point_loaded(
    beam: Beam, bay: Ints, share: Floats, uniform: Floats, loaded: Bools
) -> PointLoadedBeam:
    """A beam with a geometry for each of `uniform`. The other arguments are as its fields."""

    def each(array: Floats) -> Floats:
        return np.broadcast_to(array, (len(uniform), *array.shape[1:]))

    return PointLoadedBeam(
        each(beam.lengths),
        loaded,
        beam.ends,
        None if beam.joints is None else each(beam.joints),
        beam.rigidity,
        None if beam.springs is None else each(beam.springs),
        bay=bay,
        share=each(np.clip(np.atleast_2d(share), CLEAR, 1 - CLEAR)),
        uniform=uniform,
    )


def anywhere(beam: Beam, shares: list[Floats], uniform: Floats) -> PointLoadedBeam:
    """The force at each of `shares`, which has (geometries, places) for each bay.

    The uniform load is on all bays. It can relieve a beam of several, so that is taken without it
    too. Of a symmetric beam, only the bays of the left half are loaded.
    """
    shares = shares[: (beam.bays + 1) // 2] if beam.symmetric else shares
    bay = np.repeat(np.arange(len(shares)), [each.shape[1] for each in shares])
    cases = [True, False] if beam.bays > 1 else [True]
    loaded = np.repeat(cases, len(bay))[:, None] & np.ones(beam.bays, dtype=bool)
    share = np.tile(np.concatenate(shares, axis=1), len(cases))
    return point_loaded(beam, np.tile(bay, len(cases)), share, uniform, loaded)
