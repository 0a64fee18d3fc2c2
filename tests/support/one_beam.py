"""One profile in one beam table, calculated through the public API. Units are N and mm.

A resistance is read from the load at which its check is just met, and the statics of the system.
"""

import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import loadtables
from tests.support.catalogues import catalogue, write

INCH = 25.4
KSI = 4448.2216152605 / INCH**2

ASD, LRFD, LSD = ({"standard": "AISI S100-16", "basis": basis} for basis in ("ASD", "LRFD", "LSD"))
AS_NZS = {"standard": "AS/NZS 4600"}
BS = {"standard": "BS 5950-5"}
IS = {"standard": "IS 801"}
DIRECT = {"method": "direct-strength"}
RATIONAL = {"rational_analysis": True}

HELD = {"type": "full"}
FREE = {"type": "points", "load_at": "shear-centre"}
QUARTER_POINTS = FREE | {"per_span": 3}  # the braces that IS 801 8.2.1 asks of a channel or zed
SPAN = 3000.0
DEFLECTION = "L/200"

# Factors on a limit, for an input a thousandth to either side of it.
BELOW, ABOVE = 0.999, 1.001


def profile(shape, *, h, b, t, r, c=None, fy=350.0, fu=None, **columns):
    """A `[[profile]]` block of bare steel. By default its tensile strength limits nothing."""
    sizes = {"h_mm": h, "b_mm": b, "t_mm": t, "r_mm": r} | ({} if c is None else {"c_mm": c})
    steel = {"coating_mm": 0, "fy_MPa": fy, "fu_MPa": fu or max(1.3 * fy, 270)}
    return {"name": "P", "shape": shape, **sizes, **steel, **columns}


def graded(row, grade):
    """The same profile in a named steel."""
    return {key: row[key] for key in row if not key.endswith("_MPa")} | {"grade": grade}


def _as_entered(row):
    """A Z without lips has no shape of its own, and is entered as a polyline."""
    if row["shape"] != "Z" or row.get("c_mm"):
        return row
    lengths = [row["b_mm"], row["h_mm"], row.get("b2_mm", row["b_mm"])]
    rest = {key: row[key] for key in row if key not in ("h_mm", "b_mm", "b2_mm", "c_mm")}
    drawn = {"lengths_mm": lengths, "angles_deg": [90, -90], "start_deg": 180}
    return rest | {"shape": "polyline", **drawn}


def flat_depth(row):
    return row["h_mm"] - 2 * (row["r_mm"] + row["t_mm"])


def loaded(design, rows, *, restraint=HELD, system="1-span", span=SPAN, direction="down", **table):
    """`system` is a name or a `[systems.NAME]` block. Further keywords go into the table."""
    systems = {"own": system} if isinstance(system, dict) else {}
    table = {
        "kind": "beam",
        "spans_m": [span / 1e3],
        "systems": ["own" if systems else system],
        "restraints": ["own"],
        "directions": [direction],
        "pattern": "all-spans",
        "supports": {"cleats": True},
        **table,
    }
    source = catalogue(
        design=design,
        profile=list(map(_as_entered, rows)),
        restraints={"own": restraint},
        systems=systems,
        tables={"beams": table},
    )
    with tempfile.TemporaryDirectory() as folder:
        return loadtables.load(write(Path(folder), source))


@dataclass
class Cell:
    """The calculation sheet of the one cell."""

    sheet: object

    @property
    def note(self):
        return self.sheet.note or ""

    @cached_property
    def checks(self):
        return self.sheet.checks.to_dicts()

    def check(self, name, criterion=""):
        """The least of the checks of that name whose criterion holds those words."""
        found = [c for c in self.checks if c["name"] == name and criterion in c["criterion"]]
        assert found, f"there is no check of {name}: {self.note}"
        return min(found, key=lambda check: check["load"])

    def load(self, name, criterion=""):
        return self.check(name, criterion)["load"]

    def steps(self, name, criterion=""):
        """Values by their symbols, in the units that the sheet prints."""
        return {step["symbol"]: step["value"] for step in self.check(name, criterion)["steps"]}


def beam(design, row, *, limit="strength", span=SPAN, others=(), **settings):
    """`others` are further profiles of the range. Other keywords are those of `loaded`."""
    range_ = loaded(design, [row, *others], span=span, **settings)
    case = {"table": "beams", "profile": "P", "t_mm": row["t_mm"], "span_m": span / 1e3}
    return Cell(loadtables.explain(range_, limit=limit, **case))


def in_service(design, row, **settings):
    """The cell for deflection. It meets the member's limits, and needs no strength to be found."""
    return beam(design, row, limit=DEFLECTION, **settings)


def properties(design, row):
    """The profile's row of `properties.csv`."""
    return loadtables.compute(loaded(design, [row]), jobs=1).properties.row(0, named=True)


def steel(design, row):
    """The yield and the tensile strength that the calculation sheet states."""
    given = beam(design, row).sheet.to_dict()["inputs"]
    return tuple(step["value"] for step in given if " strength" in step["formula"])


def moment(design, row, **settings):
    return beam(design, row, **settings).load("bending") * SPAN**2 / 8


def shear(design, row):
    return beam(design, row).load("shear") * SPAN / 2


def second_moment(design, row, E, *, span=SPAN, **settings):
    """That with which a simple span reaches its deflection limit."""
    q = in_service(design, row, span=span, **settings).load("deflection")
    return 5 * q * span**4 / (384 * E * span / 200)


def on_bearing(design, row, length, *, interior=False, **supports):
    """A simple span on end bearings, or a cantilever, whose only bearing is an interior one."""
    if interior:
        return beam(design, row, system="cantilever", supports={"inner_mm": length, **supports})
    return beam(design, row, supports={"end_mm": length, **supports})


def reaction(design, row, length, *, interior=False, **supports):
    """The resistance to web crippling. Under an opposed load, it is that by the opposed rule.

    The sheet then also has the rule without that load, which may be absent.
    """

    def loads(**changes):
        cell = on_bearing(design, row, length, interior=interior, **supports | changes)
        return set(cell.sheet.checks.filter(name="web-crippling")["load"])

    others = loads(opposed=False) if supports.get("opposed") else set()
    q = min(loads() - others or others)
    return q * SPAN if interior else q * SPAN / 2


def assert_limit(cell_at, words, *, most=None, least=None):
    """`cell_at(x)` has a value just inside the limit on x, and just outside none, for `words`."""
    for limit, inside, outside in (most, BELOW, ABOVE), (least, ABOVE, BELOW):
        if limit is not None:
            kept, refused = cell_at(limit * inside), cell_at(limit * outside)
            assert kept.sheet.value, kept.note
            assert refused.sheet.value is None
            assert words in refused.note


def assert_warning(cell_at, words, *, above=None, below=None):
    """`cell_at(x)` has a value on both sides of a limit on x, and `words` only beyond it."""
    limit, quiet, warned = (above, BELOW, ABOVE) if above else (below, ABOVE, BELOW)
    first, second = cell_at(limit * quiet), cell_at(limit * warned)
    assert first.sheet.value and second.sheet.value, (first.note, second.note)
    assert words not in first.note
    assert words in second.note
