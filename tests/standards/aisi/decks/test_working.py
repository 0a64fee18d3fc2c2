"""Every formula and criterion that a deck prints, worked again by the calculator."""

import loadtables
from tests.support.catalogues import write
from tests.support.decks import DEEP_RIB, FOLD, GROOVE, WIDE_RIB, deck
from tests.support.one_beam import AS_NZS, ASD, DIRECT, LRFD, LSD
from tests.support.reworking import audit
from tests.support.sheeting_steps import explained

GRADE_80 = WIDE_RIB | {"grade": "A653 SS80"}
PANEL = DEEP_RIB | {"pitch_in": 12, "b_in": 1.5, "b2_in": 8.5}
SLIGHT_FOLD = FOLD | {"fold_width_in": 0.1}
UNEQUAL = {"grooves": 2, "groove_width_in": 0.6, "groove_depth_in": [0.3, 0.03]}
STOCKY = WIDE_RIB | {"t_in": 0.12, "b_in": 2, "pitch_in": 4.5}
SERVICE = {"limit": "L/240"}
CASES = [
    (ASD, GRADE_80, {}),
    (ASD | {"grade_80": "R_b"}, GRADE_80, {}),
    (LRFD, DEEP_RIB | GROOVE, SERVICE),
    (LRFD, DEEP_RIB | GROOVE | {"b_in": 2.5}, {}),
    (LRFD, DEEP_RIB | UNEQUAL, {}),
    (LSD, PANEL, {}),
    (ASD, PANEL | {"b_in": 0.6, "b2_in": 9}, {"system": "eaves"}),
    (ASD, DEEP_RIB | GROOVE | FOLD, {}),
    (ASD, DEEP_RIB | GROOVE | FOLD, SERVICE),
    (LRFD | DIRECT, STOCKY, {}),
    (AS_NZS, PANEL | SLIGHT_FOLD | {"grade": "G550", "t_in": 0.03}, {}),
    (AS_NZS, DEEP_RIB | SLIGHT_FOLD, SERVICE),
]


def test_every_formula_and_criterion_can_be_reworked(tmp_path):
    interpolations = []

    def sheets():
        for design, profile, case in CASES:
            case = {"system": "2-span"} | case
            table = {"systems": [case["system"]], "deflection_limits": [240]}
            eaves = {"eaves": {"spans": 2, "overhang_in": 12}}
            source = deck(profile, table, design, systems=eaves)
            calculation = explained(loadtables.load(write(tmp_path, source)), 4.0, **case)
            assert calculation.value, calculation.note
            steps = (s for check in calculation.to_dict()["checks"] for s in check["steps"])
            interpolations.extend(s["value"] for s in steps if s["symbol"].startswith("k_i"))
            yield calculation

    assert audit(sheets(), "standards/aisi/decks") == []
    assert interpolations and max(abs(k_i - 1) for k_i in interpolations) < 1e-3
