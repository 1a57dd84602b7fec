"""What Length-SRA needs of its settings and data."""

import numpy as np

from engine.base.cells import Cell, Kind, Table
from engine.base.problems import Place, Problem, mismatch
from engine.base.rules import FINITE, NOT_NEGATIVE, POSITIVE, Rule, between, whole
from engine.base.text import exact, tr, year_ranges
from engine.data.dataset import Dataset
from engine.data.validation import missing_values
from engine.models.length_sra import inputs
from engine.models.length_sra.settings import SraSettings
from engine.models.shared import checks

_LEAST_CHANCE_OF_A_LENGTH = 1e-9
MOST_STARTS = 100


def problems(dataset: Dataset, settings: SraSettings) -> list[Problem]:
    if dataset.length_bins.size < 2 or not any(fleet.lengths.sampled.any() for fleet in dataset.fleets):
        return [checks.lacking("Length-SRA", tr("the length compositions of the catch"))]
    found: list[Problem] = []
    with np.errstate(all="ignore"):
        for check in (checks.name_problems, _settings, _data, _catch):
            found += check(dataset, settings)
            if any(problem.blocking for problem in found):
                break
    return found


def _settings(dataset: Dataset, settings: SraSettings) -> checks.Problems:
    yield from checks.span_problems(dataset, settings, 2)
    rules = {
        "length_cv": (tr("CV of length"), POSITIVE),
        "sigma_r": ("σR", POSITIVE),
        "kappa_median": (tr("Prior on κ"), Rule(lambda value: value > 1, lambda: tr("a number above 1"))),
        "kappa_log_sd": (tr("Spread of the prior on κ"), POSITIVE),
        "initial_rate": (tr("Exploitation before the data"), between(0, 0.99)),
        "roughness_divisor": (tr("Roughness divisor"), POSITIVE),
        "starts": (tr("Starts"), whole(1, MOST_STARTS)),
    }
    for field, (title, rule) in rules.items():
        yield from Place(title, (field,)).check(getattr(settings, field), rule)
    for field, title in {"log_r0": "ln R0", "log_r_init": "ln Rinit", "log_kappa": "ln κ"}.items():
        span = getattr(settings, field)
        yield from Place(title, (field, "lower")).check(
            span.lower, between(0.01 if field == "log_kappa" else -100, 100)
        )
        yield from Place(title, (field, "upper")).check(span.upper, between(span.lower + 0.01, 100))
    yield from Place("L∞", ("growth", "asymptotic_length")).check(settings.growth.asymptotic_length, POSITIVE)
    yield from Place("K", ("growth", "rate")).check(settings.growth.rate, POSITIVE)
    before_first_age = Rule(
        lambda value: FINITE.accepts(value) and value < dataset.first_age, lambda: tr("less than the first age")
    )
    yield from Place("t0", ("growth", "age_at_zero")).check(settings.growth.age_at_zero, before_first_age)
    for index, place in checks.placed_sources(settings):
        yield from checks.use_problems(dataset, index, place)
        values = np.array(index.vulnerability)
        if values.size != len(dataset.ages) or not NOT_NEGATIVE.accepts(values).all() or not values.any():
            expected = tr("{count} values, none negative and not all 0", count=len(dataset.ages))
            yield place.at(tr("vulnerability"), "vulnerability").problem(" ".join(map(exact, values)), expected)
        for field in ("q_median", "q_log_sd") if index.has_q_prior else ():
            yield from place.at(tr("prior on q"), field).check(getattr(index, field), POSITIVE)


def _data(dataset: Dataset, settings: SraSettings) -> checks.Problems:
    years = range(settings.first_year, settings.last_year + 1)
    yield from checks.single_stock_needs(dataset, settings, years)
    if settings.raise_to_catch:
        yield from missing_values(dataset, Table(Kind.CATCH), np.isin(dataset.years, years)[:, None])
    if not any(index.has_values for index in inputs.data_as_used(dataset, settings).indices):
        yield checks.lacking("Length-SRA", tr("an index of abundance within its years"))


def _catch(whole_dataset: Dataset, settings: SraSettings) -> checks.Problems:
    dataset = inputs.data_as_used(whole_dataset, settings)
    catch = inputs.catch_at_length(dataset, settings)
    fished = ~(np.sum([fleet.catch for fleet in dataset.fleets], axis=0) == 0)
    if (gaps := dataset.years[fished & ~catch.any(axis=1)].tolist()) or not catch.any():
        table = Table(Kind.LENGTHS, max(dataset.fleets, key=lambda fleet: fleet.lengths.sampled.sum()).name)
        message = tr(
            "Length-SRA needs the lengths of every year's catch, and there are none in {years}. Enter them, or change"
            " the model's years.",
            years=year_ranges(gaps or dataset.years.tolist()),
        )
        yield Problem(message, Cell(table, (gaps or [settings.first_year])[0] - whole_dataset.first_year, 1))
    key = inputs.length_given_age(
        dataset.length_bins, settings.growth.length_at(dataset.ages), settings.length_cv, settings.variant
    )
    for length in dataset.length_bins[catch.any(axis=0) & (key.max(axis=0) < _LEAST_CHANCE_OF_A_LENGTH)][:1]:
        found = tr("that no age reaches length {length}, at which fish are caught", length=exact(length))
        yield Problem(
            mismatch(tr("Growth"), found, tr("a curve and a CV that cover the catch")),
            setting=("growth", "asymptotic_length"),
        )


def unused_data(dataset: Dataset, _settings: SraSettings) -> checks.Problems:
    stock = dataset.stocks[0]
    for name in [name for name, table in stock.spawning_shares.items() if (table > 0).any()][:1]:
        message = tr(
            "Length-SRA counts its spawners at the start of the year, so the shares before spawning are not used."
        )
        yield Problem(message, Cell(Table(Kind(name), stock.name), 0, 0), blocking=False)
