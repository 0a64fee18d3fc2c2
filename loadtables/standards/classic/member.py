"""A member in bending, as far as BS 5950-5 and IS 801 treat it alike.

A `normal` points to the side of the section that a moment compresses. None is uniform compression.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Patch
from loadtables.sections.axes import inclination, principal_normals
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import Panel, layout, legs
from loadtables.sections.section import Section
from loadtables.standards.classic import scope
from loadtables.standards.classic.distortion import Distorted, DistortionEstimate
from loadtables.standards.classic.effective_section import (
    ClassicEffectiveSection,
    StiffenedEdge,
    StressedSection,
    brimmed_webs,
    lipped_flanges,
)
from loadtables.standards.common import free_bending, plain_flanges
from loadtables.standards.common.torsion import safe_side
from loadtables.standards.member import (
    SENSES,
    SIDES,
    Bracing,
    Buckling,
    BucklingFormula,
    CrossSection,
    Member,
    Omission,
    Resistance,
    Sense,
    Stiffness,
    TorsionRule,
    Unbraced,
)


class ClassicClauses(NamedTuple):
    """The clauses that the shared rules cite, each with the name of its standard."""

    widths: str
    lips: str
    curling: str
    bending: str
    lateral: str
    deflection: str


class Capacity(NamedTuple):
    """A moment, or under uniform compression a force. `stress` is that behind the widths."""

    value: float
    stress: float
    effective: ClassicEffectiveSection


def upright(sense: Sense) -> Point:
    """The normal of a moment about y."""
    return 0.0, SIDES[sense]


def gradient_factor(ratio: Floats, show: Working) -> Floats:
    """C_b, of BS 5950-5 5.6.2 and IS 801 6.3."""
    show("β", ratio, meaning="smaller over larger end moment; 1 if a moment between them is larger")
    C_b = np.minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, 2.3)
    return show("C_b", C_b, "", "min(1.75 − 1.05 β + 0.3 β², 2.3)")


class ClassicMember(Member):
    """One profile under either standard. Its distortion is estimated at a yield strength `f_y`."""

    standard: ClassVar[str]
    clauses: ClassVar[ClassicClauses]
    symbol: ClassVar[str]  # of the moment resistance

    def __init__(self, section: Section, f_y: float) -> None:
        scope.check_section(section, self.standard, self.clauses.widths)
        self.section, self.drawn = section, layout(section.line)
        self.edges, self.brims = lipped_flanges(section.line), brimmed_webs(section.line)
        self.unheld, self.narrow_brims = self._failing(self.edges), self._failing(self.brims)
        self.lipped = len(self.edges) == 2 and not self.unheld  # both flanges are stiffened
        self._estimate = DistortionEstimate(section, self.E, f_y)

    @abstractmethod
    def design_stress(self, show: Working) -> float:
        """The stress of a stocky section, in the standard's unit. It shows t and the steel."""

    @abstractmethod
    def adequate(self, edge: StiffenedEdge, show: Working) -> bool:
        """Whether a lip makes its flange a stiffened element."""

    @abstractmethod
    def curls(self, projection: float, lever: float) -> bool:
        """Whether a flange, `lever` from the neutral axis, curls by over 5 % of the depth."""

    @abstractmethod
    def calculate(self, stressed: StressedSection, show: Working) -> Capacity:
        """The capacity of the section. The working takes `design_stress` as shown."""

    @abstractmethod
    def in_service(self, normal: Point, show: Working) -> ClassicEffectiveSection:
        """The section for deflection."""

    @abstractmethod
    def margin(self, normal: Point | None) -> float:
        """The standard's resistance of a stocky section, over that at `f_y`."""

    @abstractmethod
    def by_elastic_moment(self, normal: Point, M_E: Floats, show: Working) -> Floats:
        """M_b about an axis. The working takes M_E and the `capacity` as shown."""

    @abstractmethod
    def by_formula(self, sense: Sense, unbraced: Unbraced, show: Working) -> Floats:
        """M_b about y, by the standard's own M_E. The working takes the `capacity` as shown."""

    def _failing(self, edges: Mapping[int, StiffenedEdge]) -> frozenset[int]:
        return frozenset(i for i, edge in edges.items() if not self.adequate(edge, SILENT))

    @cached_property
    def notes(self) -> Sequence[Note]:
        return tuple(map(Note, self.warnings()))

    def warnings(self) -> Iterator[Text]:
        if self.unheld:
            yield text(
                "a lip is too small to stiffen its flange, and is ignored ({clause})",
                clause=self.clauses.lips,
            )
        if self.narrow_brims:
            yield text(
                "a brim that is too narrow to stiffen its web is ignored where it is compressed "
                "({clause})",
                clause=self.clauses.lips,
            )
        if any(map(self._curled, self.drawn.panels[::2])):
            yield text(
                "a flange may curl by over 5 % of the depth ({clause})", clause=self.clauses.curling
            )

    def _curled(self, flange: Panel) -> bool:
        outer = any(flange is tail.flange for tail in self.drawn.tails)
        lever = abs(flange.corners[0][1] - self.section.gross.z)
        return self.curls(flange.length / (1 if outer else 2), lever)

    @memo
    def stressed(self, normal: Point | None) -> StressedSection:
        """The stresses on the flats. A hat's web is an outstand if a narrow brim is compressed."""
        section, line, loose = self.section, self.section.line, set()
        for leg in legs(line):
            compressed = not normal or section.gross.offset(line.points[leg.foot], normal) > 0
            if leg.web in self.narrow_brims and compressed:
                scope.check_width(section, leg.web, self.clauses.widths, outer=True)
                loose.add(leg.web)
        return StressedSection(section, normal, self.unheld, frozenset(loose))

    @memo
    def state(self, normal: Point | None) -> Capacity:
        return self.calculate(self.stressed(normal), SILENT)

    def capacity(self, normal: Point | None, show: Working, part: str = "") -> float:
        """The value of `state`. Its working stands in `part`, and that of the steel outside."""
        if show:
            self.design_stress(show)
            stressed, show_state = self.stressed(normal), show.part(part)
            compressed = {i for _, i in stressed.plates}
            for i, edge in (self.edges | self.brims).items():
                if i in compressed:
                    self.adequate(edge, show_state.part(edge.flange.name))
            self.calculate(stressed, show_state)
        return self.state(normal).value

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        return self.state(None if state == "compression" else upright(state)).effective.patches

    def properties(self) -> Mapping[str, float]:
        row = {"V_kN": self.shear(cleated=False).value / 1e3}
        with suppress(OutOfScope):
            row["A_eff_mm2"] = self.state(None).effective.area.A
        for sense in SENSES:
            with suppress(OutOfScope):
                M, _, effective = self.state(upright(sense))
                row[f"I_eff_{sense}_mm4"] = self.stiffness(sense, free=False).second_moments[0]
                row[f"W_eff_{sense}_mm3"] = min(effective.moduli())
                row[f"M_{sense}_kNm"] = M / 1e6
        for action, normal in ("N", None), ("M", upright("down")):
            with suppress(OutOfScope):
                if stress := self._estimate.elastic_stress(normal):
                    row[f"sigma_dist_{action}_MPa"] = stress
        return row

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        return self._least_moment(sense, free, self.capacity)

    def _least_moment(
        self, sense: Sense, free: bool, strength: Callable[[Point, Working, str], float]
    ) -> Resistance:
        """The `strength` about y, or in free bending what those about u and v leave, if less."""
        symbol, section = self.symbol, self.section

        def resolved(show: Working) -> float:
            axes = zip("uv", principal_normals(section, SIDES[sense]), strict=True)
            about = {f"{symbol}[{axis}]": strength(normal, show, axis) for axis, normal in axes}
            return free_bending.resistance(symbol, section.gross, about, show)

        ways: list[Callable[[Working], float]] = [lambda show: strength(upright(sense), show, "")]
        if free and section.gross.Iyz:
            ways.append(resolved)
        moments = (Resistance.of(way, symbol, self.clauses.bending) for way in ways)
        return min(moments, key=lambda moment: moment.value)

    def buckling_refusal(self) -> Text | None:
        """Why lateral-torsional buckling is not covered, if it is not."""
        if self.drawn.form != "hat" and self.section.gross.Iy > self.section.gross.Iz:
            return None
        return text(
            "lateral buckling is covered only for a channel, zed or pair that is stiffer about y "
            "than about z ({clause})",
            clause=self.clauses.lateral,
        )

    @memo
    def buckling(self, sense: Sense) -> Buckling:
        if reason := self.buckling_refusal():
            raise OutOfScope(reason)
        return Buckling(partial(self._by_eigenvalue, sense), "M_b", self.clauses.lateral)

    def _by_eigenvalue(self, sense: Sense, M_cr: Floats, show: Working) -> Floats:
        """M_b about y. Where the principal axes are inclined, the minor component adds to it."""
        if not self.section.gross.Iyz:
            return self.about_major(sense, M_cr, show)
        M_b = self.about_major(sense, M_cr, show, "u")
        M_v = self.capacity(principal_normals(self.section, SIDES[sense])[1], show, "v")
        about = {"M_b[u]": M_b, f"{self.symbol}[v]": np.asarray(M_v)}
        return free_bending.resistance("M_b", self.section.gross, about, show)

    def about_major(self, sense: Sense, M_cr: Floats, show: Working, part: str = "") -> Floats:
        """M_b about the major axis, for the eigenvalue `M_cr` about y."""
        gross, normal = self.section.gross, principal_normals(self.section, SIDES[sense])[0]
        self.capacity(normal, show, part)
        cos = inclination(gross, show)[0] if gross.Iyz else 1.0
        show_axis = show.part(part)
        M_E = show_axis("M_E", M_cr * cos, "kNm", "M_cr cos θ" if gross.Iyz else "M_cr")
        return self.by_elastic_moment(normal, M_E, show_axis)

    def buckling_formula(self) -> BucklingFormula:
        def resistance(sense: Sense, unbraced: Unbraced, show: Working) -> Floats:
            self.capacity(upright(sense), show)
            return self.by_formula(sense, unbraced, show)

        return resistance

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        return safe_side(self.section, self.moment(sense, free=True))

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        return ()

    @memo
    def stiffness(self, sense: Sense, free: bool) -> Stiffness:
        """A constant second moment, which is on the safe side for any moment that is resisted."""

        def second_moment(M_ser: float, show: Working) -> float:
            I_eff = self.in_service(upright(sense), show).inertia
            if not free or not self.section.gross.Iyz:
                return show("I_d", I_eff, "mm⁴", "I_eff")
            k_I = free_bending.stiffness_share(self.section.gross, show)
            return show("I_d", k_I * I_eff, "mm⁴", "k_I I_eff")

        I_d = second_moment(0.0, SILENT)
        return Stiffness((0.0,), (I_d,), "I_d", self.clauses.deflection, second_moment)

    @memo
    def distorted(self, normal: Point | None) -> float:
        """The capacity, or if lower the estimate of distortion with this standard's margin."""
        capacity = self.state(normal).value
        return min(capacity, self.margin(normal) * self._estimate.nominal(self.stressed(normal)))

    @memo
    def distorted_moment(self, sense: Sense, free: bool) -> Resistance:
        return self._least_moment(sense, free, lambda normal, *_: self.distorted(normal))

    @property
    def distortion(self) -> Omission:
        return Omission(text("distortional buckling"), self.standard, "AISI S100-16 E4, F4")

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        loose = plain_flanges.omissions(self, self.section, self.standard)
        return [(self.distortion, Distorted(self, self.distorted_moment)), *loose]
