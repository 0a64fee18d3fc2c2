"""Figures stand under their headings. Their coordinates are read back with PDFium.

Each expected figure is the value of the results, rounded down here.
"""

import math
import re
from typing import get_args

import pypdfium2
import pytest

from loadtables.catalogue.settings.presentation import Print
from loadtables.reports.book import Book
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.renderer import Renderer
from tests.support.catalogues import C200, JOISTS, catalogue
from tests.support.pages import page_texts, page_words, table_parts

# By thickness, which tells the profiles apart on the page whatever fonts the machine has.
NAMES = {
    "1.51": "C200",
    "1.62": "مجرى سقف خفيف 140",
    "1.73": "פרופיל גג קל",
    "1.84": "冷弯薄壁型钢檩条",
    "1.95": "แปเหล็กขึ้นรูปเย็น",
    "2.06": "Extra heavy duty galvanised channel of the long series, type B",
    "2.17": "W" * 40,
    "2.28": "ششششششششششششششش",  # wider than any estimate of it
}
SYSTEMS = ["1-span", "2-span"]
SPANS = [f"{4 + 0.25 * i:.2f}" for i in range(19)]
# Only figures have three decimals. PDFium reads a line from the right if most of its words are
# Arabic or Hebrew, which puts a mark first.
MARKS = "*†‡§"
FIGURE = re.compile(rf"[{MARKS}]?\d+\.\d{{3}}[{MARKS}]?")
LIMITS = {"Gravity": "strength", "Inward": "strength", "L/200": "L/200"}
PLAIN = {"loads": ["line"], "deduct_own_weight": False, "cap_deflection": False, "decimals": 3}


def printed_tables(results, renderer=None):
    book = Book(Edition(results))
    renderer = renderer or Renderer(warn=lambda _: None)
    return document(book.look, table_parts(book), renderer=renderer)


def heading_over(figure, words, headings):
    """The nearest of some headings whose middle is over the figure itself."""
    over = [w for w in words if w.text in headings and w.level > figure.level + 2]
    over = [w for w in over if figure.left < w.middle < figure.right]
    assert over, f"{figure} stands under no heading"
    return min(over, key=lambda word: word.level)


def label_of(figure, labels, choices):
    """The label on the figure's line, or the last one above it."""
    found = [w for w in labels if w.text in choices and w.level > figure.level - 2]
    return min(found, key=lambda word: word.level).text


def cells_as_read(words, layout, by_mass):
    """Each figure with the (system, thickness, span, limit) that a reader takes for it."""
    figures = [word for word in words if FIGURE.fullmatch(word.text)]
    first = min(figure.left for figure in figures)
    labels = [word for word in words if word.right < first]
    masses = [word.left for word in labels if word.text == "Mass"]
    keys = [word for word in labels if word.right < min(masses, default=first)]
    heads = [word for word in words if word.right > first]
    for figure in figures:
        if layout in ("uk", "australian"):
            span, head = label_of(figure, keys, SPANS), heading_over(figure, heads, LIMITS)
            limit = LIMITS[head.text]
            if layout == "uk":
                t = label_of(figure, keys, NAMES)
            else:
                t = by_mass[mass_over(head, heads, by_mass)]
        else:
            span, t = heading_over(figure, heads, SPANS).text, label_of(figure, keys, NAMES)
            line = {word.text for word in labels if abs(word.level - figure.level) < 2}
            limit = "L/200" if "L/200" in line else "strength"
        system = label_of(figure, keys, SYSTEMS) if layout == "us" else SYSTEMS[0]
        yield (system, t, span, limit), figure.text.strip(MARKS)


def mass_over(head, heads, masses):
    """The mass in the heading that spans a column and its fellow."""
    tier = sorted(
        (w for w in heads if w.text in LIMITS and abs(w.level - head.level) < 2),
        key=lambda word: word.left,
    )
    start = tier.index(head) // 2 * 2
    left, right = tier[start].middle, tier[start + 1].middle
    above = [w._replace(text=w.text.strip("×·")) for w in heads if w.level > head.level]
    over = [w for w in above if w.text in masses]
    over = [w for w in over if abs(w.middle - (left + right) / 2) < right - left]
    return min(over, key=lambda word: word.level).text


def named_range(layout):
    settings = {"layout": layout, **PLAIN} | ({"load_factor": 1} if layout == "german" else {})
    spans = SPANS[:4] if layout == "uk" else SPANS  # which fill one page
    table = {"spans_m": [float(span) for span in spans], "deflection_limits": [200]}
    table["systems"] = SYSTEMS if layout == "us" else SYSTEMS[:1]  # only it has them in one grid
    return catalogue(
        profile=[{**C200, "name": name, "t_mm": float(t)} for t, name in NAMES.items()],
        tables={"joists": {**JOISTS, **table, "directions": ["down"], "print": settings}},
    )


@pytest.mark.parametrize("layout", get_args(Print.model_fields["layout"].annotation))
def test_every_figure_stands_under_its_own_heading(compute, layout):
    results = compute(named_range(layout))
    expected = [
        (
            (cell["system"], f"{cell['t_mm']:.2f}", f"{cell['span_m']:.2f}", cell["limit"]),
            f"{math.floor(cell['value'] * 1000 + 1e-9) / 1000:.3f}",
        )
        for cell in results.cells.to_dicts()
    ]
    pages = page_words(printed_tables(results))
    masses = results.properties.select("mass_kg_m", "t_mm").rows()
    by_mass = {f"{mass:.2f}": f"{t:.2f}" for mass, t in masses}
    found = [cell for words in pages for cell in cells_as_read(words, layout, by_mass)]
    assert sorted(found) == sorted(expected)
    assert len(found) >= len(NAMES) * 4 * 2


@pytest.mark.parametrize("layout", ["standard", "us"])  # names in bold, and in regular type
def test_no_name_runs_into_the_next_column(compute, layout):
    (words, *_) = page_words(printed_tables(compute(named_range(layout))))
    thicknesses = [word for word in words if word.text in NAMES]
    edge, top = thicknesses[0].left, thicknesses[0].level + 2
    names = [w for w in words if thicknesses[-1].level - 2 < w.level < top and w.left < edge - 2]
    assert any("ش" in word.text for word in names)
    assert max(word.right for word in names) < edge - 2


def test_a_page_is_copied_in_reading_order(compute):
    (text,) = page_texts(printed_tables(compute(catalogue())))
    row = r"C200 2\.00 [\d.]+ down strength( \d+\.\d\d){3}"
    order = "Table 1", "Single span", r"Profile .* 3\.00 4\.50 6\.00", row, "Governed by"
    assert re.search(".*".join(order), text, re.DOTALL), text


def test_pages_that_differ_only_in_their_figures_are_rendered_once(compute):
    profiles = [{**C200, "name": f"C{h}", "h_mm": h} for h in range(150, 190)]
    table = {**JOISTS, "spans_m": [6.0], "deflection_limits": list(range(150, 250, 10))}
    renderer = Renderer()
    results = compute(catalogue(profile=profiles, tables={"t": table}))
    texts = page_texts(printed_tables(results, renderer))
    assert renderer.workers.done["pages"] <= 4 < len(texts) / 1.5
    assert re.findall(r"C\d{3}", "".join(texts)) == [profile["name"] for profile in profiles]


@pytest.mark.parametrize("more", ["", ".grid p { opacity: 0.99 }"])
def test_extra_css_colours_the_figures(compute, tmp_path, more):
    (tmp_path / "own").mkdir()
    rules = ".grid p { color: #00f } .grid p b { color: #f00 } .grid .head { color: #0f0 }"
    (tmp_path / "own/extra.css").write_text(rules + more)
    table = {**JOISTS, "deflection_limits": [200]}
    content = printed_tables(compute(catalogue(page={"templates": "own"}, tables={"t": table})))
    page = pypdfium2.PdfDocument(content)[0]
    picture, words = page.render(scale=4).to_pil().convert("RGB"), page_words(content)[0]

    def colours(after):
        """Those of the word that follows another."""
        word = words[[word.text for word in words].index(after) + 1]
        down = page.get_height() - word.level
        part = picture.crop([4 * each for each in (word.left, down - 5, word.right, down)])
        return {tuple(round(c / 16) for c in colour) for _, colour in part.getcolors(10**6)}

    assert (16, 0, 0) in colours(after="strength")
    assert (0, 0, 16) in colours(after="L/200")
    assert (0, 16, 0) in colours(after="3.00")
