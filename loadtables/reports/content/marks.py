"""The letter after a value, which says what governs it."""

from collections.abc import Iterable
from typing import NamedTuple

from loadtables.core.text import Text, text


class Mark(NamedTuple):
    letter: str
    meaning: Text


# These keep their letter in every language. Where two that share one meet, the first keeps it.
_KNOWN = {
    "bending": Mark("m", text("bending")),
    "shear": Mark("v", text("shear")),
    "bending+shear": Mark("s", text("bending with shear")),
    "web-crippling": Mark("w", text("web crippling")),
    "bending+crippling": Mark("c", text("bending with web crippling")),
    "lateral-torsional-buckling": Mark("t", text("lateral-torsional buckling")),
    "bending+torsion": Mark("k", text("bending with torsion")),
    "weak-sheeting": Mark("h", text("half of the value under sheeting that holds the flange")),
    "partly-held": Mark("h", text("interpolated for sheeting that is too weak to hold the flange")),
    "bending+reaction": Mark("r", text("bending with the reaction")),
    "pull-through": Mark("p", text("pull-through of the screws")),
    "pull-out": Mark("u", text("pull-out of the screws")),
    "hold-down": Mark("h", text("holding down")),
    "compression": Mark("n", text("compression of the section")),
    "compression+bending": Mark("e", text("compression with bending, in the section")),
    "tension": Mark("a", text("tension")),
    "tension+bending": Mark("g", text("tension with bending")),
    "flexural-buckling-y": Mark("y", text("flexural buckling about y")),
    "flexural-buckling-z": Mark("z", text("flexural buckling about z")),
    "torsional-buckling": Mark("x", text("torsional buckling")),
    "flexural-torsional-buckling": Mark("f", text("flexural-torsional buckling")),
    "buckling+bending": Mark("b", text("buckling with bending")),
    "deflection": Mark("d", text("deflection")),
    "free-flange": Mark("f", text("bending and buckling of the free flange")),
    "bolts": Mark("b", text("the bolts at a cleat")),
    "joint": Mark("j", text("the tested joint")),
    "joint-in-service": Mark("i", text("the tested joint in service")),
    "bending+axial": Mark("a", text("bending with the axial force")),
    "end-of-range": Mark("e", text("the longest span that was tried")),
    "end-of-scope": Mark("x", text("the limits of the rules")),
    "flexural-buckling-v": Mark("v", text("flexural buckling about v")),
    "net-section": Mark("n", text("net section")),
    "frame-stability": Mark("f", text("frame stability")),
    "sway": Mark("s", text("sway")),
}
# The last ones are easily taken for digits when raised. Unicode has no raised q.
_LETTERS = "abcdefghkmnprstuvwxyzjilo"


def marks(governing: Iterable[str | None]) -> dict[str, Mark]:
    """A mark for each name. An unknown one takes the first free letter among its own.

    Its meaning is the name with spaces for dashes, which a language file can translate. Should
    the alphabet run out, the rest share a "+".
    """
    names = {name for name in governing if name}
    found: dict[str, Mark] = {}
    for name, mark in _KNOWN.items():
        if name in names and all(mark.letter != other.letter for other in found.values()):
            found[name] = mark
    for name in sorted(names - found.keys()):
        initials = "".join(word[0] for word in _words(name).lower().split() if word != "with")
        clear = [letter for letter in initials + name.lower() if letter in _LETTERS[:-3]]
        taken = {mark.letter for mark in found.values()}
        letter = next((c for c in (*clear, *_LETTERS) if c not in taken), "+")
        found[name] = Mark(letter, meaning(name))
    return found


def meaning(name: str) -> Text:
    """The name of a check, in words."""
    return _KNOWN[name].meaning if name in _KNOWN else Text(_words(name))


def _words(name: str) -> str:
    return name.replace("-", " ").replace("+", " with ").replace("{", "(").replace("}", ")")
