"""One chunk of HTML to PDF bytes. Workers import only this."""

import atexit
import contextlib
import gc
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any
from urllib.parse import unquote

from loadtables.catalogue.problems import CatalogueError, Problem
from loadtables.reports.content.assets import fault
from loadtables.reports.paper import losses
from loadtables.sweep import pango

STYLESHEET = "style.css"
_BASE = "file:///assets/"  # no such folder is read: the fetcher answers from memory


class MissingLibrary(RuntimeError):
    """The error when a format lacks a system library. The message says what to install.

    `written` lists the files of the other formats, which are complete.
    """

    written: Sequence[Path] = ()


@dataclass(frozen=True)
class Chunk:
    """Everything that decides a few pages. `assets` are all the files that they can load.

    `whole_fonts` embeds fonts without subsetting, so that chunks can share them.
    """

    html: str
    assets: tuple[tuple[str, bytes], ...]
    whole_fonts: bool = True

    @property
    def is_repeatable(self) -> bool:
        """Whether its pages are the same whatever fonts the system has."""
        return self.whole_fonts and not losses.needs_system_fonts(self.html, self.assets)


@losses.noticed(_BASE)
def render(chunk: Chunk) -> bytes:
    """The PDF of a chunk. It is pure, but for system fonts standing in for missing characters."""
    weasyprint = engine()
    fetcher, fonts, stylesheets = _prepared(chunk.assets)
    with _collector_paused():
        document = weasyprint.HTML(string=chunk.html, base_url=_BASE, url_fetcher=fetcher)
        pdf: bytes = document.write_pdf(
            stylesheets=stylesheets, font_config=fonts, full_fonts=chunk.whole_fonts
        )
        del document
    fetcher.report()
    return pdf


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which would search the layout's many objects repeatedly."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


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
