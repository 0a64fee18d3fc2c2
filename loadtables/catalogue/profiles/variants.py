"""The section that a profile's columns give, also in another thickness or turned over."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from loadtables.catalogue.model import Profile
from loadtables.catalogue.profiles.columns import shape_columns
from loadtables.sections.centre_line import ImpossibleGeometry
from loadtables.sections.flanges import flanges
from loadtables.sections.section import Section, Undrawn, Wall
from loadtables.sections.shapes import shapes
from loadtables.standards.standard import Standard

_FLANGES = (("b_mm", "b2_mm"), ("c_mm", "c2_mm"), ("d_mm", "d2_mm"), ("lip_deg", "lip2_deg"))


def geometry(
    columns: Mapping[str, Any], t_nom: float, design: Standard | None
) -> Section | Undrawn:
    """The section that some columns give at a nominal thickness. Raises `ImpossibleGeometry`."""
    t_core = round(t_nom - columns["coating_mm"], 10)
    if t_core < t_nom / 2:
        raise ImpossibleGeometry("coating_mm", "the coating must be under half the thickness")
    t, rounded = t_core, True
    if design:
        t = design.design_thickness(t_core, columns["tolerance_percent"])
        rounded = design.corners == "rounded"
    arguments = {key: columns[key] for key in shape_columns(columns["shape"]) if key in columns}
    wall = Wall(t_nom, t_core, t, columns.get("r_mm") or 0.0, rounded)
    return shapes()[columns["shape"]](wall, **arguments)


def label(profile: Profile) -> str:
    """The name and the thickness, which together identify a profile."""
    return f"{profile.name} at t = {profile.t_mm!r} mm"


def in_thickness(profile: Profile, t_mm: float, design: Standard) -> Profile:
    columns = {**profile.columns, "t_mm": t_mm}
    return replace(profile, t_mm=t_mm, geometry=geometry(columns, t_mm, design), columns=columns)


def nests(profile: Profile) -> bool:
    """Whether a profile is a single Z, whatever shape drew it."""
    if profile.geometry.shape == "Z":
        return True
    shape = flanges(profile.section) if profile.drawn else None
    return shape is not None and shape.form == "zed"


def turned_over(profile: Profile, design: Standard) -> Profile | None:
    """A Z with its flanges exchanged, or None if they are alike."""
    columns: dict[str, Any] = dict(profile.columns)
    if "start_deg" in columns:
        columns["start_deg"] = (columns["start_deg"] + 180) % 360
        turned = replace(profile, geometry=geometry(columns, profile.t_mm, design), columns=columns)
        return None if profile.section.line.flip else turned
    unequal = [(a, b) for a, b in _FLANGES if b in columns and columns[b] != columns[a]]
    if not unequal:
        return None
    for top, bottom in unequal:
        columns[top], columns[bottom] = columns[bottom], columns[top]
    return replace(profile, geometry=geometry(columns, profile.t_mm, design), columns=columns)
