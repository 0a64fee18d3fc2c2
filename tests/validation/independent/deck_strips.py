"""The buckling moments of an endless deck, by CUFSM's finite strips.

Half a pitch is modelled. At the middle of each flange the mode is symmetric or antisymmetric,
which gives every mode whose ribs buckle in phase or in opposition.
"""

from itertools import pairwise, product
from math import ceil, dist

import numpy as np
from scipy.optimize import minimize_scalar

# Whether a node is free across, up, along and in rotation.
SYMMETRIC, ANTISYMMETRIC = (0, 1, 1, 0), (1, 0, 0, 1)


def half_pitch(rib):
    """The nodes, and whether each lies in a bend."""
    low, high = rib.near.b / 2, rib.near.b / 2 + rib.pitch / 2
    points = [p for bend in rib.bends(2) for p in bend if low - 1e-6 < p[0] < high + 1e-6]
    every = np.array([p for bend in rib.bends(2) for p in bend])
    first, last = ((y, np.interp(y, *every.T)) for y in (low, high))
    nodes = [first]
    for start, end in pairwise([first, *points, last]):
        nodes += map(tuple, np.linspace(start, end, ceil(dist(start, end) / 12 - 1e-6) + 1)[1:])
    return nodes, np.array([min(dist(node, p) for p in points) < 1e-6 for node in nodes])


def critical_moments(rib):
    """(M_crl, M_crd) of one pitch."""
    import cufsm_rs

    (nodes, in_bend), (axis, second) = half_pitch(rib), rib.gross
    elements = [{"i": i, "j": i + 1, "t": rib.t} for i in range(len(nodes) - 1)]
    models = []
    for near, far in product([SYMMETRIC, ANTISYMMETRIC], repeat=2):
        rows = [{"x": y, "z": z, "stress": axis - z} for y, z in nodes]
        rows[0]["free"], rows[-1]["free"] = near, far
        models.append(cufsm_rs.Model.from_dicts(rows, elements, E=rib.E))

    def factors(model, log_length):
        """The lowest, and the lowest that moves a bend."""
        result, moving = cufsm_rs.strip(model, [np.exp(log_length)], neigs=3), [1e9]
        for k, factor in enumerate(result.load_factors[0]):
            mode = result.mode_shape(0, k)
            movement = np.hypot(mode.u[0], mode.w[0])
            share = min(1, (movement[in_bend].max() / movement.max() - 0.3) / 0.4)
            moving += [factor / share] if share > 0 else []
        return result.load_factors[0, 0], min(moving)

    grid = np.linspace(np.log(15), np.log(15 * rib.h), 16)
    curves = np.array([[factors(model, x) for x in grid] for model in models])

    def least(kind):
        model, i = np.unravel_index(curves[..., kind].argmin(), curves.shape[:2])
        bounds = grid[max(i - 1, 0)], grid[min(i + 1, len(grid) - 1)]
        return minimize_scalar(
            lambda x: factors(models[model], x)[kind], bounds=bounds, options={"xatol": 0.02}
        ).fun

    return least(0) * second, least(1) * second
