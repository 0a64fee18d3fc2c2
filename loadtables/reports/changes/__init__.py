"""The change report: what differs between two editions, and the files that say so.

stored   an edition read back          inputs, pairing  what the user changed
cells    what that did to the cells    comparison       both together, and the gate
summary  the report's words and rows   phrases          inputs in the user's terms
plain    terminal and Markdown         notice, files    the PDF, CSV and JSON
result   all of it, for the API
"""

REPORT_FORMATS = ("md", "csv", "json", "pdf")


def check_gate(percent: float | None) -> None:
    """Refuse a gate that is no percentage, such as NaN, which would let every fall through."""
    if percent is not None and not 0 <= percent <= 100:
        raise ValueError(f"{percent:g} is not a percentage from 0 to 100")
