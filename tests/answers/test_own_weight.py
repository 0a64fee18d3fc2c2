"""The sheet's formula for a printed number deducts own weight only where the number does."""

import pytest

import loadtables
from tests.support.catalogues import JOISTS, catalogue, write


@pytest.mark.parametrize(("asked", "deducts"), [({}, False), ({"deduct_own_weight": True}, True)])
def test_a_side_rail_in_the_uk_layout_loses_its_weight_only_if_asked(tmp_path, asked, deducts):
    table = JOISTS | {"wall": True, "print": {"layout": "uk", **asked}}
    rails = loadtables.load(write(tmp_path, catalogue(tables={"rails": table})))
    sheet = loadtables.explain(rails, table="rails", profile="C200", span_m=4.5, direction="down")
    record = sheet.to_dict()
    (total,) = record["printed"]
    assert (record["value"] * 4.5 - float(total["text"]) > 0.01) == deducts
    assert ("mass" in total["formula"]) == deducts
