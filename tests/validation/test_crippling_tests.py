"""The figures of the verification pages for web crippling against laboratory tests."""

import pytest

from loadtables.standards.common.plain_flanges import LEAST, LEAST_AISI
from tests.validation import crippling_tests as study

# Count, mean, coefficient of variation and least ratio: as measured, and as the page states them.
STATED = {
    ("EN 1993-1-3", True): (87, 1.03, 0.50, 0.49),
    ("EN 1993-1-3", False): (128, 2.51, 0.29, 1.50),
    ("AISI S100-16", True): (159, 0.97, 0.15, 0.58),
    ("AISI S100-16", False): (56, 0.99, 0.19, 0.66),
    ("BS 5950-5", True): (87, 1.03, 0.50, 0.49),
    ("BS 5950-5", False): (128, 2.52, 0.29, 1.50),
}
IS_801 = (47, 1.40, 0.18, 0.97, 4)


@pytest.fixture(scope="module")
def specimens():
    return list(study.specimens())


@pytest.mark.parametrize(("rule", "inside"), STATED)
def test_the_stated_figures_hold(specimens, rule, inside):
    found = [each for each in map(study.RULES[rule], specimens) if each.inside == inside]
    assert study.summary(found)[:4] == pytest.approx(STATED[rule, inside], abs=0.006)


def test_the_british_equations_are_the_eurocodes_in_other_constants(specimens):
    for each in specimens:
        assert study.british(each).ratio == pytest.approx(study.eurocode(each).ratio, rel=0.02)


@pytest.mark.parametrize("rule", [study.eurocode, study.british])
def test_only_loose_plain_channels_fail_early_and_the_warning_covers_them(specimens, rule):
    for each in specimens:
        assert rule(each).ratio >= (1 if each.lipped else LEAST[each.end, each.bearing.opposed])


def test_the_warning_covers_the_plain_channels_that_fail_below_the_aisi_design_strength(specimens):
    found = [study.american(each) for each in specimens if not each.lipped]
    short = [each for each in found if each.inside and each.ratio < each.factor]
    assert len(short) == 15
    for each in short:
        assert each.ratio >= LEAST_AISI[each.specimen.end, each.specimen.bearing.opposed]


def test_the_allowable_reaction_of_is_801(specimens):
    """It has no rule for the tests under opposed loads."""
    found = [study.indian(each) for each in specimens if not each.bearing.opposed]
    assert study.summary(found) == pytest.approx(IS_801, abs=0.006)
