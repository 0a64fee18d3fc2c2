"""The first-order actions in a stud or column. Arrays are (places, lateral loads, heights)."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.settings.restraints import Points
from loadtables.core.arrays import Floats
from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.lateral_buckling import Rigidity, Segments, critical_loads
from loadtables.mechanics.strut import Moments, Strut, free_strut, held_strut
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.member import SENSES, Member, Sense
from loadtables.tables.beam.checks import JUST_MET, load_height

_TINY = 1e-9
_TRIED = 9  # places of a length that may lie anywhere
_AT_END = np.array([False, True])[:, None, None]  # the sections: at the peak moment, and at the top


@dataclass(frozen=True, eq=False)
class Stud:
    """One member of a table. `noggins` is None where it is held all along."""

    section: Section
    member: Member
    table: ColumnTable
    noggins: Points | None

    @cached_property
    def heights(self) -> Floats:
        return np.array([1e3 * height for height in self.table.spans_m])

    @property
    def parts(self) -> int:
        """The number of equal lengths between restraints. It is one if they have a spacing."""
        return self.noggins.per_span + 1 if self.noggins else 1

    @property
    def spacing(self) -> float | None:
        return self.noggins.spacing_mm if self.noggins else None

    @cached_property
    def unbraced(self) -> Floats:
        """The length between restraints, as a share of each height."""
        return self.noggins.unbraced_share(self.heights) if self.noggins else np.ones(1)

    @cached_property
    def senses(self) -> tuple[Sense, ...]:
        """The senses of bending: one, if the section and its load look the same turned over."""
        points = np.array(self.section.line.points)
        sums, gaps = (
            np.ptp(points + points[::-1], axis=0),
            np.abs(points - points[::-1]).max(axis=0),
        )
        alike = sums[1] < _TINY and min(sums[0], gaps[0]) < _TINY
        one_flange = self.noggins and self.noggins.load_at in ("top", "bottom")
        return SENSES[:1] if alike and not one_flange else SENSES

    @cached_property
    def strut(self) -> Strut:
        table, gross, member = self.table, self.section.gross, self.member
        if not self.noggins:
            strut = held_strut(gross, member.E, table.K_y * self.heights)
        else:
            between = np.minimum(self.heights / self.parts, self.spacing or np.inf)
            # The minor mode of a section with inclined axes moves both ways, so both factors count.
            K_z = max(table.K_y, table.K_z) if gross.Iyz else table.K_z
            # A smaller K_y is a restraint, which counts only where it stiffens the long mode.
            rows = self.parts > 1 or bool(self.spacing)
            braced = rows or gross.Iy / table.K_y**2 >= gross.Iu / K_z**2
            L_y = (table.K_y if braced or not gross.Iyz else K_z) * self.heights
            lengths = L_y, K_z * between, table.K_T * between
            strut = free_strut(gross, member.E, member.G, lengths, braced=braced)
            strut = replace(strut, K_z=K_z, K_T=table.K_T)
        connectors = table.connector_spacing_mm
        return replace(strut, K_y=table.K_y, sway=table.K_y > 1, connectors=connectors)

    @property
    def foot(self) -> float:
        """The moment at the foot over that at the top."""
        return 0.0 if self.table.eccentricity.at == "top" else 1.0

    @cached_property
    def ends(self) -> tuple[Floats, Floats]:
        """The two ends of each length between restraints, as shares of the height from the top.

        A length of the whole spacing is tried from the top to the middle, where the moment peaks.
        """
        if self.spacing:
            upper = np.linspace(0.0, 0.5, _TRIED)[:, None, None] * (1 - self.unbraced)
            return upper, upper + self.unbraced
        rows = np.linspace(0.0, 1.0, self.parts + 1)[:, None, None]
        return rows[:-1], rows[1:]

    @memo
    def critical(self, sense: Sense) -> tuple[Floats, Floats]:
        """The lateral load, and the moment at the top, that alone buckle each length."""
        x = np.array(self.ends)[:, :, 0].mT  # (ends, geometries, lengths)
        gross, member, H = self.section.gross, self.member, self.heights
        # A factor below one shortens a strut, but is not trusted to help in bending.
        K_z, K_T = max(self.table.K_z, 1.0), max(self.table.K_T, 1.0)
        EIv, EIw = member.E * gross.Iv / K_z**2, member.E * gross.Iw / K_T**2
        rigidity = Rigidity(EIv, member.G * gross.It, EIw, gross.beta_u)
        sign, cos, count = 1 if sense == "down" else -1, gross.u[0], x.shape[-1]
        assert self.noggins
        height = load_height(self.section, self.noggins, sense)

        def buckles(M: Floats, *, loaded: bool) -> Floats:
            parts = Segments(
                x[1] - x[0],
                M[0],
                M[1],
                x[0],
                np.full(count, loaded),
                np.zeros(count, dtype=bool),
                np.zeros(count, dtype=np.intp),
            )
            loads = critical_loads(parts, H, rigidity, height / cos, sign)
            return loads.T[:, None] / cos

        q_cr = buckles(x * (1 - x) / 2, loaded=True)
        return q_cr, buckles(1 - x + self.foot * x, loaded=False) * H**2


@dataclass(frozen=True, eq=False)
class StudRule:
    """A rule at the places of a stud. `actions` and `x`, from the top, take the axial load."""

    rule: Rule
    actions: Callable[[Floats, Working], Actions]
    x: Callable[[Floats], Floats]

    def utilisation(self, N: Floats) -> Floats:
        return self.rule.utilisation(self.actions(N, SILENT), SILENT)


@dataclass(frozen=True, eq=False)
class StudActions:
    """A stud that its lateral load `q` and its eccentricity both bend in one sense."""

    stud: Stud
    sense: Sense
    q: Floats  # (lateral loads, 1), or anything else that broadcasts against the heights

    def section_rule(self, rule: Rule) -> StudRule:
        return StudRule(rule, self.at_sections, self._section_x)

    def length_rule(self, rule: Rule) -> StudRule:
        return StudRule(rule, self.in_lengths, self._length_x)

    def axial_alone(self, N: Floats, show: Working) -> Actions:
        """The actions at the top, from the axial load alone."""
        self._show_loads(N, show)
        M_y = show("M_y,Ed", N * self.stud.table.eccentricity.z_mm, "kNm", "N_Ed e_z")
        return Actions(N, M_y, self._minor_moment(N, show))

    def at_sections(self, N: Floats, show: Working = SILENT) -> Actions:
        """The actions at the greatest moment, and at the top."""
        whole, H = self._whole(N), self.stud.heights
        M_y = np.where(_AT_END, whole.left, whole.peak)
        V = (self.q * H / 2 + (whole.left - whole.right) / H) * _AT_END
        if show:
            self._show_loads(N, show)
            self._show_moment(self._section_x(N), M_y, show)
            if show.pick(V):
                show("V_Ed", V, "kN", "q H / 2" if self.stud.foot else "q H / 2 + N_Ed e_z / H")
        return Actions(N, M_y, self._minor_moment(N, show), V)

    def in_lengths(self, N: Floats, show: Working = SILENT) -> Actions:
        """The greatest actions in each length between restraints."""
        stud, whole = self.stud, self._whole(N)
        left, right = (whole.left * share + from_q for share, from_q in self._at_ends)
        part = Moments.parabola(left, right, self._bulge * stud.unbraced**2)
        if show:
            self._show_loads(N, show)
            if show.pick(part.peak):
                show("x_1", stud.ends[0] * stud.heights, "m", meaning="from the top to this length")
                show("x_2", stud.ends[1] * stud.heights, "m", meaning="to its other end")
            self._show_moment(self._length_x(N), part.peak, show)
        M_z, M_cr = self._minor_moment(N, show), self._critical_moment(part.peak, whole.left, show)
        return Actions(N, part.peak, M_z, M_cr=M_cr, member=whole, segment=part)

    @cached_property
    def _bulge(self) -> Floats:
        return self.q * self.stud.heights**2 / 8

    @cached_property
    def _at_ends(self) -> list[tuple[Floats, Floats]]:
        """At either end of each length: the share of the moment at the top, and that of q."""
        stud, ends = self.stud, self.stud.ends
        return [(1 - s + stud.foot * s, 4 * self._bulge * s * (1 - s)) for s in ends]

    def _whole(self, N: Floats) -> Moments:
        top = N * self.stud.table.eccentricity.z_mm
        return Moments.parabola(top, top * self.stud.foot, self._bulge)

    def _minor_moment(self, N: Floats, show: Working) -> Floats:
        if not (e_y := self.stud.table.eccentricity.y_mm):
            return 0 * N
        return show("M_z,Ed", N * show("e_y", e_y, "mm"), "kNm", "N_Ed e_y")

    def _critical_moment(self, M_y: Floats, M_top: Floats, show: Working) -> Floats:
        """M_cr by Dunkerley's sum for the two loads, which errs on the safe side."""
        if self.stud.strut.held or not M_y.any():
            return np.full(1, np.inf)
        q_cr, top_cr = self.stud.critical(self.sense)
        M_cr = (M_y + _TINY) / (self.q / q_cr + (M_top + _TINY) / top_cr)
        if show and show.pick(M_y):
            show("q_cr", q_cr, "kN/m", meaning="eigenvalue of the length under q alone")
            show("M_e,cr", top_cr, "kNm", meaning="the same for N_Ed e_z alone")
            show("M_cr", M_cr, "kNm", "M_y,Ed / (q / q_cr + N_Ed e_z / M_e,cr)")
        return M_cr

    def _peak_x(self, N: Floats) -> Floats:
        """The distance from the top to where the shear is zero, which may lie above the top."""
        whole, H = self._whole(N), self.stud.heights
        return H / 2 - (whole.left - whole.right) / (self.q * H + _TINY)

    def _section_x(self, N: Floats) -> Floats:
        return np.where(_AT_END, 0.0, np.maximum(self._peak_x(N), 0.0))

    def _length_x(self, N: Floats) -> Floats:
        upper, lower = (end * self.stud.heights for end in self.stud.ends)
        return np.clip(self._peak_x(N), upper, lower)

    def _show_loads(self, N: Floats, show: Working) -> None:
        show("H", self.stud.heights, "m")
        if show and (show.pick(self.q) or self.stud.table.eccentricity.z_mm):
            show("q", self.q, "kN/m", meaning=f"lateral load, in the sense {self.sense}")
            show("e_z", self.stud.table.eccentricity.z_mm, "mm")
        show("N_Ed", N, "kN", meaning=JUST_MET)

    def _show_moment(self, x: Floats, M_y: Floats, show: Working) -> None:
        if show.pick(self.q) or self.stud.table.eccentricity.z_mm:
            show("x", x, "m", meaning="from the top to the section, or to a length's peak moment")
            axial = "N_Ed e_z" if self.stud.foot else "N_Ed e_z (1 − x / H)"
            show("M_y,Ed", M_y, "kNm", f"q x (H − x) / 2 + {axial}")
