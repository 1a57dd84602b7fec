"""What this computer offers."""

import ntpath
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")
# It leaves room for the name of a file inside or beside it.
_LONGEST_PLAIN_PATH = 200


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


def on_all_cores(task: Callable[[Item], None], items: Sequence[Item]) -> None:
    """For tasks of matrix algebra, whose last digits then do not depend on the number of cores."""
    with single_threaded_algebra():
        share_out(lambda _, item: task(item), items, min(core_count(), len(items)))


def slices(count: int, length: int) -> list[slice]:
    return [slice(start, min(start + length, count)) for start in range(0, count, length)]


class _AlgebraLimit:
    """One thread of its own sets and lifts it, since threadpoolctl ignores any thread but the one that set it."""

    def __init__(self) -> None:
        self._lock, self._users, self._held = threading.Lock(), 0, ExitStack()
        self._keeper = ThreadPoolExecutor(1)

    @contextmanager
    def __call__(self) -> Iterator[None]:
        with self._lock:
            if not self._users:
                self._keeper.submit(self._set).result()
            self._users += 1
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1
                if not self._users:
                    self._keeper.submit(self._held.close).result()

    def _set(self) -> None:
        self._held.enter_context(_controller().limit(limits=1, user_api="blas"))


# BLAS's own threads would fight ours, and vary the last digits. The limit lifts when its last user leaves.
single_threaded_algebra = _AlgebraLimit()


@cache
def _spare_threads() -> ThreadPoolExecutor:
    """They stay, since a new thread takes milliseconds to reach an idle core."""
    return ThreadPoolExecutor(max(core_count() - 1, 1))


@cache
def _controller() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def reachable(path: Path, system: str = sys.platform) -> Path:
    """Windows finds a path of 260 characters only in its extended form, unless an administrator has said otherwise."""
    if system != "win32":
        return path
    plain = str(path).replace("\\\\?\\UNC\\", "\\\\").removeprefix("\\\\?\\")
    if len(whole := ntpath.abspath(plain)) < _LONGEST_PLAIN_PATH:
        return path if plain == str(path) else Path(whole)
    return Path("\\\\?\\UNC" + whole[1:] if whole.startswith("\\\\") else "\\\\?\\" + whole)
