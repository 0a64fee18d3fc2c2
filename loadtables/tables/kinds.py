"""The function that computes each kind of table."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from loadtables.catalogue.settings.table import Table
from loadtables.tables.beam.floors.lines import limited_lines
from loadtables.tables.bracing import braced_lines
from loadtables.tables.column.lines import column_lines
from loadtables.tables.lines import DesignedProfile, Line
from loadtables.tables.portal.lines import portal_lines
from loadtables.tables.sheeting.lines import sheeting_lines

_KINDS: Mapping[str, Callable[[DesignedProfile, Any], Iterator[Line]]] = {
    "beam": limited_lines,
    "column": column_lines,
    "portal": portal_lines,
    "sheeting": sheeting_lines,
}


def lines(subject: DesignedProfile, table: Table) -> Iterator[Line]:
    """Every line of one profile in one table, in the order of `results.csv`.

    For other spans, or fewer cases, pass `table.model_copy(update=...)`. A cell's value never
    depends on which other spans or cases are computed with it.
    """
    yield from braced_lines(_KINDS[table.kind], subject.in_table(table), table)
