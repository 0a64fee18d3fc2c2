"""The sideways load on the brims of a hat, where Figure 10.3 has no rule: docs/purlins.md."""

import math

from tests.support.eurocode import polyline
from tests.support.eurocode_purlins import purlin


def test_a_hat_with_unlike_webs_takes_the_worse_of_each():
    """One web is upright and one slopes at 60°. The screws arch the crown against the shorter."""
    t, height = 2.0, 100.0
    slant = height / math.sin(math.radians(60))
    lengths = [40, height + t, 60, slant + t * math.tan(math.radians(30)), 40]
    check = purlin(profile=polyline(lengths, [90, -90, -60, 60], 0, t), L=3000).check("free-flange")
    b_c = 60 - t / 2 * (1 + math.tan(math.radians(30)))
    fixed_end = 28 * (b_c - 28) / (2 * b_c)
    e_c = fixed_end * 3 * b_c / (3 * b_c + 2 * height)
    check.holds({"s_w": height, "h_d": slant, "e_c": e_c})
