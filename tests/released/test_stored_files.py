"""The catalogues and the edition that users of the first release stored still open whole."""

import json

import polars as pl
import pytest

import loadtables
from tests.support.editions import run
from tests.support.released import CATALOGUES, RECORD, STORED, copied

EDITION = STORED / "editions/works"


@pytest.mark.parametrize("stem", CATALOGUES)
def test_a_catalogue_builds_all_of_its_cells(stem, tmp_path):
    """A value may change, or give way to a reason. Every table keeps its cells and some value."""
    results = loadtables.compute(loadtables.load(STORED / f"{stem}.toml"), jobs=1)
    assert dict(results.cells["table"].value_counts().rows()) == RECORD["cells"][stem]
    assert set(results.cells.drop_nulls("value")["table"]) == set(RECORD["cells"][stem])
    assert results.cells.filter(pl.col("value").is_null())["note"].is_not_null().all()
    # A declared value that no cell needs is reported, but it is still read.
    unread = [each for each in results.catalogue.warnings if "no table cites it" not in str(each)]
    assert not [each for each in unread if "not used" in str(each)]
    loadtables.publish(results, tmp_path, formats=["csv", "html"], jobs=1, cache=False)
    assert (tmp_path / stem / "catalogue.html").exists()


def settings(value, path=()):
    """Each setting of `inputs.json` that has a value, with its path."""
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {each for key, item in items for each in settings(item, (*path, key))}
    return set() if value is None else {(path, value)}


def test_an_edition_with_forces_spans_and_further_axes_is_read_whole():
    done = run("diff", EDITION, EDITION, "--fail-on-decrease", 0)
    assert done.exit_code == 0 and "altered" not in done.stdout
    assert loadtables.diff(EDITION, EDITION).cells.is_empty()


def test_a_rebuild_over_it_pairs_every_cell_and_reads_each_setting_as_before(tmp_path):
    """One factor is changed, because a build that changes nothing writes no report."""
    home = copied(tmp_path)
    path = home / "works.toml"
    path.write_text(path.read_text("utf-8").replace("gamma_M1 = 1.0", "gamma_M1 = 1.1"), "utf-8")
    done = run("build", path, "-o", home / "editions", "--formats", "csv", "-j", 1)
    warnings = [line for line in done.stderr.splitlines() if line.startswith("warning:")]
    unread, *others = warnings
    assert done.exit_code == 0 and '"Article" is not read' in unread
    # The stored language lacks the sentences that are newer than it, and is told so.
    assert all("the revision is still" in line or "languages/zq.toml" in line for line in others)
    rebuilt = home / "editions/works"
    assert not list(home.rglob("*.kept-*")) and (rebuilt / "changes.json").exists()
    assert not {"added", "removed"} & set(loadtables.diff(EDITION, rebuilt).cells["change"])
    old, new = (json.loads((each / "inputs.json").read_bytes()) for each in (EDITION, rebuilt))
    assert [(place[-1], value) for place, value in settings(old) - settings(new)] == [
        ("gamma_M1", 1)
    ]


def test_its_values_and_spans_are_the_old_ones_of_a_change_report(tmp_path):
    """In a much weaker steel, each kind of table and the greatest spans have a fall to report."""
    path = copied(tmp_path) / "works.toml"
    path.write_text(path.read_text("utf-8").replace("S350GD", "S220GD"), "utf-8")
    results = loadtables.compute(loadtables.load(path), jobs=1)
    loadtables.publish(results, tmp_path, formats=["csv"], jobs=1, cache=False)
    changes = loadtables.diff(EDITION, tmp_path / "works")
    fell = changes.decreases
    cells, spans = fell.filter(pl.col("unit") != "m"), fell.filter(unit="m")
    assert set(cells["table"]) == {"purlins", "deck", "posts", "sheds"} and len(spans)
    assert set(cells["old_value"]) <= set(pl.read_csv(EDITION / "results.csv")["value"])
    assert set(spans["old_value"]) <= set(pl.read_csv(EDITION / "greatest-spans.csv")["span_m"])
    assert "S220GD" in str(changes)
