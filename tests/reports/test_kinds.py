"""The lists of the kinds of table agree, and the reports ask for no kind outside them."""

import re

from loadtables.catalogue.kinds import kinds
from loadtables.core.resources import PACKAGE
from loadtables.reports.chapters.sketches import SKETCHES
from loadtables.tables.kinds import _KINDS


def test_every_kind_has_its_lines_and_its_sketch():
    assert set(kinds()) == set(_KINDS)
    assert set(kinds().values()) == set(SKETCHES)


def test_no_report_asks_for_the_kind():
    """A `row` of evidence has a kind too, which is not that of a table."""
    asking = re.compile(r"(?<!row)\.kind (==|!=|in |not in )|isinstance\([\w.]+, \w+Table\)")
    files = (PACKAGE / "reports").rglob("*.py")
    assert not [file.name for file in files if asking.search(file.read_text("utf-8"))]
