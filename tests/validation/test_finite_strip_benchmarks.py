"""B. W. Schafer's CUFSM runs for the AISI Direct Strength Method Design Guide, on their nodes."""

import numpy as np
import pytest

from loadtables.mechanics.finite_strip import StripModel
from loadtables.mechanics.mesh import Mesh
from loadtables.mechanics.signature import Analysis
from loadtables.sections.centre_line import CentreLine, Side
from loadtables.sections.roles import recognise
from tests.support.reference import reference_rows

E, NU = 29500.0, 0.3

# The free edges and the middle of each bend, counting nodes from 0.
LIPPED = (0, 6, 14, 22, 30, 36)
GROOVED_C = (0, 6, 14, 18, 19, 20, 24, 25, 26, 30, 38, 44)
GROOVED_Z = (0, 6, 14, 17, 18, 20, 21, 23, 24, 26, 27, 30, 38, 44)
PLAIN = (0, 6, 14, 20)
SIGMA = tuple(range(0, 45, 4))

# The files do not name the modes. These are model-labelled from the shapes: "l" where flats, or a
# web with shallow grooves, buckle between bends that stay in line, and "d" where a lip moves.
CASES = {
    "cwlip_Mx": (LIPPED, "ld"),
    "cwlip_P": (LIPPED, "l"),
    "cwlip_modified_Mx": (GROOVED_C, "lld"),
    "cwlip_modified_P": (GROOVED_C, "ld"),
    "zwlip_Mxr": (LIPPED, "ld"),
    "zwlip_Mxfree": (LIPPED, "l"),
    "zwlip_P": (LIPPED, "ld"),
    "zwlip_mod_Mxr": (GROOVED_Z, "ld"),
    "zwlip_mod_P": (GROOVED_Z, "ld"),
    "cnolip_Mx": (PLAIN, "l"),
    "cnolip_P": (PLAIN, "l"),
    "hat_Mx": (LIPPED, "l"),
    "hat_P": (LIPPED, "l"),
    "sigma_Mx": (SIGMA, "ld"),
    "sigma_P": (SIGMA, "l"),
}


def columns(file, case, *names):
    rows = reference_rows(f"fsm_dsm_guide_{file}.csv")
    return np.array([[row[name] for name in names] for row in rows if row["case"] == case]).T


def model(case):
    y, z, t, stresses = columns("nodes", case, "x_in", "z_in", "t_in", "stress_ksi")
    return np.column_stack([y, z]), t[0], stresses


def analysed(case):
    nodes, t, stresses = model(case)
    folds = np.array(CASES[case][0])
    sides = (Side("segment", "stiffener", ""),) * (len(folds) - 1)
    points = tuple(map(tuple, nodes[folds].tolist()))
    line = recognise(CentreLine(points, sides, (0.0,) * (len(sides) - 1), t, rounded=False))
    return Analysis(line, Mesh(nodes, folds), t, stresses, stresses[folds], E, NU).signature()


@pytest.mark.parametrize("case", CASES)
def test_the_whole_curve(case):
    lengths, factors = columns("curves", case, "half_wavelength_in", "load_factor")
    assert StripModel(*model(case), E, NU).curve(lengths) == pytest.approx(factors, rel=2e-4)


@pytest.mark.parametrize("case", CASES)
def test_each_minimum_and_its_mode(case):
    lengths, factors = columns("minima", case, "half_wavelength_in", "load_factor")
    found, kinds = analysed(case), CASES[case][1]
    minima = list(found.minima)
    if case == "zwlip_mod_Mxr":
        # The grooved web has a shallow minimum that falls between two of the stored lengths.
        assert minima.pop(1).stress == found.local.stress < factors[0]
    assert "".join(mode.kind[0] for mode in minima) == kinds
    # The published minima are picked on a grid with steps of up to 21 %, so ours are lower.
    assert [mode.half_wavelength for mode in minima] == pytest.approx(lengths, rel=0.11)
    for mode, factor in zip(minima, factors, strict=True):
        assert 0.99 < mode.stress / factor < 1.001
    for mode in filter(None, (found.local, found.distortional)):
        if own := [each.stress for each in found.minima if each.kind == mode.kind]:
            assert (mode.stress, mode.found) == (min(own), "minimum")


@pytest.mark.parametrize("case", ["cwlip_P", "sigma_P"])
def test_a_mode_without_a_minimum_is_read_from_the_published_curve(case):
    lengths, factors = columns("curves", case, "half_wavelength_in", "load_factor")
    mode = analysed(case).distortional
    assert mode.found != "minimum"
    assert 15 < mode.half_wavelength < 90
    assert mode.stress == pytest.approx(np.interp(mode.half_wavelength, lengths, factors), rel=0.05)


@pytest.mark.parametrize("case", ["cnolip_Mx", "cnolip_P", "hat_Mx"])
def test_no_distortional_mode_without_a_compressed_stiffener(case):
    assert analysed(case).distortional is None
