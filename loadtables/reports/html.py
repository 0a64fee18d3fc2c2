"""The catalogue as one page that needs no other file. Without its script it shows every table."""

import base64
from collections.abc import Iterable, Iterator, Sequence

from markupsafe import Markup

from loadtables.core.text import text
from loadtables.core.version import __version__
from loadtables.reports.book import Book
from loadtables.reports.chapters import basis, drawings, own_pages, tables
from loadtables.reports.chapters.charts import table_charts
from loadtables.reports.chapters.greatest_spans import span_blocks, span_frame
from loadtables.reports.chapters.properties import property_blocks, property_frame
from loadtables.reports.content import labels
from loadtables.reports.content.style import Style
from loadtables.reports.edition import Edition
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.reports.screen.finder import finder_data
from loadtables.reports.screen.tables import table

_PICTURES = {"png": "png", "jpg": "jpeg", "jpeg": "jpeg", "svg": "svg+xml"}


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book, style = Book(edition), edition.style
    families = book.families()
    described = [_properties(part) for part in families]
    page = book.look.fill(
        "catalogue-page.html",
        tables=[_table(book, families, name) for name in book.basis.tables],
        families=described,
        # Templates that users have copied show the whole range's properties as one.
        properties=_properties(book) if families[1:] else described[0],
        basis=Markup("").join(Markup(part.html) for part in basis.parts(book)),
        own_pages=own_pages.every_part(book),
        finder=finder_data(book),
        script=Markup(style.files["catalogue-page.js"].decode("utf-8-sig")),
        picture=_logo(style),
        version=__version__,
    )
    yield "catalogue.html", page.encode()


def _table(book: Book, families: Sequence[Book], name: str) -> dict[str, object]:
    """One table, family by family."""
    basis, settings = book.basis, book.basis.tables[name]
    parts = [part for part in families if name in part.basis.tables]
    # The finder reads each case's own cells, and not the columns that a layout has merged.
    reading = labels.reading(settings, basis, settings.limits)
    reading = [each for each in reading if each.topic != text("Columns")]
    charts = [(part.family, list(table_charts(part, name))) for part in parts]
    return {
        "title": book.table_title(name),
        "reading": book.say.statements(reading),
        "groups": [group for part in parts for group in _groups(part, name)],
        "charts": [chart for _, own in charts for chart in own],
        "charts_by_family": [(family, own) for family, own in charts if own],
    }


def _groups(book: Book, name: str) -> Iterator[dict[str, object]]:
    settings = book.basis.tables[name]
    blocks = (tables.block(book, sheet, tables.grid(book, sheet)) for sheet in book.sheets(name))
    yield _group(book, tables.frame(book, name), blocks)
    if wanted := settings.greatest_spans:
        arguments = book, name, settings, wanted
        yield _group(book, span_frame(*arguments), span_blocks(*arguments))


def _properties(book: Book) -> dict[str, object]:
    """The properties, with the drawings whose letters head the dimensions."""
    group = _group(book, property_frame(book), property_blocks(book))
    return group | {"drawings": drawings.parts(book)}


def _group(book: Book, frame: PageFrame, blocks: Iterable[GridBlock]) -> dict[str, object]:
    codes, texts = book.edition.results.catalogue.codes, book.look.as_written
    shown = [(b, table(b.grid.guarded(texts), frame.legend, codes, book.say)) for b in blocks]
    return {"family": book.family, "frame": frame, "blocks": shown}


def _logo(style: Style) -> str:
    if not style.logo:
        return ""
    content = base64.b64encode(style.files[style.logo]).decode()
    return f"data:image/{_PICTURES[style.logo.rpartition('.')[2]]};base64,{content}"
