"""The calculation sheets of columns and portals, read by symbol. Values are in N and mm.

A symbol's commas, spaces and slashes become underscores: `N_cr,y` is read as `steps.N_cr_y`.
A step of one piece of a pair is read without that part, and with `_1` if the pair has it too.
"""

import math
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest

import loadtables
from tests.support.catalogues import catalogue, write

_SIZES = {"kN": 1e3, "kNm": 1e6, "m": 1e3, "°": math.pi / 180}
_STEEL = {"name": "P", "r_mm": 2, "coating_mm": 0, "fy_MPa": 300, "fu_MPa": 400}
# Fully effective under every standard.
STOCKY = _STEEL | {"shape": "C", "h_mm": 83, "b_mm": 43, "c_mm": 16.5, "t_mm": 3.0}
PAIR = STOCKY | {"shape": "2C"}
ZED = STOCKY | {"shape": "Z"}
# In compression only the web of the one, and the crown of the other, is reduced.
DEEP = STOCKY | {"h_mm": 203}
HAT = _STEEL | {"shape": "hat", "h_mm": 63, "b_mm": 203, "b2_mm": 21.5, "t_mm": 3.0}
CLEATS = {"supports": {"cleats": True}}


def _named(steps: list[dict]) -> SimpleNamespace:
    found = {}
    for step in steps:
        value = step["text"] if step["value"] is None else step["value"]
        size = 1 if step["value"] is None else _SIZES.get(step["unit"], 1.0)
        name = re.sub(r"[,/ ]+", "_", step["symbol"].removesuffix(", one piece"))
        found[f"{name}_1" if name in found else name] = value * size
    formulas = {step["symbol"]: step["formula"] for step in steps}
    return SimpleNamespace(**found, formulas=formulas)


class Sheet:
    """One cell of the table "t". `section` holds the properties of its profile."""

    def __init__(
        self, source: dict, profile: str = "P", limit: str = "strength", *, deflection=False
    ) -> None:
        with TemporaryDirectory() as folder:
            loaded = loadtables.load(write(Path(folder), source))
        table = source["tables"]["t"]
        limit = loaded.basis.tables["t"].limits[-1] if deflection else limit
        asked = {"table": "t", "profile": profile, "span_m": table["spans_m"][0], "limit": limit}
        self.calculation = loadtables.explain(loaded, **asked)
        record = self.calculation.to_dict()
        self.value, self.status, self.note = record["value"], record["status"], record["note"] or ""
        self.section, self.checks = _named(record["properties"]), record["checks"]
        self.basis = " ".join(each["text"] for each in record["basis"])

    def steps(self, name: str, words: str = "", *, piece: bool = False) -> SimpleNamespace:
        """Of the first check of this name, with the `words` in its clause, criterion or place."""
        for check in self.checks:
            if (
                check["name"] == name
                and words in f"{check['clause']} {check['criterion']} {check['where']}"
                and piece == ("one piece" in check["criterion"])
            ):
                return _named(check["steps"])
        raise LookupError(f"no {name} {words} in {[check['name'] for check in self.checks]}")

    def every_check(self) -> list[SimpleNamespace]:
        return [_named(check["steps"]) for check in self.checks]

    @property
    def checks_pieces(self) -> bool:
        return any("one piece" in check["criterion"] for check in self.checks)


def column(design, profile, H=2.0, rows=0, *, q=0.0, up=False, z=0, y=0, at="both-ends", **more):
    """`rows` is None for a member that is held all along. `z` and `y` are eccentricities.

    Among the `more` settings, `line` is that of the lateral load, and `limit` asks for deflection.
    Corners are sharp where the standard allows that.
    """
    restraint = {"type": "points", "per_span": rows, "load_at": "shear-centre"}
    if line := more.pop("line", None):
        restraint |= {"load_at": "worst", "load_line": line}
    if limit := more.pop("limit", None):
        more["deflection_limits"] = [limit]
    table = {
        "kind": "column",
        "spans_m": [H],
        "restraints": ["r"],
        "directions": ["up" if up else "down"],
        "eccentricity": {"z_mm": z, "y_mm": y, "at": at},
        **({"lateral_loads_kN_m": [q], **CLEATS} if q else {}),
        **more,
    }
    restraints = {"r": {"type": "full"} if rows is None else restraint}
    if design["standard"] in ("EN 1993-1-3", "BS 5950-5"):
        design = {"corners": "sharp"} | design
    source = catalogue(design=design, profile=[profile], restraints=restraints, tables={"t": table})
    return Sheet(source, deflection=bool(limit))


def agree(steps: SimpleNamespace, rel: float = 1e-7, **expected: float) -> None:
    for name, value in expected.items():
        found = getattr(steps, name)
        assert found == pytest.approx(value, rel=rel), f"{name} is {found}, not {value}"


def met(utilisation: float, rel: float = 1e-7) -> None:
    """Each check is worked at the load that just meets it."""
    assert utilisation == pytest.approx(1, rel=rel), utilisation


def euler(E: float, inertia: float, length: float) -> float:
    return math.pi**2 * E * inertia / length**2


def series(*forces: float) -> float:
    return 1 / sum(1 / force for force in forces)


# Of STOCKY with sharp corners, whose centre line is 80 x 40 x 15.
AREA = 3 * (80 + 2 * 40 + 2 * 15)
CENTROID = 3 * (40**2 + 2 * 15 * 40) / AREA  # from the web
I_PIECE = 3 * (2 * 40**3 / 3 + 2 * 15 * 40**2) - AREA * CENTROID**2
RADIUS = math.sqrt(I_PIECE / AREA)


def rounded_piece() -> tuple[float, float, float, float]:
    """The four values above with rounded corners, from the gross properties of one and a pair."""
    one, two = (column({"standard": "IS 801"}, profile).section for profile in (STOCKY, PAIR))
    centroid = math.sqrt((two.I_z / 2 - one.I_z) / one.A) - 1.5
    return one.A, centroid, one.I_z, math.sqrt(one.I_z / one.A)


def shift_of_deep(A_eff: float, A_g: float) -> float:
    """The area lost from the web, times its distance from the centroid, over A_eff."""
    A = 3 * (200 + 2 * 40 + 2 * 15)
    return (A_g - A_eff) * 3 * (40**2 + 2 * 15 * 40) / A / A_eff


def shift_of_hat(A_eff: float, A_g: float) -> float:
    """The same for the crown. The centre line is 200 wide and 60 deep, with brims of 20."""
    A = 3 * (200 + 2 * 60 + 2 * 20)
    return (A_g - A_eff) * 3 * (60**2 + 2 * 20 * 60) / A / A_eff
