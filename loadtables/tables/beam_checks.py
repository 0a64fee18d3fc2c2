"""The checks of a uniformly loaded beam. Loads are in N/mm, which is kN/m."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, reduce

import numpy as np

from loadtables.catalogue.restraints import Points
from loadtables.catalogue.table import DeflectionLimit, Direction
from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Check, Step
from loadtables.core.text import Text
from loadtables.mechanics.demands import Demands
from loadtables.mechanics.lateral_buckling import Rigidity, critical_loads
from loadtables.sections.section import Section
from loadtables.standards.protocol import Interaction, Member, Resistance, Sense, Stiffness
from loadtables.standards.purlins import Verification
from loadtables.tables.lines import Diagram
from loadtables.tables.statics import Sag, Statics

SIGNS = (1, -1)  # of a moment under a downward load: sagging, then hogging

_UNIFORM = "for comparison, about the major axis: M_cr,0 is for a uniform moment between forks"


@dataclass(frozen=True, eq=False)
class BeamCheck(Check):
    """`pattern` gives, for the index of a span, the load pattern under which it is worst."""

    pattern: Callable[[int], int] = lambda span: 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Refusal(Check):
    """Stands for a rule that covers only some spans. At the others its load is zero."""

    reason: Text


@dataclass(frozen=True, eq=False)
class Loading:
    """One system under a load in one direction, at each of `spans` in mm.

    `member` says which section is checked, where the system has several. With `both_flanges`, a
    support presses on one flange or the other, whichever way its reaction acts.
    """

    statics: Statics
    direction: Direction
    spans: Floats
    member: str = ""
    both_flanges: bool = False

    @property
    def sign(self) -> int:
        return 1 if self.direction == "down" else -1

    @property
    def pressing(self) -> tuple[int, ...]:
        """The signs, under a downward load, of the reactions that press on a flange."""
        return SIGNS if self.both_flanges else (self.sign,)

    def sense(self, sign: int) -> Sense:
        """What becomes of a moment that a downward load makes sagging (1) or hogging (-1)."""
        return "down" if sign == self.sign else "up"

    def geometry(self, span: int) -> int:
        return span if len(self.statics.beam.lengths) > 1 else 0

    @cached_property
    def squares(self) -> Floats:
        return self.spans**2

    def diagram(self, check: Check, span: int) -> Diagram:
        pattern = check.pattern(span) if isinstance(check, BeamCheck) else 0
        load = self.sign * float(check.load[span])
        return self.statics.diagram(pattern, self.geometry(span), self.spans[span] / 1e3, load)

    def place(self, found: Demands, index: int, span: int) -> list[Step]:
        x = found.x[self.geometry(span), index] * self.spans[span] / 1e3
        place = Step("x", float(x), "m", "from the left end")
        return [*self.joints(span), self.loaded(found.pattern[index]), place]

    def joints(self, span: int) -> list[Step]:
        """What the coefficients of a beam with laps or sleeves depend on."""
        beam, g, steps = self.statics.beam, self.geometry(span), []
        if beam.joints is not None:
            reaches = beam.joints[g][beam.joints[g] > 0].reshape(-1, 2) * self.spans[span]
            listed = ", ".join(f"{left:g} + {right:g}" for left, right in reaches)
            steps.append(Step("Joints", listed, "mm", "left and right of each inner support"))
        if beam.rigidity is not None and beam.springs is None and (beam.rigidity != 1).any():
            listed = ", ".join(f"{own:.4g}" for own in beam.rigidity[beam.spanning, 1])
            steps.append(Step("Relative I_y", listed, "", "of each span; in a lap they add"))
        if beam.springs is not None and not beam.hinged.any():
            meaning = "E I_y of the profile, over L and the joint's tested stiffness"
            steps.append(Step("Joint flexibility", float(beam.springs[g].max()), "", meaning))
        return steps

    def loaded(self, pattern: int) -> Step:
        remark = f"the check is of {self.member}" if self.member else ""
        return Step("Loaded spans", self.statics.loaded(pattern), "", remark)


def bending(
    on: Loading, found: Demands, resistance: Resistance, name: str = "bending"
) -> BeamCheck:
    load = resistance.value / (found.most_moment * on.squares)
    return _alone(on, name, found, resistance, load, ("M", found.moment, "L²"))


def force(on: Loading, name: str, symbol: str, found: Demands, resistance: Resistance) -> BeamCheck:
    """A shear or a reaction, `symbol`_Ed, alone."""
    load = resistance.value / (found.most_force * on.spans)
    return _alone(on, name, found, resistance, load, (symbol, found.force, "L"))


def _alone(
    on: Loading,
    name: str,
    found: Demands,
    resistance: Resistance,
    load: Floats,
    action: tuple[str, Floats, str],
) -> BeamCheck:
    """`action` is its symbol, its coefficients, and the power of the span that they multiply."""
    symbol, shares, length = action

    def worst(span: int) -> int:
        return int(shares[on.geometry(span)].argmax())

    def working(span: int) -> list[Step]:
        i = worst(span)
        share = float(shares[on.geometry(span), i])
        return [
            *resistance.working(),
            *on.place(found, i, span),
            Step(f"c_{symbol}", share, "", f"{symbol}_Ed / (q {length})"),
            Step("q", float(load[span]), "kN/m", f"{resistance.symbol} / (c_{symbol} {length})"),
        ]

    criterion = f"{symbol}_Ed ≤ {resistance.symbol}"
    return BeamCheck(
        name,
        resistance.clause,
        criterion,
        load,
        working,
        pattern=lambda span: int(found.pattern[worst(span)]),
    )


def interaction(
    on: Loading, name: str, symbol: str, found: Demands, rule: Interaction
) -> BeamCheck:
    """A moment with the shear or reaction, `symbol`_Ed, that acts beside it."""
    m = found.moment / rule.moment.value * on.squares[:, None]
    f = found.force / rule.force.value * on.spans[:, None]
    loads = rule.factor(m, f)

    def working(span: int) -> list[Step]:
        i, g, L = int(loads[span].argmin()), on.geometry(span), on.spans[span]
        q, c_M, c_F = float(loads[span, i]), float(found.moment[g, i]), float(found.force[g, i])
        return [
            *rule.moment.working(),
            *rule.force.working(),
            *on.place(found, i, span),
            Step("c_M", c_M, "", "M_Ed / (q L²)"),
            Step(f"c_{symbol}", c_F, "", f"{symbol}_Ed / (q L)"),
            Step("q", q, "kN/m", "the load at which the criterion is just met"),
            Step("M_Ed", c_M * q * L**2 / 1e6, "kNm", "c_M q L²"),
            Step(f"{symbol}_Ed", c_F * q * L / 1e3, "kN", f"c_{symbol} q L"),
        ]

    return BeamCheck(
        name,
        rule.clause,
        rule.criterion,
        loads.min(axis=1),
        working,
        pattern=lambda span: int(found.pattern[loads[span].argmin()]),
    )


def verified(on: Loading, found: Verification) -> BeamCheck:
    """A standard's own requirement, at its worst place."""
    at, loads = found.at, found.loads

    def working(span: int) -> list[Step]:
        i = int(loads[span].argmin())
        c_M = Step("c_M", float(at.moment[on.geometry(span), i]), "", "M_Ed / (q L²)")
        return [*on.place(at, i, span), c_M, *found.working(span, i)]

    return BeamCheck(
        found.name,
        found.clause,
        found.criterion,
        loads.min(axis=1),
        working,
        pattern=lambda span: int(at.pattern[loads[span].argmin()]),
    )


def lowered(check: Check, share: float) -> Check:
    """By the share of a calculated moment resistance that a declared one leaves."""

    def working(span: int) -> list[Step]:
        *steps, load = check.working(span)
        return [
            *steps,
            replace(load, symbol="q_c"),
            Step("k_d", share, "", "declared over calculated moment, held"),
            Step("q", share * float(check.load[span]), "kN/m", "k_d q_c"),
        ]

    return replace(check, load=share * check.load, working=working)


def only(where: Bools, found: Sequence[Check]) -> list[Check]:
    """The checks, at some of the spans."""
    return [replace(check, load=np.where(where, check.load, np.inf)) for check in found]


def load_height(section: Section, restraint: Points, direction: Direction) -> float:
    """Above the shear centre, with a flange's load on its outer face."""
    bottom, top = section.faces
    centre = section.gross.shear_centre[1]
    worst = top if direction == "down" else bottom
    levels = {"top": top, "bottom": bottom, "shear-centre": centre, "worst": worst}
    return round(levels[restraint.load_at] - centre, 6)  # so that mirror images agree exactly


def lateral_torsional(
    on: Loading, section: Section, member: Member, per_span: int, height: float
) -> BeamCheck:
    """Each segment in each sense. `height` is the level of the load above the shear centre."""
    gross, parts, cos = section.gross, on.statics.segments(per_span), section.gross.u[0]
    rigidity = Rigidity(member.E * gross.Iv, member.G * gross.It, member.E * gross.Iw, gross.beta_u)
    senses = [
        # A segment without this sense of moment gets a token one, which never governs.
        (member.buckling(on.sense(sign)), np.maximum(peaks, 1e-12) * on.squares[:, None])
        for sign, peaks in zip(SIGNS, parts.peaks, strict=True)
        if peaks.any()
    ]

    def capacities(major: Floats) -> list[Floats]:
        return [rule.resistance(major * (unit / cos)) / unit for rule, unit in senses]

    def capacity(major: Floats) -> Floats:
        return reduce(np.minimum, capacities(major))

    # Only the share cos(theta) of the load bends the major axis, but all of it falls as it twists.
    major = critical_loads(parts, on.spans, rigidity, height / cos, on.sign, capacity)
    loads = capacity(major)

    def working(span: int) -> list[Step]:
        i, g, L = int(loads[span].argmin()), on.geometry(span), on.spans[span] / 1e3
        rule, unit = senses[int(np.argmin([each[span, i] for each in capacities(major)]))]
        M_cr = float(major[span, i] / cos * unit[span, i])
        wave = (math.pi / (parts.length[g, i] * on.spans[span])) ** 2
        uniform = math.sqrt(wave * rigidity.EIv * (rigidity.GIt + wave * rigidity.EIw))
        return [
            *on.joints(span),
            on.loaded(parts.pattern[i]),
            Step("x", float(parts.start[g, i] * L), "m", "from the left end to the segment"),
            Step("l", float(parts.length[g, i] * L), "m", "length of the segment"),
            Step("c_M", float(unit[span, i] / on.squares[span]), "", "M_Ed / (q L²) at its peak"),
            Step("z_g", height, "mm", "level of the load above the shear centre"),
            Step("I_v", gross.Iv, "mm⁴", "about the minor principal axis"),
            Step("M_cr", M_cr / 1e6, "kNm", "eigenvalue for the segment's moment diagram"),
            Step("M_cr / M_cr,0", M_cr * cos / uniform, "", _UNIFORM),
            *rule.working(M_cr),
            Step("q", float(loads[span, i]), "kN/m", f"{rule.symbol} / (c_M L²)"),
        ]

    rule = senses[0][0]
    return BeamCheck(
        "lateral-torsional-buckling",
        rule.clause,
        f"M_Ed ≤ {rule.symbol}",
        loads.min(axis=1),
        working,
        pattern=lambda span: int(parts.pattern[loads[span].argmin()]),
    )


def deflection(
    on: Loading, sag: Sag, stiffness: Stiffness, E: float, limit: DeflectionLimit
) -> BeamCheck:
    spans = on.spans[:, None]
    allowed = sag.length / limit.ratio * spans
    if limit.max_mm:
        allowed = np.minimum(allowed, limit.max_mm)
    per_stiffness = E / sag.deflection * allowed / on.squares[:, None] ** 2  # q / I
    moment = sag.moment * on.squares[:, None]
    loads = per_stiffness * second_moment(stiffness, per_stiffness * moment)

    def working(span: int) -> list[Step]:
        i, g = int(loads[span].argmin()), on.geometry(span)
        q = float(loads[span, i])
        return [
            *on.joints(span),
            on.loaded(sag.pattern[i]),
            Step("δ_max", float(allowed[span, i]), "mm", limit.name),
            Step("c_δ", float(sag.deflection[g, i]), "", "δ E I / (q L⁴)"),
            Step("c_M", float(sag.moment[g, i]), "", "M_ser / (q L²)"),
            Step("M_ser", q * moment[span, i] / 1e6, "kNm", "c_M q L², solved together with q"),
            *stiffness.working(q * moment[span, i]),
            Step("q", q, "kN/m", f"δ_max E {stiffness.symbol} / (c_δ L⁴)"),
        ]

    return BeamCheck(
        "deflection",
        stiffness.clause,
        f"δ ≤ {limit.name}",
        loads.min(axis=1),
        working,
        pattern=lambda span: sag.pattern[loads[span].argmin()],
    )


def second_moment(stiffness: Stiffness, curvature: Floats) -> Floats:
    """The I at which M / I(M) equals `curvature`, which is E times the true one."""
    starts, intercepts, slopes = _pieces(stiffness)
    piece = starts.searchsorted(curvature, side="right")
    result: Floats = intercepts[piece] / (1 - slopes[piece] * curvature)
    return result


@lru_cache(maxsize=8)
def _pieces(stiffness: Stiffness) -> tuple[Floats, Floats, Floats]:
    M, inertia = np.array(stiffness.moments), np.array(stiffness.second_moments)
    slopes = np.zeros(len(M))
    slopes[:-1] = (inertia[1:] - inertia[:-1]) / (M[1:] - M[:-1])
    return (M / inertia)[1:], inertia - slopes * M, slopes
