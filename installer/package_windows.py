"""The portable folder and the per-user installer for Windows."""

import os
import shutil
import subprocess
from pathlib import Path

from installer.layout import FROZEN, HERE, ICONS, SYSTEM, VERSION


def pack(portable: Path, setup: Path) -> None:
    shutil.make_archive(str(portable).removesuffix(".zip"), "zip", FROZEN, "jmgui")
    values = {
        # NSIS for Windows makes only 32-bit setup programs, and Debian's Wine runs only 64-bit ones.
        "TARGET": "x86-unicode" if SYSTEM == "windows" else "amd64-unicode",
        "VERSION": VERSION,
        "FROZEN": FROZEN / "jmgui" / "*",
        "ICON": ICONS / "jmgui.ico",
        "OUT": setup,
    }
    options = ["-V2", "-INPUTCHARSET", "UTF8", *(f"-D{name}={value}" for name, value in values.items())]
    subprocess.run([_makensis(), *options, HERE / "windows" / "jmgui.nsi"], check=True)


def _makensis() -> str:
    usual = [os.path.expandvars(r"%ProgramFiles(x86)%\NSIS"), os.environ.get("PATH", "")]
    if compiler := shutil.which("makensis", path=os.pathsep.join(usual)):
        return compiler
    raise SystemExit("The portable folder is built. The setup program needs makensis, of NSIS 3.")
