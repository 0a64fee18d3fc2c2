"""The maker's own pages, from Markdown. Their pictures are embedded, for paper and browser."""

import base64
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import PurePosixPath
from typing import TYPE_CHECKING
from urllib.parse import unquote

from markupsafe import Markup

from loadtables.catalogue.reading.own_pages import (
    ALLOWED_HTML,
    OUTWARD_LINK,
    PICTURE_TYPES,
    markdown,
)
from loadtables.catalogue.settings.own_pages import OwnPage, PagePlace
from loadtables.reports.book import Book
from loadtables.reports.content import assets
from loadtables.reports.paper.look import ContentsEntry, DocumentPart

if TYPE_CHECKING:
    from markdown_it.token import Token

# After a picture, its share of the page's width, as Pandoc writes it.
_WIDTH = re.compile(r"\{\s*width\s*=\s*(100|[1-9][0-9]?)\s*%\s*\}")


def parts(
    book: Book, place: PagePlace, family: str | None = None, *, level: int = 1
) -> Iterator[DocumentPart]:
    """The pages at one place, in the maker's order. Their titles take `level` in the contents."""
    for number, page in enumerate(book.catalogue.own_pages):
        if (page.place, page.family) == (place, family):
            yield _part(book, page, number, level)


def every_part(book: Book) -> list[DocumentPart]:
    """All the pages, wherever the handbook has them."""
    return [_part(book, page, i, 1) for i, page in enumerate(book.catalogue.own_pages)]


def _part(book: Book, page: OwnPage, number: int, level: int) -> DocumentPart:
    assets.inspect_pictures([page])
    parser = markdown()
    tokens = parser.parse(page.markdown)
    headings: list[ContentsEntry] = []
    for opening, inline in pairwise(tokens):
        if inline.children is None:
            continue
        _settle(inline.children, page)
        if opening.type == "heading_open" and opening.tag == "h1":
            title = "".join(_plain(token) for token in inline.children)
            headings.append(book.look.heading(title, "own", number, len(headings), level=level))
            opening.attrSet("id", headings[-1].anchor)
        elif opening.type == "paragraph_open" and _are_pictures(inline.children):
            opening.attrSet("class", "pictures")
    body = Markup(parser.renderer.render(tokens, parser.options, {}))
    return book.look.part("own-page.html", *headings, body=body)


def _plain(token: "Token") -> str:
    if token.type in ("text", "code_inline"):
        return token.content
    return " " if token.type.endswith("break") else ""


def _are_pictures(tokens: Sequence["Token"]) -> bool:
    """Whether a paragraph holds pictures and no words."""
    words = "".join(map(_plain, tokens))
    return not words.strip() and any(token.meta.get("picture") for token in tokens)


def _settle(tokens: Sequence["Token"], page: OwnPage) -> None:
    """Embed the pictures of a paragraph, and leave in it nothing that could load a file."""
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if token.type == "image":
            width = _WIDTH.match(following.content) if following else None
            if width and following:
                following.content = following.content[width.end() :]
            token.content = _figure(token, page, int(width[1]) if width else None)
            token.type, token.meta["picture"] = "html_inline", True
        elif token.type == "link_open" and not OUTWARD_LINK.match(str(token.attrs["href"])):
            token.attrs.clear()
        elif token.type == "html_inline" and not ALLOWED_HTML.fullmatch(token.content):
            token.type = "text"
        elif token.type == "html_inline" and token.content.startswith("<!--"):
            token.content = ""


def _figure(token: "Token", page: OwnPage, percent: int | None) -> str:
    """A picture with its title as the caption."""
    address, caption = str(token.attrs["src"]), token.attrs.get("title")
    content = page.pictures[address]
    kind = PICTURE_TYPES[PurePosixPath(unquote(address)).suffix.lower()]
    picture = Markup('<img src="data:image/{};base64,{}" alt="{}" style="{}"{}>').format(
        kind,
        base64.b64encode(content).decode(),
        token.content,
        "width: 100%" if percent else "max-width: 100%",
        f" {assets.LETTERED}" if kind == "svg+xml" and assets.has_text(content) else "",
    )
    return str(
        Markup('<span class="picture"{}>{}{}</span>').format(
            Markup(' style="width: {}%"').format(percent) if percent else "",
            picture,
            Markup("<small>{}</small>").format(caption) if caption else "",
        )
    )
