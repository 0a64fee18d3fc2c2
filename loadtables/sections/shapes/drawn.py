"""The shape "drawing", which stands for whatever shape a DXF file shows."""

from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import Field

from loadtables.sections.centre_line import ImpossibleGeometry
from loadtables.sections.section import Section, Wall

DRAWING = "drawing"


def from_file(
    wall: Wall,
    *,
    drawing: Annotated[str, Field(description="A DXF file of the centre line or the outline.")],
    drawing_layer: Annotated[str | None, Field(description="The layer of the profile.")] = None,
    drawing_units: Annotated[
        Literal["mm", "cm", "m", "in", "ft"] | None,
        Field(description="The units of a DXF file that states none."),
    ] = None,
    drawing_turn_deg: Annotated[
        float, Field(ge=-360, le=360, description="Turns the drawing anticlockwise.")
    ] = 0.0,
) -> Section:
    """The columns of a drawing. The reader of a range puts the shape that it shows in its place."""
    raise ImpossibleGeometry(DRAWING, "a drawing has no section until its file is read")


SHAPES: dict[str, Callable[..., Section]] = {DRAWING: from_file}
