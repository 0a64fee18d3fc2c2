"""Our values over those of SFIA, Lysaght and the AISI Design Manual.

`python -m tests.validation.aisi_tables` prints the figures of docs/verification-aisi.md.

SFIA's studs are punched: 1.5 by 4 in at 24 in, or 0.75 in deep in a web of 2.5 in or less. Its
tables use cold work, and Ω = 2 in bending where a web's h/t exceeds 200. The transcription does not
state the holes. These are the industry's standard ones, and they reproduce its net shear strengths.

Why we are low:

- M_al, M_ad and joist loads: SFIA takes cold work also where local or distortional buckling reduces
  the strength at F_y, which A3.3.2 of this edition excludes. At the yield stress that its own M_al
  implies, no M_ad is low. The low joist loads are those of the same sections, but for 600S162-33.
- M_al of ten 97 mil tracks: they are fully effective at F_y and not at F_ya. A3.3.2 allows them
  cold work, but six would then be 3 to 7 % above SFIA. So a section without lips gains only if it
  is also fully effective at F_ya.
- Wall heights: SFIA leaves out distortional buckling. Without it 2574 of 2604 are within 3 %.
- S_xe: fifteen have holes over 0.38 of the flat web, where the strip beside the hole is
  unstiffened. The transcription marks the other two as suspect.
- Shear: five are outside Table B4.1-1 for both methods, so we use Ω = 2.00 where SFIA keeps 1.60.

Tables refuse 72 rows of web crippling. They are fastened webs 3.5 and 4 in deep under interior
two-flange loading, where Table G5-2 asks for 4.5 in.

The Design Manual rounds P_crl / P_y to 0.12, where finite strips give 0.124; from 0.12 we get its
P_nl. Its P_ne uses C_w and the shear centre of a square-cornered section; with those we are within
0.5 %. Its β = 1.23 is applied for the comparison.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from loadtables.core.checks import OutOfScope
from loadtables.core.working import SILENT
from loadtables.mechanics.strut import free_strut
from loadtables.sections.layout import layout
from loadtables.sections.outline import reach
from loadtables.sections.section import Wall
from loadtables.sections.shapes import shapes
from loadtables.standards.aisi import crippling, curves
from loadtables.standards.aisi.holes import distortional_limits
from loadtables.standards.aisi.materials import average_yield
from loadtables.standards.aisi.member import STUB
from loadtables.standards.asnzs4600.standard import AsNzs
from loadtables.standards.common import direct_strength
from loadtables.standards.member import Bearing
from loadtables.standards.steel import Steel
from tests.support import aisi
from tests.support.aisi import ASD, C9, IN, KIP, KIP_IN, KSI, PLF, S362, Z8, member
from tests.support.catalogues import catalogue, compute
from tests.support.reference import reference_rows

Ratios = dict[str, float]

SFIA = {**ASD, "average_yield": True, "rational_analysis": True}
DIRECT = {**ASD, "method": "direct-strength", "rational_analysis": True}


def _name(row: dict) -> str:
    return f"{row['designator']} ({row['Fy_ksi']:g})"


@cache
def _sections() -> dict[str, dict]:
    return {_name(row): row for row in reference_rows("sfia_sections.csv")}


def _size(name: str) -> dict:
    row = _sections()[name]
    columns = {"h": "depth_out", "b": "flange_out", "c": "lip_out", "t": "t_design", "r": "r_inner"}
    sizes = {key: row[f"{column}_in"] for key, column in columns.items()}
    return {"shape": row["shape"], "fy": row["Fy_ksi"], **sizes}


def _holes(size: dict) -> dict:
    return aisi.punchouts(1.5 if size["h"] > 2.5 else 0.75) if size["shape"] == "C" else {}


@cache
def _member(name: str, punched: bool = True):
    size = _size(name)
    return member(size, SFIA, **(_holes(size) if punched else {}))


def _over(column: str, unit: float, ours) -> Ratios:
    rows = _sections().items()
    return {name: ours(name) / unit / row[column] for name, row in rows if row[column]}


def moduli(punched: bool = True) -> Ratios:
    def S_e(name):
        state = _member(name, punched).held("down")
        return state.M_nlo / state.F_y

    return _over("Sxe_in3", IN**3, S_e)


def _allowable_local_moment(name: str) -> float:
    """M_al as SFIA prints it: with cold work, which the M_alo of H2 and H3 does not take."""
    found = _member(name)
    return found.held("down").M_nlo * found.factor(found.code.flexure).value


def local_strengths() -> Ratios:
    return _over("Mal_kipin", KIP_IN, _allowable_local_moment)


def distortional(punched: bool = True, *, any_cold_work: bool = False) -> Ratios:
    """With `any_cold_work`, the yield stress is the one that SFIA's own M_al implies."""

    def M_ad(name):
        found, row = _member(name, punched), _sections()[name]
        state = found.held("down")
        F_ya = row["Mal_kipin"] * 1.67 / row["Sxe_in3"] * KSI
        if any_cold_work and F_ya > 1.02 * state.F_y:
            plain = replace(state.code, cold_work=False)
            state = replace(state, steel=replace(state.steel, fy=F_ya), code=plain)
        return state.distortional() * found.factor(found.code.flexure).value

    return _over("Mad_kipin", KIP_IN, M_ad)


def distortional_with_two_stresses() -> Ratios:
    """The studs that are over 3 % high, by F4.2 with M_y at F_ya but M_ynet at F_y."""

    def M_ad(name):
        found = _member(name)
        state, flange = found.held("down"), layout(found.section.line).panels[0]
        M_y = state.moduli[0] * average_yield(found.section, found.steel, flange, SILENT)
        faces = reach(found.section, state.normal)
        M_ynet = state.hole.net_modulus(state.normal, faces) * found.steel.fy
        limits = distortional_limits(M_ynet / M_y, bending=True)
        M_d2 = (1 - 0.22 / limits[1]) / limits[1] * M_y
        slenderness = math.sqrt(M_y / state.elastic.distortional.value)
        return np.interp(slenderness, limits, (M_ynet, M_d2)) / 1.67

    high = [name for name, ratio in distortional().items() if ratio > 1.03]
    return {name: M_ad(name) / KIP_IN / _sections()[name]["Mad_kipin"] for name in high}


def shear() -> Ratios:
    """G2.1 is the same for both methods, and only the direct one covers h/t from 200 to 300."""
    return _over("Va_lb", KIP / 1e3, lambda name: member(_size(name), DIRECT).shear(False).value)


def punched_shear() -> Ratios:
    return _over("Va_net_lb", KIP / 1e3, lambda name: _member(name).shear(False).value)


def second_moments() -> Ratios:
    """At the allowable moment M_nlo / 1.67."""

    def I_e(name):
        curve = _member(name).stiffness("down", False)
        M = _member(name).held("down").M_nlo / 1.67
        return np.interp(M, curve.moments, curve.second_moments)

    return _over("Ixe_in4", IN**4, I_e)


def web_crippling(kind: str) -> tuple[Ratios, Ratios]:
    """By the equation alone, and as a table has it. The second lacks the rows that are refused.

    A pair has no fastened row for an opposed load, and SFIA takes the unfastened one.
    """
    equation, tabulated = {}, {}
    for row in (r for r in reference_rows("sfia_web_crippling.csv") if r["kind"] == kind):
        h, t, r, fy = (row[k] for k in ("depth_out_in", "t_design_in", "r_inner_in", "Fy_ksi"))
        case, N, single = row["load_case"], row["bearing_in"], kind == "single"
        name, opposed = f"{row['series']} ({fy:g}) {case} {N:g} in", case[1] == "T"
        fastened = single or not opposed
        found = crippling.coefficients("C" if single else "I", case, fastened=fastened, lipped=True)
        P_n = crippling.nominal_crippling(found, t, fy, r, N, h - 2 * (r + t))
        equation[name] = 1e3 * P_n / found.factors.ASD / row["Pa_lb"]
        bearing = Bearing(N * IN, 0 if case[0] == "E" else math.inf, opposed, False, fastened)
        try:
            P_a = _on_bearing(single, h, t, r, fy).crippling(bearing).value / (1 if single else 2)
        except OutOfScope:
            continue
        tabulated[name] = 1e3 * P_a / KIP / row["Pa_lb"]
    return equation, tabulated


@cache
def _on_bearing(single: bool, h: float, t: float, r: float, fy: float):
    shape = {"shape": "C"} if single else {"shape": "2C", "connected": True}
    return member({**S362, **shape, "h": h, "t": t, "r": r, "fy": fy})


def _cells(folder: Path, names: set[str], spans_in: list[float], limits: list[int], punched: bool):
    """Loads in plf on a held simple span, by profile and limit, for each of `spans_in`."""
    table = {"kind": "beam", "spans_in": spans_in, "restraints": ["braced"], "directions": ["down"]}
    table |= {"deflection_limits": limits, "supports": {"cleats": True}}
    found = {}
    for shallow in False, True:
        own = sorted(name for name in names if (_size(name)["h"] <= 2.5) == shallow)
        if not own:
            continue
        source = catalogue(
            design=SFIA | (_holes(_size(own[0])) if punched else {}),
            profile=[aisi.profile(_size(name), name) for name in own],
            tables={"t": table},
        )
        cells = compute(folder, source).cells.sort("span_m", maintain_order=True)
        for key, part in cells.partition_by("profile", "limit", as_dict=True).items():
            found[key] = part["value"].to_numpy() / PLF
    return found


def joists(folder: Path, punched: bool = True) -> tuple[Ratios, Ratios]:
    """The total loads, and the live loads at L/360, which SFIA caps by the total ones."""
    rows = reference_rows("sfia_joist_loads.csv")
    spans = sorted({row["span_in"] for row in rows})
    cells = _cells(folder, set(map(_name, rows)), spans, [360], punched)
    total, live = {}, {}
    for row in rows:
        name, i = _name(row), spans.index(row["span_in"])
        strength, key = cells[name, "strength"][i], f"{name} on {row['span_in']:g} in"
        total[key] = strength / row["w_total_plf"]
        live[key] = min(strength, cells[name, "L/360"][i]) / row["w_live_L360_plf"]
    return total, live


def walls(folder: Path) -> tuple[Ratios, Ratios]:
    """Limiting heights as our cells give them; and without distortional buckling, as SFIA does.

    Deflection is under 0.7 times the load, except at 5 psf.
    """
    rows, heights = reference_rows("sfia_wall_heights.csv"), np.geomspace(40, 900, 60)
    cells = _cells(folder, set(map(_name, rows)), heights.tolist(), [120, 240, 360, 600], True)

    def height(name: str, limit: str, w: float) -> float:
        return math.exp(np.interp(-math.log(w), -np.log(cells[name, limit]), np.log(heights)))

    ours, theirs = {}, {}
    for row in rows:
        name, psf, limit = _name(row), row["load_psf"], f"L/{row['defl_limit_L_over']:g}"
        w, key, found = psf * row["spacing_in"] / 12, f"{name}, {psf:g} psf, {limit}", _member(name)
        stiff = height(name, limit, w if psf == 5 else 0.7 * w)
        bent = math.sqrt(8 * _allowable_local_moment(name) / (w * PLF)) / IN
        sheared = 2 * found.shear(False).value / (w * PLF) / IN
        ours[key] = min(stiff, height(name, "strength", w)) / row["height_in"]
        theirs[key] = min(stiff, bent, sheared) / row["height_in"]
    return ours, theirs


def lysaght() -> tuple[Ratios, Ratios]:
    """Z_xe, the lesser of the two senses, and A_e."""
    moduli, areas = {}, {}
    for row in reference_rows("lysaght_zed_cee.csv"):
        t, columns = row["t_bmt_mm"], {"h": "depth", "b": "flange1", "b2": "flange2", "c": "lip"}
        sizes = {f"{key}_mm": row[f"{column}_out_mm"] for key, column in columns.items()}
        section = shapes()[row["shape"]](Wall(t, t, t, 5.0), **sizes)
        found = AsNzs(standard="AS/NZS 4600").member(section, Steel("", row["fy_MPa"], 550))
        W = min(found.held(sense).M_nlo for sense in ("down", "up")) / row["fy_MPa"]
        moduli[row["section"]] = W / row["Zxe_mm3"]
        areas[row["section"]] = float(found.axial.local(STUB)[0]) / row["fy_MPa"] / row["Ae_mm2"]
    return moduli, areas


def manual_from_geometry() -> Ratios:
    """Strengths and stresses of the worked examples, from nothing but the dimensions."""
    return {name: ours / _printed(name) for name, ours in _from_geometry()}


def _printed(name: str) -> float:
    example, section, quantity = name.split(" ")
    rows = reference_rows("aisi_d100_examples.csv")
    (value,) = (
        row["value"]
        for row in rows
        if (row["example"], row["section"], row["quantity"]) == (example, section, quantity)
    )
    return value


def _from_geometry() -> Iterator[tuple[str, float]]:
    """The manual prints the moment-gradient factor of 1.23; tables take it as 1."""
    C, Z, stud = member(C9, DIRECT), member(Z8, DIRECT), member(S362)
    bearing = Bearing(5 * IN, 0, fastened=True)
    P_n = member({**C9, "t": 0.070}).seat(bearing).nominal()
    yield "II-1A 9CS2.5x070 Pn_EOF_fastened_N5in", P_n / KIP
    yield "II-2A 8ZS2.25x059 Va_ASD", Z.shear(False).value / KIP
    for name, found in ("II-1B 9CS2.5x059", C), ("II-2B 8ZS2.25x059", Z):
        state = found.held("down")
        M_y, M_crd = state.yield_moment(), 1.23 * state.elastic.distortional.value
        yield f"{name} My", M_y / KIP_IN
        yield f"{name} Mnl", state.M_nlo / KIP_IN
        yield f"{name} Mnd", float(direct_strength.distortional_beam(M_y, M_crd)) / KIP_IN
    yield "I-8B 9CS2.5x059 Py", C.section.gross.A * C.steel.fy / KIP
    yield "I-8B 9CS2.5x059 Pnl", float(C.axial.local(STUB)[0]) / KIP
    lengths = tuple(np.array([L * IN]) for L in (120, 60, 60))
    strut = free_strut(stud.section.gross, stud.E, stud.G, lengths, braced=True)
    F_n = float(curves.column_stress(stud.steel.fy, strut.N_cr / strut.gross.A)[0])
    yield "III-3 362S162-54 Pne", F_n * strut.gross.A / KIP


def uplift_tests() -> Ratios:
    """Gao and Moen's failure moments over R M_nlo, for members that failed under a bare panel."""
    found, table = {}, {"kind": "beam", "spans_ft": [24.5], "restraints": ["panel"]}
    table |= {"directions": ["up"], "supports": {"cleats": True}}
    rows = reference_rows("tests_uplift_gao_moen.csv")
    rows = {r["test"]: r for r in rows if r["failure_modes"] == 4 and "TH" not in r["test"]}
    profiles = []
    for name, row in rows.items():
        size = {"shape": row["shape"], "h": row["depth_out_in"], "r": row["r_in"], "t": row["t_in"]}
        own = aisi.profile({**size, "fy": row["Fy_ksi"]}, name)
        for n, side in ("", "fixed"), ("2", "free"):
            own[f"b{n}_in"], own[f"c{n}_in"] = row[f"b_{side}_in"], row[f"lip_{side}_in"]
            own[f"lip{n}_deg"] = row[f"lip_angle_{side}_deg"]
        profiles.append(own)
    panel = {"panel": {"type": "sheeting", "insulation_mm": 0}}
    source = catalogue(design=ASD, profile=profiles, restraints=panel, tables={"t": table})
    with TemporaryDirectory() as folder:
        cells = compute(Path(folder), source).cells
    for name, q in cells.select("profile", "value").drop_nulls().iter_rows():
        found[name] = rows[name]["M_test_kipin"] * KIP_IN / (1.67 * q * (294 * IN) ** 2 / 8)
    return found


def summary(name: str, ratios: Ratios, tolerance: float) -> str:
    ranked = sorted(ratios.items(), key=lambda item: item[1])
    high, low = (sum(side * (v - 1) > tolerance for v in ratios.values()) for side in (1, -1))
    within = len(ratios) - high - low
    (least, a), (most, b) = ranked[0], ranked[-1]
    return (
        f"{name}: {within} of {len(ratios)} ({within / len(ratios):.1%}) within {tolerance:.0%}; "
        f"{high} high, up to {b:.3f} ({most}); {low} low, down to {a:.3f} ({least})"
    )


def _studies(folder: Path) -> Iterator[tuple[str, Ratios, float]]:
    yield "Va", shear(), 0.01
    yield "Va at a punch-out", punched_shear(), 0.01
    for kind in "single", "back_to_back":
        for how, ratios in zip(("equation", "tabulated"), web_crippling(kind), strict=True):
            yield f"Crippling, {kind}, {how}", ratios, 0.01
    for punched, words in (True, ""), (False, ", as if solid"):
        yield f"Sxe{words}", moduli(punched), 0.03
        yield f"Mad{words}", distortional(punched), 0.05
        for what, ratios in zip(("total", "live"), joists(folder, punched), strict=True):
            yield f"Joists, {what}{words}", ratios, 0.03
    yield "Mad, at SFIA's yield stress", distortional(any_cold_work=True), 0.05
    yield "Mad, the high ones with two yield stresses", distortional_with_two_stresses(), 0.011
    yield "Mal", local_strengths(), 0.02
    yield "Ixe", second_moments(), 0.03
    yield from zip(("Walls", "Walls, without distortion"), walls(folder), (0.03,) * 2, strict=True)
    yield from zip(("Lysaght Zxe", "Lysaght Ae"), lysaght(), (0.03,) * 2, strict=True)
    yield "Manual", manual_from_geometry(), 0.01
    yield "Uplift tests over R M_nlo", uplift_tests(), 0.0


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        for study in _studies(Path(name)):
            print(summary(*study))
