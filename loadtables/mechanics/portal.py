"""A symmetric pitched portal frame, at several spans.

Its elements all run away from the eaves. They are listed by side (left, right), then by member
(column, rafter), then by piece; a knee brace cuts each member in two, and the braces come last.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.mechanics.frame import Element, Frame, Loads, Response, Support

COLUMN, RAFTER = 0, 1
BASES, EAVES, APEX = (0, 1), (2, 3), 4
_KNEES = ((5, 7), (6, 8))  # on the column and the rafter of each side
# Where a positive moment compresses the outer flange, by side and member.
_OUTWARDS = np.array([[-1.0, 1.0], [1.0, -1.0]])
_SAMPLES = np.linspace(0.0, 1.0, 21) ** np.arange(6)[:, None]


@dataclass(frozen=True)
class Bar:
    """What the analysis needs of a profile. `weight` is that of a unit length."""

    EA: float
    EI: float
    weight: float


@dataclass(frozen=True)
class KneeBrace:
    """A pin-ended brace, from `drop` down the column to `reach` along the rafter."""

    drop: float
    reach: float
    bar: Bar


@dataclass(frozen=True, eq=False)
class Portal:
    """A portal frame at several spans, to its centre lines. `pitch` is in radians."""

    spans: Floats
    height: float
    pitch: float
    column: Bar
    rafter: Bar
    bases: Support
    hinged_eaves: bool = False
    hinged_apex: bool = False
    knee: KneeBrace | None = None

    @property
    def pieces(self) -> int:
        return 2 if self.knee else 1

    @cached_property
    def frame(self) -> Frame:
        half, slope = self.spans / 2, math.tan(self.pitch)
        left = [(-half, 0.0), (-half, self.height)]
        if self.knee:
            run = self.knee.reach * math.cos(self.pitch)
            left += [(-half, self.height - self.knee.drop), (run - half, self.height + run * slope)]
        points = [(side * x, y + 0 * half) for x, y in left for side in (1, -1)]
        points.insert(APEX, (0 * half, self.height + half * slope))
        nodes = np.array(points).transpose(2, 0, 1)
        return Frame(nodes, self._elements(), dict.fromkeys(BASES, self.bases))

    def _elements(self) -> list[Element]:
        elements = []
        for side in 0, 1:
            for member, bar, far in (COLUMN, self.column, side), (RAFTER, self.rafter, APEX):
                chain = [EAVES[side], *([_KNEES[side][member]] if self.knee else []), far]
                for start, end in pairwise(chain):
                    at_eaves = self.hinged_eaves and member == RAFTER and start == EAVES[side]
                    hinged = at_eaves, self.hinged_apex and end == APEX
                    elements.append(Element(start, end, bar.EA, bar.EI, hinged))
        if self.knee:
            elements += [Element(*ends, self.knee.bar.EA) for ends in _KNEES]
        return elements

    def of_member(self, values: Floats, member: int) -> Floats:
        """The values of a member's elements, as (frames, cases, sides, pieces, n)."""
        frames, cases, _, n = values.shape
        framing = values[:, :, : 4 * self.pieces]
        return framing.reshape(frames, cases, 2, 2, self.pieces, n)[:, :, :, member]

    def lengths(self, member: int) -> Floats:
        """The lengths of a member's pieces: (frames, pieces)."""
        return self.frame.lengths[:, member * self.pieces : (member + 1) * self.pieces]

    def moments(self, response: Response, member: int) -> Floats:
        """The moment polynomials of a member, positive where they compress the outer flange."""
        outwards: Floats = _OUTWARDS[:, member, None, None]
        return self.of_member(response.moments, member) * outwards

    def transverse_load(self, loads: Loads, member: int) -> Floats:
        """The line load square to a member: (frames, cases, sides, 1)."""
        across = (loads.spread * self.frame.across[:, None]).sum(axis=-1, keepdims=True)
        return self.of_member(across, member)[..., 0, :]

    def spread(self, weight: Floats, dead: Floats, roof: Floats, wind: Floats) -> Floats:
        """The `spread` of some `Loads`, from arrays that broadcast to (frames, cases).

        `weight` is the factor on the frame's weight. The line load `dead` acts on the slope, and
        `roof` on plan. `wind` has the further axes (sides, members), and presses from outside.
        """
        bars = [bar for bar in (self.column, self.rafter) for _ in range(self.pieces)] * 2
        braces = [self.knee.bar] * 2 if self.knee else []
        weights = np.array([bar.weight for bar in (*bars, *braces)])
        on_roof = np.pad(np.tile([0.0, 1.0], 2).repeat(self.pieces), (0, len(braces)))
        on_slope = dead + roof * math.cos(self.pitch)
        down = weight[..., None] * weights + on_slope[..., None] * on_roof
        across = np.zeros((*wind.shape[:-2], len(weights)))
        across[..., : len(bars)] = (-wind * _OUTWARDS).reshape(-1, 4).repeat(self.pieces, axis=-1)
        pressed = across[..., None] * self.frame.across[:, None]
        return np.asarray(pressed - down[..., None] * [0.0, 1.0])

    @cached_property
    def unit_roof(self) -> Floats:
        """The `spread` of a unit line load on plan."""
        return self.spread(np.zeros(1), np.zeros(1), np.ones(1), np.zeros((1, 2, 2)))

    def loads(self, spread: Floats, lean: Floats | float = 0.0) -> Loads:
        """The `spread` loads, and `lean` times their vertical sum to the right at the eaves."""
        nodal = np.zeros((*spread.shape[:2], self.frame.nodes.shape[1], 2))
        vertical = np.abs((spread[..., 1] * self.frame.lengths[:, None]).sum(axis=-1))
        nodal[:, :, EAVES, 0] = (lean * vertical / 2)[..., None]
        return Loads(spread, nodal)

    def sag(self, response: Response) -> Floats:
        """The greatest vertical movement of the rafters, up or down."""
        frame, s = self.frame, _SAMPLES[1]
        u = response.local[..., :1] * (1 - s) + response.local[..., 1:2] * s
        rise = u * frame.along[:, None, :, 1:]
        rise += response.deflections @ _SAMPLES * frame.across[:, None, :, 1:]
        return np.asarray(np.abs(self.of_member(rise, RAFTER)).max(axis=(2, 3, 4)))

    def sway(self, response: Response) -> Floats:
        """The movement of each of the eaves to the right: (frames, cases, sides)."""
        return response.displacements[:, :, EAVES, 0]
