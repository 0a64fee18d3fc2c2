"""The change report as a PDF, to send to those who design from the tables."""

from pydantic import ValidationError

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.settings.presentation import Page
from loadtables.core.text import text
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.drawn_notice import CELL, GUTTER, DrawnNotice
from loadtables.reports.changes.summary import ReportSection, Summary
from loadtables.reports.content.style import Style, load_style
from loadtables.reports.paper.document import document, prepare
from loadtables.reports.paper.look import Look
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.paper.typeface import EM

_CAUTION = text(
    "Loads are whole loads on the member, before any factor, deduction or spacing that a printed "
    "table applies. Changed inputs are in metric units. The file changes.csv lists every changed "
    "cell."
)
# A row of more letters than this may be higher than a page, and only WeasyPrint can split it.
_LONGEST_DRAWN_ROW = 600


def notice(changes: EditionChanges, style: Style | None, renderer: Renderer | None) -> bytes:
    """The change notice as a PDF, by default in the style that the new edition recorded.

    It is drawn, unless the maker has templates that may restyle it, or its text needs shaping.
    """
    style = style or _recorded_style(changes).with_notes(changes.new.about.notes)
    about, summary = changes.new.about, Summary(changes, style.say, most_rows=100, most_cells=12)
    look = _look(style, about.title, about.manufacturer, about.standard)
    heading, verdict = look.heading(text("Change notice")), summary.verdict
    sentences = list(filter(None, (summary.editions, *summary.remarks)))
    topics = [(topic, _widths(topic, look)) for topic in summary.topics]
    rows = ["".join(row) for topic, _ in topics for row in (topic.heads, *topic.rows)]
    plain = look.typeface.covers("".join([verdict, *sentences, *rows]))
    if style.page.templates or not plain or max(map(len, rows), default=0) > _LONGEST_DRAWN_ROW:
        part = look.part(
            "changes.html", heading, verdict=verdict, sentences=sentences, topics=topics
        )
        return document(look, [part], renderer=renderer)
    pages = DrawnNotice(look)
    pages.opening(heading.title, verdict, sentences, look.say(_CAUTION))
    for topic, widths in topics:
        pages.topic(topic, widths)
    return document(look, pages.parts(), renderer=renderer)


def prepare_notice(catalogue: Catalogue, style: Style, renderer: Renderer) -> None:
    """Put the frame of a drawn notice into the cache, for the first rebuild to find."""
    if renderer.cache.folder and not style.page.templates:
        standard = catalogue.basis.design.standard
        look = _look(style, catalogue.title, catalogue.manufacturer, standard)
        prepare(look, DrawnNotice(look).parts()[0], renderer)


def _look(style: Style, title: str, owner: str, standard: str) -> Look:
    return Look(style, style.say(text("Change notice: {title}", title=title)), owner, standard)


def _widths(topic: ReportSection, look: Look) -> list[float]:
    """The widths of a table's columns, which WeasyPrint would take twice as long to find."""
    typeface, room = look.typeface, look.width
    needs = [
        max(typeface.width(head, bold=True), *(typeface.width(row[i]) for row in topic.rows))
        * CELL.size
        / EM
        + GUTTER
        + 1
        for i, head in enumerate(topic.heads)
    ]
    widths = [0.0] * len(needs)
    for done, i in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
        widths[i] = min(needs[i], (room - sum(widths)) / (len(needs) - done))
    spare = room - sum(widths)
    return [round(width + spare / len(widths), 1) for width in widths]


def _recorded_style(changes: EditionChanges) -> Style:
    """The style that an edition recorded. It has no logo, templates or language of the user's."""
    page = changes.new.inputs.catalogue.get("page", {})
    for keys in ("language", "units", "paper", "decimal", "colour"), ("units", "paper", "colour"):
        try:
            return load_style(Page(**{key: page[key] for key in keys if key in page}))
        except ValidationError:
            continue
    return load_style(Page())
