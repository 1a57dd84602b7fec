"""`python -m installer.build` builds this system's packages into dist/, in a virtual environment of its own."""

import shutil
import subprocess
import tomllib
import venv

from installer.layout import HERE, ROOT, SYSTEM, WORK

PINS = HERE / "pins.txt"


def requirements() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return [*project["dependencies"], *project["optional-dependencies"]["installer"]]


def main() -> int:
    if WORK.exists():
        shutil.rmtree(WORK)
    print("Making a clean environment", flush=True)
    venv.create(WORK / "venv", with_pip=True, symlinks=SYSTEM != "windows")
    # -E keeps a developer's PYTHONPATH out of the app.
    python = [str(WORK / "venv" / ("Scripts/python.exe" if SYSTEM == "windows" else "bin/python")), "-E", "-m"]
    install = [*python, "pip", "install", "--quiet", "--disable-pip-version-check", "--constraint", str(PINS)]
    return subprocess.call([*install, *requirements()]) or subprocess.call([*python, "installer.assemble"], cwd=ROOT)


if __name__ == "__main__":
    raise SystemExit(main())
