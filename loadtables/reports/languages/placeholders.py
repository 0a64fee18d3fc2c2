"""The `{placeholders}` of a sentence, and the units that follow them."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

# A number that one of these follows is converted to the units of the page.
_UNITS = ("mm", "m", "MPa", "kNm", "kNm/m", "kN/m²", "kN/m2", "kN/m", "kN")


class Placeholder(NamedTuple):
    """A `{name:spec}` in a template, with the unit that follows it and the words after that."""

    name: str
    spec: str
    unit: str
    following: str


def placeholders(template: str) -> set[str]:
    return {each.name for each in pieces(template) if each.name}


@lru_cache(maxsize=2048)
def pieces(template: str) -> tuple[Placeholder, ...]:
    """A template, cut at its placeholders. Words that follow none come without a name."""
    return tuple(_pieces(template))


def _pieces(template: str) -> Iterator[Placeholder]:
    opening, *rest = template.split("{")
    yield Placeholder("", "", "", opening)
    for piece in rest:
        inside, closed, after = piece.partition("}")
        name = "".join(takewhile(_in_a_word, inside))
        if not (closed and name):
            yield Placeholder("", "", "", "{" + piece)
            continue
        word = next_word(after)
        unit = word if word in _UNITS else ""
        following = after[1 + len(unit) :] if unit else after
        yield Placeholder(name, inside.partition(":")[2], unit, following)


def next_word(words: str) -> str:
    """The word or unit that follows an opening space, if there is one."""
    if not words[:1].isspace():
        return ""
    return "".join(takewhile(lambda letter: _in_a_word(letter) or letter == "/", words[1:]))


def _in_a_word(letter: str) -> bool:
    return letter.isalnum() or letter == "_"
