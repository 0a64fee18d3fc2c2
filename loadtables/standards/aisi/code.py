"""All that differs between the standards that share these rules, and between their bases."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, cast

from loadtables.core.arrays import Floats
from loadtables.core.working import Number, PrintedUnit, Working
from loadtables.sections.section import Section
from loadtables.standards.aisi.holes import Hole, Punchouts

Basis: TypeAlias = Literal["ASD", "LRFD", "LSD"]


@dataclass(frozen=True)
class Factor:
    """What a nominal strength is multiplied by: φ, or where it `divides`, one over Ω."""

    value: float
    divides: bool = False

    def applied(
        self,
        nominal: Number,
        name: str,
        kind: str,
        symbol: str,
        show: Working,
        unit: PrintedUnit | None = None,
    ) -> Number:
        """The available strength `symbol` from the nominal one, `name`. `kind` is a subscript."""
        factor = f"Ω_{kind}" if self.divides else f"φ_{kind}"
        show(factor, 1 / self.value if self.divides else self.value)
        formula = f"{name} / {factor}" if self.divides else f"{factor} {name}"
        available = cast(Number, nominal * self.value)
        return show(symbol, available, unit or ("kNm" if kind == "b" else "kN"), formula)

    def share(self, action: str, available: str) -> str:
        """An action over a nominal strength, written with the available one."""
        if self.divides:
            return f"{action} / ({1 / self.value:.3g} {available})"
        return f"{self.value:g} {action} / {available}"


class FactorsByBasis(NamedTuple):
    """Ω for ASD, then φ for LRFD and for LSD."""

    ASD: float
    LRFD: float
    LSD: float

    def under(self, basis: Basis) -> Factor:
        return (
            Factor(1 / self.ASD, divides=True) if basis == "ASD" else Factor(getattr(self, basis))
        )


class AisiClauses(NamedTuple):
    """Where a standard has each rule."""

    limits: str
    rational: str
    widths: str
    elastic: str
    tension: str
    column: str
    column_local: str
    column_distortional: str
    lateral: str
    local: str
    distortional: str
    shear: str
    crippling: str
    tension_bending: str
    compression_bending: str
    bending_shear: str
    bending_crippling: str
    connected: str
    built_up: str
    deflection: str


class ShearWeb(NamedTuple):
    """A web in shear. `h` is its flat depth, and `developed` the same along any folds."""

    h: float
    developed: float
    t: float
    slope: float  # in degrees


class InteractionLine(NamedTuple):
    """A limit on bending with crippling: `force` F / P_a + `moment` M / M_alo ≤ `limit`."""

    force: float
    moment: float
    limit: float
    inequality: str  # as `Interaction` has it


@dataclass(frozen=True)
class Code:
    """The constants, factors and curves of one standard, on one basis and by one method."""

    name: str
    clauses: AisiClauses
    E: float
    G: float
    basis: Basis  # the column of the tables for web crippling
    direct: bool  # the Direct Strength Method, and not effective widths
    compression: Factor
    flexure: Factor
    stiffened_flexure: Factor  # of a section whose compression flange is stiffened
    shear: Factor
    yielding: Factor
    rupture: Factor
    rational: Factor | None  # outside the limits of applicability; None refuses such a member
    beam_stress: Callable[[float, Floats, Working, str], Floats]  # F_n from F_y and F_cre
    web_shear: Callable[[ShearWeb, float, float, Working], float]  # V_n from the web, F_y and E
    # κ of the moment amplifier 1 / (1 − N / (κ N_cr)), from N, A_g and F_y.
    stiffness_share: Callable[[Floats, float, float, Working], Floats]
    lipped_limit: float  # b/t of a flange with an adequate lip, by effective widths
    deep_webs: bool = True  # the rule for h_o / b_o above 4 applies
    closed_form: bool = True  # for the distortional stress of a C or Z, by effective widths
    centroid_shift: bool = False  # a load is concentric only at the effective centroid
    net_share: float = 1.0  # of A_n F_u
    single_line: InteractionLine | None = None  # for bending with crippling, beside that of H3
    paired_line: InteractionLine | None = None
    cold_work: bool = False
    punchouts: Punchouts | None = None

    def hole(self, section: Section) -> Hole | None:
        return Hole(section, self.punchouts) if self.punchouts else None

    def cite(self, clause: str) -> str:
        return f"{self.name} {clause}"
