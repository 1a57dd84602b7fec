"""Compositions gathered for the multinomial kernel, and their fits read back from it."""

from collections.abc import Sequence

import numpy as np

from engine.base.arrays import Floats, Integers
from engine.base.cells import Kind
from engine.compiled.tables import table
from engine.curves.likelihoods import SAMPLE, Compositions
from engine.data.dataset import Composition, Dataset, Source
from engine.results.result import CompositionFit

# Keeps the logarithm defined in a bin that is not observed.
NO_FLOOR = 1e-300


class Samples:
    def __init__(self, dataset: Dataset, kind: Kind, floor: float) -> None:
        self._dataset, self._kind, self._floor = dataset, kind, floor
        self._bins = dataset.ages.astype(float) if kind is Kind.AGES else dataset.length_bins
        self._rows: list[dict[str, float]] = []
        self._sources: list[tuple[str, Integers, Floats, Floats]] = []

    def add(
        self,
        source: Source,
        seen_rows: Integers,
        term: int,
        matrices: Sequence[int] | None = None,
        rescaled: bool = True,
    ) -> float:
        """`seen_rows` and `matrices` are by year. Returns what brings the term to 0 at a perfect fit."""
        sample: Composition = getattr(source, self._kind.value)
        years = np.flatnonzero(sample.sampled)
        observed, size = (
            sample.values[years] / np.nansum(sample.values[years], axis=1, keepdims=True),
            sample.sample_size[years],
        )
        self._sources.append((source.name, years, observed, size))
        self._rows += [
            {
                "seen": seen_rows[y],
                "term": term,
                "matrix": matrices[y] if matrices else 0,
                "rescaled": rescaled or partial,
            }
            for y, partial in zip(years.tolist(), np.isnan(observed).any(axis=1).tolist(), strict=True)
        ]
        return float(np.nansum(size[:, None] * (observed + self._floor) * np.log(observed + self._floor)))

    def build(self, matrices: Floats, estimated: bool = False) -> Compositions:
        none, shape = np.zeros((0, self._bins.size)), (len(self._rows), self._bins.size)
        counts = np.concatenate(
            [none, *(size[:, None] * (observed + self._floor) for _, _, observed, size in self._sources)]
        )
        return Compositions(
            table(SAMPLE, self._rows), self._floor, matrices, np.zeros_like(matrices if estimated else matrices[:0]),
            np.nan_to_num(counts), 1.0 - np.isnan(counts), np.zeros(shape), np.zeros(shape), np.zeros(shape[0]),
        )  # fmt: skip

    def fits(self, evaluated: Compositions) -> list[CompositionFit]:
        fits, first = [], 0
        for name, years, observed, size in self._sources:
            predicted = np.where(np.isnan(observed), np.nan, evaluated.predicted[first : first + years.size])
            fits.append(
                CompositionFit(
                    name, self._kind, self._dataset.years[years].astype(float), self._bins, observed, predicted, size
                )
            )
            first += years.size
        return fits
