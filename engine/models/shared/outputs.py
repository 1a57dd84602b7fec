"""Parts of a result that several models build alike."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.arrays import Flags, Floats
from engine.curves.recruitment import log_relative_recruits
from engine.results.parameters import ParameterGroup
from engine.results.result import RecruitCurve, RegimeResult, Series

_CURVE_POINTS = 60


def regime_result(
    years: Floats, spawners: Floats, recruits: Floats, fitted: Flags, curve: RecruitCurve
) -> RegimeResult:
    depletion = np.linspace(1e-3, 1, _CURVE_POINTS) ** 2 * max(1.0, 1.05 * spawners.max(initial=0) / curve.unfished_ssb)
    relative = np.exp([log_relative_recruits(curve.code, level, curve.steepness)[0] for level in depletion.tolist()])
    return RegimeResult(
        years, spawners, recruits, fitted.astype(float), depletion * curve.unfished_ssb, curve.r0 * relative, curve
    )


def named_series(names: Sequence[str], reported: Floats, errors: Floats | None) -> dict[str, Any]:
    """A `Series` for each name, from the [series, year] that a kernel reports."""
    values = reported.reshape(len(names), -1)
    return {
        name: Series(values[n], None if errors is None else errors.reshape(values.shape)[n])
        for n, name in enumerate(names)
    }


def derived_parameter(kind: str, owner: str, value: float) -> ParameterGroup:
    """A value in closed form, listed with the parameters but not counted among them."""
    return ParameterGroup(kind, owner, ("",), np.array([value]), None, estimated=False, logarithmic=False, derived=True)
