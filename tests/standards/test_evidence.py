"""The rows of evidence: they name real code, and cover every check."""

import ast
import pkgutil
import re
from functools import cache

import pytest

import loadtables
from loadtables.core.text import Text
from loadtables.standards import standards
from loadtables.standards.evidence import is_within
from loadtables.tables.rules_used import rules_used
from tests.support.catalogues import C200, EUROCODE, EXAMPLES, JOISTS, catalogue, write

ROOT = EXAMPLES.parent
ROWS = list(dict.fromkeys(row for standard in standards().values() for row in standard.evidence))
Z200 = C200 | {"name": "Z200", "shape": "Z", "b2_mm": 62}
ROOF = {"type": "sheeting", "fastener_mm": 30, "C_D_kNm_m": 1}


@cache
def names_in(file):
    tree = ast.parse((ROOT / "tests" / file).read_text("utf-8"))
    return {node.name for node in tree.body if isinstance(node, ast.FunctionDef)}


def test_every_row_names_a_function_and_a_test_that_exist():
    for row in ROWS:
        assert pkgutil.resolve_name(f"loadtables.{row.function}")
        file, _, name = row.test.partition("::")
        assert row.test or row.kind == "none", row.subject
        assert not file or (name in names_in(file) if name else names_in(file)), row.test


def test_a_rule_without_evidence_can_be_named_in_any_language():
    lacking = [row.subject for row in ROWS if row.kind == "none"]
    assert lacking
    assert all(isinstance(subject, Text) for subject in lacking)


def test_a_standard_names_those_of_a_kind_of_table_and_of_its_options():
    def lacking(kind, **settings):
        return " ".join(
            map(str, standards()["EN 1993-1-3"](**EUROCODE, **settings).unverified(kind))
        )

    assert "Annex E" in lacking("purlin")
    assert not re.search("Annex E|Kwon", lacking("beam"))
    assert "Kwon" in lacking("beam", method="finite-strip", distortional_curve="kwon-hancock-1")


def test_a_clause_holds_its_parts_and_not_its_neighbours():
    assert is_within("6.1.7.2 (6.15a)", "6.1.5, 6.1.7")
    assert is_within("(5.12b)", "(5.12)")
    assert is_within("6.3.2, 6.2.4", "6.2")
    assert not is_within("6.1.10", "6.1.1")
    assert not is_within("EN 1993-1-1 6.3.3", "6.3")


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_clause_that_a_check_of_an_example_names_has_a_row(path):
    used = rules_used(loadtables.load(path))
    assert used.rules
    assert not used.unlisted


@pytest.mark.parametrize(
    "design",
    [
        {"standard": "IS 801"},
        {"standard": "BS 5950-5"},
        {"standard": "AS/NZS 4600"},
        {"standard": "AISI S100-16", "basis": "LRFD", "method": "direct-strength"},
        EUROCODE | {"interaction": "general"},
    ],
    ids=lambda design: design["standard"],
)
def test_so_has_every_clause_of_the_beams_and_studs_of_each_standard(tmp_path, design):
    restraints = {"braced": {"type": "full"}, "free": {"type": "points", "per_span": 3}}
    both = {"spans_m": 3, "restraints": list(restraints), "deflection_limits": [200]}
    both |= {"supports": {"end_mm": 50, "inner_mm": 100}}
    studs = {"kind": "column", "lateral_loads_kN_m": [0, 0.5], "directions": ["down", "up"]}
    tables = {"joists": JOISTS | both | {"systems": "2-span"}, "studs": both | studs}
    tables["studs"]["supports"] = {"end_mm": 50}
    source = catalogue(design=design, restraints=restraints, tables=tables)
    used = rules_used(loadtables.load(write(tmp_path, source)))
    assert {name for names in used.rules.values() for name in names} == set(tables)
    assert not used.unlisted


def test_a_frame_relies_on_the_member_rules_that_do_not_govern_too():
    used = rules_used(loadtables.load(EXAMPLES / "portal-frames.toml"))
    assert {"6.1.4", "6.1.5", "6.2.4", "(6.3), (6.27)"} <= {row.clause for row in used.rules}


def test_only_the_rules_that_cells_rely_on_are_found(tmp_path):
    def found(profile, restraint):
        source = catalogue(profile=[profile], restraints={"braced": restraint})
        used = rules_used(loadtables.load(write(tmp_path, source)))
        return " ".join(str(row.subject) for row in used.rules)

    held = found(Z200, {"type": "full"})
    assert "Moment resistance" in held
    assert not re.search("inclined|Lateral-torsional|free flange|crippling|hat's|Deflection", held)
    assert "inclined principal axis" in found(Z200, {"type": "points"})
    assert "inclined principal axis" not in found(C200, {"type": "points"})
    assert "Annex E" not in found(Z200, ROOF)
    assert "Buckling of the free flange" in found(Z200, ROOF)
    assert "by its spacing" in found(C200, {"type": "points", "spacing_mm": 1500})
    assert "by its spacing" not in found(C200, {"type": "points", "per_span": 1})
