"""Array types shared by the engine."""

from dataclasses import fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
# A structured array: a table of scalars whose columns kernels read by name.
Rows = Any


def missing(*shape: int) -> Floats:
    return np.full(shape, np.nan)


def known_mean(values: Floats, axis: int) -> Floats:
    """The mean of those that are not NaN; NaN where there are none."""
    known = ~np.isnan(values)
    counts = known.sum(axis=axis)
    return np.asarray(np.where(known, values, 0).sum(axis=axis) / np.where(counts > 0, counts, np.nan))


class FrozenArrays:
    """Base of the frozen dataclasses that hold arrays: each is stored as a read-only copy."""

    def __post_init__(self) -> None:
        for field in fields(self):  # type: ignore[arg-type]
            value = getattr(self, field.name)
            if isinstance(value, np.ndarray) and not _is_frozen(value):
                frozen = np.array(value, dtype=np.float64, order="C")
                frozen.flags.writeable = False
                object.__setattr__(self, field.name, frozen)


def _is_frozen(array: NDArray[Any]) -> bool:
    return array.flags.owndata and not array.flags.writeable and array.dtype == np.float64
