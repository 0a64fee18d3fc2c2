"""The sentences that one catalogue prints, found by making its pages and noting each."""

from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from importlib import import_module

from loadtables.core.text import Text, Value
from loadtables.reports.content.style import Style
from loadtables.reports.content.wording import Wording
from loadtables.reports.edition import Edition
from loadtables.reports.paper.render import MissingLibrary
from loadtables.sweep.results import Results

_WORDED_FORMATS = ("pdf", "html", "xlsx")
# What a draft does not say, but the same pages will once they are signed.
_ONCE_SIGNED = "Signed by {name} on {day}"


@dataclass(frozen=True, eq=False)
class _NotingWording(Wording):
    """A wording that keeps the first use of each sentence."""

    used: dict[str, Value] = field(default_factory=dict)

    def word(self, english: str) -> str:
        self.used.setdefault(english, english)
        return super().word(english)

    def template(self, sentence: Text) -> str:
        self.used.setdefault(sentence.template, sentence)
        return super().template(sentence)


class _NotingEdition(Edition):
    @cached_property
    def style(self) -> Style:
        style = super().style
        settings = {each.name: getattr(style.say, each.name) for each in fields(Wording)}
        return replace(style, say=_NotingWording(**settings))


def printed_sentences(results: Results) -> dict[str, str]:
    """Each sentence of the PDF, the HTML and the workbook, with one use of it written out."""
    edition = _NotingEdition(results)
    for name in _WORDED_FORMATS:
        with suppress(MissingLibrary):  # the pages are worded before they are rendered
            list(import_module(f"loadtables.reports.{name}").files(edition))
    say, english = edition.style.say, Wording()
    assert isinstance(say, _NotingWording)
    return {_ONCE_SIGNED: _ONCE_SIGNED} | {key: english(use) for key, use in say.used.items()}
