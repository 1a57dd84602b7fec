"""The table of catch options: an intermediate year, the year of advice, and the SSB that it leaves."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.analyses.advice.advice import Advice
from engine.analyses.advice.projection import Policy, Projector, Step, crossing
from engine.analyses.advice.rules import as_percent, chance_above
from engine.analyses.advice.tables import rounded_to
from engine.base.cells import Kind
from engine.base.problems import InputError, Place, mismatch, refuse_blocking
from engine.base.rules import NOT_NEGATIVE, between, year_in
from engine.base.text import exact, significant, tr, year_ranges
from engine.curves.recruit_curve import MEAN, RecruitCurve
from engine.results.review import Basis, CatchOptions, Option
from engine.results.tables import TextTable

# ICES's ratio of Bpa to Blim where the assessment's own error is not used.
TRIGGER_OVER_LIMIT = 1.4
INTERMEDIATE_BASES = (Basis.MULTIPLE, Basis.F, Basis.CATCH)


class Outcome(NamedTuple):
    """Of one option in the year of advice. `ssb_after` and its risk are of the year after, fished at the same F."""

    name: str
    catch: float
    f: float
    ssb: float
    ssb_after: float
    ssb_after_se: float
    ssb_change: float  # in percent, as is the next
    catch_change: float
    chance_under_blim: float
    is_short: bool


@dataclass(frozen=True)
class Forecast:
    advice: Advice

    def __post_init__(self) -> None:
        _check(self.given, self.advice.projector)

    @property
    def given(self) -> CatchOptions:
        return self.advice.options.catch_options

    @property
    def estimated_btrigger(self) -> float:
        return TRIGGER_OVER_LIMIT * self.advice.blim

    @property
    def btrigger(self) -> float:
        return self.given.btrigger or self.estimated_btrigger

    @property
    def fmsy(self) -> float:
        return self.given.fmsy or self.advice.projected_fmsy

    @cached_property
    def projector(self) -> Projector:
        """A last year that has no catch yet is itself the intermediate year."""
        own = self.advice.projector
        result, recruits = own.result, None
        if self.given.recruit_years:
            logs = np.log(own.stock.recruitment.values[np.isin(result.years, self.given.recruit_years)])
            spread = float(logs.std(ddof=1)) if logs.size > 1 else own.state.curves[own.regime].sigma
            recruits = RecruitCurve(MEAN, float(np.exp(logs.mean())), 1.0, 1.0, spread)
        catches = [
            fit for fit in result.series_fits if fit.kind is Kind.CATCH and result.stocks[fit.stock] is own.stock
        ]
        unknown = bool(catches) and not any(
            fit.years[-1] == result.last_year and fit.observed[-1] > 0 for fit in catches
        )
        return replace(own, years=3, recruitment=recruits, refishes_last_year=unknown)

    @cached_property
    def intermediate(self) -> tuple[float, float, float]:
        """Its SSB, catch and F."""
        ssb, catch, f = self.projector.outcome([self._first_step])
        return ssb[0], catch[0], f[0]

    @property
    def reference_catch(self) -> float:
        """What a change in catch is measured from."""
        return self.intermediate[1] if self.advice.options.last_limit is None else self.advice.options.last_limit

    @cached_property
    def outcomes(self) -> list[Outcome]:
        needs_fmsy = (Basis.FMSY, Basis.RULE) if math.isnan(self.fmsy) else ()
        return [self._outcome(option) for option in self.given.options if option.basis not in needs_fmsy]

    @property
    def _first_step(self) -> Step:
        return self._step(self.given.intermediate)

    def _step(self, option: Option) -> Step:
        match option.basis:
            case Basis.CHANGE:
                return Policy.CATCH, self.reference_catch * (1 + option.value / 100)
            case Basis.FMSY:
                return Policy.F, option.value * self.fmsy
            case Basis.RULE:
                return Policy.F, option.value * self._f_of_the_rule()
        return {Basis.F: Policy.F, Basis.MULTIPLE: Policy.MULTIPLE, Basis.CATCH: Policy.CATCH}[
            option.basis
        ], option.value

    def _f_of_the_rule(self) -> float:
        """Fishing before spawning lowers the very SSB that sets F, so the two are solved for together."""
        lead = [self._first_step]
        return crossing(lambda f: self.fmsy * self.projector.at_each_f(f, lead)[0][:, 1] / self.btrigger - f, self.fmsy)

    def _outcome(self, option: Option) -> Outcome:
        lead = [self._first_step, self._step(option)]
        own = self.projector.project("", Policy.F, self.projector.outcome(lead)[2][1], lead)
        (_, ssb, after), catch = own.ssb.values, own.catch.values[1]
        error = 0.0 if own.ssb.errors is None else own.ssb.errors[2]
        change = 100 * (catch / self.reference_catch - 1) if self.reference_catch else math.nan
        chance, is_short = 1 - chance_above(after, error, self.advice.blim), own.years[1] in own.short_years
        return Outcome(
            option_title(option), catch, own.f[1], ssb, after, error, 100 * (after / ssb - 1), change, chance, is_short
        )


def basis_title(basis: Basis) -> str:
    return {
        Basis.F: "F",
        Basis.MULTIPLE: tr("Last F ×"),
        Basis.CATCH: tr("Catch"),
        Basis.CHANGE: tr("Catch change, %"),
        Basis.FMSY: tr("Fmsy ×"),
        Basis.RULE: tr("MSY rule ×"),
    }[basis]


def option_title(option: Option) -> str:
    if option.basis is Basis.CHANGE:
        return tr("Catch {change:+g}%", change=option.value)
    title = basis_title(option.basis)
    if title.endswith("×"):
        return title.removesuffix(" ×") if option.value == 1 else f"{title} {exact(option.value)}"
    return f"{title} = {exact(option.value)}"


def options_table(forecast: Forecast) -> TextTable:
    result, year = forecast.projector.result, forecast.projector.first_year + 1
    unit = result.units.biomass_label
    headings = [
        tr("Option"),
        f"{tr('Catch')} {year} ({unit})",
        " ".join(filter(None, ["F", result.f_ages, f"{year} ({tr('per year')})"])),
        *(f"{tr('SSB')} {each} ({unit})" for each in (year, year + 1)),
        f"{tr('SSB change')} {year + 1} (%)",
        f"{tr('Catch change')} {year} (%)",
        f"{tr('P(SSB < Blim)')} {year + 1} (%)",
    ]
    rows = [
        [
            own.name + " *" * own.is_short,
            rounded_to(own.catch, 4),
            rounded_to(own.f, 3),
            *(rounded_to(ssb, 4) for ssb in (own.ssb, own.ssb_after)),
            *(round(change, 1) + 0.0 for change in (own.ssb_change, own.catch_change)),
            as_percent(own.chance_under_blim),
        ]
        for own in forecast.outcomes
    ]
    return TextTable(headings, rows)


def assumptions(forecast: Forecast) -> str:
    advice, given, projector = forecast.advice, forecast.given, forecast.projector
    unit, (ssb, catch, f) = projector.result.units.biomass_label, forecast.intermediate

    def point(name: str, typed: float | None, estimated: float) -> str:
        if typed is None:
            return tr("{name} {value} (estimated)", name=name, value=significant(estimated, 3) or "–")
        return tr(
            "{name} {value} (typed; estimated {other})",
            name=name,
            value=exact(typed),
            other=significant(estimated, 3) or "–",
        )

    points = [
        point(tr("Blim"), given.blim, advice.estimated_blim),
        point(tr("Btrigger"), given.btrigger, forecast.estimated_btrigger),
        point(tr("Fmsy"), given.fmsy, advice.projected_fmsy),
    ]
    if projector.recruitment:
        mean, years = significant(projector.recruitment.r0), year_ranges(given.recruit_years)
        recruits = tr("recruits of {mean}, the geometric mean of {years}", mean=mean, years=years)
    else:
        recruits = tr("recruitment curve fitted to {years}", years=year_ranges(advice.curve_years) or "–")
    return tr(
        "{stock}, in run “{run}”. In {year}, F is {f}, the catch {catch} {unit} and SSB {ssb} {unit}; {recruits}; the"
        " selectivity of {selectivity}. {points}. Changes in catch are from {reference} {unit}.",
        stock=projector.stock.name,
        run=advice.run_name,
        year=projector.first_year,
        f=significant(f, 3),
        catch=significant(catch),
        ssb=significant(ssb),
        unit=unit,
        recruits=recruits,
        selectivity=year_ranges(projector.years_of_selectivity),
        points="; ".join(points),
        reference=significant(forecast.reference_catch),
    )


def option_caveats(forecast: Forecast) -> list[str]:
    wanted, advice = forecast.given.intermediate, forecast.advice
    found = {
        tr("The catch of the intermediate year cannot be taken, even at the highest F."): wanted.basis is Basis.CATCH
        and forecast.intermediate[1] < wanted.value * (1 - 1e-6),
        tr("* This catch cannot be taken, even at the highest F."): any(own.is_short for own in forecast.outcomes),
        tr("There is no estimate of Fmsy. Type one, to see the options that need it."): math.isnan(forecast.fmsy),
        tr(
            "The estimated Blim is above Bmsy, since this stock has never been low. Type another."
        ): not forecast.given.blim and advice.blim > advice.bmsy,
        tr(
            "Probabilities reflect only future recruitment, not the uncertainty of the fit."
        ): forecast.projector.covariance is None,
    }
    return [text for text, applies in found.items() if applies]


def _check(given: CatchOptions, projector: Projector) -> None:
    if given.intermediate.basis not in INTERMEDIATE_BASES:
        expected = "; ".join(map(basis_title, INTERMEDIATE_BASES))
        raise InputError(mismatch(tr("Intermediate year"), basis_title(given.intermediate.basis), expected))
    for option in (given.intermediate, *given.options):
        rule = {Basis.CATCH: NOT_NEGATIVE, Basis.CHANGE: between(-100, 10_000)}.get(option.basis, between(0, 20))
        refuse_blocking(Place(basis_title(option.basis)).check(option.value, rule))
    for year in given.recruit_years:
        refuse_blocking(Place(tr("Years of recruits")).check(year, year_in(*projector.result.years[[0, -1]])))
