"""The rules for any deck, also where its resistances are declared."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope
from loadtables.core.text import Statement, Text, text
from loadtables.core.working import Working
from loadtables.sections.section import Section, Undrawn, Wall
from loadtables.sections.sheet import Sheet
from loadtables.standards.aisi import crippling
from loadtables.standards.aisi.decks import steel as grade_80
from loadtables.standards.aisi.decks import webs
from loadtables.standards.aisi.decks.resistances import Deck, Factored
from loadtables.standards.aisi.materials import INCH
from loadtables.standards.aisi.specification import Specification
from loadtables.standards.member import AnyResistance, Interaction, Resistance
from loadtables.standards.sheeting import AT_AN_EDGE, BALANCED, Screw, Seat
from loadtables.standards.steel import Steel


class DeckRules(ABC):
    """The `CoversDecks` of a standard that shares the rules of AISI S100-16."""

    least_clear = 0.0
    web_spacing: ClassVar[float]  # the greatest at which bending with crippling is waived

    def __init__(self, design: Specification) -> None:
        self.design, self.code = design, design.code()
        self.E = self.code.E

    @property
    def own_weight_factor(self) -> float:
        return {"ASD": 1.0, "LRFD": 1.2, "LSD": 1.25}[self.code.basis]

    @abstractmethod
    def yield_stress(
        self, steel: Steel, t: float, show: Working, b_o: float | None = None
    ) -> float:
        """F_y, shown. For bending, `b_o` is the flat width of the compression flange."""

    @abstractmethod
    def steel_statement(self) -> Text:
        """What a page says about steel of little ductility."""

    def sheeting(self, sheet: Sheet, steel: Steel) -> Deck:
        direct = self.design.model_copy(update={"method": "direct-strength"}).code()
        return Deck(sheet, partial(self.yield_stress, steel, sheet.t), self.code, direct)

    def check_turned_over(self, geometry: Section | Undrawn) -> None:  # noqa: B027
        """A deck has the same rules either way up."""

    def check_concentrated_load(self, geometry: Section | Undrawn) -> None:
        if geometry.shape == "tray":
            raise OutOfScope(text("the standard has no rule for such a load on a liner tray"))

    def load_places(
        self, L: Floats, F: float, g: float, depth: float, touching: float
    ) -> Mapping[Seat, Floats]:
        """The middle, and 1.5 depths clear of an end bearing, where the load is an end load."""
        return {BALANCED: L / 2, AT_AN_EDGE: np.minimum(1.5 * depth + touching, L / 2)}

    def bending_shear(self, moment: Resistance[Any], shear: Resistance[Any], /) -> Interaction:
        """H2, for webs without transverse stiffeners."""
        return Interaction(
            moment,
            shear,
            lambda m, v: quotient(1.0, np.hypot(m, v)),
            "(M_Ed / {M})² + (V_Ed / {F})² ≤ 1",
            self.code.cite(self.code.clauses.bending_shear),
        )

    def bending_crippling(self, moment: AnyResistance, force: AnyResistance, /) -> Interaction:
        """H3 for single webs. A declared strength is taken to hold the mildest factor."""
        code = self.code
        flexure = moment.factor if isinstance(moment, Factored) else code.stiffened_flexure
        mildest = webs.FASTENED_END.factors.under(code.basis)
        web = force.factor if isinstance(force, Factored) else mildest
        lines = crippling.limit_lines(code, web, flexure, built_up=False)
        return crippling.within_lines(lines, moment, force, code)

    def waives_bending_crippling(self, geometry: Section | Undrawn) -> bool:
        """The exception to H3. Two webs are as far apart as the wider mouth between them."""
        if not isinstance(geometry, Sheet) or geometry.shape != "sheet":
            return False
        mouth = geometry.pitch - min(geometry.top.width, geometry.bottom.width)
        return mouth <= self.web_spacing * (1 + 1e-9)

    def screw(self, screw: Screw, wall: Wall, steel: Steel) -> Mapping[str, Resistance]:
        raise OutOfScope(text("screws are not covered under {standard}", standard=self.code.name))

    def basis(self) -> Sequence[Statement]:
        standard, factors, *_about_members, elastic_constants = self.design.basis()
        return standard, factors, elastic_constants

    def statements(self) -> Sequence[Statement]:
        return [
            Statement(text("Method"), self._method(), detail=True),
            Statement(text("Inner supports"), self._inner_supports()),
            Statement(text("High-strength steel"), self.steel_statement(), detail=True),
        ]

    def resistance_statements(self) -> Sequence[Statement]:
        calculated = text(
            "{method} I_eff is at first yield; the tables use the service stress.",
            method=self._method(),
        )
        return [
            Statement(text("Inner supports"), self._inner_supports()),
            Statement(text("Calculated values"), calculated),
        ]

    def _method(self) -> Text:
        if self.code.direct:
            return text("By the Direct Strength Method, with side laps fastened.")
        return text(
            "By effective widths, or for webs with folds by the Direct Strength Method, with side "
            "laps fastened."
        )

    def _inner_supports(self) -> Text:
        return text(
            "Moment and reaction pass singly where webs are at most {mm:g} mm apart, and the deck "
            "may then yield a little on the support. Otherwise {clause} joins them.",
            mm=self.web_spacing,
            clause=self.code.clauses.bending_crippling,
        )


class AisiDecks(DeckRules):
    """The `CoversDecks` of AISI S100-16. `by_slenderness` gives Grade 80 its R_b in bending."""

    web_spacing = 10 * INCH

    def __init__(self, design: Specification, *, by_slenderness: bool) -> None:
        super().__init__(design)
        self.by_slenderness = by_slenderness

    def yield_stress(
        self, steel: Steel, t: float, show: Working, b_o: float | None = None
    ) -> float:
        if self.by_slenderness and b_o is not None:
            return grade_80.bending_yield_stress(steel, b_o, t, show)
        return grade_80.yield_stress(steel, show)

    def steel_statement(self) -> Text:
        if self.by_slenderness:
            return text(
                "Grade 80 takes R_b times 80 ksi in bending, and otherwise 60 ksi (A3.1.3)."
            )
        return text("Grade 80 takes 60 ksi (A3.1.3).")
