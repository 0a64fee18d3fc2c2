"""Sentences in the language and the units of the page."""

import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from loadtables.catalogue.problems import CatalogueError, Problem
from loadtables.catalogue.reading.document import refuse_long_keys
from loadtables.core.text import CheckName, Statement, Text, Value
from loadtables.reports.content.marks import meaning
from loadtables.reports.content.units import Units

# US pages convert a number that one of these follows.
_CONVERTED = ("mm", "m", "MPa", "kNm", "kN/m²", "kN/m2", "kN/m", "kN")


class _Placeholder(NamedTuple):
    """A `{name:spec}` in a template, with the unit that follows it and the words after that."""

    name: str
    spec: str
    unit: str
    following: str


@dataclass(frozen=True, eq=False)
class Wording:
    """The language and units of a page. Call it on a `Text`, to have that written out.

    A template without a translation stays in English. `notes` are those of the results.
    """

    units: Units = field(default_factory=Units)
    translations: Mapping[str, str] = field(default_factory=dict)
    notes: Mapping[str, Value] = field(default_factory=dict)

    def __call__(self, sentence: Value) -> str:
        return self._written(sentence, str)

    def word(self, english: str) -> str:
        """Translate a label of `results.csv`, such as "negative"."""
        return self.translations.get(english, english)

    def note(self, english: str) -> str:
        """Write out an entry of the results' `note` column. Labels within it are translated."""
        return self._written(self.notes.get(english, english), self.word)

    def statements(self, statements: Iterable[Statement]) -> list[tuple[str, str]]:
        return [(self(statement.topic), self(statement.text)) for statement in statements]

    def _written(self, sentence: Value, label: Callable[[str], str]) -> str:
        """`str.format` is not used, since it would let a language file reach into a value."""
        if isinstance(sentence, str):
            return label(sentence)
        if isinstance(sentence, CheckName):
            return self(meaning(sentence.name))
        if not isinstance(sentence, Text):
            return self.units.number(sentence)
        values = dict(sentence.values)
        specs = {each.name: each.spec for each in _pieces(sentence.template) if each.name}
        pieces = []
        for name, _, unit, following in _pieces(self.word(sentence.template)):
            value, suffix = values[name] if name else "", f"\u00a0{unit}" if unit else ""
            if isinstance(value, Text | CheckName | str):
                pieces.append(self._written(value, label) + suffix)
            elif unit and self.units.us:
                pieces.append(self.units.measure(value, unit.replace("²", "2")))
            else:
                pieces.append(self.units.number(value, specs[name]) + suffix)
            pieces.append(following)
        return "".join(pieces)


def placeholders(template: str) -> set[str]:
    return {each.name for each in _pieces(template) if each.name}


def _pieces(template: str) -> Iterator[_Placeholder]:
    """A template, cut at its placeholders. Words that follow none come without a name."""
    opening, *rest = template.split("{")
    yield _Placeholder("", "", "", opening)
    for piece in rest:
        inside, closed, after = piece.partition("}")
        name = "".join(takewhile(_in_a_word, inside))
        if not (closed and name):
            yield _Placeholder("", "", "", "{" + piece)
            continue
        word = "".join(takewhile(lambda letter: _in_a_word(letter) or letter == "/", after[1:]))
        unit = word if after.startswith(" ") and word in _CONVERTED else ""
        following = after.removeprefix(f" {unit}") if unit else after
        yield _Placeholder(name, inside.partition(":")[2], unit, following)


def _in_a_word(letter: str) -> bool:
    return letter.isalnum() or letter == "_"


def read_language(name: str, content: bytes) -> tuple[str | None, dict[str, str]]:
    """The decimal sign and the translations in a language file."""
    try:
        written = content.decode("utf-8-sig")
        refuse_long_keys(written, name)
        data = tomllib.loads(written)
    except (UnicodeDecodeError, tomllib.TOMLDecodeError) as error:
        raise CatalogueError([Problem(name, f"must be TOML in UTF-8: {error}")]) from None
    decimal, wording = data.pop("decimal", None), data.pop("wording", {})
    faults = [f"unknown key {key!r}: sentences go under [wording]" for key in data]
    if decimal not in (None, "point", "comma"):
        faults.append(f'decimal is {decimal!r}: use "point" or "comma"')
    if not isinstance(wording, dict):
        faults.append("wording must be a [wording] block")
        wording = {}
    for english, translated in wording.items():
        if not isinstance(translated, str):
            faults.append(f"{english!r} needs quotes round it, and text as its value")
        elif placeholders(translated) != placeholders(english):
            names = ", ".join(f"{{{name}}}" for name in sorted(placeholders(english))) or "none"
            faults.append(f"{translated!r} must have the placeholders of its key: {names}")
    if faults:
        raise CatalogueError([Problem(name, fault) for fault in faults])
    return decimal, wording
