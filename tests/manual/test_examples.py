"""The manual's commands, Python and catalogue files work as they are printed.

Editions and comparisons are written without their PDF, which is slow and tested elsewhere.
"""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

import loadtables
from loadtables.catalogue import series
from loadtables.cli import application
from loadtables.reports.comparison.result import Comparison
from loadtables.reports.content.style import load_style
from tests.support.catalogues import C200, EXAMPLES, catalogue, write
from tests.support.manual import PAGES, pages_with

# The profiles that fragments refer to without defining them.
NAMED = [
    C200 | {"name": "Z200", "shape": "Z", "b2_mm": 62, "t_mm": [1.5, 1.8, 2.3]},
    C200 | {"name": "S200"},
    {"name": "T60", "shape": "declared-sheet", "h_mm": 60, "mass_kg_m2": 8}
    | {"t_mm": 0.75, "grade": "S320GD"},
]


@pytest.fixture
def checkout(page, tmp_path, monkeypatch):
    """Stand in a folder with the examples that the page names, and one in any case."""
    monkeypatch.chdir(tmp_path)
    Path("catalogues").mkdir()
    for stem in {"c-joists", *re.findall(r"catalogues/([\w-]+)\.toml", page.text)}:
        for file in EXAMPLES.glob(f"{stem}.*"):
            shutil.copy(file, "catalogues")


def run(*words: str) -> None:
    done = CliRunner().invoke(application(), words, catch_exceptions=False)
    assert done.exit_code == 0, f"{shlex.join(words)}\n{done.output}"


def commands(page) -> list[list[str]]:
    lines = "".join(page.fenced("sh")).replace("\\\n", "").splitlines()
    split = (shlex.split(line.partition(" > ")[0], comments=True) for line in lines)
    return [words[1:] for words in split if words[:1] == ["loadtables"]]


def without_pdf(words: list[str]) -> list[str]:
    if "--formats" in words:
        return [word.replace(",pdf", "") for word in words]
    return [*words, "--formats", "csv"] if words[0] in ("build", "compare") else words


@pytest.mark.parametrize("page", [page for page in PAGES.values() if commands(page)], ids=str)
def test_commands_run(page, checkout):
    for words in commands(page):
        for edition in {"OLD", "NEW"}.intersection(words):
            run("build", str(write(Path(), catalogue())), "-o", edition, "--formats", "csv")
        run(*without_pdf(words))


@pytest.mark.filterwarnings("ignore:unlike")
@pytest.mark.parametrize("page", pages_with("python"), ids=str)
def test_python_runs(page, checkout, monkeypatch, capsys):
    monkeypatch.setitem(loadtables.publish.__kwdefaults__, "formats", ["csv"])
    monkeypatch.setattr(Comparison.save, "__defaults__", (["csv"],))
    for code in page.fenced("python"):
        exec(code, {})
    printed = capsys.readouterr().out
    assert printed or Path("output").exists()
    assert "shape: (0," not in printed, "a filter matches nothing"


def merged(base: dict, more: dict) -> dict:
    both = {key for key in more if isinstance(base.get(key), dict)}
    return base | more | {key: merged(base[key], more[key]) for key in both}


def completed(source: dict, fragment: dict) -> dict:
    """The catalogue with the fragment in it, and with the profiles that this needs."""
    own = [{"r_mm": 3, "t_mm": 2.0, "grade": "S350GD"} | p for p in fragment.get("profile", [])]
    named = [p for p in NAMED if f"'profile': '{p['name']}'" in str(fragment)]
    named = [p for p in named if p not in source["profile"]]
    return merged(source, fragment) | {"profile": source["profile"] + own + named}


@pytest.mark.parametrize("page", pages_with("toml"), ids=str)
def test_toml_is_sound(page, tmp_path):
    # Each fragment of a page builds on those above it.
    source = (
        catalogue(profile=[C200 | {"family": "Zeds"}]) if "own_pages" in page.names else catalogue()
    )
    for name in re.findall(r'"(\w+\.md)"', page.text):
        (tmp_path / name).write_text("# A page")
    (tmp_path / "range.csv").write_text("ID,D,B,t,d,Stock\nS600,6,1.625,0.0566,0.5,yes\n")
    for text in page.fenced("toml"):
        written = tomllib.loads(text)
        if tested := written.get("series") or written.get("curves"):
            assert series.evaluate(write(tmp_path, text)).keys() == tested.keys()
        elif "wording" in written:
            (tmp_path / "look/languages").mkdir(parents=True)
            write(tmp_path / "look/languages", text, "sv")
            swedish = catalogue(page={"language": "sv", "templates": "look"})
            style = load_style(loadtables.load(write(tmp_path, swedish)).page)
            assert style.units.comma == (written["decimal"] == "comma")
        else:
            source = written if "format" in written else completed(source, written)
            cells = loadtables.compute(loadtables.load(write(tmp_path, source))).cells
            assert set(cells.drop_nulls("value")["table"]) == set(source["tables"])


@pytest.mark.parametrize("page", pages_with("csv"), ids=str)
def test_spreadsheets_are_read(page, tmp_path):
    for text in page.fenced("csv"):
        (tmp_path / "range.csv").write_text(text, "utf-8")
        if text.startswith("Mark,"):
            purlins = loadtables.load(EXAMPLES / "z-purlins.toml")
            case = {"table": "purlins", "restraint": "1 bar", "own_weight": True}
            answer = loadtables.select_schedule(purlins, tmp_path / "range.csv", **case)
            assert answer["status"].to_list() == ["ok", "ok"]
            continue
        read = loadtables.load(write(tmp_path, catalogue(profiles="range.csv", profile=[])))
        assert len({profile.name for profile in read.profiles}) == text.count("\n") - 1
        assert not read.warnings
