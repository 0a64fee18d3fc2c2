"""The effective section of a C, U, Z or hat, AISI S100-16 Appendix 1. Bends are fully effective."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope, Step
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
from loadtables.standards.aisi.steps import tagged
from loadtables.standards.common.section_sums import summed

# Stresses over the greatest, evenly spaced in slenderness. Between them a strength is linear.
_LEVELS = np.linspace(0.0, 1.0, 257)[1:] ** 2
_SETTLED = 1e-6  # mm
_PASSES = 200
_JUMP = 0.02  # of the depth


class AisiEffectiveSection(NamedTuple):
    """At each of several stresses. `y` and `z` are the shift from the gross centroid.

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


@dataclass(frozen=True, eq=False)
class Widths:
    """A section that is compressed towards `normal`, or uniformly. No fibre exceeds `F_y`."""

    section: Section
    normal: Point | None
    F_y: float
    code: Code
    hole: Hole | None = None

    @cached_property
    def table(self) -> AisiEffectiveSection:
        """Up to the yield stress."""
        return self.at(self.F_y * _LEVELS)

    def between(self, f: Floats, values: Floats) -> Floats:
        """Interpolate a column of `table` that is zero without stress, such as A f or M."""
        return np.asarray(np.interp(f, np.append(0.0, self.F_y * _LEVELS), np.append(0.0, values)))

    def at(self, f: Floats) -> AisiEffectiveSection:
        """With `f` on the compressed fibre, or less if the stretched one then yields."""
        shift = before = reached = np.zeros_like(f)
        for count in range(_PASSES):
            found = self._about(f, shift, SILENT)
            step = self._shift(found) - shift
            if np.abs(step).max() < _SETTLED:
                return found
            # Secants halve the passes. Plain steps take over if a kink should upset them.
            gain = (shift + step - reached) * (shift - before) / ((shift - before) ** 2 + 1e-30)
            before, reached = shift, shift + step
            shift = shift + step / (1 - np.clip(gain, 0.0, 0.7 if count < 20 else 0.0))
        # b_2 jumps at ψ = −0.236, and the axis may step to and fro across that. The weaker counts.
        if np.abs(step).max() < _JUMP * self.section.depth:
            weaker = self._about(f, shift, SILENT).M < found.M
            return self._about(f, np.where(weaker, shift, before), SILENT)
        raise OutOfScope(text("the neutral axis of the effective section does not settle"))

    def working(self, f: float) -> list[Step]:
        """The flats that are compressed, each under its own number."""
        stress, show = np.array([f]), Working((0,))
        show("t", self.section.t, "mm")
        show("E", self.code.E, "MPa")
        found = self._about(stress, self._shift(self.at(stress)), show)
        sums = summed(self._patches(found), self.section.t, self.normal)
        show.include(lambda: [s for s in sums if not s.symbol.startswith(("b_", "t_"))])
        if self.normal:
            show("I_e", found.second_moment, "mm⁴", "I_eff")
            show("c_e", found.c, "mm", "its neutral axis to the compressed face")
        return show.steps

    def patches(self) -> list[Patch]:
        """What is left at the yield stress."""
        return self._patches(self.table)

    def _patches(self, found: AisiEffectiveSection) -> list[Patch]:
        return [
            Patch(flat, start, end, self.section.t)
            for line, gaps in zip(self.section.lines, found.gaps, strict=True)
            for i, flat in enumerate(line.flats)
            for start, end in _kept(flat, set_back(line, i), [gap for j, gap in gaps if j == i])
        ]

    @cached_property
    def _reach(self) -> tuple[float, float]:
        return reach(self.section, self.normal) if self.normal else (1.0, 1.0)

    def _shift(self, found: AisiEffectiveSection) -> Floats:
        n_y, n_z = self.normal or (0.0, 0.0)
        return found.y * n_y + found.z * n_z

    def _about(self, f: Floats, shift: Floats, show: Working) -> AisiEffectiveSection:
        """One pass, with the neutral axis `shift` from the gross centroid."""
        section, gross, (n_y, n_z) = self.section, self.section.gross, self.normal or (0.0, 0.0)
        c = self._reach[0] - shift
        f = np.minimum(f, self.F_y * c / (self._reach[1] + shift))
        first = self._gaps(section.line, f / c, shift, show)
        gaps = [first] * len(section.lines)
        if section.paired and n_y:
            gaps[1] = self._gaps(section.lines[1], f / c, shift, show, len(section.line.flats))
        A, S_y, S_z, inertia = (np.zeros_like(f) for _ in range(4))
        for line, own in zip(section.lines, gaps, strict=True):
            for i, (start, end) in own:
                (y, z), (d_y, d_z) = line.points[i], line.flats[i].direction
                along, lost = set_back(line, i) + (start + end) / 2, end - start
                y_c, z_c, dA = (
                    y - gross.y + along * d_y,
                    z - gross.z + along * d_z,
                    lost * section.t,
                )
                A, S_y, S_z = A - dA, S_y - dA * y_c, S_z - dA * z_c
                spread = (lost * (d_y * n_y + d_z * n_z)) ** 2 / 12
                inertia = inertia - dA * ((y_c * n_y + z_c * n_z) ** 2 + spread)
        A += gross.A
        inertia += gross.second_moment((n_y, n_z)) - (S_y * n_y + S_z * n_z) ** 2 / A
        return AisiEffectiveSection(f, A, S_y / A, S_z / A, inertia, c, gaps)

    def _stresses(
        self, line: CentreLine, i: int, slope: Floats, shift: Floats
    ) -> tuple[Floats, Floats]:
        """At the two ends of a straight, on its more compressed face."""
        if not self.normal:
            return slope, slope
        (n_y, n_z), (d_y, d_z) = self.normal, line.flats[i].direction
        rise, face = d_y * n_y + d_z * n_z, abs(d_y * n_z - d_z * n_y) * self.section.t / 2
        start = self.section.gross.offset(line.points[i], self.normal) + set_back(line, i) * rise
        first = slope * (start + face - shift)
        return first, first + slope * (line.flats[i].straight * rise)

    def _gaps(
        self, line: CentreLine, slope: Floats, shift: Floats, show: Working, before: int = 0
    ) -> list[tuple[int, Gap]]:
        """Flanges come first, because each tells how much of its lip counts."""
        found, last = [], len(line.flats) - 1
        shares: dict[int, tuple[Floats, int]] = {}
        lipped = self._lipped[line is not self.section.line]
        for i in (*range(1, last), 0, last):
            flat, stresses = line.flats[i], self._stresses(line, i, slope, shift)
            punched = self.hole and flat.role == "web"
            stretched = max(stresses[0].max(), stresses[1].max()) <= 0
            if flat.straight < 1e-9 or (stretched and not punched):
                continue
            own = SILENT if show is SILENT else Working((0,))
            w = own("w", flat.straight, "mm", f"flat width of {line.sides[i].called}")
            plate = FlatElement(w, self.section.t, self.code.E)
            if i in (0, last):
                forward = i == last
                root, tip = stresses[:: 1 if forward else -1]
                b, formula = effective_widths.unstiffened(plate, root, tip, own), "w − b"
                if i in shares:
                    b, formula = b * shares[i][0], f"w − R_I,{shares[i][1] + before + 1} b"
                gaps = [(b, b + own("Δ", w - b, "mm", f"{formula}: lost, at the free edge"))]
            elif i in lipped:
                j, lip = lipped[i]
                gap, R_I = effective_widths.edge_stiffened(plate, lip, np.maximum(*stresses), own)
                forward, shares[j], gaps = j < i, (R_I, i), [gap]
            else:
                forward = bool(stresses[0][-1] >= stresses[1][-1])
                ratio = flat.outer / line.flats[i - 1 if forward else i + 1].outer
                deep = self.code.deep_webs and flat.role == "web" and ratio > 4 + 1e-9
                f_1, f_2 = stresses[:: 1 if forward else -1]
                if self.hole and punched:
                    gaps = effective_widths.punched(
                        plate, self.hole.size.depth_mm, f_1, f_2, deep, own
                    )
                else:
                    gaps = [effective_widths.stiffened(plate, f_1, f_2, deep, own)]
            if leg := self._standing.get(i):
                # The brim is the edge stiffener of this web.
                brim = Lip(line.flats[leg.brim].straight, line.flats[leg.brim].outer, leg.turn)
                to_foot, ((start, end),) = leg.foot > i, gaps
                held = (start, end) if forward == to_foot else (w - end, w - start)
                root, foot = stresses[:: 1 if to_foot else -1]
                gap, R_I = effective_widths.on_brim(plate, brim, root, foot, held, own)
                forward, gaps = to_foot, [gap]
                shares.setdefault(leg.brim, (R_I, i))
            found += [(i, gap if forward else (w - gap[1], w - gap[0])) for gap in gaps]
            for edge, (R_I, stiffened) in shares.items():
                if stiffened == i:
                    found += _token_bend(line, i, edge, R_I, gaps[0], own)
            show.include(lambda: tagged(own.steps, str(before + i + 1)))  # noqa: B023
        return found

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


def _token_bend(
    line: CentreLine, i: int, edge: int, R_I: Floats, gap: Gap, show: Working
) -> list[tuple[int, Gap]]:
    """What is lost of the bend between flat `i`, which has a `gap`, and a token lip or brim.

    The standard keeps every bend whole. At the tip of a buckled outstand that could double the
    strength about the minor axis. Half of the loss lies beyond the straight of each flat.
    """
    bend = min(i, edge)
    turn = abs(line.turns[bend])
    if not is_token(line.flats[edge].outer, turn, line.flats[i].outer):
        return []
    arc = show("l_r", (line.radii[bend] + line.t_nom / 2) * turn, "mm", "its bend to a token edge")
    lost = np.minimum((1 - R_I) * arc, gap[1] - gap[0])
    show("Δ_r", lost, "mm", "lost of that bend: a share 1 − R_I, and no more than the flat loses")
    end = np.full_like(lost, line.flats[bend].straight)
    return [(bend, (end, end + lost / 2)), (bend + 1, (-lost / 2, np.zeros_like(lost)))]


def _kept(flat: Flat, bend: float, gaps: list[Gap]) -> Iterator[tuple[float, float]]:
    """The stretches of a flat, in stations, that its gaps leave at the last stress."""
    origin = bend - math.dist(flat.corners[0], flat.ends[0])
    lost = sorted((origin + float(start[-1]), origin + float(end[-1])) for start, end in gaps)
    edges = [0.0, *(edge for gap in lost if gap[1] > gap[0] + 1e-9 for edge in gap), flat.width]
    yield from ((a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if b > a + 1e-9)
