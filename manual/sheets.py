"""shape-*.svg for sheets and trays, which are dimensioned to their centre lines."""

import math

from loadtables.reports.graphics.svg import GREY
from manual.figure import ABOVE, BELOW, LEFT, RIGHT, Figure
from manual.picture import FONT, Picture

_THIN = {"t_mm": 1.0, "r_mm": 2.0}
_RIB = {"h_mm": 80, "b_mm": 130, "b2_mm": 70, "pitch_mm": 290}


def files() -> dict[str, str]:
    drawn = {"sheet": _sheet, "tray": _tray, "sinusoidal": _sinusoidal}
    return {
        f"images/shape-{shape}.svg": draw().file(f"The columns of shape {shape}")
        for shape, draw in drawn.items()
    }


def _sheet() -> Picture:
    picture = Picture(560, 420)
    _perforated_rib(picture)
    _stiffened_rib(picture)
    return picture


def _perforated_rib(picture: Picture) -> None:
    holes = {"hole_mm": 5, "hole_spacing_mm": 12, "hole_pattern": "triangular"}
    bands = {"perforated_b_mm": 70, "perforated_web_mm": 50, "perforated_b2_mm": 40}
    figure = Figure(picture, "sheet", (250, 90), **_THIN, **_RIB, **holes, **bands)
    node, flats = figure.nodes, figure.section.line.flats
    figure.size("h_mm", (node[0], node[2]), LEFT, away=4)
    figure.size("b_mm", (node[2], node[3]), ABOVE, away=14)
    figure.size("b2_mm", (node[0], node[1]), BELOW)
    figure.size("pitch_mm", (node[0], node[4]), BELOW, away=22)
    for index, column, side in (
        (2, "perforated_b_mm", -1),
        (3, "perforated_web_mm", 1),
        (4, "perforated_b2_mm", -1),
    ):
        flat, half = flats[index], bands[column] / 2
        ends = flat.at(flat.width / 2 - half), flat.at(flat.width / 2 + half)
        if index == 4:  # the free edge has no bend, so its middle is between its corners
            middle = (node[4][0] + node[5][0]) / 2
            ends = (middle - half, 0.0), (middle + half, 0.0)
        picture.lines([figure.view.path(ends)], "#ffffff", weight=2.4, dash="1.6 2.2")
        figure.along(column, ends, side, shift=(16 * (index == 4), 0))
    _holes(picture, (490, 36))


def _holes(picture: Picture, centre: tuple[float, float]) -> None:
    """A few holes in plan, in the triangular pattern."""
    (x, y), pitch, radius = centre, 26.0, 6.0
    rise = pitch * math.sqrt(3) / 2
    centres = [(x + pitch * k, y) for k in (-0.5, 0.5)]
    centres += [(x + pitch * k, y + rise) for k in (-1, 0, 1)]
    picture.dots(centres, radius, GREY, fill="#ffffff")
    for label, level, half, side in (
        ("hole_spacing_mm", y - 13, pitch / 2, -1),
        ("hole_mm", y + rise + 13, radius, 1),
    ):
        ticks = [[(x + s, level + 2 * side), (x + s, level - 13 * side)] for s in (-half, half)]
        picture.lines([[(x - half, level), (x + half, level)], *ticks], GREY, weight=0.45)
        picture.text((x, level + 8 * side), label, FONT)


def _stiffened_rib(picture: Picture) -> None:
    top = {"grooves": 2, "groove_width_mm": 32, "groove_depth_mm": 12, "groove_base_mm": 12}
    bottom = {"grooves2": 1, "groove2_width_mm": 28, "groove2_depth_mm": 12}
    fold = {"folds_at_mm": (45,), "fold_height_mm": 14, "fold_width_mm": 20}
    rib = {"h_mm": 120, "b_mm": 150, "b2_mm": 70, "pitch_mm": 330, "groove_spacing_mm": 70}
    figure = Figure(picture, "sheet", (325, 325), **_THIN, **rib, **top, **bottom, **fold)
    node = figure.nodes
    figure.size("groove2_width_mm", (node[1], node[3]), BELOW)
    figure.size("groove2_depth_mm", (node[0], node[2]), LEFT)
    figure.size("groove_width_mm", (node[8], node[11]), ABOVE, shift=(-48, 0))
    figure.size("groove_depth_mm", (node[7], node[9]), LEFT, away=6)
    figure.size("groove_base_mm", (node[9], node[10]), BELOW, shift=(4, 0))
    middles = [((node[i][0] + node[i + 1][0]) / 2, node[i][1]) for i in (9, 13)]
    figure.size("groove_spacing_mm", (middles[0], middles[1]), ABOVE, away=34)
    figure.size("folds_at_mm", (node[16], node[17]), RIGHT, away=34, item=0)
    figure.size("fold_height_mm", (node[17], node[18]), RIGHT, away=14)
    figure.size("fold_width_mm", (node[17], node[18]), BELOW, away=6, shift=(-26, 0))


def _tray() -> Picture:
    picture = Picture(560, 220)
    flanges = {"b_mm": 44, "c_mm": 20, "b3_mm": 50, "c3_mm": 16}
    grooves = {"grooves2": 2, "groove2_width_mm": 50, "groove2_depth_mm": 12}
    grooves |= {"groove2_base_mm": 26, "groove2_spacing_mm": 120}
    fold = {"folds_at_mm": (55,), "fold_height_mm": 14, "fold_width_mm": 12}
    columns = {"h_mm": 120, "b2_mm": 360, **flanges, **grooves, **fold}
    figure = Figure(picture, "tray", (280, 92), **_THIN, **columns)
    node = figure.nodes
    figure.size("h_mm", (node[2], node[5]), LEFT, away=4)
    figure.size("b_mm", (node[1], node[2]), ABOVE)
    figure.size("c_mm", (node[0], node[1]), RIGHT)
    figure.size("b2_mm", (node[5], node[14]), BELOW, away=38)
    figure.size("b3_mm", (node[17], node[18]), ABOVE)
    figure.size("c3_mm", (node[18], node[19]), RIGHT)
    figure.size("groove2_width_mm", (node[6], node[9]), BELOW, shift=(-48, 0))
    figure.size("groove2_base_mm", (node[7], node[8]), ABOVE)
    figure.size("groove2_depth_mm", (node[12], node[13]), RIGHT, away=90)
    middles = [((node[i][0] + node[i + 1][0]) / 2, node[i][1]) for i in (7, 11)]
    figure.size("groove2_spacing_mm", (middles[0], middles[1]), BELOW, away=28)
    figure.size("folds_at_mm", (node[17], node[16]), LEFT, item=0)
    figure.size("fold_height_mm", (node[16], node[15]), LEFT)
    figure.size("fold_width_mm", (node[16], node[15]), BELOW, shift=(46, -7))
    return picture


def _sinusoidal() -> Picture:
    picture = Picture(400, 125)
    figure = Figure(picture, "sinusoidal", (215, 70), 2.0, t_mm=1, r_mm=14, h_mm=27, pitch_mm=76)
    crests = (38.0, 27.0), (114.0, 27.0)
    figure.size("h_mm", (figure.nodes[0], crests[0]), LEFT, away=4)
    figure.size("pitch_mm", crests, ABOVE, away=4)
    figure.pointer("r_mm, or 0 for a sine curve", (114.0, 26.5), 270, length=62)
    return picture
