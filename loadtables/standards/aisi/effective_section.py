"""The effective section of a C, U, Z or hat, AISI S100-16 Appendix 1. Bends are fully effective.

The section is solved at 256 stresses, and strengths are interpolated between them. Moduli are to
the outer face of the gross section. A lipped flange under a stress gradient takes its greatest
stress. A hat's brims, and very small lips and folds, count by their size.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch
from loadtables.sections.centre_line import CentreLine, Flat, Point
from loadtables.sections.layout import HatLeg, is_token, legs
from loadtables.sections.outline import Lip, lips, reach, set_back
from loadtables.sections.section import Section
from loadtables.standards.aisi import effective_widths
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.effective_widths import FlatElement, Gap
from loadtables.standards.aisi.holes import Hole

# Stresses over the greatest, evenly spaced in slenderness. Between them a strength is linear.
_LEVELS = np.linspace(0.0, 1.0, 257)[1:] ** 2
_SETTLED = 1e-6  # mm
_PASSES = 200
_JUMP = 0.02  # of the depth


class AisiEffectiveSection(NamedTuple):
    """An effective section at each of several stresses. `y` and `z` are its centroid's shift.

    In bending, `f` is the stress that the compressed fibre reaches, and `c` its distance from
    the neutral axis.
    """

    f: Floats
    A: Floats
    y: Floats
    z: Floats
    second_moment: Floats
    c: Floats
    gaps: list[list[tuple[int, Gap]]]  # for each line: a flat, and from where its straight starts

    @property
    def M(self) -> Floats:
        return self.second_moment * self.f / self.c


@dataclass(frozen=True)
class Widths:
    """The effective widths of a section that is compressed towards `normal`, or uniformly."""

    section: Section
    normal: Point | None
    F_y: float  # no fibre exceeds it
    code: Code
    hole: Hole | None = None

    @cached_property
    def table(self) -> AisiEffectiveSection:
        """The effective section at each of a series of stresses, up to the yield stress.

        A symmetric section has one table for both senses, whose gaps lie as in the upright one.
        """
        return _at_every_level(replace(self, normal=self.section.upright(self.normal)))

    def between(self, f: Floats, values: Floats) -> Floats:
        """Interpolate a column of `table` that is zero without stress, such as A f or M."""
        return np.asarray(np.interp(f, np.append(0.0, self.F_y * _LEVELS), np.append(0.0, values)))

    def at(self, f: Floats, show: Working = SILENT) -> AisiEffectiveSection:
        """The section with `f` on the compressed fibre, or less if the stretched one yields."""
        shift = before = reached = np.zeros_like(f)
        for count in range(_PASSES):
            effective = self._pass(f, shift, SILENT)
            step = self._shift(effective) - shift
            if np.abs(step).max() < _SETTLED:
                return self._pass(f, shift, show) if show else effective
            # Secants halve the passes. Plain steps take over if a kink should upset them.
            gain = (shift + step - reached) * (shift - before) / ((shift - before) ** 2 + 1e-30)
            before, reached = shift, shift + step
            shift = shift + step / (1 - np.clip(gain, 0.0, 0.7 if count < 20 else 0.0))
        # b_2 jumps at ψ = −0.236, and the axis may step to and fro across that. The weaker counts.
        if np.abs(step).max() < _JUMP * self.section.depth:
            weaker = self._pass(f, shift, SILENT).M < effective.M
            return self._pass(f, np.where(weaker, shift, before), show)
        raise OutOfScope(text("the neutral axis of the effective section does not settle"))

    def patches(self) -> list[Patch]:
        """What is left at the yield stress."""
        return [
            Patch(flat, start, end, self.section.t)
            for line, gaps in zip(self.section.lines, _at_every_level(self).gaps, strict=True)
            for i, flat in enumerate(line.flats)
            for start, end in _kept(flat, set_back(line, i), [gap for j, gap in gaps if j == i])
        ]

    @cached_property
    def _reach(self) -> tuple[float, float]:
        return reach(self.section, self.normal) if self.normal else (1.0, 1.0)

    def _shift(self, effective: AisiEffectiveSection) -> Floats:
        n_y, n_z = self.normal or (0.0, 0.0)
        return effective.y * n_y + effective.z * n_z

    def _pass(self, f: Floats, shift: Floats, show: Working) -> AisiEffectiveSection:
        """One pass, with the neutral axis `shift` from the gross centroid."""
        section = self.section
        show("t", section.t, "mm")
        c, c_t = self._reach[0] - shift, self._reach[1] + shift
        f = np.minimum(f, self.F_y * c / c_t)
        if self.normal:
            show("c_e", c, "mm", meaning="from the effective neutral axis to the compressed face")
            show("c_t", c_t, "mm", meaning="to the stretched face")
            show("f_c", f, "MPa", "min(F_n, F_y c_e / c_t)", meaning="on the compressed face")
        gaps = [self._gaps(0, f / c, shift, show)] * len(section.lines)
        if section.paired and self.normal and self.normal[0]:
            gaps[1] = self._gaps(1, f / c, shift, show)
        return AisiEffectiveSection(f, *self._remaining(f, gaps, show), c, gaps)

    def _remaining(
        self, f: Floats, gaps: list[list[tuple[int, Gap]]], show: Working
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """The gross section less its gaps: its area, its centroid's shifts, its second moment."""
        gross, t, (n_y, n_z) = self.section.gross, self.section.t, self.normal or (0.0, 0.0)
        A = S_y = S_z = inertia = np.zeros_like(f)
        for line, names, losses in zip(self.section.lines, self._names, gaps, strict=True):
            for number, (i, (start, end)) in enumerate(losses, 1):
                show_gap = show.part(f"gap {number} in {names[i]}") if show else show
                (y, z), (d_y, d_z) = line.points[i], line.flats[i].direction
                along = set_back(line, i) + (start + end) / 2
                y_c, z_c = y - gross.y + along * d_y, z - gross.z + along * d_z
                lost = show_gap("b_l", end - start, "mm", meaning="the width that is lost")
                dA = show_gap("A_l", lost * t, "mm²", "b_l t")
                A, S_y, S_z = A - dA, S_y - dA * y_c, S_z - dA * z_c
                if self.normal:
                    level, rise = y_c * n_y + z_c * n_z, lost * abs(d_y * n_y + d_z * n_z)
                    show_gap("z_l", level, "mm", meaning="towards compression, from the gross axis")
                    show_gap("h_l", rise, "mm", meaning="its extent across the axis")
                    inertia = inertia - dA * (level**2 + rise**2 / 12)
        A = show("A_e", A + show("A_g", gross.A, "mm²"), "mm²", "A_g − Σ(A_l)")
        if self.normal:
            I_g, S = show("I_g", gross.second_moment(self.normal), "mm⁴"), S_y * n_y + S_z * n_z
            inertia = inertia + (I_g - S**2 / A)
            formula = "I_g − Σ(A_l (z_l² + h_l² / 12)) − (Σ(A_l z_l))² / A_e"
            show("I_e", inertia, "mm⁴", formula)
        return A, S_y / A, S_z / A, inertia

    def _stresses(
        self, line: CentreLine, i: int, slope: Floats, shift: Floats
    ) -> tuple[Floats, Floats]:
        """The stresses at the two ends of a straight, on its more compressed face."""
        if not self.normal:
            return slope, slope
        (n_y, n_z), (d_y, d_z) = self.normal, line.flats[i].direction
        rise, face = d_y * n_y + d_z * n_z, abs(d_y * n_z - d_z * n_y) * self.section.t / 2
        start = self.section.gross.offset(line.points[i], self.normal) + set_back(line, i) * rise
        first = slope * (start + face - shift)
        return first, first + slope * (line.flats[i].straight * rise)

    def _gaps(
        self, piece: int, slope: Floats, shift: Floats, show: Working
    ) -> list[tuple[int, Gap]]:
        """What each flat of one piece loses. A flange comes before the lip that it reduces."""
        line, lipped, names = self.section.lines[piece], self._lipped[piece], self._names[piece]
        losses, last = [], len(line.flats) - 1
        shares: dict[int, tuple[Floats, int]] = {}
        for i in (*range(1, last), 0, last):
            flat, stresses = line.flats[i], self._stresses(line, i, slope, shift)
            punched = self.hole and flat.role == "web"
            stretched = max(stresses[0].max(), stresses[1].max()) <= 0
            if flat.straight < 1e-9 or (stretched and not punched):
                continue
            show_flat = show.part(names[i])
            w = show_flat("w", flat.straight, "mm", meaning="flat width")
            plate = FlatElement(w, self.section.t, self.code.E)
            if i in (0, last):
                forward = i == last
                root, tip = stresses[:: 1 if forward else -1]
                b, formula = effective_widths.unstiffened(plate, root, tip, show_flat), "w − b"
                if i in shares:
                    b, formula = b * shares[i][0], f"w − R_I[{names[shares[i][1]]}] b"
                gaps = [(b, b + show_flat("Δ", w - b, "mm", formula, meaning="lost, at its edge"))]
            elif i in lipped:
                (j, lip), f = lipped[i], np.maximum(*stresses)
                gap, R_I = effective_widths.edge_stiffened(plate, lip, f, show_flat)
                forward, shares[j], gaps = j < i, (R_I, i), [gap]
            else:
                forward = bool(stresses[0][-1] >= stresses[1][-1])
                ratio = flat.outer / line.flats[i - 1 if forward else i + 1].outer
                deep = self.code.deep_webs and flat.role == "web" and ratio > 4 + 1e-9
                f_1, f_2 = stresses[:: 1 if forward else -1]
                if self.hole and punched:
                    d_h = self.hole.size.depth_mm
                    gaps = effective_widths.punched(plate, d_h, f_1, f_2, show_flat, deep=deep)
                else:
                    gaps = [effective_widths.stiffened(plate, f_1, f_2, show_flat, deep=deep)]
            if leg := self._standing.get(i):
                # The brim is the edge stiffener of this web.
                brim = Lip(line.flats[leg.brim].straight, line.flats[leg.brim].outer, leg.turn)
                to_foot, ((start, end),) = leg.foot > i, gaps
                held = (start, end) if forward == to_foot else (w - end, w - start)
                root, foot = stresses[:: 1 if to_foot else -1]
                gap, R_I = effective_widths.on_brim(plate, brim, root, foot, held, show_flat)
                forward, gaps = to_foot, [gap]
                shares.setdefault(leg.brim, (R_I, i))
            losses += [(i, gap if forward else (w - gap[1], w - gap[0])) for gap in gaps]
            for edge, (R_I, stiffened) in shares.items():
                if stiffened == i:
                    symbol = "Δ_b" if leg and R_I.min() < 1 else "Δ"
                    losses += _token_bend(line, i, edge, R_I, gaps[0], symbol, show_flat)
        return losses

    @cached_property
    def _names(self) -> list[list[str]]:
        """What a sheet calls the flats of each piece."""
        pieces = zip(self.section.lines, ("", "other "), strict=False)
        return [[prefix + flat.name for flat in line.flats] for line, prefix in pieces]

    @cached_property
    def _standing(self) -> dict[int, HatLeg]:
        """The webs of a hat whose brim is compressed. A stretched brim holds its edge."""
        line, normal, gross = self.section.line, self.normal, self.section.gross
        return {
            leg.web: leg
            for leg in legs(line)
            if not normal or gross.offset(line.points[leg.foot], normal) > 0
        }

    @cached_property
    def _lipped(self) -> list[dict[int, tuple[int, Lip]]]:
        """For each line, the flanges whose lip is compressed. A stretched lip holds its edge."""
        normal, gross = self.normal, self.section.gross
        return [
            {
                i: (j, lip)
                for i, (j, lip) in lips(line).items()
                if not normal or gross.offset(line.points[max(i, j)], normal) > 0
            }
            for line in self.section.lines
        ]


@lru_cache(maxsize=16)
def _at_every_level(widths: Widths) -> AisiEffectiveSection:
    return widths.at(widths.F_y * _LEVELS)


def _token_bend(
    line: CentreLine, i: int, edge: int, R_I: Floats, gap: Gap, symbol: str, show: Working
) -> list[tuple[int, Gap]]:
    """What is lost of the bend between flat `i`, which loses `gap`, and a token lip or brim.

    The standard keeps every bend whole. At the tip of a buckled outstand that could double the
    strength about the minor axis. Half of the loss lies beyond the straight of each flat.
    """
    bend = min(i, edge)
    turn = abs(line.turns[bend])
    if not is_token(line.flats[edge].outer, turn, line.flats[i].outer):
        return []
    arc = (line.radii[bend] + line.t_nom / 2) * turn
    show("l_r", arc, "mm", meaning="length of its bend to a token edge")
    lost = np.minimum((1 - R_I) * arc, gap[1] - gap[0])
    show("Δ_r", lost, "mm", f"min((1 − R_I) l_r, {symbol})", meaning="lost of that bend")
    end = np.full_like(lost, line.flats[bend].straight)
    return [(bend, (end, end + lost / 2)), (bend + 1, (-lost / 2, np.zeros_like(lost)))]


def _kept(flat: Flat, bend: float, gaps: list[Gap]) -> Iterator[tuple[float, float]]:
    """The stretches of a flat, in stations, that its gaps leave at the last stress."""
    origin = bend - math.dist(flat.corners[0], flat.ends[0])
    lost = sorted((origin + float(start[-1]), origin + float(end[-1])) for start, end in gaps)
    edges = [0.0, *(edge for gap in lost if gap[1] > gap[0] + 1e-9 for edge in gap), flat.width]
    yield from ((a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b > a + 1e-9)
