"""Checks and notes that were found for some of a table's spans, put in their places among all."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.core.checks import Check, Note
from loadtables.core.text import Text


@dataclass(frozen=True, eq=False)
class SomeSpans:
    """The spans at the rising `indices`, out of `count`."""

    indices: Ints
    count: int

    def own(self, span: int) -> int:
        """The index among these spans, of one among all."""
        return int(self.indices.searchsorted(span))

    def values(self, values: Floats, elsewhere: float) -> Floats:
        whole = np.full(self.count, elsewhere)
        whole[self.indices] = values
        return whole

    def check(self, check: Check, wanted: Bools | bool = True) -> Check:
        """The check among all the spans. It applies at those of its own that are `wanted`."""
        usage = check.usage
        return replace(
            check,
            load=np.where(wanted, self.values(check.load, np.inf), np.inf),
            working=lambda span, show: check.working(self.own(span), show.at(self.own(span))),
            place=lambda span: check.place(self.own(span)),
            shape=lambda span: check.shape(self.own(span)),
            usage=None if usage is None else np.where(wanted, self.values(usage, 0.0), 0.0),
        )

    def note(self, note: Note, wanted: Bools | bool = True) -> Note:
        where = np.zeros(self.count, dtype=bool)
        where[self.indices] = True if note.where is None else note.where
        return replace(note, where=where & wanted)


def merged(notes: Iterable[Note]) -> list[Note]:
    """Each note once, at all the spans that have it. Every one of `notes` must say where it is."""
    wheres: dict[tuple[Text, bool], list[Bools]] = {}
    for note in notes:
        assert note.where is not None
        if note.where.any():
            wheres.setdefault((note.text, note.out_of_scope), []).append(note.where)
    return [Note(*key, where=np.any(each, axis=0)) for key, each in wheres.items()]
