"""Declared sheeting from a spreadsheet that is laid out as an approval. The values are invented."""

import pytest
import xlsxwriter

import loadtables
from tests.support.catalogues import write
from tests.support.sheeting import EMBOSSED, declaring, sheeting

FILE = {"kind": "sheeting", "file": "a.csv", "source": "Report 1", "gamma_M": 1.1}
APPROVAL = """\
Type approval 12

;;Pressure;;;;;;;;;;Suction;;
;;;;End, 40 mm;Inner support, l_a,B = 60 mm;;;;;;;;;Inner
Profile;t_N;M_c,Rk,F;V_w,Rk;R_w,Rk,A;M⁰_Rk,B;R⁰_Rk,B;M_c,Rk,B;R_w,Rk,B;min L;max L;max M_R;M_F;I;M
;mm;kNm/m;kN/m;kN/m;kNm/m;kN/m;kNm/m;kN/m;m;m;kNm/m;kNm/m;cm⁴/m;kNm/m
E50;0,88;9,81;n.m.;8,92;9,12;23,5;7,41;20,8;6,4;7,2;2,11;8,44;270;8,1
"""
INNER = {"bearing_mm": 60, "M_kNm_m": 7.41, "R_kN_m": 20.8, "M0_kNm_m": 9.12, "R0_kN_m": 23.5}
INNER |= {"residual": {"min_span_m": 6.4, "max_span_m": 7.2, "M_kNm_m": 2.11}}
DOWN = {"M_span_kNm_m": 9.81, "V_kN_m": "not governing", "interaction": "quadratic"}
DOWN |= {"end": [{"bearing_mm": 40, "R_kN_m": 8.92}], "inner": [INNER]}
UP = {"M_span_kNm_m": 8.44, "I_eff_cm4_m": 270, "inner": [{"M_kNm_m": 8.1}]}
FLAT = "profile,t_mm,down M_F [kNm/m],down end 40 mm R [kN/m]\nE50,0.88,9.81,8.92\n"


def loaded(folder, block):
    source = sheeting(EMBOSSED | {"t_mm": [0.88, 1.0]}, declared={"d": block})
    return loadtables.load(write(folder, source))


def blocks(folder, text, **keys):
    (folder / "a.csv").write_text(text, "utf-8")
    read = loaded(folder, FILE | {"interaction": "quadratic"} | keys)
    return [block.model_dump() for block in read.basis.declared.values()]


def written(folder, **values):
    return loaded(folder, declaring(EMBOSSED, **values)).basis.declared["d"].model_dump()


@pytest.mark.parametrize(
    "text",
    [
        APPROVAL,
        APPROVAL.upper(),
        APPROVAL.replace(";", "\t"),
        APPROVAL.replace("\n", "\n\n"),
        APPROVAL + "1) From tests of 2024\n",
        APPROVAL.replace("Pressure", "Auflast")
        .replace("Suction", "abhebende Last")
        .replace("End,", "Endauflager")
        .replace("Inner support", "Zwischenauflager")
        .replace("Profile", "Profil"),
    ],
)
def test_a_row_is_the_block_that_it_stands_for(tmp_path, text):
    assert blocks(tmp_path, text) == [written(tmp_path, down=DOWN, up=UP)]


def test_a_workbook_with_merged_headings_and_names(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet("Read me").write(0, 0, "Values of 2024")
        sheet = book.add_worksheet("Values")
        sheet.merge_range(0, 0, 2, 0, "Profile")
        sheet.merge_range(0, 1, 2, 1, "t [mm]")
        sheet.merge_range(0, 2, 0, 4, "Pressure")
        sheet.merge_range(1, 2, 1, 3, "Inner, 2.5 in")
        sheet.write(1, 4, "Span")
        sheet.write_row(2, 2, ["M [kNm/m]", "R [kN/m]", "M [kNcm/m]"])
        sheet.merge_range(3, 0, 4, 0, "E50")
        sheet.write_row(3, 1, [0.88, 7.41, 20.8, 981])
        sheet.write_row(4, 1, [1.0, 9.0, 25.0, 1200])
    thin, thick = blocks(tmp_path, "", file="a.xlsx")
    inner = {"bearing_mm": 63.5, "M_kNm_m": 7.41, "R_kN_m": 20.8}
    assert thin == written(tmp_path, down={"M_span_kNm_m": 9.81, "inner": [inner]})
    assert (thick["profile"], thick["down"]["M_span_kNm_m"]) == ("E50", 12)


def test_one_page_of_an_approval_takes_its_profile_and_load_from_the_block(tmp_path):
    text = "Negativlage\nt_N [mm];M_c,Rk,F [kNm/m];I+eff [cm4/m];I−eff [cm4/m]\n0,88;9,81;281;270\n"
    keys = {"profile": "E50", "direction": "down", "position": "negative"}
    values = {"down": {"M_span_kNm_m": 9.81, "I_eff_cm4_m": 281}, "up": {"I_eff_cm4_m": 270}}
    assert blocks(tmp_path, text, **keys) == [written(tmp_path, position="negative", **values)]


def test_each_fixing_under_suction_has_its_block(tmp_path):
    text = (
        ",,Pressure,Suction,,\n,,,,Every trough,Every second trough\n"
        "profile,t_mm,M_F [kNm/m],M_F [kNm/m],M_B [kNm/m],M_B [kNm/m]\nE50,0.88,9,8,7,3.5\n"
    )
    every, second = ({"M_span_kNm_m": 8, "inner": [{"M_kNm_m": M}]} for M in (7, 3.5))
    assert blocks(tmp_path, text) == [
        written(tmp_path, down={"M_span_kNm_m": 9}, up=every),
        written(tmp_path, up=second, fixed_every=2),
    ]


def test_a_name_holds_for_the_thicknesses_under_it_with_a_warning(tmp_path):
    (tmp_path / "a.csv").write_text(FLAT + ",1.0,12,11\n")
    read = loaded(tmp_path, FILE)
    assert [block.t_mm for block in read.basis.declared.values()] == [0.88, 1.0]
    assert any("row 3: read as a further thickness" in str(each) for each in read.warnings)


def test_units_may_be_repeated_and_remarks_and_ignored_columns_are_left(tmp_path):
    text = FLAT.replace("]\n", "],Remarks,g\n,mm,kNm/m,kN/m,,kN/m2\n").replace("92", "92,new,0.1")
    assert blocks(tmp_path, text, ignore=["g"]) == blocks(tmp_path, FLAT)


def test_ignoring_a_radius_of_gyration_keeps_the_second_moment(tmp_path):
    text = "profile,t,I_eff,i_eff\n,mm,cm4/m,cm\nE50,0.88,281,5.2\n"
    read = blocks(tmp_path, text, ignore=["i_eff"], direction="down")
    assert read == [written(tmp_path, down={"I_eff_cm4_m": 281})]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FLAT.replace("down M", "M"), r"M_F \[kNm/m\]: has no load"),
        (FLAT.replace(" 40 mm", ""), "has no bearing length"),
        (FLAT.replace("40 mm", "40"), "unknown column"),
        (FLAT.replace("R [", "R_B ["), "is a value of an inner support, but stands under end"),
        (FLAT.replace("M_F", "M_Rd_F"), "design value"),
        (FLAT.replace("[kNm/m]", "[kNm]"), "lacks a unit like that of M_span_kNm_m"),
        (FLAT.replace("kNm", "k Nm"), "may be a subscript or mean kilo"),
        (FLAT.replace("t_mm", "t"), "t: has no unit"),
        (FLAT.replace("end 40 mm R [kN/m]", "span M [kNm/m]"), "repeats M_span_kNm_m"),
        (",,Suction\n" + FLAT, "is under both pressure and suction"),
        ("Negative position\n" + FLAT, 'row 1: says "Negative position": set position'),
        (FLAT.replace("profile,", "").replace("E50,", ""), "has no column of names"),
        (FLAT + "E50 C\n,1.0,12,11\n", "row 4, profile: is missing"),
        (FLAT.replace("9.81", "9.81*"), r"row 2 \(E50\), down M_F \[kNm/m\]: "),
        (APPROVAL.replace(";6,4;", ";-;"), r"row 7 \(E50\), .*residual.min_span_m: is missing"),
    ],
)
def test_a_fault_names_its_row_or_column(tmp_path, text, message):
    with pytest.raises(loadtables.CatalogueError, match=message):
        blocks(tmp_path, text)
