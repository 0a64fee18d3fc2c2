"""The share of 5.5.3.4 that the grooves or folds of a part earn by their size.

The clause sets no least size. It divides a part into flats at any groove or fold, however slight,
and never thins a second fold. So its effective section is weighed against that of the same steel
taken as one plain plate. The two limits on the weight are ours, and not the standard's.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from loadtables.core.checks import Step
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch
from loadtables.standards.en1993.sheeting.perforation import Plating, scaled


def buckling_gain(plating: Plating, show: Working = SILENT) -> float:
    """The factor by which a part's stiffeners raise the buckling stress of a long hinged plate.

    It is the energy solution for one half-wave across the plate, with every stiffener at its crest.
    """
    name, t = plating.part.name, plating.t
    b = show(f"b_o, {name}", plating.part.width, "mm", "from corner to corner")
    I_s = show(f"I_st, {name}", plating.stiffening, "mm⁴", "all its stiffeners, each with 15 t")
    gamma = show(f"γ_s, {name}", 10.92 * I_s / (b * t**3), "", "10.92 I_st / (b_o t³)")
    return show(f"k_s, {name}", (1 + math.sqrt(1 + 2 * gamma)) / 2, "", "(1 + √(1 + 2 γ_s)) / 2")


def size_share(plating: Plating, show: Working = SILENT) -> float:
    """The share that stiffeners count for: the whole, once they double the buckling stress."""
    k_s = buckling_gain(plating, show)
    return show(f"η_s, {plating.part.name}", min(k_s - 1, 1.0), "", "min(k_s − 1, 1)")


class Weighed(NamedTuple):
    """A critical stress, and its symbol on a calculation sheet."""

    stress: float
    symbol: str


def weighed_stress(own: Weighed, modified: float, other: Plating, show: Working) -> Weighed:
    """A stiffener's critical stress, moved to sigma_cr,mod by the size of those in `other`."""
    if size_share(other) == 1:
        return Weighed(modified, "σ_cr,mod")
    eta_s, symbol = size_share(other, show), f"{own.symbol},mod"
    formula = f"{own.symbol} + η_s (σ_cr,mod − {own.symbol})"
    stress = show(symbol, own.stress + eta_s * (modified - own.stress), "MPa", formula)
    return Weighed(stress, symbol)


class Credited:
    """The losses of a stiffened part: between those of the clause and those of a plain plate.

    `A_plain` is what the plain plate keeps of its compressed area, in one pitch.
    """

    def __init__(
        self, plating: Plating, *, clause: list[Patch], plain: list[Patch], A_plain: float
    ) -> None:
        self.plating, self.A_plain = plating, A_plain
        self.added = plating.less(clause).A - plating.less(plain).A
        self.share = share = self._share(SILENT)
        self.losses = clause if share == 1 else [*scaled(clause, share), *scaled(plain, 1 - share)]

    def steps(self) -> list[Step]:
        """None where the clause holds as it stands."""
        return noted(self._share) if self.share < 1 and abs(self.added) > 1e-9 else []

    def _share(self, show: Working) -> float:
        """An effective width grows with the root of the buckling stress, and no faster."""
        name, eta_s = self.plating.part.name, size_share(self.plating, show)
        A_0 = show(f"A_0, {name}", self.A_plain, "mm²", "compressed and effective as a plain plate")
        added = show(f"A_add, {name}", self.added, "mm²", "what 5.5.3.4 adds to that")
        most = A_0 * (math.sqrt(buckling_gain(self.plating)) - 1)
        if eta_s * added <= most:
            return show(f"η, {name}", eta_s, "", "η_s", "share of A_add that counts")
        formula = "A_0 (√(k_s) − 1) / A_add"
        return show(f"η, {name}", most / added, "", formula, "share of A_add that counts")


def noted(calculate: Callable[[Working], object]) -> list[Step]:
    """The steps of a calculation on single numbers."""
    show = Working(index=())
    calculate(show)
    return show.steps
