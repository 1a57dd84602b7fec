"""Runs a diagnostic's refits over the cores."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from typing import TypeVar

from engine.base.machine import core_count, single_threaded_algebra
from engine.base.problems import InputError
from engine.base.text import tr
from engine.fit_run import plain_fit
from engine.fitting.monitor import Monitor
from engine.project import Run
from engine.results.result import Result
from engine.results.review import Finding

Item = TypeVar("Item")
Answer = TypeVar("Answer")


def each_refit(
    items: Sequence[Item], refit: Callable[[Item], Answer | None], monitor: Monitor
) -> Iterator[dict[Item, Answer | None]]:
    """Yields all the answers so far, in the order of `items`, as each comes in. None marks a refit that failed."""

    def attempt(item: Item) -> Answer | None:
        monitor.check()
        with suppress(InputError):
            return refit(item)
        return None

    answers: dict[Item, Answer | None] = {}
    with single_threaded_algebra(), ThreadPoolExecutor(core_count()) as pool:
        futures = {pool.submit(attempt, item): item for item in items}
        for future in as_completed(futures):
            monitor.check()
            answers[futures[future]] = future.result()
            yield {item: answers[item] for item in items if item in answers}


def converged_fit(run: Run, monitor: Monitor, start: Result | None = None) -> Result | None:
    """Without standard errors. None if it does not converge."""
    result = plain_fit(run, errors=False, start=start, monitor=monitor)
    return result if result.converged else None


def failures(answers: dict[Item, Answer | None]) -> list[Finding]:
    failed = sum(answer is None for answer in answers.values())
    return [
        Finding(tr("Refits that failed"), failed, "0", False, tr("They are left out of the other figures."))
    ] * bool(failed)
