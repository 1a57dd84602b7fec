"""Dataclasses to and from plain values, for files and fingerprints."""

import hashlib
import json
from collections.abc import Callable, Iterator
from dataclasses import Field, field, fields, is_dataclass
from enum import Enum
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


def added_later(default: Record) -> Record:
    """A field that earlier format versions lack. Its default means what they did, and stays out of fingerprints."""
    return field(default=default, metadata={"added_later": True})


def remark(default: Record) -> Record:
    """A field that no fit depends on, and so no fingerprint."""
    return field(default=default, metadata={"remark": True})


def fingerprint(record: object) -> str:
    """A digest that changes with any value in `record`."""
    return hashlib.sha256(json.dumps(_essence(record), sort_keys=True).encode()).hexdigest()[:24]


def _essence(value: Any) -> Any:
    if isinstance(value, float):
        # A script's `2` comes back from a file as `2.0`, and must keep its fingerprint.
        return int(value) if value.is_integer() else value
    if isinstance(value, list | tuple):
        return [_essence(item) for item in value]
    if isinstance(value, dict):
        return {key: _essence(item) for key, item in value.items()}
    if isinstance(value, np.ndarray):
        return array_digest(value)
    if isinstance(value, np.generic):
        return _essence(value.item())
    if is_dataclass(value):
        own = ((each, getattr(value, each.name)) for each in fields(value))
        return {each.name: _essence(item) for each, item in own if not _is_left_out(each, item)}
    return value.value if isinstance(value, Enum) else value


def _is_left_out(each: Field[Any], value: object) -> bool:
    if "remark" in each.metadata:
        return True
    return "added_later" in each.metadata and not isinstance(value, np.ndarray) and value == each.default


def unknown_fields(plain: Any, record: object) -> Iterator[str]:
    """Those that `from_plain` passed over in making `record`."""
    if isinstance(plain, dict) and is_dataclass(record):
        known = {each.name for each in fields(record)}
        for name, item in plain.items():
            yield from unknown_fields(item, getattr(record, name)) if name in known else [name]
    elif isinstance(plain, dict) and isinstance(record, dict) and plain is not record:
        for name, item in plain.items():
            yield from unknown_fields(item, record[name])
    elif isinstance(plain, list) and isinstance(record, list | tuple):
        for item, own in zip(plain, record, strict=True):
            if isinstance(item, dict | list):
                yield from unknown_fields(item, own)
