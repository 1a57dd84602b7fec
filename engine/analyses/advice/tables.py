"""Advice as tables and in words."""

from functools import partial

import numpy as np

from engine.analyses.advice.advice import Advice
from engine.analyses.advice.rules import JACK_MACKEREL, as_percent, chance_above
from engine.base.text import significant, tr, year_ranges
from engine.curves.recruit_curve import MEAN
from engine.results.series_titles import mean_f_title
from engine.results.tables import TextTable

_SAME_F = 0.005


def status_table(advice: Advice) -> TextTable:
    result, stock, points = advice.projector.result, advice.projector.stock, advice.points
    unit, rate, ssb, f = result.units.biomass_label, tr("per year"), stock.ssb.values[-1], stock.f.values[-1]

    def labelled(title: str, years: object = result.last_year) -> str:
        return tr("{quantity}, with the selectivity of {years}", quantity=title, years=years)

    f_spr, projected = tr("F at {spr:.0%} SPR", spr=advice.options.spr), advice.projected_points
    window = year_ranges(advice.projector.years_of_selectivity)
    averaged = [
        (labelled(tr("Fmsy"), window), projected.fmsy[0], rate),
        (labelled(f_spr, window), projected.f_spr[0], rate),
        (labelled(tr("MSY"), window), projected.msy[0], unit),
        (labelled(tr("Bmsy"), window), projected.bmsy[0], unit),
    ]
    rows = [
        (tr("SSB"), ssb, unit),
        (tr("Bmsy, mean of the last ten years of “{run}”", run=advice.bmsy_source), advice.bmsy, unit),
        (tr("SSB / Bmsy"), ssb / advice.bmsy, ""),
        (f"F, {mean_f_title(result)}", f, rate),
        (labelled(tr("Fmsy")), points.fmsy[-1], rate),
        (tr("F / Fmsy"), f / points.fmsy[-1], ""),
        (labelled(f_spr), points.f_spr[-1], rate),
        (labelled(tr("MSY")), points.msy[-1], unit),
        *(averaged if advice.options.selectivity_years else ()),
        (tr("B0, at equilibrium"), points.b0[-1], unit),
        (tr("SSB had there been no fishing"), points.unfished_ssb[-1], unit),
        (labelled(tr("Next year's replacement yield"), window), advice.replacement_catch, unit),
    ]
    return TextTable(
        [tr("Status in {year}", year=result.last_year), tr("Value"), tr("Unit")],
        [[title, rounded_to(value, 5), own] for title, value, own in rows],
    )


def reference_table(advice: Advice) -> TextTable:
    stock, points = advice.projector.stock, advice.points
    columns = {
        tr("SSB"): stock.ssb.values,
        f"F {advice.projector.result.f_ages}".strip(): stock.f.values,
        tr("Fmsy"): points.fmsy,
        tr("Bmsy"): points.bmsy,
        tr("MSY"): points.msy,
        "B0": points.b0,
    }
    columns |= {f"F{advice.options.spr:.0%}": points.f_spr, tr("Unfished SSB"): points.unfished_ssb}
    return TextTable(
        [tr("Year"), *columns],
        [
            [year, *row]
            for year, row in zip(
                advice.projector.result.years.tolist(), np.column_stack(list(columns.values())).tolist(), strict=True
            )
        ],
    )


def basis(advice: Advice) -> str:
    """What the projections and their risks rest on, so that no two tables have the same caption."""
    return tr(
        "{basis}; Bmsy of {bmsy} {unit}, from “{source}”.",
        basis=basis_of_projections(advice),
        bmsy=significant(advice.bmsy) or "–",
        unit=advice.projector.result.units.biomass_label,
        source=advice.bmsy_source,
    )


def basis_of_projections(advice: Advice) -> str:
    years = year_ranges(advice.curve_years)
    return tr(
        "{stock}, in run “{run}”: {recruitment}; the selectivity of {selectivity}",
        run=advice.run_name,
        stock=advice.projector.stock.name,
        recruitment=tr("recruitment curve fitted to {years}", years=years)
        if years
        else tr("recruitment curve not fitted"),
        selectivity=year_ranges(advice.projector.years_of_selectivity),
    )


def years_ahead(advice: Advice) -> list[int]:
    return [years for years in (2, 5, 10) if years <= advice.options.years]


def risk_headings(advice: Advice) -> list[str]:
    last, unit = advice.projector.result.last_year, advice.projector.result.units.biomass_label
    headings = [
        title
        for years in years_ahead(advice)
        for title in (f"{tr('SSB')} {last + years} ({unit})", f"{tr('P(SSB > Bmsy)')} {last + years} (%)")
    ]
    return [tr("Policy"), *headings, *(f"{tr('Catch')} {last + n} ({unit})" for n in (1, 2))]


def risk_table(advice: Advice, rounded: bool = True) -> TextTable:
    rows, amount = [], partial(rounded_to, digits=4) if rounded else float
    for each in advice.projections:
        ssb, errors = each.ssb.values, np.zeros(len(each.years)) if each.ssb.errors is None else each.ssb.errors
        row: list[object] = [each.name + " *" * bool(each.short_years)]
        for n in years_ahead(advice):
            chance = chance_above(ssb[n - 1], errors[n - 1], advice.bmsy)
            row += [amount(ssb[n - 1]), as_percent(chance) if rounded else 100 * chance]
        rows.append([*row, *map(amount, each.catch.values[:2])])
    return TextTable(risk_headings(advice), rows)


def rules_table(advice: Advice) -> TextTable:
    result, now = advice.projector.result, advice.standing
    rows = [[name, rounded_to(ruling.catch, 6), ruling.branch] for name, ruling in advice.rulings.items()]
    given, own = advice.options.index_rule, advice.index_rule
    if (given.floor_catch, given.ceiling_catch) == (JACK_MACKEREL.floor_catch, JACK_MACKEREL.ceiling_catch):
        rows.append(["", None, tr("Its floor and ceiling are those proposed for jack mackerel, in kt.")])
    elif given != own:
        text = tr(
            "Its floor of {floor} and ceiling of {ceiling} are scaled to this stock's past catches, and not tuned.",
            floor=significant(own.floor_catch or 0),
            ceiling=significant(own.ceiling_catch or 0),
        )
        rows.append(["", None, text])
    figures = {
        tr("Current catch limit"): advice.last_limit,
        tr("SSB next year"): now.ssb,
        tr("Blim"): now.limit,
        tr("Bmsy"): now.bmsy,
    }
    figures |= {tr("Replacement catch"): now.replacement_catch, tr("Catch at Fmsy"): now.fmsy_catch}
    headings = ["", f"{result.last_year + 1} ({result.units.biomass_label})", tr("Branch that applied")]
    return TextTable(headings, [*rows, *([title, rounded_to(value, 6), ""] for title, value in figures.items())])


def caveats(advice: Advice) -> list[str]:
    projector = advice.projector
    found = [
        tr(
            "* {policy} cannot be taken in {years}: the stock gives less even at the highest F.",
            policy=each.name,
            years=year_ranges(each.short_years),
        )
        for each in advice.projections
        if each.short_years
    ]
    if abs((share := projector.present_f / projector.stock.f.values[-1]) - 1) > _SAME_F:
        text = tr(
            "As in jjms, the averaged selectivity is not rescaled, so F × 1 is {share:.2f} times the last mean F.",
            share=share,
        )
        found.append(text)
    if projector.covariance is None:
        found.append(tr("Bands and probabilities reflect only future recruitment, not the uncertainty of the fit."))
    if projector.stock.regimes[projector.regime].curve.code == MEAN:
        found.append(tr("Recruitment does not depend on SSB here, so Fmsy only maximises yield per recruit."))
    return found


def rounded_to(value: float, digits: int) -> float:
    return float(significant(value, digits) or "nan")
