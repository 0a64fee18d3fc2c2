"""Reading a PDF back with PDFium, which shares no code with what wrote it."""

import ctypes
import re
from typing import NamedTuple

import pypdfium2

from loadtables.reports import pdf
from loadtables.reports.chapters import tables
from loadtables.reports.edition import Edition
from loadtables.reports.paper.flow import filled_pages


def printed(results) -> bytes:
    return dict(pdf.files(Edition(results)))["catalogue.pdf"]


def table_parts(book) -> list:
    """The pages of the load tables alone."""
    return list(filled_pages(book.look, tables.parts(book)))


def page_texts(content: bytes) -> list[str]:
    """The text of each page, with every kind of space as one plain space."""
    texts = (page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(content))
    return [re.sub(r"[^\S\n]+", " ", text.replace("\r\n", "\n")) for text in texts]


def text_extent(content: bytes) -> list[tuple[float, float]]:
    """For each page, how near its printed characters come to the left and right edges."""
    found = []
    for page in pypdfium2.PdfDocument(content):
        text = page.get_textpage()
        shown = (i for i in range(text.count_chars()) if text.get_text_range(i, 1).strip())
        boxes = [text.get_charbox(i) for i in shown]
        found.append((min(b[0] for b in boxes), page.get_width() - max(b[2] for b in boxes)))
    return found


class Word(NamedTuple):
    """Characters between spaces, with their extent across the page and their baseline."""

    text: str
    left: float
    right: float
    level: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def page_words(content: bytes) -> list[list[Word]]:
    """The words of each page, in the order in which they are copied."""
    return [list(_words(page.get_textpage())) for page in pypdfium2.PdfDocument(content)]


def _words(text):
    raw = pypdfium2.raw
    letters = "".join(chr(raw.FPDFText_GetUnicode(text, i)) for i in range(text.count_chars()))
    for word in re.finditer(r"\S+", letters):
        boxes = [text.get_charbox(i) for i in range(*word.span())]
        level = min(_baseline(text, i) for i in (word.start(), word.end() - 1))
        yield Word(word[0], min(b[0] for b in boxes), max(b[2] for b in boxes), level)


def _baseline(text, index):
    x, y = ctypes.c_double(), ctypes.c_double()
    pypdfium2.raw.FPDFText_GetCharOrigin(text, index, x, y)
    return y.value
