"""What column and portal tables share: the rules of the web, and the working of any rule."""

from collections.abc import Sequence

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Step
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
    """Shear, alone and with bending. With a `bearing`, the shear is a reaction that presses."""
    rules = [
        _force("shear", "V", member.shear(cleated)),
        _interaction("bending+shear", member.bending_shear(sense, free, cleated)),
    ]
    return rules + bearing_rules(member, sense, free, bearing) if bearing else rules


def bearing_rules(section: CrossSection, sense: Sense, free: bool, bearing: Bearing) -> list[Rule]:
    return [
        _force("web-crippling", "F", section.crippling(bearing)),
        _interaction("bending+crippling", section.bending_crippling(sense, free, bearing)),
    ]


def _force(name: str, symbol: str, resistance: Resistance) -> Rule:
    def utilisation(on: Actions, show: Working) -> Floats:
        show.include(resistance.working)
        return show(f"{symbol}_Ed", on.V, "kN", "V_Ed") / resistance.value

    return Rule(name, resistance.clause, f"{symbol}_Ed ≤ {resistance.symbol}", utilisation)


def _interaction(name: str, rule: Interaction) -> Rule:
    def utilisation(on: Actions, show: Working) -> Floats:
        show.include(rule.moment.working)
        show.include(rule.force.working)
        m, f = np.broadcast_arrays(on.M_y / rule.moment.value, on.V / rule.force.value)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((m > 0) & (f > 0), 1 / rule.factor(m, f), 0.0)

    return Rule(name, rule.clause, rule.criterion, utilisation)


def working(rule: Rule, on: Actions, show: Working) -> Sequence[Step]:
    """Add to `show` the actions, the rule's own steps and its utilisation."""
    show("N_Ed", on.N, "kN")
    for symbol, value, unit in (
        ("M_y,Ed", on.M_y, "kNm"),
        ("M_z,Ed", on.M_z, "kNm"),
        ("V_Ed", on.V, "kN"),
    ):
        show(symbol, value, unit)
    if np.isfinite(show.pick(on.M_cr)) and show.pick(on.M_y):
        show("M_cr", on.M_cr, "kNm")
    show("Utilisation", rule.utilisation(on, show))
    return show.steps
