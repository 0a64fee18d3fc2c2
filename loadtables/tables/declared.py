"""Declared values as resistances, and a member that uses them in place of calculated ones."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal, TypeVar, cast

import numpy as np

from loadtables.catalogue.settings.declared import Curve, Declaration, DeclaredMember, Support
from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import remedied, text
from loadtables.core.working import STRIP_FORCE, STRIP_MOMENT, Number, PrintedUnit, Working
from loadtables.mechanics.torsion import TorsionActions
from loadtables.sections.area import Patch
from loadtables.standards.common import bending_shear
from loadtables.standards.member import (
    SENSES,
    Bearing,
    Bracing,
    Buckling,
    BucklingFormula,
    CrossSection,
    Interaction,
    Member,
    Omission,
    Resistance,
    Sense,
    Stiffness,
    TorsionRule,
)

T = TypeVar("T")

DECLARED = "declared"  # how the clause of a declared value begins
_UNITS = {
    unit.symbol: unit
    for unit in (PrintedUnit("kN", 1e3), PrintedUnit("kNm", 1e6), STRIP_FORCE, STRIP_MOMENT)
}


def resistance(
    block: Declaration, symbol: str, value: float, unit: str, at: str = ""
) -> Resistance:
    """A declared resistance. `value` is characteristic, and `symbol` lacks its subscript Rd."""
    clause, printed = f"{DECLARED}: {block.source}", _UNITS[unit]

    def design(show: Working) -> float:
        X_Rk = show(f"{symbol},Rk", value * printed.size, printed, "", clause, meaning=at)
        gamma_M = show("γ_M", block.gamma_M, clause=clause)
        return show(f"{symbol},Rd", X_Rk / gamma_M, printed, f"{symbol},Rk / γ_M")

    return Resistance.of(design, f"{symbol},Rd", clause)


def stiffness(block: Declaration, value: float, unit: str) -> Stiffness:
    """A declared second moment, which holds under any moment."""
    clause = f"{DECLARED}: {block.source}"
    return Stiffness(
        (0.0,), (value,), "I_eff", clause, lambda _, show: show("I_eff", value, unit, "", clause)
    )


def declared_share(share: float, clause: str = "") -> Resistance:
    """The share of a calculated moment resistance that a lower, declared one leaves."""
    meaning = "declared over calculated moment, held"
    return Resistance.of(
        lambda show: show("k_dec", share, "", "", clause, meaning=meaning), "k_dec", clause
    )


def at_bearing(
    block: Declaration, supports: Sequence[Support], length: float | None
) -> dict[str, Resistance]:
    """By symbol. Linear between bearing lengths, and a longer bearing gains nothing.

    Without a `length`, those of the shortest bearing.
    """
    if not supports:
        return {}
    ordered = sorted(supports, key=lambda support: support.bearing_mm or 0.0)
    lengths = [support.bearing_mm or 0.0 for support in ordered]
    length = length or lengths[0]
    if length < lengths[0] * (1 - 1e-9):
        reason = text(
            "a bearing of {length:g} mm is shorter than the least declared one, {least:g} mm",
            length=length,
            least=lengths[0],
        )
        raise OutOfScope(reason)
    at = f"at a bearing of {min(length, lengths[-1]):g} mm" if lengths[-1] else ""
    if length < lengths[-1] and length not in lengths:
        at += ", interpolated"
    found = {}
    for symbol in ordered[0].values():
        value = float(np.interp(length, lengths, [each.values()[symbol] for each in ordered]))
        unit = ordered[0].keys()[symbol].partition("_")[2].replace("_", "/")
        found[symbol] = resistance(block, _SYMBOLS[symbol], value, unit, at)
    return found


_SYMBOLS = {"M": "M_c", "R": "R_w", "M0": "M_0", "R0": "R_0"}


def curve(shape: Curve, M_0: Resistance, R_0: Resistance) -> Interaction:
    """The declared curve of moment against reaction, through its two intercepts."""
    if shape == "linear":
        return Interaction(M_0, R_0, _linear, "M_Ed / {M} + F_Ed / {F} ≤ 1", R_0.clause)
    return Interaction(M_0, R_0, _quadratic, "M_Ed / {M} + (F_Ed / {F})² ≤ 1", R_0.clause)


def _linear(m: Floats, f: Floats) -> Floats:
    return quotient(1.0, m + f)


def _quadratic(m: Floats, f: Floats) -> Floats:
    return quotient(2.0, m + np.sqrt(m * m + 4 * f * f))


def or_lacking(calculate: Callable[[], T], key: str) -> T:
    """A calculated value, or a refusal that names what would have to be declared."""
    try:
        return calculate()
    except OutOfScope as refusal:
        raise OutOfScope(remedied(refusal.reason, f"declare {key}")) from None


class MemberWithDeclared:
    """A `Member`. `calculated` gives the standard's own, or raises `OutOfScope`.

    Declared moments and stiffnesses are those of a member that is held all along. Where it is
    not, they can only lower the calculated ones.
    """

    def __init__(self, block: DeclaredMember, calculated: Callable[[], Member]) -> None:
        self.block, self.calculated = block, calculated

    @property
    def E(self) -> float:
        with suppress(OutOfScope):
            return self.calculated().E
        return self.block.E_MPa or or_lacking(self.calculated, "E_MPa").E

    @property
    def G(self) -> float:
        return self.calculated().G

    @property
    def notes(self) -> Sequence[Note]:
        with suppress(OutOfScope):
            return self.calculated().notes
        return ()

    @memo
    def held_in(self, senses: tuple[Sense, ...]) -> "MemberWithDeclared":
        """The member without those declared moments of other senses that exceed the calculated."""
        free = {f"M_{sense}_kNm": sense for sense in SENSES if sense not in senses}
        high = [k for k in free if getattr(self.block, k) and self._share(free[k]).value == 1]
        block = self.block.model_copy(update=dict.fromkeys(high))
        return MemberWithDeclared(block, self.calculated) if high else self

    def properties(self) -> Mapping[str, float]:
        row: dict[str, float] = {}
        with suppress(OutOfScope):
            row |= self.calculated().properties()
        for key in ("V_kN", *(f"M_{sense}_kNm" for sense in SENSES)):
            if value := getattr(self.block, key):
                row[key] = value / self.block.gamma_M
        for key in (f"I_eff_{sense}_mm4" for sense in SENSES):
            if value := getattr(self.block, key):
                row[key] = value
        return row

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        with suppress(OutOfScope):
            return self.calculated().effective(state)
        return ()

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        key = f"M_{sense}_kNm"
        if not (value := getattr(self.block, key)):
            return or_lacking(lambda: self.calculated().moment(sense, free), key)
        if not free:
            return resistance(self.block, "M_c", value, "kNm")
        own = self.calculated().moment(sense, free=True)
        if self._share(sense).value == 1:
            return own
        return Resistance.of(
            lambda show: self._lowered(sense, own.symbol, own.shown(show), show), "M_Rd", own.clause
        )

    @memo
    def shear(self, cleated: bool) -> Resistance:
        if self.block.V_kN:
            return resistance(self.block, "V_b", self.block.V_kN, "kN")
        return or_lacking(lambda: self.calculated().shear(cleated), "V_kN")

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        moment, shear = self.moment(sense, free), self.shear(cleated)
        with suppress(OutOfScope):
            rule = self.calculated().bending_shear(sense, free, cleated)
            return self._with(rule, moment, shear, sense, self.block.V_kN is not None)
        return Interaction(moment, shear, bending_shear.factor, bending_shear.INEQUALITY, _NO_RULE)

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        if declared := self._at(bearing):
            return declared["R"]
        key = "end R_kN" if self._at_end(bearing) else "inner R_kN"
        return or_lacking(lambda: self.calculated().crippling(bearing), key)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        declared = self._at(bearing)
        if "M0" in declared and self.block.interaction and sense == "up":
            M_0 = self._unheld(declared["M0"], sense) if free else declared["M0"]
            return curve(self.block.interaction, M_0, declared["R0"])
        moment, force = self.moment(sense, free), self.crippling(bearing)
        with suppress(OutOfScope):
            rule = self.calculated().bending_crippling(sense, free, bearing)
            return self._with(rule, moment, force, sense, bool(declared))
        return Interaction(moment, force, _linear, "M_Ed / {M} + F_Ed / {F} ≤ 1", _NO_RULE)

    @memo
    def buckling(self, sense: Sense) -> Buckling:
        own = self.calculated().buckling(sense)
        if self._share(sense).value == 1:
            return own

        def lowered(M_cr: Floats, show: Working) -> Floats:
            return self._lowered(sense, own.symbol, own.resistance(M_cr, show), show)

        return Buckling(lowered, "M_Rd", own.clause)

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        own, share = self.calculated().bending_torsion(sense), self._share(sense)
        if share.value == 1:
            return own

        def utilisation(actions: TorsionActions, show: Working) -> Floats:
            return show(
                "u_d", own.utilisation(actions, show) / share.shown(show), "", "u_T / k_dec"
            )

        criterion = f"u_d ≤ 1: u_T is the utilisation of {own.criterion}"
        return replace(own, criterion=criterion, utilisation=utilisation)

    def buckling_formula(self) -> BucklingFormula | None:
        return self.calculated().buckling_formula()

    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        """What is declared comes from tests, which leave no failure out, and so it stands."""
        return [
            (omission, MemberWithDeclared(self.block, partial(cast, Member, section)))
            for omission, section in self.calculated().omissions()
        ]

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        return self.calculated().brace_notes(bracing)

    @memo
    def stiffness(self, sense: Sense, free: bool) -> Stiffness:
        key = f"I_eff_{sense}_mm4"
        if not (value := getattr(self.block, key)):
            return or_lacking(lambda: self.calculated().stiffness(sense, free), key)
        if not free:
            return stiffness(self.block, value, "mm⁴")
        own = self.calculated().stiffness(sense, free=True)
        value *= (
            own.second_moments[0] / self.calculated().stiffness(sense, free=False).second_moments[0]
        )
        if value <= min(own.second_moments):
            return stiffness(self.block, value, "mm⁴")
        return own if value >= own.second_moments[0] else _capped(own, value)

    def _at_end(self, bearing: Bearing) -> bool:
        return bool(np.isfinite(bearing.clear_end))

    def _at(self, bearing: Bearing) -> dict[str, Resistance]:
        supports = self.block.end if self._at_end(bearing) else self.block.inner
        if supports and bearing.opposed:
            raise OutOfScope(text("declared reactions do not cover an opposed load"))
        return at_bearing(self.block, supports, bearing.length)

    @memo
    def _share(self, sense: Sense) -> Resistance:
        """The declared moment over the calculated one, if it is the lower."""
        declared, calculated = (
            self.moment(sense, free=False),
            self.calculated().moment(sense, free=False),
        )
        return declared_share(min(declared.value / calculated.value, 1), declared.clause)

    def _unheld(self, intercept: Resistance, sense: Sense) -> Resistance:
        """A moment intercept, lowered as the moment resistance is where the member is free."""
        share = min(self.moment(sense, free=True).value / self.moment(sense, free=False).value, 1.0)

        def lowered(show: Working) -> float:
            M_0 = intercept.shown(show)
            k_f = show(
                "k_f", share, meaning="moment resistance in free bending over that when held"
            )
            return show("M_0,f,Rd", k_f * M_0, "kNm", f"k_f {intercept.symbol}")

        return Resistance.of(lowered, "M_0,f,Rd", intercept.clause)

    def _lowered(self, sense: Sense, symbol: str, M: Number, show: Working) -> Number:
        """A calculated moment resistance, lowered as the declared one is below its own."""
        return show(
            "M_Rd", cast(Number, self._share(sense).shown(show) * M), "kNm", f"k_dec {symbol}"
        )

    def _with(
        self,
        rule: Interaction,
        moment: Resistance,
        force: Resistance,
        sense: Sense,
        own_force: bool,
    ) -> Interaction:
        """The standard's rule with the declared resistances. It keeps its own for the others."""
        own_moment = getattr(self.block, f"M_{sense}_kNm")
        return replace(
            rule,
            moment=moment if own_moment else rule.moment,
            force=force if own_force else rule.force,
        )


def _capped(own: Stiffness, cap: float) -> Stiffness:
    """A calculated stiffness that falls with the moment, but nowhere above `cap`."""
    second_moments = tuple(min(each, cap) for each in own.second_moments)

    def working(M: float, show: Working) -> None:
        own.working(M, show)
        meaning = f"{own.symbol}, held to what the declared value leaves"
        show("I_cap", float(np.interp(M, own.moments, second_moments)), "mm⁴", meaning=meaning)

    return Stiffness(own.moments, second_moments, "I_cap", own.clause, working)


_NO_RULE = "a safe-side rule, as the standard does not cover the profile"
