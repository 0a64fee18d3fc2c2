"""Work that is shared to save time gives what separate work gives."""

import gc
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.catalogue.profiles.variants import geometry
from loadtables.mechanics.signature import signature
from loadtables.mechanics.twisting_line import batches
from loadtables.standards.en1993.effective_section import effective_section
from loadtables.tables.lines import designed
from tests.support.catalogues import EXAMPLES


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
