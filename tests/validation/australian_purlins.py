"""Purlins to AS/NZS 4600, against published capacities and against laboratory tests.

`python -m tests.validation.australian_purlins` prints the figures of the verification page.

These assumptions were fixed before any value was calculated:

- The shear spring is 1000 kN per radian, and 100 is reported beside it. There is no twist spring.
- Effective widths; every span is loaded; rows of bridging are equally spaced.
- The inner radius is 5 mm, and a lap is 900 mm long and rigid. Each cleat has two M12 bolts of
  grade 8.8, with washers.

Metroll's loads vary as 1 / L², so they show section strength and no buckling. Where we are high:

- Its four spans carry 1.03 times its two spans. That is the ratio under pattern loading; with every
  span loaded it is 1.17.
- Its loads imply 1.95 kNm for 10010, and ours is 2.19 or 2.26 kNm, by the flange that is
  compressed. For 10012 they imply 2.59, against 2.66 or 2.74. Our effective moduli are within 0.7 %
  of Lysaght's for these shapes, so Metroll's shape, steel or edition probably differs.
- For 10012 on two spans, outward and unbridged, it takes 0.88 of the bridged value at every span.
  We find next to no loss on short spans, which gives a ratio of up to 1.15.
"""

import statistics
from collections import defaultdict
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tests.support.catalogues import catalogue, compute
from tests.support.one_beam import AS_NZS
from tests.support.reference import reference_rows
from tests.validation import purlin_tests
from tests.validation.purlin_tests import C_D, SETS, laboube

DIRECTIONS = {"inward": "down", "outward": "up"}
TENSILE = {450: 480, 500: 520, 550: 550}
BOLTS = {"d_mm": 12, "grade": "8.8", "count": 2, "edge_mm": 40, "washers": True}
PHI_B = 0.9


def _profile(name):
    (row,) = (r for r in reference_rows("au_purlin_sections.csv") if r["section"].endswith(name))
    profile = {"name": name, "shape": "Z", "h_mm": row["depth_mm"], "c_mm": row["lip_mm"]}
    profile |= {"b_mm": row["flange_broad_mm"], "b2_mm": row["flange_narrow_mm"], "r_mm": 5}
    steel = {"fy_MPa": row["fy_MPa"], "fu_MPa": TENSILE[row["fy_MPa"]]}
    return profile | steel | {"t_mm": row["t_mm"], "coating_mm": 0}


def ratios(folder, S_kN=1000, source=None, spans_mm=None, pattern="all-spans"):
    """Ours over the published value, by (source, direction, rows) and then by the cell."""
    lines = defaultdict(list)
    for row in reference_rows("au_purlin_capacities.csv"):
        wanted = source in (None, row["source"]) and row["span_mm"] in (
            spans_mm or [row["span_mm"]]
        )
        if wanted and row["load"] in DIRECTIONS:
            name = str(row["section"]).removeprefix("Z").removesuffix(".0")
            lines[row["source"], name, int(row["spans"]), row["lapped"] == "yes"].append(row)
    found = defaultdict(dict)
    for (maker, name, spans, lapped), rows in lines.items():
        lap = {"joint": "lap", "lap_mm": 900, "rigid": True} if lapped else {}
        restraints = {str(n): {"type": "sheeting", "sag_bars": n, "S_kN": S_kN} for n in range(4)}
        table = {"kind": "beam", "spans_mm": sorted({row["span_mm"] for row in rows})}
        table |= {"systems": ["line"], "restraints": list(restraints), "pattern": pattern}
        blocks = {"restraints": restraints, "systems": {"line": {"spans": spans} | lap}}
        blocks["tables"] = {"t": table | {"supports": {"cleats": True, "bolts": BOLTS}}}
        cells = compute(folder, catalogue(design=AS_NZS, profile=[_profile(name)], **blocks)).cells
        ours = {
            (cell["direction"], cell["restraint"], round(cell["span_m"] * 1e3)): cell
            for cell in cells.to_dicts()
        }
        for row in rows:
            for bridging in str(row["bridging_rows"]).removesuffix(".0").split("|"):
                cell = ours[DIRECTIONS[row["load"]], bridging, row["span_mm"]]
                ratio = cell["value"] / row["kN_m"], cell["governing"]
                found[maker, row["load"], int(bridging)][name, spans, int(row["span_mm"])] = ratio
    return found


def laboratory(folder, tests, C_D=0.0):
    """Test load over the nominal one, for one of the sets in `purlin_tests`."""

    def australian(restraints, **blocks):
        bars = restraints["panel"].get("sag_bars", 0)
        panel = {"type": "sheeting", "sag_bars": bars, "S_kN": 1000, "C_D_kNm_m": C_D}
        panel["fastener_in"] = restraints["panel"]["fastener_in"]
        return catalogue(design=AS_NZS, restraints={"panel": panel}, **blocks)

    with patch.object(purlin_tests, "catalogue", australian):
        return [each._replace(value=each.value * PHI_B) for each in tests(folder) if each.value]


def main():
    lapped = partial(purlin_tests.gravity, analysis="tables")
    with TemporaryDirectory() as folder:
        for settings in {"S_kN": 1000}, {"S_kN": 100}, {"source": "metroll", "pattern": "worst"}:
            print(settings)
            for case, cells in sorted(ratios(Path(folder), **settings).items()):
                values = [ratio for ratio, _ in cells.values()]
                figures = min(values), statistics.median(values), max(values)
                print(" ", *case, len(values), *(f"{each:.2f}" for each in figures))
                for line in dict.fromkeys(cell[:2] for cell in cells):
                    most, governing = max(cells[cell] for cell in cells if cell[:2] == line)
                    if most > 1.1:
                        print("     ", *line, f"spans: up to {most:.2f} by {governing}")
        for tests, spring in (*((each, 0) for each in (*SETS, laboube, lapped)), (lapped, C_D)):
            found = laboratory(Path(folder), tests, spring)
            for group in dict.fromkeys(each.group for each in found):
                values = [each.value for each in found if each.group == group]
                print(
                    f"{group}, C_D = {spring}:",
                    len(values),
                    f"{statistics.mean(values):.2f} {min(values):.2f}",
                )


if __name__ == "__main__":
    main()
