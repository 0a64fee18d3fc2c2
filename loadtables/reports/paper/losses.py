"""What WeasyPrint would leave off a page with no more than a line in its log."""

import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from urllib.parse import unquote

from loadtables.catalogue.problems import CatalogueError, Problem, shown
from loadtables.reports.content.assets import LETTERED, has_text

# How the lines of WeasyPrint's log begin.
_PICTURE = ("Failed to load image", "Failed to render SVG", "Failed to load inline SVG")
_IMPORT = ("@import rule", "Invalid @import", "Failed to load stylesheet")
_FONT = ("Font-face",)


class _Log(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.records: list[logging.LogRecord] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.records.append(record)

    def subjects(self, opening: tuple[str, ...]) -> list[str]:
        """What the lines that begin so are about, each once."""
        lines = (each.args for each in self.records if str(each.msg).startswith(opening))
        return list(dict.fromkeys(str(a[0]) for a in lines if isinstance(a, tuple) and a))


@contextmanager
def noticed(base: str) -> Iterator[None]:
    """Refuse each picture, import or font that WeasyPrint drops meanwhile."""
    logger, log = logging.getLogger("weasyprint"), _Log()
    logger.addHandler(log)
    try:
        yield
    finally:
        logger.removeHandler(log)
    faults = [
        f"the picture {shown(unquote(each.removeprefix(base)))} cannot be drawn: save it again"
        for each in log.subjects(_PICTURE)
    ]
    faults += [
        f"@import {each.strip()} cannot be loaded: put it in extra.css, or first in its stylesheet"
        for each in log.subjects(_IMPORT)
    ]
    faults += [
        f"the font {shown(each)} cannot be loaded: give its file from the templates folder"
        for each in log.subjects(_FONT)
    ]
    if faults:
        raise CatalogueError([Problem("[page]", fault) for fault in faults])


def cut_at_imports(stylesheet: str) -> list[str]:
    """A stylesheet in pieces. CSS obeys `@import` only at a start, and extra.css comes last."""
    if "@import" not in stylesheet.lower():
        return [stylesheet]
    import tinycss2

    pieces = [""]
    for rule in tinycss2.parse_stylesheet(stylesheet, skip_comments=True):
        if rule.type == "at-rule" and rule.lower_at_keyword == "import":
            pieces.append("")
        if rule.type != "error":
            pieces[-1] += rule.serialize()
    return pieces


def needs_system_fonts(html: str, assets: Sequence[tuple[str, bytes]]) -> bool:
    """Whether a page may show an SVG file that has text, or a font that is named by `local()`."""
    everywhere, lettered = _system_font_users(assets)
    return everywhere or LETTERED in html or any(name in unquote(html) for name in lettered)


@lru_cache(maxsize=2)
def _system_font_users(assets: Sequence[tuple[str, bytes]]) -> tuple[bool, list[str]]:
    """Whether the stylesheets need the system's fonts, and the names of the pictures that do."""
    pictures = {name: content for name, content in assets if name.lower().endswith(".svg")}
    lettered = [name.rpartition("/")[2] for name in pictures if has_text(pictures[name])]
    sheets = b" ".join(content for name, content in assets if name.endswith(".css"))
    css = unquote(sheets.decode(errors="replace"))
    return bool(re.search(r"\blocal\(", css)) or any(name in css for name in lettered), lettered
