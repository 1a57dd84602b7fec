"""The decorators of compiled code."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from engine.compiled.disk_cache import DiskCache
from engine.compiled.kernel_cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# No reference counting, so kernels cannot allocate: callers own every array.
# NaN and infinity keep their meaning, because the line search relies on them.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz", "arcp"}}
_STAGE_OPTIONS = _OPTIONS | {"no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """An entry point from Python: cached on disk, and releases the GIL."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    if folder := cache_folder():
        compiled._cache = DiskCache(function, folder)
    return cast(Function, compiled)


def stage(function: Function) -> Function:
    """A part of a kernel. Called from Python it runs uncompiled."""
    return cast(Function, register_jitable(**_STAGE_OPTIONS)(function))


def exact_stage(function: Function) -> Function:
    """A stage whose arithmetic must not be reordered."""
    return cast(Function, register_jitable(**_STAGE_OPTIONS | {"fastmath": {"contract"}})(function))
