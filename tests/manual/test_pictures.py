"""The pictures of the shapes letter every dimension, and letter it truly."""

from xml.etree import ElementTree

import pytest

from loadtables.catalogue import units
from loadtables.catalogue.profiles.columns import shape_columns
from loadtables.sections.shapes import has_geometry, shapes
from manual import DOCS
from manual.figure import LEFT, Figure
from manual.picture import Picture

DRAWN = [shape for shape in shapes() if has_geometry(shape) and shape != "drawing"]
# A picture leaves to that of the plainer shape what the two have in common.
PLAINER = {"C": ["Z"], "Z": ["C"], "2C": ["C", "Z"], "sigma": ["C", "Z"]}
PLAINER |= {"sheet": ["tray"], "tray": ["sheet"]}
NOT_IN_A_SECTION = {"cover_mm", "strip_mm", "radii_mm"}


def lettered(shape: str) -> set[str]:
    root = ElementTree.parse(DOCS / f"images/shape-{shape}.svg").getroot()
    return {text.text.split()[0] for text in root.iterfind(".//{*}text")}


@pytest.mark.parametrize("shape", DRAWN)
def test_every_dimension_of_a_shape_is_lettered(shape):
    sizes = {column for column in shape_columns(shape) if units.split_unit(column)[1]}
    required = {name for name, column in shape_columns(shape).items() if column.required}
    assert required <= lettered(shape)
    assert sizes - NOT_IN_A_SECTION <= lettered(shape).union(*map(lettered, PLAINER.get(shape, ())))


def test_a_dimension_between_the_wrong_points_is_refused():
    figure = Figure(Picture(200, 200), "U", (100, 100), t_mm=4, h_mm=140, b_mm=60)
    figure.size("h_mm", (figure.outer(1), figure.outer(2)), LEFT)
    with pytest.raises(ValueError, match="h_mm of U is 140, but is drawn 136"):
        figure.size("h_mm", (figure.nodes[1], figure.nodes[2]), LEFT)
