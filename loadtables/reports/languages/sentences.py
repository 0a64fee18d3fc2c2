"""Every sentence that a page can print, found in the source and the templates themselves."""

import ast
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from loadtables.core.resources import PACKAGE, TEMPLATES, is_stray
from loadtables.reports.languages.placeholders import pieces

# Words of the results that reach a page without passing through `text`.
LABELS = (
    *("Eaves height", "Spacing", "Position", "Lateral load", "positive", "negative"),
    *("column", "rafter", "knee brace", "brace", "eaves", "whole frame", "frame"),
    *("ok", "warning", "out-of-scope", "distortional buckling"),
)
# The files that serve only calculation sheets and the checker's report, which are in English.
_ENGLISH_ONLY = re.compile(r"reports/(answers|checker)|calculation|checker|first-r|.*/evidence\.py")

# A pattern, since parsing the whole package would take longer than a rebuild does.
_STRING = r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""
_CALL = re.compile(rf"text(?<![\w.]text)\(\s*((?:(?:{_STRING})\s*)+)[,)]")


def sentences(templates: Path | None = None) -> dict[str, str]:
    """The sentences that a language needs, each with the first file that has it.

    `templates` is the user's folder, whose files may have sentences of their own.
    """
    return {
        sentence: place
        for sentence, place in _first_places(templates).items()
        if _has_words(sentence) and not _ENGLISH_ONLY.match(place)
    }


def keys(templates: Path | None = None) -> set[str]:
    """All that a language may translate: also punctuation, and what is printed in English only."""
    return set(_first_places(templates))


def _first_places(templates: Path | None) -> dict[str, str]:
    own = _in_folder(templates, "*.html", f"{templates.name}/") if templates else {}
    files = {**_built_in(), **own}
    found: dict[str, str] = {}
    for place in sorted(files, key=lambda place: bool(_ENGLISH_ONLY.match(place))):
        for sentence in files[place]:
            found.setdefault(sentence, place)
    return found


@cache
def _built_in() -> Mapping[str, list[str]]:
    return {**_in_folder(TEMPLATES, "*.html"), **_in_folder(PACKAGE, "*.py"), "labels": [*LABELS]}


def _in_folder(folder: Path, pattern: str, prefix: str = "") -> dict[str, list[str]]:
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob(pattern))
    return {
        prefix + name: list(_in_source((folder / name).read_text("utf-8", "replace")))
        for name in names
        if (folder / name).is_file() and not is_stray(Path(name))
    }


def _in_source(source: str) -> Iterator[str]:
    for literal in _CALL.findall(source):
        try:
            yield ast.literal_eval(f"({literal})")
        except (SyntaxError, ValueError):  # a template's own fault is reported with its line
            continue


def _has_words(template: str) -> bool:
    return any(c.isalpha() for each in pieces(template) for c in each.unit + each.following)
