"""The ways in which a member is held against sway and twist: the `[restraints.NAME]` blocks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Literal, TypeAlias

import numpy as np
from pydantic import Field, ValidationInfo, field_validator

from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.settings.base import Settings
from loadtables.catalogue.settings.tested import tested_problems
from loadtables.core.arrays import Floats
from loadtables.core.text import Text, text
from loadtables.sections.flanges import flanges
from loadtables.standards.cladding import Cladding, CladdingSheet

MOST_ROWS = 12  # of point restraints in a span


class Full(Settings):
    """Full restraint: both flanges are held all along."""

    type: Literal["full"]

    def describe(self) -> Text:
        return text("Both flanges held against sway and twist all along.")


class Points(Settings):
    """Restraints against sway and twist at the supports, and at points between."""

    type: Literal["points"]
    per_span: int = Field(0, ge=0, le=MOST_ROWS, description="Restraints in each span.")
    spacing_mm: float | None = Field(
        default=None,
        ge=100,
        description="In place of per_span: the greatest distance between them, wherever they are.",
    )
    load_at: Literal["worst", "top", "shear-centre", "bottom"] = Field(
        "worst",
        description='Where the load acts. "worst" is the top flange under a downward load and '
        "the bottom flange under an upward one.",
    )
    load_line: Literal["web", "mid-flange", "shear-centre"] | None = Field(
        None,
        description="Where across the section the load acts. It is the web's centre line by "
        'default, or the shear centre with load_at = "shear-centre".',
    )
    load_offset_mm: float = Field(
        0.0,
        ge=-1000,
        le=1000,
        description="From that line to the load, towards the tip of the flange. A negative one is "
        "behind the web.",
    )

    @field_validator("spacing_mm")
    @classmethod
    def _is_alone(cls, spacing: float | None, info: ValidationInfo) -> float | None:
        if spacing and info.data.get("per_span"):
            raise ValueError("must not be given beside per_span: leave out one of them")
        return spacing

    def unbraced_share(self, spans_mm: Floats) -> Floats:
        """The greatest length between two restraints, as a share of each span."""
        if self.spacing_mm:
            return np.minimum(self.spacing_mm / spans_mm, 1.0)
        return np.full(len(spans_mm), 1 / (self.per_span + 1))

    @property
    def line(self) -> Literal["web", "mid-flange", "shear-centre"]:
        return self.load_line or ("shear-centre" if self.load_at == "shear-centre" else "web")

    def describe(self) -> Text:
        return text("{held} {line}", held=self._describe_points(), line=self.describe_line())

    def describe_line(self) -> Text:
        line = {
            "web": text("the web's centre line"),
            "mid-flange": text("the middle of the flange"),
            "shear-centre": text("the shear centre"),
        }[self.line]
        if not (mm := self.load_offset_mm):
            return text("Line of the load: {line}.", line=line)
        if mm > 0:
            return text(
                "Line of the load: {mm:g} mm from {line}, towards the flange's tip.",
                mm=mm,
                line=line,
            )
        return text(
            "Line of the load: {mm:g} mm from {line}, away from the flange's tip.",
            mm=-mm,
            line=line,
        )

    def describe_level(self) -> Text:
        return {
            "worst": text("the flange where it is most destabilising"),
            "top": text("the top flange"),
            "shear-centre": text("the level of the shear centre"),
            "bottom": text("the bottom flange"),
        }[self.load_at]

    def _describe_points(self) -> Text:
        level = self.describe_level()
        if self.spacing_mm:
            return text(
                "Held against sway and twist at the supports and at points anywhere between them, "
                "at most {mm:g} mm apart. Load at {level}.",
                mm=self.spacing_mm,
                level=level,
            )
        if not self.per_span:
            return text(
                "Held against sway and twist at the supports only. Load at {level}.", level=level
            )
        if self.per_span == 1:
            return text(
                "Held against sway and twist at the supports and at mid-span. Load at {level}.",
                level=level,
            )
        return text(
            "Held against sway and twist at the supports and at {count} equally spaced points in "
            "each span. Load at {level}.",
            count=self.per_span,
            level=level,
        )


class SheetingRestraint(Cladding):
    """Restraint by sheeting, which holds the top flange and leaves the bottom flange free."""

    type: Literal["sheeting"]

    def problems(self, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        yield from tested_problems(self.tested, self.source, profiles)
        if self.fastener_tolerance_mm and not self.fastener_mm:
            yield "fastener_tolerance_mm", "needs fastener_mm"
        if self.sheet and self.sheet.t_core < self.sheet.t_mm / 2:
            yield "sheet.coating_mm", "the coating must be under half the thickness"
        if self.sheet and self.sheet.trough_mm >= self.sheet.pitch_mm:
            yield "sheet.trough_mm", f"must be less than the pitch, {self.sheet.pitch_mm:g} mm"

    def screws_off_flange(self, profiles: Iterable[Profile]) -> str | None:
        """The fault of the first profile on which the screws miss the flat of the top flange."""
        return next(filter(None, map(self._screws_off_flange, profiles)), None)

    def _screws_off_flange(self, profile: Profile) -> str | None:
        shape = flanges(profile.section) if profile.drawn else None
        if not self.fastener_mm or not shape:
            return None
        wall, spread = profile.section.wall, self.fastener_tolerance_mm
        bend = wall.r + wall.t_nom / 2
        if bend + spread <= self.fastener_mm <= shape.top.length - bend - spread:
            return None
        line = f"{self.fastener_mm:g}" + (f" ± {spread:g}" if spread else "")
        return (
            f"has its screws {line} mm from the web (fastener_mm), off the flange of "
            f"{profile.name} at t = {profile.t_mm:g} mm, which is flat from {bend:.3g} to "
            f"{shape.top.length - bend:.3g} mm"
        )

    def describe(self) -> Text:
        beside: Text | str = ""
        if self.axial_kN:
            beside = text(" With a factored axial compression of {N:g} kN.", N=self.axial_kN)
        elif self.horizontal_kN_m:
            beside = text(
                " With a factored horizontal load of {w:g} kN/m, either way and at any level. "
                "Any bars must hold the bottom flange both ways.",
                w=self.horizontal_kN_m,
            )
        bars = (text("no sag bars"), text("one sag bar at mid-span"))
        return text(
            "Top flange held by sheeting; bottom flange free, with {bars}.{axial}",
            bars=bars[self.sag_bars]
            if self.sag_bars < len(bars)
            else text("{count} equally spaced sag bars in each span", count=self.sag_bars),
            axial=beside,
        )

    def describe_fixing(self) -> Text:
        """The sheeting and its fixing in words, without the sag bars and the axial force."""
        a, spread = self.fastener_mm, self.fastener_tolerance_mm
        screws: Text | str = text("Screws {a:g} mm from the web. ", a=a) if a else ""
        if a and spread:
            screws = text("Screws {a:g} ± {spread:g} mm from the web. ", a=a, spread=spread)
        C_D = self.C_D_kNm_m
        return text(
            "{sheet}{screws}{tested}{spring}{shear}{source}",
            sheet=_describe_sheet(self.sheet) if self.sheet else "",
            screws=screws,
            tested=text("Springs from tests, for the profiles tested. ") if self.tested else "",
            spring="" if C_D is None else text("C_D = {C_D:g} kNm/m per radian. ", C_D=C_D),
            shear=text("S = {S:g} kN. ", S=self.S_kN) if self.S_kN else "",
            source=text("Source: {source}. ", source=self.source) if self.source else "",
        )


def _describe_sheet(sheet: CladdingSheet) -> Text:
    fixings = {
        ("trough", 1): text("every trough"),
        ("trough", 2): text("every second trough"),
        ("crest", 1): text("every crest"),
        ("crest", 2): text("every second crest"),
    }
    low, high = min(sheet.centres_m), max(sheet.centres_m)
    return text(
        "Trapezoidal steel, {t:g} mm thick and {h:g} mm deep, ribs at {pitch:g} mm, I_eff = {I:g} "
        "cm⁴/m, its {which} flange of {trough:g} mm on the member, screwed in {fixing}; members at "
        "{centres} m; at least {width:g} m along the ribs. ",
        t=sheet.t_mm,
        h=sheet.h_mm,
        pitch=sheet.pitch_mm,
        I=sheet.I_eff_mm4_m / 1e4,
        which=text("narrow") if sheet.position == "positive" else text("wide"),
        trough=sheet.trough_mm,
        fixing=fixings[sheet.fixed_at, sheet.fixed_every],
        centres=text("{low:g} to {high:g}", low=low, high=high)
        if low < high
        else text("{low:g}", low=low),
        width=sheet.roof_width_m,
    )


Restraint: TypeAlias = Annotated[Full | Points | SheetingRestraint, Field(discriminator="type")]
