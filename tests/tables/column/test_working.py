"""Every formula and criterion of a column to the Eurocode, worked again by the calculator."""

from tests.support.catalogues import EUROCODE
from tests.support.columns import DEEP, HAT, PAIR, STOCKY, ZED, column
from tests.support.reworking import audit

POWER = EUROCODE | {"gamma_M0": 1.05, "gamma_M1": 1.1}
A, B, GENERAL = (POWER | {"interaction": name} for name in ("annex-a", "annex-b", "general"))
UNEQUAL = {"b2_mm": 33}
WIDE = {"connector_spacing_mm": 600}
BEARING = {"supports": {"end_mm": 40}}

CASES = [
    (POWER, DEEP, {"q": 0.5, "z": 20, "y": 5, "at": "top", "line": "web"} | BEARING),
    (POWER, STOCKY, {"H": 0.3, "rows": None, "q": 170, "z": 90, "at": "top"}),
    (POWER, STOCKY, {"q": 0.5, "z": 90, "up": True, "net_deduction_mm": 28}),
    (POWER | {"average_yield": True}, STOCKY, {"rows": None}),
    (POWER | {"average_yield": True}, STOCKY, {"up": True}),
    (POWER, PAIR, {"q": 0.5, "z": 20, "line": "web"} | WIDE),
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
    (POWER, DEEP, {"q": 0.5, "z": 10, "at": "top", "limit": "L/250"}),
    (POWER, STOCKY, {"q": 50, "limit": {"ratio": 250, "max_mm": 5}}),
]
SOURCES = [
    "tables/column",
    "mechanics/strut.py",
    "standards/common/pairs.py",
    *(f"standards/en1993/{name}.py" for name in ("axial_force", "column_buckling", "beam_columns")),
]
# The moment in a column never changes its sign. `test_beam_columns.py` reworks these cases.
REVERSED = [
    "max(0.2 + 0.8 α if α ≥ 0; else 0.1 (1 − min(ψ, 0)) − 0.8 α, 0.4)",
    "0.95 + 0.05 α (1 + 2 ψ) if α < 0 and ψ < 0; else 0.95 + 0.05 α",
]


def test_every_formula_and_criterion_can_be_reworked():
    sheets = (column(design, profile, **case).calculation for design, profile, case in CASES)
    assert audit(sheets, *SOURCES, never=REVERSED) == []
