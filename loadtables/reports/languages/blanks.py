"""A language file for a translator to fill in: each missing sentence, explained."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from loadtables.catalogue.problems import CatalogueError, printable, refusal
from loadtables.reports.languages.files import PLURAL_FORMS, plural_form, read_language
from loadtables.reports.languages.placeholders import Placeholder, pieces
from loadtables.reports.languages.review import Language

_OPENING = """\
# Write each translation between the empty quotes. One that is left empty stays in English.
# - Keep each {placeholder}, in any order. What follows its colon may be left out.
# - Keep symbols such as f_y, and the unit after a placeholder: the page converts it.
# - Keep a space or a comma at either end: that sentence is joined to another.
"""
_COUNTS = range(1, 30)  # enough to meet each plural form of a count of spans or bars


def blank_file(language: Language, missing: Mapping[str, str], uses: Mapping[str, str]) -> str:
    """A whole language file. `missing` gives each sentence's file, and `uses` any example of it."""
    sign = language.own.decimal or language.built_in.decimal
    decimal = f'decimal = "{sign}"' if sign else 'decimal = "point"  # or "comma"'
    return f"{_OPENING}{decimal}\n\n[wording]\n{_entries(language, missing, uses)}"


def extended_file(
    path: Path, language: Language, missing: Mapping[str, str], uses: Mapping[str, str]
) -> bytes:
    """A language file as it stands, followed by the missing sentences that it has no line for."""
    content = path.read_bytes()
    old = read_language(str(path), content)
    if old.misplaced:
        raise refusal(path, "holds more than a language: name another file")
    listed = {*old.keys, *old.translations}
    new = {sentence: place for sentence, place in missing.items() if sentence not in listed}
    if not new:
        return content
    for heading in "\n", "\n[wording]\n":
        added = heading + _entries(language, new, uses)
        longer = content + (added.replace("\n", "\r\n") if b"\r\n" in content else added).encode()
        try:
            if new.keys() <= set(read_language(str(path), longer).keys):
                return longer
        except CatalogueError:
            continue
    raise refusal(path, "does not end in its [wording] block: name another file")


def _entries(language: Language, missing: Mapping[str, str], uses: Mapping[str, str]) -> str:
    lines, last = [], None
    for sentence, place in missing.items():
        if place != last:
            lines += ["", f"# ---- {printable(place.removesuffix('.py'))}"]
        comments = [*_comments(sentence, uses.get(sentence)), *_plurals(sentence, language.name)]
        lines += [""] * bool(comments) + [f"# {printable(comment)}" for comment in comments]
        lines.append(f'{json.dumps(sentence, ensure_ascii=False)} = ""')
        last = place
    return "".join(f"{line}\n" for line in lines)


def _comments(sentence: str, use: str | None) -> Iterator[str]:
    if hint := hints()["sentences"].get(sentence):
        yield hint
    for name, each in {each.name: each for each in pieces(sentence) if each.name}.items():
        yield f"{{{name}}}: {explanation(each) or 'words or figures from the template'}"
    if use and use != sentence:
        yield f"As printed: {use}".replace("\u00a0", " ")


def explanation(placeholder: Placeholder) -> str | None:
    """What a placeholder stands for. One with a unit or a format is plainly a number."""
    if placeholder.unit:
        return f"a number, in {placeholder.unit}"
    return "a number" if placeholder.spec else hints()["placeholders"].get(placeholder.name)


def _plurals(sentence: str, language: str) -> Iterator[str]:
    """How to give plural forms, in a language whose counts above 1 take more than one."""
    if "{count" not in sentence or len({plural_form(language, n) for n in _COUNTS[1:]}) < 2:
        return
    least = {plural_form(language, count): count for count in reversed(_COUNTS)}
    forms = ", ".join(f'{form} = ""' for form in PLURAL_FORMS if form in least or form == "other")
    counts = ", ".join(f"{least[form]} is {form}" for form in PLURAL_FORMS if form in least)
    yield f"If the words change with the count, write {{ {forms} }}: {counts}."


@cache
def hints() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("hints.toml").read_text("utf-8"))
