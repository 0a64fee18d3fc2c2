"""The settings that turn a table round, to give the span for a load: `greatest_spans`."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated

from pydantic import Field

from loadtables.catalogue.settings.base import Direction, MayRepeat, NotNegative, Positive, Settings


class SpanLoad(Settings):
    """A uniform load on the area that the members carry, their own weight included."""

    name: str = Field(min_length=1, max_length=30, description="Printed over its columns.")
    strength_kN_m2: Positive = Field(
        description="Factored, unless the standard gives allowable loads."
    )
    service_kN_m2: Annotated[tuple[Positive, ...], MayRepeat] = Field(
        (),
        description="Unfactored: one for all the deflection limits, or one for each in "
        "turn, with sway limits last. A table that has deflection limits "
        "needs it.",
    )
    direction: Direction | None = Field(
        None, description="The only direction in which it acts; each of the table's by default."
    )
    axial_kN: NotNegative = Field(
        0.0,
        description="In a column table, the load on each stud, also for deflection. The "
        "loads on the area are then lateral, and the table needs "
        "`lateral_loads_kN_m` and `supports`.",
    )

    def on_area(self, limit: int) -> float:
        """The load in kN/m2 for strength (`limit` 0), or for the table's n-th deflection limit."""
        if not limit:
            return self.strength_kN_m2
        return self.service_kN_m2[min(limit, len(self.service_kN_m2)) - 1]


class GreatestSpans(Settings):
    """The loads whose greatest spans are sought, between the table's least and greatest span."""

    loads: tuple[SpanLoad, ...] = Field(
        min_length=1, max_length=24, description="The loads for which spans are wanted."
    )
    centres_m: tuple[Positive, ...] = Field(
        (),
        max_length=12,
        description="Spacings of the members. A beam or a column table needs them, and a "
        "table of sheeting or frames refuses them.",
    )
    step_mm: float = Field(
        10.0, ge=1, le=250, description="Spans are tried at, and rounded down to, its multiples."
    )

    def tried(self, spans_m: Sequence[float]) -> tuple[float, ...]:
        """The spans to try, rising. The table's own are among them, so that the two agree."""
        return _with_steps(tuple(spans_m), self.step_mm)


@lru_cache(maxsize=16)  # every profile asks for the same ones
def _with_steps(spans_m: tuple[float, ...], step_mm: float) -> tuple[float, ...]:
    first, last = (span * 1e3 / step_mm for span in (min(spans_m), max(spans_m)))
    steps = range(math.ceil(first), math.floor(last) + 1)
    return tuple(sorted({*spans_m, *(round(k * step_mm / 1e3, 9) for k in steps)}))
