"""The function that computes each kind of table."""

from collections.abc import Iterator
from importlib import import_module

from loadtables.catalogue.settings.table import Table
from loadtables.tables.bracing import braced_lines
from loadtables.tables.lines import DesignedProfile, Line

# The module and its function. It is imported when it is needed, since most ranges have one kind.
_KINDS = {
    "beam": ("beam.floors.lines", "limited_lines"),
    "column": ("column.lines", "column_lines"),
    "portal": ("portal.lines", "portal_lines"),
    "sheeting": ("sheeting.lines", "sheeting_lines"),
}


def lines(subject: DesignedProfile, table: Table) -> Iterator[Line]:
    """Every line of one profile in one table, in the order of `results.csv`.

    For other spans, or fewer cases, pass `table.model_copy(update=...)`. A cell's value never
    depends on which other spans or cases are computed with it.
    """
    module, function = _KINDS[table.kind]
    compute = getattr(import_module(f"loadtables.tables.{module}"), function)
    yield from braced_lines(compute, subject.in_table(table), table)
