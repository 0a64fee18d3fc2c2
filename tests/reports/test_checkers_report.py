"""The checker's report: what it finds in a range with known faults, and how it is published."""

import re
from dataclasses import replace
from unittest.mock import ANY

import polars as pl
import pytest

from loadtables import explain, load
from loadtables.reports import report
from loadtables.reports.checker import notes, settings, trends, worked
from loadtables.reports.edition import Edition
from tests.support.catalogues import C200, JOISTS, catalogue, compute, write
from tests.support.editions import build, run
from tests.support.pages import page_texts

RANGE = """\
Code,h_mm,b_mm,c_mm,t_mm,Colour
C 15,200,70,20,1.5,red
C 20,200,70,20,2.0,red
Thin 1,200,70,20,0.8,red
Thin 2,200,70,20,0.9,red
"""
SOURCE = catalogue(
    profiles={"file": "range.csv", "columns": {"name": "Code"}},
    profile=[],
    defaults={"shape": "C", "r_mm": 3, "grade": "S350GD", "coating_mm": 0.04},
    systems={"sleeved": {"spans": 3, "joint": "sleeve", "sleeve_percent": 20, "rigid": True}},
    restraints={
        "braced": {"type": "full"},
        "none": {"type": "points"},
        "one": {"type": "points", "per_span": 1},
    },
    tables={
        "joists": JOISTS
        | {"restraints": ["braced", "none", "one"], "directions": ["down"]}
        | {"deflection_limits": [200]},
        "sleeves": JOISTS | {"systems": ["sleeved"], "directions": ["down"]},
    },
)


def computed(folder):
    (folder / "range.csv").write_text(RANGE, "utf-8")
    return compute(folder, SOURCE)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return computed(tmp_path_factory.mktemp("range"))


def with_value(results, value, **keys):
    is_it = pl.all_horizontal(pl.col(key) == each for key, each in keys.items())
    assert results.cells.filter(is_it).height == 1
    changed = pl.when(is_it).then(value).otherwise("value")
    return replace(results, cells=results.cells.with_columns(value=changed))


def test_a_sound_range_runs_the_right_way_in_every_comparison(results):
    assert [(each.pairs.height, each.wrong.height) for each in trends.trends(results)] == [
        (2 * 7 * 2, 0),  # profiles with values × lines × steps of span
        (1 * 7 * 3, 0),  # pairs of thicknesses × lines × spans
        (2 * 2 * 3 * 3, 0),  # profiles × limits × pairs of restraints × spans
        (2 * 3, 0),
    ]


@pytest.mark.parametrize(
    ("keys", "found"),
    [
        ({"profile": "C 15", "restraint": "none", "span_m": 4.5}, [1, 0, 0, 0]),
        ({"profile": "C 20", "restraint": "none", "span_m": 6.0}, [0, 1, 0, 0]),
        ({"profile": "C 15", "restraint": "one", "span_m": 6.0}, [0, 0, 1, 0]),
        ({"profile": "C 15", "table": "sleeves", "span_m": 6.0}, [0, 0, 0, 1]),
    ],
)
def test_a_value_that_is_made_too_low_is_found_by_its_own_comparison(results, keys, found):
    spoilt = with_value(results, 0.001, limit="strength", **keys)
    assert [each.wrong.height for each in trends.trends(spoilt)] == found
    chapter = trends.chapter(spoilt)
    assert chapter.attention
    assert "0.001 kN/m" in str(chapter.listings[-1].rows)
    assert keys["profile"] in str(chapter.listings[-1].rows)


def test_notes_that_differ_in_their_numbers_are_one_cause_with_a_remedy(results):
    ((count, (cause, remedy), (profiles, places)),) = notes.chapter(results).listings[0].rows
    assert count == str(2 * 7 * 3)
    assert re.search(r"= 81\.\d+ to 92\.\d+ exceeds 60", cause)  # b / t of 70 / 0.86 and 70 / 0.76
    assert remedy.startswith("Check the dimensions")
    assert (profiles, places) == ("Thin 1, Thin 2", "Tables: all; 3 to 6 m")


def test_a_load_that_own_weight_uses_up_is_among_the_blanks(tmp_path):
    table = JOISTS | {"spans_m": [4, 40], "print": {"deduct_own_weight": True}}
    (listing,) = notes.chapter(compute(tmp_path, catalogue(tables={"long": table}))).listings
    assert listing.rows[0][:2] == ("1", ("Own weight takes the whole capacity.", ANY))


def test_a_setting_is_marked_as_written_or_as_a_default(results):
    listings = {each.title: each for each in settings.chapter(results.catalogue).listings}
    ((_, written, (defaults, _)),) = listings["Design"].rows
    assert "gamma_M0\u00a0=\u00a01" in written
    assert "gamma_M2" not in written
    assert "gamma_M2\u00a0=\u00a01.25" in defaults


def test_the_sheets_cover_every_governing_check_with_the_cells_own_value(results):
    cells = worked.worked_cells(results)
    assert {each.check for each in cells} == set(results.cells["governing"].drop_nulls())
    for each in cells:
        row = results.cells.filter(**each.sheet.keys).row(0, named=True)
        assert (row["value"], row["governing"]) == (each.sheet.cell.value, each.check)


def test_a_default_that_depends_on_other_settings_is_shown_with_its_value(tmp_path):
    source = catalogue(tables={"joists": JOISTS | {"print": {"layout": "uk"}}})
    listings = settings.chapter(load(write(tmp_path, source))).listings
    ((_, _, (defaults, absent)),) = next(e for e in listings if e.title == "Tables").rows
    for pair in "own_weight_factor = 1.4", "deduct_own_weight = true", "decimals = 2":
        assert pair in defaults.replace("\u00a0", " ")
        assert pair.split()[0] not in absent


def purlins(folder, analysis, pattern):
    """A deep and a shallow zed, butted and lapped."""
    zed = C200 | {"shape": "Z", "lip_deg": 50, "b2_mm": 62}
    sheeted = {"type": "sheeting", "fastener_mm": 30, "C_D_kNm_m": 0.5, "analysis": analysis}
    table = {"systems": ["1-span", "lapped"], "directions": ["down"], "pattern": pattern}
    source = catalogue(
        profile=[zed | {"name": "Z260", "h_mm": 260}, zed | {"name": "Z140", "h_mm": 140}],
        systems={"lapped": {"spans": 4, "joint": "lap", "lap_percent": 20, "rigid": True}},
        restraints={"braced": sheeted},
        tables={"roof": JOISTS | table},
    )
    return compute(folder, source)


@pytest.mark.parametrize("analysis", ["tables", "line"])
@pytest.mark.parametrize("pattern", ["worst", "all-spans"])
def test_a_lapped_line_below_a_butted_one_is_advised_only_what_applies(tmp_path, analysis, pattern):
    results = purlins(tmp_path, analysis, pattern)
    keys = {"profile": "Z260", "system": "lapped", "span_m": 6.0, "governing": "free-flange"}
    lead = trends.chapter(with_value(results, 0.001, **keys)).listings[-1].lead
    assert ('analysis = "line"' in lead) == (analysis == "tables")
    assert ("In roof: with pattern" in lead) == (pattern == "worst")
    assert "bearing" not in lead


def test_the_sheets_cover_each_method_that_governs_any_cell(tmp_path):
    results = purlins(tmp_path, "line", "worst")
    methods = set()
    for cell in results.cells.filter(limit="strength").drop_nulls("value").to_dicts():
        case = {key: cell[key] for key in ("table", "profile", "span_m", "system")}
        lowest = explain(results.catalogue, **case).to_dict()["checks"][0]
        methods.add((cell["system"], lowest["clause"]))
    assert {("lapped", "EN 1993-1-3 10.1.2"), ("lapped", "EN 1993-1-3 10.1.4.2")} <= methods
    sheets = worked.worked_cells(results)
    assert methods <= {(each.sheet.keys["system"], each.clause) for each in sheets}
    assert "free-flange (rigid lap, downward load)" in {each.name for each in sheets}


def test_the_report_reads_whole_and_does_not_name_its_folder(results):
    content = dict(report.files(Edition(results)))["checkers-report.pdf"]
    pages = [" ".join(page.split()) for page in page_texts(content)]
    for words in "Not read: Colour", "42 are blank", "It is not signed", "Steel grades":
        assert words in pages[0]
    whole = " ".join(pages)
    for words in "Code name (by columns)", "Lateral-torsional buckling", "Sheet 1", "Sign-off":
        assert words in whole
    assert not re.search("Annex E|Web crippling|liner tray", whole)
    assert results.catalogue.path.parent.name not in whole
    assert all("Draft" in page for page in pages)


def test_a_draft_leads_to_the_report_which_follows_the_signature_and_is_withdrawn(tmp_path):
    source = catalogue(profile=[C200 | {"t_mm": 0.5}], page={"language": "de"})
    path = tmp_path / "output/range/checkers-report.pdf"
    assert "checker's report, build with --formats csv,report" in build(tmp_path, source)
    assert not path.exists()
    assert (
        "--formats pdf,report"
        in run("sign", write(tmp_path, source), "--by", "Office", "-j", 1).output
    )
    build(tmp_path, source, "--formats", "report")
    summary = " ".join(page_texts(path.read_bytes())[0].split())
    assert "Signed by Office" in summary
    assert "No cell has a value" in summary
    said = build(tmp_path, source)
    assert "since report is not among the formats" in said
    assert "a draft" not in said
    assert not path.exists()


def test_init_leads_to_the_report(tmp_path):
    assert "--formats pdf,report" in run("init", tmp_path / "new").output
    assert "--formats pdf,report" in (tmp_path / "new/starter.toml").read_text("utf-8")
