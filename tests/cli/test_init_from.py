"""`init --from`, on invented sheets that are headed as makers head theirs."""

import tomllib

import openpyxl
import pytest
from typer.testing import CliRunner

import loadtables
from loadtables.cli import application

LETTERED = (
    "ID,H,A,B,C,T,Mass kg/m,Stock\nZ200,200,60,66,20,1.5,4.2,yes\nZ250,250,70,76,20,2,6.65,no\n"
)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = application()
    return lambda *words: CliRunner().invoke(app, list(words), catch_exceptions=False)


@pytest.fixture
def init(run, tmp_path):
    def from_sheet(text):
        (tmp_path / "range.csv").write_text(text, "utf-8")
        done = run("init", "new", "--from", "range.csv")
        assert done.exit_code == 0, done.stderr
        return done.stderr, tomllib.loads((tmp_path / "new/range.toml").read_text("utf-8"))

    return from_sheet


def completed(folder, *lines):
    path = folder / "new/range.toml"
    head, _, rest = path.read_text("utf-8").partition("[defaults]")
    path.write_text("\n".join((f"{head}[defaults]", *lines, rest)), "utf-8")
    return loadtables.load(path)


def test_a_lettered_sheet_needs_only_its_steel_and_radius(init, run, tmp_path):
    said, written = init(LETTERED)
    assert written["profiles"] == {
        "file": "../range.csv",
        "units": ["mm"],
        "columns": {"name": "ID", "b": "A", "b2": "B"},
    }
    assert written["defaults"] == {"shape": "Z"}
    assert "to give: r_mm" in said and "to give: grade" in said
    assert '"A" is taken for the top flange' in said and "Lips are taken as square" in said
    assert run("check", "new").exit_code == 2
    read = completed(tmp_path, 'grade = "S350GD"', "r_mm = 3")
    assert [read.profiles[0].columns[key] for key in ("h_mm", "b_mm", "b2_mm")] == [200, 60, 66]
    assert ['"Stock" is not read' in str(warning) for warning in read.warnings] == [True]
    assert run("build", "new", "--formats", "csv", "-j", "1").exit_code == 0
    assert (tmp_path / "range.csv").read_text() == LETTERED


def test_the_page_draws_each_profile_and_shows_no_invented_value(init, tmp_path):
    init(LETTERED.replace("Stock", "<b>Stock"))
    page = (tmp_path / "new/range-as-read.html").read_text("utf-8")
    assert page.count("<svg") == page.count("r = ? · steel: ?") == 2
    assert "S350GD" not in page and "<b>Stock" not in page and ">66<" in page


def test_american_letters_and_inches(init, tmp_path):
    _, written = init("ID,D,B,t,d,R,Area,Sx\n600S162-54,6,1.625,0.0566,0.625,0.0849,0.570,0.97\n")
    assert written["profiles"]["columns"] == {"name": "ID", "h": "D", "c": "d", "t_core": "t"}
    assert (written["profiles"]["units"], written["design"]["basis"]) == (["in"], "ASD")
    (stud,) = completed(tmp_path, 'grade = "ST50H"').profiles
    assert (stud.section.t, stud.columns["c_mm"]) == pytest.approx((1.43764, 15.875))


@pytest.mark.parametrize(
    ("text", "defaults", "wanted"),
    [
        ("name,h,b,c,t\nC1,200,70,20,2\nZ1,200,70,20,2", {"shape": "by-name"}, ["r_mm", "grade"]),
        ("ID,H,B,T,R\nC80X40X3,80,40,3,4", {"shape": "U"}, ["grade"]),
        ("name,h,b,t,r,Sx\nC200,200,70,2,3,31", {"shape": "C"}, ["c_mm", "grade"]),
        ("name,h,b,c,t,r,fy\nP1,8,2.5,0.8,0.07,0.2,55", {}, ["shape", "fu_ksi"]),
        ("Profil;Form;Höhe;Breite;Dicke;Radius;Stahl\nA;U;90;40;2;3;S250GD", {}, []),
    ],
)
def test_what_is_told_and_what_is_asked(init, text, defaults, wanted):
    said, written = init(text)
    asked = [line.split()[2].rstrip(",") for line in said.splitlines() if "to give" in line]
    assert (written["defaults"], sorted(asked)) == (defaults, sorted(wanted))


@pytest.mark.parametrize(
    ("title", "cell"),
    [("iy cm", 0.7), ("Cy cm", 1.8), ("Outer radius mm", 5), ("Fcr MPa", 400), ("theta deg", 25)],
)
def test_no_property_is_taken_for_a_lip_a_radius_or_a_steel(init, title, cell):
    said, written = init(f"name,h_mm,b_mm,t_mm,{title}\nZ200,200,70,2,{cell}")
    assert "columns" not in written["profiles"] and said.count("to give") == 3


def test_faults_and_differences_are_shown(init):
    said, _ = init("name,h,b,c,t,r,Area cm2\nC1,200,70,20,2,3,9.1\nC2,200,70,120,2,3,7")
    assert "to mend: range.csv, row 3 (C2)" in said and "the area differs from ours" in said


def test_every_sheet_of_profiles_is_taken(run, tmp_path):
    book = openpyxl.Workbook()
    for name in "CZ":
        sheet = book.create_sheet(name)
        sheet.append(["name", "h_mm", "b_mm", "c_mm", "t_mm"])
        sheet.append([f"{name}200", 200, 70, 20, 2])
    book.save(tmp_path / "range.xlsx")
    assert run("init", "new", "--from", "range.xlsx").exit_code == 0
    read = completed(tmp_path, 'grade = "S350GD"', "r_mm = 3")
    assert [profile.section.shape for profile in read.profiles] == ["C", "Z"]


def test_nothing_is_written_for_a_bad_file_or_over_another(init, run, tmp_path):
    (tmp_path / "notes.csv").write_text("only words\n")
    for file, words in ("notes.csv", "has no header"), ("none.csv", "does not exist"):
        refused = run("init", "new", "--from", file)
        assert (refused.exit_code, words in refused.stderr) == (2, True)
    assert not (tmp_path / "new").exists()
    init(LETTERED)
    assert "exists already" in run("init", "new", "--from", "range.csv").stderr


def test_the_sample_is_written_alone_and_over_nothing(run, tmp_path):
    assert run("init", "new", "--sample", "--from", "range.csv").exit_code == 2
    assert run("init", "new", "--sample").exit_code == 0
    assert [file.name for file in (tmp_path / "new").iterdir()] == ["joists.xlsx"]
    assert "exists already" in run("init", "new", "--sample").stderr


def test_a_build_before_the_steel_is_given_says_what_to_write(init, run):
    said, _ = init(LETTERED.replace("Z", "P"))
    assert "No profile can be drawn" in said and "Understood" not in said
    refused = run("build", "new").stderr
    assert 'under [defaults], as in shape = "C" and r_mm = 3 and grade = "S350GD"' in refused
    assert "paste" not in refused


def test_a_row_of_totals_hides_no_shape_and_needs_no_warning(init):
    said, written = init("name,h_mm,b_mm,c_mm,t_mm,Stock\nC200,200,70,20,2,5\nTotal,,,,,5")
    assert written["defaults"] == {"shape": "C"}
    assert "row 3: skipped, as a row of totals" in said and "(Total)" not in said
