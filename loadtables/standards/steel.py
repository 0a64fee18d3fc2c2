"""A steel, by its strengths in MPa."""

from dataclasses import dataclass

NU = 0.3  # Poisson's ratio, in every standard


@dataclass(frozen=True)
class Steel:
    """`grade` is empty where the user gave strengths in place of a name."""

    grade: str
    fy: float
    fu: float
