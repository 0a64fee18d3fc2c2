"""What a user is told about bad input."""

import os
from pathlib import Path

import pytest

from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.reading.load import load


def refusals(path: Path) -> list[str]:
    """Each problem of a catalogue that must be refused, without the name of its folder."""
    with pytest.raises(CatalogueError) as caught:
        load(path)
    return [str(p).replace(f"{path.parent}{os.sep}", "") for p in caught.value.problems]


def without(block: dict, *keys: str) -> dict:
    return {key: value for key, value in block.items() if key not in keys}
