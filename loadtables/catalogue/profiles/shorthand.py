"""Short ways to give a profile, written out: a designation, a bare thickness, a lip of 0."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from loadtables.catalogue.problems import InputPlace, nearest, shown
from loadtables.catalogue.profiles.columns import BY_NAME, COMMON, default_shape, shape_named
from loadtables.catalogue.profiles.designations import (
    sfia_columns,
    shape_in_name,
    thickness_of_mils,
)
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.core.units import INCH

BARE_THICKNESSES = ("t_core_mm", "mils")
# The key of a coating that follows from a bare thickness, and so need not match the grade's.
OUTSIDE_CORE = "outside_core_mm"
THICKNESSES = ("t_mm", *BARE_THICKNESSES)
_STEEL = ("grade", "fy_MPa", "fu_MPa")
WITHOUT_LIPS = {"C": "U", "Z": "plain-Z", "2C": "2U"}


def written_out(
    cells: Mapping[str, Given], defaults: Mapping[str, Given], place: InputPlace, reader: Reader
) -> dict[str, Given]:
    """A row's cells, with each short form replaced by the columns that it stands for."""
    given = dict(cells)
    name = given["name"].raw if "name" in given else None
    _shape_by_family(given, defaults, place, reader)
    if isinstance(name, str):
        _shape_by_name(given, defaults, name, place, reader)
        _designation(given, defaults, name, place)
    _bare_thickness(given, defaults, reader)
    _no_lips(given, defaults)
    return given


def implied_columns(keys: Collection[str], names: Iterable[str]) -> set[str]:
    """The columns that a range need not have, since these columns and names stand for them."""
    implied = {*keys, *(key for name in set(names) for key in sfia_columns(name))}
    return implied.union(["t_mm"] if implied.intersection(BARE_THICKNESSES) else []) - set(keys)


def _shape_by_family(
    given: dict[str, Given], defaults: Mapping[str, Given], place: InputPlace, reader: Reader
) -> None:
    listed = defaults.get("shape")
    if "shape" in given or not listed or not isinstance(listed.raw, Mapping):
        return
    family = given.get("family") or defaults.get("family")
    shape = default_shape(listed.raw, family.raw) if family else None
    if not family:
        message = "is given by family in [defaults], but the profile has none"
        cure = 'fill it in, or name its heading, as in columns = { family = "Group" }'
        reader.findings.refuse(place / "shape", f"{message}: {cure}")
    elif shape is None and family.raw is not REFUSED:
        message = f"is not given in [defaults] for the family {shown(family.raw)}"
        near = nearest(str(family.raw), listed.raw, cutoff=0.8)
        cure = f"is {shown(near)} there meant for it?" if near else "add it there"
        reader.findings.refuse(place / "shape", f"{message}: {cure}")
    # A shape that is not known is reported once, with the other defaults.
    known = isinstance(shape, str) and (shape == BY_NAME or shape_named(shape))
    given["shape"] = Given(shape if known else REFUSED, place / "shape", "shape")


def _shape_by_name(
    given: dict[str, Given],
    defaults: Mapping[str, Given],
    name: str,
    place: InputPlace,
    reader: Reader,
) -> None:
    asked = given.get("shape") or defaults.get("shape")
    if asked and asked.raw == BY_NAME:
        if not (shape := shape_in_name(name)):
            message = "is not told by the name, as it is by Z20015, PC20215 or 142 U 16"
            cure = 'give it in a column, or by family, as in shape = { "Floor beams" = "sigma" }'
            reader.findings.refuse(place / "shape", f"{message}: {cure}")
        given["shape"] = Given(shape or REFUSED, place / "shape", "shape")


def _designation(
    given: dict[str, Given], defaults: Mapping[str, Given], name: str, place: InputPlace
) -> None:
    """Fill in from an SFIA designation what the row leaves empty.

    Where the designation alone gives the depth, its sizes also come before the defaults.
    """
    if not (columns := sfia_columns(name)):
        return
    stated = {*given, *defaults}
    if "h_mm" not in stated:
        stated = {*given, *(defaults.keys() & {"r_mm"})}
    for alternatives in (THICKNESSES, _STEEL):
        if stated.intersection(alternatives):
            stated.update(alternatives)
    shape = _shape(given, defaults) if "shape" in stated else str(columns["shape"])
    if shape == columns["shape"]:
        for key in columns.keys() - stated:
            given[key] = Given(columns[key], place / "name", key, INCH if "_mm" in key else 1.0)


def _bare_thickness(given: dict[str, Given], defaults: Mapping[str, Given], reader: Reader) -> None:
    """Turn a thickness of the bare steel into `t_mm`, with a coating that leaves just that."""
    source = dict(given if given.keys() & THICKNESSES else defaults)
    for key in BARE_THICKNESSES:
        given.pop(key, None)
    bare = source.get("t_core_mm") or (None if "t_mm" in source else source.get("mils"))
    if bare is None:
        return
    cores = _thicknesses(bare, reader)
    if cores is None:
        given["t_mm"] = replace(bare, raw=REFUSED)
    elif "t_mm" not in source:
        given["t_mm"] = Given(cores, bare.place, "t_mm")
        given["coating_mm"] = Given(0.0, bare.place, OUTSIDE_CORE)
    elif nominal := _thicknesses(source["t_mm"], reader):
        coatings = [round(t - core, 3) for t, core in zip(nominal, cores, strict=False)]
        if len(nominal) == len(cores) and 0 <= min(coatings) <= max(coatings) < min(nominal) / 2:
            given["coating_mm"] = Given(max(coatings), bare.place, OUTSIDE_CORE)
        else:
            message = "is not used: it must be a little under each nominal thickness, or equal"
            reader.findings.warn(bare.place, message)


def _thicknesses(given: Given, reader: Reader) -> list[float] | None:
    """The thicknesses of a cell in mm, or None after a fault."""
    values = reader.value(COMMON[given.key].annotation, given)
    if values is REFUSED:
        return None
    return [round(thickness_of_mils(v), 6) if given.key == "mils" else v for v in values]


def _no_lips(given: dict[str, Given], defaults: Mapping[str, Given]) -> None:
    """Make a C or a Z whose lips are 0 into the shape that has none."""
    shape, merged = _shape(given, defaults), {**defaults, **given}
    lips = [merged[key].raw for key in ("c_mm", "c2_mm") if key in merged]
    if shape in WITHOUT_LIPS and "c_mm" in merged and all(_is_zero(lip) for lip in lips):
        given["shape"] = replace(merged["shape"], raw=WITHOUT_LIPS[shape])
        for key in ("lip_deg", "lip2_deg"):
            given.pop(key, None)


def _shape(given: Mapping[str, Given], defaults: Mapping[str, Given]) -> str | None:
    written = given.get("shape") or defaults.get("shape")
    return shape_named(written.raw) if written and isinstance(written.raw, str) else None


def _is_zero(raw: object) -> bool:
    return type(raw) in (int, float) and raw == 0
