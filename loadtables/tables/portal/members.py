"""The checks of a portal's members. Arrays are (spans, load cases, sides, places)."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.catalogue.kinds.portal import Rails
from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import text
from loadtables.core.units import GRAVITY
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.frame import Response
from loadtables.mechanics.portal import COLUMN, Bar, Portal
from loadtables.mechanics.strut import Moments, Strut, free_strut
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import close_spacing
from loadtables.standards.member import SENSES
from loadtables.tables.column.web_rules import web_rules
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.portal.torsion import WarpingMoment

_QUARTERS = np.linspace(0.0, 1.0, 5)
_POWERS = np.arange(7)
_TINY = 1e-9
# Quarter points can miss the kink at a knee brace, and then put C_1 above the eigenvalue.
KINKED = 0.9


class FrameProfile:
    """A profile as a member of a frame. Being symmetric about y, it has one sense of bending."""

    def __init__(self, name: str, subject: DesignedProfile, connectors: float | None) -> None:
        design = subject.basis.design
        self.name, self.connectors = name, connectors
        self.section, self.member = subject.profile.section, subject.calculated
        gross = self.section.gross
        if gross.Iyz or gross.beta_u:
            raise OutOfScope(text("a frame needs a section that is symmetric about y"))
        self.column = design.column(self.member)
        least = min(min(self.member.stiffness(sense, False).second_moments) for sense in SENSES)
        E = self.member.E
        self.bar = Bar(E * gross.A, E * least, self.section.mass * GRAVITY)
        self.compressed = self.column.compressed_section("down", True, False)
        self.stretched = self.column.stretched_section("down", True, False, 0.0)
        self.web = web_rules(self.member, "down", True, False)

    def strut(self, in_plane: Floats, across: Floats, *, sway: bool = False) -> Strut:
        lengths = in_plane, across, across
        strut = free_strut(self.section.gross, self.member.E, self.member.G, lengths, braced=True)
        return replace(strut, connectors=self.connectors, sway=sway)

    def twist(self, between_stays: Floats) -> WarpingMoment | None:
        """A pair is loaded through its shear centre, and twists only between wide connectors."""
        section, spacing = self.section, self.connectors or 0.0
        if not section.paired:
            return WarpingMoment(section, self.member, between_stays)
        if spacing <= close_spacing(section):
            return None
        return WarpingMoment(section, self.member, np.minimum(between_stays, spacing))

    def notes(self, strut: Strut) -> Iterator[Note]:
        for note in (*self.member.notes, *self.column.notes(strut)):
            yield note if note.where is None else replace(note, where=note.where.ravel())


@dataclass(frozen=True, eq=False)
class MemberRule:
    """A rule on a member, which counts `where` the axial force has the sign that it is for."""

    member: str
    rule: Rule
    actions: Actions
    where: Bools
    place: Callable[[Working], None]

    def utilisation(self) -> Floats:
        if not self.where.any():
            return np.zeros(self.where.shape)
        return np.where(self.where, self.rule.utilisation(self.actions, SILENT), 0.0)


def _by_sign(
    member: str,
    on: Actions,
    compressed: Sequence[Rule],
    stretched: Sequence[Rule],
    place: Callable[[Working], None],
) -> Iterator[MemberRule]:
    """`on.N` is signed here, positive in compression."""
    for rules, where in (compressed, on.N >= 0), (stretched, on.N < 0):
        actions = replace(on, N=np.abs(on.N) * where)
        yield from (MemberRule(member, rule, actions, where, place) for rule in rules)


def gradient_factor(peak: Floats, quarters: Floats, k: Floats | float = 1.0) -> Floats:
    """C_1 by Wong and Driver, from the moments at the quarter points on the last axis, times k."""
    weighted: Floats = peak**2 + quarters**2 @ np.array([4.0, 7.0, 4.0])
    return np.clip(4 * k * (peak + _TINY) / np.sqrt(weighted + 16 * _TINY**2), 1.0, 2.5)


@dataclass(frozen=True, eq=False)
class _CriticalSections:
    """The ends of each piece, and the peak between them."""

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
        own = index == np.arange(pieces.shape[1])[:, None]
        s = 1 + (x - ends) / pieces[..., None]
        self._powers = own[:, :, None] * s[:, :, None] ** _POWERS[:, None]

    def at_quarters(self, polynomials: Floats) -> Floats:
        spans, cases, sides, pieces, terms = polynomials.shape
        powers = self._powers[:, :, :terms].reshape(spans, pieces * terms, -1)
        values: Floats = polynomials.reshape(spans, cases * sides, -1) @ powers
        return values.reshape(spans, cases, sides, -1, len(_QUARTERS))


class Framing:
    """The two columns, or the two rafters."""

    def __init__(
        self, piece: FrameProfile, portal: Portal, member: int, rails: Rails | None
    ) -> None:
        self.piece, self.portal, self.member, self.rails = piece, portal, member, rails
        self.pieces = portal.lengths(member)
        outer = rails.spacing_m * 1e3 if rails else math.inf
        inner = outer * rails.stays_every if rails and rails.stays_every else math.inf
        self._whole = _UnbracedLengths(self.pieces, math.inf)
        self.outer = _UnbracedLengths(self.pieces, outer)
        self.inner = _UnbracedLengths(self.pieces, inner) if inner > outer else None
        total = self.pieces.sum(axis=1)[:, None, None, None]
        # The apex is no support, so a rafter buckles in its plane from eaves to eaves. Twisting
        # is held only at the stays, which therefore set both other lengths.
        in_plane = total if member == COLUMN else 2 * total
        self.strut = piece.strut(in_plane, np.minimum(total, inner), sway=member == COLUMN)
        self._compressed = piece.column.compressed_length(self.strut, "down")
        self._stretched = piece.column.stretched_length(self.strut, "down")
        # With a stay at every rail, the loads arrive where the member cannot twist.
        self._twist = None if rails and rails.stays_every == 1 else piece.twist(self.strut.L_T)

    def trials(self, response: Response) -> Iterator[MemberRule]:
        piece, portal = self.piece, self.portal
        M = portal.moments(response, self.member)
        N = portal.of_member(response.axial, self.member)
        points = self._points(M, N)

        def place(show: Working) -> None:
            show("x", points.x, "m", "from the eaves")
            self._warping_moment(response, show)

        M_z = self._warping_moment(response, SILENT)
        on = Actions(points.N, np.abs(points.M), M_z, np.abs(points.V))
        yield from _by_sign(piece.name, on, piece.compressed, piece.stretched, place)
        everywhere, on = np.ones(points.N.shape, dtype=bool), replace(on, N=np.abs(on.N))
        yield from (MemberRule(piece.name, rule, on, everywhere, place) for rule in piece.web)
        for lengths in filter(None, (self.outer, self.inner)):
            yield from self._in_lengths(lengths, response, points, M, N)

    def _warping_moment(self, response: Response, show: Working) -> Floats:
        """The moment about z that stands for twist. Its peak is taken to act all along."""
        if not self._twist:
            return np.zeros(1)
        return self._twist.moment(self.portal.transverse_load(response.loads, self.member), show)

    def _diagram(self, M: Floats, points: _CriticalSections) -> Moments:
        """The moments over the whole member."""
        left, _, middle, _, right = np.moveaxis(self._whole.at_quarters(M), -1, 0)
        span = np.take_along_axis(points.M, np.abs(points.M).argmax(axis=-1, keepdims=True), -1)
        return Moments(left, middle, right, span)

    def _points(self, M: Floats, N: Floats) -> _CriticalSections:
        slope = M[..., 1:] * _POWERS[1:]
        bend = slope[..., 1:] * _POWERS[1:-1]
        peak = np.full((*M.shape[:-1], 1), 0.5)
        for _ in range(3):  # Newton's method on the shear
            peak = np.clip(peak - _at(slope, peak) / (_at(bend, peak) + _TINY), 0.0, 1.0)
        s = np.concatenate([0 * peak, peak, 0 * peak + 1], axis=-1)
        length = self.pieces[:, None, None, :, None]
        x = length.cumsum(axis=3) + (s - 1) * length
        values = x, _at(N, s), _at(M, s), _at(slope, s) / length
        return _CriticalSections(*(each.reshape(*M.shape[:3], -1) for each in values))

    def _in_lengths(
        self,
        lengths: _UnbracedLengths,
        response: Response,
        points: _CriticalSections,
        M: Floats,
        N: Floats,
    ) -> Iterator[MemberRule]:
        """Between the rails the whole moment counts; between the stays, its hogging part."""
        length = lengths.length[:, None, None]
        offset = points.x[..., None, :] - lengths.start[..., None]
        inside = (offset > 0) & (offset < length[..., None])

        def greatest(sampled: Floats, special: Floats) -> Floats:
            within = np.where(inside, special[..., None, :], -np.inf).max(axis=-1)
            return np.asarray(np.maximum(sampled.max(axis=-1), within))

        sampled, special = lengths.at_quarters(M), points.M
        if lengths is self.inner:
            sampled, special = np.maximum(-sampled, 0.0), np.maximum(-special, 0.0)
        high, low = greatest(sampled, special), -greatest(-sampled, -special)
        peak, extreme = np.maximum(high, -low), np.where(high >= -low, high, low)
        left, middle, right = sampled[..., 0], sampled[..., 2], sampled[..., 4]
        span = np.where(peak > np.maximum(np.abs(left), np.abs(right)), extreme, middle)
        C_1 = gradient_factor(peak, sampled[..., 1:4], lengths.k)
        free = self._free(lengths)
        lift = self._lift(response, free) / 2
        flexure = (peak + _TINY) / (C_1 * free.uniform_moment(1))
        M_cr = (peak + _TINY) / (lift + np.hypot(lift, flexure))

        def place(show: Working) -> None:
            flange = "the inner flange" if lengths is self.inner else "either flange"
            show("x", lengths.start, "m", "from the eaves to this length")
            show("l", length, "m", f"between the restraints, for compression in {flange}")
            show("M_y,Ed", peak, "kNm", "the greatest in the length")
            for i, name in enumerate("ABC", start=1):
                show(f"M_{name}", sampled[..., i], "kNm", f"at {i}/4 of the length")
            show("k", lengths.k, "", f"{KINKED} if a knee brace meets the length, and else 1")
            show(
                "C_1", C_1, "", "4 k M_y,Ed / √(M_y,Ed² + 4 M_A² + 7 M_B² + 4 M_C²), from 1 to 2.5"
            )
            show("M_0", free.uniform_moment(1), "kNm", "(π / l) √(E I_z (G I_t + π² E I_w / l²))")
            show("g", lift, "", "q h l² / (4 π² (G I_t + π² E I_w / l²)), for wind on the flange")
            show("M_cr", M_cr, "kNm", "M_y,Ed / (g + √(g² + (M_y,Ed / (C_1 M_0))²))")
            self._warping_moment(response, show)

        compression = greatest(lengths.at_quarters(N), points.N)
        segment, uniform = Moments(left, middle, right, span), Moments(peak, peak, peak, peak)
        # A rafter buckles from eaves to eaves, so the diagram of one slope would not do for it.
        whole = self._diagram(M, points) if self.member == COLUMN else uniform
        M_z = self._warping_moment(response, SILENT)
        on = Actions(compression, peak, M_z, M_cr=M_cr, member=whole, segment=segment)
        yield from _by_sign(self.piece.name, on, self._compressed, self._stretched, place)

    def _free(self, lengths: _UnbracedLengths) -> Strut:
        return self.strut if lengths is self.inner else self._between_rails

    @cached_property
    def _between_rails(self) -> Strut:
        return self.piece.strut(self.strut.L_y, self.outer.length[:, None, None])

    def _lift(self, response: Response, free: Strut) -> Floats:
        """Wind that presses on the flange of a column without girts, over that which twists it."""
        if self.rails:
            return np.zeros(1)
        inwards = self.portal.of_member(response.loads.spread, COLUMN)[..., 0, :1] * [[1], [-1]]
        torsion = np.pi**2 / free.L_T**2 * free.N_T * free.i_0**2
        return np.asarray(np.maximum(inwards, 0.0) * self.piece.section.depth / 2 / torsion)


class Braces:
    """The two knee braces, as pin-ended struts and ties."""

    def __init__(self, piece: FrameProfile, portal: Portal) -> None:
        self.piece = piece
        length = portal.frame.lengths[:, -1, None, None, None]
        self.strut = piece.strut(length, length)
        self._compressed = [*piece.compressed, *piece.column.compressed_length(self.strut, "down")]

    def trials(self, response: Response) -> Iterator[MemberRule]:
        def place(show: Working) -> None:
            show("l", self.strut.L_y, "m", "length of the brace")

        on = Actions(_at(response.axial[:, :, -2:], np.array([0.0, 1.0])))
        yield from _by_sign(self.piece.name, on, self._compressed, self.piece.stretched, place)


def _at(polynomials: Floats, s: Floats) -> Floats:
    """Horner's rule. Coefficients, and places, run along the last axis."""
    total = polynomials[..., -1:] + 0 * s
    for power in range(polynomials.shape[-1] - 2, -1, -1):
        total = total * s + polynomials[..., power : power + 1]
    return total
