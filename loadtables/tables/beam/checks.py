"""The checks of a uniformly loaded beam, or strip of sheeting. Loads are in N/mm.

Each check is one function that gives its loads as an array of (spans, places), and shows how. The
sweep calls it silently and takes the least at each span. A calculation sheet calls it again.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from loadtables.catalogue.settings.restraints import Points
from loadtables.catalogue.settings.table import DeflectionLimit, Direction
from loadtables.core.arrays import Bools, Floats, Ints, quotient, round_significant
from loadtables.core.checks import Check, Place
from loadtables.core.working import SILENT, PrintedUnit, Working
from loadtables.mechanics.demands import Demands
from loadtables.mechanics.lateral_buckling import Rigidity, Segments, critical_loads
from loadtables.sections.section import Section
from loadtables.standards.member import AnyResistance, Interaction, Member, Sense, Stiffness
from loadtables.standards.purlins import Verification
from loadtables.tables.beam.statics import Sag, Statics
from loadtables.tables.deflection_limit import allowed_deflection
from loadtables.tables.lines import Diagram

SAGGING, HOGGING = SIGNS = (1, -1)  # of a moment under a downward load
ANY_MOMENT = 0  # in place of a sign: a force is taken whatever the moment beside it
JUST_MET = "the load at which the criterion is just met"


class ActionUnits(NamedTuple):
    """The units in which a calculation sheet prints a load, a moment and a force."""

    load: str | PrintedUnit = "kN/m"
    moment: str | PrintedUnit = "kNm"
    force: str | PrintedUnit = "kN"


class Candidates(NamedTuple):
    """The places at which a check may be worst: a load pattern each, and a share of the span.

    `to` names what `x` is measured to, if that is not the section itself.
    """

    pattern: Ints | Sequence[int]
    x: Floats | None = None
    to: str = ""


@dataclass(frozen=True, eq=False)
class Loading:
    """One system under a load in one direction, at each of `spans` in mm.

    `member` says which section is checked, where the system has several, and `t` is its design
    thickness if that is not the profile's. With `both_flanges`, a
    support presses on one flange or the other, whichever way its reaction acts.
    """

    statics: Statics
    direction: Direction
    spans: Floats
    member: str = ""
    t: float | None = None
    both_flanges: bool = False
    units: ActionUnits = ActionUnits()  # noqa: RUF009 - a named tuple cannot change

    @property
    def sign(self) -> int:
        return 1 if self.direction == "down" else -1

    @property
    def pressing(self) -> tuple[int, ...]:
        """The signs, under a downward load, of the reactions that press on a flange."""
        return SIGNS if self.both_flanges else (self.sign,)

    def sense(self, sign: int) -> Sense:
        """The sense of a moment that a downward load makes sagging (1) or hogging (-1)."""
        return "down" if sign == self.sign else "up"

    @cached_property
    def L(self) -> Floats:
        """The spans as a column, to stand against the places."""
        return self.spans[:, None]

    @cached_property
    def L2(self) -> Floats:
        return self.L**2

    def segments(self, restraint: Points) -> Segments:
        """The lengths between restraints that can govern."""
        if restraint.spacing_mm:
            return _spaced_segments(self.statics, tuple(restraint.spacing_mm / self.spans))
        return self.statics.segments(restraint.per_span)

    def check(
        self,
        name: str,
        clause: str,
        criterion: str,
        among: Candidates,
        loads: Callable[[Working], Floats],
    ) -> Check:
        """The check that is met at each of `among` up to its `loads`, at the worst of them."""
        each = loads(SILENT)

        def place(span: int) -> Place:
            worst = int(each[span].argmin())
            x = None if among.x is None else Working((span, worst)).pick(among.x * self.L / 1e3)
            return Place(self.member, x, int(among.pattern[worst]))

        def working(span: int, show: Working) -> None:
            show = show.at(span, int(each[span].argmin()))
            self._show_joints(span, show)
            remark = f"the check is of {self.member}" if self.member else ""
            show.state("Loaded spans", self.statics.loaded(place(span).pattern), meaning=remark)
            if self.t:
                show("t", self.t, "mm", meaning="design thickness of that section")
            if among.x is not None:
                show("x", among.x * self.L, "m", meaning=f"from the left end {among.to}".strip())
            loads(show)

        least = each[:, 0] if each.shape[1] == 1 else each.min(axis=1)
        return Check(name, clause, criterion, least, working, place)

    def show_moment(self, c_M: Floats, q: Floats, show: Working) -> None:
        if show:
            show("M_Ed", c_M * q * self.L**2, self.units.moment, "c_M q L²")

    def show_force(self, symbol: str, c_F: Floats, q: Floats, show: Working) -> None:
        if show:
            show(f"{symbol}_Ed", c_F * q * self.L, self.units.force, f"c_{symbol} q L")

    def diagram(self, check: Check, span: int) -> Diagram:
        load, pattern = self.sign * float(check.load[span]), check.place(span).pattern
        return self.statics.diagram(pattern, self._geometry(span), self.spans[span] / 1e3, load)

    def _geometry(self, span: int) -> int:
        return span if len(self.statics.beam.lengths) > 1 else 0

    def _show_joints(self, span: int, show: Working) -> None:
        """Show what the coefficients of a beam with laps or sleeves depend on."""
        beam, g = self.statics.beam, self._geometry(span)
        if beam.joints is not None:
            reaches = beam.joints[g][beam.joints[g] > 0].reshape(-1, 2) * self.spans[span]
            listed = ", ".join(f"{left:g} + {right:g}" for left, right in reaches)
            show.state("Joints", listed, "mm", meaning="left and right of each inner support")
        if beam.rigidity is not None and beam.springs is None and (beam.rigidity != 1).any():
            listed = ", ".join(f"{own:.4g}" for own in beam.rigidity[beam.spanning, 1])
            show.state("Relative I_y", listed, meaning="of each span; in a lap they add")
        if beam.springs is not None and not beam.hinged.any():
            meaning = "E I_y of the profile, over L and the joint's tested stiffness"
            show("Joint flexibility", float(beam.springs[g].max()), meaning=meaning)


@lru_cache(maxsize=4)
def _spaced_segments(statics: Statics, spacing: tuple[float, ...]) -> Segments:
    """All profiles share them."""
    return statics.spaced_segments(np.array(spacing))


def bending(loading: Loading, at: Demands, moment: AnyResistance, name: str = "bending") -> Check:
    """A moment alone."""

    def loads(show: Working) -> Floats:
        M_Rd, c_M = moment.shown(show), show("c_M", at.moment, meaning="M_Ed / (q L²)")
        q = show(
            "q",
            quotient(M_Rd, c_M * loading.L2),
            loading.units.load,
            f"{moment.symbol} / (c_M L²)",
        )
        loading.show_moment(c_M, q, show)
        return q

    among = Candidates(at.pattern, at.x)
    return loading.check(name, moment.clause, f"M_Ed ≤ {moment.symbol}", among, loads)


def force(
    loading: Loading, name: str, symbol: str, at: Demands, resistance: AnyResistance
) -> Check:
    """A shear or a reaction, `symbol`_Ed, alone."""

    def loads(show: Working) -> Floats:
        F_Rd = resistance.shown(show)
        c_F = show(f"c_{symbol}", at.force, meaning=f"{symbol}_Ed / (q L)")
        formula = f"{resistance.symbol} / (c_{symbol} L)"
        q = show("q", quotient(F_Rd, c_F * loading.L), loading.units.load, formula)
        loading.show_force(symbol, c_F, q, show)
        return q

    criterion = f"{symbol}_Ed ≤ {resistance.symbol}"
    return loading.check(name, resistance.clause, criterion, Candidates(at.pattern, at.x), loads)


def interaction(loading: Loading, name: str, symbol: str, at: Demands, rule: Interaction) -> Check:
    """A moment with the shear or reaction, `symbol`_Ed, that acts beside it."""

    def loads(show: Working) -> Floats:
        M_Rd, F_Rd = rule.moment.shown(show), rule.force.shown(show)
        c_M = show("c_M", at.moment, meaning="M_Ed / (q L²)")
        c_F = show(f"c_{symbol}", at.force, meaning=f"{symbol}_Ed / (q L)")
        q = rule.factor(c_M / M_Rd * loading.L2, c_F / F_Rd * loading.L)
        show("q", q, loading.units.load, meaning=JUST_MET)
        loading.show_moment(c_M, q, show)
        loading.show_force(symbol, c_F, q, show)
        return q

    return loading.check(name, rule.clause, rule.criterion, Candidates(at.pattern, at.x), loads)


def verified(loading: Loading, rule: Verification) -> Check:
    """A standard's own requirement on a purlin."""
    among = Candidates(rule.places.pattern, rule.places.x)
    check = loading.check(rule.name, rule.clause, rule.criterion, among, rule.loads)
    if not (draw := rule.shape):
        return check
    return replace(check, shape=lambda span: draw(span, int(rule.loads(SILENT)[span].argmin())))


def verified_or_refused(loading: Loading, rule: Verification) -> list[Check]:
    """The check of a requirement, with its refusal of some spans if it has one."""
    check = verified(loading, rule)
    if not rule.refusal:
        return [check]
    reason, where = rule.refusal
    refusal = replace(check, load=np.where(where, 0.0, np.inf), refusal=reason)
    return [*only(~where, [check]), refusal]


def lowered(loading: Loading, check: Check, factor: AnyResistance) -> Check:
    """A check whose load q is then multiplied by a factor, which may vary with the span.

    Where the factor is 1, the working is that of the check alone.
    """

    def load(show: Working) -> Floats:
        lower = factor.shown(show) * check.load[:, None]
        return show("q_red", lower, loading.units.load, f"{factor.symbol} q")

    def working(span: int, show: Working) -> None:
        check.working(span, show)
        if show.at(span, 0).pick(factor.value) < 1:
            load(show.at(span, 0))

    return replace(check, load=load(SILENT)[:, 0], working=working)


def only(where: Bools, checks: Sequence[Check]) -> list[Check]:
    """The checks, at some of the spans."""
    return [replace(check, load=np.where(where, check.load, np.inf)) for check in checks]


def load_height(section: Section, restraint: Points, direction: Direction) -> float:
    """The level of the load above the shear centre. A flange's load is on its outer face."""
    bottom, top = section.faces
    centre = section.gross.shear_centre[1]
    worst = top if direction == "down" else bottom
    levels = {"top": top, "bottom": bottom, "shear-centre": centre, "worst": worst}
    return round(levels[restraint.load_at] - centre, 6)  # so that mirror images agree exactly


def lateral_torsional(
    loading: Loading, section: Section, member: Member, restraint: Points, height: float
) -> Check:
    """Buckling of each segment in each sense, under a load `height` above the shear centre."""
    gross, parts, cos = section.gross, loading.segments(restraint), section.gross.u[0]
    rigidity = Rigidity(member.E * gross.Iv, member.G * gross.It, member.E * gross.Iw, gross.beta_u)
    senses = [
        # A segment without this sense of moment gets a token one, which never governs.
        (member.buckling(loading.sense(sign)), np.maximum(peaks, 1e-12) * loading.L2)
        for sign, peaks in zip(SIGNS, parts.peaks, strict=True)
        if peaks.any()
    ]

    def capacities(major: Floats) -> list[Floats]:
        return [rule.resistance(major * (unit / cos), SILENT) / unit for rule, unit in senses]

    # Only the share cos(theta) of the load bends the major axis, but all of it falls as it twists.
    major = critical_loads(
        parts,
        loading.spans,
        rigidity,
        height / cos,
        loading.sign,
        lambda major: reduce(np.minimum, capacities(major)),
    )

    def loads(show: Working) -> Floats:
        if not show:
            return reduce(np.minimum, capacities(major))
        # The senses can tie in the elastic range, and the one with the greater moment is shown.
        ranks = [
            (round_significant(show.pick(load), 8), -show.pick(unit))
            for load, (_, unit) in zip(capacities(major), senses, strict=True)
        ]
        rule, unit = senses[ranks.index(min(ranks))]
        length = show("l", parts.length * loading.L, "m", meaning="length of the segment")
        c_M = show("c_M", unit / loading.L**2, meaning="M_Ed / (q L²) at its peak")
        show("z_g", height, "mm", meaning="level of the load above the shear centre")
        show("I_v", gross.Iv, "mm⁴", meaning="about the minor principal axis")
        M_cr = major * (unit / cos)
        show("M_cr", M_cr, "kNm", meaning="eigenvalue for the segment's moment diagram")
        wave = (math.pi / length) ** 2
        uniform = np.sqrt(wave * rigidity.EIv * (rigidity.GIt + wave * rigidity.EIw))
        meaning = "for comparison: M_cr,0 is for a uniform major-axis moment between forks"
        show("M_cr / M_cr,0", M_cr * cos / uniform, meaning=meaning)
        q = show("q", rule.resistance(M_cr, show) / unit, "kN/m", f"{rule.symbol} / (c_M L²)")
        loading.show_moment(c_M, q, show)
        return q

    first, among = senses[0][0], Candidates(parts.pattern, parts.start, "to the segment")
    criterion = f"M_Ed ≤ {first.symbol}"
    return loading.check("lateral-torsional-buckling", first.clause, criterion, among, loads)


def deflection(
    loading: Loading, sag: Sag, stiffness: Stiffness, E: float, limit: DeflectionLimit
) -> Check:
    """The deflection of each bay, with the stiffness that its service moment leaves."""

    def loads(show: Working) -> Floats:
        length = show(
            "l", sag.length * loading.L, "mm", meaning="that the limit is measured against"
        )
        allowed = allowed_deflection(limit, length, "l", show, meaning=limit.name)
        c_delta = show("c_δ", sag.deflection, meaning="δ E I / (q L⁴)")
        moment = show("c_M", sag.moment, meaning="M_ser / (q L²)") * loading.L2
        per_stiffness = E / c_delta * allowed / loading.L**4  # q / I
        inertia = second_moment(stiffness, per_stiffness * moment)
        q = per_stiffness * inertia
        if show:
            show(
                "M_ser",
                q * moment,
                loading.units.moment,
                meaning="c_M q L², solved together with q",
            )
            stiffness.working(show.pick(q * moment), show)
            show("q", q, loading.units.load, f"δ_max E {stiffness.symbol} / (c_δ L⁴)")
            delta = c_delta * q * loading.L**4 / (E * inertia)
            show("δ", delta, "mm", f"c_δ q L⁴ / (E {stiffness.symbol})")
        return q

    criterion = f"δ ≤ δ_max: {limit.name}"
    return loading.check("deflection", stiffness.clause, criterion, Candidates(sag.pattern), loads)


def second_moment(stiffness: Stiffness, curvature: Floats) -> Floats:
    """The I at which M / I(M) equals `curvature`, which is E times the true one."""
    starts, intercepts, slopes = _straights(stiffness)
    piece = starts.searchsorted(curvature, side="right")
    result: Floats = intercepts[piece] / (1 - slopes[piece] * curvature)
    return result


@lru_cache(maxsize=8)
def _straights(stiffness: Stiffness) -> tuple[Floats, Floats, Floats]:
    """The M / I at which each straight piece of I(M) begins, with its intercept and its slope."""
    M, inertia = np.array(stiffness.moments), np.array(stiffness.second_moments)
    slopes = np.zeros(len(M))
    slopes[:-1] = (inertia[1:] - inertia[:-1]) / (M[1:] - M[:-1])
    return (M / inertia)[1:], inertia - slopes * M, slopes
