"""The settings that `init --from` proposes for a spreadsheet, and the profiles that they give."""

import re
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from loadtables.catalogue.model import Profile
from loadtables.catalogue.problems import Findings, InputPlace, Problem, merged, shown
from loadtables.catalogue.profiles.columns import BY_NAME, COATING_MM, shape_named
from loadtables.catalogue.profiles.designations import sfia_columns, shape_in_name
from loadtables.catalogue.profiles.rows import ProfileRow, RangeReader
from loadtables.catalogue.profiles.shorthand import WITHOUT_LIPS
from loadtables.catalogue.reading.blocks import Given, Reader
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.spreadsheets.cell_text import words
from loadtables.catalogue.spreadsheets.layout import lay_out
from loadtables.catalogue.spreadsheets.record import ColumnReading, SpreadsheetReading
from loadtables.catalogue.spreadsheets.resemblance import Contents
from loadtables.catalogue.spreadsheets.source import Source, short_name
from loadtables.catalogue.spreadsheets.spreadsheet import read_spreadsheet, workbook_reader

# Neither changes a drawing but for its corners. They let one be made before the user gives them.
_STAND_INS: Mapping[str, str | float] = {"r_mm": 0.0, "grade": "S350GD", "fu_MPa": 2500.0}
# These columns are guessed only under such headings, since many a property is of their size.
_PART = r"[a-fl]_?[12]?(_.*)?|.*(flange|lip|top|bot).*"
_ANGLE = r"((top_|bottom_)?lip_?[12]?_)?angle(_deg)?|.*lip.*"
_TITLES = {
    **dict.fromkeys(("b2_mm", "c_mm", "c2_mm"), _PART),
    **dict.fromkeys(("lip_deg", "lip2_deg"), _ANGLE),
    "r_mm": r"(?!.*(out|ext|gyr))((.*_)?(ri?|rad|radi[a-z]*|bend|corner)(_.*)?)",
    "fy_MPa": r"(.*_)?(fy[a-z]?|py|re|reh|yield)(_.*)?",
    "fu_MPa": r"(.*_)?(fu|rm|tensile)(_.*)?",
    "coating_mm": r".*",
}
_MEANINGS = {
    "name": "the name",
    "h": "the depth h",
    "b": "the flange b",
    "b2": "the bottom flange b2",
    "c": "the lip c",
    "c2": "the bottom lip c2",
    "t": "the thickness t",
    "t_core": "the bare thickness t_core",
    "r": "the inner radius r",
}
_MOST_ROUNDS = 5


@dataclass(frozen=True)
class Proposal:
    """A spreadsheet as `source` and `shape` read it. `shape` is for `[defaults]`, or is empty.

    `lacking` are the columns that only the user can give. `guesses` says what was inferred and
    must be checked. Where the steel or the radius is lacking, `profiles` serve only for drawing.
    """

    source: Source
    shape: str | Mapping[str, str]
    reading: SpreadsheetReading
    lacking: tuple[str, ...]
    guesses: tuple[str, ...] = ()
    profiles: tuple[Profile, ...] = ()
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()

    @property
    def columns(self) -> list[ColumnReading]:
        return _columns(self.reading)

    @property
    def needless(self) -> list[str]:
        """The headings of the unread columns, less those that may be dimensions."""
        doubtful = _unread_dimensions(self.reading)
        unread = (c.heading for c in self.columns if c.how == "unused")
        return [heading for heading in dict.fromkeys(unread) if heading not in doubtful]

    @property
    def in_inches(self) -> bool:
        depth = _column(self.reading, "h_mm")
        return depth.unit == "in" if depth else any(map(sfia_columns, _names(self.reading)))


def propose(file: Path) -> Proposal:
    """The likeliest reading of a spreadsheet. Raises `CatalogueError` if it holds no table."""
    source = Source.model_validate({"file": file.name, "sheet": _sheets(file)})
    drafts = [_Draft(file, source, unit) for unit in ("mm", "in")]
    proposals = [draft.proposal() for draft in drafts]
    return max(proposals, key=_merit)


def _merit(proposal: Proposal) -> tuple[int, int, bool]:
    """The rank of a reading: most profiles, then least lacking, then inches for small depths."""
    depth = _column(proposal.reading, "h_mm")
    small = depth is not None and 0 < _median(depth) < 20
    return len(proposal.profiles), -len(proposal.lacking), proposal.in_inches == small


def _sheets(file: Path) -> tuple[str, ...]:
    """The sheets of a workbook that hold profiles, if there are several."""
    place = InputPlace(str(file))
    data = Inputs(file.parent).read(file, place)
    if not (read := workbook_reader(data)):
        return ()
    layouts = {name: lay_out(grid, ()) for name, grid in read(data, place, ())[0].items()}
    likely = [name for name, layout in layouts.items() if layout.known > 2]
    likely = likely or [name for name, layout in layouts.items() if layout.chief]
    return tuple(likely) if len(likely) > 1 else ()


@dataclass
class _Draft:
    """A proposal in the making, for a sheet whose bare lengths are in `unit`."""

    file: Path
    source: Source
    unit: str
    shape: str | Mapping[str, str] = ""
    guesses: list[str] = field(default_factory=list)

    def proposal(self) -> Proposal:
        self._state_units(self.unit, "ksi" if self.unit == "in" else "MPa")
        reading = self._map_columns()
        if not (_column(reading, "shape") or _all_designated(reading)):
            self._shape_from_names(reading)
            reading = self._map_columns()
            self._drop_lips(reading)
        self._order(reading, "b", "flange")
        self._order(reading, "c", "lip")
        self._bare_thickness(reading)
        self._keep_needed_units()
        reading = self._read()[1]
        lacking = _missing(reading)
        if not (self.shape or _column(reading, "shape") or _all_designated(reading)):
            lacking = list(dict.fromkeys(["shape", *lacking]))
        if _column(reading, "fy_MPa") and not any(_column(reading, k) for k in ("grade", "fu_MPa")):
            lacking.append("fu_MPa")
        profiles, findings = self._profiles(lacking)
        if not _column(reading, "lip_deg") and any(p.geometry.shape == "Z" for p in profiles):
            self.guesses.append("Lips are taken as square. If they slope, set lip_deg.")
        columns = self.source.columns.items()
        if mapped := ", ".join(f"{shown(t)} is {_MEANINGS.get(key, key)}" for key, t in columns):
            self.guesses.insert(0, f"By their headings and sizes, {mapped}.")
        if unread := ", ".join(map(shown, _unread_dimensions(reading))):
            self.guesses.append(
                f"The numbers under {unread} are not read, but may be dimensions. Name each "
                "dimension in columns, or the profiles are made without it."
            )
        return Proposal(
            self.source,
            self.shape,
            reading,
            tuple(lacking),
            tuple(self.guesses),
            tuple(profiles),
            tuple(merged(findings.problems)),
            tuple(findings.warnings),
        )

    def _read(
        self, stand_ins: Sequence[str] = ()
    ) -> tuple[list[ProfileRow], SpreadsheetReading, RangeReader]:
        place, reader = InputPlace(str(self.file)), Reader(Inputs(self.file.parent))
        values: dict[str, object] = {key: _STAND_INS[key] for key in stand_ins}
        values |= {"shape": self.shape} if self.shape else {}
        defaults = {key: Given(value, place / key, key) for key, value in values.items()}
        rows, reading = read_spreadsheet(self.source, place, reader, defaults)
        return rows, reading, RangeReader(reader, defaults, None)

    def _profiles(self, lacking: Sequence[str]) -> tuple[list[Profile], Findings]:
        """The profiles, with the faults of the sheet. There are none if a dimension is lacking."""
        if not _STAND_INS.keys() >= set(lacking):
            return [], Findings()
        rows, _, maker = self._read(lacking)
        if "r_mm" in lacking:  # sharp corners would differ from any listed property
            rows = [replace(row, listed={}) for row in rows]
        return maker.profiles(rows)[0], maker.reader.findings

    def _state_units(self, *units: str) -> None:
        self.source = self.source.model_copy(update={"units": units})

    def _map(self, columns: Mapping[str, str]) -> None:
        self.source = self.source.model_copy(update={"columns": dict(columns)})

    def _map_columns(self) -> SpreadsheetReading:
        """Take each unread column for the one that it resembles, until no more do."""
        reading = self._read()[1]
        for _ in range(_MOST_ROUNDS):
            found = dict(self._resembled(reading)) | self.source.columns
            if found == self.source.columns:
                break
            self._map(self.source.columns | found)
            reading = self._read()[1]
        return reading

    def _resembled(self, reading: SpreadsheetReading) -> Iterator[tuple[str, str]]:
        missing = _missing(reading)
        taken = set(self.source.columns.values())
        for column in _columns(reading):
            key = column.resembles
            if key is None or column.heading in taken:
                continue
            if key in _TITLES:  # until the names are read, they may yet show that there is no lip
                titled = re.fullmatch(_TITLES[key], words(column.heading))
                fits = bool(titled) and "name" not in missing
            else:
                fits = key in missing
            if fits:
                taken.add(column.heading)
                yield short_name(key), column.heading

    def _shape_from_names(self, reading: SpreadsheetReading) -> None:
        shapes = set(map(shape_in_name, _names(reading)))
        by_family = _shapes_of_families(reading)
        if by_family and (None in shapes or "sigma" in by_family.values()):
            self.shape = by_family
            told = ", ".join(f"{shown(family)} is {shape}" for family, shape in by_family.items())
            self.guesses.append(f"By the names and columns of each family, {told}.")
        elif shapes and None not in shapes:
            self.shape = BY_NAME if len(shapes) > 1 else str(shapes.pop())
            told = "each name" if self.shape == BY_NAME else f"the names, and is {self.shape}"
            self.guesses.append(f"The shape is taken from the letter in {told}.")

    def _drop_lips(self, reading: SpreadsheetReading) -> None:
        """Take a C or Z for a plain one if its names give three sizes, and no column a lip."""
        three_sizes = re.compile(r"[^x×*]+([x×*][^x×*]+){2}", re.IGNORECASE).fullmatch
        lipless = "c_mm" in _missing(reading) and all(map(three_sizes, _names(reading)))
        if lipless and isinstance(self.shape, str) and self.shape in WITHOUT_LIPS:
            self.shape = WITHOUT_LIPS[self.shape]
            self.guesses[-1] = (
                f"Neither names nor columns give a lip, so the shape is {self.shape}."
            )

    def _order(self, reading: SpreadsheetReading, letter: str, part: str) -> None:
        """Take the first of two flanges or lips for the top one, unless their headings tell."""
        keys = letter, f"{letter}2"
        top, bottom = (_column(reading, f"{key}_mm") for key in keys)
        if not top or not bottom or bottom.how != "columns":
            return
        if re.search("top|bot", top.heading + bottom.heading, re.IGNORECASE):
            if "top" in bottom.heading.casefold() or "bot" in top.heading.casefold():
                self._map(self.source.columns | {keys[0]: bottom.heading, keys[1]: top.heading})
            return
        first, second = (c.heading for c in _columns(reading) if c in (top, bottom))
        self._map(self.source.columns | {keys[0]: first, keys[1]: second})
        self.guesses.append(f"{shown(first)} is taken for the top {part}, as it comes first.")

    def _bare_thickness(self, reading: SpreadsheetReading) -> None:
        """Read the thickness as bare if it is that of the designations; or say that it is not."""
        thickness, name = _column(reading, "t_mm"), _column(reading, "name")
        if not thickness or any(_column(reading, key) for key in ("t_core_mm", "coating_mm")):
            return
        stated = zip(name.cells if name else (), thickness.cells, strict=False)
        designated = [(sfia_columns(n).get("t_core_mm"), t) for n, t in stated if sfia_columns(n)]
        if designated and 2 * sum(core == _number(t) for core, t in designated) > len(
            thickness.cells
        ):
            others = {key: title for key, title in self.source.columns.items() if key != "t"}
            self._map(others | {"t_core": thickness.heading})
            self.guesses.append("The thickness is that of the bare steel, as the SFIA names show.")
        else:
            self.guesses.append(
                f"{shown(thickness.heading)} is taken to include the coating: {COATING_MM:g} mm, "
                "unless the grade names one. If it is bare steel, set coating_mm = 0."
            )

    def _keep_needed_units(self) -> None:
        """Keep only the units that some column takes from the setting."""
        offered, with_units = self.source.units, _columns(self._read()[1])
        self._state_units()
        stated = {(column.heading, column.unit) for column in _columns(self._read()[1])}
        taken = {c.unit for c in with_units if c.key and (c.heading, c.unit) not in stated}
        self._state_units(*(unit for unit in offered if unit in taken))
        if self.source.units:
            units = " and ".join("inches" if unit == "in" else unit for unit in self.source.units)
            self.guesses.append(f"Numbers without a unit are in {units}, going by their size.")


def _columns(reading: SpreadsheetReading) -> list[ColumnReading]:
    return [column for table in reading.tables for column in table.columns]


def _column(reading: SpreadsheetReading, key: str) -> ColumnReading | None:
    return next((column for column in _columns(reading) if column.key == key), None)


def _names(reading: SpreadsheetReading) -> list[str]:
    return [name for c in _columns(reading) if c.key == "name" for name in c.cells if name]


def _shapes_of_families(reading: SpreadsheetReading) -> dict[str, str]:
    """The shape of each family that shows one: by an inset web, its codes or its own name."""
    members: dict[str, list[dict[str | None, str]]] = {}
    spelt: dict[str, str] = {}  # a family is the same in any case of letters
    for table in reading.tables:
        for cells in zip(*(column.cells for column in table.columns), strict=True):
            row = {column.key: cell for column, cell in zip(table.columns, cells, strict=True)}
            if family := " ".join(row.get("family", "").split()):
                members.setdefault(spelt.setdefault(family.casefold(), family), []).append(row)
    found = {}
    for family, rows in members.items():
        coded = {shape_in_name(row.get("name", "")) for row in rows}
        worded = set(filter(None, map(shape_named, family.split())))
        if all(_number(row.get("web_inset_mm", "")) for row in rows):
            found[family] = "sigma"
        elif None not in coded:
            found[family] = BY_NAME if len(coded) > 1 else str(coded.pop())
        elif len(worded) == 1:
            found[family] = worded.pop()
    return found


def _unread_dimensions(reading: SpreadsheetReading) -> list[str]:
    unread = (Contents(c.heading, c.unit, c.cells) for c in _columns(reading) if c.how == "unused")
    return list(dict.fromkeys(column.title for column in unread if column.may_be_dimension))


def _all_designated(reading: SpreadsheetReading) -> bool:
    return all(map(sfia_columns, _names(reading)))


def _missing(reading: SpreadsheetReading) -> list[str]:
    return list(dict.fromkeys(key for table in reading.tables for key in table.missing))


def _number(cell: str) -> float:
    match = re.match(r"[0-9]*[.,]?[0-9]+", cell)
    return float(match[0].replace(",", ".")) if match else 0.0


def _median(column: ColumnReading) -> float:
    return statistics.median(map(_number, column.cells or ("",)))
