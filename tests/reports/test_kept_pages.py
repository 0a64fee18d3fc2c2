"""Whatever one input changes, the pages that the cache gives are those that are made without it."""

import copy
from dataclasses import replace

from loadtables.reports.book import Book
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.pdf import _handbook
from loadtables.sweep.cache import Cache
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue
from tests.support.pages import page_texts, table_parts

# Each is made on top of those before it, and each shows on some page.
EDITS = {
    "profile.0.t_mm": 2.1,
    "profile.0.c_mm": 22,
    "profile.1.name": "Łódź",
    "profile.1.shape": "Z",
    "profile.1.family": "Zeds",
    "design.corners": "sharp",
    "design.gamma_M0": 1.1,
    "tables.joists.spans_m": [3.0, 4.0, 6.0],
    "tables.joists.title": "Floors",
    "tables.joists.print": {"load_factor": 1},  # which rewords the same values
    "revision": "B",
    "page.notes": ["Keep them dry."],
    "page.colour": "#aa2200",
    "page.units": "daN",
    "page.language": "de",
    "page.paper": "Letter",
}


def edited(source, where, value):
    source = block = copy.deepcopy(source)
    *parents, key = where.split(".")
    for parent in parents:
        block = block[int(parent) if parent.isdigit() else parent]
    block[key] = value
    return source


def test_each_input_alone_reaches_the_keys_of_the_pages(compute, tmp_path):
    renderer = Renderer(cache=Cache(tmp_path / "cache"))

    def handbook(source):
        edition = Edition(compute(source), renderer)
        kept, afresh = Book(edition), Book(edition)
        vars(afresh)["look"] = replace(afresh.look, cache=Cache())
        content = _handbook(kept)
        assert content == _handbook(afresh)
        return content

    profiles = [dict(C200), C200 | {"name": "C150", "h_mm": 150}]
    source = catalogue(design=dict(EUROCODE), profile=profiles, tables={"joists": JOISTS}, page={})
    made = [handbook(source)]
    for where, value in EDITS.items():
        source = edited(source, where, value)
        made.append(handbook(source))
    assert len(set(made)) == len(made)


def test_a_label_alone_reaches_the_key_of_a_page_of_tables(compute, tmp_path):
    """In a short handbook that page runs on from others, which have the name too."""
    renderer = Renderer(cache=Cache(tmp_path / "cache"))
    for name in "C200", "C201":  # which are equally wide
        book = Book(Edition(compute(catalogue(profile=[C200 | {"name": name}])), renderer))
        (text,) = page_texts(document(book.look, table_parts(book), renderer=renderer))
        assert name in text
