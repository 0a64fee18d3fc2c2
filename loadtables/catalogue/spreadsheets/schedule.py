"""A schedule of members, read from a spreadsheet as a range is. A bad row stops no other."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from loadtables.catalogue import units
from loadtables.catalogue.problems import (
    CatalogueError,
    Findings,
    InputPlace,
    Problem,
    printable,
    refusal,
    shown,
)
from loadtables.catalogue.reading.files import Inputs, decode
from loadtables.catalogue.spreadsheets import cell_text
from loadtables.catalogue.spreadsheets.cell_text import words
from loadtables.catalogue.spreadsheets.grid import Grid, is_number, read_csv
from loadtables.catalogue.spreadsheets.layout import HeadedRows, holds_figures, lay_out, says_total
from loadtables.catalogue.spreadsheets.rows import DITTO
from loadtables.catalogue.spreadsheets.schedule_cells import cell_value
from loadtables.catalogue.spreadsheets.schedule_headings import (
    LOADS,
    ScheduleColumn,
    ScheduleHeadings,
)
from loadtables.catalogue.spreadsheets.spreadsheet import workbook_reader
from loadtables.catalogue.spreadsheets.titles import ColumnTitle, column_titles

_MARK = re.compile(r"\S*\d\S*")
_HEADER_EXAMPLE = "Mark, Span (m), Centres (m), Load (kN/m2)"


@dataclass(frozen=True)
class Member:
    """One row. `given` has its filled cells by the keywords of `select`, and `extra` the others.

    None in `given` stands for a cell that says that there is no such load or limit.
    """

    place: InputPlace
    row: int
    given: Mapping[str, Any]
    extra: Mapping[str, str]
    faults: Sequence[Problem] = ()


@dataclass
class Schedule:
    members: list[Member] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)


def read_schedule(path: Path, axes: Sequence[str], needed: Sequence[str]) -> Schedule:
    """The members of every visible sheet. `needed` are the columns that must be there.

    Raises `CatalogueError` if the file or its header cannot be read.
    """
    schedule, headings = Schedule(), ScheduleHeadings(axes)
    findings = schedule.findings
    grids = _grids(path, headings, findings)
    for grid in grids:
        mapped = {cell for row in grid.rows for cell in row if headings.understood(cell)}
        layout = lay_out(grid, mapped)
        tables = [_Table(table, headings, findings) for table in layout.tables]
        if figures := [row for row in layout.above if holds_figures(layout.grid.rows[row])]:
            findings.warn(layout.grid.place(*figures), "figures above the header are not read")
        for table in tables:
            if table.lists_members:
                schedule.members += table.members(needed)
            elif schedule.members or any(each.lists_members for each in tables) or grids[1:]:
                findings.warn(table.place, "heads no span or load, so its rows are not read")
        if not tables and grids[1:]:
            findings.warn(grid.where, "has no header of a schedule, and is not read")
    if not schedule.members and not findings.problems:
        findings.refuse(path, f"has no members under a header such as {_HEADER_EXAMPLE}")
    if findings.problems:
        raise CatalogueError(list(findings.problems), list(findings.warnings))
    return schedule


def _grids(path: Path, headings: ScheduleHeadings, findings: Findings) -> list[Grid]:
    file = InputPlace(str(path))
    data = Inputs(path.parent).read(path, file)
    if not (read := workbook_reader(data)):
        return [read_csv(decode(data, file, findings), file, headings.find_header)]
    grids, hidden = read(data, file, ())
    for name in hidden:
        findings.warn(f"{file}, sheet {shown(name)}", "is hidden, and is not read")
    if filled := [grid for grid in grids.values() if any(map(any, grid.rows))]:
        return filled
    raise refusal(file, "has no visible sheet that holds anything")


class _Table:
    """The rows under one header."""

    def __init__(self, table: HeadedRows, headings: ScheduleHeadings, findings: Findings) -> None:
        self.table, self.grid, self.findings, self.headings = table, table.grid, findings, headings
        self.place = self.grid.place(*table.header)
        self.width = max(len(self.grid.rows[row]) for row in table.header)
        self.titles = column_titles(table, self.width)
        self.read = {i: m for i, title in enumerate(self.titles) if (m := self._meaning(title))}
        self.lists_members = any(m.key in ("span_m", *LOADS) for m in self.read.values())
        body = [row for row in table.body if not table.is_comment(row)]
        self._figures = [i for i, meant in self.read.items() if meant.number_keys]
        seen = cell_text.decimal_marks(self.grid.cell(r, i) for i in self._figures for r in body)
        self.marks = self.grid.decimal_marks(seen)
        self.lengths = {len(self.grid.rows[row]) for row in body if self._is_filled(row)}
        self.warned: dict[tuple[str, str], list[int]] = defaultdict(list)

    def members(self, needed: Sequence[str]) -> list[Member]:
        self._settle_columns(needed)
        found: list[Member] = []
        above: dict[int, str] = {}
        for row in self.table.body:
            written = {i: self._written(row, i) for i in range(self.width)}
            texts = {i: above.get(i, t) if t.casefold() in DITTO else t for i, t in written.items()}
            if not self._is_skipped(row, texts):
                found.append(self._member(row, texts))
            above = texts
        for (title, message), rows in self.warned.items():
            where = self.grid.place(*rows)
            self.findings.warn(where / title if title else where, message)
        return found

    def _meaning(self, title: ColumnTitle) -> ScheduleColumn | None:
        """That of the whole title, or of its lowest part where the others head a group."""
        wordings = [" ".join(title.parts[cut:]) for cut in range(len(title.parts))]
        repeated = words(title.text).endswith(f"_{words(title.unit)}")
        unit = "" if repeated else title.unit
        found = (self.headings.understood(f"{text} {unit}") for text in wordings)
        return next(filter(None, found), None)

    def _settle_columns(self, needed: Sequence[str]) -> None:
        """Refuse a header by which a load or a limit could be passed by unseen."""
        first: dict[str, int] = {}
        for i, meant in list(self.read.items()):
            if first.setdefault(meant.key, i) == i:
                continue
            del self.read[i]
            if meant.key != "mark":
                other = shown(self.titles[first[meant.key]].text)
                message = f"means the same as {other}: rename or remove one"
                self.findings.refuse(self.place / self.titles[i].text, message)
        faults = len(self.findings.problems)
        for i in self._unread:
            self._account_for(self.titles[i], first)
        for key in needed if len(self.findings.problems) == faults else ():
            if key not in first:
                name = units.split_unit(key)[0]
                self.findings.refuse(self.place, f"has no column {name}: add one, or give --{name}")
        # Loads are seldom in different units, so one that states none follows the first that does.
        stated = next((m.unit for m in self.read.values() if m.key in LOADS and m.unit), "")
        for i, meant in self.read.items():
            if meant.key in LOADS and not meant.unit and stated:
                self.read[i] = meant._replace(unit=stated)
                message = "has no unit, and is taken in that of the other loads"
                self.findings.warn(self.place / self.titles[i].text, message)

    @cached_property
    def _unread(self) -> list[int]:
        columns = (i for i in range(self.width) if i not in self.read)
        return [i for i in columns if any(self.grid.cell(row, i) for row in self.table.body)]

    def _account_for(self, title: ColumnTitle, present: Mapping[str, int]) -> None:
        whole, place = f"{title.text} {title.unit}", self.place / title.text
        meant, near = self.headings.meaning(whole), self.headings.resembled(whole)
        optional = {*present, "mark", "table"}
        if meant and meant.key not in optional:
            message = f"is not understood: write {shown(meant.example)}, or rename it"
            self.findings.refuse(place, message)
        elif near and near[0] not in optional:
            self.findings.refuse(place, f"is unknown: did you mean {shown(near[1])}?")
        else:
            self.findings.warn(place, "is not read, and is only copied to the answer")

    def _is_filled(self, row: int) -> bool:
        return sum(map(bool, self.grid.rows[row])) > (self.width > 1)

    def _written(self, row: int, i: int) -> str:
        """A cell's text. A heading that is merged downwards is no value."""
        top, _ = self.grid.merged.get((row, i), (row, i))
        return self.grid.apparent(row, i) if top > self.table.main else ""

    def _is_skipped(self, row: int, texts: Mapping[int, str]) -> bool:
        """Whether a row is no member. If so the user is told why, unless it is a mere comment."""
        cells, filled = self.grid.rows[row], [i for i in self.read if texts[i]]
        first = next(filter(None, cells), "")
        marks = [i for i in filled if self.read[i].key == "mark"]
        if self.table.is_comment(row):
            reason = "it is commented out with #" if holds_figures(cells) else ""
        elif filled and all((row, i) in self.grid.struck for i in marks or filled):
            reason = "it is struck through"
        elif says_total(first):
            reason = "it is a row of totals"
        elif self._is_remark(cells):
            reason = f"{shown(first)} is taken as a remark"
        else:
            return False
        if reason:
            self.warned["", f"left out, as {reason}"].append(row)
        return True

    def _is_remark(self, cells: Sequence[str]) -> bool:
        """Whether a row is a subheading or a note. A lone "P7" is a member that lacks its span."""
        filled = list(filter(None, cells))
        if len(filled) == 2:
            return filled[0].endswith(":") or filled[0].casefold() in ("note", "notes", "remark")
        is_figure = any(is_number(c) for i, c in enumerate(cells) if i in self._figures)
        return len(filled) == 1 and not is_figure and not _MARK.fullmatch(filled[0])

    def _member(self, row: int, texts: Mapping[int, str]) -> Member:
        given: dict[str, Any] = {}
        faults: dict[str, str] = {}
        for i, meant in self.read.items():
            title, text = self.titles[i].text, texts[i]
            if fault := self.grid.fault(row, i):
                faults[title] = fault
            elif text:
                try:
                    given[meant.key] = cell_value(meant, text, self.marks)
                except ValueError as error:
                    faults[title] = f"{shown(text)} {error}"
                self._note_doubts(row, i, given.get(meant.key))
        if (row, -1) in self.grid.doubts:
            self.warned["", "is hidden in the workbook, but is answered"].append(row)
        label = str(given.get("mark") or "")[:40]
        place = InputPlace(f"{self.grid.place(row)}" + (f" ({label})" if label else ""))
        problems = [Problem(str(place / title), fault) for title, fault in faults.items()]
        if shifted := self._misfit(row):
            problems = [Problem(str(place), shifted)]
        extra = {self.titles[i].text: printable(texts[i]) for i in self._unread}
        return Member(place, row + 1, given, extra, problems)

    def _misfit(self, row: int) -> str:
        """The fault of a row that has a cell too many, which shifts the rest."""
        cells = self.grid.rows[row]
        if len(cells) <= max(self.read):
            self.warned["", "has too few cells; the last ones are taken as empty"].append(row)
        # A delimiter may end every row. But so would it after one decimal comma in each.
        points = any("." in cell for cell in cells)
        trailing = len(self.lengths) == 1 and (self.grid.delimiter != "," or points)
        if len(cells) <= self.width or (trailing and not any(cells[self.width :])):
            return ""
        return (
            f"has {len(cells)} cells, but the header has {self.width}: put quotation marks "
            f"around any value that holds {shown(self.grid.delimiter)}"
        )

    def _note_doubts(self, row: int, i: int, value: object) -> None:
        title, doubts = self.titles[i].text, self.grid.doubts
        if (row, i) in self.grid.struck or (row, i) in doubts or (-1, i) in doubts:
            self.warned[title, "is hidden or struck through, but is read"].append(row)
        key = self.read[i].key
        if self.read[i].number_keys and isinstance(value, float):
            unit = units.split_unit(key)[1].replace("_", "/")
            unit = unit or "kN/m² where there are centres, and else in the table's unit"
            message = f"has no unit, and is taken in {unit}: put the unit in the heading"
            self.findings.warn(self.place / title, message)
