"""Against cufsm-rs-py, an independent finite-strip solver, and against closed forms."""

import math

import cufsm_rs
import numpy as np
import pytest

from loadtables.mechanics import gbt
from loadtables.mechanics.mesh import mesh
from loadtables.mechanics.signature import FlangeSprings, resultant, signature
from loadtables.sections.section import Wall
from loadtables.sections.shapes import shapes
from tests.support.random_sections import (
    ACTIONS,
    NU,
    E,
    cufsm_minima,
    cufsm_model,
    greatest_jump,
    samples,
)

WALL = Wall(1.5, 1.5, 1.5, 3.0)
SIZE = {"h_mm": 200, "b_mm": 65, "c_mm": 20}
DOWN = (0.0, 1.0)
SAMPLES = list(samples())


def test_every_random_section_gets_both_stresses():
    for sample in SAMPLES:
        section = sample.section()
        for normal in ACTIONS.values():
            found = signature(section, normal, E, NU)
            assert 10 < found.local.stress < 1e5, sample
            assert 10 < found.distortional.stress < 1e5, sample


@pytest.mark.parametrize("sample", SAMPLES[:9], ids=range(9))
@pytest.mark.parametrize("action", ACTIONS)
def test_minima_agree_with_cufsm(sample, action):
    section = sample.section()
    found, expected = (
        signature(section, ACTIONS[action], E, NU),
        cufsm_minima(section, ACTIONS[action]),
    )
    assert expected
    for kind, stress in expected.items():
        assert getattr(found, kind).stress == pytest.approx(stress, rel=0.01)


# Each of these loses a minimum or a shoulder within the thicknesses that are tried.
@pytest.mark.parametrize(
    ("index", "action"), [(2, "compression"), (97, "compression"), (165, "bending")]
)
def test_no_jump_as_a_minimum_fades(index, action):
    assert greatest_jump(SAMPLES[index], ACTIONS[action]) < 0.01


def test_a_stress_without_a_minimum_is_read_at_the_length_of_the_pure_mode():
    section = shapes()["C"](Wall(1.5, 1.5, 1.5, 0.0, rounded=False), h_mm=250, b_mm=50, c_mm=14)
    mode, model = signature(section, None, E, NU).distortional, cufsm_model(section, None)
    lengths = np.geomspace(300, 800, 21)
    pure = cufsm_rs.strip(model, lengths, neigs=1, spaces="D").load_factors.ravel()
    assert mode.found == "pure-mode"
    assert mode.half_wavelength == pytest.approx(lengths[pure.argmin()], rel=0.05)
    at_length = cufsm_rs.strip(model, [mode.half_wavelength], neigs=1).load_factors.ravel()[0]
    assert mode.stress == pytest.approx(at_length, rel=1e-3)


def test_pure_modes_are_those_of_the_constrained_finite_strip_method():
    # With nu = 0 the two theories stiffen a wall that cannot stretch in the same way.
    section = shapes()["C"](Wall(1.5, 1.5, 1.5, 0.0, rounded=False), **SIZE)
    model, lengths = cufsm_model(section, None), np.array([400.0, 700.0, 1200.0])
    model.prop[0, 3:] = 0.0, 0.0, E / 2
    modes = gbt.distortion(np.array(section.line.points), 1.5, np.ones(6), E, 0.0)
    expected = cufsm_rs.strip(model, lengths, neigs=1, spaces="D").load_factors.ravel()
    assert 1 / modes.pure(lengths) == pytest.approx(expected, rel=0.02)


def test_a_sigma_takes_the_lower_of_its_distortional_modes():
    # Its web mode has no minimum, yet buckles below the minimum of its flanges.
    section = SAMPLES[147].section()
    found = signature(section, None, E, NU)
    assert found.distortional.found != "minimum"
    assert found.distortional.stress < 0.9 * cufsm_minima(section, None)["distortional"]


@pytest.mark.parametrize("side", [1.0, -1.0])
@pytest.mark.parametrize("free", [False, True])
def test_an_unequal_z_in_restrained_and_free_bending(side, free):
    section = shapes()["Z"](WALL, **SIZE, b2_mm=55)
    lean = section.gross.Iyz / section.gross.Iz if free else 0.0
    normal = -side * lean / np.hypot(lean, 1), side / np.hypot(lean, 1)
    mode = signature(section, normal, E, NU).local
    model = cufsm_rs.stress(cufsm_model(section, None), Mxx=1.0, restrained=not free)
    model.node[:, 7] *= side * np.sign(model.node[:, 7] @ model.node[:, 2])
    moment = cufsm_rs.strip(model, [mode.half_wavelength], neigs=1).load_factors.ravel()[0]
    ours = mode.stress * resultant(section, normal) / abs(normal[1])
    assert ours == pytest.approx(moment, rel=3e-3)


def test_springs_from_sheeting():
    section = shapes()["Z"](WALL, **SIZE)
    mode = signature(
        section, DOWN, E, NU, FlangeSprings(rotational=900.0, lateral=0.5)
    ).distortional
    folds = mesh(section.line).folds
    spring = [1, (folds[1] + folds[2]) // 2 + 1, 0, 0.5, 0, 0, 900.0, 0, 0, 0]
    model = cufsm_model(section, DOWN, springs=[spring])
    minima = cufsm_rs.signature(model, np.geomspace(300, 900, 15)).minima
    assert mode.stress == pytest.approx(minima[0][1], rel=2e-3)
    assert mode.stress > 1.1 * signature(section, DOWN, E, NU).distortional.stress


def test_a_flange_that_cannot_turn_still_gets_its_stresses():
    section = shapes()["C"](WALL, **SIZE)
    held = signature(section, DOWN, E, NU, FlangeSprings(math.inf, math.inf))
    assert held.distortional.stress > signature(section, DOWN, E, NU).distortional.stress


@pytest.mark.parametrize("action", ACTIONS)
def test_the_mesh_is_fine_enough(action):
    section = shapes()["C"](WALL, **SIZE)
    found, nodes = signature(section, ACTIONS[action], E, NU), mesh(section.line).nodes
    at = np.arange(4 * len(nodes) - 3) / 4
    fine = np.column_stack([np.interp(at, range(len(nodes)), column) for column in nodes.T])
    modes, model = (found.local, found.distortional), cufsm_model(section, ACTIONS[action], fine)
    exact = cufsm_rs.strip(model, [m.half_wavelength for m in modes], neigs=1).load_factors.ravel()
    assert [mode.stress for mode in modes] == pytest.approx(exact, rel=5e-3)


def test_a_long_strut_buckles_at_the_euler_stress():
    section = shapes()["C"](WALL, **SIZE)
    euler = math.pi**2 * E * section.gross.Iz / section.gross.A / 8000**2
    assert signature(section, None, E, NU).strips.curve([8000])[0] == pytest.approx(euler, rel=0.01)


@pytest.mark.parametrize("side", [1.0, -1.0])
def test_a_long_hat_buckles_at_the_moment_of_a_monosymmetric_beam(side):
    # Trahair, Flexural-Torsional Buckling of Structures: uniform moment, with Wagner's constant.
    section = shapes()["hat"](Wall(3.0, 3.0, 3.0, 3.0), h_mm=100, b_mm=40, b2_mm=25)
    gross, L = section.gross, 6000.0
    P, beta = math.pi**2 * E * gross.Iz / L**2, side * gross.beta_u
    M_cr = P * (beta / 2 + math.sqrt(beta**2 / 4 + gross.Iw / gross.Iz + E / 2.6 * gross.It / P))
    stress = signature(section, (0.0, side), E, NU).strips.curve([L])[0]
    assert stress * resultant(section, (0.0, side)) == pytest.approx(M_cr, rel=0.02)


def test_the_distortional_stress_of_a_hat_is_not_its_global_one():
    section = shapes()["hat"](Wall(1.5, 1.5, 1.5, 0.0, rounded=False), h_mm=60, b_mm=70, b2_mm=30)
    mode, model = signature(section, None, E, NU).distortional, cufsm_model(section, None)
    at = [mode.half_wavelength]
    free, pure = (
        cufsm_rs.strip(model, at, neigs=1, spaces=s).load_factors.item() for s in (None, "D")
    )
    assert mode.found == "constrained"
    assert 1.3 * free < mode.stress <= pure


def test_a_pair_buckles_as_its_piece_does():
    single, pair = (signature(shapes()[name](WALL, **SIZE), DOWN, E, NU) for name in ("C", "2C"))
    assert pair.distortional.stress == pytest.approx(single.distortional.stress)
