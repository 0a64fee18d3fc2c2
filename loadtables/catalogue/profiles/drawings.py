"""A row whose shape is "drawing", turned into the shape and the columns that its DXF file shows."""

import cmath
import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from loadtables.catalogue import limits, units
from loadtables.catalogue.problems import CatalogueError, InputPlace, shown
from loadtables.catalogue.profiles.columns import shape_columns
from loadtables.catalogue.profiles.dxf import DxfModel, read_dxf
from loadtables.catalogue.reading.blocks import REFUSED, Reader
from loadtables.sections.centre_line import ImpossibleGeometry
from loadtables.sections.section import Section, Undrawn
from loadtables.sections.shapes.drawn import DRAWING
from loadtables.sections.tracing import naming
from loadtables.sections.tracing.edges import TOLERANCE, DrawingFault, Edge, joined
from loadtables.sections.tracing.strip import (
    Strip,
    along_centre_line,
    same_thickness,
    within_outline,
)

# The columns that a drawing may give, so that its row may leave them empty.
FROM_A_DRAWING = ("t_mm", "r_mm")


@dataclass
class DrawingReader:
    """The reader of one range's drawings. It parses each once, however many rows name it."""

    reader: Reader
    _models: dict[str, DxfModel | DrawingFault] = field(default_factory=dict)

    def traced(self, values: Mapping[str, Any], place: InputPlace) -> list[dict[str, Any]]:
        """A row's values for each thickness, as if it had named its shape and dimensions.

        `place` is where the file is named. After a fault, the one `t_mm` is `REFUSED`.
        """
        refused = [{**values, "t_mm": REFUSED}]
        if any(values[key] is REFUSED for key in (*FROM_A_DRAWING, *shape_columns(DRAWING))):
            return refused
        name, inputs, unit = values[DRAWING], self.reader.inputs, "mm"
        try:
            data = inputs.read(inputs.locate(name, place), place, limits.DRAWING_BYTES)
            model = self._model(mark := hashlib.sha256(data).hexdigest(), data)
            unit = _unit(model, values["drawing_units"])
            if model.unit not in (None, unit):
                message = f"is read in {unit}, as drawing_units says, though it states {model.unit}"
                self.reader.findings.warn(place, f"{shown(name)} {message}")
            edges = model.edges(unit, values["drawing_layer"])
            outlines = list(self._outlines(edges, unit, values, place))
        except CatalogueError as error:
            self.reader.findings.absorb(error)
            return refused
        except DrawingFault as fault:
            self.reader.findings.refuse(place, f"{shown(name)} {_in_words(fault, unit)}")
            return refused
        common = {key: value for key, value in values.items() if key not in shape_columns(DRAWING)}
        return [
            common
            | {key: column.default for key, column in shape_columns(outline["shape"]).items()}
            | {**outline, DRAWING: f"{name} #{mark[:8]}"}
            for outline in outlines
        ]

    def _model(self, mark: str, data: bytes) -> DxfModel:
        if mark not in self._models:
            try:
                self._models[mark] = read_dxf(data)
            except DrawingFault as fault:
                self._models[mark] = fault
        if isinstance(model := self._models[mark], DrawingFault):
            raise model
        return model

    def _outlines(
        self, edges: Sequence[Edge], unit: str, values: Mapping[str, Any], place: InputPlace
    ) -> Iterator[naming.Outline]:
        path, is_closed = joined(edges)
        _check_size(path, unit)
        if is_closed:
            strip = within_outline(path)
            thicknesses = _thicknesses(strip, values["t_mm"])
            yield self._outline(strip, values, place) | {"t_mm": thicknesses}
            return
        if not values["t_mm"]:
            message = (
                "is open from {} to {}: give t_mm for a centre line, or close an outline's gap"
            )
            raise DrawingFault(message, path[0].start, path[-1].end)
        for t in values["t_mm"]:
            yield self._outline(along_centre_line(path, t), values, place) | {"t_mm": (t,)}

    def _outline(
        self, strip: Strip, values: Mapping[str, Any], place: InputPlace
    ) -> naming.Outline:
        """The shape and the columns of a strip, with a warning where they may surprise."""
        name, r, turn = shown(values[DRAWING]), values["r_mm"], values["drawing_turn_deg"]
        if len(strip.radii) >= limits.CELL_NUMBERS:
            raise DrawingFault(f"has more than the limit of {limits.CELL_NUMBERS} straights")
        if None in strip.radii and r is None:
            message = "has a sharp corner at {}: draw its arc, or give r_mm, which may be 0"
            raise DrawingFault(message, strip.points[strip.radii.index(None) + 1])
        radii = [r if radius is None else radius for radius in strip.radii]
        points = _turned(strip.points, turn)
        outline = naming.named(points, radii, strip.t)
        if outline is None:
            outline = _free_form(strip, points, radii)
            if standing := _standing(points, radii, strip.t):
                self.reader.findings.warn(
                    place,
                    f"{name} is loaded as it is drawn, and so is a polyline; drawing_turn_deg = "
                    f"{(turn + standing[0]) % 360:g} would stand it up as a {standing[1]}",
                )
        if r is not None and all(abs(radius - r) > TOLERANCE for radius in radii):
            drawn = f"{name} has an inner radius of {outline['r_mm']:g} mm at t = {strip.t:.4g} mm"
            self.reader.findings.warn(place, f"{drawn}, which is used, and not r_mm = {r:g}")
        return outline


def faceted_shape(section: Section | Undrawn) -> str | None:
    """The warning for a polyline that is a named shape with its bends cut into facets, or None."""
    if section.shape != "polyline" or not isinstance(section, Section):
        return None
    points, t = [complex(*point) for point in section.line.points], section.wall.t_nom
    try:
        strip = along_centre_line([Edge(*ends) for ends in pairwise(points)], t)
    except DrawingFault:
        return None
    radii = [section.wall.r if radius is None else radius for radius in strip.radii]
    if len(strip.points) == len(points) or not (outline := naming.named(strip.points, radii, t)):
        return None
    columns = ", ".join(f"{key} = {shown(value)}" for key, value in outline.items())
    return f"has faceted corners, which no rule takes for bends: if they are bends, write {columns}"


def _in_words(fault: DrawingFault, unit: str) -> str:
    """A fault's message, with its points in the drawing's own coordinates."""
    scale = units.factors("mm")[unit]
    decimals = 2 + round(math.log10(scale))
    places = (
        f"({p.real / scale:z.{decimals}f}, {p.imag / scale:z.{decimals}f})" for p in fault.points
    )
    return fault.message.format(*places)


def _unit(model: DxfModel, stated: str | None) -> str:
    if unit := stated or model.unit:
        return unit
    remedy = 'set them in the CAD program (INSUNITS), or give drawing_units = "mm"'
    raise DrawingFault(f"has no units, or none of mm, cm, m, in and ft: {remedy}")


def _check_size(path: Sequence[Edge], unit: str) -> None:
    points = [point for edge in path for point in (edge.start, edge.middle, edge.end)]
    size = max(
        max(along) - min(along) for along in zip(*((p.real, p.imag) for p in points), strict=True)
    )
    if not limits.LEAST_SIZE_MM <= size <= limits.DRAWING_SIZE_MM:
        expected = f"{limits.LEAST_SIZE_MM:g} to {limits.DRAWING_SIZE_MM:g} mm"
        remedy = f"draw it at full size, or give drawing_units if it is not in {unit}"
        raise DrawingFault(f"is {size:.6g} mm across, and {expected} is expected: {remedy}")


def _thicknesses(strip: Strip, given: tuple[float, ...] | None) -> tuple[float, ...]:
    """The thicknesses for an outline: its own, or those of its row, which must hold that."""
    drawn = f"is drawn {strip.t:.4g} mm thick"
    if doubt := limits.implausible("t_mm", strip.t):
        raise DrawingFault(f"{drawn}, which {doubt}")
    if given and not any(same_thickness(t, strip.t) for t in given):
        remedy = "leave t_mm empty, or list the drawn thickness in it too"
        raise DrawingFault(f"{drawn}, but t_mm is {', '.join(map(shown, given))}: {remedy}")
    return given or (round(strip.t, 4),)


def _turned(points: Sequence[complex], degrees: float) -> list[complex]:
    return [(point - points[0]) * cmath.rect(1, math.radians(degrees)) for point in points]


def _free_form(strip: Strip, points: Sequence[complex], radii: Sequence[float]) -> naming.Outline:
    outline = naming.free_form(points, radii, strip.t)
    try:
        naming.section(outline, strip.t)
    except ImpossibleGeometry as error:
        message = (
            f"is impossible at t = {strip.t:.4g} mm, counting its straights from {{}}: {error}"
        )
        raise DrawingFault(message, strip.points[0]) from None
    return outline


def _standing(
    points: Sequence[complex], radii: Sequence[float], t: float
) -> tuple[float, str] | None:
    """The turn in degrees that would make a centre line a named shape, and that shape."""
    headings = (math.degrees(cmath.phase(q - p)) for p, q in pairwise(points))
    turns = {round(quarter - heading, 3) % 360 for heading in headings for quarter in (0, 180)}
    for turn in sorted(turns, key=lambda turn: min(turn, 360 - turn)):
        if outline := naming.named(_turned(points, turn), radii, t):
            return turn, outline["shape"]
    return None
