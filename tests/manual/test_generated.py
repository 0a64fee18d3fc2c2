"""The generated files of docs/ are current, and they describe everything that a user can write."""

from typing import get_args

import pytest

import manual
from loadtables.catalogue import series, units
from loadtables.catalogue.kinds import kinds
from loadtables.catalogue.profiles.columns import COMMON, shape_columns
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.document import Front, named_blocks
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.tested_file import DeclaredFile, DeclaredSheetingFile
from loadtables.catalogue.spreadsheets.source import Source
from loadtables.sections.shapes import shapes
from loadtables.standards import grades, standards
from manual import options, settings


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


@pytest.fixture(scope="module")
def page() -> str:
    return settings.files()["settings.md"]


def choices(hint) -> set[str]:
    """The words that a setting, or each item of it, may be."""
    own = {value for value in annotations.literals(hint) if isinstance(value, str)}
    return own.union(*map(choices, get_args(hint)))


def holds_a_number(hint) -> bool:
    return hint in (int, float) or any(map(holds_a_number, get_args(hint)))


@pytest.mark.parametrize("name", manual.CHECKED)
def test_the_files_are_current(name):
    stale = [path.name for path in manual.behind(name)]
    assert not stale, f"run: python run.py manual {name}"


def test_a_changed_or_missing_file_is_behind_but_not_one_with_windows_lines(tmp_path, monkeypatch):
    monkeypatch.setattr(manual, "DOCS", tmp_path)
    ((path, content),) = manual.behind("options").items()
    path.write_bytes(content.replace(b"\n", b"\r\n"))
    assert not manual.behind("options")
    path.write_bytes(content.replace(b"--jobs", b"--cores"))
    assert manual.behind("options") == {path: content}


def test_every_setting_and_column_has_a_description():
    listed = settings.keys_by_heading().items()
    assert not [(block, key.name) for block, keys in listed for key in keys if not key.description]


def test_every_command_and_option_has_its_help():
    commands = options.commands().values()
    assert not [each.name for c in commands for each in (c, *c.params) if not each.help]


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_every_setting_and_choice_is_listed(model, page):
    for key, hint in annotations.fields(model).items():
        lines = [
            line for line in page.splitlines() if f"| `{key}` |" in line or f"`{key} =" in line
        ]
        assert any(all(f'"{choice}"' in line for choice in choices(hint)) for line in lines), key


def test_every_column_shape_grade_and_unit_is_listed(page):
    columns = [column for shape in shapes() for column in shape_columns(shape)]
    names = *COMMON, *columns, *shapes(), *grades(), *units.UNITS
    assert not [name for name in names if f"`{name}`" not in page]


@pytest.mark.parametrize(
    "row",
    [
        "| `gamma_M0` | number from 1 to 2 | required |",
        "| `gamma_M2` | number from 1 to 2 | `1.25` |",
        "| `ecbl_erosion` | number above 0 and below 1 |  |",
        "| `per_span` | whole number from 0 to 12 | `0` |",
        "| `first_lap_mm` | list of 2 numbers above 0 |  |",
        '| `directions` | list of `"down"` or `"up"` | `["down", "up"]` |',
        "| `cleats` | `true` or `false` | `false` |",
        "| EN 10346 | `S350GD` | 350 | 420 |",
    ],
)
def test_a_row_gives_the_limits_and_the_default(row, page):
    assert row in page


def test_no_two_headings_of_the_settings_are_alike(page):
    """Otherwise a link to the second would lead to the first."""
    headings = [line.lstrip("# ").casefold() for line in page.splitlines() if line.startswith("#")]
    assert len(headings) == len(set(headings))


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_a_setting_that_ends_in_a_unit_is_a_quantity(model):
    """Otherwise the reader takes `fixed_in` for inches, and accepts `fixed_mm` too."""
    for key, hint in annotations.fields(model).items():
        stem, unit = units.split_unit(key)
        assert not unit or (stem != "gamma" and holds_a_number(hint)), key
