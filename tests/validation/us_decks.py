"""US deck and panel tables beside ours. `python -m tests.validation.us_decks` prints them.

Robertson prints 79.9 psf on two spans of 3 ft, where its moment allows 91.7. A web check probably
governs there, and the maker publishes no web strength that could be declared.

The source of the construction spans prints one I, which is the mean of the two senses. I_p was
inferred from its single-span loads, so those loads and spans test only that one I_p fits them all.
"""

import tempfile
from pathlib import Path

import numpy as np

import loadtables
from loadtables.mechanics.tied_strips import IN_PLANE, Tie, TiedStrips
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.sheeting.construction import construction_span
from loadtables.tables.sheeting.lines import layings
from tests.support.catalogues import compute, write
from tests.support.decks import INCH, PSF, deck
from tests.support.reference import reference_rows

OMEGA = 1.67
# The makers' names, with the top and bottom flange in inches. These, the pitch and the radius are
# assumed, since no source gave them.
ASSUMED = {"1.5B": (3.5, 1.75), "1.5F": (4.25, 0.5), "1.5A": (5.0, 0.375)}
# The older deck table prints one I, the mean of the two senses. Its single spans need these.
I_P = {22: 0.155, 18: 0.289}


def properties(source, profile, gauge):
    rows = reference_rows("us_deck_properties.csv")
    return next(
        r for r in rows if (r["source"], r["profile"], r["gauge"]) == (source, profile, gauge)
    )


def declared(row, table):
    """A catalogue of a maker's moments and stiffnesses. The makers check neither web."""
    if row["source"] == "ceref":
        moments = 20 * row["Sp_in3_ft"], 20 * row["Sn_in3_ft"]
        inertias = I_P[row["gauge"]], 2 * row["I_in4_ft"] - I_P[row["gauge"]]
    else:
        moments = row["Ma_pos_kipin_ft"], row["Ma_neg_kipin_ft"]
        inertias = row["Ip_in4_ft"], row["In_in4_ft"]
    block = {"kind": "sheeting", "profile": "P", "t_mm": 0.75, "source": "-", "gamma_M": OMEGA}
    for i, direction in enumerate(("down", "up")):
        strong = {"R_kN_m": 1e6} | ({"bearing_mm": 20} if direction == "down" else {})
        block[direction] = {
            "M_span_kipin_ft": OMEGA * moments[i],
            "I_eff_in4_ft": inertias[i],
            "V_kN_m": "not governing",
            "end": [strong],
            "inner": [strong | {"M_kipin_ft": OMEGA * moments[1 - i]}],
        }
    profile = {"name": "P", "shape": "embossed", "h_in": 1.5, "t_mm": 0.75, "mass_kg_m2": 8}
    table = {"pattern": "all-spans"} | table
    return deck(profile | {"grade": "A653 SS33"}, table, declared={"maker": block})


def loads(folder):
    """Each published load with ours, in psf, made up as that maker's notes say."""
    tables = {}
    for row in reference_rows("us_deck_loads.csv"):
        tables.setdefault((row["source"], row["profile"], row["gauge"]), []).append(row)
    for key, rows in tables.items():
        spans = sorted({row["span_ft"] for row in rows})
        table = {"spans_m": [span * 0.3048 for span in spans]}
        table |= {"systems": ["1-span", "2-span", "3-span", "4-span"]}
        table |= {"deflection_limits": [180 if key[0] == "robertson" else 240]}
        cells = compute(folder, declared(properties(*key), table)).cells
        for row in rows:
            way = "up" if row["load"] == "suction" else "down"
            case = cells.filter(system=f"{row['spans']:.0f}-span", direction=way)
            both = case["value"].to_numpy().reshape(2, -1)[:, spans.index(row["span_ft"])]
            strength, deflection = both / PSF
            ours = {
                "total": min(strength, deflection + 10),
                "live": min(strength, deflection),
                "suction": strength * (4 / 3 if row["source"] == "psp" else 1),
            }
            yield row, ours[row["load"]]


def construction_spans(folder):
    """Each published construction span with ours, in inches."""
    load = {"F_lb": 200, "width_in": 12, "stiffness": "mean"}
    for row in reference_rows("us_deck_construction_spans.csv"):
        own = properties(row["source"], row["profile"], row["gauge"])
        read = loadtables.load(write(folder, declared(own, {"construction": load})))
        table = read.basis.tables["roof"]
        (laid,) = layings(DesignedProfile(read.profiles[0], read.basis), table)
        yield row, construction_span(laid, table.construction, continuous=row["spans"] > 1) / INCH


def section_ratios(folder):
    """Our S_p, S_n and mean I over the published ones, from the assumed geometry."""
    for row in reference_rows("us_deck_properties.csv"):
        if row["profile"] not in ASSUMED:
            continue
        (b, b2), t = ASSUMED[row["profile"]], row["t_in"]
        profile = {"name": "P", "shape": "sheet", "h_in": 1.5 - t, "b_in": b, "b2_in": b2}
        profile |= {"pitch_in": 6, "r_in": 0.19, "t_in": t, "coating_mm": 0, "grade": "A653 SS33"}
        (ours,) = compute(folder, deck(profile)).properties.to_dicts()
        S_p, S_n = (ours[f"W_eff_{sense}_mm3"] * 0.3048 / INCH**3 for sense in ("down", "up"))
        inertia = (ours["I_ser_down_mm4"] + ours["I_ser_up_mm4"]) / 2 * 0.3048 / INCH**4
        I_ratio = inertia / row["I_in4_ft"] if row["I_in4_ft"] else np.nan
        yield row, (S_p / row["Sp_in3_ft"], S_n / row["Sn_in3_ft"], I_ratio)


def panel_buckling():
    """Each published M_cr / M_y of the Design Manual's wall panel, with ours at its length."""
    points = reference_rows("aisi_panel_geometry.csv")
    nodes = np.array([(point["x_in"], point["z_in"]) for point in points])
    place = {point["node"]: i for i, point in enumerate(points)}
    ties = [Tie(place[node], place[leader], IN_PLANE) for node, leader in ((71, 33), (75, 37))]
    widths, z = np.hypot(*np.diff(nodes, axis=0).T), nodes[:, 1]
    lever = z - widths @ (z[1:] + z[:-1]) / 2 / widths.sum()
    for row in reference_rows("aisi_panel_buckling.csv"):
        stresses = 50 * lever / np.abs(lever).max() * (1 if row["compressed"] == "rib tops" else -1)
        model = TiedStrips(nodes, 0.03, stresses, 29500, 0.3, ties * (row["edges"] == "tied"))
        yield row, model.mode(row["half_wavelength_in"]).factor


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for found in (f(Path(scratch)) for f in (loads, construction_spans, section_ratios)):
            for published, ours in found:
                print(*published.values(), np.round(ours, 3))
    for published, ours in panel_buckling():
        print(*published.values(), round(ours, 4))
