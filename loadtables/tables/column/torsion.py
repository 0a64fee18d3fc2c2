"""Bending with torsion in a stud whose lateral load misses its shear centre."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, reduce

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.beam import Beam, all_loaded
from loadtables.mechanics.torsion import TorsionPlaces, places
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import halved, piece_rule
from loadtables.tables.beam.torsion import NAME, TwistedMember, between
from loadtables.tables.column.actions import Stud, StudActions, StudRule

# More lengths between connectors than this count as this many, which is on the safe side.
_MOST_LENGTHS = 8


@cache
def _places(noggins: int) -> TorsionPlaces:
    return places(Beam(np.ones((1, 1)), all_loaded(1)), noggins)


def torsion_rule(loading: StudActions, e: float, section_rules: Sequence[Rule]) -> StudRule:
    """The lateral load's utilisation as a twisted beam, plus that of the section without it.

    The two peaks are added wherever they lie, which errs on the safe side.
    """
    stud, sense, H = loading.stud, loading.sense, loading.stud.heights
    assert stud.noggins
    along = between(stud.noggins, _places(stud.parts - 1), H)
    direction = 1 if sense == "down" else -1
    beam = TwistedMember(stud.section, stud.member, sense, along, H, e, sign=1, direction=direction)
    heights, worst = np.arange(len(H)), beam.loads.argmin(axis=1)
    q_Rd, x = beam.loads[heights, worst], (along.x * H[:, None])[heights, worst]

    def utilisation(actions: Actions, show: Working) -> Floats:
        if show:
            show("x", x, "m", meaning="from the top")
            show_twisted = show.part("twisted").at(int(show.pick(heights)), int(show.pick(worst)))
            beam.working(show.pick(loading.q), show_twisted)
        u_q: Floats = show("u_q", loading.q / q_Rd, "", "u_T[twisted]", meaning=beam.rule.criterion)
        return u_q + _axial_share(actions, section_rules, show, force=beam.rule.with_axial)

    criterion = "u_q + u_N ≤ 1: the utilisations by the lateral load and by the axial load"
    rule = Rule(NAME, beam.rule.clause, criterion, utilisation)
    return StudRule(rule, loading.axial_alone, lambda _: x)


def _axial_share(actions: Actions, rules: Sequence[Rule], show: Working, *, force: bool) -> Floats:
    """The greatest utilisation of the section. Without the `force`, only M_y,Ed counts."""
    show_section, meaning = show, ""
    if not force:
        show_section = show.part("moment alone")
        N, M_z = (
            show_section("N_Ed", 0 * actions.N, "kN"),
            show_section("M_z,Ed", np.zeros(1), "kNm"),
        )
        actions = Actions(N, actions.M_y, M_z)
    shares = [rule.utilisation(actions, SILENT) for rule in rules]
    u_N = reduce(np.maximum, shares)
    if show and show.pick(u_N):
        governing = rules[int(np.argmax([show.pick(share) for share in shares]))]
        governing.utilisation(actions, show_section)
        meaning = f"the utilisation of {governing.criterion}"
    return show("u_N", u_N, meaning=meaning)


def piece_rules(
    pair: StudActions, piece: Stud, e: float, spacing: float, section_rules: Sequence[Rule]
) -> Iterator[StudRule]:
    """The rules for the twist of one piece of a pair, whose connectors hold it as noggins would."""
    assert piece.noggins
    q = pair.q / 2

    def share(actions: Actions, show: Working) -> Actions:
        show("q", q, "kN/m", "q / 2")
        return halved(actions, show)

    lengths = np.maximum(np.minimum(piece.heights // spacing, _MOST_LENGTHS), piece.parts)
    options: list[tuple[dict[str, float], Bools]] = [
        ({"per_span": int(count) - 1}, lengths == count) for count in np.unique(lengths)
    ]
    if piece.spacing:
        options = [({"spacing_mm": min(spacing, piece.spacing)}, lengths > 0)]
    for rows, where in options:
        held = replace(piece, noggins=piece.noggins.model_copy(update=rows))
        single = torsion_rule(StudActions(held, pair.sense, q), e, section_rules)
        yield StudRule(piece_rule(single.rule, where, share), pair.axial_alone, single.x)
