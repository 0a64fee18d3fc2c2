"""Every formula and criterion of a column to the Eurocode, worked again by the calculator."""

from tests.support.columns import DEEP, HAT, PAIR, STOCKY, ZED, column
from tests.support.eurocode_columns import EN, GENERAL, A, B
from tests.support.reworking import audit

UNEQUAL = {"b2_mm": 33}
WIDE = {"connector_spacing_mm": 600}
BEARING = {"supports": {"end_mm": 40}}

CASES = [
    (EN, DEEP, {"q": 0.5, "z": 20, "y": 5, "at": "top", "line": "web"} | BEARING),
    (EN, STOCKY, {"H": 0.3, "rows": None, "q": 170, "z": 90, "at": "top"}),
    (EN, STOCKY, {"q": 0.5, "z": 90, "up": True, "net_deduction_mm": 28}),
    (EN | {"average_yield": True}, STOCKY, {"rows": None}),
    (EN | {"average_yield": True}, STOCKY, {"up": True}),
    (EN, PAIR, {"q": 0.5, "z": 20, "line": "web"} | WIDE),
    (A, PAIR | UNEQUAL | {"connected": True}, {"z": 20, "K_z": 0.8} | WIDE),
    (A, ZED, {"z": 30, "y": 6, "q": 0.5, "rows": 1}),
    (A, STOCKY, {"H": 0.43, "z": 20, "at": "top", "K_y": 1.2}),
    (A, PAIR, {}),
    (A, HAT, {"rows": None}),
    (B, STOCKY | UNEQUAL, {"z": 20, "q": 2.0, "rows": 2, "at": "top"}),
    (B, STOCKY, {"rows": None, "z": 20, "K_y": 2.0}),
    (GENERAL | {"ecbl_erosion": 0.3}, ZED, {"z": 30, "y": 6}),
    (GENERAL, STOCKY, {}),
    (GENERAL, STOCKY, {"rows": None, "z": 40}),
    (EN, DEEP, {"q": 0.5, "z": 10, "at": "top", "limit": "L/250"}),
    (EN, STOCKY, {"q": 50, "limit": {"ratio": 250, "max_mm": 5}}),
]
SOURCES = [
    "tables/column",
    "mechanics/strut.py",
    "standards/common/pairs.py",
    *(f"standards/en1993/{name}.py" for name in ("axial_force", "column_buckling", "beam_columns")),
]
# Only in a frame does the moment change its sign, which some rows of Table B.3 need.
# `test_beam_columns.py` reworks the printed formula of every row.
REVERSED = [
    formula.format(h=f"M_h,{s}", s=f"M_s,{s}", p=f"ψ_{s}", a=f"α_m{s}")
    for s in ("y", "y,d", "LT")
    for formula in (
        "1 if {h} = {s}; {s} / {h} if |{h}| ≥ |{s}|; else {h} / {s}",
        "max(0.2 + 0.8 {a} if {a} ≥ 0; else 0.1 (1 − min({p}, 0)) − 0.8 {a}, 0.4)",
        "0.95 + 0.05 {a} (1 + 2 {p} if {a} < 0 and {p} < 0; else 1)",
    )
]


def test_every_formula_and_criterion_can_be_reworked():
    sheets = (column(design, profile, **case).calculation for design, profile, case in CASES)
    assert audit(sheets, *SOURCES, "tables/deflection_limit.py", never=REVERSED) == []
