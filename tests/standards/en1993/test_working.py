"""Every formula that a Eurocode beam prints, worked again by the calculator."""

from pathlib import Path

from loadtables.standards import en1993
from tests.support.eurocode import Beam, centred, outer, polyline
from tests.support.reworking import audit

# Columns and frames have tests of their own. Raw test results are reworked in test_evaluation.py.
ELSEWHERE = {"axial_force", "beam_columns", "column", "column_buckling", "frames", "evaluation"}
ELSEWHERE |= {"redistribution"}  # reworked with the checks of beams, in tests/tables/beam
SOURCES = [path for path in Path(en1993.__file__).parent.glob("*.py") if path.stem not in ELSEWHERE]

C, STOCKY = centred("C", 200, 60, 18, 1.2), centred("U", 100, 30, t=4)
ZED = centred("Z", 200, 60, 25, 1.6)
SIGMA = centred("sigma", 240, 60, 20, 1.6, web_outer_mm=50, web_inner_mm=100, web_inset_mm=20)
GROOVE = {"flange_groove_width_mm": 14, "flange_groove_depth_mm": 3}
HAT = outer("hat", 80, 70, t=1.5, b2_mm=30, web_deg=70)
SLOPING = polyline([18, 55, 150, 55, 18], [90, 70, -70, -90], start=90, t=1.6)
FREE = {"type": "points", "load_at": "shear-centre"}
TWO_SPANS = {"L": 1200, "system": {"spans": 2}}
BEARINGS = {"end_mm": 50, "inner_mm": 60}
DEFLECTION = {"limit": "L/200", "deflection_limits": [200]}
RESERVE = {"plastic_reserve": True}


def on_curve(number, t, f_yb):
    profile = centred("C", 200, 60, 13, t, fy_MPa=f_yb, fu_MPa=max(1.2 * f_yb, 270))
    design = {"distortional_model": "schafer", "distortional_curve": f"kwon-hancock-{number}"}
    return Beam(profile, design=design)


def beams():
    # Local and distortional buckling.
    yield Beam(C, direction="up")
    yield Beam(centred("C", 500, 68, 14, 1.2))
    yield Beam(centred("U", 170, 22, t=1.5, b2=8), direction="up")
    yield Beam(centred("C", 90, 40, 18, 4))
    yield Beam(HAT, direction="up")
    yield Beam(C | {"shape": "2C"})
    yield Beam(SIGMA)
    yield Beam(SIGMA | GROOVE | {"web_inset_mm": 2})
    yield Beam(C, design={"method": "finite-strip"})
    yield from (on_curve(1, 1.1, 500), on_curve(1, 3.5, 235))
    yield from (on_curve(2, 1.1, 350), on_curve(2, 4, 140))
    # Moment resistance, buckling, torsion and deflection.
    yield Beam(STOCKY, design={"average_yield": True})
    yield Beam(STOCKY, design=RESERVE)
    yield Beam(centred("U", 450, 45, t=4, b2=20), design=RESERVE)
    yield Beam(ZED, restraint=FREE)
    for direction in "down", "up":
        yield Beam(centred("U", 150, 50, b2=30), direction=direction, restraint=FREE)
    yield Beam(C, restraint={"type": "points", "per_span": 1, "load_line": "mid-flange"})
    yield Beam(C, **DEFLECTION)
    yield Beam(ZED, restraint=FREE, **DEFLECTION)
    # Shear and web crippling, alone and with bending.
    for web_held in False, True:
        supports = BEARINGS | {"opposed": True, "web_held": web_held}
        yield Beam(ZED, supports=supports, **TWO_SPANS)
        yield Beam(SLOPING, supports=BEARINGS | {"web_held": web_held})
    for s_s in 50, 150:
        yield Beam(outer("U", 150, 40), supports={"end_mm": s_s, "inner_mm": s_s}, **TWO_SPANS)
    yield Beam(HAT, supports=BEARINGS | {"end_clear_mm": 50}, **TWO_SPANS)


def sheets():
    for beam in beams():
        assert beam.value, beam.note
        yield beam.sheet


def test_every_formula_and_criterion_can_be_reworked():
    assert audit(sheets(), *SOURCES) == []
