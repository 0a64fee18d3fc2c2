"""The design thickness of strip that may be delivered thin."""


def design_thickness(t_core: float, tolerance_percent: float) -> float:
    """The thickness of which the thinnest strip reaches 95 %, as in AISI S100-16 B7.1."""
    return t_core * min((100 - tolerance_percent) / 95, 1.0)
