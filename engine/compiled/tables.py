"""The tables that kernels read in place of names and options."""

from collections.abc import Iterable, Mapping

import numpy as np

from engine.base.arrays import Rows


def columns(**kinds: type) -> np.dtype[np.void]:
    """The type of a table's rows, from columns of `int`, `float` or `bool`."""
    codes = {int: "i8", float: "f8", bool: "?"}
    return np.dtype([(name, codes[kind]) for name, kind in kinds.items()], align=True)


def table(row_type: np.dtype[np.void], rows: Iterable[Mapping[str, float]]) -> Rows:
    """A table from its rows. A column that a row leaves out is 0."""
    names = row_type.names or ()
    return np.array([tuple(row.get(name, 0) for name in names) for row in rows], dtype=row_type)
