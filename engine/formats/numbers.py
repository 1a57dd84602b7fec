"""The one parser of numbers that are typed, pasted or imported."""

import math
import re
from collections.abc import Iterable

from engine.base.problems import InputError
from engine.base.text import shortened, tr

_MISSING = {
    "",
    "na",
    "n/a",
    "n.a.",
    "nan",
    "nd",
    "n.d.",
    "n/d",
    "s/d",
    "s/i",
    "s.i.",
    "null",
    "none",
    "-",
    "--",
    "–",
    "—",
    ".",
    "..",
    "...",
    "…",
}
PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2}(?P<mark>[., '’])[0-9]{3}(?:(?P=mark)[0-9]{3})*)(?:(?!(?P=mark))(?P<decimal>[.,])([0-9]*))?"
)
_SPACES = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "−": "-", "\u200b": None})
_SPACES |= {0xFEE0 + ord(narrow): narrow for narrow in "0123456789.,+-%"}


class AmbiguousNumber(InputError):
    """The caller should ask which decimal mark is meant."""

    def __init__(self, text: str, where: str = "") -> None:
        self.text = text
        message = tr(
            "“{text}” could be {small} or {large}. Say whether the decimal mark is a point or a comma.",
            text=text, small=text.replace(",", "."), large=re.sub("[.,]", "", text),
        )  # fmt: skip
        super().__init__(f"{where}: {message}" if where else message)


def parse_number(text: str, decimal: str | None = None) -> float:
    """NaN for a blank or a mark of missing data. `decimal` settles only what the text leaves open, as in "1.234"."""
    if PLAIN_NUMBER.fullmatch(text) and (decimal == "." or "." not in text) and math.isfinite(value := float(text)):
        return value
    clean, percent = _cleaned(text)
    if clean.casefold() in _MISSING and not percent:
        return math.nan
    if _AMBIGUOUS.fullmatch(clean):
        if decimal is None:
            raise AmbiguousNumber(clean)
        clean = clean.replace(",", ".") if decimal in clean else re.sub("[.,]", "", clean)
    elif grouped := _GROUPED.fullmatch(clean):
        clean = f"{grouped[1].replace(grouped['mark'], '')}.{grouped[4] or ''}"
    else:
        clean = clean.replace(",", ".")
    if not PLAIN_NUMBER.fullmatch(clean) or not math.isfinite(value := float(clean)):
        raise InputError(tr("found “{text}”; expected a number, or a blank if it is missing.", text=shortened(text)))
    return value / 100 if percent else value


def is_number(text: str) -> bool:
    try:
        return not math.isnan(parse_number(text, "."))
    except InputError:
        return False


def is_missing(text: str) -> bool:
    return text.strip().casefold() in _MISSING


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that the numbers among `texts` show by themselves; None if they show neither, or both."""
    marks: set[str] = set()
    for text in texts:
        if "," not in text and ("." not in text or ("." in marks and text.count(".") == 1)):
            continue
        clean = _cleaned(text)[0]
        if _AMBIGUOUS.fullmatch(clean) or not is_number(clean):
            continue
        grouped = _GROUPED.fullmatch(clean)
        marks.add(
            (grouped["decimal"] or {".": ",", ",": "."}[grouped["mark"]]) if grouped else "," if "," in clean else "."
        )
    return marks.pop() if len(marks) == 1 else None


def _cleaned(text: str) -> tuple[str, bool]:
    """Without footnote stars and a percent sign, and whether there was one."""
    clean = text.translate(_SPACES).strip().lstrip("'").rstrip("*†").rstrip()
    return clean.removesuffix("%").rstrip(), clean.endswith("%")


def parse_list(text: str) -> list[float]:
    """Numbers parted by spaces or semicolons, where a lone point or comma is a decimal mark."""
    words = [word.rstrip(",") for word in text.replace(";", " ").split()]
    values = [parse_number(word, "," if "," in word else ".") for word in words]
    if any(map(math.isnan, values)):
        raise InputError(tr("found a blank; expected only numbers."))
    return values
