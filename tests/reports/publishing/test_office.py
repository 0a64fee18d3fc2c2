"""Editions in a shared folder: junctions, mounts, open files, renames and stray files.

`tests/support/windows.py` cites the behaviour of Windows that is simulated. Nothing is mounted.
"""

import os
import shutil
import sys

import pytest

import loadtables
from loadtables.reports.publishing import disk
from tests.support import windows
from tests.support.catalogues import C200, JOISTS, catalogue, write
from tests.support.editions import THINNER, build, files, run

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it simulates Windows with links")

GATE = "--fail-on-decrease", 1


@pytest.fixture
def folder(tmp_path):
    build(tmp_path, catalogue())
    return tmp_path / "output/range"


@pytest.fixture
def program(monkeypatch):
    return windows.OtherProgram(monkeypatch)


def build_folder(home, *options, status=0, output="output"):
    done = run("build", home, "-o", home / output, "--formats", "csv", *options)
    assert done.exit_code == status, done.stderr
    return done.stderr


def rename(home, old, new, source):
    (home / f"{old}.toml").unlink()
    write(home, source, new)


def is_thinner(folder):
    return ",1.9," in (folder / "results.csv").read_text()


def test_a_junction_moves_to_the_new_edition_and_is_never_entered(folder, tmp_path, monkeypatch):
    (share := tmp_path / "share/2026").mkdir(parents=True)
    (share / "order.txt").write_bytes(b"theirs")
    (folder / "projects").symlink_to(share.parent)
    with monkeypatch.context() as patch:
        windows.links_as_junctions(patch)
        assert "warning:" not in build(tmp_path, THINNER)
    assert files(share.parent) == {"2026/order.txt": b"theirs"}
    assert (folder / "projects").readlink() == share.parent
    assert is_thinner(folder)


@pytest.mark.parametrize("seen_by", ["its device", "the mount table"])
def test_a_mounted_folder_is_refused_and_left_whole(folder, tmp_path, monkeypatch, seen_by):
    """The line of the table is laid out as proc(5) says, with a space written in octal."""
    (mount := folder / "our share").mkdir()
    (mount / "order.txt").write_text("theirs")
    if seen_by == "its device":
        monkeypatch.setattr(os.path, "ismount", lambda path: path == mount)
    else:
        (table := tmp_path / "mountinfo").write_text(f"9 1 8:1 /a {folder}/our\\040share rw - x\n")
        monkeypatch.setattr(disk, "MOUNT_TABLE", table)
    before = files(folder)
    assert f"{mount}: is a mounted folder" in build(tmp_path, THINNER, status=2)
    assert files(folder) == before


def test_a_format_that_is_left_out_is_named_and_kept(tmp_path):
    build(tmp_path, catalogue(), "--formats", "xlsx")
    workbook = (tmp_path / "output/range/catalogue.xlsx").read_bytes()
    log = build(tmp_path, THINNER)
    kept = tmp_path / "output/.loadtables-withdrawn/range/catalogue.xlsx"
    assert "catalogue.xlsx leaves the edition, since xlsx is not among the formats" in log
    assert str(kept) in log
    assert kept.read_bytes() == workbook
    assert not (tmp_path / "output/range/catalogue.xlsx").exists()


@pytest.mark.parametrize("built_by", ["this release", "the first release"])
def test_a_renamed_catalogue_meets_the_gate(folder, tmp_path, built_by):
    if built_by == "the first release":
        shutil.rmtree(folder.parent / ".loadtables-work")
    rename(tmp_path, "range", "range-2027", THINNER | {"title": "Range 2027"})
    assert f"against {folder}, " in build_folder(tmp_path, *GATE, status=1)
    assert not folder.with_name("range-2027").exists()
    log = build_folder(tmp_path)
    assert "C200 t_mm 2.0 to 1.9" in (folder.with_name("range-2027") / "changes.md").read_text()
    gone = f"{folder} is still published, but its catalogue is gone"
    assert gone in log
    assert gone in build_folder(tmp_path, *GATE)


@pytest.mark.parametrize("t_mm", [2.2, C200["t_mm"]])
def test_a_name_that_is_taken_again_meets_the_gate_of_the_name_between(folder, tmp_path, t_mm):
    rename(tmp_path, "range", "heavy", catalogue(profile=[C200 | {"t_mm": 2.5}]))
    build_folder(tmp_path, *GATE)
    rename(tmp_path, "heavy", "range", catalogue(profile=[C200 | {"t_mm": t_mm}]))
    assert f"against {folder.with_name('heavy')}" in build_folder(tmp_path, *GATE, status=1)
    build_folder(tmp_path)
    assert "unchanged" in build_folder(tmp_path, *GATE)


def test_a_rename_after_a_kill_between_two_renames_meets_the_gate(folder, tmp_path):
    (work := folder.parent / ".loadtables-work/range.work/swap").mkdir(parents=True)
    folder.rename(work.with_name("aside"))
    rename(tmp_path, "range", "new", THINNER)
    build_folder(tmp_path, *GATE, status=1)
    assert not is_thinner(folder)


def test_the_api_meets_the_gate_after_a_rename(folder, tmp_path):
    rename(tmp_path, "range", "new", THINNER)
    results = loadtables.compute(loadtables.load(tmp_path / "new.toml"))
    with pytest.warns(match="new name"), pytest.raises(loadtables.EditionHeld):
        loadtables.publish(results, folder.parent, formats=[], fail_on_decrease=1)


def test_another_folders_range_is_not_taken_for_a_former_name(folder, tmp_path):
    (other := tmp_path / "other").mkdir()
    write(other, THINNER, "light")
    assert "warning:" not in build_folder(other, *GATE, output="../output")


def test_a_users_copy_of_an_edition_is_not_taken_for_a_former_name(folder, tmp_path):
    shutil.copytree(folder, folder.with_name("approved"))
    write(tmp_path, THINNER, "light")
    assert "warning:" not in build_folder(tmp_path, *GATE)


def test_a_fall_is_told_even_if_the_held_edition_is_open(folder, tmp_path, program):
    build(tmp_path, THINNER, *GATE, status=1)
    program.open(folder.with_name("range.held"), "changes.md")
    assert "fell by more than 1 %" in build(tmp_path, THINNER, *GATE, status=3)


def test_stray_files_among_the_templates_are_no_edit(tmp_path):
    (look := tmp_path / "look").mkdir()
    page = {"page": {"templates": "look"}}
    build(tmp_path, catalogue() | page)
    build(tmp_path, THINNER | page)
    before = files(tmp_path / "output/range")
    for name in ".DS_Store", "Thumbs.db", "desktop.ini", "~$notes.docx", "extra.css~":
        (look / name).write_bytes(b"\0")
    assert "unchanged" in build(tmp_path, THINNER | page)
    assert files(tmp_path / "output/range") == before


def test_a_file_that_is_held_briefly_is_waited_for(folder, tmp_path, program):
    program.open(folder, "properties.csv", for_s=1)
    build(tmp_path, THINNER)
    assert is_thinner(folder)


def test_a_file_that_stays_open_is_named(folder, tmp_path, program):
    before = files(folder)
    program.open(folder, "joists_1-span.csv")
    log = build(tmp_path, THINNER, status=3)
    assert f"{folder}/tables/joists_1-span.csv: in use by another program" in log
    assert files(folder) == before
    assert program.waited_s < 5
    program.close()
    build(tmp_path, THINNER)


def test_an_open_held_edition_only_warns_after_a_good_publish(folder, tmp_path, program):
    build(tmp_path, THINNER, *GATE, status=1)
    program.open(held := folder.with_name("range.held"), "changes.md")
    for _ in "this run", "the next":
        assert f"warning: {held} is out of date" in build(tmp_path, THINNER)
    assert is_thinner(folder)
    program.close()
    build(tmp_path, THINNER)
    assert not held.exists()


def test_an_old_edition_that_cannot_be_removed_stops_no_build(folder, tmp_path, program):
    work = folder.parent / ".loadtables-work/range.work"
    program.open(work / "aside", "results.csv")
    assert "stays until a later build" in build(tmp_path, THINNER)
    assert build(tmp_path, catalogue()).count("stays until a later build") == 1
    assert not is_thinner(folder)
    program.close()
    assert "warning:" not in build(tmp_path, catalogue())
    assert not work.exists()


def test_an_open_report_is_named_with_what_to_do(folder, tmp_path, program):
    words = "diff", folder, folder, "-o", tmp_path / "report"
    run(*words)
    program.open(tmp_path / "report", "changes.csv")
    assert "changes.csv: Access is denied; if another program has it open" in run(*words).stderr


def test_a_table_keeps_its_name_in_its_file(tmp_path):
    names = "Прогоны стен", "Łaty", "Träger", "檩" * 80
    build(tmp_path, catalogue(tables=dict.fromkeys(names, JOISTS)), "--formats", "xlsx")
    stems = {path.stem for path in (tmp_path / "output/range/tables").iterdir()}
    assert stems == {"Прогоны-стен_1-span", "Łaty_1-span", "Trager_1-span", "檩" * 66}


def test_the_change_report_uses_the_words_of_each_kind(tmp_path):
    posts = {"posts": {"kind": "column", "spans_m": 3}}
    build(tmp_path, catalogue(tables=posts))
    build(tmp_path, THINNER | {"tables": posts})
    report = (tmp_path / "output/range/changes.md").read_text("utf-8")
    assert "| Height |" in report and "compression" in report
    assert "Span" not in report and "down" not in report
