"""Sheets and trays against their makers' published values."""

import re

import pytest

from tests.validation.sheeting_makers import mass_ratios, ratios, section_value

# The profiles, the quantities, how many there are, and the bounds on ours over the published.
GROUPS = [
    (".", "mass|A gross|I gross", 38, 0.92, 1.04),
    ("FI 35", "R inner", 8, 1.0, 1.005),
    ("FI 35|Hacierco", "V", 3, 0.85, 1.001),
    ("FI 35|Hoesch|Hacierco", "M ", 12, 0.67, 0.98),
    ("FI|Hoesch|Hacierco", "I service", 33, 0.70, 0.98),
    ("FI 35|Hoesch|Hacierco", "R end", 6, 0.64, 0.82),
    ("Hacierco", "R inner", 2, 0.98, 1.03),
    ("Hacierco", "2-span", 3, 0.60, 0.68),
    ("Hoesch", r"2-span load at (1\.5|2|3)", 4, 0.92, 0.94),
    ("EM-40R", "1-span strength", 63, 0.99, 1.005),
    ("EM-40R", "1-span L/150", 54, 0.88, 0.96),
    ("Hacierba|Wu", "I service", 2, 0.75, 0.80),
    ("Hacierba|Wu", "M |V|R ", 7, 0.29, 0.68),
]


def chosen(profiles, quantities):
    return [
        each.ratio
        for each in ratios()
        if re.match(profiles, each.profile) and re.match(quantities, each.quantity)
    ]


@pytest.mark.parametrize(("profiles", "quantities", "count", "least", "most"), GROUPS)
def test_against_published_values(profiles, quantities, count, least, most):
    found = chosen(profiles, quantities)
    assert len(found) == count
    assert least <= min(found) <= max(found) <= most


@pytest.mark.parametrize(("with_strip", "least"), [(False, 0.97), (True, 0.975)])
def test_the_mass_with_the_side_lap(with_strip, least):
    """The assumed section of Hacierco 135/310 is 3 % too heavy even without a lap."""
    found = mass_ratios(with_strip)
    assert found.pop("Hacierco 135/310")[0] == pytest.approx(1.055, abs=0.01)
    masses = [ratio for each in found.values() for ratio in each]
    assert len(masses) == 16
    assert least <= min(masses) <= max(masses) <= 1.0


def test_one_approved_reaction_accounts_for_the_short_spans_that_are_higher():
    """Up to 1 m, Hoesch's loads are 11.3 kN/m over 1.25 L. That is our value for 10 mm, not 60."""
    short = chosen("Hoesch", r"2-span load at (0\.|1 m)")
    assert len(short) == 3
    assert 1 < min(short) <= max(short) < 1.30
    assert section_value("Hoesch T 40.1", 0.63, "R inner, 10") == pytest.approx(11.3, rel=0.03)
