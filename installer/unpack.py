"""Installs a package as its user would, and makes the result read-only."""

import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from installer.layout import SYSTEM

_EVERYONE = "*S-1-1-0"
_SECONDS_TO_UNINSTALL = 120


@dataclass(frozen=True)
class App:
    window: Path
    console: Path
    licences: Path


@contextmanager
def installed(package: Path, folder: Path) -> Iterator[App]:
    folder.mkdir()
    app = _unpack(package, folder)
    allow_writing(folder, False)
    try:
        yield app
    finally:
        allow_writing(folder, True)
        if package.suffix == ".exe":
            uninstall(app)


def run_setup(package: Path, home: Path) -> None:
    # NSIS takes the folder last and without quotes, whatever spaces it has.
    subprocess.run(f'"{package}" /S /D={home}', check=True)


def uninstall(app: App) -> None:
    """The uninstaller hands over to a copy of itself, so its end shows only in the registry."""
    if (program := app.window.with_name("uninstall.exe")).exists():
        _run(program, "/S")
    deadline = time.monotonic() + _SECONDS_TO_UNINSTALL
    while windows_opener() and time.monotonic() < deadline:
        time.sleep(0.2)


def windows_opener() -> str:
    """The command that Windows runs for a .jmproj file, if this user has one."""
    if sys.platform == "win32":
        import winreg

        with suppress(OSError):
            kind = winreg.QueryValue(winreg.HKEY_CURRENT_USER, r"Software\Classes\.jmproj")
            return winreg.QueryValue(winreg.HKEY_CURRENT_USER, rf"Software\Classes\{kind}\shell\open\command")
    return ""


def _unpack(package: Path, folder: Path) -> App:
    home = folder / "jmgui"
    if package.suffix == ".dmg":
        volume, contents = folder.with_name("volume"), folder / "jmgui.app" / "Contents"
        _run("hdiutil", "attach", "-nobrowse", "-readonly", "-mountpoint", volume, package)
        try:
            _run("ditto", volume / "jmgui.app", contents.parent)
        finally:
            _run("hdiutil", "detach", "-force", volume)
        return App(contents / "MacOS" / "jmgui", contents / "MacOS" / "jmgui", contents / "Resources" / "licences")
    if package.suffix == ".gz":
        _run("tar", "-xzf", package, "-C", folder)
        return App(home / "jmgui", home / "jmgui", home / "licences")
    if package.suffix == ".exe":
        run_setup(package, home)
    else:
        with zipfile.ZipFile(package) as archive:
            archive.extractall(folder)
    return App(home / "jmgui.exe", home / "jmgui-cli.exe", home / "licences")


def allow_writing(folder: Path, allowed: bool) -> None:
    if SYSTEM != "windows":
        _run("chmod", "-R", "u+w" if allowed else "a-w", folder)
    elif allowed:
        _run("icacls", folder, "/remove:d", _EVERYONE)
    else:
        _run("icacls", folder, "/deny", f"{_EVERYONE}:(OI)(CI)(WD,AD)")


def _run(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
