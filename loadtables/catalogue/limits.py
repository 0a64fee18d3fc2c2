"""Limits on the size of an input, and on the values that can only be mistakes of unit.

These are far wider than any standard's limits. A profile outside those is not bad input.
"""

from loadtables.catalogue.units import split_unit

FILE_BYTES = 20_000_000
TOML_BYTES = 5_000_000
PAGE_BYTES = 1_000_000  # of Markdown
UNPACKED_BYTES = 100_000_000
FOLDER_FILES = 500
PIXELS = 60_000_000  # an A4 page at 600 dpi has 35 million
KEY_PARTS = 20
ROWS = 50_000
COLUMNS = 500
SHEET_CELLS = 2_000_000
PROFILES = 50_000
BLOCKS = 500
CHAIN = 20  # of files that extend each other, or of blocks that are like each other
KEY_DEPTH = 8  # no setting lies within more blocks
LIST_ITEMS = 1_000
CELL_NUMBERS = 100  # also bounds the segments of a polyline
CELLS = 20_000_000
DRAWING_BYTES = 2_000_000
DRAWING_ENTITIES = 10_000
DRAWING_EDGES = 2_000
DRAWING_SIZE_MM = 1000.0
NAME_CHARACTERS = 80
TEXT_CHARACTERS = 5_000

# The least and the greatest plausible magnitude, by key and else by unit. Zero is always plausible.
PLAUSIBLE = {
    "h_mm": (4.0, 2000.0),
    "t_mm": (0.15, 25.0),
    "t_core_mm": (0.15, 25.0),
    "mils": (6.0, 1000.0),
    "r_mm": (0.01, 500.0),
    "coating_mm": (0.001, 0.5),
    "tolerance_percent": (0.5, 50.0),
    "fy_MPa": (120.0, 2000.0),
    "fu_MPa": (120.0, 2500.0),
    "E_MPa": (50e3, 500e3),
    "spans_m": (0.05, 100.0),
}
PLAUSIBLE_IN = {"mm": (1e-3, 100e3), "m": (1e-3, 200.0), "deg": (0.01, 360.0)}
_ANY = (1e-9, 1e18)

# The deepest studs and joists are 16 in, and the shallowest furring channels 12.7 mm.
LEAST_MEMBER_DEPTH_MM = 12.5
LEAST_SIZE_MM = 20.0


def implausible(key: str, value: float) -> str | None:
    """The reason why a finite value, in the unit of its key, cannot be meant; or None."""
    unit = split_unit(key)[1]
    low, high = PLAUSIBLE.get(key) or PLAUSIBLE_IN.get(unit, _ANY)
    if not value or low <= abs(value) <= high:
        return None
    expected = f"{low:g} to {high:g} {unit.replace('_', '/')}".rstrip()
    return f"is implausible: expected {expected}" + ("; check the unit" if unit else "")
