"""What the profile finder looks its answers up in: the printed values, and the words for them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import polars as pl

from loadtables.reports.book import Book
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE, TableSheet
from loadtables.reports.content.values import printed, table_axes

# The index of each (governing, note).
Verdicts: TypeAlias = dict[tuple[str | None, ...], int]

_SPAN_DECIMALS = 6  # so that a span given in feet reads as it was written


def finder_data(book: Book) -> dict[str, Any]:
    """The finder's data. A line is [profile, limit, values, verdicts], all but values indices."""
    verdicts: Verdicts = {}
    tables = [_table(book, name, verdicts) for name in book.basis.tables]
    say = book.say
    return {
        "comma": book.units.comma,
        "tables": tables,
        "verdicts": [
            [say(book.marks[name].meaning) if name else "", say.note(note or "")]
            for name, note in verdicts
        ],
    }


def _table(book: Book, name: str, verdicts: Verdicts) -> dict[str, Any]:
    """The data of one table, its profiles lightest first."""
    sheet, units = book.sheets(name)[0], book.units
    table, cells = sheet.table, printed(book.results, name, units)
    keys = ["system", "restraint", "direction", *table_axes(book.results, cells), "quantity"]
    listed = sorted(filter(table.covers, book.catalogue.profiles), key=lambda p: p.geometry.mass)
    rows = {(profile.name, profile.t_mm): row for row, profile in enumerate(listed)}
    mass, length, spans = units.unit(table.mass_unit), units.unit("m"), sorted(table.spans_m)
    return {
        "spanName": f"{book.say(table.span_name)}, {length.symbol}",
        "spans": [round(span * length.factor, _SPAN_DECIMALS) for span in spans],
        "spanLabels": [units.span(span, symbol=True) for span in spans],
        "profiles": [
            [
                labels.profile_name(profile.name, profile.t_mm, units),
                f"{units.number(profile.geometry.mass * mass.factor, '.2f')}\u00a0{mass.symbol}",
            ]
            for profile in listed
        ],
        "cases": [
            _case(book, replace(sheet, fixed={k: part[k][0] for k in keys}), part, rows, verdicts)
            for part in cells.partition_by(keys, maintain_order=True)
        ],
    }


def _case(
    book: Book,
    sheet: TableSheet,
    cells: pl.DataFrame,
    rows: Mapping[tuple[str, float], int],
    verdicts: Verdicts,
) -> dict[str, Any]:
    """The data of the case whose keys are `sheet.fixed`. Strength is the first of its limits."""
    basis, say, quantity = book.basis, book.say, sheet.quantity()
    words = [labels.sheet_title(sheet, basis, say)]
    words += [labels.quantity_label(quantity, say)] * (len(sheet.quantities) > 1)
    limits = [limit for limit in sheet.table.limits if limit in cells["limit"]]
    lines = cells.group_by(*PROFILE, "limit", maintain_order=True).agg(
        pl.col("value", "governing", "note").sort_by("span_m")
    )
    return {
        "title": " · ".join(words),
        "lead": labels.lead(sheet.table, [quantity], basis, say),
        "unit": quantity.unit.symbol,
        "decimals": quantity.decimals,
        "limits": [labels.limit(limit, say) for limit in limits],
        "lines": [
            [
                rows[profile, t_mm],
                limits.index(limit),
                values,
                [verdicts.setdefault(each, len(verdicts)) for each in zip(*said, strict=True)],
            ]
            for profile, t_mm, limit, values, *said in lines.rows()
        ],
    }
