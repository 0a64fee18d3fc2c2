"""The settings that name a spreadsheet of tested values, which has one row for each profile."""

from typing import Literal

from pydantic import Field, field_validator

from loadtables.catalogue.settings.base import Settings, known_encoding


class TestedFile(Settings):
    """A spreadsheet of tested values, where its name alone is not enough."""

    file: str = Field(description="A CSV file or a workbook, by its path from the catalogue.")
    sheet: str | None = Field(None, description="The sheet of a workbook.")
    encoding: str | None = Field(None, description='That of a CSV file, such as "cp1250".')
    ignore: tuple[str, ...] = Field((), description="The headings of columns not to be read.")

    _known = field_validator("encoding")(known_encoding)


class DeclaredFile(TestedFile):
    """The declared values of many members. A key given here holds for rows that leave it empty."""

    kind: Literal["beam"]
    source: str | None = Field(None, description="The approval or the test report.")
    gamma_M: float | None = Field(None, ge=1, le=3, description="Divides every resistance.")
    interaction: Literal["linear", "quadratic"] | None = Field(
        None, description="For the rows that give M0 and R0."
    )
