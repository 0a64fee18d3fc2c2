"""The US layout of a deck, and what a handbook of decks says about their rules."""

import math

from loadtables.reports.chapters import basis, sheet_resistances
from loadtables.reports.content.sheets import sheets
from loadtables.reports.content.units import Units
from tests.reports.test_page_wording import book_of
from tests.support.decks import PSF, WIDE_RIB, deck

TABLE = {"print": {"layout": "us"}, "construction": {"F_lb": 200, "width_in": 12}}
GAUGES = [WIDE_RIB | {"name": "22 ga"}, WIDE_RIB | {"name": "20 ga", "t_in": 0.0358}]


def results(compute):
    return compute(deck(WIDE_RIB, TABLE, page={"units": "us"}) | {"profile": GAUGES})


def test_each_direction_has_its_loads_by_number_of_spans_and_gauge(compute):
    found = results(compute)
    pressure, suction = sheets(found, Units(us=True))
    assert (pressure.fixed["direction"], suction.fixed["direction"]) == ("down", "up")
    order = [(system, gauge) for system in ("1-span", "2-span") for gauge in ("22 ga", "20 ga")]
    assert [(row["system"], row["profile"]) for row in pressure.rows] == order
    for (system, gauge), printed in zip(order, pressure.values.tolist(), strict=True):
        cells = found.cells.filter(system=system, profile=gauge, direction="down")
        assert printed == [math.floor(value / PSF * 10) / 10 for value in cells["value"]]


def test_the_handbook_has_the_construction_spans_and_no_rule_of_another_product(compute):
    book = book_of(results(compute))
    (chapter,) = sheet_resistances.parts(book, book.basis.tables)
    said = str(
        [chapter.frame.facts, basis.general(book), book.basis.tables["roof"].statements(book.basis)]
    )
    assert "H3" in said
    assert not any(words in said for words in ("1.25", "shear lag", "elongation", "Z or C purlin"))
    grid = next(iter(chapter.blocks)).grid
    assert all("′" in cell.text for row in grid.rows for cell in row.cells[-2:])
