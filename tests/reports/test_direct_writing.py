"""What is written straight into the PDF looks and reads as WeasyPrint would have set it."""

import io
import re

import pikepdf
import pypdfium2
import pytest

from loadtables.catalogue.settings.presentation import Page
from loadtables.reports.book import Book
from loadtables.reports.chapters import tables
from loadtables.reports.content.style import load_style
from loadtables.reports.edition import Edition
from loadtables.reports.graphics.svg import Canvas
from loadtables.reports.paper import lettering
from loadtables.reports.paper.document import document
from loadtables.reports.paper.flow import filled_pages
from loadtables.reports.paper.look import DocumentPart, Look
from loadtables.reports.paper.renderer import Renderer
from tests.support.catalogues import JOISTS, catalogue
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


def picture(content):
    return pypdfium2.PdfDocument(content)[0].render(scale=2).to_numpy().astype(int)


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


def test_small_print_stands_where_the_stylesheet_would_put_it(compute, tmp_path):
    """A folder of templates, even with an empty extra.css, leaves it to WeasyPrint."""
    (tmp_path / "own").mkdir()
    (tmp_path / "own/extra.css").write_text("")
    contents, frames = [], []
    for page in {}, {"templates": "own"}:
        table = {**JOISTS, "deflection_limits": [200]}
        book = Book(Edition(compute(catalogue(page=page, tables={"t": table}))))
        parts = list(filled_pages(book.look, tables.parts(book)))
        contents.append(document(book.look, parts))
        frames.append(lettering.lift(str(parts[0].html), book.look)[0])
    assert [bool(re.search("Governed by|Restraint:", frame)) for frame in frames] == [False, True]
    assert_same_words(*contents)
    assert (abs(picture(contents[0]) - picture(contents[1])) > 150).sum() < 100


def test_wrapped_small_print_keeps_its_words_within_the_room():
    words = " ".join(f"<b>M</b><sub>b{i}</sub> &lt; word{i}," for i in range(60))
    html = f'<div data-plain="9 13 200" style="margin-right: 200pt"><p>{words}</p></div>'
    style = "<style>div:not(.running) { margin-right: 200pt }</style>"
    plain = f'{style}<div data-plain="9 13 200"><p>{words}</p></div>'
    assert "word59" not in lettering.lift(plain, LOOK)[0]
    assert "word59" in lettering.lift(html, LOOK)[0]
    assert_same_words(*(document(LOOK, [DocumentPart(each)]) for each in (plain, html)))
