"""One sheet of zeds, cees and sigmas, with no column for the shape and with cut-short headings."""

import math
import tomllib

import pytest

from loadtables import load
from loadtables.catalogue.problems import CatalogueError
from tests.support.catalogues import C200, catalogue, write
from tests.support.editions import run
from tests.support.refusals import refusals, without

RANGE = """\
Name,Product group,Depth,Top flg,Btm flg,Lip,Thk,Int. rad,Web inset,Outer web,Steel
,,mm,mm,mm,mm,mm,mm,mm,mm,
ZED PURLINS
PZ14215,Zed purlins,142,60,54,19,1.5,3,,,S450GD
PC14215,Side rails,142,64,64,14,1.5,3,,,S450GD
PS20016,Floor beams,200,63,63,20,1.6,4,16,45,S450GD
PS20020,Floor beams,200,63,63,20,2.0,4,16,45,S450GD
PS20025,Floor beams,200,63,63,20,2.5,4,16,45,S450GD
PS24020,floor  beams,240,63,63,20,2.0,4,16,50,S450GD
"""
SHAPES = {"Zed purlins": "Z", "Side rails": "C", "Floor beams": "sigma"}
SIGMA = C200 | {"shape": "sigma", "web_outer_mm": 45, "web_inset_mm": 16}


def naming(folder, text=RANGE, **defaults):
    (folder / "range.csv").write_text(text, "utf-8")
    return write(folder, without(catalogue(profiles="range.csv", defaults=defaults), "profile"))


def proposed(folder, text):
    (folder / "range.csv").write_text(text, "utf-8")
    said = run("init", folder / "new", "--from", folder / "range.csv").output
    return said, (folder / "new/range.toml").read_text("utf-8")


@pytest.mark.parametrize("shapes", [SHAPES, SHAPES | {"Side rails": "by-name"}])
def test_each_family_takes_its_shape_without_a_warning(tmp_path, shapes):
    read = load(naming(tmp_path, shape=shapes, web_fold_deg=45))
    assert [profile.section.shape for profile in read.profiles] == ["Z", "C", *["sigma"] * 4]
    assert [read.profiles[0].columns[key] for key in ("b_mm", "b2_mm", "r_mm")] == [60, 54, 3]
    assert not read.warnings


def test_init_proposes_the_shapes_and_asks_only_for_the_folds(tmp_path):
    said, written = proposed(tmp_path, RANGE)
    assert tomllib.loads(written)["defaults"] == {"shape": SHAPES}
    assert said.count("to give") == said.count("to give: web_fold_deg") == 1
    assert '"ZED PURLINS" is skipped' in said and "warning" not in said


def test_init_does_not_offer_to_ignore_what_may_be_a_dimension(tmp_path):
    text = "name,h_mm,b_mm,c_mm,t_mm,Foot,Stock,Notes\nP1,200,70,20,2,62,40,new\n"
    said, written = proposed(tmp_path, text)
    assert 'to check: The numbers under "Foot" are not read' in said
    assert '# ignore = ["Stock", "Notes"]' in written


@pytest.mark.parametrize(
    ("shapes", "words"),
    [
        (without(SHAPES, "Side rails"), 'for the family "Side rails": add it there'),
        (without(SHAPES, "Side rails") | {"Side rail": "C"}, 'is "Side rail" there meant for it?'),
        (SHAPES | {"Floor beams": "sigme"}, 'shape.Floor beams: "sigme" is not a shape'),
        (SHAPES | {"Floor beams": 3}, "shape.Floor beams: 3 "),
    ],
)
def test_a_fault_in_the_shapes_of_families_is_told_once(tmp_path, shapes, words):
    (message,) = refusals(naming(tmp_path, shape=shapes, web_fold_deg=45))
    assert words in message


def test_a_fault_of_many_rows_is_one_message_that_names_them_all(tmp_path):
    path = naming(tmp_path, shape="by-name")
    (line,) = (line for line in run("check", path).output.splitlines() if "error" in line)
    assert "row 6 (PS20016), shape: is not told" in line and "(likewise in rows 7 to 9)" in line
    with pytest.raises(CatalogueError) as raised:
        load(path)
    assert len(raised.value.problems) == 4


@pytest.mark.parametrize("angle", [30, 45, 90])
def test_a_sigma_is_folded_through_the_angle_that_is_given(tmp_path, angle):
    source = catalogue(profile=[SIGMA | {"web_fold_deg": angle}], defaults={"web_inner_mm": 60})
    points = load(write(tmp_path, source)).profiles[0].section.line.points
    (y0, z0), (y1, z1) = points[3:5]  # the upper slope follows the lip, the flange and a web
    assert (y1 - y0, math.degrees(math.atan2(y1 - y0, z0 - z1))) == pytest.approx((16, angle))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "web_inner_mm: is missing: give it or web_fold_deg"),
        ({"web_fold_deg": 45, "web_inner_mm": 78}, "repeats web_inner_mm"),
        ({"web_fold_deg": 10}, "no room is left for the middle web"),
        ({"web_fold_deg": 135}, "90"),
    ],
)
def test_folds_that_are_refused(tmp_path, given, words):
    (message,) = refusals(write(tmp_path, catalogue(profile=[SIGMA | given])))
    assert words in message
