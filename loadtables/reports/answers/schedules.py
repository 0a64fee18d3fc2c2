"""An answered schedule as a frame, as text, as JSON and as a file."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import polars as pl

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import printable, refusal
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_up
from loadtables.core.patience import patiently
from loadtables.reports import csv
from loadtables.reports.answers import choice
from loadtables.reports.answers.inputs import page_units
from loadtables.reports.answers.numbers import utilisation
from loadtables.reports.content.terminal import aligned
from loadtables.reports.content.units import Unit, Units
from loadtables.tables.demands import DEFLECTION, UPLIFT
from loadtables.tables.schedule import AnsweredRow, AnsweredSchedule
from loadtables.tables.selection import Selection

NONE_FITS, BAD_ROW = "none", "bad-row"
_SUFFIXES = (".csv", ".xlsx", ".json")
_COLUMNS: dict[str, Any] = {
    **dict.fromkeys(("mark", "profile"), pl.String),
    **dict.fromkeys(("t_mm", "utilisation"), pl.Float64),
    **dict.fromkeys(("governing", "requirement"), pl.String),
    **dict.fromkeys(("quantity", "run_length_m", "run_mass_kg_m", "total_mass_kg"), pl.Float64),
    **dict.fromkeys(("status", "note", "end_profile"), pl.String),
    **dict.fromkeys(("end_t_mm", "mass_kg_m", "depth_mm"), pl.Float64),
    **dict.fromkeys(("catalogue", "table", "system", "restraint", "direction"), pl.String),
    **dict.fromkeys(("span_m", "centres_m"), pl.Float64),
    **dict.fromkeys(("limit", "unit"), pl.String),
    **dict.fromkeys(("load", "service_load", "uplift", "own_weight", "max_depth_mm"), pl.Float64),
    **dict.fromkeys(("strength_value", "deflection_value", "uplift_value"), pl.Float64),
    "row": pl.Int64,
}


def frame(answered: AnsweredSchedule) -> pl.DataFrame:
    """A row for each member. Further axes follow, and then the columns that were not read."""
    records = [_record(row) for row in answered.rows]
    further = (name for record in records for name in record if name not in _COLUMNS)
    schema = _COLUMNS | dict.fromkeys(further)
    return pl.DataFrame(records, schema=schema, infer_schema_length=None)


def _record(row: AnsweredRow) -> dict[str, Any]:
    record: dict[str, Any] = {"mark": row.member.given.get("mark"), "row": row.member.row}
    if not row.selection:
        place = str(row.member.place)
        faults = (str(fault).removeprefix(place).lstrip(",: ") for fault in row.faults)
        record |= {"status": BAD_ROW, "note": "; ".join(faults)}
    elif row.chosen:
        record |= _asked(row.selection) | asdict(row.chosen)
        record["utilisation"] = float(round_up(record["utilisation"], decimals=6))
        record["total_mass_kg"] = row.total_mass_kg and round(row.total_mass_kg, 3)
        del record["adequate"]
    else:
        record |= _asked(row.selection) | {"status": NONE_FITS, "note": _miss(row.selection)}
    record["quantity"] = row.quantity if row.selection else None
    ours = {name.casefold() for name in (*_COLUMNS, *record)}
    for name, text in row.member.extra.items():
        record[f"{name} (given)" if name.casefold() in ours else name] = text or None
    return record


def _asked(selection: Selection) -> dict[str, Any]:
    demands = {each.requirement: each for each in selection.demands}
    asked = demands[STRENGTH].asked
    names = {STRENGTH: "load", DEFLECTION: "service_load", UPLIFT: "uplift"}
    return {
        "table": asked.name,
        **choice.case_of(demands[STRENGTH]),
        "span_m": asked.span_m,
        "centres_m": selection.request.centres_m,
        "limit": demands[DEFLECTION].asked.limit if DEFLECTION in demands else None,
        "unit": asked.table.unit,
        **{names[requirement]: each.load for requirement, each in demands.items()},
        "max_depth_mm": selection.request.max_depth_mm,
        **asked.axes,
    }


def _miss(selection: Selection) -> str:
    assert selection.nearest_miss
    return choice.miss_words(selection, selection.nearest_miss).replace("\u00a0", " ")


def total_mass_kg(answered: AnsweredSchedule) -> float:
    return sum(row.total_mass_kg or 0.0 for row in answered.rows)


def as_json(answered: AnsweredSchedule) -> str:
    whole = {
        "members": frame(answered).to_dicts(),
        "total_mass_kg": round(total_mass_kg(answered), 3),
        "warnings": list(map(str, answered.warnings)),
    }
    return json.dumps(whole, indent=2)


def as_text(answered: AnsweredSchedule) -> str:
    asked = [row.selection.demands[0].asked for row in answered.rows if row.selection]
    units = page_units(asked[0]) if asked else Units()
    lines = [*_rows(answered, units), "", *summary(answered, units)]
    return "\n".join(printable(line.replace("\u00a0", " ")) for line in lines)


def summary(answered: AnsweredSchedule, units: Units) -> Iterator[str]:
    """The counts, the total mass, and what the loads were taken to be."""
    rows, mass = answered.rows, _mass_unit(units)
    counts = {
        "Without an adequate profile": sum(bool(r.selection and not r.chosen) for r in rows),
        "Bad rows": sum(not row.selection for row in rows),
    }
    words = f"Answered: {sum(bool(row.chosen) for row in rows)} of {len(rows)}."
    yield words + "".join(f" {what}: {count}." for what, count in counts.items() if count)
    if any(row.total_mass_kg is not None for row in rows):
        which = " of those answered" * any(counts.values())
        yield f"Total mass{which}: {total_mass_kg(answered) * mass.factor:,.0f} {mass.symbol}."
    strengths = [row.selection.demands[0] for row in rows if row.selection]
    if any(map(_is_longer_than_its_span, rows)):
        yield "A quantity counts whole runs: all the spans, with their laps, sleeves and end bays."
    bases = dict.fromkeys(each.asked.catalogue.basis.design.load_basis for each in strengths)
    for basis in bases:
        yield f"The loads for strength are taken as {'un' * (basis != 'design')}factored."
    yield from _own_weight(rows)


def _own_weight(rows: Sequence[AnsweredRow]) -> Iterator[str]:
    """What became of own weight. Where rows differ, all but the most usual are named."""
    marks: dict[str, list[str]] = {}
    for row in rows:
        if row.selection:
            words = choice.own_weight_words(row.selection.demands[0])
            marks.setdefault(words, []).append(_mark(row))
    said = sorted(marks, key=lambda words: len(marks[words]))
    yield from (f"For {', '.join(marks[words])}: {words}" for words in said[:-1])
    yield from (f"{'For the others: ' * (len(said) > 1)}{words}" for words in said[-1:])


def _mark(row: AnsweredRow) -> str:
    return row.member.given.get("mark") or f"row {row.member.row}"


def _mass_unit(units: Units) -> Unit:
    per_length = units.unit("kg/m")
    return Unit(per_length.symbol.partition("/")[0], per_length.factor * units.unit("m").factor)


def _is_longer_than_its_span(row: AnsweredRow) -> bool:
    if not (row.selection and row.chosen):
        return False
    return row.chosen.run_length_m > row.selection.demands[0].asked.span_m + 1e-3


def _rows(answered: AnsweredSchedule, units: Units) -> Iterator[str]:
    size, length, mass = units.unit("mm"), units.unit("m"), _mass_unit(units)
    chosen = [row.chosen for row in answered.rows if row.chosen]
    notes = list(dict.fromkeys(each.note for each in chosen if each.note))
    several = len(answered.catalogues) > 1
    lines = [
        ["Mark", "Span", "Profile", "t", "Utilisation", "Quantity", "Mass", "Governed by"],
        ["", length.symbol, "", size.symbol, "", "", mass.symbol, ""],
    ]
    for row in answered.rows:
        mark = _mark(row)
        if not row.selection:
            lines.append([mark, "", "bad row", "", "", "", "", ""])
            continue
        span, count = f"{row.selection.demands[0].asked.span_m * length.factor:.2f}", row.quantity
        if not (best := row.chosen):
            lines.append([mark, span, "none", "", "", f"{count:g}", "", _miss(row.selection)])
            continue
        name = f"{best.profile} ({best.catalogue})" if several else best.profile
        total = "–" if row.total_mass_kg is None else f"{row.total_mass_kg * mass.factor:.1f}"
        figures = units.thickness(best.t_mm), utilisation(best.utilisation), f"{count:g}", total
        lines.append([mark, span, name, *figures, choice.governed_by(row.selection, best, notes)])
    yield from aligned(lines, "<><>>>><")
    yield from (f"[{i}] {note}" for i, note in enumerate(notes, 1))


def check_output(path: Path, schedule: Path, catalogues: Sequence[Catalogue]) -> None:
    """Refuse a file that cannot be written, or that would replace an input."""
    if path.suffix.lower() not in _SUFFIXES:
        raise refusal(path, f"the name must end in one of {', '.join(_SUFFIXES)}")
    inputs = [each.path.parent / name for each in catalogues for name in each.fingerprints]
    if path.exists() and any(each.exists() and path.samefile(each) for each in (schedule, *inputs)):
        raise refusal(path, "is one of the inputs, and would be lost: choose another name")


def save(answered: AnsweredSchedule, path: Path) -> Path:
    """Write the answer as CSV, XLSX or JSON, by the suffix of the file's name."""
    check_output(path, answered.file, answered.catalogues)
    if path.suffix.lower() == ".csv":
        content = csv.encode(frame(answered))
    elif path.suffix.lower() == ".json":
        content = f"{as_json(answered)}\n".encode()
    else:
        from loadtables.reports.workbook.schedule import schedule_workbook

        content = schedule_workbook(frame(answered), list(summary(answered, Units())))
    path.parent.mkdir(parents=True, exist_ok=True)
    patiently(path.write_bytes, content)
    return path
