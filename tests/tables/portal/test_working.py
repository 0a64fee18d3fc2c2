"""Every formula and criterion on the sheets of portal frames, worked again by the calculator."""

from pathlib import Path
from tempfile import TemporaryDirectory

import loadtables
from tests.support.catalogues import C200, EUROCODE, catalogue, write
from tests.support.frames import KNEES, POST, RAFTER, SHED, STRUT, wind
from tests.support.reworking import Reworking, audit

SIDE, LIFT = wind("side", 0.5, 0.1, -0.1, -0.1), wind("lift", 0.2, -1.5, -1.5, -0.3)
# No two members share a thickness or a steel, so none can be reworked from another's inputs.
PROFILES = [
    RAFTER,
    POST | {"t_mm": 2.0, "grade": "S450GD"},
    STRUT | {"t_mm": 1.2, "grade": "S280GD"},
    POST | {"name": "stout", "grade": "S390GD"},
    C200 | {"name": "channel", "grade": "S320GD"},
]
STAYED = {"girts": {"spacing_m": 1.2, "stays_every": 1}}
MOVING = {"deflection_limits": [200, {"ratio": 200, "max_mm": 20}], "sway_limits": [2000, 10]}
TABLES = {
    "moving": KNEES | MOVING | {"wind": [wind("breeze", 0.05, 0, 0, 0)], "spans_m": [6.0]},
    "knees": KNEES | {"wind": [SIDE]},
    "braces": KNEES | STAYED | {"columns": {"profile": "stout"}},
    "uplift": {"columns": {"profile": "post"}, "wind": [LIFT], "roof_load": "imposed"},
    "posts": {"columns": {"profile": "post"}, "wind": [SIDE], "connector_spacing_mm": 1500},
    "rafters": {"columns": {"profile": "stout"}, "purlins": {"spacing_m": 1.2, "stays_every": 3}},
    "channels": {"columns": {"profile": "channel"}, "spans_m": [4.0], "spacings_m": [2.0]},
    "squat": {"columns": {"profile": "post"}, "spans_m": [1.0], "eaves_heights_m": [0.3]},
    "unstable": {"spans_m": [80.0], "dead_kN_m2": 0, "eaves_heights_m": [12.0]},
}


def cases():
    tables = {name: SHED | settings for name, settings in TABLES.items()}
    for interaction in "0.8-power", "annex-a", "annex-b", "general":
        design = EUROCODE | {"interaction": interaction}
        with TemporaryDirectory() as folder:
            source = catalogue(design=design, profile=PROFILES, tables=tables)
            loaded = loadtables.load(write(Path(folder), source))
        for name, table in loaded.basis.tables.items():
            for limit in table.limits if interaction == "annex-b" else ["strength"]:
                asked = {"table": name, "span_m": table.spans_m[0], "limit": limit}
                yield loadtables.explain(loaded, profile="rafter", **asked)


def test_the_frame_s_own_formulas_and_every_criterion_can_be_reworked():
    sources = "tables/portal", "mechanics/moment_gradient.py", "standards/en1993/frames.py"
    assert audit(cases(), *sources, "tables/deflection_limit.py") == []


def test_a_member_s_working_takes_nothing_from_the_rafters_profile():
    """The sheet's thickness, steel, dimensions and properties are struck out before the rework."""
    reworking, members = Reworking(), set()
    for calculation in cases():
        record = calculation.to_dict()
        shared = [step for step in record["inputs"] if step["symbol"].startswith(("E", "G", "γ"))]
        reworking.sheet(record | {"inputs": shared, "dimensions": [], "properties": []})
        members |= {check["where"].partition("; ")[0] for check in record["checks"]}
    assert members == {"column", "rafter", "knee brace", "eaves", "whole frame"}
    assert reworking.faults == []
