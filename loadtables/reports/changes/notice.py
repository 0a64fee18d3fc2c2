"""The change report as a PDF, to send to those who design from the tables."""

from pydantic import ValidationError

from loadtables.catalogue.settings.presentation import Page
from loadtables.core.text import text
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.summary import ReportSection, Summary
from loadtables.reports.content.style import Style, load_style
from loadtables.reports.paper.document import document
from loadtables.reports.paper.look import Look
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.paper.typeface import EM

_SIZE, _GUTTER = 7.5, 9.0  # points, as in the template


def notice(changes: EditionChanges, style: Style | None, renderer: Renderer | None) -> bytes:
    """The change notice as a PDF, by default in the style that the new edition recorded."""
    style = style or _recorded_style(changes).with_notes(changes.new.about.notes)
    about, summary = changes.new.about, Summary(changes, style.say, most_rows=100, most_cells=12)
    title = style.say(text("Change notice: {title}", title=about.title))
    look = Look(style, title, about.manufacturer, about.standard)
    part = look.part(
        "changes.html",
        look.heading(text("Change notice")),
        verdict=summary.verdict,
        sentences=list(filter(None, (summary.editions, *summary.remarks))),
        topics=[(topic, _widths(topic, look)) for topic in summary.topics],
    )
    return document(look, [part], renderer=renderer)


def _widths(topic: ReportSection, look: Look) -> list[float]:
    """The widths of a table's columns, which WeasyPrint would take twice as long to find."""
    typeface, room = look.typeface, look.width
    needs = [
        max(typeface.width(head, bold=True), *(typeface.width(row[i]) for row in topic.rows))
        * _SIZE
        / EM
        + _GUTTER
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
