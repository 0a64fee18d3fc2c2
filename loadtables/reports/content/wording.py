"""Sentences in the language and the units of the page."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from loadtables.core.text import CheckName, Statement, Text, Value, text
from loadtables.reports.content.marks import meaning
from loadtables.reports.content.units import Units
from loadtables.reports.languages.files import Translation, plural_form
from loadtables.reports.languages.placeholders import pieces


@dataclass(frozen=True, eq=False)
class Wording:
    """The language and units of a page. Call it on a `Text`, to have that written out.

    A template without a translation stays in English. `notes` are those of the results.
    """

    units: Units = field(default_factory=Units)
    translations: Mapping[str, Translation] = field(default_factory=dict)
    notes: Mapping[str, Value] = field(default_factory=dict)
    language: str = "en"

    def __call__(self, sentence: Value) -> str:
        return self._written(sentence, str)

    def word(self, english: str) -> str:
        """Translate a label of `results.csv`, such as "negative"."""
        translated = self.translations.get(english, english)
        return translated if isinstance(translated, str) else translated["other"]

    def template(self, sentence: Text) -> str:
        """The translated template of a sentence, in the plural form that its count takes."""
        translated = self.translations.get(sentence.template, sentence.template)
        if isinstance(translated, str):
            return translated
        count = dict(sentence.values)["count"]
        if isinstance(count, Text | CheckName | str):
            return translated["other"]
        return translated.get(plural_form(self.language, count), translated["other"])

    def listed(self, items: Iterable[Value]) -> str:
        """Items with semicolons between them, which decimal commas leave clear."""
        return self(text("{first}; {rest}", first="", rest="")).join(map(self, items))

    def lead_in(self, topic: Value) -> str:
        """A topic with its colon, before which French has a space."""
        return self(text("{topic}:", topic=topic))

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
        specs = {each.name: each.spec for each in pieces(sentence.template) if each.name}
        written = []
        for name, _, unit, following in pieces(self.template(sentence)):
            value, suffix = values[name] if name else "", f"\u00a0{unit}" if unit else ""
            if isinstance(value, Text | CheckName | str):
                written.append(self._written(value, label) + suffix)
            elif self.units.converts(metric := unit.replace("²", "2")):
                # An inch is no round number of mm, so US pages convert before they round.
                shown = value if self.units.us else float(format(value, specs[name]))
                written.append(self.units.measure(shown, metric))
            else:
                written.append(self.units.number(value, specs[name]) + suffix)
            written.append(following)
        return "".join(written)
