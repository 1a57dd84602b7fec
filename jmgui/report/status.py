"""The status of a stock in a few plain sentences."""

import math
from collections.abc import Iterator

from engine.analyses.advice.advice import Advice
from engine.base.text import exact, significant, tr
from engine.results.series_titles import mean_f_title
from jmgui.report.reported_stock import ReportedStock


def status_in_words(own: ReportedStock) -> str:
    fished = -2 if own.lacks_last_catch else -1
    sentences = [_ssb(own), _f(own, fished)]
    if own.forecast is None:
        return " ".join([*sentences, own.refusal])
    if typed := list(_against_typed_points(own, fished)):
        return " ".join([*typed, *sentences, _against_msy(own.forecast.advice, fished, follows_typed=True)])
    return " ".join([_against_msy(own.forecast.advice, fished), *sentences])


def _amount(value: float) -> str:
    """Three figures, with the thousands parted in a way that no language reads as a decimal mark."""
    if not 1e4 <= value < math.inf:
        return significant(float(f"{value:.3g}"), 3)
    return f"{float(f'{value:.3g}'):,.0f}".replace(",", "\N{NO-BREAK SPACE}")


def _ssb(own: ReportedStock) -> str:
    result, ssb = own.result, own.stock.ssb
    amount = f"{_amount(ssb.values[-1])}\N{NO-BREAK SPACE}{result.units.biomass_label}"
    if interval := ssb.interval():
        low, high = (_amount(limit[-1]) for limit in interval)
        amount = tr("{amount} (95% interval {low} to {high})", amount=amount, low=low, high=high)
    change, before = ssb.values[-1] / ssb.values[-2] - 1, result.last_year - 1
    if abs(change) < 0.005:
        trend = tr("the same as in {year}", year=before)
    elif change > 0:
        trend = tr("{change:.0%} more than in {year}", change=change, year=before)
    else:
        trend = tr("{change:.0%} less than in {year}", change=-change, year=before)
    return tr("SSB in {year} is {amount}, {trend}.", year=result.last_year, amount=amount, trend=trend)


def _f(own: ReportedStock, fished: int) -> str:
    f, year = significant(own.stock.f.values[fished], 3), own.result.years[fished]
    text = tr("F in {year} is {f} ({mean}).", year=year, f=f, mean=mean_f_title(own.result))
    return f"{text} {tr('{year} has no catch yet.', year=own.result.last_year)}" if own.lacks_last_catch else text


def _against_msy(advice: Advice, fished: int, follows_typed: bool = False) -> str:
    stock = advice.projector.stock
    size, fishing = stock.ssb.values[-1] / advice.bmsy, stock.f.values[fished] / advice.points.fmsy[fished]
    if math.isnan(size + fishing):
        return tr("There is no estimate of Fmsy to judge the stock by.")
    verdict = tr(
        "the stock is {size} Bmsy ({size_ratio:.0%} of it), and fishing is {fishing} Fmsy ({f_ratio:.0%} of it).",
        size=_side(size),
        size_ratio=size,
        fishing=_side(fishing),
        f_ratio=fishing,
    )
    text = tr("By the model's own estimates, {verdict}", verdict=verdict) if follows_typed else verdict
    text = text[0].upper() + text[1:]
    borrowed = tr("Bmsy is that of “{run}”.", run=advice.bmsy_source)
    return text if advice.bmsy_source == advice.run_name else f"{text} {borrowed}"


def _against_typed_points(own: ReportedStock, fished: int) -> Iterator[str]:
    stock, typed, unit = own.stock, own.given, f"\N{NO-BREAK SPACE}{own.result.units.biomass_label}"
    for quantity, value, name, point in (
        (tr("SSB"), stock.ssb.values[-1], tr("Blim"), typed.blim),
        (tr("SSB"), stock.ssb.values[-1], tr("Btrigger"), typed.btrigger),
        ("F", stock.f.values[fished], tr("Fmsy"), typed.fmsy),
    ):
        if point:
            yield tr(
                "{quantity} is {side} the given {name} of {point}.",
                quantity=quantity,
                side=_side(value / point),
                name=name,
                point=exact(point) + unit * (quantity != "F"),
            )


def _side(ratio: float) -> str:
    """A ratio that is printed as 100% is on neither side."""
    if round(ratio, 2) == 1:
        return tr("at¦a reference point")
    return tr("above¦a reference point") if ratio > 1 else tr("below¦a reference point")
