"""The shapes of profile. Each is a function from a `Wall` and some columns to a `Section`.

`shapes` joins the `SHAPES` of each module here. A function's keyword arguments are the columns that
a catalogue accepts for the shape; those without a default are required.
"""

from collections.abc import Callable, Mapping
from functools import cache

from loadtables.sections.section import Section, Undrawn
from loadtables.sections.shapes import channels, drawn, free_form, sheets, undrawn
from loadtables.sections.shapes.sinusoidal import SINUSOIDAL


@cache
def shapes() -> Mapping[str, Callable[..., Section | Undrawn]]:
    modules = channels, free_form, drawn, sheets, undrawn
    return {name: shape for module in modules for name, shape in module.SHAPES.items()}


def has_geometry(shape: str) -> bool:
    """Whether a shape draws a section. The others stand for profiles with only declared values."""
    return shapes()[shape].__annotations__["return"] is not Undrawn


def has_bends(shape: str) -> bool:
    """Whether a shape needs an inner radius."""
    return shape in shapes() and has_geometry(shape) and shape != SINUSOIDAL
