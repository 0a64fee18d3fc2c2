"""Profiles from DXF files. The reference is the named shape from which each was drawn."""

import math
from random import Random

import pytest

import loadtables
from loadtables.catalogue import limits
from loadtables.reports.changes.inputs import record
from loadtables.sweep.keys import digest
from tests.support.catalogues import C200, JOISTS, catalogue, write
from tests.support.drawings import (
    centre_line,
    document,
    outline,
    random_drawing,
    random_profile,
    run_of,
)
from tests.support.refusals import refusals, without

ROW = {"name": "P", "shape": "drawing", "drawing": "p.dxf", "t_mm": 2.0, "grade": "S350GD"}
# The top lip's tip is at the origin, the top flange at y = 19, and the web at x = -68.
CEE = run_of(C200, 2.0)
LINE, OUTLINE = centre_line(*CEE, 2.0, 3.0), outline(*CEE, 2.0, 3.0)
KINDS = pytest.mark.parametrize("kind", [centre_line, outline])


def saved(folder, drawing, row=ROW, **blocks):
    (document(drawing) if isinstance(drawing, list) else drawing).saveas(folder / "p.dxf")
    return write(folder, catalogue(profile=[row], **blocks))


def read(folder, drawing, row=ROW, **blocks):
    return loadtables.load(saved(folder, drawing, row, **blocks))


def assert_columns(profile, **wanted):
    assert {key: profile.columns.get(key) for key in wanted} == pytest.approx(wanted, abs=0.002)


def assert_is_c200(loaded):
    assert_columns(loaded.profiles[0], **without(C200, "name"))
    assert not loaded.warnings


def moved(edges, point, by):
    def move(each):
        return each + by if abs(each - point) < 1e-6 else each

    return [(move(start), move(end), sweep) for start, end, sweep in edges]


@KINDS
def test_random_drawings_have_the_values_of_the_named_shapes(tmp_path, compute, kind):
    random, named, drawn = Random(kind.__name__), [], []
    for i, shape in enumerate(["C", "Z", "sigma", "hat"] * 2):
        columns = random_profile(shape, random)
        random_drawing(columns, kind, random).saveas(tmp_path / f"{i}.dxf")
        named.append(columns | {"name": f"P{i}", "grade": "S350GD"})
        drawn.append(ROW | {"name": f"P{i}", "drawing": f"{i}.dxf", "t_mm": columns["t_mm"]})
    tables = {"joists": JOISTS | {"spans_m": 2.5, "deflection_limits": 200}}
    ours, theirs = (compute(catalogue(profile=rows, tables=tables)) for rows in (drawn, named))
    assert [p.geometry.shape for p in ours.catalogue.profiles] == [p["shape"] for p in named]
    assert theirs.cells["value"].count() > 0.7 * len(theirs.cells)
    values, wanted = (each.cells["value"].to_numpy() for each in (ours, theirs))
    assert values == pytest.approx(wanted, rel=5e-3, nan_ok=True)


@KINDS
def test_returns_and_grooves_are_measured(tmp_path, kind):
    # The groove's sides are 3-4-5 triangles: 24 wide and 9 deep on the outer face, on which each
    # is 15 long. Its outer length is to the other face at the apex.
    slope, side = math.degrees(math.atan2(3, 4)), 15 + 2.0 * 3 / 4
    groove = [(88, slope), (side, -2 * slope), (side, slope), (88, 90)]
    run = [(12, 90), (25, 90), (80, 90), *groove, (80, 90), (25, 90), (12, 0)]
    (profile,) = read(tmp_path, kind(0, run, 2.0, 2.0, 4)).profiles
    assert_columns(profile, shape="C", h_mm=200, b_mm=80, c_mm=25, d_mm=12, r_mm=2)
    assert_columns(profile, web_groove_width_mm=24, web_groove_depth_mm=9)


@KINDS
@pytest.mark.parametrize(
    ("start", "lengths", "angles"),
    [(75, [20, 70, 200, 65, 20], [90, 105, 90, 90]), (0, [12, 6, 60, 150, 50], [90, 90, 90, 90])],
    ids=["eaves beam", "hem"],
)
def test_any_other_profile_is_the_polyline_that_was_drawn(tmp_path, kind, start, lengths, angles):
    run = list(zip(lengths, [*angles, 0], strict=True))
    (drawn,) = read(tmp_path, kind(start, run, 2.0, 1.0)).profiles
    written = {"shape": "polyline", "lengths_mm": lengths, "angles_deg": angles, "start_deg": start}
    row = without(ROW, "drawing") | written | {"r_mm": 1}
    (polyline,) = loadtables.load(write(tmp_path, catalogue(profile=[row]))).profiles
    assert drawn.geometry.shape == "polyline"
    for name in "A", "Iy", "Iz":
        ours, theirs = (getattr(each.section.gross, name) for each in (drawn, polyline))
        assert ours == pytest.approx(theirs, rel=1e-4)


@KINDS
@pytest.mark.parametrize(("shape", "turn"), [("U", 90), ("plain-Z", -90)])
def test_profiles_without_lips_are_named(tmp_path, kind, shape, turn):
    edges = kind(180, [(50, 90), (150, turn), (45, 0)], 2.0, 3.0)
    assert_columns(read(tmp_path, edges).profiles[0], shape=shape, h_mm=150, b_mm=50, b2_mm=45)


@KINDS
def test_sharp_corners_take_r_mm_and_one_facet_is_a_bend(tmp_path, kind):
    assert_is_c200(read(tmp_path, kind(*CEE, 2.0, None), ROW | {"r_mm": 3}))
    assert_is_c200(read(tmp_path, kind(*CEE, 2.0, 3.0, 1)))


def test_facets_outside_an_arc_give_its_radius(tmp_path):
    facet = 2 * 4 * math.tan(math.radians(15))  # tangents to a centre line of radius 4
    run = [(facet, 30), (facet, 30)]
    lengths = (15 + facet / 2, 60 + facet, 190 + facet, 60 + facet)
    run = [*(each for length in lengths for each in [(length, 30), *run]), (lengths[0], 0)]
    assert_is_c200(read(tmp_path, centre_line(90, run, 0.0, None)))


def test_an_outline_gives_its_thickness_and_keeps_its_outside_in_others(tmp_path):
    assert_is_c200(read(tmp_path, OUTLINE, without(ROW, "t_mm")))
    thin, _ = read(tmp_path, OUTLINE, ROW | {"t_mm": [1.5, 2.0]}).profiles
    assert_columns(thin, t_mm=1.5, h_mm=200, r_mm=3)
    thin, _ = read(tmp_path, LINE, ROW | {"t_mm": [1.5, 2.0]}).profiles
    assert_columns(thin, t_mm=1.5, h_mm=199.5, r_mm=3.25)


def test_defaults_for_other_shapes_do_not_alter_a_drawing(tmp_path):
    loaded = read(tmp_path, LINE, defaults={"b2_mm": 60, "d_mm": 10, "r_mm": 5})
    assert_columns(loaded.profiles[0], b2_mm=None, d_mm=0, r_mm=3)
    assert "inner radius of 3 mm at t = 2 mm, which is used, and not r_mm = 5" in str(
        loaded.warnings
    )


def test_what_else_is_on_the_sheet_is_passed_over(tmp_path):
    drawing = document([*OUTLINE, *OUTLINE[:2]])
    space = drawing.modelspace()
    space.add_text("C200")
    space.add_linear_dim((0, 40), (-69, 20), (1, 20)).render()
    space.add_circle((0, 0), 5, {"layer": drawing.layers.add("Notes").dxf.name})
    drawing.layers.get("Notes").freeze()
    assert_is_c200(read(tmp_path, drawing))
    frame = [(-300, -300), (300, -300), (300, 300), (-300, 300)]
    space.add_lwpolyline(frame, close=True, dxfattribs={"layer": "Frame"})
    assert "2 separate figures" in refusals(saved(tmp_path, drawing))[0]
    path = saved(tmp_path, drawing, ROW | {"drawing_layer": "0"})
    drawing.saveas(tmp_path / "p.dxf", fmt="bin")
    assert_is_c200(loadtables.load(path))


def test_a_profile_on_its_side_is_loaded_so_until_it_is_turned(tmp_path):
    lying = [(start * 1j, end * 1j, sweep) for start, end, sweep in LINE]
    loaded = read(tmp_path, lying)
    assert loaded.profiles[0].section.depth == pytest.approx(70, abs=0.01)
    assert "drawing_turn_deg = 90 would stand it up as a C" in str(loaded.warnings)
    assert_is_c200(read(tmp_path, lying, ROW | {"drawing_turn_deg": 270}))


def test_blocks_within_blocks_are_placed(tmp_path):
    drawing = document([])
    inner, outer = drawing.blocks.new("inner"), drawing.blocks.new("outer")
    (top,) = document([(a / 2j, b / 2j, s) for a, b, s in LINE[:4]], entity="POLYLINE").modelspace()
    inner.add_foreign_entity(top)
    outer.add_blockref("inner", (0, 50), {"rotation": 90})
    drawing.modelspace().add_blockref("outer", (0, -100), {"xscale": 2, "yscale": 2, "zscale": 2})
    for entity in document(LINE[4:]).modelspace():
        drawing.modelspace().add_foreign_entity(entity)
    assert_is_c200(read(tmp_path, drawing))


def test_stated_units_overrule_the_files_with_a_warning(tmp_path):
    drawing = document(LINE)
    drawing.units = 1
    loaded = read(tmp_path, drawing, ROW | {"drawing_units": "mm"})
    assert_columns(loaded.profiles[0], h_mm=200)
    assert "is read in mm, as drawing_units says, though it states in" in str(loaded.warnings)


def test_a_polyline_with_faceted_corners_is_told_its_named_shape(tmp_path):
    # Each chamfer is the chord of a centre line of radius 4, and the lengths are outer ones.
    margin, row = 2 * math.tan(math.pi / 8), without(ROW, "drawing") | {"shape": "polyline"}
    lip, facet = 15 + margin / 2, 4 * math.sqrt(2) + margin
    lengths = [lip, facet, 60 + margin, facet, 190 + margin, facet, 60 + margin, facet, lip]
    row |= {"lengths_mm": lengths, "angles_deg": [45] * 8, "start_deg": 90, "r_mm": 0}
    (warning,) = loadtables.load(write(tmp_path, catalogue(profile=[row]))).warnings
    wanted = 'write shape = "C", h_mm = 200, b_mm = 70, c_mm = 20, lip_deg = 90, r_mm = 3'
    assert warning.message.endswith(wanted)


def test_a_spreadsheet_names_drawings_from_its_own_folder(tmp_path):
    (folder := tmp_path / "range").mkdir()
    document(OUTLINE, unit=None).saveas(folder / "c.dxf")
    rows = "name,shape,Drawing,drawing_units,grade\nP,drawing,c.dxf,mm,S350GD\n"
    (folder / "range.csv").write_text(rows)
    loaded = loadtables.load(write(tmp_path, catalogue(profile=[], profiles="range/range.csv")))
    assert_is_c200(loaded)
    assert "range/c.dxf" in loaded.fingerprints


def test_a_column_of_drawing_numbers_stays_the_users_own(tmp_path):
    (tmp_path / "range.csv").write_text("name,h_mm,Drawing\nP,200,DWG-17\n")
    source = catalogue(profile=[], profiles="range.csv", defaults=C200)
    assert loadtables.load(write(tmp_path, source)).profiles[0].extra == {"Drawing": "DWG-17"}


def test_a_changed_drawing_changes_the_cache_key_and_the_record(tmp_path):
    old = read(tmp_path, LINE)
    new = read(tmp_path, centre_line(*run_of(C200 | {"c_mm": 18}, 2.0), 2.0, 3.0))
    assert digest(old.profiles) != digest(new.profiles) and old.fingerprints != new.fingerprints
    before, after = (record(each)["profiles"][0]["columns"] for each in (old, new))
    assert {key for key in before if before[key] != after[key]} == {"c_mm", "drawing"}


ZIGZAG = [(complex(i, i % 2) / 4, complex(i + 1, 1 - i % 2) / 4, 0) for i in range(2001)]
STEEP = [(start * 10, end * 10, 0) for start, end, _ in ZIGZAG[:150]]
SHARP = outline(*CEE, 2.0, None)
FAULTS = {
    "gap": (LINE[:3] + LINE[4:], {}, "has a gap of 5.66 mm between (-6"),
    "gap in an outline": (OUTLINE[:4] + OUTLINE[5:], {}, "is an outline with a gap of 190 mm"),
    "branch at an end": ([*LINE, (LINE[4][0], -90 + 15j, 0)], {}, "branch at (-68.00, 15.00)"),
    "branch in a line": ([*LINE, (-68 - 50j, -40 - 50j, 0)], {}, "branch at (-68.00, -50.00)"),
    "uneven": (moved(SHARP, -69 + 20j, -0.3), {"r_mm": 3}, "uneven in thickness: it is 2.3 mm"),
    "uneven bend": (
        [*outline(*CEE, 2.0, 5.0)[:10], *OUTLINE[10:]],
        {},
        "uneven in thickness: it is 2.83 mm in the bend",
    ),
    "other thickness": (OUTLINE, {"t_mm": 2.5}, "is drawn 2 mm thick, but t_mm is 2.5"),
    "no thickness": (LINE, {"t_mm": None}, "give t_mm for a centre line"),
    "no radius": (SHARP, {}, "has a sharp corner at ("),
    "inner face": (centre_line(*CEE, 2.0, -0.5), {}, "has a radius of 0.5 mm at"),
    "not tangent": (moved(LINE, 0j, 3), {}, "not tangent to its neighbour at (0.00, 15.00)"),
    "tube": (centre_line(0, [(50, 90)] * 3 + [(50, 0)], 0, None), {}, "is closed, but is not"),
    "crossing": (
        centre_line(0, [(80, 90), (40, 90), (40, 90), (80, 0)], 2.0, 3.0),
        {},
        "crosses segment",
    ),
    "wrong units": ([(a / 25.4, b / 25.4, s) for a, b, s in LINE], {}, "is 7.79528 mm across"),
    "layer": (LINE, {"drawing_layer": "{Steel}"}, 'no lines on the layer "{Steel}"; choose from 0'),
    "empty": ([], {}, "holds no line, arc or polyline"),
    "too many lines": (ZIGZAG, {}, "more than the limit of 2000 lines and arcs"),
    "too many bends": (STEEP, {"t_mm": 0.5}, "more than the limit of 100 straights"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_refused_with_its_place_and_cause(tmp_path, fault):
    edges, columns, message = FAULTS[fault]
    row = {key: value for key, value in (ROW | columns).items() if value}
    drawing = document(edges, entity="LWPOLYLINE" if "too many" in fault else "LINE")
    (problem,) = refusals(saved(tmp_path, drawing, row))
    assert problem.startswith('range.toml, profile 1 (P), drawing: "p.dxf" ') and message in problem


def test_a_file_without_units_or_without_a_header_is_refused(tmp_path):
    path = saved(tmp_path, document(LINE, unit=None))
    assert "has no units" in refusals(path)[0]
    line = "0\nLINE\n8\n0\n10\n0\n20\n0\n11\n0.1\n21\n0\n"
    (tmp_path / "p.dxf").write_text(f"0\nSECTION\n2\nENTITIES\n{line}0\nENDSEC\n0\nEOF\n")
    assert "has no units" in refusals(path)[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"AC1032\0\0", "is a DWG file"),
        (b"0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n{", "is damaged, or is no DXF file"),
        (b"0" * (limits.DRAWING_BYTES + 1), "and the limit is 2 MB"),
    ],
    ids=["DWG", "cut short", "too large"],
)
def test_a_file_that_cannot_be_read_is_refused(tmp_path, content, message):
    (tmp_path / "p.dxf").write_bytes(content)
    assert message in refusals(write(tmp_path, catalogue(profile=[ROW])))[0]


def test_a_spline_and_a_block_in_itself_are_refused(tmp_path):
    drawing = document(LINE)
    drawing.modelspace().add_spline([(5, 6), (9, 9), (20, 4)])
    assert "curve of type SPLINE at (5.00, 6.00)" in refusals(saved(tmp_path, drawing))[0]
    drawing.blocks.new("loop").add_blockref("loop", (0, 0))
    drawing.modelspace().add_blockref("loop", (0, 0))
    assert "has a block that holds itself" in refusals(saved(tmp_path, drawing))[0]
