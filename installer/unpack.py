"""Installs a package as its user would, and makes the result read-only."""

import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from installer.layout import SYSTEM

_EVERYONE = "*S-1-1-0"


@dataclass(frozen=True)
class App:
    window: Path
    console: Path
    licences: Path


@contextmanager
def installed(package: Path, folder: Path) -> Iterator[App]:
    folder.mkdir()
    app = _unpack(package, folder)
    _allow_writing(folder, False)
    try:
        yield app
    finally:
        _allow_writing(folder, True)
        if package.suffix == ".exe":
            _run(app.window.with_name("unins000.exe"), "/VERYSILENT", "/SUPPRESSMSGBOXES")


def windows_opener() -> str:
    """The command that Windows runs for a .jmproj file."""
    if sys.platform == "win32":
        import winreg

        kind = winreg.QueryValue(winreg.HKEY_CLASSES_ROOT, ".jmproj")
        return winreg.QueryValue(winreg.HKEY_CLASSES_ROOT, rf"{kind}\shell\open\command")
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
        _run(package, "/VERYSILENT", "/SUPPRESSMSGBOXES", f"/DIR={home}")
    else:
        with zipfile.ZipFile(package) as archive:
            archive.extractall(folder)
    return App(home / "jmgui.exe", home / "jmgui-cli.exe", home / "licences")


def _allow_writing(folder: Path, allowed: bool) -> None:
    if SYSTEM != "windows":
        _run("chmod", "-R", "u+w" if allowed else "a-w", folder)
    elif allowed:
        _run("icacls", folder, "/remove:d", _EVERYONE)
    else:
        _run("icacls", folder, "/deny", f"{_EVERYONE}:(OI)(CI)(WD,AD)")


def _run(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
