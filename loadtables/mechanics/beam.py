"""Elastic actions in a beam under a uniform load on any set of its bays.

Everything is for unit load, unit reference span and unit EI, so a moment scales with q L^2, a
force with q L and a deflection with q L^4 / EI. Sagging is positive under a downward load.

Arrays begin with a geometry axis. It has one entry where the beam keeps its proportions at every
span, and one for each span where it does not (an overhang of fixed length, say).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Literal, TypeAlias

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints

End: TypeAlias = Literal["pinned", "fixed", "free"]

_SAMPLES = np.linspace(0.0, 1.0, 41)


@dataclass(frozen=True, eq=False)
class Beam:
    """A beam of bays in a row, with a support between each two. A free end makes an overhang.

    `joints` are the lengths of lap or sleeve at the two ends of each bay, and `rigidity` is EI
    along the first of them, between them, and along the second. `springs` are the rotations that
    a unit moment opens between two bays; an infinite one is a hinge.
    """

    lengths: Floats  # (geometries, bays)
    loaded: Bools  # (patterns, bays)
    ends: tuple[End, End] = ("pinned", "pinned")
    joints: Floats | None = None  # (geometries, bays, 2)
    rigidity: Floats | None = None  # (bays, 3)
    springs: Floats | None = None  # (geometries, nodes)

    @property
    def bays(self) -> int:
        return int(self.lengths.shape[1])

    @cached_property
    def supported(self) -> Bools:
        """Whether each of the bays + 1 nodes has a support."""
        return np.array([self.ends[0] != "free", *[True] * (self.bays - 1), self.ends[1] != "free"])

    @cached_property
    def spanning(self) -> Bools:
        """Whether each bay has a support at both ends."""
        return self.supported[:-1] & self.supported[1:]

    def segment_counts(self, per_bay: int) -> Ints:
        """The number of lengths between restraints in each bay. An overhang by a span has one."""
        return np.where(self.spanning | (self.bays == 1), per_bay + 1, 1)

    @cached_property
    def hinged(self) -> Bools:
        """Whether each node is a hinge, at which two bays meet without a moment."""
        if self.springs is None:
            return np.zeros(self.bays + 1, dtype=bool)
        return np.asarray(np.isinf(self.springs[0]))

    @cached_property
    def symmetric(self) -> bool:
        """Whether the beam, and the set of its load patterns, is the same from either end."""
        pairs = [(self.lengths, self.lengths[:, ::-1])]
        pairs += [] if self.joints is None else [(self.joints, self.joints[:, ::-1, ::-1])]
        pairs += [] if self.rigidity is None else [(self.rigidity, self.rigidity[::-1, ::-1])]
        pairs += [] if self.springs is None else [(self.springs, self.springs[:, ::-1])]
        patterns = {tuple(pattern) for pattern in self.loaded.tolist()}
        mirrored = all(pattern[::-1] in patterns for pattern in patterns)
        return mirrored and self.ends[0] == self.ends[1] and all((a == b).all() for a, b in pairs)

    def symmetric_in(self, bays: Bools) -> bool:
        """Whether the beam is `symmetric`, and so is the choice of some bays."""
        return self.symmetric and bool((bays == bays[::-1]).all())

    def without_mirror_images(self, bays: Bools) -> list[int]:
        """The numbers of some bays. If the right half only mirrors the left, it is left out."""
        kept = bays[: (self.bays + 1) // 2] if self.symmetric_in(bays) else bays
        return np.flatnonzero(kept).tolist()

    @cached_property
    def clear(self) -> tuple[Floats, Floats]:
        """The start and the end of each bay's length between its joints: (geometries, bays)."""
        if self.joints is None:
            return np.zeros_like(self.lengths), self.lengths
        return self.joints[..., 0], self.lengths - self.joints[..., 1]

    @cached_property
    def positions(self) -> Floats:
        """The distances of the nodes from the left end: (geometries, nodes)."""
        return np.cumulative_sum(self.lengths, axis=1, include_initial=True)

    @cached_property
    def moments(self) -> Floats:
        """The moments at the nodes, by the three-moment equation: (geometries, patterns, nodes)."""
        *_, left, right = self._end_rotations[..., None] * np.eye(self.bays)
        overhung = self.lengths[..., None] ** 2 / 2 * np.eye(self.bays)
        influence = self.node_moments(left, right, overhung)
        moments: Floats = (influence[:, None] * self.loaded[None, :, None, :]).sum(axis=-1)
        return moments

    def node_moments(self, turned_left: Floats, turned_right: Floats, overhung: Floats) -> Floats:
        """The moments at the nodes under any loads: (geometries, nodes, load cases).

        The arguments are (geometries, bays, load cases): the rotations of the ends of each bay if
        it were simply supported, and the hogging moment at its root if it is an overhang.
        """
        nodes = self.bays + 1
        flexibility = np.zeros((len(self.lengths), nodes, nodes))
        rotation = np.zeros((len(self.lengths), nodes, overhung.shape[-1]))
        left, both, right, *_ = self._end_rotations
        i = np.arange(self.bays)
        flexibility[:, i, i] = left
        flexibility[:, i + 1, i + 1] += right
        flexibility[:, i, i + 1] = flexibility[:, i + 1, i] = both
        rotation[:, :-1] -= turned_left
        rotation[:, 1:] -= turned_right
        if self.springs is not None:
            flexibility[:, self.hinged], rotation[:, self.hinged] = 0.0, 0.0
            flexibility += np.where(self.hinged, 1.0, self.springs)[..., None] * np.eye(nodes)
        for end, tip, root, bay in (self.ends[0], 0, 1, 0), (self.ends[1], -1, -2, -1):
            for node in {"fixed": (), "pinned": (tip,), "free": (tip, root)}[end]:
                flexibility[:, node], rotation[:, node] = 0.0, 0.0
                flexibility[:, node, node] = 1.0
            if end == "free":
                rotation[:, root] = -overhung[:, bay]
        return np.asarray(np.linalg.solve(flexibility, rotation))

    @cached_property
    def shears(self) -> Floats:
        """The shears just inside the two ends of each bay: (geometries, patterns, bays, 2)."""
        a = self.lengths[:, None]
        slope = np.diff(self.moments, axis=-1) / a
        half = self.loaded * a / 2
        return np.stack([slope + half, slope - half], axis=-1)

    @cached_property
    def reactions(self) -> Floats:
        """The support reactions, positive upwards: (geometries, patterns, nodes)."""
        left, right = self.either_side
        return np.where(self.supported, right + left, 0.0)

    @cached_property
    def either_side(self) -> Floats:
        """The shares of each reaction from the bays to its left and right: (2, geometries, ...)."""
        sides = np.zeros((2, *self.moments.shape))
        sides[0, ..., 1:], sides[1, ..., :-1] = -self.shears[..., 1], self.shears[..., 0]
        return sides

    def moment(self, x: Floats) -> Floats:
        """The moments at distances x into each bay. Both are (geometries, patterns, bays, n)."""
        q = self.loaded[..., None]
        return self.moments[..., :-1, None] + self.shears[..., :1] * x - q * x * x / 2

    def shear(self, x: Floats) -> Floats:
        return self.shears[..., :1] - self.loaded[..., None] * x

    @cached_property
    def stations(self) -> Floats:
        """The sections to check: the ends of each clear length, and the point of least shear.

        They are (geometries, patterns, bays, 3). No rule that joins moment and shear is worse
        anywhere else on that length.
        """
        start, end = (edge[:, None] for edge in self.clear)
        peak = np.clip(self.shears[..., 0] * self.loaded, start, end)
        return np.stack(np.broadcast_arrays(start, peak, end), axis=-1)

    def deflection(self, x: Floats) -> Floats:
        """The deflections, positive downwards, with x as in `moment`."""
        slope, rise = self._integration_constants
        return rise + slope * x - self._double_integral(x)

    @cached_property
    def deflections(self) -> Floats:
        """The greatest magnitude of the deflection in each bay: (geometries, patterns, bays)."""
        a = self.lengths[:, None, :, None]
        slope, _ = self._integration_constants
        nearest = np.abs(self.deflection(a * _SAMPLES)).argmax(axis=-1, keepdims=True)
        x = a * _SAMPLES[nearest]
        for _ in range(3):  # Newton's method on the slope
            curvature = self.moment(x) * sum(
                change * (x >= start) for start, change in self._flexibility_steps
            )
            turn = slope - self._curvature_integral(x)
            step = np.divide(turn, curvature, out=np.zeros_like(turn), where=curvature != 0)
            inside = (x > 0) & (x < a) & (np.abs(step) < a * _SAMPLES[1])
            x = np.clip(np.where(inside, x + step, x), 0.0, a)
        greatest: Floats = np.abs(self.deflection(x))[..., 0]
        return greatest

    @cached_property
    def _flexibility_steps(self) -> list[tuple[Floats, Floats]]:
        """The places along each bay where 1 / EI changes, each with the change; shaped like x."""
        rigidity = np.ones((self.bays, 3)) if self.rigidity is None else self.rigidity
        changes = np.diff(1 / rigidity, axis=1, prepend=0.0).T
        places = (np.zeros_like(self.lengths), *self.clear)
        return [
            (start[:, None, :, None], change[:, None])
            for start, change in zip(places, changes, strict=True)
            if change.any()
        ]

    @cached_property
    def _end_rotations(self) -> Floats:
        """The end rotations of each simply supported bay, by virtual work: (5, geometries, bays).

        Under unit end moments: at the left, across the bay, at the right. Then under the load.
        """
        a = self.lengths
        total = np.zeros((5, *a.shape))
        for start, change in self._flexibility_steps:
            u = 1 - start[:, 0, :, 0] / a  # the share of the bay that lies beyond the step
            first, second, third = u**2 / 2, u**3 / 3, u**4 / 4
            moments = [second, first - second, u - 2 * first + second]
            load = [a * a / 2 * (second - third), a * a / 2 * (first - 2 * second + third)]
            total += a * change[:, 0] * np.array([*moments, *load])
        return total

    def _curvature_integral(self, x: Floats) -> Floats:
        """The integral of the curvature from the left end of each bay."""
        return np.asarray(sum(d * (M + d * (V / 2 - q * d / 6)) for d, M, V, q in self._beyond(x)))

    def _double_integral(self, x: Floats) -> Floats:
        """The second integral of the curvature from the left end of each bay."""
        terms = (d * d * (M / 2 + d * (V / 6 - q * d / 24)) for d, M, V, q in self._beyond(x))
        return np.asarray(sum(terms))

    def _beyond(self, x: Floats) -> Iterator[tuple[Floats, Floats, Floats, Floats]]:
        """The distance of x past each step of 1 / EI, with M, V and q there times that step."""
        for start, change in self._flexibility_steps:
            q = self.loaded[..., None] * change
            yield (
                np.maximum(x - start, 0.0),
                self.moment(start) * change,
                self.shear(start) * change,
                q,
            )

    @cached_property
    def _integration_constants(self) -> tuple[Floats, Floats]:
        """The slope and the downward deflection at the left end of each bay."""
        a = self.lengths[:, None, :, None]
        bent, turned = self._double_integral(a), self._curvature_integral(a)
        slope, rise = bent / a, np.zeros_like(bent)
        if self.ends[0] == "free":
            slope[:, :, 0] = turned[:, :, 0] + (slope[:, :, 1] if self.bays > 1 else 0.0)
            rise[:, :, 0] = (bent - slope * a)[:, :, 0]
        if self.ends[1] == "free":
            slope[:, :, -1] = (slope - turned)[:, :, -2] if self.bays > 1 else 0.0
        return slope, rise


def all_loaded(bays: int) -> Bools:
    return np.ones((1, bays), dtype=bool)


def worst_patterns(bays: int) -> Bools:
    """Every set of loaded bays that can be the worst for something, the fullest first.

    A bay's influence changes sign at each support, so around any two neighbouring bays the worst
    set alternates outwards: bays in the same state meet only within three supports in a row.
    """
    patterns = []
    for pattern in product((True, False), repeat=bays):
        repeats = [i for i in range(bays - 1) if pattern[i] == pattern[i + 1]]
        if all(pattern) or (any(pattern) and (not repeats or repeats[-1] - repeats[0] < 3)):
            patterns.append(pattern)
    return np.array(patterns)


def extreme_patterns(beam: Beam, bay: int) -> list[int]:
    """The patterns that alternate away from a bay on both sides, and so bound its end moments.

    One or two patterns are not a set of `worst_patterns`, and are kept as they are.
    """
    if len(beam.loaded) <= 2:
        return list(range(len(beam.loaded)))
    repeats = beam.loaded[:, :-1] == beam.loaded[:, 1:]
    repeats[:, max(bay - 1, 0) : bay + 1] = False
    return [int(i) for i in np.flatnonzero(~repeats.any(axis=1) | beam.loaded.all(axis=1))]
