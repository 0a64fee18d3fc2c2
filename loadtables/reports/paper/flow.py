"""Filling pages: a chapter starts on the page where the one before ended, if it has room there."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from markupsafe import Markup

from loadtables.reports.paper.look import ContentsEntry, DocumentPart, Look, batched
from loadtables.reports.paper.pages import (
    FACT,
    LEAD,
    SPARE,
    TITLE,
    GridBlock,
    PageFrame,
    PagePiece,
    grid_pieces,
    wrapped_height,
)

# Spaces in points, as in the stylesheet.
_BETWEEN_CHAPTERS, _UNDER_LEAD, _AROUND_FIGURE, _BANNER = 16.0, 6.0, 17.0, 40.0
# The share of a page that must be free for a family to start on it.
_ROOM_FOR_A_FAMILY = 0.65
_GAP = DocumentPart(f'<div style="height: {_BETWEEN_CHAPTERS}pt"></div>', follows=True)
_SVG_HEIGHT = re.compile(r'height="([0-9.]+)pt"')


@dataclass(frozen=True)
class Grids:
    """A chapter of numbers."""

    frame: PageFrame
    blocks: Iterable[GridBlock]


@dataclass(frozen=True)
class Figure:
    """A drawing or a chart, `width` points wide, and its caption. Templates use both names."""

    title: str
    lines: Sequence[str]
    svg: Markup
    width: float

    @property
    def name(self) -> str:
        return self.title

    @property
    def case(self) -> str:
        return " ".join(self.lines)


@dataclass(frozen=True)
class Figures:
    """A chapter of figures, which its template sets in rows of `columns`."""

    template: str
    heading: ContentsEntry
    lead: str
    figures: Sequence[Figure]
    columns: int = 2
    context: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Banner:
    """The heading under which the chapters of a family stand."""

    heading: ContentsEntry


Content: TypeAlias = DocumentPart | Grids | Figures | Banner


def filled_pages(look: Look, contents: Iterable[Content]) -> Iterator[DocumentPart]:
    """The parts of a document. After a part whose height is unknown, a new page begins."""
    used = look.height
    for content in contents:
        if isinstance(content, DocumentPart):
            used = look.height
            yield content
            continue
        for piece in _pieces(look, content, used + _BETWEEN_CHAPTERS):
            part, used = piece.part, piece.reaches
            if part.follows:
                yield _GAP
            yield part


def _pieces(look: Look, content: Grids | Figures | Banner, used: float) -> Iterator[PagePiece]:
    if isinstance(content, Grids):
        return grid_pieces(look, content.frame, content.blocks, used)
    if isinstance(content, Figures):
        return _figure_pieces(look, content, used)
    follows = used <= (1 - _ROOM_FOR_A_FAMILY) * look.height
    part = replace(look.part("family.html", content.heading), follows=follows)
    lines = wrapped_height(look, content.heading.title, look.width - 24, (17, 22), bold=True)
    return iter([PagePiece(part, used * follows + _BANNER - 22 + lines)])


def _figure_pieces(look: Look, chapter: Figures, used: float) -> Iterator[PagePiece]:
    head = wrapped_height(look, chapter.heading.title, look.width, TITLE, bold=True)
    head += wrapped_height(look, chapter.lead, look.width, LEAD) + _UNDER_LEAD + SPARE
    page: list[Sequence[Figure]] = []
    first, follows, used = True, True, used + head

    def piece() -> PagePiece:
        figures = [figure for row in page for figure in row]
        context = {"figures": figures, "charts": figures, "rows": page, **chapter.context}
        headings = [chapter.heading] * first
        title, lead = chapter.heading.title, chapter.lead
        part = look.part(chapter.template, *headings, chapter=title, lead=lead, **context)
        return PagePiece(replace(part, follows=follows), used)

    for row in batched(chapter.figures, chapter.columns):
        height = max(_figure_height(look, figure) for figure in row)
        if used + height > look.height:
            if page:
                yield piece()
                first = False
            page, follows, used = [], False, head
        page.append(row)
        used += height
    if page:
        yield piece()


def _figure_height(look: Look, figure: Figure) -> float:
    drawn = _SVG_HEIGHT.search(figure.svg)
    title = wrapped_height(look, figure.title, figure.width, (9, 10), bold=True)
    lines = sum(wrapped_height(look, line, figure.width, FACT) for line in figure.lines)
    return _AROUND_FIGURE + title + lines + (float(drawn[1]) if drawn else 0.0)
