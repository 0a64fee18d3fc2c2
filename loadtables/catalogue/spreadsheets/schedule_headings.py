"""The headings of a schedule of members: `Mark`, `Span (mm)`, `Last [kN/m²]`, `max_depth_mm`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from loadtables.catalogue import units
from loadtables.catalogue.problems import nearest
from loadtables.catalogue.spreadsheets.cell_text import unit_factor, words

LOADS = ("load", "service_load", "uplift")
# The keys under which a load is read: on a length, on an area, or along the member.
LOAD_KEYS = ("load_kN_m", "load_kN_m2", "load_kN")

# Each column, by the keyword of `select` that it gives. English comes first, and then German,
# French, Polish and Spanish, which are model-written.
_HEADINGS = {
    "mark": "mark, member, member mark, piece mark, ref, reference, id, name, item, label, pos, "
    "position, bauteil, repère, poz, pozycja, element, marca",
    "quantity": "quantity, qty, no off, number off, count, pcs, anzahl, stück, stk, menge, "
    "quantité, qté, ilość, szt, cantidad",
    "table": "table, tabelle, tableau, tabela, tabla",
    "span_m": "span, bay, span length, height, stützweite, spannweite, portée, "
    "rozpiętość, luz, vano",
    "centres_m": "centres, centers, spacing, crs, ctrs, cc, oc, tributary width, load width, "
    "abstand, achsabstand, entraxe, rozstaw, separación",
    "load": "load, design load, factored load, ultimate load, uls, uls load, load uls, gravity, "
    "gravity load, down, downward load, strength, strength load, area load, line load, udl, "
    "pressure, last, bemessungslast, auflast, charge, charge elu, obciążenie, "
    "obciążenie obliczeniowe, carga, carga elu",
    "service_load": "service load, service, serviceability load, sls, sls load, load sls, "
    "unfactored load, deflection load, working load, gebrauchslast, charge de service, "
    "charge els, obciążenie charakterystyczne, carga de servicio, carga els",
    "uplift": "uplift, uplift load, wind uplift, net uplift, uls uplift, uplift uls, "
    "design uplift, factored uplift, up, upward load, suction, wind suction, sog, windsog, "
    "soulèvement, ssanie, succión",
    "limit": "limit, deflection limit, defl limit, deflection, durchbiegung, grenzwert, limite, "
    "flèche, ugięcie, flecha",
    "max_depth_mm": "greatest depth, max depth, maximum depth, depth max, depth limit, depth, "
    "h max, max höhe, bauhöhe, hauteur max, wysokość maks, canto máximo",
    "system": "system, système, schemat, sistema",
    "restraint": "restraint, restraints, bracing, halterung, maintien, stężenie, arriostramiento",
    "direction": "direction, richtung, sens, kierunek, sentido",
    "own_weight": "own weight, self weight, add own weight, eigengewicht, poids propre, "
    "ciężar własny, peso propio",
}
# What may follow a heading that has no unit, as in "Limit (L/n)" or "Qty (pcs)".
_HARMLESS = {
    "limit": ("l", "l_n", "l_x", "span", "span_n", "ratio", "1_n"),
    "quantity": ("pcs", "no", "nr", "off", "stk", "szt"),
    "own_weight": ("y_n", "yes_no"),
    "mark": ("no", "nr"),
}
_LOAD_UNITS = {"knm2": "kn_m2", "knm": "kn_m", "kn": "kn", "kpa": "kpa"}  # however they are spaced
_SEARCHED_ROWS = 50


class ScheduleColumn(NamedTuple):
    """What a heading means. `unit` is what follows its name, in `words`; it may be no unit."""

    key: str
    unit: str = ""

    @property
    def number_keys(self) -> Sequence[str]:
        """The keys, each ending in a unit, under which its numbers may be read; none for text."""
        if self.key in LOADS:
            return LOAD_KEYS
        return (self.key,) if units.split_unit(self.key)[1] else ()

    @property
    def example(self) -> str:
        """A heading that would be understood."""
        name, unit = units.split_unit(self.key)
        unit = "kN/m2" if self.key in LOADS else "L/n" if self.key == "limit" else unit
        return name.replace("_", " ").capitalize() + (
            f" ({unit.replace('_', '/')})" if unit else ""
        )

    @property
    def is_understood(self) -> bool:
        """Whether all of the heading is. `Uplift (kg)` and `Deflection (mm)` are not."""
        harmless = self.unit in ("", *_HARMLESS.get(self.key, ()))
        return harmless or any(unit_factor(self.unit, key) for key in self.number_keys)


class ScheduleHeadings:
    """The headings that a schedule may have. `axes` are the further axes of its tables."""

    def __init__(self, axes: Iterable[str]) -> None:
        named = {key: listed.split(", ") for key, listed in _HEADINGS.items()}
        named |= {axis: [units.split_unit(axis)[0]] for axis in axes}
        self._keys: Mapping[str, str] = {
            words(name).replace("_", ""): key for key, names in named.items() for name in names
        }
        self._names = {name: key for key, names in named.items() for name in names}

    def meaning(self, heading: str) -> ScheduleColumn | None:
        """The column that the first words of a heading name."""
        parts = words(heading[:100]).split("_")
        for cut in range(len(parts), 0, -1):
            if key := self._keys.get("".join(parts[:cut])):
                rest = "_".join(parts[cut:]).removeprefix("in_")
                return ScheduleColumn(key, _LOAD_UNITS.get(rest.replace("_", ""), rest))
        return None

    def understood(self, heading: str) -> ScheduleColumn | None:
        meant = self.meaning(heading)
        return meant if meant and meant.is_understood else None

    def resembled(self, heading: str) -> tuple[str, str] | None:
        """The key and the name of the column that a heading is close to, if there is one."""
        parts = words(heading[:100]).split("_")
        for cut in range(len(parts), 0, -1):
            rest = ScheduleColumn("load", "_".join(parts[cut:]))
            if rest.is_understood or rest._replace(key="span_m").is_understood:
                near = nearest(" ".join(parts[:cut]), self._names, cutoff=0.82)
                if near:
                    return self._names[near], near
        return None

    def find_header(self, rows: Sequence[Sequence[str]]) -> tuple[int, int]:
        """The index of the row that names the most columns, and their number."""
        named = ({m.key for m in map(self.understood, row) if m} for row in rows[:_SEARCHED_ROWS])
        counts = [len(keys) for keys in named] or [0]
        return counts.index(max(counts)), max(counts)
