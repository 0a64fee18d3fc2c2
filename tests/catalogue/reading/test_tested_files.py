"""A row of a spreadsheet acts as the block of tested values that it stands for."""

import json

import pytest
import xlsxwriter
from pytest import approx
from typer.testing import CliRunner

import loadtables
from loadtables.cli import application
from tests.support.catalogues import C200, JOISTS, catalogue, write

FILE = {"kind": "beam", "file": "tests.csv", "source": "R9", "gamma_M": 1.1}
SLEEVE = {"spans": 2, "joint": "sleeve", "sleeve_mm": 800, "source": "R2"}
MOMENTS = "profile,t_mm,M_down_kNm\nC200,2,11\nC200,2.5,15\n"


def source(**blocks):
    table = JOISTS | {"systems": list(blocks.get("systems", ["1-span"])), "directions": ["down"]}
    return catalogue(profile=[C200 | {"t_mm": [2.0, 2.5]}], tables={"t": table}, **blocks)


def read(folder, text, **keys):
    (folder / "tests.csv").write_text(text, "utf-8")
    return loadtables.load(write(folder, source(declared={"d": FILE | keys})))


def test_rows_are_declared_members(tmp_path):
    text = (
        "Prüfbericht\n"
        "Name;t [mm];M_down [kNcm];γ_M;"
        "inner_bearing [mm];inner_R [kN];inner_M0_kNm;inner_R0_kN;Lab\n"
        "C200;2,0;1150,5;;60 120;20,5 27;15 16;40 44;A\n"
        "# not yet approved;;;;;;;;\n"
        "C200;2,5;1500;1,25;;;-;;B\n"
    )
    thin, thick = read(tmp_path, text, ignore=["Lab"], interaction="linear").basis.declared.values()
    assert (thin.M_down_kNm, thin.gamma_M, thin.source) == (11.505, 1.1, "R9")
    assert [(each.bearing_mm, each.R_kN, each.R0_kN) for each in thin.inner] == [
        (60, 20.5, 40),
        (120, 27, 44),
    ]
    assert (thick.t_mm, thick.gamma_M, thick.inner, thick.interaction) == (2.5, 1.25, (), None)


def test_a_workbook_of_joints_gives_the_cells_of_its_blocks(tmp_path):
    joint = {"profile": "C200", "t_mm": 2.0, "stiffness_kNm_rad": 400, "M_kNm": 8, "curve_R_kN": 40}
    curve = {"curve_rotation_rad": [0.002, 0.025, 0.1], "curve_M_kNm": [0.5, 9.5, 6]}
    with xlsxwriter.Workbook(tmp_path / "joints.xlsx") as book:
        book.add_worksheet("Notes").write(0, 0, "Sleeves")
        sheet = book.add_worksheet("Sleeves")
        sheet.write_row(0, 0, [*joint, "curve_rotation [rad]", "curve_M [kNm]"])
        sheet.write_row(1, 0, [*joint.values(), "0.002 0.025 0.1", "0.5 9.5 6"])
    systems = {
        "file": SLEEVE | {"tested_file": {"file": "joints.xlsx", "sheet": "Sleeves"}},
        "block": SLEEVE | {"tested": [joint | curve]},
    }
    cells = loadtables.compute(loadtables.load(write(tmp_path, source(systems=systems)))).cells
    from_file, from_block = (cells.filter(system=name).drop("system") for name in systems)
    assert from_file.equals(from_block) and from_file["value"].count() == 3


def test_a_changed_row_is_recomputed_fingerprinted_and_reported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        return CliRunner().invoke(application(), words, catch_exceptions=False).output

    for edition, text in ("old", MOMENTS), ("new", MOMENTS.replace(",11", ",9.9")):
        read(tmp_path, text)
        run("build", "range.toml", "-o", edition, "--formats", "csv")
    old, new = ((tmp_path / each / "range/manifest.json").read_text() for each in ("old", "new"))
    marks = [json.loads(each)["inputs"]["tests.csv"] for each in (old, new)]
    assert marks[0] != marks[1]
    first = (tmp_path / "new/range/results.csv").read_text().splitlines()[1].split(",")
    assert float(first[8]) == approx(8 * 9 / 3**2)
    assert "2.M_down_kNm 11.0 to 9.9" in run("diff", "old/range", "new/range")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            MOMENTS.replace("M_down_kNm", "M_down"),
            "M_down: unknown column; did you mean M_down_kNm",
        ),
        (MOMENTS.replace(",11", ",about 11"), r"row 2 \(C200\), M_down_kNm: \"about 11\" must be"),
        (MOMENTS.replace(",11", ",-11"), r"row 2 \(C200\), M_down_kNm: -11 must be greater"),
        (MOMENTS.replace(",11", ",11,5"), "row 2: has 4 cells, but the header has 3"),
        (MOMENTS.replace("2.5", "2"), r"row 3 \(C200\): repeats a profile"),
        (MOMENTS.replace("2.5", "3"), "is not made in 3 mm"),
        (MOMENTS.replace("t_mm", "gauge"), "has no header"),
        (MOMENTS.splitlines()[0], "has no row of values"),
        ("profile,t_mm,end_bearing_mm,end_R_kN\nC200,2,50 100,7\n", "for each bearing length"),
    ],
)
def test_a_fault_names_its_row_or_column(tmp_path, text, message):
    with pytest.raises(loadtables.CatalogueError, match=message):
        read(tmp_path, text)


def test_a_curve_that_runs_backwards_is_refused_at_its_row(tmp_path):
    text = "profile,t_mm,curve_rotation_rad,curve_M_kNm,curve_R_kN\nC200,2,0.03 0.01,9 8,30\n"
    (tmp_path / "joints.csv").write_text(text)
    given = source(systems={"s": SLEEVE | {"tested_file": "joints.csv"}})
    with pytest.raises(loadtables.CatalogueError, match=r"row 2 \(C200\): has a curve that runs b"):
        loadtables.load(write(tmp_path, given))
