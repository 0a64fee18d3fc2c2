"""Checks that a strip does not run into itself. Each raises `ImpossibleGeometry`."""

from dataclasses import replace

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.sections.centre_line import CentreLine, ImpossibleGeometry

# Faces may touch, as in a closed hem, and chords cut a little off each bend.
_LEAST_GAP = 0.98
SHARPEST_DEG = 170.0  # the angle that no single bend may reach


def require_depth(h: float, t: float) -> None:
    if h <= 2 * t:
        raise ImpossibleGeometry("h_mm", "the depth must exceed twice the thickness")


def require_open_lip(lip_deg: float, column: str) -> None:
    if lip_deg >= SHARPEST_DEG:
        raise ImpossibleGeometry(column, "a lip must be bent through less than 170 degrees")


def require_clear(line: CentreLine) -> None:
    """Raise `ImpossibleGeometry` if the centre line crosses, or comes within t of, itself."""
    real = line if line.rounded else replace(line, rounded=True)
    points = np.array(real.path)
    owner = np.repeat(np.arange(len(real.flats)), [len(flat.path) - 1 for flat in real.flats])
    first, last = line.sides[0], line.sides[-1]
    if len(line.sides) > 2 and np.hypot(*(points[0] - points[-1])) < 1.5 * line.t_nom:
        raise ImpossibleGeometry(
            last.column, f"{last.called} closes the profile on {first.called}: it must be open"
        )
    for clash, verb in (_crossing(points), "crosses"), (_near(points, line.t_nom), "runs into"):
        if clash.any():
            one, other = (line.sides[i] for i in sorted(owner[np.argwhere(clash)[0]]))
            if other.role in ("web", "flange") and one.column != other.column:
                one, other = other, one
            raise ImpossibleGeometry(other.column, f"{other.called} {verb} {one.called}")


def _crossing(points: Floats) -> Bools:
    """Whether the chords of a path cross, for each two of them."""
    chords = np.diff(points, axis=0)
    to = points[None] - points[:-1, None]
    left = chords[:, None, 0] * to[..., 1] - chords[:, None, 1] * to[..., 0]
    straddles: Bools = left[:, :-1] * left[:, 1:] < -1e-12
    return straddles & straddles.T


def _near(points: Floats, t: float) -> Bools:
    """Whether an end of one chord is too near another, which is not its neighbour in a bend."""
    chords = np.diff(points, axis=0)
    lengths = np.hypot(*chords.T)
    stations = np.concatenate([[0.0], lengths.cumsum()])
    to = points[None] - points[:-1, None]
    share = np.clip((to * chords[:, None]).sum(axis=2) / lengths[:, None] ** 2, 0, 1)
    gaps = np.linalg.norm(to - share[..., None] * chords[:, None], axis=2)
    apart = np.abs(stations[:-1, None] + share * lengths[:, None] - stations)
    near: Bools = (gaps < _LEAST_GAP * t) & (apart > 2 * t)
    return near[:, :-1] | near[:, 1:]
