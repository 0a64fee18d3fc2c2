"""The settings that name a spreadsheet of tested values, which has one row for each profile."""

from typing import Literal

from pydantic import Field, field_validator

from loadtables.catalogue.settings.base import Direction, Positive, Settings, known_encoding
from loadtables.catalogue.settings.declared import Position


class TestedFile(Settings):
    """A spreadsheet of tested values, where its name alone is not enough."""

    file: str = Field(description="A CSV file or a workbook, by its path from the catalogue.")
    sheet: str | None = Field(None, description="The sheet of a workbook.")
    encoding: str | None = Field(None, description='That of a CSV file, such as "cp1250".')
    ignore: tuple[str, ...] = Field(
        (),
        description="The headings of columns that are not to be read. Any other unknown column is "
        "refused, unless it holds remarks.",
    )

    _known = field_validator("encoding")(known_encoding)


class _DeclaredRows(TestedFile):
    """The declared values of many profiles. A key given here holds for rows that leave it empty."""

    source: str | None = Field(None, description="The approval or the test report.")
    gamma_M: float | None = Field(None, ge=1, le=3, description="Divides every resistance.")
    interaction: Literal["linear", "quadratic"] | None = Field(
        None, description="For the rows that give M0 and R0."
    )


class DeclaredFile(_DeclaredRows):
    """The declared values of members."""

    kind: Literal["beam"]


class DeclaredSheetingFile(_DeclaredRows):
    """The declared values of sheeting, laid out as an approval prints them."""

    kind: Literal["sheeting"]
    profile: str | None = Field(None, description="For a file without a column of names.")
    direction: Direction | None = Field(None, description="For the columns that name no load.")
    position: Position | None = Field(None, description="The position in which it was tested.")
    fixed_every: Literal[1, 2] | None = Field(None, description="The fixing under suction.")
    s1_mm: Positive | None = Field(None, description="For liner trays: the greatest s_1.")
