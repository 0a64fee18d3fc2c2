"""Seeded random `[[profile]]` blocks of every member shape, and the same steel as a polyline."""

import math
from random import Random

# Each is a shape, or a shape with one feature.
KINDS = (
    "C",
    "U",
    "Z",
    "2C",
    "2U",
    "sigma",
    "hat",
    "lipped hat",
    "web groove",
    "flange groove",
    "return",
    "eaves beam",
)


def random_profile(random: Random, kind: str) -> dict:
    """Inside the limits of most standards: h/t up to 140, and b/t from 22 to 45."""
    t = random.uniform(1.2, 2.6)
    b = t * random.uniform(22, 45)
    h, c = b * random.uniform(1.8, 3.1), b * random.uniform(0.25, 0.4)
    f_y = random.uniform(260, 420)
    strip = {"t_mm": t, "r_mm": t * random.uniform(0.7, 0.9), "coating_mm": 0}
    strip |= {"fy_MPa": f_y, "fu_MPa": 1.3 * f_y}
    plain, lipped = {"h_mm": h, "b_mm": b}, {"h_mm": h, "b_mm": b, "c_mm": c}
    hat = {"h_mm": b, "b_mm": h / 2, "b2_mm": b * random.uniform(0.5, 0.7)}
    hat |= {"web_deg": random.choice([90, 75, 60])}
    steps = {"web_outer_mm": 0.22 * h, "web_inner_mm": 0.4 * h}
    depth = t * random.uniform(1, 4)
    shape, columns = {
        "C": ("C", lipped | {"b2_mm": b * random.choice([1, 0.85])}),
        "U": ("U", plain),
        "Z": ("Z", lipped | {"b2_mm": 0.9 * b, "lip_deg": random.choice([90, 70])}),
        "2C": ("2C", lipped),
        "2U": ("2U", plain),
        "sigma": ("sigma", lipped | steps | {"web_inset_mm": b * random.uniform(0.1, 0.3)}),
        "hat": ("hat", hat),
        "lipped hat": ("hat", hat | {"c_mm": 0.4 * hat["b2_mm"]}),
        "web groove": ("C", lipped | {"web_groove_width_mm": 9 * t, "web_groove_depth_mm": depth}),
        "flange groove": (
            "C",
            lipped | {"flange_groove_width_mm": 9 * t, "flange_groove_depth_mm": depth},
        ),
        "return": ("C", lipped | {"d_mm": b * random.uniform(0.12, 0.25)}),
        "eaves beam": (
            "polyline",
            {"lengths_mm": [c, b, h, b, c], "angles_deg": [90, 100, 90, 90], "start_deg": 80},
        ),
    }[kind]
    return {"shape": shape, **strip, **columns}


def without(profile: dict, *prefixes: str) -> dict:
    return {key: value for key, value in profile.items() if not key.startswith(prefixes)}


def as_polyline(profile: dict) -> dict:
    """A single piece, traced from its dimensions as docs/shapes.md defines them."""
    if profile["shape"] == "polyline":
        return profile
    start, run = (_hat if profile["shape"] == "hat" else _channel)(profile)
    strip = {key: profile[key] for key in ("t_mm", "r_mm", "coating_mm", "fy_MPa", "fu_MPa")}
    traced = {"lengths_mm": run[::2], "angles_deg": run[1::2], "start_deg": start}
    return {"shape": "polyline", **strip, **traced}


def reversed_polyline(profile: dict) -> dict:
    angles = profile["angles_deg"]
    return profile | {
        "lengths_mm": profile["lengths_mm"][::-1],
        "angles_deg": [-angle for angle in angles[::-1]],
        "start_deg": (profile["start_deg"] + sum(angles) + 180) % 360,
    }


def mirrored_polyline(profile: dict) -> dict:
    angles = [-angle for angle in profile["angles_deg"]]
    return profile | {"angles_deg": angles, "start_deg": 180 - profile["start_deg"]}


def divided_polyline(profile: dict, segment: int, kink_deg: float = 0.0) -> dict:
    """With a further point in one segment. A kink there leaves the other headings as they are."""
    lengths, angles = list(profile["lengths_mm"]), list(profile["angles_deg"])
    lengths[segment : segment + 1] = [lengths[segment] / 2] * 2
    if kink_deg:
        angles[segment - 1] -= kink_deg / 2
        angles[segment] -= kink_deg / 2
    angles.insert(segment, kink_deg)
    return profile | {"lengths_mm": lengths, "angles_deg": angles}


# A run is a length, a bend, a length and so on.


def _hat(p: dict) -> tuple[float, list[float]]:
    t, slope = p["t_mm"], p["web_deg"]
    angle = math.radians(slope)
    web = (p["h_mm"] - t) / math.sin(angle) + t * math.tan(angle / 2)
    side = [*([p["c_mm"], -90] if "c_mm" in p else []), p["b2_mm"], -slope, web, slope]
    return 270 if "c_mm" in p else 180, [*side, p["b_mm"], *side[::-1]]


def _channel(p: dict) -> tuple[float, list[float]]:
    edge = [p["d_mm"], 90] if "d_mm" in p else []
    edge += [p["c_mm"], p.get("lip_deg", 90)] if "c_mm" in p else []
    top = [*edge, *_grooved(p, "flange", p["b_mm"]), 90]
    bottom = [*edge, *_grooved(p, "flange", p.get("b2_mm", p["b_mm"])), 90][::-1]
    if p["shape"] == "Z":
        bottom[::2] = [-angle for angle in bottom[::2]]
    web = _stepped(p) if p["shape"] == "sigma" else _grooved(p, "web", p["h_mm"])
    return 180 - sum(edge[1::2]), [*top, *web, *bottom]


def _grooved(p: dict, part: str, length: float) -> list[float]:
    if not (width := p.get(f"{part}_groove_width_mm")):
        return [length]
    depth = p[f"{part}_groove_depth_mm"]
    angle = math.atan2(depth, width / 2)
    # The face from which the groove is pressed is the inner one of the bend at its apex.
    side = math.hypot(depth, width / 2) + p["t_mm"] * math.tan(angle)
    half = [(length - width) / 2, math.degrees(angle), side]
    return [*half, -2 * math.degrees(angle), *half[::-1]]


def _stepped(p: dict) -> list[float]:
    t, inset = p["t_mm"], p["web_inset_mm"]
    gap, angle = (p["h_mm"] - p["web_inner_mm"]) / 2 - p["web_outer_mm"], 0.0
    for _ in range(40):
        angle = math.atan2(inset, gap + t * math.tan(angle / 2))
    step = inset / math.sin(angle) + t * math.tan(angle / 2)
    half = [p["web_outer_mm"], math.degrees(angle), step, -math.degrees(angle)]
    return [*half, p["web_inner_mm"], *half[::-1]]
