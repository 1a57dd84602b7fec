"""The command line. Without a subcommand it opens the window."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from engine.base.problems import InputError
from engine.base.text import tr
from engine.base.version import VERSION
from engine.models.registry import MODELS
from engine.results.review import Check
from jmgui.environment.language import apply_language

BAD_INPUT, INTERRUPTED = 2, 130


def run_process() -> int:
    """`main` for a process of its own, which it spares from collecting garbage in its imports and at its exit."""
    gc.set_threshold(200_000)
    try:
        return main()
    finally:
        gc.freeze()


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    apply_language()
    parser, subcommands = _command_parser()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    options = (parser if words and words[0] in (*subcommands, "-h", "--help") else _window_parser()).parse_args(words)
    try:
        return int(options.command(options))
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has left, as `head` does; stop Python from failing again while it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _deferred(module: str, function: str) -> Callable[[argparse.Namespace], int]:
    """Imports a subcommand only if it is the one that runs."""
    return lambda options: getattr(import_module(f"jmgui.{module}"), function)(options)


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="jmgui")
    parser.add_argument("path", nargs="?", type=Path)
    parser.add_argument("--example", metavar="NAME")
    parser.add_argument("--run", metavar="NAME")
    parser.add_argument("--version", action="version", version=f"jmgui {VERSION}")
    parser.set_defaults(command=_deferred("commands", "open_window"))
    return parser


def _command_parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="jmgui",
        usage="jmgui [PATH] [--example NAME] [--run NAME] [--version]\n       jmgui COMMAND ...",
        description=tr(
            "With no command, opens the window. PATH is a .jmproj, .ctl, .dat or .xlsx file, or a folder of Lowestoft"
            " files."
        ),
        epilog=tr("Commands exit with 0 on success, 2 on bad input and 3 when a fit does not converge."),
    )
    group = parser.add_subparsers(title=tr("commands"), prog="jmgui", metavar="COMMAND", required=True)
    run_help = tr("the run to use; the first by default")

    fit = group.add_parser("fit", help=tr("fit a run and print a summary"))
    fit.add_argument("path", type=Path)
    fit.add_argument("--run", metavar="NAME", help=run_help)
    fit.add_argument(
        "--model", choices=list(MODELS), help=tr("the model; with default settings if the run has none for it")
    )
    fit.add_argument("--no-errors", action="store_true", help=tr("skip the standard errors"))
    fit.add_argument("--out", metavar="DIR", type=Path, help=tr("write tidy CSV tables there"))
    fit.add_argument("--json", action="store_true", help=tr("print one JSON object in place of the summary"))
    fit.set_defaults(command=_deferred("commands", "fit"))

    example = group.add_parser("example", help=tr("write a bundled example; with no name, list them"))
    example.add_argument("name", nargs="?")
    example.add_argument(
        "destination", nargs="?", type=Path, help=tr("a file or a folder; the present folder by default")
    )
    example.set_defaults(command=_deferred("commands", "example"))

    convert = group.add_parser("convert", help=tr("convert to .jmproj, .xlsx or .ctl"))
    convert.add_argument("source", type=Path)
    convert.add_argument("destination", type=Path)
    convert.add_argument("--run", metavar="NAME", help=run_help)
    convert.set_defaults(command=_deferred("commands", "convert"))

    table = group.add_parser("table", help=tr("print as CSV the table that the importer finds"))
    table.add_argument("file", type=Path)
    table.add_argument("--sheet", metavar="NAME", help=tr("the sheet; the first with a table by default"))
    table.add_argument(
        "--decimal", choices=["point", "comma"], help=tr("the decimal mark, where numbers such as 1.234 leave it open")
    )
    table.set_defaults(command=_deferred("commands", "table"))

    _add_analyses(group, run_help)

    study = group.add_parser("study", help=tr("run a simulation study"))
    study.add_argument(
        "path", type=Path, help=tr("“ifop” or “length-sra” for a paper's study, or a PATH for a self-test of its run")
    )
    study.add_argument("--run", metavar="NAME", help=run_help)
    study.add_argument("--replicates", type=int, default=100)
    study.add_argument("--seed", type=int, default=1)
    study.add_argument(
        "--estimator", action="append", metavar="NAME", help=tr("may be repeated; the study's usual ones by default")
    )
    study.add_argument("--workers", type=int, help=tr("local processes; one for each core by default"))
    study.add_argument("--scheduler", metavar="ADDRESS", help=tr("run on this Dask scheduler"))
    study.add_argument("--out", metavar="DIR", type=Path, help=tr("write tidy CSV tables there"))
    study.add_argument("--json", action="store_true", help=tr("print one JSON object in place of the summary"))
    study.set_defaults(command=_deferred("study_command", "study"))

    kernels = group.add_parser("compile", help=tr("compile the kernels now, to spare the first fit"))
    kernels.add_argument("models", nargs="*", metavar="MODEL", help=tr("all by default"))
    kernels.set_defaults(command=_deferred("commands", "compile_kernels"))
    return parser, list(group.choices)


def _add_analyses(group: Any, run_help: str) -> None:
    def add(name: str, command: Callable[[argparse.Namespace], int], text: str) -> argparse.ArgumentParser:
        parser = group.add_parser(name, help=text)
        parser.add_argument("path", type=Path)
        parser.add_argument("--run", metavar="NAME", help=run_help)
        parser.add_argument("--model", choices=list(MODELS))
        parser.add_argument("--json", action="store_true", help=tr("print one JSON object in place of the summary"))
        parser.set_defaults(command=command)
        return parser

    add("retro", _deferred("review_commands", "retro"), tr("peel years off and give Mohn's rho")).add_argument(
        "--peels", type=int, default=5
    )
    jitter = add("jitter", _deferred("review_commands", "jitter"), tr("fit from jittered starts"))
    jitter.add_argument("--starts", type=int, default=20)
    jitter.add_argument("--seed", type=int, default=1)
    profile = add("profile", _deferred("review_commands", "profile"), tr("profile the likelihood along a parameter"))
    profile.add_argument(
        "--parameter", metavar="NAME", help=tr("such as r0, M or steepness; the first estimated one by default")
    )
    check = add("check", _deferred("review_commands", "check"), tr("run all the diagnostics and print the scorecard"))
    check.add_argument("--only", choices=[each.value for each in Check], help=tr("run just this one"))
    advice = add(
        "advice",
        _deferred("review_commands", "advice"),
        tr("give reference points, projections, risk and control rules"),
    )
    advice.add_argument("--catch", type=float, help=tr("the fixed catch to project"))
    advice.add_argument("--years", type=int, help=tr("how many years to project"))

    report = group.add_parser("report", help=tr("write the report"))
    report.add_argument("path", type=Path)
    report.add_argument(
        "--out", metavar="FILE", type=Path, required=True, help=tr("a .html, .pdf, .docx or .xlsx file")
    )
    report.add_argument("--run", metavar="NAME", action="append", help=tr("may be repeated; the first run by default"))
    report.set_defaults(command=_deferred("review_commands", "report"))
