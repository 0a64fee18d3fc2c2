"""The calculator that checks the printed formulas must itself be right, and must refuse."""

import pytest

from tests.support.calculator import Formula, Scope, Unreadable, evaluate
from tests.support.reworking import Reworking, size

KNOWN = {"a": 2.0, "b_p": 3.0, "M_c,Rd": 12.0, "θ": 30.0}


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("a b_p² − M_c,Rd / (a b_p)", 16),
        ("−a + 8^(2/3) + a⁻¹ + ∛8", 4.5),
        ("M_c,Rd / a / b_p × 5", 10),
        ("a |1 − b_p| + √(a + 7) sin θ", 5.5),
        ("min(a, b_p, 1) + max(a, b_p)", 4),
        ("1 if a > 3; 2 if 1 < a ≤ 2 and b_p = 3; else 3", 2),
        ("a (5 if a > 3 or b_p > 2; else 7)", 10),
    ],
)
def test_the_notation(written, value):
    assert evaluate(written, KNOWN) == pytest.approx(value)


@pytest.mark.parametrize("written", ["a / a b_p", "a, rounded", "a - 1", "c", "1 if a > 1", "(a"])
def test_what_has_no_single_reading_is_refused(written):
    with pytest.raises(Unreadable):
        evaluate(written, KNOWN)


def test_parts_are_summed_and_named():
    values = {("web", "A"): 2, ("web", "z"): 5, ("lip", "A"): 3, ("lip", "z"): 1, ("", "A"): 99}
    assert Formula("Σ(A z) / ΣA + z[web]")(Scope(values)) == pytest.approx(13 / 5 + 5)
    assert Formula("A")(Scope(values, "lip")) == 3


def test_units():
    assert [size(unit) for unit in ("kNm", "kN/m", "kN/m²", "mm⁴/m")] == [1e6, 1, 1e-3, 1e-3]
    assert [size(unit, strip=True) for unit in ("kNm/m", "kN/m²", "mm")] == [1e6, 1, 1]


def sheet(formula="q L² / 8", criterion="M_Ed ≤ M_Rd"):
    """A simple span of 4 m that resists 10 kNm carries 5 kN/m."""
    rows = [("L", 4, "m", ""), ("M_Rd", 10, "kNm", ""), ("q", 5, "kN/m", "")]
    steps = [
        {"symbol": s, "value": v, "unit": u, "expression": e, "part": "", "text": None}
        for s, v, u, e in [*rows, ("M_Ed", 10, "kNm", formula)]
    ]
    check = {"name": "bending", "criterion": criterion, "load": 5, "steps": steps}
    empty = {key: [] for key in ("dimensions", "properties", "inputs")}
    return {"profile": "C", "span_m": 4, "checks": [check], **empty}


@pytest.mark.parametrize(
    ("record", "count"),
    [(sheet(), 0), (sheet(formula="q L² / 9"), 1), (sheet(criterion="M_Ed ≤ 1.1 M_Rd"), 1)],
)
def test_a_wrong_formula_or_criterion_is_a_fault(record, count):
    reworking = Reworking()
    reworking.sheet(record)
    assert len(reworking.faults) == count
