"""The page in headless Chromium. Expected values are read from `results.csv`."""

import math
import random
import re
import shutil
from contextlib import contextmanager

import polars as pl
import pytest
from playwright.sync_api import sync_playwright

import loadtables
from loadtables.reports import html
from loadtables.reports.edition import Edition
from tests.support.catalogues import C200, EXAMPLES, JOISTS, catalogue, cell, write
from tests.support.editions import build
from tests.support.released import STORED, shown
from tests.support.sheeting import EMBOSSED, declaring, sheeting

FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
MARKUP = "</script><b>&amp;\"'"
TABLE = JOISTS | {"directions": ["down"], "systems": ["1-span", "2-span"]}
TABLE |= {"deflection_limits": [300]}
PROFILES = [
    C200 | {"name": MARKUP, "h_mm": 250, "t_mm": 2.5},
    C200 | {"t_mm": [2.0, 1.5]},
    C200 | {"name": "Wide", "b_mm": 150, "t_mm": 1.0},  # b/t is beyond Table 5.1
]
RANGE = catalogue(
    title=MARKUP,
    profile=PROFILES,
    tables={"joists": TABLE, MARKUP: TABLE | {"print": {"layout": "australian"}}},
)
FIRST = '#tables [data-table="0"] article'


def content(results) -> bytes:
    return dict(html.files(Edition(results)))["catalogue.html"]


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("no chromium on PATH")
    with sync_playwright() as playwright:
        started = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        yield started
        started.close()


@pytest.fixture
def visit(browser, tmp_path):
    """Opens the page of some results. It may ask for nothing but itself, and log no error."""

    @contextmanager
    def opened(results, **options):
        path, requests, errors = tmp_path / "catalogue.html", [], []
        path.write_bytes(content(results))
        page = browser.new_page(**options)
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("pageerror", errors.append)
        page.goto(path.as_uri())
        yield page
        page.close()
        assert requests == [path.as_uri()] and not errors

    return opened


def plain(words: list[str]) -> list[str]:
    return [each.replace("\u00a0", " ") for each in words]


def find(page, span, load) -> list[str]:
    page.fill("#find-span", str(span))
    page.fill("#find-load", str(load))
    heads = page.locator("#found tbody th")
    return plain(heads.evaluate_all("cells => cells.map(cell => cell.firstChild.textContent)"))


def adequate(results, span, limit, load) -> list[str]:
    cells = results.cells.filter(table="joists", system="1-span", span_m=span, limit=limit)
    cells = cells.join(results.properties, on=["profile", "t_mm"]).sort("mass_kg_m")
    rows = cells.filter(pl.col("value") >= load).select("profile", "t_mm").rows()
    return [product(results, *row) for row in rows]


def product(results, name, t) -> str:
    """A name that comes in one thickness is a product code, and stands alone."""
    several = sum(each.name == name for each in results.catalogue.profiles) > 1
    return f"{name} × {t:.2f}" if several else name


def test_the_finder_reads_the_next_longer_span(visit, compute):
    results = compute(RANGE)
    with visit(results) as page:
        for span, read, load in (4.5, 4.5, 3.0), (4.51, 6.0, 3.0), (3.2, 4.5, 5.0), (6, 6.0, 99):
            assert find(page, span, load) == adequate(results, read, "strength", load)
        assert "No profile" in page.inner_text("#find-message")
        assert len(find(page, 4.5, 1)) == 3
        assert "want of a value: 1" in page.inner_text("#find-message")
        page.select_option("#find-limit", "L/300")
        assert not find(page, 4.5, 1)
        page.fill("#find-service", "2.5")
        assert find(page, 4.5, 1) == adequate(results, 4.5, "L/300", 2.5) != []
        assert len(find(page, 4.5, 1)) < 3
        for span, words in (6.1, "no value beyond"), (2, "no value beyond"), ("4,5", "such as 4.5"):
            assert not find(page, span, 1) and words in page.inner_text("#find-message")


def test_the_finder_takes_the_shorter_span_where_that_carries_less(visit, compute):
    results = compute(catalogue(tables={"joists": TABLE | {"spans_m": [3.0, 3.5]}}))
    results.cells[0, "value"] = 1.0  # at 3 m
    with visit(results) as page:
        assert find(page, 3.5, 1.5) and not find(page, 3.4, 1.5)


def test_the_finder_uses_the_units_and_the_decimal_sign_of_the_page(visit, compute):
    table = {key: value for key, value in TABLE.items() if key != "spans_m"}
    page_settings = {"units": "us", "decimal": "comma"}
    results = compute(catalogue(page=page_settings, tables={"a": table | {"spans_ft": [10, 14]}}))
    value = results.cells.filter(system="1-span", limit="strength")["value"][1]
    plf = math.floor(value * 68.5218)
    with visit(results) as page:
        assert find(page, 14, plf) and find(page, "12,5", plf)
        assert not find(page, 14, plf + 1) and not find(page, "12.5", 1)


ASK = """([fields, weight]) => {
  const byId = (id) => document.getElementById(id);
  for (const [name, value] of Object.entries(fields)) byId(`find-${name}`).value = value ?? "";
  byId("find-limit").selectedIndex = fields.service ? 1 : 0;
  byId("find-weight").checked = weight;
  byId("find-span").dispatchEvent(new Event("input"));
  return [...document.querySelectorAll("#found tbody tr")].map((row) => [
    row.cells[0].firstChild.textContent.replaceAll("\\u00a0", " "),
    parseFloat(row.lastChild.textContent),
  ]);
}"""
ZEDS = [
    C200 | {"name": f"Z{h}", "shape": "Z", "h_mm": h, "t_mm": [1.5, 2.0, 2.5]} for h in (150, 200)
]
ENDS = [{"t_mm": t, "end_t_mm": end} for t, end in ((1.5, 2.5), (2.0, 2.0), (2.5, 2.5))]
LAPPED = {"spans": 3, "joint": "lap", "lap_mm": 700, "rigid": True, "end_bays": ENDS}
PURLINS = JOISTS | {"systems": ["Lapped"], "deflection_limits": [200], "spans_m": [4, 5, 6, 7]}


@pytest.mark.parametrize(
    ("printing", "load_factor"),
    [({}, 1), ({"layout": "uk", "centres_m": [1.5]}, 1), ({"load_factor": 1.5}, 1.5)],
)
def test_the_finder_is_never_more_generous_than_select(visit, compute, printing, load_factor):
    tables = {"a": PURLINS | {"print": printing}}
    results = compute(catalogue(profile=ZEDS, systems={"Lapped": LAPPED}, tables=tables))
    draw, same = random.Random(1), 0
    with visit(results) as page:
        for _ in range(40):
            span = draw.choice([draw.randint(4, 7), round(draw.uniform(4, 7), 2)])
            centres, load = draw.choice([None, 0.6, 1.75]), round(draw.uniform(0.5, 4), 2)
            service, uplift = (draw.choice([None, round(load * k, 2)]) for k in (0.7, 1.2))
            depth, weight = draw.choice([None, None, 150]), draw.random() < 0.5
            fields = {"span": span, "centres": centres, "load": load, "depth": depth}
            found = dict(
                page.evaluate(ASK, [fields | {"service": service, "uplift": uplift}, weight])
            )
            exact = loadtables.select(
                results.catalogue,
                table="a",
                direction="down",
                span_m=span,
                centres_m=centres,
                load=load * load_factor,
                uplift=uplift and uplift * load_factor,
                service_load=service,
                max_depth_mm=depth,
                own_weight=weight or "layout" in printing,
            )
            rows = exact.select("profile", "t_mm", "utilisation").rows()
            used = {product(results, name, t): 100 * share for name, t, share in rows}
            assert all(percent >= used[name] - 1e-6 for name, percent in found.items())
            if isinstance(span, int):  # only rounding may then leave a profile out
                assert list(found) == [name for name in used if name in found]
                assert all(used[name] > 98 for name in used.keys() - found.keys())
                same += 0 < len(found) < 6
    assert same >= 4


def test_the_finder_takes_inches_and_psf(visit, compute):
    table = {key: value for key, value in TABLE.items() if key != "spans_m"}
    results = compute(catalogue(page={"units": "us"}, tables={"a": table | {"spans_ft": [14]}}))
    plf = results.cells.filter(system="1-span", limit="strength")["value"][0] * 68.5218
    psf = (plf - 1.4 * results.properties["mass_kg_m"][0] * 0.672) * 12 / 16
    with visit(results) as page:
        page.fill("#find-centres", "16")
        page.check("#find-weight")
        assert find(page, 14, f"{psf - 0.2:.1f}") and not find(page, 14, f"{psf + 0.2:.1f}")
        page.fill("#find-depth", "7.8")  # the profile is 7.87 in deep
        assert not find(page, 14, 1)


def test_the_finder_keeps_to_the_load_factor_of_a_residual_moment(visit, compute):
    residual = {"min_span_m": 1, "max_span_m": 2, "M_kNm_m": 1}
    down = {"M_span_kNm_m": 4, "V_kN_m": 30, "I_eff_cm4_m": 90}
    down |= {"end": [{"bearing_mm": 40, "R_kN_m": 9}]}
    down |= {"inner": [{"bearing_mm": 60, "M_kNm_m": 3, "R_kN_m": 20, "residual": residual}]}
    table = {"systems": ["2-span"], "directions": ["down"], "deflection_limits": [150]}
    source = sheeting(EMBOSSED, table, declared={"d": declaring(EMBOSSED, down=down)})
    with visit(compute(source)) as page:
        page.select_option("#find-limit", index=1)
        page.fill("#find-service", "1")
        assert find(page, 2, 1.35) and not find(page, 2, 1.3)
        assert "at least 1.35 times" in page.inner_text("#find-message")


def test_the_uk_layout_fits_a_desktop_and_its_finder_keeps_to_the_sheeting(visit):
    few = {"purlins.spans_m": [8.0], "purlins.systems": ["Lapped"], "rails.spans_m": [4.0]}
    few |= {"purlins.profiles": ["Z245"], "rails.profiles": ["Z245"]}
    purlins = loadtables.load(EXAMPLES / "z-purlins.toml", set={f"tables.{k}": few[k] for k in few})
    with visit(
        loadtables.compute(purlins, jobs=1), viewport={"width": 1366, "height": 768}
    ) as page:
        boxes = page.locator("#tables .numbers:visible")
        spare = boxes.evaluate_all("all => all.map(box => box.clientWidth - box.scrollWidth)")
        assert spare == [0]
        assert not re.search(r"\bany\b", " ".join(page.locator("#tables thead").all_inner_texts()))
        assert find(page, 8, 0.5)
        page.fill("#find-centres", "2.4")
        assert not find(page, 8, 0.5)
        assert "from 1.20 m to 2.00 m" in plain([page.inner_text("#find-message")])[0]


def test_only_unusual_checks_are_marked_and_families_are_filtered(visit, compute, tmp_path):
    profiles = [C200 | {"name": f"{k}_200", "family": k, "t_mm": 1.5} for k in ("Bee", "Ay")]
    table = TABLE | {"systems": ["1-span"], "spans_m": [0.6, 4, 5], "deflection_limits": []}
    results = compute(catalogue(profile=profiles, tables={"a": table}))
    assert results.cells["governing"].to_list()[:3] == ["shear", "bending", "bending"]
    with visit(results) as page:
        cells = page.locator("#tables article tbody td:not(.key)").all_inner_texts()
        assert [cell.lstrip("0123456789.") for cell in cells] == ["†", "", ""] * 2
        assert "unmarked bending (strength) † shear" in " ".join(
            page.inner_text("#tables .marks").split()
        )
        assert find(page, 4, 1) == ["Bee_200", "Ay_200"]
        page.select_option("#family", "Ay")
        assert set(page.locator("tbody th[scope=row]:visible").all_inner_texts()) == {"Ay_200"}
        assert find(page, 4, 1) == ["Ay_200"]
    assert not re.search(
        "loadtables|toml|engineer", shown(tmp_path / "catalogue.html"), re.IGNORECASE
    )


@pytest.mark.parametrize("name", ["catalogue-page.html", "catalogue-page.js"])
def test_a_released_page_or_script_works_with_the_other_built_in(visit, tmp_path, name):
    (tmp_path / "own").mkdir()
    shutil.copy(STORED / "look" / name, tmp_path / "own")
    path = write(tmp_path, RANGE | {"page": {"templates": "own"}})
    results = loadtables.compute(loadtables.load(path), jobs=1)
    with visit(results) as page:
        assert find(page, 4.5, 3) == adequate(results, 4.5, "strength", 3) != []
        assert not page.locator("#find-uplift:visible, #find-centres:visible").count()


def test_filters_narrow_rows_columns_and_cases(visit, compute):
    with visit(compute(RANGE)) as page:
        assert page.locator("#tables article:visible").count() == 2
        page.select_option("#filter-case", index=2)
        page.select_option("#filter-limit", "L/300")
        page.fill("#filter-profile", "c200 x 1.5")
        assert page.locator("#tables h2:visible").all_inner_texts()[0].startswith("2 spans")
        rows = page.locator("#tables tbody th[scope=row]:visible").all_inner_texts()
        assert plain(rows) == ["C200 × 1.50"]
        page.select_option("#table", index=1)
        heads = page.locator("#tables thead .over:visible").all_inner_texts()
        assert heads and all(head.startswith("C200 × 1.50") for head in plain(heads))
        page.fill("#filter-profile", "nothing")
        assert not page.locator("#tables .numbers:visible").count()


def test_a_phone_shows_what_governs_a_cell_and_why_one_is_blank(visit, compute):
    results = compute(RANGE)
    keys = {"table": "joists", "system": "1-span", "limit": "strength", "span_m": 3.0}
    with visit(results, viewport={"width": 360, "height": 700}) as page:
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        page.locator(f"{FIRST} tbody td:not(.key)").first.click()
        first = cell(results, profile=MARKUP, **keys)
        value = math.floor(first["value"] * 100) / 100
        assert first["governing"] == "bending"
        assert page.inner_text("#detail").endswith(f"{value:.2f} · bending")
        page.locator(f"{FIRST} td.noted").first.click()
        assert cell(results, profile="Wide", **keys)["note"][:12] in page.inner_text("#detail")


def test_the_page_reads_without_its_script_and_users_text_stays_text(visit, compute):
    results = compute(RANGE)
    with visit(results, java_script_enabled=False) as page:
        assert page.title() == MARKUP
        assert page.locator("#tables article:visible").count() == 4
        assert page.locator("#charts svg:visible").count() == 2
        assert "Not checked" in page.inner_text("#basis")
    assert b"</script><b>" not in content(results)


def test_a_build_writes_the_same_page_twice(tmp_path):
    for output in "one", "two":
        build(tmp_path, RANGE, "--formats", "html", output=output)
    one, two = ((tmp_path / each / "range/catalogue.html").read_bytes() for each in ("one", "two"))
    assert one == two and b"<table" in one
