"""What column and portal tables share: the rules of the web, and the working of any rule."""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import Working
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Interaction,
    Member,
    Resistance,
    Sense,
)


def web_rules(
    member: Member, sense: Sense, free: bool, cleated: bool, bearing: Bearing | None = None
) -> list[Rule]:
    """The rules for shear, alone and with bending, and those of any `bearing`."""
    rules = [
        _force("shear", "V_Ed", member.shear(cleated)),
        _interaction("bending+shear", "V_Ed", member.bending_shear(sense, free, cleated)),
    ]
    return rules + bearing_rules(member, sense, free, bearing) if bearing else rules


def bearing_rules(section: CrossSection, sense: Sense, free: bool, bearing: Bearing) -> list[Rule]:
    """The rules for web crippling, alone and with bending. The reaction is the shear at an end."""
    return [
        _force("web-crippling", "F_Ed", section.crippling(bearing)),
        _interaction("bending+crippling", "F_Ed", section.bending_crippling(sense, free, bearing)),
    ]


def _force(name: str, symbol: str, resistance: Resistance) -> Rule:
    def utilisation(actions: Actions, show: Working) -> Floats:
        return show(symbol, actions.V, "kN", "V_Ed") / resistance.shown(show)

    return Rule(name, resistance.clause, f"{symbol} ≤ {resistance.symbol}", utilisation)


def _interaction(name: str, symbol: str, rule: Interaction) -> Rule:
    def utilisation(actions: Actions, show: Working) -> Floats:
        M_Ed, F_Ed = (
            show("M_Ed", actions.M_y, "kNm", "M_y,Ed"),
            show(symbol, actions.V, "kN", "V_Ed"),
        )
        m, f = np.broadcast_arrays(M_Ed / rule.moment.shown(show), F_Ed / rule.force.shown(show))
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((m > 0) & (f > 0), 1 / rule.factor(m, f), 0.0)

    return Rule(name, rule.clause, rule.criterion, utilisation)


def show_actions(actions: Actions, show: Working) -> None:
    """Show those of the actions that are not shown yet."""
    show("N_Ed", actions.N, "kN")
    show("M_y,Ed", actions.M_y, "kNm")
    show("M_z,Ed", actions.M_z, "kNm")
    show("V_Ed", actions.V, "kN")
    if np.isfinite(show.pick(actions.M_cr)):
        show("M_cr", actions.M_cr, "kNm")


def working(rule: Rule, actions: Actions, show: Working) -> None:
    """Show the actions, the rule's steps and its utilisation."""
    show_actions(actions, show)
    show("Utilisation", rule.utilisation(actions, show))
