"""Reading a language file, whether it was written for this release or for an earlier one."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from loadtables.catalogue.problems import refusal, shown
from loadtables.catalogue.reading.document import refuse_long_keys
from loadtables.catalogue.units import UNITS
from loadtables.reports.languages.placeholders import next_word, pieces, placeholders

# One sentence, or one for each plural form of its {count}.
Translation: TypeAlias = str | Mapping[str, str]

# The forms of the Unicode Common Locale Data Repository. Every language has the last.
PLURAL_FORMS = ("zero", "one", "two", "few", "many", "other")


class FormerKeys(NamedTuple):
    """The sentences of earlier releases. One that is `reworded` leads to its present words."""

    reworded: Mapping[str, str]
    withdrawn: frozenset[str]


@dataclass(frozen=True)
class LanguageFile:
    """What a file holds. `faults` says, by its key, why each entry that is left out is.

    `keys` are all those under [wording], as they are written. `misplaced` are any outside it.
    """

    decimal: str | None = None
    translations: Mapping[str, Translation] = field(default_factory=dict)
    faults: Mapping[str, str] = field(default_factory=dict)
    keys: tuple[str, ...] = ()
    misplaced: tuple[str, ...] = ()


@cache
def former_keys() -> FormerKeys:
    data = tomllib.loads(Path(__file__).with_name("former.toml").read_text("utf-8"))
    return FormerKeys(data["reworded"], frozenset(data["withdrawn"]))


@lru_cache(maxsize=4)  # each step of a build loads the style
def read_language(name: str, content: bytes) -> LanguageFile:
    """Raises `CatalogueError` only if the file, or its decimal sign, cannot be read at all."""
    try:
        written = content.decode("utf-8-sig")
        refuse_long_keys(written, name)
        data = tomllib.loads(written)
    except (UnicodeDecodeError, tomllib.TOMLDecodeError) as error:
        raise refusal(name, f"must be TOML in UTF-8: {error}") from None
    decimal, wording = data.pop("decimal", None), data.pop("wording", {})
    if decimal not in (None, "point", "comma"):
        raise refusal(name, f'decimal is {decimal!r}: use "point" or "comma"')
    if not isinstance(wording, dict):
        raise refusal(name, "wording must be a [wording] block")
    filled = {english: given for english, given in wording.items() if not _is_empty(given)}
    faults = {key: fault for key, given in filled.items() if (fault := _fault(key, given))}
    sound = {english: given for english, given in filled.items() if english not in faults}
    return LanguageFile(decimal, _under_both_keys(sound), faults, tuple(wording), tuple(data))


def _under_both_keys(translations: dict[str, Translation]) -> dict[str, Translation]:
    """A reworded sentence has two keys: the user's file, or template, may still have the former."""
    pairs = former_keys().reworded.items()
    present = {new: translations[old] for old, new in pairs if old in translations} | translations
    return {old: present[new] for old, new in pairs if new in present} | present


def _is_empty(given: Any) -> bool:
    if isinstance(given, dict):
        return all(map(_is_empty, given.values()))
    return isinstance(given, str) and not given.strip()


def _fault(english: str, given: Any) -> str | None:
    """Why an entry cannot be printed, if it cannot."""
    if isinstance(given, str):
        return _sentence_fault(english, given)
    is_plural = isinstance(given, dict) and all(isinstance(each, str) for each in given.values())
    if not is_plural or "count" not in placeholders(english):
        return "needs quotes round it, and text as its value"
    if "other" not in given or given.keys() - set(PLURAL_FORMS):
        return f'needs the plural form "other", and may have {", ".join(PLURAL_FORMS[:-1])}'
    return next(filter(None, (_sentence_fault(english, each) for each in given.values())), None)


def _sentence_fault(english: str, translated: str) -> str | None:
    """A lost placeholder would drop a figure from the page, and another unit would falsify it."""
    if placeholders(translated) != placeholders(english):
        names = ", ".join(f"{{{name}}}" for name in sorted(placeholders(english))) or "none"
        return f"is translated as {shown(translated)}, which must have its placeholders: {names}"
    units = {each.name: each.unit for each in pieces(english) if each.unit}
    for each in (each for each in pieces(translated) if each.name in units):
        own, right = each.unit or next_word(each.following), units[each.name]
        if _as_in_a_key(own) in UNITS and _as_in_a_key(own) != _as_in_a_key(right):
            return f"gives {{{each.name}}} in {right}, not {own}: [page] units converts it"
    return None


def _as_in_a_key(unit: str) -> str:
    return unit.replace("/", "_").replace("²", "2")


@cache
def plural_form(language: str, count: float) -> str:
    """The form that a number takes, such as "few" for 2 in Polish. It is English's if unknown."""
    from babel import Locale, UnknownLocaleError

    try:
        locale = Locale.parse(language.replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        locale = Locale("en")
    return locale.plural_form(count)
