"""The frozen app's entry point, which its worker processes also pass through."""

import gc
import multiprocessing
import os
import sys
from collections.abc import MutableMapping
from importlib import import_module
from pathlib import Path

from installer.processor import best_level, kernel_variables, levels


def main() -> int:
    # As `run_process` does, but in time for numpy's import.
    gc.set_threshold(200_000)
    # A windowed program on Windows has no streams.
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
    os.environ.update(kernel_variables(Path(vars(sys)["_MEIPASS"]) / "kernels", _level()))
    adapt_variables(os.environ, sys.platform)
    multiprocessing.freeze_support()

    if folder := os.environ.pop("JMGUI_SELF_CHECK", None):
        from installer.window_check import WindowCheck

        WindowCheck(Path(folder)).start()

    from jmgui.cli import run_process

    return run_process()


def adapt_variables(variables: MutableMapping[str, str], system: str) -> None:
    if system == "win32":
        # Without a screen Qt knows no fonts of Windows. A report needs them only for letters that ours lacks.
        variables.setdefault("QT_QPA_FONTDIR", variables.get("SYSTEMROOT", r"C:\Windows") + r"\Fonts")
    elif system == "linux":
        # A browser opened from the app must not load our libraries. Our own workers then set their paths afresh.
        variables.pop("QT_PLUGIN_PATH", None)
        variables.pop("LD_LIBRARY_PATH", None)
        if original := variables.pop("LD_LIBRARY_PATH_ORIG", None):
            variables["LD_LIBRARY_PATH"] = original
        variables["PYINSTALLER_RESET_ENVIRONMENT"] = "1"
        # Only X11's plugin is bundled, which Wayland desktops run through XWayland.
        if variables.get("QT_QPA_PLATFORM", "").startswith("wayland"):
            del variables["QT_QPA_PLATFORM"]


def _level() -> str:
    if (chosen := os.environ.get("JMGUI_PROCESSOR", "")) in levels():
        return chosen
    return best_level(levels(), import_module("numpy._core._multiarray_umath").__cpu_features__)


if __name__ == "__main__":
    sys.exit(main())
