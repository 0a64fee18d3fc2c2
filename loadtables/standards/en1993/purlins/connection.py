"""One section screwed to one sheeting: all that does not depend on sag bars or on the system."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope, Step
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.sections.flanges import flanges
from loadtables.standards.cladding import Cladding, require_fit
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins import folds, lateral_load, springs
from loadtables.standards.en1993.purlins.lateral_load import LateralLoad


@dataclass(frozen=True)
class FreeFlange:
    """The gross flange with its lips and its part of the web, about an axis parallel to z."""

    A_fz: float
    I_fz: float
    y_fz: float
    web_part: float  # the web's height over this

    @property
    def W_fz(self) -> float:
        return self.I_fz / self.y_fz

    @property
    def i_fz(self) -> float:
        return math.sqrt(self.I_fz / self.A_fz)

    def steps(self) -> list[Step]:
        part = f"gross: the free flange, its lips and 1/{self.web_part:.4g} of the web's height"
        return [
            Step("A_fz", self.A_fz, "mm²", part, "Figure 10.2"),
            Step("I_fz", self.I_fz, "mm⁴", "of that area, about its axis parallel to the web"),
            Step("y_fz", self.y_fz, "mm", "from that axis to the farthest centre line"),
            Step("W_fz", self.W_fz, "mm³", "I_fz / y_fz"),
            Step("i_fz", self.i_fz, "mm", "√(I_fz / A_fz)"),
        ]


class Fixing:
    """Raises `OutOfScope` outside 10.1.1. A hat's weaker free flange stands for both."""

    def __init__(self, member: EurocodeMember, name: str, cladding: Cladding) -> None:
        section, t = member.section, member.section.t
        if not (shape := flanges(section)):
            reason = text("EN 1993-1-3 10.1.1 needs a single Z, C, U, sigma or upright hat")
            raise OutOfScope(reason)
        require(text("under sheeting, h/t"), section.depth / t, "10.1.1", high=233)
        for lip in (flat for flat in section.line.flats if flat.role in ("lip", "return")):
            require(text("under sheeting, lip c/t"), lip.outer / t, "10.1.1", high=20)
        require_fit(cladding, section, shape)
        # Figure 10.2 takes a fifth of the web of a C or Z, and a sixth of that of a sigma.
        web_part = 5 + folds.sigma_share(shape)
        parts = [leg.free_part(1 / web_part, t) for leg in shape.legs]
        area, fibre = min(parts, key=lambda part: part[0].Iz)
        self.free = FreeFlange(area.A, area.Iz, fibre, web_part)
        self.section, self.shape, self.cladding = section, shape, cladding
        own = name, section.wall.t_nom
        self._tested = next((s for s in cladding.tested if (s.profile, s.t_mm) == own), None)
        sheet, given = cladding.sheet, cladding.S_kN
        self.S = given * 1e3 if given else springs.shear_stiffness(sheet) if sheet else math.inf

    @memo
    def twist(self, downward: bool) -> LateralLoad:
        return lateral_load.twist(self.section, self.shape, self.cladding, downward=downward)

    @memo
    def spring(self, downward: bool) -> springs.LateralSpring:
        section, shape = self.section, self.shape
        return lateral_load.spring(section, shape, self.cladding, self._tested, downward=downward)

    @memo
    def required_stiffness(self, share: float, spans: Sequence[float]) -> tuple[Floats, float]:
        """For a share of each span, and the most for any."""
        section = self.section
        S = springs.required_shear_stiffness(section.gross, section.depth, share * np.array(spans))
        return S, float(S.max())


_kept = lru_cache(maxsize=16)(Fixing)


def fixing(member: EurocodeMember, name: str, cladding: Cladding) -> Fixing:
    return _kept(member, name, cladding.model_copy(update={"sag_bars": 0}))
