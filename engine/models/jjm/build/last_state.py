"""Where a stock's last state lies among the quantities that the kernel reports."""

import numpy as np

from engine.base.arrays import Integers
from engine.compiled.tables import table
from engine.models.jjm.build.recruitment import RecruitmentBuilder
from engine.models.jjm.kernels.last_state import CURVE, PROJECTED, TABLES, LastState
from engine.models.jjm.kernels.objective import REPORTED_SERIES
from engine.models.jjm.layout import Layout


class LastStateBuilder:
    def __init__(self, layout: Layout, recruitment: RecruitmentBuilder, selectivity_years: int) -> None:
        self._layout, self._regimes = layout, recruitment.regimes
        self.selectivity_years = selectivity_years if 0 < selectivity_years < len(layout.years) else 0
        self.series_size = len(REPORTED_SERIES) * len(self._regimes) * len(layout.years)
        self._tables_size = len(self._regimes) * TABLES * layout.age_count
        self.size = self._tables_size + 3 * sum(map(len, self._regimes))

    def build(self, blocks: dict[str, Integers]) -> LastState:
        layout, fleets = self._layout, self._layout.dataset.fleets
        curves = [
            {
                "stock": stock,
                "log_scale": own.scale(layout.settings.curve),
                "unfished_row": own.unfished_row,
                "log_steepness": own.steepness,
            }
            for stock, regimes in enumerate(self._regimes)
            for own in regimes
        ]
        averaged = np.array([blocks[fleet.name][-self.selectivity_years - 1 : -1] for fleet in fleets], np.int64)
        return LastState(np.arange(1, len(fleets) + 1) * len(layout.years) - 1, averaged, table(CURVE, curves))

    def positions(self, stock: int) -> Integers:
        """In the order of the vector that projections use."""
        years, ages = len(self._layout.years), self._layout.age_count
        tables = self.series_size + (stock * TABLES * ages + np.arange(TABLES * ages)).reshape(TABLES, ages)
        parents = stock * years + np.arange(years - max(self._layout.dataset.first_age, 1), years).clip(0)
        first_curve = self.series_size + self._tables_size + 3 * sum(map(len, self._regimes[:stock]))
        curves = first_curve + np.arange(3 * len(self._regimes[stock]))
        return np.concatenate(
            [*tables[:PROJECTED], parents, curves, *tables[PROJECTED : TABLES * bool(self.selectivity_years)]]
        )
