"""A whole PDF from its parts."""

from collections.abc import Iterable, Iterator, Sequence
from html import unescape
from itertools import chain
from typing import NamedTuple

from markupsafe import Markup

from loadtables.core.memo import memo
from loadtables.core.version import __version__
from loadtables.reports.content.style import OWN_FONTS
from loadtables.reports.paper import lettering, table_pages
from loadtables.reports.paper.binding import Binder, Numbering, places
from loadtables.reports.paper.embedding import SmallFonts
from loadtables.reports.paper.look import SIDE, ContentsEntry, DocumentPart, Look
from loadtables.reports.paper.operators import characters
from loadtables.reports.paper.render import SHARED_FONTS, STYLESHEET, Chunk
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.paper.typeface import WHOLE_FAMILY, small_font

_FOOT_BASELINE = 26.0


class _Lifted(NamedTuple):
    """A chunk's frame and the operators of its spaces. A drawn page has its ids at `levels`."""

    frame: str
    spaces: Sequence[str]
    levels: dict[str, float]


def document(
    look: Look,
    parts: Sequence[DocumentPart],
    *,
    cover: DocumentPart | None = None,
    renderer: Renderer | None = None,
) -> bytes:
    """Numbered pages with bookmarks. A cover is followed by the contents.

    Raises `MissingLibrary` without Pango.
    """
    renderer = renderer or Renderer()
    headings = [heading for part in parts for heading in part.headings]
    lifted = [_lifted(look, cover.html, running=False)] if cover else []
    lifted += [_lifted(look, body) for body in _joined(parts)]
    frames, spaces, _ = zip(*lifted, strict=True)
    draft = _contents(look, headings, {}) if cover else ""
    framed = set(draft).union(*map(unescape, set(frames)))
    fonts = _fonts(look, renderer, framed, characters(chain.from_iterable(spaces)))
    assets, binder = _assets(look, renderer, fonts.framed), Binder(fonts)

    def rendered(html: Sequence[str]) -> list[bytes]:
        chunks = {each: _chunk(look, each, assets) for each in set(html)}
        return renderer.pages([chunks[each] for each in html])

    chunks = [
        binder.letter(content, each.spaces, each.levels)
        for content, each in zip(rendered(frames), lifted, strict=True)
    ]
    if cover:
        # The contents shift the pages that they list, by as many pages as they take.
        body, assumed, contents = places(chunks), 0, None
        while contents is None or len(contents.pages) != assumed:
            assumed = len(contents.pages) if contents else 1
            numbers = {name: place.page + assumed + 1 for name, place in body.items()}
            frame, lines = lettering.lift(_contents(look, headings, numbers), look)
            contents = binder.letter(rendered([frame])[0], lines, levels={})
        chunks.insert(1, contents)
    info = {"Title": look.title, "Author": look.owner, "Creator": f"loadtables {__version__}"}
    numbering = Numbering(len(chunks[0].pages) if cover else 0, SIDE, _FOOT_BASELINE)
    bookmarks = [(heading.level, heading.title, heading.anchor) for heading in headings]
    return binder.bind(chunks, bookmarks, info, look.style.page.language, numbering)


def prepare(look: Look, part: DocumentPart, renderer: Renderer) -> None:
    """Render the frame of a part, so that a later document finds it in the cache."""
    frame = _lifted(look, part.html).frame
    assets = _assets(look, renderer, look.typeface.repertoire(set(unescape(frame))))
    renderer.pages([_chunk(look, frame, assets)])


def _chunk(look: Look, frame: str, assets: tuple[tuple[str, bytes], ...]) -> Chunk:
    return Chunk(frame, assets, look.typeface.covers(unescape(frame)))


def _lifted(look: Look, body: str, *, running: bool = True) -> _Lifted:
    (frame, spaces), levels = lettering.lift(str(body), look), {}
    if not look.style.page.templates and (page := table_pages.drawn(frame, spaces, look)):
        frame, spaces, levels = lettering.ONE_SPACE, [page.operators], page.levels
    return _Lifted(_page(look, frame, running=running), spaces, levels)


def _joined(parts: Iterable[DocumentPart]) -> Iterator[str]:
    body: list[str] = []
    for part in parts:
        if body and not part.follows:
            yield "".join(body)
            body = []
        body.append(part.html)
    if body:
        yield "".join(body)


@memo  # most pages have the same frame
def _page(look: Look, body: str, *, running: bool = True) -> str:
    return str(look.fill("document.html", body=Markup(body), running=running))


def _contents(look: Look, headings: Sequence[ContentsEntry], numbers: dict[str, int]) -> str:
    entries = [(heading, numbers.get(heading.anchor, "")) for heading in headings]
    return _page(look, look.fill("contents.html", entries=entries))


def _fonts(look: Look, renderer: Renderer, framed: set[str], lettered: set[str]) -> SmallFonts:
    """The fonts of a document. A new letter in its lettering leaves the frames as they are."""
    typeface, repertoire = look.typeface, look.typeface.repertoire(framed | lettered)
    files = _font_files(look, renderer, repertoire)
    return SmallFonts(typeface, repertoire, typeface.repertoire(framed), *files)


def _font_files(look: Look, renderer: Renderer, repertoire: str) -> list[bytes]:
    return [renderer.cached(small_font, look.typeface, bold, repertoire) for bold in (False, True)]


def _assets(look: Look, renderer: Renderer, repertoire: str) -> tuple[tuple[str, bytes], ...]:
    """Every file but the templates and the wording, which have done their work by now."""
    files = {
        name: content
        for name, content in look.style.files.items()
        if not name.endswith((".html", ".toml", ".js")) and not name.startswith("default/")
    }
    stylesheet = str(look.fill(STYLESHEET)) + lettering.STYLE
    for name, weight in zip(OWN_FONTS, ("normal", "bold"), strict=True):
        if name in files:
            face = f'font-family: "{WHOLE_FAMILY}"; font-weight: {weight}; src: url({name})'
            stylesheet += f"\n@font-face {{ {face} }}"
    files[STYLESHEET] = stylesheet.encode()
    files |= zip(
        (f.file for f in SHARED_FONTS), _font_files(look, renderer, repertoire), strict=True
    )
    return tuple(sorted(files.items()))
