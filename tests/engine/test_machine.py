from concurrent.futures import ThreadPoolExecutor

import pytest
from threadpoolctl import threadpool_info

from engine.base.machine import single_threaded_algebra


def numpys_threads():
    return [each["num_threads"] for each in threadpool_info() if "numpy" in each["filepath"]]


def test_the_limit_on_blas_holds_whichever_threads_come_and_go():
    if (usual := numpys_threads()) in ([], [1]):
        pytest.skip("this BLAS has no threads of its own to limit")
    first, second = single_threaded_algebra(), single_threaded_algebra()
    with single_threaded_algebra():
        assert numpys_threads() == [1]
    with ThreadPoolExecutor(1) as other:
        other.submit(first.__enter__).result()
        assert numpys_threads() == [1]
        with second:
            other.submit(first.__exit__, None, None, None).result()
            assert numpys_threads() == [1]
        assert numpys_threads() == usual
