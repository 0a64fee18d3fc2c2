"""Small catalogues of sheeting."""

from tests.support.catalogues import catalogue

PLAIN = {
    "name": "T60",
    "shape": "sheet",
    "h_mm": 60,
    "b_mm": 70,
    "b2_mm": 40,
    "pitch_mm": 200,
    "r_mm": 4,
    "t_mm": 0.75,
    "coating_mm": 0.04,
    "grade": "S320GD",
}
DEEP = PLAIN | {
    "name": "T135",
    "h_mm": 135,
    "b_mm": 140,
    "pitch_mm": 310,
    "t_mm": 0.88,
    "grooves": 2,
    "groove_width_mm": 24,
    "groove_depth_mm": 7,
    "folds_at_mm": [40],
    "fold_height_mm": 7,
    "fold_width_mm": 12,
}
HOLES = {"hole_mm": 5, "hole_spacing_mm": 10, "hole_pattern": "triangular"}
TRAY = {
    "name": "K120",
    "shape": "tray",
    "h_mm": 120,
    "b_mm": 40,
    "b2_mm": 500,
    "c_mm": 12,
    "r_mm": 3,
    "t_mm": 1.0,
    "grade": "S320GD",
}
# Grooves that differ, of which the middle one points outwards.
RIBBED = DEEP | {"grooves": 3, "groove_width_mm": [20, 28, 20], "groove_depth_mm": [5, -8, 5]}
NESTING = TRAY | {"b3_mm": 46, "c3_mm": 15}
NESTING |= {"folds_at_mm": [40], "fold_height_mm": 6, "fold_width_mm": 7}
WAVE = {
    "name": "W18",
    "shape": "sinusoidal",
    "h_mm": 18,
    "pitch_mm": 76,
    "t_mm": 0.75,
    "coating_mm": 0.04,
    "grade": "S320GD",
}
EMBOSSED = {
    "name": "E50",
    "shape": "embossed",
    "h_mm": 50,
    "mass_kg_m2": 9.0,
    "t_mm": 0.88,
    "grade": "S320GD",
}
ROOF = {
    "kind": "sheeting",
    "spans_m": [1.0, 2.0, 4.0, 6.0],
    "systems": ["1-span", "2-span"],
    "supports": {"end_mm": 40, "inner_mm": 100},
}


def sheeting(profile: dict, table: dict | None = None, **blocks) -> dict:
    """One profile in the table `roof`, whose settings `table` changes."""
    return catalogue(profile=[profile], tables={"roof": ROOF | (table or {})}, **blocks)


def declaring(profile: dict, **values) -> dict:
    """A block of declared values for it."""
    own = {"profile": profile["name"], "t_mm": profile["t_mm"]}
    return {"kind": "sheeting", "source": "Report 1", "gamma_M": 1.1} | own | values
