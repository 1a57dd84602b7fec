"""The steps of a build, run inside its own environment."""

import shutil
import subprocess
import sys

from installer import package_linux, package_macos, package_windows
from installer.icons import write_icons
from installer.kernels import compile_kernels
from installer.layout import FROZEN, HERE, ICONS, LICENCES, PACKAGES, ROOT, SYSTEM, WORK, packages, variables_without


def freeze() -> None:
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", str(HERE / "jmgui.spec")]
    folders = [f"--distpath={FROZEN}", f"--workpath={WORK / 'analysis'}"]
    variables = variables_without("PYTHON") | {"PYINSTALLER_CONFIG_DIR": str(WORK / "cache")}
    subprocess.run([*command, *folders], cwd=ROOT, env=variables, check=True)
    shutil.copytree(LICENCES, FROZEN / "jmgui" / "licences")


def pack() -> None:
    PACKAGES.mkdir(exist_ok=True)
    {"linux": package_linux, "macos": package_macos, "windows": package_windows}[SYSTEM].pack(*packages())
    for package in packages():
        print(f"{package}: {package.stat().st_size / 1e6:.0f} MB")


def main() -> None:
    write_icons(ICONS)
    steps = [("Compiling the kernels", compile_kernels), ("Freezing", freeze), ("Packing", pack)]
    for title, step in steps[:-1] if "--no-packing" in sys.argv else steps:
        print(title, flush=True)
        step()


if __name__ == "__main__":
    main()
