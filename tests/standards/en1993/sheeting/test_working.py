"""Every formula and criterion that sheeting prints, worked again by the calculator."""

from dataclasses import replace

from tests.support.bent_ribs import FOLDED, SHEETS, TRAYS
from tests.support.reworking import audit
from tests.support.sheeting import EMBOSSED, NESTING, PLAIN, RIBBED, declaring
from tests.support.sheeting_steps import columns, explained, loaded
from tests.validation.independent.ribs import Flat, Sheet

SCREWS = {"d_mm": 6.3, "washer_mm": 16, "support_t_mm": 1.5, "support_fu_MPa": 420}
WIDE = Sheet(40, Flat(420), Flat(40), 520, 1.0, 0, 280)
STOCKY = Sheet(60, Flat(60), Flat(20), 80, 2.04, 0, 320)
PERFORATED = replace(SHEETS["wide and shallow"], near=Flat(190, band=100), holes=0.3, web_band=20)
GAINING_FOLD = replace(FOLDED, h=130, t_nom=0.88, folds=(60,), fold_width=8)
LOSING_FOLD = replace(FOLDED, h=130, t_nom=0.88, far=Flat(200), pitch=410, fold_width=4.6)
INNER = {"bearing_mm": 100, "M_kNm_m": 1.3, "R_kN_m": 13.0, "M0_kNm_m": 1.5, "R0_kN_m": 18.0}
DECLARED = {"M_span_kNm_m": 1.6, "V_kN_m": 21.0, "I_eff_cm4_m": 6.9, "inner": [INNER]}
DECLARED |= {"end": [{"bearing_mm": 40, "R_kN_m": 9.4}], "interaction": "quadratic"}
# The second rises so steeply that the load of a shorter span governs.
RESIDUALS = [
    {"min_span_m": 2.0, "max_span_m": 3.5, "M_kNm_m": 0.4},
    {"min_span_m": 2.9, "max_span_m": 3.0, "M_kNm_m": 1.2},
]


def calculations(folder):
    def sheet(profile, span_m=3.0, table=None, blocks=None, **case):
        row = profile if isinstance(profile, dict) else columns(profile)
        read = loaded(folder, row, table, **blocks or {})
        calculation = explained(read, span_m, **{"system": "2-span"} | case)
        assert calculation.value, calculation.note
        return calculation

    # Turned over and sucked up, with all spans loaded, a sheet has no web to bear.
    turned = {"positions": ["negative"], "pattern": "all-spans"}
    for rib in SHEETS.values():
        yield sheet(rib, table=turned, direction="up")
    for tray in TRAYS.values():
        yield sheet(tray)
    for rib in PERFORATED, GAINING_FOLD, LOSING_FOLD, replace(GAINING_FOLD, fold_width=12):
        yield sheet(rib)
    for span_m in 0.28, 2.0:
        yield sheet(WIDE, span_m)
        yield sheet(WIDE, span_m, limit="L/200")
    yield sheet(PLAIN, limit="L/200")
    yield sheet(RIBBED)
    yield sheet(NESTING)
    yield sheet(TRAYS["lipped"], limit="L/200")
    yield sheet(STOCKY, 0.4, blocks={"design": {"plastic_reserve": True}})
    yield sheet(PLAIN, table={"screws": SCREWS, "fixed_every": 2}, direction="up")
    eaves = {"systems": {"eaves": {"spans": 3, "overhang_mm": 400}}}
    yield sheet(PLAIN, table={"systems": ["eaves"]}, blocks=eaves, system="eaves")
    tested = {"declared": {"tests": declaring(EMBOSSED, down=DECLARED)}}
    yield sheet(EMBOSSED, blocks=tested)
    for residual in RESIDUALS:
        down = DECLARED | {"inner": [INNER | {"residual": residual}]}
        blocks = {"declared": {"tests": declaring(EMBOSSED, down=down)}}
        yield sheet(EMBOSSED, table={"systems": ["3-span"]}, blocks=blocks, system="3-span")
    yield sheet(EMBOSSED, blocks=tested, limit="L/200")


def test_every_formula_and_criterion_can_be_reworked(tmp_path):
    assert audit(calculations(tmp_path), "standards/en1993/sheeting", "tables/sheeting") == []
