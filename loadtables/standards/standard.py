"""What every standard declares. Tables compute the actions, and ask it only for resistances."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field

from loadtables.core.text import Statement, Text, text
from loadtables.sections.section import Section
from loadtables.standards.bolts import CoversBolts
from loadtables.standards.columns import Column
from loadtables.standards.evidence import Evidence, without_evidence
from loadtables.standards.frames import CoversFrames
from loadtables.standards.member import Member
from loadtables.standards.purlins import CoversLaps, CoversPurlins, CoversRedistribution
from loadtables.standards.sheeting import CoversDecks, CoversSheeting
from loadtables.standards.steel import Steel

AT_THE_OUTER_FACE = text("Taken at the outer face of the steel.")
ON_THE_CENTRE_LINE = text("Taken on the centre line of the steel, and not at its outer face.")


class Standard(BaseModel, ABC):
    """The `[design]` block of a catalogue, and the rules that it selects.

    Every standard covers beams and columns. For what only some cover, it gives its rules or None,
    and a table that needs rules which it lacks is refused by name when the catalogue is read.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, strict=True)

    # Keys that weaken the member, so that another standard must refuse them and not pass them by.
    binding: ClassVar[tuple[str, ...]] = ()
    # Whether makers in its market state a thickness without the coating.
    ranges_list_bare_steel: ClassVar[bool] = False
    # Each rule, with what shows that it is right.
    evidence: ClassVar[Sequence[Evidence]] = ()

    standard: str
    corners: Literal["rounded", "sharp"] = Field(
        "rounded",
        description='"sharp" ignores the bends, as textbook examples do, and the pages say so.',
    )

    @property
    @abstractmethod
    def load_basis(self) -> Literal["design", "allowable"]:
        """Whether a strength value is to be compared with factored or with unfactored loads."""

    @abstractmethod
    def design_thickness(self, t_core: float, tolerance_percent: float) -> float:
        """The thickness that the rules use, from that of the steel core."""

    @abstractmethod
    def member(self, section: Section, steel: Steel) -> Member:
        """The resistances of one profile at one thickness."""

    @abstractmethod
    def column(self, member: Member) -> Column:
        """The rules for a member that this standard made, under axial force."""

    @abstractmethod
    def column_basis(self) -> Sequence[Statement]:
        """What each page of a column table says about the rules chosen."""

    @abstractmethod
    def basis(self) -> Sequence[Statement]:
        """What the basis page says about the standard, its factors and its options."""

    def first_yield(self) -> Text:
        """Where in the thickness the extreme fibre of a moment resistance lies."""
        return AT_THE_OUTER_FACE

    def torsion_basis(self) -> Text:
        """What a page says about the rule of `Member.bending_torsion`."""
        return text(
            "A safe-side rule: the gross stress from bending and warping is held to that at the "
            "moment resistance, and shear to the limits of EN 1993-1-3 6.1.6."
        )

    def unverified(self, kind: str) -> Sequence[Text]:
        """The rules that a kind of table may rely on, and for which there is no evidence yet."""
        return without_evidence(self.evidence, self, kind)

    @property
    def purlins(self) -> CoversPurlins | None:
        """The rules for a member under sheeting."""
        return None

    @property
    def laps(self) -> CoversLaps | None:
        """The rule for a lap on a bearing."""
        return None

    @property
    def redistribution(self) -> CoversRedistribution | None:
        """The rules for a joint with a tested moment-rotation curve."""
        return None

    @property
    def bolts(self) -> CoversBolts | None:
        """The rule for the bolts of a web cleat."""
        return None

    @property
    def sheets(self) -> CoversSheeting | None:
        """The rules for sheeting and liner trays."""
        return self.decks

    @property
    def decks(self) -> CoversDecks | None:
        """The rules for sheeting, where they are those of a deck."""
        return None

    @property
    def frames(self) -> CoversFrames | None:
        """The rules for frames."""
        return None

    def with_method(self, method: str) -> "Standard":
        """The same rules by another `method`. Raises pydantic's error if that cannot be."""
        written = {key: getattr(self, key) for key in self.model_fields_set}
        return self.model_validate(written | {"method": method}, by_name=True)

    def buckling_stresses(self, section: Section) -> Mapping[str, float]:
        """The `sigma_*` columns of `properties.csv`, which hold outside the standard's limits."""
        return {}
