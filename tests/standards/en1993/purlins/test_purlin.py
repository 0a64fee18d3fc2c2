"""The settings that clause 10.1 needs, and what the basis says about them."""

import pytest

import loadtables
from tests.support.eurocode import load
from tests.support.eurocode_purlins import (
    SCREW,
    ZED,
    purlin,
    sheeting,
)

CREST = {"position": "negative", "fixed_at": "crest"}


@pytest.mark.parametrize(
    ("restraint", "key"),
    [
        ({"type": "sheeting", "C_D_kNm_m": 1}, "fastener_mm"),
        ({"type": "sheeting", "fastener_mm": SCREW}, "C_D_kNm_m"),
        (sheeting(CREST), "S_kN"),
        (sheeting(insulation_mm=50), "insulation_mm"),
        (sheeting(simplified=True, sag_bars=1), "sag_bars"),
        (sheeting(simplified=True, axial_kN=5), "axial_kN"),
    ],
)
def test_settings_that_clause_10_1_needs_or_cannot_honour(restraint, key):
    with pytest.raises(loadtables.CatalogueError, match=key):
        load(ZED, restraint=restraint)


@pytest.mark.parametrize(
    ("restraint", "stated"),
    [
        (sheeting(), {"assumed"}),
        (sheeting(S_kN=1e4, sag_bars=1), {"more bars"}),
        (sheeting({}), {"(10.17)"}),
        (sheeting({"connection": "130p"}), {"130 p"}),
        (sheeting({}, C_D_kNm_m=1, simplified=True), {"Annex E"}),
    ],
)
def test_the_basis_states_the_rules_of_10_1_that_are_used(restraint, stated):
    basis = " ".join(each["text"] for each in purlin(restraint=restraint).parts["basis"])
    words = "assumed to meet", "more bars", "(10.17)", "130 p", "Annex E"
    assert {word.removesuffix(" to meet") for word in words if word in basis} == stated
