"""What the pages of a beam table state about its settings."""

import pytest

from loadtables import load
from tests.support.catalogues import JOISTS, catalogue, write


@pytest.mark.parametrize(
    ("angle", "cos", "sin"),
    [(60, "0.500", "0.867"), (30, "0.867", "0.500"), (10, "0.985", "0.174")],
)
def test_the_shares_of_a_vertical_load_on_a_slope_are_rounded_up(tmp_path, angle, cos, sin):
    """cos 60° is one half and sin 60° is 0.86603; cos 10° is 0.98481 and sin 10° is 0.17365."""
    basis = load(write(tmp_path, catalogue(tables={"t": JOISTS | {"slope_deg": angle}}))).basis
    stated = " ".join(str(each.text) for each in basis.tables["t"].statements(basis))
    assert f"with {cos} times a vertical load. {sin} times that load" in stated
