"""Lists of years as people type them."""

import re

from engine.base.problems import InputError
from engine.base.text import shortened, tr


def parse_years(text: str) -> list[int]:
    """The reverse of `year_ranges`: sorted years from "1987, 2000-2004"."""
    years: set[int] = set()
    for word in re.sub(r"\s*[-–:]\s*", "-", text).replace(",", " ").replace(";", " ").split():
        if not (match := re.fullmatch(r"([0-9]{1,4})(?:-([0-9]{1,4}))?", word)) or int(match[2] or match[1]) < int(
            match[1]
        ):
            raise InputError(tr("found “{text}”; expected years such as 1995 2000-2004.", text=shortened(word)))
        years.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(years)
