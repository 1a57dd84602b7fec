"""Dataclasses to and from plain values, for files and fingerprints."""

import hashlib
import json
from collections.abc import Callable
from typing import Any, TypeVar

import msgspec
import numpy as np

from engine.base.arrays import Floats

Record = TypeVar("Record")


def to_plain(record: object, store_array: Callable[[Floats], object]) -> Any:
    """Nested dicts, lists and scalars, with each array replaced by what `store_array` returns."""

    def encode(value: object) -> object:
        if isinstance(value, np.ndarray):
            return store_array(value)
        if isinstance(value, np.generic):
            return value.item()
        raise TypeError(f"cannot store a {type(value).__name__}")

    return msgspec.to_builtins(record, enc_hook=encode)


def from_plain(plain: object, kind: type[Record], load_array: Callable[[Any], Floats] = np.array) -> Record:
    """The reverse of `to_plain`. Raises `msgspec.ValidationError`, which names the field at fault."""
    return msgspec.convert(plain, kind, dec_hook=lambda _, stored: load_array(stored))


def array_digest(array: Floats) -> str:
    content = np.ascontiguousarray(array, dtype="<f8")
    return hashlib.sha256(repr(array.shape).encode() + content.tobytes()).hexdigest()[:24]


def fingerprint(record: object) -> str:
    """A digest that changes with any value in `record`."""
    plain = _whole_numbers_as_int(to_plain(record, array_digest))
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:24]


def _whole_numbers_as_int(plain: Any) -> Any:
    """A script's `2` comes back from a file as `2.0`, and must keep its fingerprint."""
    if isinstance(plain, dict):
        return {key: _whole_numbers_as_int(value) for key, value in plain.items()}
    if isinstance(plain, list | tuple):
        return [_whole_numbers_as_int(value) for value in plain]
    return int(plain) if isinstance(plain, float) and plain.is_integer() else plain
