"""The steps of docs/tutorial.md, followed as a reader follows them, and the page's pictures.

A `console` block holds commands with their output, a `diff` block is an edit of the catalogue,
and the words "cell E8 to 1.9" are an edit of the workbook.
"""

import contextlib
import os
import re
import shlex
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import openpyxl
import pypdfium2
from markdown_it import MarkdownIt
from PIL import Image, ImageChops, ImageOps
from typer.testing import CliRunner

from loadtables.cli import application
from loadtables.reports.sample_workbook import NAME as WORKBOOK
from manual import DOCS
from manual.excerpts import level_of, png, strip

CATALOGUE = Path(WORKBOOK).with_suffix(".toml")
GAP = "..."
_PIXELS_A_POINT = 1.7


@dataclass(frozen=True)
class Command:
    """One command that was run, with the lines that the page shows and those that it printed."""

    words: list[str]
    shown: list[str]
    printed: str
    status: int


def in_this_process(words: list[str]) -> tuple[int, str]:
    done = CliRunner().invoke(application(), words, catch_exceptions=False)
    return done.exit_code, done.output


def follow(run: Callable[[list[str]], tuple[int, str]] = in_this_process) -> Iterator[Command]:
    """Take each step, from the current folder. `run` gives a command's status and output."""
    for block in MarkdownIt().parse((DOCS / "tutorial.md").read_text("utf-8")):
        if block.type == "fence" and block.info == "diff":
            _edit_catalogue(block.content)
        elif block.type == "fence" and block.info == "console":
            for step in re.split(r"^\$ ", block.content, flags=re.MULTILINE)[1:]:
                line, *shown = step.splitlines()
                program, *words = shlex.split(line)
                if program == "cd":
                    os.chdir(*words)
                else:
                    status, printed = run(words)
                    yield Command(words, shown, printed, status)
        elif cells := re.findall(r"cell\s([A-Z]\d+)\sto\s(\d+\.\d+)", block.content):
            book = openpyxl.load_workbook(WORKBOOK)
            for cell, value in cells:
                book.active[cell] = float(value)
            book.save(WORKBOOK)


def _edit_catalogue(diff: str) -> None:
    """Replace each line that starts as one marked `-` does, by its partner marked `+`."""
    text = CATALOGUE.read_text("utf-8")
    old, new = (re.findall(rf"^\{mark}(.*)", diff, re.MULTILINE) for mark in "-+")
    for before, after in zip(old, new, strict=True):
        text, count = re.subn(rf"^{re.escape(before)}.*", after, text, flags=re.MULTILINE)
        if count != 1:
            raise ValueError(f"{count} lines of {CATALOGUE} start with {before}")
    CATALOGUE.write_text(text, "utf-8")


def files() -> dict[str, bytes]:
    """Each picture is taken when the tutorial first writes its file."""
    takers = {
        "as-read": ("joists-as-read.html", _drawings_as_read),
        "table": ("output/joists/catalogue.pdf", lambda pdf: _excerpt(pdf, -2, "Table 1")),
        "report": ("output/joists/checkers-report.pdf", lambda pdf: _excerpt(pdf, 0)),
        "changes": ("output/joists.held/changes.pdf", lambda pdf: _excerpt(pdf, 0, end=0.4)),
    }
    pictures: dict[str, bytes] = {}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for _ in follow():
            for name, (file, take) in takers.items():
                if name not in pictures and Path(file).exists():
                    pictures[name] = take(Path(file).read_bytes())
    return {f"images/tutorial-{name}.png": pictures[name] for name in takers}


def _drawings_as_read(html: bytes) -> bytes:
    from weasyprint import CSS, HTML

    window = CSS(string="@page { size: 1120px 1120px; margin: 0 }")
    return _excerpt(HTML(string=html.decode()).write_pdf(stylesheets=[window]), 0)


def _excerpt(pdf: bytes, index: int, heading: str = "", end: float = 0.9) -> bytes:
    """A page from a heading down to the share `end` of its height, with a white margin, as PNG."""
    page = list(pypdfium2.PdfDocument(pdf))[index]
    top = level_of(heading, page) if heading else page.get_height()
    image = strip(page, top, (1 - end) * page.get_height(), _PIXELS_A_POINT)
    inked = ImageChops.difference(image, Image.new("RGB", image.size, "white")).getbbox()
    return png(ImageOps.expand(image.crop(inked), 16, "white"))
