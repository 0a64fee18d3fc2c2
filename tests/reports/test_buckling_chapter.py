import math

import pytest

from loadtables.reports.book import Book
from loadtables.reports.chapters import buckling
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from tests.support.catalogues import C200, EUROCODE, catalogue, compute
from tests.support.pages import page_texts

STRIPS = EUROCODE | {"method": "finite-strip"}


def book(folder, design, **page):
    source = catalogue(design=design, profile=[C200 | {"t_mm": [1.5, 2, 2.5, 3]}], page=page)
    return Book(Edition(compute(folder, source)))


def test_the_page_prints_the_stresses_of_the_properties(tmp_path):
    made = book(tmp_path, STRIPS)
    (page,) = page_texts(document(made.look, list(buckling.parts(made))))
    assert "C200 × 1.50" in page
    for stress in made.results.properties.select("^sigma_.*$").row(0):
        assert f"{math.floor(stress)} MPa" in page
    assert "for information" not in page


@pytest.mark.parametrize(
    ("design", "page", "count"),
    [
        (EUROCODE, {}, 0),
        (EUROCODE, {"section_buckling": "thinnest"}, 1),
        (STRIPS, {"section_buckling": "none"}, 0),
        (STRIPS, {"section_buckling": "all"}, 2),
    ],
)
def test_which_pages_there_are(tmp_path, design, page, count):
    assert len(list(buckling.parts(book(tmp_path, design, **page)))) == count
