"""What a standard must supply for frames, beside its rules for columns. Units are N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

from loadtables.core.arrays import Floats
from loadtables.core.text import Statement
from loadtables.core.working import Working
from loadtables.sections.section import Section
from loadtables.standards.columns import Rule
from loadtables.standards.steel import Steel

RoofLoad: TypeAlias = Literal["snow", "imposed"]


@dataclass(frozen=True)
class LoadFactors:
    """Partial and combination factors on loads."""

    gamma_G: float
    gamma_Q: float
    psi_0_snow: float
    psi_0_wind: float


@dataclass(frozen=True)
class Combination:
    """The factors on loads that act together. The tabulated roof load holds its partial factor."""

    name: str
    dead: float
    roof: float
    wind: float = 0.0
    wind_case: str = ""
    least_dead: bool = False  # the dead load helps, so its lower value counts


class CoversFrames(Protocol):
    """The rules that a table of kind `portal` needs."""

    @property
    def least_alpha_cr(self) -> float:
        """The least multiple of its loads under which a frame may buckle elastically."""

    def stability_rule(self) -> Rule[Floats]:
        """The rule that holds α_cr,low, a lower bound on that multiple, to `least_alpha_cr`."""

    def movement_rule(self, name: str, limit_name: str) -> Rule[Floats]:
        """The rule that holds a movement δ to δ_max. It takes their ratio."""

    def combinations(
        self, roof: RoofLoad, winds: Sequence[str], factors: LoadFactors, *, ultimate: bool
    ) -> Sequence[Combination]:
        """The combinations for strength if `ultimate`, and else those for deflection."""

    def sway_imperfection(self, height: float, show: Working) -> float:
        """The initial lean in radians of a frame with two columns, whose height is shown as H."""

    def show_profile(self, section: Section, steel: Steel, show: Working) -> None:
        """Show what the standard's formulas take for granted of one member's profile."""

    def frame_basis(self, roof: RoofLoad, factors: LoadFactors) -> Sequence[Statement]:
        """What each page of a portal table says about the combinations."""
