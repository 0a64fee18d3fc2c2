"""Cross-sections: from a shape's dimensions to its centre line, and on to its gross properties.

Lengths are in mm. y runs parallel to the flanges, towards the tip of the top flange, and z runs
up. `Iy` is the integral of z squared.
"""
