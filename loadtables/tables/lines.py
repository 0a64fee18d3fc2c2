"""A line of a table: one case of one profile, with its checks over the spans."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.profiles.steels import require_carbon_steel
from loadtables.catalogue.settings.declared import Declared, DeclaredMember
from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.text import text
from loadtables.sections.shapes.undrawn import NO_RULE
from loadtables.sections.sheet import Sheet
from loadtables.standards.member import Member
from loadtables.standards.sheeting import CoversSheeting, SheetResistances
from loadtables.tables.declared import MemberWithDeclared


@dataclass(frozen=True)
class Case:
    """What sets a line apart from the others of its profile. A part that does not apply is empty.

    `axes` are further columns of `results.csv`, each named with its unit.
    """

    system: str
    restraint: str
    direction: str
    limit: str
    axes: tuple[tuple[str, float | str], ...] = ()


@dataclass(frozen=True, eq=False)
class Diagram:
    """A bending moment diagram: x in m from the left end, M in kNm, sagging positive."""

    x: Floats
    M: Floats
    supports: tuple[float, ...]
    loaded: tuple[tuple[float, float], ...]


@dataclass(frozen=True, eq=False)
class Line:
    """A line without checks must carry a note that puts it out of scope.

    `forces` turns the tabulated loads into named forces, each in its `force_unit`. `diagram`
    takes the governing check and the index of a span, and gives the moments at that check's load.
    """

    case: Case
    checks: Sequence[Check]
    notes: Sequence[Note] = ()
    forces: Callable[[Floats], Mapping[str, Floats]] | None = None
    diagram: Callable[[Check, int], Diagram] | None = None


def force_unit(name: str) -> str:
    return "kNm" if name.endswith("-moment") else "kN/m" if name.endswith("-per-m") else "kN"


class DesignedProfile:
    """One profile on one basis. It keeps the section work that all its tables share."""

    def __init__(self, profile: Profile, basis: Basis) -> None:
        self.profile = profile
        self.basis = basis
        self._by_method: dict[str, DesignedProfile] = {}

    def in_table(self, table: Table) -> "DesignedProfile":
        """The profile as one table designs it, which may be by a `method` of its own."""
        if not table.method:
            return self
        if table.method not in self._by_method:
            basis = table.own_basis(self.basis)
            same = basis is self.basis
            self._by_method[table.method] = self if same else DesignedProfile(self.profile, basis)
        return self._by_method[table.method]

    def on(self, basis: Basis) -> "DesignedProfile":
        """The profile with the same section work, on a basis that differs only in restraints."""
        other = DesignedProfile(self.profile, basis)
        other._member = self._member
        return other

    @cached_property
    def declared(self) -> tuple[Declared, ...]:
        """The blocks that declare values for this profile and thickness."""
        return tuple(block for block in self.basis.declared.values() if block.is_for(self.profile))

    @cached_property
    def member(self) -> Member:
        """With any declared values. Without them it is `calculated`, and may raise as that does."""
        for block in self.declared:
            if isinstance(block, DeclaredMember):
                return MemberWithDeclared(block, lambda: self.calculated)
        return self.calculated

    @property
    def calculated(self) -> Member:
        """The standard's own. Raises `OutOfScope` if the standard does not cover the profile."""
        if isinstance(self._member, OutOfScope):
            raise OutOfScope(self._member.reason)
        return self._member

    @property
    def sheeting(self) -> SheetResistances:
        """As `calculated`, for a sheet or a tray."""
        if isinstance(self._sheeting, OutOfScope):
            raise OutOfScope(self._sheeting.reason)
        return self._sheeting

    @property
    def sheeting_design(self) -> CoversSheeting:
        if not (rules := self.basis.design.sheets):
            standard = self.basis.design.standard
            raise OutOfScope(text("sheeting is not covered under {standard}", standard=standard))
        return rules

    @cached_property
    def _member(self) -> Member | OutOfScope:
        try:
            if self.profile.geometry.sheeting:
                raise OutOfScope(text("sheeting is not a member"))
            require_carbon_steel(self.profile.steel)
            return self.basis.design.member(self.profile.section, self.profile.steel)
        except OutOfScope as refusal:
            return refusal

    @cached_property
    def _sheeting(self) -> SheetResistances | OutOfScope:
        try:
            sheet = self.profile.section
            if not isinstance(sheet, Sheet):
                raise OutOfScope(NO_RULE["corrugated"])
            require_carbon_steel(self.profile.steel)
            return self.sheeting_design.sheeting(sheet, self.profile.steel)
        except OutOfScope as refusal:
            return refusal


_recent: deque[DesignedProfile] = deque(maxlen=8)


def designed(profile: Profile, basis: Basis) -> DesignedProfile:
    """The profile, with the section work that it has if it was designed a moment ago.

    An end bay is mostly the next profile of its range, and one column serves many rafters.
    """
    for subject in tuple(_recent):
        if subject.basis is basis and subject.profile == profile:
            return subject
    _recent.append(subject := DesignedProfile(profile, basis))
    return subject


def refused(case: Case, refusal: OutOfScope) -> Line:
    return Line(case, (), (Note(refusal.reason, out_of_scope=True),))
