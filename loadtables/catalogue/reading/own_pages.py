"""Reading the maker's own pages, with the pictures that they show."""

import os
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from loadtables.catalogue import limits
from loadtables.catalogue.problems import CatalogueError, InputPlace, advice, refusal, shown
from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.reading.blocks import Reader
from loadtables.catalogue.reading.files import decode
from loadtables.catalogue.settings.own_pages import OwnPage, PlacedPage

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

PICTURE_TYPES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".svg": "svg+xml"}
# The HTML that a page may hold, for which Markdown has no signs of its own.
ALLOWED_HTML = re.compile(r"</?su[bp]>|<br ?/?>|<!--.*-->", re.IGNORECASE | re.DOTALL)
OUTWARD_LINK = re.compile(r"(?:https?|mailto|tel):", re.IGNORECASE)

_SUFFIXES = (".md", ".markdown", ".txt")
_ELSEWHERE = re.compile(r"[a-z][a-z0-9+.-]+:|//|\\\\", re.IGNORECASE)


@cache
def markdown() -> "MarkdownIt":
    """The parser: CommonMark with tables. It replaces no quotation mark or dash."""
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark").enable(["table", "strikethrough"]).disable("html_block")


def read_own_pages(
    entries: Sequence[Path | PlacedPage],
    profiles: Sequence[Profile],
    place: InputPlace,
    reader: Reader,
) -> tuple[OwnPage, ...]:
    """The pages in their order. Faults go to the reader. Without `profiles`, any family passes."""
    families = list(dict.fromkeys(profile.family for profile in profiles if profile.family))
    pages = []
    for index, entry in enumerate(entries):
        placed = PlacedPage(file=entry) if isinstance(entry, Path) else entry
        if profiles and placed.family and placed.family not in families:
            message = f"{shown(placed.family)} is no family; {advice(placed.family, families)}"
            reader.findings.refuse(place.item(index) / "family", message)
        try:
            pages.append(_read(placed, place.item(index), reader))
        except CatalogueError as error:
            reader.findings.absorb(error)
    return tuple(pages)


def _read(placed: PlacedPage, place: InputPlace, reader: Reader) -> OwnPage:
    if placed.file.suffix.lower() not in _SUFFIXES:
        raise refusal(place, f"{shown(placed.file.name)} must be a Markdown file, ending in .md")
    inputs, findings = reader.inputs, reader.findings
    path = inputs.as_named(placed.file)
    written = decode(inputs.read(path, place, limits.PAGE_BYTES), InputPlace(str(path)), findings)
    tokens = markdown().parse(written)
    if not any(token.tag == "h1" for token in tokens):
        findings.refuse(path, 'has no title for the contents: start it like "# Our company"')
    pictures = {}
    for line, token in _inline(tokens):
        where = f"{path}, line {line}"
        if token.type == "image":
            address = str(token.attrs["src"])
            try:
                pictures[address] = _picture(unquote(address), placed.file, where, reader)
            except CatalogueError as error:
                findings.absorb(error)
        elif token.type == "link_open" and not OUTWARD_LINK.match(str(token.attrs["href"])):
            address = shown(unquote(str(token.attrs["href"])))
            findings.warn(where, f"{address} is no web or mail address, so it is not linked")
        elif token.type == "html_inline" and not ALLOWED_HTML.fullmatch(token.content):
            message = "is printed as it stands: of HTML, a page takes only <sub>, <sup> and <br>"
            findings.warn(where, f"{shown(token.content)} {message}")
    return OwnPage(inputs.name(path), placed.place, placed.family, written, pictures)


def _inline(tokens: Sequence["Token"]) -> Iterator[tuple[int, "Token"]]:
    """The pieces of every paragraph, heading and cell, each with the number of its line."""
    for block in tokens:
        line = block.map[0] + 1 if block.map else 1
        for token in block.children or ():
            yield line, token
            line += token.type in ("softbreak", "hardbreak")


def _picture(address: str, page: Path, where: str, reader: Reader) -> bytes:
    """The bytes of a picture, whose address starts from the folder of its page."""
    if _ELSEWHERE.match(address):
        message = "is not fetched: save the picture beside the page, and give its file's name"
        raise refusal(where, f"{shown(address)} {message}")
    path = page.parent / address.replace("\\", "/")
    if path.suffix.lower() not in PICTURE_TYPES or not address.isprintable():
        raise refusal(where, f"the picture {shown(address)} must be a PNG, JPEG or SVG file")
    real = Path(os.path.realpath(path))
    if reader.inputs.homes[page] not in real.parents:
        raise refusal(where, f"the picture {shown(address)} must lie inside the catalogue's folder")
    return reader.inputs.read(reader.inputs.as_named(real), where)
