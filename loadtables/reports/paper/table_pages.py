"""A page that holds only tables, drawn whole without WeasyPrint.

The templates still say what stands on the page. The sizes, spaces and colours here are those of
the built-in `style.css`, and `test_direct_writing.py` holds the two together. A page with anything
else on it is left to WeasyPrint, as are all pages of a maker who has templates.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from loadtables.reports.paper import paragraphs
from loadtables.reports.paper.drawing import colour
from loadtables.reports.paper.look import TOP, Look
from loadtables.reports.paper.operators import INKS
from loadtables.reports.paper.render import BARE, DRAWING_ADDRESS, SPACE_ADDRESS

_BLACK, _LEAD_INK, _FOOT_INK = "#1a1a1a", "#4a515a", "#33383f"
_GROUP_RULE, _BAND_RULE = "#aab1ba", "#dfe3e7"
# In points. Type is (size, leading).
_TITLE, _LEAD, _SUBTITLE = (15, 19), (9, 13), (10, 13)
_OVER_BLOCK, _OVER_GRID, _OVER_FOOT, _BESIDE_SKETCH, _SKETCH_HEIGHT = 9, 5, 6, 182, 46
_HEAD_PADDING, _BAND_PADDING, _RULE, _LAST_RULE = 3.0, 1.5, 0.4, 0.8

_SPACE = rf'<embed src="{SPACE_ADDRESS}(\d+),([\d.]+)" {BARE}>'
_ID = r'(?: id="([\w-]+)")?'
_BANDS = re.compile(rf'<p( class="more")?>{_SPACE}</p>\s*')
_HEAD_RULES = re.compile(r'<i style="left: ([\d.]+)pt; width: ([\d.]+)pt; top: ([\d.]+)pt"></i>')
# What a page may hold, by the method that draws it. Drawings and small print are lifted already.
_ELEMENTS = {
    "grid": re.compile(
        r'<div class="grid" style="font-size: [\d.]+pt; line-height: [\d.]+pt">\s*'
        rf'<div class="head">(?:<div class="rules">((?:<i [^>]*></i>)*)</div>)?{_SPACE}</div>\s*'
        r'((?:<p(?: class="more")?><embed [^>]*></p>\s*)+)</div>'
    ),
    "title": re.compile(
        rf'<section class="page">\s*<h1{_ID}>([^<]+)</h1>\s*(?:<p class="lead">([^<]+)</p>)?'
    ),
    "block": re.compile(
        rf'<div class="block( sketched)?">\s*(?:<h2{_ID}>([^<]+)</h2>)?\s*'
        rf'<div data-plain="[^"]*">(?:{_SPACE})?</div>\s*'
        r'(?:<svg [^>]*? width="([\d.]+)pt"[^>]*>'
        rf'<image href="{DRAWING_ADDRESS}(\d+)"[^>]*></svg>)?\s*</div>'
    ),
    "foot": re.compile(
        rf'<div class="foot" data-plain="[^"]*">(?:{_SPACE})?\s*</div>\s*</section>'
    ),
    "gap": re.compile(r'<div style="height: ([\d.]+)pt"></div>'),
}


class DrawnPage(NamedTuple):
    """The operators of a page, and the level of each of its ids, in points from the bottom."""

    operators: str
    levels: dict[str, float]


class _NotPlainError(Exception):
    """Raised at a heading that only WeasyPrint can set."""


def drawn(frame: str, spaces: Sequence[str], look: Look) -> DrawnPage | None:
    """A frame and its spaces as one space at the top of a blank page, if they are only tables."""
    page, rest = _Page(look, spaces), frame.strip()
    try:
        while rest:
            tried = ((name, pattern.match(rest)) for name, pattern in _ELEMENTS.items())
            name, element = next(((name, found) for name, found in tried if found), ("", None))
            if element is None:
                return None
            getattr(page, name)(*element.groups(""))
            rest = rest[element.end() :].lstrip()
    except _NotPlainError:
        return None
    return DrawnPage("\n".join(page.operators), page.levels) if page.down <= look.height else None


class _Page:
    """A page that is filled from the top, `down` points so far."""

    def __init__(self, look: Look, spaces: Sequence[str]) -> None:
        self._look, self._spaces, self._colours = look, spaces, look.colours
        self.down = 0.0
        self.operators: list[str] = []
        self.levels: dict[str, float] = {}

    def gap(self, height: str) -> None:
        self.down += float(height)

    def title(self, anchor: str, title: str, lead: str) -> None:
        self._words(f"<b>{title}</b>", _TITLE, self._colours["ink"], anchor=anchor)
        self._words(lead, _LEAD, _LEAD_INK)

    def block(
        self, sketched: str, anchor: str, title: str, facts: str, height: str, *sketch: str
    ) -> None:
        top = self.down = self.down + _OVER_BLOCK
        inset = _BESIDE_SKETCH if sketched else 0
        self._words(title and f"<b>{title}</b>", _SUBTITLE, _BLACK, inset, anchor)
        self._space(facts, height, _BLACK)
        if sketched:
            self.down = max(self.down, top + _SKETCH_HEIGHT)
        width, number = sketch
        if number:
            place = f"{self._look.width - float(width):.2f} {-top:.2f}"
            self.operators.append(f"q 1 0 0 -1 {place} cm {self._spaces[int(number)]}\nQ")

    def grid(self, rules: str, head: str, height: str, body: str) -> None:
        own, on_own = self._colours["colour"], self._colours["on_colour"]
        self.down += _OVER_GRID
        self._fill(own, float(height) + 2 * _HEAD_PADDING)
        for left, width, top in _HEAD_RULES.findall(rules):
            self._fill(on_own, _RULE, float(left), float(width), lower=float(top))
        self._space(head, height, on_own, padding=_HEAD_PADDING)
        after_more = False
        for i, (more, number, lines) in enumerate(_BANDS.findall(body)):
            if i % 2:
                self._fill(self._colours["tint"], _RULE + float(lines) + 2 * _BAND_PADDING)
            self._border(_BAND_RULE if more else _BLACK if after_more else _GROUP_RULE, _RULE)
            self._space(number, lines, _BLACK, padding=_BAND_PADDING)
            after_more = bool(more)
        self._border(own, _LAST_RULE)

    def foot(self, number: str, height: str) -> None:
        self.down += _OVER_FOOT
        self._space(number, height, _FOOT_INK)

    def _words(
        self, html: str, face: tuple[float, float], ink: str, inset: float = 0, anchor: str = ""
    ) -> None:
        if anchor:
            self.levels.setdefault(anchor, round(self._look.paper[1] - TOP - self.down, 2))
        if html:
            lines = paragraphs.wrapped(html, self._look.typeface, *face, self._look.width - inset)
            if lines is None:
                raise _NotPlainError
            self._write(lines.operators, ink)
            self.down += lines.height

    def _space(self, number: str, height: str, ink: str, padding: float = 0.0) -> None:
        if number:
            self.down += padding
            self._write(self._spaces[int(number)], ink)
            self.down += float(height) + padding

    def _write(self, operators: str, ink: str) -> None:
        plain = operators.replace(INKS[0], "").replace(INKS[1], "")
        self.operators.append(f"q {colour(ink, 'rg')} 1 0 0 1 0 {-self.down:.2f} cm {plain}\nQ")

    def _border(self, ink: str, height: float) -> None:
        """Rule across the page, in two halves: a viewer would widen one rectangle to a pixel."""
        half = f"{self._look.width / 2:.2f}"
        strip = f"{-self.down - height:.2f} {half} {height} re"
        self.operators.append(f"{colour(ink, 'rg')} 0 {strip} {half} {strip} f")
        self.down += height

    def _fill(
        self, ink: str, height: float, left: float = 0.0, width: float = 0.0, lower: float = 0.0
    ) -> None:
        """Fill a strip below the present level, by default right across the page."""
        box = f"{left:g} {-self.down - lower - height:.2f} {width or self._look.width:.2f}"
        self.operators.append(f"{colour(ink, 'rg')} {box} {height:.2f} re f")
