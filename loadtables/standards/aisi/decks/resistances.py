"""One deck's resistances, for a width of one metre.

Effective widths do not cover a web with folds, so such a deck takes the Direct Strength Method. The
two methods can differ by a fifth, and a slight fold must not earn or lose that: by its size, each
value lies between those of the two.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, STRIP_FORCE, STRIP_MOMENT, PrintedUnit, Working
from loadtables.sections.area import Patch
from loadtables.sections.sheet import Sheet
from loadtables.standards.aisi.code import Code, Factor
from loadtables.standards.aisi.decks import scope, webs
from loadtables.standards.aisi.decks.by_direct_strength import ByDirectStrength
from loadtables.standards.aisi.decks.by_widths import ByWidths
from loadtables.standards.aisi.decks.rib import Rib, size_share
from loadtables.standards.aisi.limits import rational_note
from loadtables.standards.aisi.strength import interpolation
from loadtables.standards.member import SENSES, Resistance, Sense, Stiffness
from loadtables.standards.sheeting import Flange, Seat, Zone

_BY_WIDTHS, _DIRECT = "by widths", "by direct strength"
_TRACE = 1e-6  # stands for no moment, so that it can divide


class YieldStress(Protocol):
    """Shows and gives F_y. For bending, `b_o` is the flat width of the compression flange."""

    def __call__(self, show: Working, b_o: float | None = None) -> float: ...


@dataclass(frozen=True, eq=False)
class Factored(Resistance[Floats | float]):
    """An available strength, with the factor that leads to it from the nominal one."""

    factor: Factor


class _Method(NamedTuple):
    """The rules of one method, and the share for which it counts."""

    code: Code
    share: float


class Deck:
    """The `SheetResistances` of a deck. `code` has the chosen method, and `direct` the other."""

    def __init__(self, sheet: Sheet, yield_stress: YieldStress, code: Code, direct: Code) -> None:
        scope.require_deck(sheet, code.name)
        self.rib, self.yield_stress = Rib(sheet), yield_stress
        eta = 1.0 if code.direct else size_share(self.rib.fold_size, sheet.t)
        both = (_Method(code, 1 - eta), _Method(direct, eta))
        self.methods = [method for method in both if method.share]
        self.code = self.methods[-1].code
        F_y = yield_stress(SILENT)
        found = (why for each, _ in self.methods for why in scope.breaches(self.rib, F_y, each))
        self.notes: Sequence[Note] = ()
        self.rational = None
        if reason := next(filter(None, found), None):
            if not code.rational:
                raise OutOfScope(reason)
            self.rational, self.notes = code.rational, (rational_note(reason, code),)

    def properties(self) -> Mapping[str, float]:
        """The values at first yield. Under the Direct Strength Method, W_eff is M_n / F_y."""
        gross, n = self.rib.gross, self.rib.sheet.per_metre
        row = {"A_mm2": n * gross.A, "Iy_mm4": n * gross.Iy, "V_kN": self.shear().value / 1e3}
        for sense in SENSES:
            row[f"I_eff_{sense}_mm4"] = self.stiffness(sense).second_moments[-1]
            bent = [(self._bending(code, sense), share) for code, share in self.methods]
            W_eff = sum(share * each.nominal_moment(SILENT) / each.F_y for each, share in bent)
            row[f"W_eff_{sense}_mm3"] = W_eff
            row[f"M_{sense}_kNm"] = float(self._moment(sense).value) / 1e6
        return row

    def check_spacing(self, s_1: float | None) -> None:
        """A deck is no tray, so any spacing will do."""

    def patches(self, sense: Sense) -> Sequence[Patch]:
        return self._bending(self.code, sense).patches()

    def moment(self, sense: Sense, zone: Zone, s_1: float | None) -> Factored:
        return self._moment(sense)

    @memo
    def shear(self) -> Resistance:
        def available(code: Code, show: Working) -> float:
            show_web = show.part("web")
            V_n = webs.nominal_shear(self.rib, self.yield_stress(show_web), code, show_web)
            return self._factor(code.shear).applied(V_n, "V_n[web]", "v", "V_a", show, STRIP_FORCE)

        shear = partial(self._weighed, "V_a", STRIP_FORCE, available)
        return Resistance.of(shear, "V_a", self.code.cite(self.code.clauses.shear))

    @memo
    def crippling(self, flange: Flange, bearing: float, seat: Seat) -> Factored:
        if self.rib.sheet.proud[flange] > self.rib.t:
            reason = text("for web crippling, a force must bear on the flange, not on its grooves")
            raise OutOfScope(reason)
        F_y = self.yield_stress(SILENT)
        deck = webs.BearingDeck(self.rib, F_y, self.code, bearing, seat, self._factor)

        def working(show: Working) -> Floats:
            show_web = show.part("web")
            self.yield_stress(show_web)
            return show("P_a", deck.available(show_web), STRIP_FORCE, "P_a[web]")

        return Factored(working(SILENT), "P_a", deck.clause, working, deck.factor)

    def stiffness(self, sense: Sense, least_curvature: float = 0.0) -> Stiffness:
        return self._stiffness(sense)

    def shear_lag(self, zone: Zone) -> None:
        """There is no such rule for a uniform load."""

    @memo
    def _moment(self, sense: Sense) -> Factored:
        def available(code: Code, show: Working) -> float:
            self._bending_stress(sense, show)
            M_n, factor = self._bending(code, sense).nominal_moment(show), self._flexure(code)
            return factor.applied(M_n, "M_n", "b", "M_a", show, STRIP_MOMENT)

        working = partial(self._weighed, "M_a", STRIP_MOMENT, available)
        mean = sum(share * self._flexure(code).value for code, share in self.methods)
        factor, clauses = Factor(mean, self.code.flexure.divides), self.code.clauses
        cited = [clauses.local, *[clauses.distortional] * self.code.direct]
        clause = self.code.cite(", ".join(dict.fromkeys(cited)))
        return Factored(working(SILENT), "M_a", clause, working, factor)

    @memo
    def _stiffness(self, sense: Sense) -> Stiffness:
        """The second moment against the service moment, until either face yields."""
        curves = [(self._bending(code, sense).curve, share) for code, share in self.methods]
        last = sum(share * points[-1] for (points, _), share in curves)
        every = np.sort(np.concatenate([[last], *(points for (points, _), _ in curves)]))
        moments = every[(every <= last) & (np.diff(every, append=np.inf) > 1e-6 * last)]
        inertias = np.sum([share * np.interp(moments, *curve) for curve, share in curves], axis=0)

        def working(M: float, show: Working) -> None:
            M_1 = show("M_1", float(moments[-1]), STRIP_MOMENT, meaning="at which a face yields")
            M_s = show("M_s", min(M, M_1), STRIP_MOMENT, "min(M_ser, M_1)")

            def second_moment(code: Code, show: Working) -> float:
                self._bending_stress(sense, show)
                return float(self._bending(code, sense).second_moment(max(M_s, _TRACE), show)[0])

            I_e = np.array(self._weighed("I_e", "mm⁴/m", second_moment, show))
            I_d = float(np.interp(M_s, moments, inertias))
            show("I_d", I_d, "mm⁴/m", f"{interpolation(I_d, I_e, show)}I_e")

        values = inertias.tolist()
        clause = self.code.cite(self.code.clauses.deflection)
        return Stiffness((0.0, *moments.tolist()), (values[0], *values), "I_d", clause, working)

    def _weighed(
        self,
        symbol: str,
        unit: PrintedUnit | str,
        by_method: Callable[[Code, Working], float],
        show: Working,
    ) -> float:
        """A value by the deck's method, or between those of the two."""
        if len(self.methods) == 1:
            return by_method(self.code, show)
        plain, folded = (
            by_method(method.code, show.part(name))
            for method, name in zip(self.methods, (_BY_WIDTHS, _DIRECT), strict=True)
        )
        eta = size_share(self.rib.fold_size, self.rib.t, show)
        formula = f"(1 − η_s) {symbol}[{_BY_WIDTHS}] + η_s {symbol}[{_DIRECT}]"
        return show(symbol, (1 - eta) * plain + eta * folded, unit, formula)

    @memo
    def _bending(self, code: Code, sense: Sense) -> ByWidths | ByDirectStrength:
        method = ByDirectStrength if code.direct else ByWidths
        return method(self.rib, sense, self._bending_stress(sense, SILENT), code)

    def _bending_stress(self, sense: Sense, show: Working) -> float:
        return self.yield_stress(show, self.rib.flanges[sense].b_o)

    def _flexure(self, code: Code) -> Factor:
        return self._factor(code.stiffened_flexure)

    def _factor(self, usual: Factor) -> Factor:
        """The usual factor, or outside the limits of applicability the lower one."""
        return min(usual, self.rational or usual, key=lambda factor: factor.value)
