"""Compiles every model's kernels for every processor level."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from installer.layout import KERNELS, ROOT, variables_without
from installer.processor import kernel_variables, levels


def compile_kernels() -> None:
    with ThreadPoolExecutor() as pool:
        list(pool.map(_compile_for, levels()))


def _compile_for(level: str) -> None:
    (KERNELS / level).mkdir(parents=True)
    variables = variables_without("NUMBA_", "PYTHON") | kernel_variables(KERNELS, level)
    subprocess.run([sys.executable, "-m", "jmgui", "compile"], cwd=ROOT, env=variables, check=True)
