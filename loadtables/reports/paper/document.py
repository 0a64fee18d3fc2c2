"""A whole PDF from its parts."""

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from html import unescape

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
_QUICK_COMPRESSION = 1


class _LetteredFrame:
    """Some parts that run on, as a frame and the lettering of its spaces.

    Both come from the cache if the parts are as they once were, and no template is filled then.
    `letters` are those of the lettering that may be unusual. A drawn page has its ids at `levels`.
    """

    def __init__(self, look: Look, parts: Sequence[DocumentPart], *, running: bool = True) -> None:
        self._look, self._parts, self._running = look, parts, running
        self._key = look.key(lambda: ["frame", str(running), *(part.key for part in parts)])
        self.html, self.letters, self.levels = json.loads(look.cache.kept(self._key, self._outline))

    def written(self, stream: bytes) -> bytes:
        """A content stream of the rendered frame with the lettering written in, compressed."""
        key = self._look.key(lambda: ["lettering", self._key, stream.decode("latin-1")])
        return self._look.cache.kept(key, lambda: _written(self._lifted[1], stream))

    def _outline(self) -> bytes:
        frame, spaces, levels = self._lifted
        html = _page(self._look, frame, running=self._running)
        return json.dumps([html, sorted(characters(spaces)), levels]).encode()

    @cached_property
    def _lifted(self) -> tuple[str, Sequence[str], dict[str, float]]:
        look = self._look
        frame, spaces = lettering.lift("".join([part.html for part in self._parts]), look)
        self._parts = ()  # their rows take much more memory than their lettering
        if not look.style.page.templates and (page := table_pages.drawn(frame, spaces, look)):
            return lettering.ONE_SPACE, [page.operators], page.levels
        return frame, spaces, {}


def document(
    look: Look,
    parts: Iterable[DocumentPart],
    *,
    cover: DocumentPart | None = None,
    renderer: Renderer | None = None,
) -> bytes:
    """Numbered pages with bookmarks. A cover is followed by the contents.

    Raises `MissingLibrary` without Pango.
    """
    renderer = renderer or Renderer()
    headings: list[ContentsEntry] = []
    lifted = [_LetteredFrame(look, [cover], running=False)] if cover else []
    for run in _runs(parts):
        headings += (heading for part in run for heading in part.headings)
        lifted.append(_LetteredFrame(look, run))
    frames = [each.html for each in lifted]
    draft = _contents(look, headings, {}) if cover else ""
    framed = set(draft).union(*map(unescape, set(frames)))
    fonts = _fonts(look, renderer, framed, {letter for each in lifted for letter in each.letters})
    assets, binder = _assets(look, renderer, fonts.framed), Binder(fonts)

    def rendered(html: Sequence[str]) -> list[bytes]:
        chunks = {each: _chunk(look, each, assets) for each in set(html)}
        return renderer.pages([chunks[each] for each in html])

    chunks = [
        binder.letter(content, each.written, each.levels)
        for content, each in zip(rendered(frames), lifted, strict=True)
    ]
    if cover:
        # The contents shift the pages that they list, by as many pages as they take.
        body, assumed, contents = places(chunks), 0, None
        while contents is None or len(contents.pages) != assumed:
            assumed = len(contents.pages) if contents else 1
            numbers = {name: place.page + assumed + 1 for name, place in body.items()}
            frame, lines = lettering.lift(_contents(look, headings, numbers), look)
            contents = binder.letter(rendered([frame])[0], partial(_written, lines), levels={})
        chunks.insert(1, contents)
    info = {"Title": look.title, "Author": look.owner, "Creator": f"loadtables {__version__}"}
    numbering = Numbering(len(chunks[0].pages) if cover else 0, SIDE, _FOOT_BASELINE)
    bookmarks = [(heading.level, heading.title, heading.anchor) for heading in headings]
    return binder.bind(chunks, bookmarks, info, look.style.page.language, numbering)


def prepare(look: Look, part: DocumentPart, renderer: Renderer) -> None:
    """Render the frame of a part, so that a later document finds it in the cache."""
    frame = _LetteredFrame(look, [part]).html
    assets = _assets(look, renderer, look.typeface.repertoire(set(unescape(frame))))
    renderer.pages([_chunk(look, frame, assets)])


def _chunk(look: Look, frame: str, assets: tuple[tuple[str, bytes], ...]) -> Chunk:
    return Chunk(frame, assets, look.typeface.covers(unescape(frame)))


def _written(spaces: Sequence[str], stream: bytes) -> bytes:
    return zlib.compress(lettering.write_in(stream, spaces), _QUICK_COMPRESSION)


def _runs(parts: Iterable[DocumentPart]) -> Iterator[list[DocumentPart]]:
    """Each part that starts a page, with those that follow it."""
    run: list[DocumentPart] = []
    for part in parts:
        if run and not part.follows:
            yield run
            run = []
        run.append(part)
    if run:
        yield run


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
