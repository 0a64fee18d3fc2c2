"""The sheeting on a purlin or side rail, as a catalogue describes it. A standard takes its part."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section

# In mm: the smallest screw, No. 12, and the smallest washer that any rule for purlins is for.
_SCREW, _WASHER = 5.5, 12.7


class _Block(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class CladdingSheet(_Block):
    """Trapezoidal steel sheeting, screwed to the member."""

    t_mm: float = Field(gt=0, description="Nominal thickness.")
    coating_mm: float = Field(default=0.04, ge=0, description="Metal coating, both faces together.")
    h_mm: float = Field(gt=0, description="Depth of the ribs.")
    pitch_mm: float = Field(gt=0, description="Distance from rib to rib.")
    trough_mm: float = Field(gt=0, description="Width of the flange that lies on the member.")
    I_eff_mm4_m: float = Field(gt=0, description="Effective second moment of area.")
    position: Literal["positive", "negative"] = Field(
        description='"positive" has the narrow flange on the member.'
    )
    fixed_at: Literal["trough", "crest"] = Field(
        default="trough", description="Where the screws are. In a crest they have saddle washers."
    )
    fixed_every: Literal[1, 2] = Field(description="A screw in every rib, or in every second one.")
    centres_m: tuple[Annotated[float, Field(gt=0)], ...] = Field(
        min_length=1, description="The spacing of the members, or its least and greatest value."
    )
    roof_width_m: float = Field(gt=0, description="The least width of the roof, along the ribs.")
    connection: Literal["C100", "130p"] = Field(
        default="C100", description="The rule for the rotational stiffness of the screwed joint."
    )

    @property
    def t_core(self) -> float:
        return round(self.t_mm - self.coating_mm, 10)

    @property
    def fastener_spacing(self) -> float:
        return self.pitch_mm * self.fixed_every


class TestedSpring(_Block):
    """1/K_A + 1/K_B from tests on one profile: a free flange's movement under a line load.

    Each is a characteristic value, as `loadtables evaluate` gives it. A mean of tests is unsafe.
    """

    profile: str = Field(description="The name of the profile.")
    t_mm: float = Field(gt=0, description="Its nominal thickness.")
    down_mm2_N: float = Field(gt=0, description="The characteristic value for a downward load.")
    up_mm2_N: float = Field(gt=0, description="The characteristic value for an upward load.")


class Cladding(_Block):
    """Sheeting holds the top flange, and the bottom flange is free."""

    sag_bars: int = Field(
        default=0, ge=0, le=4, description="Equally spaced bars on the free flange of each span."
    )
    analysis: Literal["tables", "line"] = Field(
        default="tables",
        description='"tables" is EN 1993-1-3 10.1.4. "line" solves the whole line under a downward '
        "load, takes the best of this many sag bars or fewer, and interpolates for weak sheeting.",
    )
    fastener_mm: float | None = Field(
        default=None, gt=0, description="From the centre of the web to the line of screws."
    )
    fastener_tolerance_mm: float = Field(
        default=0, ge=0, description="How far to either side of that line a screw may be."
    )
    C_D_kNm_m: float | None = Field(
        default=None,
        ge=0,
        description="The whole rotational spring of the sheeting, per radian. One from tests must "
        "be a characteristic value, not a mean.",
    )
    S_kN: float | None = Field(
        default=None, gt=0, description="Shear stiffness of the sheeting, for one member."
    )
    sheet: CladdingSheet | None = Field(
        default=None, description="The sheeting, for C_D and S to be calculated where not given."
    )
    tested: tuple[TestedSpring, ...] = Field(
        default=(),
        description="Characteristic springs from tests, which replace C_D for the profiles listed.",
    )
    insulation_mm: float | None = Field(
        default=None,
        ge=0,
        description="Uncompressed glass-fibre blanket between the sheeting and the member.",
    )
    source: str = Field(default="", description="The report that given or tested values come from.")
    axial_kN: float = Field(
        default=0, ge=0, description="A compression that acts with every strength value."
    )
    horizontal_kN_m: float = Field(
        default=0,
        ge=0,
        description="A factored horizontal load on an eaves beam, either way and at any level, "
        "that acts with every strength value.",
    )
    simplified: bool = Field(
        default=False, description="Use the simplified method of EN 1993-1-3 Annex E."
    )

    @property
    def screw_lines(self) -> tuple[float, float]:
        """The least and the greatest distance from the web to a screw. It needs `fastener_mm`."""
        assert self.fastener_mm
        spread = self.fastener_tolerance_mm
        return self.fastener_mm - spread, self.fastener_mm + spread


def require_fit(cladding: Cladding, section: Section, shape: Flanges) -> None:
    """Refuse screws that do not fit the flange or the sheet, and a sheet that cannot be made."""
    if cladding.fastener_mm:
        nearest, farthest = cladding.screw_lines
        bend = section.wall.r + section.wall.t_nom / 2
        if min(nearest, shape.top.length - farthest) - bend < _SCREW / 2:
            raise OutOfScope(
                text("a screw of {d:g} mm on that line does not fit the flange's flat", d=_SCREW)
            )
    if cladding.sheet:
        _require_possible(cladding.sheet)


def _require_possible(sheet: CladdingSheet) -> None:
    # The crest is widest where the webs are upright, and the sheet is then stiffest too.
    crest, h = sheet.pitch_mm - sheet.trough_mm, sheet.h_mm
    stiffest = 1e3 * sheet.t_mm * (h**2 / 4 + 2 * h**3 / 12 / sheet.pitch_mm)
    if (sheet.trough_mm if sheet.fixed_at == "trough" else crest) < _WASHER:
        reason = text("a washer of {d:g} mm does not fit the sheet where it is screwed", d=_WASHER)
    elif sheet.position == "positive" and sheet.trough_mm > crest:
        reason = text("a trough of over half the pitch is not the sheet's narrow flange")
    elif sheet.I_eff_mm4_m > stiffest:
        reason = text("no trapezoidal sheet of this depth and thickness has so great an I_eff")
    elif sheet.roof_width_m < min(sheet.centres_m):
        reason = text("the roof is narrower than the spacing of its members")
    else:
        return
    raise OutOfScope(reason)
