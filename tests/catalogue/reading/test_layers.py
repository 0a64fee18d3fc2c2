"""`extends`, `like`, `--set`, families and wildcards. Each is set against its longhand."""

import json

import numpy as np
import pytest
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

import loadtables
from loadtables.catalogue.reading.load import find
from loadtables.catalogue.reading.overrides import parse_assignments
from loadtables.catalogue.reading.schema import json_schema
from loadtables.cli import application
from loadtables.reports.changes.inputs import record
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, write
from tests.support.refusals import refusals, without

POINTS = {"type": "points", "load_at": "top", "per_span": 1}
SHEET = {"name": "C sheet", "shape": "sheet", "h_mm": 60, "b_mm": 70, "pitch_mm": 200}
RANGE = [
    C200 | {"name": "C1", "family": "Cees"},
    C200 | {"name": "C2", "family": "cees"},
    C200 | {"name": "Z1", "family": "Zeds", "shape": "Z"},
    SHEET | {"t_mm": 0.75, "r_mm": 3, "grade": "S320GD", "family": "Cees"},
]
BASIS = without(catalogue(), "title", "profile")
OWN = {"extends": "basis.toml", "title": "Test range", "profile": [C200]}


def inputs(folder, source, **settings):
    return record(loadtables.load(write(folder, source), set=settings))


def picking(profiles=RANGE, /, **keys):
    return catalogue(profile=profiles, tables={"joists": JOISTS | keys})


def build(*words):
    done = CliRunner().invoke(application(), ["build", *map(str, words), "--formats", "csv", "-j1"])
    assert done.exit_code == 0, done.output
    return done.output


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ({"families": "CEES"}, ["C1", "C2"]),
        ({"profiles": "C*"}, ["C1", "C2"]),
        ({"profiles": ["?1", "C?"]}, ["C1", "Z1", "C2"]),
        ({"profiles": "*1", "families": ["Zeds"]}, ["Z1"]),
    ],
)
def test_families_and_wildcards_are_the_list_of_names(tmp_path, keys, names):
    assert inputs(tmp_path, picking(**keys)) == inputs(tmp_path, picking(profiles=names))


def covered(folder, source):
    read = loadtables.load(write(folder, source))
    return [(p.name, p.t_mm) for p in read.profiles if read.basis.tables["joists"].covers(p)]


@pytest.mark.parametrize("name", ["C*", "C?", "C[1]"])
def test_a_name_that_looks_like_a_wildcard_means_itself(tmp_path, name):
    source = picking([*RANGE, C200 | {"name": name}], profiles=name)
    assert covered(tmp_path, source) == [(name, 2.0)]


def test_a_family_may_hold_only_some_thicknesses_of_a_name(tmp_path):
    rows = [C200 | {"family": "Heavy"}, C200 | {"family": "Light", "t_mm": 1.2}]
    assert covered(tmp_path, picking(rows, families="Light")) == [("C200", 1.2)]


def test_a_spreadsheet_keeps_its_family_as_its_own_column(tmp_path):
    rows = "name,Family,h_mm\nA,Cees,200\nB,-,180\n"
    (tmp_path / "range.csv").write_text(rows)
    source = picking([], families="Cees") | {"profiles": "range.csv", "defaults": C200}
    read = loadtables.load(write(tmp_path, source))
    assert [p.extra for p in read.profiles] == [{"Family": "Cees"}, {"Family": "-"}]
    assert record(read)["profiles"][0]["other"] == {"Family": "Cees"}
    assert 'none holds ["B"]: give each a family' in [w.message for w in read.warnings]


def test_a_family_that_looks_like_the_shape_is_named_in_a_warning(tmp_path):
    (tmp_path / "range.csv").write_text("name,Family,h_mm\nA,C,200\nB,Z,180\n")
    source = catalogue(profile=[], profiles="range.csv", defaults=C200)
    (warning,) = loadtables.load(write(tmp_path, source)).warnings
    assert warning.place.endswith("Family") and "looks like shape" in warning.message


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"families": "Zed"}, 'families: "Zed" is not among the families; did you mean "Zeds"?'),
        ({"profiles": ["C1", "X*"]}, 'profiles: "X*" is not among the profiles'),
        ({"profiles": ["C1", "*sheet"]}, 'profiles: "*sheet" picks no profile for a beam table'),
        ({"profiles": "C1", "families": "Zeds"}, 'profiles: "C1" picks no profile in its families'),
    ],
)
def test_an_entry_that_picks_nothing_is_refused(tmp_path, keys, message):
    (problem,) = refusals(write(tmp_path, picking(**keys)))
    assert problem.startswith(f"range.toml, tables.joists.{message}")


def test_like_is_the_block_written_out(tmp_path):
    changed = {"spans_ft": [10], "supports": {"end_mm": 60}, "restraints": "3"}
    short = catalogue(
        restraints={"3": {"like": "2"}, "2": {"like": "braced", "per_span": 2}, "braced": POINTS},
        systems={"pair": {"like": "2-span"}},
        tables={"joists": JOISTS | {"title": "Joists"}, "more": {"like": "joists"} | changed},
    )
    two = POINTS | {"per_span": 2}
    long = catalogue(
        restraints={"3": two, "2": two, "braced": POINTS},
        systems={"pair": {"spans": 2}},
        tables={"joists": JOISTS | {"title": "Joists"}, "more": {"kind": "beam"} | changed},
    )
    assert inputs(tmp_path, short) == inputs(tmp_path, long)


@pytest.mark.parametrize(
    ("blocks", "message"),
    [
        ({"a": {"like": "b"}, "b": {"like": "a"}}, 'a.like: closes a circle: "a" is like "b" is'),
        ({"a": {"like": "a"}}, 'a.like: closes a circle: "a" is like "a"'),
        ({"a": {"like": "brace"}}, 'a.like: "brace" is not among the restraints; did you mean'),
        ({"a": {"like": ["braced"]}}, 'a.like: ["braced"] must name one of the restraints'),
        ({"a": POINTS | {"per_span": -1}, "b": {"like": "a"}}, "a.per_span: -1 must be"),
        (
            {"a": {"type": "points", "per_span": 1}, "b": {"like": "a", "type": "full"}},
            "a.per_span, as taken by restraints.b: unknown key",
        ),
    ],
)
def test_a_fault_of_like_is_reported_once_where_it_stands(tmp_path, blocks, message):
    source = catalogue(restraints={"braced": {"type": "full"}} | blocks)
    (problem,) = refusals(write(tmp_path, source))
    assert problem.startswith(f"range.toml, restraints.{message}")


def test_extends_is_the_catalogue_written_out(tmp_path):
    steel = {"fy_ksi": 50, "fu_ksi": 65, "r_in": 0.125}
    write(tmp_path, BASIS | {"restraints": {"braced": POINTS}, "defaults": steel}, "basis")
    own = {"profile": [without(C200, "grade", "r_mm")], "defaults": {"grade": "S350GD", "r_mm": 3}}
    own |= {"design": {"gamma_M1": 1.1}, "restraints": {"braced": {"type": "full"}}}
    own |= {"tables": {"joists": {"spans_m": 4}}}
    long = catalogue(design=EUROCODE | own["design"], tables={"joists": JOISTS | {"spans_m": 4}})
    assert inputs(tmp_path, OWN | own) == inputs(tmp_path, long)


def test_a_basis_names_files_from_its_own_folder(tmp_path):
    shared, own = tmp_path / "shared", tmp_path / "own"
    shared.mkdir(), own.mkdir()
    (shared / "range.csv").write_text("name,h_mm\nShared,180\n")
    (shared / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    files = {"profiles": "range.csv", "defaults": C200, "page": {"logo": "logo.svg"}}
    (shared / "tests.csv").write_text("profile,t_mm,M_down_kNm\nShared,2.0,9\n")
    files["declared"] = {
        "lab": {"kind": "beam", "file": "tests.csv", "source": "Report 1", "gamma_M": 1.1}
    }
    write(shared, BASIS | files, "basis")
    read = loadtables.load(write(own, {"extends": "../shared/basis.toml", "title": "Own"}))
    assert [profile.name for profile in read.profiles] == ["Shared"]
    names = {f"../shared/{name}" for name in ("basis.toml", "logo.svg", "range.csv", "tests.csv")}
    assert set(read.fingerprints) == {"range.toml", *names}


def test_a_fault_names_the_file_that_holds_it(tmp_path):
    faulty = {"design": EUROCODE | {"gamma_M0": "x"}, "profile": [C200 | {"h_mm": 0.2}]}
    write(tmp_path, BASIS | faulty | {"tables": {"joists": JOISTS | {"systems": "x"}}}, "basis")
    path = write(tmp_path, without(OWN, "profile") | {"design": {"gamma_M1": "y"}})
    assert [problem.partition(":")[0] for problem in refusals(path)] == [
        "basis.toml, design.gamma_M0",
        "range.toml, design.gamma_M1",
        "basis.toml, profile 1 (C200), h_mm",
        "basis.toml, tables.joists.systems",
    ]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("range.toml", "closes a circle: range.toml extends basis.toml extends range.toml"),
        ("gone.toml", "does not exist"),
        (["a.toml"], "must name one TOML file"),
    ],
)
def test_a_faulty_extends_is_refused(tmp_path, name, message):
    write(tmp_path, BASIS | {"extends": name}, "basis")
    (problem,) = refusals(write(tmp_path, OWN))
    assert problem.startswith("basis.toml, extends: ") and message in problem


def test_a_folder_passes_over_a_basis_but_not_a_whole_catalogue_or_a_stray_part(tmp_path):
    write(tmp_path, BASIS, "basis")
    write(tmp_path, OWN)
    write(tmp_path, {"extends": "range.toml", "revision": "B"}, "variant")
    write(tmp_path, BASIS, "stray")
    assert [path.stem for path in find([tmp_path])] == ["range", "stray", "variant"]


def test_set_changes_one_key_and_reaches_the_blocks_that_are_alike(tmp_path):
    bearing = {"end_mm": 60, "fastened": True}
    tables = {"joists": JOISTS | {"supports": bearing}, "more": {"like": "joists"}}
    settings = {"tables.joists.spans_ft": np.array([10, 12]), "tables.more.supports.end_in": 3}
    joists = without(JOISTS, "spans_m") | {"spans_ft": [10, 12], "supports": bearing}
    long = {"joists": joists, "more": joists | {"supports": {"end_in": 3, "fastened": True}}}
    short = inputs(tmp_path, catalogue(tables=tables), **settings)
    assert short == inputs(tmp_path, catalogue(tables=long))


def test_assignments_are_toml_or_text():
    written = ["a.b = 1.1", "c=S350GD", 'd."1.5 m".e=[1, 2]', "f=3 #2", "g.1 bar.h=x=y"]
    assert list(parse_assignments(written).values()) == [1.1, "S350GD", [1, 2], "3 #2", "x=y"]


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("design.gamma_M0", '--set: "design.gamma_M0" must read KEY=VALUE'),
        ("design.gamma_M0=1,1", '--set, design.gamma_M0: "1,1" must be a number'),
        ("design.gama_M0=1.1", "--set, design.gama_M0: unknown key; did you mean gamma_M0?"),
        ("restraints.brace.type=full", '"brace" is not among the file\'s restraints; did you'),
        ("profile.1.h_mm=100", "has no keys: set it whole"),
        ("tables.joists.systems=[1-span]", "holds no TOML value"),
    ],
)
def test_a_faulty_assignment_is_refused(tmp_path, assignment, message):
    with pytest.raises(loadtables.CatalogueError) as caught:
        loadtables.load(write(tmp_path, catalogue()), set=parse_assignments([assignment]))
    assert message in str(caught.value)


def test_the_cache_and_the_change_report_see_through_a_basis_and_set(tmp_path):
    output = tmp_path / "output"
    own = {"profile": [without(C200, "grade")], "defaults": {"grade": "S350GD"}}
    write(tmp_path, catalogue(**own))
    build(tmp_path, "-o", output)
    write(tmp_path, BASIS, "basis")
    write(tmp_path, OWN | own | {"tables": {"joists": {"profiles": "C*"}}})
    assert "0 of 1 profile computed" in build(tmp_path, "-o", output)
    assert "S280GD" in build(tmp_path, "-o", output, "--set", "defaults.grade=S280GD")
    manifest = json.loads((output / "range/manifest.json").read_text())
    assert '--set defaults.grade="S280GD"' in manifest["inputs"]
    assert "S350GD" in build(tmp_path, "-o", output)
    write(tmp_path, BASIS | {"design": EUROCODE | {"gamma_M0": 1.1}}, "basis")
    assert "gamma_M0" in build(tmp_path, "-o", output)


def test_the_schema_accepts_layers_and_still_knows_their_keys():
    is_valid = Draft202012Validator(json_schema()).is_valid
    more = {"like": "joists", "families": ["Zeds"]}
    assert is_valid(BASIS) and is_valid(OWN | {"design": {"gamma_M0": 1.1}})
    assert is_valid(catalogue(profile=RANGE, tables={"joists": JOISTS, "more": more}))
    assert is_valid(catalogue(restraints={"braced": POINTS, "more": {"like": "braced"}}))
    assert not is_valid(catalogue(tables={"more": without(more, "like")}))
    assert not is_valid(OWN | {"tables": {"more": more | {"span": 3}}})
