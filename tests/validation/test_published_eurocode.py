"""Published worked examples to EN 1993-1-3."""

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.core.working import SILENT
from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.lateral_buckling import Rigidity, critical_loads, segments
from loadtables.standards.en1993.materials import average_yield
from tests.support.catalogues import EUROCODE, JOISTS, catalogue, cell, write
from tests.support.reference import reference_rows

STEEL = {"name": "P", "grade": "S350GD", "coating_mm": 0.04}
SX022 = {"shape": "C", "h_mm": 200, "b_mm": 74, "b2_mm": 66, "c_mm": 20.8, "t_mm": 2, "r_mm": 3}
STUD = {"shape": "2C", "h_mm": 150, "b_mm": 40, "c_mm": 15, "t_mm": 1.2, "r_mm": 3}
JOIST = {"shape": "2C", "h_mm": 250, "b_mm": 70, "c_mm": 25, "t_mm": 3, "r_mm": 3}
COLUMN = {"shape": "2C", "h_mm": 300, "b_mm": 80, "c_mm": 25, "t_mm": 3, "r_mm": 6}
RAFTER = {"shape": "2C", "h_mm": 276, "b_mm": 62.5, "c_mm": 20, "t_mm": 3, "r_mm": 6}
BRACE = {"shape": "2U", "h_mm": 80, "b_mm": 48, "t_mm": 2.4, "r_mm": 4.8}


def example(profile, corners="rounded", **blocks):
    return catalogue(design=EUROCODE | {"corners": corners}, profile=[STEEL | profile], **blocks)


def load_member(folder, source):
    loaded = loadtables.load(write(folder, source))
    return loaded.basis.design.member(loaded.profiles[0].section, loaded.profiles[0].steel)


def properties(results, names):
    row = results.properties.row(0, named=True)
    return {name: row[name] for name in names}


@pytest.mark.parametrize(
    ("profile", "printed"),
    [
        (SX022, {"W_eff_down_mm3": 40_460, "I_eff_down_mm4": 4.14e6, "A_eff_mm2": 436.8}),
        (STUD, {"A_mm2": 592, "A_eff_mm2": 322, "Iy_mm4": 1.936e6, "It_mm4": 266}),
        (JOIST, {"I_eff_down_mm4": 22.69e6, "M_down_kNm": 63.73, "Iy_mm4": 23.0215e6}),
    ],
)
def test_sharp_corners(compute, profile, printed):
    """Access Steel SX022, and the two pairs of Dubina, Resistance of Members."""
    assert properties(compute(example(profile, "sharp")), printed) == approx(printed, rel=0.003)


def test_the_joist_buckles_as_printed(tmp_path):
    """With the Iz and Iw that Dubina prints, which are below those of his dimensions.

    He goes on with the wrong slenderness, to 23.52 kNm; his own 1.518 gives 21.40 kNm.
    """
    member = load_member(tmp_path, example(JOIST, "sharp"))
    rigidity = Rigidity(member.E * 244.24e4, member.G * 7400, member.E * 17692.78e6)
    parts = segments(Beam(np.ones((1, 1)), all_loaded(1)), 0)
    M_cr = critical_loads(parts, np.array([4500.0]), rigidity, 0.0, 1) * 4500**2 / 8
    assert M_cr.item() == approx(27.66e6, rel=0.005)
    assert member.buckling("down").resistance(M_cr, SILENT).item() == approx(21.40e6, rel=0.005)


def test_the_joist_deflects_6_97_mm(compute):
    """Under 6.29 kN/m on 4.5 m. Dubina's formula and figures give this; he prints 5.36 mm."""
    table = JOISTS | {"spans_m": [4.5], "deflection_limits": [{"ratio": 100, "max_mm": 6.97}]}
    results = compute(example(JOIST, "sharp", tables={"joists": table}))
    found = cell(results, direction="down", governing="deflection")
    assert found["value"] == approx(6.29, rel=0.002)


def columns(*values):
    names = "A_mm2", "Iy_mm4", "A_eff_mm2", "Iz_mm4", "It_mm4", "I_eff_down_mm4", "W_eff_down_mm3"
    return dict(zip(names, values, strict=False))


@pytest.mark.parametrize(
    ("profile", "printed"),
    [
        (COLUMN, columns(2872, 36.45e6, 1691, 3.36e6, 8390, 34.80e6, 227.7e3)),
        (RAFTER, columns(2463, 25.28e6, 1498, 1.568e6, 7200, 24.652e6, 178.1e3)),
        (BRACE, columns(784, 811e3, 648)),  # its printed Iz has a gap between the webs
    ],
)
def test_rounded_corners(compute, profile, printed):
    """Example D, Portal frames, of the UERJ course notes."""
    for name, value in properties(compute(example(profile)), printed).items():
        assert value == approx(printed[name], rel=0.03 if "eff" in name else 0.01), name


def test_average_yield_strength(tmp_path):
    """The same example finds 364 MPa for the rafter."""
    (rafter,) = loadtables.load(write(tmp_path, example(RAFTER))).profiles
    assert average_yield(rafter.section, rafter.steel) == approx(364, abs=0.5)


@pytest.mark.parametrize(
    ("state", "normal", "source", "tolerance"),
    [
        ("gross", None, "reference", 0.001),
        ("compression", None, "reference", 0.01),
        ("bending", (1.0, 0.0), "magnum", 0.015),
    ],
)
def test_the_eccs_channel(tmp_path, state, normal, source, tolerance):
    """ECCS TC7, Worked Examples According to EN 1993-1-3, and the program SCAD MAGNUM.

    Its bending is about the minor axis, with the lips compressed. There the book is up to 7.6 %
    above MAGNUM; we stay with MAGNUM, below the book.
    """
    size = {"shape": "C", "h_mm": 102, "b_mm": 120, "c_mm": 26, "t_mm": 2, "r_mm": 10}
    member = load_member(tmp_path, example(size | {"grade": "S355MC", "coating_mm": 0}))
    area = member.section.gross if state == "gross" else member.reduced(normal).area
    rows = reference_rows("en1993_examples_results.csv")
    rows = [row for row in rows if (row["section"], row["state"]) == ("ECCS_C", state)]
    assert [area.A, area.Iy, area.Iz] == approx([row[source] for row in rows], rel=tolerance)
