"""The columns of a profile: those that every shape has, and the arguments of its function."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated, Any, get_type_hints

from pydantic import Field, TypeAdapter
from pydantic.fields import FieldInfo

from loadtables.catalogue import limits
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.settings.base import MayRepeat, NotNegative, Positive
from loadtables.sections.shapes import has_geometry, shapes
from loadtables.sections.shapes.drawn import DRAWING

COATING_MM = 0.04  # Z275, both faces together
TOLERANCE_PERCENT = 5.0


@dataclass(frozen=True, eq=False)
class ProfileColumn:
    """One column of a profile. `default` is what an empty cell means, unless it is `required`."""

    annotation: Any
    description: str = ""
    required: bool = False
    default: object = None

    @cached_property
    def adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.annotation)

    @cached_property
    def options(self) -> list[Any]:
        return annotations.options(self.annotation)


_ONE_CELL = Field(min_length=1, max_length=limits.CELL_NUMBERS)

COMMON: Mapping[str, ProfileColumn] = {
    "name": ProfileColumn(str, "With the thickness, it identifies the profile.", required=True),
    "shape": ProfileColumn(str, "The kind of cross-section.", required=True),
    "t_mm": ProfileColumn(
        Annotated[tuple[Positive, ...], _ONE_CELL],
        "Nominal thickness, with the metallic coating. A list sweeps it.",
        required=True,
    ),
    "r_mm": ProfileColumn(NotNegative, "Inner radius of the bends; it may be 0.", required=True),
    "coating_mm": ProfileColumn(NotNegative, "Metallic coating, both faces together."),
    "tolerance_percent": ProfileColumn(
        NotNegative, "Minus tolerance on the thickness.", default=TOLERANCE_PERCENT
    ),
    "grade": ProfileColumn(str, "A named steel, such as S350GD or S350GD+Z275."),
    "fy_MPa": ProfileColumn(Positive, "Yield strength of a carbon steel, in place of a grade."),
    "fu_MPa": ProfileColumn(Positive, "Tensile strength of a carbon steel, in place of a grade."),
    "family": ProfileColumn(str, "A group of profiles, which a table can pick by `families`."),
    "price_per_m": ProfileColumn(Positive, "The price of one metre, in any currency."),
}


@cache
def shape_columns(shape: str) -> Mapping[str, ProfileColumn]:
    function = shapes()[shape]
    hints = get_type_hints(function, include_extras=True)
    _wall, *parameters = inspect.signature(function).parameters.values()
    return {parameter.name: _column(hints[parameter.name], parameter) for parameter in parameters}


@cache
def all_columns() -> Mapping[str, ProfileColumn]:
    """The columns of all shapes. Where shapes share a name, the first one's column stands."""
    columns = dict(COMMON)
    for shape in shapes():
        columns |= {
            key: column for key, column in shape_columns(shape).items() if key not in columns
        }
    return columns


def shape_named(written: str) -> str | None:
    """The shape that a name means, in any case and spacing; or None."""
    return {shape.casefold(): shape for shape in shapes()}.get("".join(written.casefold().split()))


@cache
def undrawn_columns() -> frozenset[str]:
    """The columns that only shapes without geometry have, such as a mass; and a drawing's."""
    sized = (shape for shape in shapes() if has_geometry(shape) and shape != DRAWING)
    drawn = {key for shape in sized for key in shape_columns(shape)}
    return frozenset(all_columns().keys() - drawn - COMMON.keys())


def _column(hint: Any, parameter: inspect.Parameter) -> ProfileColumn:
    """The column for an argument. A number is positive, unless it defaults to 0 or has bounds."""
    required = parameter.default is inspect.Parameter.empty
    infos = [mark for mark in annotations.marks(hint) if isinstance(mark, FieldInfo)]
    options = annotations.options(hint)
    if any(map(annotations.is_list, options)):
        hint = Annotated[hint, MayRepeat, Field(max_length=limits.CELL_NUMBERS)]
    elif options in ([float], [int]) and not any(info.metadata for info in infos):
        hint = Annotated[options[0], Field(ge=0) if parameter.default == 0 else Field(gt=0)]
    description = next((info.description for info in infos if info.description), "")
    return ProfileColumn(hint, description, required, None if required else parameter.default)
