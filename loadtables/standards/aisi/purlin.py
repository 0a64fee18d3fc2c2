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

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope, Step
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.sections.flanges import flanges
from loadtables.sections.layout import layout
from loadtables.standards.aisi.materials import INCH
from loadtables.standards.aisi.member import AisiMember
from loadtables.standards.aisi.steps import noted
from loadtables.standards.cladding import Cladding, require_fit
from loadtables.standards.common.limits import breach, require
from loadtables.standards.purlins import Run, Verification

_CLAUSE = "AISI S100-16 I6.2.1"
_LONGEST = 33 * 12 * INCH
_LAPPED_Z = 0.70
# I6.2.1 asks for edge stiffeners, and gives them no size. This is the least that other codes count.
_LEAST_LIP = 0.2
# Table I6.2.1-1 for simple spans: up to a depth in inches, R for a C and for a Z.
_SIMPLE = ((6.5, 0.70, 0.70), (8.5, 0.65, 0.65), (12.0, 0.40, 0.50))


def cladding_problems(cladding: Cladding) -> Iterator[tuple[str, str]]:
    for key in "sag_bars", "C_D_kNm_m", "S_kN", "tested", "axial_kN", "simplified":
        if getattr(cladding, key):
            yield key, f"plays no part in the R-factor method ({_CLAUSE}): leave it out"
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
        ("pitch_mm", breach("the screws' spacing in mm", sheet.fastener_spacing, _CLAUSE, 0, 305)),
    ):
        if reason:
            yield f"sheet.{key}", str(reason)


@dataclass(frozen=True, eq=False)
class AisiPurlin:
    cross_section: AisiMember
    cladding: Cladding

    def __post_init__(self) -> None:
        section = self.cross_section.section
        if not (shape := flanges(section)) or shape.form == "hat":
            raise OutOfScope(text("under sheeting, AISI S100-16 is built for a single C or Z only"))
        require_fit(self.cladding, section, shape)

    def notes(self, run: Run) -> Sequence[Note]:
        if run.sign > 0:
            return ()
        beam, depth = run.actions.beam, self.cross_section.section.depth
        long = run.spans * beam.lengths[:, beam.spanning].max(axis=1) > _LONGEST * (1 + 1e-9)
        limits = [(long, text("a span exceeds 33 ft, or 10 m ({clause})", clause=_CLAUSE))]
        if beam.joints is not None:
            least = np.where(beam.joints > 0, beam.joints, np.inf).min(axis=(1, 2)) * run.spans
            words = text(
                "a lap reaches under 1.5 depths from its support ({clause})", clause=_CLAUSE
            )
            limits.append((least < 1.5 * depth * (1 - 1e-9), words))
        return [Note(words, True, where) for where, words in limits if where.any()]

    def unheld(self, run: Run) -> None:
        """Sheeting that meets I6.2.1 always counts."""

    def anchorage(self, run: Run) -> None:
        """The forces of I6.4.1 depend on the whole roof."""

    def verify(self, run: Run) -> Sequence[Verification]:
        if run.sign < 0:
            return [self._uplift(run)]
        zones = _hogging(run.actions.beam, tuple(run.actions.bays.tolist()))
        return [self._unbraced(run, zones)] if zones.at else []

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
        require(text("depth over thickness"), d / t, _CLAUSE, 60, 170)
        require("F_u / F_y", steel.fu / steel.fy, _CLAUSE, low=1.08)
        top, bottom = (panel.flats[0] for panel in drawn.panels[::2])
        for flange, lip in zip((top, bottom), lips, strict=True):
            require(text("depth over flange width"), d / flange.outer, _CLAUSE, 2.8, 5.5)
            require(text("flange width in inches"), flange.outer / INCH, _CLAUSE, low=2.125)
            require(text("flat flange over thickness"), flange.straight / t, _CLAUSE, 16, 43)
            require(text("lip over flange width"), lip.outer / flange.outer, _CLAUSE, _LEAST_LIP)
        if a := self.cladding.fastener_mm:
            require(text("for screws at mid-flange, a/b"), a / top.outer, _CLAUSE, 1 / 3, 2 / 3)

    def _reduction(self, run: Run, show: Working) -> float:
        beam = run.actions.beam
        spans = beam.lengths[0, beam.spanning]
        if len(spans) > 1 and run.joint not in ("butt", "lap"):
            reason = text("R factors are for simple or lapped spans ({clause})", clause=_CLAUSE)
            raise OutOfScope(reason)
        if run.joint == "lap" and np.abs(np.diff(np.log(spans))).max() <= math.log(1.2) + 1e-9:
            return show("R_f", _LAPPED_Z, "", "for lapped zeds", "Table I6.2.1-1")
        depth = self.cross_section.section.depth / INCH
        R = next(row[1 + self._zed] for row in _SIMPLE if depth <= row[0] * (1 + 1e-9))
        show("R_0", R, "", "for a simple span of this depth", "Table I6.2.1-1")
        t_i = show("t_i", self.cladding.insulation_mm or 0.0, "mm", "uncompressed blanket")
        return show("R_f", R * (1 - 0.01 * t_i / INCH), "", "R_0 (1 − 0.01 t_i / 25.4 mm)")

    def _uplift(self, run: Run) -> Verification:
        self._check_limits()
        member, at = self.cross_section, run.actions.sections(1)

        def available(show: Working) -> float:
            M_nlo = float(member.held("up").local(None, show)[0])
            M_n = show("M_n", self._reduction(run, show) * M_nlo, "kNm", "R_f M_nlo", "I6.2.1")
            return member.factor(member.code.flexure).applied(M_n, "M_n", "b", "M_a", show)

        loads = available(SILENT) / (at.moment * run.spans[:, None] ** 2 + 1e-12)

        def working(span: int, place: int) -> list[Step]:
            return [*noted(available), _load(loads[span, place])]

        return Verification("free-flange", _CLAUSE, "M_Ed ≤ M_a", at, loads, working)

    def _unbraced(self, run: Run, zones: "_Zones") -> Verification:
        member, spans = self.cross_section, run.spans[:, None]
        lengths, C_b = np.broadcast_arrays(zones.length * spans, zones.C_b)
        loads = self._lateral(lengths, C_b, SILENT) / (zones.at.moment * spans**2 + 1e-12)

        def working(span: int, place: int) -> list[Step]:
            one = span, slice(place, place + 1)
            return [
                *noted(partial(self._lateral, lengths[one], C_b[one])),
                _load(loads[span, place]),
            ]

        name, clause = "lateral-torsional-buckling", member.code.cite("F2.1")
        return Verification(name, clause, "M_Ed ≤ M_a", zones.at, loads, working)

    def _lateral(self, length: Floats, C_b: Floats, show: Working) -> Floats:
        """M_a by F2.1.1, or F2.1.3 for a Z. The sheeting keeps the axis of bending at y."""
        member, gross = self.cross_section, self.cross_section.section.gross
        show("L_u", length, "mm", "unbraced length of the free flange; twice that of an overhang")
        show("C_b", C_b, "", "12.5 M_max / (2.5 M_max + 3 M_A + 4 M_B + 3 M_C); 1 for an overhang")
        E, G = show("E", member.E, "MPa"), show("G", member.G, "MPa")
        I_z, I_t = show("I_z", gross.Iz, "mm⁴"), show("I_t", gross.It, "mm⁴")
        I_w, euler = show("I_w", gross.Iw, "mm⁶"), math.pi**2 * E / length**2
        # A smaller compressed flange lowers the critical moment. A larger one is not credited.
        j = show("j", max(gross.beta_u, 0.0) / 2, "mm", "monosymmetry, where it is unfavourable")
        P_z = show("P_z", euler * I_z, "kN", "π² E I_z / L_u²")
        M_cre = C_b * P_z * (np.sqrt(j**2 + (G * I_t + euler * I_w) / P_z) - j)
        formula = "C_b P_z (√(j² + (G I_t + π² E I_w / L_u²) / P_z) − j)"
        if self._zed:
            M_cre, formula = M_cre / 2, f"{formula} / 2"
        return member.swaying("up", show("M_cre", M_cre, "kNm", formula), show)


def _load(q: float) -> Step:
    return Step("q", float(q), "kN/m", "M_a / (c_M L²)")


class _Zones(NamedTuple):
    """Stretches of hogging moment, in the unit terms of `Beam`, each with its greatest moment."""

    at: Demands
    length: Floats
    C_b: Floats


@lru_cache(maxsize=64)
def _hogging(beam: Beam, bays: tuple[bool, ...]) -> _Zones:
    """From each end of each bay's clear length, to zero moment or to the other end."""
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
    peak = np.where(hogs, M[..., 0], 0.0)
    C_b = 12.5 * peak / (M @ [2.5, 3, 4, 3, 0] + 1e-15)
    overhang = ~beam.spanning[:, None]
    C_b, length = np.where(overhang | ~hogs, 1.0, C_b), np.where(overhang, 2 * length, length)
    place = beam.positions[:, None, :-1, None] + both(near, far)
    kept = hogs.any(axis=0)
    peak, place, length, C_b = (
        np.broadcast_to(each, hogs.shape)[:, kept] for each in (peak, place, length, C_b)
    )
    return _Zones(Demands(peak, 0 * peak, place, np.nonzero(kept)[0]), length, C_b)
