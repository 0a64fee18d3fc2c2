"""DXF files of profiles, drawn as a draughtsman would: the outer face first, then its offsets.

Nothing here comes from the product. A face is a run of (length, turn to the left in degrees), from
the top flange's tip. Its lengths are those of the manual: to the intersections of the outer faces.
"""

import cmath
import math
from itertools import pairwise

import ezdxf

UNIT_CODES = {"mm": (4, 1.0), "cm": (5, 10.0), "m": (6, 1000.0), "in": (1, 25.4), None: (0, 1.0)}


def run_of(columns: dict, t: float) -> tuple[float, list[tuple[float, float]]]:
    """The first heading, and the run, of a C, Z, sigma or hat."""
    h, b, c, lip = (columns.get(key) for key in ("h_mm", "b_mm", "c_mm", "lip_deg"))
    b2, c2, lip = columns.get("b2_mm", b), columns.get("c2_mm", c), lip or 90
    if columns["shape"] == "hat":
        slope = columns.get("web_deg", 90)
        web = (h - t) / math.sin(math.radians(slope)) + t * math.tan(math.radians(slope) / 2)
        run = [(b2, -slope), (web, slope), (b, slope), (web, -slope)]
        return (180 + lip, [(c, -lip), *run, (b2, -lip), (c, 0)]) if c else (180, [*run, (b2, 0)])
    web, side = [], -1 if columns["shape"] == "Z" else 1
    if columns["shape"] == "sigma":
        outer, inner, inset = (columns[f"web_{key}_mm"] for key in ("outer", "inner", "inset"))
        fold = 0.5
        for _ in range(50):  # the two ends of a step are measured on opposite faces
            fold = math.atan2(inset, (h - inner) / 2 - outer + t * math.tan(fold / 2))
        step, deg = inset / math.sin(fold) + t * math.tan(fold / 2), math.degrees(fold)
        web, h = [(outer, deg), (step, -deg), (inner, -deg), (step, deg)], outer
    return 180 - lip, [(c, lip), (b, 90), *web, (h, side * 90), (b2, side * lip), (c2, 0)]


def offset(start: float, run: list, t: float, r: float | None, left: float) -> list:
    """The line `left` of the centre line, as (point, sweep to the next). r = None is sharp."""
    heading, corner, turn = cmath.rect(1, math.radians(start)), 0j, 0.0
    line = [(1j * heading * left, 0.0)]
    for length, degrees in run:
        length -= t / 2 * math.tan(abs(turn) / 2)
        turn = math.radians(degrees)
        corner += heading * (length - t / 2 * math.tan(abs(turn) / 2))
        after = heading * cmath.rect(1, turn)
        radius = 0 if r is None else r + t / 2 - left * math.copysign(1, turn)
        sharp = corner + heading * left * (1j - math.tan(turn / 2))
        back = radius * math.tan(abs(turn) / 2)
        line += [(sharp - heading * back, turn)] if back > 1e-9 else []
        line += [(sharp + after * back, 0.0)]
        heading = after
    return line


def edges_of(line: list, facets: int = 0) -> list:
    """A line's edges, as (start, end, sweep). Each arc may be cut into facets."""
    edges = []
    for (start, sweep), (end, _) in pairwise(line):
        if sweep and facets:
            centre = centre_of(start, end, sweep)
            turns = (cmath.rect(1, sweep * k / facets) for k in range(facets + 1))
            edges += [
                (a, b, 0.0) for a, b in pairwise(centre + (start - centre) * z for z in turns)
            ]
        else:
            edges.append((start, end, sweep))
    return edges


def centre_of(start: complex, end: complex, sweep: float) -> complex:
    return start + (end - start) / 2 * (1 + 1j / math.tan(sweep / 2))


def centre_line(start, run, t, r, facets=0) -> list:
    return edges_of(offset(start, run, t, r, 0.0), facets)


def outline(start, run, t, r, facets=0) -> list:
    one, other = (edges_of(offset(start, run, t, r, left), facets) for left in (t / 2, -t / 2))
    back = [(end, start, -sweep) for start, end, sweep in reversed(other)]
    return [*one, (one[-1][1], back[0][0], 0.0), *back, (back[-1][1], one[0][0], 0.0)]


def document(edges, *, entity="LINE", unit="mm", at=0j, mirrored=False, decimals=12):
    """A DXF document. `entity` is LINE for lines and arcs, LWPOLYLINE, POLYLINE or INSERT."""
    code, scale = UNIT_CODES[unit]
    drawing = ezdxf.new(units=code)
    space = drawing.blocks.new("profile") if entity == "INSERT" else drawing.modelspace()
    if entity == "INSERT":
        drawing.modelspace().add_blockref("profile", (7, 9), {"xscale": -1})

    def xy(point):
        point = ((-point.conjugate() if mirrored else point) + at) / scale
        return round(point.real, decimals), round(point.imag, decimals)

    hand = -1 if mirrored else 1
    if entity.endswith("POLYLINE"):
        close = abs(edges[0][0] - edges[-1][1]) < 1e-9
        points = [(*xy(start), math.tan(hand * sweep / 4)) for start, _, sweep in edges]
        points += [] if close else [(*xy(edges[-1][1]), 0)]
        add = space.add_lwpolyline if entity == "LWPOLYLINE" else space.add_polyline2d
        add(points, format="xyb", close=close)
        return drawing
    for start, end, sweep in edges[1::2] + edges[::2]:
        if sweep:
            centre = complex(*xy(centre_of(start, end, sweep)))
            first, last = (complex(*xy(point)) - centre for point in (start, end))
            angles = [math.degrees(cmath.phase(each)) for each in (first, last)]
            middle = centre.real, centre.imag
            space.add_arc(middle, abs(first), *angles, is_counter_clockwise=hand * sweep > 0)
        else:
            space.add_line(xy(end), xy(start))
    return drawing


def random_profile(shape: str, random) -> dict:
    """The columns of a profile that can be made."""

    def size(least, most):
        return round(random.uniform(least, most), 1)

    h, b = size(140, 300), size(55, 85)
    columns = {"shape": shape, "t_mm": size(1.2, 3), "r_mm": size(1, 5), "h_mm": h, "b_mm": b}
    columns |= {"c_mm": size(19, 26), "lip_deg": random.choice([90, 90, size(50, 100)])}
    if shape == "hat":
        columns |= {"h_mm": size(50, 110), "b2_mm": size(25, 40), "c_mm": random.choice([0, 14])}
        return columns | {"web_deg": random.choice([90, size(60, 88)]), "lip_deg": 90}
    if random.random() < 0.5:
        columns |= {"b2_mm": b - size(3, 8), "c2_mm": size(19, 26)}
    if shape == "sigma":
        outer = size(28, 40)
        columns |= {"web_outer_mm": outer, "web_inset_mm": size(12, 20)}
        columns |= {"web_inner_mm": round(h - 2 * outer - 2 * size(10, 22), 1)}
    return columns


def random_drawing(columns: dict, kind, random):
    """A drawing of a profile, in any manner, units and place."""
    t = columns["t_mm"]
    edges = kind(*run_of(columns, t), t, columns["r_mm"], random.choice([0, 0, 0, 2, 3, 4, 8, 16]))
    return document(
        edges,
        entity=random.choice(["LINE", "LWPOLYLINE", "POLYLINE", "INSERT"]),
        unit=random.choice(["mm", "cm", "m", "in"]),
        at=complex(random.uniform(-1e5, 1e5), random.uniform(-1e5, 1e5)),
        mirrored=random.random() < 0.5,
        decimals=6,
    )
