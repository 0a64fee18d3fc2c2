"""The bow of a stud under its lateral load and compression, and its limiting height."""

from dataclasses import dataclass

import numpy as np

from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.core.arrays import Floats, round_down
from loadtables.core.checks import Check, Step
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.limit_load import limit_load
from loadtables.standards.member import SENSES, Sense, Stiffness
from loadtables.tables.column.actions import Stud

# The greatest bow under a moment at one end, over that under the same moment at both.
_ONE_END = 0.5132
_TALLEST = 1e6  # mm


@dataclass(frozen=True, eq=False)
class StudDeflection:
    """A pin-ended member under the lateral load `q`, by exact second-order theory."""

    stud: Stud
    limit: DeflectionLimit
    q: float

    def check(self) -> Check:
        H, gross = self.stud.heights, self.stud.section.gross
        high = np.pi**2 * self.stud.member.E * gross.Iy / H**2
        loads = np.array(
            [limit_load(lambda N: self._utilisation(N, H, s), high) for s in SENSES]  # noqa: B023
        )

        def working(height: int) -> list[Step]:
            side, show = int(loads[:, height].argmin()), Working((height,))
            self._utilisation(loads[side], H, SENSES[side], show)
            return show.steps

        remark = text("limiting height {height:.2f} m", height=self.height()) if self.q else None
        clause, criterion = self._stiffness(SENSES[0]).clause, f"δ ≤ {self.limit.name}"
        return Check(
            "deflection", clause, criterion, loads.min(axis=0) / 1e3, working, remark=remark
        )

    def height(self) -> float:
        """In m, to a centimetre below: where the lateral load alone reaches the limit."""

        def utilisation(H: Floats) -> Floats:
            worst = np.maximum(*(self._utilisation(0 * H, H + 1e-9, sense) for sense in SENSES))
            return np.cbrt(worst)  # about linear in the height

        return float(round_down(limit_load(utilisation, np.full(1, _TALLEST)) / 1e3, 2)[0])

    def _stiffness(self, sense: Sense) -> Stiffness:
        free = not self.stud.strut.held and self.stud.section.gross.Iyz != 0
        return self.stud.member.stiffness(sense, free)

    def _utilisation(self, N: Floats, H: Floats, sense: Sense, show: Working = SILENT) -> Floats:
        section, eccentricity = self.stud.section, self.stud.table.eccentricity
        gross, stiffness, E = section.gross, self._stiffness(sense), self.stud.member.E
        show("H", H, "m")
        q, e = show("q", self.q, "kN/m", "lateral load"), show("e_z", eccentricity.z_mm, "mm")
        allowed = np.minimum(H / self.limit.ratio, self.limit.max_mm or np.inf)
        show("δ_max", allowed, "mm", self.limit.name)
        show("N", N, "kN", "the load at which the criterion is just met")
        lever = abs(section.faces[sense == "down"] - gross.z) - section.wall.t_nom / 2
        core = show("k", gross.Iy / gross.A / lever, "mm", "W / A, to the compressed centre line")
        M = q * H**2 / 8 + N * (e + allowed + core)
        show("M_ser", M, "kNm", "q H² / 8 + N (e_z + δ_max + k), which stresses the flange as much")
        show.include(lambda: stiffness.working(show.pick(M)))
        EI = E * np.interp(M, stiffness.moments, stiffness.second_moments)
        u = show("u", H / 2 * np.sqrt(N / EI), "", f"(H / 2) √(N / (E {stiffness.symbol}))")
        secant = 1 / np.cos(np.minimum(u, np.pi / 2))
        # The closed form loses its figures for a small u; its series is then the better one.
        closed = 12 * (2 * secant - 2 - u * u) / (5 * np.maximum(u, 0.03) ** 4)
        growth = np.where(u > 0.03, closed, 1 + 61 / 150 * u * u + 277 / 1680 * u**4)
        show("f", growth, "", "12 (2 sec u − 2 − u²) / (5 u⁴)")
        share = _ONE_END if eccentricity.at == "top" else 1.0
        bow = 5 * q * H**4 / (384 * EI) * growth + share * e * (secant - 1)
        formula = f"5 q H⁴ f / (384 E {stiffness.symbol}) + {share:g} e_z (sec u − 1)"
        return np.asarray(show("δ", bow, "mm", formula) / allowed)
