"""The parts of a system that go with one product: its end bays, and the length of its joints."""

from collections.abc import Iterator, Sequence

from pydantic import Field, model_validator

from loadtables.catalogue.problems import advice, shown
from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.settings.base import Positive, Settings
from loadtables.core.text import Text, Value, text

# Sections whose depths differ by more than this share cannot be lapped or sleeved together.
_DEPTH_TOLERANCE = 0.02


class ForProducts(Settings):
    """An entry for the profiles of one name, of one thickness, or of both."""

    profile: str | None = Field(None, description="The name of the tabulated profile.")
    t_mm: Positive | None = Field(None, description="Its nominal thickness.")

    def is_for(self, profile: Profile) -> bool:
        return self.profile in (None, profile.name) and self.t_mm in (None, profile.t_mm)

    def overlaps(self, other: "ForProducts") -> bool:
        pairs = (self.profile, other.profile), (self.t_mm, other.t_mm)
        return all(None in pair or pair[0] == pair[1] for pair in pairs)

    def faults(self, profiles: Sequence[Profile]) -> Iterator[str]:
        if self.profile:
            yield from _lacking(self.profile, self.t_mm, profiles)

    @property
    def _products(self) -> Value:
        return (
            _product(self.profile, self.t_mm)
            if self.profile
            else text("t = {t:g} mm", t=self.t_mm or 0)
        )


class JointLength(ForProducts):
    """The lap or the sleeve of one profile."""

    profile: str = Field(description="The name of the profile.")
    length_mm: Positive = Field(description="Whole length, centred on the support.")

    def describe(self) -> Text:
        return text("{mm:g} mm for {profile}", mm=self.length_mm, profile=self._products)


class EndBay(ForProducts):
    """The two end spans that go with some inner ones: a thicker strip, or a named product."""

    end_profile: str | None = Field(
        None,
        description="The profile of the two end spans. It must have the shape of the inner one, a "
        "depth within 2 % of it, and no less thickness, yield strength or I_y.",
    )
    end_t_mm: Positive | None = Field(
        None,
        description="The nominal thickness of the two end spans. Beside `end_profile` it is "
        "needed only if that name has several thicknesses.",
    )

    @model_validator(mode="after")
    def _complete(self) -> "EndBay":
        if not (self.profile and self.end_profile) and not (self.t_mm and self.end_t_mm):
            raise ValueError("give t_mm and end_t_mm, or profile and end_profile")
        if self.end_profile and not self.profile:
            raise ValueError("end_profile needs profile: name the inner spans that it goes with")
        return self

    def products(self, profiles: Sequence[Profile]) -> list[Profile]:
        """The profiles of a range that `end_profile` names."""
        named = (profile for profile in profiles if profile.name == self.end_profile)
        return [profile for profile in named if self.end_t_mm in (None, profile.t_mm)]

    def faults(self, profiles: Sequence[Profile]) -> Iterator[str]:
        yield from super().faults(profiles)
        if self.end_profile:
            yield from _lacking(self.end_profile, self.end_t_mm, profiles)
        if len(ends := self.products(profiles)) > 1:
            yield f"{shown(self.end_profile)} is made in several thicknesses: give end_t_mm"
        for inner in filter(self.is_for, profiles) if len(ends) == 1 else ():
            if unlike := _unlike(inner, ends[0]):
                pair = f"{shown(self.end_profile)} cannot be the end bay of {shown(inner.name)}"
                yield f"{pair} at {inner.t_mm:g} mm: {unlike}"

    def describe(self) -> Text:
        if self.end_profile:
            end = _product(self.end_profile, self.end_t_mm)
            return text("{end} for {profile}", end=end, profile=self._products)
        if self.profile:
            return text("{mm:g} mm for {profile}", mm=self.end_t_mm or 0, profile=self._products)
        return text("{end:g} mm for t = {t:g} mm", end=self.end_t_mm or 0, t=self.t_mm or 0)


def _product(name: str, t_mm: float | None) -> Value:
    return text("{name} × {t:g} mm", name=name, t=t_mm) if t_mm else name


def _lacking(name: str, t_mm: float | None, profiles: Sequence[Profile]) -> Iterator[str]:
    made = [profile.t_mm for profile in profiles if profile.name == name]
    if profiles and not made:
        hint = advice(name, dict.fromkeys(profile.name for profile in profiles))
        yield f"{shown(name)} is not among the profiles; {hint}"
    elif made and t_mm and t_mm not in made:
        yield f"{shown(name)} is not made in {t_mm:g} mm, but {', '.join(f'{t:g}' for t in made)}"


def _unlike(inner: Profile, end: Profile) -> str:
    """Why a product is no end bay. The joint is checked as the inner one, so none may be weaker."""
    if not (inner.drawn and end.drawn):
        return "both need their geometry"
    if end.geometry.shape != inner.geometry.shape:
        return "their shapes differ"
    if abs(end.geometry.depth / inner.geometry.depth - 1) > _DEPTH_TOLERANCE:
        return "their depths differ"
    if end.t_mm < inner.t_mm or end.steel.fy < inner.steel.fy:
        return "it is thinner, or of a weaker steel"
    return "it has the lower I_y" if end.section.gross.Iy < inner.section.gross.Iy else ""
