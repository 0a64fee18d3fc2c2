"""The columns of one table, matched to those of a profile, and the messages about its header."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from loadtables.catalogue import units
from loadtables.catalogue.problems import Findings, shown
from loadtables.catalogue.profiles.columns import (
    BY_NAME,
    COMMON,
    SIGMA_MIDDLE,
    all_columns,
    default_shape,
    shape_columns,
    shape_named,
    undrawn_columns,
)
from loadtables.catalogue.profiles.designations import sfia_columns, shape_in_name
from loadtables.catalogue.profiles.drawings import FROM_A_DRAWING
from loadtables.catalogue.profiles.listed import ListedColumn, is_comparable
from loadtables.catalogue.profiles.shorthand import THICKNESSES, implied_columns
from loadtables.catalogue.reading.blocks import Given
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, unit_factor
from loadtables.catalogue.spreadsheets.grid import is_number
from loadtables.catalogue.spreadsheets.headings import Heading, heading, suits, without_doubtful
from loadtables.catalogue.spreadsheets.layout import HeadedRows, says_total
from loadtables.catalogue.spreadsheets.listed_headings import listed_column
from loadtables.catalogue.spreadsheets.record import ColumnReading
from loadtables.catalogue.spreadsheets.resemblance import (
    Contents,
    likely_length_unit,
    resemblances,
)
from loadtables.catalogue.spreadsheets.source import Source, column_names, setting, short_name
from loadtables.catalogue.spreadsheets.titles import (
    called,
    column_titles,
    unit_of,
    with_units,
)
from loadtables.sections.shapes import has_bends
from loadtables.sections.shapes.drawn import DRAWING

STEEL = ("grade", "fy_MPa", "fu_MPa")
SECOND_OF = {"b2_mm": "b_mm", "c2_mm": "c_mm", "lip2_deg": "lip_deg"}
_SAMPLED_ROWS = 200
_SELDOM_LISTED = {
    "shape": 'shape = "C"',
    "r_mm": "r_mm = 3",
    "grade": 'grade = "S350GD"',
    "web_fold_deg": "web_fold_deg = 45 (or give web_inner_mm in its place)",
}


class MatchedColumns:
    """The columns of a table. `read` gives the meaning of each that is read, by its position."""

    def __init__(self, table: HeadedRows, source: Source, defaults: Mapping[str, Given]) -> None:
        self.table, self.source, self.defaults = table, source, defaults
        grid = table.grid
        self.place = grid.place(table.main)
        self.width = max(len(grid.rows[row]) for row in table.header)
        self.titles = column_titles(table, self.width)
        rows = [row for row in table.body if sum(map(bool, grid.rows[row])) > (self.width > 1)]
        rows = [row for row in rows if not table.is_comment(row)]
        # A row of totals says nothing of what the columns hold.
        rows = [row for row in rows if not says_total(next(filter(None, grid.rows[row])))] or rows
        self.cells = [tuple(grid.cell(row, i) for row in rows) for i in range(self.width)]
        self.faults: list[tuple[str, str]] = []  # each with its heading
        self.repeats: list[int] = []
        self.ignored = {i for name in source.ignore for i in called(name, self.titles)}
        self.mapped = self._mapped()
        meanings = self._by_heading() | self.mapped
        self.shapes = self._shapes(meanings)
        self.usable = [*COMMON, *(key for shape in self.shapes for key in shape_columns(shape))]
        self.usable = list(dict.fromkeys(self.usable if self.shapes else all_columns()))
        self.read = self._without_repeats(meanings)
        self.keys = {meant.key: i for i, meant in self.read.items()}
        filled = {i for i in range(self.width) if any(self.cells[i])}
        filled |= {i for row, i in grid.faults if row > table.main and i < self.width}
        self.listed = self._listed(filled - self.read.keys() - self.ignored)
        self.unused = sorted(filled - self.read.keys() - self.ignored - self.listed.keys())
        names = self.cells[self.keys["name"]] if "name" in self.keys else ()
        self.implied = implied_columns([*self.keys, *defaults], names)
        self.missing = self._missing()
        self.length_unit = likely_length_unit([self._contents(i) for i in self._lengths()])
        self.likely = self._likely()

    def extras(self) -> dict[int, str]:
        """The titles of the user's own columns, which are carried along as text."""
        mains = [title.main for title in self.titles]
        return {
            i: title.main
            if title.parts[-1] == title.main and mains.count(title.main) == 1
            else title.text
            for i, title in enumerate(self.titles)
            if title.parts and (i not in self.read or self.read[i].key == "family")
        }

    def proposal(self) -> dict[str, str]:
        """The `columns` setting with a likely heading, or "?", for each missing column."""
        wanted = {key: self.likely.get(key, "?") for key in self.missing}
        wanted |= {
            self._repeated(i): self.titles[self.keys[self._repeated(i)]].text for i in self.repeats
        }
        return self.source.columns | {short_name(key): title for key, title in wanted.items()}

    def record(self) -> tuple[ColumnReading, ...]:
        resembled = {title: key for key, title in self.likely.items()}
        record = []
        headed = (i for i, title in enumerate(self.titles) if title.parts)
        for i in sorted({*headed, *self.read, *self.ignored, *self.listed, *self.unused}):
            title = self.titles[i]
            column = ColumnReading(
                title.text, "unused", unit=title.stated_unit(), cells=self.cells[i]
            )
            if meant := self.read.get(i):
                column = replace(column, how="columns" if i in self.mapped else "heading")
                column = replace(column, key=meant.key, unit=unit_of(meant))
            elif i in self.ignored:
                column = replace(column, how="ignored")
            elif i in self.listed:
                column = replace(column, how="compared")
            record.append(replace(column, resembles=resembled.get(title.text)))
        return tuple(record)

    def unitless(self) -> list[int]:
        """The columns that hold bare numbers, and whose unit nothing states."""
        return [
            i
            for i, meant in self.read.items()
            if meant.factor is None and any(_is_bare_number(cell) for cell in self.cells[i])
        ]

    def complaints(self) -> list[tuple[str, str]]:
        """What is wrong with the header, by heading or key. The last gives the setting to paste."""
        found = list(self.faults)
        if self.repeats:
            found.append(self._repetition())
        # Few sheets have these columns, so they are asked for unless a heading suggests itself.
        unlisted = all(key in _SELDOM_LISTED and key not in self.likely for key in self.missing)
        paste = [setting("columns", self.proposal())] if self.repeats or not unlisted else []
        likely = {self.likely.get(key): key for key in self.missing}
        proposed = {
            i: likely[title.text]
            for i, title in enumerate(self.titles)
            if title.text in likely and not title.stated_unit()
        }
        unitless = {i: self.read[i].key for i in self.unitless()}
        if unitless:
            names = ", ".join(self.titles[i].text for i in unitless)
            found.append((names, f"{'has' if len(unitless) == 1 else 'have'} no unit"))
        if needed := self._units_for([*unitless.values(), *proposed.values()]):
            paste.append(setting("units", needed[0] if len(needed) == 1 else needed))
        if self.missing:
            verb = "is" if len(self.missing) == 1 else "are"
            fault = f"{verb} missing from the sheet and [defaults]"
            if unlisted and not self.repeats:
                example = " and ".join(_SELDOM_LISTED[key] for key in self.missing)
                fault += f"; write your own under [defaults], as in {example}"
                fault += ", or name the sheet's heading in columns"
            found.append((", ".join(self.missing), fault))
        if paste:
            line = ", ".join([setting("file", self.source.file), *self._kept(paste), *paste])
            unknown = any('= "?"' in each for each in paste)
            cure = "; for each ? put a heading, or give the column in [defaults]" if unknown else ""
            if not self.read:
                cure += "; if each profile is a column, name the headings down the side instead"
            cure += f"; check this line against the sheet, and paste it: profiles = {{ {line} }}"
            found[-1] = (found[-1][0], found[-1][1] + cure)
        return found

    def warn(self, findings: Findings) -> None:
        """Name every column that is neither read nor ignored, and every heading in doubt."""
        for i in self.read.keys() - self.mapped.keys():
            if rival := self.titles[i].rival():
                key, text = self.read[i].key, self.titles[i].text
                message = f"is read as {key}, though it also says {rival.key}: settle it with"
                cure = setting("columns", {short_name(key): text})
                findings.warn(self.place / text, f"{message} {cure} in profiles")
        if self.missing or self.repeats:
            return  # the error proposes what to do with them
        resembled = {title: key for key, title in self.likely.items()}
        names = [self.titles[i].text for i in self.unused]
        unread = (self.titles[i].text for i in sorted((*self.unused, *self._family())))
        for name in filter(resembled.__contains__, unread):
            key = resembled[name]
            findings.warn(
                self.place / name,
                f"is not read, but looks like {key}, for which a default is used: "
                f"{self._ways_to_read(name, key)}; or else add {setting('ignore', [name])}",
            )
        if others := [name for name in names if name not in resembled]:
            verb, they = ("is", "it is") if len(others) == 1 else ("are", "they are")
            listed = ", ".join(map(shown, others)) if len(others) < 4 else f"{len(others)} columns"
            findings.warn(
                self.place,
                f"{listed} {verb} not read: if {they} not needed, add "
                f"{setting('ignore', [*self.source.ignore, *others])} to profiles; "
                "or else say what is meant in columns",
            )

    def _repetition(self) -> tuple[str, str]:
        """The headings that repeat others, and the complaint about them."""
        names = ", ".join(self.titles[i].text for i in self.repeats)
        first = [shown(self.titles[self.keys[self._repeated(i)]].text) for i in self.repeats]
        if len(first) == 1:
            return names, f"repeats the column {first[0]}"
        advice = "if tables stand side by side, put one under the other, or only the first is read"
        return names, f"repeat the columns {', '.join(first)}; {advice}"

    def _ways_to_read(self, name: str, key: str) -> str:
        """The advice that maps a column. A second flange or lip may be the bottom or the top."""
        advice = f"add {setting('columns', {short_name(key): name})} to profiles"
        if (first := SECOND_OF.get(key, "")) not in self.keys:
            return advice
        exchanged = {short_name(first): name, short_name(key): self.titles[self.keys[first]].text}
        return f"{advice} if it is the bottom one, or {setting('columns', exchanged)} if the top"

    def _kept(self, paste: Sequence[str]) -> list[str]:
        """The user's other settings of the spreadsheet, which a pasted line must not lose."""
        written = self.source.model_dump(exclude={"file"}, exclude_defaults=True)
        new = {line.split()[0] for line in paste}
        return [setting(key, value) for key, value in written.items() if key not in new]

    def _units_for(self, keys: Sequence[str]) -> list[str]:
        """The `units` setting that would serve these columns; nothing if the present one does."""
        usual = {"mm": self.length_unit, "MPa": "ksi" if self.length_unit == "in" else "MPa"}
        lacking = [k for k in keys if not any(unit_factor(u, k) for u in self.source.units)]
        added = [usual.get(unit, unit) for key in lacking if (unit := units.split_unit(key)[1])]
        return list(dict.fromkeys([*self.source.units, *added])) if added else []

    def _repeated(self, i: int) -> str:
        meant = self.titles[i].meaning()
        assert meant
        return meant.key

    def _mapped(self) -> dict[int, Heading]:
        mapped: dict[int, Heading] = {}
        for name, written in self.source.columns.items():
            key, factor = column_names()[name]
            for i in (found := called(written, self.titles))[:1]:
                title = self.titles[i]
                unit = title.stated_unit() if units.split_unit(key)[1] else ""
                stated = unit_factor(unit, key) if unit else factor
                if len(found) > 1:
                    choices = " or ".join(shown(self.titles[j].text) for j in found)
                    self.faults.append((written, f"may be {choices}: name one in columns"))
                elif i in mapped:
                    both = f"{mapped[i].key} and {key}"
                    self.faults.append((title.text, f"is given in columns for both {both}"))
                elif i in self.ignored:
                    self.faults.append((title.text, "is in both columns and ignore: remove one"))
                elif unit and (stated is None or factor not in (None, stated)):
                    self.faults.append((title.text, f"is in {unit}, so it cannot be {name}"))
                mapped.setdefault(i, with_units(Heading(key, stated), self.source.units))
        return mapped

    def _by_heading(self) -> dict[int, Heading]:
        taken = {meant.key for meant in self.mapped.values()}
        meanings = {}
        for i, title in enumerate(self.titles):
            meant = title.meaning()
            if meant is None or meant.key in taken or i in self.ignored or i in self.mapped:
                continue
            if meant.factor is None and not any(map(str.isdigit, "".join(self.cells[i]))):
                continue  # a column such as "Coating" that holds only words
            if not suits(with_units(meant, self.source.units), self.cells[i]):
                continue
            measured = title.unit and units.split_unit(meant.key)[1]
            joined = heading(f"{title.text} {title.unit}") == meant
            if measured and not joined and unit_factor(title.unit, meant.key) != meant.factor:
                complaint = f"the unit {shown(title.unit)} does not match the heading"
                self.faults.append((title.text, complaint))
            meanings[i] = with_units(meant, self.source.units)
        inner, fold = SIGMA_MIDDLE
        if inner in taken | {meant.key for meant in meanings.values()}:  # the angle follows from it
            meanings = {i: m for i, m in meanings.items() if m.key != fold or not m.tentative}
        return without_doubtful(meanings)

    def _shapes(self, meanings: Mapping[int, Heading]) -> list[str]:
        """The shapes that the table holds."""
        column = next((self.cells[i] for i, m in meanings.items() if m.key == "shape"), ("",))
        stated = self.defaults["shape"].raw if "shape" in self.defaults else ""
        default = str(stated)
        if column == ("",) and not default:  # which columns to ask for, once the shape is mapped
            column = next((c for c in self.cells if c and all(map(shape_named, c))), column)
        written = {default if cell.casefold() in EMPTY else cell for cell in column}
        names = next((self.cells[i] for i, m in meanings.items() if m.key == "name"), ())
        keys = {*self.defaults, *(meant.key for meant in meanings.values())}
        designated = column == ("",) and ("h_mm" not in keys or not default)
        if isinstance(stated, Mapping) and default in written:
            family = self.defaults["family"].raw if "family" in self.defaults else ""
            families = next((self.cells[i] for i, m in meanings.items() if m.key == "family"), ())
            written |= {str(default_shape(stated, each or family)) for each in families or ("",)}
        if BY_NAME in written:
            written |= {shape_in_name(name) or "" for name in set(names)}
        elif designated:
            written = {str(sfia_columns(name).get("shape", default)) for name in names} or written
        return sorted(set(filter(None, map(shape_named, written))))

    def _without_repeats(self, meanings: Mapping[int, Heading]) -> dict[int, Heading]:
        chosen: dict[str, int] = {}
        for i, meant in sorted(meanings.items(), key=lambda pair: pair[1].weak):
            doubtful = i not in self.mapped and (meant.weak or meant.key in undrawn_columns())
            if doubtful and meant.key not in self.usable:
                continue
            first = chosen.setdefault(meant.key, i)
            if first != i and meanings[first].weak == meant.weak:
                self.repeats.append(i)
        return {i: meanings[i] for i in sorted(chosen.values())}

    def _missing(self) -> list[str]:
        """The required columns that neither the table nor `[defaults]` has."""
        columns = [COMMON, *map(shape_columns, self.shapes)]
        required = [key for each in columns for key, column in each.items() if column.required]
        if not self.shapes and "shape" not in self.keys:
            required += ["h_mm", "b_mm"] if "lengths_mm" not in self.keys else []
        if self.shapes and not any(map(has_bends, self.shapes)):
            required.remove("r_mm")
        elif not self.shapes and "shape" in self.keys:
            required.remove("r_mm")  # each row is told of its shape
        present = {*self.keys, *self.defaults, *self.implied}
        present.update(FROM_A_DRAWING if self.shapes == [DRAWING] else ())
        if "sigma" in self.shapes and present.isdisjoint(SIGMA_MIDDLE):
            required.append("web_fold_deg")
        required += ["grade"] if present.isdisjoint(STEEL) else []
        return [key for key in dict.fromkeys(required) if key not in present and self.table.body]

    def _listed(self, unread: Collection[int]) -> dict[int, ListedColumn]:
        """The columns that list a property of a member, to be compared with ours."""
        if self.shapes and not any(map(is_comparable, self.shapes)):
            return {}
        titles = {i: self.titles[i] for i in unread if any(map(is_number, self.cells[i]))}
        found = {i: listed_column(t.text, t.unit, self.place / t.text) for i, t in titles.items()}
        return {i: column for i, column in found.items() if column}

    def _family(self) -> list[int]:
        """The column of families, unless it is mapped. It may well hold the shape or the grade."""
        return [i for i, m in self.read.items() if m.key == "family" and i not in self.mapped]

    def _lengths(self) -> list[int]:
        return [i for i, meant in self.read.items() if meant.key.endswith("_mm")] + self.unused

    def _contents(self, i: int) -> Contents:
        title = self.titles[i]
        unit = unit_of(self.read[i]) if i in self.read else title.stated_unit()
        return Contents(title.text, unit, self.cells[i][:_SAMPLED_ROWS])

    def _likely(self) -> dict[str, str]:
        """The title of the unused column that looks like each profile column which is absent."""
        absent = [key for key in self.usable if key not in self.keys]
        if not self.keys.keys().isdisjoint(THICKNESSES):
            absent = [key for key in absent if key not in THICKNESSES]
        if not self.keys.keys().isdisjoint(SIGMA_MIDDLE):
            absent = [key for key in absent if key not in SIGMA_MIDDLE]
        if "grade" in self.keys:
            absent = [key for key in absent if key not in STEEL]
        stated = (unit for unit in self.source.units if unit in units.factors("mm"))
        unit = next(stated, self.length_unit)
        unread = [self._contents(i) for i in (*self.unused, *self._family())]
        read = {key: self._contents(i) for key, i in self.keys.items()}
        found = resemblances(unread, self.missing, read, unit)
        unread = [column for column in unread if column.title not in found.values()]
        return found | resemblances(
            unread, [k for k in absent if k not in self.missing], read, unit
        )


def _is_bare_number(cell: str) -> bool:
    return cell[-1:].isdigit() and not any(map(str.isalpha, cell))
