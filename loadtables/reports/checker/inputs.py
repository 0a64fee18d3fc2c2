"""How the spreadsheet was read, and the profiles that came of it."""

import os
from collections.abc import Iterator, Sequence

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.catalogue.spreadsheets.record import TableReading
from loadtables.reports.checker.listing import Chapter, Listing, counted, some
from loadtables.reports.checker.settings import written

_MOST_PROFILES = 400
_MOST_COLUMNS = 11
_MOST_WARNINGS = 60


def chapter(catalogue: Catalogue) -> Chapter:
    reading = catalogue.reading
    columns = [column for table in reading.tables for column in table.columns]
    unread = [column for column in columns if column.how == "unused"]
    finding = f"{counted(len(catalogue.profiles), 'profile')}, written in the catalogue itself."
    if columns:
        read = sum(column.key is not None for column in columns)
        finding = (
            f"{counted(len(catalogue.profiles), 'profile')}, from {read} of the spreadsheet's "
            f"{counted(len(columns), 'column')}."
        )
    if unread:
        finding += f" Not read: {some(column.heading for column in unread)}."
    if catalogue.warnings:
        finding += f" Reading gave {counted(len(catalogue.warnings), 'warning')}."
    listings = [
        *_warnings(catalogue),
        *(_columns(table, catalogue) for table in reading.tables),
        *_remarks(catalogue),
        *_profiles(catalogue),
    ]
    lead = "Set this against the drawings and the steel's specification: every value rests on it."
    return Chapter("The range as it was read", finding, lead, listings, bool(catalogue.warnings))


def _from_folder(words: str, catalogue: Catalogue) -> str:
    """The words without the way to the catalogue's folder, on which no edition may depend."""
    folder = catalogue.path.parent
    for way in (folder.absolute(), *([folder] if folder.parts else [])):
        words = words.replace(f"{way}{os.sep}", "")
    return words


def _warnings(catalogue: Catalogue) -> Iterator[Listing]:
    rows = [
        (_from_folder(each.place, catalogue), _from_folder(each.message, catalogue))
        for each in catalogue.warnings[:_MOST_WARNINGS]
    ]
    rest = len(catalogue.warnings) - len(rows)
    lead = f"The command check lists {rest:,} more." if rest else ""
    if rows:
        yield Listing("Warnings about the input", (("Place", 32), ("Warning", 68)), rows, lead)


def _columns(table: TableReading, catalogue: Catalogue) -> Listing:
    rows = [
        (column.heading, column.use, some(filter(None, column.cells), 5, " · "))
        for column in table.columns
    ]
    for taken in table.defaults:
        where = "every row" if taken.rows == table.rows else counted(taken.rows, "row")
        rows.append((f"default, in {where}", taken.key, taken.value))
    below = counted(table.rows, "row")
    title = f"{_from_folder(table.place, catalogue)}: the header, with {below} below it"
    return Listing(title, (("Column", 26), ("Taken for", 32), ("Its cells", 42)), rows)


def _remarks(catalogue: Catalogue) -> Iterator[Listing]:
    if remarks := catalogue.reading.remarks:
        rows = [(_from_folder(remark, catalogue),) for remark in remarks]
        yield Listing("Other rows and sheets", (("", 100),), rows)


def _profiles(catalogue: Catalogue) -> Iterator[Listing]:
    """A listing for each family and shape, whose columns differ."""
    groups: dict[tuple[str, str], list[Profile]] = {}
    for profile in catalogue.profiles[:_MOST_PROFILES]:
        groups.setdefault((profile.family, profile.geometry.shape), []).append(profile)
    for (family, shape), profiles in groups.items():
        yield from _group(f"{family}: shape {shape}" if family else f"Shape {shape}", profiles)
    if (rest := len(catalogue.profiles) - _MOST_PROFILES) > 0:
        yield Listing("Further profiles", lead=f"The file inputs.json has the other {rest:,}.")


def _as_read(profile: Profile) -> dict[str, str]:
    wall, steel = profile.geometry.wall, profile.steel
    given = {k: v for k, v in profile.columns.items() if v and k not in ("name", "shape", "family")}
    found = {"t_mm": profile.t_mm, **given, "fy_MPa": steel.fy, "fu_MPa": steel.fu}
    return {key: written(value).strip("[]") for key, value in found.items()} | {
        "design t": f"{wall.t:.4g}"
    }


def _group(title: str, profiles: Sequence[Profile]) -> Iterator[Listing]:
    """What all the profiles share is said once. Many columns take several listings."""
    values = [_as_read(profile) for profile in profiles]
    keys = list(dict.fromkeys(key for each in values for key in each))
    shared = [key for key in keys if len({each.get(key) for each in values}) == 1]
    varying = [key for key in keys if key not in shared]
    lead = "; ".join(f"{key} = {values[0][key]}" for key in shared)
    if not varying:
        yield Listing(f"{title}: {some(profile.name for profile in profiles)}", lead=lead)
    for start in range(0, len(varying), _MOST_COLUMNS):
        part = varying[start : start + _MOST_COLUMNS]
        heads = [(key.replace("_", " "), 80 / len(part)) for key in part]
        rows = [
            (profile.name, *(each.get(key, "–") for key in part))
            for profile, each in zip(profiles, values, strict=True)
            if not start or not each.keys().isdisjoint(part)
        ]
        rows = list(dict.fromkeys(rows))
        said = f"In all: {lead}" if lead and not start else ""
        named = f"{title}, further columns" if start else title
        yield Listing(named, (("Profile", 20), *heads), rows, said, tuple(range(1, len(part) + 1)))
