"""Drawings of a sheet or a tray on its support, in either position."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from markupsafe import Markup

from loadtables.reports.content.units import Units
from loadtables.reports.graphics.section import Dimension, SectionView, bounds, lay_out
from loadtables.reports.graphics.svg import FAINT, GREY, Canvas
from loadtables.sections.centre_line import Point
from loadtables.sections.sheet import BOTTOM, TOP, WEB, Part, Sheet

_FONT, _SUPPORT = 6.5, 4.0
_LEFT, _RIGHT, _ABOVE, _BELOW = 34.0, 10.0, 20.0, 37.0
_UP, _DOWN = (0.0, -1.0), (0.0, 1.0)


def sheet_scale(sheet: Sheet, size: Point) -> float:
    """The greatest scale at which a drawing of this size has room for its dimensions."""
    left, _, right, _ = bounds(sheet)
    return min((size[0] - _LEFT - _RIGHT) / (right - left), (size[1] - _ABOVE - _BELOW) / sheet.h)


def sheet_drawing(
    sheet: Sheet, width: float, scale: float, units: Units, colour: str, *, turned: bool
) -> Markup:
    """One rib with the flanges beside it. The grey bar is the support."""
    if turned:
        points = tuple((y, sheet.h - z) for y, z in sheet.line.points)
        sheet = replace(sheet, line=replace(sheet.line, points=points))
    canvas = Canvas(width, sheet.h * scale + _ABOVE + _BELOW)
    view = SectionView(sheet, (_LEFT, _ABOVE, width - _RIGHT, canvas.height - _BELOW), scale)
    (left, level), (right, _) = view.at((view.bounds[0], 0.0)), view.at((view.bounds[2], 0.0))
    top, bottom = level + 0.8, level + 0.8 + _SUPPORT
    bar = [(left - 4, top), (right + 4, top), (right + 4, bottom), (left - 4, bottom)]
    canvas.lines([bar], GREY, weight=0.3, fill=FAINT)
    parts, rules = _parts(sheet), []
    for ends, normal, mm, reach in _dimensions(view, sheet, parts, bottom):
        label = units.dimension(mm)
        lines, centre, angle, _ = lay_out(Dimension(ends, normal, label, reach))
        rules += lines
        canvas.text(centre, label, _FONT, angle=angle)
    canvas.lines(rules, GREY, weight=0.35)
    view.draw(canvas, colour, thinnest=1.2)
    bands = [flat.between(*band) for part in parts for flat, band in part.perforated.items()]
    canvas.lines(map(view.path, bands), "#ffffff", weight=2.0, dash="1.2 1.8")
    return canvas.svg()


def _parts(sheet: Sheet) -> list[Part]:
    """The flanges and webs of the drawn line, from left to right."""
    bands = {TOP: sheet.holes.top, WEB: sheet.holes.web, BOTTOM: sheet.holes.bottom}
    runs = groupby(sheet.line.flats, lambda flat: flat.name.removeprefix("other ").split()[0])
    return [Part(name, tuple(flats), 1, bands[name]) for name, flats in runs]


def _dimensions(
    view: SectionView, sheet: Sheet, parts: list[Part], under: float
) -> Iterator[tuple[tuple[Point, Point], Point, float, Point]]:
    """The dimensions, each as its ends, its side, its length and what it must clear."""
    left = view.bounds[0]
    for name in (TOP, BOTTOM):
        plates = next(part for part in parts if part.name == name).plates
        plates = tuple(flat for flat in plates if flat.role == "flange")
        start, end = plates[0].corners[0], plates[-1].corners[1]
        above = start[1] > sheet.h / 2
        reach = view.at(start) if above else (0.0, under)
        yield (view.at(start), view.at(end)), _UP if above else _DOWN, abs(end[0] - start[0]), reach
    if not sheet.tray:
        ends = view.at((left, 0.0)), view.at((left + sheet.pitch, 0.0))
        yield ends, _DOWN, sheet.pitch, (0.0, under + 14)
    x, _ = view.at((left, 0.0))
    yield (view.at((left, 0.0)), view.at((left, sheet.h))), (-1.0, 0.0), sheet.h, (x - 3, 0.0)
