"""Sentences that are printed on a page, and so may need translating."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Text:
    """An English template with the values for its `{placeholders}`.

    The template is the key under which a language file holds the translation.
    """

    template: str
    values: tuple[tuple[str, "Value"], ...] = ()

    def __str__(self) -> str:
        return self.template.format(**dict(self.values))


@dataclass(frozen=True)
class CheckName:
    """The name of a check within a sentence. Results give the name, and a page gives its words."""

    name: str

    def __str__(self) -> str:
        return self.name


Value = Text | CheckName | str | float


def text(template: str, **values: Value) -> Text:
    """Make a `Text`. Give the template as a literal, so that tools can list them all."""
    return Text(template, tuple(values.items()))


_REMEDIED = "{reason}: {remedy}"


def remedied(reason: Text, remedy: str) -> Text:
    """A reason, with what the catalogue's author can do about it. Customers see only the reason."""
    return Text(_REMEDIED, (("reason", reason), ("remedy", remedy)))


def without_remedies(sentence: Text) -> Text:
    values = {k: without_remedies(v) if isinstance(v, Text) else v for k, v in sentence.values}
    if sentence.template == _REMEDIED and isinstance(reason := values["reason"], Text):
        return reason
    return Text(sentence.template, tuple(values.items()))


def joined(sentences: Iterable[Text | None]) -> Text | None:
    """Several sentences as one, with semicolons between them; None if there is none."""
    given = [*filter(None, sentences)]
    if len(given) > 1 and (rest := joined(given[1:])):
        return text("{first}; {rest}", first=given[0], rest=rest)
    return given[0] if given else None


@dataclass(frozen=True)
class Statement:
    """One line of a design basis, such as "Partial factors" and their values.

    A `detail` stands in the design basis alone, and is not repeated under each table.
    """

    topic: Text
    text: Text
    detail: bool = False
