"""`jmgui advice`: reference points, projections, risk and control rules."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

import engine
from engine.analyses.advice import tables
from engine.analyses.advice.advice import Advice, advise
from engine.analyses.advice.projection import state_covariances
from engine.base.text import in_english, tr
from engine.fitting.monitor import Monitor
from engine.results.summary import summary_object
from jmgui.cli.arguments import add_run_to_fit
from jmgui.cli.tools import NOT_CONVERGED, aligned, fitted, print_outcome, records


def add_arguments(parser: ArgumentParser) -> None:
    add_run_to_fit(parser)
    parser.add_argument("--catch", type=float, help=tr("the fixed catch to project"))
    parser.add_argument("--years", type=int, help=tr("how many years to project"))


def main(options: Namespace) -> int:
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
    print_outcome(options, run, summary, texts)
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
