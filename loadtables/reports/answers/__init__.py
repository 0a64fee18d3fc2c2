"""What `select` and `explain` print. It is in English, like the working of the checks.

    choice       a selection as text, as JSON and as a frame
    calculation  the sheet of one cell, and its JSON      inputs   what stands above its checks
    working      steps without their repeats              plain    the sheet as text
    pages        the sheet as HTML and PDF                figures  its drawings
    numbers      how each kind of number is rounded       result   the sheet, for the API

Both commands must answer at once, so polars and the renderer are imported only where needed.
"""
