"""One chunk of HTML to PDF bytes. Workers import only this."""

import atexit
import contextlib
import gc
import io
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from types import ModuleType
from typing import Any, NamedTuple
from urllib.parse import unquote
from weakref import WeakSet

from loadtables.catalogue.problems import CatalogueError, Problem
from loadtables.core.garbage import collector_paused
from loadtables.reports.content.assets import fault
from loadtables.reports.paper import losses
from loadtables.sweep import pango
from loadtables.sweep.pango import MissingLibrary as MissingLibrary

STYLESHEET = "style.css"
# The address of a space for text that is written by coordinate, and its mark in a rendered page.
SPACE_ADDRESS, SPACE_MARK = "lettering:", "%lettering"
BARE = (
    'class="lettering"'  # follows the address of a space whose bold text has no colour of its own
)
DRAWING_ADDRESS = "drawing:"  # that of a space for a drawing
# A drawing may run over its edges by this much, in its own units.
DRAWING_REACH = 2000
FITTED = "data-fitted"  # the attribute of a box whose one line of text must not run out of it
_BASE = "file:///assets/"  # no such folder is read: the fetcher answers from memory
_PIXELS_IN_A_POINT = 96 / 72
_ADDRESSES = re.compile(rf'"({SPACE_ADDRESS}(\d+),([\d.]+)|{DRAWING_ADDRESS}(\d+))"( {BARE})?')
_FONT_CONFIGURATIONS = WeakSet[Any]()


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
        document.fonts = used = _UsedFonts(dict(chunk.assets))
        pdf: bytes = document.write_pdf(finisher=used.stand_in)
        gaps = {chr(code) for font in used.values() for code in font.missing}
        del html, document, used
        gc.collect(0)  # the boxes refer to each other
    fetcher.report()
    return pdf, gaps


class _UsedFonts(dict[object, Any]):
    """The fonts that a chunk uses. The small ones are kept from WeasyPrint, which would embed them.

    Their `stand_in` names take their places, for the binder to give its one copy of each.
    """

    def __init__(self, files: dict[str, bytes]) -> None:
        self._names = {files.get(font.file): font.stand_in for font in SHARED_FONTS}

    def values(self) -> Any:
        return [font for font in super().values() if not self._name(font)]

    def stand_in(self, _document: Any, pdf: Any) -> None:
        def referred(reference: bytes) -> Any:
            return pdf.objects[int(reference.split()[0])]

        page = referred(pdf.page_references[0])
        fonts = referred(referred(page["Resources"])["Font"])
        fonts |= {font.hash: name for font in super().values() if (name := self._name(font))}

    def _name(self, font: Any) -> str | None:
        from weasyprint.text.fonts import get_hb_object_data

        return None if font.missing else self._names.get(get_hb_object_data(font.hb_face))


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
    bare: bool

    def get_intrinsic_size(self, *_: object) -> tuple[None, float, None]:
        return None, self.points_high * _PIXELS_IN_A_POINT, None

    def draw(self, stream: Any, _width: float, _height: float, style: Any) -> None:
        """Leave a mark with the colours of plain and of bold text, in points with y upward."""
        inks = []
        for element in style if self.bare else style.parent_style.parent_style, style:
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
        address: _DrawingSpace(int(drawing))
        if drawing
        else _Space(int(number), float(height), bool(bare))
        for address, number, height, drawing, bare in _ADDRESSES.findall(html)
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
    _FONT_CONFIGURATIONS.add(fonts)
    with losses.noticed(_BASE):
        stylesheets = [
            engine().CSS(string=piece, base_url=_BASE, url_fetcher=fetcher, font_config=fonts)
            for piece in losses.cut_at_imports(files[STYLESHEET].decode())
        ]
        fetcher.report()
    return fetcher, fonts, stylesheets


@atexit.register
def _release() -> None:
    """Delete WeasyPrint's temporary fonts now, since its `__del__` fails during shutdown.

    The collector would do it too, but only by searching every object of the process.
    """
    for fonts in list(_FONT_CONFIGURATIONS):
        fonts.__del__()
        fonts._folder = None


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
