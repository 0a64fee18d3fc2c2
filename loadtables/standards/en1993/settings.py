"""The keys of the `[design]` block that the resistances of EN 1993-1-3 depend on."""

from pydantic import Field

from loadtables.standards.en1993.effective_methods import MethodSettings


class EurocodeSettings(MethodSettings):
    """The partial factors and the options, besides the way to an effective section."""

    gamma_M0: float = Field(ge=1, le=2, description="For cross-sections; 1.0 is recommended.")
    gamma_M1: float = Field(
        ge=1, le=2, description="For member buckling and web crippling; 1.0 is recommended."
    )
    gamma_M2: float = Field(1.25, ge=1, le=2, description="For net sections and fasteners.")
    average_yield: bool = Field(
        default=False,
        description="Use the average yield strength f_ya of (3.1), with k = 7 for roll forming, "
        "where a section is fully effective. It needs f_u ≥ 1.10 f_yb.",
    )
    plastic_reserve: bool = Field(
        default=False,
        description="Use the resistance beyond first yield where a member is held all along: "
        "(6.5) for a fully effective symmetric section, and 6.1.4.2 where the tension edge yields "
        "first. It needs f_u ≥ 1.10 f_yb.",
    )
