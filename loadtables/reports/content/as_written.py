"""What tells the subscript of a symbol, "M_b,Rd", from an underscore in a user's text, "TR_2024".

A sentence mixes the two, and is joined to others on its way to the page. So the user's texts are
looked for in the finished sentence, and their underscores are kept out of the way of `SUBSCRIPT`.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.sweep.keys import fields_of

# A symbol of one or two letters with its subscript, as in "M_b,Rd" and "γ_M0".
SUBSCRIPT = re.compile(r"(?<![^\W\d])([^\W\d_]{1,2})_([^\W_²³⁴]+(?:,[^\W_²³⁴]+)*)(?![^\W²³⁴])")
# Stands for an underscore that is to be printed. Unicode gives it to no character.
_KEPT = "\ufdd0"


@dataclass(frozen=True)
class UsersTexts:
    """Those of the user's names, titles, sources and notes in which a symbol seems to stand."""

    texts: frozenset[str] = frozenset()

    @classmethod
    def of(cls, *catalogues: Catalogue) -> "UsersTexts":
        found = (each.strip(" .\n") for catalogue in catalogues for each in _catalogue(catalogue))
        return cls(frozenset(each for each in found if "_" in each and SUBSCRIPT.search(each)))

    def guard(self, sentence: str) -> str:
        """The sentence, with the underscores of these texts hidden until `unguarded`."""
        if not self.texts or "_" not in sentence:
            return sentence
        return self._pattern.sub(lambda match: match[0].replace("_", _KEPT), sentence)

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """Any one of the texts, whole, with spaces of any kind."""
        longest_first = sorted(self.texts, key=lambda each: (-len(each), each))
        choices = (r"\s+".join(map(re.escape, each.split())) for each in longest_first)
        return re.compile(rf"(?<!\w)(?:{'|'.join(choices)})(?!\w|,\w)")


def unguarded(sentence: str) -> str:
    return sentence.replace(_KEPT, "_")


def _catalogue(catalogue: Catalogue) -> Iterator[str]:
    front = catalogue.title, catalogue.manufacturer, catalogue.revision, catalogue.page.notes
    return _texts((front, catalogue.basis, catalogue.profiles))


def _texts(value: object) -> Iterator[str]:
    """Every text within some settings, so that a new setting cannot be forgotten."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Profile):
        yield from (value.name, value.family, value.steel.grade or "", *value.extra.values())
    elif isinstance(value, Mapping):
        yield from _texts([*value, *value.values()])
    elif isinstance(value, tuple | list):
        for item in value:
            yield from _texts(item)
    elif fields := fields_of(value):
        yield from _texts(list(fields.values()))
