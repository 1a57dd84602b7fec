"""What headings mean, in English and Spanish."""

import re
from enum import Enum

from engine.base.text import plain_words, tr


class Role(Enum):
    """What a column holds."""

    IGNORED = "ignored"
    YEAR = "year"
    NAME = "name"
    BIN = "bin"
    CATCH = "catch"
    CATCH_CV = "catch_cv"
    INDEX = "index"
    INDEX_ERROR = "index_error"
    INDEX_CV = "index_cv"
    AGES = "ages"
    LENGTHS = "lengths"
    SAMPLE_SIZE = "sample_size"
    WEIGHT = "weight"
    MATURITY = "maturity"
    MORTALITY = "natural_mortality"

    @property
    def title(self) -> str:
        return {
            Role.IGNORED: tr("Leave out"),
            Role.YEAR: tr("Year"),
            Role.NAME: tr("Name of the fleet or index"),
            Role.BIN: tr("Age or length of the row"),
            Role.CATCH: tr("Catch"),
            Role.CATCH_CV: tr("Catch CV"),
            Role.INDEX: tr("Index"),
            Role.INDEX_ERROR: tr("Index standard error"),
            Role.INDEX_CV: tr("Index CV"),
            Role.AGES: tr("Age composition"),
            Role.LENGTHS: tr("Length composition"),
            Role.SAMPLE_SIZE: tr("Sample size"),
            Role.WEIGHT: tr("Weight at age"),
            Role.MATURITY: tr("Maturity"),
            Role.MORTALITY: tr("Natural mortality"),
        }[self]

    @property
    def holds_values(self) -> bool:
        return self not in (Role.IGNORED, Role.YEAR, Role.NAME, Role.BIN)

    @property
    def has_bins(self) -> bool:
        return self in (Role.AGES, Role.LENGTHS, Role.WEIGHT, Role.MATURITY, Role.MORTALITY)


_AGE, _LENGTH = r"ages?|edad(?:es)?", r"lengths?|len|size|tallas?|longitud(?:es)?"
_SOURCE = r"fleets?|flotas?|fishery|pesqueria|survey|crucero|index|indice|source|fuente|name|nombre|series?|stock"
_BIN_HEADING = re.compile(
    r"(?:.*?[^\W\d_][\s._:]*|[\s<>≥≤=]*)([0-9]+(?:[.,][0-9]+)?)"
    r"(?:\s*[-–]\s*([0-9]+(?:[.,][0-9]+)?))?\s*(?:\+|plus|cm|mm|a[ñn]os?|years?|y m[aá]s)?"
)
# In order: the first that matches wins.
_VALUE_WORDS = {
    Role.SAMPLE_SIZE: r"^(n|nm|neff|ess)$|sample|muestr",
    Role.INDEX_CV: r"\bcv\b|\bc v\b",
    Role.INDEX_ERROR: r"\b(se|sd|ee|err|error|stderr)\b",
    Role.MATURITY: r"matur|madur",
    Role.MORTALITY: r"mortali",
    Role.WEIGHT: r"\b(weights?|wt|waa|pesos?)\b|wtatage",
    Role.INDEX: r"index|indic|cpue|a[ck]o?usti|survey|crucero|biomas|depm|mpdh|abundan",
    Role.CATCH: r"catch|captura|landing|desembar",
}
_FILLER = (
    r"(?i)(?<![^\W_])(cv|se|sd|ee|err|error|std|standard|"
    r"catch(es)?|capturas?|landings?|desembarques?|of|de)(?![^\W_])|\(.*?\)|\[.*?\]"
)


def names_years(heading: str) -> bool:
    return bool(
        re.search(r"^(years?|yrs?|anos?|anios?|agnos?|a os?|temporada|season)\b|\b(year|ano)$", plain_words(heading))
    )


def names_source(heading: str) -> bool:
    return bool(re.search(rf"(^| )({_SOURCE})$", plain_words(heading)))


def names_fleets(heading: str) -> bool:
    return bool(re.search(r"\b(fleets?|flotas?)\b", plain_words(heading)))


def names_total(heading: str) -> bool:
    return bool(re.search(r"^(grand )?(total|totales|sum|suma)\b|\btotal$", plain_words(heading)))


def names_unit(heading: str) -> bool:
    return bool(
        re.fullmatch(
            r"(000 |1000 |miles de |thousand )?"
            r"(k?t|mt|tons?|tonnes|toneladas|kg|g|cm|miles|millions|millones|thousands|units?|unidad(es)?)",
            plain_words(heading),
        )
    )


def bin_kind(heading: str, whole: bool = False) -> Role | None:
    """Whether a text speaks of ages or of lengths. With `whole`, it must say no more than that."""
    words = re.sub(r"(?<=[a-z])(?=[0-9])", " ", plain_words(heading))
    for role, pattern in ((Role.LENGTHS, _LENGTH), (Role.AGES, _AGE)):
        if re.search(
            rf"^({pattern})( (cm|mm|bin|class|group|years|anos|yr))*$" if whole else rf"\b({pattern})\b", words
        ):
            return role
    return None


def bin_of(heading: str) -> float | None:
    """The age or length in "3", "12+", "Edad 3", "X24" or "20-22 cm"; none in "Fleet 3"."""
    match = _BIN_HEADING.fullmatch(heading.casefold().strip())
    prefix = plain_words(heading[: match.start(1)]) if match else ""
    if not match or not (prefix in ("", "a", "e", "l", "x", "n") or bin_kind(prefix)):
        return None
    ends = [float(end.replace(",", ".")) for end in match.groups() if end]
    return sum(ends) / len(ends)


def value_role(text: str) -> Role | None:
    words = plain_words(text)
    return next((role for role, pattern in _VALUE_WORDS.items() if re.search(pattern, words)), None)


def owner_in(heading: str) -> str:
    """A heading without the words that say what is measured."""
    return " ".join(re.sub(_FILLER, " ", heading).split()).strip(" _-.,:")
