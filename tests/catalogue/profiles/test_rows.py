"""Profile columns. Strengths are those of EN 10346, and thicknesses follow EN 1993-1-3 3.2.4."""

import math

import pytest

from loadtables.catalogue.reading.load import load
from tests.support.catalogues import C200, EUROCODE, catalogue, write
from tests.support.refusals import refusals, without

BARE = without(C200, "grade", "coating_mm")


def only(folder, row, **blocks):
    (profile,) = load(write(folder, catalogue(profile=[row], **blocks))).profiles
    return profile


def test_a_sweep_with_defaults(tmp_path):
    rows = [without(C200, "t_mm", "c_mm"), without(C200, "c_mm") | {"name": "U", "shape": "u"}]
    source = catalogue(profile=rows, defaults={"t_mm": [1.5, 2.5], "c_mm": 18})
    profiles = load(write(tmp_path, source)).profiles
    assert [(p.name, p.t_mm, p.columns.get("c_mm")) for p in profiles] == [
        ("C200", 1.5, 18),
        ("C200", 2.5, 18),
        ("U", 2.0, None),
    ]


def test_wall(tmp_path):
    design = EUROCODE | {"corners": "sharp"}
    wall = only(tmp_path, C200 | {"tolerance_percent": 8}, design=design).section.wall
    assert (wall.t_nom, wall.t_core, wall.r, wall.rounded) == (2.0, 1.96, 3, False)
    assert wall.t == pytest.approx(1.96 * 92 / 95)


def test_inches_and_ksi(tmp_path):
    row = {"name": "600S162-54", "shape": "C", "h_in": 6, "b_in": 1.625, "c_in": 0.5}
    row |= {"t_in": 0.0566, "r_in": 0.0849, "fy_ksi": 50, "fu_ksi": 65, "price_per_ft": 3.048}
    profile = only(tmp_path, row)
    assert (profile.t_mm, profile.columns["h_mm"], profile.price_per_m) == (1.43764, 152.4, 10)
    assert profile.steel.fy == pytest.approx(344.738, abs=1e-3)


@pytest.mark.parametrize(
    ("row", "defaults", "expected"),
    [
        ({"grade": "S 350 GD"}, {}, (350, 420, 0.04)),
        ({"grade": "s350gd+Z275"}, {}, (350, 420, 0.04)),
        ({"grade": "S350GD+Z600-MA-C"}, {}, (350, 420, 0.085)),  # 600 g/m2 over 7100 kg/m3
        ({"grade": "S350GD+Z600"}, {"coating_mm": 0.04}, (350, 420, 0.085)),
        ({"grade": "S350GD+Z100"}, {"coating_mm": 0.04}, (350, 420, 0.04)),
        ({"grade": "S350GD", "coating_mm": 0}, {}, (350, 420, 0)),
        ({"grade": "S280GD"}, {"fy_MPa": 450, "fu_MPa": 510}, (280, 360, 0.04)),
        ({"fy_MPa": 300, "fu_MPa": 400}, {"grade": "S450GD+Z600"}, (300, 400, 0.04)),
        ({"fy_MPa": 300}, {"fu_MPa": 400}, (300, 400, 0.04)),
        ({"grade": "S350GD", "fy_MPa": 350}, {}, (350, 420, 0.04)),
    ],
)
def test_steel_and_coating(tmp_path, row, defaults, expected):
    profile = only(tmp_path, BARE | row, defaults=defaults)
    assert (profile.steel.fy, profile.steel.fu, profile.columns["coating_mm"]) == expected


def test_a_coating_thinner_than_the_grade_says_is_a_warning(tmp_path):
    read = load(write(tmp_path, catalogue(profile=[C200 | {"grade": "S350GD+Z600"}])))
    assert "names a coating of 0.085 mm" in str(read.warnings[0])


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (without(C200, "r_mm"), "r_mm: is missing"),
        (without(C200, "h_mm") | {"h_nm": 200}, "did you mean h_mm?"),
        (C200 | {"h_in": 8}, "h_in: repeats h_mm"),
        (C200 | {"shape": "CC"}, '"CC" is not a shape'),
        (C200 | {"shape": "U"}, "c_mm: 20 does not apply to shape U"),
        (C200 | {"b_mm": 0}, "b_mm: 0 must be greater than 0"),
        (C200 | {"b_mm": math.inf}, "inf must be a finite number"),
        (C200 | {"b_mm": True}, "true must be a number"),
        (C200 | {"r_mm": -1}, "-1 must be greater than or equal to 0"),
        (C200 | {"h_mm": 0.2}, "h_mm: 0.2 is implausible"),
        (C200 | {"h_mm": 8}, "if these are inches"),
        (C200 | {"h_mm": 14, "b_mm": 3.5, "c_mm": 1}, "if these are inches"),
        (C200 | {"t_mm": 0.0566}, "t_mm: 0.0566 is implausible"),
        (C200 | {"t_mm": [2, 2]}, "2 is listed twice"),
        (C200 | {"coating_mm": 275}, "275 is implausible"),
        (C200 | {"tolerance_percent": 0.08}, "0.08 is implausible"),
        (C200 | {"t_mm": 0.5, "coating_mm": 0.4}, "under half the thickness"),
        (C200 | {"c_mm": 110}, "c_mm: 110 is impossible at t = 2 mm: the lips overlap"),
        (C200 | {"grade": "S35OGD"}, "did you mean S350GD?"),
        (C200 | {"fy_MPa": 450}, "450 disagrees with S350GD"),
        (BARE, "give a grade, or both"),
        (BARE | {"fy_MPa": 350}, "fu_MPa: is missing"),
        (BARE | {"fy_MPa": 50, "fu_MPa": 450}, "fy_MPa: 50 is implausible"),
        (BARE | {"fy_MPa": 420, "fu_MPa": 350}, "must not be less than the yield strength"),
        (C200 | {"name": " "}, "cannot be a name"),
    ],
)
def test_one_fault_gives_one_message(tmp_path, row, words):
    (message,) = refusals(write(tmp_path, catalogue(profile=[row])))
    assert words in message


def test_duplicates(tmp_path):
    source = catalogue(profile=[C200, C200 | {"t_mm": [1.5, 2.0]}])
    (message,) = refusals(write(tmp_path, source))
    assert '"C200" at 2 mm is also in range.toml, profile 1' in message


@pytest.mark.parametrize("rows", [[C200], [without(C200, "r_mm") | {"name": n} for n in "AB"]])
def test_a_bad_default_is_reported_once_whether_used_or_not(tmp_path, rows):
    (message,) = refusals(write(tmp_path, catalogue(profile=rows, defaults={"r_mm": -3})))
    assert message.startswith("range.toml, defaults.r_mm: -3")


@pytest.mark.parametrize("change", [{"h_mm": 1200}, {"t_mm": 0.3}, {"r_mm": 16}, {"b_mm": 400}])
def test_outside_the_standard_is_not_bad_input(tmp_path, change):
    assert change.items() <= only(tmp_path, C200 | change).columns.items()
