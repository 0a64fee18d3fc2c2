"""The checks of a beam whose support moments follow a tested moment-rotation curve.

Each check is a utilisation of the beam's state, at some places in every bay. Its load is the one at
which the load path first exceeds it. Arrays end in (spans, patterns, bays or joints).
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Check, Place
from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.joint_rotation import JointCurve, JointState, LoadPath, PathLimit
from loadtables.standards.member import CrossSection, Interaction, Resistance, Sense
from loadtables.standards.purlins import CoversRedistribution, Purlin
from loadtables.tables.beam.assembly import Assembly, BaySection
from loadtables.tables.beam.checks import HOGGING, JUST_MET, SAGGING, Loading
from loadtables.tables.declared import declared_share
from loadtables.tables.deflection_limit import allowed_deflection
from loadtables.tables.lines import Diagram

# In a bay: its supports, the ends of its length between joints, and the peak of its moment.
_Station: TypeAlias = Literal["left", "start", "peak", "end", "right"]
_Utilisation: TypeAlias = Callable[[JointState, Working], Floats]
_TINY = 1e-12  # keeps a place without any action from dividing by zero


class _Requirement(NamedTuple):
    """One check, at one station in the bays of a section, or else at the joints."""

    name: str
    clause: str
    criterion: str
    utilisation: _Utilisation
    part: BaySection | None = None
    station: _Station | None = None


@dataclass(frozen=True, eq=False)
class RedistributedBeam:
    """One profile in one system under a downward load, on cleats, with its top flange held."""

    assembly: Assembly
    loading: Loading
    joint: TestedJoint
    rules: CoversRedistribution

    @cached_property
    def _parts(self) -> tuple[BaySection, ...]:
        return self.assembly.inner + self.assembly.ends

    @cached_property
    def _curve(self) -> JointCurve:
        moments = tuple(M * 1e6 for M in self.joint.curve_M_kNm)
        return JointCurve(self.joint.curve_rotation_rad, moments)

    @cached_property
    def _tests(self) -> str:
        return f"{self.rules.clause}, with tests: {self.assembly.system.source}"

    @cached_property
    def _reaches(self) -> Floats:
        """How far the joints reach into each bay, in mm: (2 ends, spans, 1, bays)."""
        spans = self.loading.spans
        return np.moveaxis(self.assembly.system.reaches(spans), -1, 0)[:, :, None] * self._lengths

    @cached_property
    def _lengths(self) -> Floats:
        return self.loading.spans[:, None, None] * np.ones(self.assembly.system.spans)

    @cached_property
    def _drawings(self) -> dict[object, Callable[[int], Diagram]]:
        """The moment diagram of each check, by its `place`."""
        return {}

    def _path_under(self, M: Floats | float) -> LoadPath:
        """The load path with the stiffness that a sagging moment leaves each section."""
        EI = np.full(self._lengths.shape, np.inf)
        for part in self._parts:
            member = part.subject.member
            stiffness = member.stiffness("down", free=False)
            own = member.E * np.interp(M, stiffness.moments, stiffness.second_moments)
            EI = np.where(part.statics.bays, np.minimum(EI, np.reshape(own, (-1, 1, 1))), EI)
        return LoadPath(self._curve, self._lengths, EI, self.assembly.statics.beam.loaded)

    @cached_property
    def _path(self) -> LoadPath:
        """The load path with the least effective stiffness."""
        return self._path_under(np.inf)

    @memo
    def strength(self, sections: tuple[CrossSection, ...]) -> list[Check]:
        """`sections` has the resistances of the assembly's inner sections, then its end ones."""
        wanted = [self._reaction()]
        for part, section in zip(self._parts, sections, strict=True):
            wanted += self._in_spans(part, section)
            wanted += self._at_supports(part, section)
        return self._checks(self._path, wanted)

    def bending(self, part: BaySection, section: CrossSection, but: Sequence[Sense]) -> list[Check]:
        """Bending alone against further resistances of one section, `but` in some senses."""
        wanted = (each for each in self._in_spans(part, section, but) if each.name == "bending")
        return self._checks(self._path, [*wanted])

    def unloaded_spans(self, purlins: Sequence[Purlin], shares: Sequence[float]) -> list[Check]:
        """The free flange of spans without load. `shares` are those that declared moments leave."""
        if self._path.loaded.all():
            return []
        wanted = [
            self._free_flange(part, purlin, share, station)
            for part, purlin, share in zip(self._parts, purlins, shares, strict=True)
            for station in ("start", "end")
        ]
        return self._checks(self._path, wanted)

    @memo
    def service(self, limit: DeflectionLimit) -> list[Check]:
        """A first pass with the greatest stiffness bounds the moment, which sets the second's."""
        stiff = self._path_under(0.0)
        first = stiff.limit(lambda state: self._deflection(stiff, limit, state, SILENT))
        q = np.where(first.reached, first.greatest, stiff.states.q[..., 0].max(axis=0)).min(axis=1)
        path = self._path_under(
            self._actions(stiff.under(q), "peak", SAGGING, SILENT)[0].max(axis=(1, 2))
        )
        clause = self._parts[0].subject.member.stiffness("down", free=False).clause
        criterion, used = f"δ ≤ δ_max: {limit.name}", partial(self._deflection, path, limit)
        deflection = _Requirement("deflection", clause, criterion, used, self._parts[0])
        return [*self._checks(path, [deflection]), *self._in_service]

    @cached_property
    def _in_service(self) -> list[Check]:
        share = self.rules.service_share

        def utilisation(state: JointState, show: Working) -> Floats:
            M_j = show("M_j,Rd", max(self._curve.moments), "kNm", meaning="the peak of the curve")
            return show("M_ser", state.M, "kNm", meaning="at the support") / (share * M_j)

        clause, criterion = self.rules.service_clause, f"M_ser ≤ {share:g} M_j,Rd"
        wanted = _Requirement("joint-in-service", clause, criterion, utilisation)
        return self._checks(self._path, [wanted])

    def support_forces(self, loads: Floats) -> Mapping[str, Floats]:
        """As `Statics.support_forces`. Those count too: a joint may exceed its curve."""
        q = np.nan_to_num(loads, nan=_TINY)
        state = self._path.under(q)
        left, right = self._path.end_shears(state)
        outer = np.stack([left[..., 0], right[..., -1]], axis=-1)
        inner = right[..., :-1] + left[..., 1:]
        found = {
            "end-reaction": outer,
            "inner-reaction": inner,
            "reversed-reaction": -np.concatenate([outer, inner], axis=-1),
        }
        total = q * self.loading.spans
        return {
            name: np.maximum(elastic, found[name].max(axis=(1, 2)) / total)
            for name, elastic in self.loading.statics.support_forces.items()
        }

    def diagram(self, check: Check, span: int) -> Diagram:
        return self._drawings[check.place](span)

    def _x(self, state: JointState, station: _Station) -> Floats:
        """The distance of a station from the left support of each bay."""
        start, end = self._reaches[0], self._lengths - self._reaches[1]
        if station == "peak":
            return np.asarray(
                np.clip(self._path.end_shears(state)[0] / (state.q + _TINY), start, end)
            )
        fixed: dict[str, Floats] = {
            "left": 0 * start,
            "start": start,
            "end": end,
            "right": self._lengths,
        }
        return fixed[station]

    def _bay(self, state: JointState, show: Working) -> tuple[Floats, Floats, Floats, Floats]:
        """The load on each bay, its length, and the moments at its ends."""
        q_b = show("q_b", state.q * self._path.loaded, "kN/m", meaning="on this span")
        M_a, M_b = self._path.end_moments(state)
        meaning = "hogging at its {} support, on the tested curve"
        show("M_a", M_a, "kNm", meaning=meaning.format("left"))
        show("M_b", M_b, "kNm", meaning=meaning.format("right"))
        return q_b, show("l", self._lengths, "mm", meaning="of this span"), M_a, M_b

    def _actions(
        self, state: JointState, station: _Station, sign: int, show: Working
    ) -> tuple[Floats, Floats]:
        """The sagging (1) or hogging (-1) moment at a station, or zero, and the shear there."""
        q_b, length, M_a, M_b = self._bay(state, show)
        x = show("x_b", self._x(state, station), "mm", meaning="from its left support")
        M = q_b * x * (length - x) / 2 - M_a * (1 - x / length) - M_b * x / length
        show("M_Ed", np.abs(M), "kNm", "|q_b x_b (l − x_b) / 2 − M_a (1 − x_b / l) − M_b x_b / l|")
        V = np.abs(q_b * (length / 2 - x) + (M_a - M_b) / length)
        show("V_Ed", V, "kN", "|q_b (l / 2 − x_b) + (M_a − M_b) / l|")
        return np.maximum(sign * M, 0.0), V

    def _in_spans(
        self, part: BaySection, section: CrossSection, but: Sequence[Sense] = ()
    ) -> Iterator[_Requirement]:
        """The single section. Over a support without a lap or sleeve, the tests stand for it."""

        def bending(station: _Station, sign: int, moment: Resistance) -> _Utilisation:
            def utilisation(state: JointState, show: Working) -> Floats:
                return self._actions(state, station, sign, show)[0] / moment.shown(show)

            return utilisation

        def with_shear(station: _Station, sign: int, rule: Interaction) -> _Utilisation:
            def utilisation(state: JointState, show: Working) -> Floats:
                M, V = self._actions(state, station, sign, show)
                return (M > 0) * _used(rule, M / rule.moment.shown(show), V, show)

            return utilisation

        cases: list[tuple[_Station, int, Sense]] = [("peak", SAGGING, "down")]
        if self.assembly.system.jointed:
            cases += [("start", HOGGING, "up"), ("end", HOGGING, "up")]
            cases += [("start", SAGGING, "down"), ("end", SAGGING, "down")]
        for station, sign, sense in (case for case in cases if case[2] not in but):
            moment = section.moment(sense, free=False)
            rule = section.bending_shear(sense, free=False, cleated=True)
            used, criterion = bending(station, sign, moment), f"M_Ed ≤ {moment.symbol}"
            if station == "peak" or sign == HOGGING:
                yield _Requirement("bending", moment.clause, criterion, used, part, station)
            used = with_shear(station, sign, rule)
            yield _Requirement("bending+shear", rule.clause, rule.criterion, used, part, station)

    def _at_supports(self, part: BaySection, section: CrossSection) -> Iterator[_Requirement]:
        """One section takes the whole shear, which meets the moment that the joint has left.

        That is the greatest moment which the curve still has ahead of the joint's rotation.
        """
        shear = section.shear(cleated=True)
        rule = section.bending_shear("up", free=False, cleated=True)
        criterion = rule.inequality.format(M="M_j,Rd", F=rule.force.symbol)

        def alone(station: _Station, state: JointState, show: Working) -> Floats:
            return self._actions(state, station, HOGGING, show)[1] / shear.shown(show)

        def with_moment(station: _Station, state: JointState, show: Working) -> Floats:
            M, V = self._actions(state, station, HOGGING, show)
            ends = [(0, 0)] * (state.theta.ndim - 1) + [(1, 0) if station == "left" else (0, 1)]
            theta = show("θ", np.pad(state.theta, ends), "rad", meaning="of the joint")
            M_j = self._curve.resistance(theta) + _TINY
            show("M_j,Rd", M_j, "kNm", meaning="the greatest of the curve from θ onwards")
            return _used(rule, np.minimum(M / M_j, 1.0), V, show)

        stations: tuple[_Station, ...] = "left", "right"
        for station in stations:
            used = partial(alone, station)
            yield _Requirement("shear", shear.clause, f"V_Ed ≤ {shear.symbol}", used, part, station)
            used = partial(with_moment, station)
            yield _Requirement("bending+shear", rule.clause, criterion, used, part, station)

    def _reaction(self) -> _Requirement:
        def utilisation(state: JointState, show: Working) -> Floats:
            assert self.joint.curve_R_kN
            left, right = self._path.end_shears(state)
            show("θ", state.theta, "rad", meaning="of the joint")
            show("M_Ed", state.M, "kNm", meaning="on the tested curve")
            F = show("F_Ed", right[..., :-1] + left[..., 1:], "kN", meaning="from both spans")
            return F / show("R_j,Rd", self.joint.curve_R_kN * 1e3, "kN", meaning="in the tests")

        return _Requirement("joint", self._tests, "F_Ed ≤ R_j,Rd", utilisation)

    def _free_flange(
        self, part: BaySection, purlin: Purlin, share: float, station: _Station
    ) -> _Requirement:
        resistance = partial(self.rules.unloaded_span, purlin, self._lengths)
        M_Rd, k_dec = resistance(SILENT), declared_share(share)

        def utilisation(state: JointState, show: Working) -> Floats:
            M = self._actions(state, station, HOGGING, show)[0] * ~self._path.loaded
            allowed = resistance(show) if show else M_Rd
            return M / (k_dec.shown(show if share < 1 else SILENT) * allowed)

        criterion = "M_Ed ≤ k_dec M_fl,Rd" if share < 1 else "M_Ed ≤ M_fl,Rd"
        return _Requirement("free-flange", self.rules.clause, criterion, utilisation, part, station)

    def _deflection(
        self, path: LoadPath, limit: DeflectionLimit, state: JointState, show: Working
    ) -> Floats:
        q_b, length, M_a, M_b = self._bay(state, show)
        EI = show("EI", path.EI, "N mm²", meaning="effective, under a bound on the service moment")
        xi = show("ξ", path.deepest(state), meaning="where the span deflects most, over l")
        simple = q_b * length**2 * (xi - 2 * xi**3 + xi**4) / 4
        held_back = xi * (1 - xi) * (M_a * (2 - xi) + M_b * (1 + xi))
        delta = show(
            "δ",
            np.abs(simple - held_back) * length**2 / (6 * EI),
            "mm",
            "|q_b l² (ξ − 2 ξ³ + ξ⁴) / 4 − ξ (1 − ξ) (M_a (2 − ξ) + M_b (1 + ξ))| l² / (6 EI)",
        )
        allowed = allowed_deflection(limit, length, "l", SILENT)
        return delta / show("δ_max", allowed, "mm", meaning=limit.name)

    def _checks(self, path: LoadPath, wanted: Sequence[_Requirement]) -> list[Check]:
        """The checks of some requirements, and last that of the greatest load on the path.

        That one also stands for a requirement which fails while the load is below an earlier peak.
        """
        loads = path.states.q[..., 0]
        found, greatest = [], loads.max(axis=0)
        for each in wanted:
            limit = path.limit(lambda state: _in_bays(each, state))  # noqa: B023
            fallen = limit.greatest > limit.state.q[..., 0] * (1 + 1e-9)
            greatest = np.where(
                limit.reached & fallen, np.minimum(greatest, limit.greatest), greatest
            )
            found.append(self._check(path, each, limit._replace(reached=limit.reached & ~fallen)))

        def turned(state: JointState, show: Working) -> Floats:
            show("θ", state.theta, "rad", meaning="of the joint that has turned most")
            show("M_Ed", state.M, "kNm", meaning="on the tested curve")
            show("q_max", state.q, "kN/m", meaning="the greatest load on the path")
            return state.theta

        criterion = "q ≤ q_max: the curve ends here, or the beam carries no more beyond it"
        peak = path.at((loads >= greatest).argmax(axis=0))
        last = PathLimit(peak, np.ones(greatest.shape, dtype=bool), greatest)
        return [
            *found,
            self._check(path, _Requirement("joint", self._tests, criterion, turned), last),
        ]

    def _check(self, path: LoadPath, wanted: _Requirement, limit: PathLimit) -> Check:
        state, words = limit.state, wanted.part.words if wanted.part and wanted.station else ""
        loads = np.where(limit.reached, state.q[..., 0], np.inf)

        def worst(span: int) -> tuple[int, int, int]:
            pattern = int(loads[span].argmin())
            return span, pattern, int(_in_bays(wanted, state)[span, pattern].argmax())

        def place(span: int) -> Place:
            index, L = worst(span), float(self.loading.spans[span])
            if wanted.part and not wanted.station:
                return Place(pattern=index[1])
            x = Working(index).pick(self._x(state, wanted.station)) if wanted.station else L
            return Place(words, (index[2] * L + x) / 1e3, index[1])

        def working(span: int, show: Working) -> None:
            show, at = show.at(*worst(span)), place(span)
            remark = f"the check is of {words}" if words else ""
            show.state("Loaded spans", self.loading.statics.loaded(at.pattern), meaning=remark)
            if words and wanted.part and self.assembly.ends:
                t = wanted.part.subject.profile.geometry.wall.t
                show("t", t, "mm", meaning="design thickness of that section")
            rotations = ", ".join(f"{theta:.4g}" for theta in state.theta[span, at.pattern])
            show.state("Joint rotations", rotations, "rad", meaning="with slip, from the left")
            show("q", state.q, "kN/m", meaning=JUST_MET)
            wanted.utilisation(state, show)

        self._drawings[place] = lambda span: _diagram(path, state, *worst(span)[:2])
        load = loads.min(axis=1)
        return Check(wanted.name, wanted.clause, wanted.criterion, load, working, place)


def _in_bays(wanted: _Requirement, state: JointState) -> Floats:
    """The utilisation, in those bays where the requirement's section lies."""
    used = wanted.utilisation(state, SILENT)
    return np.where(wanted.part.statics.bays, used, 0.0) if wanted.part and wanted.station else used


def _used(rule: Interaction, m: Floats, V: Floats, show: Working) -> Floats:
    """The utilisation of a rule for bending with shear, where the moment takes a share `m`."""
    v = V / rule.force.shown(show)
    return 1 / rule.factor(*np.broadcast_arrays(np.maximum(m, _TINY), np.maximum(v, _TINY)))


def _diagram(path: LoadPath, state: JointState, span: int, pattern: int) -> Diagram:
    L, share = float(path.lengths[span, 0, 0]), np.linspace(0, 1, 33)
    M_a, M_b = (each[span, pattern, :, None] for each in path.end_moments(state))
    loaded: Bools = path.loaded[pattern]
    w = state.q[span, pattern] * loaded[:, None] * L**2
    M = w * share * (1 - share) / 2 - M_a * (1 - share) - M_b * share
    nodes = np.arange(len(loaded) + 1) * L / 1e3
    return Diagram(
        (nodes[:-1, None] + share * L / 1e3).ravel(),
        M.ravel() / 1e6,
        tuple(nodes.tolist()),
        tuple((float(nodes[i]), float(nodes[i + 1])) for i in np.flatnonzero(loaded)),
    )
