"""`python -m installer.check [PACKAGE…]` installs what was built, and uses it as an assessor would."""

import argparse
import io
import subprocess
import sys
import tempfile
from pathlib import Path

from installer.layout import packages
from installer.trials import Trials, require
from installer.unpack import installed
from installer.user import Failure, User

_MOST_MEGABYTES = 250
# In order: some use the files that earlier ones write.
_TRIALS = (
    *(Trials.examples, Trials.first_fit, Trials.every_model, Trials.workbook, Trials.reports),
    *(Trials.study, Trials.posterior, Trials.strategies, Trials.awkward_files, Trials.spanish, Trials.window),
    *(Trials.file_type, Trials.licences, Trials.upgrade),
)


def passes(package: Path) -> bool:
    require(package.exists(), f"There is no {package}. Run: python -m installer.build")
    megabytes = package.stat().st_size / 1e6
    require(megabytes < _MOST_MEGABYTES, f"{package.name} has {megabytes:.0f} MB, over {_MOST_MEGABYTES}.")
    print(f"{package.name}, {megabytes:.0f} MB")
    failed = 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        scratch.chmod(0o755)
        user = User(scratch / "carpeta de José")
        with installed(package, scratch / "Evaluación de años (sólo lectura)") as app:
            trials = Trials(package, app, user)
            for trial in _TRIALS:
                try:
                    verdict = f"ok      {trial(trials)}"
                except (Failure, OSError, ValueError, subprocess.SubprocessError) as error:
                    failed, verdict = failed + 1, f"FAILED  {error}"
                print(f"{trial.__name__.replace('_', ' '):<15}{verdict}")
    for shortfall in user.shortfalls:
        print(f"Not checked as intended: {shortfall}.")
    print(f"{len(_TRIALS) - failed} passed, {failed} failed")
    return not failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", type=Path, default=packages(), help="those in dist/ by default")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    try:
        return int(False in [passes(package.resolve()) for package in parser.parse_args().packages])
    except Failure as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    raise SystemExit(main())
