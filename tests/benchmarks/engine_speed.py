"""Work without a window."""

import json
import os
import statistics
import tempfile
from collections import Counter
from unittest import mock

import numpy as np

import engine
from engine.analyses.diagnostics.stability import jitter_fits
from engine.fit_run import set_up
from engine.fitting import cholesky, curvature, minimiser, objective
from engine.fitting.monitor import Monitor
from tests.benchmarks.measuring import H1, jmgui, median_seconds, peak_megabytes, show, timed
from tests.support import JJM_CASES, REFERENCE, load_as_2026, repeated


def profile(_options):
    run, spent, repeats = load_as_2026(H1), Counter(), 15
    parts = {
        "search": (objective.Objective, "descend"),
        "differences, for scaling and the Hessian": (objective.Objective, "slopes"),
        "Cholesky factor": (curvature, "factorise"),
        "its inverse": (cholesky.Factor, "inverse"),
        "errors, and the check that the Hessian holds": (minimiser, "holds_at"),
    }

    def watched(title, function):
        def call(*arguments, **keywords):
            seconds, outcome = timed(lambda: function(*arguments, **keywords))
            spent[title] += seconds
            return outcome

        return call

    evaluations = engine.fit(run).convergence.trace[-1, 0]
    for title, (owner, name) in parts.items():
        mock.patch.object(owner, name, watched(title, getattr(owner, name))).start()
    spent["all"] = sum(timed(lambda: engine.fit(run))[0] for _ in range(repeats))
    for title, seconds in spent.items():
        show(
            f"profile of a fit with {evaluations:.0f} evaluations in its search: {title}", f"{seconds / repeats:.3f} s"
        )


def first_fit(_options):
    seconds = []
    for _ in range(3):
        with tempfile.TemporaryDirectory() as empty:
            seconds.append(
                timed(
                    lambda: jmgui("fit", H1, "--program", "2026", environment=os.environ | {"JMGUI_CACHE_DIR": empty})
                )[0]
            )
    show("`jmgui fit` with an empty cache", f"{statistics.median(seconds):.1f} s")


def long_history(_options):
    runs = [repeated(load_as_2026(H1), times) for times in (1, 10)]
    models = [(model.objective, model.start()) for model in map(set_up, runs)]
    # Turn about, and twenty at a time so that each finds its arrays in the processor's cache, as in a search.
    turns = [[timed(lambda f=f, x=x: [f(x) for _ in range(20)])[0] / 20 for f, x in models] for _ in range(100)]
    short, long = np.median(turns, axis=0)
    show("a gradient; with ten times the years", f"{short * 1e3:.3f} ms; {long * 1e3:.2f} ms, {long / short:.1f} times")
    usual = median_seconds(lambda: engine.fit(runs[0]))
    seconds, result = timed(lambda: engine.fit(runs[1]))
    show(
        f"ten times the years, {models[1][0].size} parameters, with errors",
        f"{result.convergence.status.value} in {seconds:.1f} s, {seconds / usual:.0f} times;"
        f" peak {peak_megabytes() / 1e3:.1f} GB",
    )


def jitter(_options):
    for case in JJM_CASES:
        run = load_as_2026(REFERENCE / "jjm" / f"{case}.ctl")
        found = [each.objective if each else np.inf for each in list(jitter_fits(run, 20, 1, Monitor()))[-1].values()]
        cold = engine.fit(run).objective
        best = min(cold, *found)
        show(
            f"{case}: jittered starts that reach the best optimum",
            f"{sum(value - best < 0.001 for value in found)} of 20; the ordinary fit is {cold - best:.0e} above it",
        )


def studies(_options):
    for name in ("ifop", "length-sra"):
        seconds, output = timed(lambda name=name: jmgui("study", name, "--json"))
        printed = json.loads(output)
        show(f"`jmgui study {name}`: {printed['fits']} fits, {printed['failed']} failed", f"{seconds:.1f} s")


def review(_options):
    with tempfile.TemporaryDirectory() as folder:
        commands = {"five peels": ["retro"], "the whole scorecard": ["check"]}
        commands |= {f"report as {kind}": ["report", "--out", f"{folder}/r.{kind}"] for kind in ("pdf", "docx", "html")}
        for title, words in commands.items():
            seconds, _ = timed(lambda words=words: jmgui(*words, H1))
            show(f"{title}: the whole process, with the fit", f"{seconds:.1f} s")


BENCHMARKS = {
    "profile": profile,
    "first-fit": first_fit,
    "long-history": long_history,
    "jitter": jitter,
    "studies": studies,
    "review": review,
}
