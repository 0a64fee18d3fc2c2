"""The basis page and docs/verification.md must name the same rules as lacking evidence."""

import re

from loadtables.standards import standards
from tests.support.catalogues import EXAMPLES

HOLES = {"depth_mm": 38.0, "length_mm": 100.0, "spacing_mm": 610.0, "bearing_clear_mm": 260.0}
# Every option that brings in a further rule is switched on.
SETTINGS = {
    "EN 1993-1-3": {
        "gamma_M0": 1.0,
        "gamma_M1": 1.0,
        "method": "finite-strip",
        "distortional_curve": "kwon-hancock-1",
    },
    "AISI S100-16": {"basis": "ASD", "punchouts": HOLES},
}


def test_basis_pages_list_exactly_the_rules_without_evidence():
    page = (EXAMPLES.parent / "docs/verification.md").read_text("utf-8")
    documented = set(re.findall(r"^\| ([^|]+) \|[^|]*\| None yet", page, re.MULTILINE))
    printed = {
        str(rule)
        for name, standard in standards().items()
        for kind in ("beam", "purlin", "bolts", "column", "sheeting", "portal")
        for rule in standard(standard=name, **SETTINGS.get(name, {})).unverified(kind)
    }
    assert documented
    assert printed == documented
