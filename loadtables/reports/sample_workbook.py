"""The tutorial's workbook: an invented range, kept as untidily as a maker might keep it."""

from datetime import datetime
from io import BytesIO

import xlsxwriter

NAME = "joists.xlsx"

_TITLES = ("Example Sections: floor joists", "Sales office copy")
_HEADINGS = ("Product code", "D", "B", "L", "Thk", "Weight kg/m", "Stock (m)")
_PRODUCTS = (
    ("C15012", 150, 50, 15, 1.2, 2.53, 1800),
    ("C15016", 150, 50, 15, 1.6, 3.35, 950),
    ("C20016", 200, 65, 20, 1.6, 4.48, 2400),
    ("C20020", 200, 65, 20, 2.0, 5.58, 1250),
    ("C25020", 250, 75, 22, 2.0, 6.74, 600),
    ("C25025", 250, 75, 22, 2.5, 8.37, 320),
)


def workbook() -> bytes:
    """Two title rows, the maker's own headings, a row for each product, and a totals row."""
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        # A fixed date gives every copy the same bytes.
        book.set_properties({"created": datetime(2000, 1, 1)})
        sheet, bold = book.add_worksheet("Joists"), book.add_format({"bold": True})
        sheet.set_column("A:G", 13)
        sheet.write_column("A1", _TITLES, bold)
        sheet.write_row("A4", _HEADINGS, bold)
        for row, product in enumerate(_PRODUCTS, start=5):
            sheet.write_row(f"A{row}", product)
        last, stock = 4 + len(_PRODUCTS), sum(product[-1] for product in _PRODUCTS)
        sheet.write(f"A{last + 1}", "Total", bold)
        sheet.write_formula(f"G{last + 1}", f"=SUM(G5:G{last})", bold, stock)
    return file.getvalue()
