"""What this computer offers."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

Item = TypeVar("Item")

_algebra_lock = threading.Lock()
_algebra_limits: list[Any] = []


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def free_memory() -> int:
    """The bytes that can be had without swapping."""
    import psutil

    return int(psutil.virtual_memory().available)


def share_out(task: Callable[[int, Item], None], items: Iterable[Item], threads: int) -> None:
    """Calls `task(thread number, item)` for each item, on this thread and on others that are free."""
    queue = iter(list(items))

    def work(thread: int) -> None:
        for item in queue:
            task(thread, item)

    others = [_spare_threads().submit(work, thread) for thread in range(1, threads)]
    try:
        work(0)
    finally:
        # One that still waits behind another fit's has nothing left to do.
        started = [other for other in others if not other.cancel()]
        wait(started)
    for other in started:
        other.result()


@contextmanager
def single_threaded_algebra() -> Iterator[None]:
    """BLAS's own threads would fight ours, and vary the last digits. The limit lifts when its last user leaves."""
    with _algebra_lock:
        _algebra_limits.append(_controller().limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _algebra_lock:
            _algebra_limits.pop().restore_original_limits()


@cache
def _spare_threads() -> ThreadPoolExecutor:
    """They stay, since a new thread takes milliseconds to reach an idle core."""
    return ThreadPoolExecutor(max(core_count() - 1, 1))


@cache
def _controller() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
