import compileall
import math
import statistics
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil

from tests.support import REFERENCE, ROOT

H1, H2 = (REFERENCE / "jjm" / "sprfmo-2023" / f"{name}_1.07.ctl" for name in ("h1", "h2"))


def timed(action):
    began = time.perf_counter()
    outcome = action()
    return time.perf_counter() - began, outcome


def median_seconds(action, repeats=7):
    return statistics.median(timed(action)[0] for _ in range(repeats))


def as_installed():
    """With Python's bytecode and the kernels compiled."""
    for package in ("engine", "jmgui"):
        compileall.compile_dir(ROOT / package, quiet=1)
    jmgui("compile")


def jmgui(*words, environment=None):
    command = [sys.executable, "main.py", *words]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True).stdout


def megabytes():
    return psutil.Process().memory_info().rss / 1e6


def peak_megabytes(of_children=False):
    if sys.platform == "win32":
        return math.nan if of_children else psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return (
        resource.getrusage(resource.RUSAGE_CHILDREN if of_children else resource.RUSAGE_SELF).ru_maxrss
        * (1 if sys.platform == "darwin" else 1024)
        / 1e6
    )


@contextmanager
def noting_stolen_time():
    """A virtual machine whose host is busy gives figures that mean little."""
    before = psutil.cpu_times()
    yield
    after = psutil.cpu_times()
    stolen, worked = (getattr(after, kind, 0) - getattr(before, kind, 0) for kind in ("steal", "user"))
    if stolen > 0.03 * worked:
        show("  (time that the host gave to others, against ours)", f"{stolen / worked:.0%}")


def show(title, figure):
    print(f"{title:<70}  {figure}", flush=True)
