"""The effective cross-section under compression or bending about any axis, EN 1993-1-3 5.5.

Flanges and stiffeners take their stress ratios from the gross section, and are reduced at the
yield strength. Webs then follow the neutral axis until it settles.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from loadtables.core.checks import OutOfScope, Step
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.sections.area import Area, Patch, area_of
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Section
from loadtables.standards.en1993.distortional_buckling import DISTORTIONAL_LIMIT, Stiffener
from loadtables.standards.en1993.local_and_distortional import BuckledLine, CriticalStresses, Stress
from loadtables.standards.en1993.local_buckling import Plate

_PASSES = 100
_SETTLED = 1e-5  # of the depth
_BY_HAND = CriticalStresses()


@dataclass(frozen=True)
class EffectiveSection:
    """`normal` points to the compressed side; None is uniform compression."""

    normal: Point | None
    patches: tuple[Patch, ...]
    area: Area
    plates: tuple[Plate, ...]
    stiffeners: tuple[Stiffener, ...]
    working: Callable[[], Sequence[Step]] | None = None  # replaces that of the hand rules

    @property
    def second_moment(self) -> float:
        assert self.normal
        return self.area.second_moment(self.normal)

    @cached_property
    def slenderness_ratio(self) -> float:
        """The greatest lambda_e / lambda_e0 of (6.3) and (6.5)."""
        ratios = [plate.lambda_p / plate.lambda_0 for plate in self.plates]
        return max(ratios + [s.lambda_d / DISTORTIONAL_LIMIT for s in self.stiffeners])

    def steps(self) -> list[Step]:
        """The reductions, listed once where both pieces of a pair have the same."""
        if self.working:
            return list(self.working())
        parts: list[Plate | Stiffener] = [*self.plates, *self.stiffeners]
        named = {step.symbol: step for part in parts for step in part.steps()}
        return list(named.values())


def effective_section(
    section: Section,
    f_yb: float,
    normal: Point | None,
    critical: CriticalStresses = _BY_HAND,
    *,
    thinned: bool = True,
) -> EffectiveSection:
    """See `BuckledLine` for the last two arguments."""
    gross = _stress(section.gross, normal)
    pieces = [
        BuckledLine(line, section.t, f_yb, gross, critical, thinned=thinned)
        for line in section.lines
    ]
    fixed, fixed_plates = _joined([piece.flanges() for piece in pieces])
    flanges = area_of(fixed)
    area, settled = flanges, _SETTLED * section.depth
    if normal:
        area = area_of(_joined([piece.webs(None) for piece in pieces])[0], flanges)
    for _ in range(_PASSES):
        stress = _stress(area, normal)
        webs, web_plates = _joined([piece.webs(stress) for piece in pieces])
        before, area = area, area_of(webs, flanges)
        moved = abs(area.offset((before.y, before.z), normal)) if normal else 0.0
        if moved < settled:
            stiffeners = tuple(found for piece in pieces for found in piece.stiffeners)
            plates = (*fixed_plates, *web_plates)
            return EffectiveSection(normal, (*fixed, *webs), area, plates, stiffeners)
    raise OutOfScope(text("the effective section did not converge (EN 1993-1-3 5.5.2)"))


def upside_down(section: Section, effective: EffectiveSection, normal: Point) -> EffectiveSection:
    """For `normal`, from the effective section for its image under the line's `flip`."""
    assert section.line.flip
    twins = {
        a: b for line in section.lines for a, b in zip(line.flats, line.flats[::-1], strict=True)
    }
    names = {a.name: b.name for a, b in twins.items()}
    patches = tuple(
        Patch(twins[flat], flat.width - end, flat.width - start, t)
        for flat, start, end, t in reversed(effective.patches)
    )
    plates = tuple(plate.turned(names[plate.name]) for plate in effective.plates)
    stiffeners = tuple(Stiffener(names[s.name], *s[1:]) for s in effective.stiffeners)
    own, gross, sign = effective.area, section.gross, section.line.flip[0]
    y, z = gross.y + sign * (own.y - gross.y), 2 * gross.z - own.z
    return EffectiveSection(
        normal, patches, Area(own.A, y, z, own.Iy, own.Iz, -sign * own.Iyz), plates, stiffeners
    )


def extreme_fibres(section: Section, area: Area, normal: Point) -> tuple[float, float]:
    """From the neutral axis to the most compressed and most stretched point of the centre line."""
    n_y, n_z = normal
    (low, high), centroid = _extent(section, normal), area.y * n_y + area.z * n_z
    return high - centroid, centroid - low


@memo
def _extent(section: Section, normal: Point) -> tuple[float, float]:
    n_y, n_z = normal
    levels = [y * n_y + z * n_z for line in section.lines for y, z in line.path]
    return min(levels), max(levels)


def _stress(area: Area, normal: Point | None) -> Stress:
    if not normal:
        return lambda point: 1.0
    (n_y, n_z), y, z = normal, area.y, area.z
    return lambda point: (point[0] - y) * n_y + (point[1] - z) * n_z


def _joined(parts: list[tuple[list[Patch], list[Plate]]]) -> tuple[list[Patch], list[Plate]]:
    patches, plates = parts[0]
    for more_patches, more_plates in parts[1:]:
        patches, plates = patches + more_patches, plates + more_plates
    return patches, plates
