"""Support moments that follow a tested curve, against closed forms and a solver written apart."""

import itertools
import math

import numpy as np
import pytest
from pytest import approx

import loadtables
from tests.support.catalogues import JOISTS, catalogue, cell, compute, write

M, EI, L = 10e6, 210_000 * 4e6, 6000.0
DECLARED = {"kind": "beam", "profile": "C200", "t_mm": 2.0, "source": "R1", "gamma_M": 1.0}
DECLARED |= {"M_down_kNm": 10, "M_up_kNm": 10, "I_eff_down_mm4": 4e6, "V_kN": 500}
SLEEVE = {"joint": "sleeve", "sleeve_mm": 900}
SHEETED = {"type": "sheeting", "fastener_mm": 35, "C_D_kNm_m": 0.5}
PLATEAU = [0, 0.2], [10, 10]
FALLING = [0.004, 0.02, 0.04, 0.2], [0.5, 7, 6.5, 4]


def source(curve, system=(), joint=(), restraint=None, declared=DECLARED, **table):
    entry = {"profile": "C200", "t_mm": 2.0, "curve_R_kN": 500}
    entry |= {"curve_rotation_rad": curve[0], "curve_M_kNm": curve[1]} | dict(joint)
    usual = {"spans_m": [6.0], "systems": ["s"], "directions": ["down"], "pattern": "all-spans"}
    return catalogue(
        systems={"s": {"spans": 2, "source": "R2", "tested": [entry]} | dict(system)},
        restraints={"braced": restraint or {"type": "full"}},
        declared={"d": declared} if declared else {},
        tables={"t": JOISTS | usual | {"deflection_limits": [200]} | table},
    )


def strength(folder, *given, **more):
    return cell(compute(folder, source(*given, **more)), limit="strength")


@pytest.mark.parametrize("spans", [2, 3, 8])
@pytest.mark.parametrize("restraint", [None, SHEETED])
def test_a_plateau_gives_the_plastic_mechanism(tmp_path, spans, restraint):
    """A propped span collapses at q L² = (6 + 4 √2) M = 11.657 M."""
    found = strength(tmp_path, PLATEAU, {"spans": spans}, restraint=restraint)
    assert found["value"] == approx((6 + 4 * math.sqrt(2)) * M / L**2, rel=1e-5)
    assert found["governing"] == "bending"


def test_a_curve_is_not_extrapolated(tmp_path):
    """Two spans: q L² = 8 M + 12 E I θ / L at the last point."""
    found = strength(tmp_path, ([0, 0.01], [10, 10]))
    assert found["value"] == approx((8 * M + 12 * EI * 0.01 / L) / L**2, rel=1e-5)
    assert found["governing"] == "joint"


@pytest.mark.parametrize("residual", [1, 6])
def test_beyond_a_sharp_fall_the_residual_moment_gives_a_mechanism(tmp_path, residual):
    """q L² = 2 (√M + √(M + M_res))², where that exceeds the peak's 8 M."""
    expected = 2 * (math.sqrt(10) + math.sqrt(10 + residual)) ** 2
    found = strength(tmp_path, ([0, 0.002, 0.3], [10, residual, residual]))
    assert found["value"] == approx(expected * 1e6 / L**2, rel=1e-5)


def test_a_span_that_fails_in_the_dip_leaves_the_peak(tmp_path):
    found = strength(tmp_path, ([0, 0.002, 0.3], [11, 0.5, 0.5]))
    assert (found["value"], found["governing"]) == (approx(88e6 / L**2, rel=1e-5), "joint")


def test_the_reaction_stays_within_that_of_the_tests(tmp_path):
    """On the plateau, R = q L + 2 M / L."""
    found = strength(tmp_path, PLATEAU, joint={"curve_R_kN": 20})
    assert found["value"] == approx((20e3 - 2 * M / L) / L, rel=1e-5)


def test_a_hinge_needs_half_of_the_shear_resistance_spare(tmp_path):
    """(6.27) at the full moment: V = q L / 2 + M / L reaches V_Rd / 2."""
    found = strength(tmp_path, PLATEAU, declared=DECLARED | {"V_kN": 20})
    assert found["value"] == approx(2 * (10e3 - M / L) / L, rel=1e-4)


def test_in_service_the_support_keeps_within_nine_tenths(tmp_path):
    found = cell(compute(tmp_path, source(PLATEAU)), limit="L/200")
    assert found["value"] == approx(0.9 * 8 * M / L**2, rel=1e-5)
    assert found["governing"] == "joint-in-service"


def test_slack_bolts_deflect_as_simple_spans(tmp_path):
    found = cell(compute(tmp_path, source(([0.05, 0.06, 0.2], [0, 9, 9]), SLEEVE)), limit="L/200")
    assert found["value"] == approx(384 / 5 * EI / 200 / L**3, rel=1e-5)


def test_a_straight_curve_is_the_elastic_joint(tmp_path):
    elastic = {"profile": "C200", "t_mm": 2.0, "stiffness_kNm_rad": 300, "M_kNm": 6}
    stocky = {"h_mm": 120, "b_mm": 40, "c_mm": 15}  # fully effective, so that I_eff is I_y
    values = []
    for tested in {}, {"tested": [elastic]}:
        given = source(([0.01, 0.02], [3, 6]), SLEEVE | tested, declared=None, pattern="worst")
        given["profile"] = [given["profile"][0] | stocky]
        values.append(compute(tmp_path, given).cells["value"].to_list())
    assert values[0] == approx(values[1], rel=2e-3)


def relaxed(q, loaded, curve):
    """Support moments by relaxing one joint at a time, with the slope-deflection equations."""
    theta = np.array([-1.0, 0, *curve[0]])
    moments = np.array([0, 0, *curve[1]]) * 1e6
    held = [0.0] * (len(loaded) + 1)
    for _, i in itertools.product(range(25), range(1, len(loaded))):
        kink = q * L**3 / 24 * (loaded[i - 1] + loaded[i]) - L / 6 * (held[i - 1] + held[i + 1])
        held[i] = np.interp(kink / EI, theta + moments * 2 * L / 3 / EI, moments)
    return held


@pytest.mark.parametrize("spans", [3, 5])
def test_every_pattern_against_relaxation(tmp_path, spans):
    """At the tabulated loads, the worst of all 2ⁿ patterns just meets its limit."""
    results = compute(tmp_path, source(FALLING, SLEEVE | {"spans": spans}, pattern="worst"))
    x = np.linspace(0, 1, 601)

    def moments(q):
        for loaded in itertools.product((0, 1), repeat=spans):
            held = relaxed(q, loaded, FALLING)
            for on, (a, b) in zip(loaded, itertools.pairwise(held), strict=True):
                yield on * q * L**2 * x * (1 - x) / 2 - a * (1 - x) - b * x

    def deflection(moment):
        bent = np.cumsum(np.cumsum(moment) - moment) * (L / 600) ** 2 / EI
        return np.abs(bent - x * bent[-1]).max()

    q, q_ser = (cell(results, limit=limit)["value"] for limit in ("strength", "L/200"))
    assert max(map(np.max, moments(q))) == approx(M, rel=1e-4)
    assert max(map(deflection, moments(q_ser))) == approx(L / 200, rel=2e-3)


def test_a_span_without_load_keeps_its_free_flange_check(tmp_path):
    """With one of two spans loaded, and a joint that has not turned, M = q L² / 16."""
    given = source(([0, 0.2], [30, 30]), restraint=SHEETED, declared=None, pattern="worst")
    read = loadtables.load(write(tmp_path, given))
    asked = {"table": "t", "profile": "C200", "span_m": 6.0, "limit": "strength"}
    sheet = loadtables.explain(read, system="s", **asked).to_dict()
    flange = next(check for check in sheet["checks"] if check["name"] == "free-flange")
    steps = {step["symbol"]: step["value"] for step in flange["steps"]}
    assert steps["χ_LT"] < 0.7
    assert flange["load"] == approx(16 * steps["M_fl,Rd"] / 36)


def test_end_reactions_grow_as_moments_are_shed(tmp_path):
    results = compute(tmp_path, source(PLATEAU, forces=True))
    q = cell(results, limit="strength")["value"]
    forces = dict(results.forces.select("force", "value").iter_rows())
    assert forces["end-reaction"] == approx((q * L / 2 - M / L) / 1e3, rel=1e-3)
    assert forces["inner-reaction"] == approx(1.25 * q * L / 1e3, rel=1e-3)


@pytest.mark.parametrize(
    "case",
    [
        {"directions": ["up"]},
        {"supports": {"end_mm": 80, "inner_mm": 120}},
        {"restraint": {"type": "points", "per_span": 2}},
    ],
)
def test_other_cases_are_elastic_and_say_so(tmp_path, case):
    results = compute(tmp_path, source(PLATEAU, systems=["s", "2-span"], **case))
    tested, plain = (results.cells.filter(system=name)["value"] for name in ("s", "2-span"))
    assert tested.to_list() == plain.to_list()
    assert any("does not use the curves" in str(each) for each in results.catalogue.warnings)
    sleeved = compute(tmp_path, source(PLATEAU, SLEEVE, **case)).cells
    assert all("needs the joint's stiffness_kNm_rad" in note for note in sleeved["note"])


def test_a_cell_does_not_depend_on_the_other_spans(tmp_path):
    given = {"restraint": SHEETED, "declared": None, "pattern": "worst"}
    system = SLEEVE | {"spans": 4}
    both = compute(tmp_path, source(FALLING, system, spans_m=[3.0, 6.0], **given)).cells
    assert compute(tmp_path, source(FALLING, system, **given)).cells.equals(both.filter(span_m=6.0))


@pytest.mark.parametrize(
    ("curve", "more", "message"),
    [
        (([0, 0.02], [0, 9]), {}, '"C200" at 2 mm has a curve that is too short'),
        (([0.01, 0.03, 0.02], [5, 9, 8]), {}, '"C200" at 2 mm has a curve that runs backwards'),
        (([0.01, 0.03], [5, 9, 8]), {}, "one moment for each rotation"),
        (([1, 5], [9, 8]), {}, "give radians"),
        (PLATEAU, {"system": {"source": " "}}, "systems.s.source: is missing"),
        (PLATEAU, {"system": {"overhang_mm": 500}}, "equal spans without an overhang"),
        (PLATEAU, {"system": SLEEVE, "joint": {"M_kNm": 5}}, "lacks stiffness_kNm_rad"),
        (PLATEAU, {"joint": {"M_kNm": 5}}, "may give only a curve"),
    ],
)
def test_a_bad_curve_is_refused_by_name(tmp_path, curve, more, message):
    with pytest.raises(loadtables.CatalogueError, match=message):
        loadtables.load(write(tmp_path, source(curve, **more)))


def test_a_standard_without_the_rule_refuses_a_curve(tmp_path):
    given = source(PLATEAU, declared=None) | {"design": {"standard": "BS 5950-5"}}
    with pytest.raises(loadtables.CatalogueError, match="no BS 5950-5 rule"):
        loadtables.load(write(tmp_path, given))
