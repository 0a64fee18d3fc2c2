"""`analysis = "line"` with the systems that makers sell and test."""

import pytest
from pytest import approx

from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.tables.beam.whole_line import lays
from tests.support.catalogues import C200, JOISTS, catalogue

ZED = C200 | {"shape": "Z", "name": "Z200", "b2_mm": C200["b_mm"] - 5}
SHEETED = {"type": "sheeting", "fastener_mm": 30, "C_D_kNm_m": 0.5}
LAP = {"spans": 4, "joint": "lap", "rigid": True}
SLEEVE = {"spans": 4, "joint": "sleeve", "sleeve_mm": 800}
JOINT = {"profile": "Z200", "t_mm": 2.0, "stiffness_kNm_rad": 300, "M_kNm": 9}
CURVE = {"curve_rotation_rad": [0.004, 0.02, 0.1], "curve_M_kNm": [1, 9, 7], "curve_R_kN": 50}


@pytest.fixture
def values(compute):
    def by_system(systems, analysis="line", spans=(6.0,), pattern="all-spans", bars=0):
        table = {"spans_m": list(spans), "systems": list(systems), "directions": ["down"]}
        source = catalogue(
            profile=[ZED, ZED | {"name": "Z200H", "t_mm": 2.5}],
            systems=systems,
            restraints={"braced": SHEETED | {"analysis": analysis, "sag_bars": bars}},
            tables={"t": JOISTS | table | {"pattern": pattern, "deflection_limits": []}},
        )
        cells = compute(source).cells.filter(profile="Z200")
        return [cells.filter(system=name)["value"].to_list() for name in systems]

    return by_system


def test_zeds_are_turned_over_by_turns_and_end_bays_lie_at_the_ends():
    beam = Beam(all_loaded(5) * 1.0, all_loaded(5))
    assert ["".join(lay) for lay in lays(beam, "ab", "AB")] == ["AbabA", "BabaB"]
    assert lays(beam, "a", "") == [list("aaaaa")]


def test_rigid_sleeves_at_alternate_supports_leave_an_unbroken_line(values):
    alternate = SLEEVE | {"rigid": True, "sleeves_at": "alternate"}
    sleeved, unbroken = values({"sleeved": alternate, "unbroken": {"spans": 4}})
    assert sleeved == unbroken > values({"unbroken": {"spans": 4}}, "tables")[0]


def test_joints_that_slip_keep_the_tabulated_value(values):
    tested = SLEEVE | {"source": "R1", "tested": [JOINT]}
    systems = {"alternate": tested | {"sleeves_at": "alternate"}}
    systems["curve"] = tested | {"tested": [JOINT | CURVE]}
    found = values(systems, pattern="worst")
    assert all(value for (value,) in found)
    assert found == values(systems, "tables", pattern="worst")


def test_an_end_bay_by_product_is_the_same_as_one_by_thickness(values):
    named = LAP | {"lap_mm": 1200, "end_bays": [{"profile": "Z200", "end_profile": "Z200H"}]}
    thicker = LAP | {"lap_depths": 6, "end_bays": [{"t_mm": 2.0, "end_t_mm": 2.5}]}
    first, second, plain = values({"a": named, "b": thicker, "c": LAP | {"lap_mm": 1200}})
    assert first == approx(second)
    assert first > plain


def test_a_lap_that_reaches_mid_span_has_no_value_and_spoils_no_other_span(values):
    ((short, long),) = values({"s": LAP | {"lap_depths": 12}}, spans=(2.0, 6.0))
    assert short is None
    assert [[long]] == values({"s": LAP | {"lap_mm": 2400}})


def test_a_lap_may_end_at_or_beside_a_sag_bar(values):
    systems = {str(mm): LAP | {"spans": 2, "lap_mm": mm} for mm in (3985, 3995, 4000, 4015)}
    found = [value for (value,) in values(systems, bars=2)]
    assert found == approx([found[2]] * 4, rel=0.005)
