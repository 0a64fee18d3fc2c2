"""The strength of a beam under a concentrated load F, with a permanent load beside it.

The beam's usual checks are run on the statics of these loads. Their load q then stands for F / L,
and the permanent load rises and falls with it. Forces are in N, and loads in N/mm.

F is tried at 41 or more places in each span and overhang. A utilisation is one over the factor on
both loads at which a rule is just met. Moments are elastic, even with a tested curve. If F can
stand above a bearing, each bearing is checked with and without an opposed load. Near an end, the
web under F cripples as at an end, even on cleats. Between point restraints, F acts at the
restraint's `load_at` and `load_line`. Under sheeting, `analysis = "line"` plays no part.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from loadtables.catalogue.settings.floors import BeamPointLoad
from loadtables.catalogue.settings.presentation import OWN_WEIGHT_FACTOR
from loadtables.catalogue.settings.restraints import Points, Restraint, SheetingRestraint
from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Check, Note, OutOfScope, Place
from loadtables.core.text import Text, remedied, text
from loadtables.core.units import GRAVITY
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.point_load.beam import PointLoadedBeam
from loadtables.standards.member import SENSES, Bearing, CrossSection
from loadtables.tables.beam import bearings, torsion
from loadtables.tables.beam.floors import statics
from loadtables.tables.beam.floors.criterion import Findings, not_carried, stated
from loadtables.tables.beam.floors.statics import PointStatics
from loadtables.tables.beam.lines import LoadedBeam
from loadtables.tables.beam.loaded_section import LoadedSection, lowered_by_declared

NAME = "point-load"
# In depths: within this clear distance, every standard takes a load to be by an end or a bearing.
_NEAR, _NEAR_IF_OPPOSED = 1.5, 2.5
_ON_A_TIP = 3.0
_NOISE = 1e-6
_UNDER_THE_LOAD = "the web under the load"


class _Worked(NamedTuple):
    """One of the beam's usual checks, and the same as a check of the concentrated load."""

    usual: Check
    check: Check


def own_weight(beam: LoadedBeam) -> float:
    """That of the heaviest section, without laps, in N/mm."""
    return GRAVITY * max(part.profile.geometry.mass for part in beam.parts)


class PointLoadStrength:
    """`beam` is under a downward uniform load on any set of its spans."""

    def __init__(self, beam: LoadedBeam, load: BeamPointLoad, centres_m: float) -> None:
        self.beam, self.load, self.L = beam, load, beam.loading.spans
        self.plain, self.supports = beam.assembly.statics.beam, beam.table.supports
        factored = beam.inner[0].subject.basis.design.load_basis == "design"
        self.factor = OWN_WEIGHT_FACTOR if factored else 1.0
        self.F, self.permanent = load.F_kN * 1e3, load.permanent(centres_m)
        self.g = self.permanent + self.factor * own_weight(beam)
        self.opposes = load.above_bearings and not (load.stiffened or self.supports.cleats)
        self.uniform = self.g * self.L / self.F

    def findings(self, name: str, restraint: Restraint) -> Findings:
        """Under the restraint of this `name`."""
        try:
            return self._findings(name, restraint)
        except OutOfScope as refusal:
            return Findings([], [Note(self._unchecked(refusal.reason), out_of_scope=True)])

    def _unchecked(self, reason: Text) -> Text:
        words = text("the concentrated load cannot be checked: {reason}", reason=reason)
        remedy = "for a web that is stiffened under the load, set point_load.stiffened = true"
        if self.opposes:
            remedy += ", or above_bearings = false if it is stiffened only above the bearings"
        return words if self.load.stiffened else remedied(words, remedy)

    def _findings(self, name: str, restraint: Restraint) -> Findings:
        parts, free = self._moving.parts, isinstance(restraint, Points)
        sections = [part.under(restraint) for part in parts]
        webs: list[CrossSection] = []
        found: list[_Worked] = []
        if isinstance(restraint, SheetingRestraint):
            purlins = [purlin for purlin, _ in self.beam.runs(name)[0]]
            sections = [p.sheeted(q, restraint) for p, q in zip(parts, purlins, strict=True)]
            webs = [purlin.cross_section for purlin in purlins]
            found += self._free_flange(name, restraint)
        elif not self.load.stiffened:
            webs = [part.subject.calculated for part in parts]
        if isinstance(restraint, Points):
            found += self._between_restraints(restraint)
        found = [*self._of_sections(sections, webs, free), *found]
        checked = _worst([each for each in found if not each.usual.refusal])
        notes = [
            Note(self._unchecked(usual.refusal), out_of_scope=True, where=usual.load == 0)
            for usual, _ in found
            if usual.refusal
        ]
        notes += [*_failures(checked), *self._omitted(checked, free)]
        return Findings([each.check for each in checked], notes)

    @cached_property
    def _near(self) -> Floats:
        """How near the load's middle must be to an end or a support, as a share of the span."""
        bearing = max(self.supports.end_mm or 0.0, self.supports.inner_mm or 0.0)
        return (_NEAR * self._depth + (self.load.length_mm + bearing) / 2) / self.L

    @cached_property
    def _depth(self) -> float:
        return max(part.profile.geometry.depth for part in self.beam.parts)

    @cached_property
    def _moving(self) -> LoadedBeam:
        return self._under(statics.for_sections(self.plain, self.uniform, self._near))

    def _under(self, loaded: PointLoadedBeam) -> LoadedBeam:
        """If the load can stand right above a bearing, that counts as opposed wherever it is."""
        supports = self.supports.model_copy(
            update={"opposed": self.opposes or self.supports.opposed}
        )
        table = self.beam.table.model_copy(update={"supports": supports, "wall": False})
        return LoadedBeam(statics.under(self.beam.assembly, loaded), table, "down", self.L)

    def _of_sections(
        self, sections: Sequence[CrossSection], webs: Sequence[CrossSection], free: bool
    ) -> list[_Worked]:
        """A declared reaction is that of a support, so the `webs` under the load are calculated."""
        moving = self._moving
        found = [*moving.strength(tuple(sections), free)]
        for part, web in () if self.load.stiffened else zip(moving.parts, webs, strict=True):
            crippled = [*self._under_the_load(part, web, free)]
            found += lowered_by_declared(part.loading, crippled, part.declared_share())
        return self._of_the_load(moving, found)

    def _under_the_load(
        self, part: LoadedSection, section: CrossSection, free: bool
    ) -> Iterator[Check]:
        """Web crippling, with the load clear of the ends and the bearings, and then near them."""
        own, near = part.loading.statics, self._near[:, None] + _NOISE
        seat = partial(Bearing, self.load.length_mm, anywhere=True)
        assert isinstance(own, PointStatics)
        words = ", in ".join(filter(None, (_UNDER_THE_LOAD, part.loading.member)))
        loading, from_ends = replace(part.loading, member=words), own.from_ends()
        seats = {
            seat(clear_end=np.inf): np.ones(from_ends.shape, dtype=bool),
            seat(clear_end=0.0): from_ends <= near,
        }
        if self.opposes:
            borne, farther = own.from_supports() <= near, (_NEAR_IF_OPPOSED - _NEAR) * self._depth
            by_end = from_ends <= near + farther / self.L[:, None]
            seats[seat(clear_end=np.inf, opposed=True)] = borne & ~by_end
            seats[seat(clear_end=0.0, opposed=True)] = borne & by_end
        rules = section.crippling, section.bending_crippling
        for each, where in seats.items():
            pressed = partial(own.under_the_load, where)
            yield from bearings.crippling(loading, pressed, each, *rules, free)

    def _between_restraints(self, restraint: Points) -> list[_Worked]:
        moving = self._under(statics.for_lengths(self.plain, self.uniform, restraint.per_span))
        found: list[Check] = []
        for part in moving.parts:
            found += part.lateral_torsional(restraint)
            found += part.twisted(restraint, part.eccentricity(restraint))
        return self._of_the_load(moving, found)

    def _free_flange(self, name: str, sheeting: SheetingRestraint) -> Iterator[_Worked]:
        """The rules for a purlin are for uniform loads, so by our own rule F counts as one."""
        meaning = "sags each span as much as Q_Ed does, and is at least 2"
        cases = [(self.beam, self._in_spans(), meaning)]
        if not self.plain.spanning.all():
            tips = LoadedBeam(statics.overhung(self.beam.assembly), self.beam.table, "down", self.L)
            meaning = "3 L over the overhang, whose moment diagram then has the same area"
            cases.append((tips, _ON_A_TIP / self.plain.lengths[:, -1], meaning))
        for beam, k, meaning in cases:
            for part, (purlin, run) in zip(beam.parts, beam.runs(name)[0], strict=True):
                for usual in part.under_sheeting(purlin, purlin.verify(run), sheeting):
                    yield self._as_uniform(usual, k, f"by our own rule: {meaning}")

    def _in_spans(self) -> Floats:
        """The k for which k F / L sags each span as much as F does, and totals 2 F or more."""
        plain, spans = self.plain, self.plain.spanning
        alone = statics.for_sections(plain, np.zeros_like(self.L), self._near)
        own = alone.moment(alone.stations) * alone.carries[..., None]
        point, uniform = (M.max(axis=(1, 3))[:, spans] for M in (own, plain.moment(plain.stations)))
        return np.asarray(np.maximum(point / uniform, 2 / plain.lengths[:, spans]).max(axis=1))

    def _as_uniform(self, usual: Check, k: Floats, meaning: str) -> _Worked:
        def usage(show: Working) -> Floats:
            show("k_Q", k, meaning=meaning)
            q_Q = show("q_Q", self.g + k * self.F / self.L, "kN/m", "g_Ed + k_Q Q_Ed / L")
            return quotient(q_Q, np.maximum(usual.load, 0.0))

        def working(span: int, show: Working) -> None:
            self._show_loads(show)
            u_Q = usage(show)
            usual.working(span, show)
            show("q_max", usual.load, "kN/m", meaning="the uniform load that just meets the rule")
            show("u_Q", u_Q, "", "q_Q / q_max")

        return _worked(usual, "q_Q ≤ q_max", usage(SILENT), working)

    def _of_the_load(self, moving: LoadedBeam, found: Iterable[Check]) -> list[_Worked]:
        loaded = moving.assembly.statics.beam
        assert isinstance(loaded, PointLoadedBeam)

        def working(usual: Check, span: int, show: Working) -> None:
            pattern = usual.place(span).pattern
            self._show_loads(show)
            meaning = "from the left end to the load, at its worst"
            show("x_Q", loaded.place[:, pattern] * self.L, "m", meaning=meaning)
            bays = moving.assembly.statics.loaded(pattern) or "none"
            meaning = "by g_Ed. Both loads are raised together, and q stands for Q / L"
            show.state("Loaded spans", bays, meaning=meaning)
            usual.working(span, show)
            meaning = "L times the load q at which the rule is just met"
            show("Q_max", usual.load * self.L, "kN", meaning=meaning)
            show("u_Q", usage(usual), "", "Q_Ed / Q_max")

        def usage(usual: Check) -> Floats:
            return quotient(self.F, np.maximum(usual.load, 0.0) * self.L)

        return [
            _worked(each, "Q_Ed ≤ Q_max", usage(each), partial(working, each)) for each in found
        ]

    def _show_loads(self, show: Working) -> None:
        show("Q_Ed", self.F, "kN", meaning="the concentrated load")
        show("g_0", own_weight(self.beam), "kN/m", meaning="own weight")
        show("g_1", self.permanent, "kN/m", meaning="the permanent load beside it")
        show("g_Ed", self.g, "kN/m", f"{self.factor:g} g_0 + g_1")

    def _omitted(self, found: Sequence[_Worked], free: bool) -> Iterator[Note]:
        """Warnings where the span would fail by something that the standard leaves out."""
        parts = self._moving.parts
        twisted = _greatest([each for each in found if each.usual.name == torsion.NAME])
        for each in zip(*(part.member.omissions() for part in parts), strict=False):
            omission, sections = each[0][0], [section for _, section in each]
            try:
                share = min(
                    section.moment(sense, free).value / part.member.moment(sense, free).value
                    for part, section in zip(parts, sections, strict=True)
                    for sense in SENSES
                )
                weakened = self._of_sections(sections, sections, free)
            except OutOfScope:
                continue  # the uniform load's own warning says that there is no estimate
            words = text(
                "with {failure}, which {standard} does not allow for, this span would not carry "
                "the concentrated load",
                failure=omission.failure,
                standard=omission.standard,
            )
            usage = _greatest([one for one in weakened if not one.usual.refusal])
            yield Note(words, where=np.maximum(usage, twisted / share) > 1)


def _worked(
    usual: Check, criterion: str, usage: Floats, working: Callable[[int, Working], object]
) -> _Worked:
    def place(span: int) -> Place:
        own = usual.place(span)
        x_m = None if own.x_m is None else round(own.x_m, 6)
        return replace(own, x_m=x_m, member=", ".join(filter(None, (usual.name, own.member))))

    criterion = f"{criterion}: at which {usual.criterion}"
    return _Worked(usual, stated(NAME, usual.clause, criterion, usage, working, place))


def _worst(found: Sequence[_Worked]) -> list[_Worked]:
    """Of the checks that share a name and a section, those that are the worst at some span."""
    groups: dict[tuple[str, str], list[_Worked]] = {}
    for each in found:
        groups.setdefault((each.usual.name, each.usual.place(0).member), []).append(each)
    return [
        group[index]
        for group in groups.values()
        for index in np.unique(_usages(group).argmax(axis=0)).tolist()
    ]


def _usages(found: Sequence[_Worked]) -> Floats:
    return np.array([each.check.usage for each in found])


def _greatest(found: Sequence[_Worked]) -> Floats:
    return np.asarray(_usages(found).max(axis=0, initial=0.0))


def _failures(found: Sequence[_Worked]) -> Iterator[Note]:
    """The reason at each span that fails, which names the check that fails by most."""
    usages = _usages(found)
    names = np.array([each.usual.name for each in found])[usages.argmax(axis=0)]
    fails = ~(usages.max(axis=0) <= 1)
    for name in np.unique(names[fails]).tolist():
        yield Note(not_carried(name), out_of_scope=True, where=fails & (names == name))
