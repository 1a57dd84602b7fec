"""What the subcommands share."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

import engine
from engine.base.problems import InputError, Place, refuse_blocking
from engine.base.rules import whole
from engine.base.text import Answer, in_english, tr
from engine.project import Run
from engine.results.tables import TextTable
from engine.results.verdict import verdict

NOT_CONVERGED = 3


def run_of(options: Namespace) -> Run:
    project = engine.load(options.path)
    run = project.run(options.run)
    if (model := getattr(options, "model", None)) not in (None, run.model.key):
        own = [other for other in project.runs if other.model.key == model and options.run is None]
        run = own[0] if own else run.with_model(str(model))
    try:
        refuse_blocking(run.problems)
    except InputError as error:
        raise InputError(f"{options.path.name}: {error}") from None
    say([*project.notes, *(problem.message for problem in run.problems)])
    return run


def say(notes: Iterable[str]) -> None:
    for note in notes:
        print(note, file=sys.stderr)


def fitted(options: Namespace, errors: bool = True) -> Run | None:
    """The run with a converged result; or None, after saying why not."""
    run = run_of(options)
    result = engine.fit(run, errors=errors)
    if not result.converged:
        say([verdict(result)])
    return run.changed(result=result) if result.converged else None


def require(flag: str, value: int, low: int, high: int) -> None:
    refuse_blocking(Place(flag).check(value, whole(low, high)))


def worded(options: Namespace, work: Callable[[], Answer]) -> Answer:
    """In English for `--json`, since scripts find things by their titles. A refusal is made again for the user."""
    if options.json:
        with suppress(InputError):
            return in_english(work)
    return work()


def records(table: TextTable) -> list[dict[str, Any]]:
    return [dict(zip(table.headings, row, strict=True)) for row in table.rows]


def print_json(content: Any) -> None:
    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if hasattr(value, "tolist"):
            return plain(value.tolist())
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        return None if isinstance(value, float) and not math.isfinite(value) else value

    print(json.dumps(plain(content)))


def aligned(table: TextTable) -> str:
    table = table.for_people()
    rows = [
        [f"{value:.5g}" if isinstance(value, float) else str(value) for value in row]
        for row in (table.headings, *table.rows)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip() for row in rows
    )


def print_outcome(options: Namespace, run: Run, content: dict[str, Any], texts: list[str]) -> None:
    if options.json:
        print_json(content)
    else:
        print(run.name + f": {tr('SIMULATED DATA')}" * run.dataset.simulated, *texts, sep="\n\n")
