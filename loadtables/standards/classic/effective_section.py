"""The effective section of a C, U, Z or hat. Each standard brings its own rule for a width.

Compression is positive.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area, Patch, area_of
from loadtables.sections.axes import extreme_fibres
from loadtables.sections.centre_line import CentreLine, Flat, Point
from loadtables.sections.layout import Panel, layout, legs
from loadtables.sections.outline import lips, set_back
from loadtables.sections.section import Section
from loadtables.standards.common.section_sums import show_sums

_ZERO = 1e-9


class StiffenedEdge(NamedTuple):
    """A flange with its lip, or a hat's web with its brim, bent through `turn` radians."""

    flange: Flat
    lip: Flat
    turn: float

    def lip_inertia(self, t: float, show: Working) -> float:
        """I_c, the second moment of the lip about its own centroid."""
        c_s = show("c_s", self.lip.length, "mm", meaning="length of its lip, on the centre line")
        show("θ_s", math.degrees(self.turn), "°", meaning="through which the lip is bent")
        I_c = t * c_s**3 * math.sin(self.turn) ** 2 / 12
        return show("I_c", I_c, "mm⁴", "t c_s³ (sin θ_s)² / 12", meaning="about its own centroid")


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
    """The steel that counts. In bending it has a second moment, and extreme `fibres`."""

    patches: Sequence[Patch]
    area: Area
    inertia: float = 0.0
    fibres: tuple[float, float] = (0.0, 0.0)

    def moduli(self, show: Working = SILENT, letter: str = "Z") -> tuple[float, float]:
        """The moduli to the compressed and the stretched fibre, under a standard's `letter`."""
        y_c = show("y_c", self.fibres[0], "mm", meaning="neutral axis to the compressed fibre")
        y_t = show("y_t", self.fibres[1], "mm", meaning="neutral axis to the stretched fibre")
        compressed = show(f"{letter}_c", self.inertia / y_c, "mm³", "I_eff / y_c")
        return compressed, show(f"{letter}_t", self.inertia / y_t, "mm³", "I_eff / y_t")


def lipped_flanges(line: CentreLine) -> dict[int, StiffenedEdge]:
    """Each flange that has a lip, by its index."""
    flats = line.flats
    return {i: StiffenedEdge(flats[i], flats[j], lip.theta) for i, (j, lip) in lips(line).items()}


def brimmed_webs(line: CentreLine) -> dict[int, StiffenedEdge]:
    """Each web of a hat with the brim that must stiffen it, by the web's index."""
    flats = line.flats
    return {leg.web: StiffenedEdge(flats[leg.web], flats[leg.brim], leg.turn) for leg in legs(line)}


@dataclass(frozen=True, eq=False)
class StressedSection:
    """A section that is compressed towards `normal`, or uniformly.

    The flanges in `unheld` have a lip that is too small, and the webs in `loose` such a brim.
    Stress ratios are the gross section's.
    """

    section: Section
    normal: Point | None
    unheld: frozenset[int]
    loose: frozenset[int]

    @cached_property
    def plates(self) -> dict[tuple[int, int], StressedFlat]:
        """The flats that may buckle locally, by the indices of its piece and its flat.

        A stiffened flat that runs from compression into tension is in `bent` instead.
        """
        plates = {}
        for piece, line in enumerate(self.section.lines):
            last, lipped = len(line.flats) - 1, lips(line)
            ignored = {lipped[i][0] for i in self.unheld} | self._ignored_brims
            for i, flat in enumerate(line.flats):
                stiffened = 0 < i < last and i not in self.unheld | self.loose
                root, tip = self._stresses(line, i)[:: 1 if i > last / 2 else -1]
                compressed = max(root, tip) > _ZERO and (not stiffened or min(root, tip) > -_ZERO)
                if compressed and flat.straight > _ZERO and i not in self._folds | ignored:
                    plates[piece, i] = StressedFlat(
                        flat, stiffened, root, tip, self._projection(line, i)
                    )
        return plates

    @cached_property
    def bent(self) -> list[Panel]:
        """The webs, or flanges, that run from compression into tension."""
        panels = (panel for line in self.section.lines for panel in layout(line).panels)
        return [p for p in panels if math.prod(map(self._ratio, p.corners)) < 0]

    @cached_property
    def gross_moduli(self) -> tuple[float, float]:
        return self._section_of((), self.section.gross).moduli()

    def reduced(
        self, width: Callable[[StressedFlat, Working], float], show: Working
    ) -> ClassicEffectiveSection:
        """The effective section. A plate's `width` lies half at each edge, or all at its root."""
        section, patches = self.section, list[Patch]()
        for piece, line in enumerate(section.lines):
            for i, flat in enumerate(line.flats):
                kept = [] if self._dropped(line, i) else [(0.0, flat.width)]
                if plate := self.plates.get((piece, i)):
                    kept = list(_kept(line, i, plate, width(plate, show.part(flat.name))))
                patches += [Patch(flat, a, b, section.t) for a, b in kept if b > a + _ZERO]
        if show:
            show_sums(patches, self.normal, show)
        return self._section_of(patches, area_of(patches))

    def _section_of(self, patches: Sequence[Patch], area: Area) -> ClassicEffectiveSection:
        """The fibres are the outer faces, or with sharp corners the centre line."""
        if not self.normal:
            return ClassicEffectiveSection(patches, area)
        face = self.section.t / 2 if self.section.wall.rounded else 0.0
        y_c, y_t = extreme_fibres(self.section, area, self.normal)
        inertia = area.second_moment(self.normal)
        return ClassicEffectiveSection(patches, area, inertia, (y_c + face, y_t + face))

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
        """Whether a flat is left out. A lip that is too small counts only in tension."""
        small = any(lips(line)[flange][0] == i for flange in self.unheld)
        return i in self._ignored_brims or (small and max(self._stresses(line, i)) > _ZERO)

    @cached_property
    def _ignored_brims(self) -> set[int]:
        """The flats beyond each loose web."""
        return {i for leg in legs(self.section.line) if leg.web in self.loose for i in leg.beyond}

    def _ratio(self, point: Point) -> float:
        """The stress at a point over the greatest compression."""
        if not self.normal:
            return 1.0
        reach, _ = extreme_fibres(self.section, self.section.gross, self.normal)
        return self.section.gross.offset(point, self.normal) / reach

    def _stresses(self, line: CentreLine, i: int) -> tuple[float, float]:
        flat, start = line.flats[i], set_back(line, i)
        (y, z), (d_y, d_z) = flat.corners[0], flat.direction
        a, b = (self._ratio((y + s * d_y, z + s * d_z)) for s in (start, start + flat.straight))
        return a, b


def _kept(
    line: CentreLine, i: int, plate: StressedFlat, width: float
) -> Iterator[tuple[float, float]]:
    """The stations that count. Bends stay, but for that at a free edge which loses width."""
    flat = plate.flat
    start = set_back(line, i) - math.dist(flat.corners[0], flat.ends[0])
    end = start + flat.straight
    if width >= flat.straight:
        yield 0.0, flat.width
    elif plate.stiffened:
        yield from ((0.0, start + width / 2), (end - width / 2, flat.width))
    else:
        yield (0.0, start + width) if i > (len(line.flats) - 1) / 2 else (end - width, flat.width)
