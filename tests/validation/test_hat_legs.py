"""Hats under uplift, against folded plates. The solver shares no code with the product.

It is the finite strip method for a simple span with diaphragms at its ends, under a uniform line
load, in a series of sines. The sheeting does nothing in a symmetric deformation.
"""

from itertools import pairwise

import numpy as np
import pytest
from numpy.polynomial.legendre import leggauss

from tests.support.catalogues import EUROCODE, catalogue

E, NU, F_YB = 210_000, 0.3, 350
PLANE = E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])


def strip(b, t, k):
    """The stiffness of a strip for a wave number k. A node moves across, along, out, and turns."""
    stiffness = np.zeros((8, 8))
    for point, weight in zip(*leggauss(4), strict=True):
        s = (point + 1) / 2
        linear, slope, size = np.array([1 - s, s]), np.array([-1, 1]) / b, np.array([1, b, 1, b])
        w = size * [1 - 3 * s**2 + 2 * s**3, s - 2 * s**2 + s**3, 3 * s**2 - 2 * s**3, s**3 - s**2]
        w_1 = (
            size * [6 * s**2 - 6 * s, 1 - 4 * s + 3 * s**2, 6 * s - 6 * s**2, 3 * s**2 - 2 * s] / b
        )
        w_2 = size * [12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2] / b**2
        strain, curvature = np.zeros((2, 3, 8))
        strain[0, [0, 4]], strain[1, [1, 5]] = slope, -k * linear
        strain[2, [0, 4]], strain[2, [1, 5]] = k * linear, slope
        curvature[:, [2, 3, 6, 7]] = -w_2, k * k * w, 2 * k * w_1
        energy = t * strain.T @ PLANE @ strain + t**3 / 12 * curvature.T @ PLANE @ curvature
        stiffness += energy * b * weight / 2
    return stiffness


def free_flange_stress(h, b, brim, lip, t, span):
    """The greatest compression at mid-span below mid-depth, for a unit pull on the crown."""
    half = [(0, h), (b / 2, h), (b / 2, 0), (b / 2 + brim, 0), (b / 2 + brim, lip)][
        : 5 if lip else 4
    ]
    nodes = np.vstack([half[:1], *(np.linspace(p, q, 7)[1:] for p, q in pairwise(half))])
    free = np.setdiff1d(range(4 * len(nodes)), [0, 3])  # symmetry about the crown's middle
    stress = np.zeros(len(nodes))
    for m in range(1, 16, 2):
        k, whole = m * np.pi / span, np.zeros((4 * len(nodes),) * 2)
        for i, side in enumerate(np.diff(nodes, axis=0)):
            cos, sin = side / np.hypot(*side)
            turn = np.kron(
                np.eye(2), [[cos, 0, sin, 0], [0, 1, 0, 0], [-sin, 0, cos, 0], [0, 0, 0, 1]]
            )
            whole[4 * i : 4 * i + 8, 4 * i : 4 * i + 8] += (
                turn.T @ strip(np.hypot(*side), t, k) @ turn
            )
        load, moved = np.zeros((2, len(whole)))
        load[2] = 0.5 * 4 / (m * np.pi)
        moved[free] = np.linalg.solve(whole[np.ix_(free, free)], load[free])
        stress += E * k * moved[1::4] * np.sin(m * np.pi / 2)
    return stress[nodes[:, 1] < h / 2].max()


@pytest.mark.parametrize(
    ("h", "b", "brim", "lip", "t"),
    [(150, 70, 50, 18, 2.0), (100, 50, 30, 12, 2.0), (60, 120, 25, 10, 2.5), (80, 60, 25, 0, 3.0)],
)
def test_folded_plates_do_not_yield_at_the_tabulated_load(compute, h, b, brim, lip, t):
    hat = {"name": "H", "shape": "hat", "h_mm": h, "b_mm": b, "b2_mm": brim, "c_mm": lip, "t_mm": t}
    hat |= {"r_mm": 0, "coating_mm": 0, "grade": "S350GD"}
    table = {"kind": "beam", "spans_m": [1.0, 2.0, 3.0], "directions": ["up"], "restraints": ["r"]}
    source = catalogue(
        design=EUROCODE | {"corners": "sharp"},
        profile=[hat],
        restraints={"r": {"type": "sheeting", "fastener_mm": (b - t) / 2, "C_D_kNm_m": 50}},
        tables={"t": table | {"supports": {"cleats": True}}},
    )
    sizes = h - t, b - t, brim - (t if lip else t / 2), lip and lip - t / 2, t
    cells = compute(source).cells["span_m", "value"].rows()
    used = [q * free_flange_stress(*sizes, span * 1e3) / F_YB for span, q in cells]
    assert 0.5 < max(used) <= 1
