"""What the subcommands that analyse a fit share."""

import json
import math
from argparse import Namespace
from typing import Any

import engine
from engine.problems import Place, refuse_blocking, whole
from engine.project import Run
from engine.results.tables import TextTable
from engine.results.verdict import verdict
from jmgui.commands import run_of, say


def fitted(options: Namespace, errors: bool = True) -> Run | None:
    """The run with a converged result; or None, after saying why not."""
    run = run_of(options)
    result = engine.fit(run, errors=errors)
    if not result.converged:
        say([verdict(result)])
    return run.changed(result=result) if result.converged else None


def require(flag: str, value: int, low: int, high: int) -> None:
    refuse_blocking(Place(flag).check(value, whole(low, high)))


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
    rows = [
        [f"{value:.5g}" if isinstance(value, float) else str(value) for value in row]
        for row in (table.headings, *table.rows)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip() for row in rows
    )
