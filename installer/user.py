"""Runs programs as an assessor would: without privileges, Python or a network, in a home that is new."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from installer.layout import SYSTEM

_NOBODY = 65534
_TIMEOUT_SECONDS = 600
# All that register.sh uses.
_TOOLS = ("cat", "dirname", "mkdir", "readlink", "rm", "sed", "update-mime-database", "update-desktop-database")
_INHERITED = ("SYSTEMROOT", "WINDIR", "DISPLAY", "XAUTHORITY", "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
_MACOS_OFFLINE = "(version 1) (allow default) (deny network-outbound (remote ip))"


class Failure(Exception):
    pass


class User:
    """`shortfalls` are the conditions that this system would not let us impose."""

    def __init__(self, home: Path) -> None:
        self.home, self.shortfalls = home, list[str]()
        tools = home / "bin"
        tools.mkdir(parents=True)
        for tool in filter(None, map(shutil.which, _TOOLS if SYSTEM == "linux" else ())):
            (tools / Path(tool).name).symlink_to(tool)
        self._variables = {name: os.environ[name] for name in _INHERITED if name in os.environ}
        self._variables |= dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"), str(home))
        self._variables |= {"PATH": str(tools), "LANG": "C.UTF-8", "JMGUI_LANGUAGE": "en"}
        if SYSTEM == "windows":
            # Windows finds a user's folders without looking at the environment.
            self._variables["JMGUI_DATA_DIR"] = str(home / "data")
            self.shortfalls.append("it ran with this account's rights")
        self._prefix = self._offline()
        if _is_root():
            shutil.chown(home, _NOBODY, _NOBODY)
            self._prefix += [_tool("setpriv"), f"--reuid={_NOBODY}", f"--regid={_NOBODY}", "--clear-groups"]

    def run(self, *command: str | Path, exits: int = 0, **variables: str) -> str:
        """What it prints, if it ends with that code."""
        done = subprocess.run(
            [*self._prefix, *command],
            cwd=self.home,
            env=self._variables | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_TIMEOUT_SECONDS,
        )
        if done.returncode != exits or "Traceback" in done.stderr:
            words = " ".join(map(str, command))
            raise Failure(f"{words} ended with {done.returncode}\n{done.stdout[-1000:]}{done.stderr}")
        return done.stdout

    def _offline(self) -> list[str]:
        prefix = {
            "linux": ["unshare", "--net", *([] if _is_root() else ["--map-current-user"])],
            "macos": ["sandbox-exec", "-p", _MACOS_OFFLINE],
        }.get(SYSTEM)
        if prefix and shutil.which(prefix[0]) and not subprocess.run([*prefix, "true"], capture_output=True).returncode:
            return [_tool(prefix[0]), *prefix[1:]]
        self.shortfalls.append("the network could not be cut off")
        return []


@contextmanager
def screen() -> Iterator[dict[str, str]]:
    """The variables that lead to a screen. On Linux it is a virtual one, unless the user has a real one."""
    if SYSTEM != "linux" or (os.environ.get("DISPLAY") and not _is_root()):
        yield {}
        return
    command = [_tool("Xvfb"), "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, encoding="ascii") as server:
        assert server.stdout
        try:
            yield {"DISPLAY": f":{server.stdout.readline().strip()}"}
        finally:
            server.terminate()


@contextmanager
def held_as_by_excel(path: Path) -> Iterator[None]:
    """On Windows, others may then read it and no more."""
    with ExitStack() as stack:
        if sys.platform == "win32":
            import _winapi

            access, share_reading = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE, 1
            handle = _winapi.CreateFile(str(path), access, share_reading, 0, _winapi.OPEN_EXISTING, 0, 0)
            stack.callback(_winapi.CloseHandle, handle)
        yield


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _tool(name: str) -> str:
    if path := shutil.which(name):
        return path
    raise Failure(f"The check needs {name}, which is not installed.")
