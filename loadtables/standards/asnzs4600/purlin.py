"""A C or Z under screwed sheeting, by elastic buckling of the whole line, AS/NZS 4600.

The line's lowest buckling load gives the moment M_o of 3.3.3.2 or 7.2.2. The analysis holds the top
flange rigidly, and a rule of our own then allows for the sheeting's shear spring.

The line has its true section, with both sections in a rigid lap and any thicker end bays. A length
that buckles without sheeting has fork ends. The twist spring counts under an inward load only:
under an outward load, the eigenvalue with a spring lies above many tests.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, PrintedUnit, Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.mechanics.lateral_buckling import Rigidity, critical_loads, segments
from loadtables.mechanics.twisting_line import TwistRigidity, critical_line_loads, twist_rigidity
from loadtables.sections.flanges import flanges
from loadtables.sections.held_axes import held_axes
from loadtables.sections.section import Section
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.asnzs4600.clauses import E, G
from loadtables.standards.cladding import Cladding, require_fit
from loadtables.standards.member import SIDES, Sense
from loadtables.standards.purlins import Run, Verification
from loadtables.standards.steel import NU

_ROTATIONAL = PrintedUnit("kNm/m", 1e3)
_UNUSED = "sheet", "tested", "insulation_mm", "axial_kN", "horizontal_kN_m", "simplified"


def cladding_problems(cladding: Cladding) -> Iterator[tuple[str, str]]:
    """The settings that the analysis needs or cannot honour, as (key, message)."""
    if not cladding.S_kN:
        yield "S_kN", "is missing: give the sheeting's shear spring k_ry, in kN per radian"
    for key in _UNUSED:
        if getattr(cladding, key):
            yield key, "plays no part in the buckling analysis of AS/NZS 4600: leave it out"
    if cladding.analysis == "line":
        yield "analysis", "is for EN 1993-1-3, as AS/NZS 4600 always solves the line: leave it out"


def purlin_basis(cladding: Cladding) -> Text:
    spring = text("The sheeting gives no restraint against twist.")
    if cladding.C_D_kNm_m:
        spring = text("The twist spring C_D counts under an inward load only.")
    return text(
        "Elastic buckling of the whole line, loaded on the top flange. Cleats stop sway and twist, "
        "and so does each sag bar, which is a row of bridging. {spring} The allowances for the "
        "shear spring S, and for twist under an outward load, are our own rules. {screws}Not for "
        "clip-fixed sheeting.",
        screws="" if cladding.fastener_mm else text("Screws at the middle of the flange. "),
        spring=spring,
    )


@dataclass(frozen=True, eq=False)
class AsNzsPurlin:
    """A `Purlin`: one member under one kind of sheeting."""

    cross_section: AisiMember
    cladding: Cladding
    eaves = None

    def __post_init__(self) -> None:
        shape = flanges(self.cross_section.section)
        if not shape or shape.form not in ("channel", "zed"):
            raise OutOfScope(text("under sheeting, AS/NZS 4600 is built for a single C or Z only"))
        require_fit(self.cladding, self.cross_section.section, shape)

    def notes(self, run: Run) -> Sequence[Note]:
        return ()

    def unheld(self, run: Run) -> None:
        """The sheeting counts by its stiffness, however low that is."""

    def anchorage(self, run: Run) -> None:
        """The analysis gives no forces."""

    def verify(self, run: Run) -> Sequence[Verification]:
        rules = [self._buckling(run, sense) for sense in run.sections]
        if self.cross_section.section.gross.Iyz:
            rules += [self._partly_held(run, sense) for sense in run.sections]
        if not run.downward and "up" in run.sections:
            rules.append(self._twisted(run))
        return rules

    def _buckling(self, run: Run, sense: Sense) -> Verification:
        """Lateral-torsional buckling, at the greatest moment of one sense under each pattern."""
        member = self.cross_section
        places = _greatest_moments(run, sense)

        def loads(show: Working) -> Floats:
            q_o = self._critical_load(run, show)
            c_M = show("c_M", np.maximum(places.moment, 1e-12), meaning="M_Ed / (q L²)")
            M_o = show("M_cre", c_M * q_o * run.L**2, "kNm", "c_M q_o L²")
            return run.load_at(member.swaying(sense, M_o, show), "M_a", places, show)

        clause = member.code.cite(member.code.clauses.lateral)
        return Verification("lateral-torsional-buckling", clause, "M_Ed ≤ M_a", places, loads)

    def _critical_load(self, run: Run, show: Working) -> Floats:
        """The load q_o at which the line buckles: (spans, patterns).

        It lies between q_0 without sheeting and q_cr with the top flange held rigidly. The gain is
        that of two springs in series: the line's resistance to twist, and the sheeting's to sway.
        That adds at most a moment S h / 3, and needs a spring that is stiff beside the member.
        """
        section, beam = self.cross_section.section, run.beam
        own = self._rigidity(section, run, show)
        other = self._rigidity(run.other, run, SILENT) if run.other else own
        by_bay = tuple(own if lies_in else other for lies_in in run.bays)
        rows, lapped = self.cladding.sag_bars, run.joint == "lap" and beam.springs is None
        show("n_b", rows, meaning="equally spaced rows of bridging in each span")
        q_cr = _twisting(beam, run.span_key, by_bay, rows, downward=run.downward, lapped=lapped)
        show("q_cr", q_cr, "kN/m", meaning="eigenvalue of the line, twisting about its top flange")
        S = show("S", self._S, "kN", meaning="the sheeting's shear spring")
        h = show("h", min(section.depth, (run.other or section).depth), "mm", meaning="depth")
        c_S = np.abs(beam.moment(_stations(beam))).max(axis=(2, 3))
        show("c_S", c_S, meaning="the greatest moment in the line, over q L²")
        q_S = show("q_S", S * h / (3 * c_S * run.L**2), "kN/m", "S h / (3 c_S L²)")
        bare = [_unsheeted(each, run, rows) for each in (section, run.other) if each]
        q_0 = np.minimum(np.min(bare, axis=0), q_cr)
        show("q_0", q_0, "kN/m", meaning="eigenvalue of the weakest segment, without sheeting")
        I_z = show("I_z", max(section.gross.Iz, (run.other or section).gross.Iz), "mm⁴")
        L_b = min(run.span_shares) * run.L / (rows + 1)
        show("L_b", L_b, "mm", meaning="the shortest length between cleats or bridging")
        k_S = 1 + 2 * math.pi**2 * E * I_z / (S * L_b**2)
        show("k_S", k_S, "", "1 + 2 π² E I_z / (S L_b²)")
        q_o: Floats = q_0 + q_S * (1 - k_S * q_S / (k_S * q_S + q_cr - q_0))
        return show("q_o", q_o, "kN/m", "q_0 + q_S (1 − k_S q_S / (k_S q_S + q_cr − q_0))")

    def _rigidity(self, section: Section, run: Run, show: Working) -> TwistRigidity:
        C = 0.0
        if run.downward and self.cladding.C_D_kNm_m:
            C = twist_spring(section, self.cladding.C_D_kNm_m * 1e3, show)
        rigidity = twist_rigidity(section, E, G, C)
        show("I_D", rigidity.EI_D / E, "mm⁶", meaning="warping constant about the held flange")
        show("r_N", rigidity.r_N, "mm", meaning="torsional rigidity that a unit moment takes away")
        return rigidity

    def _twisted(self, run: Run) -> Verification:
        """Bending under an outward load, and the sideways bending of the free flange by twist.

        An eigenvalue knows nothing of a load that misses the shear centre. The flange is that of
        EN 1993-1-3 Figure 10.2, on simple spans between cleats and bridging, without a spring.
        """
        member, places, beam = self.cross_section, run.sections["up"], run.beam
        section, held = member.section, member.moment("up", free=False)
        shape = flanges(section)
        assert shape
        axes, (area, y_fz) = held_axes(section, shape), shape.legs[0].free_part(1 / 5, section.t)
        lines = self.cladding.screw_lines if self.cladding.fastener_mm else (shape.top.length / 2,)
        torque = max(abs(axes.I_sn / axes.I_n * axes.g_s + axes.y_s - y_q) for y_q in lines)
        overhang = beam.lengths[:, ~beam.spanning].max(axis=1, keepdims=True, initial=0.0)
        segment = np.maximum(max(run.span_shares) / (self.cladding.sag_bars + 1), 2 * overhang)

        def loads(show: Working) -> Floats:
            M_a = held.shown(show)
            meaning = "the free flange's sideways load over q: its torque over the depth"
            k_h = show("k_h", torque / axes.h_f, meaning=meaning)
            meaning = "gross: the free flange, its lips and 1/5 of the web, bent sideways"
            W_fz = show("W_fz", area.Iz / y_fz, "mm³", meaning=meaning)
            phi = show("φ_f", member.factor(member.code.flexure).value, meaning="as for bending")
            M_fa = show("M_fa", phi * W_fz * member.steel.fy, "kNm", "φ_f W_fz F_y")
            meaning = "longest between cleats or bridging, or twice an overhang"
            L_a = show("L_a", segment * run.L, "mm", meaning=meaning)
            c_M = show("c_M", places.moment, meaning="M_Ed / (q L²)")
            q: Floats = 1 / (c_M * run.L**2 / M_a + k_h * L_a**2 / (8 * M_fa))
            show("q", q, "kN/m", "1 / (c_M L² / M_a + k_h L_a² / (8 M_fa))")
            show("M_Ed", c_M * q * run.L**2, "kNm", "c_M q L²")
            show("M_fz", k_h * q * L_a**2 / 8, "kNm", "k_h q L_a² / 8")
            return q

        criterion = "M_Ed / M_a + M_fz / M_fa ≤ 1"
        return Verification("free-flange", "our own rule for twist", criterion, places, loads)

    def _partly_held(self, run: Run, sense: Sense) -> Verification:
        """Bending of a section with inclined axes, which a soft shear spring lets sway.

        The spring and the member share the sideways load of a sine wave by their stiffnesses.
        """
        member, places = self.cross_section, run.sections[sense]
        gross, held = member.section.gross, member.moment(sense, free=False)

        def loads(show: Working) -> Floats:
            M_held = show("M_held", held.shown(show), "kNm", held.symbol)
            M_free = member.moment(sense, free=True).value
            show("M_free", M_free, "kNm", meaning="likewise about the principal axes, unheld")
            I_s = gross.Iz - gross.Iyz**2 / gross.Iy
            show("I_s", I_s, "mm⁴", meaning="against sway: I_z − I_yz² / I_y")
            L_s = show("L_s", min(run.span_shares) * run.L, "mm", meaning="the shortest span")
            P_s = show("P_s", math.pi**2 * E * I_s / L_s**2, "kN", "π² E I_s / L_s²")
            S = show("S", self._S, "kN", meaning="the sheeting's shear spring")
            M_s = (S + P_s) / (S / M_held + P_s / M_free)
            show("M_s", M_s, "kNm", "(S + P_s) / (S / M_held + P_s / M_free)")
            return run.load_at(M_s, "M_s", places, show)

        return Verification("bending", held.clause, "M_Ed ≤ M_s", places, loads)

    @property
    def _S(self) -> float:
        assert self.cladding.S_kN
        return self.cladding.S_kN * 1e3


def twist_spring(section: Section, C_D: float, show: Working = SILENT) -> float:
    """The sheeting's twist spring, in series with the bending of the web and the top flange.

    The flexibility is that of EN 1993-1-3 (10.13), with the screws at the flange's tip.
    """
    shape = flanges(section)
    assert shape
    show("C_D", C_D, _ROTATIONAL, meaning="given as a characteristic value")
    h_d = show("h_d", shape.legs[0].web.developed, "mm", meaning="the web's centre line")
    b = show("b", shape.top.outer, "mm", meaning="width of the top flange")
    C_B = E * section.t**3 / (4 * (1 - NU**2) * (h_d + 3 * b))
    show("C_B", C_B, _ROTATIONAL, "E t³ / (4 (1 − 0.3²) (h_d + 3 b))")
    return show("C", 1 / (1 / C_D + 1 / C_B), _ROTATIONAL, "1 / (1 / C_D + 1 / C_B)")


@lru_cache(maxsize=32)
def _twisting(
    beam: Beam,
    spans: tuple[float, ...],
    by_bay: tuple[TwistRigidity, ...],
    rows: int,
    *,
    downward: bool,
    lapped: bool,
) -> Floats:
    """The line's critical loads, kept since both senses of moment and every section ask."""
    return critical_line_loads(
        beam, np.array(spans), by_bay, rows, downward=downward, lapped=lapped
    )


def _unsheeted(section: Section, run: Run, rows: int) -> Floats:
    """The least load at which a length between cleats or bridging buckles alone: (spans, 1)."""
    gross = section.gross
    rigidity = Rigidity(E * gross.Iv, G * gross.It, E * gross.Iw, gross.beta_u)
    height, sign = (
        (section.faces[1] - gross.shear_centre[1]) / gross.u[0],
        1 if run.downward else -1,
    )
    loads = critical_loads(_segments(run.beam, rows), run.spans, rigidity, height, sign)
    return np.asarray(loads.min(axis=1, keepdims=True))


_segments = lru_cache(maxsize=64)(segments)


def _stations(beam: Beam) -> Floats:
    """The stations of a beam, followed by the two ends of each bay."""
    ends = beam.lengths[:, None, :, None] * np.array([0.0, 1.0]) + 0 * beam.stations[..., :1]
    return np.concatenate([beam.stations, ends], axis=-1)


def _greatest_moments(run: Run, sense: Sense) -> Demands:
    """The greatest moment of one sense in a section, under each pattern.

    Over a support, the two sections of a lap share the moment by their rigidities. That of a tested
    joint is left to the tests.
    """
    beam, x = run.beam, _stations(run.beam)
    share = np.ones((beam.bays, x.shape[-1]))
    if beam.joints is not None:
        assert beam.rigidity is not None
        in_lap = beam.rigidity[:, 1:2] / beam.rigidity[:, ::2] * (beam.springs is None)
        share[:, -2:] = np.where(beam.joints[0] > 0, in_lap, 1.0)
    sign = SIDES[sense] * (1 if run.downward else -1)
    moment = (sign * beam.moment(x) * share * np.array(run.bays)[:, None]).reshape(*x.shape[:2], -1)
    worst = moment.argmax(axis=-1, keepdims=True)
    along = (x + beam.positions[:, None, :-1, None]).reshape(moment.shape)
    peak, place = (np.take_along_axis(each, worst, axis=-1)[..., 0] for each in (moment, along))
    return Demands(peak, 0 * peak, place, np.arange(len(beam.loaded)))
