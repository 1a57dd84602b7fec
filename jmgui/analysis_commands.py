"""The subcommands that analyse fits."""

import json
import math
from argparse import Namespace
from typing import Any

import engine
from engine.analyses.studies.presets import PRESETS
from engine.analyses.studies.self_test import self_test
from engine.analyses.studies.study import MOST_REPLICATES, run_study, study_executor
from engine.analyses.studies.tables import STUDY_TABLES, grouped
from engine.formats.csv_text import write_csv
from engine.problems import InputError, Place, mismatch, refuse_blocking, whole
from engine.project import Run
from engine.results.tables import TextTable
from engine.results.verdict import verdict
from engine.text import listed, tr
from jmgui.commands import NOT_CONVERGED, run_of, say

_MOST_WORKERS = 256


def study(options: Namespace) -> int:
    _require("--replicates", options.replicates, 1, MOST_REPLICATES)
    _require("--seed", options.seed, 0, 2**31 - 1)
    _require("--workers", 1 if options.workers is None else options.workers, 1, _MOST_WORKERS)
    if str(options.path) in PRESETS:
        chosen = PRESETS[str(options.path)]()
    elif run := _fitted(options, errors=False):
        chosen = self_test(run)
    else:
        return NOT_CONVERGED
    estimators = list(dict.fromkeys(options.estimator or chosen.usual_estimators))
    for unknown in set(estimators) - set(chosen.estimators):
        raise InputError(
            mismatch("--estimator", f"“{unknown}”", tr("one of: {names}", names=listed(chosen.estimators)))
        )
    with study_executor(options.scheduler, options.workers) as executor:
        outcomes = [
            each
            for batch in run_study(chosen, estimators, options.replicates, options.seed, executor)
            for each in batch
        ]
    groups = grouped(outcomes, [scenario.name for scenario in chosen.scenarios], estimators)
    tables = {name: build(groups) for name, build in STUDY_TABLES.items()}
    for name, table in tables.items() if options.out else ():
        write_csv(table, options.out / f"simulated_{name}.csv")
    about = {
        "study": chosen.title,
        "simulated": True,
        "seed": options.seed,
        "fits": len(outcomes),
        "failed": sum(bool(each.failure) for each in outcomes),
    }
    if options.json:
        _print_json(about | {name: _records(table) for name, table in tables.items()})
    else:
        print(
            f"{chosen.title}: {tr('SIMULATED DATA')}",
            _aligned(tables["models"]),
            _aligned(tables["errors"]),
            sep="\n\n",
        )
    return 0


def _fitted(options: Namespace, errors: bool = True) -> Run | None:
    """The run with a converged result; or None, after saying why not."""
    run = run_of(options)
    result = engine.fit(run, errors=errors)
    if not result.converged:
        say([verdict(result)])
    return run.changed(result=result) if result.converged else None


def _require(flag: str, value: int, low: int, high: int) -> None:
    refuse_blocking(Place(flag).check(value, whole(low, high)))


def _records(table: TextTable) -> list[dict[str, Any]]:
    return [dict(zip(table.headings, row, strict=True)) for row in table.rows]


def _print_json(content: Any) -> None:
    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if hasattr(value, "tolist"):
            return plain(value.tolist())
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        return None if isinstance(value, float) and not math.isfinite(value) else value

    print(json.dumps(plain(content)))


def _aligned(table: TextTable) -> str:
    rows = [
        [f"{value:.5g}" if isinstance(value, float) else str(value) for value in row]
        for row in (table.headings, *table.rows)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip() for row in rows
    )
