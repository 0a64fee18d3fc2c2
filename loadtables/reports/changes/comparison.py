"""The differences between two editions, and the gate that stops a fall from being published."""

from dataclasses import dataclass

import polars as pl

from loadtables.reports.changes import check_gate
from loadtables.reports.changes.cells import KINDS
from loadtables.reports.changes.inputs import InputChange
from loadtables.reports.changes.pairing import Identity
from loadtables.reports.changes.stored import StoredEdition


@dataclass(frozen=True, eq=False)
class EditionChanges:
    """The inputs, profiles, tables and cells that differ. `cells` is `changes.csv`."""

    old: StoredEdition
    new: StoredEdition
    inputs: tuple[InputChange, ...]
    profiles_added: tuple[Identity, ...]
    profiles_removed: tuple[Identity, ...]
    tables_added: tuple[str, ...]
    tables_removed: tuple[str, ...]
    cells: pl.DataFrame

    @property
    def decreases(self) -> pl.DataFrame:
        """The cells that fell, or had a value and have none now."""
        return self.cells.filter(pl.col("change_percent") < 0)

    @property
    def counts(self) -> dict[str, int]:
        """The number of cells with each kind of change."""
        return dict.fromkeys(KINDS, 0) | dict(self.cells["change"].value_counts().iter_rows())

    @property
    def empty(self) -> bool:
        """Whether nothing changed. Another engine that gives the same cells is no change."""
        lists = (self.profiles_added, self.profiles_removed, self.tables_added, self.tables_removed)
        return not (self.inputs or any(lists) or self.cells.height)

    def objection(self, percent: float) -> str | None:
        """The reason why a gate at this percentage fires, or None. A lost value fires any."""
        check_gate(percent)
        gone = self.decreases["new_value"].null_count()
        fell = self.cells.filter(pl.col("change_percent") < -percent, change="decreased").height
        reasons = {
            f"fell by more than {percent:g} %": fell,
            f"lost {'its value' if gone == 1 else 'their values'}": gone,
        }
        phrases = (f"{n:,} cell{'s' * (n > 1)} {reason}" for reason, n in reasons.items() if n)
        return " and ".join(phrases) or None
