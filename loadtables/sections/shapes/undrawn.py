"""Profiles that no rule covers. They state a depth and a mass, and their values are declared."""

from collections.abc import Callable
from typing import Annotated

from loadtables.core.text import Text, text
from loadtables.sections.section import Undrawn, Wall
from loadtables.sections.shapes.described import Depth, means

NO_RULE = {
    "embossed": text("the standard has no rule for embossed decks"),
    "corrugated": text("the standard has no rule for corrugated sheets"),
    "curved": text("the standard has no rule for curved sheets"),
    "holed": text("the standard has no rule for sheets with holes"),
    "plank": text("the standard has no rule for planks"),
}
_NO_GEOMETRY = text("the profile has no geometry")


def _sheet(shape: str, reason: Text) -> Callable[..., Undrawn]:
    def undrawn(
        wall: Wall,
        *,
        h_mm: Depth,
        mass_kg_m2: Annotated[float, means("The mass of a square metre.")],
        pitch_mm: Annotated[
            float, means("From rib to rib. Screws and concentrated loads need it.")
        ] = 0.0,
    ) -> Undrawn:
        return Undrawn(shape, wall, h_mm, mass_kg_m2, sheeting=True, reason=reason, pitch=pitch_mm)

    return undrawn


def member(
    wall: Wall, *, h_mm: Depth, mass_kg_m: Annotated[float, means("The mass of one metre.")]
) -> Undrawn:
    return Undrawn("declared-member", wall, h_mm, mass_kg_m, sheeting=False, reason=_NO_GEOMETRY)


SHAPES = {
    "declared-member": member,
    "declared-sheet": _sheet("declared-sheet", _NO_GEOMETRY),
    **{shape: _sheet(shape, reason) for shape, reason in NO_RULE.items()},
}
