"""The bow of a stud under its lateral load and compression, and its limiting height."""

from dataclasses import dataclass

import numpy as np

from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.core.arrays import Floats, round_down
from loadtables.core.checks import Check
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.limit_load import limit_load
from loadtables.standards.member import SENSES, Sense, Stiffness
from loadtables.tables.beam.checks import JUST_MET
from loadtables.tables.column.actions import Stud
from loadtables.tables.deflection_limit import allowed_deflection

# The greatest bow under a moment at one end, over that under the same moment at both.
_ONE_END = 0.5132
_TALLEST = 1e6  # mm


@dataclass(frozen=True, eq=False)
class StudDeflection:
    """A pin-ended member under the lateral load `q`, by exact second-order theory.

    Its stiffness is that of a beam whose flange is stressed as much.
    """

    stud: Stud
    limit: DeflectionLimit
    q: float

    def check(self) -> Check:
        H, gross = self.stud.heights, self.stud.section.gross
        high = np.pi**2 * self.stud.member.E * gross.Iy / H**2
        loads = limit_load(
            lambda N: np.array([self._utilisation(N[i], H, s) for i, s in enumerate(SENSES)]),
            np.array([high, high]),
        )

        def working(height: int, show: Working) -> None:
            side = int(loads[:, height].argmin())
            self._utilisation(loads[side], H, SENSES[side], show)

        remark = text("limiting height {height:.2f} m", height=self.height()) if self.q else None
        clause, criterion = self._stiffness(SENSES[0]).clause, f"δ ≤ δ_max: {self.limit.name}"
        return Check(
            "deflection", clause, criterion, loads.min(axis=0) / 1e3, working, remark=remark
        )

    def height(self) -> float:
        """The height in m, rounded down, at which the lateral load alone reaches the limit."""

        def utilisation(H: Floats) -> Floats:
            worst = np.maximum(*(self._utilisation(0 * H, H + 1e-9, sense) for sense in SENSES))
            return np.cbrt(worst)  # about linear in the height

        return float(round_down(limit_load(utilisation, np.full(1, _TALLEST)) / 1e3, 2)[0])

    def _stiffness(self, sense: Sense) -> Stiffness:
        free = not self.stud.strut.held and self.stud.section.gross.Iyz != 0
        return self.stud.member.stiffness(sense, free)

    def _utilisation(self, N: Floats, H: Floats, sense: Sense, show: Working = SILENT) -> Floats:
        section, eccentricity, limit = self.stud.section, self.stud.table.eccentricity, self.limit
        gross, stiffness, E = section.gross, self._stiffness(sense), self.stud.member.E
        show("H", H, "m")
        q, e = (
            show("q", self.q, "kN/m", meaning="lateral load"),
            show("e_z", eccentricity.z_mm, "mm"),
        )
        allowed = allowed_deflection(limit, H, "H", show, meaning=limit.name)
        show("N", N, "kN", meaning=JUST_MET)
        lever = abs(section.faces[sense == "down"] - gross.z) - section.wall.t_nom / 2
        show("z_com", lever, "mm", meaning="from the gross centroid to the compressed centre line")
        core = show("e_k", gross.Iy / gross.A / lever, "mm", "I_y / (A z_com)")
        M = q * H**2 / 8 + N * (e + allowed + core)
        meaning = "the moment that alone would stress the flange as much"
        show("M_ser", M, "kNm", "q H² / 8 + N (e_z + δ_max + e_k)", meaning=meaning)
        if show:
            stiffness.working(show.pick(M), show)
        EI = E * np.interp(M, stiffness.moments, stiffness.second_moments)
        u = show("u", H / 2 * np.sqrt(N / EI), "", f"(H / 2) √(N / (E {stiffness.symbol}))")
        secant = 1 / np.cos(np.minimum(u, np.pi / 2))
        # The closed form loses its figures for a small u; its series is then the better one.
        closed = 12 * (2 * secant - 2 - u * u) / (5 * np.maximum(u, 0.03) ** 4)
        growth = np.where(u > 0.03, closed, 1 + 61 / 150 * u * u + 277 / 1680 * u**4)
        formula = "12 (2 sec u − 2 − u²) / (5 u⁴) if u > 0.03; else 1 + 61 u² / 150 + 277 u⁴ / 1680"
        show("k_q", growth, "", formula)
        share = _ONE_END if eccentricity.at == "top" else 1.0
        bow = 5 * q * H**4 / (384 * EI) * growth + share * e * (secant - 1)
        formula = f"5 q H⁴ k_q / (384 E {stiffness.symbol}) + {share:g} e_z (sec u − 1)"
        return np.asarray(show("δ", bow, "mm", formula) / allowed)
