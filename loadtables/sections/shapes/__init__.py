"""Shapes. Each is one function from a `Wall` and a profile's columns to a `Section`.

`shapes` joins the `SHAPES` of each module here. A function's keyword arguments are the columns that
a catalogue accepts for the shape; those without a default are required.
"""

from collections.abc import Callable, Mapping
from functools import cache

from loadtables.sections.section import Section, Undrawn
from loadtables.sections.shapes import channels, free_form, sheets, undrawn


@cache
def shapes() -> Mapping[str, Callable[..., Section | Undrawn]]:
    return {**channels.SHAPES, **free_form.SHAPES, **sheets.SHAPES, **undrawn.SHAPES}


def has_geometry(shape: str) -> bool:
    """False for a shape that stands for a profile with only declared values."""
    return shapes()[shape].__annotations__["return"] is not Undrawn
