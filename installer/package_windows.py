"""The portable folder and the per-user installer for Windows."""

import os
import shutil
import subprocess
from pathlib import Path

from installer.layout import FROZEN, HERE, ICONS, VERSION


def pack(portable: Path, setup: Path) -> None:
    shutil.make_archive(str(portable).removesuffix(".zip"), "zip", FROZEN, "jmgui")
    values = {"Version": VERSION, "Frozen": FROZEN / "jmgui", "Icon": ICONS / "jmgui.ico"}
    options = ["/Q", f"/O{setup.parent}", f"/F{setup.stem}", *(f"/D{name}={value}" for name, value in values.items())]
    subprocess.run([_inno_setup(), *options, HERE / "windows" / "jmgui.iss"], check=True)


def _inno_setup() -> str:
    usual = (r"%ProgramFiles(x86)%\Inno Setup 6", r"%LOCALAPPDATA%\Programs\Inno Setup 6", "%PATH%")
    if compiler := shutil.which("ISCC", path=os.pathsep.join(map(os.path.expandvars, usual))):
        return compiler
    raise SystemExit("The portable folder is built. The installer needs Inno Setup 6.3 or later.")
