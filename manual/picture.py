"""A drawing of the product's own canvas, as a file that stands alone."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from loadtables.catalogue.settings.presentation import Page
from loadtables.reports.graphics.svg import BLACK, FAINT, Canvas
from loadtables.sections.centre_line import Point

INK = Page().colour
FONT = 9.0
_TYPEFACES = "'Fira Sans', 'Segoe UI', Helvetica, Arial, sans-serif"


class Picture(Canvas):
    """A canvas whose file is the same on every machine, and can be read on a dark page too."""

    def lines(self, polylines: Iterable[Sequence[Point]], *style: Any, **named: Any) -> None:
        super().lines(([_steady(point) for point in line] for line in polylines), *style, **named)

    def text(self, at: Point, *words: Any, **named: Any) -> None:
        super().text(_steady(at), *words, **named)

    def caption(self, at: Point, heading: str, *lines: str, align: str = "middle") -> None:
        """Write a bold heading, with any further lines under it."""
        self.text(at, heading, FONT + 0.5, align, bold=True)
        for number, line in enumerate(lines, 1):
            self.text((at[0], at[1] + 12 * number), line, FONT, align, BLACK)

    def insert(self, other: "Picture", at: Point, scale: float = 1.0) -> None:
        """Draw another picture, with its top left corner at a point of this one."""
        moved = f"translate({at[0]:g} {at[1]:g}) scale({scale:g})"
        self._elements += [f'<g transform="{moved}">', *other._elements, "</g>"]

    def file(self, title: str) -> str:
        """The SVG file. It brings its own white ground, and has one element on each line."""
        size = f'width="{self.width:g}pt" height="{self.height:g}pt"'
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img" '
                f'viewBox="0 0 {self.width:g} {self.height:g}" font-family="{_TYPEFACES}">',
                f"<title>{escape(title)}</title>",
                f'<rect width="100%" height="100%" rx="4" fill="#ffffff" stroke="{FAINT}"/>',
                *self._elements,
                "</svg>\n",
            ]
        )


def _steady(point: Point) -> Point:
    """Drop the last bits, which differ between machines and could tip a printed digit."""
    return round(point[0], 6) + 0.0, round(point[1], 6) + 0.0
