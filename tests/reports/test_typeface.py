"""The maker's own typeface, made here of plain blocks, and letters that no font has."""

import io

import pikepdf
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import loadtables
from loadtables import CatalogueError
from loadtables.catalogue.settings.presentation import Page
from loadtables.reports.book import Book
from loadtables.reports.content.style import load_style
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.look import DocumentPart, Look
from loadtables.reports.paper.renderer import Renderer
from tests.support.catalogues import C200, catalogue
from tests.support.pages import page_words, table_parts

UNASSIGNED = "\u0e3c"  # a gap among the Thai letters, so no font of the machine has it
OWN = {"typeface": {"regular": "own.ttf", "bold": "own.ttf"}}


def save_font(path, letters="0123456789.C", *, cubic=False, advance=800, permissions=0):
    """Each letter is a block 0.3 em wide and 0.7 em high, on 2000 units to the em."""
    names = [".notdef", *(f"u{ord(letter):04X}" for letter in letters)]
    builder, glyphs = FontBuilder(2000, isTTF=not cubic), {}
    for name in names:
        pen = T2CharStringPen(advance, None) if cubic else TTGlyphPen(None)
        pen.moveTo((100, 0))
        for corner in (100, 1400), (700, 1400), (700, 0):
            pen.lineTo(corner)
        pen.closePath()
        glyphs[name] = pen.getCharString() if cubic else pen.glyph()
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict(zip(map(ord, letters), names[1:], strict=True)))
    builder.setupCFF("Blocks", {}, glyphs, {}) if cubic else builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(names, (advance, 100)))
    builder.setupHorizontalHeader(ascent=1600, descent=-400)
    builder.setupNameTable({"familyName": "Blocks", "styleName": "Regular"})
    builder.setupOS2(fsType=permissions)
    builder.setupPost()
    builder.save(path)


def printed_tables(results):
    book, warnings = Book(Edition(results)), []
    renderer = Renderer(warn=warnings.append)
    return document(book.look, table_parts(book), renderer=renderer), warnings


@pytest.mark.parametrize("cubic", [False, True])
def test_the_pages_take_the_makers_letters_and_fira_sans_for_the_rest(compute, tmp_path, cubic):
    save_font(tmp_path / "own.ttf", cubic=cubic)
    content, warnings = printed_tables(compute(catalogue(page=OWN)))
    words = {word.text: word for word in page_words(content)[0]}
    # Three advances of 0.4 em and a block of 0.3 em, in type of 7.6 points.
    assert words["C200"].right - words["C200"].left == pytest.approx(1.5 * 7.6, abs=0.05)
    assert "strength" in words and not warnings
    with pikepdf.open(io.BytesIO(content)) as pdf:
        for font in pdf.pages[0].Resources.Font.values():
            file = font.DescendantFonts[0].FontDescriptor.FontFile2.read_bytes()
            embedded = TTFont(io.BytesIO(file))
            eight = embedded["glyf"][embedded.getBestCmap()[ord("8")]]
            assert (len(eight.coordinates), eight.yMax) == (4, 700)


def test_a_wide_typeface_is_reduced(compute, tmp_path):
    save_font(tmp_path / "own.ttf", "".join(map(chr, range(33, 127))), advance=2000)
    words = page_words(printed_tables(compute(catalogue(page=OWN)))[0])[0]
    name = next(word for word in words if word.text == "C200")
    assert name.right - name.left < 0.7 * 3.3 * 7.6


def test_a_letter_that_no_font_has_is_named_once(compute, tmp_path):
    results = compute(catalogue(profile=[{**C200, "name": f"C{UNASSIGNED}"}]))
    with pytest.warns(UserWarning, match=r"no font has U\+0E3C, so") as warnings:
        loadtables.publish(results, tmp_path, formats=["pdf"], jobs=1)
    assert len(warnings) == 1


def test_a_page_that_is_never_cached_counts_as_rendered():
    look, renderer = Look(load_style(Page()), "Range"), Renderer(warn=lambda _: None)
    document(look, [DocumentPart(f"<p>{UNASSIGNED}</p>")], renderer=renderer)
    assert not renderer.repeatable
    assert renderer.workers.done["pages"] == 1


def test_the_makers_typeface_gives_the_letters_of_other_scripts(compute, tmp_path):
    save_font(tmp_path / "own.ttf", UNASSIGNED)
    source = catalogue(profile=[{**C200, "name": f"C{UNASSIGNED}"}], page=OWN)
    content, warnings = printed_tables(compute(source))
    assert not warnings
    assert any(UNASSIGNED in word.text for word in page_words(content)[0])


def cut_short(path):
    save_font(path)
    path.write_bytes(path.read_bytes()[:-40])


@pytest.mark.parametrize(
    ("save", "message"),
    [
        (lambda path: path.write_text("no font"), "own.ttf.*not a sound TrueType"),
        (cut_short, "own.ttf.*not a sound TrueType"),
        (lambda path: save_font(path, permissions=2), "own.ttf.*no PDF may carry"),
        (lambda path: None, "own.ttf"),
    ],
)
def test_a_font_that_cannot_be_used_is_refused(compute, tmp_path, save, message):
    save(tmp_path / "own.ttf")
    with pytest.raises(CatalogueError, match=message):
        printed_tables(compute(catalogue(page=OWN)))
