"""Faults of the pictures and fonts that pages load. The renderer would drop them in silence."""

import io
import warnings
from collections.abc import Iterable
from functools import lru_cache
from pathlib import PurePosixPath
from urllib.parse import unquote
from xml.etree import ElementTree

from loadtables.catalogue import limits
from loadtables.catalogue.problems import CatalogueError, Problem, shown
from loadtables.catalogue.settings.own_pages import OwnPage

# The attribute of an embedded picture whose letters need the system's fonts.
LETTERED = "data-lettered"

_RASTERS = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".tif", ".tiff")
_FONTS = (".ttf", ".otf", ".ttc", ".woff", ".woff2")


@lru_cache(maxsize=32)
def fault(name: str, content: bytes) -> str | None:
    """What is wrong with a picture or a font, or None. The name says which it should be."""
    suffix = PurePosixPath(name).suffix.lower()
    if suffix in _FONTS:
        return None if _is_font(content) else "is not a sound TrueType, OpenType or WOFF font"
    if excess := _excess_of_pixels(content):
        return excess
    if (suffix in _RASTERS and not _is_raster(content)) or (
        suffix == ".svg" and _svg(content) is None
    ):
        return "is not a sound picture: save it again as PNG, JPEG or SVG"
    return None


def inspect_pictures(pages: Iterable[OwnPage]) -> None:
    """Raise `CatalogueError` for each damaged picture of the maker's own pages."""
    problems = [
        Problem(page.name, f"the picture {shown(unquote(address))} {found}")
        for page in pages
        for address, content in page.pictures.items()
        if (found := fault(address, content) or _borrowing(content))
    ]
    if problems:
        raise CatalogueError(problems)


def _borrowing(content: bytes) -> str | None:
    """The fault of an SVG picture that shows another file, which no page would find."""
    root = _svg(content)
    for element in () if root is None else root.iterfind(".//*"):
        if element.tag.rpartition("}")[2] in ("image", "use"):
            addresses = (value for key, value in element.items() if key.endswith("href"))
            if other := next((a for a in addresses if not a.startswith(("#", "data:"))), None):
                return f"shows another file, {shown(other)}: save it with that embedded"
    return None


@lru_cache(maxsize=32)
def has_text(content: bytes) -> bool:
    """Whether an SVG picture has letters that were not turned into outlines."""
    root = _svg(content)
    return root is not None and root.find(".//{*}text") is not None


def _svg(content: bytes) -> ElementTree.Element | None:
    try:
        root = ElementTree.fromstring(content)
    except (SyntaxError, ValueError, LookupError):
        return None
    return root if root.tag.rpartition("}")[2] == "svg" else None


def _excess_of_pixels(content: bytes) -> str | None:
    """The fault of a picture that is too large. Only its heading is read."""
    from PIL import Image

    advice = f"a picture may have {limits.PIXELS // 10**6} million: save it smaller"
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            width, height = Image.open(io.BytesIO(content)).size
    except Image.DecompressionBombError:
        return f"has too many pixels, and {advice}"
    except (OSError, SyntaxError, ValueError):
        return None
    return (
        f"has {width} by {height} pixels, and {advice}" if width * height > limits.PIXELS else None
    )


def _is_raster(content: bytes) -> bool:
    from PIL import Image, ImageFile

    formats = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF")
    # Importing WeasyPrint makes Pillow accept a file that is cut short.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        Image.open(io.BytesIO(content), formats=formats).load()
    except (OSError, SyntaxError, ValueError):
        return False
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    return True


def _is_font(content: bytes) -> bool:
    from fontTools.ttLib import TTFont

    try:
        font = TTFont(io.BytesIO(content), fontNumber=0)
        whole = font.reader is not None and [font.reader[tag] for tag in font.reader.tables]
        return bool(whole and font["cmap"].tables and font["hmtx"].metrics)
    except Exception:  # fontTools raises whatever the damage leads to
        return False
