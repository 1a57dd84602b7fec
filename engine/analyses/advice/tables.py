"""Advice as tables and in words."""

import numpy as np

from engine.analyses.advice.advice import Advice
from engine.analyses.advice.rules import as_percent, chance_above
from engine.base.text import tr, year_ranges
from engine.curves.recruit_curve import MEAN
from engine.results.review import IndexRule
from engine.results.tables import TextTable


def status_table(advice: Advice) -> TextTable:
    result, stock, points = advice.projector.result, advice.projector.stock, advice.points
    unit, rate, ssb, f = result.units.biomass_label, tr("per year"), stock.ssb.values[-1], stock.f.values[-1]
    rows = [
        (tr("SSB"), ssb, unit),
        (tr("Bmsy, mean of the last ten years of “{run}”", run=advice.bmsy_source), advice.bmsy, unit),
        (tr("SSB / Bmsy"), ssb / advice.bmsy, ""),
        (tr("F, mean over ages"), f, rate),
        (tr("Fmsy, with this year's selectivity"), points.fmsy[-1], rate),
        (tr("F / Fmsy"), f / points.fmsy[-1], ""),
        (tr("F at {spr:.0%} SPR", spr=advice.options.spr), points.f_spr[-1], rate),
        (tr("MSY"), points.msy[-1], unit),
        (tr("B0, at equilibrium"), points.b0[-1], unit),
        (tr("SSB had there been no fishing"), points.unfished_ssb[-1], unit),
        (tr("Replacement yield, next year"), advice.replacement_catch, unit),
    ]
    return TextTable(
        [tr("Status in {year}", year=result.last_year), tr("Value"), tr("Unit")],
        [[title, float(f"{value:.5g}"), own] for title, value, own in rows],
    )


def reference_table(advice: Advice) -> TextTable:
    stock, points = advice.projector.stock, advice.points
    columns = {
        tr("SSB"): stock.ssb.values,
        "F": stock.f.values,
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


def risk_table(advice: Advice) -> TextTable:
    last, unit = advice.projector.result.last_year, advice.projector.result.units.biomass_label
    ahead = [years for years in (2, 5, 10) if years <= advice.options.years]
    headings = [
        title
        for years in ahead
        for title in (f"{tr('SSB')} {last + years} ({unit})", f"{tr('P(SSB > Bmsy)')} {last + years} (%)")
    ]
    rows = []
    for each in advice.projections:
        ssb, errors = each.ssb.values, np.zeros(len(each.years)) if each.ssb.errors is None else each.ssb.errors
        risks = [
            cell
            for n in ahead
            for cell in (round(ssb[n - 1]), as_percent(chance_above(ssb[n - 1], errors[n - 1], advice.bmsy)))
        ]
        rows.append([each.name + " *" * bool(each.short_years), *risks, *map(round, each.catch.values[:2])])
    return TextTable([tr("Policy"), *headings, *(f"{tr('Catch')} {last + n} ({unit})" for n in (1, 2))], rows)


def rules_table(advice: Advice) -> TextTable:
    result, now = advice.projector.result, advice.standing
    rows = [[name, float(f"{ruling.catch:.6g}"), ruling.branch] for name, ruling in advice.rulings.items()]
    own, usual = advice.options.index_rule, IndexRule()
    if (own.floor_catch, own.ceiling_catch) == (usual.floor_catch, usual.ceiling_catch):
        rows.append(["", None, tr("Its floor and ceiling are those proposed for jack mackerel, in kt.")])
    figures = {
        tr("Last limit"): advice.last_limit,
        tr("SSB next year"): now.ssb,
        tr("Blim"): now.limit,
        tr("Bmsy"): now.bmsy,
    }
    figures |= {tr("Replacement catch"): now.replacement_catch, tr("Catch at Fmsy"): now.fmsy_catch}
    headings = ["", f"{result.last_year + 1} ({result.units.biomass_label})", tr("Branch that applied")]
    return TextTable(headings, [*rows, *([title, float(f"{value:.6g}"), ""] for title, value in figures.items())])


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
    if projector.covariance is None:
        found.append(tr("Bands and probabilities reflect only future recruitment, not the uncertainty of the fit."))
    if projector.stock.regimes[projector.regime].curve.code == MEAN:
        found.append(tr("Recruitment does not depend on SSB here, so Fmsy only maximises yield per recruit."))
    return found
