"""The spans, joints and overhangs of a beam: the `[systems.NAME]` blocks."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, PrivateAttr

from loadtables.catalogue.problems import shown
from loadtables.catalogue.profiles.profile import Profile
from loadtables.catalogue.settings.base import MayRepeat, Positive, Settings
from loadtables.catalogue.settings.system_products import EndBay, JointLength
from loadtables.catalogue.settings.tested import tested_problems
from loadtables.catalogue.settings.tested_file import TestedFile
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.core.arrays import Bools, Floats
from loadtables.core.text import Text, text

# For each joint, the settings that give its length.
_LENGTHS = {
    "lap": ("lap_mm", "lap_percent", "lap_depths"),
    "sleeve": ("sleeve_mm", "sleeve_percent", "sleeve_depths"),
}
_FIRST_LAP = ("first_lap_mm", "first_lap_percent")
_Pair = Annotated[tuple[Positive, Positive], MayRepeat]


class System(Settings):
    """A structural system: spans in a row. A length in percent is of the tabulated span."""

    spans: int = Field(ge=1, le=8, description="Number of spans.")
    joint: Literal["continuous", "butt", "sleeve", "lap"] = Field(
        default="continuous",
        description="What joins the spans over the inner supports. Only a Z can be lapped. A lap "
        "or a sleeve needs its length, and either `tested` or `rigid`.",
    )
    lap_mm: Positive | None = Field(
        default=None,
        description="The whole length of a lap, centred on the support. It must stop short of "
        "mid-span.",
    )
    lap_percent: Positive | None = Field(
        default=None,
        description="The whole length of a lap, as a percentage of the tabulated span.",
    )
    lap_depths: Positive | None = Field(
        default=None,
        le=30,
        description="The whole length of a lap, as a multiple of each profile's depth. A span "
        "whose middle the lap reaches is out of scope.",
    )
    first_lap_mm: _Pair | None = Field(
        default=None,
        description="For a different lap at the first inner support from each end: how far it "
        "reaches into the end span, and how far into the next span.",
    )
    first_lap_percent: _Pair | None = Field(
        default=None, description="The same two lengths, as percentages of the tabulated span."
    )
    sleeve_mm: Positive | None = Field(
        default=None,
        description="The whole length of a sleeve, centred on the support. It must stop short of "
        "mid-span.",
    )
    sleeve_percent: Positive | None = Field(
        default=None,
        description="The whole length of a sleeve, as a percentage of the tabulated span.",
    )
    sleeve_depths: Positive | None = Field(
        default=None,
        le=30,
        description="The whole length of a sleeve, as a multiple of each profile's depth. A span "
        "whose middle the sleeve reaches is out of scope.",
    )
    lengths: tuple[JointLength, ...] = Field(
        default=(),
        description="The length of the lap or sleeve for particular profiles. Other profiles take "
        "the system's length, and are out of scope if it has none. So is a span whose middle the "
        "joint reaches.",
    )
    sleeves_at: Literal["every", "alternate"] = Field(
        default="every",
        description='Whether there is a sleeve at "every" inner support, or only at "alternate" '
        "ones with a double-span member between them. With alternate sleeves, end bays need a "
        "sleeve at both ends of the line, and a tested curve is refused.",
    )
    first_piece: Literal["double", "single"] = Field(
        default="double",
        description='With alternate sleeves, whether the leftmost member covers a "double" span '
        'or a "single" one.',
    )
    rigid: bool = Field(
        default=False,
        description="Assume, without tests, that the laps or sleeves do not slip. Every table "
        "page says so. A joint that is shorter than the member is deep gets a warning.",
    )
    tested: tuple[TestedJoint, ...] = Field(
        default=(),
        description="The tested joint of each profile and thickness: design values, or allowable "
        "ones under working-stress rules. With a lap or a sleeve, a profile that is not listed is "
        "out of scope.",
    )
    tested_file: str | TestedFile | None = Field(
        default=None, description="A spreadsheet of further tested joints, one to a row."
    )
    source: str = Field(default="", description="The report that `tested` comes from.")
    end_bays: tuple[EndBay, ...] = Field(
        default=(),
        description="Heavier end spans. `{ t_mm, end_t_mm }` gives their thickness for one "
        "tabulated thickness, and takes the range's profile of the same name; `check` and the "
        "cells warn if the range lacks it. `{ profile, end_profile }` names both products. A "
        "profile without an entry is out of scope.",
    )
    end_span_percent: float = Field(
        default=100,
        ge=50,
        le=150,
        description="The length of the two end spans, as a percentage of the tabulated span.",
    )
    overhang_mm: Positive | None = Field(
        default=None, description="The length of an overhang, which may be up to half the end span."
    )
    overhang_percent: Positive | None = Field(
        default=None,
        description="The length of an overhang, as a percentage of the tabulated span.",
    )
    overhangs: Literal["both", "one"] = Field(
        default="both", description='Whether "both" ends overhang, or only "one".'
    )

    _listed_ends: Mapping[str, Profile | None] = PrivateAttr(default_factory=dict)

    def with_ends(self, listed: Mapping[str, Profile | None]) -> "System":
        system = self.model_copy()
        system._listed_ends = listed
        return system

    @property
    def listed_ends(self) -> Mapping[str, Profile | None]:
        """The end bays that are not simply a profile's own section in a thicker strip.

        By a profile's `variants.label`, it gives the one that the range lists for them, or None.
        """
        return self._listed_ends

    def end_bay(self, profile: Profile) -> EndBay | None:
        return next((bay for bay in self.end_bays if bay.is_for(profile)), None)

    def sized_for(self, profile: Profile) -> "System | None":
        """The system with the length of one profile's joints in mm, or None if it lacks one."""
        if not self.jointed:
            return self
        key, percent, depths = _LENGTHS[self.joint]
        mm = (getattr(self, depths) or 0.0) * profile.geometry.depth
        mm = next((each.length_mm for each in self.lengths if each.is_for(profile)), mm)
        if not mm:
            return self if getattr(self, key) or getattr(self, percent) else None
        return self.model_copy(update={key: mm, percent: None, depths: None, "lengths": ()})

    @property
    def joined_supports(self) -> Bools:
        """Whether the member has a joint over each inner support."""
        every = np.full(self.spans - 1, self.joint != "continuous")
        if self.sleeves_at == "alternate":
            every[int(self.first_piece == "single") :: 2] = False
        return every

    @property
    def jointed(self) -> bool:
        return self.joint in _LENGTHS

    @property
    def slips(self) -> bool:
        """Whether its laps or sleeves are tested, and so have a stiffness of their own."""
        return self.jointed and bool(self.tested)

    @property
    def all_tested(self) -> bool:
        """Whether a tested lap or sleeve lies over every inner support."""
        return self.slips and self.sleeves_at == "every"

    @property
    def has_curves(self) -> bool:
        return any(joint.has_curve for joint in self.tested)

    @property
    def has_overhang(self) -> bool:
        return bool(self.overhang_mm or self.overhang_percent)

    @property
    def crosses_support(self) -> bool:
        """Whether the member passes over an inner support."""
        return self.spans > 1 and self.joint != "butt"

    @property
    def scales(self) -> bool:
        """Whether the beam has the same proportions, and so the same statics, at every span."""
        fixed = self.lap_mm, self.first_lap_mm, self.sleeve_mm, self.overhang_mm, self.slips
        return not any(fixed)

    @property
    def span_shares(self) -> list[float]:
        end = self.end_span_percent / 100
        return [end if i in (0, self.spans - 1) else 1.0 for i in range(self.spans)]

    @property
    def _first_laps(self) -> list[tuple[float, float]]:
        """The first lap's reach into the end span and the next, as (mm, percent), if it differs."""
        mm, percent = self.first_lap_mm, self.first_lap_percent
        return list(zip(mm or (0, 0), percent or (0, 0), strict=True)) if mm or percent else []

    def overhang(self, spans_mm: Floats) -> Floats:
        """The length of an overhang as a share of each tabulated span."""
        return _share(self.overhang_mm, self.overhang_percent, spans_mm)

    def reaches(self, spans_mm: Floats) -> Floats:
        """The share of the tabulated span that a joint covers: (tabulated spans, bays, 2 ends)."""
        mm, percent = self.lap_mm or self.sleeve_mm, self.lap_percent or self.sleeve_percent
        reach = np.zeros((len(spans_mm), self.spans, 2))
        reach[:, 1:, 0] = reach[:, :-1, 1] = _share(mm, percent, spans_mm)[:, None] / 2
        reach[:, 1:, 0] *= self.joined_supports
        reach[:, :-1, 1] *= self.joined_supports
        if self._first_laps:
            outer, inner = (_share(mm, percent, spans_mm) for mm, percent in self._first_laps)
            reach[:, 0, 1] = reach[:, -1, 0] = outer
            reach[:, 1, 0] = reach[:, -2, 1] = inner
        return reach

    def problems(self, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        yield from self._contradictions()
        yield from tested_problems(self.tested, self.source, profiles)
        for key, entries in ("lengths", self.lengths), ("end_bays", self.end_bays):
            yield from ((key, fault) for entry in entries for fault in entry.faults(profiles))
        for joint in self.tested if self.joint != "butt" else ():
            for fault in joint.faults(jointed=self.jointed):
                yield "tested", f"{shown(joint.profile)} at {joint.t_mm:g} mm {fault}"

    def _contradictions(self) -> Iterator[tuple[str, str]]:
        for keys in *_LENGTHS.values(), _FIRST_LAP, ("overhang_mm", "overhang_percent"):
            if len(given := [key for key in keys if getattr(self, key)]) > 1:
                yield given[1], f"repeats {given[0]}: give the length or the share"
        for joint, keys in ("lap", _LENGTHS["lap"] + _FIRST_LAP), ("sleeve", _LENGTHS["sleeve"]):
            for key in (key for key in keys if getattr(self, key) and self.joint != joint):
                yield key, f'needs joint = "{joint}", not "{self.joint}"'
        for key in ("rigid", "lengths", "tested", "source"):
            cleated = key in ("tested", "source") and self.crosses_support and self.tested
            if getattr(self, key) and not (self.jointed or cleated):
                yield key, 'is for joint = "lap" or "sleeve": leave it out'
        if self.spans == 1 and self.joint != "continuous":
            yield "joint", f'"{self.joint}" needs at least 2 spans'
        for key in (*_FIRST_LAP, "end_bays", "end_span_percent"):
            if self.spans < 3 and getattr(self, key) not in (None, (), 100):
                yield key, f"needs at least 3 spans, not {self.spans}"
        if "overhangs" in self.model_fields_set and not self.has_overhang:
            yield "overhangs", "needs overhang_mm or overhang_percent"
        yield from self._joint_and_bay_problems()
        yield from self._alternate_problems()

    def _alternate_problems(self) -> Iterator[tuple[str, str]]:
        if self.sleeves_at == "every":
            if self.first_piece == "single":
                yield "first_piece", 'needs sleeves_at = "alternate"'
        elif self.joint != "sleeve":
            yield "sleeves_at", f'needs joint = "sleeve", not "{self.joint}"'
        elif self.spans < 3:
            yield "sleeves_at", f"needs at least 3 spans, not {self.spans}"
        elif self.end_bays and not self.joined_supports[[0, -1]].all():
            yield (
                "end_bays",
                'need a sleeve at both ends: use first_piece = "single", and 4, 6 or 8 spans',
            )
        elif self.has_curves:
            yield (
                "tested",
                "has a curve, which does not cover the supports without a sleeve: give only "
                "stiffness_kNm_rad and M_kNm",
            )

    def _joint_and_bay_problems(self) -> Iterator[tuple[str, str]]:
        if self.rigid and self.tested:
            yield "rigid", "give either tested joints or rigid = true, not both"
        if self.has_curves and (self.has_overhang or self.end_span_percent != 100):
            yield "tested", "has a curve, which is built for equal spans without an overhang"
        if self.end_bays and self.joint == "continuous":
            yield "end_bays", 'a change of thickness needs joint = "lap", "sleeve" or "butt"'
        if any(a.overlaps(b) for a, b in combinations(self.end_bays, 2)):
            yield "end_bays", "lists a thickness twice, or a profile"
        if any(a.overlaps(b) for a, b in combinations(self.lengths, 2)):
            yield "lengths", "lists a profile twice"
        for t_mm, end in ((bay.t_mm, bay.end_t_mm) for bay in self.end_bays):
            if t_mm and end and end < t_mm:
                yield "end_bays", f"end_t_mm = {end:g} must not be under t_mm = {t_mm:g}"

    def unusable(self, spans_m: Sequence[float]) -> Iterator[str]:
        """The reasons why a table of these spans cannot use the system."""
        if self.jointed:
            mm, percent, depths = keys = _LENGTHS[self.joint]
            if not (self.lengths or any(getattr(self, key) for key in keys)):
                yield (
                    f"needs the length of its {self.joint}s: give it {mm} or {percent}, "
                    f"{depths}, or lengths"
                )
            if not (self.rigid or self.tested):
                yield (
                    f"needs tested {self.joint}s with their source, or rigid = true to assume "
                    "that they do not slip"
                )
        if any(self._contradictions()):
            return
        shortest = np.array([min(spans_m) * 1e3])
        for reach, share in zip(self.reaches(shortest)[0], self.span_shares, strict=True):
            if reach.max() >= share / 2:
                yield (
                    f"has a {self.joint} that reaches {reach.max() * shortest[0]:g} mm into a span "
                    f"of {share * min(spans_m):g} m: it must stop short of mid-span"
                )
                break
        if self.overhang(shortest)[0] > self.span_shares[0] / 2:
            yield (
                f"has an overhang of {self.overhang(shortest)[0] * shortest[0]:g} mm beside a span "
                f"of {self.span_shares[0] * min(spans_m):g} m: it may be half the span at most"
            )

    def describe(self) -> Text:
        return text(
            "{spans}{joint}{end_span}{end_bays}{overhang}",
            spans=self._spans(),
            joint=self._alternate() if self.sleeves_at == "alternate" else self._joint(),
            end_span=text(" End spans are {share:g} % of the span.", share=self.end_span_percent)
            if self.end_span_percent != 100
            else "",
            end_bays=self._end_bays(),
            overhang=self._overhang(),
        )

    def _spans(self) -> Text:
        count, length = self.spans, self._joint_length() if self.jointed else ""
        if count == 1:
            return text("One simply supported span.")
        if self.joint == "butt":
            return text("{count} spans, butted and so simply supported.", count=count)
        if self.joint == "sleeve":
            return text("{count} spans with sleeves of {length}.", count=count, length=length)
        if self.joint == "continuous" and self.end_span_percent == 100:
            return text("{count} equal continuous spans.", count=count)
        if self.joint == "continuous":
            return text("{count} continuous spans.", count=count)
        if not self._first_laps:
            return text("{count} spans with laps of {length}.", count=count, length=length)
        outer, inner = (self._length(mm, percent) for mm, percent in self._first_laps)
        return text(
            "{count} spans with laps of {length}; the first from each end reaches {outer} into "
            "the end span and {inner} into the next.",
            count=count,
            length=length,
            outer=outer,
            inner=inner,
        )

    def _joint(self) -> Text | str:
        if self.slips:
            return text(" Joint stiffness and resistance from tests: {source}.", source=self.source)
        if self.joint == "lap":
            return text(" Laps are assumed rigid, with both sections acting; they are not tested.")
        if self.joint == "sleeve":
            return text(" Sleeves are assumed rigid and as strong as the member; not tested.")
        return ""

    def _end_bays(self) -> Text | str:
        if not self.end_bays:
            return ""
        listed = _in_a_row([bay.describe() for bay in self.end_bays])
        if any(bay.end_profile for bay in self.end_bays):
            return text(" End spans: {pairs}.", pairs=listed)
        return text(" Thickness of the end spans: {pairs}.", pairs=listed)

    def _joint_length(self) -> Text:
        mm, percent, depths = (getattr(self, key) for key in _LENGTHS[self.joint])
        usual = text("{times:g} times the depth", times=depths) if depths else None
        if mm or percent:
            usual = self._length(mm, percent)
        if not self.lengths:
            return usual or self._length(mm, percent)
        listed = _in_a_row([each.describe() for each in self.lengths])
        return text("{listed}; otherwise {usual}", listed=listed, usual=usual) if usual else listed

    def _alternate(self) -> Text:
        numbers = ", ".join(str(i + 1) for i in np.flatnonzero(self.joined_supports))
        return text(
            " Sleeves are only at inner support {numbers}, counted from the left; the member is "
            "unbroken over the others.{joint}",
            numbers=numbers,
            joint=self._joint(),
        )

    def _overhang(self) -> Text | str:
        length = self._length(self.overhang_mm, self.overhang_percent)
        if not self.has_overhang:
            return ""
        if self.overhangs == "one":
            return text(" One end overhangs by {length}.", length=length)
        return text(" Both ends overhang by {length}.", length=length)

    @staticmethod
    def _length(mm: float | None, percent: float | None) -> Text:
        if mm:
            return text("{mm:g} mm", mm=mm)
        return text("{share:g} % of the span", share=percent or 0)


def _in_a_row(items: Sequence[Text]) -> Text:
    """The items with semicolons between them. Halving keeps a long list from nesting deeply."""
    if len(items) == 1:
        return items[0]
    half = len(items) // 2
    return text("{first}; {second}", first=_in_a_row(items[:half]), second=_in_a_row(items[half:]))


def _share(mm: float | None, percent: float | None, spans_mm: Floats) -> Floats:
    return (mm or 0.0) / spans_mm + (percent or 0.0) / 100


class Cantilever(System):
    """A member that is built in at one end. It is a built-in system, which no block defines."""

    @property
    def crosses_support(self) -> bool:
        return True

    def describe(self) -> Text:
        return text("A cantilever with a rigid root; the span is its length.")


BUILT_IN: dict[str, System] = {
    **{f"{count}-span": System(spans=count) for count in range(1, 9)},
    "cantilever": Cantilever(spans=1),
}
