"""Sheeting tables. Expected values are the standard's equations written out, and closed forms."""

import math

import pytest
from scipy.optimize import brentq

from loadtables.catalogue.reading.load import load
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, cell, compute, write
from tests.support.refusals import refusals
from tests.support.sheeting import DEEP, EMBOSSED, HOLES, PLAIN, ROOF, TRAY, sheeting

T, PHI = 0.71, math.degrees(math.atan2(60, 45))
SCREWS = {"d_mm": 6.3, "washer_mm": 16, "support_t_mm": 1.5, "support_fu_MPa": 420}


def reaction(alpha, l_a):
    """(6.18) for the ten webs in a metre of PLAIN, in kN."""
    web = alpha * T**2 * math.sqrt(320 * 210e3) * (1 - 0.1 * math.sqrt(4 / T))
    return web * (0.5 + math.sqrt(0.02 * l_a / T)) * (2.4 + (PHI / 90) ** 2) / 100


def all_lines(folder, source):
    read = load(write(folder, source))
    return list(lines(DesignedProfile(read.profiles[0], read.basis), read.basis.tables["roof"]))


def loads(folder, source, name):
    """Of each check of one name, in a table of one line and one span."""
    (line,) = all_lines(folder, source)
    return [float(check.load[0]) for check in line.checks if check.name == name]


def one_line(system, span_m, direction="down", **settings):
    return {"systems": [system], "spans_m": [span_m], "directions": [direction], **settings}


def test_a_minimal_table_has_no_further_axes(tmp_path):
    results = compute(tmp_path, sheeting(PLAIN, {"deflection_limits": [200]}))
    assert results.axes == []
    assert results.cells.height == results.catalogue.basis.tables["roof"].cells() == 32
    assert set(results.cells["unit"]) == {"kN/m2"}
    assert set(results.cells["status"]) == {"ok"}


def test_swept_settings_become_axes(tmp_path):
    table = {
        "positions": ["positive", "negative"],
        "supports": {"end_mm": 40, "inner_mm": [60, 160]},
    }
    results = compute(tmp_path, sheeting(PLAIN, table))
    assert results.axes == ["position", "inner_mm"]
    assert results.cells.height == results.catalogue.basis.tables["roof"].cells()
    assert results.cells.filter(system="1-span")["inner_mm"].is_null().all()


def test_the_negative_position_is_the_sheet_turned_over(tmp_path):
    table = {"deflection_limits": [200], "screws": SCREWS}
    negative = compute(tmp_path, sheeting(PLAIN, table | {"positions": ["negative"]})).cells
    turned = compute(tmp_path, sheeting(PLAIN | {"b_mm": 40, "b2_mm": 70}, table)).cells
    assert negative["value"].to_list() == pytest.approx(turned["value"].to_list(), rel=2e-5)


@pytest.mark.parametrize(("clear", "alpha"), [(40, 0.075), (100, 0.15)])
def test_an_end_bearing_counts_as_10_mm(tmp_path, clear, alpha):
    table = one_line("1-span", 1.0, supports={"end_mm": 90, "end_clear_mm": clear})
    found = loads(tmp_path, sheeting(PLAIN, table), "web-crippling")
    assert found == pytest.approx([2 * reaction(alpha, 10)])


def test_unequal_shears_shorten_an_inner_bearing(tmp_path):
    """With one span of two loaded, R = 5 q L / 8 and beta_V = 0.8."""
    table = one_line("2-span", 2.0, supports={"end_mm": 40, "inner_mm": 300})
    _, worst = loads(tmp_path, sheeting(PLAIN, table), "web-crippling")
    _, even = loads(tmp_path, sheeting(PLAIN, table | {"pattern": "all-spans"}), "web-crippling")
    assert worst == pytest.approx(reaction(0.15, 10) / 1.25)
    assert even == pytest.approx(reaction(0.15, 200) / 2.5)
    assert worst < even


@pytest.mark.parametrize(
    ("overhang", "alpha", "l_a"),
    [(100, 0.075, 10), (300, 0.15, 10), (600, 0.15, 25), (1000, 0.15, 40)],
)
def test_the_support_at_an_overhang(tmp_path, overhang, alpha, l_a):
    """Both ends overhang a 2 m span: the shears are q a and q L / 2, so 600 mm gives 0.25."""
    systems = {"eaves": {"spans": 1, "overhang_mm": overhang}}
    source = sheeting(PLAIN, one_line("eaves", 2.0, pattern="all-spans"), systems=systems)
    expected = reaction(alpha, l_a) / (1 + overhang / 1e3)
    assert loads(tmp_path, source, "web-crippling") == pytest.approx([expected])


@pytest.mark.parametrize(("every", "count", "share"), [(1, 1, 1.0), (2, 1, 0.5), (1, 2, 1.4)])
def test_screws_under_suction(tmp_path, every, count, share):
    table = one_line("1-span", 2.0, "up", fixed_every=every, screws=SCREWS | {"count": count})
    through, out = 0.5 * 16 * T * 390 / 1.25e3, 0.45 * 6.3 * 1.5 * 420 / 1.25e3
    source = sheeting(PLAIN, table)
    assert loads(tmp_path, source, "pull-through") == pytest.approx([5 * share * through])
    assert loads(tmp_path, source, "pull-out") == pytest.approx([5 * count / every * out])
    assert loads(tmp_path, source, "web-crippling") == []


def test_fixing_every_second_trough_halves_the_support_under_suction(tmp_path):
    each, second = (
        loads(tmp_path, sheeting(PLAIN, one_line("2-span", 3.0, "up", fixed_every=n)), "bending")
        for n in (1, 2)
    )
    assert second == pytest.approx([each[0], each[1] / 2])


def limiting_span(folder, load, **supports):
    """The longest span without a warning, M_c,Rd, and the design weight of PLAIN."""
    spans = {"from": 0.5, "to": 6.0, "step": 0.05}
    table = {"spans_m": spans, "systems": ["1-span"], "directions": ["down"], "point_load": load}
    results = compute(folder, sheeting(PLAIN, table | {"supports": {"end_mm": 40} | supports}))
    (row,) = results.properties.to_dicts()
    longest = results.cells.filter(status="ok")["span_m"].max()
    return longest, row["M_down_kNm"], 1.35 * 9.81e-3 * row["mass_kg_m"]


@pytest.mark.parametrize(("F", "governs"), [(2.5, "middle"), (5.0, "aside")])
def test_a_concentrated_load_limits_the_span(tmp_path, F, governs):
    """M / M_Rd + F / R_Rd = 1.25 with the load in the middle, and where beta_V is 0.3."""
    load = {"F_kN": 0.4 * F, "length_mm": 100, "width_mm": 400}
    longest, M_Rd, g = limiting_span(tmp_path, load)

    def limit(beta_V, l_a):
        def excess(L):
            a = L / 2 * (1 - beta_V * F / (F + g * L))
            allowed = M_Rd * min(1.25 - F / reaction(0.15, l_a), 1)
            return (F / L + g / 2) * a * (L - a) - allowed

        return brentq(excess, 0.5, 10)

    limits = {"middle": limit(0.0, 100), "aside": limit(0.3, 10)}
    assert min(limits, key=limits.get) == governs
    assert limits[governs] - 0.06 < longest <= limits[governs]


@pytest.mark.parametrize(("share", "resisted"), [(0.9, True), (1.01, False)])
def test_a_concentrated_load_beside_a_support_is_in_category_1(tmp_path, share, resisted):
    """The long clear end puts the support itself in category 2."""
    load = {"F_kN": 0.2 * share * reaction(0.075, 10), "length_mm": 100}
    longest, *_ = limiting_span(tmp_path, load, end_clear_mm=200)
    assert (longest is not None) == resisted


def tip_notes(folder, system, F_kN, **blocks):
    load = {"F_kN": F_kN, "length_mm": 100, "width_mm": 1000}
    table = one_line(system, 1.5, point_load=load)
    return compute(folder, sheeting(PLAIN, table, **blocks)).cells["note"][0] or ""


@pytest.mark.parametrize(
    ("system", "a", "lever"), [("one", 0.7, 0.7 / 1.5), ("two", 0.7, 0.7), ("cantilever", 1.5, 0)]
)
def test_a_concentrated_load_on_the_tip(tmp_path, system, a, lever):
    """F a with the reaction F (1 + lever). Weight and shear lag take less than 7 %."""
    systems = {name: {"spans": n, "overhang_mm": 700} for name, n in [("one", 1), ("two", 2)]}
    M_Rd = compute(tmp_path, sheeting(PLAIN)).properties["M_up_kNm"][0]
    F = min(M_Rd / a, 1.25 / (a / M_Rd + (1 + lever) / reaction(0.15, 10)))
    warning = "the overhang does not resist the concentrated load on its tip"
    assert warning not in tip_notes(tmp_path, system, 0.93 * F, systems=systems)
    assert warning in tip_notes(tmp_path, system, F, systems=systems)


@pytest.mark.parametrize(("overhang", "alpha"), [(89, None), (90, 0.075), (141, 0.15)])
def test_an_overhang_sets_its_own_clear_end(tmp_path, overhang, alpha):
    """Half of the bearing lies in the overhang. The stated 200 mm holds only for other ends."""
    supports = {"end_mm": 100, "end_clear_mm": 200}
    table = one_line("eaves", 1.0, pattern="all-spans", supports=supports)
    source = sheeting(PLAIN, table, systems={"eaves": {"spans": 1, "overhang_mm": overhang}})
    found = cell(compute(tmp_path, source), span_m=1.0)
    if alpha:
        expected = reaction(alpha, 10) / (0.5 + overhang / 1e3)
        assert loads(tmp_path, source, "web-crippling") == pytest.approx([expected])
        assert found["status"] == "ok"
    else:
        assert found["value"] is None
        assert found["note"] == "the overhang must run on at least 40 mm past its bearing"


def test_a_tray_weakens_with_its_span_and_its_fastener_spacing(tmp_path):
    table = {"systems": ["1-span"], "spans_m": [6.0, 12.0], "s1_mm": [300, 700]}
    results = compute(tmp_path, sheeting(TRAY | {"b2_mm": 600}, table))

    def moment(direction, s_1, L):
        found = cell(results, direction=direction, s1_mm=s_1, span_m=L)
        assert found["governing"] == "bending"
        return found["value"] * L**2 / 8

    assert moment("down", 700, 12.0) == pytest.approx(0.8 * moment("down", 300, 12.0), rel=1e-4)
    assert moment("down", 300, 12.0) < 0.95 * moment("down", 300, 6.0)
    assert moment("up", 700, 12.0) == moment("up", 300, 12.0)


@pytest.mark.parametrize(
    ("profile", "table", "reason"),
    [
        (PLAIN | {"pitch_mm": 260}, {}, "web slope in degrees = 38.66 is below 45"),
        (PLAIN | {"t_mm": 0.45}, {}, "core thickness in mm = 0.41"),
        (PLAIN | {"r_mm": 8}, {}, "r/t = 11.27 exceeds 10"),
        (DEEP | {"fold_width_mm": 30}, {}, "e_max/t"),
        (PLAIN | HOLES | {"perforated_web_mm": 40, "hole_mm": 1}, {}, "d/a = 0.1 is below 0.2"),
        (PLAIN | HOLES | {"perforated_web_mm": 40, "hole_pattern": "square"}, {}, "square perf"),
        (PLAIN, {"directions": ["up"], "screws": SCREWS | {"d_mm": 9}}, "screw diameter"),
        (
            TRAY,
            {"s1_mm": 1200, "deflection_limits": [200]},
            "no rule for liner trays with s_1 over 1 m",
        ),
        (TRAY | {"h_mm": 220}, {"s1_mm": 300}, "depth in mm = 220 exceeds 200"),
        (TRAY, {"s1_mm": 300, "positions": ["negative"]}, "wide flange supported"),
        *(
            (EMBOSSED | {"shape": shape}, {}, f"no rule for {words}")
            for shape, words in [
                ("embossed", "embossed decks"),
                ("corrugated", "corrugated sheets"),
                ("curved", "curved sheets"),
                ("holed", "sheets with holes"),
                ("plank", "planks"),
            ]
        ),
    ],
)
def test_outside_the_rules_there_is_a_reason_and_no_number(tmp_path, profile, table, reason):
    cells = compute(tmp_path, sheeting(profile, {"directions": ["down"]} | table)).cells
    assert cells["value"].is_null().all()
    assert all(reason in note for note in cells["note"])


@pytest.mark.parametrize("profile", [DEEP | HOLES | {"perforated_web_mm": 50}, TRAY])
def test_each_working_ends_at_its_load_and_cells_stand_alone(tmp_path, profile):
    table = {
        "systems": ["3-span", "eaves", "cantilever"],
        "spans_m": [1.5, 3.0, 5.0],
        "deflection_limits": [200],
        "screws": SCREWS,
        "s1_mm": 500,
    }
    blocks = {"systems": {"eaves": {"spans": 2, "overhang_mm": 600}}}
    together = all_lines(tmp_path, sheeting(profile, table, **blocks))
    alone = all_lines(tmp_path, sheeting(profile, table | {"spans_m": [3.0]}, **blocks))
    for line, single in zip(together, alone, strict=True):
        least = min(check.load[1] for check in line.checks)
        assert least == pytest.approx(min(check.load[0] for check in single.checks))
        for check in (check for check in line.checks if check.load[1] < 1e6):
            q = next(step for step in reversed(check.steps(1)) if step.symbol in ("q", "q_red"))
            assert (q.value, q.unit) == (pytest.approx(check.load[1]), "kN/m²")


def test_tables_skip_profiles_of_the_other_kind_unless_named(tmp_path):
    both = {"roof": ROOF, "joists": JOISTS}
    cells = compute(tmp_path, catalogue(profile=[C200, PLAIN], tables=both)).cells
    assert set(cells.select("table", "profile").rows()) == {("roof", "T60"), ("joists", "C200")}
    named = {"roof": ROOF | {"profiles": ["C200"]}, "joists": JOISTS | {"profiles": ["T60"]}}
    first, second = refusals(write(tmp_path, catalogue(profile=[C200, PLAIN], tables=named)))
    assert "a sheeting table cannot hold" in first
    assert "a beam table cannot hold" in second


@pytest.mark.parametrize(
    ("profile", "table", "words"),
    [
        (PLAIN, {"supports": {"end_mm": 40}}, "need inner_mm"),
        (PLAIN, {"supports": {"inner_mm": 40}}, "as end_mm"),
        (PLAIN, {"supports": ROOF["supports"] | {"end_clear_mm": 20}}, "equal to 40"),
        (PLAIN, {"systems": ["lapped"]}, "sheeting must be continuous"),
        (PLAIN, {"screws": SCREWS | {"washer_mm": 5}}, "must exceed the screw's diameter"),
        (TRAY, {}, "s1_mm: is missing"),
    ],
)
def test_bad_settings(tmp_path, profile, table, words):
    systems = {"lapped": {"spans": 2, "joint": "lap", "lap_mm": 300, "rigid": True}}
    source = sheeting(profile, table, systems=systems, design=EUROCODE)
    (problem,) = refusals(write(tmp_path, source))
    assert words in problem
