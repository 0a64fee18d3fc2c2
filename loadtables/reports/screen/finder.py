"""What the profile finder looks its answers up in: the tabulated values, and the words for them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import polars as pl

from loadtables.catalogue.model import Profile
from loadtables.catalogue.settings.systems import BUILT_IN, System
from loadtables.catalogue.settings.table import STRENGTH, Table
from loadtables.core.arrays import round_up
from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE, Keys, TableSheet
from loadtables.reports.content.values import printed, quantities, table_axes
from loadtables.tables.greatest_spans import CENTRES
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.run_mass import own_weight, run_masses

# The index of each (governing, note).
Verdicts: TypeAlias = dict[tuple[str | None, ...], int]

_SIZE_DECIMALS = 6  # so that a length given in feet reads as it was written
_MORE_DECIMALS = 2  # than are shown, so that a load on an area comes out as it is printed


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
    units, (table, cells) = book.units, _in_its_own_unit(book, name)
    listed = sorted(filter(table.covers, book.catalogue.profiles), key=lambda p: p.geometry.mass)
    rows = {(profile.name, profile.t_mm): row for row, profile in enumerate(listed)}
    length, spans = units.unit("m"), sorted(table.spans_m)
    systems = table.used_systems(book.basis) or {"": BUILT_IN["1-span"]}
    keys = ["system", "restraint", "direction", *table_axes(book.results, cells)]
    cases = cells.filter(limit=STRENGTH).select(keys).unique(maintain_order=True).to_dicts()
    sheet = TableSheet(name, table, {}, quantities(table, units))
    family = {id(p): part.family for part in book.families() for p in part.catalogue.profiles}
    return {
        "spanName": f"{book.say(table.span_name)}, {length.symbol}",
        "spans": [round(span * length.factor, _SIZE_DECIMALS) for span in spans],
        "spanLabels": [units.span(span, symbol=True) for span in spans],
        "profiles": [
            [book.product(p.name, p.t_mm), _mass(book, table, p.geometry.mass)] for p in listed
        ],
        "families": [family[id(profile)] for profile in listed],
        "depths": [
            round(p.geometry.depth * units.unit("mm").factor, _SIZE_DECIMALS) for p in listed
        ],
        "systems": [_system(book, table, system, listed) for system in systems.values()],
        **_loads(book, table),
        "cases": [
            {
                **_case(book, replace(sheet, fixed=case), cases),
                **_lines(book, table, _cells_of(cells, case), rows, verdicts),
                "system": list(systems).index(case["system"]) if case["system"] in systems else 0,
            }
            for case in cases
        ],
    }


def _in_its_own_unit(book: Book, name: str) -> tuple[Table, pl.DataFrame]:
    """A table and its cells as they would be printed in kN/m, with own weight and load factor."""
    table = book.basis.tables[name]
    decimals = book.units.unit(table.unit).decimals + _MORE_DECIMALS
    plain = table.print.model_copy(
        update={"loads": ("line",), "centres_m": (), "decimals": decimals}
    )
    table = table.model_copy(update={"print": plain})
    catalogue = replace(book.catalogue, basis=replace(book.basis, tables={name: table}))
    return table, printed(replace(book.results, catalogue=catalogue), name, book.units)


def _cells_of(cells: pl.DataFrame, case: Keys) -> pl.DataFrame:
    """The cells of a case. One for deflection that lacks an axis holds for any value of it."""
    deflects = pl.col("limit") != STRENGTH
    return cells.filter(
        pl.col(key).eq_missing(value) | (deflects & pl.col(key).is_null())
        for key, value in case.items()
    )


def _mass(book: Book, table: Table, mass: float) -> str:
    unit = book.units.unit(table.mass_unit)
    return f"{book.units.number(mass * unit.factor, '.2f')}\u00a0{unit.symbol}"


def _loads(book: Book, table: Table) -> dict[str, Any]:
    """What the loads mean. `area.factor` times the centres turns a load on an area into a line's.

    `weight.factors` are those on own weight, for strength and for deflection.
    """
    units, say = book.units, book.say
    line, area = units.unit(table.unit), units.unit("kN/m2")
    spacing, per_m = (units.unit("mm"), 1e3) if units.us else (units.unit("m"), 1.0)
    factor = table.print.weight_factor(book.basis.design.load_basis)
    counts = table.deducts or not (table.on_wall or table.includes_other_loads)
    upward = say(
        table.direction_words[1] if table.direction_words[1] != text("up") else text("uplift")
    )
    return {
        "decimals": line.decimals,
        "basis": say(
            text("factored") if labels.is_factored(table, book.basis) else text("unfactored")
        ),
        "upward": upward[0].upper() + upward[1:],
        "depthUnit": units.unit("mm").symbol,
        "massUnit": units.unit(table.mass_unit).symbol,
        "area": {
            "unit": area.symbol,
            "decimals": area.decimals,
            "centresUnit": spacing.symbol,
            "metre": spacing.factor * per_m,
            "factor": line.factor / area.factor,
        }
        if table.unit == "kN/m"
        else None,
        "weight": {
            "deducted": table.deducts,
            "axial": table.load_is_axial,
            "factors": [factor / (table.print.load_factor or 1.0), 1.0],
        }
        if counts
        else None,
    }


def _system(book: Book, table: Table, system: System, listed: Sequence[Profile]) -> dict[str, Any]:
    """For each profile its own weight, its end bays, and the mass of a run at each span.

    A mass that is the same at every span is given once. The weight of a column is that of a unit
    of its height.
    """
    units, spans = book.units, sorted(table.spans_m)
    runs = [run_masses(DesignedProfile(profile, book.basis), system, spans) for profile in listed]
    per_kg, per_kN = units.unit(table.mass_unit).factor, units.unit(table.unit).factor
    per_kN /= units.unit("m").factor if table.load_is_axial else 1.0
    masses = [[round(run.mass_kg_m * per_kg, 5) for run in each] for each in runs]
    ends = (each[0].end_bay for each in runs)
    return {
        "weights": [float(round_up(own_weight(p, system) * per_kN, decimals=7)) for p in listed],
        "masses": [each if len(set(each)) > 1 else each[:1] for each in masses],
        "ends": [book.product(end.name, end.t_mm) if end else "" for end in ends],
    }


def _case(book: Book, sheet: TableSheet, cases: Sequence[Keys]) -> dict[str, Any]:
    """The words of the case whose keys are `sheet.fixed`. `uplift` is the index of its opposite."""
    basis, say, quantity, keys = book.basis, book.say, sheet.quantity(), sheet.fixed
    lifted = {**keys, "direction": "up"}
    opposite = (i for i, c in enumerate(cases) if all(c[k] in (v, None) for k, v in lifted.items()))
    return {
        "title": labels.sheet_title(sheet, basis, say),
        "bothWays": labels.sheet_title(
            replace(sheet, fixed={**keys, "direction": None}), basis, say
        ),
        "up": keys["direction"] == "up",
        "uplift": next(opposite, None) if keys["direction"] == "down" else None,
        "centres": _centres(book, keys),
        "loadRatio": _load_ratio(book, sheet.table, keys),
        "lead": labels.lead(sheet.table, [quantity], basis, say),
        "unit": quantity.unit.symbol,
        "decimals": quantity.decimals,
    }


def _centres(book: Book, keys: Keys) -> dict[str, Any] | None:
    """The centres in m at which a case holds, if its sheeting or its floor limits them."""
    sheet = getattr(book.basis.restraints.get(keys["restraint"]), "sheet", None)
    least, most = (min(sheet.centres_m), max(sheet.centres_m)) if sheet else (0.0, math.inf)
    if (most := min(most, keys.get(CENTRES) or math.inf)) == math.inf:
        return None
    bounds = {"least": book.units.centres(least), "most": book.units.centres(most)}
    words = (
        text("This case holds for centres from {least} to {most}.", **bounds)
        if least
        else text("This case holds for centres up to {most}.", most=bounds["most"])
    )
    return {"least": least, "most": most, "words": book.say(words)}


def _load_ratio(book: Book, table: Table, keys: Keys) -> dict[str, Any] | None:
    """The least ratio of the load for strength to that for deflection, if a case relies on one."""
    case = table.model_copy(
        update={"systems": (keys["system"],), "directions": (keys["direction"],)}
    )
    if not (factor := case.load_factor_relied_on(book.basis, book.catalogue.profiles)):
        return None
    least = float(round_up(factor / (table.print.load_factor or 1.0), decimals=3))
    words = text(
        "This case holds only if the load for strength is at least {factor:g} times that for "
        "deflection.",
        factor=least,
    )
    return {"least": least, "words": book.say(words)}


def _lines(
    book: Book,
    table: Table,
    cells: pl.DataFrame,
    rows: Mapping[tuple[str, float], int],
    verdicts: Verdicts,
) -> dict[str, Any]:
    """The values of one case. Strength is the first of its limits."""
    limits = [limit for limit in table.limits if limit in cells["limit"]]
    lines = cells.group_by(*PROFILE, "limit", maintain_order=True).agg(
        pl.col("value", "governing", "note").sort_by("span_m")
    )
    return {
        "limits": [labels.limit(limit, book.say) for limit in limits],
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
