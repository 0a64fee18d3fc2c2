"""Elastic buckling of an open, unbranched strip by finite strips, at many half-wavelengths at once.

The matrices are banded, so all lengths stack into one Cholesky factorisation, and one Lanczos
iteration finds the lowest load factor of each. Units are any consistent set. Compression is
positive.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats, Ints
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.mechanics.strip_matrices import POWERS, strips

_BAND = 8  # two nodes of four freedoms
_BLOCK = 16
_COLUMN, _BELOW = np.indices((_BAND, _BAND))
_IN_STRIP = _COLUMN + _BELOW < _BAND
_LOWER = np.where(_IN_STRIP, (_COLUMN + _BELOW) * _BAND + _COLUMN, 0)
_TWICE = np.array([1.0, *[2.0] * (_BAND - 1)])  # counts the entries above the diagonal too
_RIGID = 1e9  # a rigid support's stiffness, over that of the freedom that it holds
_MOST_STEPS = 120
_PROOF = 0.998  # no load factor may lie below this share of the one found
# Attempts in turn, each as (shift over the estimate, tolerance, steps before the first test).
_ROUGH = (0.0, 1e-2, 8), (0.0, 1e-5, 20)
_CLOSE = (0.985, 1e-2, 3), (0.8, 1e-4, 6), (0.0, 1e-7, 20)


class NodeSpring(NamedTuple):
    """A support all along one node, per unit length. Infinite stiffness holds it.

    A line of symmetry, as in a repeating width, is `y` and `rotation` held.
    """

    node: int
    y: float = 0.0
    z: float = 0.0
    rotation: float = 0.0


class StripModes(NamedTuple):
    """The lowest buckling mode at each of some half-wavelengths."""

    lengths: Floats
    factors: Floats
    slopes: Floats  # the slope of log factor against log length
    shapes: Floats  # by length and node: y, along, z, theta


def not_converged() -> OutOfScope:
    return OutOfScope(text("the finite-strip solution did not converge"))


@lru_cache(maxsize=32)
def _blocks(size: int) -> Ints:
    """The index in the band of each entry of a matrix cut into blocks of columns; -1 outside it."""
    block, row, column = np.indices((-(-size // _BLOCK), _BLOCK + 2 * _BAND, _BLOCK))
    row, column = row + block * _BLOCK - _BAND, column + block * _BLOCK
    first, apart = np.minimum(row, column), np.abs(row - column)
    return np.where(
        (first >= 0) & (first + apart < size) & (apart < _BAND), first * _BAND + apart, -1
    )


class StripModel:
    """A finite-strip model: a strip between each two `nodes` (y, z), under `stresses` at them."""

    def __init__(
        self,
        nodes: Floats,
        t: Floats | float,
        stresses: Floats,
        E: float,
        nu: float,
        springs: Sequence[NodeSpring] = (),
    ) -> None:
        lower = strips(nodes, t, stresses, E, nu).reshape(-1, 5, _BAND**2)[..., _LOWER] * _IN_STRIP
        bands = np.zeros((5, len(nodes), 4, _BAND))
        bands[:, :-1] = lower[:, :, :4].transpose(1, 0, 2, 3)
        bands[:, 1:] += lower[:, :, 4:].transpose(1, 0, 2, 3)
        for node, *stiffnesses in springs:
            rigid = _RIGID * np.abs(bands[0, node, :, 0]).max()
            bands[0, node, (0, 2, 3), 0] += np.minimum(stiffnesses, rigid)
        self._size = size = 4 * len(nodes)
        self._bands = bands.reshape(5, -1)
        self._energies = (
            (bands[:4] * _TWICE).reshape(4, size, _BAND).transpose(0, 2, 1).reshape(4, -1).T
        )
        self._geometric = np.append(self._bands[4], 0.0)[_blocks(size)]
        # A load with no symmetry, so that every mode has a share in it.
        self._load = self._multiplier(count=1)(np.cos(np.arange(size) ** 2.0))

    def curve(self, lengths: Floats) -> Floats:
        """The lowest load factor at each half-wavelength. Raises `OutOfScope` if there is none."""
        rough = self.solve(np.asarray(lengths, dtype=float))
        return self.polish(rough.lengths, rough.factors).factors

    def solve(self, lengths: Floats) -> StripModes:
        """The lowest modes, roughly: factors err by about 0.01 %, and slopes by about 0.01."""
        return self._proven(lengths, np.zeros(len(lengths)), _ROUGH)

    def polish(self, lengths: Floats, estimates: Floats) -> StripModes:
        """The lowest modes, more closely than by `solve`, and faster for near `estimates`."""
        return self._proven(lengths, estimates, _CLOSE)

    def _proven(
        self, lengths: Floats, estimates: Floats, attempts: Sequence[tuple[float, float, int]]
    ) -> StripModes:
        """The lowest modes, from the first of the `attempts` that can be proved to have them.

        Lanczos can settle on a higher mode, so a factorisation must prove that none lies lower.
        """
        for share, tolerance, first_test in attempts:
            factor = self._factorise(lengths, share * estimates)
            if factor is not None:
                modes = self._lanczos(lengths, share * estimates, factor, tolerance, first_test)
                if self._factorise(lengths, _PROOF * modes.factors) is not None:
                    return modes
        raise not_converged()

    def _multiplier(self, count: int) -> Callable[[Floats], Floats]:
        """A function that multiplies `count` rows by G. Small blocks beat dense and banded BLAS."""
        blocks, size = len(self._geometric), self._size
        padded, result = np.zeros((count, (blocks + 1) * _BLOCK)), np.empty((count, blocks, _BLOCK))
        row, step = padded.strides
        shape = blocks, count, _BLOCK + 2 * _BAND
        windows = np.ndarray(shape, float, padded, strides=(_BLOCK * step, row, step))
        given, out = padded[:, _BAND : _BAND + size], result.transpose(1, 0, 2)
        product = result.reshape(count, -1)[:, :size]

        def multiply(rows: Floats) -> Floats:
            given[:] = rows
            np.matmul(windows, self._geometric, out=out)
            return product

        return multiply

    def _factorise(self, lengths: Floats, shifts: Floats) -> Floats | None:
        """The Cholesky factor of K - shift k^2 G, which exists only below the lowest mode."""
        from scipy.linalg import lapack

        k = np.pi / lengths
        weights = np.empty((len(k), 5))
        weights[:, :4], weights[:, 4] = k[:, None] ** POWERS, -shifts * k * k
        stacked = (weights @ self._bands).reshape(-1, _BAND).T
        factor, failed = lapack.dpbtrf(stacked, lower=1, overwrite_ab=1)
        return None if failed else np.asarray(factor)

    def _lanczos(
        self,
        lengths: Floats,
        shifts: Floats,
        factor: Floats,
        tolerance: float,
        first_test: int,
    ) -> StripModes:
        """The modes of the greatest eigenvalue of C^-1 G C^-T, where C is `factor`."""
        from scipy.linalg import blas

        count, size = len(lengths), self._size

        def divide(vectors: Floats, *, transposed: bool = False) -> Floats:
            solved: Floats = blas.dtbsv(
                _BAND - 1, factor, vectors.ravel(), lower=1, trans=transposed
            )
            return solved.reshape(count, size)

        geometric, vector = self._multiplier(count), divide(self._load.repeat(count, axis=0))
        norm = np.sqrt(np.vecdot(vector, vector))[:, None]
        basis: list[Floats] = []
        diagonal: list[Floats] = []
        norms: list[Floats] = []
        # The vectors lose their orthogonality only as modes converge, which harms no extreme one.
        while norm.all() and len(basis) < _MOST_STEPS:
            basis.append(unit := vector / norm)
            vector = divide(geometric(divide(unit, transposed=True)))
            if norms:
                vector -= norm * basis[-2]
            diagonal.append(share := np.vecdot(vector, unit)[:, None])
            vector -= share * unit
            norms.append(norm := np.sqrt(np.vecdot(vector, vector))[:, None])
            steps = len(basis)
            if steps < first_test or (steps - first_test) % 3:
                continue
            rows = np.zeros((count, steps * steps))
            rows[:, :: steps + 1] = np.hstack(diagonal)
            rows[:, steps :: steps + 1] = np.hstack(norms)[:, :-1]
            values, vectors = np.linalg.eigh(rows.reshape(count, steps, steps))
            greatest, ritz = values[:, -1], vectors[:, :, -1]
            if (norm[:, 0] * np.abs(ritz[:, -1]) < tolerance * greatest).all():
                modes = ritz[:, None] @ np.array(basis).transpose(1, 0, 2)
                factors = shifts + (lengths / np.pi) ** 2 / greatest
                return self._with_slopes(lengths, factors, divide(modes, transposed=True))
        raise not_converged()

    def _with_slopes(self, lengths: Floats, factors: Floats, shapes: Floats) -> StripModes:
        """The modes with the slopes of their curve, which are those of their Rayleigh quotients."""
        count, size = shapes.shape
        padded = np.zeros((count, size + _BAND))
        padded[:, :size] = shapes
        row, step = padded.strides
        below = np.ndarray((count, _BAND, size), float, padded, strides=(row, step, step))
        products = (below * shapes[:, None]).reshape(count, -1)
        energies = products @ self._energies * (np.pi / lengths[:, None]) ** POWERS
        slopes = 2 - energies @ POWERS / energies.sum(axis=1)
        return StripModes(lengths, factors, slopes, shapes.reshape(count, -1, 4))
