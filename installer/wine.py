"""`python -m installer.wine test|build` tests, or builds and checks, the Windows app on Linux."""

import argparse
import shutil
from pathlib import Path

from installer import package_windows
from installer.layout import PACKAGES, SYSTEM, WORK, packages
from installer.user import screen
from installer.wine_prefix import install_programs, python_for, shut_down, wine

# Those that touch files, paths, processes, the report or a window.
TESTS = (
    "tests/engine/formats",
    "tests/engine/test_compiled.py",
    "tests/engine/test_machine.py",
    "tests/installer",
    "tests/jmgui",
    "tests/test_manual.py",
)
# These need Dask, ArviZ or the programs that update a translation, which are not installed there.
_LEFT_OUT = ("on_dask", "arviz", "an_update_keeps_translations")


def test(python: Path, chosen: list[str], **variables: str) -> int:
    usual = ["-n", "2", "-k", " and ".join(f"not {word}" for word in _LEFT_OUT), *TESTS]
    return wine(python, "-m", "pytest", "-p", "no:cacheprovider", *(chosen or usual), **variables)


def build(python: Path, **variables: str) -> int:
    """Packing is left to Linux, whose NSIS makes a setup program that Wine can run."""
    shutil.rmtree(WORK, ignore_errors=True)
    if failed := wine(python, "-m", "installer.assemble", "--no-packing", **variables):
        return failed
    print("Packing", flush=True)
    PACKAGES.mkdir(exist_ok=True)
    package_windows.pack(*packages("windows", "x86_64"))
    return check(python, **variables)


def check(python: Path, **variables: str) -> int:
    return wine(python, "-m", "installer.check", **variables)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["test", "build", "check"], help="check tries what was built before")
    parser.add_argument(
        "pytest", nargs=argparse.REMAINDER, help="for test: arguments of pytest, in place of the usual tests"
    )
    options = parser.parse_args()
    if SYSTEM != "linux":
        parser.error("it is for Linux. On Windows, use pytest and installer.build.")
    install_programs()
    with screen() as display:
        try:
            python = python_for("test" if options.task == "test" else "build", display)
            variables = display | {"WINEPATH": f"Z:{python.parent};Z:{python.parent / 'Library' / 'bin'}"}
            if options.task == "test":
                return test(python, options.pytest, **variables)
            return (build if options.task == "build" else check)(python, **variables)
        finally:
            shut_down()


if __name__ == "__main__":
    raise SystemExit(main())
