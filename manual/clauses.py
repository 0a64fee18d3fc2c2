"""clauses.md: every rule with its function, its test and its evidence, from the standards' rows."""

import inspect
import pkgutil
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import loadtables
from loadtables.standards import standards
from loadtables.standards.evidence import Evidence, EvidenceKind
from manual.markdown import link, page, prose, table

SHARED = "Every standard"
INTRODUCTION = """\
This page lists each rule with the function that applies it, the test that checks it, and the
evidence that it is right. [Verification](verification.md) says what that evidence amounts to, and
the [checker's report](signing.md) prints the rows on which one catalogue relies.

A result is the difference that was measured. Its test may allow a wider one, and may run fewer of
the random cases. **Unsafe side** marks a rule that some evidence found unsafe by more than 2 %."""
KINDS: dict[EvidenceKind, tuple[str, str]] = {
    "published": (
        "Published",
        "We were compared with a number that somebody else printed. A ratio is ours over theirs.",
    ),
    "laboratory": (
        "Laboratory",
        "We were compared with failure loads. A ratio is the test load over our prediction, so one "
        "below 1 is unsafe.",
    ),
    "second": (
        "Second calculation",
        "We were compared with a model-written calculation, a closed form or another solver. That "
        "shows that the code follows our reading of the rule, and not that the reading is right.",
    ),
    "none": ("None", "Nothing confirms the rule. Check it against the printed standard."),
}


def files() -> dict[str, str]:
    groups = rows_by_heading()
    names = [name for name, _ in KINDS.values()]
    counts = {heading: Counter(row.kind for row in rows) for heading, rows in groups.items()}
    tally = ([link(heading), *(str(n[kind]) for kind in KINDS)] for heading, n in counts.items())
    parts = [INTRODUCTION, table(("Evidence", "Meaning"), KINDS.values())]
    parts += [table(("Number of rules", *names), tally), *_sections(groups)]
    return {"clauses.md": page("Clause index", parts)}


def rows_by_heading() -> dict[str, list[Evidence]]:
    """The rows that every standard has, and then the others of each standard by clause."""
    listed = {name: standard.evidence for name, standard in standards().items()}
    first, *others = listed.values()
    shared = [row for row in first if all(row in rows for rows in others)]
    own = {name: [row for row in rows if row not in shared] for name, rows in listed.items()}
    return {SHARED: shared} | {name: sorted(rows, key=_order) for name, rows in own.items()}


def _order(row: Evidence) -> tuple[object, ...]:
    """As a standard numbers them: 6.1.5 stands before 6.1.10, and clauses before equations."""
    pieces = re.split(r"(\d+)", row.clause)
    return tuple(int(piece) if piece.isdigit() else piece for piece in pieces)


def _sections(groups: dict[str, list[Evidence]]) -> Iterator[str]:
    for heading, rows in groups.items():
        yield f"## {heading}"
        yield table(("Clause", "Rule", "Function", "Test", "Evidence", "Result"), map(_cells, rows))


def _cells(row: Evidence) -> Iterable[str]:
    result = ("**Unsafe side.** " if row.unsafe else "") + prose(row.result)
    subject = prose(str(row.subject))
    return row.clause, subject, _function(row), _test(row), KINDS[row.kind][0], result


def _function(row: Evidence) -> str:
    found = inspect.unwrap(pkgutil.resolve_name(f"loadtables.{row.function}"))
    file = Path(inspect.getfile(found)).relative_to(Path(loadtables.__file__).parents[1])
    return f"[`{row.function.rpartition('.')[2]}`](../{file.as_posix()})"


def _test(row: Evidence) -> str:
    """A link to the test's file. The name of one test in it is the link's title."""
    file, _, name = row.test.partition("::")
    title = f' "{name}"' if name else ""
    return f"[`{Path(file).name}`](../tests/{file}{title})" if file else ""
