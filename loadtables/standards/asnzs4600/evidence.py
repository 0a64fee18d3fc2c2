"""The evidence for the rules of AS/NZS 4600."""

from loadtables.core.text import text
from loadtables.standards.aisi.decks.evidence import deck_evidence
from loadtables.standards.aisi.evidence import SHARED_WITHOUT_EVIDENCE
from loadtables.standards.common.evidence import MECHANICS
from loadtables.standards.evidence import (
    BOLTS,
    COLUMNS,
    EVERY_TABLE,
    PURLINS,
    Evidence,
    always,
)

EVIDENCE = (
    *MECHANICS,
    Evidence(
        "1.5, 2.1.3, 7.1",
        text("AS 1397 grades, and the limits and clause numbers of AS/NZS 4600"),
        "standards.asnzs4600.clauses.design_steel",
        "standards/asnzs4600/test_clauses.py",
        "none",
        "They were not compared with a printed text.",
        tables=EVERY_TABLE,
        applies=always,
    ),
    Evidence(
        "3.3.6",
        text("The use under AS/NZS 4600 of the crippling coefficients and factors of AISI S100"),
        "standards.aisi.crippling.coefficients",
        "standards/asnzs4600/test_clauses.py",
        "none",
        "They were not compared with a printed text.",
        tables=EVERY_TABLE,
    ),
    Evidence(
        "Section 2, 3.3.2",
        "Effective widths, for strength and deflection",
        "standards.aisi.effective_widths.edge_stiffened",
        "validation/test_published_aisi.py::test_lysaght",
        "published",
        "Lysaght, 20 sections: two moduli and six areas are high, by up to 4 %.",
        unsafe=True,
    ),
    Evidence(
        "3.2, 3.4.1, 3.4.6, 3.5",
        "Tension and compression, also with bending",
        "standards.aisi.column.AisiColumn",
        "standards/asnzs4600/test_column.py",
        "second",
        "The equations: within 0.2 %. Those of 3.4.6 are from the 2005 edition.",
        tables=COLUMNS,
    ),
    Evidence(
        "3.3.3.2",
        "Lateral-torsional buckling",
        "standards.asnzs4600.clauses.beam_stress",
        "standards/asnzs4600/test_clauses.py::test_3_3_3_2_lateral_buckling_in_each_range",
        "second",
        "The equations: within 0.2 %.",
    ),
    Evidence(
        "3.3.3.3, Appendix D",
        "Distortional buckling in bending",
        "standards.asnzs4600.member.AsNzsMember",
        "standards/asnzs4600/test_clauses.py::"
        "test_2_2_3_has_no_rule_for_deep_webs_and_3_3_3_3_takes_finite_strips",
        "second",
        "One C meets the curve of AISI S100, written out, with our own finite-strip stress.",
    ),
    Evidence(
        "3.3.4, 3.3.5, 3.3.7",
        "Shear, and bending with shear or bearing",
        "standards.asnzs4600.clauses.web_shear",
        "standards/asnzs4600/test_clauses.py",
        "second",
        "The equations: within 0.2 %.",
    ),
    Evidence(
        "3.3.3.2, our own rule for twist",
        "A purlin on its sheeting: buckling and twist",
        "standards.asnzs4600.purlin.AsNzsPurlin",
        "validation/test_australian_purlins.py",
        "laboratory",
        "Two of 52 uplift tests fell below the nominal strength, by up to 14 %. Values are up to "
        "32 % above one maker's table, whose sections were assumed.",
        tables=PURLINS,
        applies=always,
        unsafe=True,
    ),
    *SHARED_WITHOUT_EVIDENCE,
    Evidence(
        "our own",
        text("The bending strength of a Z on a soft shear spring"),
        "standards.asnzs4600.purlin.AsNzsPurlin",
        "standards/asnzs4600/test_purlin.py",
        "none",
        "It tends to the held and to the free value.",
        tables=PURLINS,
        applies=lambda use: use.form == "zed",
    ),
    Evidence(
        "5.3",
        text("Shear, bearing and tear-out of the bolts at cleats, AS/NZS 4600 5.3"),
        "standards.asnzs4600.bolts.cleat_resistance",
        "standards/asnzs4600/test_purlin.py",
        "none",
        "Written-out sums agree.",
        tables=BOLTS,
    ),
    *deck_evidence(
        bending="3.3.2, 7.2.2",
        deflection="Section 2, 7.1",
        webs="3.3.4, 3.3.5, 3.3.6, 3.3.7, 7.2.3",
    ),
)
