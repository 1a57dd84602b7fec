"""The Hessian of a long history as a band with a border.

Parameters that act on years far apart barely interact. So many of them can be moved at once for the differences,
and the entries between them are never stored. Those that act on many years make up the border.
"""

import heapq
from typing import NamedTuple

import numpy as np

from engine.base.arrays import Floats, Integers
from engine.fitting.cholesky import BLOCK


class Timeline(NamedTuple):
    """The years that each estimated parameter acts on, which are infinite for one that acts on all."""

    first: Floats
    last: Floats
    reported: Floats  # the year of each reported quantity
    usual_reach: float
    # Years whose stock enters the terms of many others.
    anchors: tuple[int, ...] = ()

    @classmethod
    def unknown(cls, size: int, reported: int) -> "Timeline":
        return cls(np.full(size, -np.inf), np.full(size, np.inf), np.zeros(reported), np.inf)


class Band:
    """Keeps the entries between parameters that are at most `reach` years apart; with an infinite reach, all.

    Rows and columns run from the latest parameters to the earliest and then the border, as `order` lists them.
    """

    def __init__(self, timeline: Timeline, reach: float) -> None:
        self.reach, self.reported_years = reach, timeline.reported
        first, last = timeline.first, timeline.last
        border = (last - first > reach) | np.isinf(first)
        for year in timeline.anchors if np.isfinite(reach) else ():
            border |= (first <= year) & (last >= year - reach)
        first, last = np.where(border, -np.inf, first), np.where(border, np.inf, last)
        self.order: Integers = np.argsort(-first, kind="stable")
        self._first, self._last = first[self.order], last[self.order]
        self._moves = self._shared_moves() if np.isfinite(reach) else self.order
        self.move_of: Integers = self._moves[np.argsort(self.order)]
        self.move_count = int(self._moves.max(initial=0)) + 1

    def panel(self, slopes: Floats, rows: slice) -> Floats:
        """As `cholesky.Panels` asks, from the slopes of the gradient by [move, parameter]."""
        first, last = self._first[rows, None], self._last[rows, None]
        columns = slice(int(np.argmax(self._first <= last.max() + self.reach)) // BLOCK * BLOCK, rows.stop)
        panel = slopes[self._moves[rows]].take(self.order[columns], axis=1)
        if np.isfinite(self.reach):
            # Only the move of the one that acts on more years is sure to leave the other's entry unmixed.
            spans = self._last[columns] - self._first[columns]
            longer = np.flatnonzero(spans > (last - first).min())
            theirs = slopes[np.ix_(self._moves[columns][longer], self.order[rows])].T
            panel[:, longer] = np.where(spans[longer] > last - first, theirs, panel[:, longer])
            panel *= (self._first[columns] <= last + self.reach) & (first <= self._last[columns] + self.reach)
        return panel

    def diagonal(self, slopes: Floats) -> Floats:
        return slopes[self._moves, self.order]

    def jacobian(self, slopes: Floats, quantities: Integers) -> Floats:
        """By [parameter in order, quantity], from the slopes of the reported quantities by [move, quantity]."""
        years = self.reported_years[quantities]
        near = (self._first[:, None] <= years + self.reach) & (self._last[:, None] >= years - self.reach)
        return np.asarray(slopes[:, quantities][self._moves] * near)

    def _shared_moves(self) -> Integers:
        """Parameters share a move where the years that they can be felt in do not overlap."""
        margin = self.reach + self._last - self._first
        begins, ends = self._first - margin, self._last + margin
        moves, busy_until = np.zeros(len(begins), np.int64), list[tuple[float, int]]()
        for at in np.argsort(begins, kind="stable").tolist():
            is_free = busy_until and busy_until[0][0] < begins[at]
            move = moves[at] = heapq.heappop(busy_until)[1] if is_free else len(busy_until)
            heapq.heappush(busy_until, (ends[at], move))
        return moves
