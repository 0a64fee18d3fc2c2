"""A cell is the least of its checks, rounded down, or it says why it has no value."""

import numpy as np
import pytest

from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.text import text
from loadtables.tables.cells import reduce
from loadtables.tables.lines import Case, Line, refused

CASE = Case("1-span", "braced", "down", "strength")


def check(name, *loads, remark=None):
    return Check(name, "clause", "criterion", np.array(loads, float), lambda _: [], remark=remark)


def said(verdict):
    return verdict.governing, verdict.status, str(verdict.note or "")


def one_line(*checks, notes=()):
    spans = len(checks[0].load)
    cells = reduce([Line(CASE, checks, notes)], spans)
    return cells.values[0], [said(cells.verdict(0, span)) for span in range(spans)]


def test_the_least_check_governs_and_the_first_wins_a_tie():
    values, verdicts = one_line(check("bending", 9, 4, 2, 1), check("shear", 6, 4, 3, np.inf))
    assert values.tolist() == [6, 4, 2, 1]
    assert verdicts == [("shear", "ok", "")] + 3 * [("bending", "ok", "")]


def test_values_round_down_to_six_figures():
    values, _ = one_line(check("bending", 1.9999999, 1234.5678, 0.012345678, 2.3))
    assert values.tolist() == [1.99999, 1234.56, 0.0123456, 2.3]


def test_notes_reach_only_their_spans():
    notes = [
        Note(text("too short"), out_of_scope=True, where=np.array([True, False, False])),
        Note(text("take care"), where=np.array([True, True, False])),
    ]
    values, verdicts = one_line(check("bending", 3, 2, 1), notes=notes)
    np.testing.assert_array_equal(values, [np.nan, 2, 1])
    assert verdicts == [
        ("", "out-of-scope", "too short"),
        ("bending", "warning", "take care"),
        ("bending", "ok", ""),
    ]


def test_a_remark_shows_where_its_check_governs_and_is_no_warning():
    _, verdicts = one_line(check("bending", 1, 3), check("tested", 2, 2, remark=text("two")))
    assert verdicts == [("bending", "ok", ""), ("tested", "ok", "two")]


@pytest.mark.parametrize("load", [0.0, -1.0, np.nan])
def test_a_check_without_a_sound_load_leaves_no_value(load):
    values, [(_, status, note)] = one_line(check("bending", 5), check("shear", load))
    assert np.isnan(values[0])
    assert (status, note) == ("out-of-scope", "no positive, finite load meets the checks")


def test_a_refused_line_leaves_its_neighbour_alone():
    lines = [refused(CASE, OutOfScope(text("too thin"))), Line(CASE, [check("bending", 2, 1)])]
    cells = reduce(lines, 2)
    np.testing.assert_array_equal(cells.values, [[np.nan, np.nan], [2, 1]])
    assert said(cells.verdict(0, 1)) == ("", "out-of-scope", "too thin")
    assert said(cells.verdict(1, 1)) == ("bending", "ok", "")
