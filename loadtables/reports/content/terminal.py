"""Rows of text, set in columns for a terminal."""

from collections.abc import Sequence


def aligned(rows: Sequence[Sequence[str]], sides: str, widest: float = 26) -> list[str]:
    """The lines of a table. `sides` has a "<" or a ">" for each column.

    A cell longer than `widest` pushes on its own row only.
    """
    widths = [
        max((len(cell) for cell in column if len(cell) <= widest), default=0)
        for column in zip(*rows, strict=True)
    ]
    layout = list(zip(sides, widths, strict=True))
    cells = (zip(row, layout, strict=True) for row in rows)
    return ["  ".join(f"{c:{side}{w}}" for c, (side, w) in row).rstrip() for row in cells]
