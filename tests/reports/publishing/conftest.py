import json
import subprocess
import sys

import pytest

from tests.support.editions import ROOT


@pytest.fixture(scope="package")
def faulty():
    """`faulty(fault, step, exchanges, words)` runs a command in `tests/support/faults.py`."""
    command = [sys.executable, "-m", "tests.support.faults"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, text=True, **pipes) as program:

        def run(*request):
            print(json.dumps(request), file=program.stdin, flush=True)
            return json.loads(program.stdout.readline())

        yield run
