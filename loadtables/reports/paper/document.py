"""A whole PDF from its parts."""

from collections.abc import Iterable, Iterator, Sequence
from html import unescape

from markupsafe import Markup

from loadtables.core.version import __version__
from loadtables.reports.content.style import OWN_FONTS
from loadtables.reports.paper import lettering
from loadtables.reports.paper.binding import Numbering, RenderedChunk, bind, lettered, places
from loadtables.reports.paper.embedding import SmallFonts
from loadtables.reports.paper.look import SIDE, ContentsEntry, DocumentPart, Look
from loadtables.reports.paper.render import STYLESHEET, Chunk
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.paper.typeface import WHOLE_FAMILY, small_font

_FOOT_BASELINE = 26.0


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
    lifted = [lettering.lift(_page(look, cover.html, running=False))] if cover else []
    lifted += [lettering.lift(_page(look, body)) for body in _joined(parts)]
    draft = _contents(look, headings, {}) if cover else ""
    frames, spaces = [frame for frame, _ in lifted], [each for _, each in lifted]
    written = lettering.characters(operators for each in spaces for operators in each)
    fonts = _fonts(look, renderer, written.union(draft, *map(unescape, set(frames))))
    assets = _assets(look, fonts)

    def rendered(html: Sequence[str]) -> list[bytes]:
        covered = {each: look.typeface.covers(unescape(each)) for each in set(html)}
        return renderer.pages([Chunk(each, assets, covered[each]) for each in html])

    chunks = list(lettered(rendered(frames), spaces))
    if cover:
        # The contents shift the pages that they list, by as many pages as they take.
        body, assumed, contents = places(chunks), 0, None
        while contents is None or contents.count != assumed:
            assumed = contents.count if contents else 1
            numbers = {name: place.page + assumed + 1 for name, place in body.items()}
            contents = RenderedChunk(rendered([_contents(look, headings, numbers)])[0])
        chunks.insert(1, contents)
    info = {"Title": look.title, "Author": look.owner, "Creator": f"loadtables {__version__}"}
    numbering = Numbering(chunks[0].count if cover else 0, SIDE, _FOOT_BASELINE)
    bookmarks = [(heading.level, heading.title, heading.anchor) for heading in headings]
    return bind(chunks, bookmarks, info, look.style.page.language, numbering, fonts)


def _joined(parts: Iterable[DocumentPart]) -> Iterator[str]:
    body: list[str] = []
    for part in parts:
        if body and not part.follows:
            yield "".join(body)
            body = []
        body.append(part.html)
    if body:
        yield "".join(body)


def _page(look: Look, body: str, *, running: bool = True) -> str:
    return str(look.fill("document.html", body=Markup(body), running=running))


def _contents(look: Look, headings: Sequence[ContentsEntry], numbers: dict[str, int]) -> str:
    entries = [(heading, numbers.get(heading.anchor, "")) for heading in headings]
    return _page(look, look.fill("contents.html", entries=entries))


def _fonts(look: Look, renderer: Renderer, characters: set[str]) -> SmallFonts:
    typeface, repertoire = look.typeface, look.typeface.repertoire(characters)
    files = (renderer.cached(small_font, typeface, bold, repertoire) for bold in (False, True))
    return SmallFonts(typeface, repertoire, *files)


def _assets(look: Look, fonts: SmallFonts) -> tuple[tuple[str, bytes], ...]:
    """Every file but the templates and the wording, which have done their work by now."""
    files = {
        name: content
        for name, content in look.style.files.items()
        if not name.endswith((".html", ".toml", ".js")) and not name.startswith("default/")
    }
    stylesheet = str(look.fill(STYLESHEET))
    for name, weight in zip(OWN_FONTS, ("normal", "bold"), strict=True):
        if name in files:
            face = f'font-family: "{WHOLE_FAMILY}"; font-weight: {weight}; src: url({name})'
            stylesheet += f"\n@font-face {{ {face} }}"
    files[STYLESHEET] = stylesheet.encode()
    files |= {"regular.ttf": fonts.regular, "bold.ttf": fonts.bold}
    return tuple(sorted(files.items()))
