"""Parts of a PDF's page, as small PNG files."""

import io

import pypdfium2
from PIL import Image


def level_of(heading: str, page: pypdfium2.PdfPage) -> float:
    """The height of a heading's top above the foot of its page, in points."""
    text = page.get_textpage()
    first_letter, _ = text.search(heading).get_next()
    return text.get_charbox(first_letter, loose=True)[3]


def strip(page: pypdfium2.PdfPage, top: float, bottom: float, scale: float) -> Image.Image:
    """The page between two heights above its foot, at `scale` pixels to the point."""
    cut = 0, bottom, 0, page.get_height() - top
    return page.render(scale=scale, crop=cut).to_pil().convert("RGB")


def png(image: Image.Image) -> bytes:
    """A file of 64 colours, which are enough for the edges of the letters."""
    file = io.BytesIO()
    image.quantize(64, Image.Quantize.MAXCOVERAGE).save(file, "PNG", optimize=True)
    return file.getvalue()
