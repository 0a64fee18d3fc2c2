"""How far the folds in a web make it the web of a sigma.

EN 1993-1-3 has separate values for a C and for a sigma, and does not say where one becomes the
other. They are interpolated here, so that a fold earns its credit by its size.
"""

from loadtables.core.working import SILENT, Working
from loadtables.sections.flanges import Flanges

# Of the flange's width. Such a mean inset about halves the distance from the web to the shear
# centre of a lipped channel, which is what relieves the free flange of a sigma.
_SIGMA_INSET = 0.1


def sigma_share(shape: Flanges, show: Working = SILENT) -> float:
    """The share s_Σ of a sigma's values that a web takes: 0 if it is flat, and at most 1."""
    d_m = abs(shape.legs[0].mean_inset)
    show("d_m", d_m, "mm", meaning="the area between the web and its chord, over its height")
    b = show("b", shape.top.outer, "mm", meaning="width of the top flange")
    return show("s_Σ", min(d_m / (_SIGMA_INSET * b), 1.0), "", "min(d_m / (0.1 b), 1)")
