"""Spreadsheets as engineers save them. Each must give the range below, or name the cause."""

import datetime
import re
import zipfile

import pytest
import xlsxwriter

from loadtables.catalogue import limits
from loadtables.catalogue.reading.load import load
from tests.support.refusals import refusals
from tests.support.spreadsheets import (
    BODY,
    CLEAN,
    HEADER,
    ROWS,
    csv,
    naming,
    put,
    rows_of,
    workbook,
)


@pytest.mark.parametrize("saved_as", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, saved_as, line_end):
    assert rows_of(csv(tmp_path, CLEAN.replace("\n", line_end), saved_as)) == ROWS


@pytest.mark.parametrize(
    ("name", "page"),
    [("Płatew ścienna", "cp1250"), ("Прогон ПС", "cp1251"), ("Τεγίδα στέγης", "cp1253")],
)
def test_a_code_page_is_guessed_aloud_or_given(tmp_path, name, page):
    text = CLEAN.replace("Träger", name)
    guessed = load(csv(tmp_path, text, page))
    assert guessed.profiles[1].name == name
    assert f"was read as {page}" in str(guessed.warnings[0])
    given = load(csv(tmp_path, text, page, encoding=page))
    assert (given.profiles[1].name, given.warnings) == (name, ())


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ","),
        CLEAN.replace(",", " , "),
        CLEAN.replace("62.5", '"62,5"').replace("1.5", '"1,5"').replace("2.25", '"2,25"'),
        CLEAN.replace("5\n", "5,\n"),
        "sep=~\n" + CLEAN.replace(",", "~"),
        "Range of 2026; issue B, draft\n\n" + CLEAN + "\n,,,,\n# the end\n",
        "".join(f",{line},,\n" for line in CLEAN.splitlines()),
        "Name,h [mm],B (mm),Lip mm,THICKNESS / mm\n" + BODY,
        "Profile,Depth mm,Width in mm,c-mm,tMm\n" + BODY,
        "name,h,b,c,t\n-,[mm],mm,(mm),mm\n" + BODY,
        "name,h_mm,b_mm,c_mm,t_mm\nunit,mm,mm,mm,mm\n" + BODY,
        "name,h,b,c,t\n,m,cm,mm,mm\n0750,0.15,6.25,18,1.5\nTräger,0.2,7,20,2.25",
        CLEAN.replace("1.5", "1.5 mm").replace("150", "15cm").replace("0750", '"=""0750"""'),
        CLEAN.replace("Träger", "name,h_mm,b_mm,c_mm,t_mm\nTräger"),
    ],
)
def test_csv_layouts(tmp_path, text):
    path = csv(tmp_path, text)
    assert (rows_of(path), load(path).warnings) == (ROWS, ())


@pytest.mark.parametrize(
    "cell", ["1.5 2", "1.5/2.0", "1,5; 2", "1.5, 2", "1.5,2.0", "[1.5, 2]", "1.5 / 2 mm"]
)
def test_a_cell_sweeps_the_thickness(tmp_path, cell):
    path = csv(tmp_path, f'{",".join(HEADER)}\nC,200,70,20,"{cell}"')
    assert [row[-1] for row in rows_of(path)] == [1.5, 2.0]


@pytest.mark.parametrize(
    ("title", "near"),
    [
        ("Radious mm", "r_mm"),
        ("r_mn", "r_mm"),
        ("b1_mm", "b2_mm"),
        ("Botom flange [mm]", "b2_mm"),
        ("tolerence_percent", "tolerance_percent"),
        ("Price", "price_per_m"),
        ("Wel [mm3]", None),
        ("x_mm", None),
        ("Strip width mm", None),
        ("Length m", None),
        ("Web", None),
        ("Remarks", None),
    ],
)
def test_an_extra_column_is_named_with_what_it_looks_like(tmp_path, title, near):
    read = load(csv(tmp_path, f"{','.join(HEADER)},{title}\nC,200,70,20,2,500"))
    assert read.profiles[0].extra == {title: "500"}
    (warning,) = read.warnings
    assert f'ignore = ["{title}"]' in warning.message
    assert re.findall(r"looks like (\w+)", warning.message) == ([near] if near else [])


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page(tmp_path):
    path = csv(tmp_path, "")
    text = CLEAN.replace("Träger", "Côté été?")
    (tmp_path / "range.csv").write_bytes(text.encode().replace(b"?", b"\xe9"))
    assert "mixes UTF-8 with another encoding" in refusals(path)[0]


def test_mixed_shapes_and_extra_columns(tmp_path):
    text = (
        "name,shape,h_mm,b_mm,c_mm,t_mm,connected,Article,b2_nm,Coating\n"
        "A,U,200,70,0,2,no,007,60,bright\n"
        "B,2c,200,70,20,2,YES,=1+1,60,bright\n"
        "C,U,200,70,-,2,,,,\n"
        "Total,,600,,,,,,,\n"
    )
    read = load(csv(tmp_path, text))
    assert [(p.section.shape, p.section.connected, p.extra["Article"]) for p in read.profiles] == [
        ("U", False, "007"),
        ("2C", True, "=1+1"),
        ("U", False, ""),
    ]
    assert [re.split(", for which|:", warning.message)[0] for warning in read.warnings] == [
        "is not read, but looks like b2_mm",
        "is not read, but looks like coating_mm",
        '"Article" is not read',
        "is taken as a row of totals, and not as a profile",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "has no header"),
        (BODY, "has no header"),
        (CLEAN.replace("1.5", "1,5"), "row 2 (0750): has 6 cells, but the header has 5"),
        ("name,h_mm,b_mm,c_mm,t_mm,note\nA,200,70,20,1,5,", "has 7 cells"),
        (CLEAN.replace("200", '"1,200"'), '"1,200" is ambiguous'),
        (CLEAN.replace("1.5", "01. Mai"), '"01. Mai" is a date'),
        (CLEAN.replace("1.5", "1/5/2026"), "is a date"),
        (CLEAN.replace("1.5", "01.05"), "is a date"),
        (CLEAN.replace("1.5", "16 ga"), "in one of mm, cm, m, in, ft"),
        (CLEAN.replace("1.5", "1.5-2"), "separated by spaces"),
        (CLEAN.replace("62.5", "60 65"), '"60 65" is not a number'),
        (CLEAN.replace("62.5", "NaN"), 'b_mm: "NaN" must be a finite number'),
        (CLEAN.replace("62.5", "1e999"), "must be a finite number"),
        (CLEAN.replace("0750", '"0750'), "stray quotation mark"),
        (CLEAN.replace("0750", "\x1b[31mred"), r"\x1b[31mred"),
        (CLEAN.replace("h_mm", "h"), "row 1, h: has no unit"),
        (CLEAN.replace("t_mm", "gauge"), "row 1, t_mm: is missing"),
        (CLEAN.replace("t_mm\n", "t_mm\n,in,mm,mm,mm\n"), '"in" does not match the heading'),
        ("name,h_mm,b_mm,c_mm,t_mm,Depth [in]\nA,200,70,20,2,8", 'repeats the column "h_mm"'),
        ("name,h_mm,b_mm,c_mm,t_mm,Lip 2\nA,200,70,20,2,18", "Lip 2: has no unit"),
        (CLEAN + "a\n" * limits.ROWS, "limit of 50000 rows"),
        (CLEAN + "," * limits.COLUMNS, "limit of 500 columns"),
    ],
    ids=lambda value: ascii(value[-24:]),
)
def test_csv_faults(tmp_path, text, words):
    (message,) = refusals(csv(tmp_path, text))
    assert words in message


@pytest.mark.parametrize(
    "change",
    [
        put(B2="150", C2="62,5", E3="2.25 mm"),
        lambda book: book.active.move_range("A1:E3", rows=3, cols=2),
        lambda book: book.create_sheet("Notes", 0).append(["Read me", "=1/0"]),
        lambda book: setattr(book.copy_worksheet(book.active), "sheet_state", "hidden"),
        put(F1="Mass", F2="=B2*2", F3="#REF!"),
    ],
)
def test_workbook_layouts(tmp_path, change):
    assert rows_of(workbook(tmp_path, change)) == ROWS


def test_a_merged_cell_holds_for_all_its_rows(tmp_path):
    def merge(book):
        put(F1="grade", F2="S250GD")(book)
        book.active.merge_cells("F2:F3")

    assert [p.steel.fy for p in load(workbook(tmp_path, merge)).profiles] == [250, 250]


def test_several_sheets_need_a_choice(tmp_path):
    def second(book):
        sheet = book.create_sheet("Deep")
        sheet.append(HEADER)
        sheet.append([300, 300, 90, 25, 3])

    assert "name one or a list" in refusals(workbook(tmp_path, second))[0]
    assert 'mean "Deep"?' in refusals(workbook(tmp_path, second, sheet="deep"))[0]
    both = workbook(tmp_path, second, sheet=["Sheet", "Deep"])
    assert rows_of(both) == [*ROWS, ["300", 300, 90, 25, 3]]


@pytest.mark.parametrize("saved", [2.5, 0])
def test_a_formula_gives_its_saved_result(tmp_path, saved):
    with xlsxwriter.Workbook(tmp_path / "range.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER, "r_mm"])
        sheet.write_row(1, 0, ROWS[0])
        sheet.write_formula("F2", "=E2+1", value=saved)
    path = naming(tmp_path, "range.xlsx")
    if saved:
        assert load(path).profiles[0].columns["r_mm"] == 2.5
    else:
        assert "formula without a saved result" in refusals(path)[0]


def shifted_fault(book):
    put(F1="r_mm", F3="#N/A")(book)
    book.active.move_range("A1:F3", rows=2, cols=1)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (put(E2=datetime.date(2026, 5, 1)), 'row 2 (0750), t_mm: "2026-05-01 00:00:00" is a date'),
        (put(A2=datetime.date(2026, 2, 10)), "is a date"),
        (put(E2=46143), "46143 is implausible"),
        (put(F1="r_mm", F2="=E2*2"), "r_mm: is a formula without a saved result"),
        (shifted_fault, 'row 5 (Träger), r_mm: holds the error "#N/A"'),
        (lambda book: book.active.merge_cells("C2:D2"), "c_mm: is merged"),
        (put(XFD1048576=1), "more than the limit"),
    ],
)
def test_workbook_faults(tmp_path, change, words):
    (message,) = refusals(workbook(tmp_path, change))
    assert words in message


def test_a_workbook_that_unpacks_to_too_much(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    path = workbook(tmp_path)
    with zipfile.ZipFile(tmp_path / "range.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", " " * 1_000_000)
    assert "unpacks to more than the limit" in refusals(path)[0]


def test_a_workbook_that_claims_billions_of_strings(tmp_path):
    path = workbook(tmp_path)
    with zipfile.ZipFile(tmp_path / "range.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/sharedStrings.xml"] = b'<sst uniqueCount="4000000000"></sst>'
    with zipfile.ZipFile(tmp_path / "range.xlsx", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    assert "is damaged" in refusals(path)[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"PK\x03\x04cut short", "is damaged"), (b"\xd0\xcf\x11\xe0", "save it as a plain .xlsx")],
)
def test_unreadable_workbooks(tmp_path, content, words):
    (tmp_path / "range.xlsx").write_bytes(content)
    assert words in refusals(naming(tmp_path, "range.xlsx"))[0]
