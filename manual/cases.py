"""axes.svg, systems.svg and restraints.svg. The beams are the sketches of the printed tables."""

import json
import math

from loadtables.catalogue.settings.restraints import Full, Points, SheetingRestraint
from loadtables.catalogue.settings.systems import BUILT_IN, System
from loadtables.reports.chapters.sketches import beam_sketch
from loadtables.reports.content.units import Units
from loadtables.reports.graphics.svg import BLACK, GREY
from loadtables.sections.centre_line import Point
from manual.figure import ABOVE, BELOW, RIGHT, Figure
from manual.picture import FONT, INK, Picture

_SPAN_MM = 6000.0
_SECTION = {"h_mm": 120, "b_mm": 56, "c_mm": 20, "t_mm": 3, "r_mm": 3}
_AXIS_DASH = "7 2 1 2"
# A built-in system by its name, or the keys of a block that show in its sketch.
_SYSTEMS: dict[str, str | dict[str, object]] = {
    "Single span": "1-span",
    "Continuous": "3-span",
    "Cantilever": "cantilever",
    "Butted": {"spans": 3, "joint": "butt"},
    "Sleeved": {"spans": 4, "joint": "sleeve", "sleeve_percent": 24},
    "Alternate sleeves": {
        "spans": 6,
        "joint": "sleeve",
        "sleeve_percent": 30,
        "sleeves_at": "alternate",
    },
    "Lapped": {"spans": 4, "joint": "lap", "lap_percent": 30},
    "Heavier end bays": {
        "spans": 4,
        "joint": "lap",
        "lap_percent": 30,
        "end_bays": [{"t_mm": 1.5, "end_t_mm": 2}],
    },
    "Shorter end spans": {"spans": 3, "end_span_percent": 80},
    "Overhang": {"spans": 2, "overhang_percent": 25, "overhangs": "one"},
}


def files() -> dict[str, str]:
    return {
        "images/axes.svg": _axes().file("The axes of a section, and the directions of the load"),
        "images/systems.svg": _systems().file("The structural systems"),
        "images/restraints.svg": _restraints().file("The restraints, and the line of the load"),
    }


def _beam(system: System, restraint: object = None, direction: str = "down") -> Picture:
    sketch = Picture(min(190, 82 + 35 * system.spans), 44)
    beam_sketch(sketch, system, restraint, _SPAN_MM, [direction], INK, Units())
    return sketch


def _systems() -> Picture:
    picture = Picture(560, 10 + 116 * math.ceil(len(_SYSTEMS) / 2))
    for index, (name, keys) in enumerate(_SYSTEMS.items()):
        x, y = 14 + 276 * (index % 2), 18 + 116 * (index // 2)
        if isinstance(keys, str):
            system, written = BUILT_IN[keys], [f'systems = ["{keys}"]']
        else:
            system = System.model_validate(keys | {"rigid": True} if _has_joint(keys) else keys)
            pairs = [f"{key} = {_toml(value)}" for key, value in keys.items()]
            written = [",  ".join(pairs[:3]), *pairs[3:]]
        picture.caption((x, y), name, *written, align="start")
        picture.insert(_beam(system), (x, y + 12 * len(written) + 10), scale=1.35)
    return picture


def _has_joint(keys: dict[str, object]) -> bool:
    return keys.get("joint") in ("lap", "sleeve")


def _toml(value: object) -> str:
    return json.dumps(value).replace('{"', "{").replace('": ', " = ").replace(', "', ", ")


def _axes() -> Picture:
    picture = Picture(560, 215)
    channel = Figure(picture, "C", (105, 108), **_SECTION)
    zed = Figure(picture, "Z", (275, 108), **_SECTION)
    for figure in channel, zed:
        _axis(figure, "y", 0, reach=66)
        _axis(figure, "z", 90, reach=84)
    gross = zed.section.gross
    major = math.degrees(math.atan2(-2 * gross.Iyz, gross.Iy - gross.Iz)) / 2
    _axis(zed, "u", major, reach=66)
    _axis(zed, "v", major + 90, reach=88)
    gross = channel.section.gross
    picture.dots(channel.view.path([(gross.y, gross.z), gross.shear_centre]), radius=1.8)
    channel.pointer("centroid", (gross.y + 2, gross.z - 2), -40)
    channel.pointer("shear centre", (gross.shear_centre[0], gross.z - 2), 270, length=68)
    channel.pointer("top flange", (42, 120), 50)
    channel.pointer("bottom flange", (42, 0), -50)
    for y, direction, flange in (22, "down", "top"), (120, "up", "bottom"):
        words = f"compresses the {flange} flange"
        picture.caption((375, y), direction, words, align="start")
        picture.insert(_beam(BUILT_IN["1-span"], direction=direction), (372, y + 22), scale=1.35)
    return picture


def _axis(figure: Figure, name: str, heading: float, reach: float) -> None:
    x, y = figure.view.at((figure.section.gross.y, figure.section.gross.z))
    dx, dy = math.cos(math.radians(heading)), -math.sin(math.radians(heading))
    tail, neck, tip = ((x + k * dx, y + k * dy) for k in (-0.85 * reach, reach - 4, reach))
    figure.picture.lines([[tail, neck]], GREY, weight=0.45, dash=_AXIS_DASH)
    figure.picture.arrows([(neck, tip)], GREY)
    figure.picture.text((tip[0] + 7 * dx, tip[1] + 7 * dy), name, FONT + 1, bold=True)


def _restraints() -> Picture:
    picture = Picture(560, 470)
    columns = (
        ('type = "full"', "Both flanges are held", "all along.", Full(type="full")),
        (
            'type = "points", per_span = 2',
            "The section is held at the supports",
            "and at each ×.",
            Points(type="points", per_span=2),
        ),
        (
            'type = "sheeting", sag_bars = 1',
            "The sheeting holds the top flange.",
            "A sag bar, ×, holds the bottom one.",
            SheetingRestraint.model_construct(sag_bars=1),
        ),
    )
    for index, (*words, restraint) in enumerate(columns):
        x = 96 + 184 * index
        picture.caption((x, 18), *words)
        picture.insert(_beam(BUILT_IN["1-span"], restraint), (x - 79, 54), scale=1.35)
    for x in 106, 290:
        figure = Figure(picture, "C", (x, 205), 0.8, **_SECTION)
        for node in 2, 3:
            _prop(picture, figure.view.at((0, figure.nodes[node][1])))
    _under_sheeting(picture, (464, 205))
    _load_lines(picture, 375)
    return picture


def _prop(picture: Picture, at: Point) -> None:
    """A support that holds a point sideways, from its left."""
    x, y = at
    picture.lines([[(x, y), (x - 9, y - 5), (x - 9, y + 5)]], fill="#ffffff")
    hatching = [[(x - 9, y + k), (x - 13, y + k + 4)] for k in range(-7, 8, 3)]
    picture.lines([[(x - 9, y - 8), (x - 9, y + 8)], *hatching], weight=0.5)


def _under_sheeting(picture: Picture, centre: Point) -> None:
    figure = Figure(picture, "Z", centre, 0.8, **_SECTION)
    (x, top), (screw, _) = figure.view.path([(1.5, 120), (30, 120)])
    picture.lines([[(x - 70, top - 1), (x + 80, top - 1)]], GREY, weight=1.6)
    picture.lines(
        [[(screw, top - 4), (screw, top + 8)], [(screw - 3, top - 3), (screw + 3, top - 3)]],
        BLACK,
        weight=1.4,
    )
    figure.columns["fastener_mm"] = 28.5
    figure.size("fastener_mm", ((1.5, 124), (30, 124)), ABOVE)
    figure.pointer("sheeting", (-58, 120), 270, length=10)
    figure.pointer("free flange", (-26, 0), -60, length=10)


def _load_lines(picture: Picture, level: float) -> None:
    """Where the load may act on a member that is held at points."""
    picture.caption((150, level - 86), "load_at")
    picture.caption((400, level - 86), "load_line and load_offset_mm")
    heights = Figure(picture, "C", (130, level), 0.8, **_SECTION)
    lines = Figure(picture, "C", (410, level + 14), 0.8, **_SECTION)
    y_s, z_s = heights.section.gross.shear_centre
    for figure in heights, lines:
        picture.dots([figure.view.at((y_s, z_s))], radius=1.8)
    for name, z in ("top", 120), ("shear-centre", z_s), ("bottom", 0):
        ends = heights.view.path([(y_s - 10, z), (76, z)])
        picture.lines([ends], GREY, weight=0.45, dash=_AXIS_DASH)
        heights.label(ends[1], RIGHT, f'"{name}"')
    for name, y, align in (
        ("shear-centre", y_s, "end"),
        ("web", 1.5, "middle"),
        ("mid-flange", 28, "start"),
    ):
        tail, tip = lines.view.path([(y, 160), (y, 122)])
        picture.arrows([(tail, tip)], INK, weight=0.8)
        picture.text((tail[0], tail[1] - 7), f'"{name}"', FONT, align)
    picture.lines([lines.view.path([(y_s, 122), (y_s, z_s)])], GREY, weight=0.45, dash=_AXIS_DASH)
    start, end = lines.view.path([(1.5, -12), (44, -12)])
    picture.arrows([(start, end)], GREY)
    lines.label(((start[0] + end[0]) / 2, end[1]), BELOW, "a positive offset")
