"""A selection as text, as JSON and as a frame."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields
from typing import TYPE_CHECKING, Any

from loadtables.catalogue.problems import printable
from loadtables.reports.answers.inputs import page_units
from loadtables.reports.answers.numbers import capacity, number, utilisation
from loadtables.reports.content.terminal import aligned
from loadtables.reports.content.units import Units
from loadtables.tables.selection import DEFLECTION, UPLIFT, Candidate, Demand, Selection

if TYPE_CHECKING:
    import polars as pl


def frame(candidates: Sequence[Candidate]) -> "pl.DataFrame":
    import polars as pl

    schema: dict[str, Any] = {field.name: field.type for field in fields(Candidate)}
    return pl.DataFrame([asdict(each) for each in candidates], schema=schema)


def as_dict(selection: Selection) -> dict[str, Any]:
    asked, miss = selection.demands[0].asked, selection.nearest_miss
    return {
        "table": asked.name,
        **_case(selection.demands[0]),
        "span_m": asked.span_m,
        "axes": dict(asked.axes),
        "unit": asked.table.unit,
        "load_basis": asked.catalogue.basis.design.load_basis,
        "own_weight_deducted": asked.table.includes_other_loads,
        "loads": {each.requirement: each.load for each in selection.demands},
        "limit": next((each.asked.limit for each in selection.demands if _deflects(each)), None),
        "max_depth_mm": selection.max_depth_mm,
        "profiles": [asdict(each) for each in selection.adequate],
        "nearest_miss": miss and asdict(miss),
        "warnings": list(selection.warnings),
    }


def as_text(selection: Selection) -> str:
    lines = [*_question(selection), ""]
    if miss := selection.nearest_miss:
        lines += [*_rows(selection, [miss]), "", f"Nothing fits. {_miss(selection, miss)}"]
    else:
        count = f"{len(selection.adequate)} of {len(selection.candidates)}"
        lines += [*_rows(selection, selection.adequate), "", f"Adequate: {count}, lightest first."]
        if unknown := sum(each.utilisation is None for each in selection.candidates):
            lines[-1] += f" Without a value: {unknown}."
    return "\n".join(printable(line.replace("\u00a0", " ")) for line in lines)


def _deflects(demand: Demand) -> bool:
    return demand.requirement == DEFLECTION


def _case(demand: Demand) -> dict[str, str | None]:
    table = demand.asked.table
    return {
        "system": next(iter(table.listed("systems")), None),
        "restraint": next(iter(table.listed("restraints")), None),
        "direction": next(iter(table.listed("directions")), "down"),
    }


def _units(selection: Selection) -> Units:
    return page_units(selection.demands[0].asked)


def _question(selection: Selection) -> Iterator[str]:
    asked, measure = selection.demands[0].asked, _units(selection).measure
    case = [*filter(None, _case(selection.demands[0]).values())]
    case.append(f"span {measure(asked.span_m, 'm')}")
    case += [f"{axis} = {number(value)}" for axis, value in asked.axes.items()]
    if selection.max_depth_mm:
        case.append(f"at most {measure(selection.max_depth_mm, 'mm')} deep")
    yield f"Table {asked.name}: {', '.join(case)}"
    factored = asked.catalogue.basis.design.load_basis == "design"
    for demand in selection.demands:
        what = f"deflection to {demand.asked.limit}" if _deflects(demand) else demand.requirement
        basis = "factored" if factored and not _deflects(demand) else "unfactored"
        yield f"  {measure(demand.load, asked.table.unit)} ({basis}) for {what}"
    yield str(asked.table.own_weight_words)


def _rows(selection: Selection, shown: Sequence[Candidate]) -> Iterator[str]:
    table, units = selection.demands[0].asked.table, _units(selection)
    several = len({each.catalogue for each in selection.candidates}) > 1
    required = [demand.requirement for demand in selection.demands]
    notes = list(dict.fromkeys(each.note for each in shown if each.note))
    size, load = units.unit("mm"), units.unit(table.unit)
    mass = units.unit(table.mass_unit)
    heads = "Catalogue", "Profile", "t", "Mass", "Depth", *map(str.capitalize, required)
    rows = [
        [*heads, "Utilisation", "Governed by"],
        ["", "", size.symbol, mass.symbol, size.symbol, *[load.symbol] * len(required), "", ""],
    ]
    for each in shown:
        sizes = f"{each.mass_kg_m * mass.factor:.2f}", f"{each.depth_mm * size.factor:.4g}"
        cells = (getattr(each, f"{name}_value") for name in required)
        values = (capacity(cell and cell * load.factor, figures=4) for cell in cells)
        words = f"{each.governing or 'no value'}{' (uplift)' * (each.requirement == UPLIFT)}"
        words += f" [{notes.index(each.note) + 1}]" if each.note else ""
        names = each.catalogue, each.profile, units.thickness(each.t_mm)
        rows.append([*names, *sizes, *values, utilisation(each.utilisation), words])
    sides = f"<<>>>{'>' * len(required)}><"
    yield from aligned([row[not several :] for row in rows], sides[not several :])
    yield from (f"[{i}] {note}" for i, note in enumerate(notes, 1))


def _miss(selection: Selection, miss: Candidate) -> str:
    if miss.utilisation is None:
        return f"No profile has a value here. For the lightest, {miss.profile}: {miss.note}."
    faults, units = [], _units(selection)
    if miss.utilisation > 1:
        used = utilisation(miss.utilisation)
        uplift = " under uplift" * (miss.requirement == UPLIFT)
        faults.append(f"has a utilisation of {used} in {miss.governing}{uplift}")
    if selection.max_depth_mm and miss.depth_mm > selection.max_depth_mm:
        faults.append(f"is {units.measure(miss.depth_mm - selection.max_depth_mm, 'mm')} too deep")
    name = f"{miss.profile} × {units.thickness(miss.t_mm)}"
    return f"The nearest miss is {name}, which {' and '.join(faults)}."
