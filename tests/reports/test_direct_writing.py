"""What is written straight into the PDF looks and reads as WeasyPrint would have set it."""

import io

import pikepdf
import pypdfium2
import pytest

from loadtables.catalogue.settings.presentation import Page
from loadtables.reports.book import Book
from loadtables.reports.chapters import basis, tables
from loadtables.reports.content.style import load_style
from loadtables.reports.edition import Edition
from loadtables.reports.graphics.svg import Canvas
from loadtables.reports.paper import lettering
from loadtables.reports.paper.document import document
from loadtables.reports.paper.flow import filled_pages
from loadtables.reports.paper.look import DocumentPart, Look
from loadtables.reports.paper.renderer import Renderer
from tests.support.catalogues import C200, JOISTS, catalogue
from tests.support.pages import page_texts, page_words

LOOK = Look(load_style(Page()), "Range")


def drawing(label="Span 4.50 m"):
    canvas = Canvas(200, 120)
    canvas.lines([[(5, 5), (190, 20), (150, 110)], [(5, 60), (60, 60)]], "#c2571a", 3, dash="9 4")
    canvas.lines([[(20, 70), (70, 70), (45, 110)]], "#123", 2, fill="#2b7f55")
    for i, align in enumerate(("start", "middle", "end")):
        canvas.text((100, 30 + 12 * i), label, 9, align, "#8a3b8f", bold=i == 1)
    canvas.text((100, 90), "f_y < 5 & ε", 10, angle=-30)
    canvas.text((200, 100), "beyond the edge", 9, "start")
    return str(canvas.svg())


def picture(content, scale=2):
    return pypdfium2.PdfDocument(content)[0].render(scale=scale).to_numpy().astype(int)


def assert_same_words(first, second):
    one, other = (
        sorted(page_words(each)[0], key=lambda word: (word.text, round(word.level), word.left))
        for each in (first, second)
    )
    assert [word.text for word in one] == [word.text for word in other]
    for a, b in zip(one, other, strict=True):
        assert (a.left, a.right, a.level) == pytest.approx((b.left, b.right, b.level), abs=0.4), a


@pytest.mark.parametrize("style", ["", "<style>svg { width: 300pt; height: 180pt }</style>"])
def test_a_drawing_is_the_same_as_by_weasyprint(style):
    foreign = drawing().replace("</svg>", "<g></g></svg>")
    assert "<path" in lettering.lift(foreign, LOOK)[0]
    assert "<path" not in lettering.lift(drawing(), LOOK)[0]
    direct, slow = (document(LOOK, [DocumentPart(style + svg)]) for svg in (drawing(), foreign))
    assert (picture(direct).min(axis=2) < 200).sum() > 5000
    assert (abs(picture(direct) - picture(slow)) > 100).sum() < 30


def test_a_label_in_another_script_is_left_to_weasyprint():
    assert "مجرى" in lettering.lift(drawing("مجرى"), LOOK)[0]


def test_drawings_share_a_frame_and_one_copy_of_each_font():
    labels, renderer = ["First", "Łódź", "Третий"], Renderer()
    parts = [DocumentPart(f"<h1>Title</h1>{drawing(label)}") for label in labels]
    content = document(LOOK, [*parts, DocumentPart("<p>Wrocław</p>")], renderer=renderer)
    assert renderer.workers.done["pages"] == 2
    for text, label in zip(page_texts(content), [*labels, "Wrocław"], strict=True):
        assert label in text
    pdf = pikepdf.open(io.BytesIO(content))
    streams = (each for each in pdf.objects if isinstance(each, pikepdf.Stream))
    assert sum("/Length1" in stream for stream in streams) == 2


@pytest.mark.parametrize("layout", ["standard", "uk"])
def test_a_page_of_tables_is_drawn_as_the_stylesheet_would_set_it(compute, tmp_path, layout):
    """A folder of templates, even with an empty extra.css, leaves the page to WeasyPrint."""
    (tmp_path / "own").mkdir()
    (tmp_path / "own/extra.css").write_text("")
    profiles = [{**C200, "name": f"C{h}", "h_mm": h, "t_mm": [0.8, 2, 3]} for h in range(150, 155)]
    table = {**JOISTS, "spans_m": [4.0, 6.0], "print": {"layout": layout}}
    tables_ = {"one": table, "two": {**table, "profiles": ["C150"], "deflection_limits": [200]}}
    contents, rendered = [], []
    for page in {}, {"templates": "own"}:
        book = Book(Edition(compute(catalogue(page=page, profile=profiles, tables=tables_))))
        parts = list(filled_pages(book.look, tables.parts(book)))
        contents.append(document(book.look, parts, renderer=Recording(rendered)))
    assert ["Table 1" in html for html in rendered] == [False, True]
    drawn, set_ = (pikepdf.open(io.BytesIO(content)) for content in contents)
    assert len(drawn.pages) == len(set_.pages)
    assert bookmarks(drawn) == pytest.approx(bookmarks(set_), abs=0.1)
    assert_same_words(*contents)
    # Specks at the edges of letters average out over a point. A shifted or tinted rule does not.
    difference = picture(contents[0], scale=4)[:3360, :2380] - picture(contents[1], 4)[:3360, :2380]
    strips = abs(difference.reshape(840, 4, 17, 140, -1).mean(axis=(1, 3)))
    assert (strips.max() < 16, strips.mean() < 0.1) == (True, True), (strips.max(), strips.mean())


def test_the_design_basis_reads_as_the_stylesheet_would_set_it(compute, tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/extra.css").write_text("")
    contents, rendered = [], []
    for page in {}, {"templates": "own"}:
        book = Book(Edition(compute(catalogue(page=page))))
        contents.append(document(book.look, list(basis.parts(book)), renderer=Recording(rendered)))
    assert ["One simply supported span" in html for html in rendered] == [False, True]
    assert page_texts(contents[0])[0].split() == page_texts(contents[1])[0].split()
    assert_same_words(*contents)


class Recording(Renderer):
    """Adds the HTML that it renders to a list."""

    def __init__(self, rendered):
        super().__init__()
        self._rendered = rendered

    def pages(self, chunks):
        self._rendered.append("".join(chunk.html for chunk in chunks))
        return super().pages(chunks)


def bookmarks(pdf):
    """The page and the level that each bookmark leads to, in one list."""
    pages = [page.obj.objgen for page in pdf.pages]
    with pdf.open_outline() as outline:
        places = [item.destination for top in outline.root for item in (top, *top.children)]
    assert len(places) >= 2
    return [each for place in places for each in (pages.index(place[0].objgen), float(place[3]))]


def test_wrapped_small_print_keeps_its_words_within_the_room():
    words = " ".join(f"<b>M</b><sub>b{i}</sub> &lt; word{i}," for i in range(60))
    html = f'<div data-plain="9 13 200" style="margin-right: 200pt"><p>{words}</p></div>'
    style = "<style>div:not(.running) { margin-right: 200pt }</style>"
    plain = f'{style}<div data-plain="9 13 200"><p>{words}</p></div>'
    assert "word59" not in lettering.lift(plain, LOOK)[0]
    assert "word59" in lettering.lift(html, LOOK)[0]
    assert_same_words(*(document(LOOK, [DocumentPart(each)]) for each in (plain, html)))
