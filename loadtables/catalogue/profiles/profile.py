"""One profile of a range."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from loadtables.core.checks import OutOfScope
from loadtables.sections.section import Section, Undrawn
from loadtables.standards.steel import Steel

_NOT_OUTLINE = ("name", "t_mm", "r_mm", "coating_mm", "grade", "fy_MPa", "fu_MPa", "price_per_m")


@dataclass(frozen=True)
class Profile:
    """One profile at one nominal thickness; the two identify it.

    `columns` holds what defines it, in metric units and with `[defaults]` filled in. `extra`
    holds the user's own columns, as text. `geometry` always has `shape`, `wall`, `depth`, `mass`
    and `sheeting`; the mass of sheeting is that of a square metre.
    """

    name: str
    t_mm: float
    geometry: Section | Undrawn
    steel: Steel
    columns: Mapping[str, object] = field(default_factory=dict)
    extra: Mapping[str, str] = field(default_factory=dict)
    price_per_m: float | None = None
    family: str = ""

    @cached_property
    def size(self) -> str:
        """What the thicknesses of one outline have in common, whether or not they share a name."""
        outline = sorted((k, v) for k, v in self.columns.items() if k not in _NOT_OUTLINE)
        return repr(outline) if self.drawn else self.name

    @property
    def drawn(self) -> bool:
        """Whether it has a `section`."""
        return isinstance(self.geometry, Section)

    @property
    def section(self) -> Section:
        """Its cross-section. Raises `OutOfScope` for a profile that has only declared values."""
        if isinstance(self.geometry, Undrawn):
            raise OutOfScope(self.geometry.reason)
        return self.geometry
