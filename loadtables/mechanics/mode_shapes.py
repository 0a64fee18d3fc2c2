"""The naming of a buckled shape as local, distortional or global, by how its bends move.

Near a boundary a shape counts in full for both kinds, and then less and less for one of them.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from loadtables.mechanics.finite_strip import StripModes
from loadtables.mechanics.mesh import Mesh
from loadtables.sections.centre_line import CentreLine
from loadtables.sections.layout import layout

Kind: TypeAlias = Literal["local", "distortional"]

# The movement of the bends over the greatest movement, at the boundary of the two kinds.
_BOUNDARY = 0.5
_FADE = 0.2
_DISTORTING = (0.2, 0.4)
# A web or flange whose folds go with it in a half-wave this short, in widths, buckles as a plate.
_PLATE_WAVE = (1.5, 2.5)
# What is left of the movement, in root mean square, once that of a rigid section is taken off.
_RIGID = (0.05, 0.15)


class ModeShares(NamedTuple):
    """The shares, from 0 to 1, in which a mode is of each kind. `kind` is None for a global one."""

    local: float
    distortional: float
    deformed: float  # 0 where the section moves as a rigid body
    kind: Kind | None


def shares(line: CentreLine, mesh: Mesh, buckled: StripModes) -> list[ModeShares]:
    # As complex numbers, a rigid movement is a + i theta p, at the point p.
    moves = buckled.shapes[..., 0] + 1j * buckled.shapes[..., 2]
    sizes = np.abs(moves)
    arms = mesh.nodes[:, 0] + 1j * mesh.nodes[:, 1]
    arms -= arms.mean()
    turning = (moves @ arms.conj()).imag ** 2 / np.vdot(arms, arms).real
    rigid = (np.abs(moves.sum(axis=1)) ** 2 / len(arms) + turning) / np.vecdot(sizes, sizes)
    at_bends = sizes[:, mesh.folds] / sizes.max(axis=1, keepdims=True)

    by_length = []
    for bends, length, whole in zip(at_bends.tolist(), buckled.lengths, rigid, strict=True):
        moved = _bend_movement(line, bends, length)
        deformed = _ramp(max(1 - whole, 0.0) ** 0.5, *_RIGID)
        local = 1 - _ramp(moved, _BOUNDARY, _BOUNDARY + _FADE)
        distortional = _ramp(moved, *_DISTORTING) * deformed
        kind: Kind = "local" if moved < _BOUNDARY else "distortional"
        by_length.append(
            ModeShares(local, distortional, deformed, kind if deformed or local else None)
        )
    return by_length


def distortional_share(line: CentreLine, movements: Sequence[float], length: float) -> float:
    """The distortional share of a mode, from its points' `movements` over the greatest movement."""
    return _ramp(_bend_movement(line, movements, length), *_DISTORTING)


def _bend_movement(line: CentreLine, movements: Sequence[float], length: float) -> float:
    """The greatest movement of a bend, raised in a half-wave that is too long for any flat."""
    counted = list(movements)
    for panel in layout(line).panels:
        for n in range(panel.start + 1, panel.end):
            counted[n] *= _ramp(length / panel.length, *_PLATE_WAVE)
    widest = max(flat.width for flat in line.flats)
    return max(counted[1:-1]) * max(length / widest / _PLATE_WAVE[1], 1.0)


def _ramp(value: float, low: float, high: float) -> float:
    return min(max(float(value - low) / (high - low), 0.0), 1.0)
