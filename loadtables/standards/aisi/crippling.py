"""Web crippling, AISI S100-16 G5, and its interaction with bending, H3."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from math import sqrt
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope
from loadtables.core.text import remedied, text
from loadtables.core.working import SILENT, Working
from loadtables.sections.layout import bears_as_lipped, layout
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Basis, Code, Factor, FactorsByBasis, InteractionLine
from loadtables.standards.aisi.materials import INCH
from loadtables.standards.aisi.shear import webs
from loadtables.standards.common.limits import require
from loadtables.standards.member import Bearing, Interaction, Resistance

# Built-up I, C or U, Z, hat.
Family: TypeAlias = Literal["I", "C", "Z", "hat"]
# At an end or in the interior, with load on one flange or on two.
Case: TypeAlias = Literal["EOF", "IOF", "ETF", "ITF"]


class CripplingRow(NamedTuple):
    """One row of Tables G5-1 to G5-4."""

    C: float
    C_R: float
    C_N: float
    C_h: float
    factors: FactorsByBasis
    greatest_R: float  # over t


def _row(C: float, C_R: float, C_N: float, C_h: float, *rest: float) -> CripplingRow:
    return CripplingRow(C, C_R, C_N, C_h, FactorsByBasis(*rest[:3]), rest[3])


_BUILT_UP_END = _row(10, 0.14, 0.28, 0.001, 2.00, 0.75, 0.60, 5)
_BUILT_UP_INNER = _row(20.5, 0.17, 0.11, 0.001, 1.75, 0.85, 0.75, 3)
_HAT_END = _row(4, 0.25, 0.68, 0.04, 2.00, 0.75, 0.65, 5)
_HAT_INNER = _row(17, 0.13, 0.13, 0.04, 1.80, 0.85, 0.70, 10)
_FASTENED_END = _row(4, 0.14, 0.35, 0.02, 1.75, 0.85, 0.75, 9)
_SINGLE_INNER = _row(13, 0.23, 0.14, 0.01, 1.65, 0.90, 0.80, 5)
_LOOSE: dict[Case, CripplingRow] = {
    "IOF": _SINGLE_INNER,
    "ETF": _row(13, 0.32, 0.05, 0.04, 1.65, 0.90, 0.80, 3),
    "ITF": _row(24, 0.52, 0.15, 0.001, 1.90, 0.80, 0.65, 3),
}
_PLAIN: dict[Case, CripplingRow] = {
    "EOF": _row(4, 0.40, 0.60, 0.03, 1.80, 0.85, 0.70, 2),
    "IOF": _row(13, 0.32, 0.10, 0.01, 1.80, 0.85, 0.70, 1),
    "ETF": _row(2, 0.11, 0.37, 0.01, 2.00, 0.75, 0.65, 1),
    "ITF": _row(13, 0.47, 0.25, 0.04, 1.90, 0.80, 0.65, 1),
}
# Tables G5-1 to G5-4, by family, whether the flange is fastened, and whether it has a lip.
_ROWS: dict[tuple[Family, bool, bool], dict[Case, CripplingRow]] = {
    ("I", True, True): {"EOF": _BUILT_UP_END, "IOF": _BUILT_UP_INNER._replace(greatest_R=5)},
    ("I", False, True): {
        "EOF": _BUILT_UP_END,
        "IOF": _BUILT_UP_INNER,
        "ETF": _row(15.5, 0.09, 0.08, 0.04, 2.00, 0.75, 0.65, 3),
        "ITF": _row(36, 0.14, 0.08, 0.04, 2.00, 0.75, 0.65, 3),
    },
    ("I", False, False): {"EOF": _BUILT_UP_END, "IOF": _BUILT_UP_INNER},
    ("C", True, True): {
        "EOF": _FASTENED_END,
        "IOF": _SINGLE_INNER,
        "ETF": _row(7.5, 0.08, 0.12, 0.048, 1.75, 0.85, 0.75, 12),
        "ITF": _row(20, 0.10, 0.08, 0.031, 1.75, 0.85, 0.75, 12),
    },
    ("C", False, True): {"EOF": _row(4, 0.14, 0.35, 0.02, 1.85, 0.80, 0.70, 5), **_LOOSE},
    ("C", False, False): _PLAIN,
    ("Z", True, True): {
        "EOF": _FASTENED_END,
        "IOF": _SINGLE_INNER._replace(greatest_R=5.5),
        "ETF": _row(9, 0.05, 0.16, 0.052, 1.75, 0.85, 0.75, 12),
        "ITF": _row(24, 0.07, 0.07, 0.04, 1.85, 0.80, 0.70, 12),
    },
    ("Z", False, True): {"EOF": _row(5, 0.09, 0.02, 0.001, 1.80, 0.85, 0.75, 5), **_LOOSE},
    ("Z", False, False): _PLAIN,
    ("hat", True, True): {
        "EOF": _HAT_END,
        "IOF": _HAT_INNER,
        "ETF": _row(9, 0.10, 0.07, 0.03, 1.75, 0.85, 0.75, 10),
        "ITF": _row(10, 0.14, 0.22, 0.02, 1.80, 0.85, 0.75, 10),
    },
    ("hat", False, True): {
        "EOF": _HAT_END._replace(greatest_R=4),
        "IOF": _HAT_INNER._replace(greatest_R=4),
    },
}

_COMBINED = FactorsByBasis(1.70, 0.90, 0.75)
_NESTED = FactorsByBasis(1.70, 0.90, 0.80)


def coefficients(
    family: Family, case: Case, *, fastened: bool, lipped: bool
) -> CripplingRow | None:
    """The row of the tables, or None if they have none. A hat's rows hold with or without lips.

    A fastened plain flange under a load on one flange takes the row of an unfastened one.
    """
    lipped = lipped or family == "hat"
    fastened = fastened and (lipped or case in ("ETF", "ITF"))
    return _ROWS.get((family, fastened, lipped), {}).get(case)


def nominal_crippling(
    row: CripplingRow, t: float, F_y: float, R: float, N: float, h: float, show: Working = SILENT
) -> float:
    """P_n of one upright web, (G5-1), whatever its limits."""
    C, C_R = show("C", row.C), show("C_R", row.C_R)
    C_N, C_h = show("C_N", row.C_N), show("C_h", row.C_h)
    shape = (1 - C_R * sqrt(R / t)) * (1 + C_N * sqrt(N / t)) * (1 - C_h * sqrt(h / t))
    formula = "C t² F_yw (1 − C_R √(R / t)) (1 + C_N √(N_b / t)) (1 − C_h √(h / t))"
    return show("P_w", C * t**2 * F_y * shape, "kN", formula, "AISI (G5-1)")


@dataclass(frozen=True, eq=False)
class BearingWeb:
    """A member on one bearing. Making it checks the limits of G5.

    An end bearing counts as an interior one if the member runs on more than 1.5 h past it, or 2.5 h
    for a fastened C or Z under an opposed load. An opposed load is two-flange loading. `web_held`
    does not change the value.
    """

    section: Section
    F_y: float
    code: Code
    bearing: Bearing

    def __post_init__(self) -> None:
        drawn, t, clause = layout(self.section.line), self.section.t, self.clause
        if drawn.form == "free" or not all(web.plain and web.slope > 89.9 for web in drawn.webs):
            reason = text(
                "web crippling is covered only for flat, upright webs: use cleats ({clause})",
                clause=clause,
            )
            raise OutOfScope(reason)
        require(text("bearing length in mm"), self.bearing.length, clause, low=19)
        require(text("web h/t"), self.h / t, clause, low=1, high=200)
        require("R/t", self.R / t, clause, high=self.row(self.case).greatest_R)
        if self.family == "C" and self.case == "ITF" and self.bearing.fastened:
            require(text("depth in mm"), self.section.depth, clause, low=4.5 * INCH)
        if self.code.punchouts and self.bearing.anywhere:
            reason = text("a load above a hole needs a web stiffener (AISI S100-16 G6)")
            raise OutOfScope(reason)
        if self.code.punchouts:
            clause = self.code.cite("G6")
            if self.bearing.opposed:
                reason = text(
                    "a punched web under an opposed load has no rule ({clause})", clause=clause
                )
                raise OutOfScope(reason)
            least = (1 if self.case == "EOF" else 3) * INCH
            require(text("bearing of a punched web in mm"), self.bearing.length, clause, low=least)

    @property
    def clause(self) -> str:
        return self.code.cite(self.code.clauses.crippling)

    @property
    def family(self) -> Family:
        """Which table applies. A pair that is not `connected` bears as two single webs."""
        form = layout(self.section.line).form
        if self.section.connected:
            return "I"
        return "hat" if form == "hat" else "Z" if form == "zed" else "C"

    @property
    def h(self) -> float:
        return max(web.h for web in webs(self.section))

    @property
    def R(self) -> float:
        line = self.section.line
        return max(line.radii[n - 1] for web in layout(line).webs for n in (web.start, web.end))

    @property
    def N(self) -> float:
        """The length of the bearing, but no more than the tables cover."""
        most = (200 if self.family == "hat" else 210) * self.section.t
        return min(self.bearing.length, most, (1 if self.family == "I" else 2) * self.h)

    @property
    def case(self) -> Case:
        opposed = self.bearing.opposed
        run_on = 2.5 if opposed and self.bearing.fastened and self.family in ("C", "Z") else 1.5
        if self.bearing.clear_end > run_on * self.h:
            return "ITF" if opposed else "IOF"
        return "ETF" if opposed else "EOF"

    @property
    def factor(self) -> Factor:
        return self.row(self.case).factors.under(self.code.basis)

    def row(self, case: Case) -> CripplingRow:
        lipped = bears_as_lipped(self.section.line)
        if row := coefficients(self.family, case, fastened=self.bearing.fastened, lipped=lipped):
            return row
        fixing = text("fastened") if self.bearing.fastened else text("unfastened")
        raise OutOfScope(
            text(
                "there are no coefficients for this profile, {fixing}, under an opposed load "
                "({clause})",
                fixing=fixing,
                clause=self.clause,
            )
        )

    def nominal(self, show: Working = SILENT) -> float:
        """P_n of all webs together."""
        section, case = self.section, self.case
        t, F_y = show("t", section.t, "mm"), show("F_yw", self.F_y, "MPa")
        R = show("R", self.R, "mm", meaning="inside radius")
        h = show("h", self.h, "mm", meaning="flat depth")
        N = show("N_b", self.N, "mm", meaning="bearing length, as far as it counts")
        flanges = "two flanges" if self.bearing.opposed else "one flange"
        where = "end" if case[0] == "E" else "interior"
        show.state("Case", case, meaning=f"{where}, load on {flanges}")
        P_w, symbol = nominal_crippling(self.row(case), t, F_y, R, N, h, show), "P_w"
        L_o = self.bearing.clear_end
        if case == "EOF" and self.family in ("C", "Z") and L_o >= h / 2 and h <= 154 * t:
            P_w, symbol = self._overhanging(P_w, show), "P_wc"
        count = len(webs(section)) * len(section.lines)
        if hole := self.code.hole(section):
            P_w, symbol = P_w * hole.crippling_factor(show, at_end=case == "EOF"), f"R_c {symbol}"
        formula = f"{count} {symbol}" if count > 1 else symbol
        return show("P_n", count * P_w, "kN", formula, self.code.clauses.crippling)

    def _overhanging(self, P_w: float, show: Working) -> float:
        """P_n of a C or Z that runs on by 0.5 h to 1.5 h, (G5-2)."""
        t, h = self.section.t, self.h
        L_o = show("L_o", self.bearing.clear_end, "mm", meaning="overhang")
        alpha = max(1.34 * pow(L_o / h, 0.26) / (0.009 * h / t + 0.3), 1.0)
        show("α_o", alpha, "", "max(1.34 (L_o / h)^0.26 / (0.009 h / t + 0.3), 1)")
        show_inner = show.part("interior")
        P_i = nominal_crippling(self.row("IOF"), t, self.F_y, self.R, self.N, h, show_inner)
        return show("P_wc", min(alpha * P_w, P_i), "kN", "min(α_o P_w, P_w[interior])")


@dataclass(frozen=True, eq=False)
class Crippled(Interaction):
    """Bending with crippling, with what the rule for a lap needs to know."""

    seat: BearingWeb
    flexure: Factor


def bending_crippling(
    moment: Resistance, flexure: Factor, force: Resistance, seat: BearingWeb
) -> Crippled:
    """H3, and any line that the standard has beside it. `moment` is the available M_nlo."""
    lines = limit_lines(seat.code, seat.factor, flexure, built_up=seat.family == "I")
    return _interaction(lines, moment, flexure, force, seat)


def limit_lines(
    code: Code, web: Factor, flexure: Factor, *, built_up: bool
) -> list[InteractionLine]:
    """The line of H3, and any that the standard has beside it."""
    slope, limit = (0.88, 1.46) if built_up else (0.91, 1.33)
    own = code.paired_line if built_up else code.single_line
    return [_line(slope, limit, _COMBINED, code.basis, web, flexure), *filter(None, [own])]


def within_lines(
    lines: Sequence[InteractionLine], moment: Resistance[Any], force: Resistance[Any], code: Code
) -> Interaction:
    """Bending with crippling, which must stay within all of some lines."""

    def factor(m: Floats, f: Floats) -> Floats:
        factors = (quotient(line.limit, line.force * f + line.moment * m) for line in lines)
        return reduce(np.minimum, factors)

    inequality = " and ".join(line.inequality for line in lines)
    return Interaction(moment, force, factor, inequality, code.cite(code.clauses.bending_crippling))


def nested(first: Crippled, second: Crippled, moment: Resistance, force: Resistance) -> Crippled:
    """H3 for two nested zeds. `moment` and `force` are the sums of their available strengths."""
    code = first.seat.code
    clause = code.cite(code.clauses.bending_crippling)
    for seat in first.seat, second.seat:
        t = seat.section.t
        require(text("web h/t of nested zeds"), seat.h / t, clause, high=150)
        require(text("bearing N/t of nested zeds"), seat.N / t, clause, high=140)
        require(text("R/t of nested zeds"), seat.R / t, clause, high=5.5)
        require(text("yield stress of nested zeds in MPa"), seat.F_y, clause, high=483)
    thin, thick = sorted(each.seat.section.t for each in (first, second))
    require(text("ratio of the thicknesses in a lap"), thick / thin, clause, high=1.3)
    if not first.seat.bearing.fastened:
        reason = text("nested zeds must be bolted to a bearing ({clause})", clause=clause)
        raise OutOfScope(remedied(reason, "set fastened = true"))
    flexure = max(first.flexure, second.flexure, key=lambda factor: factor.value)
    line = _line(0.86, 1.65, _NESTED, code.basis, first.seat.factor, flexure)
    return _interaction([line], moment, flexure, force, first.seat)


def _line(
    slope: float, limit: float, factors: FactorsByBasis, basis: Basis, web: Factor, flexure: Factor
) -> InteractionLine:
    """A line of H3, with available strengths for nominal ones, so that declared values fit it."""
    factor = factors.under(basis)
    right = f"/ {1 / factor.value:.3g}" if factor.divides else f"× {factor.value:g}"
    left = f"{slope} × {web.share('F_Ed', '{F}')} + {flexure.share('M_Ed', '{M}')}"
    inequality = f"{left} ≤ {limit} {right}"
    return InteractionLine(slope * web.value, flexure.value, limit * factor.value, inequality)


def _interaction(
    lines: Sequence[InteractionLine],
    moment: Resistance,
    flexure: Factor,
    force: Resistance,
    seat: BearingWeb,
) -> Crippled:
    rule = within_lines(lines, moment, force, seat.code)
    return Crippled(moment, force, rule.factor, rule.inequality, rule.clause, seat, flexure)
