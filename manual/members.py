"""shape-*.svg for the members: each shape, lettered with the columns that a user types."""

from functools import partial

from loadtables.sections.folds import middle_web
from manual.figure import ABOVE, BELOW, LEFT, RIGHT, Figure
from manual.picture import Picture

_PLAIN = {"h_mm": 140, "b_mm": 76, "b2_mm": 62}
_LIPPED = _PLAIN | {"c_mm": 26, "c2_mm": 22}


def files() -> dict[str, str]:
    drawn = {
        "C": _channel,
        "Z": _zed,
        "sigma": _sigma,
        "hat": _hat,
        "polyline": _polyline,
        "2C": _lipped_pair,
        **{shape: partial(_plain, shape) for shape in ("U", "plain-Z", "2U")},
    }
    return {
        f"images/shape-{shape}.svg": draw().file(f"The columns of shape {shape}")
        for shape, draw in drawn.items()
    }


def _outline(figure: Figure, top: int, bottom: int, depth_away: float = 4.0) -> None:
    """Letter the depth and both flanges. The web runs from node `top` to node `bottom`."""
    outer = figure.outer
    figure.size("h_mm", (outer(top), outer(bottom)), LEFT, depth_away)
    figure.size("b_mm", (outer(top - 1), outer(top)), ABOVE)
    figure.size("b2_mm", (outer(bottom), outer(bottom + 1)), BELOW)


def _square_lips(figure: Figure) -> None:
    outer, last = figure.outer, len(figure.nodes) - 1
    figure.size("c_mm", (outer(0), outer(1)), RIGHT)
    figure.size("c2_mm", (outer(last - 1), outer(last)), RIGHT)


def _plain(shape: str) -> Picture:
    picture = Picture(260, 200)
    figure = Figure(picture, shape, (145, 100), **_PLAIN)
    _outline(figure, 1, 2, depth_away={"U": 4, "plain-Z": 62, "2U": 80}[shape])
    figure.wall(1)
    return picture


def _lipped_pair() -> Picture:
    picture = Picture(280, 200)
    figure = Figure(picture, "2C", (140, 100), **_LIPPED)
    _outline(figure, 2, 3, depth_away=80)
    _square_lips(figure)
    figure.wall(2)
    return picture


def _channel() -> Picture:
    picture = Picture(560, 250)
    plain = Figure(picture, "C", (100, 130), **_LIPPED)
    _outline(plain, 2, 3)
    _square_lips(plain)
    plain.wall(2)
    grooved = Figure(
        picture,
        "C",
        (372, 130),
        t_mm=3,
        r_mm=2,
        h_mm=180,
        b_mm=100,
        c_mm=30,
        d_mm=20,
        d2_mm=16,
        flange_groove_width_mm=28,
        flange_groove_depth_mm=11,
        web_groove_width_mm=30,
        web_groove_depth_mm=12,
        web_groove_at_mm=55,
    )
    face = [grooved.face(node, -1) for node in range(len(grooved.nodes))]
    grooved.size("d_mm", (face[0], face[1]), BELOW)
    grooved.size("d2_mm", (face[-2], face[-1]), ABOVE)
    grooved.size("flange_groove_width_mm", (face[3], face[5]), ABOVE)
    grooved.size("flange_groove_depth_mm", (face[2], face[4]), RIGHT)
    grooved.size("web_groove_at_mm", (face[6], face[8]), LEFT)
    grooved.size("web_groove_width_mm", (face[10], face[12]), LEFT)
    grooved.size("web_groove_depth_mm", (face[9], face[8]), BELOW, shift=(68, -7))
    return picture


def _zed() -> Picture:
    picture = Picture(420, 210)
    lips = {"c_mm": 38, "c2_mm": 34, "lip_deg": 50, "lip2_deg": 60}
    figure = Figure(picture, "Z", (230, 105), h_mm=140, b_mm=112, b2_mm=100, **lips)
    outer = figure.outer
    _outline(figure, 2, 3, depth_away=160)
    figure.along("c_mm", (outer(0), outer(1)), 1, away=4)
    figure.along("c2_mm", (outer(4), outer(5)), -1, away=4)
    figure.angle("lip_deg", outer(1), (0, figure.heading(1, 0)), radius=28)
    figure.angle("lip2_deg", outer(4), (180, figure.heading(4, 5)), radius=26)
    figure.wall(2, share=0.6)
    return picture


def _sigma() -> Picture:
    picture = Picture(300, 240)
    web: dict[str, float] = {"web_outer_mm": 42, "web_inset_mm": 22, "web_fold_deg": 50}
    web["web_inner_mm"] = middle_web(180, 42, 22, 50, t=4)
    figure = Figure(picture, "sigma", (195, 120), t_mm=4, r_mm=3, **_LIPPED | {"h_mm": 180}, **web)
    face = [figure.face(node, -1) for node in range(len(figure.nodes))]
    _outline(figure, 2, 7, depth_away=92)
    _square_lips(figure)
    figure.size("web_outer_mm", (face[2], face[3]), LEFT)
    figure.size("web_inner_mm", (figure.outer(4), figure.outer(5)), RIGHT)
    figure.size("web_inset_mm", (face[6], face[5]), BELOW, away=2, shift=(52, -16))
    figure.angle("web_fold_deg", face[3], (270, figure.heading(3, 4)), radius=20, side=LEFT)
    return picture


def _hat() -> Picture:
    picture = Picture(490, 170)
    columns = {"h_mm": 100, "b_mm": 90, "b2_mm": 62, "c_mm": 32, "lip_deg": 65, "web_deg": 70}
    groove = {"flange_groove_width_mm": 30, "flange_groove_depth_mm": 12}
    figure = Figure(picture, "hat", (255, 92), t_mm=3, r_mm=3, **columns, **groove)
    outer, top = figure.outer, [figure.face(node, -1) for node in range(len(figure.nodes))]
    figure.size("h_mm", (outer(7), outer(9)), LEFT, away=50)
    figure.size("b_mm", (outer(3), outer(7)), BELOW, away=22)
    figure.size("b2_mm", (outer(1), outer(2)), BELOW)
    figure.along("c_mm", (outer(9), outer(10)), 1)
    figure.angle("lip_deg", outer(1), (0, figure.heading(1, 0)), radius=24)
    figure.angle("web_deg", outer(2), (180, figure.heading(2, 3)), radius=24)
    figure.size("flange_groove_width_mm", (top[4], top[6]), ABOVE, away=2)
    figure.size("flange_groove_depth_mm", (top[3], top[5]), RIGHT, away=6)
    return picture


def _polyline() -> Picture:
    picture = Picture(380, 230)
    columns = {"lengths_mm": (34, 130, 170, 120, 34), "angles_deg": (90, 105, 90, 90)}
    figure = Figure(picture, "polyline", (190, 115), **columns, start_deg=75)
    outer, heading = figure.outer, figure.heading
    figure.along("lengths_mm", (outer(1), outer(2)), -1, shift=(10, -8), item=1)
    for item in 2, 3:
        figure.along("lengths_mm", (outer(item), outer(item + 1)), -1, item=item)
    figure.along("lengths_mm", (outer(0), outer(1)), 1, away=4, item=0)
    figure.along("lengths_mm", (outer(4), outer(5)), 1, away=4, item=4)
    figure.angle("start_deg", outer(0), (0, heading(0, 1)))
    figure.angle("angles_deg", outer(2), (heading(1, 2), heading(2, 3)), radius=26, item=1)
    figure.angle("angles_deg", outer(4), (heading(3, 4), heading(4, 5)), radius=20, item=3)
    return picture
