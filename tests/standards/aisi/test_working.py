"""Every formula that AISI S100-16 and AS/NZS 4600 print, worked again by the calculator."""

import loadtables
from loadtables.core.resources import PACKAGE
from tests.support import one_beam
from tests.support.catalogues import catalogue, write
from tests.support.one_beam import AS_NZS, ASD, DIRECT, FREE, HELD, LRFD, RATIONAL, profile
from tests.support.reworking import audit

C = profile("C", h=200, b=70, c=20, t=1.5, r=3)
STOCKY = profile("C", h=100, b=45, c=18, t=3, r=4, fy=300, fu=420)
SLENDER = profile("C", h=250, b=55, c=12, t=1.3, r=2, fy=450)
ZED = C | {"shape": "Z", "t_mm": 1.3}
PLAIN_ZED = profile("Z", h=150, b=58, c=0, t=1.0, r=1.5, fy=500, b2_mm=30)
U = profile("U", h=150, b=50, t=1.5, r=1.5)
PAIR = C | {"shape": "2C", "connected": True}
HAT = profile("hat", h=80, b=120, t=1.2, r=2, b2_mm=9)
SIGMA = C | {"shape": "sigma", "web_outer_mm": 40, "web_inner_mm": 88, "web_inset_mm": 12}
TOKEN_LIPS = profile("C", h=100, b=60, c=6, t=1.5, r=1.5)
STUD = profile("C", h=128, b=45, c=11, t=2.2, r=2, fy=225)

COLD_WORK = {"average_yield": True}
BEARINGS = {"end_mm": 60, "inner_mm": 100, "fastened": True}
ECCENTRIC = {"type": "points", "per_span": 1, "load_line": "mid-flange"}
LAPS = {"spans": 2, "joint": "lap", "lap_mm": 900, "rigid": True}
SERVICE = {"limit": "L/200"}


def punched(depth):
    return LRFD | {"punchouts": {"depth_mm": depth, "length_mm": 100, "spacing_mm": 609.6}}


BEAMS = [
    (ASD, C, {"system": "2-span", "supports": BEARINGS, "restraint": ECCENTRIC}),
    (LRFD, C, {"supports": BEARINGS, "system": {"spans": 1, "overhang_mm": 200}}),
    (LRFD, ZED, {"system": LAPS, "supports": BEARINGS}),
    (LRFD, ZED, {"system": "2-span", "restraint": FREE}),
    (LRFD, ZED, {"restraint": FREE, **SERVICE}),
    (LRFD, PLAIN_ZED, {"restraint": FREE}),
    (LRFD, PLAIN_ZED | {"h_mm": 60, "b2_mm": 58}, {"restraint": FREE}),
    (LRFD, PLAIN_ZED | {"t_mm": 4.0}, {"restraint": FREE}),
    (LRFD, HAT | {"web_deg": 75}, {"direction": "up"}),
    (LRFD, TOKEN_LIPS, {}),
    (LRFD | COLD_WORK, STOCKY, {}),
    (punched(63), STUD, {"supports": BEARINGS, "restraint": FREE}),
    (punched(20), SLENDER, {"system": "2-span", "supports": BEARINGS}),
    (LRFD | DIRECT, SIGMA, {"restraint": FREE, "system": "2-span"}),
    (LRFD | DIRECT, U, {"restraint": FREE, "span": 800}),
    (LRFD | DIRECT, STOCKY, {"system": "2-span", "restraint": FREE}),
    (LRFD | DIRECT, C, {"span": 1500, **SERVICE}),
    (LRFD | DIRECT, C, {"span": 12000, **SERVICE}),
    (LRFD | DIRECT, U, SERVICE),
    (AS_NZS, PAIR, {"system": "2-span", "supports": BEARINGS, "restraint": FREE, "span": 1200}),
    (AS_NZS, C, {"system": "2-span", "supports": BEARINGS, "restraint": FREE, "span": 8000}),
]
COLUMNS = [
    (ASD, STOCKY, {"H": 0.8, "z": 2}),
    (LRFD, ZED, {"H": 4.0, "z": 60, "y": 6}),
    (LRFD, ZED, {"z": 90, "y": 5, "direction": "up"}),
    (LRFD | COLD_WORK, STOCKY, {"restraint": HELD}),
    (punched(63), STUD, {"y": 5}),
    (punched(20), SLENDER, {"restraint": HELD}),
    (LRFD, PAIR, {"y": 5, "z": 20}),
    (LRFD | DIRECT, C, {"H": 6.0}),
    (LRFD | DIRECT, STOCKY, {"restraint": HELD}),
    (AS_NZS, C | {"shape": "2C", "b2_mm": 55}, {"z": 10}),
    (AS_NZS, STOCKY, {"restraint": HELD}),
    (AS_NZS, HAT, {}),
    (AS_NZS, STOCKY, {"direction": "up", "restraint": HELD}),
]


def column(folder, design, row, H=2.0, z=0, y=0, restraint=FREE, direction="down"):
    table = {"kind": "column", "spans_m": [H], "restraints": ["own"], "directions": [direction]}
    table["eccentricity"] = {"z_mm": z, "y_mm": y}
    source = catalogue(
        design=design, profile=[row], restraints={"own": restraint}, tables={"t": table}
    )
    read = loadtables.load(write(folder, source))
    return loadtables.explain(read, table="t", profile="P", span_m=H)


def test_every_formula_and_criterion_can_be_reworked(tmp_path):
    interpolations = []

    def sheets():
        beams = (one_beam.beam(code | RATIONAL, row, **case).sheet for code, row, case in BEAMS)
        columns = (column(tmp_path, code | RATIONAL, row, **case) for code, row, case in COLUMNS)
        for calculations in beams, columns:
            for calculation in calculations:
                assert calculation.value, calculation.note
                steps = (s for check in calculation.to_dict()["checks"] for s in check["steps"])
                interpolations.extend(s["value"] for s in steps if s["symbol"].startswith("k_i"))
                yield calculation

    folder = "standards/aisi"
    sources = [f"{folder}/{p.name}" for p in (PACKAGE / folder).glob("*.py") if p.stem != "purlin"]
    australian = (PACKAGE / "standards/asnzs4600").glob("*.py")
    sources += [p.relative_to(PACKAGE) for p in australian if p.stem not in ("purlin", "bolts")]
    sources += ["standards/common/direct_strength.py"]
    faults = audit(sheets(), *sources, "mechanics/distortional.py")
    assert faults == []
    # The factor for interpolation has no formula, so an error could hide in it unless it is near 1.
    assert interpolations and max(abs(k_i - 1) for k_i in interpolations) < 1e-3
