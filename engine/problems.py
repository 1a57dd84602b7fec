"""How the engine says that an input is wrong: where, what was found and what would do."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.text import exact, listed, tr

if TYPE_CHECKING:
    from engine.data.tables import Cell

SettingPath = tuple[str | int, ...]


class InputError(ValueError):
    """Input that cannot be used. The message is complete and meant for the user."""


class ForeignWorkbook(InputError):
    """A workbook in another layout than ours, which the table importer can take."""


@dataclass(frozen=True)
class Problem:
    """A fault at a cell of the data or at a setting. One that is not `blocking` is a warning."""

    message: str
    cell: "Cell | None" = None
    setting: SettingPath = ()
    blocking: bool = True


def refuse_blocking(problems: Iterable[Problem]) -> None:
    for problem in problems:
        if problem.blocking:
            raise InputError(problem.message)


def mismatch(where: str, found: str | float, expected: str) -> str:
    if not isinstance(found, str):
        found = tr("no value") if np.isnan(found) else exact(found)
    return tr("{where}: found {found}; expected {expected}.", where=where, found=found, expected=expected)


def one_of(names: Sequence[str], most: int = 6) -> str:
    return tr("one of: {names}", names=listed(names, most))


def at_line(file: str, line: int, message: str) -> str:
    return tr("{file}, line {line}: {message}", file=file, line=line, message=message)


@dataclass(frozen=True)
class Rule:
    """The values that a field accepts. `accepts` takes a number or an array."""

    accepts: Callable[[Any], Any]
    wording: Callable[[], str]


def between(low: float, high: float) -> Rule:
    return Rule(
        lambda value: (value >= low) & (value <= high),
        lambda: tr("a number from {low} to {high}", low=exact(low), high=exact(high)),
    )


def whole(low: int, high: int) -> Rule:
    return Rule(
        lambda value: (value >= low) & (value <= high) & (value == np.floor(value)),
        lambda: tr("a whole number from {low} to {high}", low=low, high=high) if low != high else str(low),
    )


def year_in(first: int, last: int) -> Rule:
    return Rule(whole(first, last).accepts, lambda: tr("a year from {first} to {last}", first=first, last=last))


FINITE = Rule(np.isfinite, lambda: tr("a number"))
POSITIVE = Rule(lambda value: (value > 0) & np.isfinite(value), lambda: tr("a number above 0"))
NOT_NEGATIVE = Rule(lambda value: (value >= 0) & np.isfinite(value), lambda: tr("0 or a number above it"))
PROPORTION = between(0, 1)


@dataclass(frozen=True)
class Place:
    """A setting, by its path and in words."""

    title: str
    path: SettingPath = ()

    def at(self, title: str, *path: str | int) -> "Place":
        return Place(", ".join(part for part in (self.title, title) if part), self.path + path)

    def problem(self, found: str | float, expected: str, *, blocking: bool = True) -> Problem:
        return Problem(mismatch(self.title, found, expected), setting=self.path, blocking=blocking)

    def check(self, value: float, rule: Rule) -> list[Problem]:
        return [] if rule.accepts(value) else [self.problem(value, rule.wording())]
