"""The state of the signature, and what it covers."""

from loadtables.reports.checker.listing import Chapter, Listing, counted, some
from loadtables.reports.edition import Edition

_MOST_FILES = 30
_CHECKSUM_DIGITS = 16


def signature_chapter(edition: Edition) -> Chapter:
    catalogue, signature = edition.results.catalogue, edition.signature
    state = "It is not signed, so every page of the handbook says “Draft”."
    if signature:
        state = f"{edition.approval}. The signature holds for these values."
    elif edition.lapse:
        state = f"{edition.lapse[0].upper()}{edition.lapse[1:]}. The pages say “Draft”."
    lead = (
        f"{state} A signature is a record, not cryptography. It lapses when anything that it "
        "covers changes, whether through an input or through a new release of loadtables."
    )
    own = [page.name for page in catalogue.own_pages]
    covered = [
        f"Every value, status and note of {counted(len(catalogue.basis.tables), 'table')}, with "
        "the forces, the greatest spans and the printed values",
        f"The columns and section properties of {counted(len(catalogue.profiles), 'profile')}",
        "The design basis, the systems and restraints in use, and each table's assumptions",
        "What is not checked, the rules without evidence, and your notes",
        *([f"The text and pictures of your own pages: {some(own)}"] if own else []),
    ]
    free = (
        "The title, revision, date and prices; the logo, colour, paper and templates; the "
        "language and units of the pages; the places of your own pages; which formats are built"
    )
    rows = [
        *(("" if i else "Covered", each) for i, each in enumerate(covered)),
        ("Not covered", free),
    ]
    files = [(name, mark[:_CHECKSUM_DIGITS]) for name, mark in catalogue.fingerprints.items()]
    rest = len(files) - _MOST_FILES
    listings = [
        Listing("What a signature covers", (("", 15), ("", 85)), rows),
        Listing(
            "The files that this report was made from",
            (("File", 70), ("SHA-256 begins", 30)),
            files[:_MOST_FILES],
            f"The file manifest.json has {rest:,} more." if rest > 0 else "",
        ),
    ]
    return Chapter("Signature", state, lead, listings, attention=not signature)
