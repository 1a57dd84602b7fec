"""All that kernels need from numba, and their cache. Nothing outside this package touches numba's internals."""
