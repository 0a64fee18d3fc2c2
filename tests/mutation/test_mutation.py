"""The mutation run, on a toy project whose verdicts can be read from its source."""

import subprocess
import sys
from pathlib import Path

import pytest

from mutation.mutants import mutants, rewritten

RULES = """
import functools
import os

FACTORS = {"pinned": 2.0}

@functools.cache
def cached():
    return 4.0

def loose():
    return 6.0

def unused():
    return 8.0

def loop():
    while 1.0 > 1.05:
        pass

def crash():
    if 3.0 // 3.25:
        os._exit(True)

FIRST = [True][0]
"""
TESTS = """
from toy import rules

def test_that_fills_the_cache():
    assert rules.cached() and rules.loose()

def test_that_pins():
    assert (rules.FACTORS["pinned"], rules.cached()) == (2, 4)

def test_that_always_fails():
    assert rules.loose() == 0

def test_that_ends():
    assert rules.loop() is rules.crash() is None
"""
# A process of its own, because forking one that has started threads is not safe.
COMMAND = """
import pathlib, sys
from mutation import __main__, trial
trial._TIME_OUT_MARGIN_S = 1.0
sys.exit(__main__.main(sys.argv[2:], pathlib.Path(sys.argv[1]), "toy"))
"""


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("x = 2.0, 3, 0.0, True", ["2.2, 3, 0.0", "2.0, 4, 0.0", "2.0, 3, 0.1"]),
        ("x = a + b * -c", ["a - b * -c", "a + b / -c", "a + b * +c"]),
        ("x = a < b <= c", ["a > b <= c", "a < b >= c"]),
        ("x = min(a) or np.maximum(b)", ["min(a) and", "max(a) or", "or np.minimum(b)"]),
        ("x -= f'{a / b:{3}}'", ["x += ", "{a * b:{3}}"]),
        ("x: TypeAlias = A | B\ndef f(a: Literal[1]) -> A | None: '1 + 1'", []),
    ],
)
def test_each_mutant_makes_one_change(source, expected):
    found = [rewritten(source, mutant) for mutant in mutants("rule.py", source)]
    assert len(found) == len(expected)
    assert all(part in whole for part, whole in zip(expected, found, strict=True))


def test_a_mutant_keeps_its_key_when_its_line_moves():
    here, moved = (mutants("rule.py", f"{above}x = 1, 1") for above in ("", "import os\n"))
    assert [m.key for m in here] == [m.key for m in moved]
    assert here[0].key != here[1].key


def project(folder, rules, tests):
    files = {"toy/rules.py": rules, "tests/test_toy.py": tests, "pytest.ini": ""}
    for path, content in files.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(content)


def run(folder, *options):
    command = [sys.executable, "-c", COMMAND, folder, "--jobs", "2", *options]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)


def test_each_verdict(tmp_path):
    project(tmp_path, RULES, TESTS)
    done = run(tmp_path)
    _, timed_out, crashed, errors, survived, total = done.stdout.split("\n\n")
    assert "fails without a mutant: tests/test_toy.py::test_that_always_fails" in done.stdout
    assert "1.0  ->  1.1" in timed_out
    assert "0  ->  1  [IndexError" in crashed
    assert "3.0  ->  3.3  [the test process died" in errors
    assert "toy/rules.py:12: 6.0  ->  6.6" in survived
    assert "8.0  ->  8.8  [no test runs this line]" in survived
    # The table and the cached function, two endless loops, and the index.
    assert (
        total
        == "Caught 5 of 10: 2 by a failing test, 2 by a time-out and 1 by a crash at import.\n"
    )
    assert done.returncode == 1
    assert "return 6.0" in (tmp_path / "toy/rules.py").read_text()


def test_a_test_that_has_broken_since_the_record_catches_nothing(tmp_path):
    tests = "from pathlib import Path\nimport toy.rules\ndef test_it(): assert Path('a').exists()"
    project(tmp_path, "X = 1", tests)
    (tmp_path / "a").touch()
    assert "Survived" in run(tmp_path).stdout
    (tmp_path / "a").unlink()
    printed = run(tmp_path, "--survivors").stdout
    assert "Recording" not in printed
    assert "does not pass without the mutant either" in printed
    assert "Caught 0 of 1:" in printed


def test_only_the_chosen_tests_are_used(tmp_path):
    project(tmp_path, "X = 1", "from toy.rules import X\ndef test_it(): assert X == 1")
    (tmp_path / "tests/test_weak.py").write_text("from toy.rules import X\ndef test_it(): assert X")
    assert "Caught 1 of 1:" in run(tmp_path).stdout
    assert "Caught 0 of 1:" in run(tmp_path, "--tests", "tests/test_weak.py").stdout
    missing = run(tmp_path, "--tests", "tests/nowhere")
    assert missing.returncode == 2
    assert "tests/nowhere holds no file" in missing.stderr
