"""The first-order actions in a stud or column. Arrays are (places, lateral loads, heights)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.settings.restraints import Points
from loadtables.core.arrays import Floats
from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.mechanics.lateral_buckling import Rigidity, Segments, critical_loads
from loadtables.mechanics.strut import Moments, Strut, free_strut, held_strut
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions
from loadtables.standards.member import SENSES, Member, Sense
from loadtables.tables.beam.checks import load_height

_TINY = 1e-9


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
        return self.noggins.per_span + 1 if self.noggins else 1

    @cached_property
    def senses(self) -> tuple[Sense, ...]:
        """Only one, if the section and its load look the same when turned over."""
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
            between = self.heights / self.parts
            # The minor mode of a section with inclined axes moves both ways, so both factors count.
            K_z = max(table.K_y, table.K_z) if gross.Iyz else table.K_z
            # A smaller K_y is a restraint, which counts only where it stiffens the long mode.
            braced = self.parts > 1 or gross.Iy / table.K_y**2 >= gross.Iu / K_z**2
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

    @property
    def ends(self) -> Floats:
        """Of the lengths between restraints, as shares of the height from the top."""
        return np.linspace(0.0, 1.0, self.parts + 1)[:, None, None]

    @memo
    def critical(self, sense: Sense) -> tuple[Floats, Floats]:
        """The lateral load, and the moment at the top, that alone buckle each length."""
        x = self.ends[:, 0, 0]
        gross, member, H = self.section.gross, self.member, self.heights
        # A factor below one shortens a strut, but is not trusted to help in bending.
        K_z, K_T = max(self.table.K_z, 1.0), max(self.table.K_T, 1.0)
        EIv, EIw = member.E * gross.Iv / K_z**2, member.E * gross.Iw / K_T**2
        rigidity = Rigidity(EIv, member.G * gross.It, EIw, gross.beta_u)
        sign, cos, count = 1 if sense == "down" else -1, gross.u[0], self.parts
        assert self.noggins
        height = load_height(self.section, self.noggins, sense)

        def buckles(M: Floats, loaded: bool) -> Floats:
            parts = Segments(
                np.diff(x)[None],
                M[None, :-1],
                M[None, 1:],
                x[None, :-1],
                np.full(count, loaded),
                np.zeros(count, dtype=bool),
                np.zeros(count, dtype=np.intp),
            )
            loads = critical_loads(parts, H, rigidity, height / cos, sign)
            return loads.T[:, None] / cos

        return buckles(x * (1 - x) / 2, True), buckles(1 - x + self.foot * x, False) * H**2


@dataclass(frozen=True, eq=False)
class StudActions:
    """A stud that its lateral load `q` and its eccentricity both bend in one sense."""

    stud: Stud
    sense: Sense
    q: Floats  # (lateral loads, 1), or anything else that broadcasts against the heights

    @cached_property
    def _bulge(self) -> Floats:
        return self.q * self.stud.heights**2 / 8

    def _whole(self, N: Floats) -> Moments:
        top = N * self.stud.table.eccentricity.z_mm
        return Moments.parabola(top, top * self.stud.foot, self._bulge)

    def at_sections(self, N: Floats) -> Actions:
        """At the greatest moment, and at an end."""
        whole, H = self._whole(N), self.stud.heights
        at_end = np.array([False, True])[:, None, None]
        V = (self.q * H / 2 + (whole.left - whole.right) / H) * at_end
        M_z = N * self.stud.table.eccentricity.y_mm
        return Actions(N, np.where(at_end, whole.left, whole.peak), M_z, V)

    def in_lengths(self, N: Floats) -> Actions:
        """M_cr is Dunkerley's sum for the two loads, which errs on the safe side."""
        whole, x = self._whole(N), self.stud.ends
        left, right = (
            whole.left * (1 - s + self.stud.foot * s) + 4 * self._bulge * s * (1 - s)
            for s in (x[:-1], x[1:])
        )
        part = Moments.parabola(left, right, self._bulge / self.stud.parts**2)
        M_cr = np.full(1, np.inf)
        if not self.stud.strut.held and part.peak.any():
            q_cr, top_cr = self.stud.critical(self.sense)
            M_cr = (part.peak + _TINY) / (self.q / q_cr + (whole.left + _TINY) / top_cr)
        M_z = N * self.stud.table.eccentricity.y_mm
        return Actions(N, part.peak, M_z, M_cr=M_cr, member=whole, segment=part)

    def show(self, N: Floats, show: Working, *, length: bool) -> None:
        """The steps that lead to the actions."""
        stud, eccentricity = self.stud, self.stud.table.eccentricity
        show("H", stud.heights, "m")
        if not self.q.any() and not eccentricity.z_mm and not eccentricity.y_mm:
            return
        show("q", self.q, "kN/m", f"lateral load, in the sense {self.sense}")
        show("e_z", eccentricity.z_mm, "mm")
        show("e_y", eccentricity.y_mm, "mm")
        on = self.in_lengths(N) if length else self.at_sections(N)
        show("N_Ed", on.N, "kN", "the load at which the criterion is just met")
        end = "N_Ed e_z" if self.stud.foot else "N_Ed e_z (1 − x / H)"
        where = "its greatest in the length" if length else "at its peak, or at an end"
        if length:
            show("x_1", self.stud.ends[:-1] * stud.heights, "m", "from the top to this length")
            show("x_2", self.stud.ends[1:] * stud.heights, "m", "to its other end")
        show("M_y,Ed", on.M_y, "kNm", f"q x (H − x) / 2 + {end}, {where}")
        show("M_z,Ed", on.M_z, "kNm", "N_Ed e_y")
        if not length:
            shear = "q H / 2" + " + N_Ed e_z / H" * (not self.stud.foot)
            show("V_Ed", on.V, "kN", f"{shear} at an end; none at the peak")
        elif not stud.strut.held and show.pick(on.M_y):
            q_cr, top_cr = stud.critical(self.sense)
            show("q_cr", q_cr, "kN/m", "eigenvalue of the length under the lateral load alone")
            show("M_e,cr", top_cr, "kNm", "the same for N_Ed e_z alone")
            show("M_cr", on.M_cr, "kNm", "M_y,Ed / (q / q_cr + N_Ed e_z / M_e,cr)")
