"""The idea that carries the product: a cell is the least of its checks."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.text import Text
from loadtables.core.working import Step, Working


class OutOfScope(Exception):
    """A rule was asked for a number outside its limits. `reason` names the limit and clause."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Place:
    """Where a check is worst, and under which loads. A part that does not apply is empty.

    `member` tells the members of a frame apart, or the sections of a beam that has several.
    `x_m` is measured along the member. `pattern` numbers an arrangement of the load, as the statics
    of the table do, and `combination` names a combination of loads.
    """

    member: str = ""
    x_m: float | None = None
    pattern: int = 0
    combination: str = ""


@dataclass(frozen=True, eq=False)
class TwistedShape:
    """The twist of a line in degrees, and its first buckling mode with a peak of 1. x is in m."""

    x: Floats
    twist: Floats
    mode: Floats
    supports: tuple[float, ...]
    restraints: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Check:
    """One requirement, and the load at which it is just met, for each span.

    `load` is in the table's unit, and infinite where the check does not apply. `criterion` is an
    inequality in the symbols of the working; any words follow it after a colon. `working` and
    `place` take the index of a span; a sweep never calls them, so they may be slow.

    A check with a `remark` has one place at every span, and adds the remark to the note of a cell
    that it governs. One with a `refusal` stands for a rule that does not cover some of the spans,
    at which its load is zero. One that solves a twisting line gives its `shape` at a span.

    One with a `usage` is of a stated load, in which the tabulated one plays no part. It is met
    where that utilisation is at most one, and its load is then infinite, and else zero.
    """

    name: str
    clause: str
    criterion: str
    load: Floats
    working: Callable[[int, Working], object]
    place: Callable[[int], Place] = lambda span: Place()
    remark: Text | None = None
    refusal: Text | None = None
    shape: Callable[[int], TwistedShape | None] = lambda span: None
    usage: Floats | None = None

    def steps(self, span: int) -> list[Step]:
        """The working at one span."""
        show = Working((span,))
        with np.errstate(divide="ignore", invalid="ignore"):
            self.working(span, show)
        return show.steps


@dataclass(frozen=True, eq=False)
class Note:
    """A warning on cells, or the reason why they have no value. `where` picks among the spans."""

    text: Text
    out_of_scope: bool = False
    where: Bools | None = None
