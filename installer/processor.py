"""The processors that kernels are shipped for, and which of them this one is."""

import platform
import sys
from collections.abc import Mapping
from pathlib import Path

_V3, _V2 = "x86-64-v3", "x86-64-v2"


def this_machine() -> str:
    """On Windows `platform.machine` reads a variable, which whatever starts the app may leave out."""
    if sys.platform == "win32":
        return "arm64" if "(ARM64)" in sys.version else "x86_64"
    return platform.machine()


def levels(machine: str = this_machine(), system: str = sys.platform) -> tuple[str, ...]:
    """LLVM's names for them, the fastest first. The last runs wherever numpy does."""
    if machine.lower() in ("x86_64", "amd64"):
        return _V3, _V2
    return ("apple-m1",) if system == "darwin" else ("generic",)


def best_level(shipped: tuple[str, ...], features: Mapping[str, bool]) -> str:
    """`features` are numpy's, which name the level itself only since its version 2.4."""
    has_v3 = features.get("X86_V3", all(features.get(name) for name in ("AVX2", "FMA3", "F16C")))
    return _V3 if has_v3 and _V3 in shipped else shipped[-1]


def kernel_variables(kernels: Path, level: str) -> dict[str, str]:
    """The same when compiling and when running, since a kernel's file is named after them."""
    return {"JMGUI_SHIPPED_KERNELS": str(kernels / level), "NUMBA_CPU_NAME": level, "NUMBA_CPU_FEATURES": ""}
