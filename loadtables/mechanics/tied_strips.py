"""Finite strips with nodes that move together, as in interlocked panels or an endless sheet.

Ties spoil the narrow band on which `finite_strip.py` relies, so the matrices here are sparse. Units
are any consistent set, and compression is positive.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.mechanics.finite_strip import not_converged
from loadtables.mechanics.strip_matrices import POWERS, strips

# The freedoms of a node are y, along, z and theta.
IN_PLANE, EVERY_FREEDOM = (0, 2), (0, 1, 2, 3)


class Tie(NamedTuple):
    """In some `freedoms`, `node` moves as `leader` does, times `sign`."""

    node: int
    leader: int
    freedoms: tuple[int, ...] = EVERY_FREEDOM
    sign: float = 1.0


class TiedMode(NamedTuple):
    """The lowest load factor at one half-wavelength, and how far each node moves in the section."""

    factor: float
    movements: Floats


class TiedStrips:
    """A finite-strip model: a strip between each two `nodes` (y, z), under `stresses` at them."""

    def __init__(
        self, nodes: Floats, t: float, stresses: Floats, E: float, nu: float, ties: Sequence[Tie]
    ) -> None:
        leaders, self._signs = np.arange(4 * len(nodes)), np.ones(4 * len(nodes))
        for node, leader, freedoms, sign in ties:
            tied = 4 * node + np.array(freedoms)
            leaders[tied], self._signs[tied] = 4 * leader + np.array(freedoms), sign
        free, self._unknowns = np.unique(leaders, return_inverse=True)
        self._size = size = len(free)
        own = 4 * np.arange(len(nodes) - 1)[:, None] + np.arange(8)
        unknowns, signs = self._unknowns[own], self._signs[own]
        terms = strips(nodes, t, stresses, E, nu) * (signs[:, :, None] * signs[:, None])[:, None]
        places = (unknowns[:, :, None] * size + unknowns[:, None]).ravel()
        entries, entry = np.unique(places, return_inverse=True)
        self._pattern = entries % size, np.searchsorted(entries // size, np.arange(size + 1))
        self._terms = np.array([np.bincount(entry, terms[:, i].ravel()) for i in range(5)])

    def mode(self, length: float) -> TiedMode:
        """The lowest mode at a half-wavelength. Raises `OutOfScope` if none is found."""
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import ArpackError, eigsh

        k, shape = np.pi / length, (self._size, self._size)
        elastic = csc_array((k**POWERS @ self._terms[:4], *self._pattern), shape)
        geometric = csc_array((k**2 * self._terms[4], *self._pattern), shape)
        # A start with no symmetry, so that every mode has a share in it.
        start = np.cos(np.arange(self._size) ** 2.0)
        try:
            values, vectors = eigsh(geometric, 1, elastic, which="LA", v0=start, tol=1e-7)
        except ArpackError:
            raise not_converged() from None
        if values[0] <= 0:
            raise not_converged()
        y, _, z, _ = (self._signs * vectors[self._unknowns, 0]).reshape(-1, 4).T
        return TiedMode(1 / float(values[0]), np.hypot(y, z))
