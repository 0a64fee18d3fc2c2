"""The evidence for each rule, as rows from which the checker's report and the manual are made.

Each standard's `evidence.py` lists its rows. `docs/clauses.md` is written from them.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from loadtables.core.text import Text
from loadtables.sections.layout import Layout, layout
from loadtables.sections.section import Section
from loadtables.sections.sheet import Sheet
from loadtables.standards.cladding import Cladding

# "published": somebody else's printed number is met. "laboratory": it is set against tests.
# "second": a second calculation, a closed form or another solver agrees, which shows that the code
# follows our reading of the rule, and not that the reading is right. A printed example whose target
# had to be recalculated is of this kind.
EvidenceKind: TypeAlias = Literal["published", "laboratory", "second", "none"]

# Kinds of table. "purlin" is what sheeting restraint adds to a beam, and "bolts" what bolts add.
BEAMS, PURLINS, BOLTS = ("beam",), ("purlin",), ("bolts",)
LOADED_PURLINS = ("point-loaded purlin",)  # what a concentrated load adds to those
COLUMNS, PORTALS, SHEETS = ("column",), ("portal",), ("sheeting",)
MEMBERS = (*BEAMS, *COLUMNS, *PORTALS)
EVERY_TABLE = (*MEMBERS, *PURLINS, *BOLTS, *SHEETS)


@dataclass(frozen=True)
class RuleUse:
    """What the cells of one profile asked of a standard, in one system and restraint of a table.

    `checks` are the names of their checks. `clauses` are those that the checks and their working
    cite, without the name of the standard. `held` is by sheeting or full restraint, `jointed` by
    laps or sleeves, and `opposed` and `fastened` are as the table's supports have them. `spaced`
    says that the bracing is given by its spacing.
    """

    design: Any
    tables: frozenset[str]
    section: Section | None
    checks: frozenset[str]
    clauses: frozenset[str]
    cladding: Cladding | None = None
    held: bool = False
    jointed: bool = False
    overhang: bool = False
    opposed: bool = False
    fastened: bool = False
    forces: bool = False
    point_load: bool = False
    spaced: bool = False

    def cites(self, clauses: str) -> bool:
        return any(is_within(cited, clauses) for cited in self.clauses)

    @property
    def layout(self) -> Layout | None:
        """The parts of a member. A sheet and a profile without a drawing have none."""
        return layout(self.section.line) if self.section and not self.section.sheeting else None

    @property
    def sheet(self) -> Sheet | None:
        return self.section if isinstance(self.section, Sheet) else None

    @property
    def form(self) -> str:
        return self.layout.form if self.layout else ""

    @property
    def paired(self) -> bool:
        return bool(self.section and self.section.paired)

    @property
    def lipped(self) -> bool:
        return bool(self.layout and all(tail.lip is not None for tail in self.layout.tails))

    @property
    def folded_web(self) -> bool:
        if self.sheet:
            return bool(self.sheet.web.stiffeners)
        return bool(self.layout and not all(web.plain for web in self.layout.webs))

    @property
    def grooved(self) -> bool:
        """Whether a member has a groove in a flange."""
        panels = self.layout.panels if self.layout else ()
        return any(panel.role == "flange" and not panel.plain for panel in panels)

    @property
    def inclined(self) -> bool:
        """Whether it bends about principal axes that are inclined."""
        free = not self.held or "lateral-torsional-buckling" in self.checks
        return bool(free and self.section and self.section.gross.Iyz)


@dataclass(frozen=True)
class Evidence:
    """One rule, where it is written and tested, and what shows that it is right.

    `clause` lists what checks and working cite it as. `function` is a dotted name within the
    package, and `test` a file of `tests/`, with or without "::" and a test's name. The `subject`
    of a rule without evidence is a `Text`, since pages in any language name it. `unsafe` says
    that some of the evidence found the rule on the unsafe side, by more than 2 %.

    A kind of table among `tables` may rely on it, if `option` holds for the `[design]` block. Some
    cells do rely on it if they cite its clause or, where it has `applies`, if that says so.
    """

    clause: str
    subject: Text | str
    function: str
    test: str
    kind: EvidenceKind
    result: str
    tables: tuple[str, ...] = MEMBERS
    applies: Callable[[RuleUse], object] | None = None
    option: Callable[[Any], object] = lambda design: True
    unsafe: bool = False

    def is_used(self, use: RuleUse) -> bool:
        if use.tables.isdisjoint(self.tables) or not self.option(use.design):
            return False
        return bool(self.applies(use)) if self.applies else use.cites(self.clause)


def always(_use: RuleUse) -> bool:
    return True


def drawn(use: RuleUse) -> bool:
    return use.section is not None


def is_within(cited: str, clauses: str) -> bool:
    """Whether a citation such as "6.1.7.2 (6.15a)" falls under one of a list: "6.1.7, (6.28)"."""
    return any(
        re.match(rf"{re.escape(clause.removesuffix(')'))}(?!\d)", each)
        for clause in clauses.split(", ")
        for each in cited.split(", ")
    )


def without_evidence(rows: Iterable[Evidence], design: object, table: str) -> list[Text]:
    """The subjects of the rules that a kind of table may rely on, and that have no evidence."""
    lacking = (row for row in rows if row.kind == "none" and table in row.tables)
    return [row.subject for row in lacking if row.option(design) and isinstance(row.subject, Text)]
