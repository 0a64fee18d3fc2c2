"""The top of a page in each layout, and the README's page, cut from the examples' own PDFs."""

import tempfile
from functools import cache
from typing import NamedTuple

import numpy as np
import pypdfium2
from PIL import Image, ImageOps

import loadtables
from loadtables.reports.graphics.svg import FAINT
from manual import ROOT
from manual.excerpts import png, strip

_PIXELS_A_POINT = 1.5
_MARGIN = 14.0  # points above a heading
_RUNNING_HEAD = 80.0  # a table that starts within these points of the top is shown from the top


class Cutting(NamedTuple):
    """The first `height` points of a table in one of the examples."""

    example: str
    table: str
    height: float = 400


CUTTINGS = {
    "table-page": Cutting("handbook", "butted", height=345),
    "layout-standard": Cutting("c-joists", "joists"),
    "layout-uk": Cutting("handbook", "lapped"),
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
    title = f": {catalogue.basis.tables[cutting.table].title}"
    document = pypdfium2.PdfDocument(pdf)
    mark = next(mark for mark in document.get_toc() if mark.get_title().endswith(title))
    page = document[mark.get_dest().get_index()]
    _, (_, level, *_) = mark.get_dest().get_view()
    top = level + _MARGIN
    if page.get_height() - top < _RUNNING_HEAD:
        top = page.get_height()
    image = strip(page, top, max(top - cutting.height, 0), _PIXELS_A_POINT)
    return png(ImageOps.expand(_to_a_whole_line(image), border=1, fill=FAINT))


def _to_a_whole_line(image: Image.Image) -> Image.Image:
    """End the picture at its last row of pixels that crosses no letter."""
    darkest = np.asarray(image.convert("L")).min(axis=1)
    return image.crop((0, 0, image.width, np.flatnonzero(darkest > 200)[-1] + 1))
