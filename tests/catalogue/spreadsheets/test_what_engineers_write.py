"""Other languages and short forms. Each must give the profile that the manual's own words give."""

import pytest

from loadtables.catalogue.profiles.designations import shape_in_name
from loadtables.catalogue.profiles.steels import parse_coating, parse_grade
from loadtables.catalogue.reading.load import load
from loadtables.catalogue.spreadsheets.headings import heading
from loadtables.catalogue.spreadsheets.vocabulary import FURTHER_WORDS
from tests.support.catalogues import C200, catalogue, write
from tests.support.refusals import refusals, without

DEFAULTS = {"shape": "C", "r_mm": 3, "grade": "S350GD"}
SIZES = "name,h_mm,b_mm,c_mm"


def sheet(folder, text, defaults=DEFAULTS, saved_as="utf-8"):
    (folder / "range.csv").write_bytes(text.encode(saved_as))
    return write(folder, without(catalogue(profiles="range.csv", defaults=defaults), "profile"))


def only(path):
    (profile,) = load(path).profiles
    return profile


def sizes(profile, *keys, unit=1.0):
    return pytest.approx([profile.columns[key] / unit for key in keys], abs=6e-4)


@pytest.mark.parametrize(
    "header",
    [
        "Profil;Form;Höhe [mm];Breite [mm];Lippe [mm];Blechdicke t [mm];Innenradius mm;Stahlsorte",
        "Profilé;Forme;Hauteur (mm);Aile (mm);Bord tombé (mm);Epaisseur (mm);Rayon (mm);Nuance",
        "Nazwa;Kształt;Wysokość mm;Szerokość mm;Zagięcie mm;Grubość mm;Promień mm;Gatunek stali",
        "Perfil;Tipo;Altura mm;Ala mm;Labio mm;Espesor e mm;Radio mm;Acero",
        "Profilo;Forma;Altezza mm;Larghezza mm;Labbro mm;Spessore s mm;Raggio mm;Acciaio",
        "Profiel;Vorm;Hoogte mm;Breedte mm;Lip mm;Dikte mm;Straal mm;Staalsoort",
        "Member;Type;Depth D (mm);Flange B (mm);Lip L (mm);Thk mm;Bend radius mm;Material",
    ],
    ids=["de", "fr", "pl", "es", "it", "nl", "en"],
)
def test_headings_in_other_words(tmp_path, header):
    read = only(sheet(tmp_path, f"{header}\nP;Z;200;70;20;1,5;5;S250GD"))
    assert (read.name, read.section.shape, read.steel.fy) == ("P", "Z", 250)
    assert sizes(read, "h_mm", "b_mm", "c_mm", "t_mm", "r_mm") == [200, 70, 20, 1.5, 5]


def test_no_word_means_two_columns():
    meant = [(heading(word).key, key) for key, words in FURTHER_WORDS.items() for word in words]
    assert [pair for pair in meant if pair[0] != pair[1]] == []


@pytest.mark.parametrize("title", ["Flange t mm", "Outer radius mm", "Lip r mm", "Radius outer mm"])
def test_a_word_with_a_letter_of_another_meaning_is_not_read(title):
    assert heading(title) is None


@pytest.mark.parametrize(
    ("titles", "cells"),
    [("Type,Material", "Purlin,galvanised"), ("Höhe mm,Produkt", "1,2"), ("Re,BMT", "1,2")],
)
def test_a_column_of_the_users_own_stays_so(tmp_path, titles, cells):
    read = only(sheet(tmp_path, f"{SIZES},t_mm,{titles}\nP,200,70,20,2,{cells}"))
    assert (list(read.extra), read.columns["h_mm"]) == (titles.split(","), 200)


def test_types_that_are_only_in_part_shapes_are_not_read(tmp_path):
    read = load(sheet(tmp_path, f"{SIZES},t_mm,Type\nP,200,70,20,2,Stud\nQ,200,70,20,2,Joist"))
    assert [profile.extra for profile in read.profiles] == [{"Type": "Stud"}, {"Type": "Joist"}]


@pytest.mark.parametrize(
    ("word", "lip", "shape"),
    [
        *(("Cee", 20, "C"), ("Stud", 20, "C"), ("Zed", 20, "Z"), ("Z-Profil", 20, "Z")),
        *(("Track", "", "U"), ("perfil en U", "", "U"), ("Top hat", "", "hat")),
        *(("ZU", "", "plain-Z"), ("Z", 0, "plain-Z"), ("C", 0, "U"), ("2C", 0, "2U")),
    ],
)
def test_words_for_shapes(tmp_path, word, lip, shape):
    read = only(sheet(tmp_path, f"{SIZES},t_mm,shape\nP,200,70,{lip},2,{word}"))
    assert read.section.shape == shape


def test_one_lip_of_0_is_refused(tmp_path):
    (message,) = refusals(sheet(tmp_path, f"{SIZES},t_mm,c2_mm\nP,200,70,0,2,20"))
    assert "c_mm: 0 must be greater than 0" in message


def test_a_plain_z_is_the_polyline_that_traces_it(compute):
    steel = without(C200, "h_mm", "b_mm", "c_mm")
    named = steel | {"name": "A", "shape": "plain-Z", "h_mm": 150, "b_mm": 40}
    traced = steel | {"name": "B", "shape": "polyline", "start_deg": 180}
    traced |= {"lengths_mm": [40, 150, 40], "angles_deg": [90, -90]}
    cells = compute(catalogue(profile=[named, traced])).cells
    ours, theirs = (cells.filter(profile=name)["value"].to_list() for name in "AB")
    assert ours == pytest.approx(theirs) and min(ours) > 0


@pytest.mark.parametrize("cell", ["1-5/8", "1 5/8", "1⅝", "1 5/8 in"])
def test_fractions_of_an_inch(tmp_path, cell):
    read = only(sheet(tmp_path, f"name,h_in,b_in,c_in,t_in\nP,6,{cell},1/2,1/16"))
    assert sizes(read, "b_mm", "c_mm", "t_mm", unit=25.4) == [1.625, 0.5, 0.0625]


def test_a_stroke_in_millimetres_is_no_fraction(tmp_path):
    assert [p.t_mm for p in load(sheet(tmp_path, f"{SIZES},t_mm\nP,200,70,20,1/2")).profiles] == [
        1,
        2,
    ]
    (message,) = refusals(sheet(tmp_path, f"{SIZES},t_mm\nP,200,70,1/2,2"))
    assert "is read only in inches" in message


def test_a_small_channel_in_inches(tmp_path):
    """The area of 075U050-54 is 0.087 in² in the SFIA tables."""
    read = only(sheet(tmp_path, "Designation\n075U050-54", {"grade": "ST33H"}))
    assert pytest.approx(0.087, abs=5e-4) == read.section.gross.A / 25.4**2
    assert only(
        sheet(tmp_path, "name,shape,h_in,b_in,t_in\nU,U,0.75,0.5,0.05", DEFAULTS | {"r_mm": 2})
    )


@pytest.mark.parametrize(
    ("titles", "cells", "nominal", "core"),
    [
        ("BMT mm", "1.2", 1.2, 1.2),
        ("Design Thickness (in),Mils", "0.06,54", 1.524, 1.524),
        ("Mils", "54", 1.43764, 1.43764),
        ("Thickness (mils)", "54 mil", 1.43764, 1.43764),
        ("Mils", "60", 1.524, 1.524),
        ("t_mm,Mils", "1.5,54", 1.5, 1.46),
        ("t_mm,Kerndicke mm", "1.5,1.48", 1.5, 1.48),
    ],
)
def test_no_coating_is_taken_from_a_bare_thickness(tmp_path, titles, cells, nominal, core):
    defaults = DEFAULTS | {"grade": "S350GD+Z275", "t_mm": 3}
    read = load(sheet(tmp_path, f"{SIZES},{titles}\nP,200,70,20,{cells}", defaults))
    wall = read.profiles[0].section.wall
    assert (wall.t_nom, wall.t) == pytest.approx((nominal, core))
    assert not [warning for warning in read.warnings if "grade names" in warning.message]


def test_a_core_above_the_nominal_thickness_is_not_used(tmp_path):
    read = load(sheet(tmp_path, f"{SIZES},t_mm,BMT mm\nP,200,70,20,1.5,1.6"))
    assert read.profiles[0].section.t == 1.46
    assert any("BMT mm: is not used" in str(warning) for warning in read.warnings)


@pytest.mark.parametrize("cell", ["-1.2", "0", "0.05", "1.2 1.2"])
def test_a_bad_bare_thickness_is_refused_at_its_cell(tmp_path, cell):
    (message,) = refusals(sheet(tmp_path, f"{SIZES},BMT mm\nP,200,70,20,{cell}"))
    assert "(P), BMT mm" in message


def test_coatings_in_ounces():
    """G90 is 0.90 oz/ft², or 275 g/m². G60 is 180 g/m² of zinc, and AZ50 150 g/m² at 3750 kg/m³."""
    assert [parse_coating(name) for name in ("G90", "g60", "AZ50")] == [0.04, 0.026, 0.04]
    assert parse_grade("A653 SS50 Class 1, G60")[1] == 0.026
    assert parse_coating("G550") is None


@pytest.mark.parametrize(
    ("name", "depth", "area", "second_moment"),
    [("800S250-54", 8, 0.783, 7.47), ("362T125-33", 3.771, 0.212, 0.438)],
)
def test_a_designation_alone(tmp_path, name, depth, area, second_moment):
    """Against Tables I-2 and I-3 of the AISI Cold-Formed Steel Design Manual."""
    section = only(sheet(tmp_path, f"Section\n{name}", {"shape": "C", "grade": "ST33H"})).section
    ours = section.depth / 25.4, section.gross.A / 25.4**2, section.gross.Iy / 25.4**4
    assert ours == pytest.approx((depth, area, second_moment), rel=3e-3)


def test_a_row_overrules_its_designation(tmp_path):
    read = only(sheet(tmp_path, "name,c_mm,t_mm\n600S162-54 (33 ksi),15,1.5"))
    assert sizes(read, "h_mm", "c_mm", "t_mm", "r_mm", "coating_mm") == [152.4, 15, 1.5, 3, 0.04]
    assert read.steel.grade == "ST33H"


def test_the_shape_by_name(tmp_path):
    names = ("Z20015", "142 C 16", "8ZU2X135", "142 M 13", "2C200", "Zeta")
    assert list(map(shape_in_name, names)) == ["Z", "C", "plain-Z", None, None, None]
    names = ("PZ20215", "PC 142", "KSZ200", "PS20016", "UC203", "CZ200", "PFC150", "Metsec 200")
    assert list(map(shape_in_name, names)) == ["Z", "C", "Z", *[None] * 5]
    defaults = DEFAULTS | {"shape": "by-name"}
    assert only(sheet(tmp_path, f"{SIZES},t_mm\nZ1,200,70,20,2", defaults)).section.shape == "Z"
    (message,) = refusals(sheet(tmp_path, f"{SIZES},t_mm\nP1,200,70,20,2", defaults))
    assert "(P1), shape: is not told by the name" in message


@pytest.mark.parametrize("name", ["ПС", "Прогон", "Стойка ПС-200", "швеллер гнутый"])
def test_a_short_russian_sheet(tmp_path, name):
    assert (
        only(sheet(tmp_path, f"{SIZES},t_mm\n{name},200,70,20,2", saved_as="cp1251")).name == name
    )
