"""Small catalogues of decks. Their sizes are in inches and ksi, as the rules are written."""

from tests.support.one_beam import ASD
from tests.support.sheeting import sheeting

INCH, KSI, PSF = 25.4, 4448.2216152605 / 25.4**2, 4.4482216152605 / 304.8**2 * 1e3
WIDE_RIB = {
    "name": "B",
    "shape": "sheet",
    "h_in": 1.5,
    "b_in": 3.5,
    "b2_in": 1.75,
    "pitch_in": 6,
    "r_in": 0.19,
    "t_in": 0.0295,
    "coating_mm": 0,
    "grade": "A653 SS50 Class 1",
}
DEEP_RIB = WIDE_RIB | {"h_in": 3, "b_in": 5.25, "pitch_in": 8, "t_in": 0.0358, "r_in": 0.125}
GROOVE = {"grooves": 1, "groove_width_in": 1.0, "groove_depth_in": 0.3}
FOLD = {"folds_at_in": [1.2], "fold_height_in": 0.25, "fold_width_in": 0.3}
SUPPORTS = {"end_in": 1.5, "inner_in": 3}


def deck(profile: dict, table: dict | None = None, design: dict = ASD, **blocks) -> dict:
    """One profile in the table `roof`, whose settings `table` changes."""
    return sheeting(profile, {"supports": SUPPORTS} | (table or {}), design=design, **blocks)
