"""What tests on a lap, a sleeve or a cleated support give: an entry of a system's `tested`."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from loadtables.catalogue.settings.base import MayRepeat, NotNegative, Positive, Settings

_Points = Annotated[tuple[NotNegative, ...], MayRepeat]
_ELASTIC = ("stiffness_kNm_rad", "M_kNm")
_CURVE = ("curve_rotation_rad", "curve_M_kNm", "curve_R_kN")
# The statics take rotations as small, and one beyond this was more likely written in degrees.
_MOST_ROTATION = 0.5


class TestedJoint(Settings):
    """Design values from tests on the lap, the sleeve or the cleated support of one profile.

    The stiffness and the resistances hold for either direction, and the curve for a downward load.
    Where the standard gives allowable loads, they are allowable values.
    """

    profile: str = Field(description="The name of the profile.")
    t_mm: Positive = Field(description="Its nominal thickness.")
    stiffness_kNm_rad: Positive | None = Field(
        None,
        description="The support moment over the rotation that the joint adds to an unbroken "
        "single section.",
    )
    M_kNm: Positive | None = Field(None, description="Moment resistance at the support.")
    R_kN: Positive | None = Field(
        None,
        description="The resistance to a reaction that presses on the flange, so not for cleats. "
        "It is taken to hold for the table's `inner_mm`, and does not cover an opposed load.",
    )
    curve_rotation_rad: _Points = Field(
        (),
        description="The rotations that the joint adds to an unbroken single section, slip "
        "included. Each must exceed the last, up to 0.5.",
    )
    curve_M_kNm: _Points = Field(
        (),
        description="The design moment at each of those rotations. At least two must be above "
        "zero. The curve runs straight from the origin to the first point, and from each point to "
        "the next.",
    )
    curve_R_kN: Positive | None = Field(
        None,
        description="The greatest design reaction in the tests that gave the curve. A short span "
        "may reach it before it reaches the moments.",
    )

    @property
    def has_curve(self) -> bool:
        return any(getattr(self, key) for key in _CURVE)

    def faults(self, *, jointed: bool) -> Iterator[str]:
        """What is wrong with the entry. `jointed` says that it is for a lap or a sleeve."""
        given = [key for key in (*_ELASTIC, "R_kN") if getattr(self, key)]
        if not jointed and (given or not self.has_curve):
            yield (
                f"may give only a curve ({', '.join(_CURVE)}) for an unbroken member: "
                'a stiffness and a resistance are for joint = "lap" or "sleeve"'
            )
        elif given or not self.has_curve:
            yield from (f"lacks {key}" for key in _ELASTIC if key not in given)
        if self.has_curve:
            yield from self._curve_faults()

    def _curve_faults(self) -> Iterator[str]:
        rotations, moments = self.curve_rotation_rad, self.curve_M_kNm
        if len(rotations) != len(moments):
            yield (
                f"has a curve with {len(rotations)} values in curve_rotation_rad and "
                f"{len(moments)} in curve_M_kNm: give one moment for each rotation"
            )
        elif sum(map(bool, moments)) < 2:
            yield "has a curve that is too short: give at least two points with a moment"
        for before, after in pairwise(rotations):
            if after <= before:
                yield (
                    f"has a curve that runs backwards: in curve_rotation_rad, {after:g} follows "
                    f"{before:g}, and each must exceed the last"
                )
                break
        if (most := max(rotations, default=0.0)) > _MOST_ROTATION:
            yield f"has a curve that turns by {most:g}: give radians, up to {_MOST_ROTATION:g}"
        if not self.curve_R_kN:
            yield "has a curve without curve_R_kN: give the greatest design reaction in its tests"
