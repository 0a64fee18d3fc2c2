"""Cross-section resistance and stiffness in bending, EN 1993-1-3 6.1.4 and 7.1."""

import math
from dataclasses import dataclass

from loadtables.core.checks import Step
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.common.section_sums import summed
from loadtables.standards.en1993 import plastic_reserve
from loadtables.standards.en1993.effective_section import EffectiveSection, extreme_fibres
from loadtables.standards.en1993.materials import average_yield, is_ductile
from loadtables.standards.member import Resistance, Stiffness
from loadtables.standards.steel import Steel

_CLAUSE = "EN 1993-1-3 6.1.4"


def modulus(section: Section, effective: EffectiveSection) -> float:
    """The lesser W_eff, to the centre line."""
    assert effective.normal
    return effective.second_moment / max(extreme_fibres(section, effective.area, effective.normal))


def fully_effective(section: Section, effective: EffectiveSection) -> bool:
    return effective.area.A >= section.gross.A * (1 - 1e-9)


@dataclass(frozen=True)
class ResolvedBending:
    """A moment about y, resolved onto principal axes at an angle whose `cos` and `sin` it holds.

    Where the axes are not inclined, u is y and `W_v` is infinite.
    """

    W_u: float
    W_v: float = math.inf
    cos: float = 1.0
    sin: float = 0.0

    def moduli(self) -> list[Step]:
        if not self.sin:
            return [Step("W_eff", self.W_u, "mm³")]
        return [
            Step(
                "θ", math.degrees(math.atan2(self.sin, self.cos)), "°", "from y to the major axis"
            ),
            Step("W_u", self.W_u, "mm³", "effective, about the major principal axis"),
            Step("W_v", self.W_v, "mm³", "effective, about the minor principal axis"),
        ]


def principal_normals(section: Section, side: float) -> tuple[Point, Point]:
    """The compressed side under each principal component of a moment that compresses `side` z."""
    u, v = section.gross.u, section.gross.v
    towards = math.copysign(1.0, side * u[1])
    return (side * v[0], side * v[1]), (towards * u[0], towards * u[1])


def free_moment(bending: ResolvedBending, f_yb: float, gamma_M0: float) -> Resistance:
    """(6.7) about the principal axes."""
    M = f_yb / gamma_M0 / (bending.cos / bending.W_u + bending.sin / bending.W_v)
    formula = "(f_yb / γ_M0) / (cos θ / W_u + sin θ / W_v)"
    step = Step("M_c,Rd", M / 1e6, "kNm", formula, "(6.7)")
    return Resistance(M, "M_c,Rd", _CLAUSE, lambda: [*bending.moduli(), step])


def held_moment(
    section: Section,
    effective: EffectiveSection,
    steel: Steel,
    gamma_M0: float,
    *,
    cold_work: bool = False,
    reserve: bool = False,
) -> Resistance:
    """M_c,Rd about y: (6.4), or the best of the options that the section qualifies for."""
    assert effective.normal
    z_c, z_t = extreme_fibres(section, effective.area, effective.normal)
    W, f_yb = effective.second_moment / max(z_c, z_t), steel.fy
    stocky, ductile = fully_effective(section, effective), is_ductile(steel)
    options: list[tuple[float, str, str, list[Step]]] = [(W * f_yb, "W_eff f_yb", "(6.4)", [])]
    if cold_work and stocky and ductile:
        f_ya = average_yield(section, steel)
        step = Step("f_ya", f_ya, "MPa", clause="(3.1)")
        options.append((W * f_ya, "W_eff f_ya", "(6.6)", [step]))
    steep = reserve and all(web.slope > 60 for web in layout(section.line).webs)
    if steep and stocky and ductile and section.gross.Iyz == 0:
        W_pl, ratio = (
            plastic_reserve.plastic_modulus(effective.patches),
            effective.slenderness_ratio,
        )
        steps = [Step("W_pl", W_pl, "mm³"), Step("λ_e/λ_e0", ratio, "", "of the most slender part")]
        formula = "min(W_eff + 4 (W_pl − W_eff) (1 − λ_e/λ_e0), W_pl) f_yb"
        options.append(
            (plastic_reserve.stocky_modulus(W, W_pl, ratio) * f_yb, formula, "(6.5)", steps)
        )
    if (
        reserve
        and z_t > z_c
        and ductile
        and plastic_reserve.may_yield_in_tension(section, effective)
    ):
        W_pp = plastic_reserve.partially_plastic_modulus(section, effective, f_yb)
        step = Step("W_pp,eff", W_pp, "mm³", "with the tension zone yielding", "6.1.4.2")
        options.append((W_pp * f_yb, "W_pp,eff f_yb", "6.1.4.2", [step]))
    M_k, formula, equation, steps = max(options, key=lambda option: option[0])
    return Resistance(
        M_k / gamma_M0,
        "M_c,Rd",
        _CLAUSE,
        lambda: [
            *effective.steps(),
            *summed(effective.patches, section.t, effective.normal),
            Step("z_c", z_c, "mm", "neutral axis to the compressed centre line"),
            Step("z_t", z_t, "mm", "neutral axis to the stretched centre line"),
            Step("W_eff", W, "mm³", "I_eff / max(z_c, z_t)"),
            *steps,
            Step("M_c,Rd", M_k / gamma_M0 / 1e6, "kNm", f"{formula} / γ_M0", equation),
        ],
    )


def fictitious_stiffness(I_gr: float, I_eff: float, W_gr: float, f_yb: float) -> Stiffness:
    """I_fic of (7.1), with I_eff at the yield strength. `W_gr` is to the compressed fibre."""

    def working(M: float) -> list[Step]:
        sigma = min(M / W_gr, f_yb)
        I_fic = I_gr - sigma / f_yb * (I_gr - I_eff)
        return [
            Step("I_gr", I_gr, "mm⁴"),
            Step("I_eff", I_eff, "mm⁴"),
            Step("W_gr", W_gr, "mm³", "gross, to the compressed centre line"),
            Step("σ_gr", sigma, "MPa", "min(M_ser / W_gr, f_yb)"),
            Step("I_fic", I_fic, "mm⁴", "I_gr − (σ_gr / f_yb) (I_gr − I_eff)", "(7.1)"),
        ]

    return Stiffness((0.0, W_gr * f_yb), (I_gr, I_eff), "I_fic", "EN 1993-1-3 7.1", working)


def stiffness(
    section: Section, effective: EffectiveSection, f_yb: float, *, free: bool
) -> Stiffness:
    """A free section with inclined axes deflects more, and is stressed more, than a held one."""
    assert effective.normal
    gross, side = section.gross, effective.normal[1]
    lean = gross.Iyz / gross.Iz if free else 0.0
    I_gr = gross.Iy - lean * gross.Iyz
    lever, _ = extreme_fibres(section, gross, (-side * lean, side))
    return fictitious_stiffness(I_gr, effective.second_moment * I_gr / gross.Iy, I_gr / lever, f_yb)
