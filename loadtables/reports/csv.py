"""The CSV files: UTF-8, commas and decimal points, whatever the pages use."""

import io
from collections.abc import Iterator

import polars as pl

from loadtables.reports.content.flat import file_stems, flatten
from loadtables.reports.edition import Edition

# A spreadsheet runs text that starts so. Counting apostrophes in keeps the guard reversible.
_FORMULA = r"'*\s*[=+\-@]"
_BATCH = 16_384  # rows at a time, which is quicker than the default of polars


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    for name, frame in edition.records.items():
        yield f"{name}.csv", encode(frame)
    for stem, sheet in zip(file_stems(edition.sheets), edition.sheets, strict=True):
        decimals = max(quantity.decimals for quantity in sheet.quantities)
        yield f"tables/{stem}.csv", encode(flatten(sheet, edition.style.units), decimals)


def encode(frame: pl.DataFrame, decimals: int | None = None) -> bytes:
    """A frame as CSV. Text that a spreadsheet would run as a formula gains an apostrophe."""
    heads = pl.Series(frame.columns, dtype=pl.String)
    texts = pl.concat([heads, *(each.unique() for each in frame if each.dtype == pl.String)])
    if texts.str.contains(f"^{_FORMULA}").any():
        frame = frame.with_columns(pl.col(pl.String).str.replace(f"^({_FORMULA})", "'${1}"))
        frame.columns = heads.str.replace(f"^({_FORMULA})", "'${1}").to_list()
    content = io.BytesIO()
    frame.write_csv(content, float_scientific=False, float_precision=decimals, batch_size=_BATCH)
    return content.getvalue()


def unguard(frame: pl.DataFrame) -> pl.DataFrame:
    """Take from a frame that was read back the apostrophes that `encode` added."""
    return frame.with_columns(pl.col(pl.String).str.replace(f"^'({_FORMULA})", "${1}"))
