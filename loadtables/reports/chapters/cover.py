"""The cover, which shows some of the range to one scale."""

from markupsafe import Markup

from loadtables.reports.book import Book
from loadtables.reports.chapters.drawings import named_sizes, shapes_of
from loadtables.reports.graphics.section import SectionView, bounds
from loadtables.reports.graphics.svg import Canvas
from loadtables.reports.paper.look import DocumentPart

_MOST = 6
_HEIGHT, _GAP = 230.0, 26.0


def cover(book: Book) -> DocumentPart:
    catalogue = book.catalogue
    return book.look.part(
        "cover.html",
        picture=_picture(book),
        standard=catalogue.basis.design.standard,
        revision=catalogue.revision,
        approval=book.edition.approval,
        date=catalogue.date.isoformat() if catalogue.date else "",
    )


def _picture(book: Book) -> Markup:
    """The cover's picture. Members stand side by side, and wide profiles one above another."""
    known = {id(profile): depth for shape in shapes_of(book) for profile, depth in shape.members}
    sizes = (size[0] for size in named_sizes(book.catalogue.profiles))
    by_depth = sorted(sizes, key=lambda profile: known.get(id(profile)) or profile.section.depth)
    sections = [profile.section for profile in by_depth]
    if not sections:
        return Markup()
    picks = sorted({round(k * (len(sections) - 1) / (_MOST - 1)) for k in range(_MOST)})
    sections = [sections[i] for i in picks]
    widths = [bounds(s)[2] - bounds(s)[0] + s.wall.t_nom for s in sections]
    depths = [section.depth for section in sections]
    canvas = Canvas(book.look.width - 40, _HEIGHT)
    gaps = _GAP * (len(sections) - 1) + 4
    beside = min((canvas.width - gaps) / sum(widths), (_HEIGHT - 4) / max(depths))
    above = min((canvas.width - 4) / max(widths), (_HEIGHT - gaps) / sum(depths))
    scale, x, y = max(beside, above), 2.0, _HEIGHT - 2
    for section, across, deep in zip(sections, widths, depths, strict=True):
        view = SectionView(section, (x, y - deep * scale, x + across * scale, y), scale)
        view.draw(canvas, book.look.colours["on_colour"], thinnest=1.6)
        if beside >= above:
            x += across * scale + _GAP
        else:
            y -= deep * scale + _GAP
    return canvas.svg()
