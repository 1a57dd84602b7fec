"""Whose each series is. All tables are decided together, since one sheet names what another describes."""

import re
from dataclasses import replace

import numpy as np

from engine.base.text import shortened, tr
from engine.data.blank import FLEET_NAME, STOCK_NAME
from engine.data.dataset import unused_name
from engine.formats.importing.fleet_names import FleetNames, is_discards
from engine.formats.importing.index_names import INDEX_NAME, IndexNames
from engine.formats.importing.names import Names, known_name, mentioned
from engine.formats.importing.series import Series, with_roles
from engine.formats.importing.vetoes import OF_CATCH, OF_SURVEY
from engine.formats.tables.headings import words_of
from engine.formats.tables.mapping import Role
from engine.formats.tables.words import Topic, telling_words

_PREFERRED = re.compile(r"\b(females?|hembras?|sexo? [fh]|total|combined|both|ambos)\b")
_LIKELY_CVS = (0.005, 1.5)


def assign_owners(everything: list[Series], known: Names) -> None:
    indices = IndexNames(everything, known)
    indices.assign()
    fleets = FleetNames(everything, replace(known, indices=tuple(indices.words)))
    fleets.assign()
    stocks = known.stocks or (unused_name(STOCK_NAME, [*fleets.names, *indices.words]),)
    names = Names(stocks, tuple(fleets.names), tuple(indices.words))
    for series in with_roles(everything):
        if series.follows:
            series.owner = series.follows.owner
            if not series.follows.role.holds_values:
                series.leave(tr("It belongs to a series that is left out."))
        elif series.role.is_biology:
            _name_biology(series, everything, names, indices)
        elif series.role in (Role.INDEX_CV, Role.INDEX_ERROR, Role.CATCH_CV, Role.SAMPLE_SIZE):
            _name_companion(series, names, indices)
    for series in with_roles(everything, Role.INDEX_ERROR):
        _check_error(series, everything)
    _match_weight_units(with_roles(everything, Role.WEIGHT))


def _name_biology(series: Series, everything: list[Series], names: Names, indices: IndexNames) -> None:
    is_weight = series.role is Role.WEIGHT
    named = [name for name in names.that_can_have(series.role) if name not in (FLEET_NAME, STOCK_NAME, INDEX_NAME)]
    side = series.nearest(*OF_CATCH, *OF_SURVEY, Topic.STOCK, Topic.FLEET)[1] if is_weight else {Topic.STOCK}
    texts = series.texts[:1] if is_weight and Topic.STOCK in side else series.texts
    own = known_name(series.name, named) or next(filter(None, (mentioned(text, named) for text in texts)), None)
    if is_weight and series.portion is Topic.DISCARDS:
        if not (own := next((name for name in names.fleets if is_discards(name) and name.startswith(own or "")), None)):
            return series.leave(tr("There are no discards at age for these weights."))
    elif not own and side & OF_SURVEY and Topic.STOCK not in side:
        own = indices.index_for(series)
    elif not own and is_weight and series.is_of_catch:
        own, weights = names.fleets[0], with_roles(everything, Role.WEIGHT)
        has_whole = any(other.portion is Topic.CATCH and other.is_of_catch for other in weights)
        if series.portion is Topic.LANDINGS and has_whole:
            return series.leave(tr("The total catch is used in its place."))
    if not own and len(names.stocks) > 1:
        return series.ask_whose(names.stocks)
    series.owner = own or names.stocks[0]
    for other in with_roles(everything, series.role):
        if other is not series and other.table is series.table and other.owner == series.owner:
            loser, winner = (other, series) if _PREFERRED.search(words_of(series.heading)) else (series, other)
            loser.leave(tr("“{heading}” is used in its place.", heading=shortened(winner.title)), ask=True)
            winner.doubtful = True
            break


def _name_companion(series: Series, names: Names, indices: IndexNames) -> None:
    """An error or a sample size that has a table of its own."""
    sources = names.fleets + names.indices
    of_fleet = series.role is Role.CATCH_CV or (series.role is Role.SAMPLE_SIZE and series.is_of_catch)
    own = known_name(series.heading, sources) or known_name(series.name, sources)
    if not own and len(names.fleets) == 1 and (of_fleet or not names.indices) and not telling_words(series.heading):
        own = names.fleets[0]
    elif not own and not of_fleet:
        own = indices.index_for(series)
    if not own or (own in names.fleets and series.role is Role.INDEX_ERROR):
        return series.ask_whose(sources)
    series.owner = own
    if series.role in (Role.INDEX_CV, Role.CATCH_CV):
        series.role = Role.CATCH_CV if own in names.fleets else Role.INDEX_CV


def _check_error(error: Series, everything: list[Series]) -> None:
    """What is called a standard error is often that of the logarithm, which is about the CV."""
    for index in with_roles(everything, Role.INDEX):
        pairs = [(own, index.values[key]) for key, own in error.values.items() if index.values.get(key, 0) > 0 < own]
        if index.owner == error.owner and pairs:
            errors, values = np.array(pairs).T
            is_level = errors.size > 4 and np.std(np.log(errors)) < 0.1 * np.std(np.log(values))
            is_unlikely = not _LIKELY_CVS[0] < np.median(errors / values) < _LIKELY_CVS[1]
            if np.median(errors) < _LIKELY_CVS[1] and (is_level or is_unlikely):
                error.take(
                    Role.INDEX_CV, tr("It does not follow its index, so it is taken to be on the log scale."), True
                )


def _match_weight_units(weights: list[Series]) -> None:
    """Fish weigh about the same in every table, so one that states no unit has that of the others."""
    sizes = {"kg": 1.0, "g": 1e-3}
    known = [np.median(each.numbers) * sizes[each.unit] for each in weights if each.unit in sizes and each.numbers.size]
    for series in weights:
        if known and not series.unit and series.numbers.size and np.median(series.numbers) > 30 * known[0] > 0:
            series.unit = "g"
            series.doubt(tr("So large that it is taken to be in grams."))
