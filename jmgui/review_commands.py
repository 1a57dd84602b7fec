"""The subcommands for diagnostics, advice and the report. Each fits the run first."""

import os
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import engine
from engine.analyses.advice import tables
from engine.analyses.advice.advice import Advice, advise
from engine.analyses.advice.projection import state_covariances
from engine.analyses.diagnostics import retrospective, scorecard, stability
from engine.base.problems import InputError
from engine.base.text import in_english, tr
from engine.fitting.monitor import Monitor
from engine.project import Run
from engine.results.review import Check, Diagnostic
from engine.results.series_titles import series_titles
from engine.results.summary import summary_object
from engine.results.tables import TextTable
from jmgui.command_tools import NOT_CONVERGED, aligned, fitted, print_json, records, require, worded


def retro(options: Namespace) -> int:
    if not (run := fitted(options, errors=False)):
        return NOT_CONVERGED
    base, answers = run.fitted_result(), list(retrospective.fit_peels(run, options.peels, Monitor()))[-1]
    peels, summary = list(filter(None, answers.values())), summary_object(base)
    for number, (stock, entry) in enumerate(zip(base.stocks, summary["stocks"], strict=True)):
        series = {
            name: [peel.stocks[number].series(name).values for peel in peels] for name in retrospective.QUANTITIES
        }
        entry["mohn_rho"] = {
            name: retrospective.mohn_rho(stock.series(name).values, own) for name, own in series.items()
        }
        entry["peels"] = [
            {"years": peel.years} | {name: own[n] for name, own in series.items()} for n, peel in enumerate(peels)
        ]
    rows = [[entry["name"], *entry["mohn_rho"].values()] for entry in summary["stocks"]]
    failed = [years for years, peel in answers.items() if peel is None]
    titles = [series_titles(base, name)[0] for name in retrospective.QUANTITIES]
    table = aligned(TextTable([tr("Mohn's rho"), *titles], rows))
    _print(
        options,
        run,
        summary | {"failed_peels": failed},
        [table, tr("{failed} of {count} did not converge.", failed=len(failed), count=len(answers))],
    )
    return NOT_CONVERGED if failed else 0


def jitter(options: Namespace) -> int:
    require("--seed", options.seed, 0, 2**31 - 1)
    if not (run := fitted(options, errors=False)):
        return NOT_CONVERGED
    found = worded(options, lambda: list(stability.jitter(run, Monitor(), options.starts, options.seed))[-1])
    objective = run.fitted_result().objective
    return _print_diagnostics(
        options, run, [found], objective=objective, objectives=found.plots[0].curves[0].y + objective
    )


def profile(options: Namespace) -> int:
    if not (run := fitted(options)):
        return NOT_CONVERGED
    name = stability.profilable(run, options.parameter).name
    return _print_diagnostics(options, run, worded(options, lambda: list(stability.profile(run, Monitor(), name))[-1:]))


def check(options: Namespace) -> int:
    if not (run := fitted(options)):
        return NOT_CONVERGED
    if options.only and Check(options.only) not in scorecard.suitable_checks(run):
        raise InputError(tr("“{check}” does not apply to this run.", check=options.only))
    found = worded(
        options,
        lambda: (
            list(scorecard.diagnose(run, Check(options.only), Monitor()))[-1:]
            if options.only
            else scorecard.check_all(run, Monitor())
        ),
    )
    return _print_diagnostics(options, run, found)


def advice(options: Namespace) -> int:
    if not (run := fitted(options)):
        return NOT_CONVERGED
    chosen = {field: value for field in ("catch", "years") if (value := getattr(options, field)) is not None}
    run = run.changed(
        advice=replace(run.advice, **chosen),
        review=replace(run.current_review, covariances=state_covariances(run, Monitor())),
    )
    project, summary, texts = engine.load(options.path), summary_object(run.fitted_result()), []
    for number, entry in enumerate(summary["stocks"]):
        own = advise(project, run, number)
        if options.json:
            entry |= in_english(_advice_object, own)
        else:
            builders = (tables.status_table, tables.risk_table, tables.rules_table)
            texts += [entry["name"], *(aligned(build(own)) for build in builders), *tables.caveats(own)]
    _print(options, run, summary, texts)
    return 0


def report(options: Namespace) -> int:
    os.environ["QT_QPA_PLATFORM"] = os.environ.get("QT_QPA_PLATFORM") or "offscreen"
    from PySide6.QtWidgets import QApplication

    from jmgui.report.blocks import Picture
    from jmgui.report.contents import completed, contents, section_titles
    from jmgui.report.drawing import draw, with_image
    from jmgui.report.writers import write_report, writer_for

    writer_for(options.out)
    project, runs = engine.load(options.path), []
    for name in dict.fromkeys(options.run or [None]):
        run = project.run(name) if project.run(name).is_fitted else fitted(Namespace(path=options.path, run=name))
        if run is None:
            return NOT_CONVERGED
        runs.append(completed(run, section_titles(), Monitor()))
    _application = QApplication.instance() or QApplication(["jmgui"])
    blocks = contents(options.path.absolute().stem, project, runs, section_titles())
    if options.out.suffix.lower() != ".xlsx":
        blocks = [with_image(block, draw(block)) if isinstance(block, Picture) else block for block in blocks]
    write_report(blocks, runs, options.out)
    return 0


def _advice_object(own: Advice) -> dict[str, Any]:
    projections = [
        {
            "policy": each.name,
            "years": each.years.astype(int),
            "ssb": each.ssb.values,
            "ssb_se": each.ssb.errors,
            "catch": each.catch.values,
            "f": each.f,
            "short_years": each.short_years,
        }
        for each in own.projections
    ]
    rulings = {name: ruling._asdict() for name, ruling in zip(("biomass", "index"), own.rulings.values(), strict=True)}
    by_year = ("fmsy", "bmsy", "msy", "b0", "f_spr", "unfished_ssb", "unfished_biomass")
    return {name: getattr(own.points, name) for name in by_year} | {
        "status_bmsy": own.bmsy,
        "replacement_yield": own.replacement_catch,
        "projections": projections,
        "risk": records(tables.risk_table(own)),
        "rules": rulings,
    }


def _print_diagnostics(options: Namespace, run: Run, found: Sequence[Diagnostic], **more: Any) -> int:
    listing = {
        each.check.value: {
            "findings": [vars(finding) for finding in each.findings],
            "plots": [
                {
                    "title": plot.title,
                    "x_label": plot.x_label,
                    "curves": [{"name": c.name, "x": c.x, "y": c.y} for c in plot.curves],
                }
                for plot in each.plots
            ],
            "weights": each.weights,
        }
        for each in found
    }
    texts = [aligned(scorecard.scorecard(found))]
    for plot in (each.plots[0] for each in found if each.check is Check.PROFILE):
        rows = zip(plot.curves[0].x.tolist(), *(curve.y.tolist() for curve in plot.curves), strict=True)
        texts.append(aligned(TextTable([plot.x_label, *(curve.name for curve in plot.curves)], list(rows))))
    _print(
        options,
        run,
        {"model": run.model.key, "simulated": run.dataset.simulated, **more, "diagnostics": listing},
        texts,
    )
    return 0


def _print(options: Namespace, run: Run, content: dict[str, Any], texts: list[str]) -> None:
    if options.json:
        print_json(content)
    else:
        print(run.name + f": {tr('SIMULATED DATA')}" * run.dataset.simulated, *texts, sep="\n\n")
