"""A user's text is printed as it was written, beside symbols that keep their subscripts."""

import re

import pytest

import loadtables
from loadtables.reports import html
from loadtables.reports.content.as_written import UsersTexts
from loadtables.reports.edition import Edition
from loadtables.reports.paper.look import symbols
from tests.support.catalogues import C200, EXAMPLES, JOISTS, catalogue, compute
from tests.support.pages import page_texts, printed

SHEETED = {"type": "sheeting", "fastener_mm": 30, "C_D_kNm_m": 1, "source": "Report TR_1, p. 4."}
DECLARED = {"kind": "beam", "profile": "TR_2 C", "t_mm": 2.0, "source": "TR_3", "gamma_M": 1.0}
SOURCE = catalogue(
    title="Range TR_4",
    profile=[C200 | {"name": "TR_2 C"}],
    systems={"TR_5": {"spans": 2}},
    restraints={"TR_6 bars": SHEETED, "TR_7": {"type": "full"}},
    declared={"tested": DECLARED | {"M_down_kNm": 9.0}},
    page={"notes": ["See TR_8 for M_b,Rd."]},
    tables={
        layout: JOISTS
        | {"title": "TR_9", "systems": ["TR_5"], "restraints": ["TR_6 bars", "TR_7"]}
        | {"directions": ["down", "up"], "print": {"layout": layout, "charts": "none"}}
        for layout in ("uk", "australian")
    },
)
EVERY_TEXT = {f"TR_{number}" for number in range(1, 10)}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return compute(tmp_path_factory.mktemp("range"), SOURCE)


def test_the_pdf_loses_no_underscore(results):
    words = " ".join(page_texts(printed(results)))
    assert set(re.findall(r"TR\W?_?\d", words)) == EVERY_TEXT
    assert "γ_M0" not in words


def test_the_html_and_a_calculation_sheet_lower_only_symbols(results, tmp_path):
    page = dict(html.files(Edition(results)))["catalogue.html"].decode()
    assert set(re.findall(r"TR_\d", page)) == EVERY_TEXT
    case = {"table": "uk", "profile": "TR_2 C", "restraint": "TR_6 bars", "direction": "down"}
    saved = loadtables.explain(results.catalogue, span_m=3, **case).save(tmp_path / "sheet.html")
    for each in page, saved.read_text("utf-8"):
        assert "Report TR_1" in each
        assert "γ<sub>M0</sub>" in each
        assert not re.search("TR<sub>|\ufdd0", each)


def test_a_text_guards_neither_a_symbol_within_it_nor_a_longer_one():
    texts = UsersTexts(frozenset({"See M_b here", "W_e"}))
    assert symbols(texts.guard("See M_b\u00a0here: M_b, W_e and W_eff")) == (
        "See M_b\u00a0here: M<sub>b</sub>, W_e and W<sub>eff</sub>"
    )


@pytest.mark.parametrize("stem", ["z-purlins", "roof-sheets", "portal-frames"])
def test_no_word_of_the_settings_is_taken_for_a_users_text(stem):
    assert not UsersTexts.of(loadtables.load(EXAMPLES / f"{stem}.toml")).texts
