"""The reader of TOML values into blocks of settings, which converts units and reports faults.

The walk follows the model's annotations, so a new setting needs nothing here.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Final, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ValidationError
from pydantic_core import ErrorDetails

from loadtables.catalogue import limits, units
from loadtables.catalogue.problems import (
    CatalogueError,
    Findings,
    InputPlace,
    advice,
    is_control,
    nearest,
    shown,
)
from loadtables.catalogue.reading import annotations, ranges
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.settings.base import MayRepeat
from loadtables.catalogue.settings.table import DeflectionLimit

# Stands for a value whose fault has been reported.
REFUSED: Final[Any] = object()

RATIO = r"^\s*(?:[Ll]|span)\s*/\s*([0-9]+(?:\.[0-9]+)?)\s*$"


@dataclass(frozen=True)
class Given:
    """A value as written. `factor` turns its numbers into the unit of `key`."""

    raw: Any
    place: InputPlace
    key: str = ""
    factor: float = 1.0

    def part(self, raw: object, place: InputPlace | None = None) -> "Given":
        return Given(raw, place or self.place, self.key, self.factor)


@dataclass
class Reader:
    """The reader of one catalogue's values. A method returns `REFUSED` after reporting a fault."""

    inputs: Inputs
    findings: Findings = field(default_factory=Findings)

    def refuse(self, given: Given, complaint: str) -> Any:
        self.findings.refuse(given.place, f"{shown(given.raw)} {complaint}")
        return REFUSED

    def keys(
        self, raw: Mapping[str, object], known: Collection[str], place: InputPlace
    ) -> dict[str, Given]:
        """A block's values by their proper keys. A misspelt key stands as `REFUSED`."""
        spellings = units.spellings(known)
        given: dict[str, Given] = {}
        for written, value in raw.items():
            if written not in spellings:
                continue
            key, factor = spellings[written]
            if key in given:
                first = next(other for other in raw if spellings.get(other, "_")[0] == key)
                self.findings.refuse(place / written, f"repeats {first}: give only one of them")
            else:
                given[key] = Given(value, place / written, key, factor)
        for written in (written for written in raw if written not in spellings):
            near = _near_key(written, known, spellings)
            hint = f"did you mean {near}?" if near else f"the keys here are {', '.join(known)}"
            self.findings.refuse(place / written, f"unknown key; {hint}")
            if near:
                given.setdefault(spellings[near][0], Given(REFUSED, place / written))
        return given

    def model(self, model: type[BaseModel], raw: Mapping[str, object], place: InputPlace) -> Any:
        """A block of settings, built from its values as they were written."""
        types = annotations.fields(model)
        given = self.keys(raw, types, place)
        values = {key: self.value(types[key], item) for key, item in given.items()}
        accepted = {key: value for key, value in values.items() if value is not REFUSED}
        all_accepted = len(accepted) == len(values)
        try:
            built = model.model_validate(accepted)
        except ValidationError as error:
            for fault in _faults(error):
                key = str(fault["loc"][0]) if fault["loc"] else ""
                if key in accepted:
                    self.fault(given[key], fault)
                elif not key and all_accepted:
                    self.findings.refuse(place, _validator_message(fault))
                elif key and key not in values:
                    self.findings.refuse(place / key, _missing_message(model, key, fault))
            return REFUSED
        return built if all_accepted else REFUSED

    def tagged(self, key: str, models: Mapping[str, type[BaseModel]], given: Given) -> Any:
        """A block of settings, built as the one of the `models` that its `key` names."""
        if not isinstance(given.raw, Mapping):
            return self.refuse(given, f"must be a block of settings, with {key} among them")
        choice = given.raw.get(key)
        if isinstance(choice, str) and choice in models:
            return self.model(models[choice], given.raw, given.place)
        if choice is None:
            self.findings.refuse(given.place / key, f"is missing; choose from {', '.join(models)}")
            return REFUSED
        word = choice if isinstance(choice, str) else shown(choice)
        self.refuse(Given(choice, given.place / key), f"is unknown; {advice(word, models)}")
        if near := nearest(word, models):
            self.model(models[near], {**given.raw, key: near}, given.place)
        return REFUSED

    def value(self, annotation: Any, given: Given) -> Any:
        """The value in the form and unit that its type wants. Pydantic then checks its bounds."""
        raw, options = given.raw, annotations.options(annotation)
        marks = annotations.marks(annotation)
        if raw is REFUSED:
            return REFUSED
        if isinstance(raw, str) and any(isinstance(mark, BeforeValidator) for mark in marks):
            return raw
        lists = [option for option in options if annotations.is_list(option)]
        others = [option for option in options if option not in lists]
        if isinstance(raw, Mapping):
            if models := [option for option in others if annotations.is_model(option)]:
                return self._one_of(models, given)
            if maps := [option for option in others if get_origin(option) in (dict, Mapping)]:
                return self._mapping(get_args(maps[0])[1], given)
        if lists and (isinstance(raw, list | Mapping) or not _takes(others, raw)):
            return self._list(lists[0], given, may_repeat=MayRepeat in marks)
        return self._scalar(others, given)

    def fault(self, given: Given, fault: ErrorDetails) -> None:
        """Report what pydantic found, in terms of what the user wrote."""
        if fault["type"] in ("value_error", "assertion_error"):
            self.findings.refuse(given.place, f"{shown(given.raw)}: {_validator_message(fault)}")
            return
        context = fault.get("ctx", {})
        if fault["type"] == "too_short":
            complaint = f"must hold at least {context['min_length']} value(s)"
        elif fault["type"] == "int_from_float":
            complaint = "must be a whole number"
        elif fault["type"] == "too_long":
            complaint = f"must hold at most {context['max_length']} value(s)"
        else:
            complaint = re.sub(r"^\w+ should", "must", fault["msg"]).replace("'", '"')
        if given.factor != 1:
            complaint += f" (as {given.key})"
        raw = given.raw
        if index := [part for part in fault["loc"] if isinstance(part, int)]:
            listed = isinstance(raw, list) and index[0] < len(raw)
            raw = raw[index[0]] if listed else fault["input"]
        self.refuse(given.part(raw), complaint)

    def name(self, name: str, place: InputPlace) -> bool:
        """Whether the name of a block or a profile can be printed."""
        if not name.strip() or len(name) > limits.NAME_CHARACTERS or any(map(is_control, name)):
            rule = f"1 to {limits.NAME_CHARACTERS} characters, none of them a control character"
            self.refuse(Given(name, place), f"cannot be a name: use {rule}")
            return False
        return True

    def _one_of(self, models: list[type[BaseModel]], given: Given) -> Any:
        if len(models) > 1 and (tag := annotations.tag(models)):
            return self.tagged(*tag, given)
        best = max(
            models, key=lambda m: len(units.spellings(annotations.fields(m)).keys() & given.raw)
        )
        return self.model(best, given.raw, given.place)

    def _mapping(self, annotation: Any, given: Given) -> Any:
        values = {
            name: self.value(annotation, given.part(raw, given.place / name))
            for name, raw in given.raw.items()
        }
        return REFUSED if REFUSED in values.values() else values

    def _list(self, option: Any, given: Given, *, may_repeat: bool) -> Any:
        types, raw = get_args(option), given.raw
        if isinstance(raw, Mapping) and annotations.is_numeric(types[0]):
            try:
                raw = ranges.expand(raw)
            except ValueError as error:
                self.findings.refuse(given.place, str(error))
                return REFUSED
        items = raw if isinstance(raw, list) else [raw]
        if len(items) > limits.LIST_ITEMS:
            return self.refuse(given, f"has more than the limit of {limits.LIST_ITEMS} values")
        fixed = len(types) > 1 and types[1] is not ...
        if fixed and len(items) != len(types):
            return self.refuse(given, f"must be a list of {len(types)} values")
        values = []
        for i, item in enumerate(items):
            place = given.place.item(i) if isinstance(item, Mapping) else given.place
            values.append(self.value(types[i if fixed else 0], given.part(item, place)))
            if values[-1] is REFUSED and raw is not given.raw:
                return REFUSED  # one message stands for the whole range
            if (
                values[-1] is not REFUSED
                and not (fixed or may_repeat)
                and values[-1] in values[:-1]
            ):
                values[-1] = self.refuse(given.part(item, place), "is listed twice: remove one")
        return REFUSED if REFUSED in values else get_origin(option)(values)

    def _scalar(self, options: list[Any], given: Given) -> Any:
        raw = given.raw
        is_number = isinstance(raw, int | float) and not isinstance(raw, bool)
        if DeflectionLimit in options and not _takes(options, raw):
            ratio = re.match(RATIO, raw) if isinstance(raw, str) else None
            if not ratio and not is_number:
                return self.refuse(given, 'must be like 200, "L/200" or { ratio = 200 }')
            return self.model(
                DeflectionLimit, {"ratio": float(ratio[1]) if ratio else raw}, given.place
            )
        if is_number and not ranges.is_finite(raw):
            return self.refuse(given, "must be a finite number")
        if is_number and (float in options or int in options):
            value = units.convert(raw, given.factor)
            doubt = limits.implausible(given.key, value)
            return self.refuse(given, doubt) if doubt else value
        if is_number and isinstance(raw, int) and str in options:
            return str(raw)
        if not _takes(options, raw):
            return self.refuse(given, _expectation(options, raw))
        if isinstance(raw, str):
            return self._text(given, names_file=Path in options)
        return raw

    def _text(self, given: Given, *, names_file: bool) -> Any:
        if len(given.raw) > limits.TEXT_CHARACTERS:
            return self.refuse(given, f"is over the limit of {limits.TEXT_CHARACTERS} characters")
        if any(is_control(c) for c in given.raw if c not in "\n\t"):
            return self.refuse(given, "holds a control character: remove it")
        try:
            return self.inputs.asset(given.raw, given.place) if names_file else given.raw
        except CatalogueError as error:
            self.findings.absorb(error)
            return REFUSED


_PLAIN: dict[object, str] = {
    float: "a number",
    int: "a whole number",
    bool: "true or false",
    str: "text in quotes",
    Path: "a file name in quotes",
}


def _takes(options: list[Any], raw: object) -> bool:
    """Whether a value is of a kind that one of the options takes. Rare types are let through."""
    kinds = {float: (int, float), int: (int, float), bool: (bool,), str: (str,), Path: (str,)}
    for option in options:
        if option in kinds:
            if type(raw) in kinds[option]:
                return True
        elif choices := annotations.literals(option):
            if any(raw == c and isinstance(raw, bool) == isinstance(c, bool) for c in choices):
                return True
        elif not annotations.is_model(option) and get_origin(option) is None:
            return True
    return False


def _expectation(options: list[Any], raw: object) -> str:
    words = [value for option in options for value in annotations.literals(option)]
    kinds = [shown(word) for word in words]
    for option in options:
        if annotations.is_model(option):
            kinds.append(f"a block with the keys {', '.join(annotations.fields(option))}")
        elif not annotations.literals(option):
            kinds.append(_PLAIN.get(option, "a block"))
    if isinstance(raw, str) and {int, float} & set(options) and re.fullmatch(r"-?\d+(\.\d+)?", raw):
        return f"must be {' or '.join(kinds)}: remove the quotation marks"
    near = nearest(raw, map(str, words)) if isinstance(raw, str) else None
    return f"must be {' or '.join(kinds)}" + (f'; did you mean "{near}"?' if near else "")


def _near_key(written: str, known: Collection[str], spellings: Collection[str]) -> str | None:
    stem, unit = units.split_unit(written)
    for key in known:
        if units.split_unit(key)[0].casefold() in (written.casefold(), stem.casefold()):
            same_unit = f"{units.split_unit(key)[0]}_{unit}"
            return same_unit if same_unit in spellings else key
    alike = [key for key in spellings if key in known or units.split_unit(key)[1] == unit]
    return nearest(written, alike)


def _faults(error: ValidationError) -> list[ErrorDetails]:
    """The first fault of each key: a union or a list would repeat itself."""
    first: dict[object, ErrorDetails] = {}
    for fault in error.errors():
        first.setdefault(fault["loc"][:1], fault)
    return list(first.values())


def _validator_message(fault: ErrorDetails) -> str:
    return str(fault.get("ctx", {}).get("error", fault["msg"]))


def _missing_message(model: type[BaseModel], key: str, fault: ErrorDetails) -> str:
    if fault["type"] != "missing":
        return _validator_message(fault)
    info = next(info for name, info in model.model_fields.items() if key in (name, info.alias))
    options = annotations.options(info.annotation)
    if info.description:
        return f"is missing. {info.description}"
    if any(map(annotations.is_list, options)):
        return "is missing: give a list"
    return f"is missing: it {_expectation(options, None)}"
