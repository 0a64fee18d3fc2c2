"""The parts of settings.md on steel grades, units and limits."""

import re
from collections.abc import Iterator

from loadtables.catalogue import limits, units
from loadtables.standards import grades
from manual.markdown import code, table

# Each product standard, by the pattern of its grades' names.
_PRODUCT_STANDARDS = {
    r"S\d+GD|DX\d+D": "EN 10346",
    r"S\d+[MN]C": "EN 10149",
    r"ST\d+H": "ASTM A1003",
    r"A653 .*": "ASTM A653",
    r"A792 .*": "ASTM A792",
    r"A1011 .*": "ASTM A1011",
    r"G\d+": "AS 1397",
    r"S\d+G": "BS EN 10147",
    r"BS 1449 .*": "BS 1449",
    r"St \d+": "IS 1079",
}
# Each family of units, by one of its members.
_QUANTITIES = {
    "mm": "Length",
    "mm2": "Area",
    "mm3": "Section modulus",
    "mm4": "Second moment of area",
    "mm6": "Warping constant",
    "mm2_m": "Area per width",
    "mm3_m": "Section modulus per width",
    "mm4_m": "Second moment per width",
    "kN": "Force",
    "kN_m": "Force per length",
    "MPa": "Stress and pressure",
    "kNm": "Moment",
    "kNm_rad": "Rotational stiffness",
    "kNm_m": "Moment per length",
    "mm_N": "Flexibility under a force",
    "mm2_N": "Flexibility under a line load",
    "kg_m": "Mass per length",
    "kg_m2": "Mass per area",
    "per_m": "Price or count per length",
    "deg": "Angle",
    "percent": "Share",
}
_BYTES = {
    "A TOML file": limits.TOML_BYTES,
    "A Markdown page": limits.PAGE_BYTES,
    "A DXF file": limits.DRAWING_BYTES,
    "Any other file": limits.FILE_BYTES,
    "A workbook, unpacked": limits.UNPACKED_BYTES,
}
_COUNTS = {
    "Rows of a sheet": limits.ROWS,
    "Columns of a sheet": limits.COLUMNS,
    "Cells of a sheet": limits.SHEET_CELLS,
    "Profiles, counting each thickness": limits.PROFILES,
    "Values in a list": limits.LIST_ITEMS,
    "Values in one column of a profile, or straights of a drawing": limits.CELL_NUMBERS,
    "Objects in a DXF file's model space and its blocks": limits.DRAWING_ENTITIES,
    "Lines and arcs of a drawn profile": limits.DRAWING_EDGES,
    "Blocks of one kind": limits.BLOCKS,
    "Files in a templates folder": limits.FOLDER_FILES,
    "Pixels in a picture": limits.PIXELS,
    "Parts of a dotted key": limits.KEY_PARTS,
    "Steps in a chain of `extends` or of `like`": limits.CHAIN,
    "Cells of all tables together": limits.CELLS,
    "Characters in a name": limits.NAME_CHARACTERS,
    "Characters in other text": limits.TEXT_CHARACTERS,
}


def grade_parts() -> Iterator[str]:
    yield (
        "These are the strengths before a design standard lowers them. "
        "[The catalogue file](catalogue.md#grades) says how a grade and its coating may be written."
    )
    standard_of = {name: _product_standard(name) for name in grades()}
    rows = (
        (standard, f"`{name}`", f"{steel.fy:.4g}", f"{steel.fu:.4g}")
        for standard in _PRODUCT_STANDARDS.values()
        for name, steel in grades().items()
        if standard_of[name] == standard
    )
    yield table(("Standard", "Grade", "f_y, MPa", "f_u, MPa"), rows)


def unit_parts() -> Iterator[str]:
    yield (
        "A key or a column that ends in one of these units may end in any other of the same row: "
        '`h_in` for `h_mm`, or `spans_ft` for `spans_m`. An underscore in a unit reads "per".'
    )
    yield table(
        ("Quantity", "Units"),
        ((name, code(units.factors(unit))) for unit, name in _QUANTITIES.items()),
    )


def limit_parts() -> Iterator[str]:
    yield (
        "A value other than 0 that lies outside these ranges is refused as a mistake of unit. They "
        "are much wider than any standard's limits, outside which a cell is `out-of-scope`."
    )
    ranges = {f"`{key}`": bounds for key, bounds in limits.PLAUSIBLE.items()}
    ranges |= {f"Any other in `{unit}`": bounds for unit, bounds in limits.PLAUSIBLE_IN.items()}
    rows = ((name, f"{low:,g}", f"{high:,g}") for name, (low, high) in ranges.items())
    yield table(("Value", "Least", "Greatest"), rows)
    yield (
        f"A member must also be at least {limits.LEAST_MEMBER_DEPTH_MM:g} mm deep, with one "
        f"dimension of {limits.LEAST_SIZE_MM:g} mm or more. A coating may be at most half of the "
        "thickness. An input that is larger than the following is refused."
    )
    sizes = [(name, f"{size / 1e6:g} MB") for name, size in _BYTES.items()]
    yield table(("Input", "At most"), [*sizes, *((name, f"{n:,}") for name, n in _COUNTS.items())])


def _product_standard(grade: str) -> str:
    for pattern, standard in _PRODUCT_STANDARDS.items():
        if re.fullmatch(pattern, grade):
            return standard
    raise LookupError(f"add the product standard of {grade} to {__file__}")
