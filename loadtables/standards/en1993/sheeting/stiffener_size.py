"""The share of 5.5.3.4 that the grooves or folds of a part earn by their size.

The clause sets no least size. It divides a part into flats at any groove or fold, however slight,
and never thins a second fold. So its effective section is weighed against that of the same steel
taken as one plain plate. The two limits on the weight are ours, and not the standard's.

Where the clause gives a slight stiffener less than the plain plate, the value lies between the two.
"""

import math
from typing import NamedTuple

from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.standards.en1993.sheeting.perforation import EffectivePart, Plating, scaled


class StiffenerSize(NamedTuple):
    """What the stiffeners of a part are worth.

    They raise the buckling stress of a long hinged plate by the factor `k_s`. They count for the
    share `eta_s`, which is the whole once they double that stress.
    """

    k_s: float
    eta_s: float


class CriticalStress(NamedTuple):
    """The buckling stress of a stiffener, and its symbol on a calculation sheet."""

    stress: float
    symbol: str


@memo
def stiffener_size(plating: Plating, show: Working) -> StiffenerSize:
    """The energy solution for one half-wave across the part, with every stiffener at its crest."""
    t, show = plating.t, show.part(plating.part.name)
    b_o = show("b_o", plating.part.width, "mm", meaning="from corner to corner")
    I_st = show("I_st", plating.stiffening, "mm⁴", meaning="all its stiffeners, each with 15 t")
    gamma_s = show("γ_s", 10.92 * I_st / (b_o * t**3), "", "10.92 I_st / (b_o t³)")
    k_s = show("k_s", (1 + math.sqrt(1 + 2 * gamma_s)) / 2, "", "(1 + √(1 + 2 γ_s)) / 2")
    return StiffenerSize(k_s, show("η_s", min(k_s - 1, 1.0), "", "min(k_s − 1, 1)"))


def weighed_stress(
    alone: CriticalStress, sigma_cr_mod: float, other: Plating, show: Working
) -> CriticalStress:
    """A stiffener's buckling stress, moved to sigma_cr,mod by the size of those in `other`."""
    if stiffener_size(other, SILENT).eta_s == 1:
        return CriticalStress(sigma_cr_mod, "σ_cr,mod")
    eta_s, symbol = stiffener_size(other, show).eta_s, f"{alone.symbol},mod"
    stress = show(
        symbol,
        alone.stress + eta_s * (sigma_cr_mod - alone.stress),
        "MPa",
        f"{alone.symbol} + η_s[{other.part.name}] (σ_cr,mod − {alone.symbol})",
    )
    return CriticalStress(stress, symbol)


def credited(
    plating: Plating, by_clause: EffectivePart, plain: EffectivePart, A_0: float, show: Working
) -> EffectivePart:
    """A stiffened part, between what the clause leaves of it and what a plain plate keeps.

    `A_0` is the compressed area that the plain plate keeps, in one pitch.
    """
    A_add = by_clause.A - plain.A
    eta = _share(plating, A_0, A_add, SILENT)
    if eta == 1:
        return by_clause
    if show and abs(A_add) > 1e-9:
        _share(plating, A_0, A_add, show)
    return plating.less(scaled(by_clause.losses, eta) + scaled(plain.losses, 1 - eta))


def _share(plating: Plating, A_0: float, A_add: float, show: Working) -> float:
    """The share of A_add that counts. A width grows at most with the root of the stress."""
    k_s, eta_s = stiffener_size(plating, show)
    show = show.part(plating.part.name)
    show("A_0", A_0, "mm²", meaning="compressed and effective as a plain plate")
    show("A_add", A_add, "mm²", meaning="what 5.5.3.4 adds to that")
    A_max = show("A_max", A_0 * (math.sqrt(k_s) - 1), "mm²", "A_0 (√(k_s) − 1)")
    return show(
        "η",
        eta_s if eta_s * A_add <= A_max else A_max / A_add,
        "",
        "η_s if η_s A_add ≤ A_max; else A_max / A_add",
        meaning="the share of A_add that counts",
    )
