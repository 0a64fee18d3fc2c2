"""The effective cross-section under compression or bending about any axis, EN 1993-1-3 5.5.

Flanges and stiffeners take their stress ratios from the gross section, and are reduced at the
yield strength. Webs then follow the neutral axis until it settles.
"""

from dataclasses import dataclass, replace

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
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
    """What buckling leaves of a section.

    `normal` points to the compressed side, and is None in uniform compression.
    """

    normal: Point | None
    patches: tuple[Patch, ...]
    area: Area
    plates: tuple[Plate, ...]
    stiffeners: tuple[Stiffener, ...]
    by_hand_rules: bool  # no analysis, model or shallow fold has a part in it

    @property
    def second_moment(self) -> float:
        assert self.normal
        return self.area.second_moment(self.normal)

    @property
    def most_slender(self) -> tuple[float, float]:
        """The pair lambda_e and lambda_e0, of (6.3) and (6.5), whose ratio is greatest."""
        pairs = [(plate.lambda_p, plate.lambda_0) for plate in self.plates]
        pairs += [(stiffener.lambda_d, DISTORTIONAL_LIMIT) for stiffener in self.stiffeners]
        return max(pairs, key=lambda pair: pair[0] / pair[1])


def effective_section(
    section: Section,
    f_yb: float,
    normal: Point | None,
    critical: CriticalStresses = _BY_HAND,
    show: Working = SILENT,
    *,
    thinned: bool = True,
) -> EffectiveSection:
    """The effective section, with all folds counted. `BuckledLine` explains the last arguments."""
    gross, views = _stress(section.gross, normal), [show] * len(section.lines)
    if section.paired and normal and normal[0]:  # only then do the two pieces differ
        views = [show.part("first piece"), show.part("second piece")]
    pieces = [
        BuckledLine(line, section.t, f_yb, gross, critical, view, thinned=thinned)
        for line, view in zip(section.lines, views, strict=True)
    ]
    fixed, fixed_plates = _joined([piece.flanges() for piece in pieces])
    flanges = area_of(fixed)
    area, settled = flanges, _SETTLED * section.depth
    if normal:
        area = area_of(_joined([piece.webs(None, SILENT) for piece in pieces])[0], flanges)
    for _ in range(_PASSES):
        stress = _stress(area, normal)
        webs, web_plates = _joined([piece.webs(stress, SILENT) for piece in pieces])
        before, area = area, area_of(webs, flanges)
        moved = abs(area.offset((before.y, before.z), normal)) if normal else 0.0
        if moved < settled:
            break
    else:
        raise OutOfScope(text("the effective section did not converge (EN 1993-1-3 5.5.2)"))
    for piece, view in zip(pieces, views, strict=True) if show else ():
        piece.webs(stress, view)
    return EffectiveSection(
        normal,
        (*fixed, *webs),
        area,
        plates=(*fixed_plates, *web_plates),
        stiffeners=tuple(stiffener for piece in pieces for stiffener in piece.stiffeners),
        by_hand_rules=not (critical.local or critical.distortional),
    )


def upside_down(section: Section, effective: EffectiveSection, normal: Point) -> EffectiveSection:
    """The effective section for `normal`, from that for the opposite moment in a symmetric line.

    Its plates and stiffeners are left as they are, since only their slenderness is used.
    """
    assert section.line.flip
    twins = {
        a: b for line in section.lines for a, b in zip(line.flats, line.flats[::-1], strict=True)
    }
    patches = tuple(
        Patch(twins[flat], flat.width - end, flat.width - start, t)
        for flat, start, end, t in reversed(effective.patches)
    )
    area, gross, sign = effective.area, section.gross, section.line.flip[0]
    y, z = gross.y + sign * (area.y - gross.y), 2 * gross.z - area.z
    turned = Area(area.A, y, z, area.Iy, area.Iz, -sign * area.Iyz)
    return replace(effective, normal=normal, patches=patches, area=turned)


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
