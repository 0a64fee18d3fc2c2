"""XLS and ODS workbooks, and cells that are shown as percentages."""

import datetime
import zipfile

import openpyxl
import pytest
import xlwt

from loadtables.catalogue.reading.load import load
from tests.support.catalogues import catalogue, write
from tests.support.refusals import refusals, without

HEADER = ["name", "h_mm", "b_mm", "c_mm", "t_mm", "Tolerance"]
NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "style", "table", "text")
)


def naming(folder, file, **options):
    defaults = {"shape": "C", "r_mm": 3, "grade": "S350GD"}
    source = catalogue(profiles={"file": file, **options}, defaults=defaults)
    return write(folder, without(source, "profile"))


def found(read):
    return [(p.name, p.t_mm, p.columns["tolerance_percent"]) for p in read.profiles]


def warned(read, words):
    return any(words in str(warning) for warning in read.warnings)


@pytest.mark.parametrize(("stored", "code"), [(0.08, "0%"), (0.08, "0.0 %"), (8, '0"%"')])
def test_a_percentage_is_read_as_it_is_shown(tmp_path, stored, code):
    book = openpyxl.Workbook()
    book.active.append([*HEADER[:5], "tolerance_percent"])
    book.active.append(["A", 200, 70, 20, 1.5, stored])
    book.active["F2"].number_format = code
    book.save(tmp_path / "range.xlsx")
    assert found(load(naming(tmp_path, "range.xlsx"))) == [("A", 1.5, 8)]


def xls(folder, change=lambda sheet: None):
    book = xlwt.Workbook()
    book.add_sheet("Old").visibility = 1
    sheet = book.add_sheet("Cees", cell_overwrite_ok=True)
    rows = [HEADER, [150, 150, 60, 18, 1.5], ["Träger", 200, 70, 20, 2], ["C", 250, 70, 20, 2]]
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            sheet.write(r, c, value, xlwt.easyxf("font: struck_out on" if r == 3 else ""))
    sheet.write_merge(1, 2, 5, 5, 0.08, xlwt.easyxf(num_format_str="0%"))
    sheet.row(2).hidden = True
    change(sheet)
    book.save(folder / "range.xls")
    return naming(folder, "range.xls")


def test_xls(tmp_path):
    read = load(xls(tmp_path))
    assert found(read) == [("150", 1.5, 8), ("Träger", 2, 8)]
    assert warned(read, "row 3: hidden") and warned(read, "row 4: left out, as struck through")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda s: s.write(1, 4, datetime.date(2026, 5, 1), xlwt.easyxf("", "D-MMM")), "is a date"),
        (lambda s: s.row(1).set_cell_error(4, "#REF!"), 'holds the error "#REF!"'),
    ],
)
def test_faults_in_xls(tmp_path, change, words):
    (message,) = refusals(xls(tmp_path, change))
    assert words in message


@pytest.mark.parametrize("kept", [8, 600, 3000])
def test_a_damaged_xls(tmp_path, kept):
    path = xls(tmp_path)
    (tmp_path / "range.xls").write_bytes((tmp_path / "range.xls").read_bytes()[:kept])
    assert "is a damaged .xls workbook" in refusals(path)[0]


def cell(value, more=""):
    if isinstance(value, str):
        return f"<table:table-cell {more}><text:p>{value}</text:p></table:table-cell>"
    kind = "percentage" if value < 1 else "float"
    stored = f'office:value-type="{kind}" office:value="{value}"'
    return f"<table:table-cell {stored} {more}><text:p>9</text:p></table:table-cell>"


def row(*cells, more=""):
    edge = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row {more}>{''.join(cells)}{edge}</table:table-row>"


def ods(folder, *rows):
    rest = row(more='table:number-rows-repeated="1048000"')
    styles = (
        '<style:style style:name="out">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        '<style:style style:name="unseen"><style:table-properties table:display="false"/>'
        "</style:style>"
    )
    sheets = "".join(
        f"<table:table {about}>{row(*map(cell, HEADER))}{''.join(rows)}{rest}</table:table>"
        for about in ('table:name="Old" table:style-name="unseen"', 'table:name="Cees"')
    )
    with zipfile.ZipFile(folder / "range.ods", "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {NAMESPACES}><office:automatic-styles>{styles}"
            f"</office:automatic-styles><office:body><office:spreadsheet>{sheets}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return naming(folder, "range.ods")


SIZES = cell(200), cell(70), cell(20)


def test_ods(tmp_path):
    merged = cell(0.08, 'table:number-rows-spanned="2"')
    square = cell(80, 'table:number-columns-repeated="2"')
    path = ods(
        tmp_path,
        row(cell("C<text:s/>200"), *SIZES, cell(1.55), merged),
        row(cell("B"), square, cell(20), cell(2), more='table:visibility="collapse"'),
        row(cell("X", 'table:style-name="out"'), *SIZES, cell(2)),
    )
    read = load(path)
    assert found(read) == [("C 200", 1.55, 8), ("B", 2, 8)]
    assert warned(read, "row 3: hidden") and warned(read, "row 4: left out, as struck through")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (row(cell("A"), *SIZES, '<table:table-cell table:formula="of:=1"/>'), "without a saved"),
        (row(cell("A"), more='table:number-rows-repeated="99999999"'), "limit of 50000 rows"),
        ("<table:table-row>", "is damaged"),
    ],
    ids=["formula", "size", "damaged"],
)
def test_faults_in_ods(tmp_path, line, words):
    (message,) = refusals(ods(tmp_path, line))
    assert words in message
