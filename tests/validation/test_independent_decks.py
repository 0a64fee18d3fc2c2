"""Decks, through the public API, against the second calculation in `independent/`."""

from dataclasses import replace

import pytest
from pytest import approx

from tests.support.catalogues import catalogue
from tests.validation.independent.decks import Deck, Flange, Rib

LIMIT = 240
PLAIN = Rib(38, Flange(89), Flange(44), 152, 0.75, 4.5, 345, "ASD")
GROOVED = Rib(76, Flange(135, 1, 25, 8), Flange(45), 203, 0.91, 3, 345, "ASD")
WIDE = Rib(76, Flange(125, 2, 24, 7, 6), Flange(120, 1, 26, 9), 305, 0.91, 4, 275, "ASD")
DECKS = {
    "plain": PLAIN,
    "slender webs": Rib(114, Flange(70), Flange(24), 180, 0.65, 3, 380, "LSD"),
    "one groove": GROOVED,
    "grooves in both flanges": WIDE,
    "a groove with a wide base": replace(WIDE, near=Flange(170, 1, 140, 5, 126), pitch=340),
    "three grooves": replace(WIDE, near=Flange(170, 3, 16, 4), pitch=340, basis="LRFD"),
    "Australian": replace(WIDE, F_y=450, t=0.8, basis="AS/NZS"),
    "Australian, plain": replace(PLAIN, t=1.2, basis="AS/NZS"),
}
FOLDED = {
    "one fold": replace(GROOVED, pitch=230, folds=((24, 7, 9),)),
    "two folds": Rib(
        135,
        Flange(145, 2, 22, 7),
        Flange(43),
        310,
        0.9,
        3,
        350,
        "AS/NZS",
        ((28, 8, 12), (95, 8, 12)),
    ),
}


def profile(rib):
    row = {"name": "P", "shape": "sheet", "h_mm": rib.h, "pitch_mm": rib.pitch, "r_mm": rib.r}
    row |= {"t_mm": rib.t, "fy_MPa": rib.F_y, "fu_MPa": 1.2 * rib.F_y}
    for n, flange in ("", rib.near), ("2", rib.far):
        sizes = {"width": flange.mouth, "depth": flange.depth, "base": flange.base}
        row |= {f"groove{n}_{name}_mm": size for name, size in sizes.items()}
        row |= {f"b{n}_mm": flange.b, f"grooves{n}": flange.grooves}
    if rib.folds:
        depths, heights, widths = zip(*rib.folds, strict=True)
        row |= {"folds_at_mm": depths, "fold_height_mm": heights[0], "fold_width_mm": widths[0]}
    return {name: value for name, value in row.items() if value} | {"coating_mm": 0}


def expected_properties(rib):
    values = {"Iy_mm4": rib.gross[1], "V_kN": rib.factor("shear") * rib.V_n / 1e3}
    for direction, side in ("down", rib), ("up", rib.turned):
        values[f"M_{direction}_kNm"] = rib.factor("bending") * side.M_n / 1e6
        values[f"I_eff_{direction}_mm4"] = side.second_moment(side.M_y)
    return {name: value * 1e3 / rib.pitch for name, value in values.items()}


def compared(compute, rib):
    """(what, tabulated, expected) for the properties and for each cell."""
    table = {
        "kind": "sheeting",
        "spans_m": [round(rib.h * ratio / 1e3, 2) for ratio in (12, 30, 60)],
        "systems": ["1-span", "2-span", "3-span"],
        "deflection_limits": [LIMIT],
        "supports": {"end_mm": 40, "inner_mm": 90},
    }
    tables = {pattern: table | {"pattern": pattern} for pattern in ("worst", "all-spans")}
    design = {"standard": "AISI S100-16", "basis": rib.basis}
    if rib.basis == "AS/NZS":
        design = {"standard": "AS/NZS 4600"}
    results = compute(catalogue(design=design, profile=[profile(rib)], tables=tables))
    for name, value in expected_properties(rib).items():
        yield name, results.properties[name].item(), value
    assert len(results.cells) == 72
    for row in results.cells.to_dicts():
        case = row["system"], row["span_m"] * 1e3, row["direction"], row["table"]
        deck = Deck(rib, *case, **table["supports"])
        value = deck.strength() if row["limit"] == "strength" else deck.load_for(deck.span / LIMIT)
        yield (row["governing"] or row["note"], *case), row["value"], value


@pytest.mark.parametrize("name", DECKS)
def test_decks_by_effective_widths(compute, name):
    for what, tabulated, expected in compared(compute, DECKS[name]):
        assert tabulated == approx(expected, rel=0.005), what


@pytest.mark.parametrize("name", FOLDED)
def test_folded_webs_by_direct_strength(compute, name):
    """The package takes a folded web as a little longer, which lowers its shear by 1 %."""
    pytest.importorskip("cufsm_rs")
    for what, tabulated, expected in compared(compute, FOLDED[name]):
        assert (0.989 if "shear" in what[0] or what == "V_kN" else 0.995) < tabulated / expected
        assert tabulated / expected < 1.005, what
