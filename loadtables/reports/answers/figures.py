"""The drawings of a calculation sheet: effective sections and the moment diagram."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from markupsafe import Markup

from loadtables.core.arrays import Floats, round_significant
from loadtables.core.checks import TwistedShape
from loadtables.reports.answers.numbers import number
from loadtables.reports.graphics.section import SectionView
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas, text_width
from loadtables.sections.area import Patch, area_of, whole
from loadtables.sections.centre_line import Flat, Point
from loadtables.sections.section import Section
from loadtables.sections.sheet import Sheet
from loadtables.tables.lines import Diagram

_LOST = "#aab1ba"
CAPTIONS = {
    "down": "Top flange compressed",
    "up": "Bottom flange compressed",
    "compression": "Uniform compression",
}
_FULL, _THINNED = 2.8, 1.3  # weights of line


def effective(section: Section, patches: Sequence[Patch], size: Point, colour: str) -> Markup:
    """The gross centre line, the steel that counts, and the level of its centroid.

    Of sheeting it shows one of each flange and the web between them.
    """
    gross = [line.path for line in section.lines]
    if isinstance(section, Sheet):
        gross = [p.path for part in section.parts for p in whole(part.flats, section.t)]
        section = Section(section.shape, section.model, section.wall)
    canvas = Canvas(*size)
    view = SectionView(section, (14, 8, size[0] - 14, size[1] - 8))
    canvas.lines(map(view.path, gross), _LOST, weight=0.6)
    stretches = list(_shares(patches, section.t))
    canvas.lines([view.path(path) for path, share in stretches if share > 0.999], colour, _FULL)
    canvas.lines([view.path(path) for path, share in stretches if share <= 0.999], colour, _THINNED)
    left, _, right, _ = view.bounds
    (x0, y), (x1, _) = (view.at((edge, area_of(patches).z)) for edge in (left, right))
    canvas.lines([[(x0 - 10, y), (x1 + 10, y)]], GREY, weight=0.5, dash="6 2 1 2")
    return canvas.svg()


def _shares(patches: Sequence[Patch], t: float) -> Iterator[tuple[Sequence[Point], float]]:
    """Each stretch that keeps some thickness, with its share. A negative patch is a loss."""
    flats: dict[Flat, list[Patch]] = {}
    for patch in patches:
        flats.setdefault(patch.flat, []).append(patch)
    for flat, own in flats.items():
        for start, end in pairwise(sorted({at for p in own for at in (p.start, p.end)})):
            layers = [p.t for p in own if p.start <= (start + end) / 2 <= p.end]
            share = sum(layers) / max(t, sum(layer for layer in layers if layer > 0))
            if share > 1e-3 and end - start > 1e-6:
                yield flat.between(start, end), share


def moments(diagram: Diagram, upward: bool, size: Point, colour: str, tint: str) -> Markup:
    """A moment diagram, drawn on the stretched side, under arrows on the loaded spans."""
    canvas, (width, height) = Canvas(*size), size
    x, M = diagram.x, diagram.M
    high, low = max(float(M.max()), 0.0), min(float(M.min()), 0.0)
    scale = (height - 58) / ((high - low) or 1.0)
    axis = 30 - low * scale

    def along(at: float) -> float:
        return 20 + (width - 40) * (at - float(x[0])) / float(x[-1] - x[0])

    curve = [(along(a), axis + m * scale) for a, m in zip(x.tolist(), M.tolist(), strict=True)]
    ends = (curve[0][0], axis), (curve[-1][0], axis)
    canvas.lines([[ends[0], *curve, ends[1]]], colour, weight=0.9, fill=tint)
    canvas.lines([ends], BLACK, weight=1.2)
    supports = [along(at) for at in diagram.supports]
    triangles = [[(at, axis), (at - 3.5, axis + 6), (at + 3.5, axis + 6)] for at in supports]
    canvas.lines(triangles, fill="#ffffff")
    for at, place in zip(diagram.supports, supports, strict=True):
        canvas.text((place, height - 5), f"{at:.4g} m", size=6.5, colour=GREY)
    for start, end in diagram.loaded:
        _load(canvas, along(start), along(end), upward)
    for peak, i, offset in (high, int(M.argmax()), 8), (low, int(M.argmin()), -7):
        if abs(peak) > 1e-6 * (high - low):
            label = number(round_significant(peak, figures=3))
            half = text_width(label, size=7.5, bold=True) / 2 + 1
            centre = float(np.clip(curve[i][0], half, width - half))
            canvas.text((centre, curve[i][1] + offset), label, size=7.5, bold=True)
    return canvas.svg()


def twist(shape: TwistedShape, size: Point, colour: str, tint: str) -> Markup:
    """The twist of a line with its greatest value, over its first buckling mode."""
    canvas, (width, height) = Canvas(*size), size
    axis, peak = (height - 10) / 2, int(np.abs(shape.twist).round(9).argmax())
    greatest = float(shape.twist[peak])

    def along(at: float) -> float:
        return 20 + (width - 40) * at / float(shape.x[-1])

    def curve(shares: Floats) -> list[Point]:
        pairs = zip(shape.x.tolist(), shares.tolist(), strict=True)
        return [(along(at), axis - share * (axis - 14)) for at, share in pairs]

    twisted = curve(shape.twist / (abs(greatest) or 1.0))
    canvas.lines([twisted], colour, weight=0.9, fill=tint)
    canvas.lines([curve(shape.mode)], GREY, weight=0.6)
    canvas.lines([[(20, axis), (width - 20, axis)]], BLACK, weight=1.2)
    for at in shape.supports:
        x = along(at)
        canvas.lines([[(x, axis), (x - 3.5, axis + 6), (x + 3.5, axis + 6)]], fill="#ffffff")
        canvas.text((x, height - 5), f"{at:.4g} m", size=6.5, colour=GREY)
    for x in map(along, shape.restraints):
        canvas.lines([[(x - 3, axis - up), (x + 3, axis + up)] for up in (3, -3)], BLACK)
    x, y = twisted[peak]
    label = f"{number(round_significant(greatest, figures=3))}°"
    canvas.text((x, y + (-7 if greatest > 0 else 8)), label, size=7.5, bold=True)
    return canvas.svg()


def _load(canvas: Canvas, left: float, right: float, upward: bool) -> None:
    tail, tip = (12.0, 2.0) if upward else (2.0, 12.0)
    places = np.linspace(left, right, max(round((right - left) / 14), 1) + 1).tolist()
    canvas.arrows([((at, tail), (at, tip)) for at in places], GREY, weight=0.4)
    canvas.lines([[(left, tail), (right, tail)]], GREY, weight=0.5)
