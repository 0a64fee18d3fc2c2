"""A catalogue's TOML file. Conversions follow from 1 in = 25.4 mm and 1 lbf = 4.4482216152605 N."""

import datetime
import hashlib
import math

import pytest

from loadtables.catalogue import limits
from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.reading.load import find, load
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, write
from tests.support.refusals import refusals, without

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


def with_table(**settings):
    return catalogue(tables={"joists": JOISTS | settings})


def table_of(folder, source):
    return load(write(folder, source)).basis.tables["joists"]


def test_front_matter_and_fingerprints(tmp_path):
    (tmp_path / "logo.svg").write_text(SVG)
    path = write(tmp_path, catalogue(revision=3, date="2026-03-01", page={"logo": "logo.svg"}))
    read = load(path)
    assert (read.revision, read.date) == ("3", datetime.date(2026, 3, 1))
    assert read.fingerprints == {
        name: hashlib.sha256((tmp_path / name).read_bytes()).hexdigest()
        for name in ("logo.svg", "range.toml")
    }


def test_every_problem_comes_at_once(tmp_path):
    (tmp_path / "range.csv").write_text("name,h_mm,b_mm,c_mm\nA,-200,70,20\nB,200,70,120\n")
    source = catalogue(
        titel="Joists",
        profiles="range.csv",
        defaults={"shape": "C", "t_mm": 2, "r_mm": 3, "grade": "S350GD"},
        design=EUROCODE | {"gamma_M1": 0.9},
        tables={"joists": JOISTS | {"restraints": ["brased"], "spans_m": [3, "4"]}},
    )
    found = refusals(write(tmp_path, without(source, "title")))
    assert [line.partition(":")[0] for line in found] == [
        "range.toml, titel",
        "range.toml, design.gamma_M1",
        "range.toml, tables.joists.spans_m",
        "range.csv, row 2 (A), h_mm",
        "range.csv, row 3 (B), c_mm",
        "range.toml, tables.joists.restraints",
    ]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (without(catalogue(), "format"), "format: is missing"),
        (catalogue(format=2, novelty=1), "format: 2 needs a newer loadtables"),
        (catalogue(format=True), "true must be a whole number"),
        (catalogue(date="1/3/2026"), "year-month-day"),
        (catalogue(title="a\x1b[2J"), r'"a\x1b[2J" holds a control character'),
        (without(catalogue(), "design"), "design.standard: is missing; choose from"),
        (catalogue(design=EUROCODE | {"standard": "EN1993-1-3"}), 'mean "EN 1993-1-3"?'),
        (without(catalogue(), "tables"), "add a [tables.NAME] block"),
        (catalogue(tables=JOISTS), "each headed [tables.NAME]"),
        (without(catalogue(), "profile"), "there is no profile"),
        (catalogue(profiles="rang.csv"), '"rang.csv" does not exist'),
        (catalogue(systems={"2-span": {"spans": 3}}), "is built in"),
        (catalogue(restraints={"braced": {"type": "ful"}}), 'did you mean "full"?'),
        (with_table(kind="Beam"), 'did you mean "beam"?'),
        (with_table(patern="worst"), "patern: unknown key; did you mean pattern?"),
        (with_table(supports={"cleats": True, "end": 5}), "did you mean end_mm?"),
        (with_table(supports={"cleats": 1}), "1 must be true or false"),
        (with_table(supports={}), "supports: give the end bearing length"),
        (with_table(spans_ft=[10]), "spans_ft: repeats spans_m"),
        (with_table(spans_m=[3, 3.0]), "3 is listed twice"),
        (with_table(spans_m=[]), "must hold at least 1"),
        (with_table(spans_m=[3, 0]), "0 must be greater than 0"),
        (with_table(spans_m=[True]), "true must be a number"),
        (with_table(spans_m=math.nan), "nan must be a finite number"),
        (with_table(spans_m=[6000]), "6000 is implausible"),
        (with_table(spans_m={"from": 3, "to": 8, "step": 2}), "end at 7 or 9"),
        (with_table(spans_m={"from": 3, "to": 8, "step": 0}), "step = 0 must be greater"),
        (with_table(spans_m={"from": 3, "to": 8, "step": 1e-12}), "limit of 1000 values"),
        (with_table(spans_m={"from": 3, "to": 2, "step": 1}), "must not be less than"),
        (with_table(spans_m={"from": 3, "to": 8}), "from, to and step"),
        (with_table(directions=["dwon"]), 'did you mean "down"?'),
        (with_table(deflection_limits=[200, "L/200"]), '"L/200" is listed twice'),
        (with_table(deflection_limits=[0.005]), "0.005 must be greater than or equal to 10"),
        (with_table(systems=["1-span", "2span"]), 'did you mean "2-span"?'),
        (with_table(print={"load_factor": 1.5, "own_weight_factor": 1.2}), "print.own_weight"),
    ],
)
def test_one_fault_gives_one_message(tmp_path, source, words):
    (message,) = refusals(write(tmp_path, source))
    assert words in message


def test_a_table_must_cover_a_profile(tmp_path):
    found = "\n".join(refusals(write(tmp_path, with_table(profiles=["C20"]))))
    assert 'did you mean "C200"?' in found
    assert "covers no profile" in found


def test_a_range_meets_its_end_without_noise(tmp_path):
    table = table_of(tmp_path, with_table(spans_m={"from": 0.1, "to": 0.7, "step": 0.1}))
    assert table.spans_m == (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)


def test_other_units_at_any_depth(tmp_path):
    settings = without(JOISTS, "spans_m") | {
        "spans_ft": {"from": 10, "to": 14, "step": 2},
        "supports": {"end_in": 1.5},
        "deflection_limits": [180, "L/240", {"ratio": 360, "max_in": 0.75}],
        "restraints": "braced",
    }
    table = table_of(tmp_path, catalogue(tables={"joists": settings}))
    assert table.spans_m == (3.048, 3.6576, 4.2672)
    assert table.supports.end_mm == 38.1
    assert [d.name for d in table.deflection_limits] == ["L/180", "L/240", "L/360 max 19.05 mm"]
    assert table.restraints == ("braced",)


def test_too_many_cells(tmp_path):
    spans = {"from": 1, "to": 10.99, "step": 0.01}
    source = with_table(spans_m=spans, deflection_limits=list(range(100, 600)))
    source["profile"] = [C200 | {"t_mm": {"from": 1, "to": 3, "step": 0.1}}]
    assert f"the limit is {limits.CELLS}" in refusals(write(tmp_path, source))[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_toml_saved_by_notepad(tmp_path, encoding):
    path = write(tmp_path, catalogue(title="Träger für Dächer"))
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert load(path).title == "Träger für Dächer"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format = 1\ntitle = “Joists”", "straight quotation marks"),
        ("gamma_M0 = 1,1", "decimals with a point"),
        ('profiles = "data\\range\\c.csv"', "not a backslash"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("#" * (limits.TOML_BYTES + 1), "the limit is 5 MB"),
    ],
    ids=range(5),
)
def test_unreadable_toml_names_the_cause(tmp_path, text, words):
    (tmp_path / "range.toml").write_text(text, "utf-8")
    assert words in refusals(tmp_path / "range.toml")[0]


@pytest.mark.parametrize(
    "page", [{"logo": "../logo.svg"}, {"logo": "own/link.svg"}, {"templates": "own"}]
)
def test_a_page_reads_nothing_outside_the_folder(tmp_path, page):
    (tmp_path / "logo.svg").write_text(SVG)
    (tmp_path / "range/own").mkdir(parents=True)
    (tmp_path / "range/own/link.svg").symlink_to(tmp_path / "logo.svg")
    (message,) = refusals(write(tmp_path / "range", catalogue(page=page)))
    assert "the catalogue's folder" in message


def test_find_lists_each_catalogue_once(tmp_path):
    for name in ("b.toml", "a.TOML", "pyproject.toml", ".hidden.toml", "a.csv"):
        (tmp_path / name).touch()
    assert [p.name for p in find([tmp_path, tmp_path / "b.toml"])] == ["a.TOML", "b.toml"]
    (tmp_path / "empty").mkdir()
    with pytest.raises(CatalogueError, match=r"holds no \.toml file"):
        find([tmp_path / "empty"])


def test_a_number_in_quotes_and_a_pasted_fence_are_told_their_cure(tmp_path):
    (problem,) = refusals(write(tmp_path, catalogue(profile=[C200 | {"c_mm": "19"}])))
    assert problem.endswith('"19" must be a number: remove the quotation marks')
    (problem,) = refusals(write(tmp_path, "```toml\nformat = 1\n```"))
    assert problem.endswith("remove the lines of backticks")
