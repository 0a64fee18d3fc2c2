"""A portal under its combinations of load. Arrays are (spans, load cases)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from numpy.polynomial import polynomial

from loadtables.catalogue.kinds.portal import PortalTable, frame_rules
from loadtables.catalogue.model import Basis
from loadtables.core.arrays import Bools, Floats, Ints, quotient
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.frame import Loads, Response
from loadtables.mechanics.portal import BASES, COLUMN, RAFTER, Portal
from loadtables.standards.frames import Combination, CoversFrames
from loadtables.tables.lines import Diagram

KN_M2 = 1e-3  # in N/mm2
_SURFACES = ("windward wall", "windward slope", "leeward wall", "leeward slope")


@dataclass(frozen=True, eq=False)
class LoadCase:
    """One combination, on frames at one spacing."""

    table: PortalTable
    spacing_m: float
    combination: Combination

    def line_loads(self, p: float, show: Working) -> tuple[float, ...]:
        """The line loads from the roof load `p`, the dead load and the wind on each surface."""
        table, combination = self.table, self.combination
        s = show("s", self.spacing_m * 1e3, "m", meaning="spacing of the frames")
        show("p", p, "kN/m²", meaning="the roof load at which the criterion is just met")
        k_p = show("k_p", combination.roof, meaning="its share in the combination")
        q_roof = show("q_roof", k_p * p * s, "kN/m", "k_p p s", meaning="on plan")
        g_k = KN_M2 * (table.least_dead_kN_m2 if combination.least_dead else table.dead_kN_m2)
        show("g_k", g_k, "kN/m²", meaning="dead load on the slope")
        k_g = show("k_g", combination.dead, meaning="the factor on it, and on the own weight")
        q_dead = show("q_dead", k_g * g_k * s, "kN/m", "k_g g_k s")
        q_w = dict.fromkeys(_SURFACES, 0.0)
        for wind in (case for case in table.wind if case.name == combination.wind_case):
            k_w = show("k_w", combination.wind, meaning="the factor on the wind")
            for surface, pressure in zip(_SURFACES, wind.pressures, strict=True):
                show_surface = show.part(surface)
                w_k = show_surface("w_k", pressure * KN_M2, "kN/m²")
                q_w[surface] = show_surface("q_w", k_w * w_k * s, "kN/m", "k_w w_k s")
        return q_roof, q_dead, *q_w.values()


@dataclass(frozen=True, eq=False)
class LoadedPortal:
    """A portal under some load cases, each with a roof load `p` in N/mm2 that is left open."""

    portal: Portal
    frames: CoversFrames
    cases: Sequence[LoadCase]
    roof: Floats  # the line load on plan, over p
    without_roof: Floats  # the `spread` of all but the roof load
    lean: Floats  # the sway imperfection, the way that the wind sways the frame
    criticality: Floats  # 1 / alpha_cr without the roof load
    roof_criticality: Floats  # the same for a unit p alone. Their sum bounds that of both.

    @staticmethod
    def of(portal: Portal, table: PortalTable, basis: Basis, *, ultimate: bool) -> "LoadedPortal":
        """Every combination at every spacing. Only those for strength have an imperfection."""
        frames, frame = frame_rules(basis), portal.frame
        pairs = product(
            dict.fromkeys(table.spacings_m), table.combinations(basis, ultimate=ultimate)
        )
        cases = [LoadCase(table, spacing_m, combination) for spacing_m, combination in pairs]
        weight = np.array([[case.combination.dead for case in cases]])
        roof, dead, *wind = np.array([case.line_loads(1.0, SILENT) for case in cases]).T[:, None]
        spread = portal.spread(weight, dead, 0 * roof, np.dstack(wind).reshape(1, -1, 2, 2))
        sway = portal.sway(frame.solve(portal.loads(spread), second_order=False)).sum(axis=-1)
        rest, unit = (frame.criticality(portal.loads(each)) for each in (spread, portal.unit_roof))
        phi = frames.sway_imperfection(portal.height, SILENT) if ultimate else 0.0
        lean = np.where(sway < -1e-6, -phi, phi)
        return LoadedPortal(portal, frames, cases, roof, spread, lean, rest, unit * roof)

    def only(self, cases: Ints) -> "LoadedPortal":
        """The same portal under some of its load cases."""
        arrays = "roof", "without_roof", "lean", "criticality", "roof_criticality"
        chosen = {name: getattr(self, name)[:, cases] for name in arrays}
        return replace(self, cases=[self.cases[index] for index in cases], **chosen)

    @cached_property
    def combinations(self) -> list[str]:
        """The name of each load case's combination."""
        return [case.combination.name for case in self.cases]

    @cached_property
    def unstable(self) -> Bools:
        return self.criticality >= 1 / self.frames.least_alpha_cr

    @cached_property
    def stable_load(self) -> Floats:
        """The p that brings alpha_cr down to its least."""
        spare = 1 / self.frames.least_alpha_cr - self.criticality
        return np.where(self.unstable, 0.0, quotient(spare, self.roof_criticality))

    def loads(self, p: Floats) -> Loads:
        """The loads on the frame. An unstable case has none, as it has no solution worth having."""
        spread = self.without_roof + (p * self.roof)[..., None, None] * self.portal.unit_roof
        return self.portal.loads(spread * ~self.unstable[..., None, None], self.lean)

    def response(self, p: Floats) -> Response:
        return self.portal.frame.solve(self.loads(p))

    @cached_property
    def without_roof_load(self) -> Response:
        return self.response(np.zeros(self.stable_load.shape))

    def reactions(self, values: Floats) -> dict[str, Floats]:
        """The greatest of each reaction in kN or kNm, over both bases and all the load cases.

        The roof load is each span's tabulated value in kN/m2, or is absent.
        """
        p = np.nan_to_num(values)[:, None] * KN_M2
        responses = self.response(p), self.without_roof_load
        at_bases = np.array([response.reaction(base) for response in responses for base in BASES])
        x, y, turning = np.moveaxis(at_bases, -1, 0) / 1e3
        forces = {"base-down": y, "base-uplift": -y, "base-shear": np.abs(x)}
        if self.portal.bases == "fixed":
            forces["base-moment"] = np.abs(turning) / 1e3
        return {
            name: np.where(np.isnan(values), np.nan, force.max(axis=(0, 2), initial=0.0))
            for name, force in forces.items()
        }

    def diagram(self, p: Floats, span: int, case: int) -> Diagram:
        """The moments of one frame, unrolled from the left base over the apex to the right base."""
        portal, response, s = self.portal, self.response(p), np.linspace(0.0, 1.0, 17)
        lengths = [portal.lengths(member)[span, :, None] / 1e3 for member in (COLUMN, RAFTER)]
        down, up = ((each.cumsum(axis=0) + (s - 1) * each).ravel() for each in lengths)
        column, rafter = (
            polynomial.polyval(s, np.moveaxis(portal.moments(response, member)[span, case], -1, 0))
            for member in (COLUMN, RAFTER)
        )
        x = down[-1] + np.concatenate([-down[::-1], up])
        left, right = (np.concatenate([column[i].ravel()[::-1], rafter[i].ravel()]) for i in (0, 1))
        total, eaves = 2 * float(x[-1]), float(down[-1])
        x, M = np.concatenate([x, total - x[::-1]]), np.concatenate([left, right[::-1]]) / 1e6
        return Diagram(x, M, (0.0, total), ((eaves, total - eaves),))

    def show_loads(self, p: Floats, case: int, show: Working) -> None:
        """Show the frame and the loads of one case. `show` picks that case, and a span."""
        portal = self.portal
        show.state("Combination", self.combinations[case])
        show("L", portal.spans[:, None], "m", meaning="span")
        show("H", portal.height, "m", meaning="height of the eaves")
        self.cases[case].line_loads(show.pick(p), show)
        if lean := show.pick(self.lean):
            self.frames.sway_imperfection(portal.height, show)
            way = "to the right" if lean > 0 else "to the left"
            show.state("Lean", way, meaning="as horizontal forces at the eaves")
        for member, bar in ("column", portal.column), ("rafter", portal.rafter):
            show.part(member)("EI", bar.EI, "N mm²", meaning="with the effective section")
        show("α_cr", quotient(1.0, portal.frame.criticality(self.loads(p))), meaning="eigenvalue")
