"""The checks of an eaves beam, beside the horizontal load that acts with every strength value."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.standards.purlins import EavesRules, Run


def beside_horizontal_load(check: Check, rules: EavesRules, run: Run) -> Check:
    """A check with what the horizontal load leaves of its load."""

    def load(show: Working) -> Floats:
        return rules.beside_horizontal_load(check.name, check.load[:, None], run, show)

    def working(span: int, show: Working) -> None:
        check.working(span, show)
        load(show.at(span, 0))

    return replace(check, load=load(SILENT)[:, 0], working=working)


def exhausted(found: Sequence[Check]) -> list[Note]:
    """The note on the spans at which nothing is left."""
    where = np.min([check.load for check in found], axis=0) <= 0
    words = text("the horizontal load alone uses up the member's strength")
    return [Note(words, out_of_scope=True, where=where)] if where.any() else []
