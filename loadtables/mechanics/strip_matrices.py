"""The matrices of one finite strip, simply supported at its ends and buckling in one half-wave.

A node moves by (u, v, w, theta): across the strip, along the member, out of plane, and turning.
u and v are linear across the strip and w is cubic (Cheung). With k = pi / L, the elastic matrix
is the sum of K_p k^p over `POWERS`, and the geometric one is k^2 G.
"""

from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats

POWERS = np.array([0, 1, 2, 4])

_points, _weights = np.polynomial.legendre.leggauss(4)
_X, _W = (_points + 1) / 2, _weights / 2
_LINEAR = np.array([[1, -1, 0, 0], [0, 1, 0, 0]], dtype=float)
_CUBIC = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float)


def _field(polynomials: Floats, freedoms: tuple[int, ...], derivative: int = 0) -> Floats:
    """A displacement at each Gauss point of a unit strip, for each of its 8 freedoms."""
    values = np.zeros((len(_X), 8))
    coefficients = np.polynomial.polynomial.polyder(polynomials.T, derivative)
    values[:, freedoms] = np.polynomial.polynomial.polyval(_X, coefficients).T
    return values


def _integral(a: Floats, b: Floats, weight: Floats | float = 1.0) -> Floats:
    product = a.T @ (b * (_W * weight)[:, None])
    return (product + product.T) / 2


_u, _du = (_field(_LINEAR, (0, 4), n) for n in range(2))
_v, _dv = (_field(_LINEAR, (1, 5), n) for n in range(2))
_w, _dw, _ddw = (_field(_CUBIC, (2, 3, 6, 7), n) for n in range(3))

# For a strip of unit width, whose turning freedoms are theta times the width.
WARPING = _integral(_v, _v)
CURVATURE = _integral(_ddw, _ddw)
DEFLECTION = _integral(_w, _w)
SHORTENING = np.array([_integral(_u, _u, x) + _integral(_w, _w, x) for x in (1 - _X, _X)])
_GEOMETRIC = SHORTENING + np.array([_integral(_v, _v, x) for x in (1 - _X, _X)])


@lru_cache(maxsize=4)
def twisting(nu: float) -> Floats:
    """The twisting stiffness of a strip: the plate's term in k^2, over D / b."""
    return 2 * (1 - nu) * _integral(_dw, _dw) - 2 * nu * _integral(_w, _ddw)


@lru_cache(maxsize=4)
def _templates(nu: float) -> Floats:
    """The terms that `strips` scales, each as its share of K_0, K_1, K_2, K_4 and G."""
    shear = (1 - nu) / 2
    terms = (
        (0, _integral(_du, _du) + shear * _integral(_dv, _dv)),
        (1, 2 * shear * _integral(_u, _dv) - 2 * nu * _integral(_du, _v)),
        (2, WARPING + shear * _integral(_u, _u)),
        (0, CURVATURE),
        (2, twisting(nu)),
        (3, DEFLECTION),
        (4, _GEOMETRIC[0]),
        (4, _GEOMETRIC[1]),
    )
    templates = np.zeros((len(terms), 5, 8, 8))
    for row, (matrix, term) in enumerate(terms):
        templates[row, matrix] = term
    return templates.reshape(len(terms), -1)


def strips(nodes: Floats, t: Floats | float, stresses: Floats, E: float, nu: float) -> Floats:
    """The matrices K_0, K_1, K_2, K_4 and G of each strip, in the freedoms (y, along, z, theta)."""
    dy, dz = (nodes[1:] - nodes[:-1]).T
    b = np.hypot(dy, dz)
    S = E * t / (1 - nu**2)
    D = S * t**2 / 12
    scales = np.empty((8, len(b)))
    scales[0], scales[1], scales[2] = S / b, S, S * b
    scales[3], scales[4], scales[5] = D / b**3, D / b, D * b
    scales[6], scales[7] = stresses[:-1] * t * b, stresses[1:] * t * b
    local = (scales.T @ _templates(nu)).reshape(-1, 5, 8, 8)
    turn = np.zeros((len(b), 8, 8))
    turn[:, 0, 0] = turn[:, 2, 2] = dy / b
    turn[:, 0, 2], turn[:, 2, 0], turn[:, 1, 1], turn[:, 3, 3] = dz / b, -dz / b, 1.0, b
    turn[:, 4:, 4:] = turn[:, :4, :4]
    turned = (local.reshape(-1, 40, 8) @ turn).reshape(-1, 5, 8, 8)
    # Each matrix is symmetric, so its other side turns in the same way.
    matrices: Floats = (turned.swapaxes(2, 3).reshape(-1, 40, 8) @ turn).reshape(-1, 5, 8, 8)
    return matrices
