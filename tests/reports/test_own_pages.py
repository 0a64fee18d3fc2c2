"""The maker's own pages, from their Markdown files to the PDF and the HTML."""

import base64
import json

import pypdfium2
import pytest
from PIL import Image

import loadtables
from tests.support.catalogues import C200, catalogue, write
from tests.support.editions import build, run
from tests.support.pages import page_texts

COMPANY = """\
# Our company

Tested to TR_2024, "as written" -- with f<sub>y</sub>. <!-- unprinted -->

- first item

| Depth | Cleat |
|---|---|
| 142 | CL_1 |

![The works](art/the%20works.png "Seen from the road"){width=50%}
"""


def source(*pages):
    return catalogue(profile=[C200 | {"family": "Cees"}], page={"own_pages": list(pages)})


@pytest.fixture
def home(tmp_path):
    (tmp_path / "pages/art").mkdir(parents=True)
    (tmp_path / "pages/company.md").write_text(COMPANY, "utf-8")
    Image.new("RGB", (40, 20), "red").save(tmp_path / "pages/art/the works.png")
    return tmp_path


def test_pages_stand_in_their_places_and_in_the_contents_and_the_html(home):
    cees = {"family": "Cees"}
    places = {"back": {}, "after-family": cees, "before-family": cees, "after-basis": {}}
    for place in places:
        (home / f"{place}.md").write_text(f"# Title {place}\n\nWords of {place}.", "utf-8")
    listed = [{"file": f"{place}.md", "place": place} | more for place, more in places.items()]
    build(home, source(*listed, "pages/company.md"), "--formats", "pdf,html")
    content = (home / "output/range/catalogue.pdf").read_bytes()
    pages = page_texts(content)

    def page_of(words):
        return next(i for i, page in enumerate(pages) if words in page and i > 1)

    assert page_of("Tested to") == 2
    assert 2 < page_of("Partial factors") < page_of("Words of after-basis")
    assert page_of("Words of after-basis") < page_of("Words of before-family")
    assert page_of("Words of before-family") + 1 < page_of("Words of after-family")
    assert page_of("Words of back") == len(pages) - 1
    assert all(f"Title {place}" in pages[1] for place in places)
    assert "Our company" in pages[1]
    for words in 'TR_2024, "as written" --', "first item", "142 CL_1", "Seen from the road":
        assert words in pages[2]
    assert "unprinted" not in pages[2]
    page = pypdfium2.PdfDocument(content)[2]
    (picture,) = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    left, _, right, _ = picture.get_bounds()
    assert right - left == pytest.approx((595.28 - 2 * 42) / 2, abs=8)
    html = (home / "output/range/catalogue.html").read_text("utf-8")
    embedded = base64.b64encode((home / "pages/art/the works.png").read_bytes()).decode()
    assert all(each in html for each in (embedded, "<td>CL_1</td>", "f<sub>y</sub>", "of back"))


@pytest.mark.parametrize(
    ("markdown", "said"),
    [
        ("# A\n\nSee\n![](lost.png)", 'company.md, line 4: "lost.png" does not exist'),
        ("# A\n![](https://example.com/a.png)", "is not fetched"),
        ("# A\n![](../../outside.png)", "must lie inside the catalogue's folder"),
        ("# A\n![](drawing.pdf)", "must be a PNG, JPEG or SVG"),
        ("# A\n![](damaged.png)", 'the picture "damaged.png" is not a sound picture'),
        ("# A\n![](borrows.svg)", 'shows another file, "photo.png"'),
        ("No heading", "has no title"),
    ],
)
def test_check_names_the_fault_of_a_page(home, markdown, said):
    (home / "pages/company.md").write_text(markdown, "utf-8")
    (home / "pages/damaged.png").write_bytes(b"no picture")
    (home / "pages/borrows.svg").write_text('<svg><image href="photo.png"/></svg>', "utf-8")
    result = run("check", write(home, source("pages/company.md")))
    assert result.exit_code == 2
    assert said in " ".join(result.output.split())


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("pages/compny.md", 'does not exist.*did you mean "company.md"'),
        ({"file": "pages/company.md", "place": "after-family"}, "needs the name of a family"),
        ({"file": "pages/company.md", "family": "Cees"}, "family needs place"),
        (
            {"file": "pages/company.md", "place": "before-family", "family": "Ces"},
            r'own_pages\[1\].family: "Ces" is no family; did you mean "Cees"',
        ),
    ],
)
def test_a_faulty_entry_is_named(home, entry, said):
    with pytest.raises(loadtables.CatalogueError, match=said):
        loadtables.load(write(home, source(entry)))


def test_other_html_and_links_to_files_are_plain_text_with_a_warning(home):
    (home / "pages/company.md").write_text("# A\n\n<div>[sheet](data.pdf)", "utf-8")
    said = build(home, source("pages/company.md"), "--formats", "html")
    assert '"<div>" is printed as it stands' in said
    assert '"data.pdf" is no web or mail address' in said
    assert "&lt;div&gt;<a>sheet</a>" in (home / "output/range/catalogue.html").read_text("utf-8")


def test_a_changed_picture_rebuilds_and_lapses_the_signature_but_a_move_does_not(home):
    def manifest():
        return json.loads((home / "output/range/manifest.json").read_text("utf-8"))

    run("sign", write(home, source("pages/company.md")), "--by", "Office", "--jobs", 1)
    moved = source({"file": "pages/company.md", "place": "back"})
    build(home, moved, "--formats", "html")
    before = manifest()
    assert before["signature"]
    assert {"pages/company.md", "pages/art/the works.png"} <= before["inputs"].keys()
    Image.new("RGB", (40, 20), "blue").save(home / "pages/art/the works.png")
    assert "changed: the page pages/company.md" in build(home, moved, "--formats", "html")
    assert manifest()["files"]["catalogue.html"] != before["files"]["catalogue.html"]
