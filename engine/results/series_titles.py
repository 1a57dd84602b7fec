"""The names of a stock's series."""

from engine.results.result import Result
from engine.text import tr


def series_titles(result: Result, quantity: str) -> tuple[str, str]:
    """The title and the unit."""
    return {
        "ssb": (tr("Spawning biomass"), result.units.biomass),
        "recruitment": (tr("Recruitment at age {age}", age=result.first_age), result.units.numbers),
        "f": (tr("Fishing mortality, mean over ages"), tr("per year")),
        "depletion": (tr("SSB / SSB0"), tr("ratio")),
        "yield": (tr("Yield"), result.units.biomass),
        "msy": (tr("MSY at that year's selectivity"), result.units.biomass),
        "u": (tr("Highest exploitation rate at age"), tr("per year")),
        "u_msy": (tr("Exploitation rate at MSY"), tr("per year")),
        "biomass": (tr("Total biomass"), result.units.biomass),
    }[quantity]
