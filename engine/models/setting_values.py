"""A setting's value as a script holds it, and as it is typed after `--set`."""

import math
from collections.abc import Iterable, Mapping
from enum import Enum
from itertools import groupby
from typing import Any, get_args, get_origin

import numpy as np

from engine.base.problems import InputError, SettingPath, one_of
from engine.base.text import exact, shortened, tr, year_ranges
from engine.base.years import parse_years
from engine.models.jjm.edits import SET_FIELDS, steps_in
from engine.models.jjm.settings import AgeStep, Step

_NONE = "none"
_FLAGS = {"yes": True, "true": True, "on": True, "1": True, "no": False, "false": False, "off": False, "0": False}


def is_set_number(path: SettingPath) -> bool:
    """Sets are counted from 0 but shown from 1."""
    return len(path) > 2 and path[-3] == "regimes" and path[-1] in SET_FIELDS


def to_script(path: SettingPath, value: Any) -> Any:
    """Steps become a dict of each year's sigma, or of each age's M."""
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, tuple):
        if any(isinstance(item, Step | AgeStep) for item in value):
            return dict(tuple(vars(step).values()) for step in value)
        return list(value)
    return value + 1 if is_set_number(path) else value


def as_text(value: Any) -> str:
    """Of what `to_script` gives, in the form that `from_script` reads back."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or value in ([], ""):
        return _NONE
    if isinstance(value, dict):
        groups = [(year_ranges(keys).split(), own) for own, keys in groupby(value, key=value.__getitem__)]
        return " ".join(f"{span}:{exact(own)}" for spans, own in groups for span in spans)
    if isinstance(value, list):
        return year_ranges(value) if all(isinstance(item, int) for item in value) else " ".join(map(exact, value))
    return exact(value) if isinstance(value, float) else str(value)


def from_script(path: SettingPath, kind: Any, old: Any, given: Any) -> Any:
    """`given` is a value or its text, for a field of the type `kind`."""
    given = given.item() if isinstance(given, np.generic) else given
    is_none = given is None or (isinstance(given, str) and given.strip().casefold() in ("", _NONE))
    if get_origin(kind) is tuple:
        return () if is_none else _several(path, get_args(kind)[0], old, given)
    if str in (kind, *get_args(kind)):
        return (None if kind is not str else "") if is_none else str(given)
    if kind is bool:
        return _chosen(_FLAGS, given, "yes; no")
    if isinstance(old, Enum):
        return _chosen({each.value.casefold(): each for each in kind}, given, one_of([each.value for each in kind]))
    if kind is float:
        return _number(given)
    if is_set_number(path) and _whole(given) < 1:
        raise _refusal(given, tr("a number above 0"))
    return _whole(given) - is_set_number(path)


def _several(path: SettingPath, kind: Any, old: Any, given: Any) -> tuple[Any, ...]:
    if isinstance(given, str):
        words = given.replace(";", " ").replace(", ", " ").split()
        if kind is float:
            return tuple(map(_number, words))
        pairs = [word.partition(":") for word in words] if kind is not int else [(given, "", "")]
        given = {key: value or None for keys, _, value in pairs for key in parse_years(keys)}
    elif not isinstance(given, Iterable):
        given = [given]
    if kind is float:
        return tuple(map(_number, given))
    values = {_whole(key): given[key] if isinstance(given, Mapping) else None for key in given}
    keys = sorted(values)
    if kind is Step:
        for year in (year for year in keys if values[year] is not None and _number(values[year]) > year > 0):
            raise _refusal(f"{year}:{values[year]}", tr("years with their sigma, such as 2000-2004:0.5"))
        usual = steps_in(keys, old, path)
        return tuple(
            step if values[step.year] is None else Step(step.year, _number(values[step.year])) for step in usual
        )
    if kind is AgeStep and None in values.values():
        raise _refusal(" ".join(map(str, keys)), tr("each age with its M, such as 1:0.5 3:0.25"))
    return tuple(AgeStep(age, _number(values[age])) for age in keys) if kind is AgeStep else tuple(keys)


def _chosen(options: Mapping[str, Any], given: Any, expected: str) -> Any:
    if (word := str(given).strip().casefold()) not in options:
        raise _refusal(given, expected)
    return options[word]


def _number(given: Any) -> float:
    try:
        value = math.nan if isinstance(given, bool) else float(given)
    except (TypeError, ValueError, OverflowError):
        value = math.nan
    if not math.isfinite(value):
        raise _refusal(given, tr("a number, with a point as its decimal mark"))
    return value


def _whole(given: Any) -> int:
    if not (value := _number(given)).is_integer() or abs(value) > 1e15:
        raise _refusal(given, tr("a whole number"))
    return int(value)


def _refusal(given: Any, expected: str) -> InputError:
    return InputError(tr("found “{text}”; expected {expected}.", text=shortened(str(given)), expected=expected))
