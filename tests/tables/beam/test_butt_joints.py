"""Members that end over an inner support."""

import pytest

from tests.support.catalogues import JOISTS, catalogue, cell


def test_butted_ends_gain_nothing_from_a_run_on_at_the_outer_supports(compute):
    """The reaction q L / 2 meets EN 1993-1-3 (6.15a), which is for the end of a member."""
    table = JOISTS | {"spans_m": [2.0], "directions": ["down"], "systems": ["butted"]}
    table |= {"supports": {"end_mm": 50, "end_clear_mm": 400}}
    systems = {"butted": {"spans": 3, "joint": "butt"}}
    found = cell(compute(catalogue(systems=systems, tables={"t": table})))
    t, k = 1.96, 350 / 228
    C = (1.33 - 0.33 * k) * (1.15 - 0.15 * 3 / t) * (9.04 - 198 / t / 60) * (1 + 0.01 * 50 / t)
    assert found["value"] == pytest.approx(2 * C * t**2 * 350 / 2000, rel=1e-5)
