"""The chapters for sheeting, and the examples of their manual."""

import re
import tomllib
import unicodedata

import pytest
from typer.testing import CliRunner

from loadtables.catalogue.reading.load import load
from loadtables.cli import application
from tests.support.catalogues import C200, EUROCODE, EXAMPLES, compute, write
from tests.support.pages import page_texts, printed
from tests.support.sheeting import PLAIN, declaring, sheeting


def examples(page):
    text = (EXAMPLES.parent / "docs" / page).read_text("utf-8")
    return re.findall(r"```toml\n(.*?)```", text, re.DOTALL)


def test_the_manual_s_examples_are_sound(tmp_path):
    sheet, member, series, springs, _curves = examples("declared.md")
    source = tomllib.loads(examples("sheeting.md")[0] + sheet + member)
    source["profile"].append(C200 | {"name": "S200"})
    read = load(write(tmp_path, source | {"format": 1, "title": "T", "design": EUROCODE}))
    assert list(read.basis.declared) == ["deck", "sigma"]
    result = CliRunner().invoke(application(), ["evaluate", str(write(tmp_path, series))])
    assert result.stdout.startswith("span-moment = 4.")
    result = CliRunner().invoke(application(), ["evaluate", str(write(tmp_path, springs))])
    assert result.stdout.startswith("Z200-uplift = ")


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    table = {
        "positions": ["positive", "negative"],
        "point_load": {"F_kN": 1, "length_mm": 100},
        "print": {"charts": "none"},
    }
    declared = {"tests": declaring(PLAIN, down={"M_span_kNm_m": 5.0})}
    source = sheeting(PLAIN, table, declared=declared)
    texts = page_texts(printed(compute(tmp_path_factory.mktemp("sheets"), source)))
    return [unicodedata.normalize("NFKC", text) for text in texts]


def test_only_declared_resistances_are_marked(pages):
    """5.0 / 1.1 is 4.545, and rounds down."""
    page = next(text for text in pages if "The sign * marks them" in text)
    assert re.findall(r"(\d\S*\d)\*", page) == ["4.54"]
    assert "T60 × 0.75 mm: Report 1" in page
    assert "does not show that the sheet may be walked on" in page


def test_each_table_page_names_the_source(pages):
    tables = [text for text in pages if "Design loads in" in text]
    assert tables
    assert all("of T60 × 0.75 mm, from Report 1" in text for text in tables)


def test_both_positions_are_drawn(pages):
    page = next(text for text in pages if "The grey" in text)
    assert "T60, positive position" in page
    assert "T60, negative position" in page
