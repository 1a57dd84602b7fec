"""The decorators of compiled code, and the tables that it reads."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from engine.arrays import Rows
from engine.kernel_cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# No reference counting, so kernels cannot allocate: callers own every array.
# NaN and infinity keep their meaning, because the line search relies on them.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz", "arcp"}}


def kernel(function: Function) -> Function:
    """An entry point from Python: cached on disk, and releases the GIL."""
    folder = cache_folder()
    config: Any = numba.config
    outer, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        return cast(Function, numba.njit(cache=folder is not None, nogil=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = outer


def stage(function: Function) -> Function:
    """A part of a kernel. Called from Python it runs uncompiled."""
    return cast(Function, register_jitable(**_OPTIONS)(function))


def exact_stage(function: Function) -> Function:
    """A stage whose arithmetic must not be reordered."""
    return cast(Function, register_jitable(**_OPTIONS | {"fastmath": {"contract"}})(function))


def columns(**kinds: type) -> np.dtype[np.void]:
    """The type of a table's rows, from columns of `int`, `float` or `bool`."""
    codes = {int: "i8", float: "f8", bool: "?"}
    return np.dtype([(name, codes[kind]) for name, kind in kinds.items()], align=True)


def table(row_type: np.dtype[np.void], rows: Iterable[Mapping[str, float]]) -> Rows:
    """A table from its rows. A column that a row leaves out is 0."""
    names = row_type.names or ()
    return np.array([tuple(row.get(name, 0) for name in names) for row in rows], dtype=row_type)
