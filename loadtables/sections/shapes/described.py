"""What the columns of the shapes mean, for the JSON Schema and the manual."""

from typing import Annotated, Any, TypeAlias

from pydantic import Field


def means(description: str, **bounds: Any) -> Any:
    """The mark that describes a column: `Annotated[float, means("The depth.")]`."""
    return Field(description=description, **bounds)


Depth: TypeAlias = Annotated[float, means("The overall depth.")]
CoverWidth: TypeAlias = Annotated[
    float | None,
    means("The width that one sheet covers: a whole number of pitches. It adds a side lap's mass."),
]
StripWidth: TypeAlias = Annotated[
    float | None,
    means(
        "The width of the coil. With the cover width, it gives the mass of a square metre. It "
        "must be 0.98 to 1.5 times the developed width of the cover."
    ),
]
