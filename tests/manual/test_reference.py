"""The manual names everything that a user can write, and its links lead somewhere."""

import inspect
import re
from typing import get_args

import pytest
import typer

import loadtables
from loadtables.catalogue import series, units
from loadtables.catalogue.kinds import kinds
from loadtables.catalogue.profiles.columns import COMMON, shape_columns
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.document import Front, named_blocks
from loadtables.catalogue.reading.schema import json_schema
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.tested_file import DeclaredFile, DeclaredSheetingFile
from loadtables.catalogue.spreadsheets.source import Source
from loadtables.cli import application
from loadtables.sections.shapes import shapes
from loadtables.standards import grades, standards
from tests.support.catalogues import C200, JOISTS, catalogue
from tests.support.manual import PAGES, reached_from

CATALOGUE, COMMANDS = PAGES["catalogue.md"], PAGES["commands.md"]
CLI = typer.main.get_command(application()).commands


def models_in(*hints) -> dict[type, None]:
    found = {}
    for hint in hints:
        if annotations.is_model(hint):
            found |= {hint: None} | models_in(*annotations.fields(hint).values())
        else:
            found |= models_in(*get_args(hint))
    return found


MODELS = models_in(
    *(Front, Page, Source, DeclaredFile, DeclaredSheetingFile, series.Report),
    *(*standards().values(), *kinds().values(), *named_blocks().values()),
)


def choices(hint) -> set[str]:
    """The words that a setting, or each item of it, may be."""
    own = {value for value in annotations.literals(hint) if isinstance(value, str)}
    return own.union(*map(choices, get_args(hint)))


def holds_a_number(hint) -> bool:
    return hint in (int, float) or any(map(holds_a_number, get_args(hint)))


def unnamed(keys, names: set[str]) -> set[str]:
    """The keys that are not among the names in any unit."""
    return set(keys) - {key for name, (key, _) in units.spellings(keys).items() if name in names}


def left_out(keys, index) -> set[str]:
    """What neither the index nor the best of its pages names: `t_mm` elsewhere does not count."""
    return min((unnamed(keys, index.names | p.names) for p in reached_from(str(index))), key=len)


@pytest.mark.parametrize("page", PAGES.values(), ids=str)
def test_links_resolve(page):
    assert not [file for file, _ in page.links if not file.exists()]
    anchored = [(file.name, anchor) for file, anchor in page.links if anchor]
    assert not [(name, anchor) for name, anchor in anchored if anchor not in PAGES[name].anchors]


def test_the_readme_leads_to_every_page():
    assert not PAGES.keys() - set(map(str, reached_from("README.md")))


def test_the_catalogue_page_names_every_block_shape_standard_kind_and_unit():
    restraints = models_in(named_blocks()["restraints"])
    types = set().union(*(choices(annotations.fields(m).get("type")) for m in restraints))
    plain_units = {unit.removesuffix("_rad") for unit in units.UNITS}
    wanted = {*json_schema()["properties"], *COMMON, *shapes(), *standards(), *kinds()}
    assert types and not (wanted | types | plain_units) - CATALOGUE.names


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_every_setting_and_choice_is_named(model):
    fields = annotations.fields(model)
    assert not left_out(list(fields), CATALOGUE)
    named = set().union(*(page.names for page in reached_from("catalogue.md")))
    unnamed_choices = set().union(*map(choices, fields.values())) - named
    assert not unnamed_choices


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_a_setting_that_ends_in_a_unit_is_a_quantity(model):
    """Otherwise the reader takes `fixed_in` for inches, and accepts `fixed_mm` too."""
    for key, hint in annotations.fields(model).items():
        stem, unit = units.split_unit(key)
        assert not unit or (stem != "gamma" and holds_a_number(hint)), key


@pytest.mark.parametrize("shape", shapes())
def test_every_column_of_a_shape_is_named(shape):
    assert not left_out(list(shape_columns(shape)), CATALOGUE)


def test_every_grade_is_named():
    text = " ".join(page.text for page in reached_from("catalogue.md"))
    assert not [name for name in grades() if not re.search(rf"\b{re.escape(name)}\b", text)]


@pytest.mark.parametrize("command", CLI)
def test_every_command_and_flag_is_named(command):
    assert command in COMMANDS.code
    flags = {flag for each in CLI[command].params for flag in each.opts if flag.startswith("-")}
    shown = [page for page in reached_from("commands.md") if f"loadtables {command}" in page.text]
    assert not min((flags - page.names for page in shown), key=len)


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
