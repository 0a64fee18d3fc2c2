"""Members under BS 5950-5 and IS 801. Dimensions are in mm, and stresses in MPa."""

from loadtables.sections.section import Section, Wall
from loadtables.sections.shapes import shapes
from loadtables.standards import standards
from loadtables.standards.steel import Steel
from tests.support.catalogues import catalogue, compute

BS = {"standard": "BS 5950-5"}
INDIAN_BS = {**BS, "gamma_M": 1.15}
IS = {"standard": "IS 801"}

RESTRAINTS = {
    "held": {"type": "full"},
    "ends": {"type": "points", "per_span": 0, "load_at": "shear-centre"},
    "top": {"type": "points", "per_span": 0, "load_at": "top"},
    "one-row": {"type": "points", "per_span": 1, "load_at": "shear-centre"},
    "three-rows": {"type": "points", "per_span": 3, "load_at": "shear-centre"},
    "four-rows": {"type": "points", "per_span": 4, "load_at": "shear-centre"},
}


def size(shape: str, h: float, b: float, c: float, t: float, r: float, fy: float, **more) -> dict:
    """A `[[profile]]` block, whose tensile strength never limits p_y."""
    row = {"name": "P", "shape": shape, "h_mm": h, "b_mm": b, "t_mm": t, "r_mm": r}
    steel = {"coating_mm": 0, "fy_MPa": fy, "fu_MPa": 1.3 * fy}
    return row | ({"c_mm": c} if c else {}) | steel | more


def section(row: dict, *, rounded: bool = True) -> Section:
    own = row.keys() - {"name", "shape", "t_mm", "r_mm", "coating_mm", "fy_MPa", "fu_MPa"}
    wall = Wall(row["t_mm"], row["t_mm"], row["t_mm"], row["r_mm"], rounded)
    return shapes()[row["shape"]](wall, **{key: row[key] for key in own})


def member(row: dict, design: dict):
    standard = standards()[design["standard"]].model_validate(design)
    steel = Steel("", row["fy_MPa"], row["fu_MPa"])
    return standard.member(section(row, rounded=standard.corners == "rounded"), steel)


def source(row: dict, design: dict, table: dict, **blocks) -> dict:
    restraints = {name: RESTRAINTS[name] for name in table.get("restraints", ())}
    return catalogue(
        design=design, profile=[row], restraints=restraints, tables={"t": table}, **blocks
    )


def beam(spans: list[float], restraint: str = "held", **settings) -> dict:
    table = {"kind": "beam", "spans_m": spans, "restraints": [restraint], "directions": ["down"]}
    return table | {"supports": {"cleats": True}} | settings


def column(heights: list[float], restraint: str = "ends", **settings) -> dict:
    return {"kind": "column", "spans_m": heights, "restraints": [restraint], **settings}


def cells(folder, row: dict, design: dict, table: dict, **blocks) -> list[dict]:
    return compute(folder, source(row, design, table, **blocks)).cells.to_dicts()
