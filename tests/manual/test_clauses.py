"""The clause index shows every row of evidence, under the standards that have it."""

import re

import pytest

from loadtables.standards import standards
from manual import clauses


@pytest.fixture(scope="module")
def sections() -> dict[str, list[str]]:
    """The rows of each table, by its heading."""
    _, *parts = clauses.files()["clauses.md"].split("\n## ")
    return {part.splitlines()[0]: part.strip().splitlines()[4:] for part in parts}


@pytest.mark.parametrize("name", standards())
def test_a_standard_has_its_own_rows_and_the_shared_ones(name, sections):
    lines, rows = sections[name] + sections[clauses.SHARED], standards()[name].evidence
    assert len(lines) == len(rows)
    for row in rows:
        (line,) = (each for each in lines if each.startswith(f"| {row.clause} | {row.subject} |"))
        assert f"| {clauses.KINDS[row.kind][0]} |" in line
        assert ("Unsafe side" in line) == row.unsafe


def test_a_row_links_to_its_function_and_its_test(sections):
    (line,) = (each for each in sections["EN 1993-1-3"] if each.startswith("| (3.1) |"))
    assert re.findall(r"\]\((.*?)\)", line) == [
        "../loadtables/standards/en1993/materials.py",
        '../tests/validation/test_published_eurocode.py "test_average_yield_strength"',
    ]


def test_clauses_stand_in_the_order_of_their_numbers(sections):
    listed = [line.split(" | ")[0] for line in sections["EN 1993-1-3"]]
    assert listed.index("| 6.1.5") < listed.index("| 6.1.10") < listed.index("| 10.1.2")
