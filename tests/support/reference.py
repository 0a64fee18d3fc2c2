"""Published figures. Their publishers keep the rights, so they stay outside the repository."""

import csv
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[3] / "shared" / "reference"
ABSENT = "the published figures are not in ../shared/reference"


def reference_rows(name: str) -> list[dict[str, float | str | None]]:
    """The rows of one CSV file, numbers as floats and blanks as None. Call it inside a test."""
    path = FOLDER / name
    if not path.is_file():
        pytest.skip(f"{ABSENT}: {name}")
    with path.open(encoding="utf-8", newline="") as file:
        return [{key: _parse(cell) for key, cell in row.items()} for row in csv.DictReader(file)]


def _parse(cell: str) -> float | str | None:
    try:
        return float(cell)
    except ValueError:
        return cell or None
