"""Compiled kernels on disk, a file for each signature and processor.

numba's own cache depends on where the source lies, loads the whole compiler before it reads anything, and shares an
index that two compiling processes can corrupt.
"""

import hashlib
import os
import pickle
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import caching, compiler, serialize

_DIGEST_SIZE = hashlib.sha256().digest_size


class DiskCache(caching.NullCache):
    def __init__(self, function: Any, folder: Path) -> None:
        self._name, self._folder = f"{function.__module__}.{function.__name__}", folder

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Damaged machine code would crash the process, so a file that fails its check is compiled again.
        with suppress(OSError):
            stored = self._path(signature, context.codegen()).read_bytes()
            if stored[:_DIGEST_SIZE] == hashlib.sha256(content := stored[_DIGEST_SIZE:]).digest():
                return compiler.CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        path = self._path(signature, compiled.codegen)
        unfinished = path.with_suffix(f".{os.getpid()}")
        content = serialize.dumps(compiled._reduce())
        with suppress(OSError):
            try:
                unfinished.write_bytes(hashlib.sha256(content).digest() + content)
                unfinished.replace(path)
            finally:
                unfinished.unlink(missing_ok=True)

    def _path(self, signature: Any, generator: Any) -> Path:
        key = hashlib.sha256(f"{signature} {generator.magic_tuple()}".encode()).hexdigest()[:16]
        return self._folder / f"{self._name}-{key}.kernel"
