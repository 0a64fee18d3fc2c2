"""Pages a second against plain WeasyPrint tables and against Typst, and memory at 200 pages."""

import io
import multiprocessing
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import fontpkg_fira_sans
import pikepdf

import loadtables
from benchmarks.builds import build
from benchmarks.harness import Figure, speed_ratio
from loadtables.reports import pdf
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import grid
from loadtables.reports.edition import Edition
from loadtables.reports.paper.grid import GridRow
from loadtables.reports.paper.look import batched
from loadtables.reports.paper.render import engine
from tests.support import catalogues

# Plain tables get slower for each page as a file grows, so a short file flatters them.
_PLAIN_PAGES, _ROWS_ON_A_PAGE = 8, 48
_PLAIN_STYLE = """
@page { size: A4; margin: 15mm }
table { width: 100%; border-collapse: collapse; font: 7pt sans-serif; break-after: page }
td { padding: 1pt; text-align: right; border-top: 0.4pt solid grey }
"""
_TYPST_STYLE = """
#set page(paper: "a4", margin: 15mm)
#set text(font: "Fira Sans", size: 6.4pt, number-width: "tabular")
#set table(inset: 2pt, align: right, stroke: (x: none, y: 0.4pt + gray))
"""
_ROUNDS = 2


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = catalogues.write(Path(folder), _catalogue())
        book = Book(Edition(loadtables.compute(loadtables.load(path), jobs=1)))
        rows = [row for sheet in book.edition.sheets for row in grid(book, sheet).rows]
        contenders = [
            (_ours, path),
            (_plain, _plain_html(rows[: _PLAIN_PAGES * _ROWS_ON_A_PAGE])),
            (_typst, _typst_source(rows, _typst_table)),
            (_typst, _typst_source(rows, _typst_columns)),
        ]
        rounds = [[_cold(*contender) for contender in contenders] for _ in range(_ROUNDS)]
        (seconds, pages), plain, tables, columns = map(min, zip(*rounds, strict=True))
        yield Figure("Length of the catalogue", pages, "pages", at_least=200)
        rates = pages / seconds, plain[1] / plain[0]
        yield speed_ratio(
            "Whole PDF on one core", *rates, "plain WeasyPrint tables", "pages/s", at_least=18
        )
        figures = sum(len(row.cells) for row in rows)
        for name, (theirs, _) in ("tables", tables), ("bare columns", columns):
            rates = figures / seconds, figures / theirs
            yield speed_ratio(f"Against Typst's {name}", *rates, "Typst", "figures/s", at_least=1)
        for jobs in (1, 2):
            megabytes = build(path, path.parent / f"output-{jobs}", jobs).largest
            yield Figure(f"Largest process of a build with -j {jobs}", megabytes, "MB", at_most=400)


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


def _cold(contender: Callable, source: object) -> tuple[float, int]:
    """The processor seconds and the pages of a contender, in a process that has cached nothing."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(contender, source).result()


def _timed(make: Callable[[], bytes]) -> tuple[float, int]:
    start = time.process_time()
    content = make()
    return time.process_time() - start, len(pikepdf.open(io.BytesIO(content)).pages)


def _ours(path: Path) -> tuple[float, int]:
    results = loadtables.compute(loadtables.load(path), jobs=1)
    engine()
    return _timed(lambda: dict(pdf.files(Edition(results)))["catalogue.pdf"])


def _plain(html: str) -> tuple[float, int]:
    weasyprint = engine()
    return _timed(lambda: weasyprint.HTML(string=html).write_pdf())


def _typst(source: str) -> tuple[float, int]:
    import typst

    fonts = [str(fontpkg_fira_sans.ROOT / "files")]
    return _timed(
        lambda: typst.compile(source.encode(), font_paths=fonts, ignore_system_fonts=True)
    )


def _plain_html(rows: list[GridRow]) -> str:
    """One `td` a cell, with no marks, sketch, heading or legend."""
    lines = [
        "<tr>" + "".join(f"<td>{word}" for word in (*row.stubs, *(c.text for c in row.cells)))
        for row in rows
    ]
    pages = batched(lines, _ROWS_ON_A_PAGE)
    return f"<style>{_PLAIN_STYLE}</style>" + "".join(f"<table>{''.join(p)}</table>" for p in pages)


def _typst_source(rows: list[GridRow], page: Callable[[list[list[str]]], str]) -> str:
    """Every row's labels and figures, with no marks, sketch, heading or legend."""
    lines = [[*row.stubs, *(cell.text for cell in row.cells)] for row in rows]
    return _TYPST_STYLE + "\n#pagebreak()\n".join(map(page, batched(lines, _ROWS_ON_A_PAGE)))


def _typst_table(lines: list[list[str]]) -> str:
    cells = ",".join(f'"{word}"' for line in lines for word in line)
    return f"#table(columns: {len(lines[0])}, {cells})"


def _typst_columns(lines: list[list[str]]) -> str:
    """The quickest form that was found: a column is one text, so no row can be ruled or bold."""
    columns = ",".join('"' + "\\n".join(column) + '"' for column in zip(*lines, strict=True))
    return f"#table(columns: {len(lines[0])}, {columns})"
