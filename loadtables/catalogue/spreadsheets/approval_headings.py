"""The headings under which an approval prints the values of sheeting.

A heading has a symbol and its unit. The load, the support and the bearing length stand in the same
cell, or in the rows above it: "Pressure", "Inner support, 60 mm", "M_c,Rk,B", "kNm/m".
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from loadtables.catalogue.reading import annotations
from loadtables.catalogue.settings.base import Positive
from loadtables.catalogue.settings.declared import SheetValues
from loadtables.catalogue.spreadsheets.cell_text import unit_factor, words
from loadtables.catalogue.spreadsheets.tested_headings import KeyHeadings, TestedColumn

_BEARING = re.compile(
    r"(?<![^\W_])(?<!\^)([1-9][0-9]{0,2}(?:[.,][0-9]+)?|0[.,][0-9]+)[ _]?(mm|cm|in|\"|″)(?![^\W_])",
    re.IGNORECASE,
)
# What each phrase says about a column, as `words` spells it. The last ones say nothing.
_PHRASES = {
    "(fixed_in_)?every_(second|2nd|other)_trough|(in_)?jedem_(2|zweiten)_gurt": ("fixed_every", 2),
    "(fixed_in_)?every_trough|(in_)?jedem_gurt": ("fixed_every", 1),
    "down(ward)?|pressure|auflast|andruckende?|druck": ("direction", "down"),
    "up(ward|lift)?|suction|abhebende?|(wind)?sog": ("direction", "up"),
    "residual(_support)?(_moments?)?|reststutzmomente?": ("place", "residual"),
    "end|endauflager(kraft)?": ("place", "end"),
    "inner|intermediate|zwischenauflager": ("place", "inner"),
    "(?<!min_)(?<!max_)span|feld(moment)?": ("place", "span"),
    "supports?|load|(flachen)?last|bearing|shear|querkraft|l_?a(_?[ab])?|b_?[ab](?=_|$)": ("", ""),
}
_SUBSCRIPTS = ("c", "w", "rk", "k")  # that do not tell one value from another
# The place and the key of each symbol, run together. Some need a place to be named beside them.
_SYMBOLS = {
    **dict.fromkeys(("mf", "span m"), ("span", "M_span_kNm_m")),
    **dict.fromkeys(("i", "ief", "ieff"), ("span", "I_eff_mm4_m")),
    **dict.fromkeys(("v", "maxv"), ("span", "V_kN_m")),
    **dict.fromkeys(("interaction", "ε", "exponent"), ("span", "interaction")),
    **dict.fromkeys(("ra", "end r"), ("end", "R_kN_m")),
    **dict.fromkeys(("mb", "maxmb", "inner m"), ("inner", "M_kNm_m")),
    **dict.fromkeys(("rb", "maxrb", "inner r"), ("inner", "R_kN_m")),
    **dict.fromkeys(("m0", "m0b", "mb0"), ("inner", "M0_kNm_m")),
    **dict.fromkeys(("r0", "r0b", "rb0"), ("inner", "R0_kN_m")),
    **dict.fromkeys(("minl", "lmin", "minspan"), ("residual", "min_span_m")),
    **dict.fromkeys(("maxl", "lmax", "maxspan"), ("residual", "max_span_m")),
    **dict.fromkeys(("mr", "maxmr", "mrmax", "residual m"), ("residual", "M_kNm_m")),
}
_HINT = "the symbols are M_F, R_A, M_B, R_B, M0, R0, V, I_eff, min L, max L and max M_R"


class Belonging(NamedTuple):
    """Whose value a column holds. `place` is "span" for a value that is not of a support."""

    direction: str = ""
    place: str = ""
    bearing: float | None = None
    fixed_every: int | None = None


class ApprovalHeadings(KeyHeadings):
    """`direction` is that of the columns which name none."""

    def __init__(self, types: Mapping[str, Any], direction: str | None) -> None:
        super().__init__(types)
        self.direction = direction or ""

    def is_group(self, cell: str) -> bool:
        said, rest = _said(cell)
        return bool(said) and not rest

    def column(self, parts: Sequence[str]) -> TestedColumn:
        if found := self.own([part for part in parts if not self.is_group(part)]):
            return found
        said: dict[str, Any] = {}
        rest: list[str] = []
        for own, left in map(_said, parts):
            if own.get("direction", "") not in ("", said.get("direction", own.get("direction"))):
                raise ValueError("is under both pressure and suction: remove one.")
            said, rest = said | own, rest + left
        stated = Belonging(**said)
        place, key, factor = _symbol(rest, stated.place)
        signed = _signed(" ".join(parts)) if key.startswith("I") else ""
        if not (direction := signed or stated.direction or self.direction):
            raise ValueError("has no load: write pressure or suction above it, or set direction.")
        if place == "span":
            within = Belonging(direction, place, None, stated.fixed_every)
            return TestedColumn(key, factor, annotations.fields(SheetValues)[key], within)
        if stated.place and {stated.place, place} not in ({place}, {"inner", "residual"}):
            raise ValueError(f"is a value of an {place} support, but stands under {stated.place}.")
        if direction == "down" and not stated.bearing:
            raise ValueError('has no bearing length: write it above, as in "inner, 60 mm".')
        return TestedColumn(
            key, factor, Positive, stated._replace(direction=direction, place=place)
        )


def _said(cell: str) -> tuple[dict[str, Any], list[str]]:
    """What a cell says about its columns, and the words that are left."""
    said: dict[str, Any] = {}
    if bearing := _BEARING.search(cell):
        factor = unit_factor(bearing[2], "bearing_mm") or 1.0
        said["bearing"] = round(float(bearing[1].replace(",", ".")) * factor, 9)
        cell = cell.replace(bearing[0], " ", 1)
    left = words(cell)
    for phrase, (topic, meant) in _PHRASES.items():
        left, found = re.subn(rf"(?<![^_])(?:{phrase})(?![^_])", "", left)
        if found and topic:
            said.setdefault(topic, meant)
    return said, [word for word in left.split("_") if word]


def _symbol(rest: Sequence[str], place: str) -> tuple[str, str, float]:
    """The place and the key that the first words name, and the factor of the unit that follows."""
    unitless = ""
    for cut in range(len(rest), 0, -1):
        symbol = "".join(word for word in rest[:cut] if word not in _SUBSCRIPTS)
        if not (meant := _SYMBOLS.get(symbol) or _SYMBOLS.get(f"{place} {symbol}")):
            continue
        unit = "_".join(rest[cut:])
        if meant[1] == "interaction" and not unit:
            return *meant, 1.0
        if rest[cut - 1] == "k" and unit.startswith("n"):
            raise ValueError("has a k that may be a subscript or mean kilo: write kN, or Rk.")
        if factor := unit_factor(unit, meant[1]):
            return *meant, factor
        unitless = unitless or meant[1]
    if "rd" in rest:
        raise ValueError("is a design value: give the characteristic one, which gamma_M divides.")
    if unitless:
        raise ValueError(f"is unknown, or lacks a unit like that of {unitless}.")
    raise ValueError(f"unknown column; {_HINT}.")


def _signed(title: str) -> str:
    """The load under which a second moment I+ or I- holds, or "" if it has no sign."""
    sign = re.search(
        r"(?<![^\W_])I[\s_^]*(?:eff?)?[\s_^,]*([-+−–⁺⁻])(?=[\s_,]*(?:eff?|[\[(]|[cmi]|$))", title
    )
    return "" if not sign else "down" if sign[1] in "+⁺" else "up"
