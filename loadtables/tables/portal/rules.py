"""A standard's rules, put on the members of a portal, and those on the frame as a whole.

Arrays are (spans, load cases, sides, places).
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from loadtables.catalogue.kinds.portal import sway_name
from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.core.arrays import Bools, Floats, quotient
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.frame import Response
from loadtables.standards.columns import Rule
from loadtables.tables.deflection_limit import allowed_deflection
from loadtables.tables.portal.loads import LoadedPortal


@dataclass(frozen=True, eq=False)
class MemberRule:
    """A rule on a member, with the `effects` of the loads that it takes.

    `working` shows the place and the effects. The rule counts only `where` that is true.
    """

    member: str
    rule: Rule[Any]
    effects: Any
    working: Callable[[Working], object]
    where: Bools | bool = True

    def utilisation(self) -> Floats:
        if not np.count_nonzero(self.where):
            return np.zeros(np.shape(self.where))
        return np.where(self.where, self.rule.utilisation(self.effects, SILENT), 0.0)

    def show_worst(self, span: int, case: int, show: Working) -> None:
        """Show the rule on the side, and at the place, where it is used most."""
        used = self.utilisation()[span, case]
        show = show.at(span, case, *divmod(int(used.argmax()), used.shape[1]))
        self.working(show)
        show("Utilisation", self.rule.utilisation(self.effects, show))


def stability_rule(loaded: LoadedPortal, p: Floats) -> MemberRule:
    """The rule on Dunkerley's sum for the roof load `p` and the rest, which is below α_cr."""
    rest, unit, p = (a[..., None, None] for a in (loaded.criticality, loaded.roof_criticality, p))

    def lower_bound(show: Working) -> Floats:
        show("α_0", quotient(1.0, rest), meaning="α_cr without the roof load")
        show("p_cr", quotient(1.0, unit), "kN/m²", meaning="the roof load that alone buckles it")
        return show("α_cr,low", quotient(1.0, rest + p * unit), "", "1 / (1 / α_0 + p / p_cr)")

    rule = loaded.frames.stability_rule()
    return MemberRule("whole frame", rule, lower_bound(SILENT), lower_bound)


def movement_rules(
    loaded: LoadedPortal, limit: DeflectionLimit, response: Response, *, sway: bool
) -> list[MemberRule]:
    """The one rule on the sway of the eaves, or else on the vertical movement of the rafters."""
    portal = loaded.portal
    if sway:
        member, rule = "eaves", loaded.frames.movement_rule("sway", sway_name(limit))
        symbol, length = "H", np.full(1, portal.height)
        delta = np.abs(portal.sway(response)).max(axis=-1)
    else:
        member, rule = "rafter", loaded.frames.movement_rule("deflection", limit.name)
        symbol, length, delta = "L", portal.spans[:, None, None, None], portal.sag(response)

    def share(show: Working) -> Floats:
        allowed = allowed_deflection(limit, length, symbol, show)
        moved = show("δ", delta[..., None, None], "mm", meaning="by second-order analysis")
        return quotient(moved, allowed)

    return [MemberRule(member, rule, share(SILENT), share)]
