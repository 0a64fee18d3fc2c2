"""`columns`, `units` and `ignore`. Each expected value is the one typed into the sheet."""

import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.reading.load import load
from tests.support.refusals import refusals
from tests.support.spreadsheets import BODY, CLEAN, ROWS, csv, rows_of, warnings_of

LETTERS = {"name": "Art", "h": "D", "b": "B", "c": "d", "t": "g"}


def with_column(title, *cells):
    lines = CLEAN.splitlines()
    return "".join(f"{line},{cell}\n" for line, cell in zip(lines, (title, *cells), strict=True))


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("Art,D,B,d,g", {"columns": LETTERS, "units": "mm"}),
        ("Art,D (mm),B (mm),d (mm),g (mm)", {"columns": LETTERS}),
        ("Art,D,B,d,g\n,mm,mm,mm,mm", {"columns": LETTERS, "units": "in"}),
        ("name,h,b,c,t", {"units": ["ksi", "mm"]}),
        ("name,h_mm,c,b,t_mm", {"columns": {"b_mm": "c", "c_mm": "b"}}),
        (",h_mm,b_mm,c_mm,t_mm", {"columns": {"name": "column A"}}),
        ("name,x,x,x,t_mm", {"columns": {"h_mm": "x", "b_mm": "x (3)", "c_mm": "x (4)"}}),
    ],
)
def test_a_map_reads_any_headings(tmp_path, header, options):
    path = csv(tmp_path, f"{header}\n{BODY}", **options)
    assert (rows_of(path), warnings_of(path)) == (ROWS, [])


def test_units_serve_only_the_headings_that_state_none(tmp_path):
    path = csv(tmp_path, "name,h,b,c,t mm\nS,6,2,0.5,1.5", units="in")
    assert rows_of(path) == [["S", 152.4, 50.8, 12.7, 1.5]]


@pytest.mark.parametrize(
    "header",
    [
        "Art,D,B,d,g",
        "Art,D mm,B mm,d mm,g mm",
        "名称,高,宽,卷边,厚",
        "name,H,B,C,T",
        'Art,"the ""big"" one mm",b_mm,c_mm,t_mm',
    ],
)
@pytest.mark.parametrize("delimiter", ",;")
def test_the_line_of_an_error_can_be_pasted(tmp_path, header, delimiter):
    text = f"{header}\n{BODY}".replace(",", delimiter)
    messages = refusals(csv(tmp_path, text, encoding="utf-8"))
    (line,) = re.findall(r"profiles = \{.*", "\n".join(messages))
    pasted = tomllib.loads(line)["profiles"]
    assert len(messages) <= 2
    assert (pasted.pop("file"), pasted["encoding"]) == ("range.csv", "utf-8")
    assert rows_of(csv(tmp_path, text, **pasted)) == ROWS


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": {"h": "hmmm"}}, 'profiles.columns.h: "range.csv" has no column "hmmm"; did'),
        ({"columns": {"r": "Bend"}}, 'profiles.columns.r: "range.csv" has no column "Bend"'),
        ({"columns": {"hh": "h_mm"}}, "hh is not a profile column"),
        ({"columns": {"lip": "c_mm"}}, "lip is not a profile column"),
        ({"columns": {"h": "h_mm", "h_in": "b_mm"}}, "h_in repeats h"),
        ({"columns": {"h_in": "h_mm"}}, "is in mm, so it cannot be h_in"),
        ({"columns": {"b": "b_mm", "b2": "b_mm"}}, "for both b_mm and b2_mm"),
        ({"columns": {"h": "h_mm"}, "ignore": "h_mm"}, "in both columns and ignore"),
        ({"columns": {"h": 3.5}}, "must be text"),
        ({"units": "yards"}, 'no column is in "yards"'),
        ({"units": ["mm", "in"]}, "measure the same thing"),
        ({"ignore": "c_mm"}, "row 1, c_mm: is missing"),
    ],
)
def test_a_faulty_map_is_refused_once(tmp_path, options, words):
    (message,) = refusals(csv(tmp_path, CLEAN, **options))
    assert words in message


@pytest.mark.parametrize(
    ("title", "cells", "key"),
    [
        ("Stuff", ("S250GD", "S280GD"), "grade"),
        ("Sort", ("C", "Z"), "shape"),
        ("Knuckle mm", (6, 6), "r_mm"),
        ("A mm", (58, 62), "b2_mm"),
        ("D mm", (16, 18), "c2_mm"),
        ("Fold deg", (45, 45), "lip_deg"),
        ("Bottom fold angle", (50, 50), "lip2_deg"),
        ("Proof MPa", (250, 250), "fy_MPa"),
    ],
)
def test_an_unread_column_is_likened_to_the_default_that_stands_for_it(tmp_path, title, cells, key):
    text = with_column(title, *cells)
    (warning,) = warnings_of(csv(tmp_path, text))
    assert f"row 1, {title}: is not read, but looks like {key}," in warning
    ignored = csv(tmp_path, text, ignore=[title])
    assert (warnings_of(ignored), load(ignored).profiles[0].extra) == ([], {title: str(cells[0])})


@pytest.mark.parametrize(
    ("title", "length"), [("D mm", 0), ("d [mm]", 0), ("D_mm", 0), ("D", 0), ("d_mm", 10)]
)
def test_a_bare_letter_is_no_return_lip(tmp_path, title, length):
    path = csv(tmp_path, with_column(title, 10, 10), units="mm")
    assert load(path).profiles[0].columns["d_mm"] == length
    assert len(warnings_of(path)) == (not length)


def test_a_second_flange_is_offered_as_the_bottom_one_or_the_top(tmp_path):
    text = with_column("A mm", 58, 62)
    (warning,) = warnings_of(csv(tmp_path, text))
    maps = [tomllib.loads(line) for line in re.findall(r"columns = \{.*?\}", warning)]
    read = [load(csv(tmp_path, text, **each)).profiles[0].columns for each in maps]
    assert [(each["b_mm"], each["b2_mm"]) for each in read] == [(62.5, 58), (58, 62.5)]


def test_ignoring_a_column_that_does_not_exist_warns(tmp_path):
    (warning,) = warnings_of(csv(tmp_path, CLEAN, ignore=["Weight"]))
    assert 'profiles.ignore: "range.csv" has no column "Weight"' in warning


def test_a_refused_sheet_has_its_record(tmp_path):
    with pytest.raises(CatalogueError) as caught:
        load(csv(tmp_path, f"name,D mm,B mm,c_mm,t_mm\n{BODY}"))
    (table,) = caught.value.reading.tables
    assert [column.key for column in table.columns] == ["name", None, "b_mm", "c_mm", "t_mm"]
    assert (table.missing, table.proposal) == (("h_mm",), {"h": "D mm"})


# Every value differs from the others and from its default, so that no misreading can hide.
SOUND = {
    "name": ("Z200", ["Profile", "ID", "Mark", "Art"]),
    "shape": ("Z", ["Shape", "Type", "Sort"]),
    "h_mm": (200, ["H mm", "Depth mm", "D mm", "A mm", "h"]),
    "b_mm": (62, ["B mm", "Flange mm", "A mm", "W [mm]", "Top flange mm"]),
    "b2_mm": (70, ["B2 mm", "Bottom flange mm", "F mm", "Width mm", "E"]),
    "c_mm": (22, ["C mm", "Lip mm", "L mm", "d mm"]),
    "c2_mm": (18, ["D mm", "d [mm]", "Bottom lip mm", "Lip mm", "L2"]),
    "lip_deg": (60, ["Angle", "Lip angle", "α", "Lip"]),
    "r_mm": (5, ["R mm", "Bend radius mm", "Corner", "Radious mm"]),
    "t_mm": (1.5, ["T mm", "Thickness mm", "s mm", "t"]),
    "grade": ("S250GD", ["Steel", "Material", "Quality"]),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("headings")


@settings(max_examples=150, deadline=None)
@given(
    order=st.permutations(list(SOUND)),
    changes=st.lists(st.tuples(st.sampled_from(list(SOUND)), st.integers(0, 5)), max_size=3),
)
def test_no_change_of_headings_is_silently_misread(folder, order, changes):
    """Headings are reordered, renamed and left empty. A changed value needs a warning by name."""
    titles = {key: key for key in order}
    for key, choice in changes:
        titles[key] = ["", *SOUND[key][1]][choice % (len(SOUND[key][1]) + 1)]
    cells = [str(SOUND[key][0]) for key in order]
    try:
        read = load(csv(folder, f"{','.join(titles.values())}\n{','.join(cells)}\n"))
    except CatalogueError:
        assert any(title != key for key, title in titles.items())
        return
    (profile,) = read.profiles
    values = {**profile.columns, "name": profile.name}
    warned = "\n".join(map(str, read.warnings))
    for i, (key, title) in enumerate(titles.items()):
        name = re.escape(title or f"column {chr(ord('A') + i)}")
        assert values.get(key) == SOUND[key][0] or re.search(f'"{name}( \\(\\d+\\))?"', warned)
