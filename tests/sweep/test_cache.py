"""The cache saves work, and nothing that happens to it changes an edition."""

import dataclasses
import importlib.machinery
import json
import os
import random
import shutil
import sys
import types

import numpy as np
import pytest

import loadtables
from loadtables.catalogue.settings.base import Settings
from loadtables.core.resources import FONT_FILES
from loadtables.reports.changes.inputs import record
from loadtables.sweep import engine
from loadtables.sweep.cache import FOLDER, Cache
from loadtables.sweep.keys import digest
from loadtables.sweep.outcomes import sweep
from loadtables.sweep.packing import pack, unpack
from loadtables.sweep.results import assemble
from loadtables.sweep.workers import Workers
from loadtables.tables.cells import Cells
from loadtables.tables.lines import Case
from tests.support import editions
from tests.support.catalogues import EXAMPLES, JOISTS, catalogue
from tests.support.editions import arguments, build, files, many


def test_only_what_changed_is_computed(tmp_path):
    source = many(6)
    assert "6 of 6 profiles computed" in build(tmp_path, source)
    assert "unchanged" in build(tmp_path, source)
    source["profile"][2]["b_mm"] = 65
    assert "1 of 6 profiles computed" in build(tmp_path, source)
    source["tables"] = {"renamed": JOISTS | {"title": "Floors", "print": {"decimals": 1}}}
    assert "0 of 6 profiles computed" in build(tmp_path, source)
    source["tables"]["more"] = JOISTS | {"spans_m": [5.0], "profiles": ["C0", "C1"]}
    assert "2 of 6 profiles computed" in build(tmp_path, source)


def test_no_cache_neither_reads_nor_writes(tmp_path):
    build(tmp_path, catalogue(), "--no-cache")
    assert not (tmp_path / "output" / FOLDER).exists()
    build(tmp_path, catalogue(), "--cache", tmp_path / "elsewhere")
    options = "--cache", tmp_path / "elsewhere"
    assert "0 of 1 profile computed" in build(tmp_path, catalogue(), *options, output="new")
    assert "1 of 1 profile computed" in build(tmp_path, catalogue(), *options, "--no-cache")


def test_damaged_entries_are_recomputed(tmp_path):
    rng, source, folder = random.Random(1), many(3), tmp_path / "output/range"
    build(tmp_path, source, "--formats", "pdf")
    sound, entries = files(folder), sorted((tmp_path / "output" / FOLDER).glob("*/*"))
    contents = [path.read_bytes() for path in entries]
    for i, (path, content) in enumerate(zip(entries, contents, strict=True)):
        at = rng.randrange(len(content))
        flipped = content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]
        path.write_bytes([flipped, content[:at], b"", contents[i - 1]][i % 4])
    assert "3 of 3 profiles computed" in build(tmp_path, source, "--formats", "pdf")
    assert files(folder) == sound
    shutil.rmtree(folder)
    assert "0 of 3 profiles computed and 0 PDF parts" in build(tmp_path, source, "--formats", "pdf")
    assert files(folder) == sound


def test_a_cache_that_cannot_be_written_only_warns(tmp_path):
    (tmp_path / "file").touch()
    assert "could not be written" in build(tmp_path, catalogue(), "--cache", tmp_path / "file")
    assert (tmp_path / "output/range/results.csv").exists()


def test_the_least_recently_used_entries_go_first(tmp_path):
    keys = [digest(i) for i in range(5)]
    with Cache(tmp_path) as cache:
        for key in keys:
            cache.put(key, bytes(100_000))
    for age, key in enumerate(keys):
        os.utime(next(tmp_path.glob(f"*/{key}*")), (age, age))
    (theirs := tmp_path / keys[0][0] / "notes.txt").write_bytes(bytes(500_000))
    (draft := tmp_path / keys[0][0] / f"{keys[0]}.entry.{'0' * 16}").touch()
    os.utime(draft, (9, 9))
    with Cache(tmp_path, limit_mb=0.25) as cache:
        cache.get(keys[1])
        cache.put(digest(), b"")
    assert [cache.get(key) is not None for key in keys] == [False, True, False, False, True]
    assert (theirs.exists(), draft.exists()) == (True, False)


def test_a_changed_formula_leaves_no_stale_value(tmp_path):
    """A copy of the package, with the same version, in which every cell is halved."""
    build(tmp_path, catalogue())
    before = tmp_path / "before"
    shutil.copytree(tmp_path / "output/range", before)
    for name in ("loadtables", "templates"):
        shutil.copytree(editions.ROOT / name, tmp_path / "copy" / name)
    path = tmp_path / "copy/loadtables/tables/cells.py"
    formula = "round_down_significant(values, FIGURES)"
    path.write_text(path.read_text("utf-8").replace(formula, f"{formula} / 2"), "utf-8")
    process = editions.start(arguments(tmp_path, catalogue()), tmp_path / "copy")
    assert "1 of 1 profile computed" in process.communicate()[1]
    changes = loadtables.diff(before, tmp_path / "output/range")
    assert set(changes.cells["change_percent"]) == {-50}
    assert f"loadtables {loadtables.__version__} ({engine.CODE[:8]}) to" in str(changes)


def test_templates_and_fonts_are_part_of_the_engine(tmp_path, monkeypatch):
    fonts = types.ModuleType("fonts")
    fonts.__spec__ = importlib.machinery.ModuleSpec("fonts", None, is_package=True)
    fonts.__spec__.submodule_search_locations = [str(tmp_path)]
    monkeypatch.setitem(sys.modules, "fontpkg_fira_sans", fonts)
    monkeypatch.setattr(engine, "TEMPLATES", tmp_path)
    seen = []
    (tmp_path / "files").mkdir()
    for contents in "aa", "ab", "bb":
        for name, content in zip(FONT_FILES, contents, strict=True):
            (tmp_path / name).write_text(content)
        seen += [engine.code_on_disk(), digest(engine.installation.__wrapped__())]
    assert len(set(seen)) == 6


def test_an_upgrade_in_mid_build_leaves_no_entry(tmp_path, monkeypatch):
    with Cache(tmp_path) as cache:
        cache.put(digest(1), b"from a mixture of two versions")
        monkeypatch.setattr(engine, "code_on_disk", lambda: "another")
    assert cache.get(digest(1)) is None


def test_keys_follow_fields_that_they_have_never_heard_of():
    class Block(Settings):
        added_mm: float = 1.0

    holder = dataclasses.make_dataclass("Holder", ["added"], frozen=True)
    values = [holder({"a": Block(added_mm=x)}) for x in (2.0, 2.0000000001)]
    values += [1, 1.0, "1", True, b"1", (1,), ((1,),), {1: 1}, {1}, np.array([1]), np.array([[1]])]
    assert len({digest(value) for value in values}) == len(values)
    with pytest.raises(TypeError, match="function"):
        digest(holder(lambda: 1))


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_comes_back_from_the_cache(path, tmp_path):
    """One profile of each table, so that every table kind and standard is met."""
    whole = loadtables.load(path)
    assert json.loads(json.dumps(record(whole))) == record(whole)
    tables = whole.basis.tables.values()
    picked = {id(p): p for p in (next(filter(t.covers, whole.profiles)) for t in tables)}
    few = dataclasses.replace(whole, profiles=tuple(picked.values()))
    workers = Workers(1)
    cold, warm = (
        assemble(few, sweep(few.profiles, few.basis, workers, Cache(tmp_path))) for _ in range(2)
    )
    assert workers.done["cells"] == len(picked)
    for frame in ("cells", "properties", "forces"):
        assert getattr(cold, frame).equals(getattr(warm, frame))


def test_entries_are_data():
    case = Case("1-span", "", "up", "strength", (("end_mm", 50.0), ("position", "a\nb")))
    values = np.array([[1.5, np.nan]])
    cells = Cells((case,), values, np.array([[0, 0]]), (("", "ok", ""),), ((0, "R", values[0]),))
    back = unpack(pack(cells))
    assert (back.cases, back.verdicts) == (cells.cases, cells.verdicts)
    np.testing.assert_array_equal(back.forces[0][2], values[0], strict=True)
    for unsafe in (np.array([object()]), print, Settings()):
        with pytest.raises(TypeError, match="cannot be stored"):
            pack(unsafe)
