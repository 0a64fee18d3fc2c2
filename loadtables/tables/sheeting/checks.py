"""TRANSITION: the checks of `beam_checks`, for resistances that are still `Varying`."""

import numpy as np

from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.core.checks import Check
from loadtables.core.working import STRIP_FORCE, STRIP_LOAD, STRIP_MOMENT, Working
from loadtables.mechanics.demands import Demands
from loadtables.standards.member import Interaction, Resistance, Stiffness
from loadtables.standards.sheeting import InteractionRule, Varying
from loadtables.tables.beam import checks
from loadtables.tables.beam.checks import ActionUnits, Loading
from loadtables.tables.beam.statics import Sag

STRIP = ActionUnits(STRIP_LOAD, STRIP_MOMENT, STRIP_FORCE)


def _shaped(varying: Varying, columns: int) -> Resistance:
    values = varying.values.reshape(-1, columns if varying.values.size > 1 else 1)
    index = np.arange(values.size).reshape(values.shape)

    def working(show: Working) -> None:
        show.include(lambda: varying.working(int(show.pick(index))))

    return Resistance(values, varying.symbol, varying.clause, working)


def bending(on: Loading, found: Demands, moment: Varying) -> Check:
    return checks.bending(on, found, _shaped(moment, 1))


def force(on: Loading, name: str, symbol: str, found: Demands, resistance: Varying) -> Check:
    return checks.force(on, name, symbol, found, _shaped(resistance, len(found.pattern)))


def interaction(
    on: Loading,
    name: str,
    symbol: str,
    found: Demands,
    resistances: tuple[Varying, Varying],
    rule: InteractionRule,
) -> Check:
    both = _shaped(resistances[0], 1), _shaped(resistances[1], len(found.pattern))
    joined = Interaction(*both, rule.factor, rule.criterion, rule.clause)
    return checks.interaction(on, name, symbol, found, joined)


def deflection(
    on: Loading,
    sag: Sag,
    stiffness: Stiffness,
    lag: Varying | None,
    E: float,
    limit: DeflectionLimit,
) -> Check:
    check = checks.deflection(on, sag, stiffness, E, limit)
    return check if lag is None else checks.lowered(on, check, _shaped(lag, 1))
