"""What a standard must supply for frames, beside its rules for columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

from loadtables.core.text import Statement

RoofLoad: TypeAlias = Literal["snow", "imposed"]


@dataclass(frozen=True)
class Factors:
    """Partial and combination factors on loads."""

    gamma_G: float
    gamma_Q: float
    psi_0_snow: float
    psi_0_wind: float


@dataclass(frozen=True)
class Combination:
    """`roof` is the share of the tabulated roof load, which holds its own partial factor."""

    name: str
    dead: float
    roof: float
    wind: float = 0.0
    wind_case: str = ""
    least_dead: bool = False  # the dead load helps, so its lower value counts


class CoversFrames(Protocol):
    """A `Standard` that can fill a table of kind `portal`."""

    def combinations(
        self, roof: RoofLoad, winds: Sequence[str], factors: Factors, ultimate: bool
    ) -> Sequence[Combination]:
        """For strength if `ultimate`, and else for deflection."""

    def sway_imperfection(self, height: float) -> float:
        """The initial lean of a frame with two columns, in radians. `height` is in mm."""

    def frame_basis(self, roof: RoofLoad, factors: Factors) -> Sequence[Statement]: ...
