"""The tutorial's commands and edits work in order, and print what the page shows."""

import io
import re
from pathlib import Path

import openpyxl
import pypdfium2
import pytest

from loadtables.reports.sample_workbook import workbook
from manual.tutorial import GAP, follow
from tests.support.manual import PAGES

TUTORIAL = PAGES["tutorial.md"]
HANDBOOK = Path("output/joists/catalogue.pdf")


def as_shown(command) -> bool:
    """Whether the output is the page's, line for line, but for its gaps and the signature's day."""
    lines = ("(.*\n)*" if line == GAP else re.escape(line) + "\n" for line in command.shown)
    printed = re.sub(r"\d{4}-\d\d-\d\d", "2027-01-12", command.printed).replace("\\", "/")
    return bool(re.fullmatch("".join(lines), printed))


def published() -> tuple[str, str]:
    """The signer and the cell of step 4, as they stand on the published page of the table."""
    words = list(pypdfium2.PdfDocument(HANDBOOK.read_bytes()))[-2].get_textpage().get_text_range()
    (signer,) = re.findall("Draft|Technical office", words)
    return signer, re.search(r"4\.34|3\.99", words)[0]


def test_a_reader_who_follows_it_sees_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    builds = []
    for command in follow():
        assert as_shown(command), f"{command.words}\n{command.printed}"
        if command.words[0] == "build":
            builds.append((command.status, *published()))
        else:
            assert command.status == 0
    assert builds == [
        (0, "Draft", "4.34"),
        (0, "Draft", "4.34"),
        (0, "Technical office", "4.34"),
        (1, "Technical office", "4.34"),
        (0, "Technical office", "3.99"),
    ]


def test_the_workbook_is_as_it_is_shown():
    sheet = openpyxl.load_workbook(io.BytesIO(workbook()), data_only=True).active
    _, *rows = TUTORIAL.fenced("text")[0].splitlines()
    shown = [re.split(" {2,}", row.strip())[1:] for row in rows]
    assert shown == [[str(cell) for cell in row if cell is not None] for row in sheet.values]


def test_the_calculator_gives_its_figures():
    _, working = TUTORIAL.fenced("text")
    for line in working.splitlines():
        _, expression, result = line.split(" = ")
        value = eval(expression.replace("×", "*").replace("²", "**2"))
        assert value == pytest.approx(float(result.split()[0]), rel=1e-4)
