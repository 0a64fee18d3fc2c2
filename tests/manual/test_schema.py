"""The published JSON Schema is current, and agrees with the reader."""

import json
import tomllib

import pytest
from jsonschema import Draft202012Validator

from loadtables.catalogue.reading.schema import json_schema
from tests.support.catalogues import C200, EXAMPLES, JOISTS, catalogue
from tests.support.manual import ROOT

SCHEMA = json_schema()
VALIDATOR = Draft202012Validator(SCHEMA)


def test_the_published_file_is_current():
    published = json.loads((ROOT / "loadtables.schema.json").read_text("utf-8"))
    stale = published != json.loads(json.dumps(SCHEMA))
    assert not stale, "run: loadtables schema > loadtables.schema.json"


def test_it_is_a_schema():
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("path", sorted(EXAMPLES.rglob("*.toml")), ids=lambda path: path.stem)
def test_it_accepts_every_example(path):
    # An editor hands a TOML date to the validator as text.
    VALIDATOR.validate(json.loads(json.dumps(tomllib.loads(path.read_text("utf-8")), default=str)))


@pytest.mark.parametrize(
    "fault",
    [
        {"tittle": "Joists"},
        {"design": {"standard": "EN 1993-1-3"}},
        {"profile": [C200 | {"shape": "I"}]},
        {"profile": [C200 | {"h_kN": 200}]},
        {"tables": {"joists": JOISTS | {"spans_ft": [10]}}},
        {"tables": {"joists": JOISTS | {"directions": ["sideways"]}}},
    ],
    ids=["unknown key", "missing key", "shape", "unit", "given twice", "choice"],
)
def test_it_refuses(fault):
    assert VALIDATOR.is_valid(catalogue())
    assert not VALIDATOR.is_valid(catalogue(**fault))
