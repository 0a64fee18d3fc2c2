"""A range of two profiles, saved as a CSV file or a workbook with a catalogue that names it."""

import openpyxl

from loadtables.catalogue.reading.load import load
from tests.support.catalogues import catalogue, write
from tests.support.refusals import without

HEADER = ["name", "h_mm", "b_mm", "c_mm", "t_mm"]
ROWS = [["0750", 150, 62.5, 18, 1.5], ["Träger", 200, 70, 20, 2.25]]
CLEAN = "name,h_mm,b_mm,c_mm,t_mm\n0750,150,62.5,18,1.5\nTräger,200,70,20,2.25\n"
BODY = CLEAN.partition("\n")[2]
DEFAULTS = {"shape": "C", "r_mm": 3, "grade": "S350GD"}


def naming(folder, file, **options):
    source = catalogue(profiles={"file": file, **options}, defaults=DEFAULTS)
    return write(folder, without(source, "profile"))


def csv(folder, text, saved_as="utf-8", **options):
    (folder / "range.csv").write_bytes(text.encode(saved_as))
    return naming(folder, "range.csv", **options)


def workbook(folder, change=lambda book: None, **options):
    book = openpyxl.Workbook()
    for row in (HEADER, *ROWS):
        book.active.append(row)
    change(book)
    book.save(folder / "range.xlsx")
    return naming(folder, "range.xlsx", **options)


def rows_of(path):
    return [[p.name, *(p.columns[key] for key in HEADER[1:])] for p in load(path).profiles]


def put(**cells):
    def change(book):
        for reference, value in cells.items():
            book.active[reference] = value

    return change


def warnings_of(path):
    """The warnings of a catalogue, without its folder."""
    return [str(each).removeprefix(str(path.parent))[1:] for each in load(path).warnings]
