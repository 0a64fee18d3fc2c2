"""Every formula that BS 5950-5 and IS 801 print, worked again from the sheet alone."""

from tests.support.columns import column
from tests.support.one_beam import BS, FREE, IS, QUARTER_POINTS, beam, in_service, profile
from tests.support.reworking import audit

C = profile("C", h=100, b=62, c=20, t=1.0, r=1.5)
STOCKY = profile("C", h=83, b=43, c=16.5, t=3.0, r=2)
U = profile("U", h=150, b=45, t=2.5, r=2)
Z = profile("Z", h=140, b=55, c=16, t=1.5, r=2, b2_mm=48, lip_deg=50)
HAT = profile("hat", h=63, b=203, t=3.0, r=2, b2_mm=21.5)
PAIR = STOCKY | {"shape": "2C", "connected": True}
SIGMA = C | {"shape": "sigma", "web_outer_mm": 22, "web_inner_mm": 36, "web_inset_mm": 8}
BEARINGS = {"end_mm": 60, "inner_mm": 100}


def beams(design):
    for row in C, U, PAIR:
        yield beam(design, row, system="2-span", supports=BEARINGS)
    for row in HAT, SIGMA, C | {"c_mm": 6}:
        yield beam(design, row)
    yield beam(design, HAT | {"b2_mm": 14.5, "h_mm": 90}, direction="up")
    yield beam(design, U | {"shape": "2U"}, restraint=FREE | {"load_at": "top"}, span=6000)
    for row in Z, U | {"shape": "Z", "b2_mm": 30}:
        yield beam(design, row, restraint=QUARTER_POINTS, system="2-span")
    yield in_service(design, Z, restraint=QUARTER_POINTS)
    for row in C, STOCKY:
        yield in_service(design, row)


def british_bearings():
    for row in U, PAIR:
        yield beam(BS, row, system="2-span", supports=BEARINGS | {"opposed": True})
    yield beam(BS, U, system="2-span", supports={"end_mm": 160, "inner_mm": 160})


def indian_outstands():
    """One in each range of 6.2 that the other profiles leave."""
    for b, f_y in (60, 350), (90, 350), (45, 200):
        yield beam(IS, profile("U", h=150, b=b, t=2.5, r=2, fy=f_y))


def columns(design):
    yield column(design, C, H=1.0, rows=None, z=20, y=5)
    yield column(design, U, H=0.6)
    yield column(design, STOCKY, H=2.8)
    yield column(design, STOCKY, H=5.0, rows=3)
    yield column(design, PAIR, q=0.5, y=5, connector_spacing_mm=300)
    yield column(design, Z, up=True, z=100, net_deduction_mm=20)


def british_columns():
    yield column(BS, HAT, rows=None, z=10)
    yield column(BS, Z, y=5, z=20)
    yield column(BS, PAIR, y=5)
    yield column(BS, PAIR, rows=None, z=20)


def sheets():
    for cell in *beams(BS), *beams(IS), *british_bearings(), *indian_outstands():
        yield cell.sheet
    for cell in *columns(BS), *columns(IS), *british_columns():
        yield cell.calculation


def test_every_printed_formula_gives_its_value():
    places = "standards/classic", "standards/bs5950", "standards/is801"
    shared = "standards/common/free_bending.py", "tables/beam/formula_buckling.py"
    assert audit(sheets(), *places, *shared) == []
