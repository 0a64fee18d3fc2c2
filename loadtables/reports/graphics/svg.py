"""A canvas in points, with y running down the page."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal

from markupsafe import Markup

from loadtables.reports.paper.typeface import EM, FAMILY, WHOLE_FAMILY, width
from loadtables.sections.centre_line import Point

BLACK, GREY, FAINT = "#1a1a1a", "#5f6670", "#d9dde2"
_ARROW_HEAD = 3.0


class Canvas:
    """An SVG drawing. `paper/drawing.py` knows its elements, and writes them into a PDF."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._elements: list[str] = []

    def lines(
        self,
        polylines: Iterable[Sequence[Point]],
        colour: str = BLACK,
        weight: float = 0.6,
        *,
        dash: str = "",
        fill: str = "none",
    ) -> None:
        """Stroke some polylines. With `fill` they are closed."""
        close = "" if fill == "none" else "Z"
        path = "".join(
            "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in line) + close
            for line in polylines
            if line
        )
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        if path:
            self._elements.append(
                f'<path d="{path}" fill="{fill}" stroke="{colour}" stroke-width="{weight:.2f}" '
                f'stroke-linejoin="round"{dashes}/>'
            )

    def dots(
        self, centres: Iterable[Point], radius: float, colour: str = BLACK, fill: str = ""
    ) -> None:
        turns = [(math.cos(k * math.pi / 6), math.sin(k * math.pi / 6)) for k in range(12)]
        rings = [[(x + radius * c, y + radius * s) for c, s in turns] for x, y in centres]
        self.lines(rings, colour, weight=0.5, fill=fill or colour)

    def arrows(
        self, arrows: Iterable[tuple[Point, Point]], colour: str = BLACK, weight: float = 0.5
    ) -> None:
        """Draw arrows, each from its tail to its tip."""
        shafts, heads = [], []
        for (x0, y0), (x, y) in arrows:
            scale = _ARROW_HEAD / (math.hypot(x - x0, y - y0) or 1.0)
            dx, dy = (x - x0) * scale, (y - y0) * scale
            shafts.append([(x0, y0), (x - dx, y - dy)])
            heads.append([(x, y), *((x - dx - k * dy, y - dy + k * dx) for k in (1 / 3, -1 / 3))])
        self.lines(shafts, colour, weight)
        self.lines(heads, colour, weight=0.1, fill=colour)

    def uniform_load(
        self, left: float, right: float, top: float, levels: Sequence[Point], colour: str
    ) -> None:
        """Draw a row of arrows for each (tail, tip) of `levels`, under a line at `top`."""
        count = max(round((right - left) / 13), 2)
        places = [left + (right - left) * k / count for k in range(count + 1)]
        self.arrows(
            [((x, tail), (x, tip)) for x in places for tail, tip in levels], colour, weight=0.4
        )
        self.lines([[(left, top), (right, top)]], colour, weight=0.5)

    def text(
        self,
        at: Point,
        label: str,
        size: float = 7.0,
        align: Literal["start", "middle", "end"] = "middle",
        colour: str = BLACK,
        *,
        bold: bool = False,
        angle: float = 0.0,
    ) -> None:
        """Write a label, the middle of its digits level with `at`. `angle` is clockwise degrees."""
        x, y = at
        turn = f' transform="rotate({angle:.1f} {x:.2f} {y:.2f})"' if angle else ""
        weight = ' font-weight="bold"' if bold else ""
        self._elements.append(
            f'<text x="{x:.2f}" y="{y + 0.35 * size:.2f}" font-size="{size:g}" '
            f'text-anchor="{align}" fill="{colour}"{weight}{turn}>{escape(label)}</text>'
        )

    def svg(self) -> Markup:
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width:g}pt" '
            f'height="{self.height:g}pt" viewBox="0 0 {self.width:g} {self.height:g}" '
            f'font-family="{FAMILY}, {WHOLE_FAMILY}, sans-serif">{"".join(self._elements)}</svg>'
        )


def text_width(label: str, size: float = 7.0, bold: bool = False) -> float:
    return width(label, bold) * size / EM


def shortened(label: str, room: float, size: float = 7.0, bold: bool = False) -> str:
    """A label that fits `room`. Its middle gives way, since names mostly differ at the end."""
    keep = len(label)
    short = label
    while keep > 2 and text_width(short, size, bold) > room:
        keep -= 1
        short = f"{label[: keep // 3]}…{label[-(keep - keep // 3) :]}"
    return short
