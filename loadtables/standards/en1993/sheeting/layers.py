"""Steel that can be added up and scaled, for bending about the axis of the sheet alone.

An effective part is the gross one plus its losses, which are patches of negative thickness. Each
layer carries its integrals, so that thinning or weighing it does not measure its patches again.
"""

from typing import TypeAlias

from loadtables.sections.area import Patch
from loadtables.sections.centre_line import Flat

_Patches: TypeAlias = list[tuple[Flat, float, float, float]]  # each has the fields of a `Patch`


class Layer:
    """Some patches, with their area `A` and its `first` and `second` moments about z = 0."""

    __slots__ = ("A", "_patches", "first", "second")

    def __init__(self, patches: _Patches, A: float, first: float, second: float) -> None:
        self._patches, self.A, self.first, self.second = patches, A, first, second

    def __len__(self) -> int:
        return len(self._patches)

    def __add__(self, other: "Layer") -> "Layer":
        if not other._patches:
            return self
        first, second = self.first + other.first, self.second + other.second
        return Layer(self._patches + other._patches, self.A + other.A, first, second)

    def __mul__(self, k: float) -> "Layer":
        """The same patches, with their thicknesses times a factor."""
        if not (k and self._patches):
            return NOTHING
        patches = [(flat, start, end, k * t) for flat, start, end, t in self._patches]
        return Layer(patches, k * self.A, k * self.first, k * self.second)

    @property
    def z(self) -> float:
        """The level of the centroid."""
        return self.first / self.A

    @property
    def Iy(self) -> float:
        """The second moment about the centroid."""
        return self.second - self.first**2 / self.A

    @property
    def patches(self) -> list[Patch]:
        return [Patch(*patch) for patch in self._patches]

    def at_level(self, z: float) -> "Layer":
        """The steel as it counts with its centroid at `z`. Its patches stay where they were."""
        A = self.A
        return Layer(self._patches, A, A * z, self.Iy + A * z**2)


NOTHING = Layer([], 0.0, 0.0, 0.0)


def layer_of(patches: _Patches) -> Layer:
    A = first = second = 0.0
    for flat, start, end, t in patches:
        integrals = flat.integrals
        A_0, _, first_0, second_0, _, _ = integrals[start]
        A_1, _, first_1, second_1, _, _ = integrals[end]
        A += t * (A_1 - A_0)
        first += t * (first_1 - first_0)
        second += t * (second_1 - second_0)
    return Layer(patches, A, first, second)
