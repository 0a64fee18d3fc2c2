"""A sinusoidal sheet: a true sine curve, or circular crests joined by their tangents."""

import math
from dataclasses import replace
from typing import Annotated

from loadtables.sections.centre_line import CentreLine, ImpossibleGeometry, Point, Side
from loadtables.sections.section import Wall
from loadtables.sections.shapes.described import CoverWidth, StripWidth, means
from loadtables.sections.sheet import Corrugated

SINUSOIDAL = "sinusoidal"
_CHORDS = 24  # in a quarter of a wave; they give the second moment within 0.1 %


def sinusoidal(
    wall: Wall,
    *,
    h_mm: Annotated[float, means("The depth of the wave's centre line.")],
    pitch_mm: Annotated[float, means("From crest to crest.")],
    cover_mm: CoverWidth = None,
    strip_mm: StripWidth = None,
) -> Corrugated:
    """The depth is that of the centre line. Without an inner radius the wave is a sine curve."""
    if h_mm > pitch_mm / 2:
        raise ImpossibleGeometry("h_mm", "a wave is at most half as deep as its pitch")
    sine_radius = pitch_mm**2 / (2 * math.pi**2 * h_mm)
    if wall.r:
        quarter = _arc(wall, h_mm, pitch_mm, sine_radius)
    else:
        angles = (math.pi / 2 * i / _CHORDS for i in range(_CHORDS))
        quarter = [(pitch_mm * a / math.tau, h_mm / 2 * (1 - math.cos(a))) for a in angles]
        quarter.append((pitch_mm / 4, h_mm / 2))
        wall = replace(wall, r=float(math.floor(sine_radius)))  # only for the drawing's caption
    rising = quarter[:-1] + [(pitch_mm / 2 - y, h_mm - z) for y, z in quarter[::-1]]
    wave = rising[:-1] + [(pitch_mm - y, z) for y, z in rising[::-1]]
    points = (*wave[:-1], *((y + pitch_mm, z) for y, z in wave))
    sides = (Side("wave", "web", "pitch_mm"),) * (len(points) - 1)
    line = CentreLine(points, sides, (0.0,) * (len(sides) - 1), wall.t_nom, rounded=False)
    return Corrugated(
        SINUSOIDAL, line, wall, pitch=pitch_mm, h=h_mm, cover=cover_mm, strip=strip_mm
    )


def _arc(wall: Wall, h: float, pitch: float, sine_radius: float) -> list[Point]:
    """The points from a trough along its arc, and along the tangent to half the depth."""
    R, y, z = wall.r + wall.t_nom / 2, pitch / 4, h / 2
    touching = (y**2 + z**2) / (2 * z)  # the radius at which no tangent is left
    if not sine_radius / 2 <= R <= touching:
        least, most = sine_radius / 2 - wall.t_nom / 2, touching - wall.t_nom / 2
        message = f"these crests have an inner radius of {least:.1f} to {most:.1f} mm"
        raise ImpossibleGeometry("r_mm", f"{message}; give 0 for a sine curve")
    # The angles are those at the centre of the arc, from the trough.
    end = math.atan2(y, R - z) - math.acos(min(R / math.hypot(y, R - z), 1.0))
    angles = (end * i / _CHORDS for i in range(_CHORDS + 1))
    points = [(R * math.sin(a), R * (1 - math.cos(a))) for a in angles]
    return [*(p for p in points if math.dist(p, (y, z)) > wall.t_nom / 10), (y, z)]
