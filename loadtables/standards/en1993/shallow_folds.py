"""The effective section of a profile whose grooves or steps are too shallow to count in full.

EN 1993-1-3 5.5.3 takes every fold as a support for the flats beside it, however faint, and sets
no least size. Here the folds of a web or flange count in full from a depth of 2 t, which is where
6.1.7.4 begins to count them, and not at all up to t / 10. In between, each strip takes a share of
its thickness with the folds and the rest of its thickness without them.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch, area_of
from loadtables.sections.centre_line import Flat, ImpossibleGeometry
from loadtables.sections.layout import FAINT, Panel, layout, without_folds
from loadtables.sections.section import Section
from loadtables.standards.en1993.effective_section import EffectiveSection

_COUNTED = 2.0  # the depth of a fold, in thicknesses, from which it counts in full
_ROUNDING = 1e-9  # mm


class _Unfolded(NamedTuple):
    """The profile with the folds of some `panels` left out, and the `weight` that it is given."""

    weight: float
    panels: list[Panel]
    section: Section
    effective: EffectiveSection


def counted_share(panel: Panel, t_nom: float, show: Working = SILENT) -> float:
    """How far the folds of a web or flange count, from 0 to 1."""
    depth = show("d_fold", panel.fold_depth, "mm", meaning="depth of its folds")
    share = show(
        "η_fold",
        min(max((depth / t_nom - FAINT) / (_COUNTED - FAINT), 0.0), 1.0),
        "",
        "min(max((d_fold / t_nom − 0.1) / (2 − 0.1), 0), 1)",
        meaning="how far they count",
    )
    return round(share, 6)  # so that the equal grooves of two flanges make one case


def by_depth_of_folds(
    section: Section, reduce: Callable[[Section, Working], EffectiveSection], show: Working
) -> EffectiveSection:
    """The effective section, where `reduce` gives that of a profile whose folds count in full."""
    folded = [panel for panel in layout(section.line).panels if not panel.plain]
    if all(counted_share(panel, section.wall.t_nom) == 1 for panel in folded):
        return reduce(section, show)
    shares = [counted_share(p, section.wall.t_nom, show.part(_name(p))) for p in folded]
    cases = []
    for low, high in pairwise(sorted({0.0, *shares, 1.0})):
        left_out = [panel for panel, share in zip(folded, shares, strict=True) if share <= low]
        try:
            simpler = replace(section, line=without_folds(section.line, left_out))
        except ImpossibleGeometry:
            return reduce(section, show)
        plain = " and ".join(map(_name, left_out))
        show_case = show.part(f"plain {plain}" if plain else "every fold")
        meaning = "of the thicknesses in this case: the step from one η_fold to the next"
        weight = show_case("weight", high - low, meaning=meaning)
        cases.append(_Unfolded(weight, left_out, simpler, reduce(simpler, show_case)))
    layers: dict[Flat, list[Patch]] = {flat: [] for line in section.lines for flat in line.flats}
    for case in cases:
        for patch in _on_the_real_flats(section, case):
            layers[patch.flat].append(patch._replace(t=case.weight * patch.t))
    patches = tuple(patch for stack in layers.values() for patch in _added(stack, section.t))
    return EffectiveSection(
        cases[0].effective.normal,
        patches,
        area_of(patches),
        plates=tuple(plate for case in cases for plate in case.effective.plates),
        stiffeners=tuple(stiffener for case in cases for stiffener in case.effective.stiffeners),
        by_hand_rules=False,
    )


def _name(panel: Panel) -> str:
    return panel.flats[0].name.removesuffix(" 1").removesuffix(" 2")


def _on_the_real_flats(section: Section, case: _Unfolded) -> Iterator[Patch]:
    """The strips of a case. A flat that stands for several is stretched evenly along them."""
    inner = {node for panel in case.panels for node in range(panel.start + 1, panel.end)}
    nodes = [node for node in range(len(section.line.points)) if node not in inner]
    real = {
        flat: line.flats[start:end]
        for line, simpler in zip(section.lines, case.section.lines, strict=True)
        for flat, (start, end) in zip(simpler.flats, pairwise(nodes), strict=True)
    }
    for patch in case.effective.patches:
        flats = real[patch.flat]
        *origins, developed = accumulate((flat.width for flat in flats), initial=0.0)
        start, end = (x * developed / patch.flat.width for x in (patch.start, patch.end))
        for flat, origin in zip(flats, origins, strict=True):
            first, last = max(start - origin, 0.0), min(end - origin, flat.width)
            if last > first + _ROUNDING:
                yield Patch(flat, first, last, patch.t)


def _added(layers: Sequence[Patch], t: float) -> Iterator[Patch]:
    """The layers on one flat, as strips that do not overlap."""
    for start, end in pairwise(sorted({x for p in layers for x in (p.start, p.end)})):
        total = sum(p.t for p in layers if p.start <= start and end <= p.end)
        if total and end > start + _ROUNDING:
            yield Patch(layers[0].flat, start, end, t if t - total < _ROUNDING else total)
