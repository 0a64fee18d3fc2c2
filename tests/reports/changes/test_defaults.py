"""A setting that an earlier release lacked is a changed input only if the user has set it."""

import json

import pytest

import loadtables
from loadtables.reports.changes.inputs import changed_columns, changed_settings, record
from loadtables.reports.changes.stored import StoredInputs, open_folder
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, write
from tests.support.released import STORED


def inputs(path):
    return StoredInputs.model_validate(json.loads(json.dumps(record(loadtables.load(path)))))


def changes(old, new):
    pairs = list(zip(old.profiles, new.profiles, strict=True))
    both = [*changed_settings(old, new), *changed_columns(pairs)]
    return {".".join(change.key): (change.old, change.new) for change in both}


def test_the_unchanged_catalogue_of_a_released_edition_has_no_changed_input():
    released, today = open_folder(STORED / "editions/works").inputs, inputs(STORED / "works.toml")
    assert released.basis != today.basis
    assert changes(released, today) == changes(today, released) == {}


def edition(folder, design=(), restraint=(), table=(), page=(), profile=()):
    source = catalogue(
        design=EUROCODE | dict(design),
        restraints={"braced": {"type": "points", **dict(restraint)}},
        tables={"joists": JOISTS | dict(table)},
        page=dict(page),
        profile=[C200 | dict(profile)],
    )
    return inputs(write(folder, source))


@pytest.mark.parametrize(
    ("key", "written"),
    [
        ("design.corners", {"design": {"corners": "sharp"}}),
        ("restraints.braced.load_offset_mm", {"restraint": {"load_offset_mm": 20}}),
        (
            "tables.joists.supports.opposed",
            {"table": {"supports": {"end_mm": 50, "opposed": True}}},
        ),
        ("tables.joists.print", {"table": {"print": {"charts": "all"}}}),
        ("page.units", {"page": {"units": "us"}}),
        ("lip_deg", {"profile": {"lip_deg": 80}}),
    ],
)
def test_a_new_setting_is_listed_only_if_it_has_left_its_default(tmp_path, key, written):
    """An edition with one key taken out stands for that of a release that lacked the setting."""
    earlier = edition(tmp_path)
    *path, name = key.split(".")
    block = {**earlier.basis, **earlier.catalogue} if path else earlier.profiles[0].columns
    for step in path:
        block = block[step]
    del block[name]
    assert changes(earlier, edition(tmp_path)) == {}
    assert changes(earlier, edition(tmp_path, **written))[key][0] is None


def test_another_type_of_block_lists_all_that_it_assumes(tmp_path):
    full = inputs(write(tmp_path, catalogue()))
    assert changes(full, edition(tmp_path))["restraints.braced.per_span"] == (None, 0)
