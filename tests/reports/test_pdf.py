"""The PDF, read back with PDFium and pikepdf."""

import csv
import io
import math
import re

import pikepdf
import pytest

import loadtables
from loadtables import CatalogueError
from loadtables.reports import pdf
from loadtables.reports.book import Book, look_of
from loadtables.reports.chapters import usage
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.look import DocumentPart
from tests.support import catalogues
from tests.support.catalogues import C200, JOISTS, catalogue
from tests.support.pages import page_texts, printed, table_parts, text_extent

# The thinnest is outside the standard: its flange has b/t over 60.
RANGE = catalogue(
    revision="B",
    profile=[
        {**C200, "name": f"C{h}", "h_mm": h, "t_mm": [1.0, 1.5, 2.0, 2.5]} for h in (150, 200, 250)
    ],
    tables={"joists": {**JOISTS, "systems": ["1-span", "2-span"], "deflection_limits": [200]}},
)
ROW = re.compile(r"(?m)^.*(?:strength|L/200) ((?:(?:\d+\.\d\d\S?|– ¹) ?){3})$")
CELL = re.compile(r"(\d+\.\d\d|–) ?([*†‡§¹]?)")


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return catalogues.compute(tmp_path_factory.mktemp("range"), RANGE)


@pytest.fixture(scope="module")
def folder(results, tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition")
    loadtables.publish(results, folder, formats=["pdf", "xlsx", "parquet"], jobs=1)
    return folder / "range"


@pytest.fixture(scope="module")
def texts(folder):
    return page_texts((folder / "catalogue.pdf").read_bytes())


def rows(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8"))))


def table_pages(texts):
    return [text for text in texts if "Own weight:" in text]


def cells_as_read(text):
    """Each figure of a page, with the check that the page's legend gives for it."""
    legend = re.search("Governed by: (.*)", text)[1].replace(" with ", "+")
    checks = dict(re.findall(r"(unmarked|[*†‡§]) ([a-z+]+)", legend)) | {"¹": ""}
    for row in ROW.finditer(text):
        usual = "deflection" if "L/200" in row[0] else checks["unmarked"]
        yield from ((value, checks.get(sign, usual)) for value, sign in CELL.findall(row[1]))


def test_the_pdf_and_the_csv_files_agree(folder, texts):
    cells = sorted(rows(folder / "results.csv"), key=lambda row: row["system"])
    expected = [
        (f"{math.floor(float(c['value']) * 100 + 1e-9) / 100:.2f}", c["governing"])
        if c["value"]
        else ("–", "")
        for c in cells
    ]
    assert [cell for text in table_pages(texts) for cell in cells_as_read(text)] == expected
    assert {"bending", "bending+shear"} <= {governing for _, governing in expected}
    flat = [row for path in sorted((folder / "tables").iterdir()) for row in rows(path)]
    values = [row[span] or "–" for row in flat for span in ("3.0", "4.5", "6.0")]
    assert values == [value for value, _ in expected]


def test_each_table_page_stands_alone(folder, texts):
    (reason,) = {row["note"] for row in rows(folder / "results.csv") if not row["value"]}
    assert len(table_pages(texts)) > 1
    for text in table_pages(texts):
        number = f"{texts.index(text) + 1} / {len(texts)}"
        for wanted in ("kN/m", "EN 1993-1-3", "System:", "Restraint:", "Revision B", number):
            assert wanted in text
        assert "unmarked bending" in text
        assert (reason in text) == ("– ¹" in text)


def test_contents_links_and_bookmarks_lead_to_their_pages(folder, texts):
    with pikepdf.open(folder / "catalogue.pdf") as book, book.open_outline() as outline:
        items = [each for item in outline.root for each in (item, *item.children)]
        pages = [pikepdf.Page(item.destination[0]).index for item in items]
        links = [pikepdf.Page(link.Dest[0]).index for link in book.pages[1].Annots]
        assert list(dict.fromkeys(links)) == list(dict.fromkeys(pages))
        assert len(items) == 8
        for item, page in zip(items, pages, strict=True):
            assert item.title in texts[page]
        numbers = re.findall(r"(?m)(?:^| )(\d+)$", texts[1].split(" / ")[0].rpartition("\n")[0])
        assert [int(number) for number in numbers] == [page + 1 for page in pages]


def test_bytes_repeat_on_workers(results, folder, tmp_path):
    for path in loadtables.publish(results, tmp_path, formats=["pdf", "xlsx", "parquet"], jobs=2):
        assert path.read_bytes() == (folder.parent / path.relative_to(tmp_path)).read_bytes(), (
            path.name
        )


def test_the_worked_example_picks_the_lightest_adequate_profile(results):
    found = usage.example(Book(Edition(results)), "joists")
    masses = {(p["profile"], p["t_mm"]): p["mass_kg_m"] for p in results.properties.to_dicts()}
    for cell in results.cells.filter(**found.case).to_dicts():
        if (cell["value"] or 0) < found.loads[cell["limit"]]:
            masses.pop((cell["profile"], cell["t_mm"]), None)
    chosen = found.profiles[-1]["strength"]
    assert (chosen["profile"], chosen["t_mm"]) == min(masses, key=masses.get)


def test_long_names_and_sixty_spans_stay_on_their_pages(compute):
    names = ["Extra heavy duty galvanised channel, series 2000, type B", "<b>x</b> & שלום"]
    table = {**JOISTS, "spans_m": {"from": 0.75, "to": 15.5, "step": 0.25}}
    table |= {"title": "A long title " * 9, "print": {"centres_m": [0.4, 0.6], "decimals": 0}}
    source = catalogue(profile=[{**C200, "name": name} for name in names], tables={"t": table})
    book = Book(Edition(compute({**source, "page": {"paper": "Letter"}})))
    parts = table_parts(book)
    content = document(book.look, parts)
    texts = page_texts(content)
    assert len(texts) == sum(part.html.count('class="page"') for part in parts) > 1
    assert min(min(extent) for extent in text_extent(content)) > 41
    assert all("<b>x</b> &" in text and "the load is less than 1" in texts[-1] for text in texts)
    assert all(" 2.00 5.73 down strength " in text for text in texts)
    bodies = [text.partition("System:")[2] for text in texts]
    lines = [line for text in bodies for line in re.findall(r"kN/m² at (?:0\.[46]0 m )?(.*)", text)]
    assert sum(len(re.findall(r"[0-9]+|–", line)) for line in lines) == 2 * 2 * 2 * 60


def test_one_changed_profile_leaves_most_chunks_as_they_were(compute):
    def chunks(lip):
        profiles = [{**C200, "name": f"C{h}", "h_mm": h} for h in range(100, 300, 2)]
        profiles[50]["c_mm"] = lip
        table = {**JOISTS, "deflection_limits": [150, 200, 250, 300, 360]}
        book = Book(Edition(compute(catalogue(profile=profiles, tables={"t": table}))))
        return {part.html for part in table_parts(book)}

    before, after = chunks(20), chunks(22)
    assert (len(after - before), len(after) > 5) == (1, True)


def with_templates(compute, tmp_path, files, **page):
    for name, content in files.items():
        (tmp_path / "own" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "own" / name).write_text(content, "utf-8")
    return compute(catalogue(page={"templates": "own", **page}))


def test_a_user_adds_a_language_and_overrides_a_template(compute, tmp_path):
    files = {
        "languages/sv.toml": 'decimal = "comma"\n[wording]\n"Contents" = "Innehåll"',
        "basis.html": '{% include "default/basis.html" %}<p>Call {{ title }}</p>',
    }
    texts = page_texts(printed(with_templates(compute, tmp_path, files, language="sv")))
    assert "Innehåll" in texts[1]
    assert "Design basis" in texts[2]
    assert "Call Test range" in texts[2]
    assert "3,00 4,50 6,00" in table_pages(texts)[0]


@pytest.mark.parametrize(
    ("running", "message"),
    [
        ("{{ title.__class__.__mro__ }}", "unsafe"),
        ('{% include "../range.toml" %}', "range.toml"),
        ("{% if %}", "running.html, line 1"),
        ('<img src="FOLDER/range.toml">', "cannot be loaded"),
        ('<img src="../range.toml">', "cannot be loaded"),
    ],
)
def test_a_template_stays_in_its_sandbox(compute, tmp_path, running, message):
    files = {"running.html": running.replace("FOLDER", tmp_path.as_uri())}
    look = look_of(with_templates(compute, tmp_path, files).catalogue)
    with pytest.raises(CatalogueError, match=message):
        document(look, [DocumentPart("<p>Page</p>")])


def test_a_logo_that_is_no_picture_is_refused(compute, tmp_path):
    (tmp_path / "logo.png").write_text("not a picture")
    with pytest.raises(CatalogueError, match="logo"):
        dict(pdf.files(Edition(compute(catalogue(page={"logo": "logo.png"})))))
