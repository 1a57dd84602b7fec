"""The command line. Without a subcommand it opens the window."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from engine.models.registry import MODELS
from engine.problems import InputError
from engine.text import tr
from engine.version import VERSION
from jmgui import analysis_commands, commands

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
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


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="jmgui")
    parser.add_argument("path", nargs="?", type=Path)
    parser.add_argument("--example", metavar="NAME")
    parser.add_argument("--run", metavar="NAME")
    parser.add_argument("--version", action="version", version=f"jmgui {VERSION}")
    parser.set_defaults(command=commands.open_window)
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
    fit.set_defaults(command=commands.fit)

    example = group.add_parser("example", help=tr("write a bundled example; with no name, list them"))
    example.add_argument("name", nargs="?")
    example.add_argument(
        "destination", nargs="?", type=Path, help=tr("a file or a folder; the present folder by default")
    )
    example.set_defaults(command=commands.example)

    convert = group.add_parser("convert", help=tr("convert to .jmproj, .xlsx or .ctl"))
    convert.add_argument("source", type=Path)
    convert.add_argument("destination", type=Path)
    convert.add_argument("--run", metavar="NAME", help=run_help)
    convert.set_defaults(command=commands.convert)

    table = group.add_parser("table", help=tr("print as CSV the table that the importer finds"))
    table.add_argument("file", type=Path)
    table.add_argument("--sheet", metavar="NAME", help=tr("the sheet; the first with a table by default"))
    table.add_argument(
        "--decimal", choices=["point", "comma"], help=tr("the decimal mark, where numbers such as 1.234 leave it open")
    )
    table.set_defaults(command=commands.table)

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
    study.set_defaults(command=analysis_commands.study)

    group.add_parser("compile", help=tr("compile the kernels now, to spare the first fit")).set_defaults(
        command=commands.compile_kernels
    )
    return parser, list(group.choices)
