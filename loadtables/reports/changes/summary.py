"""The change report's words and rows, which the terminal, Markdown and the PDF all show."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import polars as pl

from loadtables.catalogue.kinds import kinds
from loadtables.catalogue.settings.presentation import Print
from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import round_up
from loadtables.core.text import Text, Value, text
from loadtables.reports.changes.cells import COLUMNS
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.phrases import Decrease, Phrases
from loadtables.reports.changes.stored import StoredManifest
from loadtables.reports.content import labels
from loadtables.reports.content.marks import meaning
from loadtables.reports.content.wording import Wording

Record: TypeAlias = Mapping[str, Any]

_FIGURES = 4
_BY_PROFILE = ("table", "profile", "t_mm")
_GROUP_HEADS = (text("Profile"), text("Table"), text("Cells"))


@dataclass(frozen=True)
class ReportSection:
    """A table of the report, or without `heads` a list. `numbers` are its right-aligned columns.

    `rest` says how many rows were left out, if any were.
    """

    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    numbers: Sequence[int] = ()
    rest: str = ""


@dataclass(frozen=True, eq=False)
class Summary:
    """The report's words. A topic has up to `most_rows` rows, or `most_cells` single cells."""

    changes: EditionChanges
    say: Wording
    most_rows: int
    most_cells: int

    @cached_property
    def phrases(self) -> Phrases:
        return Phrases(self.changes, self.say)

    @property
    def editions(self) -> str:
        old, new = (self._edition(side.about) for side in (self.changes.old, self.changes.new))
        return self.say(text("From {old} to {new}.", old=old, new=new)) if old != new else ""

    @property
    def verdict(self) -> str:
        """The opening sentence, which says whether anything fell."""
        if self.changes.empty:
            return self.say(text("Nothing changed."))
        decreases = self.changes.decreases
        fell = decreases.drop_nulls("new_value")["change_percent"]
        said = []
        if len(fell):
            worst = self._percent(fell[0]).lstrip("−")
            said.append(
                text("Cells that fell: {n}, by up to {worst}.", n=str(len(fell)), worst=worst)
            )
        if gone := decreases.height - len(fell):
            said.append(text("Cells that lost their value: {n}.", n=str(gone)))
        return " ".join(map(self.say, said or [text("No capacity fell.")]))

    @property
    def remarks(self) -> list[str]:
        counts = self.changes.counts
        others = {
            text("higher"): counts["increased"],
            text("with a value where they had none"): counts["gained"],
            text("new"): counts["added"],
            text("with the same value on other grounds"): counts["same-value"],
        }
        listed = ", ".join(f"{count} {self.say(words)}" for words, count in others.items() if count)
        said = [text("Other cells: {counts}.", counts=listed)] if listed else []
        for name in self.changes.old.altered:
            said.append(text("The old edition's {file} was altered after its build.", file=name))
        for name in self.changes.new.altered:
            said.append(text("The new edition's {file} was altered after its build.", file=name))
        return [self.say(sentence) for sentence in said]

    @property
    def edits(self) -> list[ReportSection]:
        """The topics that say what the user did. The others say what came of it."""
        return [self._inputs(), self._range()]

    @property
    def topics(self) -> list[ReportSection]:
        cells = self.changes.cells
        sections = (
            *self.edits,
            self._falls(),
            self._cells(text("Largest decreases"), cells.filter(change="decreased")),
            self._shifts(text("Changes of status"), "status"),
            self._shifts(text("Changes of governing check"), "governing"),
            self._cells(text("Largest increases"), cells.filter(change="increased").reverse()),
        )
        return [topic for topic in sections if topic.rows]

    def _inputs(self) -> ReportSection:
        inputs, engine = self.changes.inputs, self.phrases.engine()
        lines = [*filter(None, [engine]), *map(self.phrases.of, inputs[: self.most_rows])]
        rest = self._rest(len(inputs) - self.most_rows)
        return ReportSection(
            self.say(text("Inputs changed")), (), [[line] for line in lines], rest=rest
        )

    def _range(self) -> ReportSection:
        changes = self.changes
        lists = {
            text("Profiles removed"): [
                self._name(*profile) for profile in changes.profiles_removed
            ],
            text("Profiles added"): [self._name(*profile) for profile in changes.profiles_added],
            text("Tables removed"): changes.tables_removed,
            text("Tables added"): changes.tables_added,
        }
        joint = "; " if self.say.units.comma else ", "
        rows = [
            [f"{self.say(title)}: {self.phrases.listed(names, joint, self.most_rows)}"]
            for title, names in lists.items()
            if names
        ]
        return ReportSection(self.say(text("Added and removed")), (), rows)

    def _falls(self) -> ReportSection:
        groups = self.changes.decreases.group_by(_BY_PROFILE, maintain_order=True).agg(
            pl.len(),
            pl.col("change_percent", "new_value").first(),
            pl.col("system", "restraint").unique(),
            follows_cases=((pl.col("change") == "removed") | pl.col("span_m").is_null()).any(),
        )

        def row(group: Record) -> list[str]:
            gone = group["new_value"] is None
            worst = self.say(text("no value")) if gone else self._percent(group["change_percent"])
            profile = group["profile"], group["t_mm"]
            cases = group["system"], group["restraint"]
            decrease = Decrease(group["table"], profile, *cases, group["follows_cases"])
            return [*self._group(group), worst, self.phrases.causes(decrease)]

        heads = (*_GROUP_HEADS, text("Worst"), text("Changed inputs that bear on them"))
        return self._topic(
            text("What fell, and why"), heads, groups, row, self.most_rows, numbers=(2, 3)
        )

    def _shifts(self, title: Text, column: str) -> ReportSection:
        """The topic of the cells whose status or governing check, named by `column`, changed."""
        sides = f"old_{column}", f"new_{column}"
        shifted = self.changes.cells.filter(pl.col(sides[0]) != pl.col(sides[1]))
        groups = shifted.group_by(*_BY_PROFILE, *sides, maintain_order=True).agg(
            pl.len(), pl.col("new_note").first()
        )
        noted = column == "status"

        def row(group: Record) -> list[str]:
            note = [self.say.note(group["new_note"] or "")] if noted else []
            words = (group[side] if noted else str(meaning(group[side])) for side in sides)
            return [*self._group(group), *map(self.say.word, words), *note]

        heads = (*_GROUP_HEADS, text("Was"), text("Now"), *([text("Note")] if noted else []))
        return self._topic(title, heads, groups, row, self.most_rows, numbers=(2,))

    def _cells(self, title: Text, cells: pl.DataFrame) -> ReportSection:
        axes, units = cells.columns[len(COLUMNS) :], self.say.units

        def row(cell: Record) -> list[str]:
            unit = units.unit(cell["unit"])
            case = [cell["system"], cell["restraint"]]
            table = self._tables.get(cell["table"])
            direction = cell["direction"] or ""
            case.append(self.say(table.direction_name(direction) if table else direction))
            case.append(labels.limit(cell["limit"], self.say))
            case += [self._axis(table, axis, cell[axis]) for axis in axes if cell[axis] is not None]
            return [
                self._name(cell["profile"], cell["t_mm"]),
                cell["table"],
                ", ".join(filter(None, case)),
                units.span(cell["span_m"], symbol=True) if cell["span_m"] else "",
                *(
                    units.capacity(cell[key] * unit.factor, _FIGURES)
                    for key in ("old_value", "new_value")
                ),
                unit.symbol,
                self._percent(cell["change_percent"]),
            ]

        shown = (self._tables.get(name, Table) for name in cells["table"].head(self.most_cells))
        lengths = " / ".join(dict.fromkeys(self.say(table.span_name) for table in shown))
        where = (*_GROUP_HEADS[:2], text("Case"), lengths)
        heads = (*where, text("Was"), text("Now"), text("Unit"), text("Change"))
        return self._topic(title, heads, cells, row, self.most_cells, numbers=(3, 4, 5, 7))

    @cached_property
    def _tables(self) -> dict[str, Table]:
        """The new edition's tables, unchecked, for their words alone. Their kind may be unknown."""
        return {
            name: kinds()[recorded["kind"]].model_construct(
                **{**recorded, "print": Print.model_construct(**recorded.get("print", {}))}
            )
            for name, recorded in self.changes.new.inputs.basis.get("tables", {}).items()
            if recorded.get("kind") in kinds()
        }

    def _axis(self, table: Table | None, axis: str, value: str) -> str:
        """The choice of a further axis, in the kind's words for it or else by its column."""
        words = table.axis_choices.get(axis, {}).get(value) if table else None
        return self.say(words) if words else f"{axis} {_short(value)}"

    def _topic(
        self,
        title: Text,
        heads: Sequence[Value],
        records: pl.DataFrame,
        row: Callable[[Record], list[str]],
        most: int,
        numbers: Sequence[int],
    ) -> ReportSection:
        rows = [row(record) for record in records.head(most).iter_rows(named=True)]
        rest = self._rest(records.height - most)
        return ReportSection(self.say(title), list(map(self.say, heads)), rows, numbers, rest)

    def _rest(self, count: int) -> str:
        return self.say(text("And {count:d} more.", count=count)) if count > 0 else ""

    def _group(self, group: Record) -> list[str]:
        return [self._name(group["profile"], group["t_mm"]), group["table"], str(group["len"])]

    def _name(self, name: str, t_mm: float) -> str:
        return labels.profile_name(name, t_mm, self.say.units)

    def _percent(self, change: float) -> str:
        """A change in percent, rounded down so that a fall is never understated."""
        rounded = float(0.0 - round_up(-change, decimals=2))
        return f"{self.say.units.number(rounded, '+.2f')}\u00a0%"

    def _edition(self, about: StoredManifest) -> str:
        revision = text("revision {revision}", revision=about.revision) if about.revision else ""
        words = f"{self.say(revision)} ({about.date})" if revision and about.date else revision
        return self.say(words or about.date or text("an undated edition"))


def _short(axis: str) -> str:
    """An axis value to five figures. One that was converted from US units has a dozen."""
    return re.sub(r"^\d+\.\d{6,}$", lambda number: f"{float(number[0]):.5g}", axis)
