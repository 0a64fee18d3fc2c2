"""Whatever is thrown at the readers and the engine: a refusal or sound cells, never a traceback."""

import copy
import csv
import io
import math
import operator
import os
import tomllib
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import loadtables
from loadtables.catalogue.problems import is_control
from loadtables.catalogue.profiles.columns import all_columns, shape_columns
from loadtables.catalogue.reading import annotations
from loadtables.sections.shapes import shapes
from tests.support.catalogues import C200, EUROCODE, EXAMPLES, JOISTS, catalogue, write
from tests.support.refusals import without

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def seeded(examples):
    """LOADTABLES_EXAMPLES=20 makes the search twenty times as long."""
    return settings(
        max_examples=examples * int(os.environ.get("LOADTABLES_EXAMPLES", "1")),
        suppress_health_check=list(HealthCheck),
    )


def survives(path):
    try:
        read = loadtables.load(path)
    except loadtables.CatalogueError as error:
        assert error.problems
        assert not any(is_control(c) for problem in error.problems for c in str(problem))
        return
    first = {next(filter(t.covers, read.profiles)).name for t in read.basis.tables.values()}
    few = {p.name: p for p in read.profiles if p.name in first}
    cells = loadtables.compute(replace(read, profiles=tuple(few.values())), jobs=1).cells
    assert cells.height
    for value, status, note in cells.select("value", "status", "note").iter_rows():
        if status == "out-of-scope":
            assert value is None
            assert note
        else:
            assert 0 < value < math.inf


def sizes(low, high):
    """Spread evenly over the orders of magnitude."""
    steps = st.integers(0, 60)
    return steps.map(lambda step: float(f"{low * (high / low) ** (step / 60):.3g}"))


WORDS = ["", "C", "Z", "full", "points", "beam", "up", "braced", "L/200", "S350GD", "..", "a\0"]
KEYS = st.sampled_from([*all_columns(), *JOISTS, "from", "to", "step", "type", "ratio", "h_in"])
JUNK = st.recursive(
    st.floats()
    | st.integers()
    | st.booleans()
    | st.text(max_size=5)
    | st.dates()
    | st.sampled_from(WORDS)
    | sizes(1e-10, 1e19),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=4,
)
RICH = catalogue(
    date="2026-03-01",
    page={"paper": "A4", "notes": ["A note."]},
    defaults={"t_mm": [1.5], "tolerance_percent": 6},
    restraints={"braced": {"type": "points", "per_span": 1}},
    systems={"long": {"spans": 2}},
    tables={
        "joists": JOISTS
        | {
            "spans_m": {"from": 3, "to": 4, "step": 1},
            "systems": ["long"],
            "profiles": ["C200"],
            "deflection_limits": [{"ratio": 200, "max_mm": 20}],
            "supports": {"end_mm": 50, "inner_mm": 100},
            "print": {"centres_m": [1.2]},
        }
    },
)


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def damaged(source, data):
    source = copy.deepcopy(source)
    for _ in range(data.draw(st.integers(1, 3))):
        places = list(slots(source))
        node, key = places[data.draw(st.integers(0, len(places) - 1))]
        action = data.draw(st.sampled_from(["replace", "remove", "add"]))
        if action == "remove":
            del node[key]
        else:
            key = data.draw(KEYS) if action == "add" and isinstance(node, dict) else key
            node[key] = data.draw(JUNK)
    return source


@seeded(100)
@given(st.data())
def test_damaged_catalogues(tmp_path, data):
    survives(write(tmp_path, damaged(RICH, data)))


@seeded(40)
@given(st.data())
def test_damaged_examples(tmp_path, data):
    """They hold every kind of table and block, one table at a time."""
    example = data.draw(st.sampled_from(sorted(EXAMPLES.glob("*.toml"))))
    source = without(tomllib.loads(example.read_text("utf-8")), "page")
    name = data.draw(st.sampled_from(list(source["tables"])))
    source["tables"] = {name: source["tables"][name]}
    if isinstance(listed := source.get("profiles"), dict):
        listed["file"] = str(EXAMPLES / listed["file"])
    elif listed:
        source["profiles"] = str(EXAMPLES / listed)
    survives(write(tmp_path, damaged(source, data)))


@seeded(150)
@given(
    st.lists(
        st.tuples(
            st.integers(0, 2),
            st.integers(0, len(C200) - 1),
            st.text(max_size=6) | st.text("0123456789.,;/ -eEm'\"", max_size=8) | KEYS,
        ),
        max_size=3,
    ),
    st.sampled_from(",;\t"),
    st.binary(max_size=2),
    st.integers(0, 150),
)
def test_damaged_spreadsheets(tmp_path, changes, delimiter, noise, position):
    rows = [list(C200), list(C200.values()), list((C200 | {"name": "B"}).values())]
    for row, column, cell in changes:
        rows[row][column] = cell
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    data = text.getvalue().encode()
    (tmp_path / "range.csv").write_bytes(data[:position] + noise + data[position:])
    survives(write(tmp_path, without(catalogue(profiles="range.csv"), "profile")))


def column_values(key, column):
    if words := annotations.literals(column.annotation):
        return st.sampled_from(words)
    if column.options in ([bool], [int]):
        return st.booleans() if bool in column.options else st.integers(0, 4)
    usual = 200 if key in ("h_mm", "pitch_mm") else 60 if key.startswith(("b", "len")) else 15
    number = sizes(usual / 3, usual * 2) | sizes(0.01, 2000)
    if key.endswith("_deg"):
        number = st.sampled_from([90, 45, 1, 135, 179.9, 180, 270])
    if any(map(annotations.is_list, column.options)):
        return st.lists(number | number.map(operator.neg) | st.just(0), max_size=4)
    return number


@seeded(100)
@given(st.data())
def test_every_shape_with_any_dimensions(tmp_path, data):
    shape = data.draw(st.sampled_from(list(shapes())))
    row = without(C200, "h_mm", "b_mm", "c_mm") | {"shape": shape, "t_mm": 1.0}
    row["r_mm"] = data.draw(st.sampled_from([0, 2]))
    for key, column in shape_columns(shape).items():
        if column.required or data.draw(st.integers(0, 3)) == 3:
            row[key] = data.draw(column_values(key, column))
    survives(write(tmp_path, catalogue(profile=[row])))


@st.composite
def odd_profiles(draw):
    h = draw(sizes(20, 2000))
    row = {
        "name": "P",
        "shape": draw(st.sampled_from(["C", "Z", "U", "2C", "2U"])),
        "h_mm": h,
        "b_mm": h * draw(sizes(0.1, 2)),
        "b2_mm": h * draw(sizes(0.1, 2)),
        "t_mm": max(0.15, min(25, h / draw(sizes(15, 600)))),
        "fy_MPa": draw(sizes(120, 900)),
        "fu_MPa": 900,
    }
    row["r_mm"] = row["t_mm"] * draw(st.sampled_from([0, 0.5, 2, 6]))
    if "U" not in row["shape"]:
        row["c_mm"] = row["b_mm"] * draw(sizes(0.1, 0.7))
        row["lip_deg"] = draw(st.sampled_from([90, 45, 135, 10, 160]))
    return row


@seeded(60)
@given(
    odd_profiles(),
    st.fixed_dictionaries(
        {
            "corners": st.sampled_from(["rounded", "sharp"]),
            "average_yield": st.booleans(),
            "plastic_reserve": st.booleans(),
        }
    ),
    st.fixed_dictionaries(
        {
            "spans_m": st.lists(sizes(0.05, 100), min_size=1, max_size=3, unique=True),
            "systems": st.sampled_from(["1-span", "2-span", "4-span", "cantilever"]),
            "deflection_limits": sizes(10, 5000),
            "supports": st.just({"cleats": True})
            | st.fixed_dictionaries({"end_mm": sizes(1, 400), "inner_mm": sizes(1, 400)}),
        }
    ),
    st.just({"type": "full"})
    | st.fixed_dictionaries({"type": st.just("points"), "per_span": st.integers(0, 12)}),
)
def test_odd_but_well_formed_catalogues(tmp_path, row, design, table, restraint):
    source = catalogue(
        profile=[row],
        design=EUROCODE | design,
        restraints={"braced": restraint},
        tables={"joists": JOISTS | table},
    )
    survives(write(tmp_path, source))
