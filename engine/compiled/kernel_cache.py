"""Where compiled kernels are kept between runs."""

import hashlib
import os
import sys
import sysconfig
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from uuid import uuid4

from platformdirs import user_cache_path


@cache
def cache_folder() -> Path | None:
    """That of a frozen app's own kernels; or a user's, keyed by their source; or None if that is not writable."""
    if shipped := os.environ.get("JMGUI_SHIPPED_KERNELS"):
        return Path(shipped)
    root = Path(os.environ.get("JMGUI_CACHE_DIR") or user_cache_path("jmgui", appauthor=False))
    folder = root / "kernels" / _source_key()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not `tempfile`, which on Windows tries name after name where writing is denied (CPython's issue 66305).
        (probe := folder / f"{uuid4().hex}.probe").touch(exist_ok=False)
        probe.unlink()
    except OSError:
        return None
    return folder


def is_cached(model: str) -> bool:
    folder = cache_folder()
    return folder is not None and (folder / f"{model}.ready").exists()


def mark_cached(model: str) -> None:
    if (folder := cache_folder()) and not is_cached(model):
        with suppress(OSError):
            (folder / f"{model}.ready").touch()


def _source_key() -> str:
    # Importing numba, or its metadata, for the version would delay the start.
    numba = find_spec("numba")
    assert numba
    sources = [Path(str(numba.origin)).with_name("_version.py").read_bytes()]
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        source = path.read_bytes()
        if path.parent.name in ("compiled", "curves") or b"\nfrom engine.compiled." in source:
            sources.append(source)
    return hashlib.sha256(f"{sys.version} {sysconfig.get_platform()}".encode() + b"".join(sources)).hexdigest()[:16]
