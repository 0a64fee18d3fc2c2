"""The webs of a deck: shear by G2.1, and crippling by G5 with Table G5-5."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import STRIP_FORCE, Working
from loadtables.standards.aisi.code import Code, Factor, FactorsByBasis
from loadtables.standards.aisi.crippling import CripplingRow, nominal_crippling
from loadtables.standards.aisi.decks.rib import Rib, size_share
from loadtables.standards.aisi.materials import INCH
from loadtables.standards.common.limits import require
from loadtables.standards.sheeting import Seat

# Table G5-5, for a load on one flange.
FASTENED_END = CripplingRow(4, 0.04, 0.25, 0.025, FactorsByBasis(1.70, 0.90, 0.80), 20)
UNFASTENED_END = CripplingRow(3, 0.04, 0.29, 0.028, FactorsByBasis(2.45, 0.60, 0.50), 20)
INTERIOR = CripplingRow(8, 0.10, 0.17, 0.004, FactorsByBasis(1.75, 0.85, 0.75), 20)
_CASES = {FASTENED_END: "end, fastened", UNFASTENED_END: "end, unfastened", INTERIOR: "interior"}
_FASTENERS = 18 * INCH * (1 + 1e-9)  # the greatest spacing at which a deck counts as fastened


def nominal_shear(rib: Rib, F_y: float, code: Code, show: Working) -> float:
    """V_n of a metre. A web carries its shear along its slope."""
    show("F_yw", F_y, "MPa", "F_y")
    V_w = code.web_shear(rib.web, F_y, code.E, show)
    return show("V_n", V_w * _upright_webs(rib, show), STRIP_FORCE, "n_w V_w sin θ_w")


def _upright_webs(rib: Rib, show: Working) -> float:
    n_w = show("n_w", 2 * rib.sheet.per_metre, "1/m", meaning="webs in a metre")
    theta = show("θ_w", rib.web.slope, "°", meaning="slope of a web")
    return n_w * math.sin(math.radians(theta))


@dataclass(frozen=True, eq=False)
class BearingDeck:
    """A deck on one bearing. Making it checks the limits of G5."""

    rib: Rib
    F_y: float
    code: Code
    length: float
    seat: Seat
    lowered: Callable[[Factor], Factor]  # for a deck outside the limits of applicability

    def __post_init__(self) -> None:
        rib, t, clause = self.rib, self.rib.t, self.clause
        require(text("bearing length in mm"), self.length, clause, low=19)
        require(text("web slope in degrees"), rib.web.slope, clause, low=45)
        require(text("web h/t"), rib.web.h / t, clause, high=200)
        require("R/t", rib.sheet.wall.r / t, clause, high=INTERIOR.greatest_R)
        for first, last in rib.fold_offsets:
            offset = max(abs(first), abs(last)) / t
            require(text("a fold's offset from its web e/t"), offset, clause, high=12)
            if offset > 2 and first * last > 0:
                reason = text("a fold must cross the line of its web ({clause})", clause=clause)
                raise OutOfScope(reason)

    @property
    def clause(self) -> str:
        return self.code.cite(self.code.clauses.crippling)

    @property
    def factor(self) -> Factor:
        """The factor of its row. Where that varies with the span it is the greatest."""
        rows = (row for row, applies in self._rows().items() if applies.any())
        return max(map(self._factor, rows), key=lambda factor: factor.value)

    def available(self, show: Working) -> Floats:
        """P_a of a metre, for each span."""
        P_a = np.zeros(())
        for row, applies in self._rows().items():
            show_row, factor = show.where(applies), self._factor(row)
            P_n = self._nominal(row, show_row)
            P_a = P_a + applies * factor.applied(P_n, "P_n", "w", "P_a", show_row, STRIP_FORCE)
        return P_a

    def _factor(self, row: CripplingRow) -> Factor:
        return self.lowered(row.factors.under(self.code.basis))

    def _rows(self) -> dict[CripplingRow, Bools]:
        interior = np.asarray(self.seat.clear > 1.5 * self.rib.web.h)
        fastened = 0 < self.seat.fixed_every * self.rib.sheet.pitch <= _FASTENERS
        return {INTERIOR: interior, FASTENED_END if fastened else UNFASTENED_END: ~interior}

    def _nominal(self, row: CripplingRow, show: Working) -> float:
        rib, t = self.rib, self.rib.t
        show.state("Case", _CASES[row], meaning="load on one flange")
        F_y = show("F_yw", self.F_y, "MPa", "F_y")
        R = show("R", rib.sheet.wall.r, "mm", meaning="inside radius")
        h = show("h", rib.web.h, "mm", meaning="flat width of a web, along its slope")
        show("N", self.length, "mm", meaning="bearing length")
        N = show("N_b", min(self.length, 210 * t, 3 * h), "mm", "min(N, 210 t, 3 h)")
        P_n = nominal_crippling(row, t, F_y, R, N, h, show) * _upright_webs(rib, show)
        if not rib.fold_offsets:
            return show("P_n", P_n, STRIP_FORCE, "n_w P_w sin θ_w", self.code.clauses.crippling)
        # G5 is silent on folds. Within the limits above, EN 1993-1-3 (6.22) takes off at most 15 %.
        k_w = 1 - 0.15 * size_share(rib.fold_size, t, show)
        show("k_w", k_w, "", "1 − 0.15 η_s", meaning="a safe-side allowance for the folds")
        return show("P_n", k_w * P_n, STRIP_FORCE, "k_w n_w P_w sin θ_w")
