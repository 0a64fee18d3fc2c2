"""Free bending: a member that is not held all along bends about its principal axes, u and v.

It matters where those axes are inclined, as in a Z. A moment about y then has a minor component,
which lowers both the resistance and the stiffness.
"""

from collections.abc import Mapping
from typing import cast

from loadtables.core.arrays import Floats
from loadtables.core.working import Number, Working
from loadtables.sections.axes import extreme_fibres, inclination
from loadtables.sections.centre_line import Point
from loadtables.sections.gross import Gross
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions


def axes(gross: Gross, *, free: bool) -> tuple[Point, Point]:
    """The directions of u and v. They are y and z in a member that is held."""
    return (gross.u, gross.v) if free and gross.Iyz else ((1.0, 0.0), (0.0, 1.0))


def moments(gross: Gross, actions: Actions, show: Working, *, free: bool) -> tuple[Floats, Floats]:
    """The moments on a column, resolved onto its `axes`. M_z may act either way, and so adds."""
    M_y, M_z = actions.M_y, actions.M_z
    if not (free and gross.Iyz):
        return show("M_u", M_y, "kNm", "M_y,Ed"), show("M_v", M_z, "kNm", "M_z,Ed")
    cos, sin = inclination(gross, show)
    M_u = show("M_u", M_y * cos + M_z * sin, "kNm", "M_y,Ed cos θ + M_z,Ed sin θ")
    return M_u, show("M_v", M_y * sin + M_z * cos, "kNm", "M_y,Ed sin θ + M_z,Ed cos θ")


def resistance(
    symbol: str, gross: Gross, about: Mapping[str, Number], show: Working, clause: str = ""
) -> Number:
    """The moment about y whose two components together just use up their resistances.

    `about` holds the resistance about u and then that about v, each under its printed symbol.
    """
    (cos, sin), ((u, M_u), (v, M_v)) = inclination(gross, show), about.items()
    M_y = cast(Number, 1 / (cos / M_u + sin / M_v))
    formula = f"1 / (cos θ / {u} + sin θ / {v})"
    return show(symbol, M_y, "kNm", formula, clause, meaning="in free bending")


def stiffness_share(gross: Gross, show: Working) -> float:
    """k_I, the stiffness about y in free bending over that of a member which is held."""
    I_y, I_z = show("I_y", gross.Iy, "mm⁴"), show("I_z", gross.Iz, "mm⁴")
    k_I = 1 - show("I_yz", gross.Iyz, "mm⁴") ** 2 / (I_y * I_z)
    return show("k_I", k_I, "", "1 − I_yz² / (I_y I_z)", meaning="what free bending leaves")


def lever(section: Section, side: float) -> float:
    """The z at which M_y z / (k_I I_y) is the greatest compression on the centre line."""
    gross = section.gross
    return extreme_fibres(section, gross, (-side * gross.Iyz / gross.Iz, side))[0]
