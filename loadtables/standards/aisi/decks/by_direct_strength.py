"""A deck in bending by the Direct Strength Method, F3.2, F4.1 and L2. It cannot buckle sideways."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, STRIP_MOMENT, Working
from loadtables.sections.area import Patch, whole
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.decks.buckling import Critical, critical_moments
from loadtables.standards.aisi.decks.rib import Rib
from loadtables.standards.common.direct_strength import (
    CurveSymbols,
    distortional_beam,
    local_strength,
)
from loadtables.standards.member import Sense

_LEVELS = np.linspace(0.0, 1.0, 201)[1:]


@dataclass(frozen=True, eq=False)
class ByDirectStrength:
    """The bending of a metre in one sense. The curves are read for one pitch."""

    rib: Rib
    sense: Sense
    F_y: float
    code: Code

    def nominal_moment(self, show: Working) -> float:
        M_p = self._strength(self._yield_moment(show), "M_y", show)
        n_p = show("n_p", self.rib.sheet.per_metre, "1/m", meaning="pitches in a metre")
        return show("M_n", n_p * M_p.item(), STRIP_MOMENT, "n_p M_p")

    @cached_property
    def curve(self) -> tuple[Floats, Floats]:
        """Rising service moments, and the second moment under each."""
        moments = self.rib.sheet.per_metre * self._yield_moment(SILENT) * _LEVELS
        return moments, self.second_moment(moments, SILENT)

    def second_moment(self, M_s: Floats | float, show: Working) -> Floats:
        """I_e under a service moment, from the strength of a deck that yields under it."""
        n_p = show("n_p", self.rib.sheet.per_metre, "1/m", meaning="pitches in a metre")
        M_1 = np.minimum(np.atleast_1d(M_s) / n_p, self._yield_moment(show))
        show("M_sp", M_1, "kNm", "min(M_s / n_p, M_y)")
        I_e: Floats = n_p * self.rib.gross.Iy * self._strength(M_1, "M_sp", show) / M_1
        return show("I_e", I_e, "mm⁴/m", "n_p I_g M_p / M_sp")

    def patches(self) -> list[Patch]:
        """All the steel, for this method has no effective section."""
        return [patch for part in self.rib.sheet.parts for patch in whole(part.flats, self.rib.t)]

    def _yield_moment(self, show: Working) -> Floats:
        gross = self.rib.gross
        I_g = show("I_g", gross.Iy, "mm⁴", meaning="of one pitch")
        y_max = max(abs(face - gross.z) for face in self.rib.faces)
        show("y_max", y_max, "mm", meaning="from its centroid to the farthest fibre")
        return show("M_y", np.array([self.F_y * I_g / y_max]), "kNm", "F_y I_g / y_max")

    def _strength(self, M: Floats, symbol: str, show: Working) -> Floats:
        """M_p, the strength of a pitch that yields under `M`."""
        (local, distortional), clauses = self._critical, self.code.clauses
        symbols = CurveSymbols("M_nl", symbol, "M_crl", clauses.local)
        M_nl = local_strength(M, self._shown("crl", local, show), show, symbols)
        symbols = CurveSymbols("M_nd", symbol, "M_crd", clauses.distortional)
        M_nd = distortional_beam(M, self._shown("crd", distortional, show), show, symbols)
        return show("M_p", np.minimum(M_nl, M_nd), "kNm", "min(M_nl, M_nd)")

    def _shown(self, mode: str, critical: Critical, show: Working) -> float:
        show(f"L_{mode}", critical.length, "mm", meaning="half-wavelength")
        modes = "any mode" if mode == "crl" else "a mode that moves the bends"
        meaning = f"finite strips, for one pitch of an endless deck: the least in {modes}"
        return show(
            f"M_{mode}", critical.moment, "kNm", clause=self.code.clauses.elastic, meaning=meaning
        )

    @cached_property
    def _critical(self) -> tuple[Critical, Critical]:
        return critical_moments(self.rib, self.sense, self.code.E)
