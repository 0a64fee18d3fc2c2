"""Elastic plane frames to the second order, many of one topology at once.

Each member is one element whose deflection is a quintic: exact under a uniform load to the first
order, and within 0.1 % for a pin-ended strut. x runs to the right and y upwards. Arrays begin
with (frames, load cases).
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Literal, TypeAlias

import numpy as np
from numpy.polynomial import polynomial

from loadtables.core.arrays import Floats

Support: TypeAlias = Literal["pinned", "fixed"]

# Coefficients in the share s of the length. The rows go with w and l w' at each end, and then
# with two bubbles that leave both ends alone.
_BEAM = np.array(
    [
        [1.0, 0, -3, 2, 0, 0],
        [0, 1, -2, 1, 0, 0],
        [0, 0, 3, -2, 0, 0],
        [0, 0, -1, 1, 0, 0],
        [0, 0, 1, -2, 1, 0],
        [0, 0, -1, 4, -5, 2],
    ]
)
_BAR = np.zeros((6, 6))
_BAR[0, :2], _BAR[2, 1] = (1, -1), 1
_CYCLES = 2  # of updating the axial forces
_SINGULAR = 1e-11


class Mechanism(ValueError):
    """The frame can move without straining."""


@dataclass(frozen=True)
class Element:
    """A straight member between two nodes. Without `EI` it is a pin-ended bar that cannot bend."""

    start: int
    end: int
    EA: float
    EI: float = 0.0
    hinged: tuple[bool, bool] = (False, False)


@dataclass(frozen=True, eq=False)
class Loads:
    """The loads on a frame, by their x and y components."""

    spread: Floats  # (frames, cases, elements, 2), on a unit of an element's length
    nodal: Floats  # (frames, cases, nodes, 2)


def _products(shapes: Floats, order: int, weight: int = 0) -> Floats:
    """The integrals of the products of the shapes' derivatives, times s to the power `weight`."""
    derived = polynomial.polyder(shapes, order, axis=1)
    powers = np.arange(derived.shape[1])
    return np.asarray(derived @ (1 / (powers[:, None] + powers + weight + 1)) @ derived.T)


class Frame:
    """Plane frames of one topology. `nodes` is (frames, nodes, 2). Raises `Mechanism`.

    An element's own w is to the left of its direction. Its moment is E I w'', and its axial force
    is positive in compression.
    """

    def __init__(
        self, nodes: Floats, elements: Sequence[Element], supports: Mapping[int, Support]
    ) -> None:
        self.nodes, self.elements, self.supports = nodes, elements, supports
        chords = nodes[:, [e.end for e in elements]] - nodes[:, [e.start for e in elements]]
        self.lengths: Floats = np.hypot(chords[..., 0], chords[..., 1])
        self.along: Floats = chords / self.lengths[..., None]
        self.across: Floats = self.along[..., ::-1] * [-1, 1]
        self.shapes = np.array([_BEAM if element.EI else _BAR for element in elements])
        self.gather, self.moves = self._freedoms()

        lengths, gather = self.lengths[..., None, None], self.gather
        EA, EI = np.array([[e.EA, e.EI] for e in elements]).T[..., None, None]
        self.elastic = np.zeros((*self.lengths.shape, 8, 8))
        # For each term of an axial force N_0 + N_1 s.
        self.geometric = np.zeros((*self.lengths.shape, 2, 8, 8))
        self.elastic[..., :2, :2] = EA / lengths * [[1, -1], [-1, 1]]
        self.elastic[..., 2:, 2:] = EI / lengths**3 * _products(_BEAM, 2)
        slopes = np.array([[_products(each, 1, power) for power in (0, 1)] for each in self.shapes])
        self.geometric[..., 2:, 2:] = slopes / lengths[..., None]
        self._stiffness = (gather.mT @ self.elastic @ gather).sum(axis=1)
        softening = gather.mT[:, :, None] @ self.geometric @ gather[:, :, None]
        self._softening = softening.reshape(len(nodes), 2 * len(elements), -1)
        self._whitening = _inverse_factor(self._stiffness)

    def _freedoms(self) -> tuple[Floats, Floats]:
        """The maps from the frame's freedoms to those of each element, and to those of the nodes.

        An element's are (u, u, w, l w', w, l w', bubble, bubble).
        """
        number = count()
        free = [node for node in range(self.nodes.shape[1]) if node not in self.supports]
        slides = {node: [next(number), next(number)] for node in free}
        turns: dict[object, int] = {}
        gather = np.zeros((*self.lengths.shape, 8, 2 * len(free) + 4 * len(self.elements)))
        for i, element in enumerate(self.elements):
            for side, node in enumerate((element.start, element.end)):
                if node in slides:
                    gather[:, i, side, slides[node]] = self.along[:, i]
                    gather[:, i, 2 + 2 * side, slides[node]] = self.across[:, i]
                if element.EI and (element.hinged[side] or self.supports.get(node) != "fixed"):
                    key = (i, side) if element.hinged[side] else node
                    if key not in turns:
                        turns[key] = next(number)
                    gather[:, i, 3 + 2 * side, turns[key]] = self.lengths[:, i]
            if element.EI:
                gather[:, i, [6, 7], [next(number), next(number)]] = 1.0
        size = next(number)
        moves = np.zeros((self.nodes.shape[1], 2, size))
        for node, freedoms in slides.items():
            moves[node, [0, 1], freedoms] = 1.0
        return np.ascontiguousarray(gather[..., :size]), moves.reshape(-1, size)

    def solve(self, loads: Loads, *, second_order: bool = True) -> "Response":
        """The response to loads, which must stay below the critical ones: see `criticality`."""
        frames, cases = loads.spread.shape[:2]
        along, across = (
            (loads.spread * axis[:, None]).sum(axis=-1) * self.lengths[:, None]
            for axis in (self.along, self.across)
        )
        shares = self.shapes @ (1 / np.arange(1, 7))
        held = np.concatenate([along[..., None] * [0.5, 0.5], across[..., None] * shares], axis=-1)
        gather = self.gather.reshape(frames, -1, self.gather.shape[-1])
        forces = held.reshape(frames, cases, -1) @ gather
        forces += loads.nodal.reshape(frames, cases, -1) @ self.moves
        moved = forces @ self._whitening.mT @ self._whitening
        axial = np.zeros((*along.shape, 2))
        for _ in range(_CYCLES if second_order else 0):
            axial = self._axial((moved @ gather.mT).reshape(held.shape), held)
            stiffness = self._stiffness[:, None] - self._softened(axial)
            moved = np.linalg.solve(stiffness, forces[..., None])[..., 0]
        local = (moved @ gather.mT).reshape(held.shape)
        return Response(self, loads, moved, local, held, axial)

    def criticality(self, loads: Loads) -> Floats:
        """1 / alpha_cr of the loads, or zero if no multiple of them buckles the frame."""
        first = self.solve(loads, second_order=False)
        axial, whitening = self._axial(first.local, first.held), self._whitening[:, None]
        largest = np.linalg.eigvalsh(whitening @ self._softened(axial) @ whitening.mT)[..., -1]
        return np.asarray(np.maximum(largest, 0.0), dtype=np.float64)

    def _axial(self, local: Floats, held: Floats) -> Floats:
        """The polynomial N of each element."""
        mean = self.elastic[:, None, :, 0, 0] * (local[..., 0] - local[..., 1])
        return np.stack([mean - held[..., 0], 2 * held[..., 0]], axis=-1)

    def _softened(self, axial: Floats) -> Floats:
        flat: Floats = axial.reshape(*axial.shape[:2], -1) @ self._softening
        return flat.reshape(*axial.shape[:2], *self._stiffness.shape[1:])


def _inverse_factor(stiffness: Floats) -> Floats:
    """W such that W K W' is the identity."""
    diagonal = stiffness.diagonal(0, 1, 2)
    if not (diagonal > 0).all():
        raise Mechanism
    scale = diagonal[:, None, :] ** -0.5
    try:
        factor = np.linalg.cholesky(scale * stiffness * scale.mT)
    except np.linalg.LinAlgError:
        raise Mechanism from None
    if factor.diagonal(0, 1, 2).min() ** 2 < _SINGULAR:
        raise Mechanism
    return np.asarray(np.linalg.inv(factor) * scale)


@dataclass(frozen=True, eq=False)
class Response:
    """The movements and forces of a frame. Polynomials are in the share of an element's length."""

    frame: Frame
    loads: Loads
    moved: Floats
    local: Floats
    held: Floats  # the spread loads, as forces on each element's freedoms
    softening: Floats  # the axial forces that softened the elements

    @cached_property
    def displacements(self) -> Floats:
        """The movement of each node: (frames, cases, nodes, 2)."""
        return (self.moved @ self.frame.moves.T).reshape(*self.moved.shape[:2], -1, 2)

    @cached_property
    def deflections(self) -> Floats:
        """The polynomial w of each element."""
        return (self.local[..., 2:].swapaxes(1, 2) @ self.frame.shapes).swapaxes(1, 2)

    @cached_property
    def _end_forces(self) -> Floats:
        frame, local = self.frame, self.local.swapaxes(1, 2)
        elastic = (local @ frame.elastic).swapaxes(1, 2)
        geometric = np.moveaxis(local[:, :, None] @ frame.geometric, 3, 1)
        return np.asarray(
            elastic - (self.softening[..., None, :] @ geometric)[..., 0, :] - self.held
        )

    @cached_property
    def axial(self) -> Floats:
        """The polynomial N of each element."""
        return np.stack([self._end_forces[..., 0], 2 * self.held[..., 0]], axis=-1)

    @cached_property
    def moments(self) -> Floats:
        """The polynomial M of each element, by equilibrium in its deflected shape."""
        lengths, w = self.frame.lengths[:, None], self.deflections
        first, last = -self._end_forces[..., 3] * lengths, self._end_forces[..., 5] * lengths
        bulge = (self.held[..., 2] + self.held[..., 4]) * lengths / 2
        M = np.zeros((*w.shape[:-1], 7))  # begun as the integral of -N w'
        M[..., :6] -= self.softening[..., :1] * w
        M[..., 1:] -= self.softening[..., 1:] * w * (np.arange(6) / np.arange(1, 7))
        M[..., 0] = first
        M[..., 1] = last - first - bulge - M[..., 2:].sum(axis=-1)
        M[..., 2] += bulge
        return M

    def reaction(self, node: int) -> Floats:
        """A support's force on the frame: (frames, cases, 3), along x and y and anticlockwise."""
        frame, total = self.frame, np.zeros((*self.moved.shape[:2], 3))
        total[..., :2] -= self.loads.nodal[:, :, node]
        for i, element in enumerate(frame.elements):
            for side in (s for s, end in enumerate((element.start, element.end)) if end == node):
                forces = self._end_forces[:, :, i, :, None]
                total[..., :2] += forces[:, :, side] * frame.along[:, None, i]
                total[..., :2] += forces[:, :, 2 + 2 * side] * frame.across[:, None, i]
                total[..., 2] += forces[:, :, 3 + 2 * side, 0] * frame.lengths[:, None, i]
        return total
