"""A beam table's concentrated load, deflection under one, and frequency, as a user meets them."""

import json
import math

import polars as pl
import pytest
from pytest import approx

import loadtables
from loadtables.reports.content.units import Units
from loadtables.reports.content.values import printed
from loadtables.tables.beam.floors.strength import PointLoadStrength
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, compute, write
from tests.support.refusals import refusals

LOAD = {"F_kN": 3.0, "length_mm": 100}
RING = {"least_Hz": 8, "load_kN_m2": 0.8}
SHARING = [{"centres_m": 0.4, "joists": 2.5}, {"centres_m": 0.6, "joists": 2.35}]
SHEETED = {"type": "sheeting", "fastener_mm": 32, "C_D_kNm_m": 0.5}
BEARINGS = {"end_mm": 60, "inner_mm": 100}
# Fully effective, so that its stiffness is the gross one at any moment.
STOCKY = C200 | {"t_mm": 4.0, "h_mm": 150, "b_mm": 60, "coating_mm": 0}


def source(profile=STOCKY, design=EUROCODE, system=None, restraint=None, **table):
    case = {"systems": ["own"], "directions": ["down"]}
    return catalogue(
        design=design,
        profile=[profile],
        systems={"own": system or {"spans": 1}},
        restraints={"braced": restraint or {"type": "full"}},
        tables={"t": JOISTS | case | table},
    )


class Sheet:
    """The calculation sheet of a span, with its section in N and mm."""

    def __init__(self, folder, span_m=4.0, **given):
        read = loadtables.load(write(folder, source(**given)))
        self.calculation = loadtables.explain(read, table="t", profile="C200", span_m=span_m)
        self.record = json.loads(self.calculation.to_json())
        known = {step["symbol"]: step["value"] for step in self.record["properties"]}
        self.weight, self.EI = known["mass"] * 9.81e-3, 210e3 * known["I_y"]
        self.M_Rd, self.V_Rd = known["M, down"] * 1e6, known["V"] * 1e3

    def check(self, name, where=""):
        """The worst of that name whose place ends with these words."""
        found = (c for c in self.record["checks"] if (c["where"] or "").endswith(where))
        return max((c for c in found if c["name"] == name), key=lambda c: c["utilisation"])

    def usage(self, name, where=""):
        return self.check(name, where)["utilisation"]

    def step(self, symbol, name, where=""):
        steps = self.check(name, where)["steps"]
        return next(step["value"] for step in steps if step["symbol"] == symbol)


def test_a_simple_span_under_the_load_and_a_permanent_one(tmp_path):
    load = LOAD | {"permanent_kN_m2": 0.5, "permanent_kN_m": 0.2}
    sheet = Sheet(tmp_path, point_load=load, centres_m=[0.6], supports=BEARINGS)
    g = 0.5 * 0.6 + 0.2 + 1.4 * sheet.weight
    M, V = 3e3 * 4e3 / 4 + g * 4e3**2 / 8, 3e3 + g * 4e3 / 2
    assert sheet.usage("point-load", "bending") == approx(M / sheet.M_Rd, rel=1e-5)
    assert sheet.usage("point-load", " shear") == approx(V / sheet.V_Rd, rel=1e-5)
    at_support = "point-load", "web-crippling"
    assert sheet.usage(*at_support) == approx(V / sheet.step("R_w,Rd", *at_support) / 1e3)
    assert "(6.15f)" in sheet.check(*at_support)["clause"], "the load opposes the bearing"


def test_the_web_cripples_under_the_load_even_on_cleats(tmp_path):
    """By an end it meets the resistance of an end bearing as long as the load."""
    bearing = Sheet(tmp_path, supports={"end_mm": 100}).step("R_w,Rd", "web-crippling")
    sheet = Sheet(tmp_path, point_load=LOAD)
    assert sheet.usage("point-load", "web-crippling, the web under the load") == approx(3 / bearing)


@pytest.mark.parametrize(
    ("system", "moment"),
    [({"spans": 2}, 0.20743 * 4e3), ({"spans": 1, "overhang_mm": 1500}, 1500)],
)
def test_the_worst_place_in_other_systems(tmp_path, system, moment):
    """The peak of the influence line of two spans, and a tip. Own weight is next to nothing."""
    sheet = Sheet(tmp_path, system=system, point_load=LOAD | {"F_kN": 3e4})
    assert sheet.usage("point-load", "bending") == approx(3e7 * moment / sheet.M_Rd, rel=5e-4)
    assert sheet.calculation.value is None
    assert "the concentrated load is not carried" in sheet.calculation.note


def test_a_load_on_the_top_flange_buckles_a_beam_sooner(tmp_path):
    """Against M_cr with C_1 = 1.365 and C_2 = 0.553, which is good to a few per cent."""
    for level, z_g in ("shear-centre", 0), ("top", 75):
        held = {"type": "points", "load_at": level}
        sheet = Sheet(tmp_path, restraint=held, point_load=LOAD | {"F_kN": 300})
        known = {step["symbol"]: step["value"] for step in sheet.record["properties"]}
        euler = math.pi**2 * 210e3 * known["I_z"] / 4e3**2
        arm = known["I_w"] / known["I_z"] + 81e3 * known["I_t"] / euler + (0.553 * z_g) ** 2
        M_cr = 1.365 * euler * (math.sqrt(arm) - 0.553 * z_g) / 1e6
        assert sheet.step("M_cr", "point-load", "buckling") == approx(M_cr, rel=0.015)


def test_a_load_over_the_web_twists_a_channel(tmp_path):
    """Vlasov: B = F e tanh(λ L / 2) / (2 λ), under the load at mid-span."""
    sheet = Sheet(tmp_path, restraint={"type": "points"}, point_load=LOAD | {"F_kN": 300})
    k, c_B = (sheet.step(symbol, "point-load", "torsion") for symbol in ("λ_T", "c_B"))
    assert abs(c_B) == approx(math.tanh(k / 2) / (2 * k), rel=1e-3)


@pytest.mark.parametrize(("overhang", "k"), [({}, 0.20743 / 0.095703), ({"overhang_mm": 800}, 15)])
def test_the_free_flange_of_a_purlin_meets_a_uniform_load(tmp_path, overhang, k):
    """Two spans sag by 0.2074 F L, or by 49/512 q L² with one loaded. A tip counts three times."""
    given = {"profile": C200, "system": {"spans": 2} | overhang, "restraint": SHEETED}
    sheet = Sheet(tmp_path, point_load=LOAD | {"F_kN": 1.0}, pattern="all-spans", **given)
    q = 1.4 * sheet.weight + k / 4
    assert sheet.step("q_Q", "point-load", "free-flange") == approx(q, rel=5e-4)
    if not overhang:
        uniform = Sheet(tmp_path, **given).check("free-flange")["load"]
        assert sheet.usage("point-load", "free-flange") == approx(q / uniform, rel=5e-4)


@pytest.mark.parametrize("overhangs", ["one", "both"])
def test_a_load_on_the_tip_of_an_australian_purlin(tmp_path, overhangs):
    """Its line is solved with the overhang alone loaded, which leaves the far spans unbent."""
    system = {"spans": 4, "overhang_mm": 800, "overhangs": overhangs}
    given = {"design": {"standard": "AS/NZS 4600"}, "restraint": {"type": "sheeting", "S_kN": 1000}}
    sheet = Sheet(tmp_path, profile=C200, system=system, point_load=LOAD, **given)
    buckling = "point-load", "lateral-torsional-buckling"
    assert sheet.step("k_Q", *buckling) == approx(15)
    assert sheet.step("c_M", *buckling) == approx(0.2**2 / 2)


@pytest.mark.parametrize(("centres", "joists"), [(0.3, 2.5), (0.4, 2.5), (0.5, 2.35), (0.6, 2.35)])
def test_deflection_is_shared_by_the_joists_at_those_centres(tmp_path, centres, joists):
    wanted = {"F_kN": 1, "max_mm": 2, "sharing": SHARING}
    sheet = Sheet(tmp_path, point_deflection=wanted, centres_m=[centres])
    delta = 1e3 * 4e3**3 / (48 * sheet.EI * joists)
    assert sheet.usage("point-deflection") == approx(delta / 2, rel=1e-4)


@pytest.mark.parametrize(("span", "limit"), [(2.0, 2.0), (4.0, 8 / 4**1.3), (7.0, 8 / 5.5**1.3)])
def test_a_limit_that_is_a_power_of_the_span(tmp_path, span, limit):
    limits = [{"span_m": L, "max_mm": 8 / L**1.3} for L in (2.5, 5.5)]
    sheet = Sheet(tmp_path, span, point_deflection={"F_kN": 1, "max_mm": 2, "limits": limits})
    assert sheet.step("δ_max", "point-deflection") == approx(limit)


@pytest.mark.parametrize("spans", [1, 2, 4])
def test_continuity_does_not_raise_the_frequency(tmp_path, spans):
    sheet = Sheet(tmp_path, system={"spans": spans}, frequency=RING, centres_m=[0.6])
    f = math.pi / 2 * math.sqrt(sheet.EI * 9810 / (0.8 * 0.6 + sheet.weight)) / 4e3**2
    assert sheet.usage("frequency") == approx(8 / f, rel=1e-4)


def ringing_span(folder, centres):
    """In m: where a simple span of the stocky section has 8 Hz."""
    sheet = Sheet(folder)
    return (math.pi / 16) ** 0.5 * (sheet.EI * 9810 / (0.8 * centres + sheet.weight)) ** 0.25 / 1e3


def test_each_centres_has_its_own_limit_in_the_table_and_in_greatest_spans(tmp_path):
    light = [{"name": "Light", "strength_kN_m2": 0.1, "service_kN_m2": 0.1}]
    floor = {"frequency": RING, "centres_m": [0.4, 0.6], "print": {"centres_m": [0.4, 0.6]}}
    floor |= {"greatest_spans": {"centres_m": [0.3, 0.6], "step_mm": 20, "loads": light}}
    table = {"spans_m": [4.0, 5.2, 6.0], "directions": ["down", "up"], "deflection_limits": [300]}
    results, plain = (compute(tmp_path, source(**table, **own)) for own in (floor, {}))
    limits = {centres: ringing_span(tmp_path, centres) for centres in (0.3, 0.4, 0.6)}
    assert limits[0.6] < 5.2 < limits[0.4]
    keys = ["direction", "span_m", "limit"]
    for row in results.cells.join(plain.cells, keys, suffix="_plain").to_dicts():
        rings = row["direction"] == "down" and row["span_m"] > limits[row["centres_m"]]
        assert row["value"] == (None if rings else row["value_plain"])
        assert row["note"] == ("the natural frequency is below 8 Hz" if rings else None)
    for row in results.greatest_spans.filter(direction="down").to_dicts():
        assert 0 <= limits[row["centres_m"]] - row["span_m"] < 0.02
        assert row["governing"] == "frequency"
    page = printed(results, "t", Units()).filter(direction="down", span_m=5.2, limit="strength")
    assert page.select("quantity", pl.col("value").is_null()).rows() == [(0, False), (1, True)]


def test_a_warning_where_the_standard_leaves_out_what_would_fail(tmp_path):
    given = {"profile": C200 | {"c_mm": 15}, "design": {"standard": "BS 5950-5"}, "span_m": 12.0}
    usage = Sheet(tmp_path, point_load=LOAD, **given).usage("point-load")
    for share, warned in (0.5, False), (0.98, True):
        sheet = Sheet(tmp_path, point_load=LOAD | {"F_kN": 3 * share / usage}, **given)
        assert sheet.calculation.value
        assert ("would not carry the concentrated load" in sheet.calculation.note) == warned


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"profile": C200 | {"t_mm": 0.95, "b_mm": 50, "c_mm": 15}}, "cannot be checked: .*200"),
        ({"profile": C200, "restraint": SHEETED | {"S_kN": 10}}, "limits on the span need it held"),
    ],
)
def test_a_span_that_no_rule_covers_has_no_value(tmp_path, given, reason):
    assert compute(tmp_path, source(**given)).cells["value"].null_count() == 0
    cells = compute(tmp_path, source(point_load=LOAD, **given)).cells
    assert cells["value"].is_null().all()
    assert cells["note"].str.contains(reason).all()


def test_a_standard_without_a_rule_for_an_opposed_load_needs_the_web_stiffened(tmp_path):
    given = {"profile": C200, "design": {"standard": "IS 801"}, "supports": BEARINGS}
    refused = Sheet(tmp_path, point_load=LOAD, **given).calculation
    assert refused.value is None
    assert "above_bearings = false" in refused.note
    sheet = Sheet(tmp_path, point_load=LOAD | {"above_bearings": False}, **given)
    assert sheet.calculation.value
    assert "above a bearing, stiffen the web" in str(sheet.record["basis"])


def test_a_punched_web_needs_a_stiffener_under_the_load(tmp_path):
    holes = {"depth_in": 1.5, "length_in": 4, "spacing_in": 24, "bearing_clear_in": 10}
    design = {"standard": "AISI S100-16", "basis": "ASD", "punchouts": holes}
    given = {"profile": C200, "design": design, "supports": BEARINGS}
    refused = Sheet(tmp_path, point_load=LOAD | {"above_bearings": False}, **given).calculation
    assert refused.value is None
    assert "above a hole needs a web stiffener" in refused.note
    sheet = Sheet(tmp_path, point_load=LOAD | {"stiffened": True}, **given)
    assert sheet.calculation.value
    assert "under the load" not in str([check["where"] for check in sheet.record["checks"]])
    assert "Stiffen the web wherever it stands" in str(sheet.record["basis"])


def test_select_and_explain_at_centres_that_are_not_tabulated(tmp_path):
    floor = {"frequency": RING, "centres_m": [0.4], "print": {"centres_m": [0.4]}}
    span = ringing_span(tmp_path, centres=0.5)
    read = loadtables.load(write(tmp_path, source(**floor)))
    for centres, adequate in (0.49, True), (0.51, False):
        case = {"table": "t", "span_m": span, "where": {"centres_m": centres}}
        assert len(loadtables.select(read, load=0.1, **case)) == adequate
        sheet = loadtables.explain(read, profile="C200", **case)
        assert "f_min / f_1" in str(sheet)
        assert (sheet.value is not None) == adequate


def test_the_page_says_what_is_checked_and_what_is_left(tmp_path):
    plain = Sheet(tmp_path).record
    floor = Sheet(tmp_path, point_load=LOAD, frequency=RING, centres_m=[0.4]).record
    stated = {each["topic"]: each["text"] for each in floor["basis"]}
    assert "3 kN on 100 mm" in stated["Concentrated load"]
    assert "8 Hz, with the mass of 0.8 kN/m² plus own weight" in stated["Frequency"]
    dropped = " ".join(set(plain["not_checked"]) - set(floor["not_checked"]))
    assert "concentrated loads" in dropped
    assert "vibration" in dropped


DEFLECTED = {"F_kN": 1, "max_mm": 2}
FALLING = [{"span_m": 4, "max_mm": 1}, {"span_m": 3, "max_mm": 2}]
WIDE = {"centres_m": [0.9], "loads": [{"name": "Home", "strength_kN_m2": 3}]}
SHARED = {"point_deflection": DEFLECTED | {"sharing": SHARING}, "centres_m": [0.4]}


@pytest.mark.parametrize(
    ("given", "place", "cause"),
    [
        ({"frequency": RING}, "centres_m", "frequency.load_kN_m2 needs the spacings"),
        ({"point_load": LOAD, "centres_m": [0.4]}, "centres_m", "no criterion depends on them"),
        ({"frequency": {"least_Hz": 8}}, "frequency.load_kN_m2", "is missing"),
        ({"point_deflection": {"F_kN": 1}}, "point_deflection.max_mm", "is missing"),
        ({"point_deflection": DEFLECTED | {"limits": FALLING}}, "limits", "in order of span"),
        (SHARED | {"centres_m": [0.8]}, "point_deflection.sharing", "stops at 0.6 m"),
        (SHARED | {"greatest_spans": WIDE}, "greatest_spans", "add centres of 0.9 m"),
        (SHARED | {"print": {"centres_m": [0.6]}}, "print.centres_m", "among the table's"),
        ({"point_load": LOAD, "directions": ["up"]}, "point_load", 'the direction "down"'),
        (
            {"point_load": LOAD, "restraint": SHEETED | {"horizontal_kN_m": 1.0}},
            "point_load",
            'the horizontal load of "braced"',
        ),
        (
            {"point_load": LOAD, "restraint": SHEETED | {"simplified": True}},
            "point_load",
            'the simplified method of "braced"',
        ),
    ],
)
def test_bad_criteria_are_refused_by_name(tmp_path, given, place, cause):
    (problem,) = refusals(write(tmp_path, source(**given)))
    assert place in problem
    assert cause in problem


def test_strength_is_worked_only_at_the_spans_that_are_stiff_enough(tmp_path, monkeypatch):
    worked, findings = [], PointLoadStrength.findings

    def noted(self, *given):
        worked.extend(self.L.tolist())
        return findings(self, *given)

    monkeypatch.setattr(PointLoadStrength, "findings", noted)
    table = JOISTS | {"spans_m": [9.0, 2.0, 4.0], "directions": ["down"]}
    table["point_load"] = {"F_kN": 14, "length_mm": 100, "stiffened": True}
    table["frequency"] = {"least_Hz": 8, "load_kN_m": 0.3}
    notes = compute(tmp_path, catalogue(tables={"t": table})).cells.sort("span_m")["note"]
    assert sorted(worked) == [2000, 4000]
    assert notes[0] is None and "not carried" in notes[1] and "frequency" in notes[2]
