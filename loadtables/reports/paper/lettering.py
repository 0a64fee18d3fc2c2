"""Text that is written into the PDF by coordinate, in a space that the page's HTML keeps free.

1. `Lettering` turns labels and figures into PDF operators, which travel through the templates
   inside an empty `<embed>` of the right height.
2. `lift` takes them out. What is left is the page's frame, which many pages have in common.
3. WeasyPrint lays the frame out, and `render.py` leaves a mark where it would paint each space.
4. `write_in` puts the operators at their marks, so they have the place in the reading order, the
   origin and the colours that the stylesheet gave to the space.

Drawings and small print take the same way from the second step on: see `drawing.py` and
`paragraphs.py`.
"""

import re
import string
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from itertools import pairwise
from operator import add
from typing import TypeAlias

from markupsafe import Markup

from loadtables.reports.content.as_written import SUBSCRIPT, unguarded
from loadtables.reports.paper import drawing, paragraphs
from loadtables.reports.paper.look import Look
from loadtables.reports.paper.marking import Marking
from loadtables.reports.paper.operators import INKS, font, lowered, shown, written
from loadtables.reports.paper.render import (
    BARE,
    DRAWING_ADDRESS,
    DRAWING_REACH,
    FITTED,
    SPACE_ADDRESS,
    SPACE_MARK,
)
from loadtables.reports.paper.typeface import EM, Typeface, baseline

# The rules for a space, which no stylesheet of the maker's may undo.
STYLE = """
.lettering { display: block !important; background: none !important; margin: 0 !important }
.lettering > embed, embed.lettering {
  display: block !important; width: 100% !important; height: auto !important;
}
"""
# What a raised character is when it is copied, so that 1.25 with note 3 never reads as 1.253.
RAISED = dict(zip(string.digits, "⁰¹²³⁴⁵⁶⁷⁸⁹", strict=True))

_RAISED_SCALE, _RAISED_BY = 0.68, 0.27  # shares of the font size
# The body of a page that is drawn whole: one space, at its top.
ONE_SPACE = f'<embed src="{SPACE_ADDRESS}0,1" {BARE}>'
_SPACE = f'<embed src="{SPACE_ADDRESS}'
_WRAPPED_SPACE = re.compile(rf'<(\w+) class="lettering">({_SPACE}[^"]*")></\1>')
_MARK = re.compile(rf"{SPACE_MARK} (\d+)\|([^|\n]*)\|([^|\n]*)\|".encode())
_UNCOVERED = "?"  # stands for the operators of a figure that is left to WeasyPrint
_UNMARKED = Marking()

# A figure with its mark, its note and its case, as in `grid.Cell`.
_Cell: TypeAlias = tuple[str, str, str, str]


class Lettering:
    """Some lines of a grid. Each x is from its left edge, in thousandths of the font size.

    The figures of each column end at one of `ends`, and are marked by `marking`.
    Text that the typeface does not cover is left to WeasyPrint, in a box of its own.
    """

    def __init__(
        self,
        typeface: Typeface,
        size: float,
        leading: float,
        ends: tuple[int, ...] = (),
        marking: Marking = _UNMARKED,
    ) -> None:
        self._typeface, self._size, self._leading = typeface, size, leading
        self._baseline = baseline(size, leading)
        self._ends, self._steps = ends, _steps(ends, size)
        self._figures = _figures(typeface, size, marking)
        self._feed = f"ET 1 0 0 1 0 {-leading} cm BT\n"
        self._line = -1
        self._bold: bool | None = None
        self._operators: list[str] = []
        self._pieces: list[list[str] | Markup] = []

    def next_line(self) -> None:
        self._line += 1
        if self._operators:
            self._operators.append(self._feed)

    def label(self, x: int, words: str, room: int, *, bold: bool) -> None:
        """Write words that start at x, in a column that is `room` wide."""
        if self._typeface.covers(words):
            self._write(_label(x, words, bold, self._size), bold)
        else:
            self._box(x, words, "b" if bold else "span", "left", room)

    def heading(self, x: int, words: str, align: str) -> None:
        """Write bold words that start at x, with the subscripts of their symbols lowered.

        `align` says which part of them stays in place if their width was only estimated.
        """
        if self._typeface.covers(unguarded(words)):
            self._write(_placed(x, self._size) + _heading(words, self._size), bold=True)
        else:
            self._box(x, unguarded(words), "span", align)

    def figures(self, cells: Sequence[_Cell], *, bold: bool) -> None:
        """Write a cell in each column. Its figure ends at the column's x, and its mark follows."""
        if len(cells) != len(self._ends):
            raise ValueError(f"{len(cells)} cells do not fill {len(self._ends)} columns")
        known, chosen = self._figures[bold], font(self._size, bold=bold)
        row = "".join(map(add, self._steps, map(known.__getitem__, cells)))
        if _UNCOVERED not in row:
            self._write(chosen + row, bold)
            return
        for end, cell in zip(self._ends, cells, strict=True):
            if known[cell] == _UNCOVERED:
                x = end - self._typeface.width(cell[0], bold)
                self._box(x, cell[0], "b" if bold else "span", "right")
                cell = ("", *cell[1:])
            self._write(chosen + _placed(end, self._size) + known[cell], bold)

    def html(self, bold_tag: str) -> Markup:
        """The space for the lines. Bold text takes the colour that `bold_tag` has there."""
        height = f"{(self._line + 1) * self._leading:.1f}"
        *stacked, last = [*self._pieces, self._operators]

        def space(operators: list[str]) -> str:
            lines = f"{''.join(operators)}ET" if operators else ""
            return f'<{bold_tag} class="lettering">{_SPACE}{lines},{height}"></{bold_tag}>'

        back = f'<span style="display:block;margin-bottom:-{height}pt"></span>'
        over = (space(piece) + back if isinstance(piece, list) else str(piece) for piece in stacked)
        return Markup("".join(over) + space(last))

    def _write(self, operators: str, bold: bool) -> None:
        if not operators:
            return
        if not self._operators:
            down = self._line * self._leading + self._baseline
            self._operators.append(f"1 0 0 1 0 {-down:.2f} cm BT\n")
            self._bold = None
        if bold is not self._bold:
            self._bold = bold
            self._operators.append(f"{INKS[bold]} ")
        self._operators.append(operators)

    def _box(self, x: int, words: str, tag: str, align: str, room: int = 0) -> None:
        """Add a box that moves nothing else. Words that prove too wide for it are reduced."""
        if self._operators:
            self._pieces.append(self._operators)
            self._operators = []
        top = self._line * self._leading
        across = (room or self._typeface.width(words, bold=True)) * self._size / EM
        style = (
            f"display:block;box-sizing:content-box;white-space:pre;height:{self._leading}pt;"
            f"width:{across:.2f}pt;text-align:{align};"
            f"padding:{top:.1f}pt 0 0 {x * self._size / EM:.2f}pt;"
            f"margin-bottom:{-top - self._leading:.1f}pt"
        )
        # A name that is written right to left must not carry off the thickness after it.
        words = re.sub(r"(?=\s×)", "\u200e", words)
        self._pieces.append(
            Markup(f'<{tag} {FITTED} style="{style}">\u2066{escape(words)}\u2069</{tag}>')
        )


def lift(html: str, look: Look) -> tuple[str, list[str]]:
    """A page's frame, in which the spaces are numbered, and the operators of each space."""
    first, *others = html.split(_SPACE)
    pieces, spaces = [first], list[str]()
    for piece in others:
        operators, _, rest = piece.partition(",")
        pieces.append(f"{_SPACE}{len(spaces)},{rest}")
        spaces.append(operators)

    def emptied(canvas: re.Match[str]) -> str:
        if (operators := drawing.operators(canvas[2], look.typeface)) is None:
            return canvas[0]
        spaces.append(operators)
        return (
            f'{canvas[1]}<image href="{DRAWING_ADDRESS}{len(spaces) - 1}" '
            f'x="{-DRAWING_REACH}" y="{-DRAWING_REACH}"/>'
        )

    def spaced(element: re.Match[str]) -> str:
        size, leading, inset = map(float, element.group(2, 3, 4))
        lines = paragraphs.wrapped(element[5], look.typeface, size, leading, look.width - inset)
        if lines is None:
            return element[0]
        spaces.append(lines.operators)
        return f'{element[1]}{_SPACE}{len(spaces) - 1},{lines.height:.1f}" {BARE}>'

    frame = drawing.CANVAS.sub(emptied, "".join(pieces))
    if look.style.page.templates:  # which may give small print another size, or bold text a colour
        return frame, spaces
    return _WRAPPED_SPACE.sub(rf"\2 {BARE}>", paragraphs.PLAIN.sub(spaced, frame)), spaces


def write_in(stream: bytes, spaces: Sequence[str]) -> bytes:
    """A rendered content stream, with the operators of each space in the place of its mark."""

    plain, bold = (ink.encode() for ink in INKS)

    def filled(mark: re.Match[bytes]) -> bytes:
        operators = spaces[int(mark[1])].encode()
        if b"@" not in operators:  # a drawing, or a page that is drawn, has its own colours
            return operators
        if mark[2] == mark[3]:
            return b"%b %b" % (mark[2], operators.replace(plain, b"").replace(bold, b""))
        return operators.replace(plain, mark[2]).replace(bold, mark[3])

    return _MARK.sub(filled, stream)


class _Figures(dict[_Cell, str]):
    """The operators of each cell in one size and weight, for whichever column it stands in.

    They step back from the column's x by the figure's width, and leave the font as it was.
    """

    def __init__(self, typeface: Typeface, size: float, bold: bool, marking: Marking) -> None:
        self._typeface, self._size, self._bold, self._marking = typeface, size, bold, marking

    def __missing__(self, cell: _Cell) -> str:
        mark = self._marking.of(*cell[1:])
        operators = self[cell] = _figure(self._typeface, self._size, self._bold, cell[0], mark)
        return operators


@lru_cache(maxsize=8)
def _figures(typeface: Typeface, size: float, marking: Marking) -> list[_Figures]:
    """The regular and the bold figures of the pages that are marked alike."""
    return [_Figures(typeface, size, bold, marking) for bold in (False, True)]


@lru_cache(maxsize=1 << 14)
def _figure(typeface: Typeface, size: float, bold: bool, figure: str, mark: str) -> str:
    """A figure with its mark: a sign that stands level with it, then a note's raised number."""
    if not typeface.covers(figure):
        return _UNCOVERED
    sign = mark.rstrip(string.digits)
    number, back = mark[len(sign) :], typeface.width(figure, bold)
    if not number:
        return f"{written(f'{figure}{sign} ', back)}\n" if figure or sign else "\n"
    level = written(figure + sign, back) if figure or sign else ""
    raised = shown(f"{number} ", size * _RAISED_SCALE, bold=bold, raised=True)
    return f"{level} {size * _RAISED_BY:.2f} Ts{raised} 0 Ts{font(size, bold=bold)}\n"


@lru_cache(maxsize=16)
def _steps(ends: tuple[int, ...], size: float) -> list[str]:
    """The operators that move to each column's x from that of the one before."""
    places = (round(end * size / EM, 2) for end in ends)
    steps = (f"{right - left:.2f} 0 Td" for left, right in pairwise(places))
    return [_placed(ends[0], size), *steps] if ends else []


def _placed(x: int, size: float) -> str:
    return f" 1 0 0 1 {round(x * size / EM, 2):.2f} 0 Tm"


@lru_cache(maxsize=1 << 12)
def _label(x: int, words: str, bold: bool, size: float) -> str:
    return f"{_placed(x, size)}{shown(f'{words} ', size, bold=bold)}\n"


def _heading(words: str, size: float) -> str:
    operators, start = "", 0
    for match in SUBSCRIPT.finditer(words):
        operators += shown(unguarded(words[start : match.end(1)]), size, bold=True)
        operators += lowered(match[2], size, bold=True)
        start = match.end()
    return f"{operators}{shown(f'{unguarded(words[start:])} ', size, bold=True)}\n"
