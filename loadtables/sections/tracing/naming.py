"""The shape and the columns that give a drawn strip.

The dimensions of a channel, zed, sigma or hat are measured on the strip. That shape is then drawn
from them, and is taken only if it lies on the strip. Any other strip is a polyline.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any, TypeAlias

from loadtables.sections.centre_line import ImpossibleGeometry, outer_margin
from loadtables.sections.section import Section, Wall
from loadtables.sections.shapes import shapes
from loadtables.sections.tracing.corners import turns
from loadtables.sections.tracing.edges import TOLERANCE

# The columns of a profile, with `shape` and `r_mm` among them.
Outline: TypeAlias = dict[str, Any]

_UPRIGHT = 0.01  # radians
_SPARE = 0.002  # mm, for a straight between two bends that meet
_OF_THE_BOTTOM = {"b_mm": "b2_mm", "c_mm": "c2_mm", "lip_deg": "lip2_deg", "d_mm": "d2_mm"}


def named(points: Sequence[complex], radii: Sequence[float], t: float) -> Outline | None:
    """The channel, zed, sigma or hat that a centre line is as it stands, if it is one."""
    if (r := _one_radius(points, radii)) is None:
        return None
    mirrored = [-point.conjugate() for point in points]
    for line in points, points[::-1], mirrored, mirrored[::-1]:
        for measured in (*_channel(line, t), *_hat(line, t)):
            outline = {key: _tidy(key, size) for key, size in (measured | {"r_mm": r}).items()}
            with suppress(ImpossibleGeometry):
                if _lies_on(section(outline, t), line):
                    return outline
    return None


def free_form(points: Sequence[complex], radii: Sequence[float], t: float) -> Outline:
    """A centre line as a polyline."""
    angles, radii = turns(points), [round(r, 3) for r in radii]
    backs = [0, *((r + t) * math.tan(abs(a) / 2) for r, a in zip(radii, angles, strict=True)), 0]
    lengths = []
    for length, (first, last) in zip(_outer_lengths(points, t), pairwise(backs), strict=True):
        least = first + last + _SPARE
        lengths.append(least if length < least < length + TOLERANCE else length)
    return {
        "shape": "polyline",
        "lengths_mm": tuple(round(length, 3) for length in lengths),
        "angles_deg": tuple(round(math.degrees(angle), 3) for angle in angles),
        "start_deg": round(math.degrees(cmath.phase(points[1] - points[0])), 3),
        "radii_mm": tuple(radii),
        "r_mm": max(radii, default=0.0),
    }


def section(outline: Outline, t: float) -> Section:
    """The section of an outline. Raises `ImpossibleGeometry`."""
    columns = {key: size for key, size in outline.items() if key not in ("shape", "r_mm")}
    drawn = shapes()[outline["shape"]](Wall(t, t, t, outline["r_mm"]), **columns)
    assert isinstance(drawn, Section)
    return drawn


def _one_radius(points: Sequence[complex], radii: Sequence[float]) -> float | None:
    """The radius of the sharpest bend, if it would move the middle of no other one."""
    if not radii:
        return None
    bends = sorted(zip((abs(turn) for turn in turns(points)), radii, strict=True))
    r = bends[-1][1]
    moved = (abs(radius - r) * (1 / math.cos(turn / 2) - 1) for turn, radius in bends)
    return r if max(moved) <= TOLERANCE / 2 else None


def _lies_on(drawn: Section, line: Sequence[complex]) -> bool:
    if len(drawn.line.points) != len(line):
        return False
    offsets = [complex(*own) - point for own, point in zip(drawn.line.points, line, strict=True)]
    shift = sum(offsets) / len(offsets)
    return all(abs(offset - shift) <= TOLERANCE for offset in offsets)


def _tidy(key: str, size: Any) -> Any:
    return size if key == "shape" else round(size, 2 if key.endswith("_deg") else 3)


def _outer_lengths(points: Sequence[complex], t: float) -> list[float]:
    margins = [0.0, *(outer_margin(turn, t) for turn in turns(points)), 0.0]
    return [abs(q - p) + margins[i] + margins[i + 1] for i, (p, q) in enumerate(pairwise(points))]


def _channel(line: Sequence[complex], t: float) -> Iterator[Outline]:
    """The dimensions that a line from the top flange's tip would have as a C, U, Z or sigma."""
    down = [
        i for i, (p, q) in enumerate(pairwise(line)) if abs(cmath.phase((q - p) * 1j)) < _UPRIGHT
    ]
    if not down or down[0] == 0 or down[-1] == len(line) - 2:
        return
    head, foot = down[0], down[-1] + 1
    top, bottom = _flange(line[head + 1 :: -1], t), _flange(line[foot - 1 :], t)
    if ("c_mm" in top) != ("c_mm" in bottom):
        return
    outline = {"h_mm": (line[head] - line[foot]).imag + t, **top}
    for key, other in _OF_THE_BOTTOM.items():
        if abs(bottom.get(key, 0.0) - top.get(key, 0.0)) > TOLERANCE / 2:
            outline[other] = bottom.get(key, 0.0)
    web, is_zed = line[head : foot + 1], line[foot + 1].real < line[foot].real
    if "c_mm" not in top:
        if len(line) == 4:
            yield {"shape": "plain-Z" if is_zed else "U", **outline}
    elif len(web) == 6:
        _, outer, _, inner, *_ = _outer_lengths(line[head - 1 :], t)
        steps = {"web_outer_mm": outer, "web_inner_mm": inner}
        yield {"shape": "sigma", **outline, **steps, "web_inset_mm": abs((web[2] - web[1]).real)}
    else:
        if len(web) in (5, 8):
            outline |= _groove("web", web[1:4], t)
        if len(web) == 8:
            outline["web_groove_at_mm"] = (web[0] - web[2]).imag + t / 2
        yield {"shape": "Z" if is_zed else "C", **outline}


def _flange(line: Sequence[complex], t: float) -> Outline:
    """The dimensions of a flange, lip and return. The line begins with a straight of the web."""
    groove: Outline = {}
    if len(line) > 5:
        groove, line = _groove("flange", line[2:5], t), [*line[:2], *line[5:]]
    sizes = dict(zip(("b_mm", "c_mm", "d_mm"), _outer_lengths(line, t)[1:], strict=False))
    lip = {"lip_deg": abs(math.degrees(turns(line)[1]))} if "c_mm" in sizes else {}
    return sizes | lip | groove


def _groove(part: str, points: Sequence[complex], t: float) -> Outline:
    """The size of a V groove on its outer face, from the three corners of its centre line."""
    start, apex, end = points
    half = abs(end - start) / 2
    depth = abs(apex - (start + end) / 2)
    slope = math.atan2(depth, half)
    return {
        f"{part}_groove_width_mm": 2 * (half - outer_margin(slope, t)),
        f"{part}_groove_depth_mm": depth - t / 2 * (1 / math.cos(slope) - 1),
    }


def _hat(line: Sequence[complex], t: float) -> Iterator[Outline]:
    """The dimensions that a line would have as a hat."""
    groove: Outline = {}
    if len(line) in (9, 11):
        apex = len(line) // 2
        groove = _groove("flange", line[apex - 1 : apex + 2], t)
        line = [*line[: apex - 1], *line[apex + 2 :]]
    if len(line) not in (6, 8):
        return
    half = line[len(line) // 2 - 2 :]
    _, crown, _, brim, *lip = _outer_lengths(half, t)
    _, slope, _, *lip_deg = (abs(math.degrees(turn)) for turn in turns(half))
    outline = {"h_mm": (half[2] - half[3]).imag + t, "b_mm": crown, "b2_mm": brim}
    outline |= {"c_mm": lip[0], "lip_deg": lip_deg[0]} if lip else {}
    if 44.9 < slope < 90.1:
        yield {"shape": "hat", **outline, "web_deg": min(max(slope, 45.0), 90.0), **groove}
