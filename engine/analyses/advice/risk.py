"""Kobe probabilities and the risk table from a posterior, in which the reference points are uncertain too."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from engine.analyses.advice.advice import Advice
from engine.analyses.advice.drawn import lacks_states
from engine.analyses.advice.rules import as_percent
from engine.analyses.advice.tables import basis_of_projections, risk_headings, rounded_to, years_ahead
from engine.base.arrays import Floats, known_mean
from engine.base.problems import InputError
from engine.base.text import tr
from engine.project import Project, Run
from engine.results.posterior import DrawnStock
from engine.results.tables import TextTable


def kobe_shares(stock: DrawnStock) -> Floats:
    """By [green, yellow, orange or red, year], among the draws that have an Fmsy in that year."""
    large, light, known = stock.ssb_ratio >= 1, stock.f_ratio <= 1, ~np.isnan(stock.ssb_ratio + stock.f_ratio)
    quarters = np.array([large & light, ~large & light, large & ~light, ~large & ~light]) & known
    return np.asarray(quarters.sum(axis=1) / np.where(known.any(axis=0), known.sum(axis=0), np.nan))


def kobe_titles() -> list[str]:
    return [
        tr("Green: both safe"),
        tr("Yellow: SSB under Bmsy"),
        tr("Orange: F above Fmsy"),
        tr("Red: neither safe"),
    ]


@dataclass(frozen=True, eq=False)
class DrawnAdvice:
    """Each draw of the `stock` holds the Bmsy that it is judged against, which `bmsy_basis` explains."""

    advice: Advice
    stock: DrawnStock
    bmsy_basis: str
    seed: int

    @property
    def years(self) -> Floats:
        return self.advice.projector.result.years[-self.stock.ssb.shape[1] :].astype(float)

    @cached_property
    def projections(self) -> dict[str, tuple[Floats, Floats]]:
        """SSB and catch by [draw, year]. Every policy meets the same recruitments."""
        projector, sigmas = self.advice.projector, self.stock.sigmas[:, self.advice.projector.regime]
        normals = np.random.default_rng(self.seed).normal(size=(projector.years, len(sigmas))).T
        return {
            name: projector.over_draws(self.stock.states, sigmas[:, None] * normals, policy, value)
            for name, policy, value in self.advice.policies
        }


def drawn_advice(project: Project, run: Run, advice: Advice) -> DrawnAdvice:
    number, posterior = advice.projector.result.stocks.index(advice.projector.stock), run.posterior
    if posterior is None:
        raise InputError(tr("This needs the posterior of “{name}”. Sample it on the Fit page.", name=run.name))
    if not posterior.passed:
        raise InputError(tr("The posterior of “{name}” failed its screen, so no advice rests on it.", name=run.name))
    if lacks_states(run):
        raise InputError(tr("The draws have not yet been projected with that selectivity."))
    stock, other = posterior.stocks[number], project.by_id(advice.options.bmsy_run)
    if other is None or other.id == run.id:
        return DrawnAdvice(advice, stock, tr("each draw's own Bmsy"), posterior.seed)
    if other.posterior and other.posterior.passed:
        bmsy = np.resize(other.posterior.stocks[number].bmsy, stock.bmsy.size)
        basis = tr("Bmsy from unrelated draws of the posterior of “{name}”", name=other.name)
    else:
        bmsy = np.full(stock.bmsy.size, advice.bmsy)
        basis = tr("the Bmsy of “{name}”, taken as known since that run has no posterior", name=other.name)
    return DrawnAdvice(advice, replace(stock, bmsy=bmsy), basis, posterior.seed)


def drawn_basis(drawn: DrawnAdvice, of_projections: bool = True) -> str:
    count, advice = len(drawn.stock.bmsy), drawn.advice
    of_status = tr("{stock}, in run “{run}”", stock=advice.projector.stock.name, run=advice.run_name)
    return tr(
        "{basis}; {bmsy}. From {count} draws of the posterior, so a chance may be off by {error:.0f} points.",
        basis=basis_of_projections(advice) + tr("; amounts are medians") if of_projections else of_status,
        bmsy=drawn.bmsy_basis,
        count=count,
        error=100 / np.sqrt(count),
    )


def kobe_table(drawn: DrawnAdvice, rounded: bool = True) -> TextTable:
    rows = [
        [int(year), *(as_percent(share) if rounded else 100 * share for share in shares)]
        for year, shares in zip(drawn.years, kobe_shares(drawn.stock).T.tolist(), strict=True)
    ]
    return TextTable([tr("Year"), *(f"{title} (%)" for title in kobe_titles())], rows[::-1])


def drawn_risk_table(drawn: DrawnAdvice, rounded: bool = True) -> TextTable:
    rows, amount, bmsy = [], partial(rounded_to, digits=4) if rounded else float, drawn.stock.bmsy
    for name, (ssb, catch) in drawn.projections.items():
        row: list[object] = [name]
        for n in years_ahead(drawn.advice):
            chance = float(known_mean(np.where(np.isnan(bmsy), np.nan, ssb[:, n - 1] > bmsy), 0))
            row += [amount(np.median(ssb[:, n - 1])), as_percent(chance) if rounded else 100 * chance]
        rows.append([*row, *map(amount, np.median(catch[:, :2], axis=0))])
    return TextTable(risk_headings(drawn.advice), rows)
