"""The few pieces of Markdown from which the generated pages are made."""

import re
from collections.abc import Iterable, Sequence

NOTICE = "<!-- Written by `python run.py manual`. Change the source, and run that again. -->"


def page(title: str, parts: Iterable[str]) -> str:
    """A whole page. Each part is a heading, a paragraph, a list or a table."""
    return "\n\n".join([f"# {title}", NOTICE, *filter(None, parts)]) + "\n"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table, or nothing if it has no rows."""
    lines = [_row(row) for row in rows]
    return "\n".join([_row(headings), "|---" * len(headings) + "|", *lines]) if lines else ""


def code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def either(choices: Sequence[str]) -> str:
    """The choices as "a, b or c"."""
    return " or ".join(filter(None, [", ".join(choices[:-1]), choices[-1]]))


def link(heading: str, words: str = "") -> str:
    """A link to a heading of the same page, by the anchor that GitHub gives it."""
    anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    return f"[{words or heading}](#{anchor})"


def prose(source: str) -> str:
    """A docstring or a description on one line, with no star or bracket taken for markup."""
    pieces = re.split(r"(`[^`]*`)", " ".join(source.split()))
    return "".join(p if p.startswith("`") else re.sub(r"([*<])", r"\\\1", p) for p in pieces)


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"
