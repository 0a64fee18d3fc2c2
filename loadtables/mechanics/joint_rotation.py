"""A row of spans whose joints turn along a moment-rotation curve, followed as the load rises.

Units are N and mm. The load acts downwards, and moments at supports are positive in hogging. The
spans are elastic, so the joints obey F M + θ(M) = q d, with the flexibility F and the kinks d of
simple spans. The curve is straight between its points, and so is the path between the states at
which a joint passes one. Every state is therefore exact, and nothing is iterated.

Arrays end in (tabulated spans, patterns, supports or bays).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints

_RIGID = 1e-9  # the rotation of a joint that does not turn at all before its first point
_TOLERANCE = 1e-9
_HALVINGS = 36


@dataclass(frozen=True)
class JointCurve:
    """The hogging moment against the rotation that a joint adds to an unbroken member.

    It starts at the origin, and says nothing beyond its last point. Under sagging it is a hinge.
    """

    rotations: tuple[float, ...]
    moments: tuple[float, ...]

    @cached_property
    def points(self) -> tuple[Floats, Floats]:
        pairs = [pair for pair in zip(self.rotations, self.moments, strict=True) if any(pair)]
        theta, M = np.array([(0.0, 0.0), *pairs]).T
        theta[1] = theta[1] or min(_RIGID, theta[2] / 2)
        return theta, M

    def moment(self, theta: Floats) -> Floats:
        return np.asarray(np.interp(theta, *self.points))

    def resistance(self, theta: Floats) -> Floats:
        """The greatest moment that a joint can still carry once it has turned so far."""
        rotations, moments = self.points
        ahead = np.append(np.maximum.accumulate(moments[::-1])[::-1], 0.0)
        return np.asarray(np.maximum(self.moment(theta), ahead[rotations.searchsorted(theta)]))


class JointState(NamedTuple):
    """A load, of shape (..., 1), with the rotation and the moment at each inner support."""

    q: Floats
    theta: Floats
    M: Floats


class PathLimit(NamedTuple):
    """The state at which a requirement is just met, where the path has `reached` it.

    `greatest` is the greatest load up to there. It exceeds the state's if the load has fallen.
    """

    state: JointState
    reached: Bools
    greatest: Floats


@dataclass(frozen=True, eq=False)
class LoadPath:
    """The states of a beam, from no load until a joint's curve ends.

    With several joints it also ends where the beam would snap through, or where a joint that has
    passed a peak would turn back, since the curve describes neither.
    """

    curve: JointCurve
    lengths: Floats  # (tabulated spans, 1, bays)
    EI: Floats  # likewise
    loaded: Bools  # (patterns, bays)

    @cached_property
    def states(self) -> JointState:
        """The corners of the path, along a first axis. A path that has ended repeats its last."""
        rotations, moments = self.curve.points
        corners = np.append(-np.inf, rotations)
        slopes = np.append(0.0, np.diff(moments) / np.diff(rotations))
        yielded = np.maximum.accumulate((slopes <= 0) & (np.append(0.0, moments[:-1]) > 0))
        stiffness, push = self._elastic()
        q, theta = np.zeros((*push.shape[:-1], 1)), np.zeros(push.shape)
        piece, going = np.ones(push.shape, dtype=np.intp), np.ones(q.shape, dtype=bool)
        path, joints = [(q, theta)], np.arange(push.shape[-1])
        for _ in range(4 * len(joints) * len(slopes)):
            direction, rate = _rates(stiffness, slopes[piece], push)
            turning = np.abs(rate) > 1e-15 * np.abs(rate).max(axis=-1, keepdims=True)
            going &= (direction != 0) & ~(turning & (rate < 0) & yielded[piece]).any(-1)[..., None]
            target = corners[piece + (rate > 0)]
            with np.errstate(divide="ignore", invalid="ignore"):
                steps = np.where(turning, np.maximum((target - theta) / rate, 0.0), np.inf)
            going &= np.isfinite(steps).any(axis=-1, keepdims=True)
            if not going.any():
                break
            step = np.where(going, steps.min(axis=-1, keepdims=True), 0.0)
            passing = going & (joints == steps.argmin(axis=-1, keepdims=True))
            q, theta = q + direction * step, np.where(passing, target, theta + rate * step)
            path.append((q, theta))
            piece = piece + passing * np.where(rate > 0, 1, -1)
            going &= (piece < len(slopes)).all(axis=-1, keepdims=True)
            piece = np.minimum(piece, len(slopes) - 1)
        loads, thetas = (np.array(each) for each in zip(*path, strict=True))
        return JointState(loads, thetas, self.curve.moment(thetas))

    def _elastic(self) -> tuple[Floats, Floats]:
        """The stiffness F⁻¹ of the spans against the joints' rotations, and the moments F⁻¹ d."""
        each, count = self.lengths / self.EI, self.loaded.shape[1] - 1
        i, F = np.arange(count), np.zeros((*each.shape[:-1], count, count))
        F[..., i, i] = (each[..., :-1] + each[..., 1:]) / 3
        F[..., i[1:], i[:-1]] = F[..., i[:-1], i[1:]] = each[..., 1:-1] / 6
        turn = self.loaded * self.lengths**2 * each / 24
        stiffness = np.linalg.inv(F)
        return stiffness, (stiffness * (turn[..., :-1] + turn[..., 1:])[..., None, :]).sum(axis=-1)

    def at(self, corner: Ints) -> JointState:
        """The state at one corner of each path."""
        index = corner[None, ..., None]
        return JointState(*(np.take_along_axis(each, index, axis=0)[0] for each in self.states))

    def limit(self, utilisation: Callable[[JointState], Floats]) -> PathLimit:
        """The first state at which a utilisation, which has an axis of places, exceeds one."""

        def fails(state: JointState) -> Bools:
            return np.asarray(~(utilisation(state) <= 1 + _TOLERANCE).all(axis=-1))

        failing = fails(self.states)
        reached = np.asarray(failing.any(axis=0))
        first = np.where(reached, failing.argmax(axis=0), len(failing) - 1)
        before = np.maximum(first - 1, 0)
        safe, beyond = self.at(before), self.at(first)
        for _ in range(_HALVINGS if reached.any() else 0):
            middle = JointState(*((a + b) / 2 for a, b in zip(safe, beyond, strict=True)))
            bad = fails(middle)[..., None]
            safe = JointState(*(np.where(bad, a, b) for a, b in zip(safe, middle, strict=True)))
            beyond = JointState(*(np.where(bad, a, b) for a, b in zip(middle, beyond, strict=True)))
        peaks = np.maximum.accumulate(self.states.q[..., 0], axis=0)
        earlier = np.take_along_axis(peaks, before[None], axis=0)[0]
        return PathLimit(safe, reached, np.maximum(earlier, safe.q[..., 0]))

    def under(self, q: Floats) -> JointState:
        """The first state that carries the load `q` of each tabulated span, or the path's end."""
        return self.limit(lambda state: state.q / q[:, None, None]).state

    def end_moments(self, state: JointState) -> tuple[Floats, Floats]:
        """The hogging moments at the left and at the right end of each bay."""
        none = np.zeros_like(state.q)
        return np.concatenate([none, state.M], axis=-1), np.concatenate([state.M, none], axis=-1)

    def end_shears(self, state: JointState) -> tuple[Floats, Floats]:
        """The upward forces at the left and at the right end of each bay."""
        M_a, M_b = self.end_moments(state)
        half, couple = state.q * self.loaded * self.lengths / 2, (M_a - M_b) / self.lengths
        return half + couple, half - couple

    def deepest(self, state: JointState) -> Floats:
        """The share of each bay's length at which it deflects most, either way."""
        M_a, M_b = self.end_moments(state)
        w = state.q * self.loaded * self.lengths**2

        def size(x: Floats | float) -> Floats:
            return np.asarray(np.abs(w * (x - 2 * x**3 + x**4) / 4 - x * (1 - x) * ends(x)))

        def ends(x: Floats | float) -> Floats:
            return M_a * (2 - x) + M_b * (1 + x)

        samples = np.linspace(0.1, 0.9, 9)
        x = nearest = samples[np.argmax([size(each) for each in samples], axis=0)]
        for _ in range(3):  # Newton's method on the slope
            slope = w * (1 - 6 * x**2 + 4 * x**3) / 4 - (1 - 2 * x) * ends(x)
            slope -= x * (1 - x) * (M_b - M_a)
            bend = 6 * (M_a * (1 - x) + M_b * x - w * x * (1 - x) / 2)
            step = np.divide(slope, bend, out=np.zeros_like(slope), where=bend != 0)
            x = np.clip(x - step, nearest - 0.1, nearest + 0.1)
        return np.asarray(np.where(size(x) > size(nearest), x, nearest))


def _rates(stiffness: Floats, slopes: Floats, push: Floats) -> tuple[Floats, Floats]:
    """Whether the load rises (1), falls (-1) or cannot be followed (0), and how the joints turn.

    A single joint turns on while the load falls, so its path can be followed through a dip.
    """
    unit = np.eye(push.shape[-1])
    tangent = stiffness + slopes[..., None] * unit
    least = np.linalg.eigvalsh(tangent)[..., :1] / stiffness[..., 0, :1]
    direction = np.sign(least) * ((np.abs(least) if len(unit) == 1 else least) > 1e-6)
    tangent = np.where(direction[..., None] != 0, tangent, unit)
    return direction, direction * np.linalg.solve(tangent, push[..., None])[..., 0]
