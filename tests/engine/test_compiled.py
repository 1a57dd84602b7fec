from typing import NamedTuple

import numba
import numpy as np
import pytest

from engine.compiled.by_reference import Reference
from engine.compiled.disk_cache import DiskCache
from engine.compiled.forward_arrays import flat
from engine.compiled.tables import columns, table


class Inner(NamedTuple):
    cube: np.ndarray
    rows: np.ndarray


class Outer(NamedTuple):
    count: int
    inner: Inner
    factor: float
    doubled: bool


def visit(work):
    cube, total = work.inner.cube, 0.0
    for row in work.inner.rows:
        total += cube[1, row.at, 3] * row.weight
    cube[0, 2, 1] = work.count
    return (total + cube[1][0, 0] + flat(cube)[5]) * work.factor * (2 if work.doubled else 1)


def outer():
    rows = table(columns(at=int, weight=float), [{"at": 1, "weight": 0.5}, {"at": 2, "weight": 2.0}])
    return Outer(-7, Inner(np.arange(24.0).reshape(2, 3, 4), rows), 0.25, True)


def cached(folder):
    compiled = numba.njit(_nrt=False)(visit)
    compiled._cache = DiskCache(visit, folder)
    return compiled, compiled.compile((Reference(outer()).type,))


def test_a_kernel_reads_and_writes_a_tuple_by_address(tmp_path):
    work = outer()
    assert cached(tmp_path)[1](Reference(work)) == (19 * 0.5 + 23 * 2 + 12 + 5) * 0.25 * 2
    assert work.inner.cube[0, 2, 1] == -7


def test_an_array_with_gaps_is_refused():
    with pytest.raises(ValueError, match="contiguous"):
        Reference(Inner(np.zeros((4, 4))[:, ::2], np.zeros(1)))


def test_the_cache_is_used_and_a_damaged_file_is_replaced(tmp_path):
    cached(tmp_path)
    assert cached(tmp_path)[0].stats.cache_hits
    (path,) = tmp_path.iterdir()
    path.write_bytes(path.read_bytes()[:100])
    compiled, call = cached(tmp_path)
    assert not compiled.stats.cache_hits
    assert call(Reference(outer())) == 36.25
    assert cached(tmp_path)[0].stats.cache_hits
