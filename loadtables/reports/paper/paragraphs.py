"""Small print that is wrapped here and written by coordinate, as the figures are.

A built-in template marks such an element with `data-plain="SIZE LEADING INSET"`: its font size and
line height in the stylesheet, and how much narrower than the page's area its text is, in points.
It may hold paragraphs without margins, bold words and subscripts. Anything else, and any letter
that needs shaping, leaves the element to WeasyPrint.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from itertools import groupby
from typing import NamedTuple

from loadtables.reports.paper.operators import INKS, SUBSCRIPT_SCALE, lowered, shown
from loadtables.reports.paper.typeface import EM, Typeface, baseline

# The end of such an element's opening tag, and what it holds.
PLAIN = re.compile(r'( data-plain="([\d.]+) ([\d.]+) ([\d.]+)">)(.*?)(?=</div>|</td>)', re.DOTALL)

_PARAGRAPH = re.compile(r'<p(?: class="note")?>|</p>')
_TAG = re.compile(r"(</?b>|</?sub>)")
_MOST_LINES = 40  # more may need a page break among them
_SPACES = re.compile(r"([ \t\r\n]+)")


class _Run(NamedTuple):
    """Some letters in one style."""

    letters: str
    bold: bool
    subscript: bool


class Paragraphs(NamedTuple):
    """The operators of some wrapped text, and its height in points."""

    operators: str
    height: float


@lru_cache(maxsize=64)  # each page of a table has much the same foot
def wrapped(
    html: str, typeface: Typeface, size: float, leading: float, room: float
) -> Paragraphs | None:
    """Some HTML in lines no wider than `room` points; None unless it is plain."""
    lines: list[list[_Run]] = []
    for paragraph in _PARAGRAPH.split(html):
        bare = _TAG.sub("", paragraph)
        if "<" in bare or not typeface.covers(unescape(bare)):
            return None
        left = -1.0
        for word, space in _words(paragraph):
            width = sum(_width(run, typeface) for run in word) * size / EM
            if width > room:
                return None
            if width > left:
                lines.append([])
                left = room
            lines[-1] += *word, space
            left -= width + _width(space, typeface) * size / EM
    first = baseline(size, leading)
    placed = (
        f"1 0 0 1 0 {-first - i * leading:.2f} Tm {_line(line, size)}\n"
        for i, line in enumerate(lines)
    )
    return (
        Paragraphs(f"BT {''.join(placed)}ET", len(lines) * leading)
        if 0 < len(lines) <= _MOST_LINES
        else None
    )


def _words(paragraph: str) -> Iterator[tuple[list[_Run], _Run]]:
    """Each word as its runs, with the space that follows it."""
    word: list[_Run] = []
    bold = subscript = False
    for piece in _TAG.split(f"{paragraph} "):
        if piece in ("<b>", "</b>"):
            bold = piece == "<b>"
        elif piece in ("<sub>", "</sub>"):
            subscript = piece == "<sub>"
        else:
            for letters in filter(None, _SPACES.split(unescape(piece))):
                if not _SPACES.match(letters):
                    word.append(_Run(letters, bold, subscript))
                elif word:
                    yield word, _Run(" ", bold, subscript)
                    word = []


def _width(run: _Run, typeface: Typeface) -> float:
    return typeface.width(run.letters, run.bold) * (SUBSCRIPT_SCALE if run.subscript else 1.0)


def _line(runs: list[_Run], size: float) -> str:
    return " ".join(
        f"{INKS[bold]} {(lowered if subscript else shown)(letters, size, bold=bold)}"
        for (bold, subscript), alike in groupby(runs, lambda run: (run.bold, run.subscript))
        for letters in ["".join(run.letters for run in alike)]
    )
