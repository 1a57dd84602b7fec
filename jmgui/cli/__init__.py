"""The command line. Without a subcommand it opens the window."""

import gc
import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from engine.base.problems import InputError
from engine.base.text import tr
from engine.base.version import VERSION as VERSION
from engine.models.registry import MODELS as MODELS
from engine.results.review import Check as Check
from jmgui.cli import window
from jmgui.cli.commands import Command, command_named, summaries
from jmgui.cli.tools import NOT_CONVERGED, NotConverged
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
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    command, options = _parsed(words)
    try:
        return command.main(options)
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except NotConverged as failure:
        print(failure, file=sys.stderr)
        return NOT_CONVERGED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has left, as `head` does; stop Python from failing again while it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _parsed(words: list[str]) -> tuple[Command, Namespace]:
    name, known = "".join(words[:1]), summaries()
    if name in ("-h", "--help"):
        _overview().parse_args(words)
    command: Command = command_named(name) if name in known else window
    parser = ArgumentParser(prog=f"jmgui {name}" if name in known else "jmgui", description=known.get(name))
    command.add_arguments(parser)
    return command, parser.parse_args(words[name in known :])


def _overview() -> ArgumentParser:
    parser = ArgumentParser(
        prog="jmgui",
        usage="jmgui [PATH] [--example NAME] [--run NAME] [--version]\n       jmgui COMMAND ...",
        description=tr(
            "With no command, opens the window. PATH is a .jmproj, .ctl, .dat or .xlsx file, or a folder of Lowestoft"
            " files."
        ),
        epilog=tr("Commands exit with 0 on success, 2 on bad input and 3 when a fit does not converge."),
    )
    group = parser.add_subparsers(title=tr("commands"), metavar="COMMAND")
    for name, summary in summaries().items():
        group.add_parser(name, help=summary)
    return parser
