"""Five sets of purlin tests, as test load over predicted load.

`python -m tests.validation.purlin_tests` prints the figures of docs/verification-en1993.md.

These assumptions were fixed before any prediction was made:

- C_D = 0.43 kNm/m, which is 130 p for screws at 12 in, where no spring was measured. The panels
  (26 gauge, where stated) are thinner than that rule allows, so C_D = 0 is reported beside it.
- The sheeting is stiff enough in shear. Partial factors are 1, and the yield strength is measured.
- Gao and Moen's screw position is from the edge that bears on the panel: the web of a Z, and the
  flange tip of a C. Elsewhere the screws are at mid-flange.
- Hendrick and Murray's braces are sag bars.
- Perry gives no lips or radii, so they are those of the AISI Design Manual's examples. Laps of Z
  are rigid. A C cannot nest, and is taken as continuous without its lap.
- LaBoube's measured K is entered as a tested spring. His lips are taken as square.
- The lines under gravity have assumed flanges, lips and radii, and rigid laps.

Three tests fall below the prediction, each with a connection that is probably softer than C_D:

- C10DTH2-2 had its screws 12 mm from the bearing edge, where 130 p needs 25 mm. Its twin, at 22 mm,
  gives 1.24.
- Perry 6 has a flange 51 mm wide, for which the factors of (10.17) on a 26 gauge panel give about
  0.2 kNm/m. Three repeats give 1.00 to 1.03.
- Z8DTH4-1 had rigid insulation under the panel, and screws 28 mm from the web. Its twin, at 53 mm,
  gives 1.34.
"""

import math
import statistics
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tests.support.catalogues import catalogue, compute
from tests.support.reference import reference_rows

C_D = 0.43
KN_M = 4.4482216152605 / 304.8  # in one plf
PSI = 4.4482216152605 / 25.4**2  # MPa


class Ratio(NamedTuple):
    test: str
    group: str
    value: float | None
    governing: str
    load: float  # at failure, in kN/m


def _ratio(folder, row, group, plf, profile, restraint, span_ft, direction="up", system=None):
    profile |= {"name": "test", "coating_mm": 0, "t_in": row["t_in"]}
    profile |= {"fy_ksi": row["Fy_ksi"], "fu_ksi": 1.2 * row["Fy_ksi"]}
    table = {"kind": "beam", "spans_ft": [span_ft], "directions": [direction], "forces": False}
    table |= {"systems": ["rig"], "restraints": ["panel"], "pattern": "all-spans"}
    source = catalogue(
        profile=[profile],
        restraints={"panel": {"type": "sheeting", **restraint}},
        systems={"rig": system or {"spans": 1}},
        tables={"test": {**table, "supports": {"cleats": True}}},
    )
    (cell,) = compute(folder, source).cells.to_dicts()
    name = row["test"] if isinstance(row["test"], str) else f"{row['test']:g}"
    value = cell["value"] and plf * KN_M / cell["value"]
    return Ratio(name, group, value, cell["governing"] or cell["note"], plf * KN_M)


def gao_moen(folder: Path, C_D: float = C_D) -> Iterator[Ratio]:
    """The tests in which the member alone failed."""
    for row in reference_rows("tests_uplift_gao_moen.csv"):
        if row["failure_modes"] != 4:
            continue
        profile = {"shape": row["shape"], "h_in": row["depth_out_in"], "r_in": row["r_in"]}
        for n, side in ("", "fixed"), ("2", "free"):
            profile[f"b{n}_in"], profile[f"c{n}_in"] = row[f"b_{side}_in"], row[f"lip_{side}_in"]
            profile[f"lip{n}_deg"] = row[f"lip_angle_{side}_deg"]
        a = row["screw_c_in"] if row["shape"] == "Z" else row["b_fixed_in"] - row["screw_c_in"]
        plf = 8 * row["M_test_kipin"] * 1e3 / 12 / 24.5**2
        restraint = {"C_D_kNm_m": C_D, "fastener_in": a}
        yield _ratio(folder, row, f"Gao and Moen, {row['shape']}", plf, profile, restraint, 24.5)


def hendrick_murray(folder: Path, C_D: float = C_D, analysis: str = "tables") -> Iterator[Ratio]:
    for row in reference_rows("tests_c_purlins_hendrick_murray.csv"):
        radii = [value for key, value in row.items() if key.startswith("r_")]
        profile = {"shape": "C", "h_in": row["depth_in"], "r_in": statistics.mean(radii)}
        for n, side in ("", 1), ("2", 2):
            angle = row[f"angle{side}_deg"]
            bend = (row[f"r_lip{side}_in"] + row["t_in"]) * math.tan(math.radians(angle) / 2)
            profile[f"b{n}_in"] = row[f"w{side}_in"] + bend
            profile[f"c{n}_in"], profile[f"lip{n}_deg"] = row[f"lip{side}_flat_in"] + bend, angle
        bars = {"none": 0, "midspan": 1, "third": 2}[row["bracing"].split()[0]]
        restraint = {"C_D_kNm_m": C_D, "fastener_in": profile["b_in"] / 2, "sag_bars": bars}
        restraint["analysis"] = analysis
        group = f"Hendrick and Murray, {row['direction']}"
        direction = "down" if row["direction"] == "gravity" else "up"
        span, plf = row["span_ft"], row["w_fail_plf"]
        yield _ratio(folder, row, group, plf, profile, restraint, span, direction)


def perry(folder: Path, C_D: float = C_D) -> Iterator[Ratio]:
    for row in reference_rows("tests_uplift_3span_lapped_perry.csv"):
        zed, span = row["shape"] == "Z", row["mid_span_ft"]
        profile = {"shape": row["shape"], "h_in": row["depth_nom_in"], "b_in": row["flange_nom_in"]}
        profile |= {"r_in": 0.1875, "c_in": 0.910 if zed else 0.773, "lip_deg": 50 if zed else 90}
        system = {"spans": 3, "end_span_percent": 100 * row["end_span_ft"] / span}
        if zed:
            system |= {"joint": "lap", "lap_in": row["total_lap_in"], "rigid": True}
        restraint = {"C_D_kNm_m": C_D, "fastener_in": row["flange_nom_in"] / 2}
        group, plf = f"Perry, {row['shape']}", row["w_fail_plf"]
        yield _ratio(folder, row, group, plf, profile, restraint, span, system=system)


def laboube(folder: Path, share: float = 1.0) -> Iterator[Ratio]:
    """Simple spans under uplift, with a `share` of the spring that was measured for each."""
    for row in reference_rows("tests_uplift_measured_spring.csv"):
        profile = {key: row[key] for key in ("shape", "h_in", "b_in", "b2_in", "c_in", "c2_in")}
        flexibility = 1 / (share * row["K_lb_in2"] * PSI)
        spring = {"profile": "test", "t_in": row["t_in"]}
        spring |= {"down_mm2_N": flexibility, "up_mm2_N": flexibility}
        restraint = {"tested": [spring], "source": "LaBoube", "fastener_in": row["b_in"] / 2}
        steel, group = row | {"Fy_ksi": 64.47}, f"LaBoube, {row['shape']}"
        profile["r_in"] = 0.313
        yield _ratio(folder, steel, group, row["failure_plf"], profile, restraint, span_ft=20)


def gravity(folder: Path, analysis: str, C_D: float = C_D) -> Iterator[Ratio]:
    """Continuous lines under a downward load."""
    for row in reference_rows("tests_gravity_lapped.csv"):
        profile = {key: row[key] for key in ("shape", "h_in", "b_in", "c_in", "lip_deg", "r_in")}
        end, span, _ = map(float, row["spans_ft"].split())
        system = {"spans": 3, "end_span_percent": 100 * end / span}
        if row["shape"] == "Z":
            laps = [row["lap_into_end_span_ft"], row["lap_into_next_span_ft"]]
            system |= {"joint": "lap", "rigid": True, "lap_ft": sum(laps), "first_lap_ft": laps}
            system["end_bays"] = [{"t_in": row["t_inner_in"], "end_t_in": row["t_end_in"]}]
        restraint = {"C_D_kNm_m": C_D, "fastener_in": row["b_in"] / 2, "analysis": analysis}
        steel, plf = row | {"t_in": row["t_inner_in"], "Fy_ksi": row["fy_ksi"]}, row["failure_plf"]
        yield _ratio(folder, steel, "gravity", plf, profile, restraint, span, "down", system)


SETS = gao_moen, hendrick_murray, perry


def main() -> None:
    with TemporaryDirectory() as folder:
        for spring in C_D, 0:
            ratios = [ratio for each in SETS for ratio in each(Path(folder), spring)]
            print(f"C_D = {spring} kNm/m")
            for group in dict.fromkeys(ratio.group for ratio in ratios):
                values = [r.value for r in ratios if r.group == group and r.value]
                mean = statistics.mean(values)
                scatter = statistics.stdev(values) / mean
                print(f"  {group}: {len(values)}, {mean=:.2f}, {scatter=:.2f}, {min(values)=:.2f}")
            for ratio in (ratio for ratio in ratios if not ratio.value or ratio.value < 1):
                print("   ", *ratio)
        for analysis in "tables", "line":
            values = [ratio.value for ratio in gravity(Path(folder), analysis)]
            print(
                f"Gravity, {analysis}:",
                *(f"{v:.2f}" for v in values),
                f"{statistics.mean(values):.2f}",
            )
        values = [
            r.value for r in hendrick_murray(Path(folder), analysis="line") if "up" in r.group
        ]
        print("Hendrick and Murray, uplift, line:", *(f"{v:.2f}" for v in values))
        for share in 1.0, 0.8, 0.7:
            values = [ratio.value for ratio in laboube(Path(folder), share)]
            print(f"LaBoube, {share:g} of the measured spring:", *(f"{v:.3f}" for v in values))


if __name__ == "__main__":
    main()
