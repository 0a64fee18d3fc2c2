"""The limiting heights and the interaction curves that are printed beside a column table."""

import numpy as np

from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.settings.restraints import Points
from loadtables.core.arrays import Floats
from loadtables.tables.bracing import no_rows, with_no_rows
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
    fewer = table.model_copy(update={"spans_m": heights})
    M, N = LoadedStud(subject, fewer, restraint).envelope(_SHARES)
    held = subject.basis.restraints.get(restraint)
    if isinstance(held, Points) and held.spacing_mm:
        bare = LoadedStud(with_no_rows(subject, {restraint: held}), fewer, no_rows(restraint))
        M_0, N_0 = bare.envelope(_SHARES)
        short = held.unbraced_share(bare.stud.heights) > 1 - 1e-9
        better = short | ((M_0 >= M) & (N_0 >= N)).all(axis=0)
        M, N = np.where(better, M_0, M), np.where(better, N_0, N)
    return list(zip(heights, N.T, M.T, strict=True))
