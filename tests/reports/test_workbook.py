"""The workbook, read back with openpyxl. Expected values are those of `results.csv`."""

import io
import math

import openpyxl
import polars as pl
import pytest

from loadtables.reports import xlsx
from loadtables.reports.edition import Edition
from tests.support.catalogues import C200, JOISTS, catalogue

PROFILES = [
    C200 | {"name": "0750", "family": "Cees", "t_mm": 1.5},
    C200 | {"name": "Wide", "family": "Odd", "b_mm": 150, "t_mm": 1.0},  # beyond Table 5.1
]
TABLE = JOISTS | {"directions": ["down"], "spans_m": [3.048, 4.572], "deflection_limits": [300]}


def workbook(results):
    return io.BytesIO(dict(xlsx.files(Edition(results)))["catalogue.xlsx"])


@pytest.mark.parametrize(
    ("page", "spans", "t", "factor", "scale"),
    [
        ({}, [3.048, 4.572], 1.5, 1, 100),
        ({"decimal": "comma"}, [3.048, 4.572], 1.5, 1, 100),
        ({"units": "us"}, [10, 15], 0.0591, 68.52177, 1),
    ],
)
def test_a_table_is_numbers_under_frozen_headings(compute, page, spans, t, factor, scale):
    results = compute(catalogue(profile=PROFILES, page=page, tables={"joists": TABLE}))
    sheet = openpyxl.load_workbook(workbook(results))["1 joists_1-span"]
    title, heads, first, _, blank = (list(row) for row in sheet.iter_rows(1, 5, values_only=True))
    assert "Design loads in" in title[0]
    assert [str(head).split("\n")[0] for head in heads[:5]] == [
        "Profile",
        "t",
        "Family",
        "Mass",
        "Limit",
    ]
    assert heads[5:] == [*spans, "Notes"]
    values = results.cells.filter(profile="0750", limit="strength")["value"]
    assert first[:3] == ["0750", t, "Cees"] and isinstance(first[3], float)
    assert first[5:7] == [math.floor(value * factor * scale) / scale for value in values]
    assert blank[5:7] == [None, None] and "Table 5.1" in blank[7]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("C3", "A2:H6")
    assert sheet["A8"].value.startswith("System: ")


def test_the_records_stay_as_programs_read_them_and_the_contents_lead_to_every_sheet(compute):
    table = TABLE | {"print": {"layout": "uk", "centres_m": [0.6]}}
    table["greatest_spans"] = {
        "centres_m": [0.6],
        "loads": [{"name": "Flats", "strength_kN_m2": 3, "service_kN_m2": 2}],
    }
    results = compute(catalogue(tables={"joists": table}))
    for name, frame in Edition(results).records.items():
        read = pl.read_excel(workbook(results), sheet_name=name, drop_empty_cols=False)
        assert read.columns == frame.columns and read.height == frame.height
    assert pl.read_excel(workbook(results), sheet_name="results")["value"].equals(
        results.cells["value"]
    )
    book = openpyxl.load_workbook(workbook(results))
    links = [row[0].hyperlink.location for row in book["contents"].iter_rows(min_row=2)]
    assert links == [f"'{name}'!A1" for name in book.sheetnames[1:]]
    for name in "1 joists_1-span", "2 Greatest spans", "3 Dimensions":
        assert book[name].cell(3, book[name].max_column).data_type == "n"
    assert book["1 joists_1-span"]["A3"].value == 3.048
