"""The sizes of the units that are not metric, and the weight of a mass."""

INCH = 25.4  # mm
FOOT = 304.8  # mm
POUND_MASS = 0.45359237  # kg
POUND_FORCE = 4.4482216152605  # N
KIP = 1e3 * POUND_FORCE  # N
GRAVITY = 9.81e-3  # kN for each kg
