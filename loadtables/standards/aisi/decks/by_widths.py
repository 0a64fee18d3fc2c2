"""A deck in bending by effective widths, F3.1 and L1. A folded web is taken as a flat one.

Depths are measured from the extreme fibre in compression. A rule takes many stresses at once.

A flange has the stress of its outer face. Its grooves follow 1.4.1.2 wherever they lie.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, STRIP_MOMENT, Working
from loadtables.sections.area import Area, Patch, area_of, whole
from loadtables.sections.centre_line import Flat
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.decks.flanges import effective_share
from loadtables.standards.aisi.decks.rib import Rib
from loadtables.standards.aisi.effective_widths import FlatElement, Gap, stiffened
from loadtables.standards.member import SIDES, Sense

_LEVELS = np.linspace(0.0, 1.0, 201)[1:]
_SETTLED = 1e-7  # mm, of the neutral axis
_MOST_ROUNDS = 200


class _Loss(NamedTuple):
    """Steel that does not count: its area, the depth of its centroid, and its own second moment."""

    A: Floats
    y: Floats | float
    own: Floats


class _Effective(NamedTuple):
    """One pitch: the depth of its axis, its second moment, and what flange and web keep or lose."""

    y_c: Floats
    second_moment: Floats
    rho: Floats
    gap: Gap


@dataclass(frozen=True, eq=False)
class ByWidths:
    """The bending of a metre in one sense, until either face reaches `F_y`."""

    rib: Rib
    sense: Sense
    F_y: float
    code: Code

    def nominal_moment(self, show: Working) -> float:
        f_max = show("f_max", np.array([self.F_y]), "MPa", "F_y", meaning="on either face")
        y_c, I_e = self._per_metre(f_max, show)
        S_e = I_e / np.maximum(y_c, self._depth - y_c)
        show("S_e", S_e, "mm³/m", "I_e / max(y_c, D − y_c)")
        return show("M_n", S_e.item() * self.F_y, STRIP_MOMENT, "S_e F_y", self.code.clauses.local)

    @cached_property
    def curve(self) -> tuple[Floats, Floats]:
        """Rising service moments, and the second moment under each."""
        return self._table[1:]

    def second_moment(self, M_s: float, show: Working) -> Floats:
        """I_e under a service moment, with the widths that are effective at its stresses."""
        stresses, moments, _ = self._table
        f_max = np.interp([M_s], moments, stresses)
        show("f_max", f_max, "MPa", meaning="on either face, where the section carries M_s")
        return self._per_metre(f_max, show)[1]

    def patches(self) -> list[Patch]:
        """The steel that counts at first yield. A flange with grooves is thinned evenly."""
        rib, f_max, t = self.rib, np.array([self.F_y]), self.rib.t
        section = self._section(f_max, self._axis(f_max), SILENT)
        flange, rho, web = rib.flanges[self.sense], section.rho.item(), rib.sheet.web.flats[0]
        patches = {p.flat: [p] for part in rib.sheet.parts for p in whole(part.flats, t)}
        for flat, start, end, _ in flange.steel:
            if flange.grooves:
                patches[flat] = [*_beside(flat, start, end, t), Patch(flat, start, end, rho * t)]
            else:
                kept = rho * flange.b_o / 2
                patches[flat] = _beside(flat, start + kept, end - kept, t)
        if not rib.fold_offsets:
            (top, bottom), (near, far) = rib.straight(web), (edge.item() for edge in section.gap)
            lost = (
                (top + near, top + far) if self.sense == "down" else (bottom - far, bottom - near)
            )
            patches[web] = _beside(web, *lost, t) if far > near else patches[web]
        return [patch for each in patches.values() for patch in each if patch.end > patch.start]

    @cached_property
    def _table(self) -> tuple[Floats, Floats, Floats]:
        """Extreme stresses, with the moments and second moments that go with them."""
        f_max = self.F_y * _LEVELS
        y_c, I_e = self._per_metre(f_max, SILENT)
        M = f_max * I_e / np.maximum(y_c, self._depth - y_c)
        rising = np.append(True, M[1:] > np.maximum.accumulate(M)[:-1] * (1 + 1e-6))
        return f_max[rising], M[rising], I_e[rising]

    def _per_metre(self, f_max: Floats, show: Working) -> tuple[Floats, Floats]:
        section = self._section(f_max, self._axis(f_max), show)
        n_p = show("n_p", self.rib.sheet.per_metre, "1/m", meaning="pitches in a metre")
        return section.y_c, show("I_e", n_p * section.second_moment, "mm⁴/m", "n_p I_p")

    def _axis(self, f_max: Floats) -> Floats:
        """The depth of the axis to assume. The web's rule has a step, so the deepest is kept."""
        assumed = trial = np.full_like(f_max, self._below(self.rib.gross.z))
        for _ in range(_MOST_ROUNDS):
            y_c = self._section(f_max, trial, SILENT).y_c
            assumed = np.where(y_c > trial - _SETTLED, trial, assumed)
            if not (deeper := y_c > trial + _SETTLED).any():
                break
            trial = np.where(deeper, y_c, trial)
        return assumed

    def _section(self, f_max: Floats, y_0: Floats, show: Working) -> _Effective:
        rib, flange = self.rib, self.rib.flanges[self.sense]
        D = show("D", self._depth, "mm", meaning="between the extreme fibres")
        show("y_0", y_0, "mm", meaning="depth of the neutral axis, by iteration")
        f_c = f_max * np.minimum(y_0 / (D - y_0), 1.0)
        show("f_c", f_c, "MPa", "f_max min(y_0 / (D − y_0), 1)", meaning="extreme compression")
        h = show("h", rib.web.h, "mm", meaning="flat width of a web, along its slope")

        show_flange = show.part(flange.name)
        y_f = self._below(flange.level) - rib.t / 2
        show_flange("y_f", y_f, "mm", meaning="depth of the outer face of its flats")
        f = show_flange("f", f_c * (1 - y_f / y_0), "MPa", "f_c (1 − y_f / y_0)")
        rho = effective_share(flange, h, rib.t, self.code.E, f, show_flange)
        gap, web_loss = self._web_loss(f_c, y_0, show.part("webs"))
        losses = self._flange_loss(rho, show_flange), web_loss

        A_g = show("A_g", rib.gross.A, "mm²", meaning="of one pitch")
        y_g = show("y_g", self._below(rib.gross.z), "mm", meaning="depth of its centroid")
        I_g = show("I_g", rib.gross.Iy, "mm⁴")
        A_e = show("A_e", A_g - sum(A for A, _, _ in losses), "mm²", "A_g − Σ(A_l)")
        y_c = (A_g * y_g - sum(A * y for A, y, _ in losses)) / A_e
        show("y_c", y_c, "mm", "(A_g y_g − Σ(A_l y_l)) / A_e")
        I_p = I_g + A_g * (y_g - y_c) ** 2 - sum(I_l + A * (y - y_c) ** 2 for A, y, I_l in losses)
        show("I_p", I_p, "mm⁴", "I_g + A_g (y_g − y_c)² − Σ(I_l + A_l (y_l − y_c)²)")
        return _Effective(np.asarray(y_c), np.asarray(I_p), rho, gap)

    def _flange_loss(self, rho: Floats, show: Working) -> _Loss:
        steel = self._flange_steel
        A_f = show("A_f", steel.A, "mm²", meaning="all its steel within b_o")
        I_f = show("I_f", max(steel.Iy, 0.0), "mm⁴", meaning="of that steel, about its centroid")
        return _Loss(
            show("A_l", (1 - rho) * A_f, "mm²", "(1 − ρ) A_f", meaning="lost"),
            show("y_l", self._below(steel.z), "mm", meaning="depth of that centroid"),
            show("I_l", (1 - rho) * I_f, "mm⁴", "(1 − ρ) I_f"),
        )

    def _web_loss(self, f_c: Floats, y_0: Floats, show: Working) -> tuple[Gap, _Loss]:
        rib, t = self.rib, self.rib.t
        w = show("w", rib.web.h, "mm", "h")
        y_1, y_2 = sorted(self._below(z) for _, z in rib.web_ends)
        show("y_1", y_1, "mm", meaning="depth of the compressed end of the flat")
        show("y_2", y_2, "mm", meaning="and of its other end")
        deep = self.code.deep_webs and rib.web_overall > 4 * rib.flanges[self.sense].overall
        f_1, f_2 = f_c * (1 - y_1 / y_0), f_c * (1 - y_2 / y_0)
        start, end = stiffened(FlatElement(w, t, self.code.E), f_1, f_2, show, deep=deep)
        lost, rise = np.where(f_1 > 0, end - start, 0.0), (y_2 - y_1) / w
        A_l = show("A_l", 2 * t * lost, "mm²", "2 t Δ", meaning="lost from the two")
        y_l = y_1 + (start + lost / 2) * rise
        show("y_l", y_l, "mm", "y_1 + (b_1 + Δ / 2) (y_2 − y_1) / w")
        I_l = show("I_l", A_l * (lost * rise) ** 2 / 12, "mm⁴", "A_l (Δ (y_2 − y_1) / w)² / 12")
        return (start, start + lost), _Loss(A_l, y_l, I_l)

    @cached_property
    def _flange_steel(self) -> Area:
        return area_of(self.rib.flanges[self.sense].steel)

    @property
    def _depth(self) -> float:
        bottom, top = self.rib.faces
        return top - bottom

    def _below(self, level: float) -> float:
        return SIDES[self.sense] * (self.rib.faces[self.sense == "down"] - level)


def _beside(flat: Flat, start: float, end: float, t: float) -> list[Patch]:
    """The steel of a flat on either side of two stations."""
    return [Patch(flat, 0.0, start, t), Patch(flat, end, flat.width, t)]
