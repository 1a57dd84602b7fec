"""The book-keeping of a model: which position holds which parameter, and which term of the objective."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.base.arrays import Floats, Integers
from engine.results.parameters import ParameterGroup, ParameterName
from engine.results.result import Term

UNBOUNDED = (-np.inf, np.inf)


@dataclass(frozen=True)
class _Entry:
    kind: str
    owner: str
    labels: tuple[str, ...]
    first: int
    estimated: bool
    logarithmic: bool

    @property
    def span(self) -> slice:
        return slice(self.first, self.first + len(self.labels))


class Ledger:
    """Lays parameters out in one vector θ, on the scale of the search. θ[0] is a fixed 0 that stands for "none"."""

    def __init__(self, components: Sequence[str]) -> None:
        self._entries: list[_Entry] = []
        self._start = [0.0]
        self._bounds = [UNBOUNDED]
        self._tilts: dict[int, float] = {}
        self._terms = {(component, ""): position for position, component in enumerate(components)}

    def add(
        self,
        kind: str,
        owner: str,
        start: float | Floats,
        *,
        labels: Sequence[object] = ("",),
        estimated: bool = True,
        bounds: tuple[float, float] = UNBOUNDED,
        logarithmic: bool = True,
    ) -> int:
        """Adds a parameter for each label, and returns the position of the first."""
        entry = _Entry(kind, owner, tuple(map(str, labels)), len(self._start), estimated, logarithmic)
        self._entries.append(entry)
        self._start += start.tolist() if isinstance(start, np.ndarray) else [start] * len(labels)
        self._bounds += [bounds] * len(labels)
        return entry.first

    def tilt(self, position: int, slope: float) -> None:
        """The posterior is exp(-objective - slope θ), so -1 makes a log's prior flat in the value itself."""
        self._tilts[position] = self._tilts.get(position, 0.0) + slope

    def tilts(self) -> Floats:
        """Of the estimated parameters."""
        return np.array([self._tilts.get(position, 0.0) for position in self.estimated().tolist()])

    def term(self, component: str, owner: str = "") -> int:
        return self._terms.setdefault((component, owner), len(self._terms))

    @property
    def term_count(self) -> int:
        return len(self._terms)

    def start(self) -> Floats:
        return np.array(self._start, dtype=float)

    def estimated(self) -> Integers:
        spans = [np.arange(entry.span.start, entry.span.stop) for entry in self._entries if entry.estimated]
        return np.concatenate([np.zeros(0, np.int64), *spans])

    def bounds(self) -> Floats:
        """[lower or upper, estimated parameter]"""
        return np.array(self._bounds, dtype=float)[self.estimated()].T.copy()

    def names(self) -> list[ParameterName]:
        """Of the estimated parameters."""
        return [ParameterName(e.kind, e.owner, label) for e in self._entries if e.estimated for label in e.labels]

    def position_of(self, name: ParameterName) -> int:
        return self.names().index(name)

    def stands_alone(self) -> list[bool]:
        """For each estimated parameter: whether it acts on many years, rather than being one of a series."""
        return [e.labels == ("",) for e in self._entries if e.estimated for _ in e.labels]

    def carry_over(self, earlier: Sequence[ParameterGroup], theta: Floats) -> None:
        """Overwrites the estimated parameters in `theta` that an earlier fit had under the same name."""
        known: dict[tuple[str, str], dict[str, float]] = {}
        for group in earlier:
            known.setdefault((group.kind, group.owner), {}).update(zip(group.labels, group.raw.tolist(), strict=True))
        for entry in self._entries:
            if entry.estimated and (values := known.get((entry.kind, entry.owner))):
                theta[entry.span] = [values.get(*pair) for pair in zip(entry.labels, theta[entry.span], strict=True)]

    def groups(self, theta: Floats, errors: Floats | None) -> tuple[ParameterGroup, ...]:
        """`errors` are those of the estimated parameters."""
        spread = np.zeros_like(theta)
        if errors is not None:
            spread[self.estimated()] = errors
        return tuple(
            ParameterGroup(
                e.kind, e.owner, e.labels, theta[e.span],
                spread[e.span] if errors is not None and e.estimated else None, e.estimated, e.logarithmic,
            )
            for e in self._entries
            if e.labels
        )  # fmt: skip

    def terms(self, values: Floats) -> tuple[Term, ...]:
        return tuple(Term(*key, value) for key, value in zip(self._terms, values.tolist(), strict=True))
