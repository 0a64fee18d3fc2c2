"""The cross-section analysis of Generalized Beam Theory (Schardt), for pure distortional modes.

Walls do not shear or stretch across their width, so the warping of the corners decides how the
section moves, and its walls bend as a frame. Corners are sharp.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.mechanics import strip_matrices
from loadtables.mechanics.strip_matrices import CURVATURE, DEFLECTION, SHORTENING, WARPING

_RIGID_BODY = 4  # extension, two bendings and torsion
_STEP = math.log(1.25)
_SPREAD = 3 * _STEP


class FlatSprings(NamedTuple):
    """Springs at the middle of one flat, per unit length."""

    flat: int
    y: float
    rotation: float


@dataclass(frozen=True, eq=False)
class Distortion:
    """The distortional modes of a section, scaled so that EC is the identity.

    In a half-wave with k = pi / L they buckle where k^2 EC + GD + B / k^2 - factor X is singular.
    """

    B: Floats
    GD: Floats
    X: Floats
    moves: Floats  # by inner corner, y or z, and mode

    @property
    def natural_lengths(self) -> Floats:
        """The critical half-wavelength of each mode by itself."""
        return np.pi / self.B.diagonal() ** 0.25

    def pure(self, lengths: Floats) -> Floats:
        """The reciprocal of the lowest load factor of the coupled modes; not positive if none."""
        return np.asarray(np.linalg.eigvalsh(self._pencil(lengths)[0])[:, -1])

    def shape(self, length: float) -> Floats:
        """The share of each mode in the lowest coupled one."""
        pencil, inverse = self._pencil(np.array([length]))
        return np.asarray(np.linalg.eigh(pencil[0])[1][:, -1] @ inverse[0])

    def minima(self) -> list[tuple[float, float]]:
        """The minima of the pure curve, as (load factor, half-wavelength), lowest first."""
        natural = np.log(self.natural_lengths)
        logs = np.arange(natural.min() - _SPREAD, natural.max() + _SPREAD + _STEP, _STEP)
        values = self.pure(np.exp(logs)).tolist()
        minima = []
        for x, a, b, c in zip(logs[1:].tolist(), values, values[1:], values[2:], strict=False):
            if a < b >= c and min(a, c) > 0:
                a, b, c = 1 / a, 1 / b, 1 / c
                shift = (a - c) / (a - 2 * b + c) / 2
                minima.append((b - (a - c) * shift / 4, math.exp(x + shift * _STEP)))
        return sorted(minima)

    def single(self) -> tuple[float, float] | None:
        """The load factor and half-wavelength of the one-mode formula, if anything buckles.

        Under bending no natural mode of a symmetric section does any work by itself, so the one
        mode is the blend of them that is critical. Under compression that is a natural mode.
        """
        minima = self.minima()
        if not minima:
            return None
        x = self.shape(minima[0][1])
        EC, GD, B, kappa = (float(x @ m) for m in (x, self.GD @ x, self.B @ x, self.X @ x))
        return (2 * math.sqrt(EC * B) + GD) / kappa, math.pi * (EC / B) ** 0.25

    def _pencil(self, lengths: Floats) -> tuple[Floats, Floats]:
        k2 = (np.pi / lengths[:, None, None]) ** 2
        stiffness = k2 * np.eye(len(self.B)) + self.GD + self.B / k2
        inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
        return inverse @ self.X @ inverse.transpose(0, 2, 1), inverse


def distortion(
    corners: Floats,
    t: float,
    stresses: Floats,
    E: float,
    nu: float,
    restraint: FlatSprings | None = None,
) -> Distortion | None:
    """The distortional modes of the line through `corners` and free edges; None under 4 walls."""
    if len(corners) <= _RIGID_BODY:
        return None
    b, along, walls, moves, B, GD, modes = _natural(tuple(map(tuple, corners.tolist())), t, E, nu)
    if restraint:
        i = restraint.flat
        u, _, w1, turn1, _, _, w2, turn2 = walls[i]
        w, theta = (w1 + w2) / 2 + (turn1 - turn2) / 8, 1.5 * (w2 - w1) - (turn1 + turn2) / 4
        sway = u * along[i, 0] - w * along[i, 1]
        # A spring far stiffer than the walls acts as a support.
        for stiffness, movement in (restraint.y, sway), (restraint.rotation, theta / b[i]):
            rigid = 1e4 * np.trace(B) / (movement @ movement)
            B = B + min(stiffness, rigid) * np.outer(movement, movement)
    X = _total(walls, t * b * stresses[:-1], SHORTENING[0])
    X += _total(walls, t * b * stresses[1:], SHORTENING[1])
    return Distortion(modes.T @ B @ modes, modes.T @ GD @ modes, modes.T @ X @ modes, moves @ modes)


class _NaturalModes(NamedTuple):
    """The walls and their matrices for unit warping of each corner, and the distortional modes."""

    b: Floats
    along: Floats
    walls: Floats
    moves: Floats
    B: Floats
    GD: Floats
    modes: Floats


@lru_cache(maxsize=8)  # every state of stress shares them
def _natural(points: tuple[tuple[float, ...], ...], t: float, E: float, nu: float) -> _NaturalModes:
    corners = np.array(points)
    chords = corners[1:] - corners[:-1]
    b = np.hypot(*chords.T)
    along = chords / b[:, None]
    walls, moves = _walls(b, along)
    D = E * t**3 / 12 / (1 - nu**2)
    EC = _total(walls, b, E * t * WARPING + D * DEFLECTION)
    B, GD = _total(walls, D / b**3, CURVATURE), _total(walls, D / b, strip_matrices.twisting(nu))
    inverse = np.linalg.inv(np.linalg.cholesky(EC))
    modes = inverse.T @ np.linalg.eigh(inverse @ B @ inverse.T)[1][:, _RIGID_BODY:]
    return _NaturalModes(b, along, walls, moves, B, GD, modes)


def _total(walls: Floats, scales: Floats, template: Floats) -> Floats:
    """The sum over the walls of a strip's matrix, scaled for each."""
    weighted, corners = scales[:, None, None] * (template @ walls), walls.shape[-1]
    return walls.reshape(-1, corners).T @ weighted.reshape(-1, corners)


def _walls(b: Floats, along: Floats) -> tuple[Floats, Floats]:
    """The 8 strip freedoms of each wall, and each bend's movement, for unit warping of a corner."""
    n, unit = len(b), np.eye(len(b) + 1)
    sliding = (unit[:-1] - unit[1:]) / b[:, None]
    normals = along[:, ::-1] * (-1, 1)
    sines = np.vecdot(normals[:-1], along[1:])[:, None]
    cosines = np.vecdot(along[:-1], along[1:])[:, None]
    walls = np.zeros((n, 8, n + 1))
    walls[:, 0], walls[:, 4], walls[:, 1], walls[:, 5] = sliding, sliding, unit[:-1], unit[1:]
    walls[1:, 2] = (cosines * sliding[1:] - sliding[:-1]) / sines
    walls[:-1, 6] = (sliding[1:] - cosines * sliding[:-1]) / sines
    moves = along[1:, :, None] * sliding[1:, None] + normals[1:, :, None] * walls[1:, None, 2]
    # The slope-deflection equations of the inner walls. The outer two only turn with their bends.
    stiff = 1 / b[1:-1]
    ends = unit[: n - 2, : n - 1] + unit[1 : n - 1, : n - 1]
    both = ends.T * stiff
    frame = both @ ends + np.diag(both.sum(axis=1))
    turns = np.linalg.solve(frame, 3 * both * stiff @ (walls[1:-1, 6] - walls[1:-1, 2]))
    walls[1:, 3], walls[:-1, 7] = turns * b[1:, None], turns * b[:-1, None]
    walls[0, 3], walls[-1, 7] = walls[0, 7], walls[-1, 3]
    walls[0, 2], walls[-1, 6] = walls[0, 6] - walls[0, 7], walls[-1, 2] + walls[-1, 3]
    return walls, moves
