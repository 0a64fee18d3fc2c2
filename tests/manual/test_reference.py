"""The written pages name every command, function and result, and their links lead somewhere."""

import inspect
import re

import pytest
import typer

import loadtables
from loadtables.cli import application
from tests.support.catalogues import C200, JOISTS, catalogue
from tests.support.manual import PAGES, reached_from

CLI = typer.main.get_command(application()).commands


@pytest.mark.parametrize("page", PAGES.values(), ids=str)
def test_links_resolve(page):
    assert not [file for file, _ in page.links if not file.exists()]
    anchored = [(file.name, anchor) for file, anchor in page.links if anchor]
    assert not [(name, anchor) for name, anchor in anchored if anchor not in PAGES[name].anchors]


def test_the_readme_leads_to_the_index_and_that_to_every_page():
    assert {"index.md", "tutorial.md"} <= set(map(str, reached_from("README.md")))
    assert PAGES.keys() - set(map(str, reached_from("index.md"))) == {"README.md"}


def test_the_page_on_commands_names_each():
    assert not CLI.keys() - PAGES["commands.md"].names


def test_the_pages_on_commands_name_no_flag_that_is_gone():
    flags = {flag for command in CLI.values() for each in command.params for flag in each.opts}
    inline = (c for page in reached_from("commands.md") for c in page.code if c.startswith("--"))
    assert not {code.split()[0] for code in inline} - flags - {"--help", "--version"}


@pytest.mark.parametrize("name", loadtables.__all__)
def test_the_api_is_named_with_its_signatures(name):
    page, public = PAGES["python.md"], getattr(loadtables, name)
    assert name in page.code
    if inspect.isfunction(public):
        (call,) = (code for code in page.code if code.startswith(f"{name}("))
        assert re.findall(r"\w+", call)[1:] == list(inspect.signature(public).parameters)


def test_every_column_and_force_of_the_results_is_named(compute):
    steel = {"t_mm": 0.88, "r_mm": 3, "grade": "S320GD"}
    sheet = {"name": "T60", "shape": "sheet", "h_mm": 60, "b_mm": 70, "b2_mm": 40, "pitch_mm": 200}
    tray = {"name": "K100", "shape": "tray", "h_mm": 100, "b_mm": 40, "b2_mm": 500, "c_mm": 12}
    sheeting = {"kind": "sheeting", "spans_m": 3, "systems": "2-span"}
    sheeting |= {"supports": {"end_mm": [40, 60], "inner_mm": [60, 100]}}
    snow = {"centres_m": 1, "step_mm": 250, "loads": {"name": "Snow", "strength_kN_m2": 1}}
    purlins = {"restraints": "roof", "systems": "2-span", "slope_deg": 5, "greatest_spans": snow}
    studs = {"kind": "column", "spans_m": 3, "lateral_loads_kN_m": 0.5}
    sheds = {"kind": "portal", "spans_m": 4, "eaves_heights_m": 2.5, "spacings_m": 3}
    sheds |= {"pitch_deg": 10, "eaves": "rigid", "bases": "fixed", "dead_kN_m2": 0.1}
    source = catalogue(
        profile=[C200, sheet | steel, tray | steel],
        restraints={"roof": {"type": "sheeting", "fastener_mm": 30, "C_D_kNm_m": 1}},
        tables={
            "purlins": JOISTS | purlins,
            "sheets": sheeting | {"profiles": "T60", "positions": ["positive", "negative"]},
            "trays": sheeting | {"profiles": "K100", "s1_mm": [300, 600]},
            "studs": studs | {"supports": {"cleats": True}},
            "sheds": sheds | {"purlins": {"spacing_m": 1.2}},
        },
    )
    results = compute(source)
    frames = results.cells, results.properties, results.forces, results.greatest_spans
    columns = {column for frame in frames for column in frame.columns}
    assert set(results.forces["table"]) == source["tables"].keys() - {"studs"}
    assert not {*columns, *results.forces["force"]} - PAGES["results.md"].names
