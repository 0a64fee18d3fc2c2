"""The drawings of `graphics/svg.py` as PDF operators, which spares WeasyPrint its slowest work.

The `<svg>` element stays in the frame, empty, so a stylesheet places and scales it as before. A
drawing that holds anything but a canvas's lines and labels is left whole to WeasyPrint.
"""

import math
import re
from functools import lru_cache
from html import unescape

from loadtables.reports.paper.operators import shown
from loadtables.reports.paper.typeface import EM, FAMILY, WHOLE_FAMILY, Typeface

# The opening tag of a canvas, and what it holds.
CANVAS = re.compile(
    rf'(<svg [^<>]*font-family="{FAMILY}, {WHOLE_FAMILY}, sans-serif">)((?:[^<]++|<(?!/svg>))*+)'
)

_NUMBER = r"-?[\d.]+"
_COLOUR = r"#[0-9a-fA-F]{6}|#[0-9a-fA-F]{3}|white|none"
_ELEMENT = re.compile(
    rf'<path d="(?P<path>M[-\d. MLZ]+)" fill="(?P<fill>{_COLOUR})" stroke="(?P<stroke>{_COLOUR})" '
    r'stroke-width="(?P<weight>[\d.]+)" stroke-linejoin="round"'
    r'(?: stroke-dasharray="(?P<dash>[\d. ]+)")?/>'
    rf'|<text x="(?P<x>{_NUMBER})" y="(?P<y>{_NUMBER})" font-size="(?P<size>[\d.]+)" '
    rf'text-anchor="(?P<align>start|middle|end)" fill="(?P<ink>(?!none){_COLOUR})"'
    r'(?P<bold> font-weight="bold")?'
    rf'(?: transform="rotate\((?P<turn>{_NUMBER} {_NUMBER} {_NUMBER})\)")?>(?P<label>[^<]*)</text>'
)
_SHARE_BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}
# How a path is painted, by whether it is (filled, stroked).
_PAINT = {(True, True): "B", (True, False): "f", (False, True): "S", (False, False): "n"}


@lru_cache(maxsize=16)  # a table's sketch is on each of its pages
def operators(elements: str, typeface: Typeface) -> str | None:
    """What draws a canvas's elements, with y running down the page; None if they are not plain."""
    drawn, start = ["1 j"], 0
    while start < len(elements):
        element = _ELEMENT.match(elements, start)
        found = element and (_path(element) if element["path"] else _label(element, typeface))
        if element is None or found is None:
            return None
        drawn.append(found)
        start = element.end()
    return "\n".join(drawn)


def _path(element: re.Match[str]) -> str:
    lines = []
    for line in element["path"].split("M")[1:]:
        first, *others = line.removesuffix("Z").split("L")
        lines.append(" l ".join([f"{first} m {others[0]}", *others[1:], ""]) if others else "")
        if others and line.endswith("Z"):
            lines.append("h ")
    fill, stroke = colour(element["fill"], "rg"), colour(element["stroke"], "RG")
    paint = _PAINT[bool(fill), bool(stroke and float(element["weight"]))]
    pen = f"{element['weight']} w [{element['dash'] or ''}] 0 d"
    return f"{fill} {stroke} {pen} {''.join(lines)}{paint}" if any(lines) else ""


def _label(element: re.Match[str], typeface: Typeface) -> str | None:
    """None for a label that needs shaping, or another font."""
    words = re.sub("[ \t\r\n]+", " ", unescape(element["label"])).strip(" ")
    if not typeface.covers(words):
        return None
    size, bold = float(element["size"]), bool(element["bold"])
    length = typeface.width(words, bold) * size / EM
    x, y = (
        float(element["x"]) - length * _SHARE_BEFORE_ANCHOR[element["align"]],
        float(element["y"]),
    )
    axes = "1 0 0 -1"
    if element["turn"]:
        degrees, pivot_x, pivot_y = map(float, element["turn"].split())
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        dx, dy = x - pivot_x, y - pivot_y
        x, y = pivot_x + dx * cos - dy * sin, pivot_y + dx * sin + dy * cos
        axes = f"{cos:.4f} {sin:.4f} {sin:.4f} {-cos:.4f}"
    ink = colour(element["ink"], "rg")
    return f"BT {ink} {axes} {x:.2f} {y:.2f} Tm{shown(words, size, bold=bold)} ET"


@lru_cache(maxsize=256)
def colour(name: str, operator: str) -> str:
    """The operator that chooses a colour of CSS: "rg" for filling, or "RG" for stroking."""
    if name == "none":
        return ""
    digits = "ffffff" if name == "white" else name[1:]
    channels = bytes.fromhex(digits if len(digits) == 6 else "".join(2 * each for each in digits))
    return " ".join([*(f"{channel / 255:.4f}" for channel in channels), operator])
