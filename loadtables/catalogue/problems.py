"""Faults in what the user wrote."""

import difflib
import itertools
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from loadtables.catalogue.spreadsheets.record import SpreadsheetReading

_LONGEST_VALUE = 60
_MOST_CHOICES = 12
_LEAST_REPEATS = 4
# The place of one profile: its file, its row, column or block, its name, and any key.
_OF_A_PROFILE = re.compile(r"(.*?), (row|column|profile) ([0-9]+|[A-Z]+)(?: \(.*?\))?(, .*)?")
_BIDI_CONTROLS = frozenset(map(chr, (*range(0x202A, 0x202F), *range(0x2066, 0x206A))))


@dataclass(frozen=True)
class Problem:
    """One fault in the input: its file and row or key, and what is wrong and would be right."""

    place: str
    message: str

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.message}")


class CatalogueError(ValueError):
    """The error for bad input. `problems` holds every fault; `warnings` may explain some.

    `reading` records how the spreadsheet was read, as far as it was.
    """

    def __init__(
        self,
        problems: Sequence[Problem],
        warnings: Sequence[Problem] = (),
        reading: SpreadsheetReading | None = None,
    ) -> None:
        super().__init__(problems, warnings)
        self.problems = tuple(problems)
        self.warnings = tuple(warnings)
        self.reading = reading or SpreadsheetReading()

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in merged(self.problems))


def merged(problems: Iterable[Problem]) -> list[Problem]:
    """The problems, with one that many rows share told once, at the first of them."""
    groups: dict[object, list[tuple[Problem, re.Match[str] | None]]] = {}
    for problem in problems:
        at = _OF_A_PROFILE.fullmatch(problem.place)
        key = (*at.group(1, 2, 4), problem.message) if at else problem
        groups.setdefault(key, []).append((problem, at))
    found = []
    for (first, at), *rest in groups.values():
        if not at or len(rest) + 1 < _LEAST_REPEATS:
            found += [first, *(problem for problem, _ in rest)]
            continue
        labels = [each[3] for _, each in rest if each]
        listed = ", ".join(runs(map(int, labels)) if at[3].isdigit() else labels)
        found.append(Problem(first.place, f"{first.message} (likewise in {at[2]}s {listed})"))
    return found


def runs(numbers: Iterable[int], label: Callable[[int], str] = str) -> list[str]:
    """Some numbers in order, with each unbroken run given by its ends: `3 to 5`, `9`."""
    steps = itertools.groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    labelled = ([label(number) for _, number in run] for _, run in steps)
    return [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in labelled]


def refusal(place: object, message: str) -> CatalogueError:
    """The error for one fault, after which nothing more of a file can be read."""
    return CatalogueError([Problem(str(place), message)])


@dataclass(frozen=True)
class InputPlace:
    """A place in the input: a file or row, and a dotted key. `place / key` goes one key deeper."""

    where: str
    key: str = ""

    def __truediv__(self, key: str) -> "InputPlace":
        return InputPlace(self.where, f"{self.key}.{key}" if self.key else key)

    def item(self, index: int) -> "InputPlace":
        return InputPlace(self.where, f"{self.key}[{index + 1}]")

    def __str__(self) -> str:
        return f"{self.where}, {self.key}" if self.key else self.where


@dataclass
class Findings:
    """The faults and warnings that reading has met so far, in order and each once."""

    problems: dict[Problem, None] = field(default_factory=dict)
    warnings: dict[Problem, None] = field(default_factory=dict)

    def refuse(self, place: object, message: str) -> None:
        self.problems[Problem(str(place), message)] = None

    def warn(self, place: object, message: str) -> None:
        self.warnings[Problem(str(place), message)] = None

    def absorb(self, error: CatalogueError) -> None:
        self.problems |= dict.fromkeys(error.problems)


def is_control(character: str) -> bool:
    """Whether a character could steer a terminal, or reorder the text around it."""
    return (
        unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") or character in _BIDI_CONTROLS
    )


def printable(text: str) -> str:
    """The text with its control characters written as escapes."""
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if is_control(c) else c for c in text)


def shown(value: object) -> str:
    """A value written much as TOML writes it, and cut short if it is long."""
    if isinstance(value, bool):
        written = str(value).lower()
    elif isinstance(value, str):
        written = f'"{value}"'
    elif isinstance(value, float):
        written = f"{value:.12g}"
    elif isinstance(value, int) and value.bit_length() > 64:
        written = "a huge number"
    elif isinstance(value, list | tuple):
        items = ("[...]" if isinstance(v, list) else shown(v) for v in value[:_LONGEST_VALUE])
        written = f"[{', '.join(items)}]"
    elif isinstance(value, Mapping):
        written = "{ ... }"
    else:
        written = str(value)
    return written if len(written) <= _LONGEST_VALUE else written[:_LONGEST_VALUE] + "..."


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    folded = {choice.casefold(): choice for choice in choices}
    close = difflib.get_close_matches(word.casefold()[:200], folded, n=1, cutoff=cutoff)
    return folded[close[0]] if close else None


def advice(word: str, choices: Iterable[str]) -> str:
    """The hint for an unknown word: the choice that is near it, or else a list of choices."""
    choices = list(choices)
    if not choices:
        return "none is defined"
    if near := nearest(word, choices):
        return f"did you mean {shown(near)}?"
    if len(choices) > _MOST_CHOICES:
        choices = difflib.get_close_matches(word[:200], choices, n=_MOST_CHOICES, cutoff=0)
        return f"choose from {', '.join(choices)}, ..."
    return f"choose from {', '.join(choices)}"
