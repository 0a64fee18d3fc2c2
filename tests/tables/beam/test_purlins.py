"""Purlin tables against sums written out from the clauses, on sections with sharp corners."""

import math

import numpy as np
import polars as pl
import pytest
from pytest import approx

from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import EUROCODE, catalogue, cell

E, G, F_YB = 210_000, 81_000, 350
# Stocky enough to be fully effective in bending. The centre line is 147 x 47 x 16.5.
H, B, C, T = 147.0, 47.0, 16.5, 3.0
ZED = {"name": "Z", "shape": "Z", "h_mm": 150, "b_mm": 50, "c_mm": 18, "t_mm": T, "r_mm": 1}
ZED |= {"coating_mm": 0, "grade": "S350GD"}
I_Y = T * (H**3 / 12 + B * H**2 / 2 + 2 * (C**3 / 12 + C * (H - C) ** 2 / 4))
W_Y, AREA = I_Y / (H / 2), T * (H + 2 * B + 2 * C)
K_H0 = H * T * (B**2 + 2 * C * B - 2 * C**2 * B / H) / (4 * I_Y)
SHEETED = {"type": "sheeting", "fastener_mm": 25, "C_D_kNm_m": 1.0}
SHEET = {"t_mm": 0.88, "h_mm": 35, "pitch_mm": 207, "trough_mm": 50, "I_eff_mm4_m": 150e3}
SHEET |= {"position": "positive", "fixed_every": 1, "centres_m": [1.5, 2], "roof_width_m": 8}
DESCRIBED = {"type": "sheeting", "fastener_mm": 25, "sheet": SHEET}
STIFFNESS_FOR_FLEXIBILITY = {"profile": "Z", "t_mm": T, "down_mm2_N": 0.03, "up_mm2_N": 0.03}
LAP = {"spans": 2, "joint": "lap", "lap_percent": 20, "rigid": True}
JOINT = {"profile": "Z", "t_mm": T, "stiffness_kNm_rad": 600, "M_kNm": 5}
SLEEVE = {"spans": 2, "joint": "sleeve", "sleeve_mm": 600, "source": "R1", "tested": [JOINT]}


@pytest.fixture
def purlin(compute):
    def run(restraint=SHEETED, system=None, profile=ZED, design=(), blocks=(), **table):
        table = {"kind": "beam", "spans_m": [6.0], "supports": {"cleats": True}} | table
        table = {"systems": ["s"], "restraints": ["r"], "pattern": "all-spans"} | table
        return compute(
            catalogue(
                design=EUROCODE | {"corners": "sharp"} | dict(design),
                profile=[profile],
                restraints={"r": restraint},
                systems={"s": system or {"spans": 1}},
                tables={"t": table},
                **dict(blocks),
            )
        )

    return run


def value(results, direction="up", **keys):
    return cell(results, direction=direction, **{"limit": "strength", **keys})["value"]


def checks(results, direction, name):
    catalogue = results.catalogue
    found = lines(
        DesignedProfile(catalogue.profiles[0], catalogue.basis), catalogue.basis.tables["t"]
    )
    line = next(line for line in found if line.case.direction == direction)
    return [check for check in line.checks if check.name == name]


def steps(results, direction="up", name="free-flange"):
    return {step.symbol: step.value for step in checks(results, direction, name)[0].steps(0)}


def free_flange(web=H / 5, b=B, c=C):
    """I_fz, W_fz and i_fz."""
    A = web + b + c
    y = (b * b / 2 + c * b) / A
    inertia = T * (b**3 / 3 + c * b * b - A * y * y)
    return inertia, inertia / max(y, b - y), math.sqrt(inertia / (A * T))


def lateral_spring(b_mod, C_D):
    return 1 / (4 * 0.91 * 150**2 * (H + b_mod) / (E * T**3) + 150**2 / C_D)


def chi(l_fz):
    slenderness = l_fz / free_flange()[2] / (math.pi * math.sqrt(E / F_YB))
    Phi = 0.5 * (1 + 0.34 * (slenderness - 0.4) + 0.75 * slenderness**2)
    return min(1 / (Phi + math.sqrt(Phi**2 - 0.75 * slenderness**2)), 1, slenderness**-2)


def stiffness_ratio(K, L=6000):
    return K * L**4 / (math.pi**4 * E * free_flange()[0])


def simple_uplift(K, L=6000, axial_stress=0.0):
    R = stiffness_ratio(K, L)
    l_fz = 0.694 * L * (1 + 5.45 * min(R, 200) ** 1.27) ** -0.168
    if axial_stress:
        l_fz = L / math.sqrt(min(n * n + R / n**2 for n in range(1, 9)))
    kappa = (1 - 0.0225 * min(R, 40)) / (1 + 1.013 * min(R, 40))
    stress = L * L / 8 * (1 / (chi(l_fz) * W_Y) + kappa * abs(K_H0 - 25 / 150) / free_flange()[1])
    return (F_YB - axial_stress / chi(l_fz)) / stress


K_UP = lateral_spring(2 * 25 + 50, 1000)  # a / h exceeds k_h0, so the tip bears


@pytest.mark.parametrize("L", [3000, 6000, 15000])
def test_a_simple_span(purlin, L):
    results = purlin(spans_m=[L / 1e3])
    assert value(results, "down") == approx(8 * W_Y * F_YB / L**2, rel=1e-5)
    assert value(results) == approx(simple_uplift(K_UP, L), rel=1e-5)


def test_the_web_corner_bears_once_the_screws_are_near_the_web(purlin):
    assert K_H0 * 150 > 15
    found = steps(purlin(SHEETED | {"fastener_mm": 15}))
    assert (found["k_h"], found["K"]) == approx((K_H0 - 15 / 150, lateral_spring(15, 1000)))


def test_a_tolerance_takes_the_worse_screw_line(purlin):
    found = steps(purlin(SHEETED | {"fastener_mm": 20, "fastener_tolerance_mm": 12}))
    assert (found["k_h"], found["b_mod"]) == approx((K_H0 - 8 / 150, 2 * 32 + 50))


def test_a_channel_twists_about_its_shear_centre(purlin):
    e = T * B * (3 * H**2 * B + 6 * H**2 * C - 8 * C**3) / (12 * I_Y)  # the textbook formula
    results = purlin(profile=ZED | {"shape": "C"}, system={"spans": 2})
    down, up = steps(results, "down"), steps(results)
    assert (down["k_h"], down["b_mod"]) == approx((e / 150, 25))
    assert (up["k_h"], up["b_mod"]) == approx(((e + 25) / 150, 100))


def test_a_sigma_gives_a_sixth_of_its_web(purlin):
    folds = {"shape": "sigma", "web_outer_mm": 35, "web_inner_mm": 50, "web_inset_mm": 15}
    found = steps(purlin(profile=ZED | folds))
    assert found["I_fz"] == approx(free_flange(H / 6)[0])
    assert found["h_d"] == approx(H + 2 * 15 * (math.sqrt(2) - 1), rel=1e-2)


def test_each_brim_of_a_hat_has_half_the_spring(purlin):
    found = steps(purlin(SHEETED | {"fastener_mm": 13.5}, profile=ZED | {"shape": "hat"}))
    assert found["I_fz"] == approx(free_flange()[0])
    assert found["k_h"] == approx(10 / 150)
    assert found["K"] == approx(lateral_spring(2 * (B - 13.5) + 50, 500))


def test_the_shear_flow_in_a_brim_turns_its_leg(purlin):
    hat = ZED | {"shape": "hat"}
    z = (B * H + H * H + C * C) / (3 * B + 2 * H + 2 * C)  # the centroid, above the brims
    inertia = T * (B * H**2 + 2 * H**3 / 3 + 2 * C**3 / 3 - (3 * B + 2 * H + 2 * C) * z * z)
    in_lip = T * C**2 * (z / 2 - C / 3)
    in_brim = T * B * (C * (z - C / 2) + B * z / 2)
    found = steps(purlin(SHEETED | {"fastener_mm": B / 2}, {"spans": 2}, hat), "down")
    assert found["k_h"] == approx(0, abs=1e-12)
    assert found["k_leg"] == approx((in_brim + in_lip * B / H) / inertia)
    stress = found["c_M"] * 6000**2 / (found["χ_LT"] * found["W_eff"])
    stress += found["κ_R"] * found["c_0"] * found["k_leg"] * 6000**2 / free_flange()[1]
    assert found["q"] == approx(F_YB / stress)


def test_the_hat_that_folded_plates_overstress(purlin):
    """The bounds are those of a separate calculation. Without k_s it would carry 23.7 and 9.67."""
    hat = ZED | {"shape": "hat", "b_mm": 70, "b2_mm": 50, "t_mm": 2.0, "r_mm": 0}
    results = purlin(SHEETED | {"fastener_mm": 34}, {"spans": 2}, hat, spans_m=[2.0, 3.0])
    assert value(results, "down", span_m=2.0) <= 17.0
    assert value(results, "down", span_m=3.0) <= 8.08
    assert results.forces.filter(force="sideways-free-flange")["value"].min() > 0


@pytest.mark.parametrize("inset", [0, 3, 6, 20])
def test_annex_e_credits_an_inset_by_its_size(purlin, inset):
    sigma = ZED | {"shape": "sigma", "web_outer_mm": 35, "web_inner_mm": 50, "web_inset_mm": inset}
    results = purlin(SHEETED | {"simplified": True}, profile=sigma, spans_m=[3.0])
    share = min(inset * (50 + 15) / H / 5, 1)  # the folds enclose a trapezium, 50 and 80 mm long
    k_d = (1 - share) * (3.5 - 0.05 * 20) + share * (1.9 - 0.02 * 20)
    assert steps(results, name="lateral-torsional-buckling")["k_d"] == approx(k_d, rel=5e-3)


@pytest.mark.parametrize(("turn", "lip_turn"), [(-30, 90), (30, -90)])
def test_annex_e_has_no_web_that_is_set_out_and_no_lip_that_turns_out(purlin, turn, lip_turn):
    drawn = {key: ZED[key] for key in ("name", "t_mm", "r_mm", "grade")} | {"shape": "polyline"}
    drawn |= {"lengths_mm": [18, 50, 35, 15, 50, 15, 35, 50, 18], "start_deg": 180 - lip_turn}
    drawn["angles_deg"] = [lip_turn, 90, turn, -turn, -turn, turn, 90, lip_turn]
    found = cell(purlin(SHEETED | {"simplified": True}, profile=drawn), direction="up")
    assert "covers only Z, C and sigma" in found["note"]


def test_springs_of_a_described_sheet(purlin):
    C_C = 2 * E * 150 / 2000
    factors = 0.5**2 * (0.88 / 0.75) ** 1.1 * 185 / 207 * math.sqrt(40 / 50)
    results = purlin(DESCRIBED, {"spans": 2})
    assert steps(results)["K"] == approx(lateral_spring(100, 1 / (1 / (2600 * factors) + 1 / C_C)))
    down = steps(results, "down")
    x = 0.08 + 0.015 * (0.88 - 0.75) / 0.25
    assert down["C_D,A"] == approx(5.2 * factors * (1 + (down["A"] - 1) * x))
    assert 0.95 * down["q"] < down["A"] < down["q"]
    screwed = purlin(DESCRIBED | {"sheet": SHEET | {"connection": "130p"}})
    K = lateral_spring(100, 1 / (0.207 / 130 + 1 / C_C))
    assert value(screwed) == approx(simple_uplift(K), rel=1e-5)


def test_a_tested_spring_holds_for_its_own_profile_only(purlin):
    spring = {"profile": "Z", "t_mm": T, "down_mm2_N": 10, "up_mm2_N": 40}
    tested = {"type": "sheeting", "fastener_mm": 25, "source": "R2", "tested": [spring]}
    results = purlin(tested, profile=ZED | {"t_mm": [2.5, T]})
    assert value(results, t_mm=T) == approx(simple_uplift(1 / 40), rel=1e-5)
    assert "no tested spring" in cell(results, direction="up", t_mm=2.5)["note"]


@pytest.mark.parametrize(
    ("restraint", "profile", "words"),
    [
        (DESCRIBED | {"sheet": SHEET | {"position": "negative"}}, {}, "Table 10.3 has no C_100"),
        (DESCRIBED | {"sheet": SHEET | {"t_mm": 0.6}}, {}, "0.56 is below 0.66"),
        (DESCRIBED | {"fastener_mm": 12}, {}, "screws at mid-flange"),
        (DESCRIBED | {"fastener_mm": 20, "sheet": SHEET | {"connection": "130p"}}, {}, "below 25"),
        (SHEETED | {"fastener_mm": 5}, {}, "does not fit the flange's flat"),
        (SHEETED | {"fastener_tolerance_mm": 18}, {}, "does not fit the flange's flat"),
        (DESCRIBED | {"sheet": SHEET | {"trough_mm": 10}}, {}, "washer of 12.7 mm does not fit"),
        (DESCRIBED | {"sheet": SHEET | {"trough_mm": 15}}, {}, "15 is below 16"),
        (DESCRIBED | {"sheet": SHEET | {"trough_mm": 110}}, {}, "not the sheet's narrow flange"),
        (DESCRIBED | {"sheet": SHEET | {"I_eff_mm4_m": 310e3}}, {}, "so great an I_eff"),
        (DESCRIBED | {"sheet": SHEET | {"roof_width_m": 1}}, {}, "roof is narrower"),
        (SHEETED | {"source": "R2", "tested": [STIFFNESS_FOR_FLEXIBILITY]}, {}, "web alone, 2.039"),
        (SHEETED, {"t_mm": 0.85}, "lip c/t"),
        (SHEETED, {"t_mm": 1, "h_mm": 240}, "h/t = 240 exceeds 233"),
        (SHEETED, {"shape": "2C"}, "needs one web between two flanges"),
        (SHEETED | {"axial_kN": 400}, {}, "axial force alone exceeds"),
        (SHEETED | {"axial_kN": 150}, {}, "axial force alone buckles"),
        (SHEETED | {"simplified": True}, {"h_mm": 200}, "h/b = 4 exceeds 3.43"),
    ],
)
def test_outside_a_limit_there_is_no_value(purlin, restraint, profile, words):
    found = cell(purlin(restraint, profile=ZED | profile), direction="up")
    assert (found["value"], found["status"]) == (None, "out-of-scope")
    assert words in found["note"]


def test_sheeting_that_is_too_soft_is_not_counted(purlin):
    table = {"spans_m": [2.0, 6.0], "deflection_limits": [200]}
    held = purlin(**table)
    gross = held.properties.row(0, named=True)
    bending = E * math.pi**2 * (gross["Iw_mm6"] + gross["Iz_mm4"] * 150**2 / 4)
    needed = [(bending / L**2 + G * gross["It_mm4"]) * 70 / 150**2 / 1e3 for L in (2e3, 6e3)]
    reported = held.forces.filter(force="sheeting-shear-stiffness", direction="up")["value"]
    assert reported.to_list() == approx(needed, rel=1e-5)

    soft = SHEETED | {"S_kN": needed[1] * 1.001}
    found = purlin(soft, **table)
    assert found.cells.filter(span_m=6.0).equals(held.cells.filter(span_m=6.0))
    assert set(found.cells.filter(span_m=2.0)["status"]) == {"warning"}
    lines = {"type": "points"}, {"type": "points", "load_at": "shear-centre", "load_offset_mm": 25}
    over_web, on_screws = (purlin(each, **table) for each in lines)
    for direction in "down", "up":
        at = {"direction": direction, "span_m": 2.0}
        least = min(value(over_web, **at), value(on_screws, **at), value(held, **at) / 2)
        assert value(found, **at) == approx(least, rel=1e-5)
        assert value(found, limit="L/200", **at) == value(over_web, limit="L/200", **at)
    assert "(10.1a)): it is not counted" in found.cells["note"][0]
    assert value(purlin(soft, slope_deg=5, **table), span_m=2.0) is None


def test_the_shear_stiffness_of_a_described_sheet(purlin):
    S = 0.2 * 1000 * 0.84**1.5 * (50 + 10 * 20) * 1500 / 35
    sparse = DESCRIBED | {"sheet": SHEET | {"fixed_every": 2}}
    assert f"{S / 1e3:.0f} kN" in cell(purlin(sparse, spans_m=[2.0]), direction="up")["note"]


def test_an_axial_force(purlin):
    results = purlin(SHEETED | {"axial_kN": 20})
    A_eff = results.properties["A_eff_mm2"].item()
    assert value(results) == approx(simple_uplift(K_UP, 6000, 20e3 / A_eff), rel=1e-5)
    slenderness = math.sqrt(A_eff * F_YB / (math.pi**2 * E * I_Y / 6000**2))
    Phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    N_b = A_eff * F_YB / (Phi + math.sqrt(Phi**2 - slenderness**2))
    M = value(results, "down") * 6000**2 / 8
    assert (20e3 / N_b) ** 0.8 + (M / (W_Y * F_YB)) ** 0.8 == approx(1, rel=1e-5)


def test_an_axial_force_joins_bending_with_shear(purlin):
    results = purlin(SHEETED | {"axial_kN": 60}, {"spans": 2}, spans_m=[0.8])
    q = min(check.load[0] for check in checks(results, "down", "bending+shear"))
    shear = q * 800 * 5 / 8 / (H * T * 0.58 * F_YB)
    assert shear > 0.5
    stress = 60e3 / results.properties["A_eff_mm2"].item() + q * 800**2 / 8 / W_Y
    assert stress / F_YB + (2 * shear - 1) ** 2 == approx(1, rel=1e-5)


def test_a_slender_section_takes_the_buckling_factor(purlin):
    thin = ZED | {"t_mm": [1.2, T]}
    plain, factored = purlin(profile=thin), purlin(profile=thin, design={"gamma_M1": 1.1})
    ratios = [value(plain, "down", t_mm=t) / value(factored, "down", t_mm=t) for t in (1.2, T)]
    assert ratios == approx([1.1, 1], rel=1e-5)


@pytest.mark.parametrize(
    ("spans", "direction", "k", "k_d", "c_M"),
    [(1, "up", 10.3, 1.3, 1 / 8), (3, "down", 12.2, 1, 0.1), (2, "up", 27.7, 1.4 - 0.3, 1 / 8)],
)
def test_the_simplified_method(purlin, spans, direction, k, k_d, c_M):
    results = purlin(SHEETED | {"simplified": True}, {"spans": spans}, spans_m=[2.0, 4.5])
    gross, L = results.properties.row(0, named=True), 4500
    I_v = min(np.linalg.eigvalsh([[I_Y, gross["Iyz_mm4"]], [gross["Iyz_mm4"], gross["Iz_mm4"]]]))
    I_t = AREA * T**2 / 3 + K_UP * 150**2 * L**2 / (math.pi**2 * G)
    slenderness = math.sqrt(W_Y * F_YB / (k / L * math.sqrt(G * I_t * E * I_v)))
    Phi = 0.5 * (1 + 0.34 * (slenderness - 0.2) + slenderness**2)
    M = W_Y * F_YB / (Phi + math.sqrt(Phi**2 - slenderness**2)) / k_d
    assert value(results, direction, span_m=4.5) == approx(M / (c_M * L**2), rel=1e-4)
    assert "L/h is below 15" in cell(results, direction=direction, span_m=2.0)["note"]


@pytest.mark.parametrize(
    ("system", "pattern"), [(LAP, "all-spans"), ({"spans": 2}, "worst"), (SLEEVE, "all-spans")]
)
def test_the_simplified_method_needs_plain_spans_all_loaded(purlin, system, pattern):
    results = purlin(SHEETED | {"simplified": True}, system, pattern=pattern)
    reason = "holds only where all spans are loaded" if pattern == "worst" else "needs equal spans"
    assert results.cells["note"].str.contains(f"Annex E {reason}").all()


def test_butted_spans_are_simple_spans_that_share_their_supports(purlin):
    table = {"supports": {"end_mm": 40}, "spans_m": [1.0, 6.0], "deflection_limits": [200]}
    single, butted = purlin(**table), purlin(system={"spans": 3, "joint": "butt"}, **table)
    assert butted.cells["value"].to_list() == approx(single.cells["value"].to_list())
    inner = butted.forces.filter(force="inner-reaction", direction="down", span_m=6.0)
    assert inner["value"].item() == approx(6 * value(butted, "down", span_m=6.0), abs=1e-3)


def lapped_support_moment(reach):
    """Two spans, with twice the stiffness over a share `reach` of each, by virtual work."""
    x = np.linspace(0, 1, 200_001)
    weight = np.where(x > 1 - reach, 0.5, 1.0)
    return (weight * x * x * (1 - x) / 2).sum() / (weight * x * x).sum()


@pytest.mark.parametrize("percent", [6, 40])
def test_a_lap_is_checked_at_its_end_and_at_the_support(purlin, percent):
    x, support = 1 - percent / 200, lapped_support_moment(percent / 200)
    worst = max(support / 2, support * x - x * (1 - x) / 2)
    assert (worst == support / 2) == (percent == 40)
    results = purlin({"type": "full"}, LAP | {"lap_percent": percent})
    assert value(results, "down") == approx(W_Y * F_YB / (worst * 6000**2), rel=1e-4)


@pytest.mark.parametrize("percent", [10, 40])
def test_the_free_flange_at_a_lap(purlin, percent):
    R, x = stiffness_ratio(K_UP), 1 - percent / 200
    support = lapped_support_moment(1 - x)
    l_fz = 1.1 * 0.657 * 6000 * (1 + 8.17 * R**2.22) ** -0.107
    lateral = (1 + 0.0314 * R) / (1 + 0.396 * R) / 8 * K_H0 / free_flange()[1]
    at_end = (support * x - x * (1 - x) / 2) / (chi(l_fz) * W_Y) + max(3 * x - 2, 0.5) * lateral
    doubled = (support / (chi(l_fz) * W_Y) + math.sqrt(2) * lateral) / 2
    assert (doubled > at_end) == (percent == 40)
    results = purlin(system=LAP | {"lap_percent": percent})
    assert value(results, "down") == approx(F_YB / 6000**2 / max(at_end, doubled), rel=1e-4)


def test_a_lap_on_a_bearing_has_both_webs(purlin):
    table = {"supports": {"end_mm": 200, "inner_mm": 50}}
    lapped, plain = (purlin(system=system, **table) for system in (LAP, {"spans": 2}))
    both, one = (checks(r, "down", "bending+crippling")[0].steps(0) for r in (lapped, plain))
    for symbol in "R_w,Rd", "M_c,Rd":
        doubled, single = ({s.symbol: s.value for s in each} for each in (both, one))
        assert doubled[f"{symbol},lap"] == approx(2 * single[symbol])


def test_lapped_zeds_are_checked_both_ways_up(purlin):
    wide, narrow = ZED | {"b_mm": 60, "b2_mm": 50}, ZED | {"b2_mm": 60}
    values = [purlin(system=LAP, profile=each).cells["value"].to_list() for each in (wide, narrow)]
    assert values[0] == approx(values[1])
    assert value(purlin(profile=wide)) != approx(value(purlin(profile=narrow)), rel=0.01)


def test_heavier_end_bays(purlin):
    system = {"spans": 3, "joint": "butt", "end_span_percent": 120}
    system |= {"end_bays": [{"t_mm": 2.5, "end_t_mm": T}]}
    results = purlin(system=system, profile=ZED | {"t_mm": [2.0, 2.5]})
    assert value(results, t_mm=2.5) == approx(simple_uplift(K_UP, 7200), rel=1e-5)
    assert "no end bay" in cell(results, direction="up", t_mm=2.0)["note"]


def test_a_tested_joint(purlin):
    support = 1 / (8 + 12 * E * I_Y / (600e6 * 6000))  # from (10.2a)
    found = cell(purlin({"type": "full"}, SLEEVE), direction="down")
    assert found["governing"] == "joint"
    assert found["value"] == approx(5e6 / (support * 6000**2), rel=1e-5)

    bearing = {"supports": {"end_mm": 100, "inner_mm": 100}}
    assert "R_kN" in cell(purlin(system=SLEEVE, **bearing), direction="down")["note"]
    seated = purlin({"type": "full"}, SLEEVE | {"tested": [JOINT | {"R_kN": 30}]}, **bearing)
    usage = support * 6000**2 / 5e6 + (1 + 2 * support) * 6000 / 30e3
    assert value(seated, "down") == approx(1 / usage, rel=1e-5)


def test_a_tested_joint_is_not_tested_under_an_opposed_load(purlin):
    supports = {"end_mm": 100, "inner_mm": 100, "opposed": True}
    system = SLEEVE | {"tested": [JOINT | {"R_kN": 30}]}
    found = cell(purlin({"type": "full"}, system, supports=supports), direction="down")
    assert found["value"] is None and "opposed load" in found["note"]


def test_an_overhang_is_limited_by_its_own_length(purlin):
    system, a, L = {"spans": 1, "overhang_mm": 2000, "overhangs": "one"}, 2000, 6000
    results = purlin({"type": "full"}, system, deflection_limits=[200], pattern="worst")
    tip = a**3 * (4 * L + 3 * a) / (24 * E * I_Y)  # with only the overhang loaded
    assert value(results, "down", limit="L/200") == approx(a / 200 / tip, rel=1e-5)


def test_forces_on_a_slope(purlin):
    results = purlin(slope_deg=10)
    tan = math.tan(math.radians(10))
    # The screws take the stiffest spring, for which R exceeds 40. The support takes the given one.
    zeta = 1 - ((1 - 0.0225 * 40) / (1 + 1.013 * 40)) ** (2 / 3)
    x = math.pi * (stiffness_ratio(K_UP) / 4) ** 0.25
    bedded = (math.sinh(x) + math.sin(x)) / (x * (math.cosh(x) + math.cos(x)))  # Hetényi
    for direction, along, tension in ("down", tan, 0), ("up", 0, 1 + 1.5 * zeta * K_H0 * 6):
        # Under uplift the screws' line puts a couple on the two flanges.
        held = (1 + zeta) * K_H0 if along else 2 * K_H0 + bedded * (25 / 150 - K_H0)
        shares = {
            "end-reaction": 3,
            "sideways-free-flange": 3 * bedded * K_H0,
            "sideways-held-flange": 3 * (held + along),
            "fastener-tension-per-m": tension,
            "fastener-shear-per-m": (1 + 1.5 * zeta) * K_H0 + along,
            **({"down-slope": 6 * along} if along else {}),
        }
        found = dict(results.forces.filter(direction=direction)["force", "value"].rows())
        del found["sheeting-shear-stiffness"]
        q = value(results, direction)
        assert found == approx({name: share * q for name, share in shares.items()}, abs=1e-3)
    assert value(results, "down") == value(purlin(), "down")


def test_a_soft_spring_does_not_relieve_the_screws(purlin):
    channel, shares = ZED | {"shape": "C"}, []
    for C_D in 0, 1, 50:
        results = purlin(SHEETED | {"C_D_kNm_m": C_D}, profile=channel, spans_m=[3.0])
        forces = dict(results.forces.filter(direction="up")["force", "value"].rows())
        shares.append(forces["fastener-tension-per-m"] / value(results))
        # Beside a support the springs relieve the screws of none of the flange's shear flow.
        assert forces["fastener-shear-per-m"] / value(results) == approx(
            steps(results)["k_h"], 1e-2
        )
    assert shares[0] > 2
    assert shares == approx([shares[2]] * 3, rel=1e-3)


def test_the_page_says_that_a_given_spring_is_characteristic(purlin):
    for restraint, said in (SHEETED, True), (DESCRIBED, False):
        basis = purlin(restraint).catalogue.basis
        words = str(basis.design.purlin_basis(basis.restraints["r"]))
        assert ("characteristic value" in words) == said


def test_a_low_declared_moment_lowers_the_free_flange(purlin):
    block = {"kind": "beam", "profile": "Z", "t_mm": T, "source": "R3", "gamma_M": 1.0}
    for share, expected in (0.8, 0.8), (1.2, 1):
        moments = dict.fromkeys(("M_down_kNm", "M_up_kNm"), share * W_Y * F_YB / 1e6)
        results = purlin(blocks={"declared": {"d": block | moments}})
        assert value(results) == approx(expected * simple_uplift(K_UP), rel=1e-5)
        assert value(results, "down") == approx(share * 8 * W_Y * F_YB / 6000**2, rel=1e-5)


@pytest.mark.parametrize("restraint", [DESCRIBED | {"sag_bars": 1}, {"type": "points"}])
def test_a_cell_does_not_depend_on_the_other_spans(purlin, restraint):
    system = {"spans": 3, "joint": "lap", "lap_mm": 900, "rigid": True, "overhang_mm": 700}
    table, spans = {"pattern": "worst", "deflection_limits": [200]}, [1.5, 3.0, 9.0]
    together = purlin(restraint, system, spans_m=spans, **table).cells
    assert together["value"].null_count() == 0
    for span in spans:
        alone = purlin(restraint, system, spans_m=[span], **table).cells
        assert alone.equals(together.filter(pl.col("span_m") == span))


@pytest.mark.parametrize("overhang", [{"overhang_mm": 180}, {"overhang_percent": 3}])
def test_the_bearing_beside_a_short_overhang_is_an_end_bearing(purlin, overhang):
    """6.1.7.2 changes case where the member runs on by 1.5 h_w, here 220 mm."""
    table = {"supports": {"end_mm": 60}, "spans_m": [6.0, 12.0]}
    results = purlin({"type": "full"}, {"spans": 1} | overhang, **table)
    found = checks(results, "down", "web-crippling")
    cases = [min(found, key=lambda check: check.load[span]).clause[-7:] for span in (0, 1)]
    assert cases == ["(6.15a)", "(6.15a)" if "overhang_mm" in overhang else "(6.15d)"]
