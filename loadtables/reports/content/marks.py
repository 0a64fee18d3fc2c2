"""The sign after a value, which says what governs it."""

from collections.abc import Iterable
from typing import NamedTuple

from loadtables.core.text import Text, text


class Mark(NamedTuple):
    sign: str
    meaning: Text


# The checks that govern most often come first, and so take the plainest signs.
_KNOWN = {
    "bending": text("bending"),
    "free-flange": text("bending and buckling of the free flange"),
    "shear": text("shear"),
    "bending+shear": text("bending with shear"),
    "web-crippling": text("web crippling"),
    "bending+crippling": text("bending with web crippling"),
    "lateral-torsional-buckling": text("lateral-torsional buckling"),
    "bending+torsion": text("bending with torsion"),
    "weak-sheeting": text("half of the value under sheeting that holds the flange"),
    "partly-held": text("interpolated for sheeting that is too weak to hold the flange"),
    "bending+reaction": text("bending with the reaction"),
    "pull-through": text("pull-through of the screws"),
    "pull-out": text("pull-out of the screws"),
    "hold-down": text("holding down"),
    "compression": text("compression of the section"),
    "compression+bending": text("compression with bending, in the section"),
    "tension": text("tension"),
    "tension+bending": text("tension with bending"),
    "flexural-buckling-y": text("flexural buckling about y"),
    "flexural-buckling-z": text("flexural buckling about z"),
    "torsional-buckling": text("torsional buckling"),
    "flexural-torsional-buckling": text("flexural-torsional buckling"),
    "buckling+bending": text("buckling with bending"),
    "bolts": text("the bolts at a cleat"),
    "joint": text("the tested joint"),
    "joint-in-service": text("the tested joint in service"),
    "residual-bending": text("bending in the span, with the residual moment"),
    "residual-reaction": text("a reaction, with the residual moment"),
    "support-in-service": text("the inner support in service"),
    "bending+axial": text("bending with the axial force"),
    "end-of-range": text("the end of the table"),
    "end-of-scope": text("the limits of the rules"),
    "flexural-buckling-v": text("flexural buckling about v"),
    "net-section": text("net section"),
    "frame-stability": text("frame stability"),
    "sway": text("sway"),
    "deflection": text("deflection"),
    "point-load": text("the concentrated load"),
    "point-deflection": text("deflection under the concentrated load"),
    "frequency": text("the natural frequency"),
}
# A printer's signs, then the same doubled. None can be read as a unit, or as a further digit.
_SIGNS = "*†‡§•¶"


def marks(governing: Iterable[str | None]) -> dict[str, Mark]:
    """A mark for each name.

    An unknown name means itself, with spaces for dashes, which a language file can translate.
    """
    names = {name for name in governing if name}
    ordered = [*(name for name in _KNOWN if name in names), *sorted(names - _KNOWN.keys())]
    return {
        name: Mark(_SIGNS[i % len(_SIGNS)] * (1 + i // len(_SIGNS)), meaning(name))
        for i, name in enumerate(ordered)
    }


def meaning(name: str) -> Text:
    """The name of a check, in words."""
    return _KNOWN[name] if name in _KNOWN else Text(_words(name))


def _words(name: str) -> str:
    return name.replace("-", " ").replace("+", " with ").replace("{", "(").replace("}", ")")
