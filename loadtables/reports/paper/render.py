"""One chunk of HTML to PDF bytes. Workers import only this."""

import atexit
import contextlib
import gc
import io
import re
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from types import ModuleType
from typing import Any, NamedTuple
from urllib.parse import unquote

from loadtables.catalogue.problems import CatalogueError, Problem
from loadtables.core.garbage import collector_paused
from loadtables.reports.content.assets import fault
from loadtables.reports.paper import losses
from loadtables.sweep import pango
from loadtables.sweep.pango import MissingLibrary as MissingLibrary

STYLESHEET = "style.css"
# The address of a space for text that is written by coordinate, and its mark in a rendered page.
SPACE_ADDRESS, SPACE_MARK = "lettering:", "%lettering"
DRAWING_ADDRESS = "drawing:"  # that of a space for a drawing
# A drawing may run over its edges by this much, in its own units.
DRAWING_REACH = 2000
FITTED = "data-fitted"  # the attribute of a box whose one line of text must not run out of it
_BASE = "file:///assets/"  # no such folder is read: the fetcher answers from memory
_PIXELS_IN_A_POINT = 96 / 72
_ADDRESSES = re.compile(rf'"({SPACE_ADDRESS}(\d+),([\d.]+)|{DRAWING_ADDRESS}(\d+))"')


class SharedFont(NamedTuple):
    """A small font's `file` among the assets, and the name that a rendered chunk has for it."""

    file: str
    stand_in: str


SHARED_FONTS = SharedFont("regular.ttf", "/Regular"), SharedFont("bold.ttf", "/Bold")


@dataclass(frozen=True)
class Chunk:
    """Everything that decides a few pages. `assets` are all the files that they can load.

    `covered` says that the small fonts have all its letters.
    """

    html: str
    assets: tuple[tuple[str, bytes], ...]
    covered: bool = True

    @property
    def is_repeatable(self) -> bool:
        """Whether its pages are the same whatever fonts the system has."""
        return self.covered and not losses.needs_system_fonts(self.html, self.assets)


def render(chunk: Chunk) -> bytes:
    """The PDF of a chunk. It is pure, but for system fonts standing in for missing characters."""
    return render_with_gaps(chunk)[0]


@losses.noticed(_BASE)
def render_with_gaps(chunk: Chunk) -> tuple[bytes, set[str]]:
    """The PDF of a chunk, and the characters in it that no font has."""
    weasyprint = engine()
    fetcher, fonts, stylesheets = _prepared(chunk.assets)
    with collector_paused():
        html = weasyprint.HTML(string=chunk.html, base_url=_BASE, url_fetcher=fetcher)
        document = html.render(fonts, stylesheets=stylesheets, cache=_spaces(chunk.html))
        if FITTED in chunk.html and _reduce_overlong(document):
            document = html.render(fonts, stylesheets=stylesheets, cache=_spaces(chunk.html))
        pdf: bytes = document.write_pdf(finisher=partial(_stand_in, dict(chunk.assets)))
        gaps = {chr(code) for font in document.fonts.values() for code in font.missing}
        del html, document
    fetcher.report()
    return pdf, gaps


def _stand_in(files: dict[str, bytes], document: Any, pdf: Any) -> None:
    """Put names in the place of the small fonts, for the binder to give its one copy of them."""
    from weasyprint.text.fonts import get_hb_object_data

    names = {files.get(font.file): font.stand_in for font in SHARED_FONTS}
    for font in document.fonts.values():
        if not font.missing and (name := names.get(get_hb_object_data(font.hb_face))):
            for each in pdf.objects:
                if isinstance(each, dict) and font.hash in each:
                    each[font.hash] = name


def _reduce_overlong(document: Any) -> bool:
    """Give smaller type to each fitted element that is too narrow, and say whether any was."""
    reduced = False
    for box in (box for page in document.pages for box in page._page_box.descendants()):
        element = box.element
        if type(box).__name__ == "BlockBox" and element is not None and FITTED in element.attrib:
            longest = max((line.width for line in box.children), default=0.0)
            if longest > box.width:
                element.attrib["style"] += f";font-size:{box.width / longest:.3f}em"
                reduced = True
    return reduced


@dataclass(frozen=True)
class _Space:
    """A space for lettering. WeasyPrint takes it for a picture, and has it paint itself."""

    number: int
    points_high: float

    def get_intrinsic_size(self, *_: object) -> tuple[None, float, None]:
        return None, self.points_high * _PIXELS_IN_A_POINT, None

    def draw(self, stream: Any, _width: float, _height: float, style: Any) -> None:
        """Leave a mark with the colours of plain and of bold text, in points with y upward."""
        inks = []
        for element in style.parent_style.parent_style, style:
            scrap = stream.clone()
            scrap.set_color(element["color"])
            inks.append(" ".join(s if isinstance(s, str) else s.decode() for s in scrap.stream))
        stream.transform(a=_PIXELS_IN_A_POINT, d=-_PIXELS_IN_A_POINT)
        stream.stream.append(f"{SPACE_MARK} {self.number}|{inks[0]}|{inks[1]}|")


@dataclass(frozen=True)
class _DrawingSpace:
    """A space for a drawing, as the one picture within its `<svg>`."""

    number: int

    def get_intrinsic_size(self, *_: object) -> tuple[float, float, float]:
        return 2 * DRAWING_REACH, 2 * DRAWING_REACH, 1.0

    def draw(self, stream: Any, *_: object) -> None:
        stream.transform(e=DRAWING_REACH, f=DRAWING_REACH)
        stream.stream.append(f"{SPACE_MARK} {self.number}|||")


def _spaces(html: str) -> dict[str, object]:
    """The spaces of a chunk by their addresses, as pictures that are already loaded."""
    return {
        address: _DrawingSpace(int(drawing)) if drawing else _Space(int(number), float(height))
        for address, number, height, drawing in _ADDRESSES.findall(html)
    }


@cache
def engine() -> ModuleType:
    pango.point_at_library()
    try:
        # WeasyPrint prints advice of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError as error:
        raise MissingLibrary(pango.installation_steps()) from error
    module: ModuleType = weasyprint
    return module


@lru_cache(maxsize=2)
def _prepared(assets: tuple[tuple[str, bytes], ...]) -> tuple[Any, Any, Any]:
    from weasyprint.text.fonts import FontConfiguration

    files = dict(assets)
    fetcher, fonts = _fetcher(files), FontConfiguration()
    with losses.noticed(_BASE):
        stylesheets = [
            engine().CSS(string=piece, base_url=_BASE, url_fetcher=fetcher, font_config=fonts)
            for piece in losses.cut_at_imports(files[STYLESHEET].decode())
        ]
        fetcher.report()
    return fetcher, fonts, stylesheets


@atexit.register
def _release() -> None:
    """Free WeasyPrint's temporary fonts now, since its `__del__` fails during shutdown."""
    if _prepared.cache_info().currsize:
        _prepared.cache_clear()
        gc.collect()


def _fetcher(files: dict[str, bytes]) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    refused: dict[str, str] = {}

    def refuse(name: str, reason: str | None) -> None:
        if reason:
            refused[name] = reason
            raise ValueError(f"{name} {reason}")

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith("data:"):
                refuse(url.partition(",")[0], fault("", super().fetch(url).read()))
                return super().fetch(url)
            name = unquote(url.removeprefix(_BASE))
            if not url.startswith(_BASE) or name not in files:
                refuse(name, "cannot be loaded: pages may use only files of the templates folder")
            refuse(name, fault(name, files[name]))
            kind = {"svg": "image/svg+xml", "css": "text/css"}.get(name.rpartition(".")[2])
            return URLFetcherResponse(url, files[name], {"Content-Type": kind} if kind else None)

        def report(self) -> None:
            """Refuse the assets that failed. WeasyPrint only logs them, and would omit them."""
            problems = [Problem("[page]", f"{name!r} {refused[name]}") for name in sorted(refused)]
            refused.clear()
            if problems:
                raise CatalogueError(problems)

    return Fetcher(allowed_protocols=("data",))
