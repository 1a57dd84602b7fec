"""What every figure and table carries, so that it can be lifted out: its runs, any warning, and its number."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from engine.base.text import tr
from engine.project import Run
from jmgui.report.blocks import Block, Grid, Picture


def warning_for(runs: Sequence[Run]) -> str:
    return tr("SIMULATED DATA") if any(run.dataset.simulated for run in runs) else ""


def names_of(runs: Iterable[Run]) -> str:
    return ", ".join(dict.fromkeys(run.name for run in runs))


def attributed(blocks: Iterable[Block], runs: Sequence[Run]) -> Iterator[Block]:
    """Names the runs in each caption that does not quote them already."""
    warning = warning_for(runs)
    for block in blocks:
        if not isinstance(block, Grid | Picture):
            yield block
            continue
        is_named = all(f"“{run.name}”" in block.caption for run in runs)
        caption = block.caption if is_named else f"{names_of(runs)}: {block.caption}"
        if isinstance(block, Picture):
            yield replace(block, caption=caption, chart=replace(block.chart, warning=warning))
        else:
            yield replace(block, caption=f"{caption} {warning}".strip())


def numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    """Leaves out the figures and tables that are empty."""
    figures, tables = count(1), count(1)
    for block in blocks:
        if not isinstance(block, Grid | Picture):
            yield block
        elif isinstance(block, Picture) and block.chart.panels:
            yield replace(block, number=next(figures))
        elif isinstance(block, Grid) and block.table.rows:
            yield replace(block, number=next(tables))
