"""A flange on an elastic foundation, by cubic finite elements. It shares no code with the product.

The reference span and EI are 1. `held` are the positions of rigid lateral supports.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.linalg import eigh

_S, _W = (leggauss(4)[0] + 1) / 2, leggauss(4)[1] / 2


def _shapes(h):
    """The four Hermite functions at the Gauss points, with their slopes and curvatures."""
    s, scale = _S, np.array([[1], [h], [1], [h]])
    w = [1 - 3 * s**2 + 2 * s**3, s - 2 * s**2 + s**3, 3 * s**2 - 2 * s**3, s**3 - s**2]
    slope = [6 * s**2 - 6 * s, 1 - 4 * s + 3 * s**2, 6 * s - 6 * s**2, 3 * s**2 - 2 * s]
    curvature = [12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2]
    return scale * w, scale * slope / h, scale * curvature / h**2


class Flange:
    def __init__(
        self,
        held: Sequence[float],
        K: float,
        marks: Sequence[float] = (),
        EI: Callable[[float], float] = lambda x: 1.0,
        parts: int = 8,
    ):
        """`marks` are further places that need a node: tips, and steps in EI."""
        edges = np.unique(np.round([*held, *marks], 9))
        inner = (np.linspace(a, b, parts + 1)[1:] for a, b in pairwise(edges))
        self.x, self.K, self.EI = np.concatenate([edges[:1], *inner]), K, EI
        self.free = np.setdiff1d(range(2 * len(self.x)), [2 * self._node(x) for x in held])
        self.stiffness = self._assemble(self._bending)

    def critical(self, compression: Callable[[np.ndarray], np.ndarray]) -> float:
        """The factor on a varying axial force at which the flange buckles."""

        def geometric(x, h):
            slope = _shapes(h)[1]
            return (slope * compression(x + h * _S) * _W * h) @ slope.T

        last = len(self.free) - 1
        largest = eigh(self._assemble(geometric), self.stiffness, subset_by_index=[last, last])[0]
        return 1 / largest[0]

    def moment(self, at: float) -> float:
        """Sagging positive, at a node, under a unit lateral load all along."""
        load, moved = np.zeros(2 * len(self.x)), np.zeros(2 * len(self.x))
        for i, h in enumerate(np.diff(self.x)):
            load[2 * i : 2 * i + 4] += _shapes(h)[0] @ _W * h
        moved[self.free] = np.linalg.solve(self.stiffness, load[self.free])
        i = self._node(at)
        h = self.x[i + 1] - self.x[i]
        forces = self._bending(self.x[i], h) @ moved[2 * i : 2 * i + 4] - _shapes(h)[0] @ _W * h
        return forces[1]

    def response(self, loaded: Callable[[float], bool]) -> tuple[np.ndarray, np.ndarray]:
        """The reaction and the foundation's pressure at each node, under a unit load in places."""
        size = 2 * len(self.x)
        load, moved, whole = np.zeros(size), np.zeros(size), np.zeros((size, size))
        for i, (x, h) in enumerate(zip(self.x, np.diff(self.x), strict=False)):
            load[2 * i : 2 * i + 4] += _shapes(h)[0] @ _W * h * loaded(x + h / 2)
            whole[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += self._bending(x, h)
        moved[self.free] = np.linalg.solve(self.stiffness, load[self.free])
        return (load - whole @ moved)[::2], self.K * moved[::2]

    def _node(self, x):
        node = np.abs(self.x - x).argmin()
        assert abs(self.x[node] - x) < 1e-8, f"no node at {x}"
        return node

    def _bending(self, x, h):
        w, _, curvature = _shapes(h)
        return (self.EI(x + h / 2) * (curvature * _W) @ curvature.T + self.K * (w * _W) @ w.T) * h

    def _assemble(self, element):
        whole = np.zeros((2 * len(self.x),) * 2)
        for i, (x, h) in enumerate(zip(self.x, np.diff(self.x), strict=False)):
            whole[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += element(x, h)
        return whole[np.ix_(self.free, self.free)]
