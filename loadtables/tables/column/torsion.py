"""Bending with torsion in a stud whose lateral load misses its shear centre."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial, reduce

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.torsion import TorsionPlaces, places
from loadtables.standards.columns import Actions, Rule
from loadtables.tables.beam.torsion import NAME, TwistedMember
from loadtables.tables.column.actions import StudActions

# More lengths between connectors than this count as this many, which is on the safe side.
_MOST_LENGTHS = 8


@cache
def _places(noggins: int) -> TorsionPlaces:
    return places(Beam(np.ones((1, 1)), all_loaded(1)), noggins)


def torsion_rule(bowed: StudActions, e: float, section_rules: Sequence[Rule]) -> Rule:
    """The lateral load's utilisation as a twisted beam, plus that of the section without it.

    The two peaks are added wherever they lie, which errs on the safe side.
    """
    stud, direction = bowed.stud, 1 if bowed.sense == "down" else -1
    at = _places(stud.parts - 1)
    beam = TwistedMember(stud.section, stud.member, bowed.sense, at, stud.heights, e, 1, direction)
    rule, heights = beam.rule, np.arange(len(stud.heights), dtype=float)

    load = beam.loads.min(axis=1)

    def utilisation(on: Actions, show: Working) -> Floats:
        if show:
            height = int(show.pick(heights))
            at = show.at(height, int(beam.loads[height].argmin()))
            at("x", beam.places.x * stud.heights[:, None], "m", meaning="from the top")
            beam.working(show.pick(at("q", show.pick(bowed.q), "kN/m")), at)
        lateral = show("u_q", bowed.q / load, meaning="of the lateral load alone, as above")
        M_y = on.N * stud.table.eccentricity.z_mm
        axial = Actions(on.N, M_y, on.M_z) if rule.with_axial else Actions(0 * on.N, M_y)
        u_N = reduce(np.maximum, (each.utilisation(axial, SILENT) for each in section_rules))
        what = "N_Ed and its moments" if rule.with_axial else "N_Ed e_z"
        return lateral + show("u_N", u_N, meaning=f"of the section under {what} alone")

    return Rule(
        NAME, rule.clause, f"u_q + u_N ≤ 1: u_q is the utilisation of {rule.criterion}", utilisation
    )


def piece_rules(
    bowed: StudActions, e: float, spacing: float, section_rules: Sequence[Rule]
) -> Iterator[Rule]:
    """The same for one piece of a pair, whose connectors hold it as noggins would.

    `bowed` is that piece under its half of the lateral load. The rules take the pair's actions.
    """
    stud = bowed.stud
    assert stud.noggins
    lengths = np.maximum(np.minimum(stud.heights // spacing, _MOST_LENGTHS), stud.parts)
    for count in np.unique(lengths).tolist():
        held = replace(stud, noggins=stud.noggins.model_copy(update={"per_span": int(count) - 1}))
        rule = torsion_rule(replace(bowed, stud=held), e, section_rules)
        criterion = f"{rule.criterion}, for one piece of the pair"
        yield Rule(NAME, rule.clause, criterion, partial(_halved, rule, lengths == count))


def _halved(rule: Rule, where: Bools, pair: Actions, show: Working) -> Floats:
    return np.where(where, rule.utilisation(Actions(pair.N / 2, M_z=pair.M_z / 2), show), 0.0)
