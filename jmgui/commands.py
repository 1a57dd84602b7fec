"""What the subcommands do. Results go to standard output, and notes to standard error."""

import os
import sys
from argparse import Namespace
from pathlib import Path

import engine
from engine.base.problems import InputError, mismatch, one_of
from engine.base.text import tr
from engine.compiled.kernel_cache import is_cached
from engine.fit_run import load_kernels
from engine.formats.csv_text import csv_text, write_result_tables
from engine.models.registry import MODELS
from engine.results.summary import summary_object, summary_text
from engine.results.verdict import verdict
from jmgui.command_tools import NOT_CONVERGED, print_json, run_of, say
from jmgui.environment.bundled import example_names, example_path


def open_window(options: Namespace) -> int:
    path = example_path(options.example) if options.example else options.path
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise InputError(
            tr("There is no screen to open the window on. “jmgui --help” lists the commands that need none.")
        )
    from jmgui.window.application import run_application

    return run_application(path, options.run)


def fit(options: Namespace) -> int:
    run = run_of(options)
    if not is_cached(run.model.key) and sys.stderr.isatty():
        say([tr("Compiling the model. This happens once.")])
    result = engine.fit(run, errors=not options.no_errors)
    if options.out:
        write_result_tables(result, options.out)
    if options.json:
        print_json(summary_object(result))
    else:
        print(summary_text(run.name, result))
    if options.json and not result.converged:
        say([verdict(result)])
    return 0 if result.converged else NOT_CONVERGED


def example(options: Namespace) -> int:
    if options.name is None:
        print("\n".join(example_names()))
        return 0
    source = example_path(options.name)
    destination = options.destination or Path(source.name)
    if options.destination and (os.path.isdir(destination) or not destination.suffix):
        destination /= source.name
    if not options.destination and os.path.exists(destination):
        raise InputError(tr("{path} exists already. Name it as the destination to replace it.", path=destination))
    say(engine.save(engine.load(source), destination))
    print(destination)
    return 0


def convert(options: Namespace) -> int:
    project = engine.load(options.source)
    notes = [*project.notes, *engine.save(project, options.destination, run=options.run)]
    if len(project.runs) > 1 and options.run is None and options.destination.suffix.lower() != ".jmproj":
        notes.append(tr("Only the run “{name}” was written; --run picks another.", name=project.run().name))
    say(notes)
    return 0


def table(options: Namespace) -> int:
    from engine.formats.numbers import AmbiguousNumber
    from engine.formats.tables.finder import first_table
    from engine.formats.tables.read_sheets import read_sheets
    from engine.formats.tables.tidy import tidy

    found = first_table(read_sheets(options.file), options.sheet)
    try:
        sys.stdout.write(csv_text(tidy(found, {"point": ".", "comma": ","}.get(options.decimal))))
    except AmbiguousNumber as error:
        raise InputError(f"{error} " + tr("Use --decimal point or --decimal comma.")) from None
    return 0


def compile_kernels(options: Namespace) -> int:
    for unknown in set(options.models) - set(MODELS):
        raise InputError(mismatch(tr("Model"), f"“{unknown}”", one_of(list(MODELS))))
    for model in options.models or MODELS:
        load_kernels(model)
    return 0
