"""Work that is shared to save time gives what separate work gives."""

import gc
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.catalogue.profiles.variants import geometry
from loadtables.core.checks import OutOfScope
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.signature import analysis, signature
from loadtables.mechanics.twisting_line import batches
from loadtables.standards.en1993.effective_section import effective_section
from loadtables.tables.beam import statics
from loadtables.tables.lines import designed
from tests.support import aisi
from tests.support.catalogues import EXAMPLES, catalogue, compute


@pytest.fixture(scope="module")
def zeds():
    return loadtables.load(EXAMPLES / "z-and-paired-beams.toml")


def test_section_work_is_shared_only_by_one_profile_on_one_basis(zeds):
    first, second = zeds.profiles[:2]
    subject = designed(first, zeds.basis)
    assert designed(second, zeds.basis).profile is second
    assert designed(first, zeds.basis) is subject
    other = loadtables.load(zeds.path).basis
    assert designed(first, other).basis is other


@pytest.mark.parametrize("normal", [(-1.0, 0.0), (0.0, -1.0), (-0.6, -0.8)])
def test_the_twin_of_an_effective_section_is_what_the_rules_give(zeds, normal):
    profile, columns = zeds.profiles[0], zeds.profiles[0].columns
    equal_flanges = {**columns, "b2_mm": columns["b_mm"], "c2_mm": columns["c_mm"]}
    profile = replace(profile, geometry=geometry(equal_flanges, profile.t_mm, zeds.basis.design))
    assert profile.section.line.flip == (-1.0, -1.0)
    twin = designed(profile, zeds.basis).calculated.reduced(normal)
    direct = effective_section(profile.section, profile.steel.fy, normal)
    assert vars(twin.area) == approx(vars(direct.area), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("stem", ["sigma-beams", "c-joists"])
def test_a_symmetric_section_buckles_alike_either_way_up(stem):
    section = loadtables.load(EXAMPLES / f"{stem}.toml").profiles[0].section
    normals = (0.0, -1.0), section.upright((0.0, -1.0))
    assert normals[1] == (0.0, 1.0)
    own, twin = (signature(section, normal, 210_000, 0.3) for normal in normals)
    assert twin.local.stress == approx(own.local.stress, rel=1e-7)
    assert twin.distortional.stress == approx(own.distortional.stress, rel=1e-7)
    assert section.upright((-1.0, 0.0)) == (-1.0, 0.0)


def test_a_zed_with_unequal_flanges_has_no_twin(zeds):
    assert zeds.profiles[0].section.upright((0.0, -1.0)) == (0.0, -1.0)


@pytest.mark.parametrize(
    ("size", "normal"),
    [
        (aisi.S800, (0.0, -1.0)),
        (aisi.S800 | {"shape": "2C"}, (0.0, -1.0)),
        (aisi.Z8, (0.0, -1.0)),
        (aisi.Z8, (-1.0, 0.0)),
        (aisi.Z8, (-0.6, -0.8)),
    ],
)
def test_the_shared_table_of_effective_widths_is_what_the_rules_give(size, normal):
    member = aisi.member(size, **(aisi.punchouts() if "C" in size["shape"] else {}))
    assert member.section.upright(normal) != normal
    widths = member.flexure(normal).widths
    direct = widths.at(widths.F_y * np.linspace(0.0, 1.0, 257)[1:] ** 2)
    assert approx(direct.M, rel=1e-9) == widths.table.M
    assert widths.table.second_moment == approx(direct.second_moment, rel=1e-9)


def test_no_strips_are_solved_for_a_distortional_mode_that_cannot_exist(monkeypatch):
    """With the web of a channel compressed, both lips are stretched."""
    section = loadtables.load(EXAMPLES / "c-joists.toml").profiles[0].section
    monkeypatch.setattr("loadtables.mechanics.finite_strip._MOST_STEPS", 2)
    assert analysis(section, (-1.0, 0.0), 210_000, 0.3).distortional is None
    with pytest.raises(OutOfScope, match="did not converge"):
        _ = analysis(section, (1.0, 0.0), 210_000, 0.3).distortional


@pytest.mark.parametrize(
    "system",
    [
        {"spans": 4},
        {"spans": 3, "joint": "butt", "overhang_mm": 700},
        {"spans": 3, "overhang_percent": 25, "overhangs": "one"},
        {"spans": 4, "joint": "sleeve", "sleeve_mm": 900, "rigid": True, "sleeves_at": "alternate"},
        {"spans": 5, "joint": "lap", "lap_percent": 20, "rigid": True}
        | {"end_bays": [{"t_mm": 1.5, "end_t_mm": 2.0}]},
    ],
)
def test_half_of_a_symmetric_beam_gives_what_the_whole_gives(tmp_path, monkeypatch, system):
    sizes = {"h_mm": 200, "b_mm": 66, "b2_mm": 60, "c_mm": 18}
    sheeting = {"type": "sheeting", "fastener_mm": 30, "C_D_kNm_m": 0.8}
    table = {"kind": "beam", "spans_m": [4.0, 7.0], "systems": ["s"], "restraints": ["0", "2"]}
    source = catalogue(
        profile=[{"name": "Z", "shape": "Z", "t_mm": 1.5} | sizes],
        defaults={"grade": "S350GD", "r_mm": 3},
        systems={"s": system},
        restraints={str(bars): sheeting | {"sag_bars": bars} for bars in (0, 2)},
        tables={"t": table | {"deflection_limits": [200], "supports": {"cleats": True}}},
    )
    half = compute(tmp_path, source).cells
    statics._statics.cache_clear()
    monkeypatch.setattr(Beam, "symmetric", False)
    whole = compute(tmp_path, source).cells
    statics._statics.cache_clear()
    assert half["value"].count() == 16
    assert half.equals(whole)


def test_batches_take_each_case_once_and_never_mix_groups():
    groups = np.arange(1000) % 3
    found = list(batches(groups, level=2, cases=5))
    assert sorted(np.concatenate(found)) == list(range(1000))
    assert all(len(set(groups[batch])) == 1 for batch in found)


@pytest.mark.parametrize("own", [(700, 9, 8), (0, 10, 10)])
def test_compute_gives_back_the_callers_garbage_collection(zeds, own):
    def interrupt():
        raise KeyboardInterrupt

    before = gc.get_threshold()
    gc.set_threshold(*own)
    try:
        with pytest.raises(KeyboardInterrupt):
            loadtables.compute(zeds, jobs=1, progress=interrupt)
        assert gc.get_threshold() == own
    finally:
        gc.set_threshold(*before)
