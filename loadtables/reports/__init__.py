"""Results -> files.

    content/     what is shown, in any format: wording, units, printed values, sheets, labels
    paper/       the typeface, grids of numbers, page breaks, rendering and binding
    graphics/    an SVG canvas, line charts and drawings of sections
    chapters/    the printed catalogue        screen/      the catalogue for a browser
    changes/     two editions compared        comparison/  several ranges compared
    answers/     `select` and `explain`       publishing/  the gate, and swapping a folder whole
    checker/     the checker's report

A chapter is a function in `chapters/order.py`, which is called for each family. It yields
`Figures`, as in `chapters/charts.py`, or `Grids` of numbers, as in `chapters/properties.py`.
`paper/flow.py` fills pages with them.

In a template, `text("...")` and any `Text` are translated, and `| symbols` lowers the subscript
of "M_b,Rd", but none in a user's text. `macros.html` and `style.css` have the shared pieces. An
href of "goto:ID" links to any page.
In Python, `look.say` translates, and `book.units` formats numbers and converts units.
"""

# Each names a module here, whose `files(edition)` yields (relative POSIX path, bytes). It is
# imported only when that format is built.
FORMATS = ("csv", "html", "parquet", "pdf", "report", "xlsx")
CHECKERS_REPORT = "checkers-report.pdf"  # the file of the format "report"
