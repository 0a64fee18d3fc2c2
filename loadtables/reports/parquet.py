"""The neutral records as Parquet."""

import io
from collections.abc import Iterator

from loadtables.reports.edition import Edition


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    for name, frame in edition.records.items():
        buffer = io.BytesIO()
        # Row groups would otherwise follow the chunks in memory, which vary with the cores.
        frame.rechunk().write_parquet(buffer, row_group_size=250_000)
        yield f"{name}.parquet", buffer.getvalue()
