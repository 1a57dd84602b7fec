"""The Linux archive, which asks nothing of the system but glibc and a font."""

import re
import shutil
import subprocess
import tarfile
from collections.abc import Iterable
from pathlib import Path

from installer.layout import FROZEN, HERE, ICON

# PyInstaller leaves these to the system, to suit its graphics driver. We load no driver, but Qt links to them.
_DISPLAY_LIBRARIES = ("libEGL.so.1", "libGL.so.1", "libGLX.so.0", "libGLdispatch.so.0", "libxcb.so.1")
_GLIBC = re.compile(r"ld-linux.*|lib(c|m|dl|rt|util|pthread|resolv|mvec|nss_\w+)\.so\.\d")


def display_libraries() -> list[tuple[str, str]]:
    from PyInstaller.depend.bindepend import resolve_library_path

    paths = {name: resolve_library_path(name) for name in _DISPLAY_LIBRARIES}
    _refuse_missing(name for name, path in paths.items() if path is None)
    return [(path, ".") for path in paths.values()]


def is_glibc(name: str) -> bool:
    return bool(_GLIBC.fullmatch(name))


def unmet_needs(headers: str, bundled: set[str]) -> set[str]:
    """`headers` is what `objdump -p` prints."""
    return {name for name in re.findall(r"NEEDED +(\S+)", headers) if name not in bundled and not is_glibc(name)}


def glibc_floor(headers: str) -> str:
    return f"2.{max(map(int, re.findall(r' GLIBC_2[.]([0-9]+)', headers)))}"


def pack(archive: Path) -> None:
    app = FROZEN / "jmgui"
    libraries = [app / "jmgui", *app.rglob("*.so"), *app.rglob("*.so.*")]
    headers = subprocess.run(["objdump", "-p", *libraries], capture_output=True, encoding="utf-8", check=True).stdout
    _refuse_missing(unmet_needs(headers, {path.name for path in libraries}))
    print(f"It needs glibc {glibc_floor(headers)} or later")
    for extra in (HERE / "linux" / "register.sh", ICON):
        shutil.copy(extra, app)
    with tarfile.open(archive, "w:gz", compresslevel=6) as tar:
        tar.add(app, "jmgui", filter=_for_anyone)


def _refuse_missing(names: Iterable[str]) -> None:
    # PyInstaller only warns, and the app would then fail on a desktop that lacks them too.
    if missing := sorted(names):
        raise SystemExit(f"Install these, so that they can be bundled (see docs/install.md): {', '.join(missing)}")


def _for_anyone(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member
