"""From the lines and arcs of a drawing to a shape and its columns.

`edges` joins them into a path, `corners` finds its straights and bends, `strip` takes the centre
line of an outline, and `naming` recognises the shape. A point is the complex number y + iz, in mm.
"""
