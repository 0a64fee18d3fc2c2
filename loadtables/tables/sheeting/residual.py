"""Continuous sheeting under pressure, whose inner supports may buckle and keep a tested moment.

After buckling, a support carries its residual moment, or its elastic one if that is less. The
spans and the reactions must resist what follows. In service the supports must stay elastic. A cell
takes this design only where it gives more than the elastic one.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

import numpy as np

from loadtables.catalogue.settings.declared import DeclaredSheeting, SheetInner
from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.core.checks import Check, Place
from loadtables.core.working import SILENT, STRIP_FORCE, STRIP_LOAD, STRIP_MOMENT, Working
from loadtables.mechanics.beam import Beam
from loadtables.standards.member import AnyResistance, Resistance
from loadtables.standards.purlins import CoversRedistribution
from loadtables.standards.sheeting import BALANCED, Seat
from loadtables.tables.beam import checks
from loadtables.tables.beam.checks import ANY_MOMENT, HOGGING, JUST_MET, Loading
from loadtables.tables.declared import DECLARED
from loadtables.tables.lines import Diagram
from loadtables.tables.sheeting.resistances import LaidSheet
from loadtables.tables.sheeting.statics import SheetSystem

BENDING, REACTION, IN_SERVICE = "residual-bending", "residual-reaction", "support-in-service"
_LOADS = 1e-6, 1e6  # kN/m2, between which the load of a check is sought
_HALVINGS = 46  # of that range, on a logarithmic scale; they leave 1e-12 of the load

# A moment or a force at each span and place, under the loads q.
_Action: TypeAlias = Callable[[Floats, Working], Floats]


class ResidualMoment(NamedTuple):
    """The characteristic residual moment of one bearing: none up to `L_min`, all from `L_max`."""

    L_min: float
    L_max: float
    M_max: float
    block: DeclaredSheeting

    @classmethod
    def of(cls, laid: LaidSheet, bearing: float) -> "ResidualMoment | None":
        """Linear between two bearing lengths, if both have one. A longer bearing gains nothing."""
        block, values = laid.declared("down")
        if not (block and block.has_residual):
            return None
        supports = sorted(values.inner, key=_length)
        below = [each for each in supports if _length(each) <= bearing * (1 + 1e-9)][-1:]
        above = [each for each in supports if _length(each) >= bearing * (1 - 1e-9)][:1]
        given = [each.residual for each in (*below, *above) if each.residual]
        if not below or len(given) < len(below) + len(above):
            return None
        lengths = [_length(each) for each in (*below, *above)]
        columns = np.array([(r.min_span_m, r.max_span_m, r.M_kNm_m * 1e3) for r in given]).T * 1e3
        L_min, L_max, M_max = (float(np.interp(bearing, lengths, each)) for each in columns)
        return cls(L_min, L_max, M_max, block)

    @property
    def clause(self) -> str:
        return f"{DECLARED}: {self.block.source}"

    def design(self, shorter: Floats, support: str, show: Working) -> Floats:
        """The design value at one support, where the `shorter` of two spans meets the other."""
        L_min = show("L_min", self.L_min, "m", clause=self.clause)
        L_max = show("L_max", self.L_max, "m", clause=self.clause)
        M_max = show("M_R,max", self.M_max, STRIP_MOMENT, clause=self.clause)
        gamma_M = show("γ_M", self.block.gamma_M, clause=self.clause)
        l_s = show(f"l_{support}", shorter, "m", meaning=f"the shorter span beside {support}")
        return show(
            f"M_R,{support}",
            M_max * np.clip((l_s - L_min) / (L_max - L_min), 0.0, 1.0) / gamma_M,
            STRIP_MOMENT,
            f"M_R,max min(max((l_{support} − L_min) / (L_max − L_min), 0), 1) / γ_M",
        )


def _length(support: SheetInner) -> float:
    return support.bearing_mm or 0.0


@dataclass(frozen=True, eq=False)
class _BuckledSheet:
    """The actions after buckling. Arrays are (spans, places), and a place has its own pattern."""

    system: SheetSystem
    residual: ResidualMoment

    @property
    def beam(self) -> Beam:
        return self.system.statics.beam

    @cached_property
    def shorter(self) -> Floats:
        """The shorter span beside each support, over the tabulated one."""
        shares = np.pad(self.beam.lengths[0], 1, constant_values=np.inf)
        return np.asarray(np.minimum(shares[:-1], shares[1:]))

    def support_moment(
        self, pattern: Ints, node: Ints, name: str, q: Floats, show: Working
    ) -> Floats:
        """The hogging moment at a support. It never exceeds the elastic one of that pattern."""
        L, c = self.system.spans[:, None], -self.beam.moments[0, pattern, node]
        if show and show.pick(node) in (0, self.beam.bays):
            return show(f"M_{name}", 0 * q, STRIP_MOMENT, meaning="at an end support")
        M_R = self.residual.design(self.shorter[node] * L, name, show)
        M_el = show(f"M_el,{name}", c * q * L**2, STRIP_MOMENT, meaning="elastic, hogging")
        formula = f"min(M_R,{name}, M_el,{name})"
        M: Floats = np.minimum(M_R, M_el)
        return show(f"M_{name}", M, STRIP_MOMENT, formula)

    def left_shear(
        self, pattern: Ints, bay: Ints, q: Floats, show: Working
    ) -> tuple[Floats, Floats, Floats]:
        """The shear and the moment at the left support a of a loaded span, and its length."""
        length = show("l", self.system.lengths[:, bay], "m", meaning="the span from a to b")
        M_a = self.support_moment(pattern, bay, "a", q, show)
        M_b = self.support_moment(pattern, bay + 1, "b", q, show)
        V_a = q * length / 2 + (M_a - M_b) / length
        return show("V_a", V_a, STRIP_FORCE, "q l / 2 + (M_a − M_b) / l"), M_a, length

    def span_moment(self, pattern: Ints, bay: Ints, q: Floats, show: Working) -> Floats:
        V_a, M_a, length = self.left_shear(pattern, bay, q, show)
        x = show("x_a", np.clip(V_a / q, 0.0, length), "m", "min(max(V_a / q, 0), l)")
        M = V_a * x - q * x**2 / 2 - M_a
        return show("M_Ed", M, STRIP_MOMENT, "V_a x_a − q x_a² / 2 − M_a")

    def end_reaction(self, pattern: Ints, bay: Ints, q: Floats, show: Working) -> Floats:
        """That at the left end. The system is symmetric, so the right one is no greater."""
        V_a, _, _ = self.left_shear(pattern, bay, q, show)
        return show("F_Ed", V_a, STRIP_FORCE, "V_a")

    def inner_reaction(self, pattern: Ints, node: Ints, q: Floats, show: Working) -> Floats:
        """That of the support b, which has the supports a and c beside it."""
        M_a, M_b, M_c = (
            self.support_moment(pattern, node + i, name, q, show)
            for i, name in enumerate("abc", -1)
        )
        left, right = (self.system.lengths[:, bay] for bay in (node - 1, node))
        show("l_ab", left, "m", meaning="the span to the left")
        show("l_bc", right, "m", meaning="the span to the right")
        loaded = (
            left * self.beam.loaded[pattern, node - 1] + right * self.beam.loaded[pattern, node]
        )
        show("l_q", loaded, "m", meaning="as much of the two as is loaded")
        F = q * loaded / 2 + (M_b - M_a) / left + (M_b - M_c) / right
        return show("F_Ed", F, STRIP_FORCE, "q l_q / 2 + (M_b − M_a) / l_ab + (M_b − M_c) / l_bc")

    @cached_property
    def loaded_spans(self) -> tuple[Ints, Ints]:
        """The patterns and bays of the loaded spans in the left half."""
        pattern, bay = np.nonzero(self.beam.loaded[:, : (self.beam.bays + 1) // 2])
        return pattern, bay

    @cached_property
    def end_spans(self) -> tuple[Ints, Ints]:
        pattern, bay = self.loaded_spans
        return pattern[bay == 0], bay[bay == 0]

    @cached_property
    def inner_supports(self) -> tuple[Ints, Ints]:
        """The patterns and nodes of the inner supports in the left half that have a load."""
        loaded = self.beam.loaded
        pattern, left = np.nonzero((loaded[:, :-1] | loaded[:, 1:])[:, : self.beam.bays // 2])
        return pattern, left + 1

    def checks(
        self, moment: AnyResistance, end: AnyResistance, inner: AnyResistance
    ) -> list[Check]:
        return [
            self._check(BENDING, self.span_moment, self.loaded_spans, moment),
            self._check(REACTION, self.end_reaction, self.end_spans, end),
            self._check(REACTION, self.inner_reaction, self.inner_supports, inner),
        ]

    def _check(
        self,
        name: str,
        action_at: Callable[[Ints, Ints, Floats, Working], Floats],
        places: tuple[Ints, Ints],
        resistance: AnyResistance,
    ) -> Check:
        (pattern, node), action = places, partial(action_at, *places)
        q = _just_met(action, resistance.value, (len(self.system.spans), len(node)))
        x = self.beam.positions[0, node] * self.system.spans[:, None]
        if name == BENDING:
            V_a, _, length = self.left_shear(*places, q, SILENT)
            x = x + np.clip(V_a / q, 0.0, length)

        def place(span: int) -> Place:
            worst = q[span].argmin()
            return Place(x_m=float(x[span, worst]) / 1e3, pattern=int(pattern[worst]))

        def working(span: int, show: Working) -> None:
            show = show.at(span, int(q[span].argmin()))
            show.state("Loaded spans", self.system.statics.loaded(place(span).pattern))
            show("x", x, "m", meaning="from the left end")
            resistance.shown(show)
            action(show("q", q, STRIP_LOAD, meaning=JUST_MET), show)

        criterion = f"{'M' if name == BENDING else 'F'}_Ed ≤ {resistance.symbol}"
        criterion += ": with the residual moment at the inner supports"
        return Check(name, resistance.clause, criterion, q.min(axis=1), working, place)

    def diagram(self, check: Check, span: int) -> Diagram:
        pattern, q = check.place(span).pattern, check.load[:, None]
        nodes, lengths = np.arange(self.beam.bays + 1), self.system.lengths[span, :, None]
        hogging = self.support_moment(np.array(pattern), nodes, "", q, SILENT)[span, :, None]
        share, loaded = np.linspace(0, 1, 33), self.beam.loaded[pattern]
        simple = q[span] * loaded[:, None] * lengths**2 * share * (1 - share) / 2
        M = simple - hogging[:-1] * (1 - share) - hogging[1:] * share
        at = self.beam.positions[0] * self.system.spans[span] / 1e3
        return Diagram(
            (at[:-1, None] + share * lengths / 1e3).ravel(),
            M.ravel() / 1e6,
            tuple(at.tolist()),
            tuple((float(at[i]), float(at[i + 1])) for i in np.flatnonzero(loaded)),
        )


def _just_met(action: _Action, resistance: Floats | float, shape: tuple[int, int]) -> Floats:
    """The loads at which an action, which grows with the load, reaches its resistance."""
    low, step = np.full(shape, _LOADS[0]), _LOADS[1] / _LOADS[0]
    for _ in range(_HALVINGS):
        step **= 0.5
        low = np.where(action(low * step, SILENT) <= resistance, low * step, low)
    return low


@dataclass(frozen=True, eq=False)
class RedistributedSheet:
    """One sheet in a system without overhangs, on one pair of bearings.

    `end` is the resistance of an end support. `load_factor` is the least ratio of the design load
    to the load in service.
    """

    laid: LaidSheet
    system: SheetSystem
    loading: Loading
    residual: ResidualMoment
    rules: CoversRedistribution
    end_mm: float
    end_seat: Seat
    inner_mm: float
    load_factor: float

    def better_of(self, elastic: Sequence[Check]) -> tuple[list[Check], Bools]:
        """The checks of the design that gives more at each span, and where that is this one."""
        shear = [check for check in elastic if check.name == "shear"]
        buckled = self._after_buckling(self._buckled)
        own = [*buckled, *self._of_shorter_spans(_least(buckled)), *self._in_service()]
        gains = _least([*own, *shear]) > _least(elastic) * (1 + 1e-9)
        others = [check for check in elastic if check not in shear]
        return [*shear, *checks.only(~gains, others), *checks.only(gains, own)], gains

    def forces(
        self, elastic: Callable[[Floats], Mapping[str, Floats]], gains: Bools, loads: Floats
    ) -> Mapping[str, Floats]:
        """The elastic reactions, which hold until a support buckles, or a greater one at an end."""
        forces, sheet = dict(elastic(loads)), self._buckled
        end = sheet.end_reaction(*sheet.end_spans, loads[:, None], SILENT).max(axis=1) / 1e3
        name = "end-reaction-per-m"
        return forces | {name: np.where(gains, np.maximum(end, forces[name]), forces[name])}

    def diagram(self, check: Check, span: int) -> Diagram:
        draws = self._buckled if check.name in (BENDING, REACTION) else self.loading
        return draws.diagram(check, span)

    @cached_property
    def _buckled(self) -> _BuckledSheet:
        return _BuckledSheet(self.system, self.residual)

    @cached_property
    def _reaction(self) -> AnyResistance:
        return self.laid.crippling(self.inner_mm, BALANCED, at_end=False)

    def _after_buckling(self, sheet: _BuckledSheet) -> list[Check]:
        moment = self.laid.span_moment("down", sheet.system.sagging)
        end = self.laid.crippling(self.end_mm, self.end_seat, at_end=True)
        return sheet.checks(moment, end, self._reaction)

    def _of_shorter_spans(self, loads: Floats) -> Iterator[Check]:
        """The limits that keep a longer span from carrying more, as a steep rise of M_R would.

        From a span at which a residual moment begins, the load first rises, if at all, and then
        falls. So the load of that span is the only one that can be lower.
        """
        for share in np.unique(self._buckled.shorter[1:-1]).tolist():
            span = self.residual.L_min / share
            if not (longer := self.system.spans > span).any():
                continue
            shorter = SheetSystem(self.system.statics, np.array([span]))
            found = self._after_buckling(_BuckledSheet(shorter, self.residual))
            check = min(found, key=lambda each: each.load[0])
            yield _as_at(check, span, longer & (loads > check.load[0]))

    def _in_service(self) -> Iterator[Check]:
        """The elastic checks of the inner supports, against what they may carry in service."""
        (supports,) = (group for group in self.system.supports if not group.at_end)
        assert supports.zone
        moment = self.laid.support_moment("down", supports.zone, self.inner_mm)
        rule = self.laid.declared_curve("down", self.inner_mm)
        rule = rule or self.laid.rules.bending_crippling(moment, self._reaction)
        rule = replace(rule, moment=self._service(rule.moment), force=self._service(rule.force))
        loading, reaction = self.loading, self._service(self._reaction)
        found = [
            checks.bending(loading, supports.hogging, self._service(moment), IN_SERVICE),
            checks.force(loading, IN_SERVICE, "F", supports.reactions(ANY_MOMENT), reaction),
            checks.interaction(loading, IN_SERVICE, "F", supports.reactions(HOGGING), rule),
        ]
        if shear := self.laid.shear("down"):
            rule = self.laid.rules.bending_shear(self._service(moment), self._service(shear))
            found.append(checks.interaction(loading, IN_SERVICE, "V", supports.hogging, rule))
        return (replace(check, clause=self.rules.service_clause) for check in found)

    def _service(self, resistance: AnyResistance) -> Resistance:
        """The elastic action of the design load at which that in service reaches its limit.

        Only a shear resistance can be a calculated one. It keeps its partial factor.
        """
        is_declared = resistance.clause.startswith(DECLARED)
        gamma_M, suffix = (self.residual.block.gamma_M, "Rk") if is_declared else (1.0, "Rd")
        stem, share = resistance.symbol.removesuffix(",Rd"), self.rules.service_share
        unit = STRIP_MOMENT if stem.startswith("M") else STRIP_FORCE

        def limit(show: Working) -> float:
            X_Rk = float(resistance.shown(show)) * gamma_M
            meaning = "the least ratio of the design load to the load in service"
            gamma_F = show("γ_F", self.load_factor, meaning=meaning)
            formula, clause = f"{share:g} γ_F {stem},{suffix}", self.rules.service_clause
            meaning = "the limit in service, raised to the design load"
            X_ser = share * gamma_F * X_Rk
            return show(f"{stem},ser", X_ser, unit, formula, clause, meaning=meaning)

        return Resistance.of(limit, f"{stem},ser", self.rules.service_clause)


def _least(found: Sequence[Check]) -> Floats:
    return np.asarray(np.min([check.load for check in found], axis=0))


def _as_at(check: Check, span: float, where: Bools) -> Check:
    """The check of one shorter span, as a limit on some longer ones."""

    def working(_: int, show: Working) -> None:
        meaning = "the span at which a residual moment begins; no longer one is given more"
        show("L_0", span, "m", meaning=meaning)
        check.working(0, show)

    place = Place(pattern=check.place(0).pattern)
    load = np.where(where, check.load[0], np.inf)
    return replace(check, load=load, working=working, place=lambda _: place)
