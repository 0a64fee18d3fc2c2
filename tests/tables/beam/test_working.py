"""Every formula and criterion that a beam's own checks print, worked again by the calculator."""

import loadtables
from tests.support.catalogues import C200, EUROCODE, catalogue, write
from tests.support.reworking import audit

ASD = {"standard": "AISI S100-16", "basis": "ASD"}
ZED = C200 | {"shape": "Z"}
BEARINGS = {"end_mm": 60, "inner_mm": 100}
LAP = {"spans": 3, "joint": "lap", "lap_mm": 900, "rigid": True}
JOINT = {"profile": "C200", "t_mm": 2.0, "stiffness_kNm_rad": 450, "M_kNm": 11.2, "R_kN": 20}
SLEEVE = {"spans": 2, "joint": "sleeve", "sleeve_mm": 800, "tested": [JOINT], "source": "Report"}
CURVE = {"curve_rotation_rad": [0.01, 0.03, 0.2], "curve_M_kNm": [4, 9, 6], "curve_R_kN": 30}
CURVED = SLEEVE | {"spans": 3, "tested": [JOINT | CURVE]}
CLEATS = {"cleats": True}
BRACED = {"type": "points", "per_span": 1, "load_line": "mid-flange"}
SOFT = {"type": "sheeting", "fastener_mm": 32, "C_D_kNm_m": 0.5, "S_kN": 100}
DECLARED = {"kind": "beam", "profile": "C200", "t_mm": 2.0, "source": "Report", "gamma_M": 1.1}
MOMENTS = DECLARED | {"M_down_kNm": 8.0, "M_up_kNm": 8.0, "V_kN": 30.0}
REACTIONS = {"end": [{"bearing_mm": 50, "R_kN": 14.0}], "inner": [{"bearing_mm": 100, "R_kN": 27}]}
INTERCEPTS = {"inner": [{"bearing_mm": 100, "R_kN": 27.5, "M0_kNm": 17.0, "R0_kN": 44.0}]}
UNDRAWN = {"name": "C200", "shape": "declared-member", "h_mm": 200, "mass_kg_m": 5.0, "t_mm": 2.0}
FLOOR = {
    "point_load": {"F_kN": 1.0, "length_mm": 100, "permanent_kN_m": 0.2},
    "point_deflection": {"F_kN": 1.0, "max_mm": 2.0, "joists": 2.5},
    "frequency": {"least_Hz": 8, "load_kN_m": 0.5},
}

CASES = [
    {},
    {"limit": "L/200"},
    {"limit": {"ratio": 200, "max_mm": 10}},
    {"restraint": BRACED},
    {"restraint": BRACED, "profile": C200 | {"b2_mm": 64}},
    {"restraint": BRACED, "design": ASD},
    {"restraint": BRACED, "design": {"standard": "BS 5950-5"}},
    {"restraint": SOFT, "direction": "up"},
    {"restraint": SOFT | {"analysis": "line"}, "direction": "up"},
    {"system": LAP, "profile": ZED},
    {"system": SLEEVE},
    {"system": CURVED, "supports": CLEATS, "limit": "L/200"},
    {"system": CURVED, "supports": CLEATS, "restraint": SOFT | {"S_kN": 1e5}, "declared": MOMENTS},
    {"declared": MOMENTS, "restraint": BRACED},
    {"declared": MOMENTS, "restraint": BRACED, "design": {"standard": "BS 5950-5"}},
    {"declared": MOMENTS | REACTIONS | {"gamma_M": 1.6}, "design": ASD},
    {"declared": MOMENTS, "restraint": SOFT | {"S_kN": 1e5}},
    {"restraint": SOFT | {"S_kN": 1e5, "axial_kN": 5}},
    {"declared": MOMENTS | INTERCEPTS | {"interaction": "linear"}, "restraint": BRACED},
    {"declared": MOMENTS | INTERCEPTS | {"interaction": "quadratic"}},
    {"declared": MOMENTS | REACTIONS, "profile": UNDRAWN | {"grade": "S350GD"}},
    {"declared": DECLARED | {"I_eff_down_mm4": 4.2e6}, "limit": "L/200", "restraint": BRACED},
    {"floor": FLOOR, "restraint": BRACED},
    {"floor": FLOOR, "restraint": BRACED, "design": ASD},
    {"floor": FLOOR, "restraint": SOFT | {"S_kN": 1e5}, "system": LAP, "profile": ZED},
]


def sheet(folder, design=EUROCODE, profile=C200, declared=None, limit="strength", **case):
    table = {"kind": "beam", "spans_m": [3.0], "systems": ["own"], "restraints": ["own"]}
    table |= {"deflection_limits": [] if limit == "strength" else [limit]}
    table |= case.get("floor", {})
    source = catalogue(
        design=design,
        profile=[profile],
        systems={"own": case.get("system", {"spans": 2})},
        restraints={"own": case.get("restraint", {"type": "full"})},
        declared={"tests": declared} if declared else {},
        tables={"t": table | {"supports": case.get("supports", BEARINGS)}},
    )
    read = loadtables.load(write(folder, source))
    limit = read.basis.tables["t"].limits[-1]
    asked = {"span_m": 3.0, "direction": case.get("direction", "down"), "limit": limit}
    calculation = loadtables.explain(read, table="t", profile="C200", **asked)
    assert calculation.value, calculation.note
    return calculation


def test_every_formula_and_criterion_can_be_reworked(tmp_path):
    sheets = (sheet(tmp_path, **case) for case in CASES)
    sources = (
        "tables/beam",
        "tables/declared.py",
        "standards/purlins.py",
        "standards/en1993/redistribution.py",
        "standards/common/torsion.py",
    )
    assert (
        audit(sheets, *sources, "tables/deflection_limit.py", "mechanics/torsion_stresses.py") == []
    )
