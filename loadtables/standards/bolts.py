"""The bolts of a web cleat, as a catalogue describes them, and what a standard must supply."""

from typing import Literal, Protocol

from pydantic import BaseModel, ConfigDict, Field, field_validator

from loadtables.core.text import Text, text
from loadtables.standards.member import Member, Resistance

# In mm², by the diameter of a bolt: the area at the root of a coarse metric thread.
CORE_AREAS = {10.0: 52.3, 12.0: 76.2, 16.0: 144.0, 20.0: 225.0}


class Bolts(BaseModel):
    """The bolts that join a web to one cleat. Their threads lie in the plane of shear."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    d_mm: float = Field(description="The diameter of the bolts: 10, 12, 16 or 20.")
    grade: Literal["4.6", "8.8"] = Field(description="The property class of the bolts.")
    count: int = Field(
        ge=1,
        le=8,
        description="The number of bolts in one cleat. At a butt joint, it is the number in each "
        "member's end.",
    )
    edge_mm: float = Field(
        gt=0,
        description="The distance along the reaction from a bolt's centre to the edge of the next "
        "hole or of the web. It must be at least 1.5 diameters.",
    )
    washers: bool = Field(
        default=False,
        description="There is a washer under both head and nut. Without them, bearing has the "
        "factor 0.75.",
    )
    slotted: bool = Field(
        default=False,
        description="The holes are short slots along the member. Bearing then has the factor 0.55.",
    )

    @field_validator("d_mm")
    @classmethod
    def _is_made(cls, d_mm: float) -> float:
        if d_mm not in CORE_AREAS:
            raise ValueError("must be that of a metric bolt: 10, 12, 16 or 20 mm")
        return d_mm

    def describe(self) -> Text:
        return text(
            "Bolts: {count} × M{d:g}, grade {grade}, {washers}, {holes}, {edge:g} mm from an edge.",
            count=self.count,
            d=self.d_mm,
            grade=self.grade,
            washers=text("with two washers") if self.washers else text("without washers"),
            holes=text("in short slots") if self.slotted else text("in round holes"),
            edge=self.edge_mm,
        )


class CoversBolts(Protocol):
    """A `Standard` with a rule for the bolts of a web cleat."""

    def bolted_cleat(self, bolts: Bolts, member: Member, webs: int) -> Resistance:
        """The reaction that they carry from the web of a member, or from two such in a lap."""
