"""Grooves and steps that are pressed into a flange or a web."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from loadtables.sections.centre_line import ImpossibleGeometry, Point, Role, Side, outer_margin


class Folds(NamedTuple):
    """The sides of a flange or web, and the corners between them as (along it, pressed in)."""

    points: tuple[Point, ...]
    sides: tuple[Side, ...]

    def require_between(self, start: float, end: float) -> None:
        stations = [start, *(along for along, _ in self.points), end]
        for side, before, after in zip(self.sides, stations, stations[1:], strict=False):
            if after < before - 1e-9:
                raise ImpossibleGeometry(side.column, f"no room is left for the {side.name}")


def grooves(
    name: str,
    role: Role,
    middles: Sequence[float],
    width: float,
    depth: float,
    t: float,
    column: str = "h_mm",
) -> Folds:
    """The folds of V grooves, or none if they have no size. `column` sizes a part without any."""
    if not width and not depth:
        return Folds((), (Side(name, role, column),))
    column = f"{role}_groove_width_mm"
    if not width or not depth:
        given = column if width else f"{role}_groove_depth_mm"
        raise ImpossibleGeometry(given, "a groove needs both its width and its depth")
    slope = math.atan2(depth, width / 2)
    half, apex = width / 2 + outer_margin(slope, t), depth + t / 2 * (1 / math.cos(slope) - 1)
    points: list[Point] = []
    sides = [Side(f"{name} 1", role, column)]
    for n, middle in enumerate(middles, 1):
        points += [(middle - half, 0.0), (middle, apex), (middle + half, 0.0)]
        groove = f"{name} groove {n}" if len(middles) > 1 else f"{name} groove"
        sides += [Side(f"{groove} side {side}", "stiffener", column) for side in "ab"]
        sides.append(Side(f"{name} {n + 1}", role, column))
    return Folds(tuple(points), tuple(sides))


def middle_web(h: float, outer: float, inset: float, fold_deg: float, t: float) -> float:
    """The outer length of the middle of a sigma's web, whose folds are bent through an angle."""
    fold = math.radians(fold_deg)
    rise = inset / math.tan(fold) - t * math.tan(fold / 2) if inset else 0.0
    if (inner := h - 2 * (outer + rise)) <= 0:
        raise ImpossibleGeometry("web_fold_deg", "no room is left for the middle web")
    return inner


def steps(h: float, outer: float, inner: float, inset: float, t: float) -> Folds:
    """The folds of a sigma's web, measured from the outer face of the top flange."""
    gap = (h - inner) / 2 - outer
    if gap < -t - 1e-9:
        raise ImpossibleGeometry(
            "web_inner_mm", f"with twice web_outer_mm it exceeds the depth by {-2 * gap:.3g} mm"
        )
    if not inset:
        return Folds((), (Side("web", "web", "h_mm"),))
    # The tangent of half the angle of a fold, which also decides where the outer faces meet.
    half = (math.sqrt(gap**2 + inset * (inset + 2 * t)) - gap) / (inset + 2 * t)
    first, rise = outer - t / 2 * half, gap + t * half
    return Folds(
        ((first, 0.0), (first + rise, inset), (h - first - rise, inset), (h - first, 0.0)),
        (
            Side("upper web", "web", "web_outer_mm"),
            Side("upper step", "stiffener", "web_inset_mm"),
            Side("middle web", "web", "web_inner_mm"),
            Side("lower step", "stiffener", "web_inset_mm"),
            Side("lower web", "web", "web_outer_mm"),
        ),
    )
