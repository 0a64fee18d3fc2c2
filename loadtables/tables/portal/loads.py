"""A portal under its combinations of load. Arrays are (spans, load cases)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import product

import numpy as np
from numpy.polynomial import polynomial

from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.core.arrays import Bools, Floats, Ints, quotient
from loadtables.core.working import Working
from loadtables.mechanics.frame import Loads, Response
from loadtables.mechanics.portal import BASES, COLUMN, RAFTER, Portal
from loadtables.standards.frames import Combination
from loadtables.tables.lines import Diagram

# Nearer to buckling, a frame is too sensitive to slip in its joints for a table to vouch for it.
LEAST_ALPHA_CR = 3.0
KN_M2 = 1e-3  # in N/mm2


@dataclass(frozen=True, eq=False)
class Loaded:
    """Each array has its load cases on the second axis. A roof load `p` is in N/mm2."""

    portal: Portal
    spacing: Floats
    dead: Floats  # the line load on the slope
    roof: Floats  # that on plan, over p
    wind: Floats  # with the further axes (sides, members)
    without_roof: Floats  # the `spread` of all but the roof load
    lean: Floats  # the sway imperfection, the way that the wind sways the frame
    criticality: Floats  # 1 / alpha_cr without the roof load
    roof_criticality: Floats  # the same for a unit p alone. Their sum bounds that of both.

    def only(self, cases: Ints | slice) -> "Loaded":
        arrays = (field.name for field in fields(self) if field.name != "portal")
        return replace(self, **{name: getattr(self, name)[:, cases] for name in arrays})

    @cached_property
    def unstable(self) -> Bools:
        return self.criticality >= 1 / LEAST_ALPHA_CR

    @cached_property
    def stable_load(self) -> Floats:
        """The p that brings alpha_cr down to its least."""
        spare = 1 / LEAST_ALPHA_CR - self.criticality
        return np.where(self.unstable, 0.0, quotient(spare, self.roof_criticality))

    def loads(self, p: Floats) -> Loads:
        """An unstable case is left unloaded, since it has no solution worth having."""
        spread = self.without_roof + (p * self.roof)[..., None, None] * self.portal.unit_roof
        return self.portal.loads(spread * ~self.unstable[..., None, None], self.lean)

    def response(self, p: Floats) -> Response:
        return self.portal.frame.solve(self.loads(p))

    def reactions(self, p: Floats) -> dict[str, Floats]:
        """The greatest of each, for one spacing: over both bases and all the combinations.

        The roof load may be absent too. They are in kN, and the moment is in kNm.
        """
        responses = [self.response(load[:, None]) for load in (p, 0 * p)]
        found = np.array([each.reaction(base) for each in responses for base in BASES])
        x, y, turning = np.moveaxis(found, -1, 0) / 1e3
        named = {"base-down": y, "base-uplift": -y, "base-shear": np.abs(x)}
        if self.portal.bases == "fixed":
            named["base-moment"] = np.abs(turning) / 1e3
        return {name: each.max(axis=(0, 2), initial=0.0) for name, each in named.items()}

    def diagram(self, p: Floats, span: int) -> Diagram:
        """Of one load case, unrolled from the left base over the apex to the right base."""
        portal, response, s = self.portal, self.response(p), np.linspace(0.0, 1.0, 17)
        lengths = [portal.lengths(member)[span, :, None] / 1e3 for member in (COLUMN, RAFTER)]
        down, up = ((each.cumsum(axis=0) + (s - 1) * each).ravel() for each in lengths)
        column, rafter = (
            polynomial.polyval(s, np.moveaxis(portal.moments(response, member)[span, 0], -1, 0))
            for member in (COLUMN, RAFTER)
        )
        x = down[-1] + np.concatenate([-down[::-1], up])
        left, right = (np.concatenate([column[i].ravel()[::-1], rafter[i].ravel()]) for i in (0, 1))
        total, eaves = 2 * float(x[-1]), float(down[-1])
        x, M = np.concatenate([x, total - x[::-1]]), np.concatenate([left, right[::-1]]) / 1e6
        return Diagram(x, M, (0.0, total), ((eaves, total - eaves),))

    def show(self, p: Floats, show: Working) -> None:
        """The frame and its loads. `show` picks among (spans, load cases)."""
        portal = self.portal
        show("L", portal.spans[:, None], "m", "span")
        show("H", portal.height, "m", "height of the eaves")
        show("s", self.spacing, "m", "spacing of the frames")
        show("p", p, "kN/m²", "the roof load at which the criterion is just met")
        show("q_roof", p * self.roof, "kN/m", "on plan: p s, times its share in the combination")
        show("q_dead", self.dead, "kN/m", "on the slope, beside the own weight")
        surfaces = (("windward wall", "windward slope"), ("leeward wall", "leeward slope"))
        for side, member in np.ndindex(2, 2):
            if show.pick(self.wind[..., side, member]):
                show(f"q_w, {surfaces[side][member]}", self.wind[..., side, member], "kN/m")
        if self.lean.any():
            show("φ", self.lean, "", "sway imperfection, as horizontal forces at the eaves")
        show("EI, column", portal.column.EI, "N mm²", "with the effective section")
        show("EI, rafter", portal.rafter.EI, "N mm²", "with the effective section")
        show("α_cr", quotient(1.0, portal.frame.criticality(self.loads(p))), "", "eigenvalue")


def loaded_portal(
    portal: Portal, table: PortalTable, combinations: Sequence[Combination], lean: float
) -> Loaded:
    """The load cases are every combination at the first spacing, then at the second, and so on."""
    cases = list(product(table.spacings_m, combinations))
    weights = table.dead_kN_m2, table.least_dead_kN_m2
    pressures = {case.name: np.array(case.pressures) for case in table.wind}
    calm = np.zeros((2, 2))
    own, spacing, dead, roof = np.array(
        [(c.dead, s * 1e3, c.dead * weights[c.least_dead] * s, c.roof * s * 1e3) for s, c in cases]
    ).T[:, None]
    wind = np.array([[c.wind * pressures.get(c.wind_case, calm) * s for s, c in cases]])
    spread, frame = portal.spread(own, dead, 0 * own, wind), portal.frame
    sway = portal.sway(frame.solve(portal.loads(spread), second_order=False)).sum(axis=-1)
    rest, unit = (frame.criticality(portal.loads(each)) for each in (spread, portal.unit_roof))
    leaning = np.where(sway < -1e-6, -lean, lean)
    return Loaded(portal, spacing, dead, roof, wind, spread, leaning, rest, unit * roof)
