"""What each series of a table with one number a year is, and which of them are totals of others."""

import math
import re
from collections.abc import Iterator

import numpy as np

from engine.base.text import shortened, tr
from engine.formats.importing import shapes
from engine.formats.importing.names import Names, known_name
from engine.formats.importing.series import Series
from engine.formats.importing.vetoes import OF_CATCH, OF_SURVEY, STRONG, VETOES, because, unexplained, veto
from engine.formats.tables import headings
from engine.formats.tables.mapping import Role
from engine.formats.tables.tidy import is_total
from engine.formats.tables.words import COUNTS, MASSES, Topic, month_named, names_fishery, topics_in, unit_in

_ERRORS = frozenset({Topic.CV, Topic.ERROR, Topic.LOG_ERROR})
_AMOUNTS = frozenset({Topic.BIOMASS, Topic.ABUNDANCE, Topic.STOCK_STATE})
_BIOLOGY = {Topic.MORTALITY: Role.MORTALITY, Topic.F_SHARE: Role.F_SHARE, Topic.M_SHARE: Role.M_SHARE}
_MAIN = OF_CATCH | OF_SURVEY | _ERRORS | {Topic.SAMPLE_SIZE, Topic.BIOMASS, Topic.MORTALITY}
_LARGEST_LIKELY_CV = 3.0
_MOST_PARTS = 60


def weigh_by_year(everything: list[Series], known: Names) -> None:
    """`everything` is one table's series, of which those by age or length have been weighed."""
    plain = [series for series in everything if series.axis is None and not series.reason]
    has_headings = any(series.heading for series in everything)
    for series in plain:
        if has_headings and not series.heading:
            series.leave(tr("It has no heading."))
        else:
            _by_heading(series, everything, known)
    for series in [series for series in plain if not series.is_dated and not series.role.is_biology]:
        if series.table.region.transposed or series.table.height < 2 or not series.role.holds_values:
            series.leave(tr("It has no years, ages or lengths."))
            plain.remove(series)
    _totals_of_bins(plain, everything)
    _find_totals(plain)
    unnamed = [series for series in plain if not series.reason]
    labelled = {series.role for series in plain if series.said & (OF_CATCH | OF_SURVEY | _AMOUNTS) and not series.parts}
    for series in unnamed:
        _by_context(series, everything, labelled, known)
    _settle_totals(plain)
    _catch_beside_indices(plain)
    for number, series in enumerate(everything):
        if series.role in (Role.INDEX_CV, Role.INDEX_ERROR, Role.SAMPLE_SIZE):
            _attach(series, everything[:number], everything[number + 1 :])
        elif series.role is Role.CATCH:
            _check_catch(series)
        elif series.role is Role.INDEX:
            series.unit = _measure(series)


def _by_heading(series: Series, everything: list[Series], known: Names) -> None:
    said, heading = series.said, series.heading
    side = series.nearest(*OF_SURVEY, *OF_CATCH, start=1)[1]
    in_survey = bool(side & OF_SURVEY) and not side & OF_CATCH
    if known_name(heading, known.fleets + known.indices) and not said - OF_SURVEY - {Topic.FLEET, Topic.CATCH}:
        return
    if headings.names_cohorts(heading) or headings.names_years(heading) or headings.names_part_of_year(heading):
        series.leave(tr("It holds dates or cohorts."))
    elif said & VETOES:
        series.leave(veto(said))
    elif said & _ERRORS:
        series.take(Role.INDEX_CV if said & {Topic.CV, Topic.LOG_ERROR} else Role.INDEX_ERROR, because(heading))
    elif Topic.SAMPLE_SIZE in said:
        series.take(Role.SAMPLE_SIZE, because(heading))
    elif role := next((role for topic, role in _BIOLOGY.items() if topic in said), None):
        _one_for_all_ages(series, role, heading)
    elif Topic.SHARES in said or Topic.MATURITY in said or {Topic.MEAN, Topic.WEIGHT} <= said:
        series.leave(tr("A share or a mean that is not by age is not used."))
    elif said & OF_SURVEY or (said & _AMOUNTS and in_survey):
        series.take(Role.INDEX, because(heading))
    elif said & _AMOUNTS and not said & OF_CATCH:
        others = frozenset().union(*(other.said for other in everything), *map(topics_in, series.texts))
        if others & {Topic.RESULT, Topic.STOCK_STATE}:
            series.leave(veto({Topic.RESULT}))
        elif not side & OF_CATCH or any(other.said & OF_CATCH for other in everything):
            series.take(Role.INDEX, tr("It is taken for a survey's, though no words say so."), doubtful=True)
    elif said & OF_CATCH:
        if in_survey:
            series.leave(tr("What a survey caught is not the fishery's catch."), ask=True)
        elif Topic.MEAN in said:
            series.leave(tr("Totals and means are not series of their own."))
        else:
            series.take(Role.CATCH, because(heading))
    elif Topic.MEAN in said and not in_survey:
        series.leave(tr("Totals and means are not series of their own."))


def _one_for_all_ages(series: Series, role: Role, text: str) -> None:
    if shapes.can_be_mortality(series.grid) if role is Role.MORTALITY else (series.numbers <= 1).all():
        series.take(role, f"{because(text)} {tr('It holds for all ages.')}")
    else:
        series.leave(tr("“{text}” suggests: {what}. Its values do not.", text=shortened(text), what=role.title), True)


def _by_context(series: Series, everything: list[Series], labelled: set[Role], known: Names) -> None:
    """Of a heading that is only a name. `labelled` are the roles that other headings of the table spell out."""
    taken = frozenset().union(*(other.said for other in everything)) - OF_CATCH - OF_SURVEY
    text = next((text for text in series.texts[1:] if (topics_in(text) - taken) & (_MAIN | VETOES)), "")
    about = topics_in(text) - taken
    if not about and series.nearest(Topic.FLEET)[0]:
        text, about = series.nearest(Topic.FLEET)[0], frozenset({Topic.FLEET})
    beside_bins = any(other.axis for other in everything)
    if vetoes := about & (STRONG if about & _MAIN else VETOES):
        series.leave(veto(vetoes), ask=bool(about & _MAIN))
    elif about & _ERRORS:
        series.take(Role.INDEX_CV if about & {Topic.CV, Topic.LOG_ERROR} else Role.INDEX_ERROR, because(text))
    elif Topic.SAMPLE_SIZE in about:
        series.take(Role.SAMPLE_SIZE, because(text))
    elif known_name(series.name or series.heading, known.indices):
        series.take(Role.INDEX, tr("The run has an index of this name."))
    elif known_name(series.name or series.heading, known.fleets) and not about & OF_SURVEY:
        series.take(Role.CATCH, tr("The run has a fleet of this name."))
    elif Topic.MORTALITY in about and len(everything) == 1:
        _one_for_all_ages(series, Role.MORTALITY, text)
    elif beside_bins and not (unit_in(series.heading) in MASSES or headings.names_total(series.heading)):
        series.leave(unexplained(), ask=True)
    elif about & OF_SURVEY and not (about & OF_CATCH and Topic.RATE not in about and len(everything) > 1):
        if Role.INDEX in labelled and series.name:
            series.leave(unexplained(), ask=True)
        else:
            series.take(Role.INDEX, because(text))
    elif about & (OF_CATCH | {Topic.FLEET}) and not about & OF_SURVEY:
        is_fleet = names_fishery(series.heading) or bool(series.labels) or not series.name
        if Role.CATCH in labelled and not is_fleet and not month_named(series.heading):
            series.leave(unexplained(), ask=True)
        else:
            series.take(Role.CATCH, because(text), not about & OF_CATCH or not (is_fleet or len(everything) == 1))
    elif Topic.BIOMASS in about:
        series.take(Role.INDEX, tr("It is taken for a survey's, though no words say so."), doubtful=True)
    elif unit_in(series.heading) in ("t", "kt") and names_fishery(series.heading):
        series.take(Role.CATCH, because(series.heading), doubtful=True)
    else:
        series.leave(unexplained(), ask=True)


def _totals_of_bins(plain: list[Series], everything: list[Series]) -> None:
    for series in plain:
        if series.reason and not headings.names_total(series.heading):
            continue
        for other in everything:
            if other.axis and other.labels == series.labels and other.years:
                sums: dict[int | None, float] = {}
                for (year, _), value in other.values.items():
                    sums[year] = sums.get(year, 0.0) + (0.0 if math.isnan(value) else value)
                total = [series.values.get((year, None), math.nan) for year in sums]
                is_bare = headings.names_total(series.heading) and not series.said and not unit_in(series.heading)
                if is_total(total, [list(sums.values())]) or (is_bare and other.role is not Role.INDEX_AGES):
                    series.leave(tr("It is the total of the ages or lengths."))


def _candidates(total: Series, others: list[Series]) -> Iterator[list[Series]]:
    """All the rest; those with its heading; or the columns next to it."""
    rest = [other for other in others if other is not total]
    yield rest
    yield [other for other in rest if other.heading == total.heading or (total.name and other.name == total.name)]
    yield [other for other in rest if not other.parts and not headings.names_total(other.heading)]
    at = others.index(total)
    yield from (others[start:at] for start in range(at - 1))
    yield from (others[at + 1 : end] for end in range(len(others), at + 2, -1))
    if headings.names_total(total.heading):
        yield from (rest[:skipped] + rest[skipped + 1 :] for skipped in range(len(rest)))


def _find_totals(plain: list[Series]) -> None:
    amounts = [series for series in plain if series.role in (Role.CATCH, Role.INDEX) or not series.reason]
    keys = list({key for series in amounts for key in series.values})[:200]
    columns = {series: [series.values.get(key, math.nan) for key in keys] for series in amounts[:_MOST_PARTS]}
    for total, own in columns.items():
        for parts in _candidates(total, list(columns)):
            is_real = sum(bool(part.numbers.any()) for part in parts) > 1 or headings.names_total(total.heading)
            is_enough = len(total.numbers) > 2 or headings.names_total(total.heading) or total.said
            if len(parts) > 1 and is_real and is_enough and is_total(own, [columns[part] for part in parts]):
                total.parts = [part for part in parts if total not in part.parts]
                break


def _settle_totals(plain: list[Series]) -> None:
    """Fleets stand for their total. Landings and discards, months, and the strata of a survey give way to theirs."""
    totals = [series for series in plain if series.parts]
    given_way: set[Series] = set()
    for total in totals:
        parts = total.parts
        roles = [series.role for series in (total, *parts) if series.role.holds_values]
        if not roles:
            continue
        are_pieces = all(
            month_named(part.heading) or part.heading == total.heading or part.name in ("", total.name)
            for part in parts
        )
        if are_pieces or roles[0] is Role.INDEX:
            total.take(roles[0], total.reason if total.role.holds_values else tr("It is the total of its parts."))
            given_way.update(parts)
            for part in parts:
                part.leave(tr("Part of “{total}”, which is used.", total=shortened(total.heading)))
        else:
            for part in parts:
                if not part.parts and part not in given_way:
                    part.take(
                        Role.CATCH, part.reason if part.role is Role.CATCH else tr("It is part of the total catch.")
                    )
            total.leave(tr("It is the total of other columns."))
    summed = {series for total in totals for series in (total, *total.parts)}
    catches = [series for series in plain if series.role is Role.CATCH]
    for series in catches:
        fleets = [other for other in catches if other is not series and other.name]
        if series in summed:
            continue
        if headings.names_total(series.heading) and not series.name and len(fleets) > 1:
            series.leave(tr("It is a total, but the other columns do not add up to it."), ask=True)
        elif summed and series.doubtful and not series.table.fleet_row:
            series.leave(tr("It is no part of the total catch."), ask=True)


def _catch_beside_indices(plain: list[Series]) -> None:
    """A model's input often has a fleet's name, with a value for every year, beside indices that have gaps."""
    unknown = [series for series in plain if series.reason == unexplained()]
    indices = [series for series in plain if series.role is Role.INDEX]
    if len(unknown) == 1 and indices and all(series.role is not Role.CATCH for series in plain):
        (series,) = unknown
        varies = series.numbers.size > 5 and series.numbers.max() > 5 * series.numbers.min()
        if varies and all(index.years < series.years for index in indices):
            series.take(Role.CATCH, tr("No words say so, but it is the one full series beside the indices."), True)


def _attach(series: Series, before: list[Series], after: list[Series]) -> None:
    """An error or a sample size belongs to the series of its name, or else to the nearest."""

    def suits(other: Series) -> bool:
        return (
            other.role.is_composition
            if series.role is Role.SAMPLE_SIZE
            else other.role in (Role.CATCH, Role.INDEX, Role.INDEX_AGES)
        )

    near = [other for other in (*reversed(before), *after) if suits(other)]
    near = [other for other in near if other.labels == series.labels] or near
    measured = series.said & (OF_CATCH | _AMOUNTS)
    near = [other for other in near if other.said & measured] or near
    series.follows = next((other for other in near if other.name == series.name), None)
    if not series.follows and near and (not series.name or series.labels == near[0].labels != ()):
        series.follows = near[0]
    last = next((other for other in reversed(before) if other.role not in (Role.INDEX_CV, Role.INDEX_ERROR)), None)
    if series.role is not Role.SAMPLE_SIZE and last and last.role is Role.IGNORED and not series.name and not measured:
        if (
            not series.follows
            or veto(last.said) not in ("", veto({Topic.STATIONS}), veto({Topic.INTERVAL}))
            or last in series.follows.parts
            or last.said & _AMOUNTS
        ):
            return series.leave(tr("It is the error of a column that is left out."))
    if series.role is Role.SAMPLE_SIZE:
        if not series.follows and len(series.heading) < 3 and not series.nearest(Topic.SAMPLE_SIZE, start=1)[0]:
            series.leave(tr("It is a count, with no composition beside it."))
        return
    of_catch = (
        series.follows.role is Role.CATCH
        if series.follows
        else bool(series.nearest(*OF_CATCH, *OF_SURVEY)[1] & OF_CATCH)
    )
    if series.role is Role.INDEX_CV and series.numbers.size:
        if "%" in series.heading or np.median(series.numbers) > _LARGEST_LIKELY_CV:
            series.factor = 0.01 if np.median(series.numbers) > 1 else 1.0
            series.reason += f" {tr('Read as percentages.')}" * (series.factor < 1)
        series.role = Role.CATCH_CV if of_catch else Role.INDEX_CV
    elif of_catch:
        series.leave(tr("A catch takes a CV, not a standard error."))
    elif series.follows and series.numbers.size and series.follows.numbers.size:
        if np.median(series.numbers) < min(1.5, 0.005 * np.median(series.follows.numbers)):
            series.take(Role.INDEX_CV, tr("So small beside its index that it is taken to be on the log scale."), True)


def _check_catch(series: Series) -> None:
    units = [unit for text in series.texts if (unit := unit_in(text))]
    in_numbers = Topic.NUMBERS in series.said and bool(series.said & OF_CATCH)
    if in_numbers or (units and units[0] in COUNTS and not re.search(r"000|1000", series.texts[0])):
        if not series.stated_unit(MASSES) or unit_in(series.heading) in COUNTS or in_numbers:
            return series.leave(tr("It is in numbers, and catch is taken in weight."), ask=True)
    series.unit = series.stated_unit((*MASSES, "lb"))


def _measure(series: Series) -> str:
    for text in series.texts:
        topics, unit = topics_in(text), unit_in(text)
        if topics & {Topic.BIOMASS, Topic.WEIGHT} or unit in (*MASSES, "lb") or re.search(r"\bssb\b", text.lower()):
            return "biomass"
        if Topic.NUMBERS in topics or unit in COUNTS or (Topic.ABUNDANCE in topics and not topics & OF_SURVEY):
            return "numbers"
    return ""
