"""A new shape brings its own columns, with no change to the reader."""

from typing import Annotated, Literal

import pytest
from pydantic import Field

from loadtables.catalogue.profiles import columns
from loadtables.catalogue.reading.load import load
from loadtables.catalogue.spreadsheets import headings, rows
from loadtables.sections.section import Section
from loadtables.sections.shapes import shapes
from tests.support.catalogues import catalogue, write
from tests.support.refusals import refusals, without

HEADER = "name;folds [in];kinks_deg;grooves;hand;skew_mm;gap_mm\n"


def trial(
    wall,
    *,
    folds_mm: tuple[float, ...],
    kinks_deg: tuple[float, ...] | None = None,
    grooves: int = 1,
    hand: Literal["left", "right"] = "left",
    skew_mm: Annotated[float, Field(ge=-5)] = 1.0,
    gap_mm: float = 0.0,
) -> Section:
    return shapes()["U"](wall, h_mm=200, b_mm=60)


def forget_columns():
    for module in (columns, headings, rows):
        for value in vars(module).values():
            if hasattr(value, "cache_clear") and value.__module__ == module.__name__:
                value.cache_clear()


@pytest.fixture
def with_row(tmp_path, monkeypatch):
    def save(row):
        (tmp_path / "range.csv").write_text(HEADER + row)
        defaults = {"shape": "trial", "t_mm": 2, "r_mm": 3, "grade": "S350GD"}
        source = catalogue(profiles="range.csv", defaults=defaults)
        return write(tmp_path, without(source, "profile"))

    monkeypatch.setitem(shapes(), "trial", trial)
    forget_columns()
    yield save
    forget_columns()


def test_each_type_of_argument(with_row):
    (profile,) = load(with_row("A;1 2,5 1;90 / -45 -45;2;Right;-3;0")).profiles
    expected = {"folds_mm": (25.4, 63.5, 25.4), "kinks_deg": (90, -45, -45), "grooves": 2}
    expected |= {"hand": "right", "skew_mm": -3, "gap_mm": 0}
    assert expected.items() <= profile.columns.items()


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("A;;;1;;;", "folds_mm: is missing"),
        ("A;1;;2,5;;;", "grooves: 2.5 must be a whole number"),
        ("A;1;;0;;;", "grooves: 0 must be greater than 0"),
        ("A;1;;;rigth;;", 'did you mean "right"?'),
        ("A;1;;;;-6;", "skew_mm: -6 must be greater than or equal to -5"),
        ("A;" + "1 " * 101 + ";;;;;", "at most 100"),
    ],
    ids=range(6),
)
def test_faults(with_row, row, words):
    (message,) = refusals(with_row(row))
    assert words in message
