"""How to use the tables, with an example worked from this catalogue's printed numbers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl

from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_down, round_down_significant
from loadtables.core.text import Text, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import stub_heads, stubs
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE, Keys, TableSheet, tabulated
from loadtables.reports.content.values import table_axes
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.look import DocumentPart
from loadtables.reports.paper.pages import grid_html

_LOAD_FACTOR = 1.5  # of the invented loads; it stands for whatever the designer's code gives
_CANDIDATES = 4

_Candidate = Mapping[str, Mapping[str, Any]]  # a profile's cell for each limit


@dataclass(frozen=True)
class Example:
    """A worked example. The last of `profiles` is the lightest that meets the `loads`."""

    sheet: TableSheet
    case: Keys
    loads: Mapping[str, float]
    profiles: Sequence[_Candidate]


def parts(book: Book) -> Iterator[DocumentPart]:
    found = next(filter(None, (example(book, name) for name in book.basis.tables)), None)
    tabulated_frames = book.results.cells, book.results.greatest_spans
    part = book.look.part(
        "usage.html",
        book.look.heading(text("How to use the tables")),
        legend=book.legend(*(f["governing"] for f in tabulated_frames if f.height)),
        example=found and _worked(book, found),
    )
    yield replace(part, follows=True)


def example(book: Book, name: str) -> Example | None:
    """A demand that a middling profile just meets, at a middling span of the first case."""
    sheet = book.sheets(name)[0]
    cells = tabulated(book.results, name, book.units).filter(quantity=0)
    strong = cells.filter(limit=STRENGTH).drop_nulls("value")
    if not strong.height:
        return None
    keys = ["system", "restraint", "direction", *table_axes(book.results, cells)]
    strong = strong.partition_by(keys, maintain_order=True)[0]
    spans = strong["span_m"].unique().sort()
    case = {key: strong[key][0] for key in keys} | {"span_m": spans[len(spans) // 2]}
    cells = cells.filter(pl.col(k).is_null() | pl.col(k).eq_missing(v) for k, v in case.items())
    # One limit of each kind: a frame must meet both L/n and H/n.
    others = cells.filter(pl.col("limit") != STRENGTH)
    limits = [STRENGTH, *others.filter(pl.col("limit").str.head(1).is_first_distinct())["limit"]]
    profiles = _by_mass(book, cells, limits)
    if not profiles:
        return None
    least = sheet.table.load_factor_relied_on(book.basis, book.catalogue.profiles) or 1.0
    factor = max(_LOAD_FACTOR, least) if labels.is_factored(sheet.table, book.basis) else 1.0
    shares = {limit: factor if limit == STRENGTH else 1.0 for limit in limits}
    most = min(profiles[len(profiles) // 2][limit]["value"] / shares[limit] for limit in limits)
    plain = round_down_significant(np.array(0.95 * most), figures=2)
    service = float(round_down(plain, sheet.quantities[0].decimals))
    if not service:
        return None
    loads = {limit: round(service * share, 6) for limit, share in shares.items()}
    works = [all(p[limit]["value"] >= load for limit, load in loads.items()) for p in profiles]
    return Example(sheet, case, loads, profiles[: works.index(True) + 1][-_CANDIDATES:])


def _by_mass(book: Book, cells: pl.DataFrame, limits: Sequence[str]) -> list[_Candidate]:
    """The profiles that have a value for every limit, lightest first."""
    found: dict[tuple[str, float], dict[str, Mapping[str, Any]]] = {}
    shown = cells.select(*PROFILE, "limit", "value", "governing", "note").drop_nulls("value")
    for cell in shown.iter_rows(named=True):
        found.setdefault((cell["profile"], cell["t_mm"]), {})[cell["limit"]] = cell
    whole = [key for key, profile in found.items() if profile.keys() >= set(limits)]
    return [found[key] for key in sorted(whole, key=lambda key: book.masses[key] or np.inf)]


def _worked(book: Book, found: Example) -> dict[str, object]:
    basis, say, units = book.basis, book.say, book.units
    sheet, chosen = found.sheet, found.profiles[-1]
    unit = labels.quantity_label(sheet.quantities[0], say)
    case = replace(sheet, fixed={k: v for k, v in found.case.items() if k != "span_m"})
    name = book.product(chosen[STRENGTH]["profile"], chosen[STRENGTH]["t_mm"])
    given = {
        text("Case"): f"{book.table_title(sheet.name)}. {labels.sheet_title(case, basis, say)}",
        sheet.table.span_name: units.span(found.case["span_m"], symbol=True),
    }
    steps: list[Text] = []
    for limit, load in found.loads.items():
        factored = limit == STRENGTH and labels.is_factored(sheet.table, basis)
        demand, cell = f"{units.number(load)}\u00a0{unit}", _cell(book, sheet, chosen[limit])
        given[text("Factored load") if factored else text("Unfactored load")] = demand
        steps.append(
            text(
                "For {limit}, {profile} carries {capacity}, which is not less than {load}. "
                "It is governed by {check}.",
                limit=labels.limit(limit, say),
                profile=name,
                capacity=f"{cell.text}\u00a0{unit}",
                load=demand,
                check=book.marks[chosen[limit]["governing"]].meaning,
            )
        )
    return {
        "given": list(given.items()),
        "with_weight": labels.needs_own_weight(sheet.table, basis),
        "excerpt": grid_html(book.look, _excerpt(book, found), book.look.width * 0.72),
        "steps": steps,
        "choice": name,
    }


def _cell(book: Book, sheet: TableSheet, cell: Mapping[str, Any]) -> Cell:
    return Cell(
        book.units.number(cell["value"], f".{sheet.quantities[0].decimals}f"),
        note=book.say.note(cell["note"] or ""),
    )


def _excerpt(book: Book, found: Example) -> NumberGrid:
    say, sheet = book.say, found.sheet
    rows = []
    for profile in found.profiles:
        works = profile is found.profiles[-1]
        cells = [_cell(book, sheet, profile[limit]) for limit in found.loads]
        cells.append(Cell(say(text("yes") if works else text("no"))))
        keys = {key: profile[STRENGTH][key] for key in PROFILE}
        rows.append(GridRow(stubs(book, sheet, keys), cells, works))
    unit = labels.quantity_label(sheet.quantities[0], say)
    heads = [(f"{labels.limit(limit, say)}\n{unit}",) for limit in found.loads]
    heads.append((say(text("Adequate")),))
    return NumberGrid(stub_heads(book, sheet, PROFILE), heads, rows, grouped=3)
