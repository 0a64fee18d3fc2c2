"""The change report as text: for a terminal or a log, and in Markdown."""

import math
import re
from collections.abc import Iterator, Sequence

from loadtables.catalogue.problems import printable
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.summary import ReportSection, Summary
from loadtables.reports.content.terminal import aligned
from loadtables.reports.content.wording import Wording

# Within a word an underscore is no markup, and the names of settings are full of them.
_MARKUP = re.compile(r"[\\`*\[\]<>|&~$#!@]|(?<![^\W_])_|_(?![^\W_])|^[-+=]|(?<=^\d)[.)](?= )")
# A log, or a console on Windows, may take nothing but ASCII.
_ASCII = str.maketrans({"−": "-", "\u00a0": " ", "×": "x", "²": "2", "…": "...", "≤": "<="})


def log_lines(changes: EditionChanges) -> Iterator[str]:
    """The lines for a build's log: the verdict, and the first few changed inputs."""
    summary = Summary(changes, Wording(), most_rows=5, most_cells=0)
    lines = [summary.verdict]
    for topic in summary.edits:
        lines += [*(row[0] for row in topic.rows), *filter(None, [topic.rest])]
    return map(_clean, lines)


def terminal_lines(changes: EditionChanges) -> Iterator[str]:
    summary = Summary(changes, Wording(), most_rows=12, most_cells=5)
    lines = [summary.verdict, *filter(None, [summary.editions]), *summary.remarks]
    for topic in summary.topics:
        lines += ["", topic.title, *(f"  {line}" for line in _aligned(topic))]
    return map(_clean, lines)


def _clean(words: str) -> str:
    return printable(words.translate(_ASCII))


def _aligned(topic: ReportSection) -> Iterator[str]:
    rows = [list(map(_clean, row)) for row in (topic.heads, *topic.rows) if row]
    sides = "".join(">" if i in topic.numbers else "<" for i in range(len(rows[0])))
    yield from aligned(rows, sides, widest=math.inf)
    if topic.rest:
        yield topic.rest


def markdown(changes: EditionChanges) -> str:
    summary = Summary(changes, Wording(), most_rows=200, most_cells=50)
    blocks = [f"# Changes to {_escaped(changes.new.about.title)}", f"**{summary.verdict}**"]
    blocks += map(_escaped, filter(None, (summary.editions, *summary.remarks)))
    for topic in summary.topics:
        lines = _table(topic) if topic.heads else (f"- {_escaped(row[0])}" for row in topic.rows)
        blocks += filter(None, (f"## {topic.title}", "\n".join(lines), topic.rest))
    return "\n\n".join(blocks).replace("\u00a0", " ") + "\n"


def _table(topic: ReportSection) -> Iterator[str]:
    def line(cells: Sequence[str]) -> str:
        return f"| {' | '.join(cells)} |"

    yield line(topic.heads)
    yield line(["--:" if i in topic.numbers else "---" for i in range(len(topic.heads))])
    for row in topic.rows:
        yield line([cell if i in topic.numbers else _escaped(cell) for i, cell in enumerate(row)])


def _escaped(words: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(words))
