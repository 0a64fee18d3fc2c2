"""The free flange of a whole line under a downward load, in second order: EN 1993-1-3 10.1.2.

The line twists about its held flange. Each of its lowest modes has the bow of EN 1993-1-1
5.3.2(11), and the worst of them at a point is added to the stress of the straight line there.
A case is one way to lay the sections, under one load pattern.

The lowest modes are two for each span, and at least six. The stresses of the moment, the twist and
the bow are added with their signs. Only compression is limited here: as in 10.1.4.1, a stretched
flange is checked for the moment alone. The two sections of a lap share the moment by their W_eff,
and a rigid sleeve is one unbroken section. The elements are polynomials, whose degree is raised
until the load settles.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.core.checks import TwistedShape
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.mechanics.limit_load import limit_load
from loadtables.mechanics.line_mesh import line_mesh, row_places
from loadtables.mechanics.twisting_line import TOLERANCE, LineModes, batches, refined
from loadtables.standards.en1993.buckling_curves import IMPERFECTION
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins.fixing import Fixing
from loadtables.standards.en1993.purlins.line_section import LineSection, line_section
from loadtables.standards.en1993.purlins.springs import ROTATIONAL
from loadtables.standards.purlins import Run, Verification

Lay: TypeAlias = tuple[LineSection, ...]  # the section of each bay

_ALPHA = IMPERFECTION["b"]  # the curve that 6.2.4 gives for lateral buckling
# In rad. The theory is one of small twists, and at this angle the cosine is 2 % short of 1.
_MOST_TWIST = 0.2
_CRITERION = f"σ_Ed ≤ f_yb and φ_max ≤ {_MOST_TWIST} and q_u ≤ q_max"
_SHORT_OF_CRITICAL = 1 - 1e-7
_TINY = 1e-100


def bow_stress(q_R: Floats, q_k: Floats, f_yb: float, show: Working = SILENT) -> Floats:
    """The greatest stress b_k of a mode's bow before it is amplified, EN 1993-1-1 (5.10)."""
    lambda_k = show("λ_k", np.sqrt(q_R / q_k), "", "√(q_R / q_k)")
    b_k: Floats = _ALPHA * np.maximum(lambda_k - 0.2, 0.0) * f_yb / lambda_k**2
    return show("b_k", b_k, "MPa", f"{_ALPHA} max(λ_k − 0.2, 0) f_yb / λ_k²", "EN 1993-1-1 (5.10)")


class _Layout(NamedTuple):
    """All of a line but its sections and its span."""

    beam: Beam
    bars: int
    lapped: bool


class _WorstPoint(NamedTuple):
    """For each case, the station and the point of the flange at which the stress is greatest."""

    station: Ints
    point: Ints


class _StressedLine:
    """The stresses in some cases of one lay, on one mesh. Arrays begin with the cases.

    A station in a lap stands twice, once for each section. Stresses are shares of f_yb.
    """

    def __init__(
        self, layout: _Layout, lay: Lay, geometry: int, level: int, spans: Floats, patterns: Ints
    ) -> None:
        beam, self.spans, self.lay = layout.beam, spans, lay
        self._tolerance = 1e-9 if level else 1e-4  # the coarsest mesh only picks the cases
        self.mesh = line_mesh(beam, geometry, layout.bars, level, lapped=layout.lapped)
        W_sag, W_hog = np.array([section.W_eff for section in lay]).T
        f_yb, arms = np.array([(section.f_yb, section.e) for section in lay]).T
        rigidities = [section.rigidity for section in lay]
        self.modes = LineModes(self.mesh, beam, geometry, rigidities, W_hog, arms, spans, patterns)

        at = self.mesh.stations
        (in_lap,) = np.nonzero(at.partner >= 0)
        stations = np.concatenate([np.arange(len(at.x)), in_lap])
        self.bay = np.concatenate([at.bay, at.partner[in_lap]])
        self.x = (beam.positions[geometry, at.bay] + at.x)[stations]
        self.share = W_hog[self.bay] / at.summed(W_hog)[stations]
        self.c_M = at.moments(beam, geometry)[:, stations][patterns]
        self._curvature = np.ascontiguousarray(at.shapes[2][stations].T)
        self._angle = np.ascontiguousarray(at.shapes[0].T)

        M = self.c_M * self.share * spans[:, None] ** 2
        hogging = (-M / (W_hog * f_yb)[self.bay]).max(axis=1)
        self.q_R = 1 / np.maximum(hogging, (M / (W_sag * f_yb)[self.bay]).max(axis=1))
        self.q_hog = 1 / np.maximum(hogging, _TINY)
        points = max(len(section.psi) for section in lay)  # a section with fewer repeats some
        terms = [[(each * points)[:points] for each in (one.psi, *one.s)] for one in lay]
        by_bay = np.array(terms) / f_yb[:, None, None]
        self._psi, sag, hog = np.ascontiguousarray(by_bay[self.bay].transpose(1, 2, 0))
        self._psi_size = np.abs(self._psi)
        self._bending = M[:, None] * np.where(M[:, None] > 0, sag, hog)

        lowest = max(2 * beam.bays, 6)
        self.q_k = 1 / np.maximum(self.modes.roots[:, :lowest], _TINY)
        bent = np.abs(self.modes.modes[:, :lowest] @ self._curvature)
        self.bent = bent / (bent * self._psi_size.max(axis=0)).max(axis=-1, keepdims=True)
        self._bows = bow_stress(self.q_R[:, None], self.q_k, f_yb=1.0)

    def curvature(self, twist: Floats) -> Floats:
        """φ'' of the straight line at each station, from its unknowns."""
        return np.asarray(twist / self.spans[:, None] ** 2 @ self._curvature)

    def greatest_twist(self, twist: Floats) -> Floats:
        return np.asarray(np.abs(twist @ self._angle).max(axis=1))

    def bows(self, q: Floats) -> Floats:
        """The amplified bow of each mode at each station, as E φ''."""
        amplified = self._bows * q[:, None] / (self.q_k - q[:, None])
        return np.asarray(amplified[..., None] * self.bent)

    def stresses(self, q: Floats, twist: Floats) -> Floats:
        """The compression at each point of the flange: (cases, points, stations)."""
        found: Floats = q[:, None, None] * self._bending
        found += self._psi * (E * self.curvature(twist))[:, None]
        found += self._psi_size * self.bows(q).max(axis=1)[:, None]
        return found

    @cached_property
    def q_u(self) -> Floats:
        """The load at which the free flange first yields, or the twist reaches its limit."""
        q_1 = self.q_k[:, 0]

        def utilisation(q: Floats) -> Floats:
            """It reaches 1 with the stress or the twist, but has no pole at the critical load."""
            if not q.any():
                return q
            twist = self.modes.twist(q)
            stress = self.stresses(q, twist).max(axis=(1, 2))
            used = np.maximum(stress, self.greatest_twist(twist) / _MOST_TWIST)
            return np.asarray(1 + (used - 1) * (1 - q / q_1))

        q_max: Floats = np.minimum(self.q_hog, _SHORT_OF_CRITICAL * q_1)
        return np.asarray(np.minimum(limit_load(utilisation, q_max, self._tolerance), q_max))

    @cached_property
    def worst(self) -> _WorstPoint:
        stresses = self.stresses(self.q_u, self.modes.twist(self.q_u))
        # Of the two like places in a symmetric line, the left one is taken.
        point, station = divmod(
            stresses.reshape(len(stresses), -1).round(7).argmax(axis=1), stresses.shape[-1]
        )
        return _WorstPoint(station, point)

    def show_stress(self, show: Working) -> None:
        """Show the stress at the worst point of the first case."""
        q, station, point = self.q_u, int(self.worst.station[0]), int(self.worst.point[0])
        section, L, q_u = self.lay[self.bay[station]], float(self.spans[0]), float(q[0])
        psi, c_M = section.psi[point], float(self.c_M[0, station])
        show("q_R", self.q_R, "kN/m", meaning="at which a moment first reaches W_eff f_yb")
        show("q_hog", self.q_hog, "kN/m", meaning="likewise, for a hogging moment")
        q_1 = show("q_1", self.q_k[:, 0], "kN/m", meaning="the line's lowest critical load")
        show("q_max", np.minimum(q_1, self.q_hog), "kN/m", "min(q_1, q_hog)")
        show("q_u", q_u, "kN/m", meaning="the load at which the criterion is just met")
        twist = self.modes.twist(q)
        meaning = "the greatest twist, which is kept within the theory of small twists"
        show("φ_max", self.greatest_twist(twist), "rad", meaning=meaning)
        show.state("Point", section.points[point], meaning="of the free flange, where it is worst")
        show("c_M", c_M, meaning="M / (q L²) at x, positive in sagging")
        s = show("s", self.share[station], meaning="this section's share of it, by W_eff in a lap")
        M_Ed = show("M_Ed", s * c_M * q_u * L**2, "kNm", "s c_M q_u L²")
        W_p = 1 / section.s[c_M <= 0][point]
        show("W_p", W_p, "mm³", meaning="I_eff over the point's level above the neutral axis")
        sigma_M = show("σ_M", M_Ed / W_p, "MPa", "M_Ed / W_p", meaning="compression is positive")
        show("ψ_p", psi, "mm²", meaning="g_s (y − r_yz z) + ω, the point's warping ordinate")
        meaning = "of the solution of (EI_D φ″)″ − ((GI_t + r_N M) φ′)′ + C φ = q_u e"
        curvature = show("φ′′", self.curvature(twist)[0, station], "1/m²", meaning=meaning)
        sigma_w = show("σ_w", E * psi * curvature, "MPa", "E ψ_p φ′′")

        k = int(self.bows(q)[0, :, station].argmax())
        show("k", k + 1, meaning=f"of the lowest {self.q_k.shape[1]} modes, the worst at x")
        q_k = show("q_k", self.q_k[:, k], "kN/m", meaning="its critical load")
        b_k = bow_stress(self.q_R, q_k, section.f_yb, show)
        w_k = self.bent[0, k, station] * abs(psi) / section.f_yb
        show("w_k", w_k, meaning="|ψ_p φ″| of that mode at x, over its greatest in the line")
        sigma_0 = show("σ_0", b_k * w_k * q_u / (q_k - q_u), "MPa", "b_k w_k q_u / (q_k − q_u)")
        show("σ_Ed", sigma_M + sigma_w + sigma_0, "MPa", "σ_M + σ_w + σ_0")


class _SolvedLine:
    """The load q_u of every case at every span. Arrays are (spans, cases)."""

    def __init__(self, layout: _Layout, lays: tuple[Lay, ...], spans: tuple[float, ...]) -> None:
        self.layout, self.lays, self.spans = layout, lays, np.array(spans)
        self.lay, self.pattern = _cases(layout.beam, lays)
        self.x = np.zeros((len(spans), len(self.lay)))
        self.c_M = np.zeros_like(self.x)
        self.q_u, self.levels, self.converged = refined(self._solve, (len(spans), len(self.lay)))

    def _solve(self, level: int, wanted: Bools) -> Floats:
        spans, cases = np.nonzero(wanted)
        loads = np.empty(len(spans))
        groups = self._geometry(spans) * len(self.lays) + self.lay[cases]
        for among in batches(groups, level):
            item = spans[among], cases[among]
            line = self._stressed(level, *item)
            loads[among], station = line.q_u, line.worst.station
            self.x[item], self.c_M[item] = line.x[station], line.c_M[range(len(station)), station]
        return loads

    def _geometry(self, spans: Ints) -> Ints:
        return spans * (not self._scales)

    @cached_property
    def _scales(self) -> bool:
        """Whether the line has one geometry at every span, as it has with a rigid sleeve."""
        beam = self.layout.beam
        return all((each == each[0]).all() for each in (beam.lengths, *beam.clear))

    def _stressed(self, level: int, spans: Ints, cases: Ints) -> _StressedLine:
        """The cases must share their lay, and the spans their geometry."""
        lay, geometry = self.lays[self.lay[cases[0]]], int(self._geometry(spans)[0])
        return _StressedLine(
            self.layout, lay, geometry, level, self.spans[spans], self.pattern[cases]
        )

    def one(self, span: int, case: int) -> _StressedLine:
        return self._stressed(int(self.levels[span, case]), np.array([span]), np.array([case]))

    def shape(self, span: int, case: int) -> TwistedShape:
        line, beam = self.one(span, case), self.layout.beam
        at, metres = line.mesh.stations, self.spans[span] / 1e3
        nodes = beam.positions[self._geometry(np.array(span))]
        rows = row_places(beam, self.layout.bars)
        bars = [
            np.interp(bay + share, range(len(nodes)), nodes)
            for bay, row in enumerate(rows)
            for share in row
        ]
        mode = at.shapes[0] @ line.modes.modes[0, 0]
        return TwistedShape(
            x=(nodes[at.bay] + at.x) * metres,
            twist=np.degrees(at.shapes[0] @ line.modes.twist(line.q_u)[0]),
            mode=mode / mode[np.abs(mode).round(12).argmax()],
            supports=tuple((nodes * metres).tolist()),
            restraints=tuple(float(bar * metres) for bar in bars),
        )


def _cases(beam: Beam, lays: Sequence[Lay]) -> tuple[Ints, Ints]:
    """The lay and the pattern of each case that has a hogging moment, without mirror images."""
    found: dict[tuple[Lay, tuple[bool, ...]], tuple[int, int]] = {}
    hogging = np.asarray((beam.moments < -1e-9).any(axis=(0, 2)))
    for i, lay in enumerate(lays):
        for pattern, loaded in enumerate(map(tuple, beam.loaded.tolist())):
            if hogging[pattern] and not (beam.symmetric and (lay[::-1], loaded[::-1]) in found):
                found.setdefault((lay, loaded), (i, pattern))
    lay_of, pattern_of = np.array(list(found.values())).T
    return lay_of, pattern_of


_solved = lru_cache(maxsize=32)(_SolvedLine)
_section = lru_cache(maxsize=32)(line_section)


def verify(
    lays: Sequence[Sequence[tuple[EurocodeMember, Fixing]]], bars: int, run: Run
) -> Verification:
    """The check of a line whose bays have the sections of any one of `lays`."""
    sections = tuple(tuple(_section(*bay) for bay in lay) for lay in lays)
    solved = _solved(_Layout(run.beam, bars, lapped=run.joint == "lap"), sections, run.span_key)
    design = lays[0][0][0].design

    def loads(show: Working) -> Floats:
        if show:
            span, case = (int(show.pick(index)) for index in np.indices(solved.q_u.shape))
            line, lay = solved.one(span, case), int(solved.lay[case])
            bay = int(line.bay[line.worst.station[0]])
            _show_sections(lays[lay], bay, show)
            show("n_b", bars, meaning="sag bars in each span, at which φ = 0")
            line.show_stress(show.at(0))
        gamma_M = show("γ_M", max(design.gamma_M0, design.gamma_M1), "", "max(γ_M0, γ_M1)")
        return show("q", solved.q_u / gamma_M, "kN/m", "q_u / γ_M")

    places = Demands(np.abs(solved.c_M), np.zeros_like(solved.x), solved.x, solved.pattern)
    rule = Verification(
        "free-flange", "EN 1993-1-3 10.1.2", _CRITERION, places, loads, solved.shape
    )
    if solved.converged.all():
        return rule
    reason = text(
        "the analysis of the line does not converge to {percent:g} % (EN 1993-1-3 10.1.2)",
        percent=100 * TOLERANCE,
    )
    return rule._replace(refusal=(reason, ~solved.converged))


def _show_sections(lay: Sequence[tuple[EurocodeMember, Fixing]], bay: int, show: Working) -> None:
    """Show the section of the bay that governs in full, and of any other what the line takes."""
    member, fixing = lay[bay]
    if len(set(lay)) > 1:
        meaning = "whose section is worked here"
        show.state("Span", str(bay + 1), meaning=meaning)
        show("t", fixing.section.t, "mm", meaning="design thickness of that section")
        show("f_yb", member.steel.fy, "MPa")
    line_section(member, fixing, show)
    for other in dict.fromkeys(each for each in lay if each != lay[bay]):
        numbers = " and ".join(str(i) for i, each in enumerate(lay, 1) if each == other)
        part, section = show.part(f"span {numbers}"), _section(*other)
        part("EI_D", section.rigidity.EI_D, "N mm⁴")
        part("GI_t", section.rigidity.GI_t, "N mm²")
        part("C", section.rigidity.C, ROTATIONAL)
        part("r_N", section.rigidity.r_N, "mm")
        part("e", section.e, "mm")
