"""Whatever stops a build, the folder holds the old edition or the new one, whole.

The expected bytes are those of builds that nothing disturbed.
"""

import json
import shutil
import signal
import sys

import pytest
from filelock import FileLock

from tests.support import editions
from tests.support.catalogues import JOISTS, catalogue
from tests.support.editions import THINNER, arguments, build, files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the faults need fork")

OLD = catalogue(tables={"joists": JOISTS, "withdrawn": JOISTS})


@pytest.fixture
def scene(tmp_path):
    """`reset()`, the folder's files before a sound build, and those after it."""
    output, saved = tmp_path / "output", tmp_path / "saved"
    build(tmp_path, OLD)
    (output / "range/tables/mine.txt").write_text("the user's own")
    shutil.copytree(output, saved)
    build(tmp_path, THINNER)

    def reset():
        shutil.rmtree(output)
        shutil.copytree(saved, output)

    return reset, files(saved / "range"), files(output / "range")


@pytest.mark.parametrize(
    ("fault", "exchanges", "stride"),
    [("kill", True, 2), ("kill", False, 9), ("full", True, 5), ("interrupt", False, 11)],
)
def test_a_fault_at_any_step(faulty, scene, tmp_path, fault, exchanges, stride):
    reset, old, new = scene
    folder = tmp_path / "output/range"
    words = arguments(tmp_path, THINNER, *([] if exchanges else ["--no-cache"]))
    reset()
    _, steps, _ = faulty("none", 0, exchanges, words)
    swap = steps.index("S") + 1
    # Every step of the swap itself, and some of those that write the draft and clear up.
    chosen = {*range(swap, swap + 4), *range(1, len(steps) + 1, stride)}
    seen = []
    for step in sorted(chosen):
        reset()
        status, _, log = faulty(fault, step, exchanges, words)
        found = files(folder)
        assert "Traceback" not in log
        assert "report this" not in log
        if fault == "kill" and not exchanges and not folder.exists():
            # Between two renames. The next build puts it back, even if its input is bad.
            build(tmp_path, {"format": 1}, status=2)
            found = files(folder)
            seen.append("aside")
        assert found in (old, new), step
        seen.append("old" if found == old else "new")
        expected = {"kill": [-signal.SIGKILL], "interrupt": [130], "full": [3]}[fault]
        assert status in expected or (fault, status, found) == ("full", 0, new), log
        build(tmp_path, THINNER)
        assert files(folder) == new, step
        assert not list(folder.parent.glob(".loadtables-work/*/*"))
    assert {"old", "new"} <= set(seen)
    assert seen.count("aside") == (fault == "kill" and not exchanges)


def test_a_write_that_the_system_cuts_short(faulty, scene, tmp_path):
    reset, old, _ = scene
    reset()
    status, _, log = faulty("file size", 600, True, arguments(tmp_path, THINNER))
    assert (status, files(tmp_path / "output/range")) == (3, old)
    assert "File too large" in log


def test_two_builds_at_once(tmp_path):
    """Each publishes while it holds the lock, so the second reports against the first."""
    wanted, words = {}, []
    for revision in "AB":
        home = tmp_path / revision
        home.mkdir()
        source = catalogue(revision=revision) if revision == "A" else THINNER | {"revision": "B"}
        build(home, source)
        wanted[revision] = files(home / "output/range")
        words.append(arguments(home, source, output="../shared"))
    (work := tmp_path / "shared/.loadtables-work").mkdir(parents=True)
    with FileLock(work / "range.lock"):
        builds = [editions.start(each) for each in words]
        for process in builds:
            assert "waiting for another build" in process.stderr.readline()
        assert not (tmp_path / "shared/range").exists()
    for process in builds:
        process.communicate()
        assert process.returncode == 0
    report = json.loads((tmp_path / "shared/range/changes.json").read_text())
    assert {report["old"]["revision"], report["new"]["revision"]} == {"A", "B"}
    assert editions.edition(tmp_path / "shared/range") == wanted[report["new"]["revision"]]
