"""Breaking grids into pages, each of which carries its own heading, legend and notes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import NamedTuple

from markupsafe import Markup

from loadtables.core.text import text
from loadtables.reports.paper.grid import Band, GridPanel, GridRow, NumberGrid, panels, tally
from loadtables.reports.paper.look import ContentsEntry, DeferredHtml, DocumentPart, Look
from loadtables.reports.paper.marking import Marking, legend, usual_marks
from loadtables.reports.paper.typeface import EM

SKETCH_WIDTH, SKETCH_HEIGHT = 170.0, 46.0

# A block that takes up to this share of a page is never split.
_KEPT_WHOLE = 0.2
# A longer one starts only where this share of a page is left for its rows.
_WORTH_STARTING = 0.07
# Nor is a group of rows split, such as those of one span, that takes up to this share.
_SHORT_GROUP = 0.18

# (font size, line height) and spaces, as in the stylesheet.
TITLE, LEAD, _SUBTITLE, FACT, _FOOT = (15, 19), (9, 13), (10, 13), (7.5, 10), (6.8, 9)
_UNDER_TITLE, _OVER_BLOCK, _OVER_PANEL, _OVER_FOOT, SPARE = 2.0, 9.0, 5.0, 7.0, 4.0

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
    """A page as far as it is filled. One that `follows` began with another chapter."""

    used: float
    follows: bool = False
    stretches: list[_PanelOnPage] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)  # in the order in which they are met


class PagePiece(NamedTuple):
    """A part that lies on one page, and how far down the page it `reaches`."""

    part: DocumentPart
    reaches: float


def grid_pieces(
    look: Look, frame: PageFrame, blocks: Iterable[GridBlock], used: float
) -> Iterator[PagePiece]:
    """Some blocks, page by page, starting on a page of which the height `used` is taken."""
    rest = iter(blocks)
    opening = list(islice(rest, 2))
    pages = _paginate(look, frame, chain(opening, rest), used)
    for i, page in enumerate(page for page in pages if page.stretches):
        yield PagePiece(_part(look, frame, page, first=not i, listed=len(opening) > 1), page.used)


def grid_html(look: Look, grid: NumberGrid, room: float | None = None) -> Markup:
    """A short grid with its notes, to stand among flowing text."""
    found = panels(grid.guarded(look.as_written), look.typeface, room or look.width)
    bands = [list(panel.bands()) for panel in found]
    notes = dict.fromkeys(note for each in bands for band in each for note in band.notes)
    numbers = {note: number for number, note in enumerate(notes, 1)}
    shown = [
        _panel(panel, each, Marking(notes=tuple(notes)))
        for panel, each in zip(found, bands, strict=True)
    ]
    return look.fill("grid.html", panels=shown, notes=numbers)


def _paginate(
    look: Look, frame: PageFrame, blocks: Iterable[GridBlock], used: float
) -> Iterator[_FilledPage]:
    fixed = _frame_height(look, frame)
    page = _FilledPage(used + fixed, follows=True)
    for block in blocks:
        title = _block_height(look, block)
        grid = block.grid.guarded(look.as_written)
        for index, panel in enumerate(panels(grid, look.typeface, look.width)):
            bands, head = list(panel.bands()), panel.head_height + _OVER_PANEL
            left = look.height - page.used - (0 if index else title) - head
            if (page.stretches or page.follows) and _least_start(look, panel, bands, page) > left:
                yield page
                page = _FilledPage(fixed)
            stretch: _PanelOnPage | None = None
            for i, band in enumerate(bands):
                above = stretch.bands[-1].rows[-1] if stretch else None
                kept = _kept_together(look, panel, bands, i)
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
                page.notes |= dict.fromkeys(band.notes if panel.noted else ())
    yield page


def _kept_together(
    look: Look, panel: GridPanel, bands: Sequence[Band], first: int
) -> Sequence[Band]:
    """The bands that go to the next page with one: its short group, or a last row or two."""
    if 1 < first == len(bands) - 2 and len(bands[-1].rows) < 3:
        return bands[first:]
    last = first + 1
    while bands[first].opens_group and last < len(bands) and not bands[last].opens_group:
        last += 1
    rows = sum(len(band.rows) for band in bands[first:last])
    return bands[first : last if rows * panel.leading <= _SHORT_GROUP * look.height else first + 1]


def _least_start(look: Look, panel: GridPanel, bands: Sequence[Band], page: _FilledPage) -> float:
    """The height that must be free for a panel to start on a page."""
    whole = _height(look, panel, bands, page)
    if whole <= _KEPT_WHOLE * look.height:
        return whole
    first = _kept_together(look, panel, bands, first=0)
    return max(_height(look, panel, first, page), _WORTH_STARTING * look.height)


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
    if not panel.noted:
        return total
    notes = {note for band in bands for note in band.notes} - page.notes.keys()
    return total + sum(wrapped_height(look, note, look.width - 12, _FOOT) for note in notes)


def wrapped_height(
    look: Look, sentence: str, room: float, font: tuple[float, float], bold: bool = False
) -> float:
    """The height of a wrapped sentence."""
    return (
        len(look.typeface.wrap(sentence, room * EM / font[0], bold)) * font[1] if sentence else 0.0
    )


def _facts(look: Look, facts: Facts, room: float, font: tuple[float, float]) -> float:
    # The margin allows for the bold topic.
    return sum(
        wrapped_height(look, f"{topic} {sentence}", room - 10, font) for topic, sentence in facts
    )


def _frame_height(look: Look, frame: PageFrame) -> float:
    # The words for the unmarked cells repeat a meaning or two, each with its case.
    entries = [*frame.legend.items(), ("unmarked (pressure) (suction)", _longest(frame.legend))]
    words = " ".join(f"{mark}\u2003{meaning}\u2003" for mark, meaning in entries)
    marks = [(look.say(text("Governed by")), words)] if frame.legend else []
    return (
        wrapped_height(look, frame.heading.title, look.width, TITLE, bold=True)
        + wrapped_height(look, frame.lead, look.width, LEAD)
        + _facts(look, [*marks, *frame.facts], look.width, _FOOT)
        + (_UNDER_TITLE + _OVER_FOOT + SPARE)
    )


def _longest(meanings: Mapping[str, str]) -> str:
    return max(meanings.values(), key=len, default="")


def _block_height(look: Look, block: GridBlock) -> float:
    if not block.heading and not block.facts:
        return 0.0
    room = look.width - (SKETCH_WIDTH + 12 if block.sketch else 0)
    title = (
        wrapped_height(look, block.heading.title, room, _SUBTITLE, bold=True)
        if block.heading
        else 0.0
    )
    words = title + _facts(look, block.facts, room, FACT)
    return _OVER_BLOCK + max(words, SKETCH_HEIGHT if block.sketch else 0.0)


def _panel(panel: GridPanel, bands: Sequence[Band], marking: Marking) -> dict[str, object]:
    shown, above = [], None
    for band in bands:
        shown.append({"text": panel.body(band, above, marking), "opens": band.opens_group})
        above = band.rows[-1]
    return {"size": panel.size, "leading": panel.leading, "head": panel.head, "bands": shown}


def _notes(look: Look, page: _FilledPage) -> tuple[dict[str, int], dict[str, int | str]]:
    """The number of each note, and the notes of the foot. One on every value needs no number."""
    bands = (band for stretch in page.stretches for band in stretch.bands) if page.notes else ()
    on_values = {c.note for band in bands for row in band.rows for c in row.cells if c.case}
    general = on_values - {""} if len(on_values) == 1 else set()
    numbered = (note for note in page.notes if note not in general)
    numbers = {note: number for number, note in enumerate(numbered, 1)}
    return numbers, {
        **dict.fromkeys(general, look.style.say.lead_in(text("All values"))),
        **numbers,
    }


def _part(
    look: Look, frame: PageFrame, page: _FilledPage, *, first: bool, listed: bool
) -> DocumentPart:
    """One page. The headings of its blocks are in the contents if they are `listed`."""
    opened = [s.block.heading for s in page.stretches if s.opens_block and s.block.heading]
    headings = (frame.heading,) * first + tuple(opened) * listed
    key = look.key(lambda: _inputs(frame, page, first))
    html = DeferredHtml(key, lambda: _html(look, frame, page, first))
    return DocumentPart(html, headings, page.follows)


def _inputs(frame: PageFrame, page: _FilledPage, first: bool) -> list[str]:
    """All that decides a page, spelt out. A grid's other rows count only through its widths."""
    spelt = [repr((frame, first, page.notes))]
    for stretch in page.stretches:
        grid = replace(stretch.panel.grid, rows=())
        block, panel = replace(stretch.block, grid=grid), replace(stretch.panel, grid=grid)
        spelt.append(repr(replace(stretch, block=block, panel=panel, bands=[])))
        stubs, cells, *rest = zip(
            *(row for band in stretch.bands for row in band.rows), strict=True
        )
        spelt.append(repr(([(band.opens_group, len(band.rows)) for band in stretch.bands], rest)))
        spelt.append("\0".join(chain.from_iterable(chain(stubs, *cells))))
    return spelt


def _html(look: Look, frame: PageFrame, page: _FilledPage, first: bool) -> Markup:
    counts = tally(row for each in page.stretches for band in each.bands for row in band.rows)
    numbers, notes = _notes(look, page)
    marking = Marking(frozenset(usual_marks(counts).items()), tuple(numbers))
    stretches = [
        {
            "titled": s.titled and bool(s.block.heading or s.block.facts),
            "opens": s.opens_block,
            "heading": s.block.heading,
            "facts": s.block.facts,
            "sketch": Markup(s.block.sketch),
            "panel": _panel(s.panel, s.bands, marking),
        }
        for s in page.stretches
    ]
    marks = legend(counts, frame.legend, look.style.say)
    shown = [{"stretches": stretches, "legend": marks, "notes": notes}]
    return look.fill("tables.html", frame=frame, pages=shown, first=first)
