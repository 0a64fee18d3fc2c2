"""The top of a page in each layout, and the README's page, cut from the examples' own PDFs."""

import io
import tempfile
from functools import cache
from typing import NamedTuple

import pypdfium2
from PIL import Image, ImageOps

import loadtables
from loadtables.reports.graphics.svg import FAINT
from manual import ROOT

_PIXELS_PER_POINT = 1.5
_COLOURS = 48  # enough for the edges of the letters, and a third of the bytes


class Cutting(NamedTuple):
    """The top `height` points of the first page of a table in one of the examples."""

    example: str
    table: str
    height: float = 400


CUTTINGS = {
    "table-page": Cutting("handbook", "sleeved"),
    "layout-standard": Cutting("c-joists", "joists"),
    "layout-uk": Cutting("handbook", "butted"),
    "layout-australian": Cutting("australian-purlins", "purlins"),
    "layout-german": Cutting("liner-trays", "wand"),
    "layout-nordic": Cutting("roof-sheets", "roof"),
    "layout-us": Cutting("us-decks", "roof"),
}


def files() -> dict[str, bytes]:
    return {f"images/{name}.png": _png(cutting) for name, cutting in CUTTINGS.items()}


@cache
def _built(example: str) -> tuple[loadtables.Catalogue, bytes]:
    catalogue = loadtables.load(ROOT / "catalogues" / f"{example}.toml")
    with tempfile.TemporaryDirectory() as folder:
        paths = loadtables.publish(loadtables.compute(catalogue), folder, cache=False)
        (pdf,) = (path for path in paths if path.name == "catalogue.pdf")
        return catalogue, pdf.read_bytes()


def _png(cutting: Cutting) -> bytes:
    catalogue, pdf = _built(cutting.example)
    title = catalogue.basis.tables[cutting.table].title
    document = pypdfium2.PdfDocument(pdf)
    mark = next(mark for mark in document.get_toc() if mark.get_title().endswith(title))
    page = document[mark.get_dest().get_index()]
    cut = page.get_height() - cutting.height
    image = page.render(scale=_PIXELS_PER_POINT, crop=(0, cut, 0, 0)).to_pil().convert("RGB")
    framed = ImageOps.expand(image, border=1, fill=FAINT)
    file = io.BytesIO()
    small = framed.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(file, "PNG", optimize=True)
    return file.getvalue()
