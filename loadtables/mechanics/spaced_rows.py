"""A beam whose rows of restraints stand anywhere, but no further apart than a spacing s.

For buckling, a length s is tried along each span. For torsion, the actions have bounds that no
placing of the rows exceeds. Terms are those of `Beam`, so s is a share of the span, and every
array has a geometry for each span. An overhang beside a span has no rows.

Without St Venant's torsion, the bound on the bimoment is q e s² / 8, or F e s / 4 for a force F.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.beam import Beam, extreme_patterns
from loadtables.mechanics.lateral_buckling import Segments
from loadtables.mechanics.point_load.beam import PointLoadedBeam
from loadtables.mechanics.torsion import PURE_WARPING, Torsion, TorsionActions, TorsionPlaces

_STARTS = np.linspace(0.0, 1.0, 5)  # of a length, as shares of the room that its bay leaves it
_SIGNS = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])  # of B, and of M_s


def unbraced(beam: Beam, spacing: Floats) -> Floats:
    """The longest length without a restraint in each bay: (spans, bays)."""
    has_rows = beam.spanning | (beam.bays == 1)
    return np.minimum(beam.lengths, np.where(has_rows, spacing[:, None], np.inf))


def segments(beam: Beam, spacing: Floats, bays: Bools) -> Segments:
    """Lengths of the whole spacing in some bays: from end to end, and about the peak moment."""
    rows, longest = [], unbraced(beam, spacing)
    for bay in np.flatnonzero(bays).tolist():
        length = longest[:, bay]
        room = beam.lengths[:, bay] - length
        places = [(share * room, False) for share in _STARTS]
        if not beam.spanning[bay]:
            places = [*(places if beam.bays == 1 else ()), (room, True)]
        for pattern in extreme_patterns(beam, bay):
            M, V = beam.moments[:, pattern, bay], beam.shears[:, pattern, bay, 0]
            loaded = bool(beam.loaded[pattern, bay])
            if not loaded and np.abs([M, V]).max() < 1e-12:
                continue
            peaks = [(np.clip(V - length / 2, 0.0, room), False)] if beam.spanning[bay] else []
            for x, tip in (*peaks, *places):
                left, right = (M + V * at - loaded * at**2 / 2 for at in (x, x + length))
                if not beam.supported[bay]:  # a free tip belongs on the right
                    left, right = right, left
                rows.append((length, left, right, beam.positions[:, bay] + x, loaded, tip, pattern))
    return Segments(*(np.array(column).T for column in zip(*rows, strict=True)))


@dataclass(frozen=True, eq=False)
class BoundedPlaces:
    """The `plain` places of a beam without rows, each under every sign of the bounds."""

    plain: TorsionPlaces
    spacing: Floats  # (spans,)

    def __bool__(self) -> bool:
        return bool(self.plain)

    @cached_property
    def x(self) -> Floats:
        return _for_each_sign(self.plain.x)

    @cached_property
    def pattern(self) -> Ints:
        return np.tile(self.plain.pattern, _SIGNS.shape[1])

    def bent(self, sign: int) -> Bools:
        return np.tile(self.plain.bent(sign), _SIGNS.shape[1])

    def actions(self, spans: Floats, lam: float, e: float) -> TorsionActions:
        """As those of `TorsionPlaces`."""
        B, T_w, T_t = map(_for_each_sign, self.bounds(lam * spans))
        M_s, V_s, _ = map(_for_each_sign, self.bounds(0 * spans))
        M, V = (np.broadcast_to(_for_each_sign(each), B.shape) for each in self.plain.bending)
        L, signs = spans[:, None], np.repeat(_SIGNS, len(self.plain.index), axis=1)
        direct = np.array([M, signs[1] * M_s, signs[0] * B * e]) * L**2
        return TorsionActions(direct, np.array([V, V_s, T_w * e]) * L, T_t * (e * L))

    def bounds(self, slenderness: Floats) -> Torsion:
        """The greatest sizes of the actions, for lambda L at each span: (spans, plain places).

        A uniform torque causes most in a length s that warps freely at one end and not at all at
        the other. A free tip adds what it causes at a fixed root, which every row at least halves.

        Two rigid restraints that nearly meet would take a torque without limit. The bound on the
        torque is for lengths of s / 4 or more; that on the bimoment is for any.
        """
        beam, s = self.plain.lengths.beam, self.spacing[:, None]
        lam = np.maximum(slenderness[:, None], PURE_WARPING / s)
        m, F = (beam.uniform[:, None], 1) if isinstance(beam, PointLoadedBeam) else (1.0, 0)
        fixed = (s / 2 - np.tanh(lam * s / 2) / lam) / (lam / np.tanh(lam * s) - 1 / s)
        B = m * fixed + F * np.tanh(lam * s / 4) / lam + 0 * self.plain.x
        T, reach = m * s / 2 + F + 2 * B / s, s / 2 + 0 * B
        for end, from_tip in (0, self.plain.x), (-1, beam.positions[:, -1:] - self.plain.x):
            if beam.ends[end] == "free":
                a = unbraced(beam, self.spacing)[:, [end]]
                held = np.tanh(lam * a) / lam
                root = held * (m * (a - np.tanh(lam * a / 2) / lam) + F)
                # A cantilever takes no credit for that, or a longer one could carry more.
                inside = (from_tip - a) * (beam.bays > 1)
                share = 2 ** np.minimum(1 - inside / s, 0.0)
                B, T = B + share * root, T + share * np.maximum(6 * root / s, m * a)
                reach = reach + a * (inside <= 0)
        # St Venant's torque changes at the rate lambda^2 B, and averages zero between two rows.
        return Torsion(B, T, np.minimum(lam**2 * B * reach, T))


def _for_each_sign(values: Floats) -> Floats:
    return np.tile(values, _SIGNS.shape[1])
