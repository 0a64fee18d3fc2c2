"""The maker's own pages: where each goes in the handbook, and what was read for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Self, TypeAlias

from pydantic import Field, model_validator

from loadtables.catalogue.settings.base import Settings

PagePlace: TypeAlias = Literal["front", "after-basis", "before-family", "after-family", "back"]


class PlacedPage(Settings):
    """A page of the maker's own, and its place in the handbook."""

    file: Path = Field(description="A Markdown file in the catalogue's folder.")
    place: PagePlace = Field(
        default="front",
        description='Where it goes. "front" is between the contents and the design basis. '
        '"after-basis" is after the design basis and the worked example.',
    )
    family: str | None = Field(default=None, description="The family that it is before or after.")

    @model_validator(mode="after")
    def _has_family(self) -> Self:
        if self.place.endswith("-family") and not self.family:
            raise ValueError(f'place = "{self.place}" needs the name of a family')
        if self.family and not self.place.endswith("-family"):
            raise ValueError('family needs place = "before-family" or "after-family"')
        return self


@dataclass(frozen=True)
class OwnPage:
    """A page as it was read. `name` is its path from the catalogue's folder.

    `pictures` holds each picture's bytes under its address in the `markdown`.
    """

    name: str
    place: PagePlace
    family: str | None
    markdown: str
    pictures: Mapping[str, bytes]
