"""Settings and fixtures for every test."""

import os

# Before numpy loads: the test workers already fill the cores.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

from functools import partial  # noqa: E402

import pytest  # noqa: E402
from hypothesis import HealthCheck, settings  # noqa: E402

from tests.support import catalogues, reference  # noqa: E402

pytest.register_assert_rewrite("tests.support.eurocode")
settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


def pytest_addoption(parser):
    parser.addoption(
        "--trials",
        type=int,
        default=1,
        help="multiply the number of seeded random cases",
    )


def pytest_configure(config):
    config.addinivalue_line("markers", "seeds(count): run for each `seed` below count × --trials")


def pytest_generate_tests(metafunc):
    if marker := metafunc.definition.get_closest_marker("seeds"):
        metafunc.parametrize("seed", range(marker.args[0] * metafunc.config.getoption("trials")))


def pytest_terminal_summary(terminalreporter):
    """Say how many comparisons with outside data were not made, which a green run would hide."""
    skipped = terminalreporter.stats.get("skipped", ())
    if count := sum(reference.ABSENT in str(report.longrepr) for report in skipped):
        terminalreporter.write_line(
            f"Skipped because {reference.ABSENT}: {count} of the tests. "
            "docs/verification.md says where the data can be had.",
            yellow=True,
        )


@pytest.fixture
def compute(tmp_path):
    """`compute(source)` gives the results of a catalogue written as TOML text or as a dict."""
    return partial(catalogues.compute, tmp_path)
