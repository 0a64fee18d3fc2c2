"""Changed inputs in the user's own terms, as in "C200 t_mm 2.0 to 1.9"."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from loadtables.catalogue.settings.table import CASE_SETTINGS
from loadtables.core.arrays import round_significant
from loadtables.core.text import text
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.inputs import InputChange
from loadtables.reports.changes.pairing import Identity
from loadtables.reports.content.wording import Wording

_MOST_NAMES = 6
_SHORT_LIST = 4
_LONGEST_VALUE = 200


@dataclass(frozen=True)
class Decrease:
    """The decreases of one profile in one table.

    `follows_cases` says whether the table's lists of cases bear on them: some cells are gone, or
    are greatest spans.
    """

    table: str
    profile: Identity
    systems: Collection[str]
    restraints: Collection[str]
    follows_cases: bool

    def may_follow(self, change: InputChange) -> bool:
        """Whether a changed setting bears on these cells."""
        match change.key:
            case ("tables", name, key, *_):
                lists_cells = key in ("profiles", "families") or key in CASE_SETTINGS
                alters = self.follows_cases if lists_cells else change.computed
                return name == self.table and alters
            case ("systems", name, *_):
                return name in self.systems
            case ("restraints", name, *_):
                return name in self.restraints
        return change.computed


@dataclass(frozen=True, eq=False)
class Phrases:
    """The words for changed inputs. Settings stay as the catalogue writes them."""

    changes: EditionChanges
    say: Wording

    def of(self, change: InputChange) -> str:
        if not change.profiles:
            return self._setting(change)
        if change.key == ("t_mm",):
            who = self.listed(list(dict.fromkeys(name for name, _ in change.profiles)))
        else:
            who = self._profile_names(change.profiles)
        return f"{who} {self._setting(change)}"

    def engine(self) -> str | None:
        old, new = self.changes.old.about.engine, self.changes.new.about.engine
        if old == new:
            return None
        same = old.version == new.version
        before, after = (e.version + f" ({e.code[:8]})" * same for e in (old, new))
        return self.say(text("{key} {old} to {new}", key="loadtables", old=before, new=after))

    def causes(self, decrease: Decrease) -> str:
        """The changes that can have led to a decrease."""
        if decrease.table in self.changes.tables_removed:
            return self.say(text("table removed"))
        if decrease.profile in self._removed:
            return self.say(text("profile removed"))
        name, _ = decrease.profile
        shared = (
            c
            for c, only in self._setting_changes
            if only in (None, name) and decrease.may_follow(c)
        )
        causes = [
            *map(self._setting, (*self._column_changes[decrease.profile], *shared)),
            self.engine(),
        ]
        return self.listed(list(filter(None, causes)), "; ")

    def listed(self, items: Sequence[str], joint: str = ", ", most: int = _MOST_NAMES) -> str:
        if len(items) <= most:
            return joint.join(items)
        first = joint.join(items[:most])
        return self.say(text("{items} and {count:d} more", items=first, count=len(items) - most))

    def _profile_names(self, profiles: Sequence[Identity]) -> str:
        """The names of some profiles. A name alone stands for all its thicknesses."""
        if len(profiles) == self._thicknesses.total() and len(self._thicknesses) > 1:
            return self.say(text("every profile:"))
        counts = Counter(name for name, _ in profiles)
        names = (n if counts[n] == self._thicknesses[n] else f"{n} × {t}" for n, t in profiles)
        return self.listed(list(dict.fromkeys(names)))

    def _setting(self, change: InputChange) -> str:
        key, old, new = ".".join(k.removeprefix("_") for k in change.key), change.old, change.new
        if old in (None, ""):
            return self.say(text("{key} set to {new}", key=key, new=_shown(new)))
        if new in (None, ""):
            return self.say(text("{key} removed; it was {old}", key=key, old=_shown(old)))
        long = isinstance(old, list) and isinstance(new, list) and len(old + new) > 2 * _SHORT_LIST
        if long and (items := ", ".join(self._losses_and_gains(old, new))):
            return f"{key} {items}"
        whole = key != "t_mm" and all(isinstance(v, float) and v.is_integer() for v in (old, new))
        before, after = (_shown(int(value) if whole else value) for value in (old, new))
        return self.say(text("{key} {old} to {new}", key=key, old=before, new=after))

    def _losses_and_gains(self, old: list[Any], new: list[Any]) -> Iterator[str]:
        if lost := [item for item in old if item not in new]:
            yield self.say(text("loses {items}", items=_shown(lost)))
        if gained := [item for item in new if item not in old]:
            yield self.say(text("gains {items}", items=_shown(gained)))

    @cached_property
    def _thicknesses(self) -> Counter[str]:
        return Counter(profile.name for profile in self.changes.new.inputs.profiles)

    @cached_property
    def _removed(self) -> set[Identity]:
        return set(self.changes.profiles_removed)

    @cached_property
    def _setting_changes(self) -> list[tuple[InputChange, str | None]]:
        """The changed settings, each with the one profile that its block is for, or with None."""
        changes = (change for change in self.changes.inputs if not change.profiles)
        return [(change, self._profile_of(change.key)) for change in changes]

    def _profile_of(self, key: tuple[str, ...]) -> str | None:
        if len(key) < 2 or key[0] != "declared":
            return None
        bases = (side.inputs.basis for side in (self.changes.old, self.changes.new))
        names = {basis.get(key[0], {}).get(key[1], {}).get("profile") for basis in bases} - {None}
        return str(names.pop()) if len(names) == 1 else None

    @cached_property
    def _column_changes(self) -> Mapping[Identity, list[InputChange]]:
        by_profile = defaultdict(list)
        for change in self.changes.inputs:
            for profile in change.profiles if change.computed else ():
                by_profile[profile].append(change)
        return by_profile


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(round_significant(value, figures=12))
    if isinstance(value, list):
        written = f"[{', '.join(map(_shown, value))}]"
    elif isinstance(value, dict):
        written = f"{{{', '.join(f'{key} = {_shown(item)}' for key, item in value.items())}}}"
    else:
        written = f'"{value}"' if isinstance(value, str) and " " in value else str(value)
    return written if len(written) <= _LONGEST_VALUE else f"{written[:_LONGEST_VALUE]}…"
