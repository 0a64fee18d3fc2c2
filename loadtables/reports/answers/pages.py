"""A calculation sheet as PDF, or as one HTML file that needs no other."""

import base64
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from loadtables.catalogue.model import Catalogue
from loadtables.core.version import __version__
from loadtables.reports.answers import figures, inputs, numbers
from loadtables.reports.answers.calculation import CalculationSheet
from loadtables.reports.answers.working import Parts
from loadtables.reports.book import look_of
from loadtables.reports.content.style import load_style
from loadtables.reports.graphics.section import drawing
from loadtables.reports.graphics.sheet import sheet_drawing, sheet_scale
from loadtables.reports.paper.document import document
from loadtables.reports.paper.look import ContentsEntry, DocumentPart, Look
from loadtables.reports.paper.render import STYLESHEET
from loadtables.reports.paper.typeface import small_font
from loadtables.sections.sheet import Sheeting
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.section_figures import effective_sections

_SECTION_HEIGHT, _SHEET_HEIGHT, _DIAGRAM_HEIGHT, _FIGURE_GAP = 135.0, 100.0, 130.0, 9.0
_SHEET_DIMENSIONS = 20.0  # the further height of the dimensions under a sheet


def pdf(sheet: CalculationSheet) -> bytes:
    look = _look(sheet)
    return document(look, [_part(sheet, look)])


def html(sheet: CalculationSheet) -> bytes:
    look = _look(sheet)
    body, style = _part(sheet, look).html, str(look.fill(STYLESHEET))
    repertoire = look.typeface.repertoire(set(body))
    for name, bold in ("regular.ttf", False), ("bold.ttf", True):
        font = base64.b64encode(small_font(look.typeface, bold, repertoire)).decode()
        style = style.replace(f"url({name})", f"url(data:font/ttf;base64,{font})")
    page = look.fill("calculation-page.html", body=Markup(body), style=Markup(style), sheet=sheet)
    return page.encode()


def governing_part(sheet: CalculationSheet, look: Look, title: str) -> DocumentPart:
    """The sheet within another document: with one check's working, and without the whole basis."""
    return _pages(sheet, look, [look.heading(title, level=2)], whole=False)


def working_look(catalogue: Catalogue, title: str) -> Look:
    """The catalogue's paper, colour and logo, but the language and the units of the working."""
    paper = catalogue.page.paper_size
    plain = {"language": "en", "decimal": "point", "units": "metric", "paper": paper}
    return look_of(catalogue, title, load_style(catalogue.page.model_copy(update=plain)))


def _look(sheet: CalculationSheet) -> Look:
    catalogue = sheet.asked.catalogue
    return working_look(catalogue, f"{catalogue.title}: calculation sheet")


def _part(sheet: CalculationSheet, look: Look) -> DocumentPart:
    titles = (f"Check {i}: {shown.check.name}" for i, shown in enumerate(sheet.checks, 1))
    headings = [look.heading(sheet.title), *(look.heading(title, level=2) for title in titles)]
    return _pages(sheet, look, headings, whole=True)


def _pages(
    sheet: CalculationSheet, look: Look, headings: Sequence[ContentsEntry], *, whole: bool
) -> DocumentPart:
    member, subject = _drawn(sheet)
    diagram = None
    if sheet.diagram:
        # Of an axial load, "up" is tension, and the load that is drawn is the lateral one.
        upward = sheet.cell.line.case.direction == "up" and not sheet.asked.table.load_is_axial
        size = look.width, _DIAGRAM_HEIGHT
        colours = look.colours["ink"], look.colours["tint"]
        diagram = figures.moments(sheet.diagram, upward, size, *colours)
    twist = None
    if sheet.twisted:
        colours = look.colours["ink"], look.colours["tint"]
        twist = figures.twist(sheet.twisted[1], (look.width, _DIAGRAM_HEIGHT), *colours)
    return look.part(
        "calculation.html",
        *headings,
        whole=whole,
        sheet=sheet,
        member=member,
        sections=list(_sections(sheet, subject, look)),
        dimensions=inputs.dimensions(subject),
        properties=inputs.section_properties(subject),
        diagram=diagram,
        twist=twist,
        along=sheet.asked.table.diagram_words,
        version=__version__,
        number=numbers.number,
        capacity=numbers.capacity,
        utilisation=numbers.utilisation,
        is_parts=lambda block: isinstance(block, Parts),
    )


def _sections(
    sheet: CalculationSheet, subject: DesignedProfile, look: Look
) -> Iterator[tuple[str, Markup]]:
    """The gross section, then the effective ones."""
    if not subject.profile.drawn:
        return
    section, ink = subject.profile.section, look.colours["ink"]
    axial = sheet.asked.table.has_axial_force
    effective = effective_sections(
        subject, ("down", "up", "compression") if axial else ("down", "up")
    )
    height = _SHEET_HEIGHT if section.sheeting else _SECTION_HEIGHT
    size = look.width / (1 + len(effective)) - _FIGURE_GAP, height
    if isinstance(section, Sheeting):
        scale = sheet_scale(section, (min(size[0], look.width / 2), height + _SHEET_DIMENSIONS))
        gross = sheet_drawing(section, size[0], scale, look.style.units, ink, turned=False)
    else:
        gross = drawing(section, size, look.style.units)
    yield "Gross section, mm", gross
    for state, patches in effective.items():
        yield figures.CAPTIONS[state], figures.effective(section, patches, size, ink)


def _drawn(sheet: CalculationSheet) -> tuple[str, DesignedProfile]:
    """The profile to draw, and its place in a frame, where it is the member that governs."""
    member = sheet.checks[0].check.place(0).member if sheet.checks else ""
    words, other = sheet.asked.table.describe_member(member)
    return words, DesignedProfile(other, sheet.subject.basis) if other else sheet.subject
