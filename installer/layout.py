"""Where a build reads and writes, and what its packages are called."""

import os
import runpy
import sys
from pathlib import Path

from installer.processor import this_machine

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
ICON = ROOT / "resources" / "icons" / "jmgui.svg"
WORK, PACKAGES = ROOT / "build" / "installer", ROOT / "dist"
KERNELS, ICONS, LICENCES, FROZEN = (WORK / name for name in ("kernels", "icons", "licences", "frozen"))

# Importing `engine` would need numpy, which the Python that starts a build may lack.
VERSION: str = runpy.run_path(str(ROOT / "engine" / "base" / "version.py"))["VERSION"]
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")
_ENDINGS = {"linux": (".tar.gz",), "macos": (".dmg",), "windows": ("-portable.zip", "-setup.exe")}


def packages(system: str = SYSTEM, machine: str = this_machine()) -> list[Path]:
    machine = machine.lower().replace("amd64", "x86_64")
    return [PACKAGES / f"jmgui-{VERSION}-{system}-{machine}{ending}" for ending in _ENDINGS[system]]


def variables_without(*prefixes: str) -> dict[str, str]:
    """The environment, less a developer's settings that would change what is built or checked."""
    return {name: value for name, value in os.environ.items() if not name.startswith(prefixes)}
