"""Only carbon steel is covered: other metals by name, and by their strengths."""

import pytest

from loadtables.catalogue.profiles.steels import require_carbon_steel
from loadtables.standards import grades
from tests.support.catalogues import C200, catalogue, write
from tests.support.refusals import refusals

UNNAMED = {key: value for key, value in C200.items() if key != "grade"}
SHEET = {"name": "T35", "shape": "sheet", "h_mm": 35, "b_mm": 119, "b2_mm": 40, "pitch_mm": 207}
SHEET |= {"r_mm": 5, "t_mm": 0.7, "fy_MPa": 185, "fu_MPa": 220}
ALUMINIUM = ["EN AW-3005", "AA3004", "3105-H14", "5754", "6063-T6", "AlMg3", "AlMn1Mg0.5", "Alu"]
STAINLESS = ["1.4401", "EN 1.4301", "304", "316L", "AISI 316Ti", "X5CrNi18-10", "S31603", "inox"]


def complaint(folder, grade):
    (found,) = refusals(write(folder, catalogue(profile=[C200 | {"grade": grade}])))
    return found


@pytest.mark.parametrize("grade", ALUMINIUM + STAINLESS)
def test_another_metal_is_not_told_to_give_its_strengths(tmp_path, grade):
    metal = "aluminium" if grade in ALUMINIUM else "stainless steel"
    found = complaint(tmp_path, grade)
    assert f"looks like {metal}, and only carbon steel is covered" in found
    assert "fy_MPa" not in found


@pytest.mark.parametrize("grade", ["S355", "S350GX+AZ150", "Aluzinc", "1.0529", "350", "Q345"])
def test_the_advice_to_give_strengths_is_for_carbon_steel(tmp_path, grade):
    assert "fy_MPa and fu_MPa in its place, for carbon steel only" in complaint(tmp_path, grade)


def test_every_listed_grade_passes_for_carbon_steel():
    assert [require_carbon_steel(steel) for steel in grades().values()] == [None] * len(grades())


@pytest.mark.parametrize(
    ("fy", "fu", "covered"),
    [(185, 220, False), (139, 270, False), (230, 540, False), (140, 270, True), (200, 400, True)],
)
def test_strengths_that_no_carbon_steel_has_give_no_value(compute, fy, fu, covered):
    cells = compute(catalogue(profile=[UNNAMED | {"fy_MPa": fy, "fu_MPa": fu}])).cells
    assert cells["value"].null_count() == (0 if covered else len(cells))
    assert covered or cells["note"].str.contains("only carbon steel is covered").all()


@pytest.mark.parametrize("declared", [False, True])
def test_an_aluminium_sheet_does_not_take_the_modulus_of_steel(compute, declared):
    table = {"kind": "sheeting", "spans_m": [2.0], "directions": ["down"]}
    table |= {"deflection_limits": [200], "supports": {"end_mm": 40}}
    block = {"kind": "sheeting", "profile": "T35", "t_mm": 0.7, "source": "R1", "gamma_M": 1.1}
    blocks = {"d": block | {"down": {"I_eff_mm4_m": 120e3}}} if declared else {}
    cells = compute(catalogue(profile=[SHEET], tables={"t": table}, declared=blocks)).cells
    assert cells["status"].to_list() == ["out-of-scope"] * 2
    assert cells["note"].str.contains("only carbon steel is covered").all()
