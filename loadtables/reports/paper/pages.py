"""Breaking grids into pages, each of which carries its own heading, legend and notes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise

from markupsafe import Markup

from loadtables.core.text import text
from loadtables.reports.paper.grid import Band, GridPanel, GridRow, NumberGrid, panels
from loadtables.reports.paper.look import ContentsEntry, DocumentPart, Look
from loadtables.reports.paper.typeface import EM

SKETCH_WIDTH, SKETCH_HEIGHT = 170.0, 46.0

# A block that fits on one page is never split. A longer one starts only if this share is left.
_WORTH_STARTING = 0.18
# The share of the last page that a table fills, if it runs over to it.
_LEAST_LAST = 0.3

# (font size, line height) and spaces, as in the stylesheet.
_TITLE, _LEAD, _SUBTITLE, _FACT, _FOOT = (15, 19), (9, 13), (10, 13), (7.5, 10), (6.8, 9)
_UNDER_TITLE, _OVER_BLOCK, _OVER_PANEL, _OVER_FOOT, _SPARE = 2.0, 9.0, 5.0, 7.0, 4.0

Facts = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class GridBlock:
    """A grid under its own heading. `facts` are (topic, sentence); `sketch` is an SVG."""

    grid: NumberGrid
    heading: ContentsEntry | None = None
    facts: Facts = ()
    sketch: str = ""


@dataclass(frozen=True)
class PageFrame:
    """What each page repeats: `lead` under the heading, and `facts` and the legend at its foot.

    `legend` gives the meaning of each mark.
    """

    heading: ContentsEntry
    lead: str = ""
    facts: Facts = ()
    legend: Mapping[str, str] = field(default_factory=dict)


@dataclass
class _PanelOnPage:
    """The bands of one panel on one page."""

    block: GridBlock
    panel: GridPanel
    titled: bool
    opens_block: bool
    bands: list[Band] = field(default_factory=list)


@dataclass
class _FilledPage:
    used: float
    stretches: list[_PanelOnPage] = field(default_factory=list)
    notes: dict[str, int] = field(default_factory=dict)


def grid_pages(look: Look, frame: PageFrame, blocks: Iterable[GridBlock]) -> Iterator[DocumentPart]:
    """The pages of some blocks. Each is a part, so that a changed profile renders few again."""
    for i, page in enumerate(_paginate(look, frame, blocks)):
        yield _part(look, frame, page, first=not i)


def grid_html(look: Look, grid: NumberGrid, room: float | None = None) -> Markup:
    """A short grid with its notes, to stand among flowing text."""
    found = panels(grid.guarded(look.as_written), look.typeface, room or look.width)
    bands = [list(panel.bands()) for panel in found]
    notes = dict.fromkeys(note for each in bands for band in each for note in band.notes)
    numbers = {note: number for number, note in enumerate(notes, 1)}
    shown = [_panel(panel, each, numbers) for panel, each in zip(found, bands, strict=True)]
    return look.fill("grid.html", panels=shown, notes=numbers)


def _paginate(look: Look, frame: PageFrame, blocks: Iterable[GridBlock]) -> Iterator[_FilledPage]:
    fixed = _frame_height(look, frame)
    page = _FilledPage(fixed)
    for block, following in pairwise(chain(blocks, [None])):
        assert block is not None
        title = _block_height(look, block)
        grid = block.grid.guarded(look.as_written)
        for index, panel in enumerate(panels(grid, look.typeface, look.width)):
            bands, head = list(panel.bands()), panel.head_height + _OVER_PANEL
            left = look.height - page.used - (0 if index else title) - head
            crowded = left < _WORTH_STARTING * look.height
            alone = fixed + title + head + _height(look, panel, bands, _FilledPage(fixed))
            whole = crowded or alone <= look.height
            needed = _height(look, panel, bands if whole else bands[:1], page)
            if page.stretches and needed > left:
                yield page
                page = _FilledPage(fixed)
            stretch: _PanelOnPage | None = None
            tail = len(bands) - (2 if following else _last_page(look, panel, bands))
            for i, band in enumerate(bands):
                above = stretch.bands[-1].rows[-1] if stretch else None
                # The last band never stands alone at the top of a page.
                kept = bands[i:] if i > 1 and i in (tail, len(bands) - 2) else [band]
                if stretch and page.used + _height(look, panel, kept, page, above) > look.height:
                    yield page
                    page, stretch, above = _FilledPage(fixed), None, None
                if stretch is None:
                    titled = not page.stretches or page.stretches[-1].block is not block
                    stretch = _PanelOnPage(block, panel, titled, index == i == 0)
                    page.stretches.append(stretch)
                    page.used += head + title * titled
                page.used += _height(look, panel, [band], page, above)
                stretch.bands.append(band)
                for note in band.notes:
                    page.notes.setdefault(note, len(page.notes) + 1)
    if page.stretches:
        yield page


def _last_page(look: Look, panel: GridPanel, bands: Sequence[Band]) -> int:
    """How many bands go over together, so that the last page is not nearly empty."""
    return int(_LEAST_LAST * look.height / panel.height(bands[-1], None)) if bands else 0


def _height(
    look: Look,
    panel: GridPanel,
    bands: Sequence[Band],
    page: _FilledPage,
    above: GridRow | None = None,
) -> float:
    """The height of some bands, with the notes that they would add to the page."""
    total = 0.0
    for band in bands:
        total += panel.height(band, above)
        above = band.rows[-1]
    notes = {note for band in bands for note in band.notes} - page.notes.keys()
    return total + sum(_lines(look, note, look.width - 12, _FOOT) for note in notes)


def _lines(
    look: Look, sentence: str, room: float, font: tuple[float, float], bold: bool = False
) -> float:
    """The height of a wrapped sentence."""
    return (
        len(look.typeface.wrap(sentence, room * EM / font[0], bold)) * font[1] if sentence else 0.0
    )


def _facts(look: Look, facts: Facts, room: float, font: tuple[float, float]) -> float:
    # The margin allows for the bold topic.
    return sum(_lines(look, f"{topic} {sentence}", room - 10, font) for topic, sentence in facts)


def _frame_height(look: Look, frame: PageFrame) -> float:
    legend = " ".join(f"{mark}\u2003{meaning}\u2003" for mark, meaning in frame.legend.items())
    marks = [(look.say(text("Governed by")), legend)] if legend else []
    return (
        _lines(look, frame.heading.title, look.width, _TITLE, bold=True)
        + _lines(look, frame.lead, look.width, _LEAD)
        + _facts(look, [*marks, *frame.facts], look.width, _FOOT)
        + (_UNDER_TITLE + _OVER_FOOT + _SPARE)
    )


def _block_height(look: Look, block: GridBlock) -> float:
    if not block.heading and not block.facts:
        return 0.0
    room = look.width - (SKETCH_WIDTH + 12 if block.sketch else 0)
    title = _lines(look, block.heading.title, room, _SUBTITLE, bold=True) if block.heading else 0.0
    words = title + _facts(look, block.facts, room, _FACT)
    return _OVER_BLOCK + max(words, SKETCH_HEIGHT if block.sketch else 0.0)


def _panel(panel: GridPanel, bands: Sequence[Band], notes: Mapping[str, int]) -> dict[str, object]:
    shown, above = [], None
    for band in bands:
        shown.append({"text": panel.body(band, above, notes), "opens": band.opens_group})
        above = band.rows[-1]
    return {"size": panel.size, "leading": panel.leading, "head": panel.head, "bands": shown}


def _part(look: Look, frame: PageFrame, page: _FilledPage, first: bool) -> DocumentPart:
    marks = {mark for s in page.stretches for band in s.bands for mark in band.marks}
    stretches = [
        {
            "titled": s.titled and bool(s.block.heading or s.block.facts),
            "opens": s.opens_block,
            "heading": s.block.heading,
            "facts": s.block.facts,
            "sketch": Markup(s.block.sketch),
            "panel": _panel(s.panel, s.bands, page.notes),
        }
        for s in page.stretches
    ]
    legend = {mark: meaning for mark, meaning in frame.legend.items() if mark in marks}
    shown = [{"stretches": stretches, "legend": legend, "notes": page.notes}]
    opened = [s.block.heading for s in page.stretches if s.opens_block and s.block.heading]
    headings = (frame.heading, *opened) if first else tuple(opened)
    return DocumentPart(look.fill("tables.html", frame=frame, pages=shown, first=first), headings)
