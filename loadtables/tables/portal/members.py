"""The actions in a portal's members, and their rules. Arrays are (spans, cases, sides, places)."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from loadtables.catalogue.kinds.portal import Rails
from loadtables.core.arrays import Bools, Floats
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.frame import Loads, Response
from loadtables.mechanics.moment_gradient import KINKED, critical_moment
from loadtables.mechanics.portal import COLUMN, Portal
from loadtables.mechanics.strut import Moments
from loadtables.standards.columns import Actions, Rule
from loadtables.tables.column.web_rules import show_actions
from loadtables.tables.portal.profiles import FrameProfile
from loadtables.tables.portal.rules import MemberRule
from loadtables.tables.portal.torsion import WarpingMoment

_QUARTERS = np.linspace(0.0, 1.0, 5)
_POWERS = np.arange(7)
_TINY = 1e-9


def _placed(
    profile: FrameProfile,
    actions: Callable[[Working], Actions],
    compressed: Sequence[Rule],
    stretched: Sequence[Rule],
    either: Sequence[Rule] = (),
) -> Iterator[MemberRule]:
    """Rules, each for the places where N has its sign. `actions` has compression positive."""
    signed = actions(SILENT)

    def working(magnitudes: Actions, show: Working) -> None:
        profile.show_member(show)
        actions(show)
        show_actions(magnitudes, show)

    everywhere: Bools = np.ones(signed.N.shape, dtype=bool)
    for rules, where in (
        (compressed, signed.N >= 0),
        (stretched, signed.N < 0),
        (either, everywhere),
    ):
        magnitudes = replace(signed, N=np.abs(signed.N) * where)
        for rule in rules:
            yield MemberRule(profile.name, rule, magnitudes, partial(working, magnitudes), where)


@dataclass(frozen=True, eq=False)
class _MemberForces:
    """The forces along a member under some `loads`: as polynomials, and at its critical sections.

    Those are the ends of each piece and the peak between them, `x` from the eaves.
    """

    loads: Loads
    axial: Floats
    moments: Floats
    x: Floats
    N: Floats
    M: Floats
    V: Floats


class _UnbracedLengths:
    """Equal lengths from the eaves on. The last overlaps the one before, to end with the member.

    A shorter member repeats its last length, so that all spans have as many.
    """

    def __init__(self, pieces: Floats, spacing: float) -> None:
        total = pieces.sum(axis=1, keepdims=True)
        self.length = np.minimum(total, spacing)
        count = math.ceil((total / self.length).max() - _TINY)
        start = np.minimum(np.arange(count) * self.length, total - self.length)
        self.start = start[:, None, None]
        beyond = pieces[:, :1] - start
        kinked = (pieces.shape[1] > 1) & (beyond > 0) & (beyond < self.length)
        self.k = np.where(kinked, KINKED, 1.0)[:, None, None]
        x = (start[..., None] + self.length[..., None] * _QUARTERS).reshape(len(pieces), 1, -1)
        ends = pieces.cumsum(axis=1)[..., None]
        index = (x > ends[:, :-1]).sum(axis=1, keepdims=True)
        within = index == np.arange(pieces.shape[1])[:, None]
        s = 1 + (x - ends) / pieces[..., None]
        self._powers = within[:, :, None] * s[:, :, None] ** _POWERS[:, None]

    def at_quarters(self, polynomials: Floats) -> Floats:
        """The values at the ends and the quarter points of each length, on a further axis."""
        spans, cases, sides, pieces, terms = polynomials.shape
        powers = self._powers[:, :, :terms].reshape(spans, pieces * terms, -1)
        values: Floats = polynomials.reshape(spans, cases * sides, -1) @ powers
        return values.reshape(spans, cases, sides, -1, len(_QUARTERS))


class FramingMembers:
    """The two columns, or the two rafters. `rails` hold the outer flange, and stays the inner."""

    def __init__(
        self, profile: FrameProfile, portal: Portal, member: int, rails: Rails | None
    ) -> None:
        self.profile, self.portal, self.member, self.rails = profile, portal, member, rails
        self.pieces = portal.lengths(member)
        outer = rails.spacing_m * 1e3 if rails else math.inf
        inner = outer * rails.stays_every if rails and rails.stays_every else math.inf
        self._whole = _UnbracedLengths(self.pieces, math.inf)
        self._outer = _UnbracedLengths(self.pieces, outer)
        self._inner = _UnbracedLengths(self.pieces, inner) if inner > outer else None
        total = self.pieces.sum(axis=1)[:, None, None, None]
        # The apex is no support, so a rafter buckles in its plane from eaves to eaves. Twisting
        # is held only at the stays, which therefore set both other lengths.
        in_plane = total if member == COLUMN else 2 * total
        self.strut = profile.strut(in_plane, np.minimum(total, inner), sway=member == COLUMN)
        self._between_rails = profile.strut(in_plane, np.minimum(total, outer))
        self._compressed = profile.column.compressed_length(self.strut, "down")
        self._stretched = profile.column.stretched_length(self.strut, "down")
        # With a stay at every rail, the loads arrive where the member cannot twist.
        stayed = rails and rails.stays_every == 1
        self._twist = None if stayed else WarpingMoment.of(profile, self.strut.L_T)

    def rules(self, response: Response) -> Iterator[MemberRule]:
        """The rules on each critical section, and then on each length between restraints."""
        profile, forces = self.profile, self._forces(response)
        actions = partial(self._at_sections, forces)
        yield from _placed(profile, actions, profile.compressed, profile.stretched, profile.web)
        for lengths in filter(None, (self._outer, self._inner)):
            actions = partial(self._in_lengths, lengths, forces)
            yield from _placed(profile, actions, self._compressed, self._stretched)

    def _forces(self, response: Response) -> _MemberForces:
        M = self.portal.moments(response, self.member)
        N = self.portal.of_member(response.axial, self.member)
        slope = M[..., 1:] * _POWERS[1:]
        bend = slope[..., 1:] * _POWERS[1:-1]
        peak = np.full((*M.shape[:-1], 1), 0.5)
        for _ in range(3):  # Newton's method on the shear
            peak = np.clip(peak - _evaluate(slope, peak) / (_evaluate(bend, peak) + _TINY), 0, 1)
        s = np.concatenate([0 * peak, peak, 0 * peak + 1], axis=-1)
        length = self.pieces[:, None, None, :, None]
        x = length.cumsum(axis=3) + (s - 1) * length
        values = x, _evaluate(N, s), _evaluate(M, s), _evaluate(slope, s) / length
        return _MemberForces(response.loads, N, M, *(v.reshape(*M.shape[:3], -1) for v in values))

    def _at_sections(self, forces: _MemberForces, show: Working) -> Actions:
        show("x", forces.x, "m", meaning="from the eaves")
        M_z = self._warping_moment(forces.loads, show)
        return Actions(forces.N, np.abs(forces.M), M_z, np.abs(forces.V))

    def _in_lengths(
        self, lengths: _UnbracedLengths, forces: _MemberForces, show: Working
    ) -> Actions:
        """The greatest actions in each length. Between stays, only a hogging moment counts."""
        length, stays = lengths.length[:, None, None], lengths is self._inner
        flange = "the inner flange" if stays else "either flange"
        show("x", lengths.start, "m", meaning="from the eaves to this length")
        show("l", length, "m", meaning=f"between the restraints, for compression in {flange}")
        offset = forces.x[..., None, :] - lengths.start[..., None]
        inside = (offset > 0) & (offset < length[..., None])

        def greatest(sampled: Floats, critical: Floats) -> Floats:
            within = np.where(inside, critical[..., None, :], -np.inf).max(axis=-1)
            return np.asarray(np.maximum(sampled.max(axis=-1), within))

        sampled, critical = lengths.at_quarters(forces.moments), forces.M
        if stays:
            sampled, critical = np.maximum(-sampled, 0.0), np.maximum(-critical, 0.0)
        high, low = greatest(sampled, critical), -greatest(-sampled, -critical)
        peak = show("M_y,Ed", np.maximum(high, -low), "kNm", meaning="the greatest in the length")
        strut, depth = self.strut if stays else self._between_rails, self.profile.section.depth
        q_f, quarters = self._flange_load(forces.loads), sampled[..., 1:-1]
        M_cr = critical_moment(strut, peak, quarters, lengths.k, q_f, depth, show.part("segment"))
        show("M_cr", M_cr, "kNm", "M_cr[segment]")
        left, _, middle, _, right = np.moveaxis(sampled, -1, 0)
        extreme = np.where(high >= -low, high, low)
        span = np.where(peak > np.maximum(np.abs(left), np.abs(right)), extreme, middle)
        # A rafter buckles from eaves to eaves, so the diagram of one slope would not do for it.
        whole = self._diagram(forces) if self.member == COLUMN else Moments(peak, peak, peak, peak)
        N = greatest(lengths.at_quarters(forces.axial), forces.N)
        M_z, segment = self._warping_moment(forces.loads, show), Moments(left, middle, right, span)
        return Actions(N, peak, M_z, M_cr=M_cr, member=whole, segment=segment)

    def _diagram(self, forces: _MemberForces) -> Moments:
        """The moments over the whole member."""
        left, _, middle, _, right = np.moveaxis(self._whole.at_quarters(forces.moments), -1, 0)
        span = np.take_along_axis(forces.M, np.abs(forces.M).argmax(axis=-1, keepdims=True), -1)
        return Moments(left, middle, right, span)

    def _warping_moment(self, loads: Loads, show: Working) -> Floats:
        """The moment about z that stands for twist. Its peak is taken to act all along."""
        if not self._twist:
            return np.zeros(1)
        return self._twist.moment(self.portal.transverse_load(loads, self.member), show)

    def _flange_load(self, loads: Loads) -> Floats:
        """The wind that presses on the outer flange of a column without girts."""
        if self.rails:
            return np.zeros(1)
        inwards = self.portal.of_member(loads.spread, COLUMN)[..., 0, :1] * [[1], [-1]]
        return np.asarray(np.maximum(inwards, 0.0))


class BraceMembers:
    """The two knee braces, as pin-ended struts and ties."""

    def __init__(self, profile: FrameProfile, portal: Portal) -> None:
        length = portal.frame.lengths[:, -1, None, None, None]
        self.profile, self.strut = profile, profile.strut(length, length)
        buckling = profile.column.compressed_length(self.strut, "down")
        self._compressed = [*profile.compressed, *buckling]

    def rules(self, response: Response) -> Iterator[MemberRule]:
        """The rules at each end."""

        def actions(show: Working) -> Actions:
            show("l", self.strut.L_y, "m", meaning="length of the brace")
            return Actions(_evaluate(response.axial[:, :, -2:], np.array([0.0, 1.0])))

        return _placed(self.profile, actions, self._compressed, self.profile.stretched)


def _evaluate(polynomials: Floats, s: Floats) -> Floats:
    """Polynomials at the places `s`, by Horner's rule. Both run along the last axis."""
    total = polynomials[..., -1:] + 0 * s
    for power in range(polynomials.shape[-1] - 2, -1, -1):
        total = total * s + polynomials[..., power : power + 1]
    return total
