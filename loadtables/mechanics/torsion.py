"""First-order torsion of a beam whose uniform load misses its shear centre.

Twist is stopped at the supports and at equally spaced restraints between them. On each length
between two of these, the bimoment B = -E Iw phi'' under a torque m on a unit length obeys

    B'' - lambda^2 B = -m,    lambda^2 = G It / (E Iw)

The warping torque is B', and St Venant's torque G It phi' is the rest of the whole torque. The
member warps freely at its ends and at a butt joint, and not at all at a fixed end. Elsewhere phi'
is continuous, which gives an equation of three bimoments at each restraint.

Terms are those of `Beam`, for a unit eccentricity e: a bimoment scales with q e L^2 and a torque
with q e L. As lambda tends to zero, B becomes the bending moment of a beam on all the restraints.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.core.memo import memo
from loadtables.mechanics.beam import Beam, extreme_patterns

# Each bay, and each length between restraints, is checked at the ends of at least so many parts.
_PARTS_OF_A_BAY, _PARTS_OF_A_LENGTH = 32, 8
PURE_WARPING = 3e-3  # a lambda L that leaves St Venant's torsion a millionth of the torque
_NOISE = 1e-12


class Torsion(NamedTuple):
    """The bimoment, the warping torque and St Venant's torque."""

    B: Floats
    T_w: Floats
    T_t: Floats


class TorsionActions(NamedTuple):
    """The signed actions that occur together at some sections. The first axis picks the action.

    `direct` holds M, M_s and B, and `shear` their slopes V, V_s and T_w. M_s is the moment of a
    beam that has a support at every restraint. It sets how far a section with inclined principal
    axes bends sideways, and equals M where there is no restraint between the supports.
    """

    direct: Floats
    shear: Floats
    T_t: Floats


@dataclass(frozen=True, eq=False)
class TorsionLengths:
    """The lengths between a beam's restraints, from the left. An overhang beside a span is one."""

    beam: Beam
    per_bay: int

    @cached_property
    def counts(self) -> Ints:
        """The number of lengths in each bay."""
        return self.beam.segment_counts(self.per_bay)

    @cached_property
    def bay(self) -> Ints:
        return np.repeat(np.arange(self.beam.bays), self.counts)

    @cached_property
    def length(self) -> Floats:
        """The length of each: (geometries, lengths), like `start`."""
        return (self.beam.lengths / self.counts)[:, self.bay]

    @cached_property
    def start(self) -> Floats:
        """The distance to each length from the left end of its bay."""
        return np.asarray(self.length * np.concatenate([np.arange(count) for count in self.counts]))

    @cached_property
    def left_share(self) -> Floats:
        """The share of a length's torque that goes to its left end. A free tip takes none."""
        share = np.full(len(self.bay), 0.5)
        share[0] -= 0.5 * (self.beam.ends[0] == "free")
        share[-1] += 0.5 * (self.beam.ends[1] == "free")
        return share

    @cached_property
    def free_to_warp(self) -> Bools:
        """Whether each node is free to warp, and so has no bimoment: (joint models, nodes).

        Nobody knows how much of a bimoment a lap or a tested sleeve passes on. The first model
        has it pass all, and the second none.
        """
        beam, supports = self.beam, np.append(0, self.counts.cumsum())
        free = np.zeros((1 if beam.joints is None else 2, len(self.bay) + 1), dtype=bool)
        free[:, supports] = beam.hinged
        free[:, [0, -1]] = [end != "fixed" for end in beam.ends]
        if beam.joints is not None:
            free[1, supports[:-1]] |= beam.joints[0, :, 0] > 0
        return free

    def bimoments(self, slenderness: Floats) -> Floats:
        """The bimoments for lambda L at each span: (spans, joint models, nodes, patterns)."""
        lam, a = slenderness[:, None], self.length
        warping, (to_left, to_right) = np.tanh(lam * a / 2) / lam, self._torques
        kinks = np.zeros((len(lam), len(self.bay) + 1, len(self.beam.loaded)))
        kinks[:, :-1] = (to_left - warping)[..., None] * self._loaded
        kinks[:, 1:] += (to_right - warping)[..., None] * self._loaded
        return self.closing(slenderness, kinks)

    def closing(self, slenderness: Floats, kinks: Floats) -> Floats:
        """The bimoments that close the `kinks` in the twist: (spans, joint models, nodes, cases).

        A kink is St Venant's torque on both sides of a node, were every length free to warp.
        """
        lam, nodes = slenderness[:, None], len(self.bay) + 1
        fall = -lam * self.length
        decay, over_rest = np.exp(fall), lam / -np.expm1(2 * fall)
        # St Venant's torque at an end under a unit bimoment there, and under one at the far end.
        near, far = (1 + decay**2) * over_rest - self.chord, self.chord - 2 * decay * over_rest
        flat, step = np.zeros((len(lam), nodes * nodes)), nodes + 1  # a step along a diagonal
        flat[:, :-1:step] = near
        flat[:, step::step] += near
        flat[:, 1::step] = flat[:, nodes::step] = far
        free = self.free_to_warp[..., None]
        flexibility = np.where(free, self._identity, flat.reshape(-1, 1, nodes, nodes))
        return np.asarray(np.linalg.solve(flexibility, np.where(free, 0.0, -kinks[:, None])))

    @cached_property
    def chord(self) -> Floats:
        """The torque that a unit difference of its end bimoments puts into each length."""
        return np.asarray((self.left_share == 0.5) / self.length)

    @cached_property
    def _torques(self) -> tuple[Floats, Floats]:
        return self.left_share * self.length, (1 - self.left_share) * self.length

    @cached_property
    def _loaded(self) -> Floats:
        return self.beam.loaded[:, self.bay].T.astype(float)

    @cached_property
    def _identity(self) -> Floats:
        return np.eye(len(self.bay) + 1)


@lru_cache(maxsize=4)
def _shared_bimoments(lengths: TorsionLengths, slenderness: tuple[float, ...]) -> Floats:
    """The sagging and the hogging places share them."""
    return lengths.bimoments(np.array(slenderness))


@dataclass(frozen=True, eq=False)
class TorsionPlaces:
    """Sections to check, each under one load pattern and with one model of the joints.

    Each lies at a `share` of the length numbered `index`. The fields are (places,), and what
    depends on the geometry is (geometries, places).
    """

    lengths: TorsionLengths
    index: Ints
    share: Floats
    pattern: Ints
    model: Ints

    def __bool__(self) -> bool:
        return len(self.index) > 0

    @cached_property
    def x(self) -> Floats:
        """The distance of each place from the left end of the beam."""
        return self.lengths.beam.positions[:, self._bay] + self._into_bay

    @cached_property
    def bending(self) -> tuple[Floats, Floats]:
        """M and V of one section. In a joint, those at its end or half the joint's if greater."""
        beam, bay, x = self.lengths.beam, self._bay, self._into_bay
        M_0, V_0 = beam.moments[:, self.pattern, bay], beam.shears[:, self.pattern, bay, 0]
        both = np.stack([x, np.clip(x, *(edge[:, bay] for edge in beam.clear))])
        M, V = M_0 + V_0 * both - self._loaded * both**2 / 2, V_0 - self._loaded * both
        M, V = (np.where(abs(whole / 2) > abs(clear), whole / 2, clear) for whole, clear in (M, V))
        return M, V

    @cached_property
    def sideways(self) -> tuple[Floats, Floats]:
        """The moment M_s and the shear V_s of a beam that has a support at every restraint."""
        if not self.lengths.per_bay:
            return self.bending
        return self.torsion(np.full(len(self.lengths.length), PURE_WARPING))[:2]

    def torsion(self, slenderness: Floats) -> Torsion:
        """The bimoment and the torques, for lambda L at each span: (spans, places)."""
        lam, m, (before, after) = slenderness[:, None], self._loaded, self._to_ends
        nodes = _shared_bimoments(self.lengths, tuple(slenderness.tolist()))
        first = (self.model * nodes.shape[2] + self.index) * nodes.shape[3] + self.pattern
        flat = nodes.reshape(len(nodes), -1)
        left, right = flat.take(first, axis=1), flat.take(first + nodes.shape[3], axis=1)
        from_left, from_right = np.exp(-lam * before), np.exp(-lam * after)
        # B is a constant, and a part that decays from each end.
        decay, constant = from_left * from_right, m / lam**2
        at_left, at_right, rest = left - constant, right - constant, 1 - decay**2
        from_left *= (at_left - decay * at_right) / rest
        from_right *= (at_right - decay * at_left) / rest
        whole = self._free_torque + (right - left) * self._chord
        T_w = lam * (from_right - from_left)
        return Torsion(constant + from_left + from_right, T_w, whole - T_w)

    def actions(self, spans: Floats, lam: float, e: float) -> TorsionActions:
        """The actions in N and mm, each (spans, places), under a downward load of 1 N/mm.

        The load acts `e` towards +y from the shear centre. `lam` is lambda.
        """
        B, T_w, T_t = self.torsion(lam * spans)
        L, (M, V), (M_s, V_s) = spans[:, None], self.bending, self.sideways
        direct, shear = np.empty((2, 3, *B.shape))
        squared = L**2
        direct[0], direct[1], direct[2] = M * squared, M_s * squared, B * (e * squared)
        shear[0], shear[1], shear[2] = V * L, V_s * L, T_w * (e * L)
        return TorsionActions(direct, shear, T_t * (e * L))

    @memo
    def bent(self, sign: int) -> Bools:
        """Whether each moment is sagging (`sign` 1) or hogging (-1). Zero counts as sagging."""
        return np.asarray((self.bending[0] > -_NOISE) == (sign > 0))

    def those_bent(self, sign: int) -> "TorsionPlaces":
        """The places whose moment has this sign at some geometry."""
        kept = self.bent(sign).any(axis=0)
        return TorsionPlaces(
            self.lengths, self.index[kept], self.share[kept], self.pattern[kept], self.model[kept]
        )

    @cached_property
    def _bay(self) -> Ints:
        return self.lengths.bay[self.index]

    @cached_property
    def _length(self) -> Floats:
        return self.lengths.length[:, self.index]

    @cached_property
    def _to_ends(self) -> tuple[Floats, Floats]:
        return self._length * self.share, self._length * (1 - self.share)

    @cached_property
    def _free_torque(self) -> Floats:
        """The whole torque, were the length free to warp."""
        return self._loaded * self._length * (self.lengths.left_share[self.index] - self.share)

    @cached_property
    def _chord(self) -> Floats:
        return self.lengths.chord[:, self.index]

    @cached_property
    def _into_bay(self) -> Floats:
        return self.lengths.start[:, self.index] + self.share * self._length

    @cached_property
    def _loaded(self) -> Floats:
        return self.lengths.beam.loaded[self.pattern, self._bay].astype(float)


def places(beam: Beam, per_bay: int, bays: Bools | None = None) -> TorsionPlaces:
    """The sections to check in some bays or all, with `per_bay` equally spaced restraints a span.

    Of a symmetric beam, only the left half is kept.
    """
    lengths = TorsionLengths(beam, per_bay)
    wanted = np.ones(beam.bays, dtype=bool) if bays is None else bays
    halved = beam.symmetric_in(wanted)
    count, rows = len(lengths.bay), []
    for index, bay in enumerate(lengths.bay[: (count + 1) // 2 if halved else count].tolist()):
        if wanted[bay]:
            parts = max(2 * -(-_PARTS_OF_A_BAY // (2 * lengths.counts[bay])), _PARTS_OF_A_LENGTH)
            last = parts // 2 if halved and 2 * index + 1 == count else parts
            shares, models = np.arange(last + 1) / parts, range(len(lengths.free_to_warp))
            grid = np.meshgrid(index, shares, extreme_patterns(beam, bay), models, indexing="ij")
            rows.append(np.reshape(grid, (4, -1)))
    indices, share, pattern, model = np.concatenate(rows, axis=1)
    return TorsionPlaces(
        lengths, indices.astype(np.intp), share, *np.array([pattern, model], np.intp)
    )
