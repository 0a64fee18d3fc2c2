"""Moments that are redistributed by a tested curve, EN 1993-1-3 10.1.3.4 and 7.2."""

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.standards.en1993.purlins import free_flange_factors as factors
from loadtables.standards.en1993.purlins.purlin import EurocodePurlin
from loadtables.standards.purlins import Purlin


class RedistributionRules:
    """A `CoversRedistribution`."""

    clause = "EN 1993-1-3 10.1.3.4"
    service_clause = "EN 1993-1-3 7.2"
    service_share = 0.9

    def unloaded_span(self, purlin: Purlin, length: Floats, show: Working) -> Floats:
        """The hogging resistance M_fl,Rd of a span without load: (10.7) with no lateral load.

        The test of a support has a steep moment gradient, and so does not cover such a span.
        """
        assert isinstance(purlin, EurocodePurlin)
        held, fixing, design = (
            purlin.cross_section,
            purlin.fixing,
            purlin.cross_section.member.design,
        )
        f_yb, W_eff = held.member.steel.fy, held.W_eff("up", show)
        K = fixing.spring(show, downward=True).K(0.0, show)
        I_fz, _, i_fz = fixing.free_flange(show)
        L_a = length / (purlin.cladding.sag_bars + 1)
        show("L_a", L_a, "mm", meaning="between supports or sag bars")
        l_fz = factors.strut_length(L_a, factors.spring_ratio(K, L_a, I_fz, show), None, show)
        chi_LT = factors.reduction(factors.slenderness(l_fz, i_fz, f_yb, show), show)
        gamma_M = show("γ_M", max(design.gamma_M0, design.gamma_M1), "", "max(γ_M0, γ_M1)")
        M = chi_LT * W_eff * f_yb / gamma_M
        return show("M_fl,Rd", M, "kNm", "χ_LT W_eff f_yb / γ_M", "(10.7)")
