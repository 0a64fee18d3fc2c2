"""What local and distortional buckling leave of one centre line, EN 1993-1-3 5.5.2 and 5.5.3.

Each flat keeps a strip beside each of its two nodes. A stiffener is a run of nodes with their
strips, so that lips, grooves, steps and the swaying legs of a hat all take the same steps.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch, area_of
from loadtables.sections.centre_line import CentreLine, Flat, Point
from loadtables.sections.layout import HatLeg, Panel, layout
from loadtables.standards.en1993 import distortional_buckling, local_buckling
from loadtables.standards.en1993.distortional_buckling import Stiffener
from loadtables.standards.en1993.limits import check_loose_leg, edges, narrow_brims
from loadtables.standards.en1993.local_buckling import Plate

Stress = Callable[[Point], float]  # relative, compression positive

_NO_STRESS = 1e-9
_PASSES = 100
_SETTLED = 1e-4


@dataclass(frozen=True)
class CriticalStresses:
    """Buckling stresses at the most compressed fibre, which replace those of the hand rules.

    `distortional` is infinite where there is no such mode. `together` replaces nothing: it is a
    ceiling on the stresses that the springs of the hand rules give.
    """

    local: float | None = None
    distortional: float | None = None
    together: float = math.inf


class _Size(NamedTuple):
    """A stiffener's effective strips. b_1 runs from its root, or else from its panel's start."""

    A_s: float
    I_s: float
    b_1: float


class _Nodes(NamedTuple):
    """The nodes of a stiffener. One at an edge has a `root`, about which its `panel` turns."""

    name: str
    first: int
    last: int
    panel: Panel | None
    root: int | None = None
    base: float = 0.0  # the developed length of the part that resists that turning
    shared: bool = False  # another edge stiffener turns on the far end of that part

    @property
    def neck(self) -> int:
        """The node that joins an edge stiffener to its panel."""
        return self.first if self.root is not None and self.root < self.first else self.last


class _Plan(NamedTuple):
    """The outstands and stiffeners of a centre line, which do not depend on the stresses."""

    outstands: dict[int, bool]  # for each such flat, whether its tip comes first
    unlipped: frozenset[int]  # flats that are outstands only because a lip or brim is ignored
    lips: list[_Nodes]
    others: list[list[_Nodes]]  # those of one list bear on one spring
    in_webs: tuple[int, ...]
    elsewhere: tuple[int, ...]


@memo
def _plan(line: CentreLine, loose: tuple[HatLeg, ...]) -> _Plan:
    """The plan of a line. The `loose` legs of a hat are outstands, and their brims are ignored."""
    parts, flats = layout(line), line.flats
    ignored = {i for edge in edges(line) for i in edge.dropped}
    ignored |= {i for leg in loose for i in leg.beyond}
    kept = [i for i in range(len(flats)) if i not in ignored]
    outstands = {kept[0]: True, kept[-1]: False}
    in_webs = tuple(i for web in parts.webs for i in range(web.start, web.end))
    lips, others = _stiffeners(line, kept[0], kept[-1] + 1)
    return _Plan(
        outstands,
        frozenset(edge.flange for edge in edges(line) if edge.ignored) | {leg.web for leg in loose},
        lips,
        others,
        in_webs,
        tuple(i for i in kept if i not in in_webs),
    )


def _stiffeners(line: CentreLine, start: int, end: int) -> tuple[list[_Nodes], list[list[_Nodes]]]:
    """The lips, and the other stiffeners, between the free edges at the nodes `start` and `end`."""
    parts, flats = layout(line), line.flats
    if parts.form == "free":
        # A plain outstand on a held bend is no stiffener.
        loose = [n for n in range(start + 1, end) if n not in parts.held]
        spans = ((start if n == start + 1 else n, end if n == end - 1 else n) for n in loose)
        named = zip(loose, spans, strict=True)
        return [], [[_Nodes(f"bend after {flats[n - 1].name}", *ends, None)] for n, ends in named]
    lips, legs = [], []
    for edge, tail, first in zip(edges(line), parts.tails, (True, False), strict=True):
        assert tail.flange
        flange, web = tail.flange, parts.webs[0 if first else -1]
        if web.start == start if first else web.end == end:
            continue  # the web ends in a free edge
        if edge.lip is not None and edge.stiffened:
            ends = (start, flange.start) if first else (flange.end, end)
            root = flange.end if first else flange.start
            shared = parts.form != "hat"
            lips.append(_Nodes(flats[edge.lip].name, *ends, flange, root, web.developed, shared))
        if parts.form == "hat":
            ends, root = ((start, web.start), web.end) if first else ((web.end, end), web.start)
            name = f"{flange.flats[0].name} on its web"
            legs.append(_Nodes(name, *ends, web, root, parts.panels[2].developed, shared=True))
    folds = [
        [_Nodes(flats[a].name.split(" side ")[0], a, b, panel) for a, b in panel.stiffeners]
        for panel in parts.panels
        if not panel.plain
    ]
    return lips, [*folds, legs] if legs else folds


def remaining(flat: Flat, t: float, plate: Plate | None) -> Iterator[Patch]:
    """What local buckling leaves of a flat."""
    start, end = plate.gap if plate and plate.rho < 1 else (0.0, 0.0)
    for a, b in (0.0, start), (end, flat.width):
        if b - a > 1e-9:
            yield Patch(flat, a, b, t)


class BuckledLine:
    """One centre line, with the strips and thicknesses that buckling leaves it.

    All but the webs are settled from the stresses on the gross section, and so are all χ_d.
    Without `thinned`, stiffeners keep their thickness, so that only local buckling counts.
    """

    def __init__(
        self,
        line: CentreLine,
        t: float,
        f_yb: float,
        stress: Stress,
        critical: CriticalStresses,
        show: Working,
        *,
        thinned: bool = True,
    ) -> None:
        self._line, self._flats = line, line.flats
        self._t, self._f_yb, self._stress = t, f_yb, stress
        self._critical, self._thinned = critical, thinned
        self._factors = [1.0] * len(line.points)
        self.stiffeners: list[Stiffener] = []

        loose = tuple(leg for leg in narrow_brims(line) if self._compressed(leg.foot, leg.foot))
        for leg in loose:
            check_loose_leg(line, leg, t)
        self._plan = plan = _plan(line, loose)
        lips = [nodes for nodes in plan.lips if self._compressed(nodes.neck, nodes.neck)]
        self._uniform = {i for nodes in lips for i in range(nodes.first, nodes.last)}
        self._plates = self._compressed_plates(plan.elsewhere, stress, show)
        if plan.others:
            self._plates |= self._compressed_plates(plan.in_webs, stress, SILENT)
        self._gaps = {i: plate.gap for i, plate in self._plates.items()}
        for run in plan.others:
            compressed = [nodes for nodes in run if self._compressed(nodes.first, nodes.last)]
            self._settle(compressed, show, iterate=False)
        self._settle(lips, show, iterate=thinned)

    def flanges(self) -> tuple[list[Patch], list[Plate]]:
        """The strips and the compressed plates of everything but the webs."""
        flats = self._plan.elsewhere
        patches = [patch for i in flats for patch in self._left(i, self._gaps.get(i))]
        return patches, [self._plates[i] for i in flats if i in self._plates]

    def webs(self, stress: Stress | None, show: Working) -> tuple[list[Patch], list[Plate]]:
        """The same for the webs under `stress`, or with None before any local buckling."""
        patches, plates = [], []
        for i in self._plan.in_webs:
            if plate := stress and self._plate(i, stress, show):
                plates.append(plate)
            patches += self._left(i, plate.gap if plate else None)
        return patches, plates

    def _compressed_plates(
        self, flats: Sequence[int], stress: Stress, show: Working
    ) -> dict[int, Plate]:
        return {i: plate for i in flats if (plate := self._plate(i, stress, show))}

    def _left(self, i: int, gap: tuple[float, float] | None) -> list[Patch]:
        """The strips of a flat on either side of its gap, each at the thickness of its node."""
        flat, first, last = self._flats[i], self._factors[i], self._factors[i + 1]
        if not gap or (first == last and gap[0] == gap[1]):
            return [Patch(flat, 0.0, flat.width, self._t * max(first, last))]
        strips = (0.0, gap[0], first), (gap[1], flat.width, last)
        return [Patch(flat, a, b, self._t * factor) for a, b, factor in strips if b - a > 1e-9]

    def _compressed(self, first: int, last: int) -> bool:
        """Whether any node from `first` to `last` is compressed.

        The stress at a node is read where the straight of its flange ends, if it has a flange.
        """
        flats = self._flats
        for n in range(first, last + 1):
            before = n == len(flats) or (n > 0 and flats[n - 1].role == "flange")
            if self._stress(flats[n - 1].ends[1] if before else flats[n].ends[0]) > _NO_STRESS:
                return True
        return False

    def _plate(self, i: int, stress: Stress, show: Working) -> Plate | None:
        """The local buckling of a flat, or None if it is not compressed."""
        flat, plan, sigma = self._flats[i], self._plan, self._f_yb
        # On the straight, not at mid-bend, so that a flange parallel to the axis is uniform.
        stresses = 1.0, 1.0
        if i not in self._uniform:
            first, last = stresses = stress(flat.ends[0]), stress(flat.ends[1])
            if first <= _NO_STRESS and last <= _NO_STRESS:
                return None
        sigma_cr = None if i in plan.unlipped else self._critical.local
        tip_first = plan.outstands.get(i)
        if tip_first is None:
            return local_buckling.internal(
                flat.name, flat.width, stresses, self._t, sigma, sigma_cr, show
            )
        lip_ratio = None
        if i in self._uniform and flat.role == "lip":
            flange = next(n.panel for n in plan.lips if n.first <= i < n.last and n.panel)
            b_p = math.dist(flange.flats[0].ends[0], flange.flats[-1].ends[1])
            lip_ratio = flat.width / b_p
        return local_buckling.outstand(
            flat.name,
            flat.width,
            stresses,
            self._t,
            sigma,
            show,
            tip_first=tip_first,
            lip_ratio=lip_ratio,
            sigma_cr=sigma_cr,
        )

    def _settle(self, run: Sequence[_Nodes], show: Working, *, iterate: bool) -> None:
        """Find chi_d of the stiffeners that bear on one spring, and thin their strips by it."""
        given = self._critical.distortional
        if not run or given == math.inf:
            return
        if given:
            least = [self._at_stress(nodes, given, show) for nodes in run]
        elif iterate:
            least = self._iterated(run, show)
        else:
            sizes = [self._size(nodes) for nodes in run]
            least = [self._on_spring(run, sizes, i, show) for i in range(len(run))]
        self.stiffeners += least
        for nodes, stiffener in zip(run, least, strict=True) if self._thinned else ():
            for n in self._moving(nodes):
                self._factors[n] = min(self._factors[n], stiffener.chi_d)

    def _at_stress(self, nodes: _Nodes, sigma_cr: float, show: Working) -> Stiffener:
        """A stiffener that buckles at a stress which was found for the whole section."""
        lambda_d = distortional_buckling.distortional_slenderness(
            self._f_yb, sigma_cr, show, critical_symbol="σ_cr,d"
        )
        show_stiffener = show.part(nodes.name) if self._thinned else SILENT
        chi_d = distortional_buckling.distortional_reduction(lambda_d, show_stiffener)
        return Stiffener(sigma_cr, lambda_d, chi_d)

    def _iterated(self, run: Sequence[_Nodes], show: Working) -> list[Stiffener]:
        """Edge stiffeners by the iteration of 5.5.3.2(10), each from its pass of least chi_d.

        A calculation sheet shows that pass, which can be the first. The section has the wider
        strips that (5.16) gives at this chi_d, and the sheet lists their area as A_s,final.
        """
        sizes = [self._size(nodes) for nodes in run]
        least = [self._on_spring(run, sizes, i, SILENT) for i in range(len(run))]
        passes = [(1, sizes)] * len(run)  # the number and the sizes of each one's least pass
        widened = self._widen(run, least, SILENT)
        for number in range(2, _PASSES + 2):
            if not widened:
                break
            sizes, lowered = [self._size(nodes) for nodes in run], 0.0
            for i in range(len(run)):
                stiffener = self._on_spring(run, sizes, i, SILENT)
                if (fall := least[i].chi_d - stiffener.chi_d) > 0:
                    least[i], passes[i], lowered = stiffener, (number, sizes), max(lowered, fall)
            widened = lowered > 0 and self._widen(run, least, SILENT) and lowered >= _SETTLED
        for i, (number, sizes) in enumerate(passes) if show else ():
            show_stiffener = show.part(run[i].name)
            meaning = "of the iteration, in which χ_d is least"
            show_stiffener("Pass", number, clause="5.5.3.2(10)", meaning=meaning)
            self._on_spring(run, sizes, i, show)
            self._widen([run[i]], [least[i]], show)
            if not math.isclose(A_s := self._size(run[i]).A_s, sizes[i].A_s, rel_tol=_SETTLED):
                meaning = "the section has this in place of A_s, as (5.16) widens the strips"
                show_stiffener("A_s,final", A_s, "mm²", meaning=meaning)
        return least

    @staticmethod
    def _moving(nodes: _Nodes) -> Iterator[int]:
        """The nodes that move with a stiffener. A groove turns with its flange and lip."""
        yield from range(nodes.first, nodes.last + 1)
        if nodes.root is not None and nodes.panel:
            yield from range(nodes.panel.start + 1, nodes.panel.end)

    def _widen(self, run: Sequence[_Nodes], stiffeners: Sequence[Stiffener], show: Working) -> bool:
        """Widen the stiffeners' strips by (5.16), and say if any changed. b_e1 keeps its width."""
        before = self._gaps.copy()
        for nodes, stiffener in zip(run, stiffeners, strict=True):
            flange = nodes.first - 1 if nodes.neck == nodes.first else nodes.last
            for i in flange, *range(nodes.first, nodes.last):
                if stiffener.chi_d == 1 or not (plate := self._plates.get(i)):
                    continue
                (start, end), gap = plate.gap, plate.gap_at(stiffener.chi_d, show, nodes.name)
                if i != flange:
                    self._gaps[i] = gap
                elif i == nodes.last:
                    self._gaps[i] = min(gap[0], end), end
                else:
                    self._gaps[i] = start, max(gap[1], start)
        return before != self._gaps

    def _size(self, nodes: _Nodes) -> _Size:
        assert nodes.panel
        flats, gaps, t, panel = self._flats, self._gaps, self._t, nodes.panel
        strips = []
        if (i := nodes.first - 1) in gaps:
            strips.append(Patch(flats[i], gaps[i][1], flats[i].width, t))
        for i in range(nodes.first, nodes.last):
            start, end = gaps.get(i, (0.0, 0.0))
            if start == end:
                start = end = 0.0
            else:
                strips.append(Patch(flats[i], 0.0, start, t))
            strips.append(Patch(flats[i], end, flats[i].width, t))
        if (i := nodes.last) in gaps:
            strips.append(Patch(flats[i], 0.0, gaps[i][0], t))
        area, (dy, dz) = area_of(strips), panel.flats[0].direction
        origin = self._line.points[panel.start if nodes.root is None else nodes.root]
        I_s = area.second_moment((-dz, dy))
        if panel.role == "web" and nodes.root is not None:
            # A brim is so large a stiffener that it is taken as free to bend sideways too.
            I_s = (area.Iy * area.Iz - area.Iyz**2) / area.second_moment((dy, dz))
        return _Size(area.A, I_s, abs(area.offset(origin, (dy, dz))))

    def _on_spring(
        self, run: Sequence[_Nodes], sizes: Sequence[_Size], i: int, show: Working
    ) -> Stiffener:
        """The stiffener `i` of those that bear on one spring, which have these `sizes`."""
        nodes, (A_s, I_s, b_1), (A_s2, _, b_2), t = run[i], sizes[i], sizes[-1 - i], self._t
        assert nodes.panel
        if show:
            show = show.part(nodes.name)
            show("A_s", A_s, "mm²", clause="(5.14)", meaning="with the adjoining effective strips")
            show("I_s", I_s, "mm⁴", meaning="of that area, square to the stiffened part")
        k_f = A_s2 / A_s if len(run) == 2 else 0.0
        if nodes.root is None:
            # Folds lengthen the strip that bends.
            span, stretch = nodes.panel.developed, nodes.panel.developed / nodes.panel.length
            K = distortional_buckling.inner_spring(t, span, b_1 * stretch, b_2 * stretch, k_f, show)
        else:
            k_f = (k_f or self._outstand_opposite()) if nodes.shared else 0.0
            K = distortional_buckling.edge_spring(t, b_1, b_2, nodes.base, k_f, show)
        together = self._critical.together
        return distortional_buckling.sprung_stiffener(K, I_s, A_s, self._f_yb, together, show)

    def _outstand_opposite(self) -> float:
        """The k_f of a lone stiffener: 1 if an unlipped flange or web is compressed, else 0."""
        compressed = self._plates.keys() & self._plan.outstands
        return float(any(self._flats[i].role in ("flange", "web") for i in compressed))
