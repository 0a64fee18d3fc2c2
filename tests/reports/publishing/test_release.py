"""Publishing: the gate, the report, and files that are not ours."""

import json
import os
import stat
import sys

import pytest

import loadtables
from loadtables.reports.paper.render import MissingLibrary
from loadtables.reports.publishing import disk
from tests.support.catalogues import C200, JOISTS, catalogue, write
from tests.support.editions import THINNER, build, edition, files, run

posix = pytest.mark.skipif(sys.platform == "win32", reason="links and modes differ on Windows")


@pytest.fixture
def folder(tmp_path):
    assert "1 of 1 profile computed" in build(tmp_path, catalogue())
    return tmp_path / "output/range"


def test_the_gate_holds_the_new_edition_beside_the_old(folder, tmp_path):
    old, held = files(folder), folder.with_name("range.held")
    log = build(tmp_path, THINNER, "--fail-on-decrease", 1, status=1)
    assert "range: C200 t_mm 2.0 to 1.9" in log
    assert f"the new one is in {held}" in log
    assert files(folder) == old
    reviewed = files(held)
    assert b"C200 t_mm 2.0 to 1.9" in reviewed["changes.md"]
    build(tmp_path, THINNER, "--fail-on-decrease", 1, status=1)
    (held / "review.txt").write_text("agreed")
    build(tmp_path, THINNER, "--fail-on-decrease", 20)
    assert files(folder) == reviewed
    assert files(held) == {"review.txt": b"agreed"}


def test_taking_the_edit_back_clears_the_held_edition(folder, tmp_path):
    build(tmp_path, THINNER, "--fail-on-decrease", 0, status=1)
    assert "unchanged" in build(tmp_path, catalogue(), "--fail-on-decrease", 0)
    assert not folder.with_name("range.held").exists()


@pytest.mark.parametrize("name", ["results.csv", "inputs.json", "manifest.json"])
def test_a_damaged_edition_cannot_open_the_gate(folder, tmp_path, name):
    (folder / name).write_text((folder / name).read_text().splitlines()[0])
    assert "cannot be ruled out" in build(tmp_path, THINNER, "--fail-on-decrease", 50, status=1)
    build(tmp_path, THINNER)
    assert ",1.9," in (folder / "results.csv").read_text()


@pytest.mark.parametrize("percent", ["nan", "-1", "101"])
def test_a_gate_must_be_a_percentage(tmp_path, percent):
    build(tmp_path, catalogue(), "--fail-on-decrease", percent, status=2)
    assert not (tmp_path / "output").exists()


def test_no_change_keeps_the_last_report(folder, tmp_path):
    assert not (folder / "changes.md").exists()
    build(tmp_path, THINNER)
    before, identity = files(folder), folder.stat().st_ino
    for options in [], ["--no-cache"]:
        assert "unchanged" in build(tmp_path, THINNER, *options)
        assert (files(folder), folder.stat().st_ino) == (before, identity)
    build(tmp_path, THINNER | {"defaults": {"r_mm": 5}}, "--formats", "parquet")  # no row uses it
    assert (folder / "results.parquet").exists()
    assert (folder / "changes.md").read_bytes() == before["changes.md"]


def test_a_published_file_that_was_lost_or_edited_is_restored(folder, tmp_path):
    build(tmp_path, THINNER)
    before = files(folder)
    for spoil in (
        (folder / "properties.csv").unlink,
        lambda: (folder / "results.csv").write_text(""),
    ):
        spoil()
        build(tmp_path, THINNER, "--fail-on-decrease", 0)
        assert files(folder) == before


@posix
def test_the_users_files_survive_and_our_stale_ones_go(folder, tmp_path):
    (folder / "empty").mkdir()
    (folder / "letters").mkdir()
    theirs = {"letters/a.txt": b"a", "tables/b.csv": b"b", ".htaccess": b"c", "changes.md": b"d"}
    for name, content in theirs.items():
        (folder / name).write_bytes(content)
    (folder / "latest").symlink_to("nowhere")
    (folder / "home").symlink_to(tmp_path)
    folder.chmod(0o750)
    log = build(tmp_path, catalogue(tables={"floors": JOISTS}))
    assert "changes.md is not a build's own file: it is now changes.kept-1.md" in log
    theirs["changes.kept-1.md"] = theirs.pop("changes.md")
    assert {name: (folder / name).read_bytes() for name in theirs} == theirs
    assert sorted(os.listdir(folder / "tables")) == ["b.csv", "floors_1-span.csv"]  # noqa: PTH208
    assert [str((folder / n).readlink()) for n in ("latest", "home")] == ["nowhere", str(tmp_path)]
    assert (folder / "empty").is_dir()
    assert stat.S_IMODE(folder.stat().st_mode) == 0o750


def test_a_file_saved_during_the_swap_survives(folder, tmp_path, monkeypatch):
    exchange = disk.exchange

    def late(*folders):
        (folder / "late.txt").write_text("just in time")
        return exchange(*folders)

    monkeypatch.setattr(disk, "exchange", late)
    build(tmp_path, THINNER)
    assert (folder / "late.txt").read_text() == "just in time"


def test_a_manifest_cannot_name_files_elsewhere(folder, tmp_path):
    outside = folder.parent / "precious.txt"
    outside.write_text("kept")
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["files"] |= {"../precious.txt": "", str(outside): ""}
    (folder / "manifest.json").write_text(json.dumps(manifest))
    build(tmp_path, THINNER)
    assert outside.read_text() == "kept"


@posix
def test_a_link_to_the_edition_stays_a_link(folder, tmp_path):
    folder.rename(site := tmp_path / "site")
    folder.symlink_to(site)
    build(tmp_path, THINNER)
    assert folder.is_symlink()
    assert ",1.9," in (site / "results.csv").read_text()


def test_an_edition_of_a_later_format_is_left_alone(folder, tmp_path):
    path = folder / "manifest.json"
    path.write_text(path.read_text().replace('"format": 1', '"format": 2'))
    before = files(folder)
    assert "upgrade loadtables" in build(tmp_path, THINNER, status=2)
    assert files(folder) == before
    assert "upgrade loadtables" in run("diff", folder, folder).stderr


def test_a_missing_library_never_takes_a_published_format_away(tmp_path, monkeypatch):
    def missing(_):
        raise MissingLibrary("install it")

    build(tmp_path, catalogue(), "--formats", "parquet")
    before = files(tmp_path / "output/range")
    monkeypatch.setattr("loadtables.reports.parquet.files", missing)
    assert "lacks its parquet" in build(tmp_path, THINNER, "--formats", "parquet", status=3)
    assert files(tmp_path / "output/range") == before
    assert (tmp_path / "output/range.held/results.csv").exists()


def test_a_held_edition_does_not_stop_other_catalogues(folder, tmp_path):
    write(tmp_path, THINNER)
    write(tmp_path, catalogue(), "second")
    done = run("build", tmp_path, "-o", folder.parent, "--formats", "csv", "--fail-on-decrease", 0)
    assert done.exit_code == 1
    assert (folder.parent / "second/results.csv").exists()


def test_a_catalogue_cannot_take_the_name_of_a_held_edition(tmp_path):
    done = run("build", write(tmp_path, catalogue(), "range.held"), "-o", tmp_path / "output")
    assert (done.exit_code, "rename the catalogue" in done.stderr) == (2, True)


def test_the_api_publishes_as_the_command_does(folder, tmp_path, compute):
    api = tmp_path / "api"
    written = loadtables.publish(compute(catalogue()), api, formats=[])
    assert {path.relative_to(api / "range").as_posix() for path in written} == set(files(folder))
    thinner = compute(catalogue(profile=[C200 | {"t_mm": 1.9}]))
    with pytest.raises(loadtables.EditionHeld, match="fell by more than 2 %") as held:
        loadtables.publish(thinner, api, formats=[], fail_on_decrease=2)
    assert files(api / "range") == files(folder)
    assert (
        loadtables.diff(api / "range", held.value.folder).decreases.height == thinner.cells.height
    )
    build(tmp_path, THINNER)
    assert edition(held.value.folder) == edition(folder)
