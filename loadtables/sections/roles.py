"""The roles of a free-form profile's flats: webs, flanges and lips, told from its geometry."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from loadtables.sections.centre_line import CentreLine, Flat, Role
from loadtables.sections.layout import PARALLEL, parallel

_STEEP = math.sin(math.radians(45)) - 1e-9


def recognise(line: CentreLine) -> CentreLine:
    """The line with a role for each side. What is nothing else is a stiffener."""
    flats = line.flats
    roles: list[Role] = ["stiffener"] * len(flats)
    webs = _webs(line)
    for web in webs:
        chord = line.points[web.start], line.points[web.stop]
        for i in web:
            if i in (web[0], web[-1]) or parallel(flats[i].direction, chord):
                roles[i] = "web"
    for before, after in pairwise(webs):
        between = range(before.stop, after.start)
        flange = _flange(flats, between)
        if flange and flange[-1] == between[-1]:
            for i in flange:
                roles[i] = "flange"
    tails = (range(webs[0].start - 1, -1, -1), range(webs[-1].stop, len(flats))) if webs else ()
    for tail in tails:
        for i, role in _tail(line, tail).items():
            roles[i] = role
    sides = (replace(side, role=role) for side, role in zip(line.sides, roles, strict=True))
    return replace(line, sides=tuple(sides))


def _webs(line: CentreLine) -> list[range]:
    """The webs: runs of steep flats, with any steps between, that cross over half of the depth.

    A web is held along both edges, so the first and last flats are never part of one.
    """
    flats, levels = line.flats, [z for _, z in line.points]
    depth = max(levels) - min(levels)
    runs: list[range] = []
    for i in range(1, len(flats) - 1):
        rise = flats[i].direction[1]
        if abs(rise) < _STEEP:
            continue
        if runs and flats[runs[-1].start].direction[1] * rise > 0:
            step = sum(flat.length for flat in flats[runs[-1].stop : i])
            if step < depth / 3 and not _ends_web(flats, runs[-1], i):
                runs[-1] = range(runs[-1].start, i + 1)
                continue
        runs.append(range(i, i + 1))
    return [run for run in runs if abs(levels[run.stop] - levels[run.start]) > depth / 2]


def _ends_web(flats: Sequence[Flat], run: range, i: int) -> bool:
    """Whether what lies between a run and flat i is a flange, with a groove or a lip beyond it."""
    if run.stop == i:
        return False
    step = sum(flat.length for flat in flats[run.stop : i])
    level = abs(flats[run.stop].direction[1]) < PARALLEL
    return level and min(flats[i].length, flats[run[-1]].length) < step / 2


def _flange(flats: Sequence[Flat], run: range) -> list[int]:
    """The flats of a flange: the first of a run, and those that carry on in its plane."""
    if not run:
        return []
    first = flats[run[0]]
    return [
        i
        for i in run
        if parallel(flats[i].direction, first.corners)
        and parallel(
            first.direction, (flats[min(i, run[0])].corners[0], flats[max(i, run[0])].corners[1])
        )
    ]


def _tail(line: CentreLine, run: range) -> dict[int, Role]:
    """The roles of a flange, lip and return, from the web outwards; none if they are not those."""
    flange = _flange(line.flats, run)
    beyond = run[run.index(flange[-1]) + 1 :]
    bends = [line.turns[min(i, i - run.step)] for i in beyond]
    if len(beyond) > 2 or (len(bends) == 2 and bends[0] * bends[1] < 0):
        return {}
    edge: tuple[Role, Role] = ("lip", "return")
    roles: dict[int, Role] = dict.fromkeys(flange, "flange")
    return roles | dict(zip(beyond, edge, strict=False))
