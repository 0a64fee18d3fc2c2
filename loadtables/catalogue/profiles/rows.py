"""The profiles that rows give, whether those of a spreadsheet or of `[[profile]]` blocks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import ValidationError

from loadtables.catalogue import limits
from loadtables.catalogue.model import Profile
from loadtables.catalogue.problems import InputPlace, nearest, shown
from loadtables.catalogue.profiles.columns import (
    BY_NAME,
    COATING_MM,
    COMMON,
    SIGMA_MIDDLE,
    ProfileColumn,
    all_columns,
    shape_columns,
    shape_named,
)
from loadtables.catalogue.profiles.drawings import FROM_A_DRAWING, DrawingReader, faceted_shape
from loadtables.catalogue.profiles.listed import ListedColumn, compare
from loadtables.catalogue.profiles.shorthand import BARE_THICKNESSES, OUTSIDE_CORE, written_out
from loadtables.catalogue.profiles.steels import parse_grade, unknown_grade
from loadtables.catalogue.profiles.variants import geometry
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.core.units import INCH
from loadtables.sections.centre_line import ImpossibleGeometry
from loadtables.sections.shapes import has_bends, has_geometry, shapes
from loadtables.sections.shapes.drawn import DRAWING
from loadtables.standards.standard import Standard
from loadtables.standards.steel import Steel

_STRENGTHS = ("fy_MPa", "fu_MPa")
_STRENGTH_TOLERANCE = 0.005  # 50 ksi is sold as 345 MPa


@dataclass(frozen=True)
class ProfileRow:
    """One row of a range as it was written. `given` holds its filled cells, by column.

    `lacking` gives the place of the header for each common column that a spreadsheet omits.
    `listed` are the `extra` columns that state a property of the section.
    """

    place: InputPlace
    given: Mapping[str, Given]
    extra: Mapping[str, str] = field(default_factory=dict)
    lacking: Mapping[str, InputPlace] = field(default_factory=dict)
    listed: Mapping[str, ListedColumn] = field(default_factory=dict)

    @property
    def name(self) -> str:
        raw = self.given["name"].raw if "name" in self.given else ""
        return " ".join(raw.split()) if isinstance(raw, str) else shown(raw)


@dataclass
class RangeReader:
    """The reader that turns rows into profiles. With no `design` they only serve to find faults."""

    reader: Reader
    defaults: Mapping[str, Given]
    design: Standard | None
    # Values that have passed their checks. A range repeats them, and each is checked once.
    _accepted: dict[object, Any] = field(default_factory=dict)

    def profiles(self, rows: Sequence[ProfileRow]) -> tuple[list[Profile], bool]:
        """The profiles that have no fault, and whether that is all of them."""
        self._check_defaults()
        drawings = DrawingReader(self.reader)
        resolved = [(row, values) for row in rows for values in self._traced(row, drawings)]
        sound = [(row, values) for row, values in resolved if REFUSED not in values.values()]
        if (count := sum(len(values["t_mm"]) for _, values in sound)) > limits.PROFILES:
            message = f"the range has {count} profiles, and the limit is {limits.PROFILES}"
            self.reader.findings.refuse(rows[-1].place, message)
            return [], False
        self._check_duplicates(resolved)
        swept = [(row.listed, list(self._sweep(row, values))) for row, values in sound]
        compare(swept, self.reader.findings)
        made = [profile for _, profiles in swept for profile in profiles]
        return made, len(sound) == len(resolved) and len(made) == count

    def _check_defaults(self) -> None:
        """Report each default, used or not, that no shape with such a column accepts."""
        for key, given in self.defaults.items():
            if key == "shape" and isinstance(given.raw, Mapping):
                for family, shape in given.raw.items():
                    if shape != BY_NAME:
                        self._shape(given.part(shape, given.place / family))
                continue
            uses = [
                columns[key]
                for columns in (COMMON, *map(shape_columns, shapes()))
                if key in columns
            ]
            trial = RangeReader(Reader(self.reader.inputs), {}, None)
            if all(trial._value(column, given) is REFUSED for column in uses):
                self._value(all_columns()[key], given)
        if "grade" in self.defaults:
            self._grade(self.defaults["grade"])

    def _check_duplicates(self, resolved: Sequence[tuple[ProfileRow, Mapping[str, Any]]]) -> None:
        first: dict[tuple[str, float], ProfileRow] = {}
        for row, values in resolved:
            if REFUSED in (values["name"], values["t_mm"]):
                continue
            for t in values["t_mm"]:
                if (other := first.setdefault((values["name"], t), row)) is not row:
                    self.reader.findings.refuse(
                        row.place,
                        f"duplicate: {shown(values['name'])} at {t:g} mm is also in {other.place}; "
                        "rename or remove one",
                    )

    def _traced(self, row: ProfileRow, drawings: DrawingReader) -> list[dict[str, Any]]:
        """A row's values. For a drawing they are those of the shape that it shows."""
        values = self._resolve(row)
        given = row.given.get(DRAWING) or self.defaults.get(DRAWING)
        if values["shape"] != DRAWING:
            return [values]
        return drawings.traced(values, given.place if given else row.place)

    def _resolve(self, row: ProfileRow) -> dict[str, Any]:
        """The checked value of every column of the row's shape, and the row's `steel`."""
        row = replace(row, given=written_out(row.given, self.defaults, row.place, self.reader))
        given = {
            k: v for k, v in {**self.defaults, **row.given}.items() if k not in BARE_THICKNESSES
        }
        shape = self._shape(given["shape"]) if "shape" in given else REFUSED
        columns = {**COMMON, **(shape_columns(shape) if shape is not REFUSED else {})}
        drawn = shape is not REFUSED and has_geometry(shape)
        values: dict[str, Any] = {}
        for key, column in columns.items():
            if key in given:
                values[key] = self._value(column, given[key])
            elif shape == DRAWING and key in FROM_A_DRAWING:
                values[key] = None
            elif column.required and (key != "r_mm" or has_bends(shape)):
                values[key] = self._missing(row, key, "give it for each profile, or in [defaults]")
            else:
                values[key] = column.default
        if shape == "sigma":
            values |= self._middle_web(row, values)
        for key, item in row.given.items():
            if key in columns or item.raw in (0, "", [], [0], REFUSED):
                continue
            if shape is REFUSED:
                self._value(all_columns()[key], item)
            else:
                self.reader.refuse(item, f"does not apply to shape {shape}: leave it empty")
        named = values["name"] is not REFUSED and self.reader.name(
            values["name"], row.place / "name"
        )
        values |= {"shape": shape, "name": " ".join(values["name"].split()) if named else REFUSED}
        values["steel"], marked = self._steel(row, values)
        values["coating_mm"] = self._coating(row, values["coating_mm"], marked)
        if (
            drawn
            and "h_mm" in given
            and given["h_mm"].factor != INCH
            and _looks_like_inches(values)
        ):
            complaint = "is implausible for a depth in mm: if these are inches, say so, as in h_in"
            values["h_mm"] = self.reader.refuse(given["h_mm"], complaint)
        return values

    def _middle_web(self, row: ProfileRow, values: Mapping[str, Any]) -> dict[str, Any]:
        """The one of `SIGMA_MIDDLE` that a sigma takes. A row's own hides the default."""
        inner, fold = SIGMA_MIDDLE
        source = row.given if row.given.keys() & SIGMA_MIDDLE else self.defaults
        chosen = {key: values[key] if key in source else None for key in SIGMA_MIDDLE}
        if inner not in source and fold not in source:
            chosen[inner] = self._missing(row, inner, f"give it or {fold}, here or in [defaults]")
        elif None not in chosen.values() and REFUSED not in chosen.values():
            chosen[fold] = self.reader.refuse(source[fold], f"repeats {inner}: give only one")
        return chosen

    def _missing(self, row: ProfileRow, key: str, remedy: str) -> Any:
        """Report a missing value. One that a whole spreadsheet lacks is reported at its header."""
        self.reader.findings.refuse(row.lacking.get(key, row.place) / key, f"is missing: {remedy}")
        return REFUSED

    def _value(self, column: ProfileColumn, given: Given) -> Any:
        if type(given.raw) not in (str, float):
            return self._checked(column, given)
        key = column, given.raw, given.factor
        if self._accepted.get(key, REFUSED) is REFUSED:
            self._accepted[key] = self._checked(column, given)
        return self._accepted[key]

    def _checked(self, column: ProfileColumn, given: Given) -> Any:
        value = self.reader.value(column.annotation, given)
        if value is REFUSED:
            return REFUSED
        try:
            return column.adapter.validate_python(value)
        except ValidationError as error:
            self.reader.fault(given, error.errors()[0])
            return REFUSED

    def _shape(self, given: Given) -> Any:
        written = self._value(COMMON["shape"], given)
        if written is REFUSED:
            return REFUSED
        if shape := shape_named(written):
            return shape
        near = nearest(written, shapes(), cutoff=0.75)
        hint = f"did you mean {shown(near)}?" if near else f"choose from {', '.join(shapes())}"
        return self.reader.refuse(given, f"is not a shape; {hint}")

    def _grade(self, given: Given) -> Any:
        written = self._value(COMMON["grade"], given)
        if written is REFUSED:
            return REFUSED
        if parsed := parse_grade(written):
            return parsed
        return self.reader.refuse(given, unknown_grade(written))

    def _steel(self, row: ProfileRow, values: Mapping[str, Any]) -> tuple[Any, float | None]:
        """The steel, and the coating that its grade names. A row's own steel hides the default."""
        row_has_steel = any(key in row.given for key in ("grade", *_STRENGTHS))
        source = row.given if row_has_steel else self.defaults
        if REFUSED in (values[key] for key in _STRENGTHS if key in source):
            return REFUSED, None
        if "grade" in source:
            parsed = self._grade(source["grade"])
            if parsed is REFUSED:
                return REFUSED, None
            steel, coating = parsed
            for key, listed in zip(_STRENGTHS, (steel.fy, steel.fu), strict=True):
                if key in source and not math.isclose(
                    values[key], listed, rel_tol=_STRENGTH_TOLERANCE
                ):
                    complaint = f"disagrees with {steel.grade}, which has {listed:g} MPa"
                    self.reader.refuse(source[key], f"{complaint}: give the grade or the strengths")
            return steel, coating
        fy, fu = (values[key] for key in _STRENGTHS)
        if fy is None or fu is None:
            key = "grade" if fy is fu else "fy_MPa" if fy is None else "fu_MPa"
            return self._missing(
                row, key, "give a grade, or both fy_MPa and fu_MPa of a carbon steel"
            ), None
        if REFUSED in (fy, fu):
            return REFUSED, None
        if fu < fy:
            message = f"{fu:g} MPa must not be less than the yield strength, {fy:g} MPa"
            self.reader.findings.refuse(row.place / "fu_MPa", message)
        return Steel("", fy, fu), None

    def _coating(self, row: ProfileRow, written: Any, marked: float | None) -> Any:
        """The coating in mm: that `written` in its column, or that `marked` in the grade's name."""
        if written is None and marked is None:
            self._doubt_nominal(row)
        if written is None:
            return COATING_MM if marked is None else marked
        if written is REFUSED or marked is None or written >= marked:
            return written
        if "coating_mm" not in row.given and "grade" in row.given:
            return marked
        if "coating_mm" in row.given and row.given["coating_mm"].key == OUTSIDE_CORE:
            return written
        self.reader.findings.warn(
            (row.given.get("coating_mm") or self.defaults["coating_mm"]).place,
            f"{written:g} mm is used, though the grade names a coating of {marked:g} mm",
        )
        return written

    def _doubt_nominal(self, row: ProfileRow) -> None:
        """Warn a spreadsheet that takes the usual coating, where makers list the bare steel."""
        header = row.lacking.get("coating_mm")
        if header and self.design and self.design.ranges_list_bare_steel:
            self.reader.findings.warn(
                header,
                f"{COATING_MM:g} mm of coating is taken from each thickness, though ranges to "
                f"{self.design.standard} mostly list the bare steel: set coating_mm in [defaults], "
                "to 0 if this one does",
            )

    def _sweep(self, row: ProfileRow, values: Mapping[str, Any]) -> Iterator[Profile]:
        steel = values["steel"]
        named = {"grade": steel.grade or None, "fy_MPa": steel.fy, "fu_MPa": steel.fu}
        defining = {
            key: value
            for key, value in {**values, **named}.items()
            if value is not None and key not in ("name", "steel", "price_per_m", "family")
        }
        for t in values["t_mm"]:
            try:
                section = geometry(values, t, self.design)
            except ImpossibleGeometry as error:
                value = t if error.column == "t_mm" else values.get(error.column)
                stated = "" if value is None else f"{shown(value)} "
                self.reader.findings.refuse(
                    row.place / error.column, f"{stated}is impossible at t = {t:g} mm: {error}"
                )
                return
            if warning := faceted_shape(section):
                self.reader.findings.warn(row.place / "lengths_mm", f"at t = {t:g} mm it {warning}")
            columns = {**defining, "t_mm": t}
            price, family = values["price_per_m"], " ".join((values["family"] or "").split())
            yield Profile(values["name"], t, section, steel, columns, row.extra, price, family)


def _looks_like_inches(values: Mapping[str, Any]) -> bool:
    """Whether a member is too small as a whole to be in mm. A sheet may be this shallow."""
    if "pitch_mm" in values or not isinstance(depth := values.get("h_mm"), float):
        return False
    lengths = (values[key] for key in shape_columns(values["shape"]) if key.endswith("_mm"))
    greatest = max(length for length in lengths if isinstance(length, float))
    return depth < limits.LEAST_MEMBER_DEPTH_MM or greatest < limits.LEAST_SIZE_MM
