"""A rebuild compares only the profiles that differ, and draws its notice."""

import sys

import pytest

import loadtables
from loadtables.reports.changes import stored
from loadtables.reports.changes.cells import changed_cells
from loadtables.reports.changes.notice import notice
from loadtables.reports.content.style import load_style
from loadtables.reports.paper import pages, render
from tests.support.catalogues import C200, catalogue, write
from tests.support.editions import build
from tests.support.pages import page_texts, page_words


def channels(names, changed=(), t_mm=1.9):
    profiles = [
        {**C200, "name": name, "h_mm": 150 + i, "t_mm": t_mm if name in changed else 2.0}
        for i, name in enumerate(names)
    ]
    return catalogue(profile=profiles)


def editions(compute, tmp_path, *sources):
    folders = [tmp_path / str(i) for i in range(len(sources))]
    pairs = zip(sources, folders, strict=True)
    return [loadtables.publish(compute(s), to, formats="csv")[0].parent for s, to in pairs]


def test_only_the_profiles_that_differ_are_read(compute, tmp_path):
    names = ["A", "B, 1", "B, 2", 'C 8"', "=D"]
    folders = editions(compute, tmp_path, channels(names), channels(names, ["B, 2", "=D"]))
    old, new = map(stored.open_folder, folders)
    for side in stored.differing_cells(old, new):
        assert {"B, 2", "=D"} <= set(side["profile"]) <= {"B, 1", "B, 2", "=D"}
    became = {(name, 2.0): (name, 1.9) for name in ("B, 2", "=D")}
    whole = changed_cells(old.cells(), new.cells(), became)
    assert whole.height and loadtables.diff(*folders).cells.equals(whole)


def test_a_line_break_within_a_field_is_not_taken_for_the_end_of_a_row():
    heading, rows = b"a,b,c,d\n", b't,p,2,"first\nsecond"\nt,q,2,x\n'
    old, new = heading + rows, heading + rows.replace(b"second", b"other")
    assert stored._without_common(old, new) == (old, new)


def test_the_drawn_notice_says_what_the_template_says(compute, tmp_path):
    names = [f"C{i} of the long series with a long name" for i in range(45)]
    changes = loadtables.diff(*editions(compute, tmp_path, channels(names), channels(names, names)))
    (tmp_path / "own").mkdir()
    (tmp_path / "own/extra.css").write_text(".changes td::after { content: ' OWN' }")
    own = loadtables.load(write(tmp_path, catalogue(page={"templates": "own"}), "own")).page
    drawn, restyled = notice(changes, None, None), notice(changes, load_style(own), None)
    first, second = (set(" ".join(page_texts(each)).split()) for each in (drawn, restyled))
    assert "OWN" in second
    assert {word for word in first ^ second if not word.isdigit()} <= {"OWN", "•"}
    sheets = page_words(drawn)
    assert len(sheets) > 1
    for words in sheets:
        assert "Profile" in [word.text for word in words]
        assert max(word.right for word in words) == pytest.approx(595.28 - 42, abs=1)
        assert not [word for word in words if 35 < word.level < 48]  # just above the foot


def test_only_the_pages_of_a_changed_profile_are_lettered_again(tmp_path, monkeypatch):
    names, lettered, letter = [f"C{i}" for i in range(110)], [], pages._html
    monkeypatch.setattr(pages, "_html", lambda *given: lettered.append(1) or letter(*given))
    build(tmp_path, channels(names), "--formats", "pdf")
    cold, changed = len(lettered), channels(names, ["C109"], t_mm=2.1)
    build(tmp_path, changed, "--formats", "pdf")
    assert 0 < len(lettered) - cold <= cold - 3
    (tmp_path / "cold").mkdir()
    build(tmp_path / "cold", changed, "--formats", "pdf", "--no-cache")
    warm, fresh = (home / "output/range/catalogue.pdf" for home in (tmp_path, tmp_path / "cold"))
    assert warm.read_bytes() == fresh.read_bytes()


def test_files_that_are_the_same_are_not_read_again(tmp_path, monkeypatch):
    source = catalogue()
    source["design"] = {**source["design"], "grade_80": "60 ksi"}  # which is warned of
    assert "is not used by" in build(tmp_path, source)
    with monkeypatch.context() as patched:
        patched.setattr("loadtables.catalogue.reading.load.load", None)
        log = build(tmp_path, source)
    assert "unchanged" in log and "is not used by" in log
    assert "1 of 1 profile computed" in build(tmp_path, source, "--set", "design.gamma_M0=1.1")
    assert "files written" in build(tmp_path, source)
    (tmp_path / "output/range/results.csv").unlink()
    assert "files written" in build(tmp_path, source)


def test_a_changed_thickness_is_rebuilt_without_weasyprint(tmp_path, monkeypatch):
    names = [f"C{i}" for i in range(12)]
    build(tmp_path, channels(names), "--formats", "pdf")
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    render.engine.cache_clear()
    log = build(tmp_path, channels(names, ["C11"], t_mm=2.1), "--formats", "pdf")
    assert "1 of 12 profiles computed and 0 PDF parts" in log
    assert "C11" in page_texts((tmp_path / "output/range/changes.pdf").read_bytes())[0]
