"""The options of advice on the command line, which `advice` and `report` share."""

import os
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.base.problems import InputError, mismatch, one_of
from engine.base.text import tr
from engine.base.years import parse_years
from engine.project import Project, Run, new_id
from engine.results.review import Basis, CatchOptions, Option
from jmgui.cli.tools import as_program, checked, fitted, opened


def with_bmsy_source(project: Project, run: Run, options: Namespace) -> tuple[Project, Run]:
    """The run with the options given, and a project that holds the fitted run that its Bmsy comes from."""
    given = {field: getattr(options, field) for field in ("catch", "years", "selectivity_years")}
    advice = replace(run.advice, **{field: value for field, value in given.items() if value is not None})
    advice = replace(advice, catch_options=_with_catch_options(advice.catch_options, options))
    other = (
        named_run(project, "--bmsy-from", options.bmsy_from, options)
        if options.bmsy_from
        else project.by_id(advice.bmsy_run)
    )
    if other and other.id == run.id and options.set:
        # `--set` changes only the run that is projected.
        other = other.changed(id=new_id())
    if other is None or other.id == run.id:
        return project, run.changed(advice=replace(advice, bmsy_run=None))
    other = as_program(other, options)
    if not other.is_fitted:
        other = fitted(checked(other, Path(options.bmsy_from or options.path)), errors=False)
    return project.with_run(other), run.changed(advice=replace(advice, bmsy_run=other.id))


def _with_catch_options(table: CatchOptions, options: Namespace) -> CatchOptions:
    given: dict[str, Any] = {name: getattr(options, name) for name in ("blim", "btrigger", "fmsy")} | {
        "intermediate": options.intermediate and _option("--intermediate", options.intermediate),
        "recruit_years": options.recruit_years and tuple(parse_years(options.recruit_years)),
        "options": options.option and tuple(_option("--option", text) for text in options.option),
    }
    return replace(table, **{name: value for name, value in given.items() if value not in (None, "")})


def _option(flag: str, text: str) -> Option:
    basis, _, value = text.partition("=")
    try:
        return Option(Basis(basis.strip().lower()), float(value or (1 if basis in ("fmsy", "rule") else "")))
    except ValueError:
        expected = tr("BASIS=X, with X a number and BASIS {bases}", bases=one_of([each.value for each in Basis]))
        raise InputError(mismatch(flag, f"“{text}”", expected)) from None


def named_run(project: Project, flag: str, name_or_path: str, options: Namespace) -> Run:
    """A run of the project, or else the first run of a file."""
    names, path = [run.name for run in project.runs], Path(name_or_path)
    if name_or_path in names:
        return project.run(name_or_path)
    if not os.path.exists(path):
        raise InputError(mismatch(flag, f"“{path}”", tr("a file, or {runs}", runs=one_of(names, 20))))
    return project.as_newcomer(opened(path, options).run(), path.stem)
