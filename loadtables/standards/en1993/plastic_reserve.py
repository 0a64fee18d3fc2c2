"""Moment resistance beyond first yield, EN 1993-1-3 6.1.4.1(2) and 6.1.4.2."""

from collections.abc import Callable, Iterable
from itertools import pairwise

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.sections.area import Patch
from loadtables.sections.centre_line import Flat
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.en1993 import local_buckling
from loadtables.standards.en1993.effective_section import EffectiveSection
from loadtables.standards.en1993.local_and_distortional import remaining

_FIBRES = (np.arange(100) + 0.5) / 100


def plastic_modulus(patches: Iterable[Patch]) -> float:
    """The plastic modulus W_pl about y."""
    z, area = _fibres(patches, 1.0)
    order = np.argsort(z)
    axis = z[order][np.searchsorted(np.cumsum(area[order]), area.sum() / 2)]
    return float((np.abs(z - axis) * area).sum())


def may_yield_in_tension(section: Section, effective: EffectiveSection) -> bool:
    """Whether 6.1.4.2 can size the webs anew, as only the hand rule for a plain web can do."""
    thinned = any(p.flat.role == "web" and p.t < section.t for p in effective.patches)
    plain = all(web.plain for web in layout(section.line).webs)
    return plain and not thinned and effective.by_hand_rules


def partially_plastic_modulus(section: Section, effective: EffectiveSection, f_yb: float) -> float:
    """The modulus W_pp,eff, where the tension zone yields until the compressed edge does."""
    assert effective.normal
    side = effective.normal[1]
    flanges = [patch for patch in effective.patches if patch.flat.role != "web"]
    levels = [side * z for _, z in section.line.path]

    def patches(axis: float) -> list[Patch]:
        webs = (p for web in section.webs for p in _web(section, web, side, axis, f_yb))
        return [*flanges, *webs]

    return yielding_modulus(patches, side, min(levels), max(levels))


def yielding_modulus(
    patches_at: Callable[[float], Iterable[Patch]], side: float, bottom: float, top: float
) -> float:
    """The modulus of a section whose tension zone yields. Levels are `side` times z.

    `patches_at` gives the effective section for a trial level of the neutral axis.
    """

    def stresses(axis: float) -> tuple[Floats, Floats]:
        z, area = _fibres(patches_at(axis), side)
        return z, np.maximum((z - axis) / (top - axis), -1.0) * area

    axis = _root(lambda level: float(stresses(level)[1].sum()), bottom, top)
    z, force = stresses(axis)
    return float((force * (z - axis)).sum())


def _web(section: Section, web: Flat, side: float, axis: float, f_yb: float) -> Iterable[Patch]:
    """The strips of a web. Its compressed depth b_c is half of a plate 2 b_c wide, at psi = -1."""
    start, end = (side * z - axis for _, z in web.ends)
    if max(start, end) <= 0:
        return remaining(web, section.t, None)
    if min(start, end) >= 0:
        plate = local_buckling.internal(web.name, web.width, (start, end), section.t, f_yb)
        return remaining(web, section.t, plate)
    b_c = web.width * max(start, end) / abs(start - end)
    plate = local_buckling.internal(web.name, 2 * b_c, (1.0, -1.0), section.t, f_yb)
    if end > start:
        plate = plate._replace(gap=(web.width - plate.gap[1], web.width - plate.gap[0]))
    return remaining(web, section.t, plate)


def _fibres(patches: Iterable[Patch], side: float) -> tuple[Floats, Floats]:
    """The level, positive towards `side`, and the area of many small fibres."""
    chords = np.array([(*a, *b, patch.t) for patch in patches for a, b in pairwise(patch.path)])
    y0, z0, y1, z1, t = chords.T
    z = side * (z0[:, None] + (z1 - z0)[:, None] * _FIBRES)
    return z.ravel(), np.repeat(t * np.hypot(y1 - y0, z1 - z0) / len(_FIBRES), len(_FIBRES))


def _root(falling: Callable[[float], float], low: float, high: float) -> float:
    # Bisection here spares each worker the half second that scipy.optimize takes to import.
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if falling(middle) > 0 else (low, middle)
    return (low + high) / 2
