"""The profiles of a portal's columns, rafters and knee braces, each with its standard's rules."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadtables.catalogue.kinds.portal import PortalTable, frame_rules
from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import text
from loadtables.core.units import GRAVITY
from loadtables.core.working import Working
from loadtables.mechanics.portal import Bar
from loadtables.mechanics.strut import Strut, free_strut
from loadtables.standards.member import SENSES
from loadtables.tables.column.web_rules import web_rules
from loadtables.tables.lines import DesignedProfile, designed

_SIDES = np.array([[0], [1]])


class FrameProfile:
    """A profile as the member `name`. Being symmetric about y, it has one sense of bending."""

    def __init__(self, name: str, subject: DesignedProfile, connectors: float | None) -> None:
        self.name, self.subject, self.connectors = name, subject, connectors
        self.section, self.member = subject.profile.section, subject.calculated
        gross, E = self.section.gross, self.member.E
        if gross.Iyz or gross.beta_u:
            raise OutOfScope(text("a frame needs a section that is symmetric about y"))
        self.column = subject.basis.design.column(self.member)
        least = min(
            min(self.member.stiffness(sense, free=False).second_moments) for sense in SENSES
        )
        self.bar = Bar(E * gross.A, E * least, self.section.mass * GRAVITY)
        self.compressed = self.column.compressed_section("down", free=True, cleated=False)
        self.stretched = self.column.stretched_section("down", free=True, cleated=False, holes=0.0)
        self.web = web_rules(self.member, "down", free=True, cleated=False)

    def strut(self, in_plane: Floats, across: Floats, *, sway: bool = False) -> Strut:
        """The member with these buckling lengths. That `across` the frame holds for twist too."""
        lengths = in_plane, across, across
        strut = free_strut(self.section.gross, self.member.E, self.member.G, lengths, braced=True)
        return replace(strut, connectors=self.connectors, sway=sway)

    def notes(self, strut: Strut | None) -> Iterator[Note]:
        """The warnings on the profile, with those on its buckling as a `strut`."""
        for note in (*self.member.notes, *(self.column.notes(strut) if strut else ())):
            yield note if note.where is None else replace(note, where=note.where.ravel())

    def show_member(self, show: Working) -> None:
        """Show which member is checked, and its own inputs: those of the sheet are a rafter's."""
        profile, side = self.subject.profile, "right" if show.pick(_SIDES) else "left"
        meaning = f"{profile.name} × {profile.t_mm:g}, with any wind from the left"
        show.state("Member", f"{side} {self.name}", meaning=meaning)
        frame_rules(self.subject.basis).show_profile(self.section, profile.steel, show)


def frame_profile(rafter: DesignedProfile, table: PortalTable, member: str) -> FrameProfile:
    """The profile of a member: the one that the table names for it, or else that of the rafters."""
    other = table.profile_of(member)
    if not other:
        return FrameProfile(member, rafter, table.connector_spacing_mm)
    subject = designed(other, rafter.basis)
    try:
        return FrameProfile(member, subject, table.connector_spacing_mm)
    except OutOfScope as refusal:
        reason = text("{profile}: {reason}", profile=other.name, reason=refusal.reason)
        raise OutOfScope(reason) from None
