"""Changes to settings that touch several values at once, and so keep them consistent."""

from dataclasses import replace

import numpy as np

from engine.base.paths import with_value
from engine.data.dataset import Dataset
from engine.models.jjm.defaults import USUAL_MORTALITY
from engine.models.jjm.settings import JjmSettings, Regime

SET_FIELDS = ("recruitment", "growth", "mortality")


def with_regime_added(settings: JjmSettings, stock: int, year: int) -> JjmSettings:
    """Splits the regime of `year`. The new one shares its parameter sets."""
    own = settings.stocks[stock]
    at = own.regime_of(year) + 1
    return _with_regimes(
        settings,
        stock,
        [*own.regimes[:at], replace(own.regimes[at - 1], first_year=year, curve_years=()), *own.regimes[at:]],
    )


def with_regime_moved(settings: JjmSettings, stock: int, regime: int, year: int) -> JjmSettings:
    regimes = list(settings.stocks[stock].regimes)
    regimes[regime] = replace(regimes[regime], first_year=year)
    return _with_regimes(settings, stock, regimes)


def with_regime_removed(settings: JjmSettings, stock: int, regime: int) -> JjmSettings:
    """Its years go to the regime before."""
    regimes = list(settings.stocks[stock].regimes)
    gone = regimes.pop(regime)
    regimes[regime - 1] = replace(regimes[regime - 1], curve_years=regimes[regime - 1].curve_years + gone.curve_years)
    return _without_unused_sets(_with_regimes(settings, stock, regimes))


def with_set_chosen(settings: JjmSettings, stock: int, regime: int, field: str, number: int) -> JjmSettings:
    """A `number` past the last set makes a new one, as a copy of the regime's present one."""
    sets = getattr(settings, field)
    if number >= len(sets):
        settings = with_value(settings, (field,), (*sets, sets[getattr(settings.stocks[stock].regimes[regime], field)]))
    return _without_unused_sets(
        with_value(settings, ("stocks", stock, "regimes", regime, field), min(number, len(sets)))
    )


def with_mortality_source(dataset: Dataset, number: int, settings: JjmSettings, from_table: bool) -> JjmSettings:
    """The values change their meaning, so they start again: as a factor of 1, or as the table's mean."""
    known = np.array([stock.natural_mortality for stock in dataset.stocks])
    value = 1.0 if from_table else float(f"{known[known > 0].mean():.6g}") if (known > 0).any() else USUAL_MORTALITY
    old = settings.mortality[number]
    return with_value(
        settings,
        ("mortality", number),
        replace(old, from_table=from_table, rate=replace(old.rate, value=value), age_steps=()),
    )


def _with_regimes(settings: JjmSettings, stock: int, regimes: list[Regime]) -> JjmSettings:
    """Hands each curve-fitting year to the regime that it now falls in."""
    own = replace(settings.stocks[stock], regimes=tuple(regimes))
    years = sorted({year for regime in regimes for year in regime.curve_years})
    shared = tuple(
        replace(regime, curve_years=tuple(y for y in years if own.regime_of(y) == n))
        for n, regime in enumerate(regimes)
    )
    return with_value(settings, ("stocks", stock, "regimes"), shared)


def _without_unused_sets(settings: JjmSettings) -> JjmSettings:
    for field in SET_FIELDS:
        paths = {
            ("stocks", s, "regimes", r, field): getattr(regime, field)
            for s, stock in enumerate(settings.stocks)
            for r, regime in enumerate(stock.regimes)
        }
        used = sorted(set(paths.values()))
        for path, number in paths.items():
            settings = with_value(settings, path, used.index(number))
        settings = with_value(settings, (field,), tuple(getattr(settings, field)[number] for number in used))
    return settings
