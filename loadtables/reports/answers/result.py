"""One cell explained, as `loadtables.explain` returns it."""

from os import PathLike
from pathlib import Path

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import refusal
from loadtables.catalogue.question import Amount, Question, find_profile, load_amount, narrow
from loadtables.core.patience import patiently
from loadtables.reports.answers.calculation import CalculationRecord, CalculationSheet
from loadtables.reports.answers.plain import as_text
from loadtables.tables.answer import answer
from loadtables.tables.lines import DesignedProfile

_SUFFIXES = (".pdf", ".html", ".json", ".txt")


class Calculation(CalculationRecord):
    """The calculation behind one cell. It prints as the sheet."""

    def __str__(self) -> str:
        return as_text(self._sheet)

    def save(self, path: str | PathLike[str]) -> Path:
        """Write the sheet as PDF, HTML, JSON or text, by the suffix of the file's name."""
        path = Path(path)
        suffix = path.suffix.lower()
        if suffix not in _SUFFIXES:
            raise refusal(path, f"the name must end in one of {', '.join(_SUFFIXES)}")
        if suffix in (".pdf", ".html"):
            from loadtables.reports.answers import pages

            content = (pages.pdf if suffix == ".pdf" else pages.html)(self._sheet)
        else:
            content = f"{self.to_json() if suffix == '.json' else self}\n".encode()
        path.parent.mkdir(parents=True, exist_ok=True)
        patiently(path.write_bytes, content)
        return path


def explain(
    catalogue: Catalogue,
    question: Question,
    profile: str,
    t_mm: Amount | None,
    limit: str,
    load: Amount | None,
) -> Calculation:
    """The calculation behind one cell. Raises `CatalogueError` for bad input."""
    asked = narrow(catalogue, question, limit)
    subject = DesignedProfile(find_profile(asked, profile, t_mm), catalogue.basis)
    subject = subject.in_table(asked.table)
    applied = None if load is None else load_amount("load", load, asked.table)
    return Calculation(CalculationSheet(subject, asked, answer(subject, asked), applied))
