"""The answer to a schedule as a workbook."""

from collections.abc import Sequence

import polars as pl

from loadtables.reports.workbook.writer import Column, Workbook

# The heading of each column that its name does not give, and the decimals that it shows.
_HEADINGS: dict[str, tuple[str, int | None]] = {
    "t_mm": ("t\nmm", 2),
    "utilisation": ("Utilisation", 3),
    "governing": ("Governed by", None),
    "requirement": ("Under", None),
    "run_length_m": ("Length of\none run, m", 2),
    "run_mass_kg_m": ("Mass of the\nrun, kg/m", 2),
    "total_mass_kg": ("Total mass\nkg", 1),
    "end_profile": ("End bays", None),
    "end_t_mm": ("End bays' t\nmm", 2),
    "mass_kg_m": ("Mass of the\nprofile, kg/m", 2),
    "depth_mm": ("Depth\nmm", None),
    "span_m": ("Span\nm", 3),
    "centres_m": ("Centres\nm", 3),
    "unit": ("Unit of\nthe loads", None),
    "max_depth_mm": ("Greatest\ndepth, mm", None),
    "row": ("Row of the\nschedule", None),
}


def schedule_workbook(answer: pl.DataFrame, summary: Sequence[str]) -> bytes:
    """One sheet, in which the members without a profile are shaded. Empty columns are left out."""
    lacking = frozenset(answer["profile"].is_null().arg_true())
    ours = answer.columns[: answer.columns.index("row") + 1]
    columns = []
    for each in (each for each in answer if each.count() or each.name == "profile"):
        worded = each.name.replace("_", " ").capitalize() if each.name in ours else each.name
        heading, decimals = _HEADINGS.get(each.name, (worded, None))
        columns.append(Column(heading, each.to_list(), decimals, shaded=lacking))
    workbook = Workbook({})
    workbook.table("Answer", columns, keys=1, notes=[("", line) for line in summary])
    return workbook.content()
