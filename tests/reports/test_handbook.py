"""The handbook as its customer sees it: families, drawings, marks, and nothing of the program."""

import re
import tomllib
from collections import Counter
from itertools import combinations, pairwise

import polars as pl
import pypdfium2
import pytest

import loadtables
from loadtables.core.text import remedied, text, without_remedies
from loadtables.reports import data_sheets, pdf
from loadtables.reports.book import Book
from loadtables.reports.chapters import drawings, properties
from loadtables.reports.content.units import Units
from loadtables.reports.edition import Edition
from loadtables.reports.graphics.chart import Axis, ChartCurve, Plot
from loadtables.reports.graphics.svg import Canvas
from tests.support import catalogues
from tests.support.catalogues import C200, EXAMPLES, JOISTS, catalogue
from tests.support.pages import page_texts, page_words, printed

ZEDS = [
    C200 | {"name": f"{h} Z {t * 10:.0f}", "family": "Zeds", "shape": "Z", "h_mm": h, "t_mm": t}
    for h in (170, 200)
    for t in (1.6, 2.0)
]
CEES = [C200 | {"family": "Cees", "t_mm": [1.6, 2.0], "b2_mm": 64}]
SHEETED = {"type": "sheeting", "fastener_mm": 33, "C_D_kNm_m": 0.65}
PURLINS = JOISTS | {
    "families": ["Zeds"],
    "restraints": ["no bars", "1 bar"],
    "deflection_limits": [180],
    "forces": False,
    "print": {"layout": "uk", "centres_m": [1.5]},
}
RANGE = catalogue(
    profile=ZEDS + CEES,
    restraints={"braced": {"type": "full"}, "no bars": SHEETED, "1 bar": SHEETED | {"sag_bars": 1}},
    tables={"joists": JOISTS, "single": PURLINS, "double": PURLINS | {"systems": ["2-span"]}},
    page={"data_sheets": True},
)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    results = catalogues.compute(tmp_path_factory.mktemp("handbook"), RANGE)
    return dict(pdf.files(Edition(results)))


@pytest.fixture(scope="module")
def pages(files):
    return page_texts(files["catalogue.pdf"])


def test_each_family_has_its_drawing_its_properties_its_tables_and_its_charts(files, pages):
    outline = pypdfium2.PdfDocument(files["catalogue.pdf"]).get_toc(max_depth=2)
    listed = [(each.level, each.get_title()) for each in outline][2:]
    chapters = ["Profiles", "Section properties", "Table 1: joists"]
    zeds = [*chapters, "Table 2: single", "Table 3: double", "Load-span charts"]
    cees = [*chapters, "Load-span charts"]
    assert listed == [(0, "Zeds"), *((1, z) for z in zeds), (0, "Cees"), *((1, c) for c in cees)]
    before, after = re.split(r"(?m)^Cees$", "\n".join(pages[2:]), maxsplit=1)
    assert "C200" not in before.partition("\nZeds\n")[2] and " Z " not in after


def test_a_product_code_is_printed_as_it_is(pages):
    whole = " ".join(pages)
    assert "C200 × 1.60" in whole and "170 Z 16" in whole
    assert not re.search(r"Z \d\d ×", whole)


def test_an_assumption_stands_once_and_nothing_is_for_the_checker(pages):
    whole = " ".join(" ".join(pages).split())
    assert whole.count("Screws 33 mm from the web") == 1
    assert whole.count("on the centre line of the steel") == 1
    assert not re.search(r"(?m)^any\b| any any|engineer|loadtables|_mm|= \"", " ".join(pages))


def test_every_figure_lies_above_the_foot_of_its_page(files, pages):
    """The heights that were measured in Python hold, so no page has run over."""
    for words, page in zip(page_words(files["catalogue.pdf"])[1:], pages[1:], strict=True):
        assert len(re.findall(r"(?m)^Table \d: \w+ ?\nZeds ·|^Table \d: \w+ ?\nCees ·", page)) == (
            page.count("Governed by:")
        )
        assert min(word.level for word in words if word.level > 30) > 50


def test_a_data_sheet_holds_one_profile_and_its_basis(files):
    names = ["170-Z-16", "170-Z-20", "200-Z-16", "200-Z-20", "C200"]
    assert list(files) == ["catalogue.pdf", *(f"data-sheets/{name}.pdf" for name in names)]
    sheet = " ".join(page_texts(files["data-sheets/C200.pdf"]))
    assert all(words in sheet for words in ("Table 1: joists", "Gross section", "Design basis"))
    assert " Z " not in sheet and "Table 2" not in sheet and "sag bar" not in sheet


def test_a_data_sheet_names_only_its_own_tests_and_explains_each_reaction(compute):
    """A hat has an inner reaction, but none at its very end."""
    hat = {key: value for key, value in C200.items() if key != "c_mm"}
    hat |= {"name": "Hat", "shape": "hat", "h_mm": 80, "b2_mm": 30}
    block = {"kind": "beam", "profile": "C200", "t_mm": 2.0, "source": "Report 9", "gamma_M": 1.1}
    declared = {"d": block | {"M_down_kNm": 9}}
    source = catalogue(profile=[C200, hat], declared=declared, page={"data_sheets": True})
    made = data_sheets.files(Book(Edition(compute(source))))
    tested, other = (" ".join(page_texts(content)) for _, content in made)
    assert "Report 9" in tested and "Report 9" not in other
    assert "Web crippling of a flange that is not fastened" in other


def shape_of(compute, *profiles):
    (shape,) = drawings.shapes_of(Book(Edition(compute(catalogue(profile=list(profiles))))))
    return {each.letter: (each.lengths, each.slopes) for each in shape.letters}


def test_the_lettered_dimensions_are_those_that_the_maker_gave(compute):
    other = C200 | {"name": "C150", "h_mm": 150, "b_mm": 60, "b2_mm": 55, "lip_deg": 50}
    assert shape_of(compute, C200 | {"lip_deg": 75}, other) == {
        "h": ((200, 150), ()),
        "b": ((70, 60), ()),
        "b₂": ((70, 55), ()),
        "c": ((20, 20), (75, 50)),
    }


def test_a_hat_is_lettered_as_its_columns_are(compute):
    hat = {key: value for key, value in C200.items() if key != "c_mm"}
    found = shape_of(compute, hat | {"shape": "hat", "h_mm": 80, "b_mm": 50, "b2_mm": 30})
    assert (found["b"][0], found["b₂"][0]) == ((50,), (30,))


def test_lips_that_lean_in_opposite_ways_have_a_drawing_each(compute):
    """Both slope at 50° to the flange."""
    profiles = [C200 | {"name": f"C{angle}", "lip_deg": angle} for angle in (50, 130)]
    assert len(drawings.shapes_of(Book(Edition(compute(catalogue(profile=profiles)))))) == 2


def test_bends_of_several_radii_are_not_given_one(compute):
    bent = {"name": "P", "shape": "polyline", "t_mm": 2.0, "r_mm": 3, "grade": "S450GD"}
    bent |= {"lengths_mm": [20, 70, 200, 70, 20], "angles_deg": [90] * 4, "start_deg": 90}
    results = compute(catalogue(profile=[bent | {"radii_mm": [2, 6, 6, 2]}]))
    dimensions, *_ = properties.property_blocks(Book(Edition(results)))
    assert "2–6" in [cell.text for cell in dimensions.grid.rows[0].cells]


@pytest.mark.parametrize("example", ["sigma-beams", "z-and-paired-beams", "handbook"])
def test_every_letter_of_a_table_is_in_its_drawing(example):
    read = loadtables.load(EXAMPLES / f"{example}.toml")
    book = Book(Edition(loadtables.Results(read, *[pl.DataFrame()] * 3)))
    (chapter,) = drawings.parts(book)
    for shape, figure in zip(drawings.shapes_of(book), chapter.figures, strict=True):
        drawn = set(re.findall(r">([^<>]+)</text>", figure.svg))
        assert {each.letter for each in shape.letters} | {"t", "r"} <= drawn


def test_a_warning_on_every_value_is_said_once(compute):
    """The eaves beam's flange slopes, and each of its cells says so."""
    eaves = {"name": "E", "shape": "polyline", "t_mm": 2.0, "r_mm": 3, "grade": "S450GD"}
    eaves |= {"lengths_mm": [20, 90, 230, 90, 20], "angles_deg": [90, 80, 90, 90], "start_deg": 100}
    table = JOISTS | {"restraints": ["held"], "method": "finite-strip", "forces": False}
    held = {"held": SHEETED | {"S_kN": 20000}}
    results = compute(catalogue(profile=[eaves], restraints=held, tables={"t": table}))
    (page,) = (page for page in page_texts(printed(results)) if "Governed by" in page)
    assert "All values: the top flange slopes at 10°" in page
    assert not re.search(r"\d\.\d\d\S?¹", page)


def test_a_customer_reads_the_reason_and_not_the_remedy():
    note = text("{first}; {rest}", first=remedied(text("it is loose"), "set x = 1"), rest="so")
    assert (str(note), str(without_remedies(note))) == (
        "it is loose: set x = 1; so",
        "it is loose; so",
    )


def test_the_leaders_of_a_chart_do_not_cross(monkeypatch):
    """A curve that ends early and high would send its leader through those of the others."""
    drawn = []
    monkeypatch.setattr(Canvas, "lines", lambda _, lines, *a, **k: drawn.append(list(lines)))
    early = [ChartCurve("early", [1, 2], [50, 10.2])]
    rest = [ChartCurve(f"late {i}", [1, 9], [90, 10 + i / 9]) for i in range(1, 6)]
    Plot(early + rest, Axis("x"), Axis("y"), (240, 180), Units())

    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    assert len(drawn[-1]) == 6
    for one, other in combinations(drawn[-1], 2):
        for a, b in pairwise(one):
            assert all(
                side(a, b, c) * side(a, b, d) >= 0 or side(c, d, a) * side(c, d, b) >= 0
                for c, d in pairwise(other)
            )


def test_the_example_handbook_says_each_thing_once():
    written = (EXAMPLES / "handbook.toml").read_text("utf-8")
    source, codes = (
        tomllib.loads(written),
        (EXAMPLES / "handbook.csv").read_text("utf-8").split("\n"),
    )
    assert len(codes) > 100 and not any(row.split(",")[0] in written for row in codes[1:] if row)
    blocks = [b for key in ("restraints", "systems", "tables") for b in source[key].values()]
    assert max(Counter(map(repr, blocks)).values()) == 1
