from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from threadpoolctl import threadpool_info

from engine.base.machine import reachable, single_threaded_algebra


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


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (r"C:\a\b.ctl", r"C:\a\b.ctl"),
        (r"C:\{}\x\..\b.ctl", r"\\?\C:\{}\b.ctl"),
        (r"\\?\C:\{}\x\..\b.ctl", r"\\?\C:\{}\b.ctl"),
        (r"\\?\C:\{}\..\b.ctl", r"C:\b.ctl"),
        (r"\\server\share\{}\b.ctl", r"\\?\UNC\server\share\{}\b.ctl"),
    ],
)
def test_a_long_path_takes_the_extended_form_of_windows(given, expected):
    path = Path(given.format("ñ" * 250))
    assert str(reachable(path, "win32")) == expected.format("ñ" * 250)
    assert reachable(path, "linux") is path
