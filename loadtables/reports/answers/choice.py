"""A selection as text, as JSON and as a frame."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields
from typing import TYPE_CHECKING, Any

from loadtables.catalogue.problems import printable
from loadtables.reports.answers.inputs import page_units
from loadtables.reports.answers.numbers import capacity, number, utilisation
from loadtables.reports.content.labels import product_name
from loadtables.reports.content.terminal import aligned
from loadtables.reports.content.units import Units
from loadtables.tables.demands import DEFLECTION, UPLIFT, Demand
from loadtables.tables.selection import Candidate, Selection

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
        **case_of(selection.demands[0]),
        "span_m": asked.span_m,
        "axes": dict(asked.axes),
        "unit": asked.table.unit,
        "load_basis": asked.catalogue.basis.design.load_basis,
        "own_weight_deducted": asked.table.includes_other_loads
        or bool(selection.demands[0].weight_factor),
        "loads": {each.requirement: each.load for each in selection.demands},
        "limit": next((each.asked.limit for each in selection.demands if _deflects(each)), None),
        "max_depth_mm": selection.request.max_depth_mm,
        "profiles": [asdict(each) for each in selection.adequate],
        "nearest_miss": miss and asdict(miss),
        "warnings": list(selection.request.warnings),
        "centres_m": selection.request.centres_m,
        "own_weight_factor": selection.demands[0].weight_factor or None,
    }


def as_text(selection: Selection) -> str:
    lines = [*_question(selection), ""]
    if miss := selection.nearest_miss:
        lines += [*_rows(selection, [miss]), "", f"Nothing fits. {miss_words(selection, miss)}"]
    else:
        count = f"{len(selection.adequate)} of {len(selection.candidates)}"
        lines += [*_rows(selection, selection.adequate), "", f"Adequate: {count}, lightest first."]
        if unknown := sum(each.utilisation is None for each in selection.candidates):
            lines[-1] += f" Without a value: {unknown}."
    return "\n".join(printable(line.replace("\u00a0", " ")) for line in lines)


def _deflects(demand: Demand) -> bool:
    return demand.requirement == DEFLECTION


def case_of(demand: Demand) -> dict[str, str | None]:
    table = demand.asked.table
    return {
        "system": next(iter(table.listed("systems")), None),
        "restraint": next(iter(table.listed("restraints")), None),
        "direction": demand.asked.direction,
    }


def _units(selection: Selection) -> Units:
    return page_units(selection.demands[0].asked)


def _question(selection: Selection) -> Iterator[str]:
    asked, measure = selection.demands[0].asked, _units(selection).measure
    case = [*filter(None, case_of(selection.demands[0]).values())]
    case.append(f"span {measure(asked.span_m, 'm')}")
    case += [f"{axis} = {number(value)}" for axis, value in asked.axes.items()]
    if centres := selection.request.centres_m:
        case.append(f"{_units(selection).centres(centres)} centres")
    if selection.request.max_depth_mm:
        case.append(f"at most {measure(selection.request.max_depth_mm, 'mm')} deep")
    yield f"Table {asked.name}: {', '.join(case)}"
    factored = asked.catalogue.basis.design.load_basis == "design"
    for demand in selection.demands:
        what = f"deflection to {demand.asked.limit}" if _deflects(demand) else demand.requirement
        basis = "factored" if factored and not _deflects(demand) else "unfactored"
        on_area = f"{measure(demand.on_area, 'kN/m2')}, so " if demand.on_area else ""
        yield f"  {on_area}{measure(demand.load, asked.table.unit)} ({basis}) for {what}"
    yield own_weight_words(selection.demands[0])
    if slope := getattr(asked.table, "slope_deg", 0):
        yield f"The loads are taken as normal to the roof, which slopes at {slope:g}°."


def own_weight_words(strength: Demand) -> str:
    if not (factor := strength.weight_factor):
        return strength.asked.own_weight_words
    times = f", times {factor:g} for strength" * (factor != 1)
    return f"Own weight is added to the downward loads{times}. It is not set against uplift."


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
        sizes = f"{each.run_mass_kg_m * mass.factor:.2f}", f"{each.depth_mm * size.factor:.4g}"
        cells = (getattr(each, f"{name}_value") for name in required)
        values = (capacity(cell and cell * load.factor, figures=4) for cell in cells)
        words = governed_by(selection, each, notes)
        names = each.catalogue, each.profile, units.thickness(each.t_mm)
        rows.append([*names, *sizes, *values, utilisation(each.utilisation), words])
    sides = f"<<>>>{'>' * len(required)}><"
    yield from aligned([row[not several :] for row in rows], sides[not several :])
    yield from (f"[{i}] {note}" for i, note in enumerate(notes, 1))
    if any(each.run_mass_kg_m != each.mass_kg_m for each in shown):
        yield "The mass is that of a length of the whole run, with its laps, sleeves and end bays."


def _product(selection: Selection, candidate: Candidate, name: str, t_mm: float) -> str:
    """The printed name of a profile in a candidate's catalogue."""
    ranges = (own[0].asked.catalogue for own in selection.request.demands)
    catalogue = next(each for each in ranges if each.path.stem == candidate.catalogue)
    return product_name(catalogue, name, t_mm, _units(selection))


def governed_by(selection: Selection, candidate: Candidate, notes: Sequence[str]) -> str:
    """The governing check, with the number of the candidate's note and its end bays."""
    words = f"{candidate.governing or 'no value'}{' (uplift)' * (candidate.requirement == UPLIFT)}"
    words += f" [{notes.index(candidate.note) + 1}]" if candidate.note else ""
    if candidate.end_profile and candidate.end_t_mm:
        end = _product(selection, candidate, candidate.end_profile, candidate.end_t_mm)
        words += f"; end bays {end}"
    return words


def miss_words(selection: Selection, miss: Candidate) -> str:
    if miss.utilisation is None:
        return f"No profile has a value here. For the lightest, {miss.profile}: {miss.note}."
    faults, units = [], _units(selection)
    if miss.utilisation > 1:
        used = utilisation(miss.utilisation)
        uplift = " under uplift" * (miss.requirement == UPLIFT)
        faults.append(f"has a utilisation of {used} in {miss.governing}{uplift}")
    if selection.request.max_depth_mm and miss.depth_mm > selection.request.max_depth_mm:
        faults.append(
            f"is {units.measure(miss.depth_mm - selection.request.max_depth_mm, 'mm')} too deep"
        )
    name = _product(selection, miss, miss.profile, miss.t_mm)
    return f"The nearest miss is {name}, which {' and '.join(faults)}."
