import pytest

import loadtables
from tests.support.released import STORED


@pytest.fixture(scope="session")
def works():
    """The results of the stored catalogue that has every kind of table."""
    return loadtables.compute(loadtables.load(STORED / "works.toml"), jobs=1)
