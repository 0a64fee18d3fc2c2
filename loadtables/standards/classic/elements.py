"""The flat elements of a C, U, Z or hat, and the stresses on them. Compression is positive."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area, Patch, area_of
from loadtables.sections.centre_line import CentreLine, Flat, Point
from loadtables.sections.layout import Panel, layout, legs
from loadtables.sections.outline import lips, set_back
from loadtables.sections.section import Section
from loadtables.standards.aisi.steps import part
from loadtables.standards.common.limits import require
from loadtables.standards.common.section_sums import summed
from loadtables.standards.common.web_edges import require_supported

_ZERO = 1e-9


class StiffenedEdge(NamedTuple):
    """A flange with its lip, or a hat's web with its brim, bent through `turn` radians."""

    flange: Flat
    lip: Flat
    turn: float


class StressedFlat(NamedTuple):
    """One flat, with the stresses at the ends of its straight over the greatest in the section.

    `root` and `tip` are those at the supported and the free edge, if it is not `stiffened`.
    `projection` is its flat width, and with it any bend that leads to an ignored lip or brim.
    """

    flat: Flat
    stiffened: bool
    root: float
    tip: float
    projection: float

    @property
    def peak(self) -> float:
        return max(self.root, self.tip)


class ClassicEffectiveSection(NamedTuple):
    """`compressed` and `stretched` are the moduli, which are zero under uniform compression."""

    patches: Sequence[Patch]
    area: Area
    compressed: float
    stretched: float


def check_shape(section: Section, standard: str) -> None:
    drawn = layout(section.line)
    grooved = not all(panel.plain for panel in drawn.panels[::2])
    if drawn.form == "free" or grooved or any(tail.back is not None for tail in drawn.tails):
        reason = text(
            "{standard} is not built for free-form profiles, grooved flanges or return lips",
            standard=standard,
        )
        raise OutOfScope(reason)
    require_supported(section)


def edges(line: CentreLine) -> dict[int, StiffenedEdge]:
    """By the index of the flange."""
    flats = line.flats
    return {i: StiffenedEdge(flats[i], flats[j], lip.theta) for i, (j, lip) in lips(line).items()}


def brims(line: CentreLine) -> dict[int, StiffenedEdge]:
    """Those of a hat, by the index of the web that each must stiffen."""
    flats = line.flats
    return {leg.web: StiffenedEdge(flats[leg.web], flats[leg.brim], leg.turn) for leg in legs(line)}


def check_widths(section: Section, clause: str) -> None:
    """Both standards allow w/t of 60 beside a free edge or a simple lip, and else of 500."""
    flats, lipped = section.line.flats, lips(section.line)
    for i, flat in enumerate(flats):
        outer = i in lipped or i in (0, len(flats) - 1)
        what = text("flat width over thickness of {part}", part=section.line.sides[i].called)
        require(what, flat.straight / section.t, clause, high=60 if outer else 500)


def loose_webs(
    section: Section, normal: Point | None, narrow: frozenset[int], clause: str
) -> frozenset[int]:
    """Those of a hat's webs with a `narrow` brim that are outstands, because it is compressed."""
    line, loose = section.line, set()
    for leg in legs(line):
        compressed = not normal or section.gross.offset(line.points[leg.foot], normal) > 0
        if leg.web in narrow and compressed:
            what = text("flat width over thickness of {part}", part=line.sides[leg.web].called)
            require(what, line.flats[leg.web].straight / section.t, clause, high=60)
            loose.add(leg.web)
    return frozenset(loose)


def compressed_half(section: Section, side: float) -> tuple[float, float]:
    """Of the steel above (`side` 1) or below the centroid: its first moment about y, and its
    second moment about z, both through the centroid of the whole."""
    gross, first, second = section.gross, 0.0, 0.0
    for line in section.lines:
        points = [(side * (z - gross.z), y - gross.y) for y, z in line.path]
        for (z_0, y_0), (z_1, y_1) in map(sorted, pairwise(points)):
            if z_1 <= 0:
                continue
            share = z_1 / (z_1 - z_0) if z_0 < 0 else 1.0
            area = section.t * share * math.hypot(z_1 - z_0, y_1 - y_0)
            y_cut = y_1 + share * (y_0 - y_1)
            first += area * (max(z_0, 0.0) + z_1) / 2
            second += area * (y_cut**2 + y_cut * y_1 + y_1**2) / 3
    return first, second


@dataclass(frozen=True, eq=False)
class Stressed:
    """A section that is compressed towards `normal`, or uniformly.

    The flanges in `unheld` have a lip that is too small, and the webs in `loose` such a brim.
    Stress ratios are the gross section's.
    """

    section: Section
    normal: Point | None
    unheld: frozenset[int]
    loose: frozenset[int] = frozenset()

    @cached_property
    def plates(self) -> dict[tuple[int, int], StressedFlat]:
        """What may buckle locally, by the indices of its piece and its flat.

        A stiffened flat that runs from compression into tension is in `bent` instead.
        """
        found = {}
        for piece, line in enumerate(self.section.lines):
            last, lipped = len(line.flats) - 1, lips(line)
            ignored = {lipped[i][0] for i in self.unheld} | self._ignored_brims
            for i, flat in enumerate(line.flats):
                stiffened = 0 < i < last and i not in self.unheld | self.loose
                root, tip = self._stresses(line, i)[:: 1 if i > last / 2 else -1]
                compressed = max(root, tip) > _ZERO and (not stiffened or min(root, tip) > -_ZERO)
                if compressed and flat.straight > _ZERO and i not in self._folds | ignored:
                    found[piece, i] = StressedFlat(
                        flat, stiffened, root, tip, self._projection(line, i)
                    )
        return found

    @cached_property
    def bent(self) -> list[Panel]:
        """The webs, or flanges, that run from compression into tension."""
        panels = (panel for line in self.section.lines for panel in layout(line).panels)
        return [p for p in panels if math.prod(map(self._ratio, p.corners)) < 0]

    @cached_property
    def gross(self) -> ClassicEffectiveSection:
        return self._of((), self.section.gross)

    def reduced(
        self, width: Callable[[StressedFlat, Working], float], show: Working
    ) -> ClassicEffectiveSection:
        """With the effective `width` of each plate: half at each edge, or all at its root."""
        section, patches = self.section, list[Patch]()
        for piece, line in enumerate(section.lines):
            for i, flat in enumerate(line.flats):
                kept = [] if self._dropped(line, i) else [(0.0, flat.width)]
                if plate := self.plates.get((piece, i)):
                    kept = list(_kept(line, i, plate, width(plate, SILENT)))
                    if not piece or (self.normal and self.normal[0]):
                        tag = str(piece * len(line.flats) + i + 1)
                        part(show, tag, lambda own: width(plate, own))
                patches += [Patch(flat, a, b, section.t) for a, b in kept if b > a + _ZERO]
        sums = summed(patches, section.t, self.normal)
        show.include(lambda: [s for s in sums if not s.symbol.startswith(("b_", "t_"))])
        return self._of(patches, area_of(patches))

    def _of(self, patches: Sequence[Patch], area: Area) -> ClassicEffectiveSection:
        """To the outer faces, or in the mid-line model of sharp corners to the centre line."""
        if not self.normal:
            return ClassicEffectiveSection(patches, area, 0.0, 0.0)
        face = self.section.t / 2 if self.section.wall.rounded else 0.0
        shift, (low, high) = self.section.gross.offset((area.y, area.z), self.normal), self._reach
        inertia = area.second_moment(self.normal)
        return ClassicEffectiveSection(
            patches, area, inertia / (high - shift + face), inertia / (shift - low + face)
        )

    @cached_property
    def _folds(self) -> frozenset[int]:
        """The flats of a web with folds, which in bending about y is taken as a plain one."""
        folded = [web for web in layout(self.section.line).webs if not web.plain]
        if folded and (not self.normal or self.normal[0]):
            reason = text(
                "the rules for intermediate stiffeners are not built, so a web with folds is "
                "covered only in bending about y"
            )
            raise OutOfScope(reason)
        return frozenset(i for web in folded for i in range(web.start, web.end))

    def _projection(self, line: CentreLine, i: int) -> float:
        flat = line.flats[i]
        if i not in self.unheld | self.loose:
            return flat.straight
        free_end = int(i > (len(line.flats) - 1) / 2)
        return flat.straight + set_back(line, i + free_end) + flat.margins[free_end]

    def _dropped(self, line: CentreLine, i: int) -> bool:
        """A lip that is too small counts only in tension."""
        small = any(lips(line)[flange][0] == i for flange in self.unheld)
        return i in self._ignored_brims or (small and max(self._stresses(line, i)) > _ZERO)

    @cached_property
    def _ignored_brims(self) -> set[int]:
        """The flats beyond each loose web."""
        return {i for leg in legs(self.section.line) if leg.web in self.loose for i in leg.beyond}

    @cached_property
    def _reach(self) -> tuple[float, float]:
        assert self.normal
        section = self.section
        levels = [section.gross.offset(p, self.normal) for line in section.lines for p in line.path]
        return min(levels), max(levels)

    def _ratio(self, point: Point) -> float:
        if not self.normal:
            return 1.0
        return self.section.gross.offset(point, self.normal) / self._reach[1]

    def _stresses(self, line: CentreLine, i: int) -> tuple[float, float]:
        flat, start = line.flats[i], set_back(line, i)
        (y, z), (d_y, d_z) = flat.corners[0], flat.direction
        a, b = (self._ratio((y + s * d_y, z + s * d_z)) for s in (start, start + flat.straight))
        return a, b


def _kept(
    line: CentreLine, i: int, plate: StressedFlat, width: float
) -> Iterator[tuple[float, float]]:
    """In stations. Bends stay, but for that at the free edge of a flat that loses width."""
    flat = plate.flat
    start = set_back(line, i) - math.dist(flat.corners[0], flat.ends[0])
    end = start + flat.straight
    if width >= flat.straight:
        yield 0.0, flat.width
    elif plate.stiffened:
        yield from ((0.0, start + width / 2), (end - width / 2, flat.width))
    else:
        yield (0.0, start + width) if i > (len(line.flats) - 1) / 2 else (end - width, flat.width)
