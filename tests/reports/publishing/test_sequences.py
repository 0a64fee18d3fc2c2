"""Random sequences of edits, renames, changes of format, kills and refused renames.

`--trials 100` runs 200 of them. The editions are judged from their files alone.
"""

import csv
import hashlib
import json
import random
import signal
import sys

import pytest

from tests.support.catalogues import C200, catalogue, write
from tests.support.editions import files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the faults need fork")

GATE_PERCENT = 5
EVENTS = 6
NAMES = ("range", "range-2027", "Прогоны")
THICKNESSES = (1.5, 1.96, 2.0, 2.5)  # From 2.0 to 1.96 is within the gate.
FAULTS = ("none", "none", "kill", "kill", "refuse once", "refuse")


def values(folder):
    """Those of a whole edition, by span and direction."""
    for name, mark in json.loads((folder / "manifest.json").read_bytes())["files"].items():
        assert hashlib.sha256((folder / name).read_bytes()).hexdigest() == mark, name
    with (folder / "results.csv").open(encoding="utf-8") as file:
        return {(r["span_m"], r["direction"]): float(r["value"]) for r in csv.DictReader(file)}


@pytest.mark.seeds(2)
def test_a_random_sequence(seed, faulty, tmp_path):
    chance, output = random.Random(seed), tmp_path / "output"
    name, t_mm, formats = "range", 2.0, "csv"
    published, theirs, latest = {}, {}, {}
    for event in range(EVENTS + 2):
        is_random = 0 < event <= EVENTS  # The first build and the last are undisturbed.
        if is_random:
            t_mm = chance.choice(THICKNESSES)
            formats = chance.choice(["csv", "parquet"])
            if chance.random() < 0.3:
                (tmp_path / f"{name}.toml").unlink()
                name = chance.choice(NAMES)
            if (home := output / chance.choice(sorted(published))).exists():
                path = home / chance.choice(["", "tables", "letters"]) / f"note-{event}.txt"
                path.parent.mkdir(exist_ok=True)
                theirs[path] = f"note {event}".encode()
                path.write_bytes(theirs[path])
        write(tmp_path, catalogue(profile=[C200 | {"t_mm": t_mm}]), name)
        words = ["build", tmp_path, "-o", output, "--formats", formats, "--no-cache"]
        words += ["--fail-on-decrease", GATE_PERCENT]
        fault = chance.choice(FAULTS) if is_random else "none"
        step = chance.randint(1, 45 if fault == "kill" else 4)
        status, _, log = faulty(fault, step, chance.random() < 0.5, list(map(str, words)))

        allowed = {"kill": [-signal.SIGKILL], "refuse": [3]}.get(fault, [])
        assert status in (0, 1, *allowed), log
        assert "Traceback" not in log and "report this" not in log
        for each in {*published, name}:
            folder = output / each
            if not folder.exists():
                # Only between two renames, and then the edition lies aside, whole.
                asides = sorted(output.glob(f".loadtables-work/{each}.work/aside*"))
                assert each not in published or published[each] in map(values, asides)
                assert each != name or status != 0
                continue
            if (found := values(folder)) != published.get(each):
                assert each == name and status != 1
                for before in published.get(each, {}), latest:
                    assert all(found[k] >= before[k] * (1 - GATE_PERCENT / 100) for k in before)
                published[each] = latest = found
        if status == 0:
            assert f",C200,{t_mm:g}," in (output / name / "results.csv").read_text("utf-8")
            assert (output / name / "results.parquet").exists() == (formats == "parquet")
        everything = set(files(output).values())
        for path, content in theirs.items():
            edition = output / path.relative_to(output).parts[0]
            assert path.read_bytes() == content if edition.exists() else content in everything
    assert not list(output.glob(f".loadtables-work/{name}.work/*"))
