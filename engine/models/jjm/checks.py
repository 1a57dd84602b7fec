"""What must hold of JJM's settings before a fit. A setting that is not in effect is not checked."""

from collections.abc import Sequence

from engine.base.problems import Place, one_of
from engine.base.rules import FINITE, NOT_NEGATIVE, POSITIVE, Rule, between, whole
from engine.base.text import tr
from engine.data.dataset import Dataset
from engine.models.jjm.settings import (
    Form,
    Formulation,
    IndexSettings,
    JjmSettings,
    Mortality,
    Prior,
    RecruitmentCurve,
    SourceSettings,
    Step,
    StockSettings,
)
from engine.models.shared.checks import Problems, later_year, name_problems, use_problems

MOST_PROJECTION_YEARS = 200


def setting_problems(dataset: Dataset, settings: JjmSettings) -> Problems:
    root = Place("")
    if mismatched := list(name_problems(dataset, settings)):
        yield from mismatched
        return
    yield from root.at(tr("Years to peel"), "peeled_years").check(
        settings.peeled_years, whole(0, len(dataset.years) - 2)
    )
    yield from root.at(tr("Projection years"), "projection_years").check(
        settings.projection_years, whole(0, MOST_PROJECTION_YEARS)
    )
    yield from _parameter_sets(dataset, settings)
    for number, stock in enumerate(settings.stocks):
        yield from _stock(dataset, settings, stock, Place(stock.name, ("stocks", number)))
    for group in ("fleets", "indices"):
        for number, source in enumerate(getattr(settings, group)):
            yield from _source(dataset, settings, source, Place(source.name, (group, number)))


def _parameter_sets(dataset: Dataset, settings: JjmSettings) -> Problems:
    for number, recruitment in enumerate(settings.recruitment):
        place = Place(tr("Recruitment set {number}", number=number + 1), ("recruitment", number))
        ricker = settings.curve is RecruitmentCurve.RICKER_STEEPNESS
        steepness = between(0.2, 20 if ricker else 0.9999 if settings.curve is RecruitmentCurve.RICKER else 1)
        yield from _prior(recruitment.steepness, place.at(tr("steepness"), "steepness"), steepness)
        yield from _prior(recruitment.sigma, place.at("σR", "sigma"))
        if recruitment.sigma.estimated and settings.formulation is Formulation.ANNEX_2010:
            yield place.at("σR", "sigma", "estimated").problem(
                tr("that it is estimated"), tr("it fixed, as the 2010 formulation cannot estimate it")
            )
    titles = {
        "asymptotic_length": "L∞",
        "rate": "K",
        "first_length": tr("length at the first age"),
        "length_cv": tr("CV of length"),
    }
    for number, growth in enumerate(settings.growth if any(s.lengths.sampled.any() for s in dataset.sources) else ()):
        place = Place(tr("Growth set {number}", number=number + 1), ("growth", number))
        for field, title in titles.items():
            yield from _prior(getattr(growth, field), place.at(title, field))
    for number, mortality in enumerate(settings.mortality):
        yield from _mortality(
            dataset, mortality, Place(tr("Mortality set {number}", number=number + 1), ("mortality", number))
        )


def _mortality(dataset: Dataset, mortality: Mortality, place: Place) -> Problems:
    yield from _prior(mortality.rate, place.at("M", "rate"))
    if mortality.age_steps and mortality.age_steps_estimated and not mortality.rate.estimated:
        yield from place.at(tr("CV of M"), "rate", "cv").check(mortality.rate.cv, POSITIVE)
    youngest = dataset.first_age
    for number, step in enumerate(mortality.age_steps):
        yield from place.at(tr("age of a step in M"), "age_steps", number, "age").check(
            step.age, whole(youngest, dataset.last_age)
        )
        yield from place.at(tr("M from age {age}", age=step.age), "age_steps", number, "value").check(
            step.value, POSITIVE
        )
        youngest = max(youngest, step.age + 1)


def _stock(dataset: Dataset, settings: JjmSettings, stock: StockSettings, place: Place) -> Problems:
    if not any(fleet.stock == stock.name for fleet in settings.fleets):
        yield place.at("", "name").problem(tr("no fleet that fishes it"), tr("at least one"))
    if not stock.regimes or stock.regimes[0].first_year is not None:
        yield place.at(tr("regimes"), "regimes").problem(
            tr("no regime from the start"), tr("a first regime with no first year")
        )
        return
    began, fitted = dataset.first_year, dataset.first_year - 1
    for number, regime in enumerate(stock.regimes):
        here = place.at(tr("regime {number}", number=number + 1), "regimes", number)
        if number:
            yield from later_year(regime.first_year or 0, began, dataset, here.at(tr("first year"), "first_year"))
            began = max(began, regime.first_year or 0)
        for position, year in enumerate(regime.curve_years):
            yield from later_year(year, fitted, dataset, here.at(tr("curve-fitting year"), "curve_years", position))
            fitted = year if fitted < year <= dataset.last_year else fitted
        for field, title in {
            "recruitment": tr("recruitment set"),
            "growth": tr("growth set"),
            "mortality": tr("mortality set"),
        }.items():
            yield from here.at(title, field).check(getattr(regime, field) + 1, whole(1, len(getattr(settings, field))))
    yield from _steps(stock.mortality_walk.active_steps, dataset, place.at(tr("step in M"), "mortality_walk", "steps"))


def _source(dataset: Dataset, settings: JjmSettings, source: SourceSettings, place: Place) -> Problems:
    if source.stock not in (stocks := [stock.name for stock in dataset.stocks]):
        yield place.at(tr("stock"), "stock").problem(source.stock, one_of(stocks))
    if settings.selectivity_owner(source.name) is None:
        found = tr("a chain of borrowing from {name} that ends nowhere", name=source.borrows)
        yield place.at(tr("selectivity"), "borrows").problem(
            found, tr("a fleet or index with a selectivity of its own")
        )
    if source.borrows is None or source.smooths_lender:
        yield from _selectivity(dataset, source, place.at(tr("selectivity"), "selectivity"))
    yield from use_problems(dataset, source, place)
    if isinstance(source, IndexSettings):
        yield from _prior(source.catchability, place.at("q", "catchability"))
        yield from _prior(source.power, place.at(tr("power of q"), "power"))
        yield from _steps(
            source.catchability_walk.active_steps, dataset, place.at(tr("step in q"), "catchability_walk", "steps")
        )
        if source.borrows is None and source.selectivity.form is Form.FREE:
            yield from place.at(tr("youngest age of q"), "youngest_age").check(
                source.youngest_age, whole(dataset.first_age, dataset.last_age)
            )
            oldest = whole(min(source.youngest_age, dataset.last_age), dataset.last_age)
            yield from place.at(tr("oldest age of q"), "oldest_age").check(source.oldest_age, oldest)


def _selectivity(dataset: Dataset, source: SourceSettings, place: Place) -> Problems:
    selectivity = source.selectivity
    penalised = selectivity.estimated or source.borrows is not None
    yield from _steps(selectivity.changes, dataset, place.at(tr("change"), "changes"), sigmas=penalised)
    if selectivity.form is not Form.LOGISTIC:
        yield from place.at(tr("flat from age"), "flat_from_age").check(
            selectivity.flat_from_age, whole(dataset.first_age, dataset.last_age)
        )
    rules: dict[str, tuple[str, Rule]] = {}
    if selectivity.form is Form.LOGISTIC:
        rules = {"slope": (tr("slope"), POSITIVE), "a50": (tr("age at 50%"), FINITE)}
    elif selectivity.form is Form.DOUBLE_LOGISTIC:
        rules = {
            "p1": ("p1", POSITIVE),
            "p2": ("p2", FINITE if isinstance(source, IndexSettings) else POSITIVE),
            "p3": ("p3", POSITIVE),
        }
    else:
        if penalised:
            rules = {
                "curvature_sigma": (tr("curvature sigma"), POSITIVE),
                "descent_sigma": (tr("descent sigma"), POSITIVE),
            }
        yield from place.at(tr("number of values by age"), "by_age").check(
            len(selectivity.by_age), whole(len(dataset.ages), len(dataset.ages))
        )
        for position, value in enumerate(selectivity.by_age):
            yield from place.at(tr("age {age}", age=dataset.first_age + position), "by_age", position).check(
                value, NOT_NEGATIVE
            )
    for field, (title, rule) in rules.items():
        yield from place.at(title, field).check(getattr(selectivity, field), rule)


def _prior(prior: Prior, place: Place, rule: Rule = POSITIVE) -> Problems:
    yield from place.at("", "value").check(prior.value, rule)
    if prior.estimated:
        yield from place.at(tr("CV"), "cv").check(prior.cv, POSITIVE)


def _steps(steps: Sequence[Step], dataset: Dataset, place: Place, sigmas: bool = True) -> Problems:
    previous = dataset.first_year
    for number, step in enumerate(steps):
        yield from later_year(step.year, previous, dataset, place.at(tr("year"), number, "year"))
        previous = step.year if previous < step.year <= dataset.last_year else previous
        if sigmas and not POSITIVE.accepts(step.sigma):
            yield from place.at(tr("sigma of {year}", year=step.year), number, "sigma").check(step.sigma, POSITIVE)
