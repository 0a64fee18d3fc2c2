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
        default=False, description="Use f_ya of a roll-formed section where it is fully effective."
    )
    plastic_reserve: bool = Field(
        default=False,
        description="Use the resistance beyond first yield of 6.1.4, where fully held.",
    )
