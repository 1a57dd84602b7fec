"""The probability of being above Bmsy, and the two control rules proposed to SPRFMO. Neither is agreed advice."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.base.cells import Kind
from engine.base.text import significant, tr
from engine.results.result import Result, SeriesFit
from engine.results.review import BiomassRule, IndexRule

JACK_MACKEREL = IndexRule(reference_years=tuple(range(2019, 2024)), floor_catch=270.0, ceiling_catch=2000.0, lag=1)


class Ruling(NamedTuple):
    catch: float
    branch: str


class Standing(NamedTuple):
    """Next year's SSB and what it is judged against; and next year's catch under each policy."""

    ssb: float
    limit: float
    bmsy: float
    replacement_catch: float
    cautious_catch: float  # at the lesser of the present F and Fmsy
    fmsy_catch: float


def chance_above(ssb: float, error: float, threshold: float) -> float:
    return math.erfc((threshold - ssb) / max(error, 1e-100) / math.sqrt(2)) / 2


def as_percent(chance: float) -> str:
    return "" if math.isnan(chance) else "<1" if chance < 0.01 else ">99" if chance > 0.99 else f"{100 * chance:.0f}"


def biomass_rule(rule: BiomassRule, now: Standing, last_limit: float) -> Ruling:
    if math.isnan(now.bmsy + now.fmsy_catch):
        return Ruling(math.nan, tr("There is no Fmsy to apply it with."))
    if now.limit > now.bmsy:
        reason = tr(
            "It gives no figure, since its Blim of {limit} is above Bmsy, {bmsy}. An estimated Blim is the lowest level"
            " that the stock has been at. If it has never been low, type another.",
            limit=significant(now.limit),
            bmsy=significant(now.bmsy),
        )
        return Ruling(math.nan, reason)
    if now.ssb < now.limit:
        return Ruling(0.0, tr("SSB is under Blim: no catch."))
    cautious = min(now.replacement_catch, now.cautious_catch)
    caution = tr("the lesser of the replacement catch and the catch at the lesser of F and Fmsy.")
    if now.ssb <= rule.lower_share * now.bmsy:
        return Ruling(
            cautious, tr("SSB is between Blim and {share:.0%} of Bmsy: {what}", share=rule.lower_share, what=caution)
        )
    if now.ssb > now.bmsy:
        ruling = Ruling(now.fmsy_catch, tr("SSB is above Bmsy: the catch at Fmsy."))
    elif now.fmsy_catch < now.replacement_catch:
        ruling = Ruling(
            now.fmsy_catch,
            tr("SSB is just under Bmsy, and the catch at Fmsy is under the replacement catch: that catch."),
        )
    else:
        ruling = Ruling(
            cautious, tr("SSB is just under Bmsy, and the catch at Fmsy would lower it: {what}", what=caution)
        )
    return _limited(ruling, last_limit, rule.most_change, rule.most_change)


def index_rule_presets() -> dict[str, IndexRule]:
    """The hockey sticks that the working group tuned in 2026, in kt."""
    tunings = {
        "HS+20": (2.125, 0.15, 0.2),
        "HS-20": (1.9375, 0.2, 0.15),
        "HSsym": (2.0625, 0.15, 0.15),
        "HS-30": (2.0, 0.3, 0.2),
    }
    return {
        tr("Jack mackerel {name}", name=name): replace(
            JACK_MACKEREL, ceiling_index=trigger, most_cut=cut, most_rise=rise
        )
        for name, (trigger, cut, rise) in tunings.items()
    }


def scaled_to(rule: IndexRule, usual_catch: float) -> IndexRule:
    """A floor or ceiling that is not given is jack mackerel's, scaled so that an index of 1 gives the usual catch."""
    scale = usual_catch / _on_the_line(JACK_MACKEREL, 1.0)
    floor, ceiling = (
        float(significant(scale * (usual or 0), 3)) if given is None else given
        for given, usual in (
            (rule.floor_catch, JACK_MACKEREL.floor_catch),
            (rule.ceiling_catch, JACK_MACKEREL.ceiling_catch),
        )
    )
    return replace(rule, floor_catch=floor, ceiling_catch=ceiling)


def _on_the_line(rule: IndexRule, index: float) -> float:
    return float(
        np.interp(index, [rule.floor_index, rule.ceiling_index], [rule.floor_catch or 0, rule.ceiling_catch or 0])
    )


def index_rule(rule: IndexRule, index: float, last_limit: float) -> Ruling:
    if math.isnan(index):
        return Ruling(math.nan, tr("No chosen index has values in both the recent and the reference years."))
    catch = _on_the_line(rule, index)
    place = (
        tr("at the floor")
        if index <= rule.floor_index
        else tr("at the ceiling")
        if index >= rule.ceiling_index
        else tr("on the slope")
    )
    return _limited(
        Ruling(catch, tr("The index is {index:.3f}, {place}.", index=index, place=place)),
        last_limit,
        rule.most_cut,
        rule.most_rise,
    )


def indices_of(result: Result, stock: int) -> list[SeriesFit]:
    return [fit for fit in result.series_fits if fit.kind is Kind.INDEX and fit.stock == stock]


def combined_index(rule: IndexRule, result: Result, stock: int) -> float:
    """Each index is scaled to its reference years. Those present are averaged in each year, and then the years."""
    last = result.last_year - rule.lag
    by_year: dict[float, list[float]] = {}
    for fit in indices_of(result, stock):
        reference = np.isin(fit.years, rule.reference_years or fit.years) & (fit.years <= last)
        if fit.source not in rule.left_out and reference.any():
            for year, value in zip(fit.years, fit.observed / fit.observed[reference].mean(), strict=True):
                by_year.setdefault(year, []).append(value)
    recent = [np.mean(values) for year, values in by_year.items() if last - rule.years_averaged < year <= last]
    return float(np.mean(recent)) if recent else math.nan


def _limited(ruling: Ruling, last_limit: float, most_cut: float, most_rise: float) -> Ruling:
    catch = min(max(ruling.catch, last_limit * (1 - most_cut)), last_limit * (1 + most_rise))
    if catch == ruling.catch:
        return ruling
    return Ruling(
        catch,
        f"{ruling.branch} "
        + tr(
            "That gives {catch}, which is held to a change of {change:+.0%}.",
            catch=significant(ruling.catch),
            change=catch / max(last_limit, 1e-100) - 1,
        ),
    )
