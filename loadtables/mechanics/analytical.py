"""The analytical distortional models, applied to a whole section."""

from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from loadtables.mechanics import gbt
from loadtables.mechanics.distortional import lau_hancock, lipped_flange, schafer
from loadtables.mechanics.mesh import relative_stresses
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section

Model: TypeAlias = Literal["schafer", "lau-hancock", "gbt"]


class DistortionalEstimate(NamedTuple):
    """A buckling stress at the most compressed point. `web_first` marks a negative spring."""

    stress: float
    half_wavelength: float
    web_first: bool = False


@lru_cache(maxsize=8)  # the list of properties asks again
def estimate(
    model: Model, section: Section, normal: Point | None, E: float, nu: float
) -> DistortionalEstimate | None:
    """The distortional buckling stress by one model, or None if no lipped flange is compressed.

    `normal` points to the side that bending compresses, and is None in uniform compression. Only
    "gbt" suits a section whose layout is not `simple`, or an axis other than y.
    """
    line, gross = section.line, section.gross
    corners = np.array(line.points)
    stresses = relative_stresses(corners, (gross.y, gross.z), normal)
    stresses /= stresses.max()
    if model == "gbt":
        modes = gbt.distortion(corners, section.t, stresses, E, nu)
        single = modes and modes.single()
        return DistortionalEstimate(*single) if single else None
    parts, estimates = layout(line), []
    (web,) = parts.webs
    ends = stresses[web.start], stresses[web.end]
    for tail, (near, far) in zip(parts.tails, (ends, ends[::-1]), strict=True):
        if tail.lip is None or near <= 0:
            continue
        flange = lipped_flange(section, tail)
        if model == "schafer":
            result = schafer(flange, web.outer, E, nu, float(1 - far / near) if normal else None)
            estimates.append(DistortionalEstimate(result.stress, result.L))
        else:
            strut = lau_hancock(flange, web.length, E, bending=bool(normal))
            estimates.append(DistortionalEstimate(strut.stress, strut.L, strut.k < 0))
    return min(estimates, default=None)
