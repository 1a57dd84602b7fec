"""The comments in which an exported control file keeps its program, for which the format has no field."""

import re
from collections.abc import Iterator
from enum import Enum

from engine.base.paths import value_at, with_value
from engine.base.problems import mismatch, one_of
from engine.base.text import shortened, tr
from engine.data.dataset import Dataset
from engine.formats.jjm.tokens import Tokens
from engine.models.jjm import programs
from engine.models.jjm.settings import JjmSettings

_COMMENT = re.compile(r"#\s*jmgui:\s*(\w+)\s*=\s*(.*)")
_PATHS = {str(path[-1]): path for path in (*programs.PROGRAM_PATHS, ("program_assumed",))}


class ProgramNote(str):
    """A note on the program that was assumed, which no longer holds once another is chosen."""


def program_comments(settings: JjmSettings) -> str:
    year = programs.program_of(settings) or programs.LATEST_PROGRAM
    program, stated = programs.with_program(settings, year), {"program": str(year)}
    for name, path in _PATHS.items():
        if (value := value_at(settings, path)) != value_at(program, path):
            stated[name] = _word(value)
    return "".join(f"# jmgui: {name} = {word}\n" for name, word in stated.items())


def with_stated_program(tokens: Tokens, dataset: Dataset, settings: JjmSettings) -> tuple[JjmSettings, list[str]]:
    """Where the file states none, the settings stay, and the notes say what was assumed."""
    stated = {line: match for line, text in tokens.comment_lines.items() if (match := _COMMENT.fullmatch(text))}
    for line, match in stated.items():
        choices = _choices(settings, match[1])
        if match[2] not in choices:
            found, expected = (match[2], choices) if choices else (match[1], {"program", *_PATHS})
            raise tokens.error(line, mismatch(match[1], f"“{shortened(found)}”", one_of(sorted(expected), 12)))
        settings = choices[match[2]]
    return settings, [] if stated else list(map(ProgramNote, _assumptions(dataset, settings)))


def _choices(settings: JjmSettings, name: str) -> dict[str, JjmSettings]:
    if name == "program":
        return {str(year): programs.with_program(settings, year) for year in programs.PROGRAMS}
    if name not in _PATHS:
        return {}
    present = value_at(settings, _PATHS[name])
    values = list(type(present)) if isinstance(present, Enum) else [True, False]
    return {_word(value): with_value(settings, _PATHS[name], value) for value in values}


def _word(value: object) -> str:
    return str(value.value) if isinstance(value, Enum) else "yes" if value else "no"


def _assumptions(dataset: Dataset, settings: JjmSettings) -> Iterator[str]:
    if not settings.program_assumed:
        yield tr("This control file has the layout of before mid-2015, so it is fitted as the program of 2013.")
    else:
        yield tr(
            "The data end in {last}, so this file is fitted as the program of {year}. Model > General, or --program,"
            " chooses another.",
            last=dataset.last_year,
            year=programs.program_of(settings),
        )
    if programs.has_zero_catches(dataset, settings):
        yield tr("A catch of 0 is taken as no fishing, as in the programs up to 2021.")
    yield from programs.misplaced_steps(dataset, settings)
