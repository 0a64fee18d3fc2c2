"""One section screwed to one sheeting: all that does not depend on sag bars or on the system."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.flanges import Flanges, flanges
from loadtables.standards.cladding import Cladding, require_fit
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins import folds, springs
from loadtables.standards.en1993.purlins.lateral_load import LateralLoad, lateral_load


class FreeFlange(NamedTuple):
    """The properties of the free flange, about its own axis square to the flange."""

    I_fz: float
    W_fz: float
    i_fz: float


def free_flange(shape: Flanges, t: float, show: Working) -> FreeFlange:
    """The gross free flange of Figure 10.2. The weaker one of a hat stands for both.

    It follows the centre line with its real corners. Its share of the web is measured on the height
    between the flanges' centre lines, and runs from 1/5 for a flat web to 1/6 for a sigma.
    """
    # It takes a fifth of the web of a C or Z, and a sixth of that of a sigma.
    divisor = 5 + folds.sigma_share(shape)
    parts = [leg.free_part(1 / divisor, t) for leg in shape.legs]
    area, y_fz = min(parts, key=lambda part: part[0].Iz)
    I_fz = area.second_moment(shape.legs[0].along)
    meaning = f"gross: the free flange, its lips and 1/{divisor:.4g} of the web's height"
    A_fz = show("A_fz", area.A, "mm²", clause="Figure 10.2", meaning=meaning)
    show("I_fz", I_fz, "mm⁴", meaning="of that area, about its axis square to the flange")
    show("y_fz", y_fz, "mm", meaning="from that axis to the farthest centre line")
    W_fz = show("W_fz", I_fz / y_fz, "mm³", "I_fz / y_fz")
    return FreeFlange(I_fz, W_fz, show("i_fz", math.sqrt(I_fz / A_fz), "mm", "√(I_fz / A_fz)"))


class Fixing:
    """A section under its sheeting, within the scope of 10.1.1. `S` is the shear stiffness.

    Its results are kept for the sweep, and worked again for a calculation sheet.
    """

    def __init__(self, member: EurocodeMember, name: str, cladding: Cladding) -> None:
        section, t = member.section, member.section.t
        if not (shape := flanges(section)):
            reason = text("EN 1993-1-3 10.1.1 needs one web between two flanges, or an upright hat")
            raise OutOfScope(reason)
        require(text("under sheeting, h/t"), section.depth / t, "10.1.1", high=233)
        for lip in (flat for flat in section.line.flats if flat.role in ("lip", "return")):
            require(text("under sheeting, lip c/t"), lip.outer / t, "10.1.1", high=20)
        require_fit(cladding, section, shape)
        self.section, self.shape, self.cladding, self.name = section, shape, cladding, name
        sheet, given = cladding.sheet, cladding.S_kN
        self.S = given * 1e3 if given else springs.shear_stiffness(sheet) if sheet else math.inf
        self._free_flange = free_flange(shape, t, SILENT)
        self._loads: dict[bool, LateralLoad] = {}
        self._springs: dict[bool, springs.LateralSpring] = {}

    def free_flange(self, show: Working = SILENT) -> FreeFlange:
        return free_flange(self.shape, self.section.t, show) if show else self._free_flange

    def lateral_load(self, show: Working = SILENT, *, downward: bool) -> LateralLoad:
        if show or downward not in self._loads:
            self._loads[downward] = lateral_load(
                self.section, self.shape, self.cladding, show, downward=downward
            )
        return self._loads[downward]

    def spring(self, show: Working = SILENT, *, downward: bool) -> springs.LateralSpring:
        if show or downward not in self._springs:
            self._springs[downward] = springs.lateral_spring(
                self.section, self.shape, self.cladding, self.name, show, downward=downward
            )
        return self._springs[downward]

    @memo
    def required_stiffness(self, share: float, spans: Sequence[float]) -> tuple[Floats, float]:
        """The S that (10.1a) asks for a share of each span, and the most for any."""
        section = self.section
        S = springs.required_shear_stiffness(section.gross, section.depth, share * np.array(spans))
        return S, float(S.max())


_kept = lru_cache(maxsize=16)(Fixing)


def shared_fixing(member: EurocodeMember, name: str, cladding: Cladding) -> Fixing:
    """The fixing, as one object for any number of sag bars."""
    return _kept(member, name, cladding.model_copy(update={"sag_bars": 0}))
