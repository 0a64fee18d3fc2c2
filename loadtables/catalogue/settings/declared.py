"""Tested or approved values for one profile at one thickness: the `[declared.NAME]` blocks."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Literal, TypeAlias

from pydantic import Field, PrivateAttr, field_validator, model_validator

from loadtables.catalogue.problems import advice, shown
from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.settings.base import Direction, Positive, Settings
from loadtables.core.text import Statement, Text, text
from loadtables.standards.member import SENSES, Member, Sense

Position: TypeAlias = Literal["positive", "negative"]
Curve: TypeAlias = Literal["linear", "quadratic"]
NotGoverning: TypeAlias = Literal["not governing"]
_Faults: TypeAlias = Iterator[tuple[str, str]]

# AISI S100-16 K2.1.2 gives tested values Ω = 1.6 / φ. A partial factor is far below that.
_LEAST_SAFETY_FACTOR = 1.6

_BEARING = "The bearing length at which the values hold."
_REACTION = "Resistance to the reaction."
_M0 = "Where the line of moment against reaction meets the moment axis."
_R0 = "Where the line of moment against reaction meets the reaction axis."
_CURVE = (
    'With M0 and R0: "linear" is M/M0 + R/R0 ≤ 1, and "quadratic" is M/M0 + (R/R0)² ≤ 1. M and R '
    "also stay within their own resistances."
)
_SHEAR = 'Shear resistance, or "not governing" if the source says so.'
_END, _INNER = "End supports, by bearing length.", "Inner supports, by bearing length."


class Support(Settings):
    """The declared values at one kind of support. The name of each begins with its symbol."""

    bearing_mm: Positive | None = Field(None, description=_BEARING)

    def keys(self) -> dict[str, str]:
        """The key of each symbol that a support of this kind can have."""
        return {key.partition("_")[0]: key for key in type(self).model_fields if key[0].isupper()}

    def values(self) -> dict[str, float]:
        """The values that are given, by symbol and in the units of their keys."""
        given = {symbol: getattr(self, key) for symbol, key in self.keys().items()}
        return {symbol: value for symbol, value in given.items() if value}


class SheetEnd(Support):
    """An end support of sheeting."""

    R_kN_m: Positive = Field(description=_REACTION)


class Residual(Settings):
    """The moment that an inner support keeps after it has buckled, as tests give it."""

    min_span_m: Positive = Field(description="The span up to which no moment is left: min L.")
    max_span_m: Positive = Field(description="The span from which the whole is left: max L.")
    M_kNm_m: Positive = Field(description="The whole residual moment: max M_R.")

    @model_validator(mode="after")
    def _in_order(self) -> "Residual":
        if self.min_span_m >= self.max_span_m:
            raise ValueError(f"min_span_m must be less than max_span_m, {self.max_span_m:g}")
        return self


class SheetInner(Support):
    """An inner support of sheeting."""

    M_kNm_m: Positive | None = Field(None, description="Moment resistance over the support.")
    R_kN_m: Positive | None = Field(None, description=_REACTION)
    M0_kNm_m: Positive | None = Field(None, description=_M0)
    R0_kN_m: Positive | None = Field(None, description=_R0)
    residual: Residual | None = Field(
        None,
        description="Under `down`: the moment that is left after the support buckles. It is "
        "interpolated between two bearing lengths if both have one; otherwise the design is "
        "elastic.",
    )


class MemberEnd(Support):
    """An end support of a member."""

    R_kN: Positive = Field(description=_REACTION)


class MemberInner(MemberEnd):
    """An inner support of a member."""

    M0_kNm: Positive | None = Field(None, description=_M0)
    R0_kN: Positive | None = Field(None, description=_R0)


class SheetValues(Settings):
    """The declared values of sheeting in one direction. Under `up` there is no bearing length."""

    M_span_kNm_m: Positive | None = Field(None, description="Moment resistance in the span.")
    V_kN_m: Positive | NotGoverning | None = Field(None, description=_SHEAR)
    I_eff_mm4_m: Positive | None = Field(None, description="Second moment for deflection.")
    end: tuple[SheetEnd, ...] = Field((), description=_END)
    inner: tuple[SheetInner, ...] = Field((), description=_INNER)
    interaction: Curve | None = Field(None, description=_CURVE)


class Declaration(Settings, ABC):
    """The declared characteristic values of a profile, each in place of the calculated one."""

    kind: str
    profile: str = Field(description="The name of the profile.")
    t_mm: Positive = Field(description="Its nominal thickness. Values are never scaled to another.")
    source: str = Field(description="Name the approval or the test report; pages print it.")
    gamma_M: float = Field(
        ge=1,
        le=3,
        description="Divides every resistance: the source's partial or safety factor. It must be "
        "at least 1.6 where the standard gives allowable loads.",
    )

    @field_validator("source")
    @classmethod
    def _says_something(cls, source: str) -> str:
        if not source.strip():
            raise ValueError("name the approval or the test report")
        return source

    def is_for(self, profile: Profile) -> bool:
        return self.profile == profile.name and abs(self.t_mm - profile.t_mm) < 1e-9

    def problems(
        self, declared: Mapping[str, "Declaration"], load_basis: str, profiles: Sequence[Profile]
    ) -> _Faults:
        named = [profile for profile in profiles if profile.name == self.profile]
        matching = [profile for profile in named if self.is_for(profile)]
        if profiles and not named:
            hint = advice(self.profile, dict.fromkeys(profile.name for profile in profiles))
            yield "profile", f"{shown(self.profile)} is not among the profiles; {hint}"
        elif named and not matching:
            known = ", ".join(f"{profile.t_mm:g}" for profile in named)
            yield "t_mm", f"{shown(self.profile)} is not made in {self.t_mm:g} mm, but in {known}"
        elif matching and matching[0].geometry.sheeting != (self.kind == "sheeting"):
            shape = matching[0].geometry.shape
            yield "kind", f"{shown(self.kind)} does not suit {shown(self.profile)}, a {shape}"
        elif matching and matching[0].geometry.shape == "tray" and not getattr(self, "s1_mm", None):
            yield "s1_mm", "is missing: give the greatest s_1 at which a tray's values hold"
        for name, other in declared.items():
            if other is self:
                break
            if (other.profile, other.t_mm) == (self.profile, self.t_mm) and (
                other.cases() & self.cases()
            ):
                yield "", f"declares the same values as [declared.{name}]: remove one"
        if load_basis == "allowable" and self.gamma_M < _LEAST_SAFETY_FACTOR:
            yield (
                "gamma_M",
                f"{self.gamma_M:g} is a partial factor, but this basis gives allowable loads: "
                f"give the safety factor, at least {_LEAST_SAFETY_FACTOR:g}",
            )
        if not self.symbols():
            yield "", "declares nothing: add a moment, a shear, a reaction or a second moment"
        yield from self._value_problems()

    @abstractmethod
    def cases(self) -> set[tuple[object, ...]]:
        """The cases that it declares values for. No two blocks of a profile may share one."""

    @abstractmethod
    def symbols(self) -> list[str]:
        """The symbols of the quantities that it declares."""

    @abstractmethod
    def _value_problems(self) -> _Faults: ...


class DeclaredSheeting(Declaration):
    """The declared values of one metre's width of sheeting, in one position."""

    kind: Literal["sheeting"]
    position: Position = Field(
        "positive",
        description="The position in which it was tested. Add another block for the other "
        "position.",
    )
    fixed_every: Literal[1, 2] = Field(
        1,
        description="The values under `up` hold for a fixing in every trough (1) or every second "
        "one (2). For the other fixing, add a block with `up` alone.",
    )
    s1_mm: Positive | None = Field(
        None, description="The greatest s_1 at which the values hold. A liner tray needs it."
    )
    down: SheetValues | None = Field(None, description="The values under pressure.")
    up: SheetValues | None = Field(
        None,
        description="The values under suction, without bearing lengths. With M0 and R0, moment "
        "and reaction are checked together as `bending+reaction`.",
    )

    def under(self, direction: Direction) -> SheetValues | None:
        return self.down if direction == "down" else self.up

    @property
    def has_residual(self) -> bool:
        return bool(self.down and any(support.residual for support in self.down.inner))

    def cases(self) -> set[tuple[object, ...]]:
        down = {(self.position, "down")} if self.down else set()
        return {*down, *([(self.position, "up", self.fixed_every)] if self.up else [])}

    def symbols(self) -> list[str]:
        both = [values for values in (self.down, self.up) if values]
        inner = {symbol for way in both for support in way.inner for symbol in support.values()}
        given = {
            "M_F": any(way.M_span_kNm_m for way in both),
            "I_eff": any(way.I_eff_mm4_m for way in both),
            "V": any(way.V_kN_m for way in both),
            "R_A": any(way.end for way in both),
            "M_B": "M" in inner,
            "R_B": "R" in inner,
            "M_0, R_0": "M0" in inner,
            "M_R": self.has_residual,
        }
        return [symbol for symbol, declared in given.items() if declared]

    def _value_problems(self) -> _Faults:
        for key, values in ("down", self.down), ("up", self.up):
            if values:
                for place, message in _support_problems(values, pressing=key == "down"):
                    yield f"{key}.{place}", message
                for fault in _residual_faults(values, pressing=key == "down"):
                    yield f"{key}.inner", fault


class DeclaredMember(Declaration):
    """The declared values of a member that is held all along. `down` compresses its top flange."""

    kind: Literal["beam"]
    M_down_kNm: Positive | None = Field(None, description="Moment resistance, bending down.")
    M_up_kNm: Positive | None = Field(None, description="Moment resistance, bending up.")
    V_kN: Positive | None = Field(None, description="Shear resistance.")
    I_eff_down_mm4: Positive | None = Field(None, description="Second moment, bending down.")
    I_eff_up_mm4: Positive | None = Field(None, description="Second moment, bending up.")
    E_MPa: Positive | None = Field(
        None, description="Needed for deflection where the standard does not cover the profile."
    )
    end: tuple[MemberEnd, ...] = Field((), description=_END)
    inner: tuple[MemberInner, ...] = Field(
        (),
        description="Inner supports, by bearing length. They are used where the member passes "
        "over a support without a tested joint. M0 and R0 apply where the bottom flange is "
        "compressed.",
    )
    interaction: Curve | None = Field(None, description=_CURVE)

    _exceeded: Mapping[Sense, float] = PrivateAttr(default_factory=dict)

    @property
    def exceeded(self) -> Mapping[Sense, float]:
        """The calculated moment resistances that lie below the declared ones, in Nmm."""
        return self._exceeded

    def compared_with(self, member: Member) -> "DeclaredMember":
        block = self.model_copy()
        block._exceeded = {
            sense: calculated
            for sense in SENSES
            if (M := getattr(self, f"M_{sense}_kNm"))
            and M * 1e6 / self.gamma_M > (calculated := member.moment(sense, free=False).value)
        }
        return block

    def cases(self) -> set[tuple[object, ...]]:
        return {()}

    def symbols(self) -> list[str]:
        given = {
            "M_down": self.M_down_kNm,
            "M_up": self.M_up_kNm,
            "V": self.V_kN,
            "I_eff,down": self.I_eff_down_mm4,
            "I_eff,up": self.I_eff_up_mm4,
            "R_end": self.end,
            "R_inner": self.inner,
            "M_0, R_0": self.interaction,
        }
        return [symbol for symbol, declared in given.items() if declared]

    def _value_problems(self) -> _Faults:
        yield from _support_problems(self, pressing=True)


Declared: TypeAlias = DeclaredSheeting | DeclaredMember


def declared_statements(
    declared: Mapping[str, Declared],
    kind: str,
    names: Sequence[str] | None,
    unused: Callable[[Declared], Collection[str]],
) -> list[Statement]:
    """The statements of the declared values that a table uses, and of their sources."""
    groups: dict[tuple[str, str], list[Declaration]] = {}
    for block in declared.values():
        if block.kind == kind and block.profile in (names or [block.profile]):
            left_out = unused(block)
            if used := [symbol for symbol in block.symbols() if symbol not in left_out]:
                groups.setdefault((block.source, ", ".join(used)), []).append(block)
    return [
        Statement(
            text("Declared values"),
            text(
                "{symbols} of {names}, from {source}.",
                symbols=symbols,
                names=profile_list(blocks),
                source=source,
            ),
        )
        for (source, symbols), blocks in groups.items()
    ]


def unused_statements(declared: Mapping[str, Declared]) -> list[Statement]:
    """The statement that a table uses no declared values, which may be below the calculated."""
    if not any(block.kind == "beam" for block in declared.values()):
        return []
    words = text("They hold for beam tables only. Every value here is calculated.")
    return [Statement(text("Declared values"), words)]


def profile_list(blocks: Sequence[Declaration]) -> Text:
    """The profiles and thicknesses of some declarations, in words and each once."""
    unique = list({(block.profile, block.t_mm): block for block in blocks}.values())
    if len(unique) == 1:
        return text("{name} × {t:g} mm", name=unique[0].profile, t=unique[0].t_mm)
    half = len(unique) // 2
    first, second = profile_list(unique[:half]), profile_list(unique[half:])
    return text("{first}; {second}", first=first, second=second)


def _residual_faults(values: SheetValues, *, pressing: bool) -> Iterator[str]:
    for support in values.inner:
        if not (residual := support.residual):
            continue
        if not pressing:
            yield "a residual moment holds only under pressure: give it under down"
        elif not (support.M_kNm_m and support.R_kN_m):
            yield "a residual moment needs the M_kNm_m and R_kN_m of the same tests beside it"
        elif residual.M_kNm_m > support.M_kNm_m:
            yield (
                f"the residual moment, {residual.M_kNm_m:g} kNm/m, must not exceed the support's "
                f"M_kNm_m, {support.M_kNm_m:g}"
            )


def _support_problems(values: SheetValues | DeclaredMember, *, pressing: bool) -> _Faults:
    """The faults in declared support values. `pressing` says that the load presses on them."""
    lists: dict[str, Sequence[Support]] = {"end": values.end, "inner": values.inner}
    for key, supports in lists.items():
        lengths = [support.bearing_mm for support in supports]
        if pressing and None in lengths:
            yield key, "give bearing_mm with each set of values"
        elif not pressing and (any(lengths) or len(lengths) > 1):
            yield key, "a support under suction has one set of values, without bearing_mm"
        elif len(set(lengths)) < len(lengths):
            yield key, "lists a bearing length twice"
        if any(a.values().keys() != b.values().keys() for a, b in combinations(supports, 2)):
            yield key, "give the same values at every bearing length"
    intercepts = {"M0", "R0"} & {symbol for inner in values.inner for symbol in inner.values()}
    if len(intercepts) == 1:
        yield "inner", "give both M0 and R0, or neither"
    elif intercepts and not values.interaction:
        yield "interaction", 'is missing: with M0 and R0, say "linear" or "quadratic"'
    elif values.interaction and not intercepts:
        yield "interaction", "needs M0 and R0 under inner"
