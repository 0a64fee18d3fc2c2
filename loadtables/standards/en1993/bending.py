"""Cross-section resistance and stiffness in bending, EN 1993-1-3 6.1.4 and 7.1."""

import math
from collections.abc import Callable
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import extreme_fibres
from loadtables.sections.gross import Gross
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.common import free_bending
from loadtables.standards.en1993 import plastic_reserve
from loadtables.standards.en1993.effective_section import EffectiveSection
from loadtables.standards.en1993.materials import average_yield, is_ductile
from loadtables.standards.member import Resistance, Stiffness
from loadtables.standards.steel import Steel

_CLAUSE = "EN 1993-1-3 6.1.4"


def modulus(section: Section, effective: EffectiveSection, show: Working = SILENT) -> float:
    """The lesser W_eff, to the centre line, with I_eff as shown."""
    assert effective.normal
    z_c, z_t = extreme_fibres(section, effective.area, effective.normal)
    show("z_c", z_c, "mm", meaning="neutral axis to the compressed centre line")
    show("z_t", z_t, "mm", meaning="neutral axis to the stretched centre line")
    return show("W_eff", effective.second_moment / max(z_c, z_t), "mm³", "I_eff / max(z_c, z_t)")


def fully_effective(section: Section, effective: EffectiveSection) -> bool:
    return effective.area.A >= section.gross.A * (1 - 1e-9)


class ResolvedBending(NamedTuple):
    """A moment about y, resolved onto the principal axes of a `gross` section.

    `about_u` and `about_v` each show an effective section and give its modulus. Where the axes are
    not inclined, u is y and there is no `about_v`.
    """

    gross: Gross
    about_u: Callable[[Working], float]
    about_v: Callable[[Working], float] | None = None

    def moduli(self, show: Working) -> tuple[float, float]:
        """The effective moduli W_u and W_v about the major and the minor axis."""
        if not self.about_v:
            W_eff = show("W_eff", self.about_u(SILENT), "mm³", meaning="of the effective section")
            return W_eff, math.inf
        W_u, W_v = self.about_u(show.part("about u")), self.about_v(show.part("about v"))
        show("W_u", W_u, "mm³", "W_eff[about u]", meaning="u is the major principal axis")
        return W_u, show("W_v", W_v, "mm³", "W_eff[about v]", meaning="v is the minor one")


def free_moment(bending: ResolvedBending, f_yb: float, gamma_M0: float) -> Resistance:
    """The resistance M_c,Rd of a section that bends about its inclined principal axes, (6.7)."""

    def resistance(show: Working) -> float:
        W_u, W_v = bending.moduli(show)
        M_u = show("M_u,Rd", W_u * f_yb / gamma_M0, "kNm", "W_u f_yb / γ_M0")
        M_v = show("M_v,Rd", W_v * f_yb / gamma_M0, "kNm", "W_v f_yb / γ_M0")
        about = {"M_u,Rd": M_u, "M_v,Rd": M_v}
        return free_bending.resistance("M_c,Rd", bending.gross, about, show, "(6.7)")

    return Resistance.of(resistance, "M_c,Rd", _CLAUSE)


def held_moment(
    section: Section,
    effective: EffectiveSection,
    W_eff: Callable[[Working], float],
    steel: Steel,
    gamma_M0: float,
    *,
    cold_work: bool,
    reserve: bool,
) -> Resistance:
    """The resistance M_c,Rd about y: the best of the rules that the section qualifies for.

    `W_eff` shows the effective section, and gives its modulus.
    """
    f_yb = steel.fy

    def elastic(show: Working) -> float:
        """First yield, (6.4)."""
        return show("M_c,Rd", W_eff(show) * f_yb / gamma_M0, "kNm", "W_eff f_yb / γ_M0", "(6.4)")

    def cold_worked(show: Working) -> float:
        """First yield at the average yield strength, (6.6)."""
        M = W_eff(show) * average_yield(section, steel, show) / gamma_M0
        return show("M_c,Rd", M, "kNm", "W_eff f_ya / γ_M0", "(6.6)")

    def stocky(show: Working) -> float:
        """The plastic reserve of a fully effective section, (6.5)."""
        W_el, (lambda_e, lambda_e0) = W_eff(show), effective.most_slender
        W_pl = plastic_reserve.plastic_modulus(effective.patches)
        show("W_pl", W_pl, "mm³", meaning="plastic modulus")
        show("λ_e", lambda_e, meaning="λ_p or λ_d of the part with the greatest λ_e / λ_e0")
        show("λ_e0", lambda_e0, meaning="its limit")
        return show(
            "M_c,Rd",
            f_yb * min(W_el + 4 * (W_pl - W_el) * (1 - lambda_e / lambda_e0), W_pl) / gamma_M0,
            "kNm",
            "f_yb min(W_eff + 4 (W_pl − W_eff) (1 − λ_e / λ_e0), W_pl) / γ_M0",
            "(6.5)",
        )

    def yielding(show: Working) -> float:
        """The plastic reserve of the tension zone, 6.1.4.2."""
        W_eff(show)
        W_pp = plastic_reserve.partially_plastic_modulus(section, effective, f_yb)
        show("W_pp,eff", W_pp, "mm³", clause="6.1.4.2", meaning="with the tension zone yielding")
        return show("M_c,Rd", W_pp * f_yb / gamma_M0, "kNm", "W_pp,eff f_yb / γ_M0", "6.1.4.2")

    rules = [elastic]
    if cold_work and is_ductile(steel) and fully_effective(section, effective):
        rules.append(cold_worked)
    if reserve and is_ductile(steel):
        assert effective.normal
        steep = all(web.slope > 60 for web in layout(section.line).webs)
        if steep and fully_effective(section, effective) and section.gross.Iyz == 0:
            rules.append(stocky)
        z_c, z_t = extreme_fibres(section, effective.area, effective.normal)
        if z_t > z_c and plastic_reserve.may_yield_in_tension(section, effective):
            rules.append(yielding)
    return max((Resistance.of(rule, "M_c,Rd", _CLAUSE) for rule in rules), key=lambda M: M.value)


def stiffness(
    section: Section, effective: EffectiveSection, f_yb: float, *, free: bool
) -> Stiffness:
    """The second moment I_fic of (7.1), with I_eff at the yield strength.

    A free section with inclined axes deflects more, and is stressed more, than a held one.
    """
    assert effective.normal
    gross, leans = section.gross, free and section.gross.Iyz
    I_y = gross.second_moment(effective.normal)
    lever, _ = extreme_fibres(section, gross, effective.normal)
    if leans:
        lever = free_bending.lever(section, effective.normal[1])

    def properties(show: Working) -> tuple[float, float, float]:
        k_I = free_bending.stiffness_share(gross, show) if leans else 1.0
        I_gr = show("I_gr", k_I * I_y, "mm⁴", "k_I I_y" if leans else "")
        I_eff = effective.second_moment
        show("I_eff,y" if leans else "I_eff", I_eff, "mm⁴", meaning="at the yield strength")
        if leans:
            I_eff = show("I_eff", k_I * I_eff, "mm⁴", "k_I I_eff,y")
        W_gr = show("W_gr", I_gr / lever, "mm³", meaning="gross, to the compressed centre line")
        return I_gr, I_eff, W_gr

    def fictitious(M: float, show: Working) -> float:
        I_gr, I_eff, W_gr = properties(show)
        sigma = show("σ_gr", min(M / W_gr, f_yb), "MPa", "min(M_ser / W_gr, f_yb)")
        I_fic = I_gr - sigma / f_yb * (I_gr - I_eff)
        return show("I_fic", I_fic, "mm⁴", "I_gr − (σ_gr / f_yb) (I_gr − I_eff)", "(7.1)")

    I_gr, I_eff, W_gr = properties(SILENT)
    return Stiffness((0.0, W_gr * f_yb), (I_gr, I_eff), "I_fic", "EN 1993-1-3 7.1", fictitious)
