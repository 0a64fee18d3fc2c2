"""Every row and sheet is accounted for. Each expected value is the one typed into the sheet."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from loadtables.catalogue.reading.load import load
from tests.support.refusals import refusals
from tests.support.spreadsheets import BODY, CLEAN, ROWS, csv, put, rows_of, warnings_of, workbook

TOP, FIRST, SECOND = CLEAN.splitlines()
TRANSPOSED = "name,0750,Träger\nh_mm,150,200\nb_mm,62.5,70\nc_mm,18,20\nt_mm,1.5,2.25\n"
THICKER = ["Träger", 200, 70, 20, 3]


@pytest.mark.parametrize(
    "text",
    [
        f"Section,Depth,Flange,Lip,Thickness\n,h,b,c,t\n,mm,mm,mm,mm\n{BODY}",
        f"Section,Depth,Flange,Lip,Thickness\n,D,B,L,t\n,(mm),(mm),(mm),(mm)\n{BODY}",
        f"Section,Dimensions,,,\n,h mm,b mm,c mm,t mm\n{BODY}",
        f"Section,Overall,Flange,Lip,Nominal\nname,depth,width,length,thickness\n,mm,mm,mm,mm\n{BODY}",
        f",mm,mm,mm,mm\nname,h,b,c,t\n{BODY}",
        f"{TOP}\n,(h),(b),(c),(t)\n{BODY}",
        f"Section,Size,,,\n,Depth,Flange,Lip,Thickness\n,h,b,c,t\n,mm,mm,mm,mm\n{BODY}",
        f"Steel,S350GD\n{CLEAN}",
        f"{TOP}\n{FIRST}\n\nDeep\nt_mm,name,c_mm,b_mm,h_cm\n2.25,Träger,20,70,20\n",
        f"{TOP}\n{FIRST}\n{TOP},r_mm\n{SECOND},3\n",
        f"name,h,b,c,t\n,mm,mm,mm,mm\n{FIRST}\nname,h,b,c,t\n,m,cm,mm,mm\nTräger,0.2,7,20,2.25\n",
        f"name,h,b,c,t\n,mm,mm,mm,mm\n{FIRST}\nname,h,b,c,t\n,mm,mm,mm,mm\n{SECOND}\n",
        f"name,h,b,c,t\n,mm,mm,mm,mm\n{FIRST}\nname,h,b,c,t\n{SECOND}\n",
        f"{CLEAN}# galvanised, cut to length\n",
        TRANSPOSED,
        TRANSPOSED.replace(",", ";").replace(".", ","),
        "Range\n\nname,,0750,Träger\nh,mm,150,200\nb,mm,62.5,70\nc,mm,18,20\nt,mm,1.5,2.25\n",
    ],
)
def test_layouts_that_need_no_warning(tmp_path, text):
    path = csv(tmp_path, text)
    assert (rows_of(path), warnings_of(path)) == (ROWS, [])


@pytest.mark.parametrize(
    ("text", "rows", "words"),
    [
        (f"{CLEAN}#C,220,70,20,2\n", ROWS, "row 4: left out, as commented out"),
        (f"C,220,70,20,2\n{CLEAN}", ROWS, "row 1: figures above the first header are not read"),
        (f"name,h_mm,t_mm\nC,220,2\n\n{CLEAN}", ROWS, "row 1: the table under this header is left"),
        (
            f"{CLEAN}\nArt,X,Y,Q,G\nC,220,70,20,2",
            ROWS,
            "row 5: the table under this header is left",
        ),
        (f"{CLEAN},,,,3\n", [*ROWS, THICKER], "row 4: read as a further thickness"),
        (f"{CLEAN},200,,22,3\n", [*ROWS, ["Träger", 200, 70, 22, 3]], "a further thickness"),
        (f"Joists in S250GD\n{CLEAN}", ROWS, "row 1: names the steel S250GD, but that of"),
        (f"{CLEAN}Deep\n", ROWS, 'row 4: "Deep" stands alone'),
        (f"{CLEAN}Note:,cut to length\n", ROWS, "row 4"),
    ],
)
def test_layouts_that_warn(tmp_path, text, rows, words):
    path = csv(tmp_path, text)
    (warning,) = warnings_of(path)
    assert (rows_of(path), words in warning) == (rows, True)


@pytest.mark.parametrize(
    ("lone", "warns"),
    [
        ("C SIDE RAILS", False),
        ("Joists", False),
        ("NB folds are at 45 deg", False),
        ("C25020", True),
        ("250 C 20", True),
        ("Zed purlin 250", True),
        ("All below are rolled in S450GD", True),
    ],
)
def test_a_lone_text_warns_only_if_it_may_be_a_code_or_names_a_steel(tmp_path, lone, warns):
    path = csv(tmp_path, f"{TOP}\n{FIRST}\n{lone}\n{SECOND.replace('Träger', 'C200')}\n")
    read = load(path)
    assert len(read.profiles) == 2
    assert (lone in str(read.warnings), lone in str(read.reading.remarks)) == (warns, not warns)


def test_a_range_may_be_numbered_with_the_mark_of_a_comment(tmp_path):
    path = csv(tmp_path, CLEAN.replace("0750", "#1").replace("Träger", "#2") + "Total,350\n")
    assert [row[0] for row in rows_of(path)] == ["#1", "#2"]


def test_a_page_number_is_no_thickness(tmp_path):
    path = csv(tmp_path, "t_mm,name,h_mm,b_mm,c_mm\n2.25,Träger,200,70,20\n3\n")
    assert rows_of(path) == ROWS[1:]


def test_a_further_thickness_shares_no_price(tmp_path):
    text = f"{TOP.replace('t_mm', 't_core_mm')},price_per_m\n{SECOND},9\n,,,,3,\n"
    assert [p.price_per_m for p in load(csv(tmp_path, text)).profiles] == [9, None]


def test_a_ditto_mark_is_the_cell_above(tmp_path):
    path = csv(tmp_path, f'{CLEAN}"""",〃,do.,ditto,3\n')
    assert rows_of(path) == [*ROWS, THICKER]
    assert "row 4: a ditto mark is read as the cell above" in load(path).reading.remarks[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN.replace("0750", "〃"), "is a ditto mark with no profile directly above it"),
        (f"{TOP}\n,yd,mm,mm,mm\n{BODY}", 'the unit "yd" does not match the heading'),
        (f"{TOP},{TOP}\n{FIRST},{SECOND}\n", "if tables stand side by side"),
        ("Art,K1,K2\nD,150,200\nW,62.5,70\nL,18,20\ng,1.5,2\n", "if each profile is a column"),
        (f"{CLEAN},250,70,20,3\n", "row 4, name: is missing"),
        (TRANSPOSED.replace("200", "deep"), 'column C (Träger), h_mm: "deep"'),
    ],
)
def test_rows_that_are_refused(tmp_path, text, words):
    (message,) = refusals(csv(tmp_path, text))
    assert words in message


@pytest.mark.parametrize(
    ("title", "above", "below", "warns"),
    [
        ("grade", "S250GD", "", True),
        ("grade", "S250GD", "-", False),
        ("grade", "S350GD", "", False),
        ("r_mm", "3.0", "", False),
        ("lip_deg", "45", "", True),
        ("b2_mm", "60", "", False),
    ],
)
def test_a_blank_under_a_filled_cell_takes_the_default_aloud(tmp_path, title, above, below, warns):
    path = csv(tmp_path, f"{TOP},{title}\n{FIRST},{above}\n{SECOND},{below}\n")
    assert load(path).profiles[1].steel.fy == 350
    expected = [f"range.csv, row 3, {title}: is blank under a filled cell"] * warns
    assert [warning.partition(", and")[0] for warning in warnings_of(path)] == expected


def test_a_blank_flange_warns_if_the_profile_is_the_same(tmp_path):
    (warning,) = warnings_of(csv(tmp_path, f"{TOP},b2_mm\n{SECOND},60\nTräger,200,70,20,3,\n"))
    assert "row 3, b2_mm: is blank under a filled cell" in warning


def strike(*references):
    def change(book):
        for reference in references:
            book.active[reference].font = Font(strike=True)

    return change


def hide(dimensions, which):
    return lambda book: setattr(getattr(book.active, dimensions)[which], "hidden", True)


@pytest.mark.parametrize(
    ("change", "rows", "words"),
    [
        (strike("A2", "B2", "C2", "D2", "E2"), ROWS[1:], "row 2: left out, as struck through"),
        (strike("A3"), ROWS[:1], "row 3: left out, as struck through"),
        (strike("C3"), ROWS, "row 3, b_mm: is struck through, but is read"),
        (
            put(A3=CellRichText("Trä", TextBlock(InlineFont(strike=True), "ger"))),
            ROWS,
            "row 3, name: is partly struck through",
        ),
        (hide("row_dimensions", 3), ROWS, "row 3: hidden in the workbook, but read"),
        (hide("column_dimensions", "D"), ROWS, "rows 2, 3, c_mm: hidden in the workbook"),
        (lambda book: book.create_sheet("Zeds").append(["Z", 1, 2]), ROWS, '"Zeds": is not read'),
    ],
)
def test_what_a_workbook_hides_or_strikes_is_named(tmp_path, change, rows, words):
    path = workbook(tmp_path, change)
    (warning,) = warnings_of(path)
    assert (rows_of(path), words in warning) == (rows, True)


def test_naming_the_sheet_settles_the_others(tmp_path):
    path = workbook(tmp_path, lambda book: book.create_sheet("Zeds").append([1]), sheet="Sheet")
    assert warnings_of(path) == []
    assert 'sheet "Zeds": is not read' in load(path).reading.remarks[0]


def test_words_under_a_group_are_read_together(tmp_path):
    text = f"name,,,,,Size\n,Depth,Flange,Lip,t,Flange\n,,top,,,bottom\n,mm,mm,mm,mm,mm\n{FIRST},58"
    assert load(csv(tmp_path, text)).profiles[0].columns["b2_mm"] == 58


def test_a_word_and_a_letter_that_disagree_are_named(tmp_path):
    (warning,) = warnings_of(
        csv(tmp_path, f"name,Depth,Flange,Lip,t\n,h,c,L,\n,mm,mm,mm,mm\n{BODY}")
    )
    assert "Flange c: is read as b_mm, though it also says c_mm" in warning


def test_a_header_with_merged_cells(tmp_path):
    def change(book):
        book.active.insert_rows(1)
        put(A1="Section", B1="Dimensions (mm)", A2=None, B2="h", C2="b", D2="c", E2="t")(book)
        book.active.merge_cells("A1:A2")
        book.active.merge_cells("B1:E1")

    path = workbook(tmp_path, change)
    assert (rows_of(path), warnings_of(path)) == (ROWS, [])
