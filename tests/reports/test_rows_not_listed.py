"""Rows that a floor criterion leaves wholly blank."""

import pytest

from tests.support.catalogues import C200, JOISTS, catalogue, compute
from tests.support.pages import page_texts, printed

SHALLOW = C200 | {"name": "C120", "h_mm": 120}
FLOOR = JOISTS | {"spans_m": [2.0, 5.0], "directions": ["down"], "print": {"layout": "uk"}}
# By π/2 √(E I / (m L⁴)), at 5 m the C120 has about 6 Hz and the C200 about 10 Hz.
FLOOR |= {"frequency": {"least_Hz": 8, "load_kN_m": 0.3}}


def page(tmp_path, **changes):
    results = compute(tmp_path, catalogue(profile=[SHALLOW, C200], tables={"t": FLOOR | changes}))
    pages = page_texts(printed(results))
    (found,) = (each for each in pages if "lists what is not checked" in each)
    return results.cells, found


def test_a_profile_is_not_listed_at_a_span_that_it_fails(tmp_path):
    cells, words = page(tmp_path)
    assert cells.filter(profile="C120", span_m=5.0)["value"].to_list() == [None]
    assert (words.count("C120 2"), words.count("C200 2")) == (1, 2)
    assert words.count("Not listed") == 1
    assert "frequency is below" not in words


@pytest.mark.parametrize(
    "changes",
    [
        {"directions": ["down", "up"]},
        {"frequency": {"least_Hz": 100, "load_kN_m": 0.3}},
        {"print": {"layout": "us"}},
    ],
    ids=["some value in the row", "nothing would be left", "another layout"],
)
def test_other_blanks_stay_with_their_reason(tmp_path, changes):
    _, words = page(tmp_path, **changes)
    assert "Not listed" not in words
    assert "frequency is below" in words
