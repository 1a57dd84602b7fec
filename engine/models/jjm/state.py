"""A stock's last state with its fleets apart, from a result."""

import numpy as np

from engine.base.cells import Kind
from engine.data.dataset import Dataset
from engine.results.result import Fleets, Result, StockState


def state_of(dataset: Dataset, result: Result, stock: int) -> StockState:
    names = {fit.source for fit in result.series_fits if fit.kind is Kind.CATCH and fit.stock == stock}
    fleets, year = [fleet for fleet in dataset.fleets if fleet.name in names], str(result.last_year)
    levels = {
        group.owner: group.values[-1] for group in result.parameters if group.kind == "f" and group.labels[-1] == year
    }
    curves = {curve.source: curve.values for curve in result.selectivities}
    selectivity = np.array([curves[fleet.name] for fleet in fleets])
    f = np.array([levels[fleet.name] for fleet in fleets]) * selectivity[:, -1].mean(axis=1)
    weight = np.array([fleet.weight[len(result.years) - 1] for fleet in fleets])
    return result.stocks[stock].state._replace(fleets=Fleets(f, selectivity, weight))
