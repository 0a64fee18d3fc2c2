"""The settings for printing, `[page]` and `[tables.NAME.print]`. None changes `results.csv`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal, TypeAlias

from pydantic import Field, ValidationInfo, field_validator

from loadtables.catalogue.settings.base import Positive, Settings
from loadtables.catalogue.settings.own_pages import PlacedPage
from loadtables.core.resources import TEMPLATES

Load: TypeAlias = Literal["line", "total", "area"]

_FONTS = (".ttf", ".otf")
_LOGOS = (".png", ".jpg", ".jpeg", ".svg")
# The greatest factor that any of the standards puts on a dead load.
OWN_WEIGHT_FACTOR = 1.4


class TypefaceFiles(Settings):
    """The maker's own typeface. One variable font may be named for both weights."""

    regular: Path = Field(description="A TrueType or OpenType file in the catalogue's folder.")
    bold: Path = Field(description="The same for headings and strength values.")

    @field_validator("regular", "bold")
    @classmethod
    def _is_font(cls, font: Path) -> Path:
        if not (font.suffix.lower() in _FONTS and font.is_file()):
            raise ValueError("must be a TrueType or OpenType file, ending in .ttf or .otf")
        return font


class Page(Settings):
    """The look of the printed catalogue."""

    units: Literal["metric", "daN", "us"] = Field(
        default="metric",
        description='"daN" is metric, with daN for kN. "us" prints feet, inches, plf and '
        "psf. Notes on cells quote the standard's limits in metric units on "
        "every page.",
    )
    paper: Literal["A4", "Letter"] | None = Field(
        default=None, description="A4 by default; Letter with US units."
    )
    decimal: Literal["point", "comma"] | None = Field(
        default=None, description="The decimal sign on the pages; that of the language by default."
    )
    colour: str = Field(
        default="#17466f",
        pattern=r"^#[0-9a-fA-F]{6}$",
        description='The colour of the cover and the headings, as "#rrggbb".',
    )
    logo: Path | None = Field(
        default=None, description="A PNG, JPEG or SVG file in the catalogue's folder."
    )
    typeface: TypefaceFiles | None = Field(
        default=None,
        description="The font files of the PDF; Fira Sans by default. A font that is "
        "damaged, or marked as not to be embedded, is refused. One that is "
        "wider than Fira Sans is reduced to that width. Figures are set at "
        "one width, without kerning.",
    )
    templates: Path | None = Field(
        default=None,
        description="A folder inside the catalogue's, whose files replace the built-in "
        "templates of the same name.",
    )
    language: str = Field(
        default="en",
        description='"en"; "de", "es", "fr" or "pl", which are model-written; or the stem of a '
        "file under `languages/` in `templates`.",
    )
    section_buckling: Literal["thinnest", "all", "none"] | None = Field(
        default=None,
        description="Print effective sections, signature curves and mode shapes in the handbook: "
        "for the thinnest of each name, or for all. By default only the checker's report has them.",
    )
    data_sheets: bool = Field(
        default=False,
        description="Write a PDF for each profile's name too, in `data-sheets/`, with its "
        "drawing, its properties, its rows of each table and the design "
        "basis.",
    )
    notes: tuple[str, ...] = Field(
        default=(), description="Paragraphs of your own, printed after the design basis."
    )
    own_pages: tuple[Path | PlacedPage, ...] = Field(
        default=(),
        description="Pages of your own: Markdown files in the catalogue's folder, each with its "
        "place if that is not the front. Pages at one place keep the order of the list.",
    )

    @property
    def paper_size(self) -> Literal["A4", "Letter"]:
        return self.paper or ("Letter" if self.units == "us" else "A4")

    @field_validator("logo")
    @classmethod
    def _is_image(cls, logo: Path | None) -> Path | None:
        if logo and not (logo.suffix.lower() in _LOGOS and logo.is_file()):
            raise ValueError("must be a PNG, JPEG or SVG file")
        return logo

    @field_validator("templates")
    @classmethod
    def _is_folder(cls, templates: Path | None) -> Path | None:
        if templates and not templates.is_dir():
            raise ValueError("must be a folder")
        return templates

    @field_validator("language")
    @classmethod
    def _has_wording(cls, language: str, info: ValidationInfo) -> str:
        folders = filter(None, (TEMPLATES, info.data.get("templates")))
        known = sorted(
            {path.stem for folder in folders for path in folder.glob("languages/*.toml")}
        )
        if language not in known:
            raise ValueError(
                f"has no wording: choose from {', '.join(known)}, or put "
                f"languages/{language}.toml in a templates folder"
            )
        return language


class Print(Settings):
    """The printed form of one table: what a cell holds, and how the cells are arranged."""

    layout: Literal["standard", "uk", "australian", "german", "nordic", "us"] = Field(
        default="standard",
        description="The arrangement of a market, with the defaults usual there.",
    )
    loads: tuple[Load, ...] | None = Field(
        default=None,
        min_length=1,
        description='For members: "line" (kN/m), "total" (kN on a span), "area" (kN/m2 at each '
        'of `centres_m`). By default "area" if centres are given, else "line".',
    )
    centres_m: tuple[Positive, ...] = Field(
        default=(), max_length=12, description="Spacings of the members, for loads on an area."
    )
    load_factor: float | None = Field(
        default=None,
        ge=1,
        le=3,
        description="Divides strength values, to print permissible loads. It is refused "
        "where the standard gives allowable loads.",
    )
    deduct_own_weight: bool | None = Field(
        default=None,
        description="Take the profile's weight off downward loads. Off by default, but on in "
        "the UK layout. It is for beams and sheeting, and is never added to upward loads.",
    )
    own_weight_factor: float | None = Field(
        default=None,
        ge=1,
        le=3,
        description="The factor on own weight in a strength value: 1.4 by default, or 1 where "
        "the standard gives allowable loads. EN 1990 recommends 1.35.",
    )
    cap_deflection: bool | None = Field(
        default=None,
        description="Print no deflection value above the printed strength value. Off by "
        "default, but on in the German layout.",
    )
    decimals: int | None = Field(
        default=None,
        ge=0,
        le=4,
        description="Decimal places: 2 by default, 0 for daN and plf, 1 for psf.",
    )
    charts: Literal["first", "all", "none"] = Field(
        default="first",
        description="Load-span charts for the first system and restraint, or for all. A column "
        "table with lateral loads also gets a chart of axial force against moment for each "
        "profile.",
    )

    @property
    def shown_loads(self) -> tuple[Load, ...]:
        if self.loads:
            return tuple(dict.fromkeys(self.loads))
        if self.layout == "uk":
            return ("total", "area") if self.centres_m else ("total",)
        return ("area",) if self.centres_m else ("line",)

    @property
    def deducts(self) -> bool:
        """Whether own weight is deducted, unless on a wall. `Table.deducts` allows for that."""
        return self.layout == "uk" if self.deduct_own_weight is None else self.deduct_own_weight

    @property
    def caps(self) -> bool:
        return self.layout == "german" if self.cap_deflection is None else self.cap_deflection

    def weight_factor(self, load_basis: str) -> float:
        return self.own_weight_factor or (OWN_WEIGHT_FACTOR if load_basis == "design" else 1.0)

    def problems(self, kind: str, unit: str, load_basis: str) -> Iterator[tuple[str, str]]:
        """Faults that show only beside the table and the standard, as (key, message)."""
        if unit != "kN/m":
            for key in ("loads", "centres_m"):
                if getattr(self, key):
                    yield key, f"a {kind} table is in {unit}; only a load in kN/m can be converted"
            if self.layout in ("uk", "australian"):
                yield "layout", f"{self.layout!r} is for beams, not for a {kind} table"
            elif self.deducts and kind != "sheeting":
                yield "deduct_own_weight", f"own weight cannot be deducted in a {kind} table"
        elif "area" in self.shown_loads and not self.centres_m:
            yield "centres_m", 'the load "area" needs spacings, such as [1.2, 1.5, 1.8]'
        elif self.centres_m and "area" not in self.shown_loads:
            yield "loads", 'add "area" to use centres_m, or leave the centres out'
        if self.load_factor and load_basis == "allowable":
            yield "load_factor", "this standard gives allowable loads already: leave it out"
        if self.layout == "german" and load_basis == "design" and not self.load_factor:
            yield "load_factor", "the German layout prints permissible loads: give one, such as 1.5"
        if self.own_weight_factor and not self.deducts:
            yield "own_weight_factor", "it has no effect without deduct_own_weight = true"
