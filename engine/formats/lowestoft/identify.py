"""Which file holds what. Names, titles, type codes and values are all unreliable, so each only casts a vote."""

import re
from enum import Enum
from pathlib import Path

import numpy as np

from engine.base.text import plain_words, tr
from engine.formats.lowestoft.parse import TableFile


class Content(Enum):
    """The values are the usual type codes."""

    CATCH_NUMBERS = 2
    CATCH_WEIGHT = 3
    STOCK_WEIGHT = 4
    MORTALITY = 5
    MATURITY = 6
    F_BEFORE_SPAWNING = 7
    M_BEFORE_SPAWNING = 8

    @property
    def title(self) -> str:
        return {
            Content.CATCH_NUMBERS: tr("catch in numbers"),
            Content.CATCH_WEIGHT: tr("weight in the catch"),
            Content.STOCK_WEIGHT: tr("weight in the stock"),
            Content.MORTALITY: tr("natural mortality"),
            Content.MATURITY: tr("maturity"),
            Content.F_BEFORE_SPAWNING: tr("share of F before spawning"),
            Content.M_BEFORE_SPAWNING: tr("share of M before spawning"),
        }[self]


_WEIGHT = r"(weight|\bwt|peso)"
_WORDS = {
    Content.CATCH_NUMBERS: r"canum|\bcn\b|\bcaa\b|(catch|landing|captura).*(\bno\b|num|\bn\b)|num.*(catch|captura)",
    Content.CATCH_WEIGHT: rf"weca|\bcw\b|(catch|landing|captura).*{_WEIGHT}|{_WEIGHT}.*(catch|landing|captura)",
    Content.STOCK_WEIGHT: rf"\bwest\b|\bsw\b|(stock|pobla).*{_WEIGHT}|{_WEIGHT}.*(stock|pobla)",
    Content.MORTALITY: r"natmor|\bnm\b|nat.*mort|mort.*nat|^m$",
    Content.MATURITY: r"matprop|\bmo\b|\bmat\b|matur|madur|ogive",
    Content.F_BEFORE_SPAWNING: r"fprop|\bpf\b|prop\w* (of )?(f\b|fishing)|\bf before|fishing mort.*(before|spawn)",
    Content.M_BEFORE_SPAWNING: r"mprop|\bpm\b|prop\w* (of )?(m\b|nat)|\bm before|nat.*mort.*(before|spawn)",
}
_PART_OF_CATCH = r"discard|descarte|fraction|\b(dw|lw|lf|dn|ln)\b|landing"
_TOTAL_CATCH_CODES = {25: Content.CATCH_NUMBERS, 26: Content.CATCH_WEIGHT}


def identify(files: list[TableFile], listed_order: list[str]) -> dict[Content, TableFile]:
    """`listed_order` holds the file names of an index file, if there is one."""
    codes_differ = len({file.type_code for file in files}) > len(files) / 2
    votes = [
        (_votes(file, content, codes_differ, listed_order), -number, content.value)
        for number, file in enumerate(files)
        for content in Content
        if _could_be(file, content)
    ]
    found: dict[Content, TableFile] = {}
    for score, number, code in sorted(votes, key=lambda vote: (-vote[0], vote[2], -vote[1])):
        file = files[-number]
        if score > 0 and Content(code) not in found and not any(file is other for other in found.values()):
            found[Content(code)] = file
    return found


def _votes(file: TableFile, content: Content, codes_differ: bool, listed_order: list[str]) -> float:
    title, name = plain_words(file.title), plain_words(Path(file.block.name).stem)
    score = 4.0 * bool(re.search(_WORDS[content], title)) + 3.0 * bool(re.search(_WORDS[content], name))
    score += 2.0 * (codes_differ and content.value == file.type_code) + 3.0 * (
        _TOTAL_CATCH_CODES.get(file.type_code) is content
    )
    score += 10.0 * (listed_order[content.value - 1 : content.value] == [file.block.name.casefold()])
    if re.search(_PART_OF_CATCH, f"{title} {name}") or file.type_code in (21, 22, 23):
        score -= 2.0
    if content is Content.MORTALITY and re.search("before|spawn|prop", title):
        score -= 4.0
    return score + _looks_like(file, content)


def _could_be(file: TableFile, content: Content) -> bool:
    values = file.block.values[~np.isnan(file.block.values)]
    if not values.size:
        return False
    if content in (Content.CATCH_NUMBERS, Content.CATCH_WEIGHT, Content.STOCK_WEIGHT):
        return file.format_code in (1, 2) and bool(values.max() > 0)
    return bool(values.min() > 0 and values.max() < 10) if content is Content.MORTALITY else bool(values.max() <= 1)


def _looks_like(file: TableFile, content: Content) -> float:
    values = np.nan_to_num(file.block.values)
    by_age = values.mean(axis=0)
    rises, flat = by_age[-1] > 1.2 * by_age[0] and (np.diff(by_age) >= 0).mean() > 0.7, bool(np.ptp(by_age) == 0)
    is_ogive = rises and 0.9 <= by_age[-1] <= 1 and values.max() <= 1 and by_age[-2] >= 0.8 * by_age[-1]
    return {
        Content.CATCH_NUMBERS: 1.0 * (not rises and values.max() > 10),
        # Fishing picks the larger of the young fish, so the heavier table is likelier the catch's.
        Content.CATCH_WEIGHT: (0.5 + 0.1 * by_age[0] / by_age.max()) if rises and not is_ogive else 0.0,
        Content.STOCK_WEIGHT: 0.4 * (rises and not is_ogive),
        Content.MORTALITY: 0.6 * (not rises) + 0.2 * (not flat and not rises),
        Content.MATURITY: 1.0 * is_ogive,
    }.get(content, 0.3 * flat)
