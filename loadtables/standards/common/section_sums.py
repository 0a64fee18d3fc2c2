"""The working that leads from the parts of an effective section to its properties."""

from collections.abc import Iterable

from loadtables.core.working import Working
from loadtables.sections.area import Patch, area_of
from loadtables.sections.centre_line import Point


def show_sums(
    patches: Iterable[Patch], normal: Point | None, show: Working, t: float | None = None
) -> None:
    """Show each flat with half of its bends, then ΣA, and in bending z_0 and I_eff.

    Flats of one name, as in a pair, are taken together. Levels rise whichever side is compressed.
    Given the full thickness `t`, it also shows which widths are thinner than that.
    """
    flats: dict[str, list[Patch]] = {}
    for patch in patches:
        flats.setdefault(patch.flat.name, []).append(patch)
    up = normal and (normal if max(normal, key=abs) > 0 else (-normal[0], -normal[1]))
    for name, own in flats.items():
        area, show_flat = area_of(own), show.part(name)
        if t:
            _show_widths(own, t, show_flat)
        show_flat("A", area.A, "mm²", meaning="of what counts, along the true centre line")
        if up:
            show_flat("z", area.y * up[0] + area.z * up[1], "mm", meaning="level of its centroid")
            show_flat("I_0", max(area.second_moment(up), 0.0), "mm⁴", meaning="about that level")
    total = area_of(patch for own in flats.values() for patch in own)
    show("ΣA", total.A, "mm²", meaning="sum of the parts")
    if up:
        show("z_0", total.y * up[0] + total.z * up[1], "mm", "Σ(A z) / ΣA")
        show("I_eff", total.second_moment(up), "mm⁴", "Σ(I_0 + A (z − z_0)²)")


def _show_widths(patches: list[Patch], t: float, show: Working) -> None:
    thinned = [patch for patch in patches if patch.t != t]
    full = sum(patch.end - patch.start for patch in patches if patch.t == t)
    show("b_full", full, "mm", meaning="width that counts at the full thickness")
    reduced = sum(patch.end - patch.start for patch in thinned)
    show("b_red", reduced, "mm", meaning="width that counts at a reduced one")
    t_red = sum(p.t * (p.end - p.start) for p in thinned) / reduced if reduced else t
    show("t_red", t_red, "mm", meaning="that thickness")
