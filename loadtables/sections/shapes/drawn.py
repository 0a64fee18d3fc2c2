"""The shape "drawing", which stands for whatever shape a DXF file shows."""

from collections.abc import Callable
from typing import Annotated, Literal

from loadtables.sections.centre_line import ImpossibleGeometry
from loadtables.sections.section import Section, Wall
from loadtables.sections.shapes.described import means

DRAWING = "drawing"


def from_file(
    wall: Wall,
    *,
    drawing: Annotated[str, means("A DXF file, by its path from the file that names it.")],
    drawing_layer: Annotated[
        str | None, means("The profile's layer. By default every visible layer is read.")
    ] = None,
    drawing_units: Annotated[
        Literal["mm", "cm", "m", "in", "ft"] | None,
        means("For a file that states no units. It overrules the file's own, with a warning."),
    ] = None,
    drawing_turn_deg: Annotated[
        float, means("Turns the drawing anticlockwise.", ge=-360, le=360)
    ] = 0.0,
) -> Section:
    """The columns of a drawing. The reader of a range puts the shape that it shows in its place."""
    raise ImpossibleGeometry(DRAWING, "a drawing has no section until its file is read")


SHAPES: dict[str, Callable[..., Section]] = {DRAWING: from_file}
