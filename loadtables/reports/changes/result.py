"""Two editions compared, as `loadtables.diff` returns them."""

from loadtables.reports.changes.cells import changed_cells
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.inputs import changed_columns, changed_settings
from loadtables.reports.changes.pairing import successors
from loadtables.reports.changes.plain import terminal_lines
from loadtables.reports.changes.stored import StoredEdition, differing_cells


class Changes(EditionChanges):
    """The changes between two editions. They print as the summary of `loadtables diff`."""

    def __str__(self) -> str:
        return "\n".join(terminal_lines(self))


def compare(old: StoredEdition, new: StoredEdition) -> Changes:
    before, after = ({(p.name, p.t_mm): p for p in side.inputs.profiles} for side in (old, new))
    became = successors(list(before), list(after))
    pairs = [(before[went], after[came]) for went, came in became.items()]
    kept = set(became.values())
    old_tables, new_tables = (side.inputs.basis.get("tables", {}) for side in (old, new))
    inputs = [*changed_settings(old.inputs, new.inputs), *changed_columns(pairs)]
    return Changes(
        old,
        new,
        inputs=tuple(sorted(inputs, key=lambda change: not change.computed)),
        profiles_added=tuple(profile for profile in after if profile not in kept),
        profiles_removed=tuple(profile for profile in before if profile not in became),
        tables_added=tuple(name for name in new_tables if name not in old_tables),
        tables_removed=tuple(name for name in old_tables if name not in new_tables),
        cells=changed_cells(*differing_cells(old, new), became),
    )
