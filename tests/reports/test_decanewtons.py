"""`[page] units = "daN"`, and daN in inputs. 1 kN is 100 daN."""

import math
import zipfile

import polars as pl
import pytest

import loadtables
from loadtables.catalogue.question import amount
from loadtables.catalogue.units import UNITS, factors
from loadtables.core.text import text
from loadtables.reports.content.units import Units
from loadtables.reports.content.wording import Wording
from loadtables.reports.publishing.signing import covered
from tests.support.catalogues import JOISTS, catalogue, compute, write
from tests.support.released import shown

TABLES = {"joists": {**JOISTS, "print": {"loads": ["line", "total", "area"], "centres_m": [0.6]}}}


@pytest.fixture(scope="module")
def editions(tmp_path_factory):
    """The results and the folder of one catalogue in each system of units."""
    made = {}
    for units, formats in ("metric", ["csv"]), ("daN", ["pdf", "html", "xlsx"]):
        folder = tmp_path_factory.mktemp(units)
        results = compute(folder, catalogue(tables=TABLES, page={"units": units}))
        loadtables.publish(results, folder, formats=formats, jobs=1, cache=False)
        made[units] = results, folder / "range"
    return made


def test_the_record_and_the_signature_stay_as_they_are(editions):
    (plain, first), (converted, second) = editions.values()
    assert (first / "results.csv").read_bytes() == (second / "results.csv").read_bytes()
    assert covered(plain) == covered(converted)


def test_loads_are_whole_decanewtons_rounded_down(editions):
    results, folder = editions["daN"]
    q = results.cells.filter(limit="strength", span_m=4.5)["value"][0]
    table = pl.concat(map(pl.read_csv, sorted(folder.glob("tables/*.csv"))), how="diagonal_relaxed")
    rows = table.filter(limit="strength").select("unit", "4.5").rows()
    exact = {"daN/m": 100 * q, "daN": 100 * q * 4.5, "daN/m2": 100 * q / 0.6}
    assert dict(rows) == {unit: math.floor(load + 1e-9) for unit, load in exact.items()}


@pytest.mark.parametrize("name", ["catalogue.pdf", "catalogue.html"])
def test_no_kilonewton_is_left_on_the_pages(editions, name):
    words = shown(editions["daN"][1] / name)
    assert all(unit in words for unit in ("daN/m", "daN/m²", "daNm")) and "kN" not in words


def test_the_workbook_prints_decanewtons_beside_the_metric_record(editions):
    with zipfile.ZipFile(editions["daN"][1] / "catalogue.xlsx") as workbook:
        assert b"Design loads in daN/m" in b"".join(map(workbook.read, workbook.namelist()))


def test_a_sentence_converts_its_forces_and_nothing_else():
    sentence = text("{F:g} kN, {S:.0f} kN, {p:g} kN/m², {t:.2f} mm", F=1.5, S=812.4, p=0.35, t=2)
    written = Wording(Units.named("daN", comma=True))(sentence).replace("\u00a0", " ")
    assert written == "150 daN, 81200 daN, 35 daN/m², 2,00 mm"


def test_each_unit_with_kilonewtons_has_one_with_decanewtons():
    for unit in (unit for unit in UNITS if "kN" in unit):
        hundredth = 100 if unit.endswith("_kN") else 0.01
        assert factors(unit)[unit.replace("kN", "daN")] == pytest.approx(hundredth), unit


def test_decanewtons_are_read_in_options_and_keys(tmp_path):
    assert amount("load", "150daN/m", "load_kN_m") == 1.5
    assert amount("load", "75 daN/m²", "load_kN_m2") == 0.75
    declared = {
        "tested": {
            "kind": "beam",
            "profile": "C200",
            "t_mm": 2.0,
            "source": "R1",
            "M_up_daNm": 1234,
            "gamma_M": 1,
        }
    }
    read = loadtables.load(write(tmp_path, catalogue(declared=declared)))
    assert read.basis.declared["tested"].M_up_kNm == 12.34
