"""Seeded random profiles and table settings, inside the limits of EN 1993-1-3."""

from dataclasses import asdict
from math import radians, sin
from random import Random

from tests.validation.independent.geometry import Member

SHAPES = ("C", "U", "Z", "2C", "2U")
SYSTEMS = (*(f"{count}-span" for count in range(1, 9)), "cantilever")


def random_member(random: Random, shape: str, stocky: bool = False) -> Member:
    """A `stocky` one is fully effective under any stress."""
    t = round(random.uniform(3.0, 4.0) if stocky else random.uniform(1.0, 3.0), 2)
    lipped, paired = "U" not in shape, shape.startswith("2")
    h = round(t * (random.uniform(24, 28) if stocky else random.uniform(60, 180)))
    if stocky:
        b = round(t * (random.uniform(11, 13) if lipped else random.uniform(7, 8)))
    else:
        b = round(min(h * random.uniform(0.25, 0.55), t * (55 if lipped else 45)))
    equal = paired or random.random() < 0.5
    b2 = b if equal else round(b * random.uniform(0.85, 1.05))
    b2 = min(b2, int((t - 0.04) * (60 if lipped else 50)))  # Table 5.1
    angle = random.choice([90, 90, 60, 50]) if shape == "Z" else 90
    c = round(b * random.uniform(0.24, 0.38) / sin(radians(angle)), 1) if lipped else 0.0
    return Member(
        shape,
        h,
        b,
        b2,
        t,
        r_mm=round(t * (0.5 if stocky else random.uniform(0.5, 2.0)), 1),
        fy_MPa=250 if stocky else random.choice([250, 280, 350, 390, 450]),
        c_mm=c,
        c2_mm=c,
        lip_deg=angle,
        connected=paired and random.random() < 0.5,
    )


def random_supports(random: Random) -> dict:
    if random.random() < 0.35:
        return {"cleats": True}
    return {
        "end_mm": random.choice([40, 75, 150, 200]),
        "inner_mm": random.choice([50, 100, 200]),
        "end_clear_mm": random.choice([0, 0, 0, 900]),
        "opposed": random.random() < 0.3,
        "web_held": random.random() < 0.3,
    }


def random_points(random: Random) -> dict:
    level = random.choice(["worst", "top", "shear-centre", "bottom"])
    line = {"load_line": "shear-centre"}  # test_torsion.py has the loads that miss it
    return {"type": "points", "per_span": random.randrange(4), "load_at": level, **line}


def profile(member: Member, name: str = "P") -> dict:
    """The member as a `[[profile]]` block."""
    columns = {key: value for key, value in asdict(member).items() if value or "_mm" in key}
    columns["lip2_deg"] = member.lip_deg
    if not member.c_mm:
        columns = {k: v for k, v in columns.items() if not k.startswith(("c_", "c2_", "lip"))}
    return {"name": name, "fu_MPa": 1.2 * member.fy_MPa, **columns}
