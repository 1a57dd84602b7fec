"""Whose each series is. All tables are decided together, since one sheet names what another describes."""

from collections import Counter, defaultdict

from engine.base.text import listed, shortened, tr
from engine.data.blank import FLEET_NAME, STOCK_NAME
from engine.data.dataset import unused_name
from engine.formats.importing.names import Names, known_name, mentioned, numbered_fleet
from engine.formats.importing.series import Series
from engine.formats.importing.vetoes import OF_CATCH, OF_SURVEY
from engine.formats.tables.headings import names_total, words_of
from engine.formats.tables.mapping import Role
from engine.formats.tables.words import Topic, fishery_in, month_named, name_in, telling_words, topics_in

INDEX_NAME, DISCARDS_NAME = "Survey", "Discards"
_MOST_FLEETS_UNSAMPLED = 6


def assign_owners(everything: list[Series], known: Names) -> None:
    owners = _Owners(everything, known)
    owners.name_indices()
    owners.name_fleets()
    owners.name_the_rest()


def _portion(series: Series) -> Topic:
    """CATCH for the whole catch, or else LANDINGS or DISCARDS."""
    found = series.nearest(*OF_CATCH)[1] & {Topic.LANDINGS, Topic.DISCARDS}
    is_sum = any(part.said & {Topic.DISCARDS} for part in series.parts)
    return next(iter(found)) if len(found) == 1 and not is_sum else Topic.CATCH


def _is_of_catch(series: Series) -> bool:
    side = series.nearest(*OF_CATCH, *OF_SURVEY, Topic.STOCK, Topic.FLEET)[1]
    return bool(side & (OF_CATCH | {Topic.FLEET})) and not side & (OF_SURVEY | {Topic.STOCK})


class _Owners:
    def __init__(self, everything: list[Series], known: Names) -> None:
        self._everything, self._known = everything, known
        self._indices = {name: telling_words(name) for name in known.indices}
        self._years: dict[str, frozenset[int]] = {}
        self._fleets = list(known.fleets)
        # Words that the survey's titles share with the biology's or the catch's, such as the species, tell nothing.
        sides = [
            {
                word
                for series in self._used()
                if series.role.is_of_index is side
                for text in series.texts[1:]
                for word in telling_words(text)
                if not fishery_in(word)
            }
            for side in (True, False)
        ]
        self._common = frozenset(sides[0] & sides[1])

    def name_indices(self) -> None:
        totals = self._used(Role.INDEX)
        tables = defaultdict(set)
        for series in totals:
            tables[series.name].add(series.table.sheet.title + "".join(series.table.titles))
        for series in totals:
            name = series.name
            if not (own := known_name(series.heading, self._known.indices)) and (
                not name or len(tables[name]) > 1 or not telling_words(name)
            ):
                title = self._title(series)
                name = title if words_of(name) in words_of(title) else f"{title} {name}".strip()
            self._add_index(series, own or self._present_index(series, name) or self._new_index(series, name))
        for series in self._used(Role.INDEX_AGES, Role.INDEX_LENGTHS):
            found = self._index_for(series)
            if not found and not self._words(series) and len(self._indices) > 1:
                self._ask(series, list(self._indices))
            else:
                self._add_index(
                    series,
                    found
                    or self._new_index(series, series.name if telling_words(series.heading) else self._title(series)),
                )
        for series in self._used(Role.AGES, Role.LENGTHS):
            fleets = [*self._fleets, *(other.name for other in self._used(Role.CATCH))]
            if not known_name(series.name, fleets) and not _is_of_catch(series):
                series.owner = next(filter(None, (mentioned(text, list(self._indices)) for text in series.texts)), "")

    def name_fleets(self) -> None:
        pending = [
            series for series in self._used(Role.CATCH, Role.CATCH_AGES, Role.AGES, Role.LENGTHS) if not series.owner
        ]
        for series in pending:
            series.owner = self._fleet_named(series)
        named = [*self._fleets, *(series.owner for series in pending if series.owner)]
        for series in pending:
            series.owner = series.owner or next(filter(None, (mentioned(text, named) for text in series.texts[1:])), "")
        for role in (Role.CATCH, Role.CATCH_AGES, Role.AGES, Role.LENGTHS):
            unnamed = {
                series: next(filter(None, map(fishery_in, series.texts[1:])), "")
                for series in pending
                if not series.owner and series.role is role
            }
            if len(set(unnamed.values()) - {""}) > 1:
                for series, name in unnamed.items():
                    series.owner = known_name(name, named) or name
        self._one_fleet_if_ages_are_of_all(pending)
        self._choose_portions()
        self._fleets += [
            name
            for name in dict.fromkeys(series.owner for series in pending if series.role.holds_values)
            if name and name not in self._fleets
        ]
        self._name_the_unnamed([series for series in pending if series.role.holds_values])

    def name_the_rest(self) -> None:
        stocks = self._known.stocks or (unused_name(STOCK_NAME, [*self._fleets, *self._indices]),)
        for series in self._used():
            if series.follows:
                series.owner = series.follows.owner
                if not series.follows.role.holds_values:
                    series.leave(tr("It belongs to a series that is left out."))
            elif series.role.is_biology:
                self._name_biology(series, stocks)
            elif not series.owner:
                self._name_aside(series)

    def _used(self, *roles: Role) -> list[Series]:
        return [s for s in self._everything if s.role in roles or (not roles and s.role.holds_values)]

    def _title(self, series: Series) -> str:
        names = (
            " ".join(word for word in name_in(text).split() if words_of(word) not in self._common)
            for text in series.texts[1:]
            if topics_in(text) & OF_SURVEY or text == series.table.sheet.name
        )
        found = [name for name in names if name]
        return next((name for name in found if telling_words(name)), found[0] if found else "")

    def _words(self, series: Series) -> frozenset[str]:
        return telling_words(series.heading) or telling_words(self._title(series))

    def _present_index(self, series: Series, name: str) -> str | None:
        """Among those that the run has."""
        present, words = self._known.indices, telling_words(name)
        if found := known_name(name, present):
            return found
        alike = [other for other in present if words and telling_words(other) == words]
        if not alike and not words and len(present) == 1 and len(self._used(Role.INDEX)) == 1:
            series.doubt(tr("It has no name, and the run has one index."))
            return present[0]
        return alike[0] if len(alike) == 1 else None

    def _new_index(self, series: Series, name: str) -> str:
        """Two series of one table are two indices. Under one name in two tables, they are parts or copies of one."""
        name = name or INDEX_NAME
        beside = [other.owner for other in self._used(series.role) if other.table is series.table and other.owner]
        fleets = [other.name for other in self._used(Role.CATCH)] + list(self._known.fleets + self._known.stocks)
        if known_name(name, fleets):
            name += " CPUE" if Topic.RATE in series.nearest(*OF_SURVEY)[1] else " index"
        return unused_name(known_name(name, list(self._indices)) or name, beside)

    def _add_index(self, series: Series, name: str) -> None:
        series.owner, series.month = name, series.stated_month()
        self._indices.setdefault(name, telling_words(name))
        self._years.setdefault(name, series.years)

    def _index_for(self, series: Series) -> str | None:
        """The index that a composition, a weight or an error goes with."""
        words = self._words(series)
        beside = [
            other for other in self._used(Role.INDEX) if other.table is series.table and other.labels == series.labels
        ]
        if beside and (series.labels or not telling_words(series.heading)):
            return next((other for other in beside if other.unit == "numbers"), beside[0]).owner
        if found := known_name(series.name, list(self._indices)):
            return found
        free = [
            name
            for name in self._indices
            if all(other.owner != name or other.years.isdisjoint(series.years) for other in self._used(series.role))
        ]
        rates = [
            other.owner
            for other in self._used(Role.INDEX)
            if Topic.RATE in other.said and Topic.SURVEY not in other.nearest(Topic.SURVEY)[1]
        ]
        if Topic.RATE not in series.nearest(*OF_SURVEY)[1]:
            free = [name for name in free if name not in rates or words & self._indices[name]]
        for choice in (
            [name for name in self._indices if words and self._indices[name] == words],
            [name for name in free if words <= self._indices[name] or self._indices[name] <= words],
        ):
            choice = [name for name in choice if self._years.get(name) == series.years] or choice
            if len(choice) == 1:
                return choice[0]
        alike = [
            name
            for name in free
            if self._years.get(name) == series.years
            and not series.labels
            and all(other.owner != name for other in self._used(Role.INDEX_AGES))
        ]
        if len(alike) == 1 and len(self._indices) == 1:
            series.doubt(tr("It has the same years as this index."))
            return alike[0]
        return None

    def _fleet_named(self, series: Series) -> str:
        if own := known_name(series.heading, self._fleets):
            return own
        if month_named(series.heading) or words_of(series.name) in (
            "fleet",
            "flota",
            "fishery",
            "commercial",
            "comercial",
        ):
            return ""
        name = series.heading if series.table.fleet_row else series.name
        if name.isdecimal():
            name = f"{FLEET_NAME} {name}"
        others = [other.owner for other in self._used(Role.CATCH) if other.owner]
        found = known_name(name, self._fleets + others) or numbered_fleet(name, self._fleets)
        return found or mentioned(name, self._fleets) or (mentioned(name, others) if series.axis else None) or name

    def _one_fleet_if_ages_are_of_all(self, pending: list[Series]) -> None:
        """The catch is split by fleet only where that can be of use."""
        samples = [series for series in pending if series.role.is_composition]
        catches = [series for series in pending if series.role is Role.CATCH and series.owner]
        names = {series.owner for series in catches}
        if len(names) < 2 or names & set(self._fleets) or any(series.owner for series in samples):
            return
        if not samples and len(names) <= _MOST_FLEETS_UNSAMPLED and len(self._fleets) != 1:
            return
        totals = [series for series in pending if series.role is Role.CATCH and not series.owner]
        totals += [series for series in self._everything if series.parts and set(catches) <= set(series.parts)]
        if totals:
            if not totals[0].role.holds_values:
                totals[0].take(Role.CATCH, tr("The total is used, as its parts have no compositions of their own."))
                totals[0].unit = catches[0].unit
                pending.append(totals[0])
            for series in catches:
                series.leave(
                    tr("Part of “{total}”, which is used.", total=shortened(totals[0].heading or totals[0].table.place))
                )
                series.owner = ""
        elif (
            samples and len({series.table for series in catches}) == 1 and len({series.unit for series in catches}) == 1
        ):
            unsure = [series for series in catches if series.doubtful]
            for series in catches:
                series.owner = ""
                if series in unsure and len(unsure) < len(catches):
                    series.leave(tr("Nothing says that it is part of the catch."), ask=True)
                else:
                    series.doubt(tr("The fleets are taken as one, since they share one composition."))

    def _choose_portions(self) -> None:
        """Total catch beats landings. Without it, discards join the landings, or are a fleet if they have ages."""
        groups: dict[tuple[bool, str], list[Series]] = defaultdict(list)
        for series in self._used(Role.CATCH, Role.CATCH_AGES, Role.AGES, Role.LENGTHS):
            groups[series.role.is_composition, series.owner].append(series)
        split = {
            owner
            for (is_sample, owner), group in groups.items()
            if is_sample and {Topic.DISCARDS} <= {*map(_portion, group)} <= {Topic.DISCARDS, Topic.LANDINGS}
        }
        for (_, owner), group in groups.items():
            by_portion = {portion: [series for series in group if _portion(series) is portion] for portion in OF_CATCH}
            whole, landings, discards = (
                by_portion[portion] for portion in (Topic.CATCH, Topic.LANDINGS, Topic.DISCARDS)
            )
            if owner in split:
                for series in discards:
                    series.owner = f"{owner} {DISCARDS_NAME.lower()}" if owner else DISCARDS_NAME
                    series.doubt(tr("Discards are a fleet of their own, as no table has the ages of the whole catch."))
                for series in whole:
                    series.leave(
                        tr("Landings and discards are used in its place, as they have ages."), ask=not landings
                    )
            elif whole:
                for series in landings + discards:
                    if any(
                        other.role.is_lengths == series.role.is_lengths
                        and not (series.years and other.years and series.years.isdisjoint(other.years))
                        for other in whole
                    ):
                        series.leave(tr("The total catch is used in its place."))
            else:
                for series in discards:
                    if not any(other.table is series.table and other.unit == series.unit for other in landings):
                        series.owner = f"{owner} {DISCARDS_NAME.lower()}" if owner else DISCARDS_NAME
                        series.doubt(tr("Discards are a fleet of their own, as no table has the whole catch."))

    def _name_the_unnamed(self, pending: list[Series]) -> None:
        fleets = [name for name in self._fleets if not name.lower().endswith(DISCARDS_NAME.lower())]
        with_catch = {series.owner for series in pending if series.role is Role.CATCH}
        if not fleets:
            fleets = [unused_name(FLEET_NAME, [*self._indices, *self._known.stocks])]
            self._fleets.insert(0, fleets[0])
        for series in pending:
            if series.owner:
                if self._known.fleets and series.owner not in self._known.fleets:
                    series.doubt(tr("The run has no fleet of this name, so one is added."))
            elif len(fleets) > 1 or (series.role is Role.CATCH and fleets[0] in with_catch):
                self._ask(series, fleets)
            else:
                series.owner = fleets[0]
                if series.role in (Role.AGES, Role.LENGTHS) and not _is_of_catch(series):
                    series.doubt(tr("Nothing says whose it is, so it is taken for the fishery's."))
        self._only_sums_that_are_meant(pending)

    def _only_sums_that_are_meant(self, pending: list[Series]) -> None:
        """Two columns with the same words are versions of one thing. Months, portions and fleets are its parts."""
        seen: Counter[object] = Counter()
        for series in pending:
            if series.role.holds_values and not series.table.fleet_row and not month_named(series.heading):
                labels = series.labels if series.name else ()
                key = (series.table, series.role, series.owner, _portion(series), series.name, labels)
                if seen[key] and not all(map(month_named, series.labels or ("",))):
                    series.leave(
                        tr("The table has another column for the same thing, and they are not added up."), True
                    )
                seen[key] += 1

    def _name_biology(self, series: Series, stocks: tuple[str, ...]) -> None:
        sources = [*self._fleets, *self._indices] if series.role is Role.WEIGHT else []
        named = [name for name in (*sources, *stocks) if name not in (FLEET_NAME, STOCK_NAME, INDEX_NAME)]
        side = series.nearest(*OF_CATCH, *OF_SURVEY, Topic.STOCK, Topic.FLEET)[1] if sources else frozenset()
        own = known_name(series.name, named) or mentioned(series.heading, named)
        if not own and Topic.STOCK not in side:
            own = next(filter(None, (mentioned(text, named) for text in series.texts[1:])), None)
        discards = [name for name in self._fleets if name.lower().endswith(DISCARDS_NAME.lower())]
        if sources and _portion(series) is Topic.DISCARDS:
            own = next((name for name in discards if name.startswith(own or "")), None)
            if not own:
                return series.leave(tr("There are no discards at age for these weights."))
        elif not own and side & OF_SURVEY and Topic.STOCK not in side:
            own = self._index_for(series)
        elif not own and sources and _is_of_catch(series):
            own = self._fleets[0]
            if _portion(series) is Topic.LANDINGS and any(
                _portion(other) is Topic.CATCH and _is_of_catch(other) for other in self._used(Role.WEIGHT)
            ):
                return series.leave(tr("The total catch is used in its place."))
        if not own and len(stocks) > 1:
            return self._ask(series, list(stocks))
        series.owner = own or stocks[0]
        if rivals := [
            other
            for other in self._used(series.role)
            if other.table is series.table and other is not series and other.owner == series.owner
        ]:
            is_female = bool({"female", "females", "hembra", "hembras"} & set(words_of(series.heading).split()))
            loser, winner = (rivals[0], series) if is_female or names_total(series.heading) else (series, rivals[0])
            loser.leave(tr("“{heading}” is used in its place.", heading=shortened(winner.heading)), ask=True)
            winner.doubtful = True

    def _name_aside(self, series: Series) -> None:
        """An error or a sample size that has a table of its own."""
        sources = [*self._fleets, *self._indices]
        of_fleet = series.role is Role.CATCH_CV or (series.role is Role.SAMPLE_SIZE and _is_of_catch(series))
        own = known_name(series.heading, sources) or known_name(series.name, sources)
        if not own and of_fleet and len(self._fleets) == 1 and not telling_words(series.heading):
            own = self._fleets[0]
        elif not own and not of_fleet:
            own = self._index_for(series)
        if not own or (own in self._fleets and series.role is Role.INDEX_ERROR):
            return self._ask(series, sources)
        series.owner = own
        if series.role in (Role.INDEX_CV, Role.CATCH_CV):
            series.role = Role.CATCH_CV if own in self._fleets else Role.INDEX_CV

    def _ask(self, series: Series, names: list[str]) -> None:
        """It keeps its role, but is not used while it has no owner."""
        series.owner = ""
        series.doubt(tr("Nothing says whose it is, among: {names}.", names=listed(names)))
