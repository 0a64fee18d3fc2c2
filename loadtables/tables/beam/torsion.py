"""Bending with torsion between point restraints, for beams and for studs. Loads are in N/mm."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

import numpy as np

from loadtables.catalogue.settings.restraints import Points
from loadtables.catalogue.settings.table import Direction
from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Check
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.spaced_rows import BoundedPlaces
from loadtables.mechanics.torsion import TorsionActions, TorsionPlaces
from loadtables.mechanics.torsion_stresses import unit_stresses
from loadtables.sections.load_lines import loaded_flange
from loadtables.sections.section import Section
from loadtables.standards.member import Member, Sense, TorsionRule
from loadtables.tables.beam.checks import JUST_MET, SIGNS, Candidates, Loading

NAME = "bending+torsion"
Places: TypeAlias = TorsionPlaces | BoundedPlaces


def between(restraint: Points, places: TorsionPlaces, spans: Floats) -> Places:
    """The `places`, which are for the restraint's `per_span`, or with a spacing their bounds."""
    return BoundedPlaces(places, restraint.spacing_mm / spans) if restraint.spacing_mm else places


def eccentricity(section: Section, restraint: Points, direction: Direction) -> float:
    """From the shear centre to the line of the load, towards +y."""
    hung = restraint.load_at == "bottom" or (restraint.load_at == "worst" and direction == "up")
    flange = loaded_flange(section, top=not hung)
    centre = section.gross.shear_centre[0]
    lines = {"web": flange.web, "mid-flange": flange.middle, "shear-centre": centre}
    y = lines[restraint.line] + flange.side * restraint.load_offset_mm
    return round(y - centre, 6)  # so that a symmetric section has none at all


@dataclass(frozen=True, eq=False)
class TwistedMember:
    """The `places` of a member that a load, `e` off its shear centre, bends in one sense.

    `sign` is that of their moment under a downward load, and `direction` 1 for such a load.
    """

    section: Section
    member: Member
    sense: Sense
    places: Places
    spans: Floats
    e: float
    sign: int
    direction: int

    @cached_property
    def rule(self) -> TorsionRule:
        return self.member.bending_torsion(self.sense)

    @cached_property
    def loads(self) -> Floats:
        """The load at which the rule is just met: (spans, places)."""
        usage = self.rule.utilisation(self._actions, SILENT) * self.places.bent(self.sign)
        return quotient(1.0, usage)

    def working(self, q: float, show: Working) -> None:
        """Show the actions and the utilisation under the load `q`, at one span and place."""
        L, how = show.pick(self.spans[:, None]), "by three bimoments"
        actions = TorsionActions(*(self.direction * q * each for each in self._actions))
        e = show(
            "e", self.e, "mm", meaning="from the shear centre to the line of the load, along y"
        )
        show("I_w", unit_stresses(self.section).I_w, "mm⁶")
        show("λ_T", self._slenderness * L, meaning="the span times √(G I_t / (E I_w))")
        (M, M_s, B), (V, V_s, T_w) = actions.direct, actions.shear
        if isinstance(self.places, BoundedPlaces):
            show(
                "s", self.places.spacing[:, None] * L, "mm", meaning="greatest spacing of the rows"
            )
            how = "a bound for any placing of the rows, as the torques are"
        elif show.pick(self.places.model):
            how += ", with the joints free to warp"
        show("c_M", M / (q * L**2), meaning="M_Ed / (q L²)")
        show("c_B", B / (q * e * L**2), meaning=f"B_Ed / (q e L²), {how}")
        show("M_Ed", M, "kNm", "c_M q L²")
        if self.section.gross.Iyz:
            show(
                "M_s,Ed", M_s, "kNm", meaning="as on supports at every restraint: it sets the sway"
            )
            show("V_s,Ed", V_s, "kN", meaning="the shear force that goes with it")
        show("B_Ed", B, "N mm²", "c_B q e L²")
        show("V_z,Ed", V, "kN", meaning="shear force at x")
        show("T_w,Ed", T_w, "Nmm", meaning="warping torque")
        show("T_t,Ed", actions.T_t, "Nmm", meaning="St Venant's torque")
        self.rule.utilisation(actions, show)

    @cached_property
    def _slenderness(self) -> float:
        return unit_stresses(self.section).slenderness(self.member.E, self.member.G)

    @cached_property
    def _actions(self) -> TorsionActions:
        return _actions(self.places, tuple(self.spans.tolist()), self._slenderness, self.e)


@lru_cache(maxsize=8)
def _actions(places: Places, spans: tuple[float, ...], lam: float, e: float) -> TorsionActions:
    """Both directions of the load share them."""
    return places.actions(np.array(spans), lam, e)


def beam_checks(
    loading: Loading, section: Section, member: Member, restraint: Points, e: float
) -> list[Check]:
    """One for each sense of bending, and none for a load through the shear centre."""
    return [
        _check(
            loading,
            TwistedMember(
                section, member, loading.sense(sign), at, loading.spans, e, sign, loading.sign
            ),
        )
        for sign in SIGNS
        if e
        and (
            at := between(
                restraint, loading.statics.twisted(restraint.per_span, sign), loading.spans
            )
        )
    ]


def _check(loading: Loading, twisted: TwistedMember) -> Check:
    def loads(show: Working) -> Floats:
        if show:
            twisted.working(show.pick(show("q", twisted.loads, "kN/m", meaning=JUST_MET)), show)
        return twisted.loads

    rule, among = twisted.rule, Candidates(twisted.places.pattern, twisted.places.x)
    return loading.check(NAME, rule.clause, rule.criterion, among, loads)
