"""What a user is told about systems and sheeting that cannot be."""

import pytest

from loadtables import load
from tests.support.catalogues import C200, JOISTS, catalogue, write
from tests.support.refusals import refusals, without

ZED = C200 | {"name": "Z200", "shape": "Z"}
SHEETED = {"type": "sheeting", "C_D_kNm_m": 1.0, "sag_bars": 0, "fastener_mm": 30}
SHEET = {"t_mm": 0.75, "h_mm": 35, "pitch_mm": 200, "trough_mm": 40, "I_eff_mm4_m": 150e3}
SHEET |= {"position": "positive", "fixed_every": 1, "centres_m": 1.5, "roof_width_m": 8}
LAP = {"spans": 4, "joint": "lap", "lap_mm": 900, "rigid": True}
JOINT = {"profile": "Z200", "t_mm": 2, "stiffness_kNm_rad": 500, "M_kNm": 12}
TESTED = without(LAP, "rigid") | {"tested": [JOINT], "source": "R1"}


def purlins(system=LAP, restraint=SHEETED, profile=ZED, **table):
    return catalogue(
        profile=[profile],
        restraints={"r": restraint},
        systems={"s": system},
        tables={"t": JOISTS | {"systems": ["s"], "restraints": ["r"]} | table},
    )


def test_a_lap_needs_no_length_until_a_table_uses_it(tmp_path):
    assert load(write(tmp_path, purlins({"spans": 4, "joint": "lap"}, systems=["1-span"])))


@pytest.mark.parametrize(
    ("source", "place", "words"),
    [
        (purlins(profile=C200), "tables.t.systems", "C200 is a C, which cannot nest"),
        (purlins(LAP | {"lap_mm": 3000}), "tables.t.systems", "1500 mm into a span of 3 m"),
        (purlins(LAP | {"first_lap_mm": [400, 1600]}), "tables.t.systems", "reaches 1600 mm"),
        (purlins(without(LAP, "lap_mm")), "tables.t.systems", "lap_mm or lap_percent"),
        (purlins(without(LAP, "rigid")), "tables.t.systems", "or rigid = true"),
        (purlins(LAP | {"overhang_mm": 1600}), "tables.t.systems", "half the span at most"),
        (purlins(LAP | {"lap_percent": 10}), "systems.s.lap_percent", "repeats lap_mm"),
        (purlins(LAP | {"sleeve_mm": 500}), "systems.s.sleeve_mm", 'needs joint = "sleeve"'),
        (purlins(TESTED | {"rigid": True}), "systems.s.rigid", "not both"),
        (purlins(without(TESTED, "source")), "systems.s.source", "name the report"),
        (purlins(TESTED | {"tested": [JOINT | {"profile": "Z20"}]}), "systems.s.tested", "Z200"),
        (purlins({"spans": 2, "end_span_percent": 80}), "systems.s.end_span", "at least 3 spans"),
        (purlins(LAP | {"end_bays": [{"t_mm": 2, "end_t_mm": 1}]}), "systems.s.end_bays", "under"),
        (purlins(LAP, SHEETED | {"fastener_mm": 68}), "tables.t.restraints", "flange of Z200"),
        (purlins(LAP, SHEETED | {"fastener_mm": 2}), "tables.t.restraints", "flat from 4 to 64"),
        (purlins(LAP, SHEETED | {"fastener_tolerance_mm": 28}), "tables.t.restraints", "30 ± 28"),
        (purlins(profile=ZED | {"b2_mm": 34, "c_mm": 12}), "tables.t.restraints", "turned over"),
        (purlins(LAP, without(SHEETED, "fastener_mm")), "restraints.r.fastener_mm", "is missing"),
        (purlins(LAP, without(SHEETED, "C_D_kNm_m")), "restraints.r.C_D_kNm_m", "0 is safe"),
        (purlins(LAP, SHEETED | {"sag_bars": 5}), "restraints.r.sag_bars", "4"),
        (purlins(LAP, SHEETED | {"sag_bars": 1, "simplified": True}), "r.sag_bars", "Annex E"),
        (purlins(TESTED, SHEETED | {"axial_kN": 5}), "tables.t.restraints", "tested joints"),
        (purlins(LAP, {"type": "points"}, slope_deg=5), "tables.t.restraints", "down the slope"),
        (purlins(slope_deg=5, wall=True), "tables.t.slope_deg", "a wall has no slope"),
        (purlins(supports={"end_mm": 50}), "tables.t.supports", "inner_mm"),
        (
            purlins(LAP, SHEETED | {"sheet": SHEET}, print={"centres_m": [1.5, 2.0]}),
            "tables.t.restraints",
            "printed 2 m",
        ),
    ],
)
def test_refusals(tmp_path, source, place, words):
    (message,) = refusals(write(tmp_path, source))
    assert place in message and words in message


def test_the_design_basis_states_the_sheeting_and_every_page_the_joint(tmp_path):
    basis = load(write(tmp_path, purlins())).basis
    stated = {str(each.topic): each for each in basis.tables["t"].statements(basis)}
    assert "C_D = 1 kNm/m" in str(stated["Sheeting"].text)
    assert "assumed to meet (10.1a)" in str(stated["Analysis"].text)
    assert stated["Sheeting"].detail and stated["Analysis"].detail
    assert "Laps are assumed rigid" in str(basis.systems["s"].describe())
