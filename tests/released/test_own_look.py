"""A user's templates and language file from the first release still shape the pages.

`stored/look` holds a copy of each released template, an extra.css, and the invented language
"zq". That translates each released sentence on these pages as "Zq" and a number, and the record
says which numbers each page showed.
"""

import math
import re
import tomllib

import pytest

import loadtables
from tests.support.released import RECORD, STORED, copied, finder_keys, shown, translated

WORDING = tomllib.loads((STORED / "look/languages/zq.toml").read_text("utf-8"))["wording"]
SENTENCES = {int(translation[2:5]): english for english, translation in WORDING.items()}

# Released sentences that are no longer printed on these pages because they have become untrue.
WITHDRAWN = {
    "Torsion from a load that misses the shear centre",
    "For {limit}, {profile} carries {capacity}, which is not less than {load}. The raised {letter} "
    "shows what governs: {check}.",
}
# Those of the built-in templates that are untrue, or belong to the checker's report.
NOT_BUILT_IN = {
    "The raised letter after a value names the check that governs it. A raised number leads to a "
    "note at the foot of the page: after a value it is a warning, and after a dash it says why no "
    "value can be given.",
    "For the engineer who signs these tables",
    "Computed by loadtables {version}.",
    "These tables are computed. An engineer must check them before they are published.",
    "No published example or independent calculation confirms the rules below. Check them against "
    "the printed standard.",
}


def assert_translated(text, page, absent=frozenset()):
    lost = {SENTENCES[number] for number in set(RECORD["translated"][page]) - translated(text)}
    assert lost - WITHDRAWN - absent == set()


def assert_figures(text, results):
    """Each strength of the purlins and the deck, rounded down to two decimals."""
    cells = results.cells.filter(limit="strength").drop_nulls("value")
    for table in "purlins", "deck":
        values = cells.filter(table=table)["value"]
        printed = {f"{math.floor(value * 100 + 1e-9) / 100:.2f}" for value in values}
        assert printed and printed <= set(re.findall(r"\d+\.\d\d", text)), table


def assert_extra_css(text):
    """The cover spaces out its letters."""
    letters = text.replace(" ", "")
    assert "OWN-KICKER" in letters and "OWN-FOOT" in letters


def pages(results, folder, *formats):
    loadtables.publish(results, folder, formats=formats, jobs=1, cache=False)
    return folder / results.catalogue.path.stem


@pytest.fixture(scope="module")
def with_own_templates(works, tmp_path_factory):
    return pages(works, tmp_path_factory.mktemp("look"), "pdf", "html")


@pytest.mark.parametrize("name", ["catalogue.pdf", "catalogue.html"])
def test_released_templates_show_the_figures_and_the_words(works, with_own_templates, name):
    text = shown(with_own_templates / name)
    assert_figures(text, works)
    assert_translated(text, f"works/{name}")
    own = "Works range", "Example works", "R7", "Works purlins", "Ask the works about other spans."
    assert all(words in text for words in own)


def test_extra_css_finds_the_released_classes(with_own_templates):
    assert_extra_css(shown(with_own_templates / "catalogue.pdf"))


def test_the_released_script_finds_its_data(with_own_templates):
    assert (
        set(RECORD["keys"]["finder"]) - finder_keys(with_own_templates / "catalogue.html") == set()
    )


def test_released_templates_of_a_calculation_sheet_and_a_comparison(works, tmp_path):
    case = {"table": "purlins", "profile": "Z180", "t_mm": 1.5, "span_m": 4, "direction": "down"}
    sheet = loadtables.explain(works.catalogue, **case)
    sheet.save(tmp_path / "sheet.html")
    text = shown(tmp_path / "sheet.html")
    assert "Z180" in text and sheet.checks["clause"][0] in text
    small = loadtables.load(in_own_look(copied(tmp_path) / "bs.toml"))
    loadtables.compare(small, small, jobs=1).save(tmp_path / "comparison", formats=["html"])
    assert "C150" in shown(tmp_path / "comparison/comparison.html")


def in_own_look(path):
    page = '\n[page]\ntemplates = "look"\nlanguage = "zq"\n'
    path.write_text(path.read_text("utf-8") + page, "utf-8")
    return path


@pytest.fixture
def language_alone(tmp_path):
    """The stored files, with the built-in templates in place of the released copies."""
    home = copied(tmp_path)
    for path in (home / "look").glob("*.*"):
        if path.name != "extra.css":
            path.unlink()
    return home


@pytest.mark.parametrize(
    ("stem", "suffix"), [("works", "html"), ("is801", "html"), ("bs", "html"), ("bs", "pdf")]
)
def test_a_language_file_translates_the_built_in_templates(language_alone, stem, suffix):
    """Notes on cells, with the checks that they name, and the legend are among the sentences."""
    path = language_alone / f"{stem}.toml"
    catalogue = loadtables.load(path if stem == "works" else in_own_look(path))
    results = loadtables.compute(catalogue, jobs=1)
    text = shown(pages(results, language_alone / "output", suffix) / f"catalogue.{suffix}")
    basis = catalogue.basis
    unverified = {rule.template for t in basis.tables.values() for rule in t.unverified(basis)}
    assert_translated(text, f"{stem}/catalogue.{suffix}", absent=NOT_BUILT_IN | unverified)
    if suffix == "pdf":
        assert_extra_css(text)


def test_a_template_may_include_the_built_in_one(language_alone):
    own = '{% include "default/basis.html" %}\n<h2>Our cleats</h2>\n'
    (language_alone / "look/basis.html").write_text(own, "utf-8")
    results = loadtables.compute(loadtables.load(in_own_look(language_alone / "bs.toml")), jobs=1)
    text = shown(pages(results, language_alone / "output", "html") / "catalogue.html")
    assert "Our cleats" in text and "BS 5950-5" in text
