"""A member, as far as BS 5950-5 and IS 801 treat it alike."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope, Step
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.signature import Mode, resultant, signature
from loadtables.sections.area import Patch
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import Panel, layout
from loadtables.sections.section import Section
from loadtables.standards.aisi.steps import noted, part, resistance
from loadtables.standards.classic import elements
from loadtables.standards.classic.elements import ClassicEffectiveSection, StiffenedEdge, Stressed
from loadtables.standards.common import direct_strength
from loadtables.standards.common.torsion import safe_side
from loadtables.standards.common.unchanged import Unchanged
from loadtables.standards.member import (
    SENSES,
    SIDES,
    Bearing,
    Bracing,
    Buckling,
    BucklingFormula,
    CrossSection,
    Interaction,
    Omission,
    Resistance,
    Sense,
    Stiffness,
    TorsionRule,
    Unbraced,
)
from loadtables.standards.steel import NU


class ClassicClauses(NamedTuple):
    """Each with the name of its standard."""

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
    return 0.0, SIDES[sense]


def gradient_factor(ratio: Floats, show: Working) -> Floats:
    show("β", ratio, "", "smaller over larger end moment; 1 if a moment between them is larger")
    C_b = np.minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, 2.3)
    return show("C_b", C_b, "", "min(1.75 − 1.05 β + 0.3 β², 2.3)")


class ClassicMember(ABC):
    """`f_y` is the yield strength on which an estimate of distortional buckling is based."""

    standard: ClassVar[str]
    clauses: ClassVar[ClassicClauses]
    symbol: ClassVar[str]  # of the moment resistance
    E: float
    G: float

    def __init__(self, section: Section, f_y: float) -> None:
        elements.check_shape(section, self.standard)
        elements.check_widths(section, self.clauses.widths)
        self.section, self.f_y = section, f_y
        self.drawn, self.edges = layout(section.line), elements.edges(section.line)
        self.brims = elements.brims(section.line)

    @abstractmethod
    def adequate(self, edge: StiffenedEdge, show: Working) -> bool:
        """Whether a lip makes its flange a stiffened element."""

    @abstractmethod
    def curls(self, projection: float, lever: float) -> bool:
        """Whether a flange, `lever` from the neutral axis, curls by over 5 % of the depth."""

    @abstractmethod
    def calculate(self, stressed: Stressed, show: Working) -> Capacity: ...

    @abstractmethod
    def in_service(self, normal: Point, show: Working) -> ClassicEffectiveSection:
        """The section for deflection."""

    @abstractmethod
    def margin(self, normal: Point | None) -> float:
        """The standard's resistance of a stocky section, over that at `f_y`."""

    @abstractmethod
    def swaying(self, normal: Point, M_E: Floats, show: Working) -> Floats:
        """M_b about a principal axis, for an elastic critical moment about it."""

    @abstractmethod
    def by_formula(self, sense: Sense, unbraced: Unbraced, show: Working) -> Floats: ...

    @abstractmethod
    def shear(self, cleated: bool) -> Resistance: ...

    @abstractmethod
    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction: ...

    @abstractmethod
    def crippling(self, bearing: Bearing) -> Resistance: ...

    @abstractmethod
    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction: ...

    @cached_property
    def unheld(self) -> frozenset[int]:
        return frozenset(i for i, edge in self.edges.items() if not self.adequate(edge, SILENT))

    @cached_property
    def narrow_brims(self) -> frozenset[int]:
        """The webs of a hat whose brim fails the test of a lip."""
        return frozenset(i for i, edge in self.brims.items() if not self.adequate(edge, SILENT))

    @property
    def lipped(self) -> bool:
        """Whether both outer flanges are stiffened."""
        return len(self.edges) == 2 and not self.unheld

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
    def stressed(self, normal: Point | None) -> Stressed:
        loose = elements.loose_webs(self.section, normal, self.narrow_brims, self.clauses.widths)
        return Stressed(self.section, normal, self.unheld, loose)

    @memo
    def state(self, normal: Point | None) -> Capacity:
        return self.calculate(self.stressed(normal), SILENT)

    def capacity(self, normal: Point | None, show: Working) -> float:
        """The value of `state`, with its working."""
        show.include(lambda: noted(partial(self.work_out, normal)))
        return self.state(normal).value

    def work_out(self, normal: Point | None, show: Working) -> None:
        show("t", self.section.t, "mm")
        for i, edge in (self.edges | self.brims).items():
            if (0, i) in self.stressed(normal).plates:
                part(show, str(i + 1), partial(self.adequate, edge))
        self.calculate(self.stressed(normal), show)

    def tagged(self, normal: Point | None, tag: str, show: Working) -> float:
        """As `capacity`, with a further subscript on its symbols."""
        part(show, tag, partial(self.capacity, normal))
        return self.state(normal).value

    def principal(self, sense: Sense) -> tuple[Point, Point]:
        """The sides that the major and the minor component of a moment about y compress."""
        side, u, v = SIDES[sense], self.section.gross.u, self.section.gross.v
        towards = math.copysign(1.0, side * u[1])
        return (side * v[0], side * v[1]), (towards * u[0], towards * u[1])

    def angle(self, show: Working) -> tuple[float, float]:
        """The cosine and the sine of the angle from y to the major axis."""
        theta = abs(self.section.gross.theta)
        show("θ", math.degrees(theta), "°", "from y to the major axis")
        return math.cos(theta), math.sin(theta)

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        return self.state(None if state == "compression" else upright(state)).effective.patches

    def properties(self) -> Mapping[str, float]:
        row = {"V_kN": self.shear(False).value / 1e3}
        with suppress(OutOfScope):
            row["A_eff_mm2"] = self.state(None).effective.area.A
        for sense in SENSES:
            with suppress(OutOfScope):
                M, _, effective = self.state(upright(sense))
                row[f"I_eff_{sense}_mm4"] = self.stiffness(sense, False).second_moments[0]
                row[f"W_eff_{sense}_mm3"] = min(effective.compressed, effective.stretched)
                row[f"M_{sense}_kNm"] = M / 1e6
        for action, normal in ("N", None), ("M", upright("down")):
            with suppress(OutOfScope):
                if mode := self._distortion(normal):
                    row[f"sigma_dist_{action}_MPa"] = mode.stress
        return row

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        return self.least_moment(sense, free, self.capacity)

    def least_moment(
        self, sense: Sense, free: bool, strength: Callable[[Point, Working], float]
    ) -> Resistance:
        """In free bending, each principal component of the moment meets its own `strength`."""
        M = self.symbol

        def resolved(show: Working) -> float:
            shares = 0.0
            for normal, tag, share in zip(
                self.principal(sense), "uv", self.angle(show), strict=True
            ):
                part(show, tag, partial(strength, normal))
                shares += share / strength(normal, SILENT)
            return show(M, 1 / shares, "kNm", f"1 / (cos θ / {M},u + sin θ / {M},v)")

        ways: list[Callable[[Working], float]] = [partial(strength, upright(sense))]
        if free and self.section.gross.Iyz:
            ways.append(resolved)
        found = (resistance(way, M, self.clauses.bending) for way in ways)
        return min(found, key=lambda each: each.value)

    def unswayable(self) -> Text | None:
        """Why lateral-torsional buckling is not covered, if it is not."""
        gross, clause = self.section.gross, self.clauses.lateral
        if self.drawn.form != "hat" and gross.Iy > gross.Iz:
            return None
        return text(
            "lateral buckling is covered only for a channel, zed or pair that is stiffer about y "
            "than about z ({clause})",
            clause=clause,
        )

    @memo
    def buckling(self, sense: Sense) -> Buckling:
        if reason := self.unswayable():
            raise OutOfScope(reason)

        def working(M_cr: float) -> list[Step]:
            return noted(partial(self.lateral, sense, np.array([M_cr])))

        return Buckling(partial(self.lateral, sense), "M_b", self.clauses.lateral, working)

    def lateral(self, sense: Sense, M_cr: Floats, show: Working = SILENT) -> Floats:
        """M_b about y, for the eigenvalue `M_cr`."""
        if not self.section.gross.Iyz:
            return self.swaying(upright(sense), show("M_E", M_cr, "kNm", "M_cr"), show)
        (cos, sin), minor = self.angle(show), self.principal(sense)[1]
        M_b = 1 / (cos / self.about_major(sense, M_cr, show) + sin / self.tagged(minor, "v", show))
        return show("M_b", M_b, "kNm", f"1 / (cos θ / M_b,u + sin θ / {self.symbol},v)")

    def about_major(self, sense: Sense, M_cr: Floats, show: Working) -> Floats:
        """M_b,u for the eigenvalue `M_cr` about y."""
        normal, cos = self.principal(sense)[0], self.section.gross.u[0]

        def one(own: Working) -> None:
            M_E = np.array([show.pick(M_cr) * cos])
            self.swaying(normal, own("M_E", M_E, "kNm", "M_cr cos θ" if cos < 1 else "M_cr"), own)

        part(show, "u", one)
        return self.swaying(normal, M_cr * cos, SILENT)

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        return safe_side(self.section, self.moment(sense, True))

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        return ()

    def buckling_formula(self) -> BucklingFormula:
        return self.by_formula

    @memo
    def stiffness(self, sense: Sense, free: bool) -> Stiffness:
        """Constant, and so on the safe side for any moment that the section resists."""
        gross = self.section.gross

        def second_moment(show: Working) -> float:
            inertia = self.in_service(upright(sense), show).area.Iy
            if not free or not gross.Iyz:
                return show("I_d", inertia, "mm⁴", "I_eff")
            softer = 1 - gross.Iyz**2 / (gross.Iy * gross.Iz)
            show("k_I", softer, "", "gross stiffness in free bending over that when held")
            return show("I_d", softer * inertia, "mm⁴", "k_I I_eff")

        value, clause = second_moment(SILENT), self.clauses.deflection
        return Stiffness((0.0,), (value,), "I_d", clause, lambda M: noted(second_moment))

    @memo
    def _distortion(self, normal: Point | None) -> Mode | None:
        if self.drawn.simple and not self.edges:
            return None
        return signature(self.section, normal, self.E, NU).distortional

    @memo
    def distorted(self, normal: Point | None) -> float:
        """The value of `state`, or if lower the nominal strength of AISI S100-16 E4 or F4 with
        this standard's margin."""
        own = self.state(normal).value
        if not (mode := self._distortion(normal)):
            return own
        critical, gross = mode.stress * resultant(self.section, normal), self.stressed(normal).gross
        if normal:
            modulus = min(gross.compressed, gross.stretched)
            nominal = direct_strength.distortional_beam(modulus * self.f_y, critical)
        else:
            nominal = direct_strength.distortional_column(gross.area.A * self.f_y, critical)
        return min(own, self.margin(normal) * float(nominal))

    @property
    def distortion(self) -> Omission:
        return Omission(text("distortional buckling"), self.standard, "AISI S100-16 E4, F4")

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        return [(self.distortion, Distorted(self))]


class Distorted(Unchanged):
    """As in AISI S100-16, distortion plays no part in the interactions of the web."""

    member: ClassicMember

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        member = self.member
        return member.least_moment(
            sense, free, lambda normal, show: show(member.symbol, member.distorted(normal), "kNm")
        )
