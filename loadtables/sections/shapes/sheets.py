r"""Trapezoidal sheets and liner trays. Dimensions are to the intersections of the centre lines.

            b                     b            b3
        +--\_/--+               +---+        +---+
       /         \              |   | c      |   | c3
     _/ fold      \_          h |            |
    /               \           +--/\----/\--+
    <----- pitch -------->            b2

Grooves point into the profile, or with a negative depth out of it, and leave equal flats beside
the two webs. The flats of a folded web are parallel, and take up whatever depth and width the
folds leave. Those of a tray are upright.
"""

import math
from collections.abc import Callable, Sequence
from typing import Annotated, Literal, TypeAlias

from loadtables.sections.centre_line import CentreLine, ImpossibleGeometry, Side
from loadtables.sections.section import Section, Wall
from loadtables.sections.shapes.described import CoverWidth, StripWidth, means
from loadtables.sections.shapes.grooves import Grooves, Sides, Sizes
from loadtables.sections.shapes.sinusoidal import SINUSOIDAL, sinusoidal
from loadtables.sections.sheet import Holes, Sheet

_Pattern: TypeAlias = Literal["triangular", "square"]
_Depth: TypeAlias = Annotated[float, means("The depth between the centre lines of the flanges.")]
_Count2: TypeAlias = Annotated[
    int,
    means(
        "The number of grooves in the bottom flange. The groove2 columns size them.", ge=0, le=20
    ),
]
_Mouth: TypeAlias = Annotated[
    Sizes, means("The mouth of a groove. Each size of a groove may be a list, from the left.")
]
_GrooveDepth: TypeAlias = Annotated[
    Sizes, means("The depth of a groove. A negative one points out of the profile.")
]
_Base: TypeAlias = Annotated[Sizes, means("The flat base of a groove. 0 gives a V.")]
_Centres: TypeAlias = Annotated[
    Sizes, means("The centres of the grooves. Without it, the flange's flats are all equal.")
]
_Hole: TypeAlias = Annotated[float, means("The diameter of the perforations.")]
_HoleCentres: TypeAlias = Annotated[float, means("The centres of the perforations.")]
_HolePattern: TypeAlias = Annotated[_Pattern | None, means("How the perforations are set out.")]
_Band: TypeAlias = Annotated[
    float, means("The perforated band along the middle of the bottom flange.")
]


def sheet(
    wall: Wall,
    *,
    h_mm: _Depth,
    b_mm: Annotated[float, means("The top flange, between the centre lines of the webs.")],
    pitch_mm: Annotated[float, means("From rib to rib.")],
    b2_mm: Annotated[
        float | None, means("The bottom flange, which rests on the supports, if it is not b_mm.")
    ] = None,
    grooves: Annotated[int, means("The number of grooves in the top flange.", ge=0, le=20)] = 0,
    groove_width_mm: _Mouth = 0.0,
    groove_depth_mm: _GrooveDepth = 0.0,
    groove_base_mm: _Base = 0.0,
    groove_spacing_mm: _Centres = 0.0,
    grooves2: _Count2 = 0,
    groove2_width_mm: _Mouth = 0.0,
    groove2_depth_mm: _GrooveDepth = 0.0,
    groove2_base_mm: _Base = 0.0,
    groove2_spacing_mm: _Centres = 0.0,
    folds_at_mm: Annotated[
        tuple[float, ...],
        means("One or two depths below the top flange, at which a fold of the web begins."),
    ] = (),
    fold_height_mm: Annotated[float, means("The vertical size of a fold.")] = 0.0,
    fold_width_mm: Annotated[float, means("The horizontal size of a fold.")] = 0.0,
    hole_mm: _Hole = 0.0,
    hole_spacing_mm: _HoleCentres = 0.0,
    hole_pattern: _HolePattern = None,
    perforated_web_mm: Annotated[
        float, means("The perforated band along the middle of a web, measured on its slope.")
    ] = 0.0,
    perforated_b_mm: Annotated[
        float, means("The perforated band along the middle of the top flange.")
    ] = 0.0,
    perforated_b2_mm: _Band = 0.0,
    cover_mm: CoverWidth = None,
    strip_mm: StripWidth = None,
) -> Sheet:
    b2, b2_column = (b2_mm, "b2_mm") if b2_mm else (b_mm, "b_mm")
    run = (pitch_mm - b_mm - b2) / 2
    if run < -1e-9:
        message = f"the flanges, {b_mm:g} and {b2:g} mm, are together wider than the pitch"
        raise ImpossibleGeometry("pitch_mm", message)
    upper = Grooves(
        "", grooves, groove_width_mm, groove_depth_mm, groove_base_mm, groove_spacing_mm
    )
    lower = Grooves(
        "2", grooves2, groove2_width_mm, groove2_depth_mm, groove2_base_mm, groove2_spacing_mm
    )
    top = upper.flange(Side("top flange", "flange", "b_mm"), b_mm, -h_mm)
    bottom = lower.flange(Side("bottom flange", "flange", b2_column), b2, h_mm)
    web = _web(h_mm, max(run, 0.0), folds_at_mm, fold_height_mm, fold_width_mm)
    rising = _rising(web)
    bands = (perforated_b_mm, b_mm), (perforated_web_mm, math.hypot(h_mm, run))
    return Sheet(
        "sheet",
        _line(wall, 0.0, [*bottom, *rising, *top, *web, *bottom]),
        wall,
        model=_line(wall, h_mm - rising[-1][1][1], [rising[-1], *top, *web, *bottom, rising[0]]),
        pitch=pitch_mm,
        h=h_mm,
        holes=_holes(hole_mm, hole_spacing_mm, hole_pattern, *bands, (perforated_b2_mm, b2)),
        cover=cover_mm,
        strip=strip_mm,
    )


def tray(
    wall: Wall,
    *,
    h_mm: _Depth,
    b_mm: Annotated[float, means("The narrow flange that points inwards.")],
    b2_mm: Annotated[float, means("The wide bottom flange, which is also the pitch.")],
    c_mm: Annotated[float, means("The lip of the inward flange.")] = 0.0,
    grooves2: _Count2 = 0,
    groove2_width_mm: _Mouth = 0.0,
    groove2_depth_mm: _GrooveDepth = 0.0,
    groove2_base_mm: _Base = 0.0,
    groove2_spacing_mm: _Centres = 0.0,
    hole_mm: _Hole = 0.0,
    hole_spacing_mm: _HoleCentres = 0.0,
    hole_pattern: _HolePattern = None,
    perforated_b2_mm: _Band = 0.0,
    b3_mm: Annotated[
        float | None, means("The narrow flange that points outwards, if it is not b_mm.")
    ] = None,
    c3_mm: Annotated[
        float | None, means("The outward flange's lip, if it is not c_mm.", ge=0)
    ] = None,
    folds_at_mm: Annotated[
        tuple[float, ...] | None,
        means("One or two depths at which both webs step one way. A second steps back."),
    ] = None,
    fold_height_mm: Annotated[float | None, means("The vertical size of a fold.")] = None,
    fold_width_mm: Annotated[float | None, means("The horizontal size of a fold.")] = None,
    cover_mm: Annotated[
        float | None, means("The width that one tray covers, if it is not b2_mm.")
    ] = None,
    strip_mm: StripWidth = None,
) -> Sheet:
    """A liner tray. `b2_mm` is the wide flange and the pitch, and the other flanges are narrow."""
    b3, c3 = b3_mm or b_mm, c_mm if c3_mm is None else c3_mm
    if b_mm + b3 >= b2_mm:
        message = "the two narrow flanges are together as wide as the tray, b2_mm"
        raise ImpossibleGeometry("b3_mm" if b3 > b_mm else "b_mm", message)
    if max(c_mm, c3) >= h_mm:
        raise ImpossibleGeometry(
            "c3_mm" if c3 > c_mm else "c_mm", "the lip is deeper than the tray"
        )
    if cover_mm and round(cover_mm / b2_mm) > 1:
        raise ImpossibleGeometry("cover_mm", f"a tray covers its wide flange, {b2_mm:g} mm")
    grooves = Grooves(
        "2", grooves2, groove2_width_mm, groove2_depth_mm, groove2_base_mm, groove2_spacing_mm
    )
    web = _stepped_web(h_mm, folds_at_mm or (), fold_height_mm or 0.0, fold_width_mm or 0.0)
    bottom = grooves.flange(Side("bottom flange", "flange", "b2_mm"), b2_mm, h_mm)
    # Both narrow flanges point one way, and both webs step one way, so that the trays nest.
    model = [*_narrow_flange(b_mm, c_mm, ""), *web, *bottom]
    model += [(side, (-dy, dz)) for side, (dy, dz) in _rising(web)]
    nesting = [(side, (-dy, -dz)) for side, (dy, dz) in _narrow_flange(b3, c3, "3")[::-1]]
    line, solid = _line(wall, h_mm - c_mm, [*model, *nesting]), (0.0, 0.0)
    return Sheet(
        "tray",
        line,
        wall,
        model=_line(wall, h_mm - c_mm, model) if (b3, c3) == (b_mm, c_mm) else line,
        pitch=b2_mm,
        h=h_mm,
        holes=_holes(
            hole_mm, hole_spacing_mm, hole_pattern, solid, solid, (perforated_b2_mm, b2_mm)
        ),
        cover=cover_mm or b2_mm,
        strip=strip_mm,
    )


SHAPES: dict[str, Callable[..., Section]] = {"sheet": sheet, "tray": tray, SINUSOIDAL: sinusoidal}


def _narrow_flange(b: float, c: float, mark: str) -> Sides:
    """The sides from a tray's free edge leftwards to its web. `mark` is that of their columns."""
    lip: Sides = [(Side("top lip", "lip", f"c{mark}_mm"), (0.0, c))] if c else []
    return [*lip, (Side("top flange", "flange", f"b{mark}_mm"), (-b, 0.0))]


def _stepped_web(h: float, folds: Sequence[float], height: float, width: float) -> Sides:
    """An upright web. Its first fold steps to the right, and a second one steps back."""
    sides = _web(h, len(folds) * width, folds, height, width)
    if len(folds) == 2:
        sides[3] = sides[3][0], (-width, -height)
    return sides


def _web(h: float, run: float, folds: Sequence[float], height: float, width: float) -> Sides:
    """A web's sides, downwards and to the right. `folds` are the depths at which folds begin."""
    if not folds and (height or width):
        column = "fold_height_mm" if height else "fold_width_mm"
        raise ImpossibleGeometry(column, "say where the folds are, with folds_at_mm")
    if len(folds) > 2:
        raise ImpossibleGeometry("folds_at_mm", "a web has at most two folds")
    tops, bottoms = [0.0, *(depth + height for depth in folds)], [*folds, h]
    if any(bottom <= top for top, bottom in zip(tops, bottoms, strict=True)):
        message = f"folds {height:g} mm high overlap each other or a flange: list them from the top"
        raise ImpossibleGeometry("folds_at_mm", message)
    lean = (run - len(folds) * width) / (h - len(folds) * height)
    if lean < -1e-9:
        message = f"the folds are wider than the {run:g} mm that the flanges leave for a web"
        raise ImpossibleGeometry("fold_width_mm", message)
    if folds and width <= lean * height + 1e-9:
        raise ImpossibleGeometry("fold_width_mm", "a fold must be flatter than its web: widen it")
    flat = Side("web", "web", "folds_at_mm" if folds else "h_mm")
    sides: Sides = []
    for top, bottom in zip(tops, bottoms, strict=True):
        sides += [(Side("web fold", "stiffener", "fold_width_mm"), (width, -height))]
        sides += [(flat, (lean * (bottom - top), top - bottom))]
    return sides[1:]


def _rising(web: Sides) -> Sides:
    """The mirror image of a web, which runs upwards and to the right."""
    return [
        (Side(f"other {side.name}", side.role, side.column), (dy, -dz))
        for side, (dy, dz) in reversed(web)
    ]


def _line(wall: Wall, level: float, run: Sides) -> CentreLine:
    points = [(0.0, level)]
    for _, (dy, dz) in run:
        points.append((points[-1][0] + dy, points[-1][1] + dz))
    sides = tuple(side for side, _ in run)
    return CentreLine(tuple(points), sides, (wall.r,) * (len(run) - 1), wall.t_nom, wall.rounded)


def _holes(
    diameter: float, spacing: float, pattern: _Pattern | None, *bands: tuple[float, float]
) -> Holes:
    """The perforation. `bands` are (holed, whole) widths of top flange, web and bottom flange."""
    columns = ("perforated_b_mm", "perforated_web_mm", "perforated_b2_mm")
    given = {"hole_mm": diameter, "hole_spacing_mm": spacing, "hole_pattern": pattern}
    if not any(band for band, _ in bands):
        for column in (column for column, value in given.items() if value):
            raise ImpossibleGeometry(column, "say which part is perforated, as in perforated_b2_mm")
        return Holes()
    for column in (column for column, value in given.items() if not value):
        raise ImpossibleGeometry(column, f"a perforation needs {', '.join(given)}")
    if diameter >= spacing:
        raise ImpossibleGeometry("hole_mm", f"holes at {spacing:g} mm centres overlap")
    for column, (band, width) in zip(columns, bands, strict=True):
        if band > width + 1e-9:
            raise ImpossibleGeometry(column, f"the part is only {width:.4g} mm wide")
    return Holes(diameter, spacing, pattern == "square", *(band for band, _ in bands))
