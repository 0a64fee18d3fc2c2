"""The sheeting on a purlin or side rail, as a catalogue describes it. A standard takes its part."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section

# In mm: the smallest screw, No. 12, and the smallest washer that any rule for purlins is for.
_SCREW, _WASHER = 5.5, 12.7
MOST_SAG_BARS = 4


class _Block(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class CladdingSheet(_Block):
    """Trapezoidal steel sheeting, screwed to the member."""

    t_mm: float = Field(gt=0, description="The nominal thickness of the sheet.")
    coating_mm: float = Field(
        default=0.04, ge=0, description="The thickness of its metal coating, both faces together."
    )
    h_mm: float = Field(gt=0, description="Depth of the ribs.")
    pitch_mm: float = Field(gt=0, description="Distance from rib to rib.")
    trough_mm: float = Field(
        gt=0,
        description="The width of the flange that lies on the member. It must have room for a "
        "12.7 mm washer if the screws are in it; otherwise the crest must.",
    )
    I_eff_mm4_m: float = Field(
        gt=0,
        description="The effective second moment of area. It cannot exceed that of an unbuckled "
        "sheet of this depth with upright webs.",
    )
    position: Literal["positive", "negative"] = Field(
        description='"positive" means that the narrow flange lies on the member, so the trough is '
        'at most half the pitch. "negative" means that the wide flange does.'
    )
    fixed_at: Literal["trough", "crest"] = Field(
        default="trough",
        description="Where the screws are. In a crest they have saddle washers, and EN 1993-1-3 "
        "then needs `S_kN`.",
    )
    fixed_every: Literal[1, 2] = Field(
        description="1 for a screw in every rib, or 2 for a screw in every second rib."
    )
    centres_m: tuple[Annotated[float, Field(gt=0)], ...] = Field(
        min_length=1,
        description="The spacing of the members, or its least and greatest value. The shear "
        "stiffness S is found at the least spacing, and the spring C_D,C at the greatest.",
    )
    roof_width_m: float = Field(
        gt=0,
        description="The least width of the roof, measured along the ribs. It must be at least "
        "one spacing of the members.",
    )
    connection: Literal["C100", "130p"] = Field(
        default="C100",
        description='The rule for the rotational stiffness of the screwed joint. "C100" is EN '
        "1993-1-3 (10.17). It needs a row of Table 10.3, a flange up to 200 mm wide with the "
        "screws in its middle third, and a trough that takes the washer: 22 mm under a downward "
        'load and 16 mm under uplift. "130p" is the rule of 10.1.5.2. It needs screws in troughs '
        "up to 120 mm wide, at least 25 mm from both edges of the flange. Both rules need a sheet "
        "whose core is at least 0.66 mm thick.",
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
    down_mm2_N: float = Field(
        gt=0,
        description="The characteristic flexibility 1/K_A + 1/K_B under a downward load. It "
        "cannot be less than that of the web alone, clamped at its head. For a hat it is the "
        "flexibility of one brim while both are loaded.",
    )
    up_mm2_N: float = Field(gt=0, description="The same flexibility under an upward load.")


class Cladding(_Block):
    """Sheeting holds the top flange, and the bottom flange is free."""

    sag_bars: int = Field(
        default=0,
        ge=0,
        le=MOST_SAG_BARS,
        description="The number of sag bars on the free flange in each span. They are taken as "
        "rigid and equally spaced.",
    )
    analysis: Literal["tables", "line"] = Field(
        default="tables",
        description='How EN 1993-1-3 checks the free flange. "tables" follows clause 10.1.4. '
        '"line" analyses the whole line of purlins under a downward load, and adds two rules of '
        "our own: a further sag bar never lowers a value, and sheeting that is weak in shear "
        "earns part of its credit.",
    )
    fastener_mm: float | None = Field(
        default=None,
        gt=0,
        description="The distance from the centre of the web to the line of screws. EN 1993-1-3 "
        "requires it. A line outside the flat of the top flange is refused, and a cell is out of "
        "scope unless a 5.5 mm screw fits on that flat at either end of its tolerance.",
    )
    fastener_tolerance_mm: float = Field(
        default=0,
        ge=0,
        description="How far a screw may stray to either side of that line. Give it for a Z under "
        "uplift, whose sideways load k_h can be near zero by chance at one exact position.",
    )
    C_D_kNm_m: float | None = Field(
        default=None,
        ge=0,
        description="The whole rotational spring of the sheeting, per radian. 0 is safe. A spring "
        "from tests must be a characteristic value, not a mean.",
    )
    S_kN: float | None = Field(
        default=None,
        gt=0,
        description="The shear stiffness of the sheeting, for one member. Under EN 1993-1-3, with "
        "neither this nor `sheet`, the handbook states as an assumption that the sheeting meets "
        "(10.1a).",
    )
    sheet: CladdingSheet | None = Field(
        default=None,
        description="The trapezoidal sheet. EN 1993-1-3 calculates C_D and S from it unless they "
        "are given.",
    )
    tested: tuple[TestedSpring, ...] = Field(
        default=(),
        description="Characteristic springs from tests, which replace C_D for the profiles listed.",
    )
    insulation_mm: float | None = Field(
        default=None,
        ge=0,
        description="The thickness of an uncompressed glass-fibre blanket between the sheeting "
        "and the member. Only AISI S100 has a rule for it.",
    )
    source: str = Field(default="", description="The report that given or tested values come from.")
    axial_kN: float = Field(
        default=0,
        ge=0,
        description="A factored compression that acts together with every strength value.",
    )
    horizontal_kN_m: float = Field(
        default=0,
        ge=0,
        description="A factored horizontal load on an eaves beam, which acts together with every "
        "strength value, either way and at any level. It needs web cleats, and cannot be combined "
        "with `axial_kN`, `simplified`, or a table's `slope_deg` or `wall`.",
    )
    simplified: bool = Field(
        default=False,
        description="Use the simplified method of EN 1993-1-3 Annex E. It cannot be combined with "
        'sag bars, an axial force, tested springs or analysis = "line". Cells are out of scope '
        'for laps, sleeves, overhangs, unequal spans, continuous spans with pattern = "worst", '
        "and anything outside Table E.1. The profile must be a Z, C or sigma with an upright web "
        "and both lips turned inwards.",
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
