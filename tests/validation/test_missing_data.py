"""A run without the outside data says how many tests it left out."""

import shutil
import subprocess
import sys

from tests.support.manual import ROOT

TESTS = """
import pytest
from tests.support.reference import reference_rows

@pytest.mark.parametrize("name", ["there.csv", "absent.csv", "gone.csv"])
def test_data(name):
    assert reference_rows(name) == [{"a": 1}]

def test_other():
    pytest.skip("for another reason")
"""


def test_the_summary_counts_the_tests_that_lack_their_data(tmp_path):
    tests, data = tmp_path / "checkout/tests", tmp_path / "shared/reference"
    shutil.copytree(ROOT / "tests/support", tests / "support")
    shutil.copy(ROOT / "tests/conftest.py", tests)
    (tests / "test_some.py").write_text(TESTS)
    data.mkdir(parents=True)
    (data / "there.csv").write_text("a\n1\n")
    command = [sys.executable, "-m", "pytest", "--import-mode=importlib"]
    done = subprocess.run(command, cwd=tests.parent, capture_output=True, text=True, check=True)
    assert "1 passed, 3 skipped" in done.stdout
    assert "not in ../shared/reference: 2 of the tests" in done.stdout
