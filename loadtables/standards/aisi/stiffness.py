"""The second moment for deflection, AISI S100-16 L1 and L2.

Lateral buckling does not reduce it. By direct strength it is interpolated between 200 moments.
"""

from dataclasses import replace

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.standards.aisi.strength import Flexure, interpolation
from loadtables.standards.common import free_bending
from loadtables.standards.common.direct_strength import (
    CurveSymbols,
    distortional_beam,
    local_strength,
)
from loadtables.standards.member import Stiffness

_LEVELS = np.linspace(0.0, 1.0, 201)[1:]
_TRACE = 1e-6  # stands for no stress or no moment, so that it can divide


def stiffness(held: Flexure, *, free: bool) -> Stiffness:
    """The second moment against the service moment, until either face yields. Holes do not count.

    A free section with inclined axes keeps the share of its stiffness that the held one keeps at
    the same extreme stress.
    """
    widths = replace(held.widths, hole=None) if held.hole else held.widths
    if held.code.direct:
        moments = held.yield_moment() * _LEVELS
        inertias = _by_direct_strength(held, moments, SILENT)
    else:
        table = widths.table
        rising = np.append(True, table.M[1:] > np.maximum.accumulate(table.M)[:-1] * (1 + 1e-6))
        moments, inertias = table.M[rising], table.second_moment[rising]
    leans = free and held.section.gross.Iyz
    softer, stressed = _in_free_bending(held, SILENT) if leans else (1.0, 1.0)

    def working(M: float, show: Working) -> None:
        if leans:
            _in_free_bending(held, show)
        k_I, k_f = ("k_I ", "k_f ") if leans else ("", "")
        M_1 = show("M_1", float(moments[-1]), "kNm", meaning="at which a face yields, when held")
        M_s = show("M_s", min(M * stressed, M_1), "kNm", f"min({k_f}M_ser, M_1)")
        if held.code.direct:
            I_e = _by_direct_strength(held, np.array([max(M_s, _TRACE)]), show)
        else:
            f_c = max(float(np.interp(M_s, moments, table.f[rising])), _TRACE)
            show("f_c", f_c, "MPa", meaning="on the compressed face, where the section carries M_s")
            I_e = widths.at(np.array([f_c]), show).second_moment
        inertia = float(np.interp(M_s, moments, inertias))
        show("I_d", softer * inertia, "mm⁴", f"{interpolation(inertia, I_e, show)}{k_I}I_e")

    points = (0.0, *(moments / stressed).tolist())
    values = (softer * float(inertias[0]), *(softer * inertias).tolist())
    return Stiffness(points, values, "I_d", held.code.cite(held.code.clauses.deflection), working)


def _in_free_bending(held: Flexure, show: Working) -> tuple[float, float]:
    """The gross stiffness and the extreme stress of a free section, over those of a held one."""
    section, gross = held.section, held.section.gross
    softer = free_bending.stiffness_share(gross, show)
    lever = free_bending.lever(section, held.normal[1]) + section.t / 2
    stressed = lever / (softer * gross.Iy) * held.moduli[0]
    show("k_f", stressed, meaning="extreme stress in free bending over that when held")
    return softer, stressed


def _by_direct_strength(held: Flexure, M_s: Floats, show: Working) -> Floats:
    """I_g M_d / M_s, where M_d is the strength of a braced member that yields at M_s, L2."""
    I_g, M_crl = show("I_g", held.second_moment, "mm⁴"), held.elastic.local.shown(show)
    M_d = local_strength(M_s, M_crl, show, CurveSymbols("M_dl", "M_s", "M_crl"))
    if not (mode := held.elastic.distortional):
        return show("I_e", I_g * M_d / M_s, "mm⁴", "I_g M_dl / M_s")
    M_dd = distortional_beam(M_s, mode.shown(show), show, CurveSymbols("M_dd", "M_s", "M_crd"))
    return show("I_e", I_g * np.minimum(M_d, M_dd) / M_s, "mm⁴", "I_g min(M_dl, M_dd) / M_s")
