"""The cells whose calculation sheets, between them, cover every check that governs."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.question import Question, narrow
from loadtables.reports.answers.calculation import CalculationSheet
from loadtables.reports.checker.listing import Chapter, Listing, counted, tables_named
from loadtables.sweep.results import Results
from loadtables.tables.answer import answer
from loadtables.tables.lines import DesignedProfile

_COLUMNS = (("Sheet", 7), ("Check", 30), ("Governs", 11), ("In tables", 20), ("Worked for", 32))
# Within a table, a check may take another rule with any of these.
_SORT = ("table", "governing", "system", "restraint", "direction", "shape", "declared")


@dataclass(frozen=True, eq=False)
class WorkedCell:
    """The sheet of one cell, and the check and clause that it stands for."""

    sheet: CalculationSheet
    check: str
    clause: str


def worked_cells(results: Results) -> list[WorkedCell]:
    """One for each kind of table, governing check and clause, spread over the tables.

    A cell in the middle of each sort is worked, to see under which clause its check governs.
    """
    catalogue = results.catalogue
    subjects = {(p.name, p.t_mm): DesignedProfile(p, catalogue.basis) for p in catalogue.profiles}
    choices: dict[tuple[str, str, str], list[WorkedCell]] = {}
    for cell in _middle_cells(results, subjects):
        sheet = _sheet(catalogue, subjects[cell["profile"], cell["t_mm"]], cell, results.axes)
        checks = (check for check in sheet.cell.line.checks if check.name == cell["governing"])
        clause = min(checks, key=lambda check: check.load[0]).clause
        # The sources of declared values share one sheet.
        key = sheet.asked.table.kind, cell["governing"], clause.partition(":")[0]
        choices.setdefault(key, []).append(WorkedCell(sheet, cell["governing"], clause))
    chosen: dict[tuple[str, str, str], WorkedCell] = {}
    for key in sorted(choices, key=lambda key: len(choices[key])):
        taken = [each.sheet.asked.name for each in chosen.values()]
        chosen[key] = min(choices[key], key=lambda each: taken.count(each.sheet.asked.name))
    return [chosen[key] for key in sorted(chosen)]


def _middle_cells(
    results: Results, subjects: dict[tuple[str, float], DesignedProfile]
) -> list[dict[str, Any]]:
    """One cell of each sort, without a warning if there is such a one. Large sorts come first."""
    sorts = pl.DataFrame(
        [(*key, s.profile.geometry.shape, bool(s.declared)) for key, s in subjects.items()],
        schema={"profile": pl.String, "t_mm": pl.Float64, "shape": pl.String, "declared": bool},
        orient="row",
    )
    cells = results.cells.drop_nulls("value").join(
        sorts, on=["profile", "t_mm"], maintain_order="left"
    )
    clean = pl.col("status") == "ok"
    cells = cells.filter(clean | ~clean.any().over(_SORT)).with_columns(among=pl.len().over(_SORT))
    middle = cells.filter(pl.int_range(pl.len()).over(_SORT) == pl.col("among") // 2)
    return middle.sort("among", descending=True, maintain_order=True).to_dicts()


def _sheet(
    catalogue: Catalogue, subject: DesignedProfile, cell: dict[str, Any], axes: list[str]
) -> CalculationSheet:
    where = {axis: cell[axis] for axis in axes if cell[axis] is not None}
    case = {key: cell[key] for key in ("table", "span_m", "system", "restraint", "direction")}
    asked = narrow(catalogue, Question(**case, where=where), cell["limit"])
    subject = subject.in_table(asked.table)
    return CalculationSheet(subject, asked, answer(subject, asked), None)


def chapter(results: Results, worked: list[WorkedCell]) -> Chapter:
    catalogue, rows, seen = results.catalogue, [], set()
    for number, each in enumerate(worked, 1):
        kind = type(each.sheet.asked.table)
        tables = [name for name, table in catalogue.basis.tables.items() if type(table) is kind]
        cells = results.cells.filter(pl.col("table").is_in(tables), governing=each.check)
        # Results name the check alone, so its cells are counted with the first of its clauses.
        governs = f"{cells.height:,}", tables_named(set(cells["table"]), catalogue)
        counts = ("", "") if (kind, each.check) in seen else governs
        seen.add((kind, each.check))
        case = each.sheet.title, each.sheet.case
        rows.append((str(number), (each.check, each.clause), *counts, case))
    finding = f"{counted(len(worked), 'sheet')}, for {counted(len(seen), 'governing check')}."
    lead = (
        "Each check that governs a cell is worked once, and again for each further clause or "
        "equation under which it was found to govern. A sheet lists the lowest checks of its cell, "
        "and works the governing one in full. The command explain works every check of any cell."
    )
    if not worked:
        finding = lead = "No cell has a value, so there is nothing to work."
    listings = [Listing("", _COLUMNS, rows, numbers=(2,))] if rows else []
    return Chapter("Calculation sheets", finding, lead, listings)
