"""Every formula and criterion of the purlin rules, worked again by the calculator."""

from tests.support.eurocode import centred, outer
from tests.support.eurocode_purlins import CHANNEL, DEPTH, T, eaves_beam, purlin, sheeting
from tests.support.reworking import audit

SLENDER = centred("Z", 200, 70, 20, 1.5)
HAT = outer("hat", DEPTH, 56 + T, t=T, b2_mm=40)
SIGMA = outer("sigma", 150, 60, 20, t=1.6, web_outer_mm=35, web_inner_mm=50, web_inset_mm=8)
TESTED = {
    "source": "Report",
    "tested": [{"profile": "P", "t_mm": T, "down_mm2_N": 10, "up_mm2_N": 40}],
}
LAP = {"spans": 2, "joint": "lap", "rigid": True}
SIMPLIFIED, AXIAL = sheeting(simplified=True), sheeting(axial_kN=15)
LINE, HEAVY_ENDS = (
    sheeting(analysis="line"),
    {"spans": 3, "end_bays": [{"t_mm": T, "end_t_mm": 3.5}]},
)

CASES = [
    {"restraint": sheeting(C_D_kNm_m=0)},
    {"restraint": sheeting(fastener_mm=12, sag_bars=2), "profile": SLENDER, "spans": 3},
    {"restraint": sheeting({}), "direction": "down", "spans": 2},
    {"restraint": sheeting({}, S_kN=1e6, fastener_mm=70), "profile": outer("Z", 300, 140, 45, t=4)},
    {"restraint": sheeting({"connection": "130p"})},
    {"restraint": sheeting(**TESTED)},
    {"restraint": sheeting({}, **TESTED)},
    {"restraint": sheeting({}, S_kN=1e6, **TESTED), "profile": HAT},
    {"profile": HAT, "direction": "down", "spans": 2},
    {"direction": "down", "system": LAP | {"lap_percent": 10}},
    {"direction": "down", "system": LAP | {"lap_percent": 40}},
    {"direction": "down", "system": {"spans": 1, "overhang_mm": 2400}},
    {"restraint": AXIAL, "direction": "down", "spans": 2, "L": 900},
    {"restraint": AXIAL, "direction": "down", "system": LAP | {"lap_percent": 20}, "L": 3000},
    {"restraint": AXIAL, "profile": CHANNEL},
    {"restraint": LINE, "direction": "down", "spans": 2, "profile": SLENDER},
    {"restraint": LINE, "direction": "down", "system": LAP | {"lap_percent": 20} | HEAVY_ENDS},
    {"restraint": sheeting({}, analysis="line", sag_bars=1), "direction": "down", "spans": 3},
    {"restraint": sheeting(sag_bars=2, horizontal_kN_m=0.4), "profile": eaves_beam(15), "spans": 2},
    {"restraint": SIMPLIFIED, "direction": "down"},
    {"restraint": SIMPLIFIED, "profile": CHANNEL, "spans": 2},
    {"restraint": SIMPLIFIED, "profile": SIGMA},
]


def sheets():
    for case in CASES:
        beam = purlin(**case)
        assert beam.value, beam.note
        yield beam.sheet


def test_every_formula_and_criterion_can_be_reworked():
    assert audit(sheets(), "standards/en1993/purlins") == []
