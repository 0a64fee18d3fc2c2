"""Tables of kind `portal`: the roof load at which a frame first fails a check, in kN/m2."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import product

import numpy as np

from loadtables.catalogue.kinds.portal import EAVES_HEIGHT, SPACING, PortalTable, sway_name
from loadtables.catalogue.model import Basis
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.mechanics.frame import Mechanism, Response
from loadtables.mechanics.portal import COLUMN, RAFTER, KneeBrace, Portal
from loadtables.tables.lines import Case, DesignedProfile, Line, refused
from loadtables.tables.portal.checks import FrameLimit
from loadtables.tables.portal.loads import LoadedPortal
from loadtables.tables.portal.members import BraceMembers, FramingMembers
from loadtables.tables.portal.profiles import FrameProfile, frame_profile
from loadtables.tables.portal.rules import MemberRule, movement_rules


def portal_lines(subject: DesignedProfile, table: PortalTable) -> Iterator[Line]:
    """A line for each eaves height, spacing and limit. `subject` is the profile of the rafters."""
    profile_of = cache(partial(frame_profile, subject, table))
    for height in table.eaves_heights_m:
        frames = _Frames(table, subject.basis, profile_of, height * 1e3)
        for spacing, limit in product(table.spacings_m, dict.fromkeys(table.limits)):
            case = Case("", "", "down", limit, ((EAVES_HEIGHT, height), (SPACING, spacing)))
            try:
                yield frames.line(case, spacing)
            except OutOfScope as refusal:
                yield refused(case, refusal)
            except Mechanism:
                yield refused(case, OutOfScope(text("the frame is a mechanism")))


@dataclass(eq=False)
class _Frames:
    """The frames of one eaves height. All spans, spacings and combinations are solved together."""

    table: PortalTable
    basis: Basis
    profile_of: Callable[[str], FrameProfile]
    height: float

    def line(self, case: Case, spacing_m: float) -> Line:
        limit, strength = self._limit(case.limit).at_spacing(spacing_m), case.limit == STRENGTH
        warnings = {
            note.text: note
            for members in self._members
            for note in members.profile.notes(members.strut if strength else None)
        }
        notes, forces = [*warnings.values(), *limit.refusals()], limit.loaded.reactions
        return Line(case, list(limit.checks()), notes, forces if strength else None, limit.diagram)

    @cached_property
    def _portal(self) -> Portal:
        table, profile_of, knee = self.table, self.profile_of, self.table.knee
        return Portal(
            np.array(table.spans_m) * 1e3,
            self.height,
            math.radians(table.pitch_deg),
            profile_of("column").bar,
            profile_of("rafter").bar,
            table.bases,
            hinged_eaves=table.eaves != "rigid",
            hinged_apex=table.apex == "pinned",
            knee=KneeBrace(knee.drop_m * 1e3, knee.reach_m * 1e3, profile_of("knee brace").bar)
            if knee
            else None,
        )

    @cached_property
    def _members(self) -> list[FramingMembers | BraceMembers]:
        table, profile_of, portal = self.table, self.profile_of, self._portal
        return [
            FramingMembers(profile_of("column"), portal, COLUMN, table.girts),
            FramingMembers(profile_of("rafter"), portal, RAFTER, table.purlins),
            *([BraceMembers(profile_of("knee brace"), portal)] if table.knee else []),
        ]

    def _strength_rules(self, response: Response) -> list[MemberRule]:
        return [rule for members in self._members for rule in members.rules(response)]

    @memo
    def _loaded(self, *, ultimate: bool) -> LoadedPortal:
        return LoadedPortal.of(self._portal, self.table, self.basis, ultimate=ultimate)

    @memo
    def _limit(self, name: str) -> FrameLimit:
        table, loaded = self.table, self._loaded(ultimate=name == STRENGTH)
        if name == STRENGTH:
            return FrameLimit.search(loaded, self._strength_rules)
        sags = {limit.name: limit for limit in table.deflection_limits}
        sways = {sway_name(limit): limit for limit in table.sway_limits}
        rules = partial(movement_rules, loaded, (sags | sways)[name], sway=name in sways)
        return FrameLimit.search(loaded, rules)
