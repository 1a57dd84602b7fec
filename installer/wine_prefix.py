"""A Wine with Windows' Python in it, kept outside the project and set up once."""

import hashlib
import io
import os
import shutil
import subprocess
import sys
import threading
import tomllib
from collections.abc import Mapping
from pathlib import Path

from installer.build import PINS
from installer.layout import HERE, ROOT, variables_without

HOME = Path(os.environ.get("JMGUI_WINE_DIR") or Path.home() / ".cache" / "jmgui-wine").absolute()
_PREFIX, _SYSTEM32 = HOME / "prefix", HOME / "prefix" / "drive_c" / "windows" / "system32"
_COMPILER, _FONTS = "x86_64-w64-mingw32-gcc-win32", Path("/usr/share/fonts/truetype/liberation")
# Each program, and the Debian packages that bring it.
_PROGRAMS = {
    "wine": ["wine", "wine64"],
    "Xvfb": ["xvfb"],
    "makensis": ["nsis"],
    _COMPILER: ["gcc-mingw-w64-x86-64-win32"],
}
_FOR_WINDOWS = ["--platform", "win_amd64", "--python-version", "3.11", "--only-binary=:all:"]
_NOT_FOR_IT = ("== 'darwin'", "!= 'win32'", ">= '3.12'")
# Dask never starts under Wine, and ArviZ is for a test that touches no system.
_UNTRIED = ("distributed", "arviz")
_UI_SETTINGS = r"HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId\Windows.UI.ViewManagement.UISettings"


def variables() -> dict[str, str]:
    return variables_without("PYTHON", "QT_", "JMGUI_", "NUMBA_", "VIRTUAL_ENV") | {
        "WINEPREFIX": str(_PREFIX),
        "WINEARCH": "win64",
        "WINEDEBUG": "-all",
        # Wine 8's own C runtime lacks functions that numpy needs.
        "WINEDLLOVERRIDES": "mscoree,mshtml=;winedbg.exe=d;ucrtbase=n,b",
        "LANG": "C.UTF-8",
        # The account that Wine makes, named as many of our users are.
        "USER": "José Muñoz",
    }


def wine(*command: str | Path, **more: str) -> int:
    """Its output goes through a pipe, since Windows' Python cannot start on a Linux file."""
    pipe, nothing = subprocess.PIPE, subprocess.DEVNULL
    process = subprocess.Popen(
        ["wine", *command],
        cwd=ROOT,
        env=variables() | more,
        stdin=nothing,
        stdout=pipe,
        stderr=subprocess.STDOUT,
        bufsize=0,
    )
    # Wine's services keep the pipe open after the program has ended, so its end is not waited for.
    relay = threading.Thread(target=shutil.copyfileobj, args=(process.stdout, _unbuffered_output()), daemon=True)
    relay.start()
    code = process.wait()
    relay.join(1)
    return code


def _unbuffered_output() -> io.FileIO:
    return io.FileIO(sys.stdout.fileno(), "w", closefd=False)


def shut_down() -> None:
    subprocess.call(["wineserver", "-k"], env=variables())


def install_programs() -> None:
    wanted = [package for program, own in _PROGRAMS.items() if not shutil.which(program) for package in own]
    if (wanted := wanted + ["fonts-liberation"] * (not _FONTS.is_dir())) and shutil.which("apt-get"):
        apt = [*["sudo"] * (os.geteuid() != 0 and bool(shutil.which("sudo"))), "apt-get", "--quiet"]
        subprocess.call([*apt, "update"])
        subprocess.call([*apt, "install", "--yes", "--no-install-recommends", *wanted])
    missing = [f"{name} (Debian's {' and '.join(own)})" for name, own in _PROGRAMS.items() if not shutil.which(name)]
    missing += ["micromamba (from conda-forge, to fetch Windows' Python)"] * (not shutil.which("micromamba"))
    if missing := missing + ["the Liberation fonts (Debian's fonts-liberation)"] * (not _FONTS.is_dir()):
        raise SystemExit(f"These are needed, and are not installed: {'; '.join(missing)}.")


def python_for(purpose: str, display: Mapping[str, str]) -> Path:
    """To "build" it has the pinned packages alone, so that nothing else can get into the app. To "test" it has more."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [own for own in project["optional-dependencies"]["test"] if not own.startswith(_UNTRIED)]
    wanted = [*windows_pins(PINS.read_text("utf-8")), *(extras if purpose == "test" else ())]
    folder = HOME / purpose
    stamp, digest = folder / "ready.txt", hashlib.sha256(" ".join(wanted).encode()).hexdigest()
    if not stamp.exists() or stamp.read_text("utf-8") != digest:
        print(f"Setting up Windows' Python in {folder}", flush=True)
        _install_python(folder, wanted)
        stamp.write_text(digest, "utf-8")
    if not (_PREFIX / "ready.txt").exists():
        _make_prefix(folder, display)
    return folder / "python.exe"


def windows_pins(pins: str) -> list[str]:
    """pip would read their markers as Linux does."""
    lines = [line for line in pins.splitlines() if line and not line.startswith("#")]
    return [line.partition(";")[0].strip() for line in lines if not line.endswith(_NOT_FOR_IT)]


def _install_python(folder: Path, wanted: list[str]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    _run("micromamba", "create", "-y", "-q", "-p", folder, "--platform", "win-64", "-c", "conda-forge", "python=3.11")
    # These two are made for Linux, and lib would clash with Lib.
    for name in ("lib", "bin"):
        shutil.rmtree(folder / name, ignore_errors=True)
    shutil.copyfile(folder / "LICENSE_PYTHON.txt", folder / "LICENSE.txt")
    shutil.rmtree(packages := folder / "Lib" / "site-packages")
    options = [
        "--quiet",
        "--disable-pip-version-check",
        "--no-compile",
        "--no-warn-conflicts",
        "--target",
        str(packages),
    ]
    _run(sys.executable, "-m", "pip", "install", *_FOR_WINDOWS, *options, *wanted)


def _make_prefix(python: Path, display: Mapping[str, str]) -> None:
    print(f"Setting up Wine in {_PREFIX}", flush=True)
    stand_ins = r"C:\windows\system32\icuuc.dll"
    for command in (
        ["wineboot", "-i"],
        ["winecfg", "-v", "win10"],
        ["reg", "add", _UI_SETTINGS, "/v", "DllPath", "/d", stand_ins, "/f"],
    ):
        if wine(*command, **display):
            raise SystemExit(f"wine {command[0]} failed.")
    subprocess.call(["wineserver", "-w"], env=variables())
    for font in _FONTS.glob("*.ttf"):
        shutil.copy(font, _SYSTEM32.with_name("Fonts"))
    (_SYSTEM32 / "ucrtbase.dll").unlink()
    shutil.copy(python / "ucrtbase.dll", _SYSTEM32)
    _run(
        _COMPILER,
        "-shared",
        "-nostdlib",
        "-e",
        "0",
        "-O1",
        "-o",
        _SYSTEM32 / "icuuc.dll",
        HERE / "windows" / "wine_gaps.c",
    )
    (_PREFIX / "ready.txt").touch()


def _run(*command: str | Path) -> None:
    if subprocess.call(command):
        raise SystemExit(f"This failed: {' '.join(map(str, command))}")
