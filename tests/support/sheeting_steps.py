"""The calculation sheets of sheeting with sharp corners, for which closed forms are exact."""

from dataclasses import replace

import loadtables
from tests.support.catalogues import EUROCODE, write
from tests.support.sheeting import sheeting
from tests.validation.test_independent_sheeting import profile

E = 210e3
GAMMA_M0, GAMMA_M1, GAMMA_M2 = 1.05, 1.15, 1.3
DESIGN = EUROCODE | {"gamma_M0": GAMMA_M0, "gamma_M1": GAMMA_M1, "gamma_M2": GAMMA_M2}
DESIGN |= {"corners": "sharp"}
RADIUS = 1.0
S_1 = 700


class Steps(dict):
    """The values of one check by their symbols, and their printed formulas."""

    def __init__(self, check):
        super().__init__((step["symbol"], step["value"]) for step in check["steps"])
        self.formulas = {step["symbol"]: step["formula"] for step in check["steps"]}
        self.name, self.clause, self.load = check["name"], check["clause"], check["load"]


def sharp(rib):
    """The second calculation's rib with no radius on its centre line."""
    return replace(rib, r=-rib.t_nom / 2)


def columns(rib):
    """A rib of the second calculation, as a catalogue's profile."""
    return profile(rib) | {"r_mm": RADIUS}


def loaded(folder, row, table=None, design=None, **blocks):
    table = {"s1_mm": S_1, "deflection_limits": [200]} | (table or {})
    source = sheeting(row, table, design=DESIGN | (design or {}), **blocks)
    return loadtables.load(write(folder, source))


def explained(catalogue, span_m, system="1-span", direction="down", limit="strength"):
    case = {"span_m": span_m, "system": system, "direction": direction, "limit": limit}
    return loadtables.explain(catalogue, table="roof", profile=catalogue.profiles[0].name, **case)


def checks(catalogue, name, span_m, **case):
    """The steps of each check of one name, from the least load up."""
    listed = explained(catalogue, span_m, **case).to_dict()["checks"]
    return [Steps(check) for check in listed if check["name"] == name]
