"""What a catalogue's language lacks, and which entries of the user's file have no effect."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from loadtables.catalogue.problems import Problem, nearest, shown
from loadtables.core.resources import TEMPLATES
from loadtables.reports.languages import sentences
from loadtables.reports.languages.files import LanguageFile, former_keys, read_language

_MOST_NAMED = 3  # in one warning
_MOST_FAULTS = 10  # that each get a warning of their own


@dataclass(frozen=True)
class Language:
    """A language by its `name`, such as "fr". The user's file in `templates` overlays ours."""

    name: str
    templates: Path | None = None

    @cached_property
    def built_in(self) -> LanguageFile:
        return self._read(TEMPLATES)

    @cached_property
    def own(self) -> LanguageFile:
        return self._read(self.templates) if self.templates else LanguageFile()

    @property
    def is_model_written(self) -> bool:
        """Whether any built-in translation is in use. A model wrote them all."""
        needed = sentences.sentences().keys() - self.own.translations.keys()
        return not needed.isdisjoint(self.built_in.translations)

    def missing(self) -> dict[str, str]:
        """The sentences that would stay in English, each with the first file that has it."""
        known = {**self.built_in.translations, **self.own.translations}
        needed = sentences.sentences(self.templates)
        return {sentence: place for sentence, place in needed.items() if sentence not in known}

    def warnings(self, *, gaps: bool = True) -> list[Problem]:
        """Those about the user's entries and, with `gaps`, one about the missing sentences."""
        folder = f"{self.templates.name}/" if self.own != LanguageFile() and self.templates else ""
        messages = [*self._unused_entries(), *(self._gaps() if gaps else ())]
        return [Problem(f"{folder}languages/{self.name}.toml", message) for message in messages]

    def _gaps(self) -> Iterator[str]:
        if self.name != "en" and (missing := list(self.missing())):
            yield (
                f"no translation for {_some(missing)}; a page that needs one prints it in English, "
                "and `loadtables translate CATALOGUE` lists them"
            )

    def _unused_entries(self) -> Iterator[str]:
        own, former, present = self.own, former_keys(), sentences.keys(self.templates)
        if own.misplaced:
            yield f"not used, since sentences go under [wording]: {_some(own.misplaced)}"
        retired = [key for key in own.keys if key in former.withdrawn and key not in present]
        known = present | former.reworded.keys() | former.withdrawn
        faulty = [k for k in own.keys if k not in known or (k in own.faults and k not in retired)]
        for key in faulty[:_MOST_FAULTS]:
            if key in known:
                yield f"{shown(key)} {own.faults[key]}; the entry is not used"
            else:
                near = nearest(key, sorted(present))
                hint = f'did you mean "{near}"?' if near else "copy the English exactly, in quotes"
                yield f"the key {shown(key)} is no sentence of the pages; {hint}"
        if rest := faulty[_MOST_FAULTS:]:
            yield f"also faulty: {_some(rest)}"
        if retired:
            yield f"no longer printed since an earlier release, and harmless: {_some(retired)}"

    def _read(self, folder: Path) -> LanguageFile:
        name = f"languages/{self.name}.toml"
        path = folder / name
        return read_language(name, path.read_bytes()) if path.is_file() else LanguageFile()


def _some(keys: Sequence[str]) -> str:
    """The first few of some keys, and how many others there are."""
    named, more = ", ".join(map(shown, keys[:_MOST_NAMED])), len(keys) - _MOST_NAMED
    return f"{named} and {more:,} more" if more > 0 else named
