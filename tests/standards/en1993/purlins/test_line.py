"""Where `analysis = "line"` applies, and the rules that come with it."""

import math

import numpy as np
import pytest
from pytest import approx

from loadtables import CatalogueError
from loadtables.mechanics import twisting_line
from loadtables.standards.en1993.purlins import line
from tests.support.catalogues import catalogue
from tests.support.eurocode import DESIGN, GAMMA_M0, GAMMA_M1, outer
from tests.support.eurocode_purlins import CHANNEL, DEPTH, F_Y, W_Y, WIDTH, ZED, T, purlin, sheeting
from tests.support.reworking import faults

SIGMA = outer("sigma", 150, 60, 20, t=1.6, web_outer_mm=35, web_inner_mm=50, web_inset_mm=8)
SLEEVED = {"spans": 4, "joint": "sleeve", "sleeve_percent": 15}
JOINT = {"profile": "P", "t_mm": T, "stiffness_kNm_rad": 400, "M_kNm": 9}


def by_line(direction="down", restraint=(), **settings):
    restraint = sheeting(analysis="line", **dict(restraint))
    return purlin(direction, **{"spans": 2} | settings, restraint=restraint)


def clauses(beam):
    return [
        check["clause"].split()[-1]
        for check in beam.parts["checks"]
        if check["name"] == "free-flange"
    ]


def test_5_10_the_bow_gives_curve_b_for_a_strut():
    """Curve b of EN 1993-1-1 (6.49) has χ = 0.4243 at λ = 1.3054."""
    chi, q_k = 0.4243, 1 / 1.3054**2
    assert chi + line.bow_stress(1.0, q_k, f_yb=1.0) * chi / (q_k - chi) == approx(1, rel=1e-3)


def test_10_1_2_takes_the_greater_partial_factor_and_the_softer_spring():
    check = by_line(profile=CHANNEL).check("free-flange")
    check.holds({"q": check["q_u"] / GAMMA_M1, "b_mod": 2 * check["a"] + WIDTH})
    tested = [{"profile": "P", "t_mm": T, "down_mm2_N": 10, "up_mm2_N": 40}]
    check = by_line(restraint={"tested": tested, "source": "R1"}).check("free-flange")
    check.holds({"C": DEPTH**2 / 40 / 1e3})


@pytest.mark.parametrize(
    "case",
    [
        {"direction": "up"},
        {"profile": SIGMA},
        {"profile": outer("hat", DEPTH, 56 + T, t=T, b2_mm=40)},
        {"profile": outer("U", DEPTH, WIDTH, t=T)},
        {"system": {"spans": 2, "overhang_mm": 600}},
        {"system": {"spans": 2, "joint": "butt"}},
        {"system": SLEEVED | {"tested": [JOINT], "source": "R1"}},
        {"restraint": {"axial_kN": 5}},
    ],
    ids=lambda case: next(iter(case)),
)
def test_outside_its_scope_the_line_has_the_tabulated_value(case):
    restraint = sheeting(**case.get("restraint", {}))
    tabulated = purlin(**{"direction": "down", "spans": 2} | case | {"restraint": restraint})
    assert tabulated.value
    assert by_line(**case).value == tabulated.value


def test_a_line_without_a_spring_is_kept_to_a_small_twist():
    beam = by_line(restraint={"C_D_kNm_m": 0}, L=12000.0, spans=3)
    check = beam.check("free-flange")
    assert check["φ_max"] == approx(0.2)
    assert check["σ_Ed"] < 0.9 * F_Y
    assert faults([beam.sheet]) == []


def test_unloaded_spans_keep_the_tabulated_check_beside_the_line():
    assert clauses(by_line()) == ["10.1.2"]
    assert sorted(clauses(by_line(pattern="worst"))) == ["10.1.2", "10.1.4.2"]


def test_a_rigid_sleeve_is_one_unbroken_section():
    assert by_line(system=SLEEVED | {"rigid": True}).value == by_line(spans=4).value


def test_a_sleeve_of_fixed_length_is_too():
    sleeved = {"spans": 4, "joint": "sleeve", "sleeve_mm": 900, "rigid": True}
    assert by_line(system=sleeved).value == by_line(spans=4).value


@pytest.mark.parametrize(("share", "left"), [(0.8, 0.8), (1.3, 1.0)])
def test_a_declared_moment_can_only_lower_the_line(compute, share, left):
    M = share * W_Y * F_Y / GAMMA_M0 / 1e6
    block = {"kind": "beam", "profile": "P", "t_mm": T, "source": "R1", "gamma_M": 1}
    table = {"kind": "beam", "spans_m": [6], "systems": ["2-span"], "restraints": ["r"]}
    table |= {"directions": ["down"], "pattern": "all-spans", "supports": {"cleats": True}}
    design = DESIGN | {"corners": "sharp", "average_yield": False, "plastic_reserve": False}
    source = catalogue(design=design, profile=[ZED], tables={"t": table})
    source["restraints"] = {"r": sheeting(analysis="line")}
    source["declared"] = {"d": block | {"M_down_kNm": M, "M_up_kNm": M}}
    assert compute(source).cells["value"].item() == approx(left * by_line().value, rel=1e-4)


def test_a_value_is_the_best_with_that_many_bars_or_fewer():
    case = {"direction": "up", "L": 9000.0, "spans": 1}
    tabulated = [purlin(restraint=sheeting(sag_bars=n), **case).value for n in range(3)]
    beam = by_line(restraint={"sag_bars": 2}, **case)
    assert beam.value == max(tabulated) > tabulated[2]
    steps = beam.check("free-flange").steps
    assert steps["Sag bars"]["text"] == str(np.argmax(tabulated))
    assert steps["q_all"]["value"] == approx(tabulated[2], rel=1e-5)


@pytest.mark.parametrize("direction", ["down", "up"])
def test_weak_sheeting_is_interpolated_up_to_the_held_value(direction):
    held, weak = by_line(direction).value, by_line(direction, {"S_kN": 100})
    q_0 = purlin(direction, spans=2, restraint=sheeting(S_kN=100)).value
    S_req = weak.check("partly-held")["S_req"]
    assert weak.value == approx(q_0 + (held - q_0) * math.sqrt(100 / S_req), rel=1e-4)
    assert "our own rule" in weak.note
    assert faults([weak.sheet]) == []
    assert held * 0.999 < by_line(direction, {"S_kN": 0.9999 * S_req}).value <= held


def test_a_line_that_does_not_converge_has_no_value(monkeypatch):
    monkeypatch.setattr(twisting_line, "TOLERANCE", 0.0)
    monkeypatch.setattr(twisting_line, "LEVELS", range(2))
    monkeypatch.setattr(line, "_solved", line._SolvedLine)
    for restraint in {}, {"sag_bars": 1}, {"S_kN": 100}:
        beam = by_line(restraint=restraint)
        assert beam.value is None
        assert "does not converge" in beam.note


def test_the_page_says_which_rules_are_our_own_and_draws_the_twist(tmp_path):
    beam = by_line(profile=ZED, restraint={"sag_bars": 1}, L=4000.0)
    beam.sheet.save(tmp_path / "sheet.html")
    page = (tmp_path / "sheet.html").read_text("utf-8")
    assert "Two rules are our own" in page
    assert "Twist of the line" in page
    _, shape = beam.sheet._sheet.twisted
    assert (shape.supports, shape.restraints) == ((0, 4, 8), (2, 6))
    held = np.isin(shape.x.round(9), [0, 2, 4, 6, 8])
    assert shape.twist[held] == approx(0, abs=1e-9)
    assert shape.twist.max() > 0.01
    assert np.abs(shape.mode).max() == approx(1)


def test_the_line_is_refused_beside_annex_e():
    with pytest.raises(CatalogueError, match=r"analysis.*outside EN 1993-1-3 Annex E"):
        by_line(restraint={"simplified": True})
