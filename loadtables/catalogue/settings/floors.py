"""The criteria that limit a beam's span whatever its uniform load: see docs/floors.md."""

from collections.abc import Iterator
from itertools import pairwise

from pydantic import Field

from loadtables.catalogue.settings.base import NotNegative, Positive, Settings
from loadtables.core.text import Text, Value, joined, text


class BeamPointLoad(Settings):
    """A concentrated load anywhere on one member, for strength. Own weight acts beside it."""

    F_kN: Positive = Field(
        description="The load on one member. It is factored, unless the standard gives allowable "
        "loads."
    )
    length_mm: Positive = Field(
        description="Its length along the span. This counts only in web crippling, and a shorter "
        "one is safe."
    )
    permanent_kN_m2: NotNegative = Field(
        0.0,
        description="A load on the area that acts with it, factored likewise. Own weight is "
        "added, with the factor 1.4, or 1 for allowable loads.",
    )
    permanent_kN_m: NotNegative = Field(
        0.0, description="A further such load, on the length of a member."
    )
    stiffened: bool = Field(
        default=False,
        description="The web has a stiffener wherever the load stands, and the pages say so. A "
        "punched web needs this.",
    )
    above_bearings: bool = Field(
        default=True,
        description="The load can stand right above a bearing, where it opposes the reaction. IS "
        "801 and tested joints have no rule for that. If false, the pages ask for a stiffener "
        "there.",
    )

    def permanent(self, centres_m: float) -> float:
        """The load beside it in kN/m, without own weight."""
        return self.permanent_kN_m2 * centres_m + self.permanent_kN_m

    def describe(self, load_basis: str) -> Text:
        stiffen: Value = ""
        if self.stiffened:
            stiffen = text(" Stiffen the web wherever it stands.")
        elif not self.above_bearings:
            stiffen = text(" Where it can stand right above a bearing, stiffen the web.")
        return text(
            "A span with a value under a downward load also carries {F:g} kN on {mm:g} mm, "
            "anywhere on one member, with only {beside} beside it. {basis}{stiffen}",
            stiffen=stiffen,
            F=self.F_kN,
            mm=self.length_mm,
            beside=_with_own_weight(self.permanent_kN_m2, self.permanent_kN_m),
            basis=text("These loads are factored.")
            if load_basis == "design"
            else text("These loads are unfactored."),
        )


class SpanLimit(Settings):
    """The deflection that is allowed at one span."""

    span_m: Positive = Field(description="The span.")
    max_mm: Positive = Field(description="The limit at that span.")


class Sharing(Settings):
    """How many joists share a concentrated load, at some centres or closer."""

    centres_m: Positive = Field(description="The centres.")
    joists: float = Field(ge=1, le=20, description="The effective number of joists.")


class PointDeflection(Settings):
    """A limit on the deflection under a concentrated load, anywhere on the floor."""

    F_kN: Positive = Field(
        description="The unfactored load. It stands at its worst place, which may be the tip of "
        "an overhang."
    )
    max_mm: Positive | None = Field(
        None,
        description="The limit at every span. Give this or `limits`; with both, the lesser counts.",
    )
    limits: tuple[SpanLimit, ...] = Field(
        (),
        max_length=20,
        description="Limits at rising spans. A system's longest span is looked up, on a power law "
        "between two of them. Before the first and after the last, the limit is constant.",
    )
    joists: float | None = Field(
        None,
        ge=1,
        le=20,
        description="The effective number of joists that share the load; 1 by default.",
    )
    sharing: tuple[Sharing, ...] = Field(
        (),
        max_length=12,
        description="In place of `joists`, that number at each of several centres. Between two "
        "centres the lesser number counts, and wider centres are refused.",
    )

    def shared_by(self, centres_m: float) -> float:
        """The effective number of joists. Between two listed centres, the lesser of theirs."""
        if not self.sharing:
            return self.joists or 1.0
        listed = sorted((each.centres_m, each.joists) for each in self.sharing)
        wider = next(i for i, (at, _) in enumerate(listed) if at >= centres_m * (1 - 1e-9))
        exact = listed[wider][0] <= centres_m * (1 + 1e-9)
        return min(
            joists for _, joists in listed[wider if exact else max(wider - 1, 0) : wider + 1]
        )

    def problems(self, centres_m: tuple[float, ...]) -> Iterator[tuple[str, str]]:
        if not self.max_mm and not self.limits:
            yield "max_mm", "is missing: give it, or limits at some spans"
        if any(a.span_m >= b.span_m for a, b in pairwise(self.limits)):
            yield "limits", "must be in order of span, with each span once"
        if self.joists and self.sharing:
            yield "joists", "give either this or sharing, not both"
        listed = [each.centres_m for each in self.sharing]
        if len(set(listed)) < len(listed):
            yield "sharing", "lists the same centres twice"
        if listed and (widest := max(centres_m, default=0.0)) > max(listed) * (1 + 1e-9):
            stop = f"stops at {max(listed):g} m"
            yield "sharing", f"the sharing of the load {stop}: add centres of {widest:g} m to it"

    def describe(self) -> Text:
        limits = [text("{mm:g} mm at {m:g} m", mm=at.max_mm, m=at.span_m) for at in self.limits]
        limits += [text("{mm:g} mm at any span", mm=self.max_mm)] if self.max_mm else []
        shares = [
            text("{n:g} at centres of {mm:g} mm", n=each.joists, mm=each.centres_m * 1e3)
            for each in self.sharing
        ]
        return text(
            "Greatest deflection under {F:g} kN anywhere: {limits}. Joists that share the load: "
            "{number}.",
            F=self.F_kN,
            limits=joined(limits) or "",
            number=joined(shares) or self.joists or 1.0,
        )


class Frequency(Settings):
    """A least natural frequency. The mass is that of the stated load and of own weight."""

    least_Hz: float = Field(gt=0, le=100, description="The least frequency of the lowest mode.")
    load_kN_m2: NotNegative = Field(
        0.0,
        description="The unfactored load on the area whose mass moves with the floor. Own weight "
        "is added. Give this, load_kN_m or both.",
    )
    load_kN_m: NotNegative = Field(
        0.0, description="A further such load, on the length of a member."
    )

    def load(self, centres_m: float) -> float:
        """The load that moves in kN/m, without own weight."""
        return self.load_kN_m2 * centres_m + self.load_kN_m

    def problems(self) -> Iterator[tuple[str, str]]:
        if not self.load_kN_m2 and not self.load_kN_m:
            yield "load_kN_m2", "is missing: give the load that moves with the floor, or load_kN_m"

    def describe(self) -> Text:
        return text(
            "At least {Hz:g} Hz, with the mass of {load}. It is that of the members alone, on "
            "rigid supports.",
            Hz=self.least_Hz,
            load=_with_own_weight(self.load_kN_m2, self.load_kN_m),
        )


def _with_own_weight(on_area: float, on_length: float) -> Value:
    words = text("own weight")
    if on_length:
        words = text("{w:g} kN/m plus {rest}", w=on_length, rest=words)
    return text("{p:g} kN/m² plus {rest}", p=on_area, rest=words) if on_area else words
