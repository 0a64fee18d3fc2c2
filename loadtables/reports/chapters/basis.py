"""The design basis, with what is not checked."""

from collections.abc import Callable, Collection, Iterator, Sequence

from loadtables.catalogue.settings.table import Table
from loadtables.core.text import Statement, Text, text
from loadtables.reports.book import Book
from loadtables.reports.content import labels
from loadtables.reports.paper.look import DocumentPart


def parts(book: Book) -> Iterator[DocumentPart]:
    basis = book.basis
    used = {key: book.results.cells[key].unique().to_list() for key in ("system", "restraint")}
    cases = {
        text("Systems"): [
            (labels.system_name(name, basis), system.describe())
            for name, system in basis.systems.items()
            if name in used["system"]
        ],
        text("Restraints"): _restraints(book, used["restraint"]),
    }
    yield book.look.part(
        "basis.html",
        book.look.heading(text("Design basis")),
        general=general(book),
        cases=cases,
        tables=_assumptions(book),
        not_checked=not_checked(book),
        unverified=unverified(book),  # for templates that users have copied
        notes=book.catalogue.page.notes,
    )


def _assumptions(book: Book) -> dict[str, list[tuple[str, str]]]:
    """Each statement once, under the tables that it holds for. The widest come first."""
    tables = book.basis.tables
    holds_for: dict[tuple[str, str], list[str]] = {}
    for name, table in tables.items():
        stated = [*table.statements(book.basis), *table.describe_method(book.basis)]
        for row in dict.fromkeys(book.say.statements(stated)):
            holds_for.setdefault(row, []).append(name)
    grouped: dict[str, list[tuple[str, str]]] = {}
    for row, names in sorted(holds_for.items(), key=lambda each: -len(each[1])):
        if len(names) == 1:
            title = book.table_title(names[0])
        elif len(names) == len(tables):
            title = book.say(text("All tables"))
        else:
            title = book.say(text("Tables {numbers}", numbers=_numbers(book, names)))
        grouped.setdefault(title, []).append(row)
    return grouped


def _numbers(book: Book, tables: Sequence[str]) -> str:
    """The numbers of some tables, with three or more in a row written as "1–3"."""
    runs: list[list[int]] = []
    for number in map(book.table_number, tables):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{r[0]}–{r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs)


def _restraints(book: Book, used: Collection[str]) -> list[tuple[str, Text]]:
    """The restraints that are used. Those that are described alike share a row."""
    names: dict[Text, list[str]] = {}
    for name in (name for name in book.basis.restraints if name in used):
        names.setdefault(_restraint(book, name), []).append(name)
    return [(", ".join(alike), words) for words, alike in names.items()]


def _restraint(book: Book, name: str) -> Text:
    """A restraint in its own words if a table uses those, or else in the fullest that one uses."""
    restraint = book.basis.restraints[name]
    users = (table for table in book.basis.tables.values() if name in table.listed("restraints"))
    said = (table.describe_restraint(restraint) for table in users)
    return max(said, key=lambda words: (words == restraint.describe(), len(str(words))))


def general(book: Book) -> list[tuple[str, str]]:
    return book.say.statements([*book.basis.design_statements(), *_range(book)])


def _range(book: Book) -> Iterator[Statement]:
    steels = []
    for steel in dict.fromkeys(profile.steel for profile in book.catalogue.profiles):
        strengths = book.say(text("f_y = {fy:g} MPa, f_u = {fu:g} MPa", fy=steel.fy, fu=steel.fu))
        steels.append(f"{book.say.lead_in(steel.grade)} {strengths}" if steel.grade else strengths)
    yield Statement(text("Steel"), text("{steels}", steels=book.say.listed(steels)))
    metal = text("Carbon steel only. No value holds for aluminium or stainless steel.")
    yield Statement(text("Material"), metal)
    yield Statement(text("First yield"), book.basis.design.first_yield())
    rounded = book.basis.design.corners == "rounded"
    corners = text("Rounded, as they are made.") if rounded else text("Taken as sharp.")
    yield Statement(text("Corners"), corners)
    if any(
        p.drawn and not p.geometry.sheeting and p.section.paired for p in book.catalogue.profiles
    ):
        pairs = text(
            "Taken to be fastened so that they sway as one. The fasteners are not checked."
        )
        yield Statement(text("Back-to-back pairs"), pairs)
    thickness = text(
        "Profiles are named by nominal thickness t and calculated with design thickness t_d."
    )
    yield Statement(text("Thickness"), thickness)
    if coatings := _listed(book, "coating_mm", "mm"):
        coating = text("{sizes} for both faces together, not counted as steel.", sizes=coatings)
        yield Statement(text("Coating"), coating)
    if tolerances := _listed(book, "tolerance_percent", "%"):
        tolerance = text(
            "The strip is thinner than nominal by {shares} at most.", shares=tolerances
        )
        yield Statement(text("Tolerance"), tolerance)
    yield Statement(text("Rounding"), text("Every capacity is rounded down."))


def _listed(book: Book, column: str, unit: str) -> str:
    """The values that a column takes over the range."""
    found = (profile.columns.get(column) for profile in book.catalogue.profiles)
    values = sorted({value for value in found if isinstance(value, int | float)})
    return (
        book.say.listed(book.units.measure(value, unit) for value in values) if any(values) else ""
    )


def not_checked(book: Book) -> list[str]:
    return _over_tables(book, lambda table: table.not_checked(book.basis))


def unverified(book: Book) -> list[str]:
    return _over_tables(book, lambda table: table.unverified(book.basis))


def _over_tables(book: Book, items: Callable[[Table], Sequence[Text]]) -> list[str]:
    """The items of all tables. One that holds for only some tables names them."""
    tables = book.basis.tables.values()
    numbers: dict[str, list[str]] = {}
    for name, table in book.basis.tables.items():
        for item in dict.fromkeys(items(table)):
            numbers.setdefault(book.say(item), []).append(name)
    return [
        item
        if len(found) == len(tables)
        else book.say(text("{item} (table {numbers})", item=item, numbers=_numbers(book, found)))
        for item, found in numbers.items()
    ]
