"""The cells whose calculation sheets, between them, cover each method by which a check governs."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import polars as pl

from loadtables.catalogue.question import NarrowedTable, Question, narrow
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.checks import Check
from loadtables.reports.answers.calculation import CalculationSheet
from loadtables.reports.checker.listing import Chapter, Listing, counted, tables_named
from loadtables.sweep.results import Results
from loadtables.tables.answer import answer
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile, Line

_COLUMNS = (("Sheet", 7), ("Check", 30), ("Governs", 11), ("In tables", 20), ("Worked for", 32))
# Within a table, a check may take another rule with any of these.
_SORT = ("table", "governing", "system", "restraint", "direction", "shape", "declared")
_MOST_SEARCHED = 100  # lines of cells that are worked again, in search of one clause

_Cell: TypeAlias = dict[str, Any]
_Subjects: TypeAlias = dict[tuple[str, float], DesignedProfile]


class _Method(NamedTuple):
    """What one sheet stands for. `variant` is what changes the working within one clause."""

    kind: str
    check: str
    variant: str
    clause: str

    @classmethod
    def of(cls, cell: _Cell, check: Check) -> "_Method":
        """The sources of declared values count as one clause."""
        return cls(cell["kind"], check.name, cell["variant"], check.clause.partition(":")[0])


@dataclass(frozen=True, eq=False)
class WorkedCell:
    """The sheet of one cell, and the check, clause and variant that it stands for."""

    sheet: CalculationSheet
    check: str
    clause: str
    variant: str

    @property
    def name(self) -> str:
        return f"{self.check} ({self.variant})" if self.variant else self.check


def worked_cells(results: Results) -> list[WorkedCell]:
    """One for each method by which a check governs, spread over the tables.

    A cell in the middle of each sort is worked, to see under which clause its check governs. If
    the check has another clause there, the cells of that sort are searched for one that it governs.
    """
    catalogue = results.catalogue
    subjects = {(p.name, p.t_mm): DesignedProfile(p, catalogue.basis) for p in catalogue.profiles}
    cells = _sorted_cells(results, subjects)
    choices: dict[_Method, list[WorkedCell]] = {}
    rivals: dict[_Method, list[int]] = {}
    for cell in _middle_cells(cells):
        each = _worked(results, subjects, cell)
        first, *others = _governing(each.sheet.cell.line, cell)
        choices.setdefault(_Method.of(cell, first), []).append(each)
        for check in others:
            rivals.setdefault(_Method.of(cell, check), []).append(cell["sort"])
    rare = [method for method in rivals if method not in choices]
    for method in rare:
        among = cells.filter(pl.col("sort").is_in(rivals[method]))
        if found := _governed_by(method, among, results, subjects):
            choices[method] = [_worked(results, subjects, found)]
    chosen: dict[_Method, WorkedCell] = {}
    for key in sorted(choices, key=lambda key: len(choices[key])):
        taken = [each.sheet.asked.name for each in chosen.values()]
        chosen[key] = min(choices[key], key=lambda each: taken.count(each.sheet.asked.name))
    return [chosen[key] for key in sorted(chosen, key=lambda key: (key[:3], key in rare, key))]


def _valued_cells(results: Results) -> pl.DataFrame:
    """The cells that have a value, each with the `kind` of its table and its `variant`.

    A lap or sleeve changes the working of a strength. So does the direction, for a free flange.
    """
    basis = results.catalogue.basis
    kinds = {name: table.kind for name, table in basis.tables.items()}
    joints = {
        name: f"{'tested' if system.slips else 'rigid'} {system.joint}"
        for name, system in basis.systems.items()
        if system.jointed
    }
    joint = pl.col("system").replace_strict(joints, default=None, return_dtype=pl.String)
    variant = pl.concat_str(
        pl.when(limit=STRENGTH).then(joint),
        pl.when(governing="free-flange").then(pl.col("direction") + "ward load"),
        separator=", ",
        ignore_nulls=True,
    )
    valued = results.cells.drop_nulls("value")
    return valued.with_columns(kind=pl.col("table").replace(kinds), variant=variant)


def _sorted_cells(results: Results, subjects: _Subjects) -> pl.DataFrame:
    """The cells that have a value, with a number for the `sort` of each."""
    profiles = pl.DataFrame(
        [(*key, s.profile.geometry.shape, bool(s.declared)) for key, s in subjects.items()],
        schema={"profile": pl.String, "t_mm": pl.Float64, "shape": pl.String, "declared": bool},
        orient="row",
    )
    cells = _valued_cells(results).join(profiles, on=["profile", "t_mm"], maintain_order="left")
    return cells.with_row_index("sort").with_columns(pl.col("sort").first().over(_SORT))


def _middle_cells(cells: pl.DataFrame) -> list[_Cell]:
    """One cell of each sort, without a warning if there is such a one. Large sorts come first."""
    clean = pl.col("status") == "ok"
    cells = cells.filter(clean | ~clean.any().over("sort"))
    cells = cells.with_columns(among=pl.len().over("sort"))
    middle = cells.filter(pl.int_range(pl.len()).over("sort") == pl.col("among") // 2)
    return middle.sort("among", descending=True, maintain_order=True).to_dicts()


def _governing(line: Line, cell: _Cell, span: int = 0) -> list[Check]:
    """The checks that bear the name of a cell's governing one, with the lowest first."""
    named = (check for check in line.checks if check.name == cell["governing"])
    first, *others = sorted(named, key=lambda check: check.load[span])
    return [first, *(check for check in others if math.isfinite(check.load[span]))]


def _governed_by(
    method: _Method, cells: pl.DataFrame, results: Results, subjects: _Subjects
) -> _Cell | None:
    """A cell that a method governs. In a large range, only an even choice of lines is searched."""
    rows = cells.partition_by("sort", "profile", "t_mm", "limit", *results.axes)
    for row in rows[:: math.ceil(len(rows) / _MOST_SEARCHED)]:
        own = row.to_dicts()
        table = _asked(results, own[0]).table
        table = table.model_copy(update={"spans_m": tuple(cell["span_m"] for cell in own)})
        swept = lines(subjects[own[0]["profile"], own[0]["t_mm"]], table)
        line = next(each for each in swept if each.case.limit == own[0]["limit"])
        for span, cell in enumerate(own):
            if _Method.of(cell, _governing(line, cell, span)[0]) == method:
                return cell
    return None


def _asked(results: Results, cell: _Cell) -> NarrowedTable:
    where = {axis: cell[axis] for axis in results.axes if cell[axis] is not None}
    case = {key: cell[key] for key in ("table", "span_m", "system", "restraint", "direction")}
    return narrow(results.catalogue, Question(**case, where=where), cell["limit"])


def _worked(results: Results, subjects: _Subjects, cell: _Cell) -> WorkedCell:
    asked = _asked(results, cell)
    subject = subjects[cell["profile"], cell["t_mm"]].in_table(asked.table)
    sheet = CalculationSheet(subject, asked, answer(subject, asked), None)
    check = _governing(sheet.cell.line, cell)[0]
    return WorkedCell(sheet, check.name, check.clause, cell["variant"])


def chapter(results: Results, worked: list[WorkedCell]) -> Chapter:
    catalogue, valued, rows, seen = results.catalogue, _valued_cells(results), [], set()
    for number, each in enumerate(worked, 1):
        key = each.sheet.asked.table.kind, each.check, each.variant
        cells = valued.filter(kind=key[0], governing=each.check, variant=each.variant)
        # Results name no clause, so a check's cells are counted with the first of its clauses.
        governs = f"{cells.height:,}", tables_named(set(cells["table"]), catalogue)
        counts = ("", "as above") if key in seen else governs
        seen.add(key)
        case = each.sheet.title, each.sheet.case
        rows.append((str(number), (each.name, each.clause), *counts, case))
    checks = counted(len({key[:2] for key in seen}), "governing check")
    finding = f"{counted(len(worked), 'sheet')}, for {checks}."
    lead = (
        "Each check that governs a cell is worked once. It is worked again for each sort of lap or "
        "sleeve, for each direction of load on a free flange, and for each further clause or "
        "equation under which it was found to govern. Its cells are counted for all its clauses "
        "together. A sheet lists the lowest checks of its cell, and works the governing one in "
        "full. The command explain works every check of any cell."
    )
    if not worked:
        finding = lead = "No cell has a value, so there is nothing to work."
    listings = [Listing("", _COLUMNS, rows, numbers=(2,))] if rows else []
    return Chapter("Calculation sheets", finding, lead, listings)
