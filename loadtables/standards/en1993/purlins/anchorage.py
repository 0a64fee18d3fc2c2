"""The forces in the screws and at the supports of a purlin, EN 1993-1-3 10.1.6.

The free flange is a beam on springs. Its sideways load goes partly along it to the supports, and
partly through the springs to the screws. Tables 10.4 and 10.5 share the load out by one factor, ζ,
which leaves the supports too little. So each force here is the greater of the table's and the
beam's.

A soft spring loads the supports and a stiff one the screws, and the spring that is safe for
strength is a soft one. The screws are therefore given the stiffest that there can be.

Every number of sag bars is worked at once, so arrays are (sag bars, spans).
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.working import SILENT
from loadtables.mechanics import bedding
from loadtables.mechanics.beam import Beam
from loadtables.standards.cladding import MOST_SAG_BARS
from loadtables.standards.en1993.purlins import free_flange_factors as factors
from loadtables.standards.en1993.purlins import springs
from loadtables.standards.en1993.purlins.fixing import Fixing
from loadtables.standards.purlins import Anchorage, Run

_SEGMENTS = np.arange(MOST_SAG_BARS + 1)[:, None] + 1  # into which the bars cut a span


class _SystemLengths(NamedTuple):
    """What the forces depend on in a system. Lengths are shares of the tabulated span."""

    shortest: float
    longest: float
    overhangs: tuple[float, ...]  # the longer one: for each span, or once for all
    continuous: bool  # whether the flange runs on over any support
    single: bool  # whether there is only one span
    doubled: bool  # whether a lap or sleeve stiffens it there


def anchorage(fixing: Fixing, bars: int, run: Run) -> Anchorage:
    """The shares of the load and of the greatest reaction that hold one section of a system.

    The forces at a support are scaled from q L / 2 to the greatest reaction. That at the held
    flange is I_yz / I_y, less the share of k_h that the free flange takes to the support, on
    whichever spring is worse. Prying acts on the shorter lever from the screws to an edge of the
    flange.
    """
    layout = _system_lengths(run.beam, tuple(run.span_shares))
    every = _anchorage(fixing, layout, run.span_key, downward=run.downward)
    return Anchorage(
        every.fastener_tension[bars],
        every.fastener_shear[bars],
        every.free_flange[bars],
        every.held_flange[bars],
        every.shear_stiffness,
    )


@lru_cache(maxsize=64)
def _system_lengths(beam: Beam, span_shares: tuple[float, ...]) -> _SystemLengths:
    overhangs = beam.lengths[:, ~beam.spanning].max(axis=1, initial=0.0)
    return _SystemLengths(
        shortest=min(span_shares),
        longest=max(span_shares),
        overhangs=tuple(overhangs.tolist()),
        continuous=not beam.hinged[1:-1].all(),
        single=bool(beam.spanning.sum() == 1),
        doubled=beam.joints is not None,
    )


@lru_cache(maxsize=64)
def _anchorage(
    fixing: Fixing, layout: _SystemLengths, spans: Sequence[float], *, downward: bool
) -> Anchorage:
    section, shape, L = fixing.section, fixing.shape, np.array(spans)
    most_to_support = _most_to_support(fixing, layout, L / _SEGMENTS, downward=downward)
    least_to_support, xi = _on_the_stiffest_spring(fixing, layout.longest, layout.overhangs, spans)

    # The signs of the tables are uncertain, so uplift also takes the k_h of a downward load.
    gravity, acting = fixing.lateral_load(downward=True), fixing.lateral_load(downward=downward)
    sways = [*gravity.sways, *(k_h if downward else -k_h for k_h in acting.sways)]
    held_straight = section.gross.Iyz * shape.side / section.gross.Iy

    def on_held_flange(*shares: Floats) -> Floats:
        """The force that keeps the section straight, less a share of the free flange's load."""
        forces = np.abs(held_straight - np.multiply.outer(sways, shares))
        return np.asarray(forces.max(axis=(0, 1)))

    nearest, farthest = fixing.cladding.screw_lines
    lever = min(nearest, shape.top.outer - farthest)
    greatest = max(map(abs, sways))
    prying = xi * greatest * section.depth / lever
    # Beside a support or a bar the springs take nothing.
    shear = on_held_flange(np.ones(xi.shape), 1 - xi)
    held = on_held_flange(least_to_support, most_to_support)
    if shape.form == "zed":  # the tables' own rows, which are greater for some unequal flanges
        shear = np.maximum(shear, (1 + xi) * greatest)
        held = np.maximum(held, (2 - least_to_support) * greatest)
    if shape.form == "zed" and downward:  # the load itself presses the flange flat
        prying = np.zeros(xi.shape)
    return Anchorage(
        fastener_tension=prying if downward else 1 + prying,
        fastener_shear=shear,
        free_flange=most_to_support * len(shape.legs) * max(gravity.on_flange, acting.on_flange),
        held_flange=held,
        shear_stiffness=fixing.required_stiffness(layout.shortest, spans)[0],
    )


def _most_to_support(
    fixing: Fixing, layout: _SystemLengths, L_a: Floats, *, downward: bool
) -> Floats:
    """The free flange's reaction on its softest spring, over that without any spring.

    That spring is the given one at A = 0, or none if it is out of scope. The beam is the shortest
    segment: pinned, or clamped where the flange runs over a support. A lap or sleeve doubles I_fz.
    """
    try:
        K = float(fixing.spring(downward=downward).K(0.0, SILENT))
    except OutOfScope:  # a simple span under gravity has a value without any spring
        K = 0.0
    I_fz = fixing.free_flange().I_fz * (2 if layout.doubled else 1)
    R = factors.spring_ratio(K, layout.shortest * L_a, I_fz)
    share = bedding.clamped_reaction(R) if layout.continuous else bedding.pinned_reaction(R)
    # Beside an overhang a support takes load from both sides, and its reaction has half a span.
    if layout.single and any(layout.overhangs):
        share = np.minimum(2 * share, 1.0)
    return np.maximum(share, 1 - _zeta(R))


@lru_cache(maxsize=64)
def _on_the_stiffest_spring(
    fixing: Fixing, longest_share: float, overhangs: Sequence[float], spans: Sequence[float]
) -> tuple[Floats, Floats]:
    """The least share that reaches a support, and ξ, the greatest that the springs take.

    That spring is the web alone, clamped at its head. It takes most at the middle of the longest
    segment, or at the tip of an overhang.
    """
    K, L = 1 / springs.least_flexibility(fixing.section, fixing.shape), np.array(spans)
    L_a, overhang = longest_share * L / _SEGMENTS, np.array(overhangs) * L
    longest = np.maximum(L_a, bedding.span_like_overhang(overhang, L_a))
    R = factors.spring_ratio(K, longest, fixing.free_flange().I_fz)
    zeta = _zeta(R)
    least_to_support = np.minimum(1 - zeta, bedding.pinned_reaction(R))
    return least_to_support, np.maximum(1.5 * zeta, bedding.midspan_pressure(R))


def _zeta(R: Floats) -> Floats:
    """ζ of Tables 10.4 and 10.5, from κ_R of a pinned segment."""
    pinned = factors.BENDING["span", 0]
    return 1 - factors.correction(pinned.r_1, pinned.r_2, R) ** (2 / 3)
