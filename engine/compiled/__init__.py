"""All that kernels need from numba. Nothing outside this package touches its internals."""

from engine.compiled.by_reference import Reference
from engine.compiled.decorators import exact_stage, kernel, stage
from engine.compiled.forward_arrays import ForwardArray, flat
from engine.compiled.tables import columns, table

__all__ = ["ForwardArray", "Reference", "columns", "exact_stage", "flat", "kernel", "stage", "table"]
