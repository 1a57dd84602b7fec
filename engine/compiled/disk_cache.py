"""numba's cache, kept in our folder whatever the path of the source."""

from typing import Any

from numba.core import caching

from engine.kernel_cache import cache_folder


class _Locator(caching._CacheLocator):
    def __init__(self, function: Any) -> None:
        self._module = function.__module__

    @classmethod
    def from_function(cls, function: Any, _source: str) -> "_Locator":
        return cls(function)

    def get_cache_path(self) -> str:
        return str(cache_folder())

    def get_source_stamp(self) -> None:
        """The folder's name holds it."""

    def get_disambiguator(self) -> str:
        return self._module


class _Storage(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class DiskCache(caching.FunctionCache):
    _impl_class = _Storage

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first load its whole compiler, which takes longer than a fit."""
        try:
            return self._load_overload(signature, context)
        except Exception:
            # A file cut short by a crash is compiled again.
            self.flush()
            return None
