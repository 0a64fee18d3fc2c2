"""A catalogue's `[page]` block, with the files that it names read into memory."""

import io
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from loadtables.catalogue.problems import CatalogueError, Problem
from loadtables.catalogue.settings.presentation import Page
from loadtables.core.resources import TEMPLATES, is_stray
from loadtables.core.text import Value
from loadtables.reports.content import assets
from loadtables.reports.content.units import Units
from loadtables.reports.content.wording import Wording
from loadtables.reports.languages.files import Translation, read_language

# The maker's regular and bold fonts among a style's files.
OWN_FONTS = ("own-typeface/regular", "own-typeface/bold")

_MOST_BYTES = 20_000_000
# The permissions of a font that decide whether a PDF may carry its outlines.
_EMBEDDING, _RESTRICTED, _BITMAPS_ONLY = 0x000E, 0x0002, 0x0200


@dataclass(frozen=True, eq=False)
class Style:
    """The wording, logo and templates of a document. The user's `files` overlay the built-in.

    A built-in template is also there as "default/NAME", for an override to extend.
    """

    page: Page
    say: Wording
    files: Mapping[str, bytes]
    logo: str | None

    @property
    def units(self) -> Units:
        return self.say.units

    def with_notes(self, notes: Mapping[str, Value]) -> "Style":
        """The same style, for results that have these notes."""
        return replace(self, say=replace(self.say, notes=notes))


def load_style(page: Page) -> Style:
    """The style of a `[page]` block. Raises `CatalogueError` for a broken file or a link out."""
    built_in = _built_in()
    own = _read(page.templates) if page.templates else {}
    logo = None
    if page.logo:
        logo = f"logo{page.logo.suffix.lower()}"
        own[logo] = _picture(page.logo)
    if page.typeface:
        own |= zip(OWN_FONTS, map(_font, (page.typeface.regular, page.typeface.bold)), strict=True)
    language = f"languages/{page.language}.toml"
    decimal, translations = "point", dict[str, Translation]()
    for files in (built_in, own):
        if language in files:
            found = read_language(language, files[language])
            decimal = found.decimal or decimal
            translations |= found.translations
    units = Units.named(page.units, comma=(page.decimal or decimal) == "comma")
    say = Wording(units, translations, language=page.language)
    defaults = {f"default/{name}": content for name, content in built_in.items()}
    return Style(page, say, built_in | own | defaults, logo)


def _picture(path: Path) -> bytes:
    """The bytes of a logo, checked because the renderer would silently drop a damaged one."""
    if path.stat().st_size > _MOST_BYTES:
        raise CatalogueError([Problem(path.name, f"a logo may take {_MOST_BYTES // 10**6} MB")])
    content = path.read_bytes()
    if fault := assets.fault(path.name, content):
        raise CatalogueError([Problem(path.name, f"the logo {fault}")])
    return content


def _font(path: Path) -> bytes:
    """The bytes of a font that is sound, and whose licence lets a PDF carry it."""
    from fontTools.pens.basePen import NullPen
    from fontTools.ttLib import TTFont

    if path.stat().st_size > _MOST_BYTES:
        raise CatalogueError([Problem(path.name, f"a font may take {_MOST_BYTES // 10**6} MB")])
    content = path.read_bytes()
    try:
        font = TTFont(io.BytesIO(content), lazy=True)
        for tag in font.reader.keys():  # noqa: SIM118 - it is no mapping
            font.reader[tag]
        font.getGlyphSet()[next(iter(font.getBestCmap().values()))].draw(NullPen())
        permissions = font["OS/2"].fsType
    except Exception:  # fontTools has no one error for a damaged file
        message = "is not a sound TrueType or OpenType font: copy it again from its source"
        raise CatalogueError([Problem(path.name, message)]) from None
    if permissions & _EMBEDDING == _RESTRICTED or permissions & _BITMAPS_ONLY:
        message = "is marked as a font that no PDF may carry: ask its supplier for one that may be"
        raise CatalogueError([Problem(path.name, f"{message} embedded")])
    return content


@cache
def _built_in() -> dict[str, bytes]:
    return _read(TEMPLATES)


def _read(folder: Path) -> dict[str, bytes]:
    files, size = {}, 0
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        if not path.is_file() or is_stray(Path(name)):
            continue
        place = f"{folder.name}/{name}"
        if folder != TEMPLATES and not path.resolve().is_relative_to(folder.resolve()):
            raise CatalogueError([Problem(place, "is a link out of the templates folder")])
        size += path.stat().st_size
        if size > _MOST_BYTES:
            message = f"the templates folder may hold {_MOST_BYTES // 10**6} MB in all"
            raise CatalogueError([Problem(place, message)])
        files[name] = path.read_bytes()
    return files
