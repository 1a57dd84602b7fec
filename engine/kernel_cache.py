"""Where compiled kernels are kept between runs."""

import hashlib
import os
import platform
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path


@cache
def cache_folder() -> Path | None:
    """A writable folder keyed by the kernels' source, or None where nothing can be written.

    numba's own check misses an edit to a callee in another file, hence the key.
    """
    root = Path(os.environ.get("JMGUI_CACHE_DIR") or user_cache_path("jmgui", appauthor=False))
    folder = root / "kernels" / _source_key()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def is_cached(model: str) -> bool:
    folder = cache_folder()
    return folder is not None and (folder / f"{model}.ready").exists()


def mark_cached(model: str) -> None:
    if folder := cache_folder():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{model}.ready").touch()


def _source_key() -> str:
    digest = hashlib.sha256(f"{sys.version} {platform.machine()} {version('numba')}".encode())
    for path in sorted(Path(__file__).parent.rglob("*.py")):
        source = path.read_bytes()
        if path.parent.name == "compiled" or b"\nfrom engine.compiled import" in source:
            digest.update(source)
    return digest.hexdigest()[:16]
