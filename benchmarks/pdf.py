"""Pages a second against plain WeasyPrint tables, and memory at 200 pages."""

import io
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pikepdf
import psutil

import loadtables
from benchmarks.harness import Figure, best_seconds, speed_ratio
from loadtables.reports import pdf
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import grid
from loadtables.reports.edition import Edition
from loadtables.reports.paper.render import engine
from tests.support import catalogues

# Plain tables get slower for each page as a file grows, so a short file flatters them.
_PLAIN_PAGES, _ROWS_ON_A_PAGE = 8, 48
_PLAIN_STYLE = """
@page { size: A4; margin: 15mm }
table { width: 100%; border-collapse: collapse; font: 7pt sans-serif; break-after: page }
td { padding: 1pt; text-align: right; border-top: 0.4pt solid grey }
"""


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = catalogues.write(Path(folder), _catalogue())
        results = loadtables.compute(loadtables.load(path), jobs=1)
        html, made = _plain_html(results), {}

        def ours() -> None:
            made["ours"] = dict(pdf.files(Edition(results)))["catalogue.pdf"]

        def theirs() -> None:
            made["plain"] = engine().HTML(string=html).write_pdf()

        engine()
        seconds = best_seconds(ours, theirs, rounds=2)
        pages = [len(pikepdf.open(io.BytesIO(made[key])).pages) for key in ("ours", "plain")]
        rates = [count / spent for count, spent in zip(pages, seconds, strict=True)]
        yield Figure("Length of the catalogue", pages[0], "pages", at_least=200)
        yield speed_ratio(
            "Whole PDF on one core", *rates, "plain WeasyPrint tables", "pages/s", at_least=5
        )
        for jobs in (1, 2):
            megabytes = _peak_megabytes(path, jobs)
            yield Figure(f"Largest process of a build with -j {jobs}", megabytes, "MB", at_most=500)


def _catalogue() -> dict:
    profiles = [
        {**catalogues.C200, "name": f"C{h}", "h_mm": h, "t_mm": [1.5, 1.8, 2.0, 2.5, 3.0]}
        for h in range(120, 300, 5)
    ]
    table = {
        **catalogues.JOISTS,
        "spans_m": {"from": 3.0, "to": 10.5, "step": 0.5},
        "systems": ["1-span", "2-span", "3-span", "4-span", "5-span"],
        "restraints": ["braced", "one-row"],
        "deflection_limits": [200, 300],
    }
    restraints = {"braced": {"type": "full"}, "one-row": {"type": "points", "per_span": 1}}
    return catalogues.catalogue(profile=profiles, restraints=restraints, tables={"joists": table})


def _plain_html(results: "loadtables.Results") -> str:
    """The catalogue's first rows, one `td` a cell, with no marks, sketch, heading or legend."""
    book = Book(Edition(results))
    rows = [
        "<tr>" + "".join(f"<td>{word}" for word in (*row.stubs, *(c.text for c in row.cells)))
        for row in grid(book, book.edition.sheets[0]).rows[: _PLAIN_PAGES * _ROWS_ON_A_PAGE]
    ]
    pages = (rows[i : i + _ROWS_ON_A_PAGE] for i in range(0, len(rows), _ROWS_ON_A_PAGE))
    return f"<style>{_PLAIN_STYLE}</style>" + "".join(f"<table>{''.join(p)}</table>" for p in pages)


def _peak_megabytes(path: Path, jobs: int) -> float:
    """The greatest resident size of the command or of any worker, sampled 20 times a second."""
    output = path.parent / f"output-{jobs}"
    command = [sys.executable, "-m", "loadtables", "build", path, "-o", output, "-j", str(jobs)]
    peak = 0
    with psutil.Popen(command, stderr=subprocess.DEVNULL) as build:
        while build.poll() is None:
            with suppress(psutil.Error):
                family = (build, *build.children(recursive=True))
                peak = max(peak, *(process.memory_info().rss for process in family))
            time.sleep(0.05)
    if build.returncode:
        raise RuntimeError(f"the build failed with status {build.returncode}")
    return peak / 1e6
