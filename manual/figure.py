"""A section in a picture, lettered with the names of its columns.

Each dimension is measured on the drawn section, and must equal the column that it is named for.
"""

import math
from typing import Any

from loadtables.reports.graphics.section import Dimension, SectionView, lay_out
from loadtables.reports.graphics.svg import GREY
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Wall
from loadtables.sections.shapes import shapes
from manual.picture import FONT, INK, Picture

# Directions on the page.
LEFT, RIGHT, ABOVE, BELOW = (-1.0, 0.0), (1.0, 0.0), (0.0, -1.0), (0.0, 1.0)


class Figure:
    """A shape, drawn about `centre` at `scale` points to the mm. Points are in mm of the section.

    A node is a free edge or a corner, numbered along the section's line from 0.
    """

    def __init__(
        self,
        picture: Picture,
        shape: str,
        centre: Point,
        scale: float = 1.0,
        t_mm: float = 4.0,
        r_mm: float = 4.0,
        **columns: Any,
    ) -> None:
        self.picture, self.columns = picture, columns
        self.section = shapes()[shape](Wall(t_mm, t_mm, t_mm, r_mm), **columns)
        self.view = SectionView(self.section, (*centre, *centre), scale)
        self.nodes = self.section.line.points
        self.view.draw(picture, INK, thinnest=1.8)

    def face(self, node: int, side: float) -> Point:
        """Where the faces meet at a node: those left of the line if `side` is 1, or right if -1."""
        flats = self.section.line.flats
        (ay, az), (by, bz) = (
            flats[min(max(i, 0), len(flats) - 1)].direction for i in (node - 1, node)
        )
        reach = side * self.section.wall.t_nom / 2 / (1 + ay * by + az * bz)
        y, z = self.nodes[node]
        return y - (az + bz) * reach, z + (ay + by) * reach

    def outer(self, node: int) -> Point:
        """Where the outer faces meet at a corner, or where one ends at a free edge."""
        turns = self.section.line.turns
        return self.face(node, -math.copysign(1, turns[min(max(node - 1, 0), len(turns) - 1)]))

    def size(
        self,
        column: str,
        ends: tuple[Point, Point],
        side: Point,
        away: float = 0.0,
        shift: Point = (0.0, 0.0),
        item: int | None = None,
    ) -> None:
        """Dimension a column, or one `item` of its list, `away` further out than is usual."""
        placed = tuple(self.view.path(ends))
        x, y = max(placed, key=lambda end: end[0] * side[0] + end[1] * side[1])
        reach = x + away * side[0], y + away * side[1]
        lines, *_ = lay_out(Dimension(placed, side, column, reach))
        (x0, y0), (x1, y1) = lines[-1]
        label = self._checked(column, item, math.dist(*lines[-1]) / self.view.scale)
        self.picture.lines(lines, GREY, weight=0.45)
        self.label(((x0 + x1) / 2 + shift[0], (y0 + y1) / 2 + shift[1]), side, label)

    def along(self, column: str, ends: tuple[Point, Point], side: float, **placing: Any) -> None:
        """Dimension a sloping part, on its left if `side` is 1, or on its right if -1."""
        (y0, z0), (y1, z1) = ends
        length = math.dist(*ends) * side
        self.size(column, ends, ((z0 - z1) / length, (y0 - y1) / length), **placing)

    def heading(self, start: int, end: int) -> float:
        """The direction from one node to another, in degrees anticlockwise from the right."""
        (y0, z0), (y1, z1) = self.nodes[start], self.nodes[end]
        return math.degrees(math.atan2(z1 - z0, y1 - y0))

    def angle(
        self,
        column: str,
        at: Point,
        headings: tuple[float, float],
        radius: float = 18.0,
        item: int | None = None,
        side: Point | None = None,
    ) -> None:
        """Mark the angle from a dashed line at the first heading round to the second.

        The label stands outside the arc, or else on one `side` of the dashed line.
        """
        (x, y), (first, second) = self.view.at(at), headings
        turn = (second - first + 180) % 360 - 180
        ways = [_on_page(first + turn * k / 12) for k in range(13)]
        arc = [(x + radius * dx, y + radius * dy) for dx, dy in ways]
        beyond = x + (radius + 5) * ways[0][0], y + (radius + 5) * ways[0][1]
        self.picture.lines([[(x, y), beyond]], GREY, weight=0.45, dash="2 1.5")
        self.picture.lines([arc], GREY, weight=0.45)
        self.picture.arrows([(arc[-2], arc[-1])], GREY, weight=0.45)
        place, way = (arc[0], side) if side else (arc[5], ways[5])
        self.label(place, way, self._checked(column, item, abs(turn)))

    def pointer(self, label: str, at: Point, heading: float, length: float = 16.0) -> None:
        """Point at a place from a label that lies at this heading from it."""
        (x, y), (dx, dy) = self.view.at(at), _on_page(heading)
        tail = x + length * dx, y + length * dy
        self.picture.arrows([(tail, (x, y))], GREY, weight=0.45)
        self.label(tail, (dx, dy), label)

    def wall(self, web: int, share: float = 0.5) -> None:
        """Point out the thickness on the flat that starts at node `web`, and the next radius."""
        flat, turn = self.section.line.flats[web], self.section.line.turns[web]
        inward = self.heading(web, web + 1) + math.copysign(90, turn)
        bisector = inward + math.degrees(turn) / 2
        half = self.section.wall.t_nom / 2
        for label, (y, z), heading in (
            ("t_mm", flat.at(share * flat.width), inward),
            ("r_mm", flat.path[-1], bisector),
        ):
            dx, dy = _on_page(heading)
            self.pointer(label, (y + half * dx, z - half * dy), heading, length=13)

    def label(self, at: Point, side: Point, words: str) -> None:
        """Write beside a point of the page."""
        align = "start" if side[0] > 0.3 else "end" if side[0] < -0.3 else "middle"
        self.picture.text((at[0] + 4 * side[0], at[1] + 7 * side[1]), words, FONT, align)

    def _checked(self, column: str, item: int | None, measured: float) -> str:
        given = self.columns[column] if item is None else self.columns[column][item]
        if not math.isclose(measured, abs(given), abs_tol=1e-6):
            raise ValueError(
                f"{column} of {self.section.shape} is {given}, but is drawn {measured}"
            )
        return column if item is None else f"{column} ({item + 1})"


def _on_page(heading: float) -> Point:
    return math.cos(math.radians(heading)), -math.sin(math.radians(heading))
