"""The CSV files: UTF-8, commas and decimal points, whatever the pages use."""

import io
from collections.abc import Iterator

import polars as pl

from loadtables.reports.content.flat import file_stems, flatten
from loadtables.reports.edition import Edition

# A spreadsheet runs text that starts so. Counting apostrophes in keeps the guard reversible.
_FORMULA = r"'*\s*[=+\-@]"


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    for name, frame in edition.records.items():
        yield f"{name}.csv", encode(frame)
    for stem, sheet in zip(file_stems(edition.sheets), edition.sheets, strict=True):
        decimals = max(quantity.decimals for quantity in sheet.quantities)
        yield f"tables/{stem}.csv", encode(flatten(sheet, edition.style.units), decimals)


def encode(frame: pl.DataFrame, decimals: int | None = None) -> bytes:
    """A frame as CSV. Text that a spreadsheet would run as a formula gains an apostrophe."""
    texts = frame.select(pl.col(pl.String))
    risky = [each.name for each in texts if each.unique().str.contains(f"^{_FORMULA}").any()]
    guarded = frame.with_columns(pl.col(risky).str.replace(f"^({_FORMULA})", "'${1}"))
    guarded.columns = pl.Series(frame.columns).str.replace(f"^({_FORMULA})", "'${1}").to_list()
    content = io.BytesIO()
    guarded.write_csv(content, float_scientific=False, float_precision=decimals)
    return content.getvalue()


def unguard(frame: pl.DataFrame) -> pl.DataFrame:
    """Take from a frame that was read back the apostrophes that `encode` added."""
    return frame.with_columns(pl.col(pl.String).str.replace(f"^'({_FORMULA})", "${1}"))
