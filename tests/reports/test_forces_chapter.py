"""The chapter of support forces, read back from the PDF."""

from dataclasses import replace

import polars as pl
import pytest

from tests.support.catalogues import JOISTS, catalogue
from tests.support.pages import page_texts, printed


@pytest.mark.parametrize(("force", "figures"), [(2.3, "2.30"), (2.301, "2.31")])
def test_a_force_is_rounded_up_only_if_it_has_further_figures(compute, force, figures):
    table = JOISTS | {"spans_m": [3.0], "directions": ["down"], "forces": True}
    results = compute(catalogue(tables={"joists": table}))
    results = replace(results, forces=results.forces.with_columns(value=pl.lit(force)))
    page = next(text for text in reversed(page_texts(printed(results))) if "Forces for" in text)
    assert f"C200 2.00 {figures}" in page
