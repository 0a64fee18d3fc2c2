"""Dimensions and section properties, gross and effective."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from loadtables.catalogue.model import Profile
from loadtables.catalogue.settings.declared import profile_list
from loadtables.core.arrays import Floats, round_down
from loadtables.core.text import Statement, Value, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.drawings import GROOVED, Shape, radius_range, shapes_of, steel_name
from loadtables.reports.chapters.tables import BLANK, lead
from loadtables.reports.content.labels import key_head
from loadtables.reports.content.units import decimals_for, split_column
from loadtables.reports.paper.flow import Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.tables.member_properties import BEARINGS


class _Listed(NamedTuple):
    """A column of `properties.csv`, with its printed symbol and the heading over that."""

    name: str
    symbol: Value
    tier: Value = ""


class _Column(NamedTuple):
    heads: tuple[str, str]
    cells: Sequence[Cell]


_DOWN, _UP = text("Bending down"), text("Bending up")
_EITHER = text("{down} / {up}", down=_DOWN, up=_UP)
_CENTROID, _SHEAR_CENTRE = text("Centroid"), text("Shear centre")
_MOMENTS, _MODULI, _RADII = text("Second moments"), text("Moduli"), text("Radii of gyration")
_TORSION, _BEARING = text("Torsion"), text("Bearing")
_WITH_DIMENSIONS = (
    _Listed("t_design_mm", "t_d"),
    _Listed("strip_mm", text("Strip width")),
    _Listed("mass_kg_m", text("Mass")),
)
_GROSS = (
    _Listed("A_mm2", "A"),
    _Listed("ey_mm", "e_y", _CENTROID),
    _Listed("ez_mm", "e_z", _CENTROID),
    _Listed("y0_mm", "y_0", _SHEAR_CENTRE),
    _Listed("z0_mm", "z_0", _SHEAR_CENTRE),
    _Listed("Iy_mm4", "I_y", _MOMENTS),
    _Listed("Iz_mm4", "I_z", _MOMENTS),
    _Listed("Iyz_mm4", "I_yz", _MOMENTS),
    _Listed("Wy_mm3", "W_y", _MODULI),
    _Listed("Wz_mm3", "W_z", _MODULI),
    _Listed("ry_mm", "i_y", _RADII),
    _Listed("rz_mm", "i_z", _RADII),
    _Listed("r_min_mm", "i_min", _RADII),
    _Listed("It_mm4", "I_t", _TORSION),
    _Listed("Iw_mm6", "I_w", _TORSION),
)
_BENT = (("I_eff_{}_mm4", "I_eff"), ("W_eff_{}_mm3", "W_eff"), ("M_{}_kNm", "M"))
_RESISTANCES = (
    _Listed("Mz_kNm", "M_z"),
    _Listed("V_kN", "V"),
    _Listed("R_end_kN", "R_e", _BEARING),
    _Listed("R_inner_kN", "R_i", _BEARING),
)


def parts(book: Book) -> Iterator[Grids]:
    yield Grids(property_frame(book), property_blocks(book))


def property_frame(book: Book) -> PageFrame:
    return PageFrame(
        book.look.heading(text("Section properties")),
        lead(book, ""),
        book.say.statements(_facts(book)),
    )


def _facts(book: Book) -> Iterator[Statement]:
    axes = text("y is parallel to the flanges. Bending down compresses the top flange.")
    yield Statement(text("Axes"), axes)
    resistances = (
        text("M and V are allowable values of the cross-section, V without a cleat.")
        if book.basis.design.load_basis == "allowable"
        else text("M and V are design resistances of the cross-section, V without a cleat.")
    )
    members = [profile for profile in book.catalogue.profiles if not profile.geometry.sheeting]
    if any(profile.drawn for profile in members):
        gross = text(
            "With the design thickness t_d. The centroid is measured from the left and the lower "
            "face, the shear centre from the centroid, and the moduli to the farther face."
        )
        yield Statement(text("Gross section"), gross)
        effective = text("A_eff is for uniform compression, and W_eff is the lesser modulus.")
        yield Statement(text("Effective section"), effective)
    elif not members and book.basis.design.load_basis == "design":
        resistances = text("M and V are design resistances of the cross-section.")
    yield Statement(text("Resistances"), resistances)
    if members and any(book.results.properties[name].count() for name in BEARINGS):
        bearings = text(
            "Web crippling of a flange that is not fastened: R_e on {end:g} mm at the end, and "
            "R_i on {inner:g} mm inside. Check it together with the moment.",
            end=BEARINGS["R_end_kN"].length,
            inner=BEARINGS["R_inner_kN"].length,
        )
        yield Statement(_BEARING, bearings)
    blocks = book.basis.declared.values()
    if declared := [each for each in blocks if any(map(each.is_for, book.catalogue.profiles))]:
        source = text(
            "For {names}, M, V, R and I_eff are not calculated where a source declares them. The "
            "tables name the values and the source.",
            names=profile_list(declared),
        )
        yield Statement(text("Declared values"), source)


def property_blocks(book: Book) -> Iterator[GridBlock]:
    """The dimensions of each shape, the properties of members, and then those of sheeting."""
    profiles, every = book.catalogue.profiles, shapes_of(book)
    for shape in every:
        columns = [*_dimensions(book, shape), *_listed(book, shape.profiles, _WITH_DIMENSIONS)]
        title = text("Dimensions of {names}", names=shape.name) if every[1:] else text("Dimensions")
        yield _block(book, title, shape.profiles, columns)
    members = [profile for profile in profiles if not profile.geometry.sheeting]
    drawn = [profile for profile in members if profile.drawn]
    if columns := _listed(book, drawn, _GROSS):
        yield _block(book, text("Gross section"), drawn, columns)
    undrawn = _WITH_DIMENSIONS[-1:] if drawn != members else ()
    effective = (*undrawn, _Listed("A_eff_mm2", "A_eff"), *_bent(book, members), *_RESISTANCES)
    if columns := _listed(book, members, effective):
        yield _block(book, text("Effective section and resistances"), members, columns)
    sheets = [profile for profile in profiles if profile.geometry.sheeting]
    gross = (each._replace(tier=text("Gross section")) for each in _GROSS)
    listed = (*_WITH_DIMENSIONS, *gross, *_bent(book, sheets), _Listed("V_kN", "V"))
    if columns := _listed(book, sheets, listed):
        width = text("Per foot of width") if book.units.us else text("Per metre of width")
        yield _block(book, width, sheets, columns)


def _block(
    book: Book, title: Value, profiles: Sequence[Profile], columns: Sequence[_Column]
) -> GridBlock:
    """A grid of some columns. Rows are ruled off by name, or by size if each has its own name."""
    cells = zip(*(column.cells for column in columns), strict=True)
    rows = [
        GridRow((p.name, book.units.thickness(p.t_mm)), line, size=book.sizes[p.name, p.t_mm])
        for p, line in zip(profiles, cells, strict=True)
    ]
    heads = key_head("profile", book.say), key_head("t_mm", book.say)
    repeats = len({profile.name for profile in profiles}) < len(profiles)
    grid = NumberGrid(heads, [column.heads for column in columns], rows, grouped=int(repeats))
    return GridBlock(grid, facts=[(book.say(title), "")])


def _dimensions(book: Book, shape: Shape) -> Iterator[_Column]:
    say, units, profiles = book.say, book.units, shape.profiles

    def lengths(tier: Value, symbol: Value, values: Sequence[float]) -> _Column:
        head = f"{say(symbol)}\n{units.unit('mm').symbol}"
        return _Column((say(tier), head), [Cell(units.dimension(value)) for value in values])

    yield from (lengths("", each.letter, each.lengths) for each in shape.letters)
    for each in (each for each in shape.letters if each.slopes):
        slopes = [Cell(f"{units.number(slope)}°") for slope in each.slopes]
        yield _Column(("", say(text("Slope of {part} to y", part=each.letter))), slopes)
    sizes = {"width": text("width"), "depth": text("depth"), "at": text("from flange")}
    for part in shape.grooved:
        for key, name in sizes.items():
            given = [profile.columns.get(f"{part}_groove_{key}_mm") for profile in profiles]
            if all(given):
                values = [value for value in given if isinstance(value, float)]
                yield lengths(text("{side}: grooves", side=GROOVED[part]), name, values)
    radii = [Cell("–".join(map(units.dimension, radius_range(profile)))) for profile in profiles]
    yield _Column(("", f"r\n{units.unit('mm').symbol}"), radii)
    if len({profile.steel for profile in profiles}) > 1:
        steels = [Cell(steel_name(book, profile).removeprefix("f_y = ")) for profile in profiles]
        yield _Column(("", say(text("Steel"))), steels)


def _rows(book: Book, profiles: Sequence[Profile]) -> pl.DataFrame:
    index = {id(profile): i for i, profile in enumerate(book.catalogue.profiles)}
    return book.results.properties[[index[id(profile)] for profile in profiles]]


def _bent(book: Book, profiles: Sequence[Profile]) -> list[_Listed]:
    """The columns for bending about y: one set where both ways are alike."""
    rows = _rows(book, profiles)
    alike = all(rows[name.format("down")].equals(rows[name.format("up")]) for name, _ in _BENT)
    tiers = {"down": _EITHER} if alike else {"down": _DOWN, "up": _UP}
    return [
        _Listed(name.format(sense), symbol, tier)
        for sense, tier in tiers.items()
        for name, symbol in _BENT
    ]


def _listed(book: Book, profiles: Sequence[Profile], listed: Sequence[_Listed]) -> list[_Column]:
    """The columns that say something of these profiles. Those of sheeting are for a unit width."""
    rows, columns = _rows(book, profiles), []
    per_width = any(profile.geometry.sheeting for profile in profiles)
    for name, symbol, tier in listed:
        repeats = name == "r_min_mm" and rows[name].equals(rows["rz_mm"])
        if repeats or not any(rows[name].to_list()):
            continue
        metric = split_column(name)[1]
        unit = book.units.unit("kg/m2" if per_width and metric == "kg/m" else metric)
        factor = unit.factor
        if per_width and metric not in ("mm", "kg/m"):
            factor /= book.units.unit("m").factor
        heads = book.say(tier), f"{book.say(symbol)}\n{unit.symbol}"
        columns.append(_Column(heads, _cells(book, rows[name].to_numpy() * factor, name)))
    return columns


def _cells(book: Book, values: Floats, name: str) -> list[Cell]:
    """The cells of one column, with the decimals that give its least value three figures."""
    metric = split_column(name)[1]
    least = np.abs(values[np.nan_to_num(values) != 0]).min()
    decimals = min(max(decimals_for(least, figures=3), 2 * (metric == "kg/m")), 5)
    if metric == "mm":
        decimals = 1 + (name == "t_design_mm") + 2 * book.units.us
    if metric in ("kN", "kNm"):
        values = round_down(values, decimals)
    reason = book.say(text("outside the limits of the standard, or not defined for this profile"))
    number, spec = book.units.number, f"z.{decimals}f"
    return [
        Cell(BLANK, note=reason) if math.isnan(value) else Cell(number(value, spec))
        for value in values.tolist()
    ]
