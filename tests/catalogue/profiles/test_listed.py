"""A sheet's own properties against ours.

The figures of the 600S162-54 are those of Table I-2 of the AISI Cold-Formed Steel Design Manual.
"""

import pytest

from loadtables.catalogue.problems import InputPlace
from loadtables.catalogue.reading.load import load
from loadtables.catalogue.spreadsheets.listed_headings import listed_column
from tests.support.spreadsheets import csv, warnings_of

STUD = "name,h_in,b_in,c_in,t_core_in,r_in,{}\nS,6,1.625,0.5,0.0566,0.0849,{}"
# In metric units: 2.82 kg/m, 359 mm², 1.19e6 mm⁴ and 7.53 cm⁴.
SOUND = {
    "Weight (lb/ft)": "1.89",
    "Gewicht G [kg/m]": '"2,82"',
    "A [cm²]": "3.59",
    "Area": "0.556",
    "Ix (10⁶ mm⁴)": "1.19",
    "Iy mm4": '"1,190,000"',
    "Iz cm4": "7.53",
    "Iyy in4": "0.2",
}


@pytest.mark.parametrize(("title", "cell"), SOUND.items())
def test_a_column_that_agrees_is_used_and_silent(tmp_path, title, cell):
    read = load(csv(tmp_path, STUD.format(title, cell)))
    assert (read.warnings, read.reading.tables[0].columns[-1].how) == ((), "compared")
    assert read.profiles[0].extra == {title: cell.strip('"')}


@pytest.mark.parametrize(("title", "cell"), SOUND.items())
def test_a_wrong_dimension_is_found(tmp_path, title, cell):
    (warning,) = warnings_of(csv(tmp_path, STUD.format(title, cell).replace("1.625", "2.5")))
    assert f"{title}: the " in warning and "in 1 of 1 profiles; S at t = 1.43764 mm" in warning


@pytest.mark.parametrize(("area", "warns"), [(0.570, False), (0.577, True), (0.536, True)])
def test_three_percent_is_the_limit(tmp_path, area, warns):
    assert bool(warnings_of(csv(tmp_path, STUD.format("A in2", area)))) == warns


def test_a_wrong_lip_angle_is_found(tmp_path):
    """With square lips, the minor second moment of a Z is well under that with lips at 50°."""
    text = "name,shape,h_mm,b_mm,c_mm,t_mm,lip_deg,Iz mm4\nZ,Z,200,60,22,2,{},{}"
    sloping = load(csv(tmp_path, text.format(50, 1))).profiles[0].section.gross.Iz
    assert warnings_of(csv(tmp_path, text.format(50, round(sloping)))) == []
    assert "second moment differs" in warnings_of(csv(tmp_path, text.format(90, round(sloping))))[0]


def test_each_thickness_of_a_row_has_its_own_value(tmp_path):
    """The strip of a 200 x 70 x 20 is about 370 mm wide, which is 2.9 kg/m for each mm."""
    text = "name,h_mm,b_mm,c_mm,t_mm,Mass kg/m\nC,200,70,20,1 2,{}\nD,200,70,20,2,-"
    assert warnings_of(csv(tmp_path, text.format("2.9 5.7"))) == []
    assert "1 of 2 profiles; C at t = 2 mm" in warnings_of(csv(tmp_path, text.format("2.9 4.3")))[0]


def test_an_ignored_column_is_not_compared(tmp_path):
    assert warnings_of(csv(tmp_path, STUD.format("Area", 0.9), ignore=["Area"])) == []


@pytest.mark.parametrize(
    "title",
    [
        "A",
        "A mm",
        "ix",
        "iy cm",
        "Aeff cm2",
        "Effective area mm2",
        "Ixe in4",
        "It cm4",
        "Weight kg",
    ],
)
def test_other_columns_are_not_taken_for_these(title):
    assert listed_column(title, "", InputPlace("")) is None


def test_a_range_that_may_list_bare_steel_is_asked(tmp_path):
    path = csv(tmp_path, "name,h_mm,b_mm,c_mm,t_mm\nC,152,64,15,1.2")
    design = 'standard = "EN 1993-1-3"\ngamma_M0 = 1.0\ngamma_M1 = 1.0'
    path.write_text(path.read_text().replace(design, 'standard = "AS/NZS 4600"'))
    (warning,) = warnings_of(path)
    assert "mostly list the bare steel: set coating_mm" in warning
    path.write_text(path.read_text().replace("[defaults]", "[defaults]\ncoating_mm = 0"))
    assert warnings_of(path) == []
