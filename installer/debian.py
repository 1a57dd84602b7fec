"""Asks Debian's or Ubuntu's package database about the system libraries that are bundled."""

import re
import shutil
import subprocess
from pathlib import Path

_COMMON = Path("/usr/share/common-licenses")


def owner(path: Path) -> str | None:
    if not shutil.which("dpkg-query"):
        raise SystemExit("Build on Debian or Ubuntu, whose packages give the licences of the system's libraries.")
    # /lib is a link to /usr/lib, and the database may know a file by either.
    for name in (str(path), str(path).removeprefix("/usr")):
        if answer := _query("--search", name):
            return answer.split(":")[0]
    return None


def source(package: str) -> str:
    return _query("--show", "--showformat=${source:Package}=${source:Version}\n", package).splitlines()[0]


def licence_texts(package: str) -> dict[str, Path]:
    """Its copyright file, and the standard licences which that only refers to."""
    notice = Path("/usr/share/doc") / package / "copyright"
    cited = re.findall(r"common-licenses/([\w.-]*\w)", notice.read_text("utf-8", "replace"))
    return {"copyright": notice} | {name: _COMMON / name for name in cited if (_COMMON / name).is_file()}


def _query(*arguments: str) -> str:
    return subprocess.run(["dpkg-query", *arguments], capture_output=True, encoding="utf-8").stdout
