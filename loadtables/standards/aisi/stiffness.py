"""The second moment for deflection, AISI S100-16 L1 and L2."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Step
from loadtables.core.working import SILENT, Working
from loadtables.standards.aisi.steps import noted
from loadtables.standards.aisi.strength import Flexure
from loadtables.standards.common import direct_strength
from loadtables.standards.member import Stiffness

_LEVELS = np.linspace(0.0, 1.0, 201)[1:]


def stiffness(held: Flexure, *, free: bool) -> Stiffness:
    """A free section with inclined axes deflects more, and is stressed more, than a held one.

    It keeps the share of its stiffness that the held one keeps at the same extreme stress.
    """
    section, gross, side = held.section, held.section.gross, held.normal[1]
    moments, inertias, steps = _direct(held) if held.code.direct else _effective(held)
    softer = stressed = 1.0
    if free and (lean := gross.Iyz / gross.Iz):
        softer = 1 - lean * gross.Iyz / gross.Iy
        lever = max(gross.offset(p, (-side * lean, side)) for p in section.line.path)
        stressed = (lever + section.t / 2) / (softer * gross.Iy) * held.moduli[0]

    def working(M: float) -> list[Step]:
        M_s = min(M * stressed, float(moments[-1]))
        formula = "k_f M_ser" if softer < 1 else "M_ser"
        found = [
            Step("M_s", M_s / 1e6, "kNm", f"{formula}, but no more than at yield"),
            *steps(M_s),
        ]
        inertia = softer * float(np.interp(M_s, moments, inertias))
        if softer == 1:
            return [*found, Step("I_d", inertia, "mm⁴", "I_e")]
        return [
            Step("k_f", stressed, "", "extreme stress in free bending over that when held"),
            *found,
            Step("k_I", softer, "", "gross stiffness in free bending over that when held"),
            Step("I_d", inertia, "mm⁴", "k_I I_e"),
        ]

    points = (0.0, *(moments / stressed).tolist())
    values = (softer * float(inertias[0]), *(softer * inertias).tolist())
    return Stiffness(points, values, "I_d", held.code.cite(held.code.clauses.deflection), working)


def _effective(held: Flexure) -> tuple[Floats, Floats, Callable[[float], list[Step]]]:
    """The effective section at the service stress, until either face yields. Holes do not count."""
    widths = replace(held.widths, hole=None) if held.hole else held.widths
    table = widths.table
    rising = np.append(True, table.M[1:] > np.maximum.accumulate(table.M)[:-1] * (1 + 1e-6))
    moments, stresses = table.M[rising], table.f[rising]

    def steps(M: float) -> list[Step]:
        f = max(float(np.interp(M, moments, stresses)), 1e-6)
        stress = Step("f_c", f, "MPa", "on the compressed face, where the section carries M_s")
        return [stress, *widths.working(f)]

    return moments, table.second_moment[rising], steps


def _direct(held: Flexure) -> tuple[Floats, Floats, Callable[[float], list[Step]]]:
    """I_g M_d / M, where M_d is the strength of a braced member that yields at M."""
    local, distortional = held.elastic.local, held.elastic.distortional

    def second_moment(M: Floats, show: Working) -> Floats:
        I_g = show("I_g", held.second_moment, "mm⁴")
        show.include(lambda: local.steps)
        M_d = show(
            "M_dl", direct_strength.local_strength(M, local.value), "kNm", "M_nl, for M_ne = M_s"
        )
        formula = "I_g M_dl / M_s"
        if distortional:
            show.include(lambda: distortional.steps)
            M_dd = direct_strength.distortional_beam(M, distortional.value)
            M_d = np.minimum(M_d, show("M_dd", M_dd, "kNm", "M_nd, for M_y = M_s"))
            formula = "I_g min(M_dl, M_dd) / M_s"
        return show("I_e", I_g * M_d / M, "mm⁴", formula)

    def steps(M: float) -> list[Step]:
        return noted(lambda show: second_moment(np.array([max(M, 1e-6)]), show))

    moments = held.yield_moment() * _LEVELS
    return moments, second_moment(moments, SILENT), steps
