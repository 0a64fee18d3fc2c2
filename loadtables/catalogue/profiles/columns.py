"""The columns of a profile: those that every shape has, and the arguments of its function."""

import inspect
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated, Any, get_type_hints

from pydantic import Field, TypeAdapter
from pydantic.fields import FieldInfo

from loadtables.catalogue import limits
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.settings.base import MayRepeat, NotNegative, Positive
from loadtables.sections.shapes import has_geometry, shapes
from loadtables.sections.shapes.drawn import DRAWING

COATING_MM = 0.04  # Z275, both faces together
TOLERANCE_PERCENT = 5.0
BY_NAME = "by-name"  # in place of a shape: take it from the letter in each profile's name
SIGMA_MIDDLE = ("web_inner_mm", "web_fold_deg")  # a sigma needs just one of them
_LIKE_OWN = frozenset({"cover_mm", "strip_mm", "b3_mm", "c3_mm"})  # columns of sheeting

# Other names of the shapes, in lower case. A bare "channel" may have lips or not.
_SHAPE_WORDS = {
    "C": ("cee", "stud", "lipped channel", "lipped c", "cs"),
    "U": ("track", "runner", "plain channel", "unlipped channel", "cu"),
    "Z": ("zed", "zee", "zeta", "zetownik", "lipped z", "lipped zed", "zs"),
    "plain-Z": ("plain z", "plain zed", "plain zee", "unlipped z", "zu"),
    "sigma": ("σ", "∑"),
    "hat": ("top hat", "omega", "oméga", "hut", "hoed", "kapeluszowy"),
}
# The words for "section" that may stand beside a shape's name, as in "Z-Profil" and "perfil en C".
_SECTION_WORD = re.compile(
    r"(section|profil[eéo]?|perfil|profiel|purlin|pfette|panne|correa|płatew|gording)s?( en| a)?\b"
)


@dataclass(frozen=True, eq=False)
class ProfileColumn:
    """One column of a profile. `default` is what an empty cell means, unless it is `required`."""

    annotation: Any
    description: str = ""
    required: bool = False
    default: object = None

    @cached_property
    def adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.annotation)

    @cached_property
    def options(self) -> list[Any]:
        return annotations.options(self.annotation)


_ONE_CELL = Field(min_length=1, max_length=limits.CELL_NUMBERS)

COMMON: Mapping[str, ProfileColumn] = {
    "name": ProfileColumn(
        str,
        "With the thickness, it identifies the profile, so rows may share a name.",
        required=True,
    ),
    "shape": ProfileColumn(
        str,
        "The kind of cross-section, which decides the further columns. In `[defaults]` it may be "
        f'"{BY_NAME}", to take the C, Z or U from a code such as Z20015 or PZ20215. Or give a '
        'shape there for each family, as in { "Zed purlins" = "Z", "Floor beams" = "sigma" }.',
        required=True,
    ),
    "t_mm": ProfileColumn(
        Annotated[tuple[Positive, ...], _ONE_CELL],
        "The nominal thickness, with the metal coating. A list gives one profile for each.",
        required=True,
    ),
    "t_core_mm": ProfileColumn(
        Annotated[tuple[Positive, ...], _ONE_CELL],
        "The thickness of the bare steel, in place of t_mm. No coating is taken from it.",
    ),
    "mils": ProfileColumn(
        Annotated[tuple[Positive, ...], _ONE_CELL],
        "The thickness as SFIA designates it, such as 54, where no other is given.",
    ),
    "r_mm": ProfileColumn(
        NotNegative, "The inner radius of the bends. It may be 0.", required=True
    ),
    "coating_mm": ProfileColumn(
        NotNegative,
        f"The metal coating of both faces together: by default that of the grade, or {COATING_MM}.",
    ),
    "tolerance_percent": ProfileColumn(
        NotNegative, "The minus tolerance on the thickness.", default=TOLERANCE_PERCENT
    ),
    "grade": ProfileColumn(
        str, "A named steel, such as S350GD or S350GD+Z275. Or give fy_MPa and fu_MPa."
    ),
    "fy_MPa": ProfileColumn(Positive, "Yield strength of a carbon steel, in place of a grade."),
    "fu_MPa": ProfileColumn(Positive, "Tensile strength of a carbon steel, in place of a grade."),
    "family": ProfileColumn(
        str,
        "A group of profiles, which a table can pick by `families`, in any case of letters. Where "
        "tables do so, a profile that has no family and is in no table gives a warning.",
    ),
    "price_per_m": ProfileColumn(
        Positive, "The price of one metre, or of a square metre of sheeting, in any currency."
    ),
}


@cache
def shape_columns(shape: str) -> Mapping[str, ProfileColumn]:
    function = shapes()[shape]
    hints = get_type_hints(function, include_extras=True)
    _wall, *parameters = inspect.signature(function).parameters.values()
    return {parameter.name: _column(hints[parameter.name], parameter) for parameter in parameters}


@cache
def all_columns() -> Mapping[str, ProfileColumn]:
    """The columns of all shapes. Where shapes share a name, the first one's column stands."""
    columns = dict(COMMON)
    for shape in shapes():
        columns |= {
            key: column for key, column in shape_columns(shape).items() if key not in columns
        }
    return columns


def shape_named(written: str) -> str | None:
    """The shape that a name means, in any case and spacing; or None."""
    bare = _SECTION_WORD.sub("", written.casefold())
    return _shape_names().get(_joined(bare))


def default_shape(default: object, family: object) -> object:
    """What `shape` in `[defaults]` says of one family. None if it lists only other families."""
    if not isinstance(default, Mapping):
        return default
    wanted = str(family).casefold().split()
    return next((v for name, v in default.items() if name.casefold().split() == wanted), None)


@cache
def _shape_names() -> dict[str, str]:
    others = {_joined(word): shape for shape, words in _SHAPE_WORDS.items() for word in words}
    return others | {_joined(shape.casefold()): shape for shape in shapes()}


def _joined(words: str) -> str:
    return re.sub(r"[\s_-]", "", words)


@cache
def undrawn_columns() -> frozenset[str]:
    """The columns that only shapes without geometry have, such as a mass; and a drawing's.

    Those of `_LIKE_OWN` count too, since a range of members may have its own under their names.
    """
    sized = (shape for shape in shapes() if has_geometry(shape) and shape != DRAWING)
    drawn = {key for shape in sized for key in shape_columns(shape)}
    return frozenset(all_columns().keys() - drawn - COMMON.keys()) | _LIKE_OWN


def _column(hint: Any, parameter: inspect.Parameter) -> ProfileColumn:
    """The column for an argument. A number is positive, unless it defaults to 0 or has bounds."""
    required = parameter.default is inspect.Parameter.empty
    infos = [mark for mark in annotations.marks(hint) if isinstance(mark, FieldInfo)]
    options = annotations.options(hint)
    if any(map(annotations.is_list, options)):
        # A shape checks the length of a list that may also be one number.
        most = Field() if float in options else Field(max_length=limits.CELL_NUMBERS)
        hint = Annotated[hint, MayRepeat, most]
    elif options in ([float], [int]) and not any(info.metadata for info in infos):
        hint = Annotated[options[0], Field(ge=0) if parameter.default == 0 else Field(gt=0)]
    description = next((info.description for info in infos if info.description), "")
    return ProfileColumn(hint, description, required, None if required else parameter.default)
