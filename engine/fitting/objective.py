"""A model's compiled objective, ready to be evaluated and searched from Python."""

import warnings
from functools import cache
from typing import Any

import numba
import numpy as np

from engine.arrays import Floats
from engine.fitting import descent
from engine.fitting.ledger import Ledger


class Objective:
    """`evaluate(work, x, gradient, reported)` is a kernel. It returns the value at the estimated parameters `x`,
    and overwrites their gradient and the `reported` quantities, which are those that get standard errors.
    """

    def __init__(self, evaluate: descent.Evaluate, work: Any, ledger: Ledger, reported_size: int) -> None:
        self.work, self.ledger, self.reported_size = work, ledger, reported_size
        self.bounds = ledger.bounds()
        self.size = self.bounds.shape[1]
        self._evaluate = evaluate
        self._one, self._rows, self._descend = _entry_points(evaluate, numba.typeof(work))

    def __call__(self, x: Floats) -> tuple[float, Floats, Floats]:
        """The value, the gradient and the reported quantities. Leaves `work` as it is at `x`."""
        gradient, reported = np.empty(self.size), np.empty(self.reported_size)
        return self._one(self.work, np.array(x, dtype=float).reshape(self.size), gradient, reported), gradient, reported

    def at_rows(self, points: Floats, work: Any = None) -> tuple[Floats, Floats]:
        """Gradients and reported quantities, a row for each point. Another thread brings its own `work`."""
        count = len(points)
        gradients, reported = np.empty((count, self.size)), np.empty((count, self.reported_size))
        points = np.ascontiguousarray(points, dtype=float).reshape(count, self.size)
        self._rows(self._evaluate, self.work if work is None else work, points, np.empty(count), reported, gradients)
        return gradients, reported

    def descend(self, search: descent.Search, evaluations: int, tolerance: float) -> int:
        return int(self._descend(self._evaluate, self.work, search, evaluations, tolerance))

    def spare_work(self) -> Any:
        return _copied(self.work)


def _copied(value: Any) -> Any:
    if isinstance(value, tuple):
        return type(value)(*map(_copied, value))
    return value.copy() if isinstance(value, np.ndarray) else value


@cache
def _entry_points(evaluate: Any, work_type: Any) -> tuple[Any, Any, Any]:
    """Compiled for fixed types, which spares each call the typing of its nested tuples.

    The generic kernels take `evaluate` by address, so that it is compiled once and they can be cached.
    """
    vector, matrix = numba.float64[::1], numba.float64[:, ::1]
    signature = numba.float64(work_type, vector, vector, vector)
    search_type = numba.typeof(descent.new_search(np.zeros(1), np.zeros((2, 1)), 1))
    with warnings.catch_warnings(category=numba.NumbaExperimentalFeatureWarning, action="ignore"):
        function_type = numba.types.FunctionType(signature)
        kernels: list[tuple[Any, Any]] = [
            (evaluate, signature.args),
            (descent.evaluate_rows, (function_type, work_type, matrix, vector, matrix, matrix)),
            (descent.descend, (function_type, work_type, search_type, numba.int64, numba.float64)),
        ]
        one, rows, descend = (kernel.compile(arguments) for kernel, arguments in kernels)
    return one, rows, descend
