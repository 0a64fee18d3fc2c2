"""The commands as a user runs them."""

import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import loadtables
from loadtables.catalogue.kinds import kinds
from loadtables.cli import application
from loadtables.reports.paper.render import MissingLibrary
from loadtables.standards import standards
from tests.support.catalogues import C200, EXAMPLES, catalogue, write
from tests.support.spreadsheets import csv


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = application()
    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


def test_version(run):
    assert run("--version").stdout == f"loadtables {loadtables.__version__}\n"


def test_init_then_build(run, tmp_path):
    assert run("init", "demo").exit_code == 0
    built = run("build", "demo", "--formats", "csv")
    assert (built.exit_code, built.stdout) == (0, "")
    cells = 7 * 8 * 2 * 2 * 3  # profiles, spans, systems, restraints, limits
    assert f"{cells} cells, 0 with warnings, 0 out-of-scope" in built.stderr
    assert len((tmp_path / "output/starter/results.csv").read_text().splitlines()) == cells + 1


def test_init_never_overwrites(run, tmp_path):
    (tmp_path / "starter.toml").write_text("mine")
    assert run("init", ".").exit_code == 2
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("starter.toml", "mine")]


def test_check_shows_how_a_sheet_was_read(run, tmp_path):
    text = "name,h_in,b_mm,c_mm,t_mm,r_mm,Stock\nA,8,70,20,2,,yes\nB,9,70,20,2,4,no\n"
    lines = [
        " ".join(line.split()) for line in run("check", csv(tmp_path, text)).stderr.split("\n")
    ]
    assert '"h_in" h_mm, converted from in' in lines
    assert '"Stock" not read' in lines
    assert "default r_mm: 3 from [defaults], in 1 of the rows" in lines
    assert "default lip_deg: 90, in every row" in lines
    refused = run("check", csv(tmp_path, text, ignore=["c_mm"]))
    assert refused.exit_code == 2
    assert '"c_mm" ignored' in " ".join(refused.stderr.split())


def test_check_opens_the_logo(run, tmp_path):
    (tmp_path / "logo.png").write_text("not a picture")
    checked = run("check", write(tmp_path, catalogue(page={"logo": "logo.png"})))
    assert checked.exit_code == 2
    assert "logo.png: the logo is not a sound" in checked.stderr


def test_a_bad_catalogue_stops_only_itself(run, tmp_path):
    write(tmp_path, catalogue(profile=[C200 | {"name": "[red]\x1b[2J", "b_mm": -1}]), "a")
    write(tmp_path, catalogue(), "b")
    old = tmp_path / "output/a/results.csv"
    old.parent.mkdir(parents=True)
    old.write_text("last edition")
    built = run("build", ".", "--formats", "csv")
    assert built.exit_code == 2
    assert r"error: a.toml, profile 1 ([red]\x1b[2J), b_mm: -1 must be" in built.stderr
    assert "\x1b" not in built.stderr
    assert old.read_text() == "last edition"
    assert (tmp_path / "output/b/results.csv").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["check", "rang.toml"], 'did you mean "range.toml"?'),
        (["build", "range.toml", "--formats", "cvs"], 'did you mean "csv"?'),
        (["build", "range.toml", "-o", "range.toml", "--formats", "csv"], "is a file"),
        (["build", "range.toml", "other", "--formats", "csv"], "rename one"),
    ],
)
def test_bad_arguments(run, tmp_path, words, message):
    (tmp_path / "other").mkdir()
    for folder in (tmp_path, tmp_path / "other"):
        write(folder, catalogue())
    refused = run(*words)
    assert refused.exit_code == 2
    assert message in refused.stderr
    assert not (tmp_path / "output").exists()


def test_a_missing_library_leaves_the_csv_files(run, tmp_path, monkeypatch):
    def needs_pango(_):
        raise MissingLibrary("install Pango")

    monkeypatch.setattr("loadtables.reports.pdf.files", needs_pango)
    built = run("build", write(tmp_path, catalogue()))
    assert built.exit_code == 3
    assert "error: install Pango" in built.stderr
    assert (tmp_path / "output/range/results.csv").exists()


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (ZeroDivisionError("oops"), 3, "failed with ZeroDivisionError: oops"),
        (OSError(28, "No space left", "results.csv"), 3, "error: results.csv: No space left"),
        (KeyboardInterrupt(), 130, "Interrupted."),
    ],
)
def test_other_failures_show_no_traceback(run, monkeypatch, error, status, message):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("loadtables.catalogue.reading.load.load", fail)
    failed = run("check", "range.toml")
    assert failed.exit_code == status
    assert message in failed.stderr
    assert "Traceback" not in failed.stderr


@pytest.mark.parametrize("words", [["--help"], ["check", EXAMPLES]])
def test_help_and_check_stay_light(words):
    command = [sys.executable, "-X", "importtime", "-m", "loadtables", *words]
    done = subprocess.run(command, capture_output=True, text=True, check=True, cwd=EXAMPLES.parent)
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"weasyprint", "scipy", "polars"}


def test_schema_has_every_kind_standard_and_unit(run):
    schema = json.loads(run("schema").stdout)
    definitions = schema["$defs"]
    assert {m.__name__ for m in (*kinds().values(), *standards().values())} <= definitions.keys()
    assert {"h_mm", "h_in", "fy_ksi"} <= definitions["Columns"]["properties"].keys()
    beam = definitions["BeamTable"]
    forms = beam["properties"]["spans_ft"]["anyOf"]
    assert [form["type"] for form in forms] == ["array", "number", "object"]
    _like, demands, *_ = schema["then"]["properties"]["tables"]["additionalProperties"]["anyOf"]
    assert {"required": ["spans_ft"]} in demands["allOf"][0]["oneOf"]
