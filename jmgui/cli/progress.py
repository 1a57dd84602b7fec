"""A progress bar on standard error, where that is a terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

Show = Callable[[str, int, int], None]


@contextmanager
def progress_bar() -> Iterator[Show]:
    """Gives a function that takes a stage's name, how much of it is done, and its total."""
    with tqdm(disable=None, leave=False, bar_format="{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed}]") as bar:

        def show(stage: str, done: int, total: int) -> None:
            bar.desc, bar.n, bar.total = stage, done, total
            bar.refresh()

        yield show
