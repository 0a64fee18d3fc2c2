"""The properties of any sheet, under the standards for decks. They have no trays or screws."""

from random import Random

import pytest

from tests.properties import test_sheeting as sheeting
from tests.properties.test_sheeting import values as eurocode_values  # noqa: F401
from tests.support.one_beam import AS_NZS, ASD, DIRECT

pytestmark = pytest.mark.seeds(1)
DESIGNS = {"AISI": ASD, "AS/NZS": AS_NZS}
SETTINGS = ["end bearing", "inner bearing", "clear end", "troughs fixed", "pattern"]


def under(design, eurocode_values):  # noqa: F811
    def rows(profiles, tables=({},)):
        unscrewed = [{key: v for key, v in table.items() if key != "screws"} for table in tables]
        return eurocode_values(profiles, unscrewed, design=design)

    return rows


@pytest.fixture(params=DESIGNS)
def design(request):
    return DESIGNS[request.param]


@pytest.fixture
def values(design, eurocode_values):  # noqa: F811
    return under(design, eurocode_values)


@pytest.mark.parametrize("feature", ["grooves", "grooves2", "folds", "both"])
def test_a_stiffener_shrunk_to_nothing_leaves_the_plain_value(values, feature, seed):
    sheeting.test_a_stiffener_shrunk_to_nothing_leaves_the_plain_value(
        values, "sheet", feature, seed
    )


def test_it_does_so_by_the_direct_strength_method_too(eurocode_values, seed):  # noqa: F811
    profile = sheeting.plain("sheet", Random(f"direct {seed}"))
    shrunk = sheeting.featured(profile, "both", seed, 0.01)
    without, slight = under(ASD | DIRECT, eurocode_values)([profile, shrunk])
    assert slight == pytest.approx(without, rel=0.003)  # the two meshes differ


@pytest.mark.parametrize("feature", ["grooves", "folds"])
def test_a_slight_stiffener_takes_nothing_from_a_real_one(values, feature, seed):
    sheeting.test_a_slight_stiffener_takes_nothing_from_a_real_one(values, feature, seed)


@pytest.mark.parametrize("setting", SETTINGS)
def test_a_weaker_setting_never_raises_a_value(values, setting, seed):
    sheeting.test_a_weaker_setting_never_raises_a_value(values, setting, "sheet", seed)


def test_a_shorter_bearing_under_an_overhang_gains_at_most_a_category(values, seed):
    sheeting.test_a_shorter_bearing_under_an_overhang_gains_at_most_a_category(
        values, "sheet", seed
    )


def test_thinner_or_weaker_steel_is_never_stronger(values, seed):
    sheeting.test_thinner_or_weaker_steel_is_never_stronger(values, "sheet", seed)


def test_a_sheet_drawn_upside_down_is_the_same_steel(values, seed):
    sheeting.test_a_sheet_drawn_upside_down_is_the_same_steel(values, seed)


def test_a_groove_with_a_vanishing_base_is_a_v(values, seed):
    sheeting.test_a_groove_with_a_vanishing_base_is_a_v(values, "sheet", seed)


def test_a_weaker_setting_never_lifts_the_warning_of_a_concentrated_load(compute, design, seed):
    sheeting.test_a_weaker_setting_never_lifts_the_warning_of_a_concentrated_load(
        lambda source: compute(source | {"design": design}), seed
    )
