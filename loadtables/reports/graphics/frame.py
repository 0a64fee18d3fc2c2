"""A portal frame in elevation, to scale."""

import math
from dataclasses import dataclass

from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas
from loadtables.sections.centre_line import Point

SIDES = (-1, 1)


@dataclass(frozen=True)
class Elevation:
    """A frame on a canvas, with `origin` midway between the bases. Lengths are in m."""

    table: PortalTable
    span: float
    height: float
    origin: Point
    scale: float

    @staticmethod
    def fitted(table: PortalTable, origin: Point, room: Point) -> "Elevation":
        """The frame of the table's middle span and height, as large as `room` allows."""
        span, height = (sorted(v)[len(v) // 2] for v in (table.spans_m, table.eaves_heights_m))
        top = height + span / 2 * math.tan(math.radians(table.pitch_deg))
        return Elevation(table, span, height, origin, min(room[0] / span, room[1] / top))

    @property
    def pitch(self) -> float:
        return math.radians(self.table.pitch_deg)

    @property
    def rafter(self) -> float:
        return self.table.rafter_length(self.span)

    @property
    def apex(self) -> Point:
        return self.on_rafter(side=1, along=self.rafter)

    def on_column(self, side: int, down: float, out: float = 0.0) -> Point:
        """The point `down` from the eaves, and `out` points outside the centre line."""
        x, y = self.origin
        return x + side * (self.span / 2 * self.scale + out), y - (self.height - down) * self.scale

    def on_rafter(self, side: int, along: float, out: float = 0.0) -> Point:
        (x, y), run = self.on_column(side, down=0.0), along * self.scale
        cos, sin = math.cos(self.pitch), math.sin(self.pitch)
        return x - side * (run * cos - out * sin), y - run * sin - out * cos

    def draw(self, canvas: Canvas, weight: float) -> None:
        """Draw the members, hinges and bases. The symbols grow with the `weight` of the lines."""
        table, apex, size = self.table, self.apex, 2.6 * weight
        bases = [self.on_column(side, self.height) for side in SIDES]
        eaves = [self.on_column(side, down=0.0) for side in SIDES]
        canvas.lines([[bases[0], eaves[0], apex, eaves[1], bases[1]]], BLACK, weight)
        hinges = eaves * (table.eaves != "rigid") + [apex] * (table.apex == "pinned")
        if knee := table.knee:
            braces = [
                [self.on_column(s, knee.drop_m), self.on_rafter(s, knee.reach_m)] for s in SIDES
            ]
            canvas.lines(braces, BLACK, weight * 0.6)
        if table.bases == "pinned":
            feet = [
                [(x, y), (x - size, y + 1.5 * size), (x + size, y + 1.5 * size)] for x, y in bases
            ]
            canvas.lines(feet, fill="#ffffff")
        else:
            steps = [k * size * 0.7 for k in range(-2, 3)]
            hatching = [[(x + d, y), (x + d - size, y + size)] for x, y in bases for d in steps]
            canvas.lines([*([(x + steps[0], y), (x + steps[-1], y)] for x, y in bases), *hatching])
        canvas.dots(hinges, 1.2 * weight, BLACK, "#ffffff")

    def draw_load(self, canvas: Canvas, top: float, tip: float, colour: str) -> None:
        left, right = (self.on_column(side, down=0.0)[0] for side in SIDES)
        canvas.uniform_load(left, right, top, [(top, tip)], colour)

    def draw_restraints(self, canvas: Canvas, colour: str) -> None:
        """Draw a dot outside for each purlin or girt, and a cross where a stay goes with it."""
        dots: list[Point] = []
        ends = [self.on_column(side, down) for side in SIDES for down in (0.0, self.height)]
        crosses = [*ends, self.apex]
        for place, rails, length in (
            (self.on_rafter, self.table.purlins, self.rafter),
            (self.on_column, self.table.girts, self.height),
        ):
            for distance, stayed in rails.places(length) if rails else ():
                dots += [place(side, distance, 4.5) for side in SIDES]
                crosses += [place(side, distance) for side in SIDES if stayed]
        canvas.dots(dots, radius=1.7, colour=GREY)
        canvas.lines(
            [[(x - 3, y - 3 * s), (x + 3, y + 3 * s)] for x, y in crosses for s in SIDES],
            colour,
            weight=0.9,
        )
