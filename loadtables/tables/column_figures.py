"""The limiting heights and the interaction curves that are printed beside a column table."""

import numpy as np

from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.settings.restraints import MOST_ROWS, Points
from loadtables.core.arrays import Floats
from loadtables.tables.bracing import named, with_rows
from loadtables.tables.column.deflection import StudDeflection
from loadtables.tables.column.lines import LoadedStud
from loadtables.tables.lines import DesignedProfile

_HEIGHTS = 4  # curves in one chart
# Shares of the greatest lateral load: closer towards both ends, where the curves bend most.
_SHARES = (1 - np.cos(np.linspace(0, np.pi, 21))) / 2


def greatest_heights(subject: DesignedProfile, table: ColumnTable, restraint: str) -> list[float]:
    """The height in m for each of the table's `bowing_cases`. May raise `OutOfScope`."""
    stud = LoadedStud(subject, table, restraint).stud
    return [StudDeflection(stud, limit, q).height() for q, limit in table.bowing_cases]


def interaction_curves(
    subject: DesignedProfile, table: ColumnTable, restraint: str
) -> list[tuple[float, Floats, Floats]]:
    """A few of the table's heights, each with N in kN and M in kNm. May raise `OutOfScope`."""
    every = sorted(table.spans_m)
    picks = np.unique(np.linspace(0, len(every) - 1, _HEIGHTS).round().astype(int))
    heights = tuple(every[i] for i in picks)
    held = subject.basis.restraints.get(restraint)
    if isinstance(held, Points) and held.spacing_mm:
        counted = with_rows(subject, {restraint: held})
        return [_least_curve(counted, table, restraint, H, held.rows(H * 1e3)) for H in heights]
    fewer = table.model_copy(update={"spans_m": heights})
    M, N = LoadedStud(subject, fewer, restraint).envelope(_SHARES)
    return list(zip(heights, N.T, M.T, strict=True))


def _least_curve(
    counted: DesignedProfile, table: ColumnTable, restraint: str, height: float, needed: int
) -> tuple[float, Floats, Floats]:
    """A curve that lies within that of every number of rows which meets a spacing."""
    one = table.model_copy(update={"spans_m": (height,)})
    counts = range(min(needed, MOST_ROWS), MOST_ROWS + 1)
    each = [LoadedStud(counted, one, named(restraint, rows)).envelope(_SHARES) for rows in counts]
    M, N = np.min(each, axis=0)[..., 0]
    return height, N, M
