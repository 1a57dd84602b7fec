"""Fits without a window."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import engine
from tests.benchmarks.measuring import H1, H2, median_seconds, peak_megabytes, show, timed
from tests.support import ROOT


def run_jjms(executable, control):
    with tempfile.TemporaryDirectory() as folder:
        for path in (control, control.with_name("1.07.dat")):
            shutil.copy(path, folder)
        command = [Path(executable).resolve(), "-ind", control.name, "-nox", "-iprint", "0"]
        seconds, _ = timed(lambda: subprocess.run(command, cwd=folder, capture_output=True))
        estimates = next(Path(folder).glob("*.par")).read_text()
        return seconds, float(re.search(r"function value = (\S+)", estimates)[1])


def fit(options):
    for control in (H1, H2):
        run = engine.load(control).run()
        result = engine.fit(run)
        in_process = median_seconds(lambda run=run: engine.fit(run))
        command = [sys.executable, "main.py", "fit", control]
        whole = median_seconds(
            lambda command=command: subprocess.run(command, cwd=ROOT, capture_output=True, check=True), 3
        )
        show(f"{control.stem}: cold-start fit with standard errors", f"{in_process:.3f} s")
        show(f"{control.stem}: the whole process `jmgui fit`", f"{whole:.2f} s")
        if options.jjms:
            seconds, objective = run_jjms(options.jjms, control)
            if abs(objective - result.objective) > 0.001:
                sys.exit(f"the objectives differ: {objective} from jjms, {result.objective} from jmgui")
            show(
                f"{control.stem}: jjms, same objective",
                f"{seconds:.0f} s: {seconds / in_process:.0f} and {seconds / whole:.0f} times those",
            )
    show("peak memory of the fits", f"{peak_megabytes():.0f} MB")


def studies(_options):
    for name in ("ifop", "length-sra"):
        command = [sys.executable, "main.py", "study", name, "--json"]
        seconds, output = timed(lambda command=command: subprocess.check_output(command, cwd=ROOT))
        printed = json.loads(output)
        show(f"`jmgui study {name}`: {printed['fits']} fits, {printed['failed']} failed", f"{seconds:.1f} s")


def review(_options):
    with tempfile.TemporaryDirectory() as folder:
        commands = {"five peels": ["retro"], "the whole scorecard": ["check"]}
        commands |= {f"report as {kind}": ["report", "--out", f"{folder}/r.{kind}"] for kind in ("pdf", "docx", "html")}
        for title, words in commands.items():
            command = [sys.executable, "main.py", *words, H1]
            seconds, _ = timed(lambda command=command: subprocess.check_output(command, cwd=ROOT))
            show(f"{title}: the whole process, with the fit", f"{seconds:.1f} s")


BENCHMARKS = {"fit": fit, "studies": studies, "review": review}
