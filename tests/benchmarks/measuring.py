import statistics
import sys
import time

from tests.support import REFERENCE

H1, H2 = (REFERENCE / "jjm" / "sprfmo-2023" / f"{name}_1.07.ctl" for name in ("h1", "h2"))


def timed(action):
    began = time.perf_counter()
    outcome = action()
    return time.perf_counter() - began, outcome


def median_seconds(action, repeats=7):
    return statistics.median(timed(action)[0] for _ in range(repeats))


def peak_megabytes():
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)


def show(title, figure):
    print(f"{title:<68}{figure}", flush=True)
