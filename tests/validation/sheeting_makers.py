"""Our values for makers' sheets and trays, beside those that the makers publish.

No source gives a whole geometry. The sizes here are those that the reference file's `geometry`
column states as read, recalled or assumed, and none was changed to suit a result.
`python -m tests.validation.sheeting_makers` prints every ratio. I is taken at two thirds of the
moment resistance.

- Up to 1 m, each load of Hoesch T 40.1 is one reaction, 11.3 kN/m, over 1.25 L. Our value for a
  10 mm bearing is 0.97 of that figure, and (6.18) meets Fischer's reactions for both 10 and 60 mm,
  widths that were inferred. So the figure may be that of a short bearing, or a limit from tests.
- Our end reactions are low because EN 1993-1-3 counts only 10 mm of an end bearing.
- The assumed section of Hacierco 135/310 is 5 to 6 % too heavy.
- With a tray's wide flange flat and its lips whole, as the standard allows, I would be 1.12 and
  1.39 times the published values. With the lips thinned it is 1.09 and 1.29, and the rest of the
  fall to 0.76 and 0.80 is curling. No published I under suction was found.
"""

import re
import tempfile
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

import loadtables
from loadtables.core.checks import OutOfScope
from loadtables.standards.sheeting import BALANCED, Seat, Zone
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import EUROCODE, catalogue, cell, write
from tests.support.reference import reference_rows

SERVICE_SHARE = 1 / 1.5  # of the moment resistance, at which DIN 18807 states I_ef
TRAY_SPAN, TRAY_S_1 = 9000.0, 620.0

STEEL = {"grade": "S320GD", "coating_mm": 0.04}
SHEET = STEEL | {"shape": "sheet", "b_mm": 119, "b2_mm": 40, "r_mm": 5}
GROOVED = SHEET | {"grooves": 2, "groove_width_mm": 20, "groove_depth_mm": 4}
TRAY = STEEL | {"shape": "tray", "b_mm": 40, "b2_mm": 600, "c_mm": 12, "r_mm": 3, "grooves2": 2}
TRAY |= {"groove2_width_mm": 50, "groove2_base_mm": 30, "groove2_depth_mm": 6}
DEEP = GROOVED | {"h_mm": 137, "b_mm": 145, "b2_mm": 43, "pitch_mm": 310, "grade": "S350GD"}
DEEP |= {"groove_width_mm": 22, "groove_depth_mm": 5}
DEEP |= {"folds_at_mm": [35], "fold_height_mm": 8, "fold_width_mm": 10}
# The reference file does not hold the sizes of its two GOST sheets, so they are left out.
PROFILES = {
    "FI 35/207": SHEET | {"h_mm": 35, "pitch_mm": 207},
    "Hoesch T 35.1": SHEET | {"h_mm": 32, "pitch_mm": 207, "r_mm": 3},
    "Hoesch T 40.1": SHEET | {"h_mm": 40, "pitch_mm": 183},
    "FI 85/280": GROOVED | {"h_mm": 83, "pitch_mm": 280, "r_mm": 6},
    "Hacierco 135/310": DEEP,
    "Hacierba 160/600 SR": TRAY | {"h_mm": 160},
    "Wu 200/600": TRAY | {"h_mm": 200},
    "EM-40R/915": GROOVED | {"h_mm": 39, "pitch_mm": 183},
}
# The cover widths are recalled, and so are the strips, which are the two usual widths of coil.
WIDTHS = {
    "FI 35/207": (1035, 1250),
    "Hoesch T 35.1": (1035, 1250),
    "Hoesch T 40.1": (915, 1250),
    "FI 85/280": (1120, 1500),
    "Hacierco 135/310": (930, 1500),
}
DANISH = EUROCODE | {"gamma_M0": 1.1, "gamma_M1": 1.2, "plastic_reserve": True}
INNER_MM = {"Hacierco 135/310": 160}
CELL = re.compile(r"(\d-span) (load|strength|L/150) at ([\d.]+) m")


class Ratio(NamedTuple):
    """Ours over the published value."""

    profile: str
    t_mm: float
    quantity: str
    ratio: float


def loaded(name, t_mm, design=EUROCODE, **settings):
    table = {"kind": "sheeting", "spans_m": [3.0], "directions": ["down"], "s1_mm": TRAY_S_1}
    table |= {"supports": {"end_mm": 40, "inner_mm": INNER_MM.get(name, 60)}} | settings
    profile = PROFILES[name] | {"name": name, "t_mm": t_mm}
    source = catalogue(design=design, profile=[profile], tables={"roof": table})
    with tempfile.TemporaryDirectory() as folder:
        return loadtables.load(write(Path(folder), source))


@cache
def subject(name, t_mm):
    """With no partial factors, so that its resistances are characteristic."""
    read = loaded(name, t_mm)
    return DesignedProfile(read.profiles[0], read.basis)


def published_moment(name, t_mm, sense):
    """In Nmm, or None."""
    words = ("M narrow", "M suction") if sense == "up" else ("M wide", "M pressure")
    for row in reference_rows("sheeting_makers.csv"):
        if (row["profile"], row["tN_mm"]) == (name, t_mm) and row["quantity"].startswith(words):
            return row["published"] * 1e6
    return None


def section_value(name, t_mm, quantity):
    """In the unit of the reference file. I is at the maker's service moment, or else at ours."""
    sheet = subject(name, t_mm).sheeting
    sense = "up" if re.search("narrow|suction", quantity) else "down"
    zone = Zone("span", length=np.array([[np.inf]]), longest=np.array([[TRAY_SPAN]]))
    M = sheet.moment(sense, zone, TRAY_S_1).value.item()
    if quantity.startswith("I service"):
        curve = sheet.stiffness(sense)
        M_ser = SERVICE_SHARE * (published_moment(name, t_mm, sense) or M)
        return np.interp(M_ser, curve.moments, curve.second_moments) / 1e4
    if quantity.startswith("R end"):
        return sheet.crippling("bottom", 40, Seat(40, 1.0)).value.item() / 1e3
    if bearing := re.match(r"R inner, (\d+)", quantity):
        return sheet.crippling("bottom", float(bearing[1]), BALANCED).value.item() / 1e3
    gross = sheet.properties()
    others = {"A gross": gross["A_mm2"] / 100, "I gross": gross["Iy_mm4"] / 1e4, "V": gross["V_kN"]}
    others["mass"] = subject(name, t_mm).profile.geometry.mass
    return M / 1e6 if quantity.startswith("M ") else others[quantity]


def mass_ratios(with_strip):
    """Our mass with the side lap, over the published one, by profile."""
    found = defaultdict(list)
    for row in reference_rows("sheeting_makers.csv"):
        if row["quantity"] == "mass" and (name := row["profile"]) in WIDTHS:
            cover, strip = WIDTHS[name]
            bare = subject(name, row["tN_mm"]).profile.geometry
            lapped = replace(bare, cover=cover, strip=strip if with_strip else None)
            found[name].append(lapped.mass / row["published"])
    return found


def table_values(name, t_mm, quantities):
    """Cells. The approvals' two-span loads are characteristic, and for both spans loaded."""
    cases = [CELL.match(quantity).groups() for quantity in quantities]
    read = loaded(
        name,
        t_mm,
        DANISH if name == "EM-40R/915" else EUROCODE,
        systems=[cases[0][0]],
        spans_m=sorted({float(span) for *_, span in cases}),
        deflection_limits=[150],
        pattern="all-spans",
    )
    results = loadtables.compute(read)
    for _, limit, span in cases:
        yield cell(results, span_m=float(span), limit=limit.replace("load", "strength"))["value"]


@cache
def ratios():
    found, tables = [], defaultdict(dict)
    for row in reference_rows("sheeting_makers.csv"):
        name, t_mm, quantity = row["profile"], row["tN_mm"], row["quantity"]
        if name in PROFILES and CELL.match(quantity):
            tables[name, t_mm][quantity] = row["published"]
        elif name in PROFILES:
            with suppress(OutOfScope):  # the webs of Wu 200/600 are too slender for 6.1.7.3
                ours = section_value(name, t_mm, quantity)
                found.append(Ratio(name, t_mm, quantity, ours / row["published"]))
    for key, published in tables.items():
        pairs = zip(published.items(), table_values(*key, published), strict=True)
        found += [Ratio(*key, quantity, ours / theirs) for (quantity, theirs), ours in pairs]
    return found


if __name__ == "__main__":
    groups = defaultdict(list)
    for each in ratios():
        groups[each.profile, each.quantity.partition(" at ")[0]].append(f"{each.ratio:.3f}")
    for (profile, quantity), values in groups.items():
        print(f"{profile}: {quantity}: {' '.join(values)}")
    for given in ("cover", "cover and strip"):
        for profile, masses in mass_ratios("strip" in given).items():
            print(f"{profile}: mass from {given}: {min(masses):.3f} to {max(masses):.3f}")
