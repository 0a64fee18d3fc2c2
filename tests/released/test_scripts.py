"""A shell script that was written against the first release keeps working.

The commands, options, exit statuses and keys are those of that release.
"""

import json
import re

import pytest

import loadtables
from tests.support.editions import run
from tests.support.released import RECORD, STORED, copied, keys

WORKS = STORED / "works.toml"
PURLIN = ("--table", "purlins", "--span", "5", "--system", "1-span", "--restraint", "roof")
NOTHING_FITS = GATE_FIRED = 1
BAD_INPUT = 2


def done(*words, status=0):
    result = run(*words)
    assert result.exit_code == status, result.stderr
    return result


def assert_keys(text, name):
    assert set(RECORD["keys"][name]) - keys(json.loads(text)) == set()


@pytest.mark.parametrize("command", RECORD["options"])
def test_each_command_keeps_its_options(command):
    plain = re.sub(r"\x1b\[[\d;]*m", "", done(command, "--help").stdout)
    assert set(RECORD["options"][command]) <= set(re.findall(r"--?[a-z][a-z-]*", plain))


def test_version_and_schema():
    assert loadtables.__version__ in done("--version").stdout
    assert {"format", "design", "tables"} <= json.loads(done("schema").stdout)["properties"].keys()


def test_init_and_check(tmp_path):
    done("init", tmp_path)
    assert {path.name for path in tmp_path.iterdir()} >= {"starter.toml", "starter.csv"}
    done("check", tmp_path, WORKS)
    assert "error:" in done("check", tmp_path / "missing.toml", status=BAD_INPUT).stderr


def test_build_and_diff(tmp_path):
    path, old, new = copied(tmp_path) / "is801.toml", tmp_path / "old", tmp_path / "new"
    cache = "--cache", tmp_path / "cache", "--cache-limit-mb", 50
    assert not done("build", path, "-o", old, "--formats", "csv", "-j", 1, *cache).stdout
    path.write_text(path.read_text("utf-8").replace("t_mm = 1.5", "t_mm = 1.4"), "utf-8")
    done("build", path, "--output", new, "--formats", "csv", "--jobs", 1, "--no-cache")
    gate, report = ("--fail-on-decrease", 1), tmp_path / "report"
    done("diff", new, old, *gate, status=0)
    summary = done("diff", old / "is801", new / "is801", *gate, "-o", report, status=GATE_FIRED)
    assert "C150" in summary.stdout
    assert {each.name for each in report.iterdir()} >= {"changes.md", "changes.csv", "changes.json"}
    assert_keys((report / "changes.json").read_text("utf-8"), "diff")
    assert_keys((new / "is801/manifest.json").read_text("utf-8"), "manifest")
    done("build", path, "-o", old, "--formats", "csv", *gate, status=GATE_FIRED)


def test_select():
    loads = "--service-load", 0.5, "--limit", "L/200", "--uplift", "30plf", "--max-depth", 200
    assert "Z180" in done("select", WORKS, *PURLIN, "--load", 1, *loads).stdout
    assert_keys(done("select", WORKS, *PURLIN, "--load", 1, *loads, "--json").stdout, "select")
    missed = done("select", WORKS, *PURLIN, "--load", 50, *loads, "--json", status=NOTHING_FITS)
    assert_keys(missed.stdout, "select, nothing fits")


def test_explain(tmp_path):
    deck = "--table", "deck", "--profile", "T45", "--span", 2, "--direction", "down"
    deck += "--where", "position=positive", "--where", "inner_mm=60"
    assert_keys(done("explain", WORKS, *deck, "--json").stdout, "explain")
    purlin = *PURLIN, "--profile", "Z180", "--thickness", 1.5, "--direction", "down"
    done("explain", WORKS, *purlin, "--limit", "L/200", "--load", 1, "-o", tmp_path / "sheet.json")
    sheet = json.loads((tmp_path / "sheet.json").read_text("utf-8"))
    assert (sheet["governing"], sheet["load"], sheet["t_mm"]) == ("deflection", 1, 1.5)
    done("explain", WORKS, *PURLIN, "--profile", "Z181", status=BAD_INPUT)


def test_compare(tmp_path):
    ranges = STORED / "bs.toml", STORED / "is801.toml"
    options = "-o", tmp_path, "--formats", "csv,html", "--load-factor", 1.5, "-j", 1
    assert done("compare", *ranges, *options).stdout
    assert {path.name for path in tmp_path.iterdir()} >= {"comparison.html", "comparison.json"}


def test_evaluate():
    assert_keys(done("evaluate", STORED / "laboratory/series.toml", "--json").stdout, "evaluate")
