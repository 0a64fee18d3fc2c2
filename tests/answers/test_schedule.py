"""A job: loads on an area, own weight, the mass of a run, and a whole schedule of members."""

import json
import random
import warnings

import openpyxl
import polars as pl
import pytest
from typer.testing import CliRunner

import loadtables
from loadtables.cli import application
from tests.support.catalogues import C200, EXAMPLES, JOISTS, catalogue, write

PROFILES = [C200 | {"name": f"C{h}", "h_mm": h, "t_mm": [1.5, 2.5]} for h in (150, 200, 250)]
TABLE = JOISTS | {"systems": ["1-span", "2-span"], "deflection_limits": [200]}
RANGE = catalogue(profile=PROFILES, tables={"joists": TABLE})
CASE = {"table": "joists", "system": "1-span", "direction": "down"}
HEADER = "Mark,Span (m),Centres (m),Load (kN/m2),Service load (kN/m2),Uplift (kN/m2),Limit,Qty"
JOB = f"{HEADER}\nJ1,4.5,0.6,4.5,3,1.5,L/300,10\nJ2,6,0.4,2.5,1.5,,L/200,4\n"


@pytest.fixture(scope="module")
def joists(tmp_path_factory):
    return loadtables.load(write(tmp_path_factory.mktemp("range"), RANGE))


@pytest.fixture(scope="module")
def purlins():
    return loadtables.load(EXAMPLES / "z-purlins.toml")


@pytest.fixture
def answer(joists, tmp_path):
    """The answer to a schedule's text, with the warnings as one text."""

    def answered(content, ranges=joists, **defaults):
        if isinstance(content, str):
            (tmp_path / "job.csv").write_text(content, "utf-8")
            content = tmp_path / "job.csv"
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            found = loadtables.select_schedule(ranges, content, **(defaults or CASE))
        return found, "\n".join(str(each.message) for each in caught)

    return answered


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path, RANGE)
    words = ["select", "range.toml", "--table", "joists", "--system", "1-span"]
    app = application()
    return lambda *more: CliRunner().invoke(app, [*words, *more], catch_exceptions=False)


def test_a_load_on_an_area_is_taken_times_the_centres(joists):
    on_line = loadtables.select(joists, span_m=5, load=1.5, service_load=0.9, uplift=0.6, **CASE)
    asked = {"span_m": 5, "centres_m": "600 mm", "service_load": "1.5 kPa", "uplift": "0.6 kN/m"}
    assert loadtables.select(joists, load=2.5, **asked, **CASE).equals(on_line)


def test_own_weight_adds_to_downward_loads_only(joists):
    def used(**loads):
        found = loadtables.select(joists, span_m=5, own_weight=True, misses=True, **CASE | loads)
        return found.filter(profile="C200", t_mm=1.5).row(0, named=True)

    found = used(load=1)
    weight = found["mass_kg_m"] * 9.81e-3
    assert found["utilisation"] == pytest.approx((1 + 1.4 * weight) / found["strength_value"])
    found = used(load=0.1, service_load=2)
    assert found["utilisation"] == pytest.approx((2 + weight) / found["deflection_value"])
    found = used(load=0.1, uplift=2)
    assert found["utilisation"] == 2 / found["uplift_value"]
    found = used(load=2, direction="up")
    assert (found["utilisation"], found["own_weight"]) == (2 / found["strength_value"], None)


def test_a_stud_carries_the_weight_of_its_height():
    studs = loadtables.load(EXAMPLES / "wall-studs.toml")
    name, table = next(iter(studs.basis.tables.items()))
    case = {"table": name, "restraint": table.restraints[0], "direction": "down"}
    case["where"] = {"lateral_load_kN_m": 0} if table.lateral_loads_kN_m else {}
    found = loadtables.select(studs, span_m=3, load=5, own_weight=True, **case).row(0, named=True)
    carried = 5 + 1.4 * found["mass_kg_m"] * 3 * 9.81e-3
    assert found["utilisation"] == pytest.approx(carried / found["strength_value"])


def test_the_mass_of_a_run_has_its_laps_sleeves_and_end_bays(purlins):
    mass = {(p.name, p.t_mm): p.geometry.mass for p in purlins.profiles}
    inner, end = mass["Z175", 1.8], mass["Z175", 2.3]
    # Five bays of 5 m. The first laps reach 0.5 m into the end bay and 0.75 m into the next one,
    # and the two others are 1 m long.
    heavy = 2 * (5 + 0.75) * end + (15 + 2 * 0.5 + 2) * inner
    for table, system, restraint, length, kg in (
        ("purlins", "Butted", "no bars", 15, 15 * inner),
        ("purlins", "Lapped, heavy end bays", "no bars", 25, heavy),
        ("rails", "Sleeved", "wall", 20, (20 + 3 * 0.9) * inner),
    ):
        case = {"table": table, "system": system, "restraint": restraint, "direction": "up"}
        found = loadtables.select(purlins, span_m=5, load=0.1, **case)
        row = found.filter(profile="Z175", t_mm=1.8).row(0, named=True)
        assert row["run_length_m"] == length
        assert row["run_mass_kg_m"] * length == pytest.approx(kg, rel=1e-5)
        assert row["end_t_mm"] == (2.3 if "heavy" in system else None)
        assert found["run_mass_kg_m"].is_sorted()


def test_a_schedule_names_the_rows_to_which_own_weight_is_not_added(run, tmp_path):
    write(tmp_path, RANGE | {"tables": {"joists": TABLE, "rails": TABLE | {"wall": True}}})
    rows = "J1,joists,down", "R1,rails,down", "J2,joists,down", "U1,joists,up", "R2,rails,up"
    lines = (f"{row},4,1\n" for row in (*rows, "J3,joists,down"))
    (tmp_path / "job.csv").write_text(
        "Mark,Table,Direction,Span (m),Load (kN/m)\n" + "".join(lines)
    )
    said = run("--schedule", "job.csv", "--own-weight").stdout
    assert "For R1, R2: On a wall, own weight acts across the load" in said
    assert "For U1: Own weight is not set against an upward load" in said
    assert "For the others: Own weight is added" in said
    assert "include it" not in said


def test_own_weight_is_not_added_on_a_wall(purlins):
    case = {"table": "rails", "span_m": 5, "load": 1, "direction": "down"}
    with pytest.warns(UserWarning, match="rails is a wall"):
        assert loadtables.select(purlins, own_weight=True, **case)["own_weight"].is_null().all()


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"centres_m": 2.4}, "described for centres of 1.2 to 2 m, and not for 2.4 m"),
        ({"centres_m": 150}, "check the unit"),
        ({"load": "30 psf"}, "give the centres too"),
    ],
)
def test_unsound_centres_are_refused(purlins, asked, message):
    case = {"table": "purlins", "system": "Butted", "restraint": "1 bar", "direction": "down"}
    with pytest.raises(loadtables.CatalogueError, match=message):
        loadtables.select(purlins, **{"span_m": 5, "load": 1} | case | asked)


def random_members(count, seed, **choices):
    draw = random.Random(seed)
    for _ in range(count):
        load = round(draw.uniform(0.3, 4), 2)
        service = draw.choice([None, round(load / 1.5, 2)])
        yield {
            "span_m": round(draw.uniform(3, 7.5), 3),
            "centres_m": draw.choice([1.2, 1.5]),
            "load": load,
            "service_load": service,
            "limit": service and draw.choice(["L/200", "L/330", "L/250 max 15 mm"]),
            "uplift": draw.choice([None, round(draw.uniform(0.2, 2), 2)]),
            "max_depth_mm": draw.choice([None, None, 180, 210]),
            "own_weight": draw.random() < 0.5,
            **{key: draw.choice(each) for key, each in choices.items()},
        }


def assert_equals_select(answer, ranges, table, members):
    found, _ = answer(pl.DataFrame(members).write_csv(), ranges, table=table)
    for member, row in zip(members, found.to_dicts(), strict=True):
        listed = loadtables.select(ranges, table=table, direction="down", misses=True, **member)
        best = listed.row(0, named=True)
        if best.pop("adequate"):
            assert 0 <= row["utilisation"] - best.pop("utilisation") < 1e-6
            assert {key: row[key] for key in best} == best
        else:
            depth = pl.col("depth_mm") / (member["max_depth_mm"] or 1e9)
            nearest = listed.sort(pl.max_horizontal("utilisation", depth), maintain_order=True)
            name = f"{nearest['profile'][0]} × {nearest['t_mm'][0]:.2f}"
            assert (row["status"], row["profile"]) == ("none", None) and name in row["note"]
    assert {"ok", "none"} <= set(found["status"]) and found["profile"].n_unique() > 3


def test_a_schedule_of_200_members_equals_select_row_by_row(answer, joists):
    members = list(random_members(200, seed=1, system=["1-span", "2-span"]))
    assert_equals_select(answer, joists, "joists", members)


def test_so_does_one_of_lapped_purlins_with_heavy_end_bays(answer, purlins):
    case = {"system": ["Lapped, heavy end bays", "Butted"], "restraint": ["no bars"]}
    assert_equals_select(answer, purlins, "purlins", list(random_members(10, seed=3, **case)))


@pytest.mark.parametrize(
    "content",
    [
        "mark,span_m,centres_m,load_kN_m2,service_load_kN_m2,uplift_kN_m2,limit,quantity\n"
        "J1,4.5,0.6,4.5,3,1.5,300,10\nJ2,6,0.4,2.5,1.5,0,1/200,4",
        "Halle 3, Achse A, Stand Mai, Blatt 1\n\n"
        "Pos.;Stützweite [mm];Abstand [cm];Last [kN/m²];Gebrauchslast [kN/m²];Sog [kN/m²];"
        "Durchbiegung;Anzahl\nJ1;4 500;60;4,5;3;1,5;l/300;10\n;;;\nJ2;6000;40;2,5;1,5;-;L / 200;4\n"
        "Summe;;;;;;;14",
        "Mark\tSpan\tc/c\tULS\tSLS\tUplift\tLimit\tNo off\n\tm\tmm\tkPa\tkPa\tkPa\t\t\n"
        "First floor\nJ1\t4.5\t600\t4.5\t3\t1.5\tL/300\t10\nJ2\t6\t400\t2.5\t1.5\t\tspan/200\t4",
        "Mark,Span,Centres,Load,Service load,Uplift,Limit,Qty\n"
        "J1,4500 mm,0.6 m,2.7 kN/m,3 kN/m²,1.5,L/300,10\nJ2,6,0.4,2.5,1.5,,L/200,4",
        "Mark,Span (mm),Centres (m),Load (K N/M2),Service kN/m2,Uplift kN/m2,Limit,Qty\n"
        ",mm,m,-,-,-,,\n"
        'J1,"4,500",0.6,4.5,3,1.5,L/300,10\nJ2,6.000,0.4,2.5,1.5,,L/200,4',
        "Mark,J1,J2\nSpan m,4.5,6\nCentres m,0.6,0.4\nLoad kN/m2,4.5,2.5\nService kN/m2,3,1.5\n"
        "Uplift kN/m2,1.5,\nLimit,L/300,L/200\nQty,10,4",
    ],
)
def test_a_schedule_is_read_as_engineers_write_it(answer, content):
    found, _ = answer(content)
    read = found.select("mark", "span_m", "load", "service_load", "uplift", "limit", "quantity")
    assert read.rows() == [
        ("J1", 4.5, 2.7, 1.8, 0.9, "L/300", 10),
        ("J2", 6.0, 1.0, 0.6, None, "L/200", 4),
    ]


def test_feet_and_inches(answer):
    found, _ = answer('Mark,Span,Spacing (in),Load (psf)\nJ1,"12\'-6""",16,60\nJ2,14\',16,60')
    assert found["span_m"].to_list() == pytest.approx([150 * 0.0254, 168 * 0.0254])
    assert found["load"][0] == pytest.approx(80 * 0.0145939, rel=1e-5)


def test_every_visible_sheet_of_a_workbook_is_answered(answer, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Issued for tender"])
    for name in "AB":
        sheet = book.create_sheet(name)
        for row in ["Mark", "Span (m)", "Load (kN/m)"], [f"{name}1", 4.125, 2], ["old", 9, 9]:
            sheet.append(row)
        sheet["A3"].font = openpyxl.styles.Font(strike=True)
    sheet.append(["B2", 4, "#REF!"])
    book.save(tmp_path / "job.xlsx")
    found, said = answer(tmp_path / "job.xlsx")
    assert found.select("mark", "span_m").rows() == [("A1", 4.125), ("B1", 4.125), ("B2", None)]
    for words in "struck through", 'sheet "Sheet": has no header', 'holds the error "#REF!"':
        assert words in said


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B,four,0.6,2,1,,L/200,1", 'row 4 (B), Span (m): "four" must be a finite number'),
        ("B,4500,0.6,2,1,,L/200,1", "check the unit"),
        ("B,4,0.6,,1,,L/200,1", "row 4 (B): has no load"),
        ("B,4,,2,1,,L/200,1", "give the centres too"),
        ("B,4,0.6,2,,,L/200,1", "needs a service load"),
        ("B,4,0.6,2,1,-1.2,L/200,1", "needs no sign"),
        ("B,4,0.6,2,1,,20,1", "must be a share of the span"),
        ("B,4,0.6,2,1,,L/200,-1", "must be a number of members"),
        ("B,4,0,6,2,1,,L/200,1", "has 9 cells, but the header has 8"),
        ('B,"4,500",0.6,2,1,,L/200,1', "is ambiguous"),
        ("B,tbc,,,,,,", "must be a finite number"),
    ],
)
def test_a_bad_row_is_named_and_the_others_are_answered(answer, row, message):
    found, said = answer(f"{JOB}{row}\nJ3,3,0.6,2,1,,L/200,1")
    assert found["status"].to_list() == ["ok", "ok", "bad-row", "ok"]
    assert "row 4 (B)" in said and message in said


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Uplift", "Uplfit", 'did you mean "uplift"'),
        ("Uplift (kN/m2)", "Uplift (kg)", "is not understood"),
        ("Limit", "Deflection (mm)", "is not understood"),
        ("Uplift", "Design load", 'means the same as "Load'),
        ("Span", "Size", "has no column span"),
        (JOB, "nothing,here\n1,2", "has no members"),
    ],
)
def test_a_header_by_which_a_load_could_be_missed_is_refused(answer, old, new, message):
    with pytest.raises(loadtables.CatalogueError, match=message):
        answer(JOB.replace(old, new))


def test_options_stand_for_blanks_and_other_columns_are_copied(answer):
    content = "Mark,Span m,Uplift kN/m,Grid,Note\nA,4,,C/2,x\nB,4,-,C/3,\nC,4,2,,"
    found, said = answer(content, load=1, uplift=0.5, **CASE)
    assert found["uplift"].to_list() == [0.5, None, 2] and "Grid: is not read" in said
    assert found.select("Grid", "Note (given)").row(0) == ("C/2", "x")


def test_a_further_axis_is_a_column(answer):
    sheets = loadtables.load(EXAMPLES / "roof-sheets.toml")
    case = {"table": "roof", "system": "2-span"}
    found, _ = answer("Span m,Load kN/m2,Inner (cm)\n4,2,16\n4,2,", sheets, **case)
    where = {"where": {"inner_mm": 160}, "direction": "down"}
    best = loadtables.select(sheets, span_m=4, load=2, **case, **where)
    assert found["strength_value"][0] == best["strength_value"][0]
    assert "several values of inner_mm" in found["note"][1]


def test_the_command_writes_the_answer_and_tells_its_status(run, tmp_path):
    job = tmp_path / "job.csv"
    job.write_text(JOB)
    done = run("--schedule", "job.csv", "-o", "answer.csv")
    found = pl.read_csv(tmp_path / "answer.csv")
    masses = (found["mass_kg_m"] * pl.Series([4.5 * 10, 6 * 4])).to_list()
    assert found["total_mass_kg"].to_list() == pytest.approx(masses, abs=1e-3)
    assert done.exit_code == 0 and f"Total mass: {sum(masses):.0f} kg" in done.stdout

    job.write_text(f"{JOB}=J3,7,2,9,6,,L/200,1")
    done = run("--schedule", "job.csv", "-o", "answer.xlsx", "--json")
    assert done.exit_code == 1 and json.loads(done.stdout)["members"][2]["status"] == "none"
    sheet = openpyxl.load_workbook(tmp_path / "answer.xlsx")["Answer"]
    assert (sheet["A4"].data_type, sheet["C2"].value) == ("s", found["t_mm"][0])

    job.write_text(f"{JOB}J3,x,2,9,6,,L/200,1")
    done = run("--schedule", "job.csv", "-o", "answer.csv")
    assert done.exit_code == 2 and "error: job.csv, row 4 (J3)" in done.stderr
    assert pl.read_csv(tmp_path / "answer.csv")["profile"].count() == 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--schedule", "job.csv", "-o", "./job.csv"), "would be lost"),
        (("--schedule", "job.csv", "-o", "answer.pdf"), "must end in one of"),
        (("--schedule", "jobs.csv"), 'did you mean "job.csv"'),
        (("--span", "4"), "--load: must be given"),
    ],
)
def test_the_command_refuses(run, tmp_path, words, message):
    (tmp_path / "job.csv").write_text(JOB)
    done = run(*words)
    assert done.exit_code == 2 and message in done.stderr
    assert (tmp_path / "job.csv").read_text() == JOB
