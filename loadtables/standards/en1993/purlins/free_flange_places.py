"""The rows of EN 1993-1-3 Tables 10.1 and 10.2 that each place on a free flange takes.

Nothing here depends on the profile, so it is worked once for a system.
"""

import math
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.free_flange import FlangePlaces, flange_places
from loadtables.standards.en1993.purlins import free_flange_factors as factors
from loadtables.standards.member import Resistance

_NOISE = 1e-12
_SOME_R = np.linspace(0, math.sqrt(factors.MOST_R_BENDING), 25)[:, None, None] ** 2
# An overhang is a bare cantilever, and a span without load has no lateral load.
_NO_ROW = factors.LateralBending(c_T=0.0, r_1=0.0, r_2=0.0)


class PlaceFactors:
    """The coefficients of some places, as arrays over them. `segment` is L_a / L."""

    def __init__(
        self, places: FlangePlaces, beam: Beam, bars: int, *, downward: bool, axial: bool
    ) -> None:
        self.demands, self.segment = places.demands, places.segment
        self.share = np.array([kind.share for kind in places.kinds])
        self.loaded = np.array([kind.point != "unloaded" for kind in places.kinds])
        self._overhang, self._offset = places.overhang / self.segment, places.offset / self.segment
        self._has_overhang = bool(self._overhang.any())

        rows = [
            factors.BENDING.get((kind.point, kind.continuous), _NO_ROW) for kind in places.kinds
        ]
        self._c_T, self.r_1, self.r_2 = np.array(rows).T
        self._compressed = axial | (self.demands.moment > _NOISE)
        self.lateral_moment = Resistance.of(self._lateral_moment, "c_0", "Table 10.1")

        regular = beam.springs is None and bool((beam.lengths == 1).all())
        jointed = beam.joints is not None
        self.sets = [
            factors.length_set(kind, bars, downward=downward, regular=regular, jointed=jointed)
            if not axial
            else None
            for kind in places.kinds
        ]
        self._tabulated = np.array([name is not None for name in self.sets])
        self._eta = np.array([factors.ETA[name or "E"] for name in self.sets]).T
        self._k_j = factors.beside_joint(bars) if downward and jointed else 1.0

    def buckling_length(self, L_a: Floats, R: Floats, show: Working) -> Floats:
        """The buckling length l_fz: by (10.9), or where no set applies that of a strut."""
        l_fz = factors.tabulated_length(L_a, R, self._eta, self._k_j, show.where(self._tabulated))
        if all(self.sets):
            return l_fz
        a_o = self._overhang * L_a if self._has_overhang else None
        strut = factors.strut_length(L_a, R, a_o, show.where(~self._tabulated))
        return np.where(self._tabulated, l_fz, strut)

    def _lateral_moment(self, show: Working) -> Floats:
        """The coefficient c_0 = M_0,fz / (q_h L_a²). A stretched flange does not bend sideways."""
        on_overhang = self._overhang > 0
        show_root, show_span = show.where(on_overhang), show.where(~on_overhang)
        show_joint = show.where((self._offset > 0) | (self.share < 1))
        c_T = self._c_T * self._compressed
        meaning = "M_0,fz / (q_h L_a²), in the row of r_1 and r_2; 0 without lateral bending"
        show_span("c_T" if show_joint else "c_0", c_T, clause="Table 10.1", meaning=meaning)
        k_x = factors.off_support(self._offset, show_joint)
        k_lap = factors.in_lap(self.share, show_joint)
        in_span = show_joint("c_0", c_T * k_x * k_lap, "", "c_T k_x k_lap")
        at_root = show_root("c_0", self._overhang**2 / 2 * self._compressed, "", "(a_o / L_a)² / 2")
        return np.where(on_overhang, at_root, in_span)


@lru_cache(maxsize=512)
def governing_places(
    beam: Beam,
    bays: tuple[bool, ...],
    bars: int,
    *,
    downward: bool,
    axial: bool,
    only_unloaded: bool = False,
) -> PlaceFactors | None:
    """The places that can govern, whatever the profile. None if the flange is never compressed.

    A place is dropped if another with the same buckling length has both moments as great, at any R.
    """
    places = flange_places(beam, bays, bars, downward=downward, everywhere=axial)
    if only_unloaded:
        places = places.only([i for i, kind in enumerate(places.kinds) if kind.point == "unloaded"])
    if not places.kinds:
        return None
    every = PlaceFactors(places, beam, bars, downward=downward, axial=axial)
    lateral = every.lateral_moment.value * factors.correction(every.r_1, every.r_2, _SOME_R)
    moments = np.concatenate([every.demands.moment, *lateral]) * every.share
    struts = [
        (name, loaded, places.segment[:, i].tobytes(), places.overhang[:, i].tobytes())
        for i, (name, loaded) in enumerate(zip(every.sets, every.loaded, strict=True))
    ]
    covers = (moments[:, :, None] >= moments[:, None] - _NOISE).all(axis=0).tolist()
    kept: list[int] = []
    for i in np.argsort(-moments.sum(axis=0).round(10), kind="stable").tolist():
        if not any(covers[j][i] and struts[j] == struts[i] for j in kept):
            kept.append(i)
    return PlaceFactors(places.only(kept), beam, bars, downward=downward, axial=axial)
