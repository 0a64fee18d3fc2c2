"""Small pictures of an effective section and of a buckled one."""

from collections.abc import Sequence

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.reports.graphics.section import SectionView
from loadtables.reports.graphics.svg import Canvas
from loadtables.sections.area import Patch

_GHOST = "#b4bac2"
_AMPLITUDE = 0.1  # of the section's greatest dimension
_ALONG = np.linspace(0, 1, 4)[:, None]


def draw_effective(
    canvas: Canvas, view: SectionView, patches: Sequence[Patch], colour: str
) -> None:
    """Draw an effective section: heavy in full, light where thinned, and grey where lost."""
    view.draw(canvas, _GHOST, thinnest=0.4)
    for thinned, weight in (False, 2.2), (True, 1.0):
        own = (patch for patch in patches if (patch.t < view.section.t * (1 - 1e-9)) == thinned)
        canvas.lines([view.path(patch.path) for patch in own], colour, weight)


def draw_mode(canvas: Canvas, view: SectionView, nodes: Floats, shape: Floats, colour: str) -> None:
    """Draw a buckled section. `shape` moves each node by (y, along, z, theta)."""
    view.draw(canvas, _GHOST, thinnest=0.4)
    at, moves = nodes @ (1, 1j), shape[:, 0] + 1j * shape[:, 2]
    chords, gained = np.diff(at), np.diff(moves)
    # Between two nodes a strip bows as the cubic that has their slopes.
    tilt = (gained / chords).imag
    first, last = shape[:-1, 3] - tilt, shape[1:, 3] - tilt
    bow = 1j * chords * _ALONG * (1 - _ALONG) * ((1 - _ALONG) * first - _ALONG * last)
    moved = (moves[:-1] + _ALONG * gained + bow).T.ravel()
    greatest = moved[np.abs(moved).argmax()]
    size = max(np.ptp(nodes, axis=0)) * np.sign(greatest.real + greatest.imag)
    points = (at[:-1] + _ALONG * chords).T.ravel() + moved * _AMPLITUDE * size / abs(greatest)
    canvas.lines([view.path([(point.real, point.imag) for point in points])], colour, weight=1.0)
