"""One drawing for all the sizes of a shape, with a letter for each dimension."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from loadtables.reports.graphics.section import (
    FONT,
    Measure,
    SectionView,
    dimensioned,
    fitting_scale,
    measures,
)
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Section

_LETTERS = {"depth": "h", "inset": "e", "flange": "b", "lip": "c", "return": "d", "web": "w"}
_ORDER = "hbcdwes"
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_MARGINS = (42.0, 30.0)
_AXIS_DASH, _AXIS_REACH = "7 2 1 2", 22.0


@dataclass(frozen=True)
class Lettered:
    """A lettered dimension of some sections, with its length and slope in each.

    `parts` index the `measures` that share it. `slopes` is empty if all are level or upright.
    """

    letter: str
    parts: tuple[int, ...]
    lengths: tuple[float, ...]
    slopes: tuple[float, ...]


def outline(section: Section, sizes: Sequence[Measure]) -> object:
    """What is the same in all the sections that one lettered drawing can stand for."""
    parts = tuple(measure.role for measure in sizes)
    # A slope is listed without its sign, so the drawing must show which way each part leans.
    rises = (round(dy * dz, 3) for dy, dz in (flat.direction for flat in section.line.flats))
    leans = tuple((rise > 0) - (rise < 0) for rise in rises)
    return section.shape, parts, tuple(turn > 0 for turn in section.line.turns), leans


def lettering(sections: Sequence[Sequence[Measure]]) -> list[Lettered]:
    """The dimensions of sections of one `outline`. Parts that are always alike share a letter."""
    series = list(zip(*sections, strict=True))
    has_inset = any(sizes[0].role == "inset" for sizes in series)
    alike: dict[tuple[str, tuple[float, ...], tuple[float, ...]], list[int]] = {}
    for index, sizes in enumerate(series):
        # The inset and the upright parts of a sigma's web fix its sloping ones.
        follows = has_inset and sizes[0].role == "stiffener"
        if not follows and not all(size.is_whole_depth for size in sizes):
            slopes = tuple(round(size.slope, 1) for size in sizes)
            key = (
                _LETTERS.get(sizes[0].role, "s"),
                tuple(round(size.length, 3) for size in sizes),
                slopes if any(0 < slope < 90 for slope in slopes) else (),
            )
            alike.setdefault(key, []).append(index)
    count: Counter[str] = Counter()
    lettered = []
    # A hat's one crown is its b, as it is among the columns, and its two brims come after.
    for (stem, lengths, slopes), parts in sorted(
        alike.items(), key=lambda a: (_ORDER.index(a[0][0]), len(a[1]) * (a[0][0] == "b"))
    ):
        count[stem] += 1
        letter = stem + str(count[stem]).translate(_LOWERED) * (count[stem] > 1)
        lettered.append(Lettered(letter, tuple(parts), lengths, slopes))
    return lettered


def lettered_drawing(
    section: Section, grooved: Collection[str], letters: Sequence[Lettered], size: Point, ink: str
) -> Markup:
    """One of the sections, with its letters, its axes, its centroid and its shear centre."""
    canvas, sizes = Canvas(*size), measures(section, grooved)
    room = size[0] - 2 * _MARGINS[0], size[1] - 2 * _MARGINS[1]
    view = SectionView(section, (0, 0, *size), fitting_scale(section, room))
    labels: list[tuple[Measure, str]] = [
        (sizes[part], each.letter) for each in letters for part in each.parts
    ]
    taken = [*_axes(canvas, view), *_wall(canvas, view)]
    dimensioned(canvas, view, labels, taken, font=FONT + 2, insist=True)
    view.draw(canvas, ink, thinnest=1.8)
    return canvas.svg()


def _axes(canvas: Canvas, view: SectionView) -> list[Point]:
    """Draw the axes and the two centres, and give the places that dimensions must keep off."""
    gross, (left, bottom, right, top) = view.section.gross, view.bounds
    (x, y), (xs, ys) = view.at((gross.y, gross.z)), view.at(gross.shear_centre)
    (x0, y0), (x1, y1) = view.at((left, top)), view.at((right, bottom))
    xs, ys = min(max(xs, 6), canvas.width - 6), min(max(ys, 6), canvas.height - 6)
    x1, y0 = x1 + _AXIS_REACH, y0 - _AXIS_REACH
    axes = [[(min(x0, xs), y), (x1, y)], [(x, y0), (x, y1)]]
    canvas.lines(axes, GREY, weight=0.3, dash=_AXIS_DASH)
    canvas.dots([(x, y)], radius=1.5)
    labels = {"y": (x1 + 4, y), "z": (x + 4.5, y0 + 2), "G": (x + 7, y + 6.5)}
    if math.dist((x, y), (xs, ys)) < 2:
        labels["G, S"] = labels.pop("G")[0] + 5, y + 6.5
    else:
        canvas.lines([[(xs - 2.2, ys - s), (xs + 2.2, ys + s)] for s in (-2.2, 2.2)], weight=0.7)
        labels["S"] = xs - 6, ys - 6.5
    for label, place in labels.items():
        canvas.text(place, label, FONT + 1, colour=GREY if label.islower() else BLACK)
    beside = [(xs + (x - xs) * k / 8, y) for k in range(-1, 8)]
    return [*labels.values(), (xs, ys), *beside, *((x, y + (y1 - y) * k / 8) for k in range(-7, 8))]


def _wall(canvas: Canvas, view: SectionView) -> list[Point]:
    """Point out the thickness on the last web, and the inner radius of the bend that ends it."""
    line = view.section.line
    index = max(range(len(line.flats)), key=lambda i: (line.flats[i].role == "web", i))
    web, labels = line.flats[index], {}
    (x, y), (dy, dz) = view.at(web.at(0.72 * web.width)), web.direction
    turn = (*line.turns, 0.0)[index]
    outward = (dz, dy) if turn > 0 else (-dz, -dy)
    arrows = [((x + 12 * outward[0], y + 12 * outward[1]), (x + outward[0], y + outward[1]))]
    labels["t"] = x + 16 * outward[0], y + 16 * outward[1]
    if turn:
        (x, y), after = view.at(web.path[-1]), line.flats[index + 1].direction
        ux, uy = after[0] - dy, dz - after[1]
        ux, uy = (each / math.hypot(ux, uy) for each in (ux, uy))
        arrows.append(((x + 13 * ux, y + 13 * uy), (x + ux, y + uy)))
        labels["r"] = x + 17 * ux, y + 17 * uy
    canvas.arrows(arrows, GREY, weight=0.35)
    for label, place in labels.items():
        canvas.text(place, label, FONT + 2)
    return list(labels.values())
