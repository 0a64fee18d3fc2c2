"""Pages use the words of their table's kind, and keep a short table whole."""

import loadtables
from loadtables.reports.book import Book
from loadtables.reports.chapters import drawings, usage
from loadtables.reports.content import labels
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from tests.support.catalogues import C200, JOISTS, catalogue
from tests.support.frames import KNEES, sheds, wind
from tests.support.pages import page_texts, table_parts


def book_of(results):
    return Book(Edition(results))


def facts(results, table):
    sheet = book_of(results).sheets(table)[0]
    return [str(fact.text) for fact in labels.sheet_facts(sheet, results.catalogue.basis)]


def test_restraints_that_differ_in_their_sag_bars_share_a_sentence(compute):
    held = {
        f"r{n}": {"type": "sheeting", "sag_bars": n, "C_D_kNm_m": 0.8, "fastener_mm": 30}
        for n in (0, 1)
    }
    table = JOISTS | {"restraints": list(held), "directions": ["up"], "print": {"layout": "uk"}}
    results = compute(catalogue(restraints=held, tables={"roof": table}))
    assert facts(results, "roof")[1:] == [
        "Top flange held by sheeting; bottom flange free, with no sag bars (“r0”) or one sag bar "
        "at mid-span (“r1”)."
    ]


def test_a_column_is_not_described_as_a_beam(compute):
    held = {"mid": {"type": "points", "per_span": 1}}
    table = {"kind": "column", "spans_m": [3.0], "restraints": ["mid"]}
    results = compute(catalogue(restraints=held, tables={"posts": table}))
    assert facts(results, "posts") == ["Held against sway and twist at the ends and at mid-height."]
    sheet = str(loadtables.explain(results.catalogue, table="posts", profile="C200", span_m=3.0))
    assert "mid · compression" in sheet and "mid-height" in sheet


def test_the_example_of_a_frame_meets_the_sway_limit_too(compute):
    side = wind("side", 0.1, 0.0, 0.0, 0.0)
    results = compute(sheds(wind=[side], deflection_limits=[200], sway_limits=[100]))
    assert list(usage.example(book_of(results), "sheds").loads) == ["strength", "L/200", "H/100"]


def test_a_frame_sheet_shows_the_member_that_governs(compute, tmp_path):
    slight = KNEES | {"profiles": ["post"], "columns": {"profile": "rafter"}}
    found = loadtables.explain(
        compute(sheds(**slight)).catalogue, table="sheds", profile="post", span_m=9.0
    )
    assert found.note.startswith("column")
    first = page_texts(found.save(tmp_path / "sheet.pdf").read_bytes())[0]
    assert "Section of the columns, rafter × 2.5" in first and "h = 250 mm" in first


def test_a_caption_gives_the_size_of_a_groove(compute):
    grooved = C200 | {"web_groove_width_mm": 24, "web_groove_depth_mm": 8}
    book = book_of(compute(catalogue(profile=[grooved])))
    lines = drawings.caption(book, book.catalogue.profiles)
    assert lines[-1] == "Web: grooves 24\u00a0mm wide, 8\u00a0mm deep"


def table_pages(results):
    book = book_of(results)
    pages = page_texts(document(book.look, table_parts(book)))
    return [page for page in pages if "L/200" in page]


def test_a_short_table_is_not_split(compute):
    profiles = [C200 | {"name": f"P{n}"} for n in range(5)]
    table = JOISTS | {
        "systems": [f"{count}-span" for count in range(1, 6)],
        "deflection_limits": [200, 300],
        "directions": ["down"],
    }
    pages = table_pages(compute(catalogue(profile=profiles, tables={"joists": table})))
    assert len(pages) > 1
    assert all(page.count("P0") == page.count("P4") for page in pages)


def test_a_long_table_starts_where_the_last_one_ended(compute):
    profiles = [C200 | {"name": f"P{n:02}"} for n in range(14)]
    table = JOISTS | {"deflection_limits": [200, 300], "directions": ["down"]}
    both = {"a": table | {"profiles": ["P00", "P01"]}, "b": table}
    first, _ = table_pages(compute(catalogue(profile=profiles, tables=both)))
    assert (first.count("Governed by"), first.count("P00"), first.count("P13")) == (2, 2, 0)
