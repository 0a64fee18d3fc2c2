"""What a standard must supply for members under axial force. Units are N and mm.

The table finds the actions and the elastic critical loads, and searches for the load at which
each rule is just met. It checks shear, bending with shear and web crippling through `Member`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Generic, Protocol

import numpy as np
from typing_extensions import TypeVar

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.text import Text
from loadtables.core.working import Working
from loadtables.mechanics.strut import UNIFORM, Moments, Strut
from loadtables.standards.member import Omission, Sense


def _zero() -> Floats:
    return np.zeros(1)


def _infinite() -> Floats:
    return np.full(1, np.inf)


@dataclass(frozen=True, eq=False)
class Actions:
    """The magnitudes of the actions at one section, or their greatest between two restraints.

    They are about the gross centroid and, in a column table, of the first order: a standard adds
    its own amplification, and any moment from the shift of the centroid. All arrays broadcast
    against each other and against those of the `Strut`.
    """

    N: Floats
    M_y: Floats = field(default_factory=_zero)  # in the sense that the rule was made for
    M_z: Floats = field(default_factory=_zero)  # uniform; it may act either way
    V: Floats = field(default_factory=_zero)  # at a section only
    M_cr: Floats = field(default_factory=_infinite)  # as `Member.buckling` takes it
    member: Moments = UNIFORM  # M_y over the whole member, positive in the rule's sense
    segment: Moments = UNIFORM  # the same over this length between restraints


# What a rule is met under: the actions in a member, or a figure of a whole frame.
Effects = TypeVar("Effects", default=Actions)


@dataclass(frozen=True, eq=False)
class Rule(Generic[Effects]):
    """One requirement, met while `utilisation(actions, show)` is at most one.

    It should rise with N, and be infinite beyond a critical force that it divides by. Its working
    takes N_Ed, M_y,Ed, M_z,Ed, V_Ed and a finite M_cr as shown already, and `criterion` is in those
    symbols and its own. Of rules that tie, the first is named.
    """

    name: str
    clause: str
    criterion: str
    utilisation: Callable[[Effects, Working], Floats]


class Column(Protocol):
    """One member under axial force and bending. Any method may raise `OutOfScope`.

    `free` is as in `Member`, and `cleated` says that the web is stiffened at the supports.
    """

    def notes(self, strut: Strut) -> Sequence[Note]:
        """Notes on compression, such as a limit on slenderness. `where` is shaped like L_y."""

    def compressed_section(self, sense: Sense, free: bool, cleated: bool) -> Sequence[Rule]: ...

    def compressed_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        """The rules for buckling in each mode, and then with bending."""

    def stretched_section(
        self, sense: Sense, free: bool, cleated: bool, holes: float
    ) -> Sequence[Rule]:
        """The rules for a section in tension, from which holes take the width `holes`."""

    def stretched_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        """Lateral-torsional buckling beside a tension. It is not asked of a held member."""

    def omitted(self, strut: Strut, sense: Sense, compressed: bool) -> tuple[Omission, Rule] | None:
        """A failure that the standard leaves out, with the rule that would check a length."""

    def unbendable(self, strut: Strut, compressed: bool) -> Text | None:
        """Why the member is covered only under a concentric load, if that is so."""
