"""A C or Z with its top flange screwed to sheeting.

Under uplift it takes the R factor of AISI S100-16 I6.2.1. Under a downward load the free flange
is unbraced from a support, or the end of its lap, to the inflection point, as the AISI Design
Manual has it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.sections.flanges import flanges
from loadtables.sections.layout import layout
from loadtables.standards.aisi.materials import INCH
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.cladding import Cladding, require_fit
from loadtables.standards.common.limits import breach, require
from loadtables.standards.member import Resistance
from loadtables.standards.purlins import Run, Verification

_CLAUSE = "AISI S100-16 I6.2.1"
_LONGEST = 33 * 12 * INCH
_LAPPED_Z = 0.70
# I6.2.1 asks for edge stiffeners, and gives them no size. This is the least that other codes count.
_LEAST_LIP = 0.2
# Table I6.2.1-1 for simple spans: up to a depth in inches, R for a C and for a Z.
_SIMPLE = ((6.5, 0.70, 0.70), (8.5, 0.65, 0.65), (12.0, 0.40, 0.50))


def cladding_problems(cladding: Cladding) -> Iterator[tuple[str, str]]:
    """The settings that I6.2.1 needs or cannot honour, as (key, message)."""
    for key in "sag_bars", "C_D_kNm_m", "S_kN", "tested", "axial_kN", "simplified":
        if getattr(cladding, key):
            yield key, f"plays no part in the R-factor method ({_CLAUSE}): leave it out"
    if cladding.horizontal_kN_m:
        yield "horizontal_kN_m", f"is outside the R-factor method ({_CLAUSE}): leave it out"
    if cladding.analysis == "line":
        yield "analysis", f"plays no part in the R-factor method ({_CLAUSE}): leave it out"
    if cladding.insulation_mm is None:
        yield "insulation_mm", "is missing: give the thickness of the glass-fibre blanket, or 0"
    elif cladding.insulation_mm > 6 * INCH * (1 + 1e-9):
        yield "insulation_mm", f"must be at most 6 in, or 152.4 mm ({_CLAUSE})"
    if not (sheet := cladding.sheet):
        return
    if sheet.fixed_at != "trough":
        yield "sheet.fixed_at", f'must be "trough" ({_CLAUSE})'
    for key, reason in (
        ("t_mm", breach("the steel's thickness in mm", sheet.t_core, _CLAUSE, low=0.018 * INCH)),
        ("h_mm", breach("the ribs' depth in mm", sheet.h_mm, _CLAUSE, low=1.125 * INCH)),
        (
            "pitch_mm",
            breach("the screws' spacing in mm", sheet.fastener_spacing, _CLAUSE, high=305),
        ),
    ):
        if reason:
            yield f"sheet.{key}", str(reason)


@dataclass(frozen=True, eq=False)
class AisiPurlin:
    """A `Purlin`: one member under one kind of sheeting."""

    cross_section: AisiMember
    cladding: Cladding
    eaves = None

    def __post_init__(self) -> None:
        section = self.cross_section.section
        if not (shape := flanges(section)) or shape.form not in ("channel", "zed"):
            raise OutOfScope(text("under sheeting, AISI S100-16 is built for a single C or Z only"))
        require_fit(self.cladding, section, shape)

    def notes(self, run: Run) -> Sequence[Note]:
        if run.downward:
            return ()
        beam, depth = run.beam, self.cross_section.section.depth
        long = run.spans * beam.lengths[:, beam.spanning].max(axis=1) > _LONGEST * (1 + 1e-9)
        limits = [(long, text("a span exceeds 33 ft, or 10 m ({clause})", clause=_CLAUSE))]
        if beam.joints is not None:
            least = np.where(beam.joints > 0, beam.joints, np.inf).min(axis=(1, 2)) * run.spans
            words = text(
                "a lap reaches under 1.5 depths from its support ({clause})", clause=_CLAUSE
            )
            limits.append((least < 1.5 * depth * (1 - 1e-9), words))
        return [
            Note(words, out_of_scope=True, where=where) for where, words in limits if where.any()
        ]

    def unheld(self, run: Run) -> None:
        """Sheeting that meets I6.2.1 always counts."""

    def anchorage(self, run: Run) -> None:
        """The forces of I6.4.1 depend on the whole roof."""

    def verify(self, run: Run) -> Sequence[Verification]:
        if not run.downward:
            self._check_limits()
            return [self._uplift(run)] if "up" in run.sections else []
        zones = _hogging(run.beam, run.bays)
        return [self._unbraced(run, zones)] if zones.places else []

    @property
    def _zed(self) -> bool:
        return layout(self.cross_section.section.line).form == "zed"

    def _check_limits(self) -> None:
        if self.cross_section.code.punchouts:
            raise OutOfScope(text("R factors are for solid webs ({clause})", clause=_CLAUSE))
        section, steel = self.cross_section.section, self.cross_section.steel
        drawn, d, t = layout(section.line), section.depth, section.t
        lips = [flat for flat in section.line.flats if flat.role == "lip"]
        if not drawn.simple or len(lips) != 2:
            reason = text("R factors are for a plain C or Z with lips ({clause})", clause=_CLAUSE)
            raise OutOfScope(reason)
        require(text("depth in inches"), d / INCH, _CLAUSE, high=12)
        require(text("depth over thickness"), d / t, _CLAUSE, low=60, high=170)
        require("F_u / F_y", steel.fu / steel.fy, _CLAUSE, low=1.08)
        top, bottom = (panel.flats[0] for panel in drawn.panels[::2])
        for flange, lip in zip((top, bottom), lips, strict=True):
            b, flat = flange.outer, flange.straight
            require(text("depth over flange width"), d / b, _CLAUSE, low=2.8, high=5.5)
            require(text("flange width in inches"), b / INCH, _CLAUSE, low=2.125)
            require(text("flat flange over thickness"), flat / t, _CLAUSE, low=16, high=43)
            require(text("lip over flange width"), lip.outer / b, _CLAUSE, low=_LEAST_LIP)
        if a := self.cladding.fastener_mm:
            what = text("for screws at mid-flange, a/b")
            require(what, a / top.outer, _CLAUSE, low=1 / 3, high=2 / 3)

    def _reduction(self, run: Run, show: Working) -> float:
        """The reduction factor R of I6.2.1."""
        beam = run.beam
        spans = beam.lengths[0, beam.spanning]
        if len(spans) > 1 and run.joint not in ("butt", "lap"):
            reason = text("R factors are for simple or lapped spans ({clause})", clause=_CLAUSE)
            raise OutOfScope(reason)
        if run.joint == "lap" and np.abs(np.diff(np.log(spans))).max() <= math.log(1.2) + 1e-9:
            return show("R_f", _LAPPED_Z, clause="Table I6.2.1-1", meaning="for lapped zeds")
        depth = self.cross_section.section.depth / INCH
        R = next(row[1 + self._zed] for row in _SIMPLE if depth <= row[0] * (1 + 1e-9))
        show("R_0", R, clause="Table I6.2.1-1", meaning="for a simple span of this depth")
        t_i = show("t_i", self.cladding.insulation_mm or 0.0, "mm", meaning="uncompressed blanket")
        return show("R_f", R * (1 - 0.01 * t_i / INCH), "", "R_0 (1 − 0.01 t_i / 25.4)")

    def _uplift(self, run: Run) -> Verification:
        """The check under uplift, against a share R of the section's strength, I6.2.1."""
        member, places = self.cross_section, run.sections["up"]

        def loads(show: Working) -> Floats:
            M_nlo = float(member.held("up").local(None, show)[0])
            M_n = show("M_n", self._reduction(run, show) * M_nlo, "kNm", "R_f M_nlo", "I6.2.1")
            M_a = member.factor(member.code.flexure).applied(M_n, "M_n", "b", "M_a", show)
            return run.load_at(M_a, "M_a", places, show)

        return Verification("free-flange", _CLAUSE, "M_Ed ≤ M_a", places, loads)

    def _unbraced(self, run: Run, zones: "_HoggingZones") -> Verification:
        """The check of the free flange as an unbraced beam, under a downward load, F2.1."""
        member = self.cross_section

        def loads(show: Working) -> Floats:
            meaning = "unbraced length of the free flange; twice that of an overhang"
            L_u = show("L_u", zones.length * run.L, "mm", meaning=meaning)
            M_cre = self._critical_moment(L_u, zones.C_b.shown(show), show)
            return run.load_at(member.swaying("up", M_cre, show), "M_a", zones.places, show)

        name, clause = "lateral-torsional-buckling", member.code.cite("F2.1")
        return Verification(name, clause, "M_Ed ≤ M_a", zones.places, loads)

    def _critical_moment(self, L_u: Floats, C_b: Floats, show: Working) -> Floats:
        """M_cre by F2.1.1, or F2.1.3 for a Z. The sheeting keeps the axis of bending at y."""
        member, gross = self.cross_section, self.cross_section.section.gross
        I_z, I_t = show("I_z", gross.Iz, "mm⁴"), show("I_t", gross.It, "mm⁴")
        I_w, euler = show("I_w", gross.Iw, "mm⁶"), math.pi**2 * member.E / L_u**2
        # A smaller compressed flange lowers the critical moment. A larger one is not credited.
        j = show("j", max(gross.beta_u, 0.0) / 2, "mm", meaning="monosymmetry, if unfavourable")
        P_z = show("P_z", euler * I_z, "kN", "π² E I_z / L_u²")
        M_cre = C_b * P_z * (np.sqrt(j**2 + (member.G * I_t + euler * I_w) / P_z) - j)
        formula = "C_b P_z (√(j² + (G I_t + π² E I_w / L_u²) / P_z) − j)"
        if self._zed:
            return show("M_cre", M_cre / 2, "kNm", f"{formula} / 2", "F2.1.3")
        return show("M_cre", M_cre, "kNm", formula, "F2.1.1")


class _HoggingZones(NamedTuple):
    """Stretches of hogging moment, in the unit terms of `Beam`, each with its greatest moment."""

    places: Demands
    length: Floats
    C_b: Resistance[Floats]


def _gradient(quarters: Floats, applies: Bools, show: Working) -> Floats:
    """The factor C_b of (F2.1.1-2), from the moments at the peak and at the quarter points."""
    show_span = show.where(applies)
    c_M, c_A, c_B, c_C = np.moveaxis(quarters, -1, 0)
    show_span("c_M", c_M, meaning="M_Ed / (q L²)")
    for symbol, moment, point in ("c_A", c_A, "1/4"), ("c_B", c_B, "1/2"), ("c_C", c_C, "3/4"):
        show_span(symbol, moment, meaning=f"likewise at {point} of L_u")
    C_b = 12.5 * c_M / (2.5 * c_M + 3 * c_A + 4 * c_B + 3 * c_C + 1e-15)
    show_span("C_b", C_b, "", "12.5 c_M / (2.5 c_M + 3 c_A + 4 c_B + 3 c_C)", "(F2.1.1-2)")
    return np.where(applies, C_b, show.where(~applies)("C_b", 1.0, meaning="for an overhang"))


@lru_cache(maxsize=64)
def _hogging(beam: Beam, bays: tuple[bool, ...]) -> _HoggingZones:
    """The zones from each end of each bay's clear length, to zero moment or to the other end."""
    a, (near, far) = beam.lengths[:, None], (edge[:, None] for edge in beam.clear)

    def both(left: Floats, right: Floats) -> Floats:
        return np.stack(np.broadcast_arrays(left, right), axis=-1)

    # Distances run into the bay from the end in question: (geometries, patterns, bays, 2).
    M_0 = both(beam.moments[..., :-1], beam.moments[..., 1:])
    V, q = beam.shears * [1, -1], beam.loaded[..., None]
    start, stop = both(near, a - far), both(far, a - near)
    with np.errstate(divide="ignore", invalid="ignore"):
        zero = np.where(q, V - np.sqrt(V * V + 2 * M_0), -M_0 / V)
    length = np.where((zero > start) & (zero < stop), zero, stop) - start
    x = start[..., None] + length[..., None] * np.linspace(0, 1, 5)
    M = np.maximum(-(M_0[..., None] + V[..., None] * x - q[..., None] * x * x / 2), 0.0)
    hogs = (M[..., 0] > 1e-9) & (M[..., 0] >= M[..., -1] - 1e-12) & np.array(bays)[:, None]
    overhang, kept = ~beam.spanning[:, None], hogs.any(axis=0)
    place = beam.positions[:, None, :-1, None] + both(near, far)
    peak, length = np.where(hogs, M[..., 0], 0.0), np.where(overhang, 2 * length, length)
    peak, place, length, in_span = (
        np.broadcast_to(array, hogs.shape)[:, kept]
        for array in (peak, place, length, hogs & ~overhang)
    )
    C_b = Resistance.of(partial(_gradient, M[:, kept, :-1], in_span), "C_b", "F2.1.1")
    return _HoggingZones(Demands(peak, 0 * peak, place, np.nonzero(kept)[0]), length, C_b)
