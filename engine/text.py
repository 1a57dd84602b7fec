"""Translation of everything a user reads, without a dependency on Qt."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def translator() -> Callable[[str], str]:
    return _translate


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill its `{fields}`. What follows a "¦" only tells the translator which sense is meant."""
    return _translate(text).partition("¦")[0].format(**values)


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")


def shortened(text: str, length: int = 40) -> str:
    """A user's text, fit to be quoted in a one-line message."""
    text = "".join(character if character.isprintable() else "?" for character in text[: length + 1])
    return text if len(text) <= length else text[: length - 1] + "…"


def listed(names: Sequence[str], most: int = 6) -> str:
    if len(names) <= most:
        return "; ".join(names)
    return tr("{names} and {count} more", names="; ".join(names[:most]), count=len(names) - most)


def plain_words(text: str) -> str:
    """Lower case, without accents or punctuation, for matching what people wrote."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", letters))


def year_ranges(years: Iterable[int]) -> str:
    """Such as "1987 2000-2004"."""
    runs = (list(run) for _, run in groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0]))
    return " ".join(f"{run[0][1]}-{run[-1][1]}" if len(run) > 1 else str(run[0][1]) for run in runs)
